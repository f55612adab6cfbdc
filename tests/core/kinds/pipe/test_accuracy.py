"""The trust range, the converter and the Accuracy view's charts, against Liou (1998) and fluids."""

import json
from math import log, pi

import fluids
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import headloss
from headloss.cli import main
from headloss.kinds import kind_named
from headloss.physics import liou
from tests.core.kinds.pipe.strategies import EQUATIONS, between, pipes
from tests.core.kinds.pocket import check_working

MAIN = {"kind": "pipe", "velocity": "2.5 m/s", "diameter": "300 mm", "c": 120, "temperature": "15.56 C"}
COLD = 1.1221e-6  # IAPWS at 15.56 °C


def hazen_williams(velocity, diameter, c):
    return (velocity / (0.849 * c * (diameter / 4) ** 0.63)) ** (1 / 0.54)


def error_by_fluids(velocity, diameter, c, roughness, viscosity):
    factor = fluids.friction_factor(velocity * diameter / viscosity, roughness / diameter)
    return hazen_williams(velocity, diameter, c) / (factor * velocity**2 / (2 * 9.80665 * diameter)) - 1


def test_equation_9_gives_the_last_column_of_table_1():
    published = [34, 12, 16, 1.9, 28, 34, 1.2, 1.4, 6.8, 19, 2.1, 3.4, 0.8, 11, 11, 12, 0.9]
    ours = [row["cells"][6]["value"] * 1e4 for row in headloss.chart("liou-table", MAIN)["rows"]]
    assert ours == pytest.approx(published, rel=0.08)


def test_one_roughness_fitted_to_the_new_pipes_is_the_papers():
    assert liou.common_roughness() == pytest.approx(0.000293, abs=1e-6)


def test_the_fully_rough_boundary_satisfies_equation_6():
    for relative in (1e-4, 1e-3, 1e-2):
        reynolds = liou.fully_rough_reynolds(relative)
        assert fluids.friction_factor(reynolds, relative) ** -0.5 == pytest.approx(reynolds * relative / 200)


def test_the_curves_of_c_are_those_at_which_both_equations_agree():
    chart = headloss.chart("c-reynolds", MAIN, figure=3)
    curve = next(line for line in chart["lines"] if line["tag"] == "0.001")
    for reynolds, c in zip(curve["x"], curve["y"], strict=True):
        assert abs(error_by_fluids(reynolds * 1.133e-6 / 0.3048, 0.3048, c, 0.0003048, 1.133e-6)) < 0.003
    assert [line["tag"] for line in chart["lines"] if line["label"].startswith("Set")] == ["4", "5", "6"]


def test_figure_5s_error_is_small_where_measured_and_large_outside():
    lines = headloss.chart("liou-error", MAIN, sets=list(range(1, 18)))["lines"]
    assert len(lines) == 34
    for whole, measured in zip(lines[::2], lines[1::2], strict=True):
        assert min(map(abs, measured["y"])) < 2
        assert whole["y"][-1] < -30


@given(diameter=between(0.01, 4), c=between(60, 160), celsius=st.floats(0, 100), tolerance=between(0.01, 0.3))
def test_the_error_at_each_end_of_a_trust_range_is_the_tolerance(diameter, c, celsius, tolerance):
    result = headloss.pipe(velocity=1.5, diameter=diameter, c=c, temperature=celsius, tolerance=tolerance)

    def error(velocity):
        return abs(error_by_fluids(velocity, diameter, c, result.comparison.roughness, result.viscosity))

    slowest, trust = 4000 * result.viscosity / diameter, result.comparison.trust_range
    if trust is None:
        assert all(error(slowest * (30 / slowest) ** (step / 50)) > tolerance for step in range(51))
        return
    for velocity, flow in ((trust.low_velocity, trust.low_flow), (trust.high_velocity, trust.high_flow)):
        if velocity:
            assert error(velocity) == pytest.approx(tolerance, rel=1e-6)
            assert flow == pytest.approx(velocity * pi * diameter**2 / 4)
    low, high = trust.low_velocity or slowest, trust.high_velocity or 30
    assert all(error(low * (high / low) ** (step / 20)) < tolerance * (1 + 1e-6) for step in range(21))


def test_a_trust_range_holds_the_reference_and_may_be_empty_or_open():
    trust = headloss.solve(MAIN).comparison.trust_range
    assert trust.low_velocity < 1 < trust.high_velocity
    assert headloss.solve(MAIN | {"roughness": "30 mm"}).comparison.trust_range is None
    assert headloss.solve(MAIN | {"tolerance": "50 %"}).comparison.trust_range.low_velocity is None


def test_the_matching_c_removes_the_error(capsys):
    comparison = headloss.solve(MAIN).comparison
    assert abs(error_by_fluids(2.5, 0.3, comparison.matching_c, comparison.roughness, COLD)) < 1e-4
    main(["pipe", "--velocity", "2.5 m/s", "--diameter", "300 mm", "--c", "120"])
    assert "C = 113 would match Darcy-Weisbach" in " ".join(capsys.readouterr().out.split())


