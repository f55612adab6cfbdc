import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from headloss.cli import main
from tests.browser.harness import field, follow, go_to, link, result, settle, tap

MAIN = link("pipe", flow="0.25 m³/s", diameter="500 mm", c=130, length="1000 m")
BLOCK_STORAGE = """for (const name of ["localStorage", "sessionStorage", "indexedDB", "caches"])
    Object.defineProperty(window, name, { get() { throw new DOMException("blocked", "SecurityError"); } });
Object.defineProperty(Navigator.prototype, "serviceWorker", { get() { throw new DOMException("blocked", "SecurityError"); } });"""  # noqa: E501
FILL_STORAGE = """() => {
    for (let size = 1 << 22, key = 0; size; )
        try { localStorage.setItem(`filler${key++}`, "x".repeat(size)); } catch { size >>= 1; }
}"""


def save(page, name, button="Save on this device"):
    tap(page, "Save")
    page.get_by_label("Name", exact=True).fill(name)
    tap(page, button)


def saved_names(page):
    tap(page, "Saved")
    entries = page.get_by_role("list", name="Saved", exact=True).locator(".entry").all_inner_texts()
    tap(page, "Close")
    return sorted(entry.splitlines()[0] for entry in entries)


def test_the_last_case_and_units_come_back_and_a_link_does_not_overwrite_them(visitor):
    page = visitor.open(wait=False)
    field(page, "flow").fill("1234")
    tap(page, "SI")
    page.get_by_label("Unit of head loss").select_option("bar")
    context = page.context
    page.close()
    visitor.open(MAIN, context, wait=False).close()

    page = visitor.open("", context, wait=False)
    expect(field(page, "flow")).to_have_value("1234")
    expect(page.get_by_label("Unit of head loss")).to_have_value("bar")

    field(follow(page, MAIN), "c").fill("99")
    tap(page, "Saved")
    page.get_by_role("list", name="Unsaved work").locator(".entry", has_text="1234 gpm").click()
    expect(field(page, "flow")).to_have_value("1234")


def test_cases_are_named_listed_duplicated_and_deleted_with_undo(visitor):
    page = visitor.open(MAIN, wait=False)
    save(page, "Mill Road")
    field(page, "c").fill("120")
    save(page, "Mill Road", "Save changes")
    tap(page, "Saved")
    tap(page, "Duplicate Mill Road")
    tap(page, "Delete Mill Road")
    expect(page.locator(".entry")).to_have_count(1)
    tap(page, "Undo")
    tap(page, "Close")
    assert saved_names(page) == ["Mill Road", "Mill Road (copy)"]
    tap(page, "New")
    tap(page, "Saved")
    page.locator(".entry", has_text="(copy)").click()
    expect(field(page, "c")).to_have_value("120")


def test_two_tabs_keep_each_others_saves(visitor):
    first = visitor.open(MAIN, wait=False)
    save(first, "Shared")
    second = visitor.open("", first.context, wait=False)
    for page, c in ((first, "110"), (second, "140")):
        field(page, "c").fill(c)
    save(first, "Shared", "Save changes")
    second.wait_for_function(
        """Object.entries(localStorage).some(([key, text]) => key.includes("saved") && text.includes('"110"'))"""
    )
    save(second, "Shared", "Save changes")
    expect(second.locator(".toast")).to_contain_text("Another tab changed this case")
    tap(second, "Saved")
    expect(second.get_by_role("list", name="Saved", exact=True).locator(".entry")).to_contain_text(
        ["Version 2 of 2 · C: 140", "Version 1 of 2 · C: 110"]
    )


def test_a_new_name_makes_a_new_case_and_a_replacement_can_be_undone(visitor):
    page = visitor.open("#/hydrant", wait=False)
    save(page, "H-1")
    field(page, "static").fill("77")
    tap(page, "Save")
    page.get_by_label("Name", exact=True).fill("H-2")
    page.keyboard.press("Enter")
    assert saved_names(page) == ["H-1", "H-2"]

    save(page, "H-1", "Replace “H-1”")
    expect(page.locator(".toast")).to_contain_text("in place of the earlier “H-1”")
    tap(page, "Undo")
    tap(page, "Saved")
    page.get_by_role("list", name="Saved", exact=True).locator(".entry", has_text="H-1").click()
    expect(field(page, "static")).to_have_value("90")


def test_tests_that_go_by_their_locations_do_not_replace_each_other(visitor):
    page = visitor.open(link("hydrant", static="90 psi", location="H-1"), wait=False)
    save(page, "")
    page.get_by_text("Location and date").click()
    field(page, "location").fill("H-2")
    tap(page, "Save")
    page.keyboard.press("Enter")
    assert saved_names(page) == ["H-1", "H-2"]


