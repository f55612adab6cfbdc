"""However the sample is saved it gives the same answers, and what is ambiguous is asked about or refused."""

import io
import zipfile
from dataclasses import replace
from datetime import date

import openpyxl
import pandas as pd
import pytest

from headloss.errors import UnreadableError
from headloss.spreadsheets.sheet import COMMAND_LIMITS
from headloss.tables.reading.headings import read_heading
from tests.core.tables.schedules import ANSWERS, HEADER, ROWS, answers, cases_of, solved, text, workbook

CLEAN = text()
NAMES = ["Pipe", "Flow", "Diameter", "C", "Length", "Head loss"]
UNITS = ["", "gpm", "in", "", "ft", "psi"]
SUMS = [sum(row[column] or 0 for row in ROWS) for column in range(1, 6)]


def marked(decimal, thousands=""):
    return lambda value: f"{value:,}".translate(str.maketrans({".": decimal, ",": thousands}))


def named(name, encoding):
    return CLEAN.replace("Yard loop", name).encode(encoding)


LAYOUTS = {
    "clean": [HEADER, *ROWS],
    "title rows": [["Zone 4: flow, length and loss"], ["Revision", 3], [], HEADER, *ROWS],
    "group headings": [["Details", "Values"], HEADER, *ROWS],
    "empty rows": [[], HEADER, [], *ROWS[:2], [""] * 6, ["  "], *ROWS[2:], [], [""] * 6],
    "empty columns": [["", *row[:3], "", *row[3:], ""] for row in (HEADER, *ROWS)],
    "extra columns": [
        ["Status", *HEADER, "Flow direction", "Year"],
        *(["in use", *row, "N", 1987] for row in ROWS),
    ],
    "columns reversed": [row[::-1] for row in (HEADER, *ROWS)],
    "no names": [row[1:] for row in (HEADER, *ROWS)],
    "capitals": [[each.upper() for each in HEADER], *ROWS],
    "small letters": [[each.lower() for each in HEADER], *ROWS],
    "wrapped headings": [[each.replace(" (", "\n(") + " " for each in HEADER], *ROWS],
    "full-width brackets": [[each.replace("(", "（").replace(")", "）") for each in HEADER], *ROWS],
    "units row": [NAMES, UNITS, *ROWS],
    "bracketed units row": [NAMES, [f"[{unit or '-'}]" for unit in UNITS], *ROWS],
    "units twice": [HEADER, UNITS, *ROWS],
    "row of dashes": [HEADER, ["", *"-----"], *ROWS],
    "units in cells": [
        NAMES,
        *([cell and f"{cell} {unit}".strip() for cell, unit in zip(row, UNITS, strict=True)] for row in ROWS),
    ],
    "marks for blanks": [
        HEADER,
        *([cell or mark for cell in row] for row, mark in zip(ROWS, "-?– -", strict=True)),
    ],
    "totals": [HEADER, *ROWS, ["TOTAL:", *SUMS]],
    "subtotals": [HEADER, *ROWS[:2], ["Subtotal", 1730.5, "", "", 3600], *ROWS[2:]],
    "unnamed totals": [HEADER, *ROWS, ["", SUMS[0], "", "", SUMS[3]]],
    "named totals": [HEADER, *ROWS, ["Zone 4 total", *SUMS]],
    "section headings and footnote": [
        HEADER,
        ["North"],
        *ROWS[:2],
        ["South"],
        *ROWS[2:],
        [],
        ["Source: survey"],
    ],
    "header repeated": [HEADER, *ROWS[:2], HEADER, *ROWS[2:]],
}

