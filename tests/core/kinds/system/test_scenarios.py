"""Scenarios: each is the case that could have been typed in its place, and the top level is of them all."""

import json
from copy import deepcopy

import pytest

import headloss
from headloss.bridge import handle
from headloss.cli import main
from headloss.kinds.system import desk
from tests.core.kinds.system.by_hand import loss
from tests.core.kinds.system.random_systems import random_system
from tests.core.quick import examples

WEIGHT = 998.2 * 9.80665
PIPE = {"length": "400 m", "diameter": "100 mm", "c": 130}
FIRE = {"name": "Fire", "minimum_pressure": "14 m", "fire": {"flow": "10 L/s", "at": ["A", "B"]}}


def town(*scenarios, source="0 m"):
    """A tank at 50 m feeds J, and that the taps A and B."""
    nodes = [
        {"id": "Tank", "elevation": "50 m", "pressure": source},
        {"id": "J", "elevation": "10 m"},
        {"id": "A", "elevation": "12 m", "draw": "2 L/s", "minimum_pressure": "25 m"},
        {"id": "B", "elevation": "20 m", "draw": "3 L/s"},
    ]
    links = [
        {"from": "Tank", "to": "J", **PIPE, "label": "Main"},
        {"from": "J", "to": "A", **PIPE, "label": "To A"},
        {"from": "J", "to": "B", **PIPE, "label": "To B"},
    ]
    return {"kind": "system", "form": "epanet", "nodes": nodes, "links": links, "scenarios": list(scenarios)}


def ask(op, **arguments):
    return json.loads(handle(json.dumps({"op": op, **arguments})))


def said(result, code):
    return [each.message for each in result.warnings if each.code == code]


@pytest.mark.parametrize("seed", range(examples(30)))
def test_a_scenario_is_the_case_typed_with_its_changes(seed):
    case = random_system(seed, is_plain=True)
    case["links"][0]["label"] = "First"
    typed = deepcopy(case)
    for node in typed["nodes"]:
        if "draw" in node and not node["draw"].startswith("-"):
            node["draw"] = f"2.5 * {node['draw']}"
        if "emitter" in node or node.get("draw", "").startswith("2.5"):
            node["minimum_pressure"] = "12 m"
    for link in typed["links"]:
        link["c"] = 95
    typed["nodes"][-1]["pressure"] = "9 m"
    typed["links"][0] |= {"diameter": "90 mm", "c": 70}
    case["scenarios"] = [
        {"name": "Changed", "demand_factor": 2.5, "minimum_pressure": "12 m", "c": 95}
        | {
            "nodes": [{"id": "Tower", "pressure": "9 m"}],
            "links": [{"label": "First", "diameter": "90 mm", "c": 70}],
        }
    ]
    result, expected = headloss.solve(case), headloss.solve(typed)
    (scenario,) = result.scenarios
    assert [node.pressure for node in scenario.nodes] == pytest.approx(
        [node.pressure for node in expected.nodes]
    )
    assert [link.darcy_flow for link in scenario.links] == pytest.approx(
        [link.darcy_flow for link in expected.links]
    )
    assert (result.passes, result.darcy_passes) == (expected.passes, expected.darcy_passes)
    assert result.nodes == scenario.nodes


def test_only_the_scenarios_are_judged_and_their_minimum_replaces_the_typed_one():
    case = town({"name": "Low", "minimum_pressure": "10 m"})
    case["nodes"][2]["minimum_pressure"] = "90 m"
    result = headloss.solve(case)
    assert result.passes
    assert [node.minimum_pressure for node in result.nodes] == [
        None,
        None,
        *[pytest.approx(10 * WEIGHT, rel=1e-4)] * 2,
    ]


def test_a_minimum_that_a_scenario_gives_one_node_wins():
    result = headloss.solve(
        town({"name": "x", "minimum_pressure": "10 m", "nodes": [{"id": "B", "minimum_pressure": "60 m"}]})
    )
    assert (result.passes, result.governing) == (False, "B")


def test_one_that_fails_governs_and_else_the_least_margin_or_the_largest_unknown():
    day, peak = {"name": "Day"}, {"name": "Peak", "demand_factor": 2}
    flood = {"name": "Flood", "demand_factor": 0, "nodes": [{"id": "J", "maximum_pressure": "30 m"}]}
    assert headloss.solve(town(day, peak)).governing_scenario == "Peak"
    failing = headloss.solve(town(day, flood, peak))
    assert (failing.governing_scenario, failing.passes) == ("Flood", False)
    assert [each.passes for each in failing.scenarios] == [True, False, True]
    assert said(failing, "above-maximum")[0].startswith("Flood — J: the pressure is 40 m")
    needed = headloss.solve(town(day, peak | {"demand_factor": 4}, source="?"))
    assert needed.unknown == needed.scenarios[1].unknown > needed.scenarios[0].unknown
    assert needed.quantity("scenarios.1.unknown").to("Pa").magnitude == needed.unknown


