import json
from copy import deepcopy
from math import pi

import iapws
import pytest

import headloss
from headloss.bridge import handle
from headloss.kinds import kind_named
from headloss.kinds.piping.elements.pipe.law import PipeLaw
from headloss.physics import parallel
from headloss.physics.conduit import round_pipe
from headloss.physics.darcy import DarcyWeisbach
from headloss.physics.liquid import water
from headloss.physics.minor_losses import NO_FITTINGS, Run
from tests.core.kinds.pipeline.random_lines import as_case, random_line
from tests.core.kinds.pocket import check_working

WEIGHT = 998.207 * 9.80665
LINES = [(seed, wall) for wall in ("c", "roughness", "cr") for seed in range(15)]
PIPE = {"length": 100, "diameter": 0.1, "c": 130}
LEVEL = {"flow": "?", "inlet": {"pressure": "10 m"}, "outlet": {"pressure": 0}, "sections": [PIPE]}


def messages(result):
    return {warning.code: warning.message for warning in result.warnings}


def loss_of(pipes, flow, method):
    """By the `pipe` case, which is tested against its own references."""
    plain = (
        {
            name: value
            for name, value in pipe.items()
            if name in ("length", "diameter", "c", "roughness", "cr", "fittings")
        }
        for pipe in pipes
    )
    return sum(headloss.pipe(**pipe, flow=flow, method=method).head_loss for pipe in plain)


@pytest.mark.parametrize(("seed", "wall"), LINES)
def test_flow_and_energy_balance_at_every_point(seed, wall):
    line = random_line(seed, wall)
    result = headloss.pipeline(**line)
    flow, elevation = result.inlet_flow, line["inlet"]["elevation"]
    grade = elevation + result.inlet_pressure / WEIGHT
    for given, found in zip(line["sections"], result.sections, strict=True):
        assert found.flow == pytest.approx(flow)
        if "parallel" in given:
            assert sum(branch.flow for branch in found.branches) == pytest.approx(flow)
            for pipes, branch in zip(given["parallel"], found.branches, strict=True):
                expected = 0 if pipes[0].get("closed") else found.head_loss
                assert loss_of(pipes, branch.flow, line["method"]) == pytest.approx(expected)
        elif "pump" not in given:
            assert loss_of([given], flow, line["method"]) == pytest.approx(found.head_loss)
        grade += (found.pump_head or 0) - found.head_loss
        elevation = given["elevation"] or elevation
        assert (found.grade, found.pressure / WEIGHT) == pytest.approx((grade, grade - elevation), rel=1e-4)
        rating = given.get("emitter", {"flow": 0, "pressure": 1})
        flow -= given.get("draw", 0) + rating["flow"] * (found.pressure / rating["pressure"]) ** 0.5
    assert (flow, result.sections[-1].pressure) == pytest.approx((line["flow"], line["outlet"]["pressure"]))
    assert check_working(result.working) > 6


@pytest.mark.parametrize(("seed", "wall"), LINES)
def test_each_kind_of_unknown_is_recovered(seed, wall):
    line = random_line(seed, wall)
    line["inlet"]["pressure"] = headloss.pipeline(**line).unknown
    places = [("flow",), ("outlet", "pressure"), ("sections", 1, "pump", "head")]
    places += [("sections", 0, name) for name in ("diameter", "length", wall) if name != "cr"]
    places += [
        ("sections", at, "parallel", 0, 0, "diameter")
        for at, each in enumerate(line["sections"])
        if "parallel" in each
    ]
    for *path, name in places:
        holder = asked = deepcopy(line)
        for step in path:
            holder = holder[step]
        value, holder[name] = holder[name], "?"
        assert headloss.pipeline(**asked).unknown == pytest.approx(value, rel=1e-6), name


