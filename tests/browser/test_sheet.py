"""The calculation sheet, printed to PDF and read back."""

import io
import json
import re

import openpyxl
import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from buildsteps.shell import SITE
from headloss import __version__
from headloss.kinds import worked_examples
from tests.browser.cases import link_to
from tests.browser.harness import field, follow, link, settle, tap
from tests.browser.views.jobs import GRAVITY, chart, pipe, start
from tests.core.kinds.system.sprinklers import forms

ABOUT = {"title": "Mill Road", "project": "Eastern zone", "author": "Design office", "date": "2024-05-17"}
FIRE = {"flow": "1500+1500 gpm", "diameter": "8 in", "c": 80, "length": "500 ft", "temperature": "59 °F"}
FITTED = {
    "flow": "500 gpm",
    "series": "ductile-iron-350",
    "nominal": "4",
    "material": "cast-iron",
    "age": 20,
    "length": "300 ft",
}
FITTED["fittings"] = json.dumps(
    [
        {"type": "nfpa13-elbow-90", "count": 4},
        *({"type": id} for id in ("entrance", "gate-valve", "tee-run", "exit")),
    ]
)
MARKUP = "<b>bold</b>"
LINE = {
    "flow": "40 L/s",
    "inlet": json.dumps({"pressure": "450 kPa"}),
    "outlet": json.dumps({"pressure": "300 kPa"}),
    "sections": json.dumps(
        [{"label": MARKUP, "length": "800 m", "diameter": "200 mm", "c": "?", "elevation": "5 m"}]
    ),
}

# Holds back the requests for a sheet, once `held` is a list.
HOLD_SHEET = """
const post = Worker.prototype.postMessage;
window.release = () => { const all = held; held = undefined; all.forEach((send) => send()); };
Worker.prototype.postMessage = function (message) {
    if (window.held && message.request?.includes('"op":"sheet"')) held.push(() => post.call(this, message));
    else post.call(this, message);
};
"""
RECORD_PRINTS = """
window.prints = [];
window.print = () => {
    dispatchEvent(new Event("beforeprint"));
    prints.push(document.querySelector(".sheet").textContent);
    dispatchEvent(new Event("afterprint"));
};
"""


def printed(page, paper="A4"):
    pages = PdfReader(io.BytesIO(page.pdf(format=paper))).pages
    return pages, squeezed(" ".join(each.extract_text() for each in pages))


def after_print_button(page):
    """It waits for the charts that are drawn only when they are wanted."""
    page.evaluate("""() => {
        const own = window.print;
        window.hasPrinted = false;
        window.print = () => Object.assign(window, { print: own, hasPrinted: true });
    }""")
    tap(page, "Print")
    page.wait_for_function("() => hasPrinted")
    return page


def squeezed(text):
    return re.sub(r"\s", "", text)


def each_page(page, paper="A4"):
    return [squeezed(each.extract_text()) for each in printed(page, paper)[0]]


def choose_sections(page, **choices):
    tap(page, "Sheet and .xlsx…")
    for id, is_on in choices.items():
        field(page, f"sheet.{id}").set_checked(is_on)
    tap(page, "Close")
    return settle(page)


def workbook(page):
    tap(page, "Sheet and .xlsx…")
    with page.expect_download() as started:
        tap(page, "Download .xlsx")
    tap(page, "Close")
    return openpyxl.load_workbook(io.BytesIO(started.value.path().read_bytes()))


def as_shown(cell):
    return f"{cell.value:.{len(cell.number_format.partition('.')[2])}f}"


def opened(page, case, **more):
    fields = {name: value for name, value in (case | more).items() if name not in ("kind", "format")}
    return follow(page, link_to(case["kind"], **fields))


def example(title):
    return next(each for each in worked_examples() if each["title"] == title)


def missing(text, *expected):
    return [words for words in expected if squeezed(words) not in text]


