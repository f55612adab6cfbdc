"""Tables that could be read wrongly in silence: old friction, near headings, reservoirs, footers and labels."""

import pytest

import headloss
from headloss import bridge
from tests.core.tables.test_system_tables import LINKS, opened, pasted, questions, workbook

SIZES = "From,To,Length (m),Diameter (mm)"
ENDS = {"from": "T", "to": "A", "length": "500 m"}
NODES = [
    {"id": "T", "elevation": "100 m", "pressure": "0 m"},
    {"id": "A", "elevation": "70 m", "draw": "5 L/s"},
]


def again(text, *links, **settings):
    reply = pasted(text, {"nodes": NODES, "links": list(links), **settings})
    return reply["case"], " ".join(reply["notes"])


def readings(text):
    return bridge.readings({"kind": "fit"}, {"text": text, "units": {"flow": "L/s", "head_loss": "m"}})


@pytest.mark.parametrize(
    ("old", "text", "cleared"),
    [
        ({"c": "140"}, f"{SIZES},Roughness (mm)\nT,A,500,81,2", "“C”"),
        ({"c": "140", "roughness": "2 mm"}, f"{SIZES},Roughness (mm)\nT,A,500,81,2", "“C”"),
        ({"material": "cast iron"}, f"{SIZES}\nT,A,500,3 in sch 40 PVC", "“Material”"),
        (
            {"material": "cast iron", "age": "40"},
            "From,To,Length (m),DN,Series\nT,A,500,90,PE100 SDR 17",
            "“Age",
        ),
        ({"material": "cast iron", "age": "40"}, f"{SIZES},Material\nT,A,500,81,PVC", "“Age"),
        ({"diameter": "3 in sch 40 steel", "c": "100"}, f"{SIZES}\nT,A,500,3 in sch 40 PVC", "“C”"),
    ],
)
def test_a_second_paste_gives_what_a_first_would(old, text, cleared):
    case, said = again(text, ENDS | {"diameter": "81 mm"} | old)
    assert case == again(text)[0]
    assert cleared in said
    assert headloss.solve(case).to_dict()["status"] == "ok"


@pytest.mark.parametrize(
    ("old", "text", "settings", "kept"),
    [
        ({"c": "140"}, ",Roughness (mm)\nT,A,500,81,2", {"method": "hazen-williams"}, "c"),
        ({"roughness": "2 mm"}, ",C\nT,A,500,81,140", {"method": "darcy-weisbach"}, "roughness"),
        ({"c": "80"}, "\nT,A,500,3 in sch 40 PVC", {}, "c"),
        ({"material": "galvanized steel"}, "\nT,A,500,3 in sch 40 steel", {}, "material"),
    ],
)
def test_an_old_value_that_still_sets_the_friction_is_named(old, text, settings, kept):
    case, said = again(SIZES + text, ENDS | {"diameter": "81 mm"} | old, **settings)
    assert case["links"][0][kept] == old[kept]
    assert "keep their old value, which determines their friction" in said


def test_a_c_stays_while_other_links_hold_the_case_to_hazen_williams():
    old = [ENDS | {"diameter": "81 mm", "c": "140", "to": end} for end in "AB"]
    case, said = again(f"{SIZES},Roughness (mm)\nT,A,500,81,2", *old)
    assert case["links"][0]["c"] == "140"
    assert "by Hazen-Williams: T–A." in said
    case, said = again(f"{SIZES},Roughness (mm)\nT,A,500,81,2\nT,B,500,81,2", *case["links"])
    assert not any("c" in each for each in case["links"])
    assert "The method is now Darcy-Weisbach." in said


@pytest.mark.parametrize(
    ("heading", "field", "value"),
    [
        *(
            (f"{each} (L/s)", "draw", "7 L/s")
            for each in ("Demand 2040", "Demand, peak", "Demand (peak)", "Q 2040")
        ),
        *(
            (each, "draw", "7 L/s")
            for each in ("Demand 2040 L/s", "Demand (L/s) 2040", "Peak hour demand [L/s]")
        ),
        *((f"Elevation {each} (m)", "elevation", "7 m") for each in ("above MSL", "of tap")),
        *(
            (f"{each} (m)", "minimum_pressure", "7 m")
            for each in ("Min pressure at tap", "Min. pressure reqd.")
        ),
        ("Pressure at source (m)", "pressure", "7 m"),
    ],
)
def test_harmless_words_in_a_heading_are_passed_over_and_said(heading, field, value):
    reply = pasted(f"Node\t{heading}\nA\t7")
    assert reply["case"]["nodes"] == [{"id": "A", field: value}]
    assert reply["notes"][0].startswith(f"“{heading}” is read as")


@pytest.mark.parametrize(
    "heading",
    [
        *("Residual head required", "Required head (m)", "Min head (m)", "Residual pressure (m)"),
        *(
            "Static head (m)",
            "Pressure at tap (m)",
            "Demand per house (L/s)",
            "Demand 2040",
            "Tank elevation (m)",
        ),
    ],
)
def test_other_words_in_a_heading_are_asked_about(heading):
    assert list(questions(pasted(f"Node\tK-factor\t{heading}\nA\t\t7"))) == [heading]


def test_a_near_heading_yields_to_a_plain_one_but_not_to_another():
    assert len(questions(pasted("Node,Demand 2020 (L/s),Demand 2040 (L/s)\nA,1,2"))) == 2
    reply = pasted("Node,Demand (L/s),Demand 2040 (L/s),Pressure zone,Head count (%)\nA,1,2,Low,3")
    assert reply["case"]["nodes"] == [{"id": "A", "draw": "1 L/s"}]


