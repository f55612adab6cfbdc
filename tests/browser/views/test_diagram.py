"""The diagram of a system: its shape, its labels, and selecting and moving its parts."""

import re
from itertools import combinations, pairwise
from math import dist
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.browser.cases import case_of, link_to
from tests.browser.harness import field, follow, result, settle, tap
from tests.browser.test_sheet import printed, squeezed
from tests.browser.views.jobs import GRAVITY, REDUCED, RISING, chart, choose_row, open_row, pipe, start
from tests.core.kinds.system.sprinklers.forms import written

PLACES = """(figure) => Object.fromEntries([...figure.querySelectorAll("[data-node]")].map((node) => {
    const { e, f } = node.transform.baseVal.consolidate().matrix;
    return [node.dataset.node, [e, f]];
}))"""
LABEL_BOXES = """(figure) => [...figure.querySelectorAll(".labels > g")].map((label) => {
    const { left, top, right, bottom } = label.getBoundingClientRect();
    // A line's box is taller than its letters.
    const spare = 0.2 * parseFloat(getComputedStyle(label).fontSize);
    return [left, top + spare, right, bottom - spare];
})"""
HOLD_KEY = """async (box, { key, times, frames }) => {
    for (let time = 0; time < times; time++) {
        box.dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey: true, bubbles: true }));
        for (let frame = 0; frame < frames; frame++) await new Promise(requestAnimationFrame);
    }
}"""


def tree(*pairs):
    """From the tank T. Every other node has a demand."""
    ends = [pair.split("-") for pair in pairs]
    names = dict.fromkeys(name for pair in ends for name in pair if name != "T")
    return {
        "nodes": [
            {"id": "T", "elevation": "40 m", "pressure": "0 m"},
            *({"id": name, "elevation": "0 m", "draw": "1 L/s"} for name in names),
        ],
        "links": [pipe(first, second, "100 m") for first, second in ends],
    }


FORK = tree("T-A", "A-B", "B-C", "A-D")


def diagram(page):
    return chart(page, "diagram")


def places(page):
    expect(diagram(settle(page)).locator("[data-node]").first).to_be_attached()
    return diagram(page).evaluate(PLACES)


def on_screen(page, name):
    """Where a node is in the window, once it is in sight."""
    diagram(page).locator(".diagram").evaluate("(box) => box.scrollIntoView({ block: 'center' })")
    (x, y), box = places(page)[name], diagram(page).locator(".canvas").bounding_box()
    return box["x"] + x, box["y"] + y


def labels(page):
    return diagram(settle(page)).locator(".labels text").all_text_contents()


def show(page, choice):
    diagram(page).get_by_role("button", name=choice).click()


def sprinklers(page, **form):
    case = written(**form)
    return follow(page, link_to(case.pop("kind"), **case))


def crossings(at, case):
    def side(a, b, point):
        return (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])

    lines = [(at[link["from"]], at[link["to"]]) for link in case["links"]]
    return [
        (a, b, c, d)
        for (a, b), (c, d) in combinations(lines, 2)
        if side(a, b, c) * side(a, b, d) < 0 and side(c, d, a) * side(c, d, b) < 0
    ]


def slope(a, b):
    return (b[1] - a[1]) / (b[0] - a[0])


def swipe(page, start, by):
    session = page.context.new_cdp_session(page)
    for step in range(11):
        point = {"x": start[0] + by[0] * step / 10, "y": start[1] + by[1] * step / 10}
        kind = "touchMove" if step else "touchStart"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


@pytest.mark.parametrize("layout", ["tree", "grid"])
def test_sprinklers_stand_in_their_lines(page, layout):
    at = places(sprinklers(page, layout=layout))
    for line in "ABCDE":
        heads = [at[line], *(at[f"{line}{number}"] for number in range(1, 7))]
        assert len({y for _, y in heads}) == 1
        assert all(before[0] < after[0] for before, after in pairwise(heads))
    for number in range(1, 7):
        assert len({at[f"{line}{number}"][0] for line in "ABCDE"}) == 1


