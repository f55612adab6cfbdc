"""Ground profiles in both kinds: each check holds at a point as it would at a node there."""

import random
from itertools import pairwise

import pytest

import headloss
from tests.core.kinds.pipeline.test_epanet import solve_in_epanet
from tests.core.kinds.system.by_hand import loss
from tests.core.quick import examples

WEIGHT = 998.2 * 9.80665
PIPE = {"diameter": "70 mm", "c": 120}
RIDGE = [(300, 40), (700, 70), (1000, 15)]


def typed(points):
    return [[f"{distance} m", f"{elevation} m"] for distance, elevation in points]


def system(points, source="0 m", **more):
    nodes = [
        {"id": "Tank", "elevation": "100 m", "pressure": source},
        {"id": "Tap", "elevation": "30 m", "draw": "4 L/s", "minimum_pressure": "5 m"},
    ]
    link = {"from": "Tank", "to": "Tap", "length": "1200 m", **PIPE, "profile": typed(points), **more}
    return {"kind": "system", "form": "epanet", "nodes": nodes, "links": [link]}


def line(points, **more):
    section = {"length": "1200 m", **PIPE, "elevation": "30 m", "profile": typed(points), **more}
    ends = {"inlet": {"elevation": "100 m", "pressure": "0 m"}, "outlet": {"pressure": "?"}}
    return {"kind": "pipeline", "form": "epanet", "flow": "4 L/s", **ends, "sections": [section]}


def with_nodes(points, source="0 m", **more):
    case, stops = system([], source), [(0, "Tank"), *((x, f"P{x}") for x, _z in points), (1200, "Tap")]
    case["nodes"] += [{"id": f"P{x}", "elevation": f"{z} m"} for x, z in points]
    case["links"] = [
        {"from": a, "to": b, "length": f"{end - start} m", **PIPE, **more}
        for (start, a), (end, b) in pairwise(stops)
    ]
    return case


def failures(result):
    return {each.code for each in result.warnings if each.role == "failure"}


@pytest.mark.parametrize("seed", range(examples(80)))
def test_a_point_is_checked_as_a_node_there_would_be(seed):
    chance = random.Random(seed)
    points = [(x, chance.randint(-10, 92)) for x in sorted(chance.sample(range(50, 1150), 4))]
    rating, source = f"{chance.randint(70, 130)} m", chance.choice(["0 m", "?"])
    surveyed = headloss.solve(system(points, source, rating=rating))
    split = headloss.solve(with_nodes(points, source, rating=rating))
    assert (surveyed.passes, surveyed.darcy_passes) == (split.passes, split.darcy_passes)
    assert failures(surveyed) == failures(split)
    assert surveyed.unknown == pytest.approx(split.unknown, abs=1)
    pressures = [node.pressure for node in split.nodes]
    link = surveyed.links[0]
    assert (link.lowest_pressure, link.highest_pressure) == pytest.approx(
        (min(pressures), max(pressures)), abs=1
    )
    if source != "?":
        assert headloss.solve(line(points, rating=rating)).passes == split.passes


def test_a_failure_says_where_it_is():
    (vacuum,) = headloss.solve(system([(700, 88)])).warnings
    assert vacuum.message.startswith("Link Tank–Tap, 700 m from its start: the pressure is 4.1")
    (burst,) = headloss.solve(system(RIDGE, rating="80 m")).warnings
    assert burst.message.startswith("Link Tank–Tap, 1000 m from its start: the static pressure is 85 m")


def test_a_summit_that_breaks_the_column_leaves_a_line_with_no_solution():
    result = headloss.solve(line([(700, 99)]))
    assert result.status == "no-solution"
    assert result.message.startswith("Section 1, 700 m from its start: the liquid column separates.")


def test_a_negative_minimum_at_an_end_allows_a_siphon_along_the_pipe():
    case = system([(700, 88)])
    case["nodes"][1]["minimum_pressure"] = "-5 m"
    assert headloss.solve(case).passes
    case["nodes"][1]["minimum_pressure"] = "-3 m"
    assert not headloss.solve(case).passes