AS_TEXT = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    **{encoding: named("Mühle", encoding) for encoding in ("utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    **{encoding: named("Mühle", encoding) for encoding in ("cp1252", "cp850", "mac-roman")},
    "cp1251": named("Ђорђе", "cp1251"),
    "cp932": named("配水管", "cp932"),
    "stray byte": named("Mühle é", "utf-8").replace("é".encode(), b"\xe9"),
    "padding NUL": named("Yard\0\0", "ascii"),
    "CR LF": text(lineterminator="\r\n"),
    "CR": text(lineterminator="\r"),
    "CR CR LF": text(lineterminator="\r\r\n"),
    "no last line end": CLEAN.rstrip(),
    "tabs": text(delimiter="\t"),
    "Unicode text": text(delimiter="\t", lineterminator="\r\n").encode("utf-16"),
    "semicolons": text(delimiter=";"),
    "Markdown": "".join(
        f"| {line} |\n" for line in text([HEADER, ["---"] * 6, *ROWS], delimiter="|").splitlines()
    ),
    "code fence": f"```csv\n{CLEAN}```\n",
    "sep line": "sep=;\n" + text(delimiter=";"),
    "all quoted": text(quoting=1),
    "spaces after commas": text(quoting=1).replace(",", ", "),
    "spaces before commas": text(quoting=1).replace(",", " ,"),
    "short rows": CLEAN.replace(",\n", "\n"),
    "separator ends each row": CLEAN.replace("\n", ",\n").replace(",\n", "\n", 1),
    "awkward name": text([HEADER, ['6" main, "old"\nspur', *ROWS[0][1:]], *ROWS[1:]]),
    "decimal commas": text(number=marked(","), delimiter=";"),
    "quoted decimal commas": text(number=marked(",")),
    "thousands commas": text(number=marked(".", ",")),
    "thousands points": text(number=marked(",", "."), delimiter=";"),
    "thousands spaces": text(number=marked(",", "\u202f"), delimiter=";"),
    "thousands apostrophes": text(number=marked(".", "’"), delimiter=";"),
    "three decimals": text(number=lambda value: f"{value:.3f}".replace(".", ","), delimiter="\t"),
    "exponents": text(number="{:.6E}".format),
    "pandas": pd.DataFrame(ROWS, columns=HEADER).to_csv(),
}


def rezipped(data, change, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file, "w", method) as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name).decode()))
    return file.getvalue()


def in_sheet(change, data=None):
    return rezipped(data or workbook(), lambda name, xml: change(xml) if "worksheets/s" in name else xml)


def by_openpyxl():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (HEADER, *ROWS):
        book.active.append([cell or None for cell in row])
    book.save(file)
    return file.getvalue()


def old_copy(book):
    book.add_worksheet("Cover").write_row(0, 0, ["Project", "Zone 4"])
    hidden = book.add_worksheet("Old")
    hidden.write_row(0, 0, HEADER)
    hidden.write_row(1, 0, ["Stale", 1, 2, 3, 4])
    hidden.hide()


def merged_heading(sheet):
    sheet.merge_range("A1:A2", "Pipe")
    sheet.merge_range("D1:D2", "C")


AS_WORKBOOK = {
    "openpyxl": by_openpyxl(),
    "inline strings": workbook(constant_memory=True),
    "away from the corner": workbook(corner=(4, 27)),
    "numbers as text": workbook([HEADER, *([str(cell) for cell in row] for row in ROWS)]),
    "text with decimal commas": workbook(
        [HEADER, *([str(cell).replace(".", ",") for cell in row] for row in ROWS)]
    ),
    "rounded for show": workbook(formats={1: "#,##0", 2: "0.0", 4: '#,##0 "ft"', 5: "[Red]0.00_);(0.00)"}),
    "formulas": workbook(after=lambda sheet: sheet.write_formula("B3", "=155*2", None, 310)),
    "rich text": workbook(after=lambda sheet: sheet.write_rich_string("B1", "Flow", " ", "(gpm)")),
    "cover and hidden sheets first": workbook(before=old_copy),
    "merged headings": workbook([NAMES, UNITS, *ROWS], after=merged_heading),
    "formatted far below": workbook(after=lambda sheet: sheet.set_row(1_048_575, 30)),
    "prefixed names": in_sheet(
        lambda xml: xml.replace("</", "\0").replace("<", "<x:").replace("\0", "</x:").replace("<x:?", "<?")
    ),
}


@pytest.mark.parametrize(
    "content",
    [
        *(pytest.param(text(rows), id=f"csv, {name}") for name, rows in LAYOUTS.items()),
        *(pytest.param(workbook(rows), id=f"xlsx, {name}") for name, rows in LAYOUTS.items()),
        *(pytest.param(content, id=f"csv, {name}") for name, content in AS_TEXT.items()),
        *(pytest.param(content, id=f"xlsx, {name}") for name, content in AS_WORKBOOK.items()),
    ],
)
def test_every_way_of_saving_gives_the_answers_by_hand(content):
    assert answers(solved(content)) == pytest.approx(ANSWERS, rel=2e-5)


