"""Rows that are written for the user: from a form, a pipeline, or a spreadsheet."""

import pytest

import headloss
from headloss import bridge
from headloss.kinds import kind_named
from headloss.kinds.system.examples import SPRINKLER_FORMS

UNITS = {
    "length": "m",
    "diameter": "mm",
    "elevation": "m",
    "pressure": "kPa",
    "draw": "L/s",
    "k": "L/min/√bar",
}
LINES = kind_named("pipeline").examples().worked


def pasted(text, of="links", decimal="."):
    return bridge.system({"decimal": decimal}, {"text": text, "of": of, "units": UNITS})


def written(**changes):
    return bridge.system({"kind": "sprinklers", **SPRINKLER_FORMS["us"], **changes})


@pytest.mark.parametrize(("layout", "links"), [("tree", 4 + 16), ("grid", 4 + 20 + 3)])
def test_a_layout_has_its_pipes_and_the_farthest_head_governs_a_tree(layout, links):
    case = written(layout=layout, lines="4", heads="4", open_lines="2", open_heads="3")["case"]
    assert len(case["links"]) == links
    assert [node["id"] for node in case["nodes"] if "emitter" in node] == ["C2", "C3", "C4", "D2", "D3", "D4"]
    assert headloss.solve({"kind": "system", **case}).governing in (
        ["D4"] if layout == "tree" else ["C3", "C4", "D3", "D4"]
    )


@pytest.mark.parametrize("change", [{"lines": "2.5"}, {"open_heads": "9"}, {"line_sizes": "big"}, {"k": ""}])
def test_the_form_names_a_bad_field(change):
    assert written(**change)["field"] == next(iter(change))


@pytest.mark.parametrize("line", LINES, ids=lambda case: case["title"])
def test_a_pipeline_continues_as_a_system_with_the_same_answer(line):
    before, after = headloss.solve(line), headloss.solve(bridge.system(line)["case"])
    assert after.nodes[0].inflow == pytest.approx(before.inlet_flow, rel=1e-5)
    assert [node.grade for node in after.nodes[1 : len(before.sections) + 1]] == pytest.approx(
        [section.grade for section in before.sections], abs=1e-3
    )


def test_links_paste_by_their_headings_and_what_is_left_is_said():
    reply = pasted(
        "Pipe\tFrom node\tTo node\tL (ft)\tDia (in)\tC\tFlow (gpm)\tYear\nP1\t1\tJ 2\t300\t6\t120\t50\t1970"
    )
    assert reply["case"]["links"] == [
        {"from": "1", "to": "J 2", "label": "P1", "length": "300 ft", "diameter": "6 in", "c": "120"}
    ]
    assert reply["notes"][0] == "Columns not used: “Flow (gpm)” and “Year”."


def test_rows_with_no_headings_take_the_forms_order_and_units():
    assert pasted("A\tB\t12,5\t100\t120\nB\tC\t40\t80\t120", decimal=",")["case"]["links"][0] == {
        **{"from": "A", "to": "B", "length": "12,5 m", "diameter": "100 mm", "c": "120"}
    }
    assert pasted("A\t10\t?\nB\t4\t\t-2", "nodes")["case"]["nodes"] == [
        {"id": "A", "elevation": "10 m", "pressure": "?"},
        {"id": "B", "elevation": "4 m", "draw": "-2 L/s"},
    ]


def test_nodes_paste_by_their_headings():
    reply = pasted("Node\tElevation (ft)\tK (gpm/√psi)\tMin pressure (psi)\nS1\t22\t5.6\t7")
    assert reply["case"]["nodes"] == [
        {"id": "S1", "elevation": "22 ft", "emitter": {"k": "5.6 gpm/√psi"}, "minimum_pressure": "7 psi"}
    ]


@pytest.mark.parametrize(
    "text",
    [
        "A\tB\t1\t2\t3\t4",
        "Node\tElevation (furlongz)\nA\t3",
        "Node\tDemand_gpm\nA\t3",
        "From\tTo\n" + "a\tb\n" * 2001,
    ],
)
def test_a_paste_that_would_be_a_guess_is_refused_or_keeps_its_own_unit(text):
    reply = pasted(text)
    assert "case" not in reply or reply["case"]["nodes"] == [{"id": "A", "draw": "3 gpm"}]
