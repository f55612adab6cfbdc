"""A pipe's ground profile in the form, and a pasted table of scenarios."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.harness import field, link, result, settle, tap
from tests.browser.layout import cut_off
from tests.browser.views.test_system import PASTE

PIPE = {"diameter": "55.4 mm", "c": "140"}
SYSTEM = link(
    "system",
    nodes=json.dumps([{"id": "A", "pressure": "0 m"}, {"id": "B", "draw": "2 L/s"}]),
    links=json.dumps([{"from": "A", "to": "B", **PIPE}]),
)
PIPELINE = link(
    "pipeline",
    flow="2 L/s",
    inlet=json.dumps({"pressure": "0 m"}),
    outlet=json.dumps({"pressure": "?"}),
    sections=json.dumps([PIPE]),
)
SURVEY = "Chainage (m)\tLevel (m)\n0+000\t140\n0+750\t100.5\n1+500\t100"
# Hazen-Williams by hand, under water at 20 °C.
AT_THE_END = pytest.approx((40 - 10.67 * 1500 * (0.002 / 140) ** 1.852 / 0.0554**4.8704) * 9789, rel=3e-3)


def open_profile(visitor, address):
    page = visitor.open(address, phone=True)
    if not page.locator(".line .open").count():
        page.locator(".line .entry").first.click()
    page.locator("summary", has_text="Ground profile").click()
    return page, page.locator("details:has(> .profile)")


def undo(page):
    page.get_by_role("status").get_by_role("button", name="Undo").click()


@pytest.mark.parametrize(
    ("address", "end"),
    [(SYSTEM, "nodes.1.pressure"), (PIPELINE, "outlet_pressure")],
    ids=["system", "pipeline"],
)
def test_a_pasted_survey_fills_the_pipe_in_one_step(visitor, address, end):
    page, profile = open_profile(visitor, address)
    profile.locator("textarea").evaluate(PASTE, SURVEY)
    expect(profile.locator("summary")).to_contain_text("3 points, from 0 m to 1500 m")
    expect(page.locator(".imported")).to_contain_text("length is set to the survey's, 1500 m")
    assert result(page, end) == AT_THE_END
    assert cut_off(page) == []
    undo(page)
    expect(profile.locator(".point")).to_have_count(0)
    expect(page.locator("[name$='].length']")).to_have_value("")


def test_points_are_edited_added_and_removed_and_a_fault_is_shown_at_its_point(visitor):
    page, profile = open_profile(visitor, SYSTEM)
    profile.locator("textarea").fill("".join(f"{50 * at}\t{140 - at}\n" for at in range(31)))
    tap(page, "Use these rows")
    expect(profile.locator(".point")).to_have_count(8)
    tap(page, "Later points")
    profile.get_by_role("group", name="Point 10").get_by_role("button").click()
    field(page, "links[0].profile[9][1]").fill("high")
    expect(profile.get_by_role("group", name="Point 10").locator(".error")).to_contain_text("high")
    tap(page, "Later points")
    profile.get_by_role("button", name="Point 10:").click()
    tap(page, "Remove point 10")
    expect(profile.locator("summary")).to_contain_text("30 points")
    tap(page, "Add a point")
    expect(field(page, "links[0].profile[30][0]")).to_be_focused()
    assert cut_off(settle(page)) == []
    tap(page, "Remove all points")
    expect(profile.locator(".point")).to_have_count(0)
    undo(page)
    expect(profile.locator("summary")).to_contain_text("31 points")


def test_a_file_of_stations_asks_for_their_unit_beside_the_pipe(visitor):
    page, profile = open_profile(visitor, SYSTEM)
    content = b"Station,Level (m)\n0+00,140\n12+50,100\n"
    field(page, "survey-file").set_input_files({"name": "a.csv", "mimeType": "text/csv", "buffer": content})
    expect(page.locator(".imported")).to_contain_text("in metres or in feet")
    profile.get_by_label("Unit of Station").select_option("ft")
    tap(page, "Use these rows")
    expect(profile.locator("summary")).to_contain_text("to 1250 ft")


def test_the_longest_survey_is_taken(visitor):
    page, profile = open_profile(visitor, SYSTEM)
    rows = "".join(f"\n{at * 1500 / 19_999:.2f}\t100" for at in range(1, 20_000))
    profile.locator("textarea").evaluate(PASTE, f"Distance (m)\tLevel (m)\n0\t140{rows}")
    expect(profile.locator("summary")).to_contain_text("20,000 points", timeout=60_000)
    expect(profile.locator(".point")).to_have_count(8)
    assert result(page, "nodes.1.pressure") == AT_THE_END


def test_scenarios_paste_in_place_of_the_row_that_was_added_for_them(visitor):
    page = visitor.open("#/system")
    page.locator(".rows .switch").get_by_text("Scenarios").click()
    tap(page, "Add a scenario")
    field(page, "scenarios[0].name").evaluate(PASTE, "Day\t1\nPeak\t2.5")
    expect(page.locator(".imported")).to_contain_text("Scenarios: 0 changed, 2 added")
    expect(page.locator(".rows .entry")).to_contain_text(["Day", "Peak"])
    expect(page.locator(".rows .entry")).to_have_count(2)