@pytest.mark.parametrize(
    ("view", "fields", "expected"),
    [
        (
            "pipe",
            FIRE,
            [
                "1500+1500 gpm",
                "171.8 ft",
                "222.4 ft",
                "23 % less loss",
                "This flow: −23 %",
                "1.3177 × 80",
                "Check for surge",
            ],
        ),
        ("pipe", FITTED, ["McGhee, Water Supply and Sewerage", "AWWA C151", "Loss in fittings"]),
        ("accuracy", FIRE, ["171.8 ft", "This flow"]),
        (
            "size",
            {"flow": "1920 L/min", "series": "pvc-sch40", "c": 140, "length": "505 m", "head_loss": "70 m"},
            ["100.7 mm", "102.3 mm", "Neighbouring sizes"],
        ),
        ("pipeline", LINE, ["103.7", "Energy balance", "Hydraulic grade line", MARKUP]),
        (
            "hydrant",
            {"static": "90 psi", "residual": "65 psi", "flow": "1000 gpm", "location": MARKUP},
            ["1744 gpm", "Class AA", "Supply curve", MARKUP],
        ),
    ],
)
def test_each_kind_prints_with_its_numbers_and_a_link_that_reopens_it(page, view, fields, expected):
    pages, text = printed(after_print_button(follow(page, link(view, **fields, **ABOUT))))
    for words in [*expected, *ABOUT.values(), f"headloss {__version__}", "ssumptions"]:
        assert squeezed(words) in text
    assert ("Working" in text) == (view != "pipeline")
    assert all(each.extract_text() for each in pages)
    address = pages[-1]["/Annots"][0].get_object()["/A"]["/URI"]
    follow(follow(page, link("pipe", c=1)), "#" + address.partition("#")[2])
    assert printed(after_print_button(page))[1] == text


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize("fields", [FIRE, FITTED], ids=["plain", "fitted"])
def test_a_single_pipe_fits_one_page(page, paper, fields):
    assert len(printed(follow(page, link("pipe", **fields, **ABOUT)), paper)[0]) == 1


def test_bad_input_prints_its_error_and_no_old_number(page):
    text = printed(
        follow(follow(page, link("pipe", **FIRE)), link("pipe", **FIRE | {"c": "0", "title": MARKUP}))
    )[1]
    assert (MARKUP in text, "morethanzero" in text, "171.8" in text) == (True, True, False)


def test_the_friction_table_prints_alone(page):
    tap(follow(page, link("size", series="copper-l", c=140, units="us")), "Show the friction-loss table")
    page.locator("[data-lazy=friction-table]").scroll_into_view_if_needed()
    page.evaluate("window.print = () => {}; 0")
    page.get_by_role("button", name="Print Friction loss").click()
    text = printed(settle(page))[1]
    assert ("FrictionlossinCopperTypeL" in text, "8in(bore7.725in)" in text, "Inputs" in text) == (
        True,
        True,
        False,
    )
    # As with the browser's Back button, nothing in the page is touched.
    assert "Copper" not in printed(follow(page, link("pipe", **FIRE)))[1]


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_a_sprinkler_grid_takes_five_pages_at_most_each_named_and_numbered(page, paper):
    grid = forms.written(layout="grid", lines="5", heads="8")
    assert len(grid["links"]) >= 54
    title = 'Shed "7" \\ </style>'
    pages = each_page(opened(page, grid, title=title, project="Eastern zone"), paper)
    assert 2 <= len(pages) <= 5
    for number, text in enumerate(pages, 1):
        assert missing(text, f"{title} · Eastern zone", f"Page {number} of {len(pages)}") == []
        assert "127.0.0.1" not in text


def test_page_one_has_a_sprinkler_designs_summary_and_graph(phone):
    first, *rest = each_page(opened(phone, forms.written(hazard="ordinary-2")))
    # NFPA 13's figures for this hazard. At 120 ft² each, 1500 ft² takes 13 heads.
    basis = [
        "Ordinary hazard, group 2",
        "0.2 gpm/ft²",
        "1500 ft²",
        "Sprinklers flowing 13",
        "Hose allowance 250 gpm",
    ]
    assert missing(first, "The design passes", *basis, "Sprinkler demand", "Supply margin") == []
    assert missing(first.partition("Supplyanddemand")[2], "Sprinklers", "Hose", "Margin") == []
    assert ("ByDarcy" in first, "ByD-W" in first, first.count("Supplymargin")) == (False, False, 1)
    assert (
        missing("".join(rest), "Cross-check by Darcy-Weisbach", "By Darcy-Weisbach the pressure needed") == []
    )


def test_page_one_says_if_the_design_area_is_not_where_it_needs_most(page):
    grid = forms.written(layout="grid", lines="5", heads="8")
    words = re.compile("notinitsmost(?:hydraulically)?demandingposition")
    assert words.findall(printed(opened(page, grid))[1]) == []
    for line in "BCDE":
        forms.link(grid, line, f"{line}1")["length"] = "4000 ft"
    assert len(words.findall(each_page(opened(page, grid))[0])) == 1


