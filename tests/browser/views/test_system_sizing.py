"""Choosing a system's sizes, a case that sizes itself, and the list to buy."""

import csv
import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from buildsteps.shell import SITE
from tests.browser.cases import case_of, link_to
from tests.browser.harness import field, pick, result, settle, tap
from tests.browser.layout import cut_off, inspect, unfold
from tests.browser.test_embed_events import LISTENER
from tests.browser.test_embedding import from_manual, host  # noqa: F401
from tests.browser.test_sheet import printed, squeezed
from tests.browser.views.jobs import REDUCED, chart, open_row, pipe, start
from tests.browser.views.test_system import PASTE
from tests.browser.views.test_system_tables import DROP

PRICES = {"32 mm": 2, "50 mm": 3, "63 mm": 5, "80 mm": 8}
SIZES = [{"diameter": bore, "price": f"{price} /m"} for bore, price in PRICES.items()]
PASTED = "Diameter (mm)\tPrice (per m)\n32\t2\n50\t3\n63\t5\n80\t8"
TANK = {"id": "Tank", "elevation": "40 m", "pressure": "0 m"}

# Holds back the requests of one operation, so that a test can look at the page between two of them.
HOLD = """(op) => {
    const post = Worker.prototype.postMessage, held = [];
    window.replied = false;
    window.release = () => { Worker.prototype.postMessage = post; held.splice(0).forEach((send) => send()); };
    Worker.prototype.postMessage = function (message) {
        if (!message.request?.includes(`"op":"${op}"`)) return post.call(this, message);
        held.push(() => post.call(this, message));
        this.addEventListener("message", ({ data }) => data.id === message.id && setTimeout(() => (replied = true)));
    };
}"""


def main(diameter="150 mm", minimum="10 m", **more):
    """By Hazen-Williams, 2 L/s loses 24.6 m in the 50 mm and 8.0 m in the 63 mm. The tank is 30 m up."""
    return {
        "nodes": [TANK, {"id": "A", "elevation": "10 m", "draw": "2 L/s", "minimum_pressure": minimum}],
        "links": [pipe("Tank", "A", "1000 m", diameter, c="140", **more)],
    }


def village(diameter="150 mm", streets=10):
    """A main of 100 m pipes, with 50 m from each joint to a tap. It has head to spare."""
    joints = ["Tank", *(f"J{number}" for number in range(1, streets + 1))]
    taps = [f"T{number}" for number in range(1, streets + 1)]
    return {
        "nodes": [
            TANK | {"elevation": "60 m"},
            *({"id": id, "elevation": "0 m"} for id in joints[1:]),
            *({"id": id, "elevation": "0 m", "draw": "0.5 L/s", "minimum_pressure": "7 m"} for id in taps),
        ],
        "links": [
            *(pipe(joints[at], joints[at + 1], "100 m", diameter) for at in range(streets)),
            *(pipe(joints[at + 1], taps[at], "50 m", diameter) for at in range(streets)),
        ],
    }


# At 1 m/s the four bores carry 0.80, 1.96, 3.12 and 5.03 L/s. The main carries 5 L/s, and 0.5 L/s less each time.
VILLAGE_BORES = ["80 mm"] * 4 + ["63 mm"] * 3 + ["50 mm"] * 2 + ["32 mm"] * 11
VILLAGE_COST = 400 * 8 + 300 * 5 + 200 * 3 + 600 * 2

# Its loops make a search of many steps.
LOOPED = village("?") | {"sizes": SIZES}
LOOPED["links"] += [pipe(f"T{number}", f"T{number + 1}", "100 m", "?") for number in (1, 4, 7)]


def dialog(page):
    return page.get_by_role("dialog", name="Choose sizes")


def open_dialog(page):
    tap(page, "Choose sizes…")
    expect(dialog(page).get_by_role("heading", name="Limits")).to_be_visible()
    return page


def wait_for_designs(page):
    expect(page.locator(".designs")).to_be_visible()
    expect(dialog(page).get_by_role("progressbar")).to_have_count(0)


