"""Whole jobs in the System view."""

import json

import pytest
from playwright.sync_api import expect

import headloss
from tests.browser.harness import field, follow, link, result, settle, tap
from tests.browser.test_sheet import printed, squeezed
from tests.browser.views.jobs import key_in

PASTE = """(input, text) => {
    input.focus();
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""
LINKS = (
    "From\tTo\tLength (m)\tDiameter (mm)\tC\nA\tJ\t200\t500\t100\nJ\tB\t2000\t500\t100\nJ\tC\t400\t200\t140"
)
# KYPipe's three reservoirs.
TOTAL = pytest.approx(0.4337, rel=0.004)


def type_levels(page):
    tap(page, "Nodes 4")
    for at, (id, level) in enumerate((("A", "200"), ("B", "180"), ("C", "185"))):
        tap(page, f"Add node {id}")
        expect(field(page, f"nodes[{at}].elevation")).to_be_focused()
        page.keyboard.type(f"{level}\n0")


def type_levels_in_grid(page):
    """The nodes are rows already, in the order in which the links name them: A, J, B, C."""
    tap(page, "Nodes 4")
    field(page, "nodes[0].elevation").click()
    key_in(page, "200\t0\n\n180\t0\n185\t0")


def test_three_reservoirs_from_new_by_keyboard_and_offline(visitor):
    page = visitor.open("#/pipe", visitor.context(phone=True, service_workers="allow", locale="en-GB"))
    page.wait_for_selector("html[data-offline=ready]", state="attached")
    visitor.server.stop()
    page.get_by_role("link", name="System").click()
    tap(settle(page), "New")
    tap(page, "Add a pipe")
    page.keyboard.type("A\nJ\n200\n500\n100\nB\n2000\n\n\nC\n400\n200\n140", delay=30)
    field(page, "links[2].from").fill("J")
    type_levels(page)
    assert result(page, "total_flow") == TOTAL
    assert result(settle(page.reload() and page), "total_flow") == TOTAL


def test_rows_paste_from_a_spreadsheet(page):
    tap(follow(page, link("system", units="si")), "Add a pipe")
    field(page, "links[0].from").evaluate(PASTE, LINKS)
    type_levels_in_grid(page)
    assert result(page, "total_flow") == TOTAL


def test_a_table_with_two_ends_opens_here(visitor):
    page = visitor.open("#/table")
    page.locator("input[type=file]").set_input_files(
        {"name": "a.tsv", "mimeType": "text/plain", "buffer": LINKS.encode()}
    )
    tap(page, "These pipes connect: open as a system")
    type_levels_in_grid(page)
    assert result(page, "total_flow") == TOTAL


def test_a_pipeline_continues_here(visitor):
    page = visitor.open("#/pipeline")
    flow = result(page, "inlet_flow")
    tap(page, "Continue as a system")
    expect(page.locator("[data-chart=diagram]")).to_be_visible()
    assert result(page, "total_flow") == pytest.approx(flow, rel=1e-5)


def test_a_tree_is_written_edited_from_its_diagram_and_printed(visitor):
    page = visitor.open("#/system")
    tap(page, "Sprinkler tree or grid…")
    for name in ("lines", "heads"):
        field(page, f"sprinklers.{name}").fill("4")
    tap(page, "Generate system")
    head = page.locator("[data-chart=diagram] [data-node=D4]")
    expect(head.locator(".ring")).to_be_visible()
    place, before = head.get_attribute("transform"), result(page, "unknown")
    head.click()
    field(page, "nodes[23].elevation").fill("30")
    assert result(page, "unknown") > before
    assert head.get_attribute("transform") == place
    text = printed(page)[1]
    for words in ("D4 governs", "gpm/√psi", "psi/100 ft", "D3 → D4", "claims no approval"):
        assert squeezed(words) in text


def test_a_name_is_only_text(page):
    name = "<img src=x onerror=a()>"
    case = {"nodes": [{"id": name, "pressure": "9 m"}, {"id": "B", "draw": "1 L/s"}]}
    case["links"] = [{"from": name, "to": "B", "length": "9 m", "diameter": "50 mm", "c": "120"}]
    assert result(
        follow(page, link("system", **{key: json.dumps(rows) for key, rows in case.items()})),
        "nodes.1.pressure",
    ) == pytest.approx(headloss.system(**case).nodes[1].pressure)
    expect(page.locator("main img")).to_have_count(0)
