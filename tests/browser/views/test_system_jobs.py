"""Whole jobs with valves, laterals, scenarios and profiles, from the form to the sheet."""

import json
import math
from pathlib import Path

import pytest
from playwright.sync_api import expect

from headloss.cases.case_file import LARGEST_CASE_FILE
from tests.browser.cases import case_of, link_to
from tests.browser.harness import field, settle, tap
from tests.browser.layout import inspect, switch_media, unfold
from tests.browser.test_embed_events import LISTENER
from tests.browser.test_embedding import from_manual, host  # noqa: F401
from tests.browser.test_sheet import printed, squeezed
from tests.browser.views.jobs import (
    GRAVITY,
    REDUCED,
    RISING,
    chart,
    choose,
    open_list,
    open_row,
    pipe,
    start,
    street,
)

# Holds back Python's steps of long work, so that a test can look at the page between two of them.
HOLD_STEPS = """
const post = Worker.prototype.postMessage;
window.held = [];
window.release = () => { const all = held; held = undefined; all.forEach((send) => send()); };
Worker.prototype.postMessage = function (message) {
    if (window.held && message.request?.includes('"op":"advance"')) held.push(() => post.call(this, message));
    else post.call(this, message);
};
"""


def marked(page, id):
    return chart(page, id).locator("tr.marked th")


def test_a_tank_goes_in_at_a_node_as_one_step(page):
    before = case_of(open_row(start(page, GRAVITY), "Nodes", 1))
    choose(page, "Put a valve or tank here…", "break-pressure")
    expect(chart(page, "diagram").locator("[data-symbol=tank]")).to_be_visible()
    expect(page.locator(".row-details h2")).to_contain_text("Tank at Mid")
    expect(chart(page, "profile").locator(".plot svg")).to_be_visible()
    tap(page, "Undo last change")
    assert case_of(page) == before


def test_a_valve_at_a_node_asks_for_its_setting(page):
    choose(open_row(start(page, GRAVITY), "Nodes", 1), "Put a valve or tank here…", "pressure-reducing")
    expect(field(page, "links[2].valve.setting")).to_be_focused()
    page.keyboard.type("20")
    expect(chart(page, "diagram").locator("[data-symbol=valve]")).to_be_visible()
    expect(chart(settle(page), "links")).to_contain_text("active", ignore_case=True)


def test_a_lateral_has_its_symbol_and_its_table(page):
    outlets = {"count": "100", "emitter": {"flow": "2 L/h", "pressure": "10 m"}}
    nodes = [{"id": "In", "elevation": "0 m", "pressure": "12 m"}, {"id": "End", "elevation": "0 m"}]
    start(page, {"nodes": nodes, "links": [pipe("In", "End", "50 m", "14 mm", outlets=outlets)]})
    expect(chart(page, "diagram").locator("[data-symbol=lateral] .outlets")).to_be_attached()
    expect(chart(page, "laterals").locator("tbody tr")).to_have_count(1)


def test_a_tap_or_a_key_shows_a_scenario_and_is_no_edit(page):
    before = case_of(start(page, street(3)))
    governing = marked(page, "scenarios").inner_text()
    chart(page, "hydrants").get_by_role("row", name="H2").locator("td").last.click()
    expect(chart(page, "diagram").locator("h2")).to_contain_text("H2")
    expect(marked(page, "scenarios")).to_contain_text("Fire")
    tap(page, "Export to EPANET")
    expect(page.locator("dialog")).to_contain_text("H2")
    tap(page, "Close")

    chart(page, "scenarios").get_by_role("button", name="Peak").press("Enter")
    expect(chart(page, "nodes").locator("h2")).to_contain_text("Peak")
    expect(chart(page, "scenarios").get_by_role("button", name="Peak")).to_be_focused()
    assert case_of(page) == before
    tap(page, "Show governing scenario")
    expect(marked(page, "scenarios")).to_have_text(governing)

    other = chart(page, "scenarios").locator("tbody tr:not(.marked) button")
    other.click()
    expect(marked(page, "scenarios")).not_to_have_text(governing)
    expect(marked(start(page, street(3), title="Another"), "scenarios")).to_have_text(governing)


def test_a_ready_made_set_gives_each_scenario_a_system_curve(page):
    open_list(start(page, RISING), "Scenarios")
    choose(page, "Ready-made set…", "new-old")
    names = [each["name"] for each in case_of(page)["scenarios"]]
    assert len(names) == 2
    for name in names:
        expect(chart(page, "system-curve").locator(".plot svg")).to_contain_text(name)
    tap(page, "Undo last change")
    assert "scenarios" not in case_of(page)


