"""The sprinkler form: its rows, its working, and opening it again."""

import json
from itertools import product

import pytest

import headloss
from headloss import bridge
from headloss.kinds.system.examples import SPRINKLER_FORMS
from tests.core.kinds.system.sprinklers import by_hand
from tests.core.kinds.system.sprinklers.forms import (
    BLANK,
    GPM,
    PSI,
    ask,
    facts,
    flowing,
    link,
    node,
    opening,
    planned,
    written,
)


def heads(text):
    """As in `B3 C3-6`."""
    runs = [(run[0], *map(int, run[1:].split("-"))) for run in text.split()]
    return [f"{line}{number}" for line, *ends in runs for number in range(ends[0], ends[-1] + 1)]


def test_a_tree_agrees_with_a_hand_calculation():
    # NFPA 13's own example: 1500 ft² at 120 ft² a head is 13 heads, with 4 on a line at 12 ft.
    case = written()
    assert flowing(case) == heads("B3 C3-6 D3-6 E3-6")
    flow, pressure = by_hand.tree([{3, 4, 5, 6}] * 3 + [{3}, set()], least_flow=0.15 * 120)
    result = headloss.solve(case)
    assert result.passes
    assert result.total_flow / GPM == pytest.approx(flow + 250, abs=0.05)
    assert result.unknown / PSI == pytest.approx(pressure, abs=0.03)
    assert result.supply_margin / PSI == pytest.approx(by_hand.supply_gives(flow + 250) - pressure, abs=0.04)


def test_a_grid_keeps_the_most_demanding_of_every_position():
    plan = planned(
        layout="grid", lines="9", heads="12", far_main_size="2-1/2 in sch 40", design_area="1650 ft²"
    )
    needs = {}
    for start, inset in product(range(1, 9), range(2)):
        ids = heads(f"G{start + inset}-{start + inset + 3} H{start}-{start + 4} I{start}-{start + 4}")
        needs[start, inset] = by_hand.grid("ABCDEFGHI", 12, ids, 18, far_main=2.469)[1], ids
    start, inset = max(needs, key=needs.get)
    assert 1 < start < 8
    assert flowing(plan["case"]) == needs[start, inset][1]
    rows = plan["positions"]["rows"]
    assert [row["cells"][1]["value"] for row in rows] == pytest.approx(
        [needs[each, inset][0] for each in range(1, 9)], abs=0.03
    )
    assert [row["is_marked"] for row in rows] == [each == start for each in range(1, 9)]


@pytest.mark.parametrize(
    ("changes", "expected", "said"),
    [
        ({"design_area": "1440 ft²"}, "C3-6 D3-6 E3-6", "last 3 branch lines has 4"),
        ({"design_area": "133.7804 m²"}, "C3-6 D3-6 E3-6", "last 3 branch lines has 4"),
        ({"heads": "3"}, "A1 B1-3 C1-3 D1-3 E1-3", "shorter than the design area"),
        ({"lines": "2", "heads": "9"}, "A3-8 B3-9", "too few branch lines"),
        ({"design_area": "200 ft²"}, "E5-6", "The last branch line has 2"),
        ({"hazard": "extra-1", "head_spacing": "10 ft"}, "A1 B1-6 C1-6 D1-6 E1-6", "The next line has 1"),
    ],
)
def test_the_shape_of_the_area(changes, expected, said):
    plan = planned(**changes)
    assert flowing(plan["case"]) == heads(expected)
    assert said in facts(plan["working"])["Shape of the design area"]


@pytest.mark.parametrize("density", ["5 mm/min", "5 L/min/m²"])
def test_typed_metric_figures_override_the_hazard(density):
    typed = {"design_density": density, "design_area": "72 m²", "hose_allowance": "0 L/min"}
    case = written(BLANK | {"units": "si", "decimal": ","}, head_spacing="4 m", **typed)
    assert len(flowing(case)) == 6
    assert node(case, "E6")["minimum_flow"] == "60 L/min"
    assert "draw" not in node(case, "Source")


@pytest.mark.parametrize("typed", ["7 psi", None])
def test_the_minimum_pressure_governs_a_light_hazard(typed):
    plan = planned(hazard="light", minimum_pressure=typed)
    # 0.1 × 120 = 12 gpm needs only 4.6 psi, and 5.6 √7 = 14.82.
    assert (
        facts(plan["working"])["Each sprinkler needs"] == "14.82 gpm at 7 psi. The minimum pressure governs."
    )
    lowest = min(each.discharge for each in headloss.solve(plan["case"]).nodes if each.discharge)
    assert lowest / GPM == pytest.approx(14.82, abs=0.01)