def test_a_tree_runs_square_from_its_source_and_nothing_crosses(page):
    case = tree(*["T-A", "A-B", "B-C", "C-D", "A-E", "E-F", "E-G", "B-H", "H-I", "C-J", "D-K", "D-L"])
    at = places(start(page, case))
    assert at["T"][0] == min(x for x, _ in at.values())
    for link in case["links"]:
        (x, y), (end_x, end_y) = at[link["from"]], at[link["to"]]
        assert (x == end_x) != (y == end_y)
    assert len(set(map(tuple, at.values()))) == len(at)
    assert not crossings(at, case)


def test_loops_are_spread_out_and_nothing_crosses(page):
    along = [f"{row}{at}-{row}{at + 1}" for row in "ABCD" for at in range(4)]
    across = [f"{a}{at}-{b}{at}" for a, b in pairwise("ABCD") for at in range(5)]
    case = tree("T-A0", *along, *across)
    at = places(start(page, case))
    assert not crossings(at, case)
    assert min(dist(a, b) for a, b in combinations(at.values(), 2)) > 50


def test_typed_places_are_followed_with_y_upward(page):
    case = tree("T-A", "A-B")
    for node, (x, y) in zip(case["nodes"], [(100, 0), (100, 30), (60, 30)], strict=True):
        node |= {"x": f"{x} m", "y": f"{y} m"}
    at = places(start(page, case))
    assert (at["T"][0], at["A"][1]) == (at["A"][0], at["B"][1])
    assert (at["T"][1] - at["A"][1]) / (at["A"][0] - at["B"][0]) == pytest.approx(30 / 40, rel=0.01)


def test_it_shows_what_is_chosen_and_remembers_the_choice(visitor):
    page = start(visitor.open(), GRAVITY)
    # 1 L/s in 900 m of 44 mm at C 120 loses 15.3 m of the 70 m.
    assert "54.7" in labels(page)
    show(page, "Sizes")
    assert labels(page).count("44 mm") == 2
    show(page, "Flows")
    expect(diagram(page)).to_contain_text("Flows in L/s")
    assert (labels(page).count("1"), labels(page).count("↓1")) == (2, 1)
    page.reload()
    expect(diagram(settle(page))).to_contain_text("Flows in L/s")


def test_with_no_pressures_it_shows_flows(page):
    nodes = [{"id": "In", "draw": "-7 L/s"}, {"id": "Out", "draw": "7 L/s"}]
    assert "7" in labels(start(page, {"nodes": nodes, "links": [pipe("In", "Out", "50 m")]}))
    expect(diagram(page).get_by_role("button", name="Pressures")).to_have_count(0)