def test_a_double_tap_deletes_one_case(visitor):
    page = visitor.open(MAIN, wait=False)
    save(page, "One")
    for name in ("Two", "Three"):
        save(page, name, "Save as new")
    tap(page, "Saved")
    page.get_by_role("button", name="Delete Three").dblclick()
    tap(page, "Close")
    assert saved_names(page) == ["One", "Two"]


def test_a_reload_keeps_what_the_address_has_not_caught_up_with(visitor):
    page = visitor.open("#/hydrant", wait=False)
    field(page, "static").fill("7")
    # As Safari does, when the address has changed too often.
    page.evaluate("history.pushState = history.replaceState = () => {}; 0")
    field(page, "static").press_sequentially("1.5")
    page.reload()
    expect(field(page, "static")).to_have_value("71.5")


def test_a_reload_straight_after_a_key_keeps_that_key(visitor):
    page = visitor.open("#/hydrant", wait=False)
    for typed in ("71.25", "72.75", "73.5"):
        field(page, "static").clear()
        field(page, "static").press_sequentially(typed)
        page.reload()
        expect(field(page, "static")).to_have_value(typed)


def test_a_link_to_an_address_that_was_outdated_opens_its_own_case(visitor):
    page = visitor.open("#/hydrant", wait=False)
    field(page, "static").fill("7")
    expect(page).to_have_url(re.compile(r"static=7\b"))
    address = page.url
    page.evaluate("history.pushState = history.replaceState = () => {}; 0")
    field(page, "static").press_sequentially("1.5")
    page.goto("about:blank")
    page.goto(address)
    expect(field(page, "static")).to_have_value("7")


def test_a_reload_of_a_link_that_failed_to_load_opens_its_case(visitor):
    page = visitor.open("#/hydrant")
    field(page, "static").fill("70")
    expect(page).to_have_url(re.compile(r"static=70\b"))
    address = page.url
    field(page, "residual").fill("55")
    page.goto("about:blank")
    # The page comes, but none of its code.
    visitor.server.refused = {".js"}
    page.goto(address)
    page.wait_for_function("() => performance.now() > 500")
    visitor.server.refused = set()
    page.reload()
    expect(field(page, "static")).to_have_value("70")
    expect(field(page, "residual")).not_to_have_value("55")


def test_back_from_another_site_opens_the_case_of_its_address(visitor):
    page = visitor.open("#/hydrant", wait=False)
    field(page, "static").fill("70")
    field(page, "residual").fill("55")
    page.goto("about:blank")
    page.evaluate("history.go(-2)")
    expect(field(page, "static")).to_have_value("70")
    expect(field(page, "residual")).not_to_have_value("55")


def test_each_tab_keeps_its_own_draft_and_its_other_views(visitor):
    first = visitor.open("#/hydrant", wait=False)
    field(first, "static").fill("71")
    go_to(first, "pipe")
    second = visitor.open("#/hydrant", first.context, wait=False)
    expect(field(second, "static")).to_have_value("71")
    field(second, "static").fill("72")
    first.reload()
    go_to(first, "hydrant")
    expect(field(first, "static")).to_have_value("71")
    field(first, "residual").fill("50")
    tap(first, "Saved")
    expect(first.get_by_role("list", name="Unsaved work").locator(".entry")).to_contain_text(
        ["71 psi, 50 psi", "72 psi, 65 psi"]
    )
    expect(first.locator("dialog .entry")).to_have_count(2)


def test_a_saved_file_runs_on_the_command_line(page, capsys):
    with follow(page, MAIN).expect_download() as download:
        tap(page, "Save as file")
    assert json.loads(Path(download.value.path()).read_text(encoding="utf-8"))["format"] == 1
    assert main(["run", str(download.value.path()), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["head_loss"] == pytest.approx(2.916255, rel=1e-5)


def open_file(page, content):
    tap(follow(page, MAIN), "Saved")
    page.locator("dialog input[type=file]").set_input_files(
        {"name": "a.json", "mimeType": "text/plain", "buffer": content}
    )


def test_a_guessed_encoding_is_told(page):
    text = '{"kind": "pipe", "flow": "36 m³/h", "diameter": "1 m", "c": 100}'
    open_file(page, text.encode("cp1252"))
    expect(page.get_by_role("alert")).to_contain_text("a.json was read as Windows-1252")
    assert result(page, "flow") == pytest.approx(0.01)


def test_a_number_in_a_file_keeps_its_value_under_a_decimal_comma(page):
    open_file(
        page,
        b'{"kind": "pipe", "decimal": ",", "flow": "1 L/s", "diameter": "1 m", "c": 100, "safety_factor": 1.125}',
    )
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert result(page, "flow") == pytest.approx(0.001125)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b'{"kind": "pipe", "flow": ', "not valid JSON at line 1"),
        (b'{"format": 2, "kind": "pipe"}', "newer version of headloss"),
        (b'{"kind": "pipe", "lenght": "3 m"}', "Did you mean “length”"),
        (b'{"kind": "pipe", "flow": [1]}', "flow: "),
        (b" " * 3_000_000, "larger than 2 MB"),
    ],
    ids=["cut", "newer", "key", "type", "large"],
)
def test_a_bad_file_is_explained_and_changes_nothing(page, content, message):
    open_file(page, content)
    expect(page.get_by_role("alert")).to_contain_text(message)
    tap(page, "Close")
    assert result(page, "head_loss") == pytest.approx(2.916255, rel=1e-5)