def find(page):
    tap(page, "Find the sizes")
    wait_for_designs(page)
    return page


def cost_of(page, design="method"):
    return float(page.locator(f"[data-design={design}] .value").get_attribute("data-si"))


def accept(page):
    tap(page, "Accept these sizes")
    expect(dialog(page)).to_have_count(0)
    return case_of(page)


def bores_in(case):
    return [link.get("diameter") for link in case["links"]]


@pytest.fixture(autouse=True)
def no_dialog_is_left_open(request):
    yield
    for name in {"page", "phone"} & set(request.fixturenames):
        request.getfixturevalue(name).evaluate("document.querySelector('dialog')?.close()")


def test_a_village_is_sized_on_a_phone_that_is_offline(visitor):
    page = visitor.open("#/pipe", visitor.context(phone=True, service_workers="allow"))
    page.wait_for_selector("html[data-offline=ready]", state="attached")
    visitor.server.stop()
    open_dialog(start(page, village()))
    expect(field(page, "sizing.pipes")).to_contain_text("20 of 20 pipes")
    tap(page, "Price list")
    field(page, "sizing.sizes[0].diameter").evaluate(PASTE, PASTED)
    expect(page.locator(".prices .entry")).to_have_count(4)
    field(page, "sizing.max_velocity").fill("1")
    assert cost_of(find(page)) == pytest.approx(VILLAGE_COST)
    expect(page.locator(".size-changes li")).to_have_count(20)
    inspect(page, is_phone=True)

    assert bores_in(accept(page)) == VILLAGE_BORES
    expect(page.locator("#answer ~ [data-passes]")).to_have_attribute("data-passes", "yes")
    expect(chart(page, "pipe-list").get_by_role("row", name="Total pipe to buy")).to_be_visible()
    inspect(page, is_phone=True)


def test_accepting_is_one_step_and_can_be_done_again(page):
    before = case_of(start(page, main(), sizes=SIZES))
    assert cost_of(find(open_dialog(page))) == pytest.approx(5000)
    assert bores_in(accept(page)) == ["63 mm"]
    tap(page, "Undo last change")
    assert case_of(page) == before
    tap(page, "Redo")

    # Twice the flow loses 28.9 m in the 63 mm, and 9.0 m in the 80 mm.
    field(open_row(page, "Nodes", 1), "nodes[1].draw").fill("4")
    assert cost_of(find(open_dialog(page))) == pytest.approx(8000)
    assert bores_in(accept(page)) == ["80 mm"]


def test_either_design_can_be_accepted(page):
    # With this roughness, Darcy-Weisbach loses 53 m in the 50 mm and 15 m in the 63 mm.
    start(page, main(minimum="2 m", roughness="1 mm"), sizes=SIZES, method="hazen-williams")
    find(open_dialog(page))
    assert (cost_of(page), cost_of(page, "both")) == pytest.approx((3000, 5000))
    page.locator("[data-design=both]").click()
    assert bores_in(accept(page)) == ["63 mm"]


def test_a_result_goes_when_an_input_changes(page):
    find(open_dialog(start(page, main(), sizes=SIZES)))
    field(page, "sizing.max_velocity").fill("0.5")
    expect(page.locator(".designs")).to_have_count(0)
    # 2 L/s runs at 0.64 m/s in the 63 mm.
    assert cost_of(find(page)) == pytest.approx(8000)
    dialog(page).get_by_label("Tank → A").first.uncheck()
    expect(page.locator(".designs")).to_have_count(0)
    expect(field(page, "sizing.run")).to_be_disabled()


def test_cancel_stops_the_search_and_changes_nothing(page):
    before = case_of(start(page, main(), sizes=SIZES))
    open_dialog(page).evaluate(HOLD, "sizes")
    tap(page, "Find the sizes")
    expect(dialog(page).get_by_role("progressbar")).to_be_visible()
    tap(page, "Cancel")
    expect(field(page, "sizing.run")).to_be_focused()
    page.evaluate("release()")
    page.wait_for_function("() => replied")
    assert case_of(page) == before
    expect(page.locator(".designs")).to_have_count(0)
    assert cost_of(find(page)) == pytest.approx(5000)


