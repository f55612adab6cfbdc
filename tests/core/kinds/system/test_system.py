"""Systems, against printed answers and hand calculations."""

import random
from math import pi, sqrt

import pytest

import headloss
from headloss import bridge
from headloss.kinds import kind_named
from tests.core.kinds.pocket import check_working
from tests.core.kinds.system.by_hand import assert_is_rightly_refused, assert_obeys_every_law
from tests.core.kinds.system.random_systems import random_system

GPM, PSI, WEIGHT = 6.30901964e-5, 6894.757, 998.21 * 9.80665
TEMPLATES = kind_named("system").examples().worked


def pipe(start, end, length="200 m", diameter="100 mm", c=120, **more):
    return {"from": start, "to": end, "length": length, "diameter": diameter, "c": c, **more}


def rated(start, end, loss="1 m", **more):
    """It loses `loss` at 1 L/s."""
    return {"from": start, "to": end, "fittings": [{"loss": loss, "at": "1 L/s"}], **more}


def solve(nodes, *links, **settings):
    rows = [{"id": id, **fields} for id, fields in nodes.items()]
    return headloss.solve({"kind": "system", "nodes": rows, "links": list(links), **settings})


def tank(level):
    return {"elevation": level, "pressure": "0 m"}


def codes(result):
    return {each.code: each.message for each in result.warnings}


def report(nodes, *links):
    rows = [{"id": id, **fields} for id, fields in nodes.items()]
    return bridge.answer({"kind": "system", "nodes": rows, "links": list(links)}, {})["report"]


SPRINKLER = {"emitter": {"flow": "1 L/s", "pressure": "1 m"}}


def test_epanets_tutorial():
    """Rossman and others, EPANET 2.2 User Manual, chapter 2, at time zero, as EPANET solves it."""
    nodes = {
        "1": tank("700 ft"),
        "2": {"elevation": "0 ft"},
        "7": {"elevation": "850 ft", "pressure": "5 ft"},
    }
    for id, level, draw in (("3", 710, 325), ("4", 700, 75), ("5", 695, 100), ("6", 700, 75)):
        nodes[id] = {"elevation": f"{level} ft", "draw": f"{draw} gpm"}
    sizes = (
        ("23", 3000, 12),
        ("36", 5000, 12),
        ("34", 5000, 8),
        ("45", 5000, 8),
        ("56", 5000, 8),
        ("67", 7000, 10),
    )
    links = [pipe(*ends, f"{length} ft", f"{bore} in", 100) for ends, length, bore in sizes]
    result = solve(
        nodes, *links, {"from": 1, "to": 2, "pump": {"curve": [["1000 gpm", "200 ft"]]}}, form="epanet"
    )
    assert [result.links[at].flow / GPM for at in (0, 1, 2)] == pytest.approx(
        [1049.81, 559.25, 165.56], rel=1e-3
    )


def test_three_reservoirs_by_hand():
    """With the junction at 16 m: √(25 − 16) = √(16 − 12) + √(16 − 15)."""
    result = solve(
        {"A": tank("25 m"), "B": tank("12 m"), "C": tank("15 m")}, *(rated(each, "J") for each in "ABC")
    )
    assert [link.flow for link in result.links] == pytest.approx([3e-3, -2e-3, -1e-3])
    assert [(node.id, node.grade, node.pressure) for node in result.nodes][3] == (
        "J",
        pytest.approx(16),
        None,
    )
    assert result.total_flow == pytest.approx(3e-3)
    assert result.to_dict()["links"][0]["from"] == "A"


def test_the_least_pressure_and_the_margin_with_a_hose_by_hand():
    """The head needs 4 m for its 2 L/s, which loses 4 m on the way. The test is at the total flow."""
    supply = {"static": "30 m", "residual": "20 m", "flow": "5 L/s"}
    nodes = {
        "Main": {"pressure": "?", "draw": "3 L/s", "supply": supply},
        "S": SPRINKLER | {"minimum_flow": "2 L/s"},
    }
    result = solve(nodes, rated("Main", "S"))
    assert (result.unknown, result.supply_margin) == pytest.approx((8 * WEIGHT, 12 * WEIGHT), rel=1e-4)
    assert (result.total_flow, result.governing, result.nodes[1].discharge) == (
        pytest.approx(5e-3),
        "S",
        pytest.approx(2e-3),
    )


def test_a_supply_alone_follows_its_curve():
    nodes = {
        "M": {"supply": {"static": "30 m", "residual": "20 m", "flow": "5 L/s"}},
        "S": {"draw": "2.5 L/s"},
    }
    assert solve(nodes, rated("M", "S")).nodes[0].grade == pytest.approx(30 - 10 * 0.5 ** (1 / 0.54))


