"""What the diagram is told, and the x and y that place a node in it and on EPANET's map."""

import pint
import pytest

import headloss
from headloss import bridge
from headloss.cases.inputs import read_case
from headloss.kinds.system.kind import KIND
from headloss.kinds.system.reading.case import read_system
from tests.core.tables.test_system_tables import pasted


def pipe(start, end, diameter="100 mm", **more):
    return {"from": start, "to": end, "length": "100 m", "diameter": diameter, "c": "120", **more}


def line(*places, **more):
    """From R by A to B, each with its x and y, if it is given any."""
    nodes = [{"id": "R", "pressure": "30 m"}, {"id": "A"}, {"id": "B", "draw": "10 L/s"}]
    for node, place in zip(nodes, places, strict=False):
        node |= dict(zip("xy", place, strict=False))
    return {"kind": "system", "nodes": nodes, "links": [pipe("R", "A"), pipe("A", "B")], **more}


def answer(case):
    return bridge.answer(case, {"diagram": {}})


def drawn(case):
    return answer(case)["charts"]["diagram"]


def places(case):
    diagram = drawn(case)
    return diagram.place_unit, [(spot.x, spot.y) for spot in diagram.nodes]


def on_map(case):
    section = bridge.export(case)["text"].split("[COORDINATES]")[1].split("[")[0]
    rows = [row.split() for row in section.splitlines() if row.strip() and not row.startswith(";")]
    return {name: (float(x), float(y)) for name, x, y in rows}


def test_bare_numbers_stay_as_they_are():
    case = line((0, -2.5), ("512345.67", "4567890"))
    assert places(case) == ("", [(0, -2.5), (512345.67, 4567890), (None, None)])


def test_a_bare_number_is_in_the_unit_of_the_first_coordinate_that_has_one():
    case = line(("5", 7), ("12 ft", "3.048 m"), ("24 in", "-1"), decimal=".")
    assert places(case) == ("ft", [(5, 7), (12, 10), (2, -1)])


@pytest.mark.parametrize(("decimal", "expected"), [(",", (1.25, 1250)), (".", (1250, 1.25))])
def test_the_decimal_mark_holds(decimal, expected):
    assert places(line(("1,250", "1.250 m"), decimal=decimal))[1][0] == expected


def test_to_the_library_a_number_is_in_metres_and_a_quantity_has_its_unit():
    case = line(("1 ft", 3.048), (pint.UnitRegistry().Quantity(2, "yd"), 0))
    plan = read_system(read_case(case, KIND.fields, numbers_in_si=True)).typed.plan
    assert plan.points == {0: (1, 10), 1: (6, 0)}
    assert headloss.system(nodes=case["nodes"], links=case["links"]).status == "ok"


def test_they_change_no_result_nor_its_units():
    plain, placed = line(), line(*[(f"{at} ft", f"{at} mi") for at in range(1, 4)])
    placed["nodes"] += [{"id": f"N{at}", "x": "1 ft", "y": "1 ft"} for at in range(3)]
    plain["nodes"] += [{"id": f"N{at}"} for at in range(3)]
    for part in ("units", "report", "warnings", "working"):
        assert answer(placed)[part] == answer(plain)[part]


def test_one_alone_is_not_used_and_that_is_said():
    case = line((0, 0), ("5",))
    assert places(case)[1][1] == (None, None)
    (warning,) = answer(case)["warnings"]
    assert "Only one of x and y is entered for A" in str(warning)


def test_a_scenario_cannot_move_a_node():
    case = line(scenarios=[{"name": "Moved", "nodes": [{"id": "A", "y": "3"}]}])
    assert [error["field"] for error in answer(case)["errors"]] == ["scenarios[0].nodes[0].y"]


@pytest.mark.parametrize("text", ["3 psi", "north", "?", "1e99"])
def test_what_is_no_coordinate_is_refused(text):
    assert [error["field"] for error in answer(line((text, "0")))["errors"]] == ["nodes[0].x"]


def test_epanet_gets_the_places_and_the_rest_go_near_them():
    assert on_map(line((0, 10), (), (40, 30))) == {"R": (0, 10), "A": (20, 20), "B": (40, 30)}
    x, y = on_map(line(("500000 m", "9000 m"), ("500010 m", "9000 m")))["B"]
    assert 0 < abs(x - 500010) + abs(y - 9000) < 20


@pytest.mark.parametrize(
    ("headings", "unit"),
    [
        ("X\tY", ""),
        ("X-Coord\tY-Coord", ""),
        ("Easting\tNorthing", ""),
        ("Easting (m)\tNorthing (m)", " m"),
        ("x (ft)\ty (ft)", " ft"),
        ("Este\tNorte", ""),
    ],
)
def test_a_table_of_nodes_may_have_them(headings, unit):
    reply = pasted(f"Node\t{headings}\tElevation (m)\nA\t512345.6\t-20\t7")
    assert reply["case"]["nodes"] == [
        {"id": "A", "x": f"512345.6{unit}", "y": f"-20{unit}", "elevation": "7 m"}
    ]
    assert not reply.get("notes")


def test_what_fails_in_a_link_marks_the_link_and_no_node():
    # 10 L/s is 1.27 m/s in 100 mm, and 1.99 m/s in 80 mm.
    diagram = drawn(line(max_velocity="1.5 m/s") | {"links": [pipe("R", "A"), pipe("A", "B", "80 mm")]})
    assert [link.is_failing for link in diagram.links] == [False, True]
    assert not any(node.is_failing for node in diagram.nodes)
    assert [(link.flow, link.size) for link in diagram.links] == [("10", "100 mm"), ("10", "80 mm")]


def test_each_sort_of_node_has_its_symbol():
    nodes = {
        "reservoir": {"pressure": "0 m", "elevation": "30 m"},
        "pressure": {"pressure": "30 m"},
        "supply": {"supply": {"static": "30 m", "residual": "20 m", "flow": "20 L/s"}},
        "inflow": {"draw": "-1 L/s"},
        "sprinkler": {"emitter": {"k": "80 L/min/bar^0.5"}},
        "demand": {"draw": "9 L/s"},
    }
    case = {
        "kind": "system",
        "nodes": [{"id": id, "elevation": "0 m", **node} for id, node in nodes.items()],
        "links": [pipe(id, "Hub") for id in nodes],
    }
    assert [node.symbol for node in drawn(case).nodes] == [*nodes, ""]