def test_what_was_typed_outlives_escape_a_switch_and_a_reload(visitor):
    page = open_dialog(start(visitor.open("#/system"), village(streets=2)))
    dialog(page).get_by_label("J1 → T1").first.uncheck()
    tap(page, "Price list")
    field(page, "sizing.sizes[0].diameter").focus()
    for text in ("50", "3", "63 mm PE100 SDR 17"):
        typed_in = page.evaluate("document.activeElement.name")
        page.keyboard.type(f"{text}\n")
        page.wait_for_function(
            "(name) => ![name, undefined].includes(document.activeElement.name)", arg=typed_in
        )
    page.keyboard.type("$4.50")
    typed = [{"diameter": "50 mm", "price": "3 /m"}, {"diameter": "63 mm PE100 SDR 17", "price": "$4.50 /m"}]
    page.keyboard.press("Escape")
    assert case_of(page)["sizes"] == typed

    tap(page, "Available pipes… Price list of 2 pipes")
    tap(page, "Pipe series")
    assert "sizes" not in case_of(page)
    open_dialog(settle(page.reload() and page))
    expect(dialog(page).get_by_label("J1 → T1").first).not_to_be_checked()
    tap(page, "Price list")
    assert case_of(page)["sizes"] == typed


def test_a_pasted_price_list_replaces_the_one_before(page):
    open_dialog(start(page, main(), sizes=SIZES))
    page.locator(".prices .entry").first.evaluate(PASTE, "Diameter (mm)\tPrice (per m)\n50\t4\n75\t7")
    expect(page.locator(".prices .entry")).to_have_count(2)
    expect(dialog(page).locator(".imported")).to_be_visible()
    assert cost_of(find(page)) == pytest.approx(7000)

    # With no headings, a price is for the length that the list has.
    page.locator(".prices .entry").first.evaluate(PASTE, "63 mm PE100 SDR 17\t3.5\n90 mm PE100 SDR 17\t6")
    expect(page.locator(".prices .entry").first).to_contain_text("3.5 /m")
    expect(page.locator(".designs")).to_have_count(0)


def test_a_price_list_rates_its_pipes(page):
    open_dialog(start(page, main(), sizes=[*SIZES[:3], SIZES[3] | {"rating": "PN 10"}]))
    rows = page.locator(".prices .entry")
    expect(rows.last).to_contain_text("rated PN 10 · 8 /m")
    rows.nth(2).click()
    expect(field(page, "sizing.sizes[2].rating")).to_have_count(0)
    tap(page, "Add a rating")
    expect(field(page, "sizing.sizes[2].rating")).to_be_focused()
    page.keyboard.type("PN 2\n")
    expect(field(page, "sizing.sizes[2].price")).to_be_focused()
    # The static head is 30 m, which is more than the 63 mm now holds.
    assert bores_in(accept(find(page))) == ["80 mm"]
    assert squeezed("Pipe or bore: 80 mm; Pressure rating: PN 10; Price: 8 /m") in printed(page)[1]

    open_dialog(page)
    rows.last.click()
    field(page, "sizing.sizes[3].rating").fill("")
    expect(field(page, "sizing.sizes[3].rating")).to_be_focused()
    assert case_of(page)["sizes"][3] == SIZES[3]


def test_errors_show_at_their_fields(page):
    open_dialog(start(page, main(), sizes=[*SIZES[:3], {"diameter": "80 mm", "price": "dear"}]))
    tap(page, "Find the sizes")
    expect(field(page, "sizing.sizes[3].price")).to_have_attribute("aria-invalid", "true")
    expect(field(page, "sizing.sizes[3].price")).to_be_focused()
    field(page, "sizing.sizes[3].price").fill("8")
    assert cost_of(find(page)) == pytest.approx(5000)


