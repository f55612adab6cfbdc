"""What catalogues, drawings and PDFs say. Bores are from the standards' tables, and the rest by hand."""

import re
import zipfile
from io import BytesIO

import pytest
from hypothesis import given
from hypothesis import strategies as st

import headloss
from headloss.catalog.fittings import FITTING_NAMES
from headloss.catalog.materials import MATERIAL_NAMES, SOURCE_NAMES, material_named
from headloss.catalog.names import resolve
from headloss.catalog.pipes import SERIES_NAMES, all_series
from headloss.kinds.pipe.fields import FORM, METHOD_NAMES
from tests.core.tables.schedules import cases_of, solved, workbook

PIPE = {"flow": "1.5 L/s", "diameter": "50 mm", "c": 140, "length": "50 m", "density": "1000 kg/m3"}
INCH = 0.0254


def codes(result):
    return [warning.code for warning in result.warnings]


def reading(result):
    return " ".join(each.message for each in result.warnings if each.code == "check-reading")


@pytest.mark.parametrize(
    ("field", "text", "value"),
    [
        ("diameter", "25x2 mm", 0.021),
        ("diameter", "Ø20 × 2,9 mm", 0.0142),
        ("diameter", "OD 25 mm x 2 mm wall", 0.021),
        ("diameter", "20x2 mm PEX", 0.016),
        ("diameter", "110/6,6 mm", 0.0968),
        ("diameter", '2.375" x 0.154"', 2.067 * INCH),
        ("diameter", "26/34 mm", 0.026),
        ("diameter", "2 x 75 mm", 0.15),
        ("diameter", '1.1/2"', 1.5 * INCH),
        ("diameter", '11/2"', 5.5 * INCH),
        ("roughness", "4.5 x 10-2 mm", 4.5e-5),
        ("roughness", "1,5.10-6 m", 1.5e-6),
        ("viscosity", "10-6 m2/s", 1e-6),
        ("viscosity", "10-3 Pa s", 1e-6),
        ("viscosity", "10e-6 m2/s", 1e-5),
        ("flow", "1.5 x 10-3 m3/s", 0.0015),
        ("length", "1+250 m", 251),
        ("length", "5 x 103 m", 515),
        ("temperature", "80/40 °C", 2),
    ],
)
def test_text_with_two_readings_says_which_was_taken(field, text, value):
    result = headloss.pipe(**PIPE | {field: text})
    assert getattr(result, field) == pytest.approx(value)
    assert f"“{text}” was read as" in reading(result)
    assert "=" in reading(result)


@pytest.mark.parametrize(
    ("field", "text", "value"),
    [
        ("diameter", "=25x2 mm", 0.05),
        ("length", "=10-6 m", 4),
        ("diameter", "⌀50 mm", 0.05),
        ("diameter", "ID: 52.5mm", 0.0525),
        ("diameter", "2 1/2-inch", 2.5 * INCH),
        ("diameter", '1"1/4', 1.25 * INCH),
        ("diameter", '2" sch 40', 2.067 * INCH),
        ("diameter", "DN 100 sch 40", 4.026 * INCH),
        ("diameter", "3/4 in PEX", 0.681 * INCH),
        ("diameter", '3/4" type M copper', 0.811 * INCH),
        ("diameter", "10 in type L copper", (10.125 - 2 * 0.25) * INCH),
        ("diameter", "110 mm PE100 SDR 17", 0.0968),
        ("diameter", "50 NB GI class B", 0.0531),
        ("diameter", "32 mm PPR PN20", 0.0212),
        ("flow", "Q=5400 kg/h", 0.0015),
        ("flow", "24 gallons a minute", 24 * 3.785411784e-3 / 60),
        ("density", "SG 0.85", 850),
        ("temperature", "20 oC", 20),
        ("temperature", "20⁰C", 20),
        # ASTM D2161, Table 1.
        ("viscosity", "58.8 SSU", 10e-6),
        ("viscosity", "97.8 SUS", 20e-6),
        ("viscosity", "463.5 SSU", 100e-6),
    ],
)
def test_text_with_one_reading_needs_no_warning(field, text, value):
    result = headloss.pipe(**PIPE | {field: text})
    assert (getattr(result, field), reading(result)) == (pytest.approx(value, rel=1.5e-3), "")


@pytest.mark.parametrize(
    ("fields", "advice"),
    [
        ({"diameter": "DN100"}, "depends on the pipe series"),
        ({"diameter": "50 mm OD"}, "outside diameter"),
        ({"diameter": "63 mm HDPE"}, r"be “PE100 SDR 11”, “PE100 SDR 17”"),
        ({"flow": "20-25 gpm"}, "Give one value"),
        ({"fittings": [{"type": "tee"}]}, "could be .* or "),
        ({"fittings": [{"type": "gale valve"}]}, r"not in the catalogue.*may not be equivalent"),
        ({"material": "plastic", "c": None}, r"“PVC”, “Polyethylene”"),
    ],
)
def test_what_has_no_likelier_reading_is_refused(fields, advice):
    with pytest.raises(headloss.InputError, match=advice):
        headloss.pipe(**PIPE | fields)


NUMBERS = st.sampled_from(["2", "25", "2,9", "4.5", "10", "110", "3/4", "1 1/2", "0.154", "(3+1)"])
TIMES = st.builds("{}{}{}".format, NUMBERS, st.sampled_from(["x", " x ", "×", " × ", "X"]), NUMBERS)
POWERS = st.builds(
    "{}10{}{}".format,
    st.sampled_from(["", "4.5 x ", "1,5·", "2*", "3 ", "2+"]),
    st.sampled_from(["-", "−", "–", " - "]),
    st.integers(1, 12),
)
UNITS = {"diameter": "mm", "length": "ft", "flow": "L/s", "roughness": "mm", "viscosity": "m2/s", "c": ""}


