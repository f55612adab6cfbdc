"""What solved rows deliver, against the design that is stated for them."""

import pytest

import headloss
from tests.core.kinds.system.sprinklers import by_hand
from tests.core.kinds.system.sprinklers.forms import answer, facts, flowing, link, node, warned, written

TEST = {"static": "80 psi", "residual": "60 psi", "flow": "1000 gpm"}
FLOW, PRESSURE = by_hand.tree([{3, 4, 5, 6}] * 3 + [{3}, set()], least_flow=18)


def design(case):
    return facts(answer(case)["report"]["design"])


def not_met(case):
    return warned(case, "design-not-met")


def two_heads(emitter, flows=("20 gpm", "20 gpm"), **rest):
    heads = [
        {"id": id, "emitter": emitter, "minimum_flow": flow} for id, flow in zip("PQ", flows, strict=True)
    ]
    pipe = {"from": "Main", "length": "90 ft", "diameter": "1.049 in", "c": "120"}
    nodes = [{"id": "Main", "pressure": "?", "draw": "100 gpm", "supply": TEST}, *heads]
    return {"kind": "system", "nodes": nodes, "links": [pipe | {"to": id} for id in "PQ"], **rest}


def test_the_facts_are_those_of_the_hand_calculation():
    found, total = design(written()), FLOW + 250
    assert list(found.items())[:6] == [
        ("Hazard", "Ordinary hazard, group 1"),
        ("Design density", "0.15 gpm/ft²"),
        ("Design area", "1500 ft²"),
        ("Sprinklers flowing", "13, covering 1560 ft²"),
        ("Area per sprinkler", "120 ft²"),
        ("Lowest density", "0.15 gpm/ft², at E6"),
    ]
    expected = {
        "Sprinkler demand": [FLOW, PRESSURE],
        "Hose allowance": [250],
        "Total demand": [total, PRESSURE],
        "Available supply": [by_hand.supply_gives(total), total],
        "Supply margin": [by_hand.supply_gives(total) - PRESSURE],
    }
    for label, numbers in expected.items():
        assert [float(word) for word in found[label].split() if word[0].isdigit()] == pytest.approx(
            numbers, abs=0.06
        )


def test_rows_that_give_too_low_a_density_fail():
    case = written()
    for id in flowing(case):
        node(case, id)["minimum_flow"] = "15 gpm"
    [(role, message)] = not_met(case)
    assert (role, headloss.solve(case).passes) == ("failure", False)
    assert "E6 delivers 0.125 gpm/ft²" in message
    assert design(case)["Lowest density"] == "0.125 gpm/ft², at E6"


def test_too_few_heads_fail_even_in_one_scenario():
    case = written()
    case["scenarios"] = [{"name": "Whole"}, {"name": "Shut", "links": [{"label": "Line B", "closed": True}]}]
    link(case, "B", "B1")["label"] = "Line B"
    [(role, message)] = not_met(case)
    assert (role, [each.passes for each in headloss.solve(case).scenarios]) == ("failure", [True, False])
    assert "12 sprinklers flow and cover 1440 ft²" in message


@pytest.mark.parametrize("ends", [("E4", "E5"), ("D", "E")])
def test_a_spacing_that_the_rows_no_longer_have_is_doubted(ends):
    case = written()
    link(case, *ends)["length"] = "15 ft"
    [(role, message)] = not_met(case)
    assert (role, "–".join(ends) in message) == ("doubt", True)


def test_a_hose_allowance_that_was_taken_out_is_doubted():
    case = written()
    del node(case, "Source")["draw"]
    assert [role for role, _message in not_met(case)] == ["doubt"]
    assert design(case)["Hose allowance"] == "None included (250 gpm is usual for this hazard)"


def test_a_figure_under_the_hazards_is_pointed_out():
    assert (
        design(written(design_area="900 ft²"))["Design area"] == "900 ft² (1500 ft² is usual for this hazard)"
    )