@pytest.mark.parametrize(("units", "layout"), list(product(("us", "si"), ("tree", "grid"))))
def test_it_opens_on_a_design_that_passes_with_no_warning(units, layout):
    case = written(BLANK | {"units": units, "decimal": ","}, layout=layout)
    answer = ask(op="answer", case=case, charts={})
    assert answer["report"]["outcome"]["brief"] == "Passes"
    assert {warning["role"] for warning in answer["warnings"]} <= {"advice"}


def test_a_grid_is_drawn_as_one_with_its_supply_beneath():
    case = written(layout="grid", end_length="6 ft")
    places = {each["id"]: tuple(float(each[axis].split()[0]) for axis in "xy") for each in case["nodes"]}
    assert [places[id] for id in ("A", "A1", "C2", "Ex")] == [(0, 0), (6, 0), (18, 20), (72, 40)]
    assert len(set(places.values())) == len(places)
    assert all(places[id][1] < 0 for id in ("Source", "Inlet", "Riser base", "Riser top"))


def test_the_underground_takes_up_what_the_riser_does_not_rise():
    case = written(riser={"length": "14 ft", "diameter": "4 in sch 10"})
    assert [node(case, id)["elevation"] for id in ("Source", "Riser base", "Riser top")] == [
        "0 ft",
        "4 ft",
        "18 ft",
    ]


@pytest.mark.parametrize(
    ("changes", "place", "words"),
    [
        ({"lines": "2"}, "design_area", "needs 13 sprinklers, but the layout has only 12, covering 1440 ft²"),
        ({"lines": "41"}, "lines", "at most 40"),
        ({"open_lines": "2"}, "open_lines", "design area determines"),
        ({"hazard": None, "minimum_flow": "20 gpm", "open_lines": "6"}, "open_lines", "only 5 branch lines"),
        ({"hazard": None, "minimum_flow": "20 gpm", "open_heads": "7"}, "open_heads", "only 6 sprinklers"),
        ({"coverage": "100 ft²"}, "coverage", "spacing and the line spacing determine"),
        ({"design_density": "0.15 gpm"}, "design_density", "0.15 gpm/ft²"),
        ({"design_density": "6 gpm/ft²"}, "design_density", "at most"),
        ({"hazard": "other", "design_area": "900 ft²"}, "design_density", "Enter the design density"),
        (
            {"supply": {"static": "60 psi", "residual": "70 psi", "flow": "900 gpm"}},
            "supply.residual",
            "static",
        ),
        ({"supply": {"static": "60 psi"}}, "supply.residual", "Fill in this field"),
        ({"riser": {"fittings": "E"}}, "riser.diameter", "Fill in this field"),
        ({"riser": {"diameter": "1 in sch 40", "fittings": "BV"}}, "riser.fittings", "NFPA 13"),
        ({"riser": {"diameter": "4 in", "length": "9 ft"}, "underground": None}, "riser.length", "9 ft"),
        ({"riser": None, "feed_length": None}, "feed_length", "or add a riser"),
        ({"riser": None, "feed_length": "10 ft"}, "feed_length", "sprinkler height, 18 ft"),
        ({"backflow": {"loss": "8 psi", "at": "750 gpm"}}, "backflow.at", ""),
        ({"line_sizes": "2 in sch 40; big"}, "line_sizes", "big"),
    ],
)
def test_a_contradiction_names_its_field(changes, place, words):
    plan = planned(**changes)
    [error] = plan["answer"]["errors"]
    assert (error["field"], "case" in plan) == (place, False)
    assert words in error["reason"]


def test_with_no_feed_main_the_first_size_is_the_cross_mains():
    case = written(feed_length=None, main_sizes="4 in sch 10; 3 in sch 10")
    assert [link(case, *ends)["diameter"][0] for ends in ("AB", "BC", "DE")] == ["4", "3", "3"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, None),
        ({"line_sizes": "1-1/2 in sch 40; 1-1/4 in"}, "inside diameters: “1-1/4 in”."),
        ({"line_sizes": "1 in sch 40; 2 in sch 40"}, "from the main outward"),
        ({"head_spacing": "16 ft", "line_spacing": "8 ft"}, "at most 15 ft apart"),
        ({"head_spacing": "4.6 m", "line_spacing": "2.6 m"}, None),
    ],
)
def test_a_likely_slip_is_remarked_on(changes, words):
    remarks = planned(**changes)["remarks"]
    assert [words in each for each in remarks] == ([True] if words else [])


def test_a_design_has_no_supply_margin_until_a_flow_test_is_typed():
    assert "supply" not in opening(BLANK)["form"]
    assert headloss.solve(written(supply=None)).supply_margin is None
    assert headloss.solve(written()).supply_margin > 0


def test_own_rows_show_the_area_per_head_that_they_are_held_to():
    form = {"kind": "sprinklers", "units": "us", "layout": "own-rows", "hazard": "light"}
    assert (
        ask(op="sprinklers", case=written(), form=form)["answer"]["report"]["computed"]["coverage"] == "120"
    )


