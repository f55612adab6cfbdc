"""Tables as other programs write them: filled in, signed, and headed in other words."""

import io
import json
import random
from math import pi

import openpyxl
import pytest
from fluids.friction import Colebrook

import headloss
from headloss.cli import main
from headloss.tables.reading.headings import read_heading
from tests.core.quick import slow
from tests.core.tables.schedules import cases_of, solved, text

FILLED = ["Pipe", "Flow (L/s)", "Diameter (mm)", "C", "Length (m)", "Velocity (m/s)", "Head loss (m)"]
SCHEDULE_40 = {2: 2.067, 3: 3.068, 4: 4.026, 6: 6.065}


def loss(flow, bore, c, length, k=10.667, n=1.852, m=4.871):
    """L/s, mm and m."""
    return k * length * (abs(flow) / 1000 / c) ** n / (bore / 1000) ** m


def filled(count=40, places=2, **form):
    chance, rows = random.Random(3), []
    for number in range(count):
        bore, c, length = (
            chance.choice([80, 150, 300, 900]),
            chance.randint(90, 140),
            chance.randint(400, 900),
        )
        velocity = chance.uniform(0.9, 2.5) * chance.choice([1, -1])
        flow = velocity * pi * bore**2 / 4000
        head = round(loss(flow, bore, c, length, **form), places)
        rows.append([f"P{number}", round(flow, places), bore, c, length, round(velocity, places), head])
    return rows


@pytest.fixture
def batch(tmp_path, capfd):
    def run(content, *flags):
        (tmp_path / "in.csv").write_text(content, encoding="utf-8")
        return main(["batch", str(tmp_path / "in.csv"), *flags]), *capfd.readouterr()

    return run


@pytest.mark.parametrize(
    "form", [{}, {"k": 10.643, "n": 1.85, "m": 4.87}, {"k": 10.674}, {"k": 10.67, "m": 4.8704}]
)
def test_exactly_the_planted_rows_are_named(batch, form):
    rows, planted = filled(**form), {4: 1.08, 17: 0.85, 30: 2}
    for at, factor in planted.items():
        rows[at][6] = round(rows[at][6] * factor, 2)
    status, _, summary = batch(text([FILLED, *rows]))
    named = [line.partition(":")[0] for line in summary.splitlines() if line.startswith("Row ")]
    assert (status, named) == (0, ["Row 32, P30", "Row 19, P17", "Row 6, P4"])
    assert "in 3 of 40 rows" in summary
    assert "would agree" not in summary
    assert summary.count("Minus signs") == 1


def test_a_filled_row_has_our_loss_and_the_difference():
    (row,) = solved(text([FILLED, ["A", -30, 150, 120, 500, -1.7, 20]]))
    ours = headloss.pipe(flow=0.03, diameter=0.15, c=120, length=500).head_loss
    assert ours == pytest.approx(loss(30, 150, 120, 500), rel=0.003)
    assert (row.status, row.stated, row.flow, row.head_loss) == ("ok", "disagree", 0.03, ours)
    assert row.head_loss_difference == pytest.approx(20 / ours - 1)
    assert headloss.pipe(flow=0.03, diameter=0.15, c=120, length=500, head_loss=20).status == "too-much"


def test_the_rounding_of_small_figures_is_allowed_for():
    rows = [["A", 0.44, 150, 120, 500], ["B", 0.004, 25, 120, 900], ["C", 0.146, 25, 120, 900]]
    rows = [
        [n, f"{q:.2f}", d, c, m, f"{4000 * q / pi / d**2:.2f}", f"{loss(q, d, c, m):.2f}"]
        for n, q, d, c, m in rows
    ]
    rows[1][6] = "0.00"
    assert [each.stated for each in solved(text([FILLED, *rows]))] == ["agree"] * 3


def test_a_whole_number_among_decimals_is_not_taken_for_rounded():
    rows = [["A", 30, 150, 120, 100, "", 2], ["B", 30, 150, 120, 100, "", 2.35]]
    assert [each.stated for each in solved(text([FILLED, *rows]))] == ["disagree", "agree"]


def us_table(bores=SCHEDULE_40, gallon=1.0, head=1.0):
    rows = [["Flow (gpm)", "Diameter (in)", "C", "Length (ft)", "Head loss (psi)"]]
    for size, bore in bores.items():
        flow = 14 * size**2
        rows.append(
            [flow, size, 120, 300, round(head * 300 * 4.52 * (gallon * flow / 120) ** 1.85 / bore**4.87, 2)]
        )
    return text(rows)


EXACT = {size: size for size in SCHEDULE_40}


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (us_table(), "if “Diameter (in)” held nominal sizes of Steel"),
        (us_table(EXACT, gallon=1.20095), "if “Flow (gpm)” were in imperial gallons"),
        (us_table(EXACT, head=2.31), "“Head loss (psi)” were in ft"),
        (us_table(EXACT), "The stated losses match the NFPA 13 (4.52) form of Hazen-Williams."),
    ],
)
def test_one_cause_is_named(batch, table, cause):
    assert cause in batch(table)[2]


