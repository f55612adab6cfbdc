"""Nodes, links and readings are read as any table is, and every row and column is used or named."""

import io
from base64 import b64encode

import openpyxl
import pytest

from headloss import bridge
from headloss.tables.as_system import left_out, system_of
from tests.core.tables.schedules import cases_of

UNITS = {"length": "m", "diameter": "mm", "elevation": "m", "pressure": "kPa", "draw": "L/s"}
LINKS = "From,To,Length (m),Diameter (mm),C\n"


def pasted(text, case=None, of="links", **said):
    request = {"text": text, "of": of, "units": UNITS, "answers": {"0": said}}
    return bridge.system({"kind": "system", **(case or {})}, request)


def opened(*contents, case=None, **more):
    data = [each if isinstance(each, bytes) else each.encode() for each in contents]
    files = [{"name": f"{at}.csv", "content": b64encode(each).decode()} for at, each in enumerate(data)]
    return bridge.system({"kind": "system", **(case or {})}, {"files": files, **more})


def questions(reply):
    assert "case" not in reply
    return {each["label"]: each["question"] for each in reply["tables"][0]["columns"] if each["question"]}


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    del book["Sheet"]
    book.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize(
    ("heading", "field"),
    [
        *(("Pressure required", "minimum_pressure"), ("Min. pressure", "minimum_pressure")),
        *(("Presión mín.", "minimum_pressure"), ("Pressão requerida", "minimum_pressure")),
        *(("Pression minimale", "minimum_pressure"), ("Mindestdruck", "minimum_pressure")),
        *(("Pressione minima", "minimum_pressure"), ("Pressure", "pressure"), ("Ground level", "elevation")),
        *(("Cota del terreno", "elevation"), ("Geländehöhe", "elevation"), ("Quota", "elevation")),
    ],
)
def test_a_heading_is_read_whole(heading, field):
    assert pasted(f"Node\t{heading} (m)\nA\t7")["case"]["nodes"] == [{"id": "A", field: "7 m"}]


@pytest.mark.parametrize(
    "heading",
    [
        "Level of water",
        "Length (User Defined)",
    ],
)
def test_a_heading_of_something_else_is_named_and_not_read(heading):
    reply = pasted(f"Node\tElevation (m)\t{heading} (m)\nA\t20\t7")
    assert reply["case"]["nodes"] == [{"id": "A", "elevation": "20 m"}]
    assert reply["notes"] == [f"Columns not used: “{heading} (m)”."]


@pytest.mark.parametrize(
    "text",
    [
        "\tGround\tResidual\nNode\tElevation (m)\tPressure (m)\nA\t20\t7",
        "\t\tResidual\nNode\tElevation (m)\tPressure (m)\nA\t20\t7",
        "Node\tElevation\tPressure (residual)\n\tm\tm\nA\t20\t7",
        "Node\tElevation (m)\tPressure (static)\nA\t20\t7 m",
        "Node\tElevation (m)\tPressure\n\t\tavailable\nA\t20\t7 m",
        "Node\tDemand (L/s)\tPressure (m)\nTank\t\t0\nA\t2\t31.5",
        "Node\tElevation (m)\tPressure (m)\nTank\t50\t0\nA\t20\t27\nB\t10\t35",
    ],
)
def test_a_pressure_that_may_not_be_fixed_is_asked_about(text):
    (label,) = questions(pasted(text))
    node = pasted(text, columns={label: ("minimum_pressure", "m")})["case"]["nodes"][-1]
    assert "minimum_pressure" in node
    assert "pressure" not in node


def test_a_title_a_header_of_two_rows_and_units_under_them():
    text = "Hill zone\n\nNo.\tNode\tGround\tPressure\n\t\tlevel\trequired\n\t\tm a.s.l.\tbar\n1\tK\t90.5\t1.5"
    reply = pasted(text)
    assert reply["case"]["nodes"] == [{"id": "K", "elevation": "90.5 m", "minimum_pressure": "1.5 bar"}]
    assert reply["notes"] == ["Columns not used: “No.”.", "Not used (above the header): row 1 (“Hill zone”)."]


