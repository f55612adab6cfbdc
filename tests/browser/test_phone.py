"""One hand, a small screen, a keyboard or a screen reader."""

import pytest
from playwright.sync_api import expect

from tests.browser.harness import field, follow, link, result, settle, tap
from tests.browser.layout import inspect, unfold

MAIN = link("pipe", flow="0.25 m³/s", diameter="500 mm", c=130, length="1000 m")
STATES = {
    "unsafe": link("pipe", flow="3000 gpm", diameter="8 in", c=80, length="500 ft", title="x" * 150),
    "agrees": MAIN,
    "invalid": link("pipe", flow="x" * 100, c=0),
    "too-much": MAIN + "&head_loss=3+m",
    **{view: f"#/{view}" for view in ("size", "pipeline", "system", "hydrant", "accuracy", "fit", "table")},
}


@pytest.fixture(scope="module")
def narrow(regular):
    return regular.open(phone=True, viewport={"width": 320, "height": 640})


@pytest.mark.parametrize("state", STATES)
def test_every_view_is_accessible_and_fits(page, narrow, state):
    for each in (page, narrow):
        unfold(follow(each, STATES[state]))
        inspect(settle(each), each is narrow)


def test_no_tab_is_hidden(narrow):
    tabs = follow(narrow, MAIN).locator("nav a")
    expect(tabs).to_have_count(5 + 2)
    for tab in tabs.all():
        expect(tab).to_be_in_viewport(ratio=1)


def test_every_dialog_is_accessible_and_fits(narrow):
    field(follow(narrow, MAIN), "c").fill("131")
    for opener in settle(narrow).locator("[aria-haspopup=dialog]:visible").all():
        opener.click()
        inspect(settle(narrow), is_phone=True)
        narrow.keyboard.press("Escape")
        expect(opener).to_be_focused()


def test_the_extra_keys_type_arithmetic_without_closing_the_keyboard(phone):
    length = field(follow(phone, MAIN), "length")
    length.tap()
    length.fill("")
    keys = {
        "(": "Open bracket",
        ")": "Close bracket",
        "-": "Minus",
        "+": "Plus",
        "*": "Times",
        "/": "Divided by",
    }
    for key in "(-100+700)*10/3":
        if key in keys:
            phone.get_by_role("button", name=keys[key]).tap()
        else:
            phone.keyboard.type(key)
    expect(length).to_be_focused()
    assert result(phone, "length") == 2000
    phone.get_by_role("button", name="abc").tap()
    expect(length).to_have_attribute("inputmode", "text")


def test_the_answer_and_the_field_stay_in_sight_above_the_keyboard(phone):
    length = field(follow(phone, MAIN), "length")
    length.tap()
    phone.set_viewport_size({"width": 360, "height": 380})
    brief = phone.locator(".dock .brief")
    expect(brief).to_contain_text("2.916 m")
    expect(brief).to_be_in_viewport(ratio=1)
    expect(length).to_be_in_viewport(ratio=1)
    phone.wait_for_function(
        "document.activeElement.getBoundingClientRect().bottom <= document.querySelector('.dock').getBoundingClientRect().top"  # noqa: E501
    )
    phone.set_viewport_size({"width": 360, "height": 740})


def test_the_keyboard_alone_edits_reads_the_chart_and_saves(page):
    field(follow(page, MAIN), "c").focus()
    for key in ("Tab", "Tab", "Tab", "Control+a", "5", "0", "0"):
        page.keyboard.press(key.replace("Control", "ControlOrMeta"))
    assert result(page, "length") == 500
    page.locator("[data-chart=error] .plot svg").press("ArrowRight")
    expect(page.locator(".readout")).to_contain_text("Error:")
    page.get_by_role("button", name="Save", exact=True).press("Enter")
    page.keyboard.type("By keyboard\n")
    tap(page, "Saved")
    expect(page.get_by_role("dialog")).to_contain_text("By keyboard")
    page.keyboard.press("Escape")