def test_a_pump_that_cannot_fill_a_summit_of_the_profile_is_named():
    case = system([(700, 125)])
    case["nodes"].append({"id": "Out", "elevation": "100 m"})
    case["links"][0]["from"] = "Out"
    case["links"].append({"from": "Tank", "to": "Out", "pump": {"curve": [["4 L/s", "15 m"]]}})
    (said,) = [each.message for each in headloss.solve(case).warnings if each.code == "cannot-fill"]
    assert "5 m under the summit (Link Out–Tap, 700 m from its start)" in said


@pytest.mark.parametrize("make", [system, line])
def test_the_export_has_a_junction_at_each_point(make, tmp_path):
    heads, _flows = solve_in_epanet(make([(0, 100), *RIDGE, (1200, 30)]), tmp_path)
    for number, (distance, _elevation) in enumerate(RIDGE, 1):
        grade = 100 - loss({"length": f"{distance} m", **PIPE}, 0.004)
        assert heads[f"J1.{number}"] == pytest.approx(grade, abs=0.01)


@pytest.mark.parametrize("make", [system, line])
def test_the_chart_has_the_pipe_the_static_line_the_rating_and_the_summits(make):
    chart = headloss.chart("profile", make([*RIDGE, (1100, 15.2), (1150, 15)], rating="90 m"))
    lines = {each["label"]: each for each in chart["lines"]}
    assert lines["Pipe"]["y"] == [100, 40, 70, 15, 15.2, 15, 30]
    assert set(lines["Static"]["y"]) == {100}
    assert lines["Rating"]["y"] == pytest.approx([z + 90 for z in lines["Pipe"]["y"]])
    assert [(each["x"], each["y"]) for each in chart["points"] if each["small"]] == [(700, 70)]
    assert "The summit at 700 m needs an air valve." in chart["caption"]


def test_the_chart_follows_a_pipe_that_is_typed_against_its_flow():
    case = system([(1200 - x, z) for x, z in reversed(RIDGE)], **{"from": "Tap", "to": "Tank"})
    ours, forward = (headloss.chart("profile", each)["lines"] for each in (case, system(RIDGE)))
    assert [[*each["x"], *each["y"]] for each in ours] == [
        pytest.approx([*each["x"], *each["y"]]) for each in forward
    ]


def test_a_long_survey_is_drawn_with_few_points_but_its_extremes():
    points = [(at / 20, 50 if at == 7777 else 30 + at % 2) for at in range(20_000)]
    (pipe,) = [each for each in headloss.chart("profile", system(points))["lines"] if each["label"] == "Pipe"]
    assert len(pipe["x"]) < 700
    assert 50 in pipe["y"]


@pytest.mark.parametrize(
    ("case", "field"),
    [
        (system([(1300, 5)]), "links[0].profile[0][0]"),
        (system([(700, 5), (300, 5)]), "links[0].profile[1][0]"),
        (system([(1, 1)] * 20_001), "links[0].profile"),
        (line(RIDGE, length="?"), "sections[0].length"),
    ],
)
def test_a_profile_that_cannot_be_right_is_refused(case, field):
    with pytest.raises(headloss.InputError) as refusal:
        headloss.solve(case)
    assert refusal.value.field == field


def test_the_limit_of_points_is_for_the_whole_case():
    case = system([(1, 1)] * 10_001)
    case["links"] *= 2
    with pytest.raises(headloss.InputError, match="20,000 profile points"):
        headloss.solve(case)


def test_a_profile_needs_the_elevations_of_its_ends():
    level = system(RIDGE)
    for node in level["nodes"]:
        del node["elevation"]
    assert headloss.solve(level).status == headloss.solve(line(RIDGE, elevation="")).status == "need-more"


@pytest.mark.parametrize("make", [system, line])
def test_a_survey_on_another_datum_than_its_ends_is_in_doubt(make):
    def doubts(points):
        return [each.role for each in headloss.solve(make(points)).warnings if each.code == "levels-differ"]

    assert doubts([(0, 0), (1200, -70)]) == ["doubt", "doubt"]
    assert doubts([(0, 80), (1200, 29)]) == []


def test_a_tank_may_be_drawn_down_below_the_first_point_of_its_survey():
    low = {"name": "Low", "nodes": [{"id": "Tank", "elevation": "99.5 m"}]}
    assert headloss.solve(system([(0, 100), *RIDGE]) | {"scenarios": [low]}).passes
