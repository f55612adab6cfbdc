"""Changing the question keeps the answers, and an example's values are not the user's."""

from urllib.parse import unquote

import pytest
from playwright.sync_api import expect

from tests.browser.cases import case_of, link_to, undo_in_message
from tests.browser.harness import field, follow, go_to, link, result, settle, tap
from tests.browser.layout import unfold
from tests.browser.test_sheet import printed, squeezed
from tests.browser.views.jobs import choose_row
from tests.browser.views.test_system import PASTE

PIPE = {"length": "100 m", "diameter": "100 mm", "c": "120"}


def choose_pipe(page, name, opener="Pick a pipe…"):
    tap(page, opener)
    page.keyboard.type(f"{name}\n")
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_solve_for_gives_back_what_was_typed(page):
    sections = [{"series": "steel-sch40", "nominal": "4", "c": "120", "elevation": "1660.25 m"}]
    start = case_of(follow(page, link_to("pipeline", flow="?", sections=sections)))
    for place in ("sections[0].elevation", "sections[0].diameter", "flow"):
        page.get_by_label("Solve for", exact=True).select_option(place)
    assert case_of(page) == start


def test_solve_for_keeps_a_typed_value_whole_and_a_found_one_after_a_change(page):
    ends = {"inlet": {"elevation": "1665.25 m", "pressure": "0 m"}, "outlet": {"pressure": "0 m"}}
    follow(page, link_to("pipeline", flow="?", sections=[PIPE | {"elevation": "1660 m"}], **ends))
    settle(page).get_by_label("Solve for", exact=True).select_option("inlet.elevation")
    tap(page, "US")
    tap(page, "SI")
    settle(page).get_by_label("Solve for", exact=True).select_option("flow")
    assert case_of(page)["inlet"] == ends["inlet"]
    page.get_by_label("Solve for", exact=True).select_option("inlet.elevation")
    field(page, "flow").fill("0")
    field(page, "outlet.pressure").fill("0.15")
    settle(page).get_by_label("Solve for", exact=True).select_option("flow")
    assert case_of(page)["inlet"]["elevation"] == "1660.15 m"


def test_solve_for_leaves_a_catalogues_c_to_the_catalogue(page):
    ends = {"inlet": {"elevation": "9 m", "pressure": "0 m"}, "outlet": {"pressure": "0 m"}}
    sections = [{"length": "100 m", "diameter": "4 in sch 40 PVC", "elevation": "0 m"}]
    follow(page, link_to("pipeline", flow="?", sections=sections, **ends))
    for place in ("sections[0].c", "flow"):
        settle(page).get_by_label("Solve for", exact=True).select_option(place)
    assert case_of(page)["sections"] == sections


def test_a_pumps_curve_comes_back(page):
    sections = [{"pump": {"curve": [["44 L/s", "63 m"]]}}, PIPE]
    choose_row(follow(page, link_to("pipeline", sections=sections)))
    tap(page, "Fixed head")
    field(page, "sections[0].pump.head").fill("50 m")
    tap(page, "Curve")
    assert case_of(page)["sections"] == sections
    tap(page, "Fixed head")
    assert case_of(page)["sections"][0] == {"pump": {"head": "50 m"}}


def test_each_c_comes_back_by_the_menu_after_a_removal_and_a_reload(visitor):
    links = [
        PIPE | {"from": a, "to": b, "c": c}
        for a, b, c in (("R", "X", "70"), ("R", "A", "80"), ("A", "B", "90"))
    ]
    nodes = [{"id": "R", "pressure": "90 m"}, {"id": "B", "draw": "30 L/s"}]
    page = visitor.open(link_to("system", nodes=nodes, links=links, form="nfpa13"))
    tap(page, "Use Darcy-Weisbach")
    choose_row(page)
    tap(page, "Remove link 1")
    assert "c" not in case_of(page)["links"][0]
    unfold(settle(page.reload() and page))
    field(page, "method").select_option("hazen-williams")
    assert (case_of(page)["links"], case_of(page)["form"]) == (links[1:], "nfpa13")


