"""Valves, laterals and emitters in a system's tables, and the old tables that must not grow any."""

import pytest

from tests.core.tables.test_system_tables import pasted, questions

PIPES = "From,To,Length (m),Diameter (mm),C"
PIPE = {"from": "A", "to": "B", "length": "90 m", "diameter": "52 mm", "c": "140"}
PRV = {"from": "B", "to": "C", "valve": {"type": "pressure-reducing", "setting": "35 m"}}
DRIPPERS = {"count": "200", "emitter": {"flow": "2 L/h", "pressure": "100 kPa", "exponent": "0.46"}}


def links(text, case=None):
    reply = pasted(text, case)
    assert "case" in reply, reply
    return reply["case"]["links"]


def notes(text, case=None):
    return " ".join(pasted(text, case)["notes"])


@pytest.mark.parametrize(
    ("words", "kind"),
    [
        (
            "PRV|p.r.v.|Pressure reducing valve|VRP|Válvula reductora de presión|Réducteur de pression",
            "pressure-reducing",
        ),
        ("PSV|Válvula sustentadora de pressão|Sostenedora|Stabilisateur amont", "pressure-sustaining"),
        ("FCV|flow-control|Limiteur de débit|Válvula de controle de vazão", "flow-control"),
        (
            "BPT|Break-pressure tank|CRP|Cámara rompepresión|Caixa de quebra de pressão|Brise-charge",
            "break-pressure",
        ),
    ],
)
def test_a_valve_goes_by_its_everyday_names(words, kind):
    for word in words.split("|"):
        assert links(f"From,To,Valve type\nA,B,{word}") == [{"from": "A", "to": "B", "valve": {"type": kind}}]


@pytest.mark.parametrize(
    "text",
    [
        "Valve type,Valve setting\nA,B,PRV,35 m\nB,C,FCV,5 L/s",
        "Type,Setting (m)\nA,B,PRV,35\nB,C,FCV,5 L/s",
        "Type,Setting (m or L/s)\nA,B,PRV,35\nB,C,FCV,5",
        "Valve,Valve setting (L/s / m)\nA,B,PRV,35\nB,C,FCV,5",
        "Valve type,Setting (m),Setting (L/s)\nA,B,PRV,35,\nB,C,FCV,0,5",
        "Tipo,Presión de consigna (m),Caudal de consigna (L/s)\nA,B,VRP,35,\nB,C,VCC,,5",
        "Type,Setting\n,,,m\nA,B,PRV,35\nB,C,FCV,5 L/s",
    ],
)
def test_settings_are_in_one_column_or_two(text):
    assert [link["valve"]["setting"] for link in links(f"From,To,{text}")] == ["35 m", "5 L/s"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Valve type,Setting (m)\nA,B,FCV,5", "Row 2, Setting (m): “5” needs a unit"),
        ("Valve type,Setting (L/s)\nA,B,PRV,5", "Row 2, Setting (L/s): “5” needs a unit"),
        ("Valve type,Setting (m),Setting (L/s)\nA,B,PRV,5,6", "A valve has one setting"),
        ("Type,Setting (m)\nA,B,PRV,5\nB,C,TCV,6", "Row 3, Type: “TCV” is not one of the control valves"),
        ("Valve type,Length (m),Setting (m)\nA,B,PRV,50,9", "A control valve has no length"),
    ],
)
def test_a_valve_in_doubt_is_marked_and_named(text, said):
    assert said in notes(f"From,To,{text}")
    assert any(value.startswith("? ") for value in links(f"From,To,{text}")[-1]["valve"].values())


def test_a_setting_with_no_unit_is_asked_about():
    assert "Which unit" in questions(pasted("From,To,Type,Setting\nA,B,PRV,35"))["Setting"]


def test_a_models_fillers_and_its_pipes_settings_are_no_valves():
    text = f"{PIPES},Type,Setting (m)\nA,B,90,52,140,Pipe,140\nB,C,0,80,#N/A,Reducing valve,0"
    valve = {"type": "pressure-reducing", "setting": "0 m"}
    assert links(text) == [PIPE, {"from": "B", "to": "C", "diameter": "80 mm", "valve": valve}]
    assert "“Type” is read as “Valve type”" in notes(text)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *(("Type", "Main"), ("Type", "PRV"), ("Valves", "2"), ("Valves", "PRV"), ("Valve type", "Gate")),
        *(
            ("Outlets", "12"),
            ("Sprinklers", "4"),
            ("Flow (L/s)", "3"),
            ("Setting", "1"),
            ("Exponent", "1.85"),
        ),
        *(
            ("Valve type", "PRV"),
            ("Minimum pressure (m)", "7"),
            ("Outlet pressure (m)", "7"),
            ("Pressure (m)", "7"),
        ),
    ],
)
def test_a_loose_heading_alone_is_not_read(heading, cell):
    text = f"{PIPES},{heading}\nA,B,90,52,140,{cell}"
    assert links(text) == [PIPE]
    assert f"Columns not used: “{heading}”" in notes(text)


