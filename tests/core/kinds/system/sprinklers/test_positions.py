"""Whether a grid's design area is still where it needs most, after its rows have been changed."""

import json
from string import ascii_uppercase

import pytest

import headloss
from tests.core.kinds.system.sprinklers import by_hand
from tests.core.kinds.system.sprinklers.forms import PSI, answer, flowing, move, node, warned, written


def area(start):
    return [f"{line}{start + along}" for line in "GHI" for along in range(4)]


def narrow_the_far_main(case):
    for each in case["links"]:
        if each["from"].endswith("x"):
            each["diameter"] = "1 in sch 40"
    return case


def figure_after(words, message):
    return float(message.partition(words)[2].split()[0])


def test_a_grid_whose_worst_position_has_moved_is_doubted():
    case = written(layout="grid", lines="9", heads="12")
    assert warned(case, "area-misplaced") == []
    narrow_the_far_main(case)
    here = flowing(case)
    room = 12 - max(int(id[1:]) for id in here)
    onward = [[f"{id[0]}{int(id[1:]) + by}" for id in here] for by in range(room + 1)]
    now, *others = (by_hand.grid("ABCDEFGHI", 12, ids, 18, far_main=1.049)[1] for ids in onward)
    [(role, message)] = warned(case, "area-misplaced")
    assert role == "doubt"
    assert figure_after("would need", message) == pytest.approx(max(others) - now, abs=0.02)


def test_the_positions_are_those_of_the_rows_as_they_are_now():
    case = written(layout="grid", lines="9", heads="12")
    assert not any(row["is_failing"] for row in headloss.chart("positions", case)["rows"])
    narrow_the_far_main(case)
    table = headloss.chart("positions", case)
    assert "not the most demanding" in table["caption"]
    assert table["rows"][-1]["is_failing"]
    assert answer(written(), positions={})["charts"]["positions"] is None


@pytest.mark.parametrize("first", [1, 9])
def test_a_misplaced_area_is_sent_to_the_most_demanding_position(first):
    needs = {start: by_hand.grid("ABCDEFGHI", 12, area(start), 18)[1] for start in range(1, 10)}
    worst = max(needs, key=needs.get)
    assert abs(worst - first) > 1
    case = written(layout="grid", lines="9", heads="12", design_area="1440 ft²")
    assert flowing(case) == area(worst)
    move(case, area(worst), area(first))
    [(_, message)] = warned(case, "area-misplaced")
    assert f"I{worst}–I{worst + 3} would need" in message
    assert figure_after("would need", message) == pytest.approx(needs[worst] - needs[first], abs=0.02)


def test_a_large_grid_is_told_the_whole_shortfall():
    case = narrow_the_far_main(written(layout="grid", lines="22", heads="22"))
    here = flowing(case)
    room = 22 - max(int(id[1:]) for id in here)
    at_the_end = [f"{id[0]}{int(id[1:]) + room}" for id in here]
    now, worst = (
        by_hand.grid(ascii_uppercase[:22], 22, ids, 18, far_main=1.049)[1] for ids in (here, at_the_end)
    )
    [(_, message)] = warned(case, "area-misplaced")
    assert figure_after("would need", message) == pytest.approx(worst - now, abs=0.06)
    caption = headloss.chart("positions", case)["caption"]
    assert figure_after("would need", caption) == pytest.approx(worst - now, abs=0.06)
    assert "Not every position was tried" in caption


def test_an_area_that_is_only_partly_moved_stays_in_doubt():
    case = narrow_the_far_main(written(layout="grid", lines="9", heads="12", design_area="1440 ft²"))
    here = flowing(case)
    for line in (slice(0, 4), slice(4, 8)):
        move(case, here[line], area(9)[line])
        [(role, message)] = warned(case, "area-misplaced")
        assert (role, "do not form one block" in message) == ("doubt", True)
        assert answer(case, positions={})["charts"]["positions"] is None
    move(case, here[8:], area(9)[8:])
    assert warned(case, "area-misplaced") == []


