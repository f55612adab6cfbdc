"""A system from spreadsheets: pasting again, the reader's questions, and files."""

import pytest
from playwright.sync_api import expect

from tests.browser.cases import case_of
from tests.browser.harness import field, follow, link, result, tap
from tests.browser.views.test_system import PASTE

NODES = "Hill zone\nNudo;Cota (m);Presión (m);Demanda (l/s);Presión mín. (m);Casas\nTank;140;0;;;\nSum;100;;1,125;7;9"
LINKS = "From\tTo\tLength (m)\tDiameter (mm)\tC\nTank\tSum\t1.500\t{}\t140"
DROP = """(files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def by_hand(bore):
    """The pressure at Sum, by Hazen-Williams."""
    return pytest.approx((40 - 10.67 * 1500 * (0.001125 / 140) ** 1.852 / bore**4.8704) * 9789, abs=2000)


def files(**texts):
    return [
        {"name": f"{name}.csv", "mimeType": "text/csv", "buffer": text.encode()}
        for name, text in texts.items()
    ]


def paste(page, text):
    page.locator(".rows .entry").first.evaluate(PASTE, text)


def test_files_open_and_pasting_again_updates(visitor):
    page = visitor.open("#/system", phone=True)
    report = page.locator(".imported")
    with page.expect_file_chooser() as picker:
        tap(page, "Open tables…")
    picker.value.set_files(files(b=LINKS.format("55,4"), a=NODES))
    expect(report).to_contain_text("a.csv: Columns not used: “Casas”.")
    assert result(page, "nodes.1.pressure") == by_hand(0.0554)
    # The example's water was at another temperature.
    expect(field(page, "temperature")).to_have_value("")

    paste(page, LINKS.format("44,2"))
    expect(report).to_contain_text("Links: 1 changed, 0 added, 0 unchanged.")
    assert result(page, "nodes.1.pressure") == by_hand(0.0442)
    page.get_by_role("status").get_by_role("button", name="Undo").click()
    assert result(page, "nodes.1.pressure") == by_hand(0.0554)
    expect(report).to_have_count(0)

    # Nothing in this one shows its decimal mark.
    paste(page, LINKS.format("44"))
    mark = report.get_by_label("Decimal mark")
    expect(mark).to_be_in_viewport()
    expect(report.get_by_role("button", name="Use these rows")).to_be_disabled()
    mark.select_option(",")
    tap(page, "Use these rows")
    expect(report).to_contain_text("Links: 1 changed")
    assert result(page, "nodes.1.pressure") == by_hand(0.044)

    paste(page, "Node\tElevation (m)\tResidual (m)\nSum\t100\t12")
    report.get_by_label("Residual (m)").first.select_option("minimum_pressure")
    tap(page, "Use these rows")
    expect(report).to_contain_text("Nodes: 1 changed, 0 added")
    expect(page.get_by_role("status").filter(has_text="Rows: 1 changed, 0 added.")).to_be_visible()

    # The answer holds for a corrected table, even with its columns in another order.
    paste(page, "Node\tResidual (m)\tElevation (m)\nSum\t45\t100")
    expect(report).to_contain_text(
        "These columns are read as you chose for an earlier table: “Residual (m)”."
    )
    expect(page.get_by_text("Under the minimum").first).to_be_attached()
    expect(report).to_contain_text("Rows that are not in the table were kept: Tank.")
    tap(page, "Remove the 1 row that is not in the table")
    expect(page.locator(".rows .entry")).to_have_count(1)


def test_nodes_dropped_on_another_view_come_here_and_their_links_follow(visitor):
    page = visitor.open("#/pipe")
    page.evaluate(DROP, {"nodes.csv": NODES.replace("1,125", "1,1250")})
    expect(page.locator(".imported")).to_contain_text("Nodes: 0 changed, 2 added")
    page.evaluate(DROP, {"links.csv": LINKS.format("55,4")})
    expect(page.locator(".imported")).to_contain_text("Links: 0 changed, 1 added")
    assert result(page, "nodes.1.pressure") == by_hand(0.0554)


def test_a_late_reply_is_not_written_into_another_case(page):
    tap(follow(page, link("system", units="si")), "Add a pipe")
    leave = f"(input, text) => {{ ({PASTE})(input, text); location.hash = '#/system?units=us'; }}"
    field(page, "links[0].from").evaluate(leave, LINKS.format("55,4") + "\nA\tB\t9\t50\t120" * 500)
    expect(page.get_by_role("status").filter(has_text="Nothing was pasted")).to_be_visible()
    assert "links" not in case_of(page)