@given(TIMES | POWERS, st.sampled_from(list(UNITS)))
def test_a_times_sign_or_a_flattened_power_never_gives_a_number_silently(text, field):
    try:
        said = reading(headloss.pipe(**PIPE | {field: f"{text} {UNITS[field]}"}))
    except headloss.InputError as error:
        said = error.field == field
    assert said


@pytest.mark.parametrize(
    ("series", "nominal", "flow", "advice"),
    [
        ("HDPE IPS DR 11", "32 mm", "0.3 L/s", "use PE100 SDR 11"),
        ("PEX", "20 mm", "0.3 L/s", "20x2 mm"),
        ("sch 40", "20", "0.3 L/s", "DN20"),
        ("sch 40", "20", "3000 gpm", ""),
        ("sch 40", "DN20", "0.3 L/s", ""),
    ],
)
def test_a_size_that_may_be_of_the_other_system_is_pointed_out(series, nominal, flow, advice):
    said = reading(headloss.pipe(series=series, nominal=nominal, flow=flow, c=140))
    assert (advice in said, bool(said)) == (True, bool(advice))


@pytest.mark.parametrize(
    "names", [MATERIAL_NAMES, SERIES_NAMES, FITTING_NAMES, SOURCE_NAMES, METHOD_NAMES, FORM.options]
)
def test_no_name_resolves_to_anything_but_itself(names):
    for id in names:
        own, title, *aliases = names.written(id)
        assert (resolve(own, names), resolve(title, names)) == (id, id)
        for alias in aliases:
            assert id in names.meanings(alias), alias
            assert id in names.search(alias), alias


@pytest.mark.parametrize(
    ("names", "meanings"),
    [
        (MATERIAL_NAMES, {"HDPE": "polyethylene", "DI": "cement-lined", "GI": "galvanized"}),
        (MATERIAL_NAMES, {"black iron": "steel", "PPR": "polypropylene", "SS316": "stainless"}),
        (SERIES_NAMES, {"type M copper": "copper-m", "Class 200 PVC": "pvc-sdr21", "K9": "ductile-iron-k9"}),
        (FITTING_NAMES, {"90 elbow": "elbow-90", "NRV": "swing-check", "90° ell": "elbow-90"}),
        (METHOD_NAMES, {"Darcy": "darcy-weisbach", "H-W": "hazen-williams"}),
    ],
)
def test_everyday_names(names, meanings):
    assert {name: resolve(name, names) for name in meanings} == meanings


def test_a_roughness_alone_means_darcy_weisbach():
    bare = PIPE | {"c": None, "roughness": "0.1 mm"}
    assert headloss.pipe(**bare).head_loss == headloss.pipe(**bare, method="darcy-weisbach").head_loss
    assert headloss.pipe(**bare | {"c": 140}).method == "hazen-williams"
    assert headloss.pipe(**bare, method="hazen-williams").status == "partial"


@pytest.mark.parametrize("series", all_series(), ids=lambda series: series.id)
def test_a_series_brings_its_material_unless_the_wall_is_known_or_sought(series):
    pipe = {"series": series.id, "nominal": series.sizes[2].label, "velocity": 1}
    for method in ("hazen-williams", "darcy-weisbach"):
        result = headloss.pipe(**pipe, method=method)
        assert (result.status, result.material) == ("ok", material_named(series.material).id)
        assert "wall-assumed" in codes(result)
    for more in ({"c": 100}, {"slope": 0.05}):
        result = headloss.pipe(**pipe, **more)
        assert (result.status, result.material, "wall-assumed" in codes(result)) == ("ok", None, False)


@pytest.mark.parametrize(("material", "c"), [("GI", 120), ("galvanized-dry", 100), ("concrete", 140)])
def test_nfpa_13_has_these_rows(material, c):
    assert headloss.pipe(**PIPE | {"c": None}, material=material, c_source="NFPA 13").c == c


def with_length_cell(cell):
    rows = [["Q (L/s)", "D (mm)", "C", "L (m)"], [20, 150, 130, 777]]
    source = zipfile.ZipFile(BytesIO(workbook(rows)))
    file = BytesIO()
    with zipfile.ZipFile(file, "w") as target:
        for name in source.namelist():
            target.writestr(name, re.sub('<c r="D2".*?</c>', cell, source.read(name).decode()))
    return file.getvalue()


@pytest.mark.parametrize(
    "cell",
    ['<c r="D2"><f>25*2</f><v>0</v></c>', '<c r="D2" t="str"><f>25*2</f></c>', '<c r="D2"><f>50</f></c>'],
)
def test_a_formula_that_was_never_calculated_fails_its_row(cell):
    (row,) = solved(with_length_cell(cell))
    assert (row.status, "without its value" in row.message) == ("invalid", True)


@pytest.mark.parametrize(
    "cell",
    [
        '<c r="D2"><f>25*2</f><v>50</v></c>',
        '<c r="D2" t="inlineStr"><v>50</v><is><t>50</t></is></c>',
        '<c r="D2" t="inlineStr"><is><t>50</t></is><v>7</v></c>',
    ],
)
def test_a_cell_is_read_once(cell):
    assert solved(with_length_cell(cell))[0].length == 50


def test_a_duration_in_a_1904_workbook_gains_no_days():
    rows = [["Q (L/s)", "D (mm)", "C", "Run"], [20, 150, 130, 1.5]]
    table = cases_of(workbook(rows, formats={3: "[h]:mm"}, date_1904=True)).table
    assert table.sheet.rows[1][3].value == 1.5