@pytest.mark.parametrize("size", [100, 200])
def test_names_are_whole_and_no_label_covers_another(phone, size):
    name = "Community health centre standpipe"
    phone.evaluate(f"document.documentElement.style.fontSize = '{size}%'")
    start(phone, tree("T-A", f"A-{name}", "A-B"))
    expect(diagram(phone).locator(".labels")).to_have_attribute("font-size", str(12 * size // 100))
    assert name in " ".join(labels(phone))
    boxes = diagram(sprinklers(phone, layout="grid")).evaluate(LABEL_BOXES)
    phone.evaluate("document.documentElement.style.fontSize = ''")
    assert len(boxes) > 5
    for a, b in combinations(boxes, 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]


def test_zooming_in_finds_room_for_every_name(phone):
    names = set(places(sprinklers(phone, layout="grid", heads="10")))
    assert not names <= set(labels(phone))
    expect(diagram(phone)).to_contain_text("Zoom in for more labels.")
    tap(phone, "Zoom in")
    tap(phone, "Zoom in")
    assert names <= set(labels(phone))


def test_what_fails_has_a_mark_and_a_word(page):
    start(page, FORK)
    expect(diagram(page).locator(".badge")).to_have_count(0)
    # The first pipe carries 4 L/s, at 0.23 m/s, and the next half of that.
    start(page, FORK, max_velocity="0.2 m/s")
    expect(diagram(page).locator(".link.failing")).to_have_attribute("data-link", "0")
    expect(diagram(page).locator(".badge:not(.key *)")).to_have_count(1)
    expect(diagram(page).locator(".key")).to_contain_text("Fails")


def test_pumps_valves_and_tanks_have_symbols_of_their_own(page):
    tank = {"from": "A", "to": "B", "valve": {"type": "break-pressure-tank"}}
    with_tank = REDUCED | {"links": [REDUCED["links"][0], tank, REDUCED["links"][2]]}
    drawings = set()
    for case, symbol, name in [
        (RISING, "pump", "Pump"),
        (RISING, "reservoir", "Reservoir or tank"),
        (REDUCED, "valve", "Control valve"),
        (with_tank, "tank", "Break-pressure tank"),
    ]:
        expect(diagram(start(page, case)).locator(".key")).to_contain_text(name)
        drawings.add(
            diagram(page).locator(f"[data-symbol={symbol}] path:not(.pipe)").first.get_attribute("d")
        )
    assert len(drawings) == 4


def test_a_part_and_its_row_in_the_grid_select_each_other(page):
    before = case_of(sprinklers(page))
    spot = on_screen(page, "E6")
    page.mouse.click(*spot)
    expect(page.locator('[role=grid] input[tabindex="0"]')).to_have_value("E6")
    assert diagram(page).locator("circle.selected").bounding_box()["y"] == pytest.approx(spot[1] - 15, abs=2)
    diagram(page).locator('[data-link="2"] polygon').click()
    expect(page.locator('[role=grid] input[tabindex="0"]')).to_have_value("Riser base")
    choose_row(page, 3)
    expect(diagram(page).locator(".selection")).to_contain_text("Riser top–A")
    expect(diagram(page).locator("path.selected")).to_have_attribute(
        "d", diagram(page).locator('[data-link="3"] .pipe').get_attribute("d")
    )
    assert case_of(page) == before


def test_a_part_and_its_card_select_each_other(phone):
    open_row(start(phone, FORK), "Links", 2)
    expect(diagram(phone).locator(".selection")).to_contain_text("B–C")
    phone.touchscreen.tap(*on_screen(phone, "D"))
    expect(field(phone.locator("li.open"), "nodes[4].id")).to_have_value("D")
    expect(diagram(phone).locator("circle.selected")).to_be_in_viewport()
    diagram(phone).get_by_role("button", name="Edit").click()
    expect(phone.locator("li.open")).to_be_in_viewport()


def test_a_drag_moves_one_node_is_kept_and_is_one_step_of_undo(visitor):
    page = start(visitor.open(), FORK)
    typed, before, flow = case_of(page), places(page), result(page, "total_flow")
    x, y = on_screen(page, "C")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 30, y + 50, steps=5)
    page.mouse.up()
    after = places(page)
    dropped = after.pop("C")
    assert dropped == pytest.approx([before["C"][0] + 30, before["C"][1] + 50], abs=1)
    assert after == {name: at for name, at in before.items() if name != "C"}
    assert result(page, "total_flow") == flow
    moved = case_of(page)
    tap(page, "Undo last change")
    assert (case_of(page), places(page)) == (typed, before)

    page.keyboard.press("Control+Shift+z")
    assert case_of(page) == moved
    page.reload()
    at = places(page)
    assert slope(at["B"], at["C"]) == pytest.approx(slope(before["B"], dropped), rel=0.05)
    tap(page, "Auto layout")
    assert (case_of(page), places(page)) == (typed, before)


def test_a_swipe_scrolls_the_page_and_only_the_selected_node_is_dragged(phone):
    typed, before = case_of(start(phone, FORK)), places(phone)
    spot = on_screen(phone, "C")
    phone.touchscreen.tap(*spot)
    expect(diagram(phone).locator(".handle")).to_be_visible()
    swipe(phone, on_screen(phone, "C"), (0, 40))
    expect(diagram(phone).get_by_role("button", name="Auto layout")).to_be_visible()
    assert places(phone)["C"] == pytest.approx([before["C"][0], before["C"][1] + 40], abs=1)
    tap(phone, "Undo last change")

    spot, top = on_screen(phone, "A"), phone.evaluate("scrollY")
    swipe(phone, spot, (0, -150))
    phone.wait_for_function("(top) => scrollY > top + 100", arg=top)
    assert case_of(phone) == typed


def test_the_keyboard_selects_and_moves_a_node(page):
    typed, before = case_of(start(page, FORK)), places(page)
    diagram(page).locator(".diagram").focus()
    for _ in range(2):
        page.keyboard.press("ArrowRight")
    expect(diagram(page).locator("[aria-live]")).to_contain_text(re.compile(r"^A · "))
    for _ in range(3):
        page.keyboard.press("Shift+ArrowUp")
    assert places(page)["A"] == pytest.approx([before["A"][0], before["A"][1] - 30], abs=1)
    page.keyboard.press("Control+z")
    assert case_of(page) == typed
    page.keyboard.press("Enter")
    expect(field(page, "nodes[1].id")).to_be_focused()


@pytest.mark.parametrize("frames", [1, 2, 3, 4, 6])
def test_a_held_key_moves_a_node_by_every_step(page, frames):
    # At some rates, the answer to one key is drawn after the next key.
    page.mouse.click(*on_screen(start(page, tree("T-A", "A-B", "B-C")), "A"))
    x, y = places(page)["A"]
    diagram(page).locator(".diagram").evaluate(HOLD_KEY, {"key": "ArrowRight", "times": 8, "frames": frames})
    assert places(page)["A"] == pytest.approx([x + 80, y], abs=1)


def test_a_node_taken_to_the_edge_is_given_more_room(page):
    page.mouse.click(*on_screen(start(page, tree("T-A", "A-B")), "B"))
    height = diagram(page).locator(".canvas").bounding_box()["height"]
    for _ in range(14):
        settle(page).keyboard.press("Shift+ArrowDown")
    at = places(page)
    assert at["B"][1] - at["A"][1] > height / 2


def test_while_the_case_is_unsolved_it_keeps_its_shape_and_shows_no_figures(page):
    before = places(start(page, GRAVITY))
    field(page, "links[0].length").fill("far")
    expect(diagram(page)).to_contain_text("Out of date: this shows the last solution.")
    assert places(page) == before
    assert set(labels(page)) - {""} == {"Spring", "Mid", "Tap"}


def test_the_sheet_and_the_svg_have_all_of_it(page):
    names = set(places(sprinklers(page, layout="grid")))
    page.mouse.click(*on_screen(page, "C3"))
    tap(page, "Zoom in")
    with page.expect_download() as download:
        diagram(page).get_by_role("button", name="Download the SVG").click()
    root = ElementTree.parse(download.value.path()).getroot()
    assert names | {"Pressures in psi", "Sprinkler", "Backflow"} <= set(root.itertext())
    assert squeezed("Pressures in psi Flow test Sprinkler Governs") in printed(page)[1]
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert names <= set(page.locator(".sheet .diagram .labels text").all_text_contents())
    page.evaluate("dispatchEvent(new Event('afterprint'))")


def test_a_name_beside_a_tank_stands_square_to_its_node(phone):
    follow(phone, "#/system").get_by_label("Examples").select_option(
        label="Gravity scheme with a break-pressure tank"
    )
    for name in ("Tank inlet", "Tank outlet"):
        label = diagram(phone).locator(".labels text", has_text=name)
        assert float(label.get_attribute("x")) == pytest.approx(places(phone)[name][0], abs=0.1)


def test_the_selection_hides_no_label(page):
    page.mouse.click(*on_screen(start(page, FORK), "B"))
    expect(diagram(page).locator("circle.selected")).to_be_visible()
    is_on_top = """(label) => {
        const highlight = label.closest(".canvas").querySelector(".highlight");
        highlight.style.pointerEvents = "auto";
        const { x, y, width, height } = label.getBoundingClientRect();
        const top = document.elementFromPoint(x + width / 2, y + height / 2);
        highlight.style.pointerEvents = "";
        return top === label;
    }"""
    assert diagram(page).locator(".labels text", has_text="B").evaluate(is_on_top)


@pytest.mark.parametrize("shown", ["only=chart", "fields=links[0].length"])
def test_an_embed_without_the_rows_cannot_change_them(visitor, shown):
    page = visitor.open(f"#/system?embed=1&{shown}")
    before = places(page)
    page.mouse.click(*on_screen(page, "B2"))
    page.keyboard.press("Shift+ArrowDown")
    expect(diagram(page).locator(".selection")).to_contain_text("B2")
    assert places(page) == before
    expect(
        page.get_by_role("button", name=re.compile("^(Edit|Auto layout|Choose a hazard…)$"))
    ).to_have_count(0)


def test_a_rising_main_is_drawn_from_its_sump_whatever_the_order_of_its_nodes(page):
    at = places(start(page, RISING, nodes=RISING["nodes"][::-1]))
    assert at["Sump"][0] < at["P"][0] < at["Out"][0]
