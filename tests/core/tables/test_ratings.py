"""A link's rating and a node's maximum pressure are read, and what only sounds like them is left as it was."""

import pytest

from tests.core.tables.schedules import cases_of
from tests.core.tables.test_system_tables import opened, pasted, questions

PIPE = {"length": "100 m", "diameter": "96.8 mm", "c": "140"}


def with_column(heading, *cells, **said):
    rows = [f"N{at}\tN{at + 1}\t100\t96.8\t140\t{cell}" for at, cell in enumerate(cells)]
    return pasted("\n".join([f"From\tTo\tLength (m)\tDiameter (mm)\tC\t{heading}", *rows]), **said)


def ratings(reply):
    return [link.get("rating") for link in reply["case"]["links"]]


@pytest.mark.parametrize(
    ("heading", "cell", "rating"),
    [
        ("Rating (bar)", "10", "10 bar"),
        ("Rating", "160 psi", "160 psi"),
        ("Pressure rating, kPa", "1000", "1000 kPa"),
        ("Pressure rating (psi)", "PN 16", "16 bar"),
        ("PN", "10", "10 bar"),
        ("PN", "12.5", "12.5 bar"),
        ("PN", "PN12,5", "12.5 bar"),
        ("PN (MPa)", "1.6", "1.6 MPa"),
        ("Class", "PN10", "10 bar"),
        ("Pressure class (psi)", "350", "350 psi"),
        ("Max working pressure (bar)", "16", "16 bar"),
        ("Presión nominal (bar)", "6", "6 bar"),
        ("Timbraje", "PN-6", "6 bar"),
        ("Classe de pressão (MPa)", "1", "1 MPa"),
        ("Pression nominale (bar)", "16", "16 bar"),
    ],
)
def test_a_rating_is_read(heading, cell, rating):
    reply = with_column(heading, cell, "")
    assert (ratings(reply), reply["notes"]) == ([rating, None], [])


@pytest.mark.parametrize(
    ("heading", "cells", "reason"),
    [
        ("Class", ["Residential", "K9"], None),
        ("Class", ["SDR11"], None),
        ("Pressure rating", ["Class C"], None),
        ("Condition rating", ["3", "4"], None),
        ("Rating", ["3", "4"], "If it holds pressure ratings, add their unit to its heading."),
        ("Class", ["150"], "If it holds pressure ratings, add their unit to its heading."),
        ("PN", ["1", "2", "3", "4"], "If it holds pressure ratings, add their unit to its heading."),
        ("Class", ["PN10", "K9"], "“K9” is not a pressure rating."),
    ],
)
def test_a_namesake_is_named_and_stops_nothing(heading, cells, reason):
    reply = with_column(heading, *cells)
    assert ratings(reply) == [None] * len(cells)
    why = [f"“{heading}” is not read. {reason}"] if reason else []
    assert sorted(reply["notes"]) == [f"Columns not used: “{heading}”.", *why]


@pytest.mark.parametrize("heading", ["Class", "PN"])
def test_a_column_that_names_the_pipes_still_gives_their_size(heading):
    reply = pasted(f"From\tTo\tLength (m)\t{heading}\nA\tB\t100\t110 PE100 PN10")
    assert reply["case"]["links"] == [
        {"from": "A", "to": "B", "length": "100 m", "diameter": "110 PE100 PN10"}
    ]


def test_a_namesake_is_no_rival():
    assert ratings(with_column("Class\tRating", "Trunk\t10 bar")) == ["10 bar"]
    assert list(questions(with_column("Class\tRating", "PN16\t10 bar"))) == ["Rating"]


def test_what_is_in_doubt_is_asked_or_said():
    assert "Which unit" in questions(with_column("Pressure rating", "160"))["Pressure rating"]
    assert with_column("PN", "40")["notes"] == ["“PN” has no unit, so it is read in bar."]
    reply = with_column("Max pressure (bar)", "10")
    assert (ratings(reply), reply["notes"]) == (
        ["10 bar"],
        ["“Max pressure (bar)” is read as “Pressure rating”."],
    )
    assert ratings(with_column("Class", "150", columns={"Class": ("rating", "psi")})) == ["150 psi"]


def test_a_pn_does_not_choose_the_units():
    assert opened("From,To,Length (ft),Pipe,PN\nA,B,100,4 in sch 40 PVC,10\n")["case"]["units"] == "us"


def test_a_rating_that_outlives_its_pipe_is_named():
    case = {"links": [{"from": "A", "to": "B", **PIPE, "rating": "PN 16"}]}
    reply = pasted("From\tTo\tDiameter\nA\tB\t110 PE100 PN6", case)
    assert (
        "These links now have a different pipe, but keep the pressure rating entered earlier: A–B."
        in reply["notes"]
    )
    assert pasted("From\tTo\tLength (m)\nA\tB\t120", case)["notes"] == []
    assert ratings(pasted("From\tTo\tPN\nA\tB\t16", case)) == ["PN 16"]


@pytest.mark.parametrize(
    "heading",
    ["Maximum pressure", "Max. pressure", "Pmax", "Presión máxima", "Pressão máx.", "Pression maximale"],
)
def test_a_nodes_maximum_is_read(heading):
    reply = pasted(f"Node\tMin pressure (m)\t{heading} (m)\nA\t7\t60")
    assert reply["case"]["nodes"] == [{"id": "A", "minimum_pressure": "7 m", "maximum_pressure": "60 m"}]


def test_a_table_of_single_pipes_names_a_rating_as_unread():
    table = cases_of("Flow (L/s),Diameter (mm),C,Length (m),PN\n5,96.8,140,100,10\n").table
    assert [column.label for column in table.unread()] == ["PN"]
