"""The manual's worked jobs: their steps, followed from a first visit, and their own pages."""

import json
import re

import pytest
from playwright.sync_api import expect

from buildsteps.shell import ROOT
from tests.browser.harness import field, settle
from tests.browser.layout import accessibility_faults
from tests.browser.test_embedding import frame_in
from tests.browser.test_sheet import after_print_button, printed, squeezed

DOCS = ROOT / "docs"
FILES = DOCS / "files"
PSI = 6894.757

# The text of each element in sight, both whole and in its pieces. A list's options count as in sight.
TEXTS_IN_SIGHT = """() => [...document.querySelectorAll("body :not(svg *)")]
    .filter((each) => (each.closest("select") ?? each).checkVisibility())
    .flatMap((each) => [each, ...each.childNodes])
    .map((each) => each.textContent.trim())
    .filter((text) => text.length < 60)"""


class Reader:
    """Does only what a job's page says, and notes each label that comes into sight."""

    def __init__(self, visitor, job, locale):
        self.job, self.text = job, (DOCS / f"job-{job}.md").read_text(encoding="utf-8")
        self.labels, self.seen = set(re.findall(r"\*\*(.+?)\*\*", self.text)), set()
        self.page = visitor.open(locale=locale, viewport={"width": 1280, "height": 800})

    def look(self):
        self.seen |= set(settle(self.page).evaluate(TEXTS_IN_SIGHT))

    def choose(self, label, among="button, summary, a"):
        assert label in self.labels
        starts = re.compile(rf"^\s*{re.escape(label)}")
        control = self.page.locator(among).filter(has_text=starts, visible=True).first
        control.wait_for()
        self.look()
        control.click()

    def enter(self, values, within=""):
        for name, value in values.items():
            assert f"`{value}`" in self.text
            field(self.page, within + name).click()
            field(self.page, within + name).fill(value)
        self.look()

    def expect_answer(self, text):
        expect(self.page.locator(".summary")).to_contain_text(text)
        self.look()

    def download(self, label, among="button"):
        with self.page.expect_download() as download:
            self.choose(label, among)
        return download.value.path().read_text(encoding="utf-8-sig")

    def name_and_save(self):
        """The steps end at the manual's own case file."""
        case = json.loads((FILES / f"{self.job}.json").read_text(encoding="utf-8"))
        self.choose("Title, notes and decimal mark")
        field(self.page, "title").fill(case["title"])
        assert json.loads(self.download("Save as file")) == case

    def expect_sheet(self, *parts):
        _pages, sheet = printed(after_print_button(self.page))
        assert [part for part in parts if squeezed(part) not in sheet] == []

    def expect_every_label(self):
        self.look()
        assert self.labels - self.seen == set()


def test_one_pipe(visitor):
    reader = Reader(visitor, "pipe", "en-US")
    reader.choose("New")
    reader.enter({"flow": "1000 gpm", "diameter": "6 in", "c": "90", "length": "500 ft"})
    reader.choose("Elevation and pressures")
    reader.enter({"rise": "12 ft", "inlet_pressure": "60 psi"})
    reader.expect_answer("Unsafe side")
    reader.name_and_save()
    reader.choose("Use Darcy-Weisbach")
    reader.expect_answer("16.9 psi")
    reader.expect_sheet("Warehouse fire main", "16.9 psi")
    reader.choose("Back to Hazen-Williams")
    reader.enter({"diameter": "8 in DI class 52", "c": "130"})
    reader.expect_answer("51.24 psi")
    reader.expect_every_label()


def test_a_sprinkler_system(visitor):
    reader = Reader(visitor, "sprinklers", "en-US")
    page = reader.page
    reader.choose("System")
    reader.choose("Sprinkler tree or grid…")
    field(page, "sprinklers.hazard").select_option(label="Ordinary hazard, group 2")
    reader.enter({"static": "78 psi", "residual": "55 psi", "flow": "1100 gpm"}, "sprinklers.supply.")
    reader.enter({"elevation": "20 ft", "lines": "6", "heads": "5", "feed_length": "60 ft"}, "sprinklers.")
    reader.enter({"line_sizes": "1-1/4 in sch 40", "backflow.loss": "6 psi"}, "sprinklers.")
    expect(page.locator(".sprinkler-bar")).to_contain_text("2.9")
    reader.enter({"line_sizes": "1-1/2 in sch 40"}, "sprinklers.")
    reader.choose("Generate system")
    reader.expect_answer("13.4 psi")
    reader.name_and_save()
    reader.expect_sheet("The design passes", "Ordinary hazard, group 2", "13.42 psi")
    reader.expect_every_label()


def test_a_village_scheme(visitor):
    reader = Reader(visitor, "village", "en-GB")
    page = reader.page
    reader.choose("System")
    reader.choose("New")
    with page.expect_file_chooser() as chooser:
        reader.choose("Open tables…")
    chooser.value.set_files(sorted(FILES.glob("village-*.csv")))
    reader.expect_answer("The design passes")
    reader.name_and_save()
    reader.choose("Apply these sizes…")
    reader.choose("Accept these sizes")
    expect(field(page, "links[6].diameter")).to_have_value("32 mm PE100 PN 16")
    assert "8368.5" in reader.download("Data", "[data-chart=pipe-list] button")
    reader.expect_sheet("The design passes", "32 mm PE100 SDR 11")

    reader.choose("Nodes")
    field(page, "nodes[6].id").click()
    reader.choose("Put a valve or tank here…")
    reader.choose("Break-pressure tank", "dialog button")
    # The sizes are fixed, and the tank takes away head that they need.
    reader.expect_answer("The design fails")
    reader.expect_every_label()


