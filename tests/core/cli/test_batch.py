"""`headloss batch`: what it writes, what it says, and its exit status."""

import csv
import io
import json
import sys
from datetime import date, datetime

import fluids
import openpyxl
import pytest

import headloss
from headloss.cli import batch_run, main, progress
from tests.core.tables.schedules import ANSWERS, FOOT, GPM, HEADER, INCH, METRES_A_PSI, ROWS, text, workbook


@pytest.fixture
def batch(tmp_path, capsysbinary, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(content, *flags):
        (tmp_path / "in").write_bytes(content.encode() if isinstance(content, str) else content)
        status = main(["batch", "in", *flags])
        out, err = capsysbinary.readouterr()
        return status, out, err.decode()

    return run


def records(out, **dialect):
    return list(csv.DictReader(io.StringIO(out.decode("utf-8-sig")), **dialect))


def test_results_are_added_in_the_tables_units(batch):
    status, out, err = batch(text())
    rows = records(out)
    sizes = {
        "flow (gpm)": GPM,
        "diameter (in)": INCH,
        "C": 1,
        "length (ft)": FOOT,
        "head loss (psi)": METRES_A_PSI,
    }
    found = [float(row[f"Result {name}"]) * size for row in rows for name, size in sizes.items()]
    assert (status, found) == (0, pytest.approx(ANSWERS, rel=2e-5))
    assert [[row[name] for name in HEADER] for row in rows] == [[str(cell) for cell in row] for row in ROWS]
    assert rows[4]["Result warnings"].startswith("[small-pipe] Hazen-Williams is meant")
    assert "“Flow (gpm)” as Flow (gpm)" in err
    assert "Solved 5 of 5 rows." in err


def test_the_comparison_agrees_with_fluids(batch):
    (row,) = records(batch("Q (L/s),D (mm),C,L (m)\n176.7,300,120,1000")[1])
    velocity = 0.1767 / (3.14159265 * 0.15**2)
    factor = fluids.friction_factor(velocity * 0.3 / 1.0034e-6, float(row["Equivalent roughness (mm)"]) / 300)
    assert float(row["Equivalent roughness (mm)"]) == pytest.approx(0.5, abs=0.01)
    assert float(row["Darcy-Weisbach loss (m)"]) == pytest.approx(
        factor / 0.3 * velocity**2 / 19.6133e-3, rel=1e-4
    )
    assert float(row["Hazen-Williams error (%)"]) == pytest.approx(-11, abs=0.5)


def test_json_is_each_rows_whole_result(batch):
    status, out, err = batch(text([HEADER, ROWS[0], ["Bad", "lots", 6, 120], ["Short", 200]]), "--json")
    good, bad, short = json.loads(out)
    case = {"flow": "1420.5 gpm", "diameter": "11.938 in", "c": 120, "length": "2600 ft"}
    expected = headloss.solve({"kind": "pipe", "show": {"head_loss": "psi"}, **case}).to_dict()
    assert (status, good, short["status"]) == (1, expected, "need-more")
    assert (list(bad), bad["status"]) == (["status", "message"], "invalid")
    assert bad["message"].startswith("Row 3, Flow (gpm): ")
    assert "Row 4: Give two more" in err


def test_flags_apply_to_rows_without_their_own(batch):
    content = "Q (L/s),D (mm),T (C)\n20,150,\n20,150,60"
    out = batch(content, "--json", "--c", "130", "--temperature", "10 C", "--form", "epanet")[1]
    assert [(row["c"], row["temperature"], row["form"]) for row in json.loads(out)] == [
        (130, 10, "epanet"),
        (130, 60, "epanet"),
    ]
    assert "C: the value given for every row is not used" in batch(text(), "--c", "90")[2]
    assert "Result flow (L/s)" in records(batch(text(), "--units", "si")[1])[0]


@pytest.mark.parametrize(
    ("encoding", "name"), [("utf-8-sig", "Mühle"), ("utf-16", "水"), ("cp1252", "Mühle"), ("cp1251", "Ѓорѓи")]
)
def test_csv_goes_back_as_it_came(batch, encoding, name):
    lines = ["sep=;", "Zone 4", "", "Pipe;Q (L/s);D (mm);C;L (m)", f"{name};12,5;150;120;1.500", "Total;12,5"]
    out = batch("".join(f"{line}\r\n" for line in lines).encode(encoding))[1]
    assert out.startswith("sep".encode(encoding))
    written = out.decode(encoding).split("\r\n")
    assert [found[: len(line)] for found, line in zip(written, [*lines, ""], strict=True)] == [*lines, ""]
    assert written[4].startswith(f"{lines[4]};ok;12,5;0,7073")


def test_plain_ascii_stays_so(batch):
    out = batch("Q (m3/h),D (mm),C\n900,150,120\nlots,150,120\n")[1]
    assert out.isascii()
    assert b"\r" not in out
    assert b"Result flow (m3/h)" in out


def test_text_does_not_become_a_formula(batch, tmp_path):
    names = ["=1+1", "+A1", "-B2", "@SUM(A1)", "A & <B>\x01_x0041_"]
    content = text([[*HEADER, "=Level"], *([name, "=2*100", 6, 120, 100, "", -5] for name in names)])
    rows = records(batch(content)[1])
    assert [row["Pipe"] for row in rows[:4]] == [f"'{name}" for name in names[:4]]
    assert (rows[0]["'=Level"], rows[0]["Flow (gpm)"], rows[0]["Result flow (gpm)"]) == (
        "-5",
        "'=2*100",
        "200",
    )
    batch(content, "-o", "out.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert [cell.value for cell in sheet["A"][1:5]] == names[:4]
    assert {cell.data_type for row in sheet for cell in row} == {"s", "n"}
    assert records(batch((tmp_path / "out.xlsx").read_bytes())[1])[4]["Pipe"] == names[4]


def test_a_workbook_keeps_its_values_and_their_formats(batch, tmp_path):
    rows = [["Survey"], ["Pipe", "Laid", "D (mm)", "C", "Slope"], ["007", date(1987, 5, 4), 150, 120, 0.02]]
    status, *_ = batch(workbook(rows, {1: "dd/mm/yyyy", 4: "0.0%"}), "-o", "out.XLSX")
    sheet = openpyxl.load_workbook(tmp_path / "out.XLSX")["Pipes"]
    found = {heading.value: cell for heading, cell in zip(sheet[2], sheet[3], strict=True)}
    assert (status, sheet["A1"].value, found["Pipe"].value) == (0, "Survey", "007")
    assert found["Laid"].value == datetime(1987, 5, 4)
    assert (found["Slope"].value, found["Slope"].number_format) == (0.02, "0.0%")
    # 0.849 × 120 × 0.0375^0.63 × 0.02^0.54
    assert found["Result velocity (m/s)"].value == pytest.approx(1.557, rel=1e-3)


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_its_own_output_is_solved_afresh(batch, tmp_path, name):
    first = records(batch(text(), "--form", "si")[1])
    batch(text(), "-o", name)
    status, out, err = batch((tmp_path / name).read_bytes(), "--form", "si")
    again = records(out)
    assert (status, list(again[0])) == (0, list(first[0]))
    assert [row["Result slope (ft/100 ft)"] for row in again] == [
        row["Result slope (ft/100 ft)"] for row in first
    ]
    assert "earlier run" in err


def test_the_old_output_stays_until_the_new_is_whole(batch, tmp_path, monkeypatch):
    def interrupted(cases):
        yield from list(solve_rows(cases))[:400]
        raise KeyboardInterrupt

    solve_rows = batch_run.solve_rows
    monkeypatch.setattr(batch_run, "solve_rows", interrupted)
    (tmp_path / "out.csv").write_text("old")
    assert batch(text([HEADER, *ROWS * 100]), "-o", "out.csv")[0] == 130
    assert (tmp_path / "out.csv").read_text() == "old"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in", "out.csv"]


def test_a_question_names_the_flag_that_answers_it(batch):
    content = "Q (L/s),Bore,C\n20,150,120"
    status, out, err = batch(content)
    assert (status, out) == (2, b"")
    assert '--column "Bore=diameter UNIT"' in err
    assert records(batch(content, "--column", "bore=diameter mm")[1])[0]["Result diameter (mm)"] == "150"


@pytest.mark.parametrize(
    ("content", "flags", "words"),
    [
        ("Alpha,Beta\n1,2", [], "No column was recognised among “Alpha” and “Beta”"),
        ("Q (L/s);D (mm);C;L (m)\n20;150;120;1.500", [], "--decimal"),
        (text(), ["--column", "Flow=flow"], "--column: The table has no column “Flow”"),
        (text(), ["--column", "C=flo"], "Did you mean “flow”?"),
        (text(), ["--column", "C=flow psi"], "not a unit for “Flow”"),
        (text(), ["--column", "C"], "needs a heading and a field"),
        (text(), ["--temperature", "hot"], "--temperature: "),
        (text(), ["--encoding", "klingon"], "not an encoding"),
        (text(), ["-o", "out.xls"], "must end in"),
        (text(), ["-o", "missing/out.csv"], "Check the folder"),
        (text(), ["-o", "out.csv", "--json"], "standard output"),
    ],
    ids=range(11),
)
def test_what_cannot_be_done_exits_2(batch, content, flags, words):
    status, out, err = batch(content, *flags)
    assert (status, out) == (2, b"")
    assert words in err


def test_a_workbook_is_not_written_over_itself(tmp_path):
    book = tmp_path / "pipes.xlsx"
    book.write_bytes(original := workbook())
    assert (main(["batch", str(book), "-o", str(book)]), book.read_bytes()) == (2, original)


def test_progress_shows_only_on_a_terminal(batch, monkeypatch):
    monkeypatch.setattr(progress, "_FIRST_AFTER_S", 0)
    assert "\r" not in batch(text())[2]
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "\rChecking  " in batch(text())[2]
