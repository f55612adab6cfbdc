"""What an answer says of how it read the case."""

import re

import pytest

import headloss
from tests.core.kinds.pipeline.random_lines import random_line

PIPE = {"flow": "1.5 L/s", "length": "50 m"}
OPEN = {"inlet": {"pressure": "0 kPa"}, "outlet": {"pressure": "0 kPa"}}


def messages(result):
    return {warning.code: warning.message for warning in result.warnings}


@pytest.mark.parametrize(
    ("diameter", "series", "bore", "nominal"),
    [
        ("110 mm", "PE100 SDR 11", "90 mm", "110"),
        ("0.11 m", "PE100 SDR 11", "0.09 m", "110"),
        ('1½"', "pvc-sch40", "40.89 mm", "1-1/2"),
    ],
)
def test_a_diameter_that_is_a_nominal_size_shows_both_bores(diameter, series, bore, nominal):
    pipe = {"length": "50 m", "diameter": diameter, "series": series}
    alone = headloss.pipe(flow="1.5 L/s", units="si", **pipe)
    line = headloss.pipeline(
        flow="1.5 L/s", units="si", inlet={"pressure": "?"}, outlet=OPEN["outlet"], sections=[pipe]
    )
    for result, place in ((alone, ""), (line, "sections[0].")):
        assert f"whose bore is {bore}" in messages(result)["check-reading"]
        (remedy,) = result._summary.report.remedies
        assert (remedy.clear, remedy.fill) == ((f"{place}diameter",), {f"{place}nominal": nominal})


@pytest.mark.parametrize("diameter", ["93 mm", "110x10 mm"])
def test_a_real_bore_beside_a_series_offers_nothing(diameter):
    assert headloss.pipe(**PIPE, diameter=diameter, series="pe100-sdr11")._summary.report.remedies == ()


@pytest.mark.parametrize(
    ("fields", "key", "value", "code"),
    [
        ({"flow": "12,5 l/s", "length": "1.500 m"}, "length", 1500, "read-as-thousands"),
        ({"flow": "1,250 L/s", "length": "12,5 m"}, "flow", 0.00125, "check-reading"),
        ({"flow": "12.5 l/s", "length": "1,500 m"}, "length", 1500, "read-as-thousands"),
        ({"flow": "12.5 l/s", "length": "1.500 m"}, "length", 1.5, None),
        ({"flow": "12,5 l/s", "diameter": "4.026 in"}, "diameter", 0.1022604, None),
        ({"diameter": "4,026 in", "length": "1.500 m"}, "length", 1500, "read-as-thousands"),
        ({"flow": "12,5 l/s", "diameter": "150.5 mm", "length": "1.500 m"}, "length", 1.5, "check-reading"),
        ({"flow": "12,5 l/s", "length": "1.500 m", "decimal": "."}, "length", 1.5, None),
    ],
)
def test_a_case_has_one_decimal_mark(fields, key, value, code):
    result = headloss.pipe(**{"flow": "12 L/s", "diameter": "150 mm", "c": 140, "length": "50 m"} | fields)
    assert getattr(result, key) == pytest.approx(value)
    said = messages(result).keys() & {"read-as-thousands", "check-reading"}
    assert code in said if code else not said


def test_only_a_typed_c_is_called_smoother_than_smooth():
    pipe = {"flow": "120 gpm", "diameter": "4 in sch 40 PVC"}
    assert "smoother-than-smooth" not in messages(headloss.pipe(**pipe))
    assert "smoother-than-smooth" in messages(headloss.pipe(**pipe, c=150))


def residues(result):
    return re.findall(r".*\de-(?:1[1-9]|[2-9]\d).*", result._summary.text(with_working=True))


@pytest.mark.parametrize("seed", range(40))
def test_no_line_shows_a_rounding_residue(seed):
    line = random_line(seed)
    pump = {"pump": {"head": "?"}}
    line |= {
        "inlet": {"elevation": 0, "pressure": 0},
        "sections": [pump, *line["sections"], {**line["sections"][-1], "elevation": 300}],
    }
    result = headloss.pipeline(**line)
    assert (result.status, residues(result)) == ("ok", [])


@pytest.mark.parametrize(
    "fields",
    [
        {"flow": 0, "rise": "0.3 m", "outlet_pressure": "=-0.1-0.2 m"},
        {"rise": "0.1 m", "outlet_pressure": "0.2 m", "inlet_pressure": "0.3 m", "flow": None},
        {"liquid": "ethylene-glycol", "concentration": "50 %", "temperature": "0 F", "units": "us"},
    ],
)
def test_no_pipe_shows_one(fields):
    result = headloss.pipe(**PIPE | {"diameter": "50 mm", "c": 130} | fields)
    assert (result.status, residues(result)) == ("ok", [])


def test_a_pump_against_a_shut_pipe_warns():
    sections = [{"pump": {"curve": [[0.03, 45]]}}, {"length": 9, "diameter": 0.2, "c": 120, "closed": True}]
    assert "overheat" in messages(headloss.pipeline(flow="?", **OPEN, sections=sections))["no-flow"]


def two_reservoirs(inlet, first, second):
    """They lose 12.29 m, by fluids' Colebrook. There is a viscosity, and no density."""
    pipes = [{"length": 300, "diameter": bore, "roughness": 0.00026} for bore in (0.6, 0.4)]
    return headloss.pipeline(
        flow=0.5,
        viscosity=1.31e-6,
        inlet={"elevation": inlet, "pressure": "0 kPa"},
        outlet={"pressure": "0 psi"},
        sections=[pipes[0] | {"elevation": first}, pipes[1] | {"elevation": second}],
    )


def test_either_ends_elevation_can_be_the_unknown():
    assert two_reservoirs(80, None, "?").sections[1].elevation == pytest.approx(67.7127, abs=0.01)
    assert two_reservoirs(80, "?", None).sections[1].elevation == pytest.approx(67.7127, abs=0.01)
    assert two_reservoirs("?", 60, 67.7127).unknown == pytest.approx(80, abs=0.01)


@pytest.mark.parametrize("levels", [("?", None, None), (80, "?", 60)])
def test_an_elevation_that_the_flow_does_not_fix(levels):
    assert "This elevation cannot be solved for" in two_reservoirs(*levels).message


def test_darcy_weisbach_finds_its_own_bore_with_a_roughness_and_not_the_c():
    ends = {"flow": "40 L/s", "inlet": {"pressure": "20 m"}, "outlet": {"pressure": "0 m"}}
    pipe = {"length": "900 m", "diameter": "?", "roughness": "0.1 mm"}
    bore = headloss.pipeline(**ends, sections=[pipe | {"c": 130}]).comparison.darcy_unknown
    assert bore == pytest.approx(headloss.pipeline(**ends, sections=[pipe]).unknown)
