"""Long names on a phone, names in place of ids, and the headings that earlier releases showed."""

import json

import pytest
from playwright.sync_api import expect

from buildsteps.shell import ROOT
from tests.browser.cases import case_of, link_to
from tests.browser.harness import field, follow, tap
from tests.browser.layout import label_clashes, unfold
from tests.browser.views.test_system import PASTE

LINES_OF = """(element) => {
    const range = new Range();
    range.selectNodeContents(element);
    return new Set([...range.getClientRects()].map(({ top }) => top)).size;
}"""


def open_job(page, name):
    case = json.loads((ROOT / "docs" / "files" / f"{name}.json").read_text(encoding="utf-8"))
    del case["format"]
    unfold(follow(page, link_to(case.pop("kind"), **case)))
    return page


def test_a_line_with_no_room_for_its_name_is_named_in_a_legend(phone):
    chart = open_job(phone, "pumped-main").locator("[data-chart=profile]")
    expect(chart.locator(".chart-key li")).to_have_text(["Hydraulic grade line"])
    expect(chart.locator(".plot svg")).not_to_contain_text("Hydraulic grade line")


def test_a_line_with_room_is_named_beside_itself(page):
    chart = follow(page, "#/pipeline").locator("[data-chart=profile]")
    expect(chart.locator(".plot svg")).to_contain_text("Hydraulic grade line")
    expect(chart.locator(".chart-key")).to_have_count(0)


def test_a_name_does_not_wrap_beside_empty_room(phone):
    unfold(follow(phone, "#/pipeline"))
    assert phone.locator(".row-name", has_text="Outlet pressure head").evaluate(LINES_OF) == 1
    pipe = open_job(phone, "village").locator("[data-chart=pipe-list] .row-name", has_text="75 mm PE100")
    assert pipe.evaluate(LINES_OF) == 1


def test_a_k_factors_unit_is_shown_whole(phone):
    tap(follow(phone, link_to("system", units="si")), "Sprinkler tree or grid…")
    unit = phone.locator("dialog select", has_text="L/min/√bar")
    expect(unit).to_have_value("L/min/√bar")
    spare = unit.evaluate("""(select) => {
        const style = getComputedStyle(select), pen = document.createElement("canvas").getContext("2d");
        pen.font = `${style.fontSize} ${style.fontFamily}`;
        return select.clientWidth - parseFloat(style.paddingRight) - pen.measureText(select.value).width;
    }""")
    phone.keyboard.press("Escape")
    assert spare >= 0


def test_the_grid_names_the_pipe_series_of_a_size_to_be_found(page):
    follow(page, link_to("pipeline", sections=[{"length": "9 m", "diameter": "?", "series": "steel-sch40"}]))
    expect(page.get_by_role("grid")).to_contain_text("Steel Schedule 40")


@pytest.mark.parametrize(
    ("heading", "read"),
    [
        ("Grade (m)", {}),
        ("Fixed draw (L/s)", {"draw": "2 L/s"}),
        ("Caudal del rociador (L/s)", {"emitter": {"flow": "2 L/s"}}),
    ],
)
def test_a_pipeline_takes_a_table_with_a_former_heading(page, heading, read):
    follow(page, link_to("pipeline", units="si", sections=[{"length": "1 m"}]))
    field(page, "sections[0].length").evaluate(PASTE, f"Length (m)\t{heading}\n50\t2")
    expect(field(page, "sections[0].length")).to_have_value("50")
    assert case_of(page)["sections"] == [{"length": "50 m", **read}]


def test_a_card_names_its_material(phone):
    follow(phone, link_to("pipeline", sections=[{"length": "9 m", "material": "cast-iron"}]))
    expect(phone.locator(".line .entry")).to_contain_text("Cast iron")


def test_the_nomograms_longest_names_stay_apart(visitor):
    page = visitor.open("#/accuracy", phone=True, locale="pt-BR")
    tap(page, "Clássicos")
    page.locator("[data-lazy=nomogram]").scroll_into_view_if_needed()
    expect(page.locator(".nomogram svg")).to_contain_text("unitária")
    for width in (360, 600, 1280):
        page.set_viewport_size({"width": width, "height": 800})
        unfold(page)
        assert label_clashes(page) == []


@pytest.mark.parametrize("between", ["\n", "; "])
def test_every_size_of_a_tapering_line_is_in_sight(phone, between):
    tap(follow(phone, link_to("system", units="us")), "Sprinkler tree or grid…")
    sizes = field(phone, "sprinklers.line_sizes")
    sizes.fill(between.join(f"{size} in sch 40" for size in ("2-1/2", "2", "2", "1-1/2", "1-1/4", "1")))
    hidden = sizes.evaluate("(box) => box.scrollHeight - box.clientHeight")
    phone.keyboard.press("Escape")
    assert hidden == 0