@pytest.mark.parametrize(
    ("heading", "reading"),
    [
        ("Q [l/s]", "flow l/s"),
        ("Flow, l/s", "flow l/s"),
        ("Design flow Q (m³/h)", "flow m3/h"),
        ("flow_m3_h", "flow m3/h"),
        ("FlowGPM", "flow GPM"),
        ("PipeLength_m", "length m"),
        ("Q / L/min", "flow L/min"),
        ("Flow (gpm (imp))", "flow gpm (imp)"),
        ("Débit (m3/h)", "flow m3/h"),
        ("Flow (1000 gpd)", "flow"),
        ("Flow (ml/d)", "flow"),
        ("Diameter, mm", "diameter mm"),
        ("Diameter in mm", "diameter mm"),
        ("Dia. in", "diameter in"),
        ('Pipe dia"', 'diameter "'),
        ("Pipe I.D. (in)", "diameter in"),
        ("ID", "name"),
        ("Pipe ID", "name"),
        ("Length, L", "length"),
        ("L (m)", "length m"),
        ("C-factor", "c"),
        ("Hazen-Williams C [-]", "c"),
        ("H-W C", "c"),
        ("k (mm)", "roughness mm"),
        ("hf (ft)", "head_loss ft"),
        ("ΔP (kPa)", "head_loss kPa"),
        ("Loss (in H2O)", "head_loss in H2O"),
        ("Headloss (ft/1000ft)", "slope ft/1000ft"),
        ("Head loss per 100 ft (psi)", "slope psi/100 ft"),
        ("Friction loss (psi per 100 ft)", "slope psi per 100 ft"),
        ("Slope %", "slope %"),
        ("Water temp (C)", "temperature C"),
        ("T °F", "temperature °F"),
        *(
            (other, None)
            for other in (
                "Outside diameter (mm)",
                "Diameter (outside) (mm)",
                "Pressure (psi)",
                "Head (m)",
                "Max velocity (m/s)",
                "Velocity head (m)",
                "Equivalent length (ft)",
                "Flow direction",
                "Area",
                "Pipes",
                "C (years)",
            )
        ),
    ],
)
def test_headings(heading, reading):
    found = read_heading(heading)
    assert (found and f"{found.field.name} {found.unit}".strip()) == reading


def questions(content, **choices):
    table = cases_of(content, **choices).table
    asked = [f"{column.label}: {column.question}" for column in table.layout.columns if column.question]
    assert not table.is_settled
    return " ".join([*asked, table.decimal.question])


def notes(content):
    return {note.code: note.message for note in cases_of(content).notes()}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("Flow (gpm),Diameter,C\n200,6,120", "Diameter: No unit is given"),
        ("Flow (gpm),D (in),Slope\n200,6,2", "Slope: No unit"),
        ("Flow (gpx),D (in),C\n200,6,120", "“gpx” is not a unit for “Flow”"),
        ("Flow (gpm),D (in),Roughness\n200,6,170", "read the column as C"),
        ("Flow (gpm),D (in),C\nL/s,in,\n200,6,120", "says gpm, but the row below says L/s"),
        ("Flow (gpm),Q (L/s),D (in),C\n200,9,6,120", "Both this column and “Flow (gpm)” give “Flow”"),
        (
            "Q (L/s);D (mm);C;L (m)\n20;150;120;1.500",
            "In “L (m)”, “1.500” could contain either a decimal mark or",
        ),
        ("Q (L/s)\tD (mm)\tC\tL (m)\n20\t150\t120\t1,500", "Nothing else in the table shows which"),
        ("Q (L/s);D (mm);C;L (m)\n20,5;150.5;120;1,500", "both “150.5” and “20,5”"),
        ("Pipe;Q (L/s);D (mm);C;L (m)\n1.2;20;150;120;1.500", "point or a comma"),
    ],
)
def test_what_is_ambiguous_is_asked(content, words):
    assert words in questions(content)


def test_the_users_answers_settle_it():
    content = "Strang;Qmax [l/s];Weite;Roughness;L (m);v (m/s)\nA;20;150;120;1.500;1"
    columns = {"qmax [L/S]": ("flow", ""), "Weite": ("diameter", "mm"), "#D": ("c", ""), "v (m/s)": ("", "")}
    for decimal, length in ((",", 1500), (".", 1.5)):
        assert answers(solved(content, columns=columns, decimal=decimal))[:4] == [0.02, 0.15, 120, length]


