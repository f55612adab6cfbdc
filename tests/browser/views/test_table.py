"""The Table view: tables in, questions, the summary, the rows, and results out."""

import csv
import io

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.browser.harness import field, go_to, pick, result, settle, tap
from tests.browser.layout import accessibility_faults, cramped_on_a_phone, label_clashes, unfold
from tests.core.tables.schedules import ANSWERS, HEADER, METRES_A_PSI, ROWS, text, workbook

LOSSES = ANSWERS[4::5]
# In water at 60 °F, with roughness matched at 1 m/s, the errors are −11 %, +34 % and next to none.
MAINS = """Pipe,v (m/s),D (mm),C,L (m),T (F)
Fast,2.5,300,120,100,60
Slow,0.1,300,90,100,60
Usual,1.1,300,120,100,60
Bad,x,300,120,100,60
"""
MESSY = "Zone 4\n\nPipe;Q [l/s];Diameter, mm;C;Length;Remarks\nA;12;150;120;1.500;new\nB;30;3-Apr;130;500;\n"


@pytest.fixture(scope="module")
def table(regular):
    return regular.open("#/table", permissions=["clipboard-read", "clipboard-write"])


def open_file(page, name, content, wait=True):
    data = content.encode() if isinstance(content, str) else content
    field(page, "table-file").set_input_files(
        {"name": name, "mimeType": "application/octet-stream", "buffer": data}
    )
    expect(page.get_by_role("heading", name=name)).to_be_visible()
    return settle(page) if wait else page


def column(page, key):
    cells = settle(page).locator(f'[data-row] [data-result="{key}"]').all()
    return [float(cell.get_attribute("data-si")) for cell in cells]


def names(page):
    return settle(page).locator("[data-row] th").all_inner_texts()


def downloaded(page, button):
    with page.expect_download() as caught:
        tap(page, button)
    return caught.value.suggested_filename, caught.value.path().read_bytes()


def test_a_pasted_table_is_solved_and_comes_back(table):
    table.evaluate("(cells) => navigator.clipboard.writeText(cells)", text(delimiter="\t"))
    table.locator("footer").click()
    table.keyboard.press("ControlOrMeta+V")
    expect(table.locator("[data-status]")).to_have_text("Solved 5 of 5 rows.")
    assert column(table, "head_loss") == pytest.approx(LOSSES, rel=2e-5)
    rows = list(
        csv.DictReader(io.StringIO(downloaded(table, "Download CSV")[1].decode("utf-8-sig")), delimiter="\t")
    )
    assert [row["Pipe"] for row in rows] == [row[0] for row in ROWS]
    assert [float(row["Result head loss (psi)"]) * METRES_A_PSI for row in rows] == pytest.approx(
        LOSSES, rel=2e-5
    )

    field(table, "table").fill(text(delimiter="\t").replace("2600", "5200"))
    assert column(table, "head_loss")[0] == pytest.approx(2 * LOSSES[0], rel=2e-5)
    tap(table, "Close the table")
    expect(table.locator("[data-row]")).to_have_count(0)
    tap(table, "Undo")
    assert column(table, "head_loss")[0] == pytest.approx(2 * LOSSES[0], rel=2e-5)


def test_a_workbook_opens_offline_and_is_kept(visitor):
    page = visitor.open(service_workers="allow")
    page.wait_for_selector("html[data-offline=ready][data-snapshot=stored]", state="attached")
    loaded = (
        "python.runPython('import sys; any(name.startswith(\"headloss.tables\") for name in sys.modules)')"
    )
    assert page.workers[0].evaluate(loaded) is False
    visitor.server.stop()
    page.context.set_offline(True)
    page.reload()
    go_to(settle(page), "table")
    open_file(page, "mains.xlsx", workbook())
    assert column(page, "head_loss") == pytest.approx(LOSSES, rel=2e-5)
    name, content = downloaded(page, "Download .xlsx")
    header, *rows = openpyxl.load_workbook(io.BytesIO(content)).active.values
    assert (name, list(header[:6])) == ("mains results.xlsx", HEADER)
    found = [row[header.index("Result head loss (psi)")] * METRES_A_PSI for row in rows]
    assert found == pytest.approx(LOSSES, rel=2e-5)
    page.reload()
    assert names(page) == [row[0] for row in ROWS]
    visitor.server.start()


def test_a_file_can_be_dropped(table):
    table.evaluate(
        """(content) => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([content], "dropped.csv"));
            document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        }""",
        MAINS,
    )
    assert names(table) == ["Fast", "Slow", "Usual", "Bad"]


def test_nothing_is_solved_until_its_questions_are_answered(table):
    open_file(table, "zone.csv", MESSY)
    expect(table.locator("[data-status]")).to_have_attribute("data-status", "need-more")
    expect(table.locator('[data-column="Length"]')).to_contain_text("Which unit is this column in?")
    table.get_by_label("Unit of Length").select_option("ft")
    assert column(table, "length") == []
    field(table, "table-decimal").select_option(",")
    assert column(table, "length") == [pytest.approx(457.2)]
    expect(table.locator('[data-row="5"]')).to_contain_text("Row 5, Diameter, mm: “3-Apr” is a date.")
    table.locator('[data-column="C"] select').select_option("")
    expect(table.locator('[data-row="4"]')).to_have_attribute("data-row-status", "partial")


