"""Whether a design works: the box, the phone's bar and the sheet, and the fields that set its limits."""

import pytest
from playwright.sync_api import expect

from tests.browser.cases import case_of, link_to
from tests.browser.harness import field, follow, result, settle, tap
from tests.browser.layout import cut_off, inspect, switch_media, unfold
from tests.browser.test_sheet import choose_sections, printed, squeezed
from tests.browser.views.jobs import choose_row

# From 300 ft, this main leaves 128 ft by Hazen-Williams and 78 ft by Darcy-Weisbach.
MAIN = {"length": "500 ft", "diameter": "8 in", "c": "80"}
MINIMUMS = {"yes": "50 ft", "hazen-williams-only": "100 ft", "no": "150 ft"}
BOX, BAR = ".summary [data-passes]", ".dock [data-passes]"


def line(pipe=MAIN, **limits):
    ends = {"inlet": {"pressure": "300 ft"}, "outlet": {"pressure": "?"}}
    return link_to("pipeline", flow="3000 gpm", **ends, sections=[{**pipe, "elevation": "0 ft", **limits}])


def system(**limits):
    tank = {"id": "Tank", "elevation": "0 ft", "pressure": "300 ft"}
    town = {"id": "Town", "elevation": "0 ft", "draw": "3000 gpm", **limits}
    return link_to("system", nodes=[tank, town], links=[{"from": "Tank", "to": "Town", **MAIN}])


SPRINKLER = link_to(
    "system",
    form="nfpa13",
    nodes=[
        {"id": "Riser", "elevation": "0 ft", "pressure": "60 psi"},
        {"id": "Head", "elevation": "0 ft", "emitter": {"k": "5.6"}, "minimum_pressure": "7 psi"},
    ],
    links=[{"from": "Riser", "to": "Head", "length": "10 ft", "diameter": "1.049 in", "c": "120"}],
)
UPHILL = link_to(
    "pipeline",
    flow="?",
    inlet={"pressure": "10 ft"},
    outlet={"pressure": "0 ft"},
    sections=[{**MAIN, "elevation": "100 ft"}],
)


def expect_state(page, state, where=BOX):
    expect(settle(page).locator(where)).to_have_attribute("data-passes", state)


def open_row(page, index=0):
    unfold(choose_row(page, index))


@pytest.mark.parametrize("view", [line, system])
@pytest.mark.parametrize("state", MINIMUMS)
def test_the_box_the_bar_and_the_sheet_lead_with_the_state(phone, view, state):
    follow(phone, view(minimum_pressure=MINIMUMS[state]))
    expect_state(phone, state)
    expect_state(phone, state, BAR)
    expect(phone.locator("#answer")).to_contain_text(phone.locator(BAR).text_content())
    expect(phone.locator(".summary .callout")).to_have_count(1)
    for hook in ("[data-warning=below-minimum]", f"{BOX} [data-warning=below-minimum]"):
        expect(phone.locator(hook)).to_have_count(int(state == "no"))
    inspect(phone, is_phone=True)

    sentence, text = squeezed(phone.locator(f"{BOX} strong").inner_text()), printed(phone)[1]
    assert text.index(sentence) < text.index("lesslossthanDarcy") < text.index("Basisofdesign")
    switch_media(phone, "print")
    expect_state(phone, state, ".sheet [data-passes]")
    expect(phone.locator(".sheet button")).to_have_count(0)
    switch_media(phone, "screen")
    # Left at "screen", the next test's PDF would be of the screen.
    phone.emulate_media(media="null")


def test_the_states_differ_by_more_than_colour(page):
    shapes = "(box) => [box.querySelector('path').getAttribute('d'), getComputedStyle(box).borderTopStyle]"
    seen = {
        state: follow(page, line(minimum_pressure=minimum)).locator(BOX).evaluate(shapes)
        for state, minimum in MINIMUMS.items()
    }
    assert len({icon for icon, _border in seen.values()}) == 3
    assert [state for state, (_icon, border) in seen.items() if border == "dashed"] == ["hazen-williams-only"]


def test_a_design_that_passes_only_by_hazen_williams_is_one_tap_from_darcy(page):
    tap(follow(page, system(minimum_pressure="100 ft")), "Use Darcy-Weisbach")
    expect_state(page, "no")
    expect(page.locator("[data-verdict]")).to_have_count(0)
    tap(page, "Back to Hazen-Williams")
    expect_state(page, "hazen-williams-only")


def test_the_formulas_verdict_is_one_line_that_opens(page):
    verdict = follow(page, line(minimum_pressure="50 ft")).locator("[data-verdict=unsafe]")
    expect(verdict).to_contain_text("23 % less loss than Darcy-Weisbach here.", use_inner_text=True)
    expect(verdict.locator(".basis")).to_be_hidden()
    verdict.get_by_text("Why").click()
    expect(verdict).to_contain_text("here (range", use_inner_text=True)
    expect(verdict.locator(".basis")).to_be_visible()
    verdict.get_by_text("Why").click()
    expect(page.get_by_role("button", name="Use Darcy-Weisbach")).to_be_visible()


