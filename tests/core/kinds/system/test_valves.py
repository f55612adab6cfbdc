"""Control valves: against their own rules, against EPANET, and where they leave no single answer."""

from copy import deepcopy

import pytest

import headloss
from tests.core.kinds.pocket import check_working
from tests.core.kinds.system.by_hand import assert_obeys_every_law, demand, loss
from tests.core.kinds.system.random_systems import with_fixed_losses, with_valves
from tests.core.kinds.system.test_epanet import assert_agrees, differences, rounds_the_shut_off_head
from tests.core.kinds.system.test_epanet_balance import balanced, exported
from tests.core.quick import examples, slow

WEIGHT = 998.2 * 9.80665
PIPE = {"length": "500 m", "diameter": "150 mm", "c": 120}


def valve(start, end, type, setting=None, **more):
    return {"from": start, "to": end, "valve": {"type": type, "setting": setting}, **more}


def main_with(*valves, tap=None, source="0 m"):
    """From a reservoir at 100 m to A, and from B to a tap at 20 m. A, M and B are at 30 m."""
    nodes = [{"id": "R", "elevation": "100 m", "pressure": source}]
    nodes += [{"id": id, "elevation": "30 m"} for id in "AB"]
    nodes.append({"id": "T", "elevation": "20 m", **(tap or {"draw": "15 L/s"})})
    if any("M" in (each["from"], each["to"]) for each in valves):
        nodes.append({"id": "M", "elevation": "30 m"})
    links = [{"from": "R", "to": "A", **PIPE}, {"from": "B", "to": "T", **PIPE}, *valves]
    return {"kind": "system", "form": "epanet", "nodes": nodes, "links": links}


def codes(result):
    return [each.code for each in result.warnings]


def is_starved(case):
    """With each demand as an emitter far below, which takes that flow if it can be had at all, one goes short."""
    case = deepcopy(case)
    for node in [each for each in case["nodes"] if demand(each)]:
        emitter = {"flow": node.pop("draw"), "pressure": "1 m", "exponent": 0}
        case["nodes"].append({"id": f"{node['id']} sink", "elevation": "-5000 m", "emitter": emitter})
        case["links"].append({"from": node["id"], "to": f"{node['id']} sink", **PIPE, "length": "1 m"})
    result = headloss.solve(case)
    assert result.status == "ok", result.message
    return any((node.pressure or 0) < WEIGHT for node in result.nodes if node.id.endswith("sink"))


def epanet_differences(ours, path, options=""):
    """None if it does not balance."""
    path.write_text(path.read_text().replace("\n[COORDINATES]", f" {options}\n\n[COORDINATES]"))
    try:
        return differences(ours, *balanced(path))
    except Exception:  # The toolkit raises no narrower class.
        return None


# In these EPANET's statuses go round in circles, or it stops too soon. Other options bring it to our answer.
NEEDS_OTHER_OPTIONS = {158, 176, 182}
OTHER_OPTIONS = [
    "DAMPLIMIT 0\n CHECKFREQ 2\n MAXCHECK 10\n Accuracy 0.001",
    "DAMPLIMIT 0.01\n Accuracy 0.0001",
]


@pytest.mark.parametrize("seed", range(examples(250)))
def test_a_random_system_keeps_every_valves_rules_and_agrees_with_epanet(seed, tmp_path):
    ours = headloss.solve(case := with_valves(seed))
    if ours.status != "ok":
        assert "cannot hold its setting" in ours.message or "No water can reach" in ours.message
        assert is_starved(case)
        return
    assert_obeys_every_law(case, ours)
    differing = epanet_differences(ours, exported(case, tmp_path))
    if seed == 28:
        rounds_the_shut_off_head(case, ours, exported(case, tmp_path))
    elif seed in NEEDS_OTHER_OPTIONS:
        assert differing != []
        assert [] in [epanet_differences(ours, exported(case, tmp_path), each) for each in OTHER_OPTIONS]
    else:
        assert differing == []


@pytest.mark.parametrize("seed", range(examples(20)))
@pytest.mark.parametrize("share", [0.5, 1])
def test_a_grid_with_many_idle_fixed_losses_obeys_every_law(seed, share):
    ours = headloss.solve(case := with_fixed_losses(seed, 9, share))
    assert ours.status == "ok", ours.message
    assert ours.comparison.message == ""
    assert_obeys_every_law(case, ours)


