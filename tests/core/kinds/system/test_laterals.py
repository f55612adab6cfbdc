"""Laterals and emitters' exponents, against a march from the far end that shares no code with headloss."""

import random
from itertools import pairwise

import pytest
from scipy.optimize import brentq

import headloss
from tests.core.kinds.pipeline.test_epanet import solve_in_epanet
from tests.core.kinds.pocket import check_working
from tests.core.kinds.system.by_hand import loss
from tests.core.quick import examples

WEIGHT = 998.2 * 9.80665
LITRES_AN_HOUR = 1e-3 / 3600


def lateral(count=100, length=60, exponent=0.5, head="12 m", rise=0, bore=16, **more):
    emitter = {"flow": "4 L/h", "pressure": "10 m", "exponent": exponent}
    link = {"from": "In", "to": "End", "length": f"{length} m", "diameter": f"{bore} mm", "c": 150}
    nodes = [{"id": "In", "elevation": "0 m", "pressure": head}, {"id": "End", "elevation": f"{rise} m"}]
    links = [link | {"outlets": {"count": count, "emitter": emitter}, **more}]
    return {"kind": "system", "form": "epanet", "nodes": nodes, "links": links}


def marched(count, length, exponent, head, rise, bore):
    """Each outlet's flow and pressure head."""
    stretch = {"length": f"{length / count} m", "diameter": f"{bore} mm", "c": 150}

    def march(end_head):
        grade, flow, outlets = rise + end_head, 0.0, []
        for number in range(count, 0, -1):
            pressure = grade - rise * number / count
            given = 4 * LITRES_AN_HOUR * (pressure / 10) ** exponent if pressure > 0 else 0.0
            outlets.append((given, pressure))
            flow += given
            grade += loss(stretch, flow)
        return grade, outlets

    return march(brentq(lambda trial: march(trial)[0] - head, -50, 100, xtol=1e-12))[1]


@pytest.mark.parametrize("seed", range(examples(60)))
def test_a_random_lateral_agrees_with_the_march(seed):
    chance = random.Random(seed)
    count, length = chance.choice([1, 2, 30, 150]), chance.randint(10, 90)
    exponent = chance.choice([0, 0.02, 0.1, 0.46, 0.5, 0.7, 1])
    head, rise, bore = chance.randint(12, 30), chance.randint(-4, 4), chance.choice([16, 20])
    flows, heads = zip(*marched(count, length, exponent, head, rise, bore), strict=True)
    result = headloss.solve(lateral(count, length, exponent, f"{head} m", rise, bore))
    outlets = result.links[0].outlets
    assert (result.links[0].flow, result.total_flow) == pytest.approx((sum(flows), sum(flows)), rel=1e-5)
    assert (outlets.lowest_flow, outlets.highest_flow) == pytest.approx((min(flows), max(flows)), rel=1e-5)
    assert outlets.variation == pytest.approx(1 - min(flows) / max(flows), abs=1e-5)
    assert outlets.lowest_pressure == pytest.approx(min(heads) * WEIGHT, rel=1e-4)
    assert result.outlets == outlets
    assert check_working(result.working) >= 4


@pytest.mark.parametrize("exponent", [0, 0.05, 0.5])
def test_outlets_above_the_grade_line_give_nothing_and_the_design_fails(exponent):
    result = headloss.solve(lateral(exponent=exponent, head="5.25 m", rise=10, bore=40))
    assert result.links[0].outlets.lowest_flow == 0
    assert result.passes is False
    assert any("48 outlets have no pressure" in each.message for each in result.warnings)


@pytest.mark.parametrize("exponent", [0, 0.05, 0.5])
def test_a_flow_control_valve_may_starve_compensating_drippers(exponent):
    case = lateral(exponent=exponent, rise=1)
    case["nodes"] += [{"id": "Valve", "elevation": "0 m"}]
    case["links"][0]["from"] = "Valve"
    case["links"].append(
        {"from": "In", "to": "Valve", "valve": {"type": "flow-control", "setting": "60 L/h"}}
    )
    assert headloss.solve(case).outlets.total_flow == pytest.approx(60 * LITRES_AN_HOUR, rel=1e-5)


def test_the_unknown_gives_the_worst_outlet_its_minimum_wherever_that_is():
    case = lateral(head="?", rise=-0.6)
    case["links"][0]["outlets"]["minimum_pressure"] = "10 m"
    result = headloss.solve(case)
    heads = [head for _flow, head in marched(100, 60, 0.5, result.nodes[0].grade, -0.6, 16)]
    assert min(heads) == pytest.approx(10, abs=1e-4)
    assert min(heads) < min(heads[0], heads[-1]) - 0.01
    assert result.governing == "In–End"