@pytest.mark.parametrize(("seed", "wall"), LINES[::3])
def test_the_page_gets_every_chart_and_a_balance_that_closes(seed, wall):
    request = {"op": "answer", "case": as_case(random_line(seed, wall)) | {"kind": "pipeline"}}
    charts = json.loads(
        handle(json.dumps(request | {"charts": {name: {} for name in kind_named("pipeline").chart_names()}}))
    )["charts"]
    assert charts["balance"]["rows"][-1]["cells"][1]["value"] == 0
    system, duty = charts["system-curve"]["lines"][0], charts["system-curve"]["points"][0]
    assert (system["x"][16], system["y"][16]) == pytest.approx((duty["x"], duty["y"]))


def test_both_ways_of_splitting_a_flow_agree_through_the_transition():
    branches = [
        parallel.Branch((PipeLaw(DarcyWeisbach(1e-6), round_pipe(bore), 0.004, Run(10, NO_FITTINGS)),))
        for bore in (0.01, 0.02, 0.05)
    ]
    for flow in (1e-5, 1e-4, 2e-4, 4e-4, 1e-3, 1e-2):
        assert parallel.split(branches, flow)[1] == pytest.approx(
            parallel._split_by_bracketing(branches, flow)[1]
        )


def test_the_line_is_solved_again_by_darcy_weisbach():
    result = headloss.pipeline(**LEVEL | {"sections": [PIPE | {"roughness": 1e-3}]})
    alone = headloss.pipe(method="darcy-weisbach", diameter=0.1, roughness=1e-3, length=100, head_loss=10)
    assert result.comparison.darcy_unknown == pytest.approx(alone.flow)


def test_a_shared_diameter_has_its_next_standard_size():
    pipe = PIPE | {"diameter": "?", "series": "pvc-sch40"}
    result = headloss.pipeline(**LEVEL | {"flow": 0.02, "sections": [pipe, pipe]})
    assert result.unknown == pytest.approx(headloss.pipe(flow=0.02, c=130, slope=0.05).diameter)
    assert (result.next_size.nominal, result.equivalent_pipe.diameter) == ("5", pytest.approx(result.unknown))


def test_an_unknown_diameter_counts_nfpa_13s_fittings():
    fitted = PIPE | {"fittings": [{"type": "nfpa13-tee", "count": 3}]}
    flow = headloss.pipeline(**LEVEL | {"sections": [fitted]}).flow
    result = headloss.pipeline(**LEVEL | {"flow": flow, "sections": [fitted | {"diameter": "?"}]})
    assert (result.unknown, "4 in Schedule 40" in messages(result)["nearest-size"]) == (
        pytest.approx(0.1),
        True,
    )


def test_a_pumps_power():
    result = headloss.pipeline(
        **LEVEL | {"flow": 0.05, "sections": [{"pump": {"head": "?", "efficiency": "80 %"}}, PIPE]}
    )
    assert result.sections[0].shaft_power == pytest.approx(WEIGHT * 0.05 * result.unknown / 0.8, rel=1e-4)


def test_a_shut_section_stops_the_flow_and_holds_the_head():
    result = headloss.pipeline(**LEVEL | {"sections": [PIPE, PIPE | {"closed": True}]})
    assert (result.flow, [each.grade for each in result.sections]) == (0, pytest.approx([10, 0]))


def test_warnings_name_their_section():
    short = headloss.pipeline(
        **LEVEL
        | {
            "inlet": {"pressure": "2 m"},
            "sections": [{"length": 10, "diameter": 0.15, "c": 130, "label": "Spill"}],
        }
    )
    assert "velocity-head" in messages(short)
    assert messages(short)["high-velocity"].startswith("Section 1 (Spill).")
    overrun = headloss.pipeline(
        **LEVEL | {"sections": [{"pump": {"curve": [[0.001, 5], [0.002, 4.9]]}}, PIPE]}
    )
    assert messages(overrun)["pump-off-curve"].startswith("Section 1:")


