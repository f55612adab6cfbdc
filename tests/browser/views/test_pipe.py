"""The Pipe view, through the real wheel. Expected values are those of tests/core/cases."""

import csv
from pathlib import Path
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.browser.harness import field, follow, link, result, settle, tap

MAIN = link("pipe", flow="0.25 m³/s", diameter="500 mm", c=130, length="1000 m")
FIRE = link("pipe", flow="3000 gpm", diameter="8 in", c=80, length="500 ft", temperature="15 °C")


def test_it_opens_on_a_solved_example(visitor):
    page = visitor.open()
    assert result(page, "comparison.error") == pytest.approx(-0.2276158, rel=1e-3)
    expect(page.locator("[data-verdict]")).to_contain_text("23 % less loss than Darcy-Weisbach")
    for label in ("This flow: −23 %", "Reference", "±5 %"):
        expect(page.locator("[data-chart=error] .plot svg")).to_contain_text(label)
    assert "flow=3000+gpm" in page.url
    assert any(
        path.endswith("py3-none-any.whl.bin") and "/headloss-" in path for path in visitor.server.downloads
    )


def test_it_answers_as_you_type_and_never_rewrites_what_was_typed(page):
    follow(page, FIRE)
    for name, text in {"flow": "250 l/s", "diameter": "0.5 m", "c": "130", "length": "2*500 m"}.items():
        field(page, name).fill("")
        field(page, name).press_sequentially(text)
        expect(field(page, name)).to_have_value(text)
    assert result(page, "head_loss") == pytest.approx(2.916255, rel=1e-5)
    expect(page.locator("#field-length-note")).to_contain_text("= 1000 m")


def test_unit_menus_apply_to_typed_and_computed_values(page):
    follow(page, MAIN)
    page.get_by_label("Unit of head loss").select_option("kPa")
    expect(field(page, "head_loss")).to_have_attribute("placeholder", "28.55")
    page.get_by_label("Unit of length").select_option("ft")
    assert result(page, "length") == pytest.approx(304.8)


def test_switching_units_changes_the_display_and_not_the_case(page):
    follow(page, MAIN)
    tap(page, "US")
    expect(page.locator("[data-result=head_loss]")).to_have_text("9.568 ft")
    expect(field(page, "diameter")).to_have_value("500")
    tap(page, "Convert the inputs to US units")
    expect(field(page, "diameter")).to_have_value("19.685")
    assert result(page, "head_loss") == pytest.approx(2.916255, rel=1e-4)


def test_one_tap_leads_out_of_an_over_determined_case(page):
    follow(page, MAIN)
    field(page, "head_loss").fill("2.916255")
    expect(page.locator("[data-status]")).to_have_attribute("data-status", "too-much")
    expect(page.get_by_role("button", name="Solve for loss")).to_have_count(0)
    tap(page, "Solve for diameter")
    assert result(page, "diameter") == pytest.approx(0.5, rel=1e-5)


def test_bad_input_is_explained_and_leaves_no_stale_number(page):
    follow(page, MAIN)
    field(page, "diameter").fill("500 mq")
    expect(page.locator("#field-diameter-note")).to_contain_text("“mq” is not a unit")
    expect(page.locator("[data-result], [data-chart], .computed")).to_have_count(0)


def test_a_bare_number_in_a_link_is_not_given_the_menus_unit(page):
    follow(page, link("pipe", diameter="24 in", c=120, slope=0.004))
    expect(page.locator("[data-unit-of=slope]")).to_have_value("")
    assert result(page, "flow") == pytest.approx(0.4609983, rel=3e-3)


def test_every_example_solves(page):
    follow(page, MAIN)
    menu = page.get_by_label("Examples")
    titles = menu.locator("option:enabled").all_inner_texts()
    assert len(titles) >= 6
    for title in titles:
        menu.select_option(label=title)
        expect(settle(page).locator("[data-status]")).to_have_attribute("data-status", "ok")