def test_page_one_does_not_pass_an_area_that_is_only_at_a_lesser_peak(page):
    grid = forms.written(layout="grid", lines="5", heads="12", design_area="400 ft²")
    for ends in (("E", "E1"), ("D3", "D4"), ("E3", "E4")):
        forms.link(grid, *ends)["diameter"] = "1 in sch 40"
    forms.move(grid, forms.flowing(grid), ["D2", "D3", "E2", "E3"])
    assert forms.warned(grid, "area-misplaced") == []
    first = each_page(opened(page, grid))[0]
    assert missing(first, "still in doubt", "not in its most hydraulically demanding position") == []
    assert "designpasses" not in first


def test_page_one_keeps_its_graph_under_many_failures_and_notes(page):
    case = json.loads(json.dumps(example("Subdivision with fire flows")))
    case["scenarios"][2]["fire"]["flow"] = "2600 gpm"
    first = each_page(opened(page, case, max_velocity="8 ft/s", notes="A note.\n" * 10), "Letter")[0]
    assert (
        missing(first, "The design fails", "Fire flow 2600 gpm", "Peak hour", "The supply meets any demand")
        == []
    )


def test_a_design_that_passes_only_by_hazen_williams_says_so_on_page_one(page):
    outlet = {"id": "Tap", "elevation": "0 m", "draw": "0.3 L/s", "minimum_pressure": "10 m"}
    nodes = [{"id": "Tank", "elevation": "40 m", "pressure": "0 m"}, outlet]
    start(page, {"nodes": nodes, "links": [pipe("Tank", "Tap", "500 m", "20 mm", c="150")]})
    first, second = each_page(page)
    # 10.67 × 500 × (0.0003 / 150)^1.852 / 0.02^4.87 is a loss of 28.1 m.
    assert missing(first, "passes by Hazen-Williams, but fails by Darcy-Weisbach", "at Tap 11.9") == []
    assert ("undertheminimum" in first, "undertheminimum" in second) == (False, True)


def test_the_choice_of_sections_is_remembered(visitor):
    page = start(visitor.open("#/system"), GRAVITY)
    details = ["Working", "Inputs, as typed", "Pressures by both equations"]
    assert missing(printed(page)[1], *details, "Pipe list") == details
    choose_sections(page, working=True, inputs=True, darcy=True, **{"pipe-list": False})
    page.reload()
    assert missing(printed(settle(page))[1], *details, "Pipe list") == ["Pipe list"]
    names = workbook(page).sheetnames
    assert (set(details) <= set(names), "Pipe list" in names) == (True, False)
    tap(page, "Sheet and .xlsx…")
    tap(page, "Restore the defaults")
    tap(page, "Close")
    assert missing(printed(settle(page))[1], *details, "Pipe list") == details


def test_a_sheet_is_never_of_an_earlier_case_and_print_waits_for_it(visitor):
    context = visitor.context()
    context.add_init_script(HOLD_SHEET)
    page = start(visitor.open("#/system", context), GRAVITY)
    assert "Mid→Tap" in printed(page)[1]
    page.evaluate("window.held = []; window.prints = 0; window.print = () => prints++; 0")
    renamed = json.loads(json.dumps(GRAVITY).replace("Tap", "Well"))
    page.evaluate("(fragment) => (location.hash = fragment)", link_to("system", units="si", **renamed))
    page.wait_for_function("() => held.length")
    text = printed(page)[1]
    assert ("Unfinished" in text, "Well" in text, "Tap" in text) == (True, True, False)
    tap(page, "Print")
    assert page.evaluate("prints") == 0
    page.evaluate("release()")
    page.wait_for_function("() => prints === 1")
    text = printed(page)[1]
    assert ("Unfinished" in text, "Mid→Well" in text) == (False, True)


@pytest.mark.parametrize(
    "ask_to_print", [lambda page: tap(page, "Print"), lambda page: page.keyboard.press("Control+p")]
)
def test_print_waits_for_the_answer_to_what_was_just_typed(visitor, ask_to_print):
    context = visitor.context()
    context.add_init_script(HOLD_SHEET.replace('"op":"sheet"', '"op":"answer"'))
    page = opened(visitor.open("#/pipeline", context), example("Old and new mains in parallel"))
    page.evaluate(RECORD_PRINTS + "window.held = []; 0")
    field(page, "inlet.elevation").fill("1665.25 m")
    ask_to_print(page)
    assert page.evaluate("prints") == []
    page.evaluate("release()")
    page.wait_for_function("() => prints.length")
    [text] = page.evaluate("prints")
    assert missing(squeezed(text), "Basis of design", "at elevation 1665.25 m", "Unfinished") == [
        "Unfinished"
    ]