def test_when_no_size_passes_there_is_nothing_to_accept(page):
    find(open_dialog(start(page, main(), sizes=SIZES[:2])))
    expect(page.locator(".designs")).to_contain_text("Even the largest available pipes fail")
    expect(page.get_by_role("button", name="Accept these sizes")).to_have_count(0)


def test_series_are_picked_and_a_link_holds_one_or_several(page):
    open_dialog(start(page, main()))
    pick(page, field(page, "sizing.series"), "pvc-sch40", "pvc sch 40")
    # The 2 in has a bore of 52.5 mm and loses 19.4 m. The 1½ in loses 65 m.
    find(page)
    expect(page.locator(".size-changes")).to_contain_text("2 in")
    pick(page, field(page, "sizing.series"), "steel-sch40", "steel sch 40")
    case = case_of(page)
    assert case["series"] == ["pvc-sch40", "steel-sch40"]
    page.keyboard.press("Escape")
    for series, summary in ((case["series"], "2 pipe series"), ("PVC sch 40", "1 pipe series")):
        assert case_of(start(page, main(), series=series))["series"] == series
        expect(page.locator(".on-offer")).to_contain_text(summary)


def test_pipes_that_were_kept_are_kept_next_time(page):
    case = village(streets=2)
    case["links"][0]["diameter"] = "?"
    case["links"][1]["existing"] = True
    open_dialog(start(page, case, sizes=SIZES, max_velocity="1 m/s"))
    boxes = page.get_by_role("group", name="Pipes to size").get_by_role("checkbox")
    expect(boxes).to_have_count(3)
    expect(boxes.first).to_be_disabled()
    assert [box.is_checked() for box in boxes.all()] == [True, False, False]
    assert bores_in(accept(find(page))) == ["50 mm", "150 mm", "150 mm", "150 mm"]

    open_dialog(page)
    assert [box.is_checked() for box in boxes.all()] == [True, False, False]
    tap(page, "Select all pipes")
    assert bores_in(accept(find(page))) == ["50 mm", "150 mm", "32 mm", "32 mm"]


def test_a_pipe_that_is_kept_can_be_marked_as_laid(page):
    open_dialog(start(page, village("80 mm", streets=2), sizes=SIZES))
    laid = page.get_by_role("group", name="Existing pipes")
    to_size = page.get_by_role("group", name="Pipes to size").get_by_label("Tank → J1")
    expect(laid).to_have_count(0)
    to_size.uncheck()
    laid.get_by_label("Tank → J1").check()
    expect(to_size).to_be_disabled()
    tap(page, "Select all pipes")
    assert accept(find(page))["links"][0] == pipe("Tank", "J1", "100 m", "80 mm", existing=True)
    expect(chart(page, "pipe-list")).to_contain_text("Existing: 80 mm")

    open_dialog(page)
    laid.get_by_label("Tank → J1").uncheck()
    expect(to_size).to_be_enabled()
    expect(to_size).not_to_be_checked()
    assert "existing" not in case_of(page)["links"][0]


def test_a_thousand_pipes_are_ticked_by_searching(page):
    open_dialog(start(page, village(streets=500), sizes=SIZES))
    field(page, "sizing.pipes").click()
    tap(page, "Clear these")
    page.get_by_label("Search").fill("→ T49")
    tap(page, "Select all 11")
    tap(page, "Done")
    expect(field(page, "sizing.pipes")).to_contain_text("11 of 1,000 pipes")


def test_an_optional_main_beside_an_old_one_is_left_out(page):
    case = main("63 mm")
    case["links"].append(pipe("Tank", "A", "1000 m", "50 mm", label="New"))
    unfold(open_row(start(page, case, sizes=SIZES), "Links", 0))
    field(page, "links[0].existing").check()
    unfold(open_dialog(page))
    page.get_by_role("group", name="may be omitted").get_by_label("Tank → A · New").check()
    assert cost_of(find(page)) == 0
    assert bores_in(accept(page)) == ["63 mm", None]
    expect(chart(page, "links")).to_contain_text("left out")