def test_a_missed_minimum_says_how_far_along_it_is():
    case = lateral(rise=2)
    case["links"][0]["outlets"]["minimum_pressure"] = "11 m"
    result = headloss.solve(case)
    assert result.passes is False
    assert result.warnings[0].message.startswith("Link In–End, 60 m from its start: the pressure is")


def test_it_is_the_same_as_its_outlets_typed_as_nodes_even_when_fed_from_both_ends():
    case = lateral(count=12, exponent=0.3, rise=3, bore=6)
    case["nodes"].append({"id": "Other", "elevation": "0 m", "pressure": "14 m"})
    back = {"from": "Other", "to": "End", "length": "5 m", "diameter": "16 mm", "c": 150}
    case["links"].append(back)
    emitter = case["links"][0]["outlets"]["emitter"]
    ids = ["In", *(f"N{at}" for at in range(1, 12)), "End"]
    nodes = [{"id": id, "elevation": f"{at / 4} m", "emitter": emitter} for at, id in enumerate(ids) if at]
    links = [{"from": a, "to": b, "length": "5 m", "diameter": "6 mm", "c": 150} for a, b in pairwise(ids)]
    typed = headloss.solve(case | {"nodes": [*case["nodes"][::2], *nodes], "links": [*links, back]})
    result = headloss.solve(case)
    assert result.total_flow == pytest.approx(typed.total_flow)
    assert result.links[0].flow == pytest.approx(-typed.links[-1].flow)
    assert result.comparison.error == pytest.approx(typed.comparison.error)


def test_outlets_follow_a_profile():
    result = headloss.solve(lateral(bore=300, profile=[["30 m", "4 m"]]))
    assert result.links[0].outlets.lowest_pressure == pytest.approx(8 * WEIGHT, rel=1e-4)


def test_an_equivalent_length_is_spread_along_it():
    barbs = headloss.solve(lateral(fittings=[{"equivalent_length": "0.2 m", "count": 100}]))
    assert barbs.total_flow == pytest.approx(sum(flow for flow, _head in marched(100, 80, 0.5, 12, 0, 16)))


@pytest.mark.parametrize("exponent", [0, 0.05, 0.46, 0.5, 1])
def test_epanet_agrees_with_the_export(exponent, tmp_path):
    case = lateral(exponent=exponent, rise=-1, fittings=[{"k": 4}])
    case["nodes"][1]["emitter"] = {"k": "0.1 L/min/bar^0.5"}
    result = headloss.solve(case)
    heads, flows = solve_in_epanet(case, tmp_path)
    assert flows["P1"] == pytest.approx(result.links[0].flow, rel=0.002)
    assert heads["End"] == pytest.approx(result.nodes[1].grade, abs=0.005)


@pytest.mark.parametrize(
    ("emitter", "flow"),
    [
        ({"flow": "1 L/s", "pressure": "1 bar", "exponent": 0.2}, 0.001 * 3**0.2),
        ({"k": "60 L/min/bar^0.5", "exponent": 0.2}, 0.001 * 3**0.2),
        ({"k": "6 L/min/kPa^0.5", "exponent": 1}, 0.03),
        ({"flow": "1 L/s", "pressure": "1 bar", "exponent": 0}, 0.001),
    ],
)
def test_any_emitter_takes_an_exponent(emitter, flow):
    pipe = {"length": "1 m", "diameter": "2 m", "c": 150}
    nodes = [{"id": "A", "pressure": "3 bar"}, {"id": "B", "emitter": emitter}]
    system = headloss.system(nodes=nodes, links=[{"from": "A", "to": "B", **pipe}])
    line = headloss.pipeline(
        flow="0 L/s",
        inlet={"pressure": "3 bar"},
        outlet={"pressure": "?"},
        sections=[pipe | {"emitter": emitter}],
    )
    assert (system.total_flow, line.inlet_flow) == pytest.approx((flow, flow), rel=1e-5)
    assert check_working([*system.working, *line.working])


def test_more_outlets_than_the_limit_are_refused():
    case = lateral(count=10_001)
    case["links"].append(case["links"][0])
    with pytest.raises(headloss.InputError, match="20,000 outlets") as refusal:
        headloss.solve(case)
    assert refusal.value.field == "links[1].outlets.count"


def test_an_end_with_no_elevation_is_asked_for():
    case = lateral()
    del case["nodes"][1]
    assert headloss.solve(case).message == "Link In–End: the elevation of node End is needed. Enter it."


def test_a_lateral_in_a_pumped_loop_that_no_source_reaches_has_no_outlets():
    case = lateral()
    case["nodes"] = [{"id": "Tank", "pressure": "5 m"}]
    case["links"].append({"from": "End", "to": "In", "pump": {"head": "5 m"}})
    assert headloss.solve(case).links[0].outlets is None
