"""The editor of rows: the grid with its results on a wide screen, and one change to many cards on a phone."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.cases import case_of, link_to
from tests.browser.harness import field, follow, result, settle, tap
from tests.browser.layout import cut_off, inspect
from tests.browser.views.jobs import (
    GRAVITY,
    REDUCED,
    cell_of,
    chart,
    choose_row,
    expect_rows,
    key_in,
    open_list,
    pipe,
    start,
    street,
)
from tests.browser.views.test_system import PASTE

DOUBLED = """() => ["id", "name"].flatMap((key) => {
    const all = [...document.querySelectorAll(`main [${key}]`)].map((each) => each.getAttribute(key));
    return all.filter((each, at) => all.indexOf(each) !== at);
})"""


def results(page, row):
    return page.locator(f'[role=row][aria-rowindex="{row + 2}"] .is-result')


def paste(page, name, text):
    field(page, name).evaluate(PASTE, text)


def ends(page):
    return [each["from"] + each["to"] for each in case_of(page)["links"]]


def test_a_scheme_is_typed_from_nothing_and_its_last_enter_adds_nothing(page):
    tap(start(page, GRAVITY), "New")
    field(page, "links[0].from").click()
    key_in(page, "Spring\tMid\t\t900 m\t44 mm\t140\n\tTap\t\t1100\t\t\t2E T\n")
    assert case_of(page)["links"] == [
        pipe("Spring", "Mid", "900 m", "44 mm", c="140"),
        pipe("Mid", "Tap", "1100 m", "44 mm", c="140", fittings="2E T"),
    ]
    expect(field(page, "links[2].from")).to_be_focused()
    field(page, "links[1].fittings").fill("")
    open_list(page, "Nodes")
    field(page, "nodes[0].elevation").click()
    key_in(page, "180 m\t0 m\n\n50\t\t1 L/s\n")
    # Hazen-Williams by hand.
    loss = 10.67 * 2000 * (0.001 / 140) ** 1.852 / 0.044**4.8704
    assert result(page, "nodes.2.pressure") == pytest.approx((130 - loss) * 9790, rel=2e-3)
    psi = (130 - loss) * 9790 / 6894.76
    assert float(results(page, 2).first.inner_text()) == pytest.approx(psi, rel=2e-3)


def test_results_stay_with_their_rows_and_are_struck_out_while_unsolved(page):
    start(page, street(3), scenarios=[])
    expect(results(page, 1).first).to_have_text(re.compile(r"^0\.20*$"))
    expect(results(page, 1).first).to_have_css("text-decoration-line", "none")
    field(page, "links[2].length").fill("x")
    expect(cell_of(page, "links[2].length")).to_have_class(re.compile("wrong"))
    tap(choose_row(page, 0), "Remove link 1")
    expect(results(page, 0).first).to_have_text(re.compile(r"^0\.20*$"))
    expect(results(page, 0).first).to_have_css("text-decoration-line", "line-through")
    expect(field(page, "links[1].length")).to_have_attribute("aria-invalid", "true")
    field(page, "links[0].to").fill("Elsewhere")
    expect(results(page, 0).first).to_have_text("")


def test_a_bare_number_takes_its_neighbours_unit_and_an_unknown_shows_its_value(page):
    links = [pipe("A", "B", "100 ft"), pipe("B", "C", "200 ft"), pipe("C", "D", "30 m")]
    nodes = [{"id": "A", "pressure": "?"}, {"id": "D", "minimum_pressure": "12 m"}]
    start(page, {"nodes": nodes, "links": links})
    expect(page.get_by_role("columnheader", name="Length (ft)")).to_be_visible()
    expect(field(page, "links[2].length")).to_have_value("30 m")
    field(page, "links[2].length").fill("45")
    assert case_of(page)["links"][2]["length"] == "45 ft"
    open_list(page, "Nodes")
    expect(cell_of(page, "nodes[0].pressure")).to_contain_text("= 12")


def test_a_unit_that_typing_only_passes_through_is_not_the_columns(page):
    follow(page, link_to("pipeline", units="si", sections=[{"label": "A"}, {"label": "B"}]))
    field(page, "sections[0].length").click()
    page.keyboard.type("30 ft")
    page.keyboard.press("Escape")
    key_in(page, "30\t6 in sch 40\n40\t150")
    assert case_of(page)["sections"] == [
        {"label": "A", "length": "30 m", "diameter": "6 in sch 40"},
        {"label": "B", "length": "40 m", "diameter": "150 mm"},
    ]


def test_a_bare_number_shows_its_unit_once_the_column_has_another(page):
    follow(page, link_to("pipeline", units="si", sections=[{"length": "3 m"}, {"length": "4 m"}]))
    field(page, "sections[0].length").fill("150")
    field(page, "sections[1].length").click()
    paste(page, "sections[1].length", "10 ft\n20 ft")
    expect(page.get_by_role("columnheader", name="Length (ft)")).to_be_visible()
    expect(field(page, "sections[0].length")).to_have_value("150 m")


@pytest.mark.parametrize("cells", ["C\tMaterial\n100\tPVC", "Material\tC\nPVC\t100"])
def test_a_c_and_a_material_that_are_pasted_together_both_stay(page, cells):
    follow(page, "#/pipe")
    follow(page, link_to("pipeline", units="si", sections=[{"length": "5 m"}]))
    field(page, "sections[0].length").click()
    paste(page, "sections[0].length", cells)
    assert case_of(page)["sections"] == [{"length": "5 m", "c": "100", "material": "PVC"}]


def test_a_lines_cards_take_a_table_with_headings(phone):
    follow(phone, link_to("pipeline", units="si", sections=[{"length": "1 m"}, {"length": "2 m"}]))
    phone.get_by_role("button", name="2. Pipe").click()
    paste(phone, "sections[1].length", "50\t4\n60\t3")
    expect(phone.locator(".toast")).to_contain_text("Copy the cells with their headings")
    paste(phone, "sections[1].length", "Section\tLength (ft)\nHill\t50\nRoad\t60")
    assert case_of(phone)["sections"] == [
        {"length": "1 m"},
        {"length": "50 ft", "label": "Hill"},
        {"length": "60 ft", "label": "Road"},
    ]


def test_a_pumps_row_takes_neither_the_focus_nor_a_columns_new_value(page):
    sections = [{"pump": {"curve": [["", ""]]}}, {"length": "5 m", "c": "130"}, {"length": "6 m", "c": "130"}]
    follow(page, link_to("pipeline", units="si", sections=sections))
    field(page, "sections[0].label").click()
    paste(page, "sections[0].pump.curve[0][0]", "0\t60\n20\t55\n40\t41")
    expect(page.get_by_role("region", name="How it was read")).to_be_focused()
    field(page, "sections[1].label").click()
    page.keyboard.press("ArrowUp")
    expect(page.get_by_role("region", name="How it was read")).to_be_visible()
    expect(field(page, "sections[0].label")).to_be_focused()

    page.get_by_role("columnheader").get_by_text("C", exact=True).click()
    page.keyboard.type("100")
    page.keyboard.press("Control+Enter")
    assert [each.get("c") for each in case_of(page)["sections"]] == [None, "100", "100"]


def test_a_picked_pipe_is_copied_whole_and_typing_over_it_leaves_no_contradiction(page):
    picked = {"series": "steel-sch40", "nominal": "2", "material": "cast-iron", "age": "20"}
    links = [{"from": "Spring", "to": "Mid", "length": "900 m", **picked}, GRAVITY["links"][1]]
    field(start(page, GRAVITY, links=links), "links[1].diameter").click()
    page.keyboard.press("Control+d")
    second = case_of(page)["links"][1]
    assert (second["series"], second["nominal"], "diameter" in second) == ("steel-sch40", "2", False)
    field(page, "links[0].c").click()
    page.keyboard.type("9")
    page.keyboard.press("Escape")
    assert case_of(page)["links"][0] == links[0]
    field(page, "links[0].diameter").fill("50 mm")
    field(page, "links[0].c").fill("120")
    assert case_of(page)["links"][0] == pipe("Spring", "Mid", "900 m", "50 mm")


def test_a_blank_cell_shows_what_the_catalogue_gives_it(page):
    links = [{**GRAVITY["links"][0], "c": "", "material": "cast-iron", "age": "20"}, GRAVITY["links"][1]]
    start(page, GRAVITY, links=links)
    shown = float(field(page, "links[0].c").get_attribute("placeholder"))
    assert 80 <= shown <= 100  # Williams and Hazen's tables, for cast iron of twenty years.
    expect(page.get_by_role("grid")).to_contain_text("age 20")


def test_links_follow_new_names_but_not_names_that_only_change_rows(page):
    open_list(start(page, {"links": [pipe("A", "B", "9 m"), pipe("B", "C", "9 m")]}), "Nodes")
    field(page, "nodes[1].id").fill("J")
    assert ends(page) == ["AJ", "JC"]
    paste(page, "nodes[0].id", "R\t5\nS\t4\nT\t3")
    assert ends(page) == ["RS", "ST"]
    paste(page, "nodes[0].id", "T\t7\nR\t8\nS\t9")
    assert ends(page) == ["RS", "ST"]
    assert case_of(page)["nodes"][0] == {"id": "T", "elevation": "7 m"}


def test_a_block_goes_cell_by_cell_and_says_what_it_left_out(page):
    paste(start(page, REDUCED), "links[0].length", "10\n20\n30\n40")
    expect(page.locator(".toast")).to_contain_text("Changed 3 rows. 1 row does not have this field")
    assert [each.get("length") for each in case_of(page)["links"]] == ["10 m", None, "30 m", "40 m"]
    tap(page, "Undo last change")
    assert case_of(page)["links"] == REDUCED["links"]


def test_a_row_can_be_chosen_again_after_a_pasted_table(page):
    choose_row(start(page, GRAVITY))
    paste(page, "links[0].from", "From\tTo\tLength (m)\nSpring\tMid\t5")
    expect(field(page, "links[0].length")).to_have_value("5")
    expect(choose_row(page).locator(".row-details h2")).to_have_text("Spring → Mid")


def test_a_line_takes_a_table_by_its_headings_or_names_the_one_that_it_cannot(page):
    follow(page, link_to("pipeline", units="si", sections=[{"length": "1 m"}, {"length": "2 m"}]))
    for heading in ("Depth", "Length (ft)"):
        paste(page, "sections[0].length", f"Length\t{heading}\n5\t50")
        expect(page.locator(".toast")).to_contain_text(f"Nothing was pasted, because the heading “{heading}”")
    field(page, "sections[1].c").click()
    paste(page, "sections[1].c", "Diameter (in)\tlength\tVelocity (m/s)\n4\t50\t1.2\n3\t60 ft\t")
    expect(page.locator(".toast")).to_contain_text("Changed 2 rows. 1 value was left out")
    assert case_of(page)["sections"] == [
        {"length": "1 m"},
        {"length": "50 m", "diameter": "4 in"},
        {"length": "60 ft", "diameter": "3 in"},
    ]


def test_a_pipeline_still_reads_its_former_headings(page):
    follow(page, link_to("pipeline", units="si", sections=[{"length": "1 m"}]))
    paste(page, "sections[0].length", "Fixed draw (L/s)\tShut\n2\tyes")
    assert case_of(page)["sections"] == [{"length": "1 m", "draw": "2 L/s", "closed": True}]


def test_a_paste_stops_at_the_limit(page):
    follow(page, link_to("pipeline", units="si", sections=[{"length": "1 m"}]))
    paste(page, "sections[0].length", "5\n" * 1002)
    expect(page.locator(".toast")).to_contain_text("2 rows were left out")
    expect_rows(page, 1000)


def test_a_field_is_in_the_grid_or_in_the_details_and_never_in_both(page):
    choose_row(start(page, REDUCED))
    page.get_by_text("More fields").click()
    field(page, "links[0].rating").press_sequentially("PN 16")
    expect(page.locator('.row-details [name="links[0].rating"]')).to_be_focused()
    assert page.evaluate(DOUBLED) == []
    choose_row(page, 1)
    expect(cell_of(page, "links[0].rating").locator("input")).to_have_value("PN 16")
    expect(page.get_by_role("grid")).to_contain_text("Pressure-reducing")
    assert page.evaluate(DOUBLED) == []
    inspect(page, is_phone=False)


def test_nothing_is_cut_off_and_the_rows_say_which_scenario_they_show(page):
    given = street(3)
    given["links"][0] |= {"label": "Backflow preventer in the vault by the gate", "rating": "PN 16"}
    start(page, given)
    for box in (page.get_by_role("grid"), chart(page, "links").locator(".table")):
        assert box.evaluate("(box) => box.scrollWidth - box.clientWidth") <= 1
    page.get_by_label("Results for").select_option(label="Peak")
    expect(results(page, 0).first).to_have_text(re.compile(r"^1\.20*$"))


def test_a_line_fits_the_narrowest_grid_with_its_headings_whole(visitor):
    page = visitor.open("#/pipeline", viewport={"width": 1024, "height": 768})
    expect(results(page, 0).first).not_to_be_empty()
    boxes = page.locator("[role=grid], [role=columnheader] > span[title], .head .is-result > span")
    assert max(boxes.evaluate_all("(all) => all.map((box) => box.scrollWidth - box.clientWidth)")) <= 1


def test_one_change_goes_to_many_cards_as_one_step(phone):
    tap(start(phone, REDUCED), "Change many…")
    phone.get_by_label("Field", exact=True).select_option("c")
    phone.get_by_label("New value").fill("100")
    inspect(phone, is_phone=True)
    assert cut_off(phone) == []
    tap(phone, "Change 3 rows")
    expect(phone.locator(".toast")).to_contain_text("Changed 2 rows. 1 row does not have this field")
    assert [each.get("c") for each in case_of(phone)["links"]] == ["100", None, "100"]
    tap(phone, "Undo last change")

    tap(phone, "Change many…")
    phone.get_by_role("checkbox", name="R → A").uncheck()
    tap(phone, "Remove 2 rows")
    assert case_of(phone)["links"] == REDUCED["links"][:1]


def test_a_card_shows_its_result_and_why_it_fails(phone):
    start(phone, GRAVITY, max_velocity="0.5 m/s")
    card = settle(phone).locator("li.failing").first
    expect(card).to_contain_text(re.compile(r"1(\.0*)? L/s"))
    expect(card.locator(".ink-bad")).to_contain_text("velocity", ignore_case=True)
