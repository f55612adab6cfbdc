"""Typing valves, laterals and scenarios: what each control writes into the case."""

import pytest
from playwright.sync_api import expect

from tests.browser.cases import case_of
from tests.browser.harness import field, follow, settle, tap
from tests.browser.layout import cut_off, inspect, unfold
from tests.browser.views.jobs import (
    GRAVITY,
    REDUCED,
    RISING,
    choose,
    key_in,
    open_list,
    open_row,
    start,
    street,
)


def unit_of(page, name):
    return page.locator(f'[data-unit-of="{name}"]')


def tick(page, group, name):
    return page.get_by_role("group", name=group).get_by_role("checkbox", name=name, exact=True)


def test_a_setting_waits_while_the_valve_is_of_another_type(page):
    kind, setting = "links[1].valve.type", "links[1].valve.setting"
    open_row(start(page, REDUCED), "Links", 1)
    field(page, kind).select_option("pressure-sustaining")
    expect(field(page, setting)).to_have_value("35")

    field(page, kind).select_option("flow-control")
    expect(field(page, setting)).to_have_value("")
    unit_of(page, setting).select_option("m³/h")
    assert "show" not in case_of(page)
    field(page, setting).fill("90")
    assert case_of(page)["links"][1]["valve"] == {"type": "flow-control", "setting": "90 m³/h"}

    field(page, kind).select_option("break-pressure")
    expect(field(page, setting)).to_have_count(0)
    assert case_of(page)["links"][1]["valve"] == {"type": "break-pressure"}
    for type, kept in (("flow-control", "90 m³/h"), ("pressure-reducing", "35 m")):
        field(page, kind).select_option(type)
        assert case_of(page)["links"][1]["valve"] == {"type": type, "setting": kept}
    page.keyboard.press("Control+z")
    assert case_of(page)["links"][1]["valve"] == {"type": "flow-control", "setting": "90 m³/h"}


def test_what_a_valve_has_no_use_for_is_in_sight_to_be_cleared(page):
    tank = {
        "from": "Mid",
        "to": "Tap",
        "length": "9 m",
        "valve": {"type": "break-pressure", "setting": "5 m"},
    }
    open_row(start(page, GRAVITY, links=[GRAVITY["links"][0], tank]), "Links", 1)
    for name in ("length", "valve.setting"):
        field(page, f"links[1].{name}").fill("")
    assert case_of(page)["links"][1] == {"from": "Mid", "to": "Tap", "valve": {"type": "break-pressure"}}


def test_a_block_is_typed_a_lateral_and_a_length_of_manifold_at_a_time(page):
    tap(start(page, GRAVITY), "Add a lateral")
    expect(field(page, "links[2].to")).to_be_focused()
    key_in(page, "E1\t\t50\t14\t150")
    page.keyboard.press("Alt+Enter")
    page.keyboard.type("100\n2\n10\n\n0.46")
    tap(page, "Add a pipe")
    expect(field(page, "links[3].to")).to_be_focused()
    key_in(page, "M2\t\t1")
    tap(page, "Add a lateral")
    field(page, "links[4].to").fill("E2")
    page.get_by_label("Elevation of E2", exact=True).press_sequentially("48.5")
    page.get_by_label("Elevation of M2", exact=True).fill("49")
    ends = [{"id": "E2", "elevation": "48.5 m"}, {"id": "M2", "elevation": "49 m"}]
    assert case_of(page)["nodes"][3:] == ends
    first, manifold, second = case_of(page)["links"][2:]
    emitter = {"flow": "2 L/h", "pressure": "10 m", "exponent": "0.46"}
    assert first["outlets"] == {"count": "100", "emitter": emitter}
    assert manifold == {"from": "Tap", "to": "M2", "length": "1 m", "diameter": "44 mm", "c": "120"}
    assert second == first | {"from": "M2", "to": "E2"}


def test_links_are_shut_and_opened_by_a_tick(page):
    links = [*REDUCED["links"], REDUCED["links"][0] | {"label": "Spare", "closed": True}]
    open_list(start(page, REDUCED, links=links), "Scenarios")
    tap(page, "Add a scenario")
    expect(field(page, "scenarios[0].name")).to_be_focused()
    page.keyboard.type("Repair")
    tick(page, "Closed links", "Spare").uncheck()
    tick(page, "Closed links", "PRV").check()
    choose(page, "Close another link…", "R–A")
    tick(page, "Closed links", "PRV").uncheck()
    changes = [{"label": "Spare", "closed": False}, {"label": "R–A", "closed": True}]
    assert case_of(page)["scenarios"] == [{"name": "Repair", "links": changes}]
    assert case_of(page)["links"][0]["label"] == "R–A"
    expect(page.locator("li.open .entry")).to_contain_text("closes R–A · opens Spare")