def test_the_position_is_checked_with_no_unknown():
    def lowest_pressure():
        return min(each.pressure for each in headloss.solve(case).nodes if each.id in flowing(case)) / PSI

    case = written(layout="grid", lines="9", heads="12", design_area="1440 ft²", supply=None)
    node(case, "Source")["pressure"] = "44 psi"
    assert warned(case, "area-misplaced") == []
    [(_, message)] = warned(narrow_the_far_main(case), "area-misplaced")
    assert "I9–I12" in message
    before = lowest_pressure()
    move(case, flowing(case), area(9))
    assert figure_after("would be", message) == pytest.approx(before - lowest_pressure(), abs=0.01)
    assert warned(case, "area-misplaced") == []


def test_a_position_with_no_solution_is_a_doubt():
    case = written(layout="grid", lines="9", heads="12", design_area="1440 ft²")
    beyond = f"I{max(int(id[1:]) for id in flowing(case)) + 1}"
    for each in case["links"]:
        if beyond in (each["from"], each["to"]):
            each["closed"] = True
    [(_, message)] = warned(case, "area-misplaced")
    assert "cannot be solved with the design area moved" in message


def renamed(case, id, name="Store"):
    return json.loads(json.dumps(case).replace(f'"{id}"', f'"{name}"'))


def test_a_renamed_head_beside_the_area_is_a_doubt():
    case = written(layout="grid", lines="9", heads="12", design_area="1440 ft²")
    first = min(int(id[1:]) for id in flowing(case))
    for number in (first - 1, first + 4):
        [(role, message)] = warned(renamed(case, f"I{number}"), "area-misplaced")
        assert (role, f"missing: I{number}." in message) == ("doubt", True)
    assert warned(renamed(case, f"A{first - 1}"), "area-misplaced") == []


def test_a_renamed_head_further_off_only_shortens_the_table():
    case = written(layout="grid", lines="9", heads="12", design_area="1440 ft²")
    assert "Not every position" not in headloss.chart("positions", case)["caption"]
    case = renamed(case, "I1")
    assert warned(case, "area-misplaced") == []
    assert "Not every position was tried" in headloss.chart("positions", case)["caption"]


def test_the_search_steps_over_a_renamed_head():
    case = narrow_the_far_main(written(layout="grid", lines="9", heads="12", design_area="1440 ft²"))
    move(case, flowing(case), area(1))
    now, worst = (by_hand.grid("ABCDEFGHI", 12, area(start), 18, far_main=1.049)[1] for start in (1, 9))
    [(_, message)] = warned(renamed(case, "I6"), "area-misplaced")
    assert "I9–I12" in message
    assert figure_after("would need", message) == pytest.approx(worst - now, abs=0.02)


def misplaced():
    """One head short of the lines' end, which is the worst."""
    case = narrow_the_far_main(written(layout="grid", lines="9", heads="12", design_area="1440 ft²"))
    move(case, flowing(case), area(8))
    return case


@pytest.mark.parametrize("name", ["Store", "S1"])
def test_no_rename_of_one_node_makes_a_misplaced_area_pass(name):
    case = misplaced()
    for id in ["I", "Ix", "Ax", *(f"I{number}" for number in range(1, 13))]:
        assert [role for role, _ in warned(renamed(case, id, name), "area-misplaced")] == ["doubt"], id


@pytest.mark.parametrize("end", ["x", "12"])
def test_renaming_the_end_of_every_line_leaves_a_misplaced_area_in_doubt(end):
    case = misplaced()
    for line in "ABCDEFGHI":
        case = renamed(case, f"{line}{end}", f"End of {line}")
    assert [role for role, _ in warned(case, "area-misplaced")] == ["doubt"]


def test_one_shorter_line_does_not_hold_back_the_area_in_silence():
    case = misplaced()
    case["nodes"].remove(node(case, "I12"))
    case["links"] = [each for each in case["links"] if each["to"] != "I12"]
    [(_, message)] = warned(renamed(case, "I12", "I11"), "area-misplaced")
    assert "missing: I12." in message