def test_a_line_with_no_solution_fails(phone):
    expect(follow(phone, UPHILL).locator("[data-status=no-solution]")).to_be_visible()
    expect_state(phone, "no")
    expect_state(phone, "no", BAR)


def test_other_views_keep_their_verdict(page):
    expect(follow(page, "#/pipe").locator(".callout[data-verdict]")).to_be_visible()
    expect(page.locator("[data-passes]")).to_have_count(0)


def test_an_embedded_calculator_has_the_box(visitor):
    expect_state(visitor.open(line(minimum_pressure="150 ft") + "&embed=1"), "no")


def test_advice_is_one_line_until_it_is_opened(page):
    advice = follow(page, SPRINKLER).locator(".summary .advice")
    first = advice.locator("[data-warning]").first
    expect(first).to_be_attached()
    expect(first).to_be_hidden()
    said, folded = advice.locator("summary").inner_text().removesuffix("Details"), first.text_content()
    text = printed(page)[1]
    assert squeezed(said) in text
    assert squeezed(folded) not in text
    advice.locator("summary").click()
    expect(first).to_be_visible()


@pytest.mark.parametrize("state", MINIMUMS)
def test_the_box_and_the_bar_hold_large_text(phone, state):
    field(follow(phone, line(minimum_pressure=MINIMUMS[state])), "flow").focus()
    phone.evaluate("document.documentElement.style.fontSize = '200%'")
    unfold(phone)
    found = cut_off(phone)
    phone.evaluate("document.documentElement.style.fontSize = ''")
    assert found == []


@pytest.mark.parametrize(
    ("view", "name", "text", "code"),
    [
        (line, "sections[0].rating", "PN 6", "over-rating"),
        (line, "sections[0].minimum_pressure", "150 ft", "below-minimum"),
        (line, "sections[0].maximum_pressure", "200 ft", "above-maximum"),
        (line, "max_velocity", "10 ft/s", "over-limit"),
        (system, "links[0].rating", "100 psi", "over-rating"),
        (system, "nodes[1].maximum_pressure", "200 ft", "above-maximum"),
        (system, "max_slope", "10 m/km", "over-limit"),
    ],
)
def test_a_limit_is_typed_printed_and_undone(page, view, name, text, code):
    follow(page, view())
    if name.startswith("nodes"):
        tap(page, "Nodes 2")
    open_row(page, int(name.startswith("nodes")))
    field(page, name).fill(text)
    expect(settle(page).locator(f"{BOX} [data-warning={code}]")).to_be_visible()
    assert text in str(case_of(page))
    assert squeezed(text) in printed(choose_sections(page, inputs=True))[1].partition("Inputs,astyped")[2]
    tap(page, "Undo last change")
    expect_state(page, "yes")


def test_a_lines_limits_go_with_it_into_a_system(page):
    follow(
        page,
        line(rating="200 psi", minimum_pressure="100 ft", maximum_pressure="400 ft")
        + "&max_velocity=30+ft/s",
    )
    tap(page, "Continue as a system")
    expect(page.locator(".rows").first).to_be_visible()
    expect_state(page, "hazen-williams-only")
    case = case_of(page)
    assert (case["links"][0]["rating"], case["max_velocity"]) == ("200 psi", "30 ft/s")
    assert (case["nodes"][1]["minimum_pressure"], case["nodes"][1]["maximum_pressure"]) == (
        "100 ft",
        "400 ft",
    )


def test_a_pipe_shows_its_catalogues_rating_until_one_is_typed(page):
    unfold(follow(page, link_to("pipe", flow="5 L/s", diameter="110 PE100 PN10", length="100 m")))
    assert result(page, "rating") == pytest.approx(10e5)
    expect(field(page, "rating")).to_have_attribute("placeholder", "1000")
    expect(page.locator("#field-rating-note")).to_contain_text("10 bar")
    field(page, "rating").fill("PN 16")
    assert result(page, "rating") == pytest.approx(16e5)
    field(page, "diameter").fill("110 PE100 PN6")
    expect(settle(page).locator(".toast")).to_contain_text("The pressure rating is still PN 16.")


def test_a_pipe_over_its_rating_says_so_above_the_formulas_verdict(page):
    pipe = {"flow": "5 L/s", "diameter": "110 PE100 PN6", "length": "500 m", "c": "140"}
    follow(page, link_to("pipe", **pipe, inlet_pressure="136 m"))
    expect(page.locator(".summary .callout").first).to_contain_text("over the pipe's rating")
    expect(page.locator(".summary [data-warning=over-rating]")).to_have_count(1)
    assert printed(page)[1].count("Useastrongerpipe") == 1


def test_a_rating_that_is_left_on_a_pump_can_be_cleared(page):
    pump = {"from": "A", "to": "B", "pump": {"head": "20 m"}, "rating": "10 bar"}
    open_row(follow(page, link_to("system", links=[pump])))
    field(page, "links[0].rating").fill("")
    assert "rating" not in case_of(page)["links"][0]