@pytest.mark.parametrize(
    ("change", "status", "words"),
    [
        (
            {"sections": [PIPE | {"elevation": 14}]},
            "no-solution",
            "is 4 m above the level that the supply can reach",
        ),
        (
            {"sections": [PIPE | {"elevation": 25, "label": "Hill"}, PIPE | {"elevation": 0}]},
            "no-solution",
            "Section 1 (Hill), at its end: the liquid column separates",
        ),
        ({"flow": 0.001, "sections": [{"pump": {"head": "?"}}, PIPE]}, "no-solution", "No pump is needed"),
        (
            {"flow": 0.05, "sections": [PIPE, PIPE | {"diameter": "?"}]},
            "no-solution",
            "“Inside diameter” cannot be solved for: there is too little head",
        ),
        (
            {"flow": 0, "sections": [PIPE | {"c": "?"}]},
            "no-solution",
            "“C” cannot be solved for: nothing flows",
        ),
        (
            {"flow": 0.1, "method": "darcy-weisbach", "sections": [PIPE | {"roughness": "?"}]},
            "no-solution",
            "perfectly smooth",
        ),
        ({"sections": [{"pump": {"head": 5}}]}, "no-solution", "Nothing limits the flow"),
        ({"flow": 0.01, "sections": [PIPE | {"closed": True, "length": "?"}]}, "no-solution", "is closed"),
        ({"flow": 0.01}, "too-much", "Enter “?” for the one value"),
        ({"sections": [PIPE, {"length": 5, "c": 100}]}, "need-more", "Section 2: fill in “Inside diameter”"),
        (
            {"sections": [{"pump": {"curve": [[0, 30], ["", 20]]}}, PIPE]},
            "need-more",
            "Section 1, point 2 of the pump curve: fill in “Flow”",
        ),
        (
            {"sections": [PIPE | {"elevation": 0, "profile": [[1, 0], [2, 0], [3, ""]]}]},
            "need-more",
            "Section 1, point 3 of the ground profile: fill in “Elevation”",
        ),
        ({"outlet": None}, "need-more", "Outlet: fill in “Pressure”"),
        (dict.fromkeys(LEVEL), "empty", "Add a section"),
    ],
)
def test_a_line_that_is_not_solved_says_why(change, status, words):
    result = headloss.pipeline(**LEVEL | change)
    assert (result.status, result.unknown) == (status, None)
    assert words in result.message


@pytest.mark.parametrize(
    ("sections", "field"),
    [
        ([PIPE, PIPE, PIPE | {"length": "3 psi"}], "sections[2].length"),
        ([PIPE | {"draw": "?"}], "sections[0].draw"),
        ([PIPE | {"pump": {"head": 1}}], "sections[0].length"),
        ([PIPE | {"roughness": "?"}], "sections[0].roughness"),
        ([{"parallel": [[PIPE], [PIPE | {"draw": 1}]]}], "sections[0].parallel[1][0].draw"),
        ([{"pump": {"curve": [[0, 10], [1, 12]]}}], "sections[0].pump.curve[1][1]"),
        ([{"pump": {"curve": [[1, 2, 3]]}}], "sections[0].pump.curve[0]"),
        ([PIPE] * 1001, "sections"),
        ([{"parallel": [[PIPE], [PIPE]]}] * 501, "sections"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_named_by_its_place(sections, field):
    with pytest.raises(headloss.InputError) as refusal:
        headloss.pipeline(**LEVEL | {"sections": sections})
    assert refusal.value.field == field


def test_a_thousand_drippers_solve_or_are_refused_but_never_left_unbalanced():
    for bore in (0.004, 0.008, 0.016, 0.03):
        dripper = {
            "length": 0.3,
            "diameter": bore,
            "c": 140,
            "emitter": {"flow": "2 L/h", "pressure": "1 bar"},
        }
        result = headloss.pipeline(
            flow=0, inlet={"pressure": "10 m"}, outlet={"pressure": "?"}, sections=[dripper] * 1000
        )
        if result.status == "ok":
            first = result.sections[0]
            assert (first.grade + first.head_loss, first.velocity) == pytest.approx(
                (10, first.flow / (pi * bore**2 / 4))
            )
        else:
            assert (bore < 0.01, "falls to zero" in result.message) == (True, True)


@pytest.mark.parametrize("celsius", [1, 20, 55, 99])
def test_vapour_pressure_matches_iapws(celsius):
    assert water(celsius).vapour_pressure == pytest.approx(
        1e6 * iapws.IAPWS95(T=celsius + 273.15, x=0).P, rel=1e-4
    )