def test_a_split_pipe_gets_a_joint(page):
    unfold(open_dialog(start(page, main(), sizes=SIZES)))
    field(page, "sizing.split").check()
    # 722 m of the 50 mm and 278 m of the 63 mm lose the 20 m.
    assert cost_of(find(page)) == pytest.approx(722 * 3 + 278 * 5, rel=0.005)
    assert sorted(bores_in(accept(page))) == ["50 mm", "63 mm"]


def test_energy_is_offered_with_a_pump_and_can_be_removed(page):
    expect(dialog(open_dialog(start(page, main()))).get_by_text("Energy")).to_have_count(0)
    page.keyboard.press("Escape")
    pump = {"from": "Sump", "to": "P", "pump": {"head": "?", "efficiency": "50 %"}}
    nodes = [
        TANK | {"id": "Sump"},
        {"id": "P", "elevation": "40 m"},
        main()["nodes"][1] | {"elevation": "40 m"},
    ]
    start(page, {"nodes": nodes, "links": [pump, pipe("P", "A", "1000 m", c="140")]}, sizes=SIZES)
    unfold(open_dialog(page))
    for name, text in {"price": "0.2", "hours": "5000", "years": "10", "discount_rate": "0"}.items():
        field(page, f"sizing.energy.{name}").fill(text)
    # A metre of head takes 39 W, and so costs 392. The 80 mm saves 5.5 m, or 2,150, for 3,000 more than the 63 mm.
    case = accept(find(page))
    assert bores_in(case) == [None, "63 mm"]
    assert squeezed("Hours per year: 5000") in printed(page)[1]
    unfold(open_dialog(page))
    tap(page, "Remove energy cost")
    assert "energy" not in case_of(page)


def test_a_typed_question_mark_sizes_its_pipe_beside_another_unknown(page):
    case = village(streets=2)
    case["nodes"][0] = TANK | {"pressure": "?"}
    open_row(start(page, case, sizes=SIZES, max_velocity="1 m/s"), "Links", 0)
    field(page, "links[0].diameter").fill("?")
    expect(field(page, "links[0].diameter")).to_have_attribute("placeholder", "50 mm bore")
    assert case_of(page)["nodes"][0]["pressure"] == "?"
    expect(chart(page, "sizes").locator("tbody")).to_contain_text("50 mm")

    tap(page, "Apply these sizes…")
    wait_for_designs(page)
    assert bores_in(accept(page)) == ["50 mm", "150 mm", "150 mm", "150 mm"]
    expect(chart(page, "sizes")).to_have_count(0)


def test_a_question_mark_takes_the_place_of_a_picked_size(page):
    case = main(series="pvc-sch40", nominal="4")
    del case["links"][0]["diameter"]
    field(open_row(start(page, case), "Links", 0), "links[0].diameter").fill("?")
    expect(field(page, "links[0].diameter")).to_have_attribute("placeholder", re.compile("^2 in"))
    tap(page, "Undo last change")
    assert case_of(page)["links"] == case["links"]


@pytest.mark.parametrize("offers", [{"sizes": SIZES}, {"series": "steel-sch40"}])
def test_a_question_mark_opens_a_picked_pipe_to_all_that_is_on_offer(page, offers):
    case = main(series="pvc-sch40", nominal="4")
    del case["links"][0]["diameter"]
    field(open_row(start(page, case | offers), "Links", 0), "links[0].diameter").fill("?")
    expect(chart(page, "sizes")).to_be_visible()
    assert case_of(page)["links"] == main("?")["links"]
    tap(page, "Undo last change")
    assert case_of(page)["links"] == case["links"]


def test_the_example_sizes_itself_and_its_file_opens_whole(page):
    start(page, main()).get_by_label("Examples").select_option(label="Village scheme that sizes itself")
    assert result(page, "cost") > 0
    expect(chart(page, "sizes")).to_be_visible()

    case = main("?", optional=True) | {"series": "PVC sch 40", "size_by": "both", "split": True}
    page.evaluate(DROP, {"case.json": json.dumps({"kind": "system", **case})})
    expect(page.locator(".on-offer")).to_contain_text(
        "1 pipe series available · Two sizes per pipe · Both equations"
    )
    assert case_of(page) == case | {"split": "true"}