def test_a_table_with_no_header_can_be_read_by_its_letters():
    columns = {"#A": ("flow", "L/s"), "#B": ("diameter", "mm"), "#C": ("c", "")}
    assert [each.flow for each in solved("20,150,120\n30,150,120", columns=columns)] == [0.02, 0.03]


@pytest.mark.parametrize(
    ("content", "length"),
    [
        ("Q (L/s);D (mm);C;L (m)\n20;150;120;1.500\n2,5;150;120;9", 1500),
        ("Q (L/s);D (mm);C;L (m)\n20;150;120;1.500\n2.5;150;120;9", 1.5),
        ("Q (L/s);D (mm);C;L (m);Level (m)\n20;150;120;1.500;12,25", 1500),
        ("Q (L/s)\tD (in)\tC\tL (m)\n20\t6.065\t120\t1,500", 1500),
        ("Q (L/s)\tD (in)\tC\tL (m)\n20\t6,065\t120\t1,500", 1.5),
        ("Q (L/s),D (mm),C,L (m)\n20,150,120,1.500", 1.5),
    ],
)
def test_the_decimal_mark_comes_from_the_whole_table(content, length):
    assert solved(content)[0].length == length


def test_a_lone_comma_in_plain_csv_is_thousands_with_a_warning():
    first, second = solved('Q (L/s),D (mm),C,L (m)\n20,150,120,"1,500"\n20,150,120,900')
    assert (first.length, [each.code for each in first.warnings]) == (1500, ["read-as-thousands"])
    assert second.warnings == []


def test_options_keep_their_own_decimal_mark():
    (outcome,) = solved("Q (L/s);D (mm);C\n20,5;150;120", {"safety_factor": "1.125"})
    assert outcome.flow == pytest.approx(0.0205 * 1.125)


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        *(
            (each, "is a date")
            for each in ("4-Mar", "Mar-04", "03. Apr", "3/4/2024", "2024-03-04", "03.04.24")
        ),
        ("#DIV/0!", "spreadsheet error"),
        ("NaN", "not a number"),
        ("TBD", "not a number"),
        ("(6)", "negative"),
        ("6-4", "two numbers"),
        ("2 x 6", "two numbers"),
        ("6 or so", "not a unit"),
        ("-6", "more than zero"),
        ("6 gpm", "is a flow. Type a length"),
    ],
)
def test_a_bad_cell_fails_only_its_row(cell, words):
    bad, good = solved(text([["Title"], HEADER, ["A", 20, cell, 120, 100], ["B", 20, "3/4", 120, 100]]))
    assert (bad.status, bad.head_loss) == ("invalid", None)
    assert bad.message.startswith("Row 3, Diameter (in): ")
    assert words in bad.message
    assert (good.status, good.diameter) == ("ok", 0.01905)


@pytest.mark.parametrize("options", [{}, {"date_1904": True}])
@pytest.mark.parametrize("code", ["d-mmm", 16, "[$-407]dd/mm/yyyy;@"])
def test_a_fraction_that_became_a_date_is_refused(code, options):
    (outcome,) = solved(workbook([HEADER, ["A", 20, date(2024, 3, 4), 120, 100]], {2: code}, **options))
    assert "“2024-03-04” is a date. A spreadsheet turns a fraction such as 3/4 into one." in outcome.message


@pytest.mark.parametrize("heading", ["Slope (%)", "Slope", "Slope (m/m)"])
@pytest.mark.parametrize(
    ("value", "code"), [(0.02, "0.0%"), (0.02, 9), (2, '0"%"'), (2, "0\\%"), ("2%", "@")]
)
def test_a_percentage_is_divided_once(heading, value, code):
    (outcome,) = solved(workbook([["D (mm)", "C", heading], [150, 120, value]], {2: code}))
    assert outcome.slope == 0.02


def test_a_station_is_not_a_sum_unless_it_starts_as_a_formula():
    station, total = solved("Q (L/s),D (mm),C,L (m)\n20,150,120,12+50\n20,150,120,=12+50")
    assert ("two numbers" in station.message, total.length) == (True, 62)


def test_a_unit_in_a_number_format_wins_over_the_heading():
    (outcome,) = solved(workbook([HEADER, ["A", 200, 150, 120, 100]], {2: '0" mm"'}))
    assert outcome.diameter == 0.15