def test_a_scenario_with_no_solution_fails_the_whole_and_the_others_are_kept():
    case = town({"name": "Day"}, {"name": "Peak", "demand_factor": 3})
    case["links"][2] = {"from": "J", "to": "B", "valve": {"type": "flow-control", "setting": "5 L/s"}}
    result = headloss.solve(case)
    assert (result.status, result.passes) == ("no-solution", False)
    assert result.message.startswith("Peak — Link J–B")
    assert [(each.status, each.passes) for each in result.scenarios] == [("ok", True), ("no-solution", False)]


def test_each_margin_in_the_outcome_is_the_least_of_any_scenario_or_hydrant():
    case = town({"name": "Day"}, FIRE | {"fire": {"flow": "5 L/s", "at": ["A", "B"]}}) | {
        "max_velocity": "3 m/s"
    }
    case["links"][1]["diameter"] = "80 mm"
    findings = ask("answer", case=case, charts={})["report"]["outcome"]["findings"]
    assert findings[0].startswith("Fire at B — Every minimum is met")
    # 7 L/s in 80 mm runs at 1.393 m/s.
    assert findings[1].startswith(
        "Fire at A — Velocities in pipes are within the limit. The smallest margin is 1.61 m/s"
    )


def test_what_is_shut_off_is_idle_and_the_result_says_so():
    result = headloss.solve(
        town({"name": "B only", "links": [{"label": "To A", "closed": True}]}, {"name": "All"})
    )
    assert result.passes
    assert (result.scenarios[0].idle, result.scenarios[0].total_flow) == (["A"], pytest.approx(0.003))
    assert said(result, "idle") == [
        "B only — Closed links cut off the flow to A, so the demands and minimums there are ignored."
    ]
    assert not said(result, "cut-off")


def test_what_no_scenario_serves_is_in_doubt():
    case = town({"name": "Day", "links": [{"label": "To A", "closed": True}]})
    assert ask("answer", case=case, charts={})["report"]["outcome"]["is_in_doubt"]
    case["scenarios"].append({"name": "Open"})
    assert not ask("answer", case=case, charts={})["report"]["outcome"]["is_in_doubt"]


def test_what_is_typed_shut_is_idle_only_if_some_scenario_opens_it():
    case = town({"name": "As typed"})
    case["links"][1]["closed"] = True
    assert headloss.solve(case).passes is False
    case["scenarios"].append({"name": "Open", "links": [{"label": "To A", "closed": False}]})
    assert headloss.solve(case).passes


def test_a_scenario_that_would_fail_at_the_largest_unknown_is_in_doubt():
    high = {"name": "High", "minimum_pressure": "60 m", "links": [{"label": "To A", "closed": True}]}
    case = town(high, {"name": "Low", "links": [{"label": "To B", "closed": True}]}, source="?")
    assert not said(headloss.solve(case), "fails-at-largest")
    case["nodes"][2]["maximum_pressure"] = "50 m"
    (doubt,) = said(headloss.solve(case), "fails-at-largest")
    # High needs 30 m and its losses at the tank, which leaves A at 68 m and more.
    assert doubt.startswith("Low — This scenario passes at the pressure or pump head that it needs")
    assert "A: the static pressure is 69" in doubt
    assert ask("answer", case=case, charts={})["report"]["outcome"]["is_in_doubt"]


def test_a_scenario_that_shuts_off_every_minimum_of_an_unknown_says_so():
    case = town({"name": "Day"}, {"name": "Off", "links": [{"label": "Main", "closed": True}]}, source="?")
    assert headloss.solve(case).message.startswith("Off — This scenario's closed links cut off every minimum")


def test_a_roughness_that_hazen_williams_cannot_use_is_in_doubt():
    (doubt,) = said(
        headloss.solve(town({"name": "New"}, {"name": "Old", "roughness": "2 mm"})), "unused-input"
    )
    assert doubt.startswith("Old — The scenario's roughness affects only the Darcy-Weisbach check")


def test_a_fire_with_one_unsolved_hydrant_governs_over_a_scenario_that_passes():
    case = town(
        {"name": "Tight", "minimum_pressure": "27 m"}, FIRE | {"fire": {"flow": "3 L/s", "at": ["A", "B"]}}
    )
    case["links"][2] = {"from": "J", "to": "B", "valve": {"type": "flow-control", "setting": "5 L/s"}}
    result = headloss.solve(case)
    assert [each.passes for each in result.scenarios] == [True, False]
    assert result.governing_scenario == "Fire"


