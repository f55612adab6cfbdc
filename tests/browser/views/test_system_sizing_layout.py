"""Choose sizes and its tables on a phone, and with large text."""

import pytest
from playwright.sync_api import expect

from tests.browser.cases import case_of
from tests.browser.harness import field, tap
from tests.browser.views.jobs import chart, start
from tests.browser.views.test_system import PASTE
from tests.browser.views.test_system_sizing import PASTED, SIZES, dialog, find, main, open_dialog, village

NAMED = [{"diameter": f"{size} mm PE100 SDR 11", "price": f"{size / 10} /m"} for size in (32, 50, 63, 90)]

# Whether a tap on the middle of it would reach it.
IS_IN_REACH = """(control) => {
    const { x, y, width, height } = control.getBoundingClientRect();
    return control.contains(document.elementFromPoint(x + width / 2, y + height / 2));
}"""


@pytest.fixture(params=[(360, 100), (360, 200), (1280, 200)], ids=str)
def screen(request, page):
    width, text = request.param
    page.set_viewport_size({"width": width, "height": 740})
    page.evaluate("(size) => (document.documentElement.style.fontSize = `${size}%`)", text)
    yield page
    page.evaluate("document.querySelector('dialog')?.close()")


def fits_sideways(locator):
    return locator.evaluate("(each) => each.scrollWidth <= each.clientWidth")


def test_a_message_about_the_rows_does_not_follow_into_the_dialog(phone):
    start(phone, main(), sizes=SIZES).locator("ol.line .entry").first.evaluate(
        PASTE, "From\tTo\tLength (m)\tDiameter (mm)\tC\nTank\tA\t900\t100\t140"
    )
    expect(phone.locator(".toast button")).to_be_visible()
    assert open_dialog(phone).locator(".toast").count() == 0
    phone.keyboard.press("Escape")


def test_a_pasted_price_list_is_told_once_and_can_be_undone(phone):
    before = case_of(open_dialog(start(phone, main(), sizes=SIZES[:2])))
    phone.locator(".prices .entry").first.evaluate(PASTE, PASTED)
    expect(dialog(phone).locator(".imported")).to_be_visible()
    assert phone.locator(".toast").count() == 0
    tap(phone, "Undo")
    assert case_of(phone) == before
    expect(dialog(phone).locator(".imported")).to_have_count(0)
    phone.keyboard.press("Escape")


def test_a_message_in_the_dialog_covers_nothing(screen):
    open_dialog(start(screen, village(streets=3), sizes=SIZES)).locator(".prices .entry").first.click()
    tap(screen, "Remove size 1")
    message, content = (
        screen.locator(".toast").bounding_box(),
        screen.locator("dialog > .stack").bounding_box(),
    )
    assert content["y"] + content["height"] <= message["y"] + 1
    assert message["y"] + message["height"] <= 740
    field(screen, "sizing.run").scroll_into_view_if_needed()
    assert field(screen, "sizing.run").evaluate(IS_IN_REACH)


def test_the_cost_and_accept_are_in_sight_and_the_changes_read_whole(screen):
    find(open_dialog(start(screen, village("110 mm PE100 SDR 17", streets=3), sizes=NAMED, split=True)))
    assert screen.locator(".designs .cost .value").first.evaluate(IS_IN_REACH)
    assert screen.get_by_role("button", name="Accept these sizes").evaluate(IS_IN_REACH)
    change = screen.locator(".size-changes li").first
    expect(change).to_contain_text("Old size 110 mm PE100 SDR 17 → New size")
    assert fits_sideways(change)
    assert fits_sideways(screen.locator("dialog > .stack"))
    # Each of its three names may take two lines.
    assert change.evaluate("(row) => row.offsetHeight / parseFloat(getComputedStyle(row).lineHeight)") < 7


def test_the_sizes_and_the_pipe_list_need_no_scrolling_sideways(screen):
    start(screen, village("?", streets=3), sizes=NAMED)
    for id in ("sizes", "pipe-list"):
        expect(chart(screen, id)).to_contain_text("PE100 SDR 11")
        assert fits_sideways(chart(screen, id).locator(".table"))
