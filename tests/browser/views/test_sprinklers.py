"""The sprinkler form, from a first visit to opening it again."""

import pytest
from playwright.sync_api import expect

from headloss.kinds import worked_examples
from tests.browser.cases import link_to
from tests.browser.harness import field, follow, result, settle, tap
from tests.core.kinds.system.sprinklers import by_hand
from tests.core.kinds.system.sprinklers.forms import PSI, link, written


def write(page, button="Generate system"):
    tap(page, button)
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_a_design_is_written_reloaded_changed_and_undone(visitor):
    page = visitor.open("#/system", locale="en-US")
    tap(page, "Sprinkler tree or grid…")
    dialog = page.get_by_role("dialog")
    field(page, "sprinklers.design_area").fill("9000")
    tap(page, "Generate system")
    expect(field(page, "sprinklers.design_area")).to_be_focused()
    expect(dialog).to_contain_text("needs 75 sprinklers, but the layout has only 30")
    field(page, "sprinklers.design_area").fill("")
    field(page, "sprinklers.hazard").select_option("ordinary-2")
    expect(dialog).to_contain_text("0.2 gpm/ft² × 120 ft² = 24 gpm")
    expect(dialog).not_to_contain_text("will be replaced")
    write(page)
    as_tree = result(page, "unknown")
    assert as_tree / PSI == pytest.approx(by_hand.tree([{3, 4, 5, 6}] * 3 + [{3}, set()], 24)[1], abs=0.05)

    tap(settle(page.reload() and page), "Change the design…")
    expect(field(page, "sprinklers.hazard")).to_have_value("ordinary-2")
    tap(page, "Grid")
    expect(dialog.locator("[data-chart=positions] tbody tr")).to_have_count(3)
    write(page)
    assert result(page, "unknown") < as_tree
    tap(page, "Undo last change")
    assert result(page, "unknown") == as_tree


def test_edited_rows_are_warned_of_and_can_be_kept(phone):
    case = written()
    link(case, "D", "E")["diameter"] = "2 in sch 40"
    needed = result(follow(phone, link_to(case.pop("kind"), **case)), "unknown")
    tap(phone, "Change the design…")
    expect(phone.get_by_role("dialog")).to_contain_text("Your changes to these rows will be lost: D–E")
    tap(phone, "My own rows")
    field(phone, "sprinklers.hazard").select_option("ordinary-2")
    write(phone, "Apply the basis")
    assert result(phone, "unknown") == needed
    expect(phone.locator(".summary [data-passes=no]")).to_contain_text("below the design density of 0.2")


def test_an_examples_scenarios_and_limits_go_with_its_rows(phone):
    case = next(each for each in worked_examples() if each["title"] == "Rising main, new and old")
    follow(phone, link_to(**{"view" if name == "kind" else name: value for name, value in case.items()}))
    tap(phone, "Sprinkler tree or grid…")
    write(phone)
    expect(settle(phone).locator(".summary [data-passes=yes]")).to_be_visible()


def test_a_positions_heads_do_not_hide_its_figures(phone):
    case = written(layout="grid", lines="9", heads="8", design_area="3900 ft²")
    follow(phone, link_to(case.pop("kind"), **case))
    tap(phone, "Change the design…")
    box = phone.get_by_role("dialog").locator("[data-chart=positions] tbody td").first.bounding_box()
    assert box["x"] + box["width"] < phone.viewport_size["width"]
