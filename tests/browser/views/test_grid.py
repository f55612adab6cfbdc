"""The grid in which a wide screen edits rows, under a spreadsheet's keys. A system's links stand for every list."""

import threading

import pytest
from playwright.sync_api import expect

from tests.browser.cases import case_of, link_to
from tests.browser.harness import SUB_PATH, field, follow, settle, tap
from tests.browser.layout import accessibility_faults

# In the typed order. N10 sorts after N9 only as a name.
ENDS_AND_LENGTHS = [("N2", 300), ("N10", 100), ("N1", 400), ("N9", 20)]


def system(ends_and_lengths=ENDS_AND_LENGTHS, **last_node):
    pipe = {"from": "S", "diameter": "2 in", "c": "120"}
    links = [pipe | {"to": end, "length": f"{length} ft"} for end, length in ends_and_lengths]
    nodes = [
        {"id": "S", "pressure": "60 psi"},
        {"id": ends_and_lengths[-1][0], "draw": "50 gpm", **last_node},
    ]
    return link_to("system", units="us", nodes=nodes, links=links)


@pytest.fixture
def grid(page):
    follow(page, "#/pipe")
    follow(page, system())
    expect(cell(page, 0, "length")).to_have_value("300")
    return page.get_by_role("grid", name="Links")


def cell(page, row, name):
    return field(page, f"links[{row}].{name}")


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def column(page, name):
    return [link.get(name) for link in case_of(page)["links"]]


def on_screen(grid, name):
    return grid.locator(f'[name$=".{name}"]').evaluate_all("(all) => all.map((each) => each.value)")


def paste(page, text):
    page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    press(page, "Control+v")


def copy(page, key="Control+c"):
    press(page, key)
    return page.evaluate("navigator.clipboard.readText()")


def test_typing_replaces_a_cell_and_enter_returns_to_where_the_tabs_began(page, grid):
    cell(page, 0, "length").click()
    press(page, "1", "2", "Tab", "3", "Enter")
    expect(cell(page, 1, "length")).to_be_focused()
    press(page, "F2", "ArrowLeft", "5", "ArrowDown", "7", "ArrowRight")
    expect(cell(page, 2, "diameter")).to_be_focused()
    assert column(page, "length") == ["12 ft", "1050 ft", "7 ft", "20 ft"]
    assert column(page, "diameter")[0] == "3 in"


def test_escape_and_undo_bring_a_cell_back_ready_to_be_typed_over(page, grid):
    cell(page, 0, "length").click()
    press(page, "9", "9")
    assert column(page, "length")[0] == "99 ft"
    press(page, "Escape")
    assert column(page, "length")[0] == "300 ft"
    press(page, "ArrowDown", "8", "Control+z")
    expect(cell(page, 1, "length")).to_have_value("100")
    press(page, "6")
    assert column(page, "length")[:2] == ["300 ft", "6 ft"]


def test_a_composition_keeps_its_enter_and_its_arrows(page, grid):
    cell(page, 0, "label").click()
    devtools = page.context.new_cdp_session(page)
    devtools.send("Input.imeSetComposition", {"text": "かん", "selectionStart": 2, "selectionEnd": 2})
    for key in ("ArrowDown", "Enter"):
        devtools.send(
            "Input.dispatchKeyEvent", {"type": "rawKeyDown", "key": key, "windowsVirtualKeyCode": 229}
        )
    settle(page).keyboard.insert_text("管")
    expect(cell(page, 0, "label")).to_be_focused()
    assert column(page, "label")[0] == "管"


def test_it_is_one_tab_stop_with_a_way_out(page, grid):
    cell(page, 1, "length").click()
    press(page, "Escape", "Tab")
    expect(page.get_by_label("Value for all selected cells")).to_be_focused()
    press(page, "Shift+Tab")
    expect(cell(page, 1, "length")).to_be_focused()
    expect(grid.locator('[tabindex="0"]')).to_have_count(1)


def test_a_pasted_block_grows_the_list_in_one_step(page, grid):
    cell(page, 3, "from").click()
    paste(page, 'S\tN9\t2" main\t1\r\nN9\tA\t"the ""old""\nmain"\t2\r\nA\tB\t\t3 m\r\n')
    assert column(page, "label")[3:] == ['2" main', 'the "old" main', None]
    assert column(page, "length")[3:] == ["1 ft", "2 ft", "3 m"]
    press(page, "Control+z")
    assert column(page, "length") == ["300 ft", "100 ft", "400 ft", "20 ft"]

    press(page, "Control+Home", "End")
    paste(page, "1\t2")
    expect(page.get_by_text("2 pasted values were left out")).to_be_visible()


def test_a_copy_holds_no_formula_and_pastes_back_the_same(page, grid):
    cell(page, 0, "label").fill("=1+1")
    cell(page, 1, "length").click(modifiers=["Shift"])
    assert copy(page, "Control+x") == "'=1+1\t300\n\t100"
    assert column(page, "length")[:2] == [None, None]
    press(page, "Control+v")
    assert (column(page, "label")[0], column(page, "length")[:2]) == ("=1+1", ["300 ft", "100 ft"])

    settle(page)
    grid.get_by_role("columnheader", name="Flow (gpm)").get_by_text("Flow", exact=True).click()
    assert [float(flow) for flow in copy(page).split("\n")] == [0, 0, 0, 50]