def test_darcy_weisbach_losses_are_checked_by_their_own_method(batch):
    rows = []
    for flow in (12, 25, 60):
        velocity = flow / 1000 / (pi * 0.15**2 / 4)
        head = Colebrook(velocity * 0.15 / 1.004e-6, 0.001) * 500 / 0.15 * velocity**2 / 19.613
        rows.append([flow, 150, 0.15, 500, round(velocity, 2), round(head, 2), 100])
    header = ["Q (L/s)", "D (mm)", "ks (mm)", "L (m)", "v (m/s)", "hf (m)", "C"]
    assert [each.stated for each in solved(text([row[:-1] for row in (header, *rows)]))] == ["agree"] * 3
    assert "if the method were Darcy-Weisbach" in batch(text([header, *rows]))[2]


def test_rows_with_one_unknown_are_still_solved_for_it():
    header = ["Flow (L/s)", "Diameter (mm)", "C", "ks (mm)", "Length (m)", "Head loss (m)"]
    head = loss(30, 150, 120, 500)
    no_length, no_c = solved(text([header, [30, 150, 120, "", "", head], [30, 150, "", 0.1, 500, -head]]))
    assert (no_length.length, no_c.c) == pytest.approx((500, 120), rel=0.003)
    assert no_length.stated == no_c.stated == ""


LINKS = """Network Table - Links at 6:00 Hrs
\tLength\tDiameter\tRoughness\tFlow\tVelocity\tUnit Headloss\tStatus
Link ID\tft\tin\t\tGPM\tfps\tft/Kft\t
Pipe 7\t1000\t8\t{c}\t-600.00\t3.83\t8.22\tOpen
Pipe 8\t500\t6\t{c}\t0.00\t0.00\t0.00\tClosed
Pump 9\t#N/A\t#N/A\t#N/A\t600.00\t0.00\t-204.35\tOpen
Valve V-1\t#N/A\t8\t#N/A\t600.00\t3.83\t12.00\tActive
"""


def test_an_epanet_link_table(batch):
    flowing, closed = solved(LINKS.format(c=120))
    assert flowing.head_loss == pytest.approx(loss(37.854, 203.2, 120, 304.8), rel=0.003)
    assert (flowing.stated, closed.stated, closed.head_loss) == ("agree", "agree", 0)
    status, output, summary = batch(LINKS.format(c=120))
    assert (status, len(output.splitlines())) == (0, 7)
    assert "(pumps and valves): rows 6 and 7" in summary
    assert "“#A” as Name" in summary
    assert "“Roughness” is read as C" in summary


@pytest.mark.parametrize("roughness", [0.011, 0.85, 200])
def test_another_bare_roughness_is_asked_about(roughness):
    assert not cases_of(LINKS.format(c=roughness)).table.is_settled


def test_a_pipe_may_be_called_after_a_pump():
    rows = [FILLED[:5], ["Pump main", 30, 150, 120, ""], ["Valve 2", 30, 150, 120, 10]]
    assert [each.status for each in solved(text(rows))] == ["ok", "ok"]


def test_a_flextable_uses_the_length_that_the_model_does():
    header = [
        "ID",
        "Label",
        "Length (Scaled) (m)",
        "Diameter (mm)",
        "Material",
        "Hazen-Williams C",
        "Flow (L/s)",
    ]
    header += ["Length (User Defined) (m)", "Has User Defined Length?"]
    rows = [
        header,
        [1, "P-1", 90, 150, "Unobtainium", 120, 30, 500, "True"],
        [2, "P-2", 90, 150, "PVC", 120, 30, 7, "False"],
    ]
    assert [each.length for each in solved(text(rows))] == [500, 90]
    assert cases_of(text(rows)).name_of(1) == "P-1"
    assert not cases_of(text([row[:-1] for row in rows])).table.is_settled


@pytest.mark.parametrize(
    "header",
    [
        "Pipe,Peak,Pipe,C,Total\nRef,Flow (L/s),Diameter (mm),Factor,Length (m)",
        "Pipe,Flow,Inside,Hazen,Pipe\nRef,Rate (L/s),Diameter (mm),Williams,Length (m)",
        "Pipe,Flow,Pipe,C,Length\nRef,Rate,Diameter,Factor,\n,L/s,mm,,m",
        "Pipe,Design,Inside,C,Pipe\nRef,Flow,Diameter,Factor,Length\n,(L/s),(mm),,(m)",
        "Mill Lane,Rev B\nPipe,Flow (L/s),Diameter (mm),C,Length (m)",
        "fid,q_lps,DIAM_MM,HW_C,len_m",
        "Tramo,Caudal de diseño (l/s),Diámetro interior (mm),Coeficiente de Hazen-Williams,Longitud del tramo (m)",
        "Trecho,Vazão (L/s),Diâmetro interno (mm),Coef. C,Extensão (m)",
        "Tronçon,Débit (l/s),Diamètre intérieur (mm),Coefficient de Hazen-Williams,Longueur (m)",
        "Strang,Durchfluss [l/s],Innendurchmesser [mm],C-Wert,Rohrlänge [m]",
        "Tratto,Portata (l/s),Diametro interno (mm),Coefficiente di scabrezza,Lunghezza (m)",
    ],
)
def test_headers(header):
    (row,) = solved(f"{header}\n1,30,150,120,500\n")
    assert row.head_loss == pytest.approx(loss(30, 150, 120, 500), rel=0.003)