def test_the_joint_of_a_split_pipe_has_no_row_to_open(page):
    before = case_of(start(page, main("?"), sizes=SIZES, split=True))
    chart(page, "diagram").locator("[data-node]:not([data-node=Tank], [data-node=A])").click()
    chart(page, "diagram").locator('[data-link="1"] polygon').click()
    assert case_of(page) == before
    expect(page.locator("li.open")).to_have_count(0)


def test_an_unfinished_search_shows_its_progress_and_stamps_the_sheet(page):
    settle(page).evaluate(HOLD, "advance")
    page.evaluate("(fragment) => (location.hash = fragment)", link_to("system", **LOOPED))
    expect(page.get_by_role("progressbar", name="Choosing sizes")).to_be_visible()
    assert "Unfinished" in printed(page)[1]
    page.evaluate("release()")
    expect(settle(page).get_by_role("progressbar")).to_have_count(0)
    text = printed(page)[1]
    assert "Unfinished" not in text
    assert squeezed("Pipe or bore: 63 mm; Price: 5 /m") in text


def test_a_host_gets_only_the_finished_design(visitor, host):  # noqa: F811
    attributes = " ".join(f"{name}='{json.dumps(rows)}'" for name, rows in LOOPED.items())
    script = from_manual(visitor, "html").splitlines()[0]
    page = host(f"{LISTENER}{script}<headloss-calculator view=system {attributes}></headloss-calculator>")
    page.wait_for_function("told.length > 0")
    assert page.evaluate("told.map(({ status, result }) => [status, result.cost > 0])") == [["ok", True]]


def test_the_pipe_list_is_printed_and_downloads(page):
    case = village(streets=2)
    for link, bore in zip(case["links"], ("50 mm", "32 mm", "32 mm", "32 mm"), strict=True):
        link["diameter"] = bore
    start(page, case, sizes=SIZES)
    with page.expect_download() as download:
        chart(page, "pipe-list").get_by_role("button", name="Download the data").click()
    assert download.value.suggested_filename == "pipe-list.csv"
    text = Path(download.value.path()).read_text(encoding="utf-8-sig")
    rows = {
        name: [float(cell) for cell in cells if cell]
        for name, *cells in list(csv.reader(text.splitlines()))[1:]
    }
    assert rows == {"32 mm bore": [200, 2, 400], "50 mm bore": [100, 3, 300], "Total pipe to buy": [300, 700]}
    assert squeezed("Pipe list") in printed(page)[1]


def test_a_valve_that_is_already_laid_is_not_bought(page):
    expect(chart(start(page, REDUCED), "pipe-list")).to_contain_text("reducing")
    unfold(open_row(page, "Links", 1))
    field(page, "links[1].existing").check()
    expect(chart(page, "pipe-list")).not_to_contain_text("reducing")


def test_the_dialog_is_fetched_on_first_use_and_says_if_it_cannot_be(visitor):
    own = next(
        file.name for file in SITE.glob("assets/part-*.js") if "Find the sizes" in file.read_text("utf-8")
    )
    visitor.server.refused.add(own)
    page = start(visitor.open("#/system"), main(), sizes=SIZES)
    assert result(page, "total_flow") == pytest.approx(0.002)
    tap(page, "Choose sizes…")
    expect(dialog(page).get_by_role("alert")).to_contain_text("could not be fetched")
    visitor.server.refused.clear()
    with page.expect_navigation():
        tap(page, "Retry")
    assert cost_of(find(open_dialog(settle(page)))) == pytest.approx(5000)


def test_the_dialog_holds_large_text(visitor):
    page = start(visitor.open("#/system", phone=True), village(streets=2), sizes=SIZES)
    page.evaluate("document.documentElement.style.fontSize = '200%'")
    unfold(open_dialog(page))
    page.locator(".prices .entry").first.click()
    assert cut_off(find(page)) == []
    assert page.locator("dialog > .stack").evaluate("(all) => all.scrollWidth <= all.clientWidth")
