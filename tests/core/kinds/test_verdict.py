"""The band of the error, and the switch to Darcy-Weisbach."""

import copy
import csv
import io
import re

import pytest
from fluids.friction import Colebrook

import headloss
from headloss.bridge import answer
from headloss.cli import main
from headloss.kinds import worked_examples

MAIN = {"kind": "pipe", "flow": "0.19 m3/s", "diameter": "0.2032 m", "c": 80, "length": "100 m"}
COPPER = {
    "kind": "pipe",
    "flow": "10 gpm",
    "diameter": "26.797 mm",
    "material": "copper",
    "temperature": "60 °C",
}
LINE = {"kind": "pipeline", "flow": "0.19 m3/s", "inlet": {"pressure": "?"}, "outlet": {"pressure": "0 kPa"}}
PIPE = {"diameter": "0.2032 m", "c": 80, "length": "50 m"}


def band(case):
    comparison = headloss.solve(case).comparison
    return comparison.error_low, comparison.error_high


def verdict(case):
    return answer(case, {})["report"].verdict


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        (MAIN, (-0.283168, -0.180958)),
        (MAIN | {"flow": "7 L/s", "diameter": "0.3 m", "c": 90}, (0.266729, 0.423573)),
        (MAIN | {"diameter": "0.2 m", "c": 100, "roughness": "2 mm"}, (-0.301216, -0.301216)),
        (LINE | {"sections": [PIPE, PIPE]}, (-0.283168, -0.180958)),
        (LINE | {"flow": "0.38 m3/s", "sections": [{"parallel": [[PIPE], [PIPE]]}]}, (-0.283168, -0.180958)),
    ],
)
def test_the_band_spans_a_c_measured_at_other_velocities(case, expected):
    assert band(case) == pytest.approx(expected, rel=0.002)


@pytest.mark.parametrize("more", [{"reference_velocity": "1 m/s"}, {"c": None, "head_loss": "30 m"}])
def test_a_typed_or_measured_reference_has_no_band(more):
    error = headloss.solve(MAIN | more).comparison.error
    assert band(MAIN | more) == (error, error)
    assert headloss.chart("error", MAIN | more)["spread"] is None


@pytest.mark.parametrize("more", [{}, {"c": 130}])
def test_new_copper_widens_the_band_and_is_said(more):
    result = headloss.solve(COPPER | more)
    smooth = Colebrook(result.reynolds, (1.5e-6 * 1e-5) ** 0.5 / result.diameter)
    assert result.comparison.error_high == pytest.approx(result.friction_factor / smooth - 1)
    assert (
        "If the pipe is new, Hazen-Williams with this C gives 43 % too much loss."
        in verdict(COPPER | more).consequence
    )
    assert "within 5 %" not in str(result)
    assert "unused-input" not in [each.code for each in result.warnings]
    assert band(COPPER | {"c": 130, "age": 20})[1] < 0.15


def test_agreement_is_not_claimed_where_the_band_reaches_well_past_it():
    case = MAIN | {"flow": "33 L/s", "material": "cast iron"}
    assert abs(headloss.solve(case).comparison.error) < 0.01
    assert verdict(case).tone == "uncertain"
    assert "within 5 %" not in str(headloss.solve(case))
    assert verdict(MAIN | {"flow": "33 L/s", "c": 130}).tone == "agrees"


def test_the_chart_draws_the_band_over_likely_velocities():
    chart = headloss.chart("error", MAIN)
    here = [
        y
        for x, y in zip(chart["spread"]["x"], chart["spread"]["y"], strict=True)
        if x == chart["points"][0]["x"]
    ]
    assert here == pytest.approx([-28.3168, -18.0958], rel=0.002)
    assert (chart["x"]["low"], round(chart["x"]["high"])) == (0.2, 9)


def test_a_table_gives_the_band_and_does_not_claim_agreement(tmp_path, capsys):
    rows = [
        "Flow (L/s),Diameter (mm),C,Material",
        "190,203.2,80,",
        "33,203.2,80,cast iron",
        "33,203.2,80,odd",
    ]
    (table := tmp_path / "pipes.csv").write_text("\n".join(rows))
    main(["batch", str(table)])
    printed = capsys.readouterr()
    first, iron, odd = csv.DictReader(io.StringIO(printed.out))
    assert float(first["Lowest credible error (%)"]) == pytest.approx(-28.3168, rel=0.002)
    assert float(iron["Highest credible error (%)"]) > 50 > float(odd["Highest credible error (%)"])
    assert "depending on its actual roughness" in printed.err


def switched(case):
    action, case = verdict(case).action, copy.deepcopy(case)
    for name, text in (dict.fromkeys(action.clear) | action.fill).items():
        *path, last = (int(step) if step.isdigit() else step for step in re.findall(r"\w+", name))
        part = case
        for step in path:
            part = part[step]
        part[last] = text
    return headloss.solve(case)


SWITCHABLE = [
    case for case in worked_examples() if case["kind"] in ("pipe", "size", "pipeline") and verdict(case)
]


@pytest.mark.parametrize(
    "case", [MAIN | {"decimal": ",", "flow": "190 L/s", "diameter": "8 in"}, COPPER, *SWITCHABLE]
)
def test_the_action_gives_darcy_weisbachs_answer(case):
    before, after = headloss.solve(case), switched(case)
    assert (after.status, after.comparison) == ("ok", None)
    assert "unused-input" not in [each.code for each in after.warnings]
    if case["kind"] == "size":
        assert after.selected.nominal == before.comparison.darcy_selected.nominal
    elif case["kind"] == "pipeline":
        assert after.unknown == pytest.approx(before.comparison.darcy_unknown, rel=1e-3)
    else:
        assert after.roughness == pytest.approx(before.comparison.roughness, rel=1e-3)
        if (after.flow, after.diameter) == (before.flow, before.diameter):
            assert after.slope == pytest.approx(before.comparison.darcy_slope, rel=1e-3)
