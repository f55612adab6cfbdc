"""The verdict's action, its length on a phone, and measured readings."""

import pytest
from playwright.sync_api import expect

from tests.browser.harness import field, follow, go_to, link, result, settle, tap

MAIN = link("pipe", flow="3000 gpm", diameter="8 in", c=80, length="500 ft")


def test_one_tap_switches_to_darcy_and_the_way_back_keeps_later_edits(page):
    darcy = result(follow(page, MAIN), "comparison.darcy_head_loss")
    expect(page.locator("[data-verdict] .basis")).to_be_hidden()
    tap(page, "Use Darcy-Weisbach")
    assert result(page, "head_loss") == pytest.approx(darcy, rel=1e-3)
    field(page, "length").fill("1000")
    tap(settle(page), "Back to Hazen-Williams")
    expect(field(page, "c")).to_have_value("80")
    assert result(page, "comparison.darcy_head_loss") == pytest.approx(2 * darcy)


@pytest.mark.parametrize(("view", "key"), [("size", "selected.nominal"), ("pipeline", "unknown")])
def test_the_switch_goes_there_and_back(page, view, key):
    before = result(follow(page, f"#/{view}"), key)
    tap(page, "Use Darcy-Weisbach")
    assert result(page, key) != before
    tap(page, "Back to Hazen-Williams")
    assert result(page, key) == before


@pytest.mark.parametrize("view", ["pipe", "size", "pipeline", "fit"])
def test_the_answer_its_verdict_and_save_share_a_phones_screen(phone, view):
    follow(phone, f"#/{view}").locator("#answer").evaluate("(answer) => answer.scrollIntoView()")
    for part in (phone.locator("#answer"), phone.locator("[data-verdict]"), phone.get_by_text("Copy link")):
        expect(part).to_be_in_viewport(ratio=1)


def test_pasted_readings_are_fitted_and_sent_to_the_pipe(page):
    go_to(follow(page, "#/accuracy"), "fit")
    field(settle(page), "diameter").fill("0.2 m")
    field(page, "length").fill("500 m")
    rows = "Flow (L/s)\tHead loss (m)\n9.42478\t0.45511\n18.8496\t1.7448\n31.4159\t4.9188"
    rows += "\n50.2655\t12.182\n75.3982\t27.922"
    page.evaluate("(text) => navigator.clipboard.writeText(text)", rows)
    field(page, "readings[0].flow").press("ControlOrMeta+v")
    expect(page.locator(".measurement")).to_have_count(5)
    assert result(page, "c") == pytest.approx(95.23137, rel=1e-3)
    page.locator("[data-lazy=measured]").scroll_into_view_if_needed()
    expect(page.locator("[data-chart=measured] circle")).to_have_count(168)
    tap(page, "Use in the Pipe view")
    assert result(page, "roughness") == pytest.approx(0.00199814, rel=1e-3)


def test_a_paste_that_cannot_be_read_offline_says_so(visitor):
    visitor.server.refused.add("later.zip")
    page = visitor.open("#/fit", permissions=["clipboard-read", "clipboard-write"])
    page.evaluate("navigator.clipboard.writeText('19\\t2\\n32\\t5')")
    field(page, "readings[0].flow").press("ControlOrMeta+v")
    expect(page.get_by_role("alert")).to_contain_text("Nothing was pasted")


def test_an_embedded_accuracy_view_has_a_way_back_from_measured_unless_only_its_chart_shows(visitor):
    page = visitor.open("#/accuracy?embed=1")
    tap(page, "Measured")
    tap(settle(page), "This pipe")
    expect(page.locator("[data-lazy=error-map]")).to_be_visible()
    expect(follow(page, "#/accuracy?embed=1&only=chart").get_by_role("group", name="Charts")).to_be_hidden()