def test_a_pumped_main(visitor):
    reader = Reader(visitor, "pumped-main", "en-US")
    page = reader.page
    reader.choose("System")
    reader.choose("New")
    reader.choose("SI")
    reader.choose("+ Pipe")
    reader.enter({"from": "Sump", "to": "Suction", "length": "10 m"}, "links[0].")
    reader.enter({"diameter": "200 mm", "c": "120", "fittings": "K 3"}, "links[0].")
    reader.choose("+ Pump")
    reader.enter({"to": "Delivery"}, "links[1].")
    reader.choose("Curve")
    for number, (flow, head) in enumerate([("0 L/s", "78 m"), ("30 L/s", "66 m"), ("45 L/s", "50 m")]):
        if number:
            reader.choose("Add a point")
        reader.enter({"[0]": flow, "[1]": head}, f"links[1].pump.curve[{number}]")
    reader.enter({"efficiency": "74 %", "npsh_required": "4 m"}, "links[1].pump.")
    reader.choose("+ Pipe")
    reader.enter({"to": "Tank", "length": "1800 m", "diameter": "180 mm PE100 PN 10"}, "links[2].")
    reader.enter({"c": "140", "fittings": "K 8"}, "links[2].")
    reader.choose("Ground profile")
    page.locator(".profile textarea").fill("\n".join(re.findall(r"^ {8}(.+)$", reader.text, re.MULTILINE)))
    reader.choose("Use these rows")
    reader.choose("Nodes")
    for number, elevation in enumerate(["102 m", "100 m", "100 m", "148 m"]):
        reader.enter({"elevation": elevation}, f"nodes[{number}].")
    reader.enter({"nodes[0].pressure": "0 m", "nodes[3].pressure": "0 m"})
    for label in ("Scenarios", "Ready-made set…", "New and old pipe"):
        reader.choose(label)
    reader.choose("Old pipe", "ol.line .entry")
    reader.enter({"c": "110"}, "scenarios[1].")
    reader.choose("Changes to nodes and links")
    reader.choose("Change a node…")
    page.locator("dialog .entry", has_text="Sump").click()
    reader.enter({"elevation": "99 m"}, "scenarios[1].nodes[0].")
    reader.expect_answer("107 m")
    reader.choose("Links")
    reader.enter({"diameter": "200 mm PE100 PN 16"}, "links[2].")
    reader.name_and_save()
    reader.expect_sheet("The design passes", "Old pipe", "29.15 L/s", "air valve")

    reader.choose("Nodes")
    field(page, "nodes[3].id").click()
    reader.choose("Put a valve or tank here…")
    page.locator("dialog button[value=pressure-sustaining]").click()
    expect(field(page, "links[3].valve.setting")).to_be_focused()
    reader.expect_every_label()


def calculator_in(page):
    page.locator("headloss-calculator").scroll_into_view_if_needed()
    return settle(frame_in(page))


@pytest.mark.parametrize(
    ("job", "answer", "name", "value", "changed"),
    [
        ("pipe", "23.08 psi", "inlet_pressure", "70 psi", "33.08 psi"),
        ("sprinklers", "13.4 psi", "nodes[0].supply.residual", "5 psi", "The design fails"),
        ("village", "8 368", "nodes[0].elevation", "400 m", "Saddle: the pressure"),
        ("pumped-main", "29.15 L/s", "links[2].diameter", "180 mm PE100 PN 10", "107 m"),
    ],
)
def test_the_page_of_a_job_has_its_calculator_and_its_files(regular, job, answer, name, value, changed):
    page = regular.open(f"manual/job-{job}.html", wait=False, phone=True)
    frame = calculator_in(page)
    expect(frame.locator(".summary")).to_contain_text(answer)
    field(frame, name).fill(value)
    expect(frame.locator(".summary")).to_contain_text(changed)
    assert page.evaluate("document.documentElement.scrollWidth") == page.viewport_size["width"]

    links = page.locator("main a[href^='files/']").all()
    assert len(links) == len(list(FILES.glob(f"{job}*")))
    for link in links:
        with page.expect_download() as download:
            link.click()
        assert download.value.path().read_bytes() == (FILES / download.value.suggested_filename).read_bytes()
    page.close()


def test_a_short_calculator_folds_its_many_inputs_and_tables(regular):
    page = regular.open("manual/job-sprinklers.html", wait=False)
    frame = calculator_in(page)
    row = frame.get_by_text("Name: F5")
    for title, content in (("Inputs", row), ("Nodes", frame.locator("[data-chart=nodes]"))):
        expect(content).to_be_hidden()
        frame.locator("summary", has_text=title).click()
        expect(content).to_be_visible()
    assert accessibility_faults(page) == []
