"""Five jobs, each from a first visit to its printed sheet, on a desktop and on a phone.

HEADLOSS_SHEETS names a folder in which to keep the sheets, for looking at.
"""

import math
import os
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.harness import field, result, settle
from tests.browser.test_sheet import printed, squeezed
from tests.browser.views.test_system import PASTE

WATER = 9789
"""Pascals in a metre of it, at 20 °C."""


def hazen_williams(flow, bore, c, length):
    return 10.67 * length * (flow / c) ** 1.852 / bore**4.8704


class Engineer:
    """Counts each tap, each value typed or pasted, and each choice of files, as one action."""

    def __init__(self, page, is_on_phone):
        self.page, self.is_on_phone, self.actions = page, is_on_phone, 0

    def click(self, target):
        self.actions += 1
        target.click()
        settle(self.page)

    def tap(self, name):
        self.click(self.page.get_by_role("button", name=name, exact=True))

    def unfold(self, title):
        self.click(self.page.locator("summary:visible", has_text=title))

    def type(self, name, text):
        self.actions += 1
        field(self.page, name).click()
        self.page.keyboard.press("Control+a")
        self.page.keyboard.type(text)

    def select(self, name, option):
        self.actions += 1
        field(self.page, name).select_option(option)

    def paste(self, target, text):
        self.actions += 1
        target.evaluate(PASTE, text)

    def choose(self, opener, value):
        self.tap(opener)
        self.click(self.page.locator(f'dialog .entry[value="{value}"]'))
        self.page.wait_for_selector("dialog", state="detached")

    def show(self, rows):
        self.click(self.page.get_by_role("group", name="Rows").get_by_role("button", name=rows))

    def open_row(self, name):
        if self.is_on_phone:
            self.click(self.page.locator("ol.line > li > .item-head > .entry", has_text=name))
        else:
            self.click(self.page.get_by_role("grid").get_by_label(name).first)

    def open_tables(self, **tables):
        with self.page.expect_file_chooser() as chooser:
            self.tap("Open tables…")
        self.actions += 1
        chooser.value.set_files(
            [
                {"name": f"{name}.csv", "mimeType": "text/csv", "buffer": text.encode()}
                for name, text in tables.items()
            ]
        )
        expect(self.page.locator(".imported")).to_be_visible()
        settle(self.page)

    def hand_over(self, title):
        """Names the job and prints it. Gives the text of page one."""
        self.unfold("Title, notes and decimal mark")
        self.type("title", title)
        self.actions += 1
        pages, _text = printed(settle(self.page))
        for number, page in enumerate(pages, 1):
            text = squeezed(page.extract_text())
            assert squeezed(title) in text
            assert f"{number}of{len(pages)}" in text
        assert len(pages) <= 5
        if folder := os.environ.get("HEADLOSS_SHEETS"):
            name = f"{title}, {self.page.viewport_size['width']} px, {self.actions} actions.pdf"
            self.page.pdf(format="A4", path=Path(folder) / name)
        return squeezed(pages[0].extract_text())


@pytest.fixture(params=["desktop", "phone"])
def arrive(request, visitor):
    def at_system(locale):
        is_on_phone = request.param == "phone"
        size = {"phone": True} if is_on_phone else {"viewport": {"width": 1280, "height": 800}}
        engineer = Engineer(visitor.open(locale=locale, **size), is_on_phone)
        engineer.page.on("dialog", lambda dialog: dialog.accept())
        engineer.click(engineer.page.locator("header nav a", has_text="System"))
        return engineer

    return at_system


def assert_has(text, *parts):
    assert [part for part in parts if squeezed(part) not in text] == []


def test_an_ordinary_hazard_sprinkler_system(arrive):
    engineer = arrive("en-US")
    engineer.tap("Sprinkler tree or grid…")
    engineer.select("sprinklers.hazard", "ordinary-2")
    for name, text in (("static", "95"), ("residual", "72"), ("flow", "1250")):
        engineer.type(f"sprinklers.supply.{name}", text)
    engineer.type("sprinklers.elevation", "22")
    engineer.type("sprinklers.lines", "6")
    engineer.type("sprinklers.backflow.loss", "7")
    engineer.tap("Generate system")
    expect(engineer.page.get_by_role("dialog")).to_have_count(0)
    first = engineer.hand_over("Bakery sprinklers")
    # 1500 ft² at 12 × 10 ft for each head is 12.5 heads.
    assert_has(first, "Ordinary hazard, group 2", "0.2 gpm/ft²", "Sprinklers flowing 13", "250 gpm", "Margin")


