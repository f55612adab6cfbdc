"""A links table's column of fittings in shorthand."""

import re

import pytest

from tests.core.tables.test_valves_and_laterals import PIPE, PIPES, links, notes


def system(fittings):
    return {"kind": "system", "links": [PIPE | {"fittings": fittings}]}


@pytest.mark.parametrize("heading", ["Fittings", "Pipe fittings", "Accesorios"])
def test_shorthand_is_kept_as_it_was_typed(heading):
    found = links(f"{PIPES},{heading}\nA,B,90,52,140,2E T\nB,C,90,52,140,\nC,D,90,52,140,-")
    assert [link.get("fittings") for link in found] == ["2E T", None, None]


@pytest.mark.parametrize("cell", ["3", "see drawing 4", "yes"])
def test_a_count_or_a_remark_is_left_out_and_named(cell):
    table = f"{PIPES},Fittings\nA,B,90,52,140,{cell}"
    assert links(table) == [PIPE]
    assert "is not fittings shorthand" in notes(table)


def test_one_slip_among_shorthand_is_kept_to_be_mended():
    found = links(f"{PIPES},Fittings\nA,B,90,52,140,2E T\nB,C,90,52,140,2X\nC,D,90,52,140,GV")
    assert [link["fittings"] for link in found] == ["2E T", "2X", "GV"]


def test_fittings_that_have_their_total_beside_them_count_once():
    table = f"{PIPES},Fittings,Fittings length (m)\nA,B,90,52,140,2E T,6"
    assert links(table) == [PIPE | {"fittings": [{"equivalent_length": "6 m"}]}]
    assert "include the same fittings" in notes(table)


def test_another_column_adds_to_a_rows_shorthand():
    [link] = links("From,To,Fixed loss (m)\nA,B,2", system("2E"))
    assert link["fittings"] == [{"type": "nfpa13-elbow-90", "count": "2"}, {"loss": "2 m"}]
    [link] = links("From,To,Length (m),Fixed loss (m)\nA,B,80,", system("2E"))
    assert link["fittings"] == "2E"


def test_shorthand_replaces_all_of_a_rows_fittings_and_names_a_total_that_goes():
    table = "From,To,Fittings\nA,B,T"
    assert links(table, system("2E, 3 m"))[0]["fittings"] == "T"
    listed = system([{"type": "exit"}, {"loss": "2 m"}])
    assert links(table, listed)[0]["fittings"] == "T"
    assert re.search("replaced an earlier one entered in another field[^.]*: A–B", notes(table, listed))


@pytest.mark.parametrize(
    ("fitting", "cell"), [({"loss": "5 psi"}, "5 psi"), ({"cv": "770"}, "Cv 770"), ({"k": "2"}, "K 2")]
)
def test_the_grids_own_text_pasted_back_counts_a_loss_once(fitting, cell):
    assert links(f"From,To,Fittings\nA,B,{cell}", system([fitting]))[0]["fittings"] == [fitting]


def test_a_corrected_loss_takes_the_place_of_the_old():
    assert links("From,To,Fittings\nA,B,7 psi", system([{"loss": "5 psi"}]))[0]["fittings"] == "7 psi"


@pytest.mark.parametrize(
    "columns", ["Fittings,Fixed loss (m)\nA,B,5 psi,2", "Fixed loss (m),Fittings\nA,B,2,5 psi"]
)
def test_a_loss_in_the_shorthand_and_one_in_its_own_column_both_count(columns):
    [link] = links(f"From,To,{columns}", system("E"))
    assert link["fittings"] == [{"loss": "5 psi"}, {"loss": "2 m"}]