def test_a_pumps_least_head_and_what_it_starves():
    nodes = {
        "R": tank("10 m"),
        "In": {"elevation": "0 m"},
        "Out": {"elevation": "20 m", "minimum_pressure": "4 m"} | SPRINKLER,
    }
    links = rated("R", "In"), {"from": "In", "to": "Out", "pump": {"head": "?"}}
    assert solve(nodes, *links).unknown == pytest.approx(18)
    nodes["In"]["minimum_pressure"] = "7 m"
    refused = solve(nodes, *links)
    assert (refused.status, "minimum pressure or flow at In" in refused.message) == ("no-solution", True)


def test_minimums_with_no_unknown_are_checked_and_named():
    needs = {"draw": "1 L/s", "minimum_pressure": "5.5 m"}
    result = solve(
        {"R": {"pressure": "10 m"}, "Near": needs, "Far": needs}, rated("R", "Near"), rated("Near", "Far")
    )
    assert (
        codes(result)["below-minimum"]
        == "Far: the pressure is 5 m, which is 0.5 m under the minimum of 5.5 m."
    )


def test_what_does_not_flow_is_ordinary():
    nodes = {
        "R": tank("10 m"),
        "High": tank("30 m"),
        "Dry": {"elevation": "15 m"} | SPRINKLER,
        "End": {"elevation": "0 m"},
    }
    links = (
        pipe("R", "High", one_way=True),
        pipe("R", "Dry"),
        pipe("R", "End", one_way=True),
        pipe("High", "End", closed=True),
    )
    result = solve(nodes, *links, {"from": "R", "to": "High", "pump": {"head": "5 m"}})
    assert [link.flow for link in result.links] == [0] * 5
    assert [node.grade for node in result.nodes] == pytest.approx([10, 30, 10, 10])
    assert {"negative-pressure", "no-flow"} <= codes(result).keys()


@pytest.mark.parametrize(("level", "flow"), [(13, 0), (7, 0), (18, 2e-3), (2, -2e-3)])
def test_a_fixed_loss_holds_back_until_it_is_passed_either_way(level, flow):
    link = {"from": "A", "to": "B", "fittings": [{"loss": "4 m"}, {"loss": "1 m", "at": "1 L/s"}]}
    assert solve({"A": tank(f"{level} m"), "B": tank("10 m")}, link).links[0].flow == pytest.approx(flow)


def test_fittings_alone_use_their_bore():
    link = {"from": "A", "to": "B", "diameter": "100 mm", "fittings": [{"k": 2}]}
    assert solve({"A": tank("1 m"), "B": tank("0 m")}, link).total_flow == pytest.approx(
        sqrt(9.80665) * pi / 400
    )
    assert "no-length" in codes(solve({"A": tank("1 m"), "B": tank("0 m")}, link | {"c": 120}))


def test_a_node_before_a_check_valve_is_not_said_to_meet_its_minimum():
    result = solve(
        {"R": {"pressure": "50 m"}, "X": {"minimum_pressure": "5 m"}}, pipe("X", "R", one_way=True)
    )
    assert (result.nodes[1].pressure, "below-minimum" in codes(result)) == (None, True)


@pytest.mark.parametrize(
    ("nodes", "more", "words"),
    [
        ({"A": {"draw": "-1 L/s"}, "B": {"draw": "2 L/s"}}, {}, "demands at A and B do not balance"),
        (
            {"A": {"pressure": "9 m"}, "B": {"draw": "2 L/s"}},
            {"closed": True},
            "No water can reach the demand at B",
        ),
        (
            {"B": {"pressure": "9 m"}, "A": {"draw": "2 L/s"}},
            {"one_way": True},
            "No water can reach the demand at A",
        ),
        (
            {"A": {"pressure": "9 m"}, "B": {"draw": "-2 L/s"}},
            {"one_way": True},
            "demands at B do not balance",
        ),
    ],
)
def test_no_solution_names_the_nodes(nodes, more, words):
    result = solve(nodes, pipe("A", "B", **more))
    assert (result.status, words in result.message) == ("no-solution", True)


def test_a_boundless_flow_is_no_answer():
    result = solve({"A": tank("0 m"), "B": tank("1 m")}, {"from": "A", "to": "B", "pump": {"head": "5 m"}})
    assert result.status == "no-solution"


