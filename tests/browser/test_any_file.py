"""Whatever is opened or dropped goes to its own view, and stays until it is closed."""

import re

from playwright.sync_api import expect

from tests.browser.harness import field, result, settle, tap
from tests.browser.test_sheet import printed
from tests.core.networks.models import LOOP

TABLE = "Flow (L/s),Diameter (mm),C,Length (m)\n10,100,120,50\n"
DROP = """([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def give(picker, name, text):
    picker.set_input_files({"name": name, "mimeType": "text/plain", "buffer": text.encode()})


def test_a_model_opened_under_table_goes_to_network_outlives_a_reload_and_prints_as_a_sheet(visitor):
    page = visitor.open("#/table")
    give(field(page, "table-file"), "town.txt", LOOP)
    expect(page.locator(".network .opened h2")).to_have_text("town.txt")
    change = result(page, "largest_head_change")
    page.reload()
    expect(page.locator(".opened h2")).to_have_text("town.txt")
    assert result(page, "largest_head_change") == change
    pages, text = printed(page)
    assert (len(pages), "town.txt" in text, "Swamee" in text, "Converted" in text) == (1, True, True, False)
    tap(page, "Close the model")
    expect(page.locator(".opened h2")).to_have_text("An example town")
    page.reload()
    expect(settle(page).locator(".opened h2")).to_have_text("An example town")


def test_each_file_finds_its_view_from_anywhere(visitor):
    page = visitor.open("#/pipe")
    tap(page, "Saved")
    give(page.locator("dialog input[type=file]"), "town.inp", LOOP)
    expect(page.locator(".network .opened h2")).to_have_text("town.inp")
    give(field(page, "network-file"), "pipes.csv", TABLE)
    expect(page).to_have_url(re.compile("#/table"))
    expect(page.locator(".opened h2")).to_have_text("pipes.csv")
    page.evaluate(DROP, ["case", '{"kind": "hydrant", "static": "77 psi"}'])
    expect(field(page, "static")).to_have_value("77")
    page.evaluate(DROP, ["town.rpt", "  Page 1\n  *        E P A N E T       *\n"])
    expect(page.get_by_role("alert")).to_contain_text("That file is not an EPANET .inp file")


def test_a_file_that_cannot_be_kept_says_so(visitor):
    context = visitor.context()
    context.add_init_script("indexedDB.open = () => { throw new DOMException('blocked', 'SecurityError') }")
    page = visitor.open("#/table", context)
    give(field(page, "table-file"), "pipes.csv", TABLE)
    expect(page.locator(".opened")).to_contain_text("you will need to open it again")