def test_each_way_to_give_many_cells_one_value(page, grid):
    cell(page, 0, "length").click()
    press(page, "Shift+ArrowDown", "Control+d")
    assert column(page, "length") == ["300 ft", "300 ft", "400 ft", "20 ft"]
    press(page, "Control+Shift+ArrowDown", "5", "Control+Enter")
    assert column(page, "length") == ["5 ft"] * 4
    press(page, "Control+z")
    assert column(page, "length") == ["300 ft", "300 ft", "400 ft", "20 ft"]
    paste(page, "6\r\n")
    assert column(page, "length") == ["6 ft"] * 4

    cell(page, 1, "c").drag_to(cell(page, 2, "c"))
    page.get_by_label("Value for all selected cells").fill("140")
    tap(page, "Set selected")
    assert column(page, "c") == ["120", "140", "140", "120"]
    grid.locator(".handle").drag_to(cell(page, 3, "c"))
    assert column(page, "c") == ["120", "140", "140", "140"]


def test_sorting_changes_only_the_screen_and_changes_follow_it(page, grid):
    tap(page, "Sort by To")
    assert on_screen(grid, "to") == ["N1", "N2", "N9", "N10"]
    cell(page, 2, "length").click()
    press(page, "Alt+ArrowDown")
    assert on_screen(grid, "length") == ["20", "100", "300", "400"]
    page.keyboard.type("999\n")
    paste(page, "1\n2")
    assert column(page, "length") == ["2 ft", "1 ft", "400 ft", "999 ft"]
    assert on_screen(grid, "length") == ["999", "1", "2", "400"]

    grid.get_by_role("rowheader", name="2", exact=True).click()
    grid.get_by_role("rowheader", name="3", exact=True).click(modifiers=["Control"])
    tap(page, "Remove 2 rows")
    assert (column(page, "to"), on_screen(grid, "to")) == (["N2", "N9"], ["N9", "N2"])
    tap(page, "Original order")
    assert on_screen(grid, "to") == ["N2", "N9"]


def test_a_removed_node_that_links_name_says_why_it_stays(page, grid):
    tap(page, "Nodes 5")
    field(page, "nodes[1].id").click()
    tap(page, "Remove 1 row")
    expect(page.locator(".toast")).to_contain_text("Removed 1 row. A node stays")


def test_enter_on_the_last_row_adds_one(page, grid):
    cell(page, 3, "to").click()
    press(page, "Tab", "Tab", "Enter", *"End", "Tab", "Tab", *"15")
    assert (column(page, "to")[4:], column(page, "length")[4:]) == (["End"], ["15 ft"])


def test_a_failing_row_and_a_wrong_cell_say_why(page, grid):
    follow(page, system(minimum_pressure="70 psi"))
    expect(page.get_by_role("button", name="Links 4", exact=True)).to_be_visible()
    tap(page, "Nodes 5 !")
    tap(page, "Go to 1 problem")
    expect(page.locator(".datagrid .fault")).to_contain_text("minimum")
    expect(page.get_by_role("grid").get_by_role("rowheader", name="minimum")).to_have_count(1)

    demand = field(page, "nodes[1].draw")
    demand.fill("5 parsnips")
    expect(demand).to_have_attribute("aria-invalid", "true")
    message = page.locator(".datagrid .message")
    expect(message).to_contain_text("parsnips")
    page.evaluate("new Promise(requestAnimationFrame)")
    typed, said = demand.bounding_box(), message.bounding_box()
    assert said["y"] >= typed["y"] + typed["height"] or said["y"] + said["height"] <= typed["y"] + 1
    assert accessibility_faults(page) == []


def test_a_long_list_draws_only_what_is_in_sight_and_loses_no_key(page, grid):
    follow(page, system([(f"N{index}", 10) for index in range(120)]))
    expect(grid).to_have_attribute("aria-rowcount", "121")
    cell(page, 0, "length").click()
    grid.evaluate("(box) => box.scrollTo(0, box.scrollHeight)")
    expect(cell(page, 119, "length")).to_be_visible()
    assert grid.get_by_role("row").count() < 40

    # The active cell has kept the focus, and comes back into sight.
    page.keyboard.type("77")
    expect(cell(page, 1, "length")).to_be_visible()
    assert column(page, "length")[0] == "77 ft"

    # A long case reaches the address at a pause in the typing, which this reload does not wait for.
    with page.expect_navigation(wait_until="load"):
        page.evaluate("document.execCommand('insertText', false, '8'); location.reload()")
    expect(cell(page, 0, "length")).to_have_value("778")
    assert column(page, "length")[0] == "778 ft"


def test_a_slow_reload_keeps_the_last_keys_of_a_long_case(visitor):
    page = visitor.open(system([(f"N{index}", 10) for index in range(120)]))
    cell(page, 0, "length").click()
    page.keyboard.type("21.5")
    # The pause in the typing comes while the page is on its way.
    visitor.server.held = {SUB_PATH}
    threading.Timer(1, visitor.server.release.set).start()
    page.reload()
    expect(cell(page, 0, "length")).to_have_value("21.5")