def test_copies_and_a_system_made_from_the_line_get_their_c_back_too(page):
    section = {"length": "100 m", "diameter": "3 in sch 40", "c": "90"}
    ends = {"inlet": {"elevation": "40 m", "pressure": "0 m"}, "outlet": {"pressure": "0 m"}}
    follow(page, link_to("pipeline", flow="?", sections=[section | {"elevation": "0 m"}], **ends))
    tap(page, "Use Darcy-Weisbach")
    choose_row(page)
    tap(page, "Duplicate")
    tap(page, "Add a pipe")
    field(page, "sections[2].length").fill("10")
    tap(settle(page), "Continue as a system")
    expect(page.locator("[data-chart=diagram]")).to_be_visible()
    tap(page, "Back to Hazen-Williams")
    assert [each["c"] for each in case_of(page)["links"]] == ["90"] * 3


def test_a_paste_under_darcy_keeps_each_c_unless_it_changes_the_material(page):
    steel = {"length": "100 m", "diameter": "3 in sch 40 steel", "c": "80"}
    links = [steel | {"from": "R", "to": "A"}, steel | {"from": "A", "to": "B"}]
    nodes = [{"id": "R", "pressure": "90 m"}, {"id": "B", "draw": "15 L/s"}]
    tap(follow(page, link_to("system", nodes=nodes, links=links)), "Use Darcy-Weisbach")
    tap(page, "Add a pipe")
    rows = "From,To,Length (m),Diameter\nR,A,101,3 in sch 40 steel\nA,B,100,3 in sch 40 PVC"
    field(page, "links[2].from").evaluate(PASTE, rows)
    expect(page.locator(".imported")).to_contain_text("2 changed")
    tap(page, "Back to Hazen-Williams")
    assert [each.get("c") for each in case_of(page)["links"]] == ["80", None]


def test_one_more_roughness_leaves_a_system_under_darcy(page):
    iron = {"length": "100 m", "diameter": "80 mm", "material": "cast iron"}
    links = [iron | {"from": "R", "to": "A"}, iron | {"from": "A", "to": "B", "roughness": "2 mm"}]
    choose_row(follow(page, link_to("system", links=links)))
    unfold(page)
    field(page, "links[0].roughness").fill("2")
    assert "method" not in case_of(page)


def test_a_material_and_its_roughness_give_way_under_darcy_too(page):
    follow(page, link("pipe", flow="10 L/s", length="100 m", diameter="100 mm", material="cast-iron", age=40))
    tap(page, "Use Darcy-Weisbach")
    choose_pipe(page, "4 in sch 40 PVC")
    expect(field(page, "roughness")).to_have_value("")
    tap(page, "Back to Hazen-Williams")
    assert result(page, "c") >= 140


def test_the_way_back_that_an_earlier_release_stored_still_works(visitor):
    case = {
        "kind": "pipe",
        "flow": "10 L/s",
        "diameter": "100 mm",
        "method": "darcy-weisbach",
        "roughness": "2 mm",
    }
    back = {"filled": {"method": "darcy-weisbach"}, "back": {"c": "95", "method": "", "roughness": ""}}
    page = visitor.open(wait=False)
    stored = {"format": 1, "case": case, "switch": back}
    page.evaluate("(item) => localStorage.setItem('headloss/way-back', JSON.stringify(item))", stored)
    tap(follow(page, link("pipe", **case)), "Back to Hazen-Williams")
    assert case_of(page) == {"flow": "10 L/s", "diameter": "100 mm", "c": "95"}