def test_ready_made_old_pipe_is_rougher_than_the_typed_one_under_darcy_weisbach():
    case = town()
    del case["form"]
    for link in case["links"]:
        link |= {"c": None, "roughness": "3 mm"}
    new, old = headloss.solve(ask("edit", case=case, action="scenarios", set="new-old")["case"]).scenarios
    assert old.nodes[3].pressure < new.nodes[3].pressure


def test_a_node_that_no_link_could_feed_is_not_idle():
    case = town({"name": "x", "links": [{"label": "To A", "closed": True}]})
    case["links"][2] |= {"from": "B", "to": "J", "one_way": True}
    assert "No water can reach the demand at B" in headloss.solve(case).message


def test_a_hydrants_available_flow_is_where_a_minimum_is_just_met():
    at_a, at_b = headloss.solve(town(FIRE)).scenarios[0].hydrants
    assert at_b.pressure == pytest.approx((30 - loss(PIPE, 0.015) - loss(PIPE, 0.013)) * WEIGHT, rel=1e-3)
    assert (at_a.passes, at_b.passes) == (False, False)
    assert (at_a.limited_by, at_b.limited_by) == ("A", "B")
    assert loss(PIPE, 0.005 + at_a.available_flow) + loss(PIPE, 0.002 + at_a.available_flow) == pytest.approx(
        24, abs=2e-3
    )
    assert loss(PIPE, 0.005 + at_b.available_flow) + loss(PIPE, 0.003 + at_b.available_flow) == pytest.approx(
        16, abs=2e-3
    )


@pytest.mark.parametrize("seed", range(examples(25)))
def test_a_little_more_than_the_available_flow_fails_at_the_node_named(seed):
    case = random_system(seed, is_plain=True)
    case["nodes"][-1]["elevation"] = "60 m"

    def with_fire(flow):
        fire = {"flow": f"{flow!r} m3/s", "at": [case["nodes"][-2]["id"]]}
        return headloss.solve(
            case | {"scenarios": [{"name": "Fire", "minimum_pressure": "10 m", "fire": fire}]}
        )

    (hydrant,) = with_fire(0.01).scenarios[0].hydrants
    if hydrant.available_flow:
        assert with_fire(0.999 * hydrant.available_flow).passes
    over = with_fire(1.001 * hydrant.available_flow + 1e-9)
    (limit,) = [node for node in over.nodes if node.id == hydrant.limited_by]
    assert limit.pressure < (limit.minimum_pressure or 0)


def test_a_flow_control_valve_limits_a_hydrant_and_one_beyond_it_fails_alone():
    case = town(FIRE | {"fire": {"flow": "4 L/s", "at": ["A", "B"]}})
    case["links"][2] = {"from": "J", "to": "B", "valve": {"type": "flow-control", "setting": "5 L/s"}}
    result = headloss.solve(case)
    at_a, at_b = result.scenarios[0].hydrants
    assert (result.passes, at_a.passes, at_b.passes, at_b.pressure) == (False, True, False, None)
    assert at_b.available_flow == pytest.approx(0.002, rel=1e-3)
    assert said(result, "no-solution")[0].startswith("Fire at B — Link J–B")


@pytest.mark.parametrize("change", [{"closed": True}, {"from": "B", "to": "J", "one_way": True}])
def test_a_hydrant_that_nothing_reaches_fails_and_has_no_flow_available(change):
    case = town(FIRE)
    case["links"][2] |= change
    at_b = headloss.solve(case).scenarios[0].hydrants[1]
    assert (at_b.passes, at_b.available_flow) == (False, 0)


def test_a_fire_needs_the_largest_unknown_of_its_hydrants():
    (fire,) = headloss.solve(town(FIRE, source="?")).scenarios
    needed = 14 + loss(PIPE, 0.015) + loss(PIPE, 0.013) - 30
    assert fire.unknown == pytest.approx(needed * WEIGHT, rel=1e-3)
    assert fire.governing_hydrant == "B"
    assert fire.hydrants[1].available_flow == pytest.approx(0.01, rel=1e-4)