@pytest.mark.parametrize(
    ("unit", "value", "code", "metres"),
    [
        ("m", 50, '[>=1000]0" km";0" m"', 50),
        ("ft", 1500, '[>=1000]0.0," km";0" m"', 1500),
        ("m", 500, '[<10]0" mm";[>1000]0" km";0" ft"', 152.4),
        ("km", 1500, "#,##0.0,", 1500),
        ("km", 2_500_000, "#,##0,,.0", 2500),
        *(
            ("m", 50, code, 15.24)
            for code in ('0." ft"', '0* "ft"', r"#,##0\ [$ft]", "0'", '0_)"ft"', "0 [$ft-409]")
        ),
        *(
            ("m", 50, code, 15.24)
            for code in ('General" ft"', '[Blue]0.00E+00" ft"', '# ?/16" ft";@', r"0\ \f\t")
        ),
        ("m", 50, '_(* #,##0.00_);_(* (#,##0.00);_(* "-"??_);_(@_)', 50),
        *(
            ("m", 1500, code, 1500)
            for code in (r"#\ ##0", r"#\.##0", r"##\,##\,##0", "[$-409]0.0", ";;;", ".00")
        ),
        *(
            ("m", 1250, code, None)
            for code in ('0"+"00', r"0\.0", '"n/a"', '0" poles"', '0,"k"', '0"0"', '"$"0', "0%%")
        ),
        *(("m", 50, id, None) for id in (14, 31, 47, 71, 77, 80, 81)),
    ],
)
def test_a_cell_is_read_as_it_shows_or_its_row_fails(unit, value, code, metres):
    rows = [["Q (L/s)", "D (mm)", "C", f"Length ({unit})"], [20, 150, 120, value], [20, 150, 120, value]]
    if isinstance(code, int):
        data = rezipped(
            workbook(rows, {3: 2}),
            lambda _, xml: xml.replace('numFmtId="2"', f'numFmtId="{code}"'),
        )
    else:
        data = workbook(rows, {3: code})
    for outcome in solved(data):
        assert (outcome.status, outcome.length) == (
            ("ok", pytest.approx(metres)) if metres else ("invalid", None)
        )


def test_a_formula_without_its_value_is_not_taken_for_the_unknown():
    data = in_sheet(lambda xml: xml.replace("<v>310</v>", "<f>155*2</f><v></v>"))
    assert "saved without its value" in solved(data)[1].message


def test_a_merged_value_serves_each_of_its_rows():
    rows = [HEADER, ["A", 200, 6, "", 100], ["B", 300, 6, "", 100]]
    outcomes = solved(workbook(rows, after=lambda sheet: sheet.merge_range("D2:D3", 125)))
    assert [each.c for each in outcomes] == [125, 125]


def test_an_unquoted_thousands_comma_does_not_shift_a_row_in_silence():
    outcomes = solved(CLEAN.replace("1420.5", "1,420.5"))
    assert "Row 2: The row has 7 cells, and the header has 6" in outcomes[0].message
    assert answers(outcomes[1:]) == pytest.approx(ANSWERS[5:], rel=2e-5)


def test_pipes_that_resemble_totals_are_solved():
    rows = [
        HEADER,
        ["Total Oil depot", 100, 6, 120, 50],
        ["Average", 200, 6, 120, 50],
        ["", 300, 6, 120, 100],
    ]
    assert [each.status for each in solved(text(rows))] == ["ok"] * 3


def test_rows_that_are_not_solved_are_named():
    found = notes(text([["Zone 4"], HEADER, ["North"], *ROWS, ["Total", *SUMS]]))
    assert [message[-6:] for message in found.values()] == ["row 1.", "row 9.", "row 3."]


def test_only_round_trade_sizes_get_the_note():
    assert "nominal-sizes" in notes("Q (gpm),D (in),C\n9,1 1/2,120\n90,6,120\n90,,120")
    assert "nominal-sizes" in notes("Q (L/s),D (m),C\n9,0.15,120\n90,0.3,120")
    assert "nominal-sizes" not in notes(CLEAN)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("NPS", "1-1/2"),
        ("Nominal size (in)", 1.5),
        ("DN", 40),
        ("Nominal", "DN40"),
        ("Size", '1½"'),
        ("NB (m)", 0.04),
    ],
)
def test_a_nominal_size_takes_its_bore_from_the_series(heading, cell):
    rows = [["Q (gpm)", heading, "Series", "C"], [20, cell, "Steel Sch40", 120], [20, cell, "", 120]]
    outcomes = solved(workbook(rows), {"series": "steel-sch80"})
    # ASME B36.10: 1.610 in and 1.500 in.
    assert [each.diameter for each in outcomes] == pytest.approx([0.040894, 0.0381])