def test_the_largest_grid_is_a_case_and_sends_its_working_first():
    form = opening(BLANK)["form"] | {"layout": "grid", "lines": "40", "heads": "40"}
    first = ask(op="sprinklers", case=BLANK, form=form)
    assert (first["headway"]["done"], len(first["working"])) == (0, 7)
    case = bridge.system(form | {"hazard": "other", "minimum_flow": "18 gpm"})["case"]
    assert len(case["links"]) == 40 * 41 + 2 * 39 + 4


def test_a_form_with_no_design_area_writes_plain_pipes():
    form = SPRINKLER_FORMS["us"] | {"kind": "sprinklers", "layout": "grid", "lines": "5", "heads": "8"}
    case = bridge.system(form)["case"]
    assert (len(case["links"]), len(flowing(case))) == (54, 40)
    assert not any("fittings" in each for each in case["links"])


def test_writing_again_keeps_the_rest_of_the_case():
    own = {
        "title": "Shop",
        "project": "P-7",
        "temperature": "50 °F",
        "scenarios": [{"name": "Old", "c": "100"}],
    }
    first = written(layout="grid", hose_allowance="100 gpm") | own
    assert opening(first)["losses"] == []
    assert written(first) == first
    second = written(first, hazard="ordinary-2")
    assert second.items() >= own.items()
    assert (node(second, "E4")["minimum_flow"], node(second, "Source")["draw"]) == ("24 gpm", "100 gpm")


def test_it_says_which_rows_it_would_take_away():
    case = written(layout="grid")
    link(case, "A", "B")["diameter"] = "4 in sch 10"
    node(case, "Source")["supply"]["static"] = "90 psi"
    case["links"].remove(link(case, "Ax", "Bx"))
    case["links"].append({"from": "E", "to": "Hose valve", "length": "9 ft", "diameter": "2 in", "c": "120"})
    changed, added, removed = opening(case)["losses"]
    assert "A–B (Inside diameter) and Source (Supply)" in changed
    assert ("E–Hose valve" in added, "Ax–Bx" in removed) == (True, True)
    del case["sprinklers"]
    assert "all be replaced" in opening(case)["losses"][0]


def with_texts(case, texts):
    case = json.loads(json.dumps(case))
    for place, text in texts.items():
        *steps, last = (
            int(step) if step.isdigit() else step
            for step in place.replace("]", "").replace("[", ".").split(".")
        )
        holder = case
        for step in steps:
            holder = holder[step]
        holder[last] = text
    return case


def test_another_decimal_mark_or_other_units_change_nothing():
    case = written(line_sizes="2.067 in; 1.610 in", design_density="0.175 gpm/ft²", tees=None)
    needed = headloss.solve(case).unknown
    comma = with_texts(case, ask(op="decimal", case=case, mark=",")["texts"]) | {"decimal": ","}
    assert comma["sprinklers"]["line_sizes"] == "2,067 in; 1,610 in"
    readings = ask(op="answer", case=case | {"units": "si"}, charts={})["fields"]
    converted = {place: each["converted"] for place, each in readings.items() if "converted" in each}
    for other in (comma, with_texts(case, converted) | {"units": "si"}):
        assert opening(other)["losses"] == []
        assert headloss.solve(other).passes
        assert headloss.solve(written(other)).unknown == pytest.approx(needed, rel=1e-3)


def test_own_rows_take_a_basis_and_stay_as_they_are():
    case = written()
    del case["sprinklers"]
    form = {"kind": "sprinklers", "layout": "own-rows", "hazard": "light"}
    stated = ask(op="sprinklers", case=case, form=form)["case"]
    assert stated == case | {"sprinklers": {"layout": "own-rows", "hazard": "light"}}


def test_the_forms_c_does_not_choose_the_method():
    case = written(tees=None, riser=None, underground=None, backflow=None)
    del case["form"]
    for each in case["links"]:
        each["roughness"] = each.pop("c") and "0.1 mm"
    assert ask(op="answer", case=case, charts={})["fields"]["method"] == {"taken": "darcy-weisbach"}


def test_a_new_line_separates_sizes_as_a_semicolon_does():
    links = written(line_sizes="2 in sch 40\n1-1/2 in sch 40;\n1-1/4 in sch 40")["links"]
    assert links == written(line_sizes="2 in sch 40; 1-1/2 in sch 40; 1-1/4 in sch 40")["links"]
    assert {"2 in sch 40", "1-1/2 in sch 40", "1-1/4 in sch 40"} <= {link.get("diameter") for link in links}


def test_sizes_keep_their_lines_under_another_decimal_mark():
    case = written(line_sizes="2.067 in\n1.610 in;\n1.380 in; 1.049 in")
    texts = ask(op="decimal", case=case, mark=",")["texts"]
    assert texts["sprinklers.line_sizes"] == "2,067 in\n1,610 in;\n1,380 in; 1,049 in"