def test_switching_to_darcy_weisbach_offers_the_roughness_of_c(page):
    follow(page, FIRE)
    page.get_by_text("Method and liquid").click()
    field(page, "method").select_option("darcy-weisbach")
    tap(page, "Replace C with the equivalent roughness, 0.19 in")
    assert result(page, "head_loss") == pytest.approx(222.4 * 0.3048, rel=1e-3)


def test_the_address_holds_the_case(visitor):
    page = visitor.open(MAIN, permissions=["clipboard-read", "clipboard-write"])
    field(page, "length").fill("2000")
    tap(page, "Copy link")
    assert page.evaluate("navigator.clipboard.readText()") == page.url
    page.reload()
    assert result(page, "head_loss") == pytest.approx(2 * 2.916255, rel=1e-5)
    page.go_back()
    expect(field(page, "length")).to_have_value("1000")
    assert result(page, "head_loss") == pytest.approx(2.916255, rel=1e-5)


def test_the_locale_applies_to_new_cases_and_never_to_a_link(visitor):
    page = visitor.open(locale="de-DE")
    expect(page.get_by_role("button", name="SI", exact=True)).to_have_attribute("aria-pressed", "true")
    field(page, "length").fill("1,500")
    assert result(page, "length") == 1.5
    expect(page.locator("#field-length-note")).to_have_text("= 1,5 m")
    assert "decimal=%2C" in page.url
    follow(page, link("pipe", flow="20 L/s", diameter="150 mm", c=130, length="1,500 m"))
    assert result(page, "length") == 1500
    expect(page.locator("[data-warning=read-as-thousands]")).to_be_visible()


def test_the_chart_has_modes_a_readout_and_downloads(page):
    follow(page, FIRE)
    chart = page.locator("[data-chart=error]")
    chart.get_by_label("Plot against").select_option("flow")
    tap(page, "Loss")
    expect(chart.locator(".plot svg")).to_contain_text("Darcy-Weisbach")
    chart.locator(".plot svg").hover()
    expect(chart.locator(".readout")).to_contain_text("gpm · Hazen-Williams:")
    files = {}
    for kind in ("data", "SVG"):
        with page.expect_download() as download:
            chart.get_by_role("button", name=f"Download the {kind}").click()
        files[kind] = Path(download.value.path()).read_text(encoding="utf-8-sig")
    rows = list(csv.reader(files["data"].splitlines()))
    assert rows[0] == ["Series", "Flow (gpm)", "Head loss (ft)"]
    assert [float(cell) for cell in rows[-1][1:]] == pytest.approx([3000, 171.79], rel=1e-4)
    assert ElementTree.fromstring(files["SVG"]).tag == "{http://www.w3.org/2000/svg}svg"
    tap(page, "Error")


def test_the_working_is_shown(page):
    follow(page, MAIN).get_by_text("every step, to check by hand").click()
    expect(page.locator(".steps")).to_contain_text("V = 0.849 × C × R^0.63 × S^0.54")


def test_markup_stays_text(page):
    markup = '<img src=x onerror="document.body.remove()">'
    follow(page, link("pipe", title=markup, flow=markup))
    expect(page.locator(".about h2")).to_have_text(markup)
    expect(page.locator("main img")).to_have_count(0)


def test_the_picker_lists_a_fitting_once_and_prefers_crane(page):
    follow(page, link("pipe", velocity="1 m/s", diameter="26.6 mm", c="130", length="1 m"))
    page.get_by_text("Fittings and devices").click()
    tap(page, "Add a fitting…")
    page.get_by_role("button", name="Globe valve").click()
    assert result(page, "fittings_loss") == pytest.approx(340 * 0.0225 / 19.613, rel=0.01)
    page.get_by_label("Source for Globe valve").select_option("globe-valve")
    assert result(page, "fittings_loss") == pytest.approx(10 / 19.613, rel=0.001)