@pytest.mark.parametrize(
    ("changes", "label", "words"),
    [
        ({"hose_allowance": "50 gpm"}, "Hose allowance", "250 gpm is usual"),
        ({"head_spacing": "20 ft", "line_spacing": "6 ft"}, "Area per sprinkler", "exceeds the 15 ft"),
        ({"supply": TEST | {"residual": "10 psi", "flow": "510 gpm"}}, "Available supply", "at least 20 psi"),
    ],
)
def test_what_a_reviewer_would_query_is_said_beside_its_figure(changes, label, words):
    assert words in design(written(**changes))[label]
    assert "(" not in design(written())[label]


def test_heads_that_the_form_did_not_write_do_not_take_its_spacing_in_silence():
    case = two_heads({"k": "5.6 gpm/√psi"}, sprinklers=written()["sprinklers"] | {"design_area": "240 ft²"})
    case["nodes"][0]["draw"] = "250 gpm"
    [(role, message)] = not_met(case)
    assert (role, "did not generate these sprinklers: P and Q" in message) == ("doubt", True)
    case["sprinklers"]["coverage"] = "120 ft²"
    assert not_met(case) == []


def test_rows_typed_by_hand_have_facts_with_no_basis():
    found = design(two_heads({"k": "5.6 gpm/√psi"}))
    assert list(found)[:3] == ["Sprinklers flowing", "Sprinkler demand", "Hose allowance"]
    needed = (20 / 5.6) ** 2 + by_hand.friction(20, 90, 1.049)
    assert float(found["Supply margin"].split()[0]) == pytest.approx(
        by_hand.supply_gives(140) - needed, abs=0.15
    )


@pytest.mark.parametrize("emitter", [{"flow": "5 gpm", "pressure": "45 psi"}, {"k": "0.9 gpm/√psi"}])
def test_an_irrigation_block_is_not_told_of_hoses(emitter):
    found = answer(two_heads(emitter, ("5 gpm", "5 gpm")), supply={})
    assert found["report"]["design"] == []
    assert "hose" not in str(found["charts"]).lower()


@pytest.mark.parametrize(
    ("basis", "roles"),
    [
        ({"design_density": "0.15 gpm/ft²", "design_area": "260 ft²"}, []),
        ({"design_density": "0.2 gpm/ft²", "design_area": "260 ft²"}, ["failure"]),
        ({"design_density": "0.15 gpm/ft²", "design_area": "260 ft²", "coverage": "100 ft²"}, ["failure"]),
        ({"design_density": "0.15 gpm/ft²"}, ["doubt"]),
        ({"hazard": "light", "design_density": "0.02 gpm/ft²"}, ["doubt"]),
    ],
)
def test_rows_typed_by_hand_are_held_to_their_basis(basis, roles):
    case = two_heads({"k": "5.6 gpm/√psi"}, sprinklers=basis)
    assert [role for role, _message in not_met(case)] == roles
    del case["kind"]
    assert headloss.system(**case).passes == ("failure" not in roles)


def test_the_graph_shows_the_hose_apart():
    chart = answer(written(), supply={"darcy": "no"})["charts"]["supply"]
    ends = {
        line["label"].split()[0]: [line[axis][at] for at in (0, -1) for axis in "xy"]
        for line in chart["lines"]
    }
    total = FLOW + 250
    assert ends["Sprinklers"] == pytest.approx([0, 0.433 * 18, FLOW, PRESSURE], abs=0.05)
    assert ends["Hose"] == pytest.approx([FLOW, PRESSURE, total, PRESSURE], abs=0.05)
    assert ends["Margin"] == pytest.approx([total, by_hand.supply_gives(total), total, PRESSURE], abs=0.05)
    assert not any(point["hollow"] for point in chart["points"])


def test_the_pipe_list_says_that_it_counts_only_the_heads_that_flow():
    table = headloss.chart("pipe-list", written())
    assert table["rows"][-1]["cells"][-1]["value"] == 13
    assert "Only the sprinklers that flow" in table["caption"]
