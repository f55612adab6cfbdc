"""What every view's forms and results share: menus, folded sections, tables, and a chart's file."""

from pathlib import Path
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.browser.cases import case_of, link_to
from tests.browser.harness import field, follow, link, settle, tap
from tests.browser.layout import cut_off, unfold
from tests.browser.test_sheet import printed, squeezed
from tests.core.kinds.system.sprinklers.forms import written

MAIN = {"flow": "0.25 m³/s", "diameter": "500 mm", "c": 130, "length": "1000 m"}
PIPE = {"length": "100 m", "diameter": "150 mm", "c": 130}
TANK = {"id": "T", "elevation": "60 m", "pressure": "0 m"}
SVG = "{http://www.w3.org/2000/svg}"


@pytest.mark.parametrize(("view", "menu"), [("pipe", "Examples"), ("pipeline", "Solve for")])
def test_a_key_on_a_closed_menu_of_actions_changes_nothing(page, view, menu):
    before = case_of(follow(page, f"#/{view}"))
    for key in ("ArrowDown", "ArrowRight", "End", "PageDown", "s"):
        page.get_by_label(menu, exact=True).press(key)
        # Some browsers choose as the list closes, unless it is dismissed.
        page.keyboard.press("Escape")
        assert case_of(page) == before, key


def edited_stock_tank(page, **changes):
    """The case left by opening a link to this example with some changes, and changing a figure."""
    follow(page, "#/pipeline").get_by_label("Examples").select_option(label="Flow uphill to a stock tank")
    linked = case_of(page) | changes
    field(follow(page, link_to("pipeline", **linked)), "inlet.pressure").fill("60")
    return case_of(page)


@pytest.mark.parametrize(
    ("source", "changes"),
    [
        ("Dunn (2015)", {"title": "Dunn 4: stock tank"}),
        ("Dunn (2015), problem 4,", {}),
        ("Dunn (2015), problem 4,", {"temperature": "10 °C"}),
    ],
    ids=["0.6", "0.7", "other-inputs"],
)
def test_an_example_in_its_former_words_is_still_an_example(page, source, changes):
    notes = f"{source} finds 11 gpm. At the first site, 2600 ft away at 383 ft, it is only a trickle."
    assert edited_stock_tank(page, notes=notes, **changes).keys().isdisjoint({"title", "notes"})


def test_the_users_own_case_keeps_a_title_that_an_example_once_had(page):
    title = "Size the rest of a part-laid line"
    assert edited_stock_tank(page, title=title, notes="Mine.", temperature="10 °C")["title"] == title


def test_the_users_own_notes_on_an_example_stay(page):
    assert edited_stock_tank(page, notes="Ask about the trough.")["notes"] == "Ask about the trough."


@pytest.mark.parametrize(
    ("view", "name"),
    [("pipe", "flow"), ("size", "flow"), ("pipeline", "inlet.pressure"), ("system", "temperature")],
)
def test_open_sections_stay_open_while_a_case_is_unsolved(phone, view, name):
    follow(phone, f"#/{view}")
    if view == "system":
        phone.locator("summary", has_text="Profile").first.click()
    unfold(settle(phone))
    are_open = "[...document.querySelectorAll('details')].map((each) => each.open)"
    typed = field(settle(phone), name).input_value()
    field(phone, name).fill("x")
    expect(phone.locator("[data-status]")).to_have_attribute("data-status", "invalid")
    field(phone, name).fill(typed)
    assert set(settle(phone).evaluate(are_open)) == {True}


def test_a_section_that_is_worked_out_on_opening_comes_back_with_its_table(page):
    case = written(layout="grid")
    follow(page, link_to(case.pop("kind"), **case)).get_by_text("Positions of the design area").click()
    table = page.locator("[data-chart=positions]")
    expect(table).to_be_visible()
    page.locator("summary", has_text="Method and liquid").click()
    field(page, "temperature").fill("x")
    expect(table).to_have_count(0)
    field(page, "temperature").fill("")
    expect(table).to_be_visible()


def test_the_page_does_not_jump_while_a_case_is_unsolved(page):
    unfold(follow(page, link("size", flow="40 L/s", series="pvc-sch40", c=140, max_velocity="2 m/s")))
    page.evaluate("scrollTo(0, 1e6)")
    scrolled = page.evaluate("scrollY")
    # Filling it would scroll to it.
    field(page, "c").evaluate("(input) => { input.value = 'x'; input.dispatchEvent(new Event('input')); }")
    expect(page.locator("[data-status]")).to_have_attribute("data-status", "invalid")
    assert page.evaluate("document.documentElement.scrollHeight - innerHeight") >= scrolled