@given(
    diameter=between(0.02, 4),
    velocity=between(0.5, 8),
    celsius=st.floats(0, 100),
    share=st.floats(0.4, 0.999),
)
def test_any_c_below_the_smooth_limit_survives_a_round_trip(diameter, velocity, celsius, share):
    at = {"diameter": diameter, "velocity": velocity, "temperature": celsius}
    c = share * headloss.convert(roughness=0, **at).c
    there = headloss.convert(c=c, **at)
    back = headloss.convert(roughness=there.roughness, **at)
    assert back.c == pytest.approx(c, rel=1e-9)
    assert check_working(back.working) == 4


def test_the_converter_agrees_with_fluids_and_names_the_smooth_limit(capsys):
    assert main(["convert", "--c", "120", "--diameter", "300 mm", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert abs(error_by_fluids(1, 0.3, 120, result["roughness"], COLD)) < 1e-4
    assert result["liou_roughness"] == pytest.approx(result["roughness"], rel=0.05)
    assert check_working(headloss.convert(c=120, diameter=0.3).working) == 4
    smooth = headloss.convert(c=150, diameter="25 mm")
    assert (smooth.roughness, smooth.warnings[0].code) == (0, "smoother-than-smooth")
    assert headloss.convert(c=120, diameter="10 mm", velocity=0.1).status == "no-solution"


@given(left=st.floats(0, 1), right=st.floats(0, 1), c=between(50, 160), units=st.sampled_from(["us", "si"]))
def test_a_straight_line_on_the_nomogram_satisfies_the_equation(left, right, c, units):
    sizes = {"us": (6.30901964e-5, 0.0254, 1e-3, 0.3048), "si": (1e-3, 1e-3, 1e-3, 1)}[units]
    flow, diameter, slope, velocity = (
        size
        * scale["bottom"]
        * (scale["top"] / scale["bottom"]) ** (left + (right - left) * scale["position"])
        for size, scale in zip(
            sizes, headloss.chart("nomogram", MAIN | {"c": c, "units": units})["scales"], strict=True
        )
    )
    assert flow == pytest.approx(velocity * pi * diameter**2 / 4)
    assert slope == pytest.approx(hazen_williams(velocity, diameter, c))


def test_the_nomogram_corrects_a_chart_for_c_100():
    factors = [row["cells"][2]["value"] for row in headloss.chart("nomogram", MAIN)["corrections"]["rows"]]
    assert factors == pytest.approx([1.2, (100 / 120) ** 1.85, (100 / 120) ** 0.38], rel=1e-3)


def test_the_error_map_and_the_temperature_chart_match_fluids():
    grid = headloss.chart("error-map", MAIN | {"roughness": "0.5 mm"})["grid"]
    for row, column in ((30, 10), (55, 55), (12, 40)):
        expected = error_by_fluids(grid["y"][row], grid["x"][column] / 1000, 120, 0.0005, COLD)
        assert grid["values"][row * len(grid["x"]) + column] == pytest.approx(100 * expected, abs=0.01)
    hottest = headloss.chart("temperature", MAIN | {"roughness": "0.5 mm"})["lines"][0]["y"][-1]
    assert hottest == pytest.approx(100 * error_by_fluids(2.5, 0.3, 120, 0.0005, 2.938e-7), abs=0.01)


def test_hazen_williams_is_a_straight_line_on_the_moody_diagram():
    line = headloss.chart("moody", MAIN)["lines"][0]
    assert log(line["y"][-1] / line["y"][0]) / log(line["x"][-1] / line["x"][0]) == pytest.approx(
        1 / 0.54 - 2
    )


def test_sensitivity_gives_the_loss_at_the_ends_of_a_range():
    rows = headloss.chart("sensitivity", MAIN, c_low=100, c_high=150)["rows"]
    losses = [row["cells"][1]["value"] for row in rows]
    assert losses == pytest.approx([100 * hazen_williams(2.5, 0.3, c) for c in (100, 120, 150)])


@pytest.mark.parametrize("equation", EQUATIONS[::2] + EQUATIONS[-1:], ids=str)
@settings(max_examples=8)
@given(data=st.data())
def test_every_chart_is_finite_for_any_pipe(equation, data):
    units = {"velocity": "m/s", "diameter": "m", "roughness": "m", "length": "m", "temperature": "C"}
    case = {
        name: f"{value:.9g} {units[name]}" if name in units else value
        for name, value in data.draw(pipes(equation)).items()
    }
    for name in kind_named("pipe").chart_names():
        assert json.dumps(headloss.chart(name, case | {"kind": "pipe"}), allow_nan=False)


@pytest.mark.parametrize(
    ("name", "case", "options", "field"),
    [
        ("mody", MAIN, {}, "name"),
        ("moody", {"kind": "pipe"}, {}, "case"),
        ("liou-error", MAIN, {"sets": [18]}, "sets"),
        ("c-reynolds", MAIN, {"figure": 5}, "figure"),
    ],
)
def test_a_chart_that_cannot_be_drawn_says_why(name, case, options, field):
    with pytest.raises(headloss.InputError) as refusal:
        headloss.chart(name, case, **options)
    assert refusal.value.field == field