def test_a_design_whose_sheet_cannot_be_fetched_prints_its_answer_and_says_so(visitor):
    [script] = [
        each for each in SITE.glob("assets/*.js") if "See the cross-check." in each.read_text("utf-8")
    ]
    visitor.server.refused.add(script.name)
    page = start(visitor.open("#/system"), GRAVITY)
    page.evaluate(RECORD_PRINTS + "0")
    tap(page, "Print")
    [text] = page.evaluate("prints")
    assert missing(squeezed(text), "The full sheet could not be prepared", "Mid–Tap", "still running") == [
        "still running"
    ]


@pytest.mark.parametrize("title", ["Subdivision with fire flows", "Fire sprinkler grid for a machine shop"])
def test_the_workbook_has_every_heading_sentence_and_cell_of_the_sheet(page, title):
    opened(page, example(title), **ABOUT)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    words = page.locator(".sheet").locator("h1, h2, dd:not(.figures dd), .checks li, .exhibit > p, td.words")
    texts, figures = words.all_text_contents(), page.locator(".sheet td.number").all_text_contents()
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    cells = [cell for sheet in workbook(page) for row in sheet.rows for cell in row if cell.value is not None]
    written = squeezed("".join(cell.value for cell in cells if cell.data_type == "s"))
    # A number of the basis has its unit in the cell before it.
    beside = [
        (cell, cell.offset(column=-1).value or "")
        for cell in cells
        if cell.data_type == "n" and cell.column == 2
    ]
    written += "".join(squeezed(as_shown(cell) + str(label).partition("(")[2]) for cell, label in beside)
    assert len(texts) > 40
    assert missing(written, *texts) == []
    shown = {as_shown(cell) for cell in cells if cell.data_type == "n"}
    numbers = {squeezed(text).partition("(")[0].replace("−", "-") for text in figures} - {"", "–"}
    assert len(numbers) > 40
    assert numbers - shown == set()


def test_the_workbook_has_a_sprinkler_designs_basis_as_numbers(page):
    summary = dict(workbook(opened(page, forms.written(hazard="ordinary-2")))["Summary"].values)
    # NFPA 13's figures for this hazard.
    basis = {"Design density (gpm/ft²)": 0.2, "Design area (ft²)": 1500, "Hose allowance (gpm)": 250}
    assert {label: summary[label] for label in basis} == pytest.approx(basis)
    assert summary["Total demand (gpm)"] - summary["Sprinkler demand (gpm)"] == pytest.approx(250)


def test_the_drawings_chosen_on_screen_are_printed_too_and_each_once(page):
    opened(page, example("Gravity scheme with a break-pressure tank"))
    titles = ["Profile from Spring to School · Peak hour", "Diagram · Peak hour", "Diagram · Average day"]

    def counts():
        text = printed(settle(page))[1]
        return [text.count(squeezed(title)) for title in titles]

    assert counts() == [1, 1, 0]
    chart(page, "profile").get_by_text("Pressure", exact=True).click()
    assert counts() == [2, 1, 0]
    chart(page, "scenarios").get_by_role("button", name="Average day").click()
    assert counts() == [1, 1, 1]


def test_a_scenarios_changes_name_their_links(page):
    text = printed(opened(page, example("Drip irrigation block with two zones")))[1]
    assert missing(text, "Zone A Zone B (Closed: yes)") == []


def test_a_chart_says_how_to_use_it_only_on_screen(page):
    follow(page, link("accuracy", **FIRE)).locator("[data-lazy=error-map]").scroll_into_view_if_needed()
    expect(chart(page, "error-map")).to_contain_text("Choose a point")
    assert missing(printed(page)[1], "Red is where", "Choose a point") == ["Choose a point"]


def test_the_workbook_keeps_users_text_as_text_and_numbers_whole(page):
    case = json.loads(json.dumps(GRAVITY).replace("Mid", "007").replace("Tap", "=1+1"))
    book = workbook(start(page, case, title="=A1", decimal=","))
    assert (book["Summary"]["A1"].value, book["Summary"]["A1"].data_type) == ("=A1", "s")
    headings, *rows = list(book["Nodes"].rows)[1:5]
    assert [(row[0].value, row[0].data_type) for row in rows] == [
        ("=1+1", "s"),
        ("007", "s"),
        ("Spring", "s"),
    ]
    pressure = rows[0][[cell.value for cell in headings].index("Pressure (m)")].value
    assert pressure == pytest.approx(130 - 10.67 * 2000 * (0.001 / 120) ** 1.852 / 0.044**4.87, abs=0.2)
    assert pressure != round(pressure, 4)
    assert [cell.value for cell in book["Diagram"][3]][:4:3] == ["Spring", 1]