def test_a_series_can_be_applied_to_round_sizes(table):
    open_file(table, "nominal.csv", "Flow (gpm),Diameter (in),C\n200,4,120\n20,1 1/2,120\n")
    pick(table, table.get_by_role("button", name="Apply a pipe series"), "steel-sch40", "black sch 40")
    # ASME B36.10: 4.026 in and 1.610 in.
    assert column(table, "diameter") == pytest.approx([0.10226, 0.04089], rel=2e-4)
    expect(table.locator("[data-note]")).to_have_count(0)


def test_it_sums_up_sorts_and_filters(table):
    open_file(table, "mains.csv", MAINS)
    groups = ("unsafe", "conservative", "agrees", "failed")
    assert [result(table, f"count.{group}") for group in groups] == [1, 1, 1, 1]
    expect(table.locator(".worst button")).to_have_text(["Fast −11 %", "Slow +34 %"])
    tap(table, "Error")
    assert names(table) == ["Fast", "Usual", "Slow", "Bad"]
    tap(table, "Error")
    assert names(table) == ["Slow", "Usual", "Fast", "Bad"]
    table.get_by_label("Find in the rows").fill("US")
    assert names(table) == ["Usual"]
    table.get_by_label("Find in the rows").fill("")
    tap(table, "1 Loss too low: unsafe")
    assert names(table) == ["Fast"]
    unfold(table)
    field(table, "tolerance").fill("20")
    assert (result(table, "count.agrees"), names(table)) == (2, [])
    field(table, "tolerance").fill("200")
    expect(settle(table).locator("[data-result], [data-chart]")).to_have_count(0)
    field(table, "tolerance").fill("")


def test_results_are_in_the_tables_units_until_the_switch_is_used(table):
    heading = open_file(table, "mains.csv", MAINS).locator("th.by-length")
    expect(heading).to_have_text("Length m")
    tap(table, "US")
    expect(heading).to_have_text("Length ft")


def test_a_row_opens_in_the_pipe_view(table):
    open_file(table, "sample.csv", text(number=lambda value: str(value).replace(".", ","), delimiter=";"))
    tap(table, "Yard loop")
    expect(field(table, "diameter")).to_have_value("6,065")
    assert result(table, "head_loss") == pytest.approx(LOSSES[1], rel=2e-5)
    table.go_back()
    table.locator("[data-chart=table] .plot svg").press("ArrowRight")
    expect(table.locator(".readout")).to_contain_text("Yard loop")


def test_a_date_does_not_become_a_division_in_the_pipe_view(table):
    open_file(table, "dates.csv", text([HEADER, ["Spur", "3/4/2024", 6, 120, 100]]))
    tap(table, "Spur")
    expect(field(table, "flow")).to_have_attribute("aria-invalid", "true")
    table.go_back()


def test_long_work_can_be_cancelled(table):
    open_file(table, "long.csv", text([HEADER, *ROWS * 3000]), wait=False)
    tap(table, "Cancel")
    expect(settle(table).locator("[data-status]")).to_have_text("Cancelled.")
    tap(table, "Start again")
    expect(table.locator("[data-status]")).to_have_text("Solved 15 000 of 15 000 rows.")
    tap(table, "Next")
    expect(table.locator("[data-row]").first).to_have_attribute("data-row", "52")


@pytest.mark.parametrize(("encoding", "name"), [("cp1251", "Улица"), ("cp932", "配水管"), ("gbk", "水管")])
def test_a_code_page_can_be_chosen(table, encoding, name):
    open_file(table, f"{encoding}.csv", text([HEADER, [name, *ROWS[0][1:]]]).encode(encoding))
    field(table, "table-encoding").select_option(encoding)
    assert names(table) == [name]
    assert name in downloaded(table, "Download CSV")[1].decode(encoding)


def test_an_unreadable_file_says_why(visitor):
    table = visitor.open("#/table")
    open_file(table, "old.xls", b"\xd0\xcf\x11\xe0")
    expect(table.get_by_label("Answer")).to_contain_text("Save it as .xlsx")
    expect(table.locator("[data-row]")).to_have_count(0)


@pytest.mark.parametrize(("scheme", "locale"), [("light", "en-US"), ("dark", "de-DE")])
def test_it_suits_a_small_phone(visitor, scheme, locale):
    size = {"width": 320, "height": 640}
    page = visitor.open("#/table", phone=True, color_scheme=scheme, locale=locale, viewport=size)
    template = downloaded(page, "Template")[1]
    for content, status in ((None, "empty"), (template, "ok"), (MESSY, "need-more"), (MAINS * 20, "ok")):
        if content:
            open_file(page, f"{len(content)}.csv", content)
        unfold(page)
        expect(page.locator("[data-status]")).to_have_attribute("data-status", status)
        assert (cramped_on_a_phone(page), label_clashes(page), accessibility_faults(page)) == ([], [], [])


def test_an_export_leads_with_its_wrong_rows(table):
    # By hand, each of these loses 11.73 m.
    rows = [["Line", "Q (L/s)", "D (mm)", "C", "L (m)", "hf (m)"]]
    rows += [[name, -30, 150, 120, 500, loss] for name, loss in (("A", 11.73), ("B", 13.5), ("C", 5.9))]
    open_file(table, "export.tsv", text(rows, delimiter="\t"))
    expect(table.locator("[data-audit]")).to_contain_text("in 2 of 3 rows")
    assert names(table) == ["C", "B", "A"]
    table.locator('[data-result="count.disagree"]').click()
    assert names(table) == ["C", "B"]