@slow("it has 1,860 links")
def test_a_large_grid_with_a_fixed_loss_in_a_third_of_its_links_finds_its_unknown():
    ours = headloss.solve(case := with_fixed_losses(3, 31, 1 / 3))
    assert_obeys_every_law(case, ours)
    assert min(node.pressure for node in ours.nodes if node.draw) == pytest.approx(15 * WEIGHT, rel=1e-4)


@pytest.mark.parametrize(
    ("valves", "states"),
    [
        (
            [valve("A", "M", "pressure-reducing", "50 m"), valve("M", "B", "pressure-reducing", "20 m")],
            "active active",
        ),
        (
            [valve("A", "M", "pressure-reducing", "20 m"), valve("M", "B", "pressure-reducing", "50 m")],
            "active open",
        ),
        (
            [valve("A", "M", "pressure-sustaining", "40 m"), valve("M", "B", "pressure-reducing", "20 m")],
            "open active",
        ),
        ([valve("A", "M", "flow-control", "40 L/s"), valve("M", "B", "break-pressure")], "open active"),
        (
            [valve("A", "B", "pressure-reducing", each, fittings=[{"kv": 300}]) for each in ("30 m", "35 m")],
            "closed active",
        ),
    ],
)
def test_valves_that_share_a_node_are_solved_and_exported(valves, states, tmp_path):
    case = main_with(*valves)
    assert [link.state for link in headloss.solve(case).links[2:]] == states.split()
    assert_agrees(case, tmp_path)


def test_a_valve_straight_from_a_reservoir_is_exported(tmp_path):
    case = main_with()
    case["links"][0] = valve("R", "B", "pressure-reducing", "20 m")
    del case["nodes"][1]
    assert headloss.solve(case).nodes[1].pressure == pytest.approx(20 * WEIGHT, rel=1e-4)
    assert_agrees(case, tmp_path)


@pytest.mark.parametrize(
    "type", ["pressure-reducing", "pressure-sustaining", "flow-control", "break-pressure"]
)
def test_no_valve_passes_flow_backwards(type, tmp_path):
    setting = {"flow-control": "5 L/s", "break-pressure": None}.get(type, "10 m")
    case = main_with(valve("B", "A", type, setting), tap={"pressure": "15 m"})
    result = headloss.solve(case)
    assert (result.links[2].flow, result.links[2].state) == (0, "closed")
    assert balanced(exported(case, tmp_path))[1]["V3"] == pytest.approx(0, abs=1e-6)


def test_an_open_valve_loses_what_its_fittings_do_and_says_that_it_does_not_hold():
    case = main_with(valve("A", "B", "pressure-reducing", "69 m", diameter="100 mm", fittings=[{"k": 10}]))
    result = headloss.solve(case)
    assert result.links[2].state == "open"
    assert result.links[2].head_loss == pytest.approx(loss(case["links"][2], 0.015))
    assert "setting-not-held" in codes(result)
    assert check_working(result.working)


def test_a_valve_that_holds_and_a_sustaining_valve_with_pressure_to_spare_say_nothing():
    for each in (
        valve("A", "B", "pressure-reducing", "35 m"),
        valve("A", "B", "pressure-sustaining", "35 m"),
    ):
        assert "setting-not-held" not in codes(headloss.solve(main_with(each)))


@pytest.mark.parametrize(
    ("link", "head"),
    [
        (valve("A", "B", "pressure-reducing", "35 m"), 45),
        (valve("A", "B", "pressure-reducing", "90 m"), 80),
        (valve("A", "B", "pressure-sustaining", "35 m"), 80),
        (valve("A", "B", "flow-control", "35 L/s"), 80),
        (valve("A", "B", "break-pressure"), 10),
    ],
)
def test_the_static_pressure_beyond_a_valve_is_also_what_it_leaves_with_no_demand(link, head):
    assert headloss.solve(main_with(link)).nodes[3].static_pressure == pytest.approx(head * WEIGHT, rel=1e-4)
    assert headloss.solve(main_with(link, tap={"draw": "0 L/s"})).nodes[3].grade == pytest.approx(20 + head)


def test_a_tank_that_runs_dry_or_overflows_fails():
    dry = headloss.solve(main_with(valve("A", "B", "break-pressure"), tap={"draw": "90 L/s"}))
    spilling = headloss.solve(main_with(valve("A", "B", "break-pressure"), tap={"pressure": "15 m"}))
    for result, words in ((dry, "runs dry"), (spilling, "overflows")):
        assert result.passes is False
        assert any(words in each.message for each in result.warnings if each.code == "setting-not-held")