def test_outlets_beside_a_plain_flow_make_no_lateral():
    assert links(f"{PIPES},Outlets,Flow (L/s)\nA,B,90,52,140,12,3") == [PIPE]


@pytest.mark.parametrize(
    "headings",
    [
        "Number of outlets,Emitter flow (L/h),Emitter pressure (kPa),Emitter exponent,Outlets' minimum pressure (kPa)",
        "Drippers,Dripper flow (L/h),Dripper pressure (kPa),Exponent,Min. pressure (kPa)",
        "Goteros,Caudal del gotero (L/h),Presión del gotero (kPa),Exponente,Presión mínima (kPa)",
    ],
)
def test_a_lateral(headings):
    text = f"{PIPES},{headings}\nA,B,90,52,140,200,2,100,0.46,50\nA,B,90,52,140,0,2,100,0.46,50"
    assert links(text) == [{**PIPE, "outlets": {**DRIPPERS, "minimum_pressure": "50 kPa"}}, PIPE]


def test_a_plain_flow_beside_a_count_of_outlets_is_asked_about():
    asked = questions(pasted(f"{PIPES},Number of outlets,Flow (L/h)\nA,B,90,52,140,200,2"))
    assert "Emitter flow" in asked["Flow (L/h)"]


def test_a_nodes_emitter_replaces_its_k_factor_and_the_other_way_round():
    case = {"nodes": [{"id": "S", "elevation": "1 m", "emitter": {"k": "K80"}}]}
    case = pasted("Node,Emitter flow (L/h),Emitter pressure (kPa),Exponent\nS,2,100,0.46", case)["case"]
    assert case["nodes"][0]["emitter"] == DRIPPERS["emitter"]
    case = pasted("Node,K-factor (L/min/√bar)\nS,80", case)["case"]
    assert case["nodes"][0]["emitter"] == {"exponent": "0.46", "k": "80 L/min/√bar"}


def test_pasting_again_changes_a_valve_and_keeps_the_rest():
    profile, scenarios = [["10 m", "5 m"]], [{"name": "Peak", "demand_factor": "2"}]
    pipe = {**PIPE, "profile": profile, "outlets": DRIPPERS}
    case = {"links": [pipe, PRV], "scenarios": scenarios}
    after = pasted("From,To,Diameter (mm),Valve setting (m)\nA,B,63,\nB,C,,30", case)["case"]
    assert after["links"][0] == {**pipe, "diameter": "63 mm"}
    assert after["links"][1]["valve"] == {"type": "pressure-reducing", "setting": "30 m"}
    assert after["scenarios"] == scenarios
    assert links("From,To,Valve type\nB,C,BPT", case)[1]["valve"] == {"type": "break-pressure"}
    assert links("From,To,Valve type,Flow setting (L/s)\nB,C,PRV,", case)[1] == PRV
    assert "outlets" not in links("From,To,Number of outlets\nA,B,0", case)[0]
    assert "ground profile is kept: A–B" in notes("From,To,Length (m)\nA,B,70", case)


@pytest.mark.parametrize("link", [{**PIPE, "profile": [["10 m", "5 m"]]}, {**PIPE, "outlets": DRIPPERS}, PRV])
def test_what_has_a_start_is_not_turned_round(link):
    text = f"From,To,Diameter (mm)\n{link['to']},{link['from']},63"
    assert links(text, {"links": [link]}) == [{**link, "diameter": "63 mm"}]
    assert "keeps its direction" in notes(text, {"links": [link]})


def test_a_valve_and_its_bypass_are_two_links():
    assert links(f"{PIPES}\nB,C,90,52,140", {"links": [PRV]})[0] == PRV
    assert links("From,To,Valve type\nA,B,BPT", {"links": [PIPE]})[0] == PIPE