def test_a_group_changes_field_by_field_and_one_way_of_giving_a_thing_replaces_another():
    case = town(
        {"name": "Set lower", "links": [{"label": "Valve", "valve": {"setting": "1 L/s"}}]},
        {
            "name": "Nozzle",
            "nodes": [{"id": "B", "emitter": {"flow": "0.5 L/s", "pressure": "1 m", "exponent": 0}}],
        },
    )
    case["nodes"][3] = {"id": "B", "elevation": "20 m", "emitter": {"k": "200 L/min/bar^0.5"}}
    case["links"][2] = {
        "from": "J",
        "to": "B",
        "label": "Valve",
        "valve": {"type": "flow-control", "setting": "2 L/s"},
    }
    assert [each.links[2].flow for each in headloss.solve(case).scenarios] == pytest.approx([0.001, 0.0005])


def test_old_pipe_is_still_old_after_the_one_tap_to_darcy_weisbach():
    case = town({"name": "New"}, {"name": "Old", "c": 90})
    before = headloss.solve(case)
    action = ask("answer", case=case, charts={})["report"]["verdict"]["action"]
    assert set(action["clear"]) == {"form", *(f"links[{at}].c" for at in range(3))}
    del case["form"]
    for at, link in enumerate(case["links"]):
        link |= {"c": None, "roughness": action["fill"][f"links[{at}].roughness"]}
    after = headloss.solve(case)
    for ours, darcy in zip(before.scenarios, after.scenarios, strict=True):
        assert darcy.nodes[3].pressure == pytest.approx(ours.nodes[3].darcy_pressure, rel=2e-3)
    assert said(after, "wall-assumed")[0].startswith("Old — ")


@pytest.mark.parametrize(
    ("scenarios", "field"),
    [
        ([{"name": "x"}, {"name": " x"}], "scenarios[1].name"),
        ([{"name": "x", "links": [{"label": "To C"}]}], "scenarios[0].links[0].label"),
        ([{"name": "x", "links": [{"label": "To A", "to": "C"}]}], "scenarios[0].links[0].to"),
        (
            [{"name": "x", "links": [{"label": "To A", "pump": {"head": "5 m"}}]}],
            "scenarios[0].links[0].length",
        ),
        ([{"name": "x", "nodes": [{"id": "A"}, {"id": "A"}]}], "scenarios[0].nodes[1].id"),
        ([{"name": "x", "fire": {"flow": "1 L/s", "at": ["A", "C"]}}], "scenarios[0].fire.at[1]"),
        ([{"name": "x", "fire": {"flow": "1 L/s", "at": ["A", "A"]}}], "scenarios[0].fire.at[1]"),
        ([{"name": "x", "demand_factor": -1}], "scenarios[0].demand_factor"),
        ([{"name": str(at)} for at in range(51)], "scenarios"),
        (
            [{"name": name, "fire": {"flow": "1 L/s", "at": ["A"] * 101}} for name in "xy"],
            "scenarios[1].fire.at",
        ),
    ],
)
def test_a_scenario_that_cannot_be_meant_is_refused_with_its_field(scenarios, field):
    with pytest.raises(headloss.InputError) as refusal:
        headloss.solve(town(*scenarios))
    assert refusal.value.field == field


def test_an_unfinished_scenario_is_named():
    result = headloss.solve(town({"name": "Fire", "fire": {"flow": "1 L/s"}}))
    assert (result.status, result.message) == (
        "need-more",
        "Fire — Choose the hydrants: the nodes where the fire flow is applied.",
    )


def test_a_chart_and_the_export_are_of_the_scenario_that_is_named(tmp_path, capsys):
    case = town({"name": "Day"}, FIRE)
    assert headloss.chart("nodes", case)["title"] == "Nodes · Fire at B"
    assert headloss.chart("nodes", case, scenario="Day")["title"] == "Nodes · Day"
    (file := tmp_path / "case.json").write_text(json.dumps(case))
    assert main(["export", str(file), "--hydrant", "A"]) == 0
    printed = capsys.readouterr()
    assert ["A", "12", "12"] in [line.split() for line in printed.out.splitlines()]
    assert "one scenario: Fire at A." in printed.err
    assert main(["export", str(file), "--scenario", "Night"]) == 2
    assert "Day and Fire" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"scenario": "Night"}, "No scenario is called “Night”. Choose from: Day and Fire."),
        ({"hydrant": "H9"}, "No hydrant is called “H9”. Choose from: A and B."),
        ({"scenario": "Day", "hydrant": "A"}, "Day — No hydrant is called “A”. There are none"),
    ],
)
def test_a_missing_scenario_or_hydrant_is_refused_as_such(options, words):
    with pytest.raises(headloss.InputError, match=words):
        headloss.chart("nodes", town({"name": "Day"}, FIRE), **options)


