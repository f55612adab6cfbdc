"""One history for each case, and a message's Undo that takes back only its own step."""

import json
import random
import re
from collections import Counter

import pytest
from playwright.sync_api import expect

from tests.browser.cases import case_of, link_to, undo_in_message
from tests.browser.harness import field, follow, go_to, link, settle, tap
from tests.browser.layout import unfold
from tests.browser.views.jobs import choose_row

PIPE = {"length": "100 m", "diameter": "100 mm", "c": "120"}
LINKS = [PIPE | {"from": start, "to": end} for start, end in ("RA", "AB", "AC")]
NODES = [{"id": "R", "pressure": "30 m"}, {"id": "B", "draw": "5 L/s"}]
SYSTEM = link_to("system", nodes=NODES, links=LINKS)


def test_a_messages_undo_takes_back_only_its_step_and_from_any_view(page):
    choose_row(follow(page, SYSTEM), 1)
    tap(page, "Remove link 2")
    choose_row(page, 1)
    field(page, "links[1].diameter").fill("80")
    go_to(page, "hydrant")
    hydrant = case_of(page)
    undo_in_message(page)
    assert case_of(page)["links"] == [*LINKS[:2], LINKS[2] | {"diameter": "80 mm"}]
    assert "#/system?" in page.url
    go_to(page, "hydrant")
    assert case_of(page) == hydrant


def test_a_section_goes_back_to_its_own_place(page):
    follow(page, link_to("pipeline", sections=[PIPE | {"label": label} for label in "ABCD"]))
    choose_row(page, 2)
    tap(page, "Remove section 3")
    choose_row(page, 0)
    field(page, "sections[0].length").fill("50")
    tap(page, "Add a pipe")
    undo_in_message(page)
    assert [each.get("label") for each in case_of(page)["sections"]] == [*"ABCD", None]

    choose_row(page, 1)
    tap(page, "Remove section 2")
    choose_row(page, 0)
    tap(page, "Move down")
    expect(page.locator(".toast")).to_have_count(0)


def test_a_messages_undo_goes_when_its_step_is_built_on(page):
    follow(page, "#/pipeline")
    choose_row(page)
    tap(page, "Duplicate")
    expect(page.locator(".toast button")).to_be_visible()
    choose_row(page, 1)
    field(page, "sections[1].elevation").fill("77")
    expect(page.locator(".toast")).to_have_count(0)


def test_the_keys_undo_and_redo_whole_steps_across_views(page):
    follow(page, link("pipe", flow="10 L/s", **PIPE))
    field(page, "length").select_text()
    page.keyboard.type("2500")
    field(page, "c").fill("99")
    go_to(page, "size")
    go_to(page, "accuracy")
    field(settle(page), "c").press("ControlOrMeta+z")
    expect(page.locator(".toast")).to_have_text("Undone: C.")
    page.keyboard.press("ControlOrMeta+z")
    assert (case_of(page)["length"], case_of(page)["c"]) == ("100 m", "120")
    page.keyboard.press("ControlOrMeta+Shift+z")
    page.keyboard.press("Control+y")
    assert (case_of(page)["length"], case_of(page)["c"]) == ("2500 m", "99")
    expect(page.get_by_role("button", name="Redo")).to_be_disabled()


def test_sprinkler_rows_an_example_and_a_new_case_are_steps(page):
    seen = [case_of(follow(page, f"{SYSTEM}&title=Mine&temperature=10+degC"))]
    tap(page, "Sprinkler tree or grid…")
    tap(page, "Generate system")
    expect(page.get_by_role("dialog")).to_have_count(0)
    seen.append(case_of(page))
    assert (seen[1]["title"], seen[1]["temperature"], len(seen[1]["links"])) == ("Mine", "10 degC", 38)
    page.get_by_label("Examples").select_option(index=1)
    seen.append(case_of(page))
    tap(page, "New")
    for earlier in reversed(seen):
        tap(page, "Undo last change")
        assert case_of(page) == earlier


def test_leaving_by_back_keeps_the_latest_draft(visitor):
    page = visitor.open(link("pipe", flow="10 L/s", **PIPE))
    field(page, "length").fill("700")
    field(page, "c").fill("99")
    for _ in range(2):
        page.go_back()
    expect(field(page, "length")).to_have_value("100")
    expect(field(visitor.open("", page.context), "c")).to_have_value("99")


def test_a_link_is_not_put_back_under_a_nodes_old_name(page):
    choose_row(follow(page, SYSTEM), 1)
    tap(page, "Remove link 2")
    tap(page, "Nodes 4")
    choose_row(page, 0)
    field(page, "nodes[0].id").fill("Tank")
    expect(page.locator(".toast")).to_have_count(0)


def test_a_double_tap_removes_one_row(phone):
    outlets = [
        {"pitot": f"{pitot} psi", "diameter": "2.5 in", "coefficient": "0.9"} for pitot in (11, 12, 13)
    ]
    follow(phone, link_to("hydrant", static="90 psi", residual="60 psi", outlets=outlets))
    button = phone.get_by_role("button", name="Remove outlet 1")
    button.scroll_into_view_if_needed()
    box = button.bounding_box()
    phone.mouse.dblclick(box["x"] + 20, box["y"] + 20)
    assert case_of(phone)["outlets"] == outlets[1:]