@pytest.mark.parametrize(
    "ends",
    ["Start Node\tStop Node", "Nudo inicial\tNudo final", "Nó de montante\tNó de jusante", "De\tÀ", "Da\tA"],
)
def test_the_ends_in_other_words(ends):
    assert pasted(f"{ends}\tL (m)\nX\tY\t9")["case"]["links"] == [{"from": "X", "to": "Y", "length": "9 m"}]


@pytest.mark.parametrize(
    ("mark", "bore", "draw"), [(".", "63.8 mm", "1.125 L/s"), (",", "63,8 mm", "1,125 L/s")]
)
def test_the_tables_decimal_mark_is_its_own_and_the_values_keep_their_meaning(mark, bore, draw):
    links, nodes = "From;To;Length (m);Diameter (mm)\nA;B;1.250;63,8", "Node;Demand (L/s)\nB;1,125"
    reply = opened(nodes, links, case={"decimal": mark})
    assert reply["case"]["links"] == [{"from": "A", "to": "B", "length": "1250 m", "diameter": bore}]
    assert reply["case"]["nodes"] == [{"id": "B", "draw": draw}]
    assert reply["notes"] == [
        "0.csv: The decimal mark is taken to be a comma. The other table uses that mark, as in “63,8”.",
        "No node has an elevation, so all are taken to be at one level.",
    ]


def test_wide_figures_follow_the_tables_mark():
    assert pasted("From;To;L (m);D (mm)\nA;B;１．２５０;63,8")["case"]["links"][0]["length"] == "1250 m"
    assert pasted("From;To;L (m)\nA;B;１．２５０")["tables"][0]["decimalQuestion"]


def test_the_ends_under_a_merged_heading():
    links = pasted("Tramo\t\tLongitud\nDe\tA\t(m)\nX\tY\t9")["case"]["links"]
    assert links == [{"from": "X", "to": "Y", "length": "9 m"}]


def test_a_mark_that_nothing_shows_is_asked_for():
    text = "From\tTo\tLength (m)\nA\tB\t1.250"
    assert "1.250" in pasted(text)["tables"][0]["decimalQuestion"]
    lengths = [pasted(text, decimal=mark)["case"]["links"][0]["length"] for mark in ".,"]
    assert lengths == ["1.250 m", "1250 m"]


def test_new_numbers_do_not_change_how_the_old_are_read():
    case = {"links": [{"from": "X", "to": "Y", "length": "1.500 km"}]}
    assert pasted("From;To;Length (m)\nA;B;12,5", case)["case"]["decimal"] == "."


def test_a_column_with_no_unit_or_a_rival_is_asked_about():
    text = "Node\tElevation\tDemand (L/s)\tBase demand (L/s)\nA\t3\t1\t2"
    assert list(questions(pasted(text))) == ["Elevation", "Base demand (L/s)"]
    said = {"Elevation": ("elevation", "ft"), "Demand (L/s)": ("", "")}
    assert pasted(text, columns=said)["case"]["nodes"] == [{"id": "A", "elevation": "3 ft", "draw": "2 L/s"}]


def test_no_link_vanishes_for_its_names_or_its_want_of_numbers():
    text = f"Pipe,{LINKS}Valve 1,K,M,,,\nTotal,Sum,NA,40,50,120\nZone 2\nPump 9,M,Sum,#N/A,#N/A,#N/A\nTotal,,,40,,"
    reply = pasted(text)
    assert [(link["from"], link["to"], len(link)) for link in reply["case"]["links"]] == [
        *(("K", "M", 3), ("Sum", "NA", 6), ("M", "Sum", 3))
    ]
    assert "Not used (totals): row 6 (“Total”)." in reply["notes"]
    assert "Not used (no values): row 4 (“Zone 2”)." in reply["notes"]


def test_a_node_called_sum_is_told_from_a_total():
    reply = pasted("Node,Elevation (m),Demand (L/s)\nA,10,1\nB,12,2\nSum,9,3\nTotal,,6")
    assert [node["id"] for node in reply["case"]["nodes"]] == ["A", "B", "Sum"]
    nodes = "Node,Demand (L/s)\nA,1\nB,2\nSum,3"
    assert len(pasted(nodes)["case"]["nodes"]) == 2
    assert len(opened(nodes, f"{LINKS}A,Sum,9,51,120")["case"]["nodes"]) == 3