def test_the_row_above_can_change_a_heading():
    rows = "Peak,Outside,Nominal,C\nFlow (L/s),Diameter (mm),Size (mm),Factor\n30,168.3,150,120\n"
    fields = [column.field and column.field.name for column in cases_of(rows).table.layout.columns]
    assert fields == ["flow", None, "nominal", "c"]


@pytest.mark.parametrize(
    ("written", "field", "unit"),
    [
        ("q_m3h", "flow", "m3/h"),
        ("vel_ms", "velocity", "m/s"),
        ("Flow (Absolute) (gpm)", "flow", "gpm"),
        ("Headloss (Friction) (ft)", "head_loss", "ft"),
        ("Pérdida de carga (m)", "head_loss", "m"),
        ("Perda de carga unitária (m/km)", "slope", "m/km"),
        ("Perte de charge linéaire (m/km)", "slope", "m/km"),
        ("Fließgeschwindigkeit (m/s)", "velocity", "m/s"),
        ("Perdita di carico (m)", "head_loss", "m"),
        ("J (m/km)", "slope", "m/km"),
    ],
)
def test_headings(written, field, unit):
    heading = read_heading(written)
    assert (heading.field.name, heading.unit) == (field, unit)


@pytest.mark.parametrize(
    "written", ["Diámetro exterior (mm)", "DE (mm)", "Außendurchmesser (mm)", "Velocity head (m)"]
)
def test_near_misses_are_not_read(written):
    assert read_heading(written) is None


def test_rows_with_no_answer_are_not_counted_and_the_likely_column_is_named(batch):
    rows = [
        ["Flow (L/s)", "Diameter (mm)", "Year", "Zork", "Run (m)", "Cover"],
        [30, 150, 1981, 120, 500, "deep"],
    ]
    summary = batch(text(rows))[2]
    assert "Solved 0 of 1 row." in summary
    assert "No column is read as “C”. Is it “Zork”?" in summary
    summary = batch(text(rows), "--column", "Zork=c")[2]
    assert "Head loss also needs a length" in summary
    assert "No column is read as “Length”. Is it “Run (m)”?" in summary


def test_a_workbook_shows_four_figures_and_keeps_all(batch, tmp_path):
    batch(text([FILLED, ["A", 30, 150, 120, 500, 1.7, 11.73]]), "-o", str(tmp_path / "out.xlsx"))
    headings, cells = openpyxl.load_workbook(io.BytesIO((tmp_path / "out.xlsx").read_bytes())).active.rows
    found = {heading.value: cell for heading, cell in zip(headings, cells, strict=True)}
    assert found["Result velocity (m/s)"].value == pytest.approx(0.03 / (pi * 0.15**2 / 4), rel=1e-11)
    shown = ("Result velocity (m/s)", "Result Reynolds number", "Stated loss difference (%)")
    assert [found[each].number_format for each in shown] == ["0.000", "0", "0.0"]


@slow("it shares thousands of rows among processes")
def test_a_long_table_as_json_keeps_its_order_and_its_working(batch):
    rows = filled(2600)
    rows[2500][6] *= 2
    printed = json.loads(batch(text([FILLED, *rows]), "--json")[1])
    assert [each["length"] for each in printed] == [row[4] for row in rows]
    assert [at for at, each in enumerate(printed) if not each["stated"]["agree"]] == [2500]
    assert all(each["working"] for each in printed)


@pytest.mark.parametrize(
    "table",
    [
        "Pipe,Flow (L/s),Length (m)\n110 PE100 SDR11,10,100",
        "Pipe type,Size,Flow (L/s),Length (m)\nPE100 SDR11,110,10,100",
        "Material,Nominal size,Flow (L/s),Length (m)\nPE100 SDR11,110,10,100",
        "Material,Bore (mm),Flow (L/s),Length (m)\nPE100 SDR11,90,10,100",
    ],
)
def test_pipes_by_their_everyday_names(table):
    (row,) = solved(table)
    assert (row.diameter, row.c) == (pytest.approx(0.09), headloss.pipe(material="HDPE").c)