def test_a_misspelt_node_is_pointed_out():
    result = solve({"R": {"pressure": "9 m"}, "School": {}}, pipe("R", "School"), pipe("R", "Shcool"))
    assert "Shcool" in codes(result)["lone-node"]


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"nodes": [{"id": "A", "pressure": "1 m"}, {"id": " A"}]}, "nodes[1].id"),
        ({"links": [pipe("A", "A")]}, "links[0].to"),
        ({"links": [pipe("A", "B", length="?")]}, "links[0].length"),
        ({"links": [pipe("A", "B", pump={"head": "1 m"})]}, "links[0].length"),
        ({"links": [pipe("A", "B")] * 2001}, "links"),
    ],
)
def test_bad_input_names_its_field(change, field):
    with pytest.raises(headloss.InputError) as raised:
        headloss.solve(
            {"kind": "system", "nodes": [{"id": "A", "pressure": "1 m"}], "links": [pipe("A", "B")]} | change
        )
    assert raised.value.field == field


def test_one_pipe_is_compared_as_the_pipe_view_compares_it():
    alone = headloss.pipe(flow="30 L/s", diameter="100 mm", length="200 m", c=90)
    result = solve(
        {"A": {"pressure": "?"}, "B": {"draw": "30 L/s", "minimum_pressure": "0 m"}}, pipe("A", "B", c=90)
    )
    assert result.comparison.error == pytest.approx(alone.comparison.error)
    assert result.comparison.darcy_unknown == pytest.approx(
        alone.comparison.darcy_head_loss * WEIGHT, rel=1e-4
    )


def test_one_bad_branch_is_not_hidden_by_a_main_that_agrees():
    nodes = {
        "R": {"pressure": "60 m"},
        "Town": {"draw": "700 L/s"},
        "Farm": {"draw": "1.5 L/s", "minimum_pressure": "10 m"},
    }
    said = report(nodes, pipe("R", "Town", "9000 m", "900 mm"), pipe("R", "Farm", "50 m", "25 mm", 90))
    assert abs(said.verdict.figures[0].si) < 0.05
    assert (said.verdict.tone, said.outcome.passes) == ("unsafe", "hazen-williams-only")
    assert said.outcome.findings[0].startswith("By Darcy-Weisbach — Farm: the pressure is")


def test_a_margin_that_darcy_weisbach_uses_up_is_said():
    supply = {"static": "60 m", "residual": "55 m", "flow": "30 L/s"}
    nodes = {"A": {"pressure": "?", "supply": supply}, "B": {"draw": "30 L/s", "minimum_pressure": "0 m"}}
    assert "supply at A falls short" in report(nodes, pipe("A", "B", "180 m", c=90)).outcome.findings[0]


@pytest.mark.parametrize("seed", [*range(40), 351, 480, 481, 695])
def test_fixed_heads_fixed_losses_and_hollow_curves_settle_and_balance(seed):
    case, chance = random_system(seed), random.Random(seed)
    for link in case["links"]:
        if "pump" not in link:
            link |= {"fittings": [{"loss": f"{chance.uniform(0, 8)} m"}]} if chance.random() < 0.25 else {}
        elif chance.random() < 0.4:
            link["pump"] = {"head": f"{chance.uniform(0, 60)} m"}
        elif chance.random() < 0.4:
            link["pump"] = {"curve": [["0 L/s", "60 m"], ["5 L/s", "30 m"], ["40 L/s", "15 m"]]}
    result = headloss.solve(case)
    if seed == 2:
        assert_is_rightly_refused(case, result)
        return
    assert (result.status, result.comparison.message) == ("ok", "")
    assert_obeys_every_law(case, result)
    grades = {node.id: node.grade for node in result.nodes}
    for link in (each for each in result.links if each.flow):
        fall = (
            -link.pump_head if link.pump_head is not None else link.head_loss * (1 if link.flow > 0 else -1)
        )
        assert grades[link.from_] - grades[link.to] == pytest.approx(fall, abs=1e-5)


@pytest.mark.parametrize("case", TEMPLATES, ids=lambda case: case["title"])
def test_a_templates_working_can_be_redone_by_hand(case):
    result = headloss.solve(case)
    assert {"Flow residual", "Head residual"} <= {step.title for step in result.working}
    check_working(result.working)


def test_each_row_of_the_links_table_adds_up():
    table = headloss.chart("links", TEMPLATES[1])
    for row in table["rows"]:
        cell = {
            name.split(" (")[0]: each["value"]
            for name, each in zip(table["columns"], row["cells"], strict=True)
        }
        loss = (cell["Friction"] or 0) + (cell["Other loss"] or 0)
        assert cell["Start pressure"] - loss - cell["Elevation gain"] == pytest.approx(
            cell["End pressure"], abs=1e-5
        )