def test_a_gravity_scheme_with_a_break_pressure_tank(arrive):
    engineer = arrive("en-GB")
    engineer.open_tables(
        nodes="Node,Elevation (m),Fixed pressure (m),Demand (L/s),Minimum pressure (m)\n"
        "Spring,1665.25,0,,\nRidge,1601.4,,,\nFork,1570.8,,,\nSchool,1552.15,,0.45,7\nClinic,1561.6,,0.3,7",
        links="From,To,Length (m),Bore (mm),C,Pressure rating (bar)\n"
        "Spring,Ridge,820,44,140,10\nRidge,Fork,460,44,140,10\nFork,School,380,28,140,10\nFork,Clinic,240,28,140,10",
    )
    expect(engineer.page.locator(".summary [data-passes=no]")).to_be_visible()
    engineer.show("Nodes")
    engineer.open_row("Ridge")
    engineer.choose("Put a valve or tank here…", "break-pressure")
    expect(engineer.page.locator(".summary [data-passes=yes]")).to_be_visible()
    losses = hazen_williams(0.00075, 0.044, 140, 460) + hazen_williams(0.0003, 0.028, 140, 240)
    at_clinic = 1601.4 - 1561.6 - losses
    first = engineer.hand_over("Hill village supply")
    assert_has(first, "The design passes", "Clinic", f"{at_clinic:.1f} m", "1665.25 m")


def test_a_rising_main_with_a_survey(arrive):
    engineer = arrive("en-GB")
    page = engineer.page
    engineer.tap("New")
    engineer.tap("Add a pump")
    engineer.type("links[0].from", "Sump")
    engineer.type("links[0].to", "Pump")
    engineer.tap("Curve")
    curve = "Flow (L/s)\tHead (m)\n0\t56\n35\t42\n50\t27.4"
    engineer.paste(page.locator("[name^='links[0].pump.curve']").first, curve)
    expect(page.locator(".measurement")).to_have_count(3)
    engineer.tap("Add a pipe")
    engineer.type("links[1].to", "Tank")
    engineer.type("links[1].diameter", "225 mm PE100 SDR 17")
    engineer.type("links[1].c", "150")
    engineer.unfold("Ground profile")
    levels = [2 + 26 * at / 48 + 3 * math.sin(at * math.pi / 12) for at in range(49)]
    survey = "".join(f"\n{50 * at}\t{level:.2f}" for at, level in enumerate(levels))
    engineer.paste(page.locator(".profile textarea"), f"Chainage (m)\tLevel (m){survey}")
    expect(page.locator("summary", has_text="Ground profile")).to_contain_text("49 points")
    engineer.open_tables(nodes="Node,Elevation (m),Fixed pressure (m)\nSump,3,0\nTank,28,0")
    flow = result(page, "total_flow")
    first = engineer.hand_over("Rising main to the tank")
    assert_has(first, "The design passes", f"{1000 * flow:.2f} L/s")
    assert 56 - 14 * (flow / 0.035) ** 2 == pytest.approx(
        25 + hazen_williams(flow, 0.1982, 150, 2400), rel=0.01
    )


def test_an_irrigation_block_with_two_zones(arrive):
    engineer = arrive("en-AU")
    links = [
        "From,To,Label,Length (m),Bore (mm),C,Number of outlets,Emitter flow (L/h),Emitter pressure (m),"
        "Outlets' minimum pressure (m)",
        "Pump,Tee,,120,55.4,150,,,,",
    ]
    nodes = ["Node,Elevation (m),Fixed pressure (m)", "Pump,0,?", "Tee,1,"]
    for zone, level in (("A", 1), ("B", 3)):
        links.append(f"Tee,{zone}1,Zone {zone},30,35.2,150,,,,")
        links += [f"{zone}{row},{zone}{row + 1},,3,35.2,150,,,," for row in (1, 2, 3)]
        links += [f"{zone}{row},{zone}{row}end,,60,13.8,150,120,2,10,10" for row in (1, 2, 3, 4)]
        nodes += [f"{zone}{row}{end},{level}," for row in (1, 2, 3, 4) for end in ("", "end")]
    engineer.open_tables(nodes="\n".join(nodes), links="\n".join(links))
    engineer.show("Scenarios")
    engineer.choose("Ready-made set…", "zones")
    expect(engineer.page.locator("[data-chart=scenarios] tbody tr")).to_have_count(2)
    # The higher zone needs its 3 m, the drippers' 10 m, and a little for friction.
    assert 13 < result(engineer.page, "unknown") / WATER < 14
    assert_has(engineer.hand_over("Vineyard block"), "The design passes", "Zone A", "Zone B")


def test_a_subdivision_with_fire_flows(arrive):
    engineer = arrive("en-US")
    engineer.open_tables(
        nodes="Node,Elevation (ft),Fixed pressure (psi),Demand (gpm),X,Y\nMain,410,72,,0,0\n"
        "H1,412,,6,400,0\nH2,418,,8,900,0\nH3,426,,8,900,450\nH4,421,,7,400,450\nCourt,431,,4,1250,450",
        links="From,To,Length (ft),Pipe,C\nMain,H1,400,8 in C900 DR 18,130\nH1,H2,500,8 in C900 DR 18,130\n"
        "H2,H3,450,8 in C900 DR 18,130\nH3,H4,500,6 in C900 DR 18,130\nH4,H1,450,6 in C900 DR 18,130\n"
        "H3,Court,350,6 in C900 DR 18,130",
    )
    engineer.show("Scenarios")
    engineer.choose("Ready-made set…", "day-peak-fire")
    expect(engineer.page.locator("[data-chart=hydrants] tbody tr")).to_have_count(5)
    assert_has(engineer.hand_over("Oak Court water mains"), "The design passes", "Peak", "Fire", "1000 gpm")