@pytest.mark.parametrize(
    ("link", "at", "minimum", "grade"),
    [
        (valve("A", "B", "pressure-reducing", "90 m"), 2, "90 m", 120),
        (valve("A", "B", "pressure-sustaining", "90 m"), 3, "1 m", 120),
    ],
)
def test_the_unknown_is_the_least_that_lets_the_valve_hold(link, at, minimum, grade):
    case = main_with(link, source="?")
    case["nodes"][at]["minimum_pressure"] = minimum
    needed = grade + loss(case["links"][0], 0.015) - 100
    assert headloss.solve(case).unknown == pytest.approx(needed * WEIGHT, rel=2e-4)


def test_the_unknown_keeps_a_break_pressure_tank_full():
    case = main_with(
        valve("A", "B", "break-pressure"), tap={"draw": "90 L/s", "minimum_pressure": "1 m"}, source="?"
    )
    case["links"][1]["diameter"] = "400 mm"
    result = headloss.solve(case)
    assert result.passes
    assert result.unknown == pytest.approx((loss(case["links"][0], 0.09) - 70) * WEIGHT, rel=2e-4)


@pytest.mark.parametrize(
    ("valves", "tap", "words"),
    [
        ([valve("A", "B", "flow-control", "10 L/s")], None, "fixed demands force"),
        ([valve("A", "B", "pressure-sustaining", "68 m")], None, "fixed demands force"),
        ([valve("A", "B", "flow-control", "15 L/s")], None, "no unique solution"),
        (
            [valve("A", "M", "flow-control", "9 L/s"), valve("M", "B", "flow-control", "9 L/s")],
            {"pressure": "0 m"},
            "no unique solution",
        ),
    ],
)
def test_a_valve_that_leaves_no_answer_or_many_is_named(valves, tap, words):
    result = headloss.solve(main_with(*valves, tap=tap))
    assert (result.status, result.passes) == ("no-solution", False)
    assert words in result.message
    assert result.message.startswith("Link ")


def test_a_pressure_valve_with_no_fixed_pressure_anywhere_has_no_solution():
    case = main_with(valve("A", "B", "pressure-reducing", "35 m"))
    case["nodes"][0] = {"id": "R", "elevation": "100 m", "draw": "-15 L/s"}
    assert "not connected to a fixed pressure" in headloss.solve(case).message


@pytest.mark.parametrize(
    ("valves", "field", "words"),
    [
        ([valve("A", "R", "pressure-reducing", "5 m")], "links[2].valve", "has a fixed pressure"),
        ([valve("R", "B", "pressure-sustaining", "5 m")], "links[2].valve", "has a fixed pressure"),
        (
            [valve(each, "B", "pressure-reducing", "5 m") for each in "AR"],
            "links[3].valve",
            "flow through each valve cannot be determined",
        ),
        (
            [valve("A", "B", "flow-control", each) for each in ("9 L/s", "8 L/s")],
            "links[3].valve",
            "loss when fully open",
        ),
        ([valve("A", "B", "flow-control", "5 m")], "links[2].valve.setting", "flow"),
        ([valve("A", "B", "pressure-reducing", "5 L/s")], "links[2].valve.setting", "pressure"),
        ([valve("A", "B", "break-pressure", "5 m")], "links[2].valve.setting", "no setting"),
        ([valve("A", "B", "break-pressure", length="5 m")], "links[2].length", "link of its own"),
        (
            [valve("A", "B", "break-pressure", fittings=[{"equivalent_length": "5 m"}])],
            "links[2].fittings",
            "Kv",
        ),
    ],
)
def test_what_cannot_be_meant_is_refused_with_its_field(valves, field, words):
    with pytest.raises(headloss.InputError, match=words) as refusal:
        headloss.solve(main_with(*valves))
    assert refusal.value.field == field


def test_a_bare_setting_is_in_the_si_unit_of_its_type():
    for type, setting, key, value in (
        ("flow-control", 0.004, "flow", 0.004),
        ("pressure-reducing", 1e5, "highest_pressure", 1e5),
    ):
        case = main_with(valve("A", "B", type, setting), tap={"pressure": "0 m"})
        result = headloss.system(nodes=case["nodes"], links=case["links"])
        assert getattr(result.links[1], key) == pytest.approx(value, rel=1e-5)


def test_a_tank_whose_ends_are_at_different_levels_is_warned_of():
    case = main_with(valve("A", "B", "break-pressure"))
    assert "levels-differ" not in codes(headloss.solve(case))
    case["nodes"][1]["elevation"] = "40 m"
    assert "levels-differ" in codes(headloss.solve(case))