def test_a_long_label_hides_no_numbers_and_scenarios_fit_a_phone(phone):
    label = "Backflow preventer and strainer in the valve room"
    nodes = [TANK, {"id": "A", "elevation": "0 m", "draw": "9 L/s", "minimum_pressure": "20 m"}]
    scenarios = [{"name": "Peak hour in a dry summer", "demand_factor": 3}, {"name": "Night"}]
    links = [{"from": "T", "to": "A", "label": label, **PIPE}]
    unfold(follow(phone, link_to("system", nodes=nodes, links=links, scenarios=scenarios)))
    table = phone.locator("[data-chart=links] .table")
    expect(table.get_by_role("rowheader")).to_contain_text(label)
    assert table.get_by_role("rowheader").bounding_box()["width"] < table.bounding_box()["width"] / 3
    table = phone.locator("[data-chart=scenarios] .table")
    assert table.evaluate("(table) => table.scrollWidth <= table.clientWidth")


def test_a_pumps_curve_is_pasted_as_one_step(phone):
    pump = {"curve": [["10 L/s", "30 m"]]}
    links = [{"from": "T", "to": "A", "pump": pump}, {"from": "A", "to": "B", **PIPE}]
    follow(phone, link_to("system", nodes=[TANK, TANK | {"id": "B"}], links=links))
    phone.locator(".line .entry").first.click()
    field(phone, "links[0].pump.curve[0][0]").evaluate(
        """(input, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
        }""",
        "Head (ft)\tFlow (gpm)\tNPSHr (ft)\n210\t0\t4\n198\t750\t6\n171\t1500\t9",
    )
    expect(phone.locator(".imported")).to_contain_text("Columns not used: “NPSHr (ft)”")
    curve = [["0 gpm", "210 ft"], ["750 gpm", "198 ft"], ["1500 gpm", "171 ft"]]
    assert case_of(phone)["links"] == [links[0] | {"pump": {"curve": curve}}, links[1]]
    assert cut_off(phone) == []
    phone.keyboard.press("ControlOrMeta+z")
    assert case_of(phone)["links"] == links


def test_a_charts_file_has_its_title_and_legend_on_white(page):
    page.emulate_media(color_scheme="dark")
    chart = follow(page, link("pipe", **MAIN)).locator("[data-chart=error]")
    tap(page, "Loss")
    expect(chart.locator(".plot svg")).to_contain_text("Darcy-Weisbach")
    with page.expect_download() as download:
        chart.get_by_role("button", name="Download the SVG").click()
    text = Path(download.value.path()).read_text(encoding="utf-8")
    svg = ElementTree.fromstring(text)
    assert svg.find(f"{SVG}text").text == svg.find(f"{SVG}title").text == chart.locator("h2").inner_text()
    assert {"Hazen-Williams", "Darcy-Weisbach"} <= set(svg.find(f"{SVG}g[@id='legend']").itertext())
    assert svg.find(f"{SVG}rect").get("fill") == "rgb(255, 255, 255)"
    assert "var(" not in text
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    page.emulate_media(color_scheme="light")


def test_a_legend_shows_a_line_as_it_is_drawn(page):
    chart = follow(page, link("pipe", **MAIN)).locator("[data-chart=error]")
    chart.get_by_role("button", name="Error", exact=True).click()
    expect(chart.locator(".plot svg")).to_contain_text("Error (%)")
    with page.expect_download() as download:
        chart.get_by_role("button", name="Download the SVG").click()
    legend = ElementTree.parse(download.value.path()).find(f"{SVG}g[@id='legend']")
    (swatch,) = [entry[0] for entry in legend if "Error" in entry.itertext()]
    assert swatch.get("stroke-dasharray") == "none"
    expect(chart.locator(".line.ink-first")).to_have_css("stroke", swatch.get("stroke"))


def test_a_level_far_from_zero_is_read_to_the_centimetre(page):
    # A level pipe, on an axis that must also reach a grade far above it.
    sections = [PIPE | {"elevation": "1665.25 m"}]
    ends = {"inlet": {"elevation": "1665.25 m", "pressure": "900 m"}, "outlet": {"pressure": "?"}}
    follow(page, link_to("pipeline", flow="10 L/s", sections=sections, **ends))
    page.locator("[data-chart=profile] .plot svg").hover()
    expect(page.locator("[data-chart=profile] .readout")).to_contain_text("1665.25 m")


@pytest.mark.parametrize("group", ["This pipe", "Classics", "Liou 1998"])
def test_print_in_accuracy_has_every_chart_of_the_group_even_those_never_scrolled_to(phone, group):
    tap(follow(phone, link("accuracy", **MAIN)), group)
    phone.evaluate("window.hasPrinted = false; window.print = () => (window.hasPrinted = true); 0")
    tap(phone, "Print")
    phone.wait_for_function("() => window.hasPrinted")
    titles = phone.locator("[data-lazy] h2").all_inner_texts()
    assert len(titles) == phone.locator("[data-lazy]").count()
    _pages, text = printed(phone)
    assert [title for title in titles if squeezed(title) not in text] == []
    if group == "Classics":
        drawn = phone.locator("[data-lazy=nomogram]").locator(".axis-title, h3").all_text_contents()
        assert [words for words in drawn if squeezed(words) not in text] == []