def test_the_pump_chart_has_a_system_curve_for_each_scenario():
    nodes = [
        {"id": "S", "elevation": "0 m", "pressure": "0 m"},
        {"id": "T", "elevation": "20 m", "pressure": "0 m"},
    ]
    links = [
        {"from": "S", "to": "P", "pump": {"curve": [["10 L/s", "30 m"]]}},
        {"from": "P", "to": "T", **PIPE},
    ]
    scenarios = [{"name": "New"}, {"name": "Old", "c": 90}]
    case = {"kind": "system", "form": "epanet", "nodes": nodes, "links": links, "scenarios": scenarios}
    new, old, pump = headloss.chart("system-curve", case)["lines"]
    assert [each["label"] for each in (new, old, pump)] == ["New", "Old", "Pump"]
    for curve, c in ((new, 130), (old, 90)):
        assert curve["x"][0] < 0.1
        assert curve["y"] == pytest.approx(
            [20 + loss(PIPE | {"c": c}, x / 1000) for x in curve["x"]], rel=1e-4
        )


@pytest.fixture
def one_step_at_a_time(monkeypatch):
    monkeypatch.setattr(desk, "_FIRST_SECONDS", -1)
    monkeypatch.setattr(desk, "_LATER_SECONDS", -1)
    monkeypatch.setattr(desk.DESK, "_works", [])


@pytest.mark.usefixtures("one_step_at_a_time")
def test_the_page_gets_the_scenario_on_screen_first_and_no_pass_until_all_are_solved():
    case, charts = town(FIRE, {"name": "Day"}), {"nodes": {}, "scenarios": {}, "hydrants": {}}
    first = ask("answer", case=case, charts=charts, shown={"scenario": "Day"}, whole=True)
    assert first["report"]["headway"] == {"done": 1, "total": 5}
    assert first["charts"]["nodes"]["title"] == "Nodes · Day"
    assert (first["report"]["outcome"]["brief"], first["result"]["passes"]) == ("Checking…", None)
    assert [ask("advance", case=case)["done"] for _step in range(4)] == [2, 3, 4, 5]
    last = ask("answer", case=case, charts=charts, shown={"scenario": "Gone"}, whole=True)
    assert (last["report"]["headway"], last["report"]["shown"]) == (
        None,
        {"scenario": "Fire", "hydrant": "B"},
    )
    assert last["result"] == headloss.solve(case).to_dict()
    picked = ask("answer", case=case, charts=charts, shown=last["charts"]["hydrants"]["picks"][0])
    assert picked["charts"]["nodes"]["title"] == "Nodes · Fire at A"


@pytest.mark.usefixtures("one_step_at_a_time")
def test_more_long_cases_at_once_than_are_kept_all_finish():
    cases = [town(FIRE) | {"title": str(number)} for number in range(7)]
    for case in cases:
        ask("answer", case=case, charts={})
    assert ask("advance", case=cases[0]) == {"done": 4, "total": 4}
    assert ask("answer", case=cases[0], charts={})["report"]["headway"] is None


def test_one_action_puts_a_valve_after_a_node_whichever_way_its_links_are_typed():
    case = town()
    case["links"][2] |= {"from": "B", "to": "J"}
    edited = ask("edit", case=case, action="valve", node="J", type="pressure-reducing")
    assert edited["field"] == "links[3].valve.setting"
    ends = [(link["from"], link["to"]) for link in edited["case"]["links"]]
    assert ends == [("Tank", "J"), ("J out", "A"), ("B", "J out"), ("J", "J out")]
    edited["case"]["links"][3]["valve"]["setting"] = "30 m"
    assert headloss.solve(edited["case"]).nodes[2].grade == pytest.approx(40 - loss(PIPE, 0.002))


def test_at_a_dead_end_it_goes_before_the_node():
    edited = ask("edit", case=town(), action="valve", node="B", type="break-pressure")["case"]
    assert headloss.solve(edited).nodes[3].pressure == pytest.approx(0, abs=0.01)


@pytest.mark.parametrize(
    ("which", "names"),
    [
        ("day-peak-fire", ["Average day", "Peak hour", "Fire"]),
        ("new-old", ["New pipe", "Old pipe"]),
        ("zones", ["To A", "To B"]),
    ],
)
def test_each_ready_made_set_solves_even_when_added_twice(which, names):
    once = ask("edit", case=town(), action="scenarios", set=which)["case"]
    twice = ask("edit", case=once, action="scenarios", set=which)["case"]
    assert [each.name for each in headloss.solve(twice).scenarios] == [
        *names,
        *(f"{each} 2" for each in names),
    ]


def test_zones_need_labels():
    case = town()
    del case["links"][1]["label"]
    assert "Give a label" in ask("edit", case=case, action="scenarios", set="zones")["problem"]
