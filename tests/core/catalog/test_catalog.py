"""The catalogue's rows, against their own arithmetic, fluids and the published tables."""

import json

import pytest
from fluids.piping import schedule_lookup

import headloss
from headloss.catalog.pipes import all_series, series_named
from headloss.cli import main

IN_FLUIDS = {"steel-sch10": "10", "steel-sch40": "40", "steel-sch80": "80", "steel-std": "STD"}
IN_FLUIDS |= {
    "stainless-sch10s": "10S",
    "pvc-sch40": "40D1785",
    "pvc-sch80": "80D1785",
    "pvc-sdr21": "DR21D2241",
    "pvc-sdr26": "DR26D2241",
}
IN_FLUIDS |= {"pvc-c900-dr18": "DR18C900", "hdpe-ips-dr11": "DR11F2619IPS", "hdpe-ips-dr17": "DR17F2619IPS"}
MAIN = {"flow": "20 L/s", "diameter": "150 mm"}


@pytest.mark.parametrize("series", all_series(), ids=lambda series: series.id)
def test_every_row_adds_up_and_bores_rise(series):
    assert series.standard
    assert series.source
    for size in series.sizes:
        assert series.size(size.nominal) is size
        expected = size.outside - 2 * (size.wall + size.lining) if size.outside else size.number * 0.0254
        assert size.bore == pytest.approx(expected, rel=1e-9)
    for smaller, larger in zip(series.sizes, series.sizes[1:], strict=False):
        assert (smaller.number < larger.number, smaller.bore < larger.bore) == (True, True)


@pytest.mark.parametrize("id", IN_FLUIDS)
def test_bores_agree_with_fluids(id):
    theirs = dict(zip(*schedule_lookup[IN_FLUIDS[id]][:2], strict=True))
    shared = [size for size in series_named(id).sizes if size.number in theirs]
    assert len(shared) >= 5
    assert [size.bore * 1000 for size in shared] == pytest.approx(
        [theirs[size.number] for size in shared], rel=0.008
    )


@pytest.mark.parametrize(
    "written",
    ["1-1/2", "1 1/2", "1.5", "1,5", 1.5, '1½"', "1½ in", "DN40", "dn 40", "40 mm", "NPS 1-1/2", "1.5-inch"],
)
def test_a_size_is_found_as_people_write_it(written):
    result = headloss.pipe(series="steel-sch40", nominal=written, velocity=1)
    assert (result.nominal, result.diameter) == ("1-1/2", pytest.approx(1.61 * 0.0254))


@pytest.mark.parametrize(
    ("series", "written", "advice"),
    [
        ("steel-sch40", "7", "6 and 8 in"),
        ("steel-sch40", "40", "nearest is 36 in"),
        ("steel-sch40", "DN45", "Its sizes are 1/8"),
        ("steel-sch40", "4-2", "Its sizes are"),
        ("steel-sch40", "1/0", "Its sizes are"),
        ("pe100-sdr11", "DN100", "90 and 110 mm"),
        ("pe100-sdr11", "20 in", "Its sizes are 20"),
    ],
)
def test_a_size_that_does_not_exist_is_never_guessed(series, written, advice):
    with pytest.raises(headloss.InputError, match=advice) as refusal:
        headloss.pipe(series=series, nominal=written, velocity=1)
    assert refusal.value.field == "nominal"


@pytest.mark.parametrize(
    ("material", "age", "source", "c"),
    [
        ("cast-iron", None, None, 130),
        ("cast-iron", 7, "mcghee", 110),
        ("cast-iron", 20, "mcghee", 90),
        ("cast-iron", 20, "viessman", 100),
        ("cast-iron", 60, None, 60),
        ("steel", 5, "mcghee", 110),
        ("riveted-steel", None, "mcghee", 110),
        ("riveted-steel", 40, "metcalf", 95),
        ("steel-dry", None, None, 100),
        ("copper", None, "nfpa13", 150),
        ("pvc", None, "dunn", 120),
    ],
)
def test_a_material_gives_its_sources_c(material, age, source, c):
    assert headloss.pipe(**MAIN, material=material, age=age, c_source=source).c == c


def test_the_working_records_the_source_and_a_typed_c_wins():
    note = next(
        step.note
        for step in headloss.pipe(**MAIN, material="cast-iron", age=20).working
        if step.title == "Coefficient"
    )
    assert "McGhee, Water Supply and Sewerage" in note
    assert "Viessman and Hammer 100" in note
    typed = headloss.pipe(**MAIN, material="cast-iron", c=111)
    assert (typed.c, typed.warnings) == (111, [])
    typed = headloss.pipe(**MAIN, material="bad-iron", c=111)
    assert (typed.c, [warning.code for warning in typed.warnings]) == (111, ["unused-input"])
    assert "age-ignored" in [
        warning.code for warning in headloss.pipe(**MAIN, material="pvc", age=30).warnings
    ]


def test_the_handbook_roughness_serves_the_comparison_and_darcy_weisbach():
    comparison = headloss.pipe(**MAIN, material="cast-iron", roughness_from="material").comparison
    assert (comparison.roughness, comparison.roughness_source) == (pytest.approx(0.00026), "material")
    assert (
        headloss.pipe(**MAIN, material="cast-iron", method="darcy-weisbach").slope == comparison.darcy_slope
    )


@pytest.mark.parametrize(
    ("fields", "blamed"),
    [
        ({"material": "cast-iron", "age": 50, "c_source": "mcghee"}, "c_source"),
        ({"material": "clay", "roughness_from": "material"}, "roughness"),
        ({"c": 100, "roughness_from": "material"}, "material"),
        ({"material": "cost iron"}, "material"),
        ({"diameter": None, "nominal": "6"}, "series"),
    ],
)
def test_what_the_catalogue_lacks_is_refused(fields, blamed):
    with pytest.raises(headloss.InputError) as refusal:
        headloss.pipe(**MAIN | fields)
    assert refusal.value.field == blamed


def test_the_command_lists_the_catalogue(capsys):
    assert main(["catalog"]) == 0
    listing = capsys.readouterr().out
    assert all(id in listing for id in ("pvc-c900-dr25", "cast-iron", "nfpa13-tee"))
    assert main(["catalog", "pex-sdr9", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["pex-sdr9"][2]["Bore (in)"] == 0.681
    assert main(["catalog", "pex"]) == 0
    assert main(["catalog", "copper"]) == 2


def test_a_source_that_is_also_the_series_note_is_printed_once(capsys):
    assert main(["catalog", "pvc-iso1452-pn10"]) == 0
    assert " ".join(capsys.readouterr().out.split()).count("not checked against a published table") == 1