def test_a_roughness_for_the_check_does_not_change_the_method(page):
    unfold(follow(page, link("pipe", flow="10 L/s", length="100 m", diameter="100 mm", material="cast iron")))
    loss = result(page, "head_loss")
    field(page, "roughness").fill("2 mm")
    assert (result(page, "head_loss"), case_of(page)["method"]) == (loss, "hazen-williams")
    assert result(page, "comparison.darcy_head_loss") == pytest.approx(4.04552, rel=0.004)
    unfold(follow(page, link("pipe", flow="10 L/s", length="100 m", diameter="4 in sch 40 steel")))
    field(page, "roughness").fill("2 mm")
    assert case_of(page)["method"] == "hazen-williams"


def test_the_decimal_mark_keeps_the_values_and_the_sheet_names_it(page):
    unfold(
        follow(page, link("pipe", flow="12,5 L/s", length="1.200 m", diameter="6,065 in", c=120, decimal=","))
    )
    loss, sheet = result(page, "head_loss"), printed(page)[1]
    assert squeezed("1.200 m (= 1200 m)") in sheet
    assert squeezed("This sheet uses a decimal comma") in sheet
    field(page, "decimal").select_option(".")
    expect(field(page, "length")).to_have_value("1200")
    assert (case_of(page)["flow"], case_of(page)["diameter"]) == ("12.5 L/s", "6.065 in")
    assert result(page, "head_loss") == loss


def test_the_map_keeps_a_catalogue_pipe_and_loads_what_it_showed(page):
    follow(page, link("accuracy", flow="40 gpm", series="pvc-sch40", nominal="2", length="100 ft"))
    plot = page.locator("[data-chart=error-map] .plot svg")
    plot.hover(position={"x": 330, "y": 90})
    read = page.locator("[data-chart=error-map] .readout").inner_text()
    plot.click(position={"x": 330, "y": 90})
    go_to(page, "pipe")
    assert case_of(page)["series"] == "pvc-sch40"
    assert case_of(page)["nominal"] != "2"
    shown = float(read.split()[-2].replace("−", "-"))
    assert 100 * result(page, "comparison.error") == pytest.approx(shown, abs=0.3)


def test_a_nodes_links_follow_its_name_and_take_no_others(page):
    links = [
        PIPE | {"from": "R", "to": "J"},
        PIPE | {"from": "J", "to": "J1"},
        PIPE | {"from": "J1", "to": "T"},
    ]
    nodes = [{"id": "R", "pressure": "30 m"}, {"id": "J1", "draw": "1 L/s"}, {"id": "T", "draw": "1 L/s"}]
    tap(follow(page, link_to("system", nodes=nodes, links=links)), "Nodes 4")
    choose_row(page, 1)
    # On its way the name is J, blank and T, which are other nodes or none.
    field(page, "nodes[1].id").press("F2")
    for key in ("Backspace", "Backspace", "T"):
        page.keyboard.press(key)
    field(page, "nodes[1].elevation").focus()
    field(page, "nodes[1].id").press("F2")
    page.keyboard.type("ee")
    ends = [(each["from"], each["to"]) for each in case_of(page)["links"]]
    assert ends == [("R", "J"), ("J", "Tee"), ("Tee", "T")]
    for name in ("J", "K"):
        field(page, "nodes[1].elevation").focus()
        field(page, "nodes[1].id").fill(name)
    assert [each["to"] for each in case_of(page)["links"]] == ["J", "K", "T"]


@pytest.mark.parametrize("is_picked", [True, False])
def test_the_examples_c_gives_way_to_a_pipe_even_after_a_reload(visitor, is_picked):
    page = visitor.open()
    field(page, "flow").fill("40")
    settle(page).reload()
    if is_picked:
        choose_pipe(settle(page), "2 in sch 40 PVC")
    else:
        field(settle(page), "diameter").fill("2 in sch 40 PVC")
    expect(field(page, "c")).to_have_value("")
    assert result(page, "c") >= 140
    undo_in_message(page)
    assert (case_of(page)["c"], case_of(page)["diameter"]) == ("80", "8 in")
    choose_pipe(page, "3 in sch 40 PVC")
    expect(field(page, "c")).to_have_value("")


