import pytest
from playwright.sync_api import expect

from tests.browser.harness import field, follow, go_to, link, result, settle, tap
from tests.browser.layout import inspect, label_clashes

MAIN = {"flow": "0.25 m³/s", "diameter": "500 mm", "c": 130, "length": "1000 m"}
GROUPS = {
    "This pipe": ["error-map", "temperature"],
    "Methods": ["methods", "forms", "sensitivity"],
    "Classics": ["moody", "nomogram"],
    "Liou 1998": ["c-reynolds", "liou-error", "liou-table"],
}


def chart(page, name):
    page.locator(f"[data-lazy={name}]").scroll_into_view_if_needed()
    return page.locator(f"[aria-busy=false] > [data-chart={name}]").element_handle()


def open_group(page, group):
    tap(follow(page, link("accuracy", **MAIN)), group)
    return page


@pytest.mark.parametrize("group", GROUPS)
def test_every_chart_is_drawn_accessible_and_clear(page, phone, group):
    for each in (page, phone):
        open_group(each, group)
        for name in GROUPS[group]:
            assert chart(each, name).query_selector("svg, table")
        inspect(each, each is phone)


def test_every_figure_of_the_paper_is_clear_on_a_phone(phone):
    open_group(phone, "Liou 1998")
    for figure in "1234":
        phone.get_by_label("Figure", exact=True).select_option(figure)
        expect(phone.locator("[data-chart=c-reynolds] h2")).to_contain_text(f"Figure {figure}")
        assert label_clashes(phone) == []
    tap(phone, "Set 9")
    expect(phone.locator("[data-chart=liou-error] .plot svg")).to_contain_text("Set 9")


def test_only_charts_in_sight_are_computed(visitor):
    page = open_group(visitor.open(phone=True), "Liou 1998")
    expect(page.locator("[data-chart=c-reynolds]")).to_be_visible()
    expect(page.locator("[data-chart=liou-table]")).to_have_count(0)
    assert chart(page, "liou-table")


def test_tapping_the_map_loads_that_point_and_it_carries_back(phone):
    chart(open_group(phone, "This pipe"), "error-map").query_selector("svg").tap(position={"x": 120, "y": 60})
    read = phone.locator("[data-chart=error-map] .readout").inner_text()
    go_to(phone, "pipe")
    assert f"{result(phone, 'diameter') * 1000:.3g} mm" in read
    assert f"{result(phone, 'velocity'):.3g} m/s" in read
    assert 100 * result(phone, "comparison.error") == pytest.approx(
        float(read.split()[-2].replace("−", "-")), abs=0.3
    )
    tap(phone, "Undo")
    assert result(phone, "head_loss") == pytest.approx(2.916255, rel=1e-5)


def test_dragging_the_nomogram_changes_the_case_and_keeps_the_pivot(page):
    chart(open_group(page, "Classics"), "nomogram")
    handle = page.get_by_role("slider", name="Flow")
    handle.hover()
    box = handle.bounding_box()
    page.mouse.down()
    # A decade of flow is 105.5 px.
    page.mouse.move(box["x"], box["y"] + box["height"] / 2 + 105.5, steps=5)
    page.mouse.up()
    assert float(field(page, "flow").input_value()) == pytest.approx(25, rel=0.03)
    expect(field(page, "diameter")).to_have_value("500")
    chart(page, "nomogram")
    page.get_by_role("slider", name="Diameter").press("ArrowUp")
    assert float(field(page, "diameter").input_value()) > 500
    expect(settle(page).locator("[data-status]")).to_have_attribute("data-status", "ok")


def test_the_converter_works_both_ways_and_leaves_the_pipe_alone(page):
    open_group(page, "Methods")
    field(page, "convert.diameter").fill("300")
    field(page, "convert.c").fill("120")
    expect(page.locator('[data-result="convert.roughness"]')).to_have_text("0.5001 mm")
    field(page, "convert.roughness").fill("0.5001")
    expect(page.locator('[data-result="convert.c"]')).to_have_text("120")
    expect(field(page, "c")).to_have_value("130")


def test_bad_input_leaves_no_chart(page):
    chart(open_group(page, "Classics"), "moody")
    field(page, "c").fill("x")
    expect(page.locator("[data-chart=moody]")).to_have_count(0)