def test_links_and_readings_have_near_headings_too():
    assert pasted("From,To,Length as built (m),C 2040\nT,A,500,110")["case"]["links"] == [ENDS | {"c": "110"}]
    text = "From,To,Length (m),Outside diameter (mm),Material,C when old,Bulk coeff.\nT,A,500,90,PVC,110,0.5"
    assert list(questions(pasted(text))) == ["Outside diameter (mm)", "C when old"]
    assert readings("Metered flow (gpm),Head loss (m)\n3,4")["case"]["readings"][0]["flow"] == "3 gpm"


LEVELS = "Node,Elevation (m),Pressure (m),Demand (L/s)\n"


@pytest.mark.parametrize(
    "rows",
    [
        "T,100,0,0\nJ,90,0,0\nA,80,,1\nB,70,,1",
        "T,100,0,\nJ,90,,\nA,80,10,\nB,70,10,",
        "T,100,,\nA,80,10,1\nB,70,,1",
        "T,100,0,\nJ,90,0,\nA,80,0,",
    ],
)
def test_a_plain_pressure_is_asked_about_where_it_may_not_be_a_sources(rows):
    assert list(questions(pasted(LEVELS + rows))) == ["Pressure (m)"]


def test_several_reservoirs_are_named():
    assert pasted(f"{LEVELS}T,100,0,\nA,80,,1")["notes"] == []
    assert pasted(f"{LEVELS}T,100,0,\nU,90,0,\nA,80,,1")["notes"][0].endswith("reservoir does: T and U.")
    assert pasted(f"{LEVELS}U,90,5,", {"nodes": NODES})["notes"][0].endswith("reservoir does: T and U.")


@pytest.mark.parametrize("label", ["Average", "Mean", "Std dev", "Mean of runs", "Promedio", "Max"])
def test_a_statistic_is_no_reading(label):
    reply = readings(f"Run,Flow (L/s),Head loss (m)\n1,2,1\n2,4,3\n3,6,8\n{label},6,8")
    assert len(reply["case"]["readings"]) == 3
    assert f"Not used (statistics): row 5 (“{label}”)." in reply["notes"]


def test_readings_may_be_named_for_their_flows():
    assert (
        len(readings("Run,Flow (L/s),Head loss (m)\nMin,2,1\nAverage,4,3\nMax,6,8")["case"]["readings"]) == 3
    )


@pytest.mark.parametrize("has_links", [False, True])
@pytest.mark.parametrize(
    "footer",
    [
        "Total demand,,,3",
        "Total demand,3",
        "Zone 1 subtotal,,,3",
        "Average,83.3,,1.5",
        "Prepared by,J. Smith",
    ],
)
def test_a_footer_is_no_node(footer, has_links):
    nodes = f"{LEVELS}T,100,0,\nA,80,,1\nB,70,,2\n{footer}"
    reply = opened(nodes, *[f"{LINKS}T,A,9,51,120\nA,B,9,51,120"] * has_links)
    assert [node["id"] for node in reply["case"]["nodes"]] == ["T", "A", "B"]
    assert f"row 5 (“{footer.split(',')[0]}”)" in " ".join(reply["notes"])


def test_a_node_may_sound_like_a_footer():
    reply = pasted(f"{LEVELS}A,80,,1\nB,80,,1\nSum,80,,1\nMean Street,75,,1\nTotal garage,60,,4")
    assert len(reply["case"]["nodes"]) == 5


@pytest.mark.parametrize(
    "footer",
    [
        "Total,length,300",
        "Prepared by,J. Smith",
        "Checked by,AB,12/03/2024",
        "Total length,,300",
        "Average,,9,51",
    ],
)
def test_a_footer_is_no_link(footer):
    reply = pasted(f"{LINKS}T,A,9,51,120\nA,Sum,9,,\nSum,V,,,\nV,W,,,\n{footer}")
    assert [link["to"] for link in reply["case"]["links"]] == ["A", "Sum", "V", "W"]
    assert f"row 6 (“{footer.split(',')[0]}”)" in " ".join(reply["notes"])


def test_the_nodes_show_that_a_row_with_no_numbers_is_a_link():
    assert len(opened(f"{LEVELS}X,80,,1", f"{LINKS}T,A,9,51,120\nX,Y,,,")["case"]["links"]) == 2


def test_a_new_branch_with_an_old_label_is_added():
    main = {"from": "Tank", "to": "J1", "label": "P1", "length": "0.5 km", "diameter": "81 mm"}
    case, said = again(f"Pipe,{LINKS}P1,J1,Clinic,70,28,140", main)
    assert (case["links"][0], len(case["links"])) == (main, 2)
    assert "both are kept: Tank–J1 (P1) and J1–Clinic (P1)." in said
    assert len(again(f"Pipe,{LINKS}P1,Tank,J2,500,81,140", main)[0]["links"]) == 1


def test_a_workbooks_notes_name_their_sheets():
    nodes = [["Hill"], ["Node", "Elevation (m)"], ["A", 3]]
    reply = opened(workbook(Cover=[["Hill"]], Nodes=nodes, Pipes=[["From", "To", "L (m)"], ["T", "A", 9]]))
    assert reply["notes"] == [
        "0.csv: The sheet “Cover” is not read.",
        "0.csv (Nodes): Not used (above the header): row 1 (“Hill”).",
    ]
    assert reply["brief"] == "Rows: 0 changed, 2 added."