def test_a_typed_c_stays_and_so_does_an_examples_in_its_own_material(visitor):
    page = visitor.open()
    field(page, "c").fill("8")
    field(page, "c").fill("80")
    choose_pipe(page, "2 in sch 40 PVC")
    assert case_of(page)["c"] == "80"
    choose_row(follow(page, "#/system"))
    field(page, "links[0].diameter").fill("3 in sch 10")
    assert case_of(page)["links"][0]["c"] == "120"


def test_an_earlier_material_gives_way_unless_the_pipe_is_of_it(page):
    for material, pipe, is_kept in (
        ("cast-iron", "2 in sch 40 PVC", False),
        ("steel-wet", "2 in sch 40 steel", True),
    ):
        choose_pipe(follow(page, link("pipe", flow="40 gpm", length="100 ft", material=material)), pipe)
        assert ("material" in case_of(page)) is is_kept


def test_a_name_that_is_typed_key_by_key_keeps_a_material_that_suits_it(page):
    follow(page, link("pipe", flow="40 gpm", length="100 ft", material="pvc", age=20))
    field(page, "diameter").focus()
    for words in ("2 in sch 40", " steel"):
        page.keyboard.type(words)
        assert ("material" in case_of(page)) is (words != " steel")
    for _ in "steel":
        page.keyboard.press("Backspace")
    page.keyboard.type("PVC")
    assert (case_of(page)["material"], case_of(page)["age"]) == ("pvc", "20")


def test_an_edited_example_loses_its_title_and_notes_but_not_the_users(page):
    follow(page, "#/pipe").get_by_label("Examples").select_option(label="House supply")
    tap(page, "SI")
    assert case_of(page)["title"] == "House supply"
    top = field(page, "flow").bounding_box()["y"]
    field(page, "flow").fill("12")
    assert case_of(page).keys().isdisjoint({"title", "notes"})
    assert field(page, "flow").bounding_box()["y"] == top
    assert squeezed("softener") not in printed(page)[1]
    page.get_by_label("Examples").select_option(label="House supply")
    unfold(page)
    field(page, "title").fill("Lot 7")
    field(page, "flow").fill("14")
    assert (case_of(page)["title"], case_of(page).get("notes")) == ("Lot 7", None)


def test_a_new_outlet_and_blank_fields_follow_their_neighbours(visitor):
    page = visitor.open("#/hydrant", locale="en-GB")
    page.get_by_label("Unit of Static").select_option("bar")
    expect(field(page, "residual")).to_have_value("4.5")
    assert case_of(page)["outlets"][0]["pitot"] == "1.9 bar"
    tap(page, "Undo last change")
    field(page, "static").fill("6 bar")
    expect(field(page, "residual")).to_have_value("4.5")
    tap(page, "New")
    page.get_by_label("Unit of Static").select_option("bar")
    field(page, "static").fill("6")
    tap(page, "Add a pitot reading")
    for name in ("Residual", "Pitot"):
        expect(page.get_by_label(f"Unit of {name}")).to_have_value("bar")
    page.get_by_label("Examples").select_option(label="Pumper outlet")
    one = result(page, "test_flow")
    tap(page, "Add another outlet")
    field(page, "outlets[1].pitot").fill("16")
    assert result(page, "test_flow") == pytest.approx(2 * one)


def test_the_page_is_not_ready_until_the_decimal_mark_has_changed(page):
    follow(page, link("pipe", flow="12.5 L/s", **PIPE))
    # In one script, so that no reply can come between the choice and the first look.
    address = field(page, "decimal").evaluate(
        """(menu) => new Promise((done) => {
            menu.value = ",";
            menu.dispatchEvent(new Event("change", { bubbles: true }));
            const look = () =>
                document.documentElement.dataset.engine === "ready" ? done(location.hash) : setTimeout(look);
            look();
        })"""
    )
    assert "flow=12,5" in unquote(address)