@pytest.mark.parametrize(
    ("fragment", "message"),
    [
        ("#/pipe?flow=1+m%C2", "damaged"),
        ("#/pipe?flow=1+gpm&format=2", "newer version of headloss"),
        ("#/pipe?flow=1+gpm&diam", "“diam” is not a field"),
        ("#/pipe?c=100&c=120", "twice"),
        ("#/pip?c=100", "no view called"),
        ("#/pipe?__proto__=1", "not a field"),
    ],
)
def test_a_bad_link_is_explained_and_changes_nothing(page, fragment, message):
    stored = follow(page, MAIN).evaluate("({ ...localStorage })")
    expect(follow(page, fragment).get_by_role("alert")).to_contain_text(message)
    assert result(page, "head_loss") == pytest.approx(2.916255, rel=1e-5)
    assert page.evaluate("({ ...localStorage })") == stored


def test_damaged_and_newer_records_are_named_and_left_alone(visitor):
    page = visitor.open(wait=False)
    items = {
        "headloss/saved/a": "{",
        "headloss/saved/b": '{"format":2}',
        "headloss/last/pipe": '{"format":2}',
    }
    page.evaluate("(items) => Object.assign(localStorage, items)", items)
    page = visitor.open("", page.context, wait=False)
    field(page, "c").fill("100")
    assert saved_names(page) == [
        "Damaged. It cannot be opened.",
        "Saved by a newer version of headloss. Update to open it.",
    ]
    assert page.evaluate("({ ...localStorage })").items() >= items.items()


@pytest.mark.parametrize("trouble", ["blocked", "full"])
def test_without_storage_it_works_and_says_that_it_cannot_save(visitor, trouble):
    context = visitor.context(service_workers="allow")
    if trouble == "blocked":
        context.add_init_script(BLOCK_STORAGE)
    page = visitor.open(MAIN, context)
    if trouble == "full":
        page.evaluate(FILL_STORAGE)
    field(page, "length").fill("2000")
    assert result(page, "head_loss") == pytest.approx(2 * 2.916255, rel=1e-5)
    expect(settle(page).get_by_text("cannot save on this device")).to_be_visible()
    save(page, "No room")
    expect(page.get_by_role("alert")).to_contain_text("cannot save")


@pytest.mark.parametrize("is_granted", [True, False])
def test_persistence_is_asked_for_at_save_and_a_refusal_is_said(visitor, is_granted):
    context = visitor.context()
    context.add_init_script(
        f"if (navigator.storage) navigator.storage.persist = async () => (window.asked = true) && {int(is_granted)} > 0"
    )
    context.add_init_script("Object.defineProperty(navigator, 'vendor', { value: 'Apple Computer, Inc.' })")
    page = visitor.open(context=context)
    assert not page.evaluate("window.asked")
    tap(page, "Save")
    page.wait_for_function("() => window.asked")
    expect(page.locator("[data-persistence]")).to_have_count(int(not is_granted))


def test_a_backup_restores_every_saved_case_and_replaces_none(visitor, tmp_path):
    page = visitor.open()
    for view in ("pipe", "pipeline"):
        tap(follow(page, f"#/{view}"), "Save")
        page.get_by_role("dialog").get_by_label("Name").fill(f"My {view} <b>")
        tap(page, "Save on this device")
    tap(page, "Saved")
    with page.expect_download() as download:
        tap(page, "Back up all")
    backup = json.loads(download.value.path().read_text(encoding="utf-8"))
    backup["saved"].append({"format": 1, "updated": "", "case": {"kind": "pipeline", "sections": 5}})
    (file := tmp_path / "backup.json").write_text(json.dumps(backup))

    other = visitor.open()
    tap(other, "Saved")
    for said in ("2 restored; 1 damaged", "0 restored; 2 already here"):
        other.locator("dialog input[type=file]").set_input_files(file)
        expect(other.get_by_role("dialog")).to_contain_text(said)
    other.locator(".entry", has_text="My pipeline <b>").click()
    assert result(other, "unknown") == result(page, "unknown")
