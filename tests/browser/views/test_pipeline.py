import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.cases import case_of
from tests.browser.harness import field, follow, link, pick, result, settle, tap
from tests.browser.layout import inspect, unfold
from tests.browser.views.jobs import choose_row, expect_rows

PIPE = {"length": "100 m", "diameter": "100 mm", "c": "130"}


def line(*sections):
    ends = {"inlet": json.dumps({"pressure": "10 m"}), "outlet": json.dumps({"pressure": "0 m"})}
    return link("pipeline", flow="?", **ends, sections=json.dumps(sections))


def fill(page, values, within=""):
    for name, text in values.items():
        field(page, within + name).fill(text)


def labels(page):
    return [each["label"] for each in case_of(page)["sections"]]


def test_a_line_is_built_from_nothing_on_a_phone_and_its_link_reopens_whole(visitor):
    """The line is one that EPANET solved: see cases/pipeline.json."""
    page = visitor.open("#/pipeline", phone=True, locale="en-GB")
    tap(page, "New")
    page.get_by_label("Solve for").select_option("flow")
    fill(page, {"inlet.pressure": "0", "outlet.pressure": "12 m"})
    tap(page, "Add a pump")
    tap(page, "Curve")
    fill(page, {"[0]": "44", "[1]": "63"}, "sections[0].pump.curve[0]")
    tap(page, "Add a pipe")
    unfold(page)
    tap(page, "Add a fitting…")
    tap(page, "Other: K or length")
    fill(
        page,
        {"length": "633", "diameter": "200", "c": "96", "elevation": "4", "draw": "9", "fittings[0].k": "3"},
        "sections[1].",
    )
    tap(page, "Add parallel pipes")
    fill(page, {"length": "817", "diameter": "150", "c": "121"}, "sections[2].parallel[0][0].")
    fill(page, {"length": "538", "diameter": "100", "c": "91"}, "sections[2].parallel[1][0].")
    inspect(settle(page), is_phone=True)
    tap(page, "Add a pipe")
    fill(page, {"length": "364", "c": "114", "elevation": "9"}, "sections[3].")
    field(page, "form").select_option("epanet")
    assert result(page, "unknown") == pytest.approx(0.03993284, rel=1e-3)
    inspect(page, is_phone=True)

    elsewhere = visitor.open("#" + page.url.partition("#")[2])
    expect_rows(elsewhere, 4)
    expect(elsewhere.get_by_role("grid").get_by_role("row")).to_contain_text(["Pump", "Parallel"])
    assert result(elsewhere, "unknown") == result(page, "unknown")


@pytest.mark.parametrize("screen", ["page", "phone"])
def test_sections_are_reordered_repeated_removed_and_undone(request, screen):
    page = request.getfixturevalue(screen)
    follow(page, line(PIPE | {"label": "A"}, PIPE | {"label": "B"}))
    choose_row(page)
    tap(page, "Move down")
    page.get_by_label("Number of copies").fill("2")
    tap(page, "Duplicate")
    assert labels(page) == [*"BAAA"]
    tap(page, "Remove section 2")
    for _ in range(3):
        tap(page, "Undo last change")
    assert labels(page) == [*"AB"]


def test_moving_the_unknown_keeps_the_value_that_was_found(page):
    follow(page, line(PIPE)).get_by_label("Solve for").select_option("sections[0].diameter")
    assert result(page, "unknown") == pytest.approx(0.1, rel=1e-3)
    expect(page.get_by_label("Answer")).to_contain_text("next standard size is 4 in")


def test_a_long_line_packs_into_a_link_and_a_cut_one_is_refused(page):
    field(follow(page, line(*[PIPE] * 200)), "inlet.elevation").fill("5 m")
    assert case_of(page)["inlet"]["elevation"] == "5 m"
    flow, packed = result(page, "unknown"), "#" + page.url.partition("#")[2]
    assert len(packed) < 500
    follow(follow(page, line(PIPE)), packed)
    expect_rows(page, 200)
    assert result(page, "unknown") == flow
    expect(follow(page, re.sub("packed=...", "packed=", packed)).get_by_role("alert")).to_contain_text(
        "damaged"
    )
    expect(follow(page, line({"length": [1]})).get_by_role("alert")).to_contain_text("no field for")


def test_an_error_in_a_folded_section_is_named(page):
    status = follow(page, line(PIPE, PIPE | {"length": "x"})).locator("[data-status]")
    expect(status).to_contain_text("Section 2, Length:")


def test_every_example_solves_and_is_drawn_clearly(page, phone):
    for each in (page, phone):
        menu = follow(each, line(PIPE)).get_by_label("Examples")
        names = menu.locator("option:enabled").all_inner_texts()
        assert len(names) >= 13
        assert not any(":" in name for name in names)
        for name in names:
            menu.select_option(label=name)
            expect(settle(each).locator("[data-chart=profile] .plot svg")).to_be_visible()
        inspect(each, each is phone)


def test_the_export_downloads(page):
    tap(follow(page, line(PIPE)), "Export to EPANET")
    expect(page.get_by_role("dialog")).to_contain_text("its own form of Hazen-Williams")
    with page.expect_download() as download:
        tap(page, "Download the .inp")
    assert "[COORDINATES]" in Path(download.value.path()).read_text(encoding="utf-8")
    tap(page, "Close")


def test_a_hydrant_is_tested_with_one_hand(phone):
    tap(follow(phone, link("hydrant", static="90 psi", residual="65 psi")), "Add a pitot reading")
    fill(phone, {"pitot": "28", "diameter": "2.5"}, "outlets[0].")
    tap(phone, "Square")
    assert result(phone, "test_flow") == pytest.approx(0.04977816, rel=2e-3)
    expect(phone.locator("[data-result=class]")).to_have_text("Class A green")
    unfold(phone)
    fill(phone, {"demand_flow": "1200", "demand_pressure": "50"})
    expect(phone.locator("[data-verdict=unsafe]")).to_contain_text("short of the demand")
    inspect(settle(phone), is_phone=True)


def test_a_sprinkler_behind_a_backflow_preventer_from_blank(visitor):
    page = visitor.open("#/pipeline", phone=True)
    tap(page, "New")
    page.get_by_label("Solve for").select_option("inlet.pressure")
    fill(page, {"outlet.pressure": "16", "flow": "0"})
    tap(page, "Add a pipe")
    unfold(page)
    pick(page, page.get_by_role("button", name="Add a fitting…"), "loss", "backflow")
    pick(page, page.get_by_role("button", name="Add a fitting…"), "k")
    values = {"length": "10", "diameter": "1.049", "c": "120", "emitter.k": "5.6"}
    fill(page, values | {"fittings[0].loss": "6", "fittings[1].k": "0"}, "sections[0].")
    inspect(settle(page), is_phone=True)
    friction = 10 * 4.52 * (22.4 / 120) ** 1.85 / 1.049**4.87
    assert result(page, "unknown") == pytest.approx((16 + 6 + friction) * 6894.76, rel=0.002)


def test_what_is_found_has_the_same_unit_in_its_field_as_in_the_headline(page):
    ends = {"inlet": json.dumps({"pressure": "30 m"}), "outlet": json.dumps({"pressure": "?"})}
    follow(page, link("pipeline", flow="10 L/s", **ends, sections=json.dumps([PIPE])))
    # 10.67 × 100 × (0.01 / 130)^1.852 / 0.1^4.87 is 1.9 m.
    expect(page.locator('[id="field-outlet.pressure-note"]')).to_have_text(re.compile(r"= 28\.\d+ m$"))