def test_rows_with_no_headings_may_look_like_headings():
    reply = pasted("C\tD\t100\t51\t120\nL\tK\t200\t41\t130")
    assert [link["from"] for link in reply["case"]["links"]] == ["C", "L"]
    assert "From, To, Length (m), Diameter (mm) and C" in reply["notes"][0]


def test_a_second_table_is_not_read_under_the_first_ones_headings():
    assert "second table" in pasted(f"{LINKS}A,B,9,51,120\nNode,Elevation (m),Demand (L/s)\nA,3,1")["problem"]


def test_a_bad_cell_is_kept_for_the_form_and_explained():
    reply = pasted("Node\tElevation (m)\nA\t3-Apr")
    assert reply["case"]["nodes"] == [{"id": "A", "elevation": "? 3-Apr"}]
    assert reply["notes"][0].startswith("Row 2, Elevation (m): “3-Apr” is a date.")


def test_a_status_a_pump_and_fittings():
    text = "From,To,Length (m),Status,Pump head (m),Sum K\nA,B,9,Closed,,2\nB,C,9,CV,,\nC,D,,Open,30,"
    assert [list(link.items())[2:] for link in pasted(text)["case"]["links"]] == [
        [("length", "9 m"), ("closed", True), ("fittings", [{"k": "2"}])],
        [("length", "9 m"), ("one_way", True)],
        [("pump", {"head": "30 m"})],
    ]
    assert pasted("From,To,Length (m),Status\nA,B,9,Proposed")["notes"] == ["Columns not used: “Status”."]


def test_one_workbook_gives_both_tables():
    data = workbook(
        Cover=[["Hill zone"]],
        Pipes=[["From", "To", "Length (m)"], [1, 2, 1.25]],
        Taps=[["Node", "Elevation (m)"], [2, 31.5]],
    )
    case = opened(data, case={"decimal": ","})["case"]
    assert case["links"] == [{"from": "1", "to": "2", "length": "1,25 m"}]
    assert case["nodes"] == [{"id": "2", "elevation": "31,5 m"}]


@pytest.mark.parametrize(
    ("text", "sort"),
    [
        ("Hill\n\nNudo;Cota (m)\nA;3", "nodes"),
        ("Name,Elevation (m),Flow (L/s)\nA,3,1", "nodes"),
        (f"{LINKS}A,B,9,50,120", "links"),
        ("Pipe,Flow (L/s),Diameter (mm),Elevation (m),C\nA,3,50,9,120", "pipes"),
        ("a,b\n1,2", ""),
    ],
)
def test_what_a_dropped_file_holds(text, sort):
    assert bridge.system({}, sort=[b64encode(text.encode()).decode()]) == {"holds": [sort]}


def test_the_table_view_opens_a_system_by_the_same_rules():
    text = "Mains\nFrom;To;Length (m);Diameter (mm);C;Flow (L/s)\nSum;B;1.250;63,8;140;2\nB;Valve 1;;;;"
    case, notes = system_of(cases_of(text))
    assert case["links"] == [
        {"from": "Sum", "to": "B", "length": "1250 m", "diameter": "63,8 mm", "c": "140"},
        {"from": "B", "to": "Valve 1"},
    ]
    assert left_out(notes) == "Columns not used: “Flow (L/s)”. Not used (above the header): row 1 (“Mains”)."


def test_readings_are_read_the_same_way():
    def readings(text):
        return bridge.readings({"kind": "fit"}, {"text": text, "units": {"flow": "L/s", "head_loss": "m"}})

    reply = readings("Test 4\nRun\tStatic head\tCaudal\tHead loss\n\tm\tl/min\tkPa\n1\t40\t1.200\t12,5")
    assert reply["case"]["readings"] == [{"flow": "1200 l/min", "head_loss": "12.5 kPa"}]
    assert reply["notes"][0] == "Columns not used: “Run” and “Static head”."
    assert "Head loss" in readings("Flow (L/s)\tStatic head (m)\n3\t4")["tables"][0]["questions"][0]
    assert list(questions(readings("Flow (L/s)\tHead loss (m/km)\n3\t4"))) == ["Head loss (m/km)"]