def test_a_profile_that_is_chosen_on_screen_is_printed_beside_the_sheets_own(visitor):
    page = visitor.open("#/system")

    def profiles_on_sheet():
        switch_media(settle(page), "print")
        titles = page.locator(".sheet h2", has_text="Profile").all_text_contents()
        switch_media(page, "screen")
        return titles

    start(page, GRAVITY)
    assert profiles_on_sheet() == ["Profile from Spring to Tap"]
    page.locator("summary", has_text="Profile").click()
    field(page, "plot.to").select_option("Mid")
    expect(page.locator("summary", has_text="Profile")).to_contain_text("Mid")
    assert profiles_on_sheet() == ["Profile from Spring to Tap", "Profile from Spring to Mid"]


def test_the_sheet_has_the_scenarios_before_their_tables(page):
    text = printed(start(page, street(3)))[1]
    assert text.index("Peak") < text.index("Whateachscenariochanges") < text.index("Links·")
    assert squeezed("Fire flow: 15 L/s; Hydrants: H1, H2, H3") in text


def test_long_work_shows_its_progress_and_lets_typing_go_on(visitor):
    context = visitor.context()
    context.add_init_script(HOLD_STEPS)
    page = visitor.open("#/system", context)
    page.evaluate("(fragment) => (location.hash = fragment)", link_to("system", **street(60)))
    expect(page.get_by_role("progressbar")).to_be_visible()
    assert "Unfinished" in printed(page)[1]

    open_list(page, "Scenarios")
    page.locator("ol.line .entry").first.click()
    field(page, "scenarios[0].name").fill("Evening")
    expect(chart(page, "scenarios")).to_contain_text("Evening")
    page.evaluate("release()")
    expect(settle(page).get_by_role("progressbar")).to_have_count(0)
    expect(chart(page, "hydrants").locator("tbody tr")).to_have_count(60)
    chart(page, "scenarios").get_by_role("button", name="Fire").click()
    expect(marked(page, "hydrants")).to_have_text("H60")
    chart(page, "hydrants").locator(".table").scroll_into_view_if_needed()
    expect(marked(page, "hydrants")).to_be_in_viewport()
    assert "Unfinished" not in printed(settle(page))[1]


def test_a_host_gets_only_finished_results_from_calculators_that_share_python(visitor, host):  # noqa: F811
    def element(case):
        attributes = " ".join(f"{name}='{json.dumps(rows)}'" for name, rows in case.items())
        return f"<headloss-calculator view=system only=chart {attributes}></headloss-calculator>"

    script = from_manual(visitor, "html").splitlines()[0]
    page = host(LISTENER + script + element(street(30)) + element(street(31)))
    page.wait_for_function("told.length >= 2")
    counts = page.evaluate("told.map(({ result }) => result.scenarios[1].hydrants.length)")
    assert sorted(counts) == [30, 31]


def test_a_long_survey_is_summed_up_on_the_sheet(page):
    points = [[f"{at / 2} m", f"{120 + math.sin(at):.2f} m"] for at in range(1, 1001)]
    start(page, GRAVITY, links=[GRAVITY["links"][0] | {"profile": points}, GRAVITY["links"][1]])
    pages, text = printed(page)
    assert squeezed("1,000 points, from 120.84 m at 0.5 m to 120.83 m at 500.0 m") in text
    assert len(pages) <= 4


def test_a_case_too_large_for_a_link_says_so_and_outlives_a_reload(visitor):
    page = open_row(start(visitor.open("#/system"), GRAVITY), "Links", 0)
    # Each of these takes nine letters in a link.
    label = "€" * (LARGEST_CASE_FILE // 8)
    unfold(page)
    field(page, "links[0].label").fill(label)
    tap(settle(page), "Copy link")
    expect(page.get_by_role("alert")).to_contain_text("too large for a link")
    page.reload()
    with settle(page).expect_download() as download:
        tap(page, "Save as file")
    saved = json.loads(Path(download.value.path()).read_text(encoding="utf-8"))
    assert saved["links"][0]["label"] == label


@pytest.mark.parametrize("case", [street(14), REDUCED, RISING], ids=["fire", "valve", "pump"])
def test_the_results_suit_a_phone(phone, case):
    unfold(start(phone, case))
    inspect(settle(phone), is_phone=True)


def test_the_results_and_a_download_name_their_scenarios(page):
    start(page, GRAVITY | {"scenarios": [{"name": "Day"}, {"name": "Peak", "demand_factor": "2"}]})
    chart(settle(page), "scenarios").get_by_text("Day", exact=True).click()
    expect(chart(page, "nodes")).to_contain_text("Nodes · Day")
    expect(page.get_by_role("heading", name="Results · Peak")).to_be_visible()
    with page.expect_download() as download:
        chart(page, "nodes").get_by_role("button", name="Download the data").click()
    assert download.value.suggested_filename == "nodes-Day.csv"