def test_a_nominal_size_is_never_taken_for_a_bore():
    content = "Q (gpm),NPS,C\n20,2,120\n20,4-Mar,120"
    first, second = solved(content)
    assert ("Choose the series" in first.message, "is a date" in second.message) == (True, True)
    assert "needs-series" in notes(content)


def test_a_rows_bore_and_c_win_over_its_nominal_size_and_material():
    content = "Q (gpm),NPS,ID (in),Material,C\n200,4,4.2,DI,111\n200,4,,steel-wet,"
    typed, picked = solved(content, {"series": "steel-sch40"})
    assert (typed.diameter, typed.c, typed.warnings) == (pytest.approx(0.10668), 111, [])
    # NFPA 13 gives wet steel a C of 120.
    assert (picked.diameter, picked.c) == (pytest.approx(0.1022604), 120)


def test_columns_that_only_share_a_fields_name_are_not_read():
    header, extra = [*HEADER, "Method", "Material", "Age"], ["open cut", "DI", 30]
    outcomes = solved(text([header, *([*row, *extra] for row in ROWS)]))
    assert answers(outcomes) == pytest.approx(ANSWERS, rel=2e-5)


def test_fittings_add_to_the_loss():
    head = "v (m/s),D (mm),C,L (m),Minor loss K,Fittings length (m)"
    plain, fitted, bad = solved(f"{head}\n2,150,120,100,,\n2,150,120,100,5,10\n2,150,120,100,-5,")
    assert fitted.head_loss == pytest.approx(1.1 * plain.head_loss + 5 * 2**2 / (2 * 9.80665))
    assert bad.message.startswith("Row 4, Minor loss K: ")


def test_a_code_page_is_noted_and_can_be_named():
    content = named("Улица", "cp1251")
    assert "encoding" in notes(content)
    assert cases_of(content, encoding="cp1251").name_of(2) == "Улица"


def test_another_sheet_can_be_chosen():
    content = workbook(before=old_copy)
    assert "only “Pipes” is read" in notes(content)["sheet"]
    assert cases_of(content, sheet="old").name_of(1) == "Stale"
    with pytest.raises(UnreadableError, match="no sheet “Pipe”"):
        cases_of(content, sheet="Pipe")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (text([HEADER]), "no rows of pipes"),
        (CLEAN.replace("Yard", '"Yard'), "Row 3 has a cell that starts with a quote"),
        (
            CLEAN.replace("Yard", '"Yard').replace("Gauge", '6" Gauge'),
            "Row 3 has a cell that starts with a quote",
        ),
        (
            text([HEADER, *ROWS, [], [name.replace("gpm", "L/s") for name in HEADER], *ROWS]),
            "Row 8 starts a second",
        ),
        (text([NAMES, UNITS, *ROWS, ["", "L/s", "mm", "", "m", "m"], *ROWS]), "Row 8 starts a second"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01", "not a text file"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", r"old \.xls"),
        (workbook()[:2000], "damaged"),
        (rezipped(workbook(), lambda _, xml: xml, zipfile.ZIP_BZIP2).replace(b"BZh9", b"BZh0"), "damaged"),
        (in_sheet(lambda xml: xml[:700]), "damaged"),
        (
            in_sheet(lambda xml: xml.replace("<worksheet", '<!DOCTYPE a [<!ENTITY b "c">]><worksheet')),
            "damaged",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 50 else "",
)
def test_what_cannot_be_read_is_refused_with_the_cause(content, words):
    with pytest.raises(UnreadableError, match=words):
        cases_of(content)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (text([HEADER, *ROWS * 30]), "more than 100 rows"),
        (workbook([HEADER, *ROWS * 30]), "more than 100 rows"),
        (CLEAN + " " * 10**6, "larger than 1 MB,"),
        (in_sheet(lambda xml: xml + " " * 3 * 10**6), "larger than 2 MB when uncompressed"),
        (CLEAN + "," * 1001, "more than 1 000 columns"),
        (workbook(corner=(0, 16_000)), "more than 2 500 cells|more than 1 000 columns"),
    ],
    ids=range(6),
)
def test_limits(content, words):
    with pytest.raises(UnreadableError, match=words):
        cases_of(content, limits=replace(COMMAND_LIMITS, rows=100, megabytes=1, unpacked_megabytes=2))