def test_a_refusal_is_in_sight_on_a_phone(phone):
    follow(phone, "#/system").evaluate("scrollTo(0, 1200)")
    phone.evaluate("location.hash = '#/system?nothing=1'")
    expect(phone.get_by_role("alert")).to_be_in_viewport(ratio=1)


class Monkey:
    """Works a view at random. Each number that it types is unlike any other, so that its loss can be seen."""

    def __init__(self, page, seed):
        self.page, self.random = page, random.Random(seed)
        self.past, self.future, self.now = [], [], case_of(page)
        self.count = 0

    def typed(self):
        """How often each number is in the case. A new row copies the size of the one before, so it may be twice."""
        return Counter(re.findall(r"\b7\d\d7\b", json.dumps(self.now)))

    def some(self, locator):
        found = locator.locator("visible=true").all()
        return self.random.choice(found) if found else None

    def stepped(self):
        """Notes a step, if one was taken."""
        if (case := case_of(self.page)) != self.now:
            self.past, self.future, self.now = [*self.past, self.now], [], case

    def open_a_row(self):
        if entry := self.some(self.page.locator(".line .entry[aria-expanded=false], [role=rowheader]")):
            entry.click()
        unfold(self.page)

    def type(self):
        self.open_a_row()
        if not (box := self.some(self.page.locator("form input[data-quantity], .is-number input"))):
            return
        self.count += 1
        number, others = f"7{self.count:02}7", self.typed() - Counter([box.input_value()])
        box.fill(number)
        # An answer that came after the blur would give the field a column, and the seed another course.
        settle(self.page)
        box.blur()
        self.page.locator("h1").dispatch_event("pointerdown")
        self.stepped()
        assert self.typed() == others + Counter([number])

    def add(self):
        typed = self.typed()
        if button := self.some(self.page.get_by_role("button", name=re.compile("^Add (a|another) [^f]"))):
            button.click()
            self.stepped()
        assert self.typed() >= typed

    def remove_and_take_back(self):
        self.open_a_row()
        if not (button := self.some(self.page.get_by_role("button", name=re.compile("^Remove ")))):
            return
        typed = self.typed()
        button.click()
        self.stepped()
        removed = typed - self.typed()
        self.type()
        later = self.typed()
        # Typing into an empty list makes a new first row, and then there is no one place to put the old one back.
        if self.page.locator(".toast button").count():
            undo_in_message(self.page)
            self.stepped()
            assert self.typed() == later + removed

    def switch(self):
        """Each question is changed, and changed back."""
        self.open_a_row()
        menus = self.page.locator("#solve-for, [name=method], [name=decimal], [name=liquid], [name=basis]")
        if not (menu := self.some(menus)):
            return
        typed, first = self.typed(), menu.input_value()
        options = menu.locator("option:enabled").evaluate_all("(all) => all.map((each) => each.value)")
        if first not in options or (
            menu.get_attribute("id") == "solve-for" and json.dumps(self.now).count("?") > 1
        ):
            return
        for value in (self.random.choice(options), first):
            menu.select_option(value)
            expect(menu).to_have_value(value)
            self.stepped()
        assert self.typed() == typed

    def switch_units(self):
        typed = self.typed()
        tap(self.page, self.random.choice(["US", "SI"]))
        self.stepped()
        assert self.typed() == typed

    def leave_and_return(self):
        view = self.page.url.partition("#")[2].partition("?")[0]
        follow(follow(self.page, "#/size" if view != "/size" else "#/pipe"), f"#{view}")
        assert case_of(self.page) == self.now

    def undo(self):
        if self.past:
            self.page.keyboard.press("ControlOrMeta+z")
            self.future, self.now = [*self.future, self.now], self.past.pop()
            assert case_of(self.page) == self.now

    def redo(self):
        if self.future:
            self.page.keyboard.press("ControlOrMeta+Shift+z")
            self.past, self.now = [*self.past, self.now], self.future.pop()
            assert case_of(self.page) == self.now


@pytest.mark.parametrize(
    "view", ["pipe", "size", "pipeline", "system", "hydrant", "accuracy", "fit", "table", "network"]
)
def test_random_work_loses_nothing_and_undoes_to_the_start(visitor, view):
    page = visitor.open(f"#/{view}")
    monkey = Monkey(page, view)
    start = monkey.now
    moves = [monkey.type, monkey.add, monkey.remove_and_take_back, monkey.switch, monkey.switch_units]
    moves += [monkey.type, monkey.switch, monkey.leave_and_return, monkey.undo, monkey.undo, monkey.redo]
    for _ in range(2):
        for move in monkey.random.sample(moves, len(moves)):
            move()
    assert monkey.count >= 4
    end = monkey.now
    steps = len(monkey.past)
    for _ in range(steps):
        monkey.undo()
    page.keyboard.press("ControlOrMeta+z")
    assert case_of(page) == start
    for _ in range(steps):
        monkey.redo()
    assert case_of(page) == end