def test_a_scenario_changes_any_field_in_the_unit_that_it_was_typed_in(page):
    open_row(start(page, REDUCED, scenarios=[{"name": "Low"}]), "Scenarios", 0)
    page.get_by_text("Changes to nodes and links").click()
    choose(page, "Change a link…", "PRV")
    expect(page.get_by_text("Without this change: 35 m")).to_be_visible()
    field(page, "scenarios[0].links[0].valve.setting").fill("30")
    choose(page, "Change another field…", "one_way")
    field(page, "scenarios[0].links[0].one_way").select_option("false")
    choose(page, "Change a node…", "R")
    field(page, "scenarios[0].nodes[0].elevation").fill("95")
    assert case_of(page)["scenarios"][0] == {
        "name": "Low",
        "nodes": [{"id": "R", "elevation": "95 m"}],
        "links": [{"label": "PRV", "valve": {"setting": "30 m"}, "one_way": False}],
    }


def test_all_that_a_file_changes_can_be_seen_and_a_wrong_name_mended(page):
    pump = {"label": "Pmp", "pump": {"curve": [["30 L/s", "40 m"]]}}
    main = {"label": "Main", "fittings": [{"k": "2"}], "profile": [["100 m", "5 m"]]}
    links = [each | {"label": label} for each, label in zip(RISING["links"], ("Pump", "Main"), strict=True)]
    open_row(
        start(page, RISING, links=links, scenarios=[{"name": "A", "links": [pump, main]}]), "Scenarios", 0
    )
    unfold(page)
    expect(field(page, "scenarios[0].links[0].pump.curve[0][1]")).to_have_value("40")
    expect(field(page, "scenarios[0].links[1].fittings[0].k")).to_have_value("2")
    expect(page.get_by_role("group", name="Main", exact=True)).to_contain_text("Ground profile")
    field(page, "scenarios[0].links[0].label").fill("Pump")
    assert case_of(page)["scenarios"][0]["links"][0] == pump | {"label": "Pump"}


def test_many_hydrants_are_found_and_ticked_together(page):
    open_row(start(page, street(30), scenarios=[{"name": "Fire"}]), "Scenarios", 0)
    page.locator("summary", has_text="Fire").click()
    field(page, "scenarios[0].fire.at").click()
    page.get_by_label("Search").fill("h2")
    tap(page, "Select all 11")
    page.get_by_label("Search").fill("H2, H21")
    tap(page, "Clear these")
    page.get_by_label("Search").fill("")
    tick(page, "Hydrants, each in turn", "H7").check()
    tap(page, "Done")
    expected = ["H20", *(f"H{number}" for number in range(22, 30)), "H7"]
    assert case_of(page)["scenarios"][0]["fire"] == {"at": expected}


def test_scenarios_follow_a_new_name_or_label(page):
    def scenario(node, label):
        changes = {"nodes": [{"id": node, "draw": "1 L/s"}], "links": [{"label": label, "diameter": "0.1 m"}]}
        return [{"name": "A", "fire": {"flow": "5 L/s", "at": ["B", node]}, **changes}]

    open_row(start(page, REDUCED, scenarios=scenario("T", "PRV")), "Nodes", 3)
    field(page, "nodes[3].id").fill("")
    # It passes through B, which is another node's name.
    field(page, "nodes[3].id").press_sequentially("Bay")
    field(open_row(page, "Links", 1), "links[1].label").fill("")
    field(page, "links[1].label").press_sequentially("Inlet")
    assert case_of(page)["scenarios"] == scenario("Bay", "Inlet")
    assert case_of(page)["links"][2]["to"] == "Bay"


def test_scenarios_keep_a_label_that_other_links_still_have(page):
    links = [each | {"label": "Zone"} for each in GRAVITY["links"]]
    scenarios = [{"name": "A", "links": [{"label": "Zone", "c": "100"}]}]
    unfold(open_row(start(page, GRAVITY, links=links, scenarios=scenarios), "Links", 0))
    field(page, "links[0].label").fill("Main")
    assert case_of(page)["scenarios"] == scenarios


def test_a_link_brings_back_the_whole_case(page):
    given = street(3)
    given["scenarios"][0]["nodes"] = [{"id": "H1", "emitter": {"k": "5.6", "exponent": "0.4"}}]
    field(open_row(start(page, given), "Scenarios", 0), "scenarios[0].demand_factor").fill("3")
    typed = case_of(page)
    tap(page, "Copy link")
    address = page.evaluate("navigator.clipboard.readText()")
    tap(page, "New")
    assert case_of(follow(page, address[address.index("#") :])) == typed


@pytest.mark.parametrize(("name", "index"), [("Links", 1), ("Nodes", 3), ("Scenarios", 0)])
def test_the_forms_suit_a_phone(phone, name, index):
    changes = {"nodes": [{"id": "T", "draw": "9 L/s"}], "links": [{"label": "PRV", "diameter": "80 mm"}]}
    scenario = {"name": "Fire", "fire": {"flow": "5 L/s", "at": ["T"]}, **changes}
    unfold(open_row(start(phone, REDUCED, scenarios=[scenario]), name, index))
    inspect(settle(phone), is_phone=True)
    assert cut_off(phone) == []
