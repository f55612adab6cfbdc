"""`headloss system`, and what any command lets through to a terminal."""

import json
import re
import sys
from contextlib import suppress

import pytest

from headloss.cli import main
from tests.core.tables.test_system_tables import workbook

NODES = "Node,Elevation (m),Pressure (m),Demand (L/s),Pressure required (m)\nTank,140,0,,\nSum,100,,2,7\n"
LINKS = "From;To;Length (m);Diameter (mm);C\nTank;Sum;1.500;55,4;140\n"
# Hazen-Williams by hand, under water at 20 °C.
PRESSURE = pytest.approx((40 - 10.67 * 1500 * (0.002 / 140) ** 1.852 / 0.0554**4.8704) * 9789, rel=3e-3)


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*flags, nodes=NODES, links=LINKS):
        for name, content in (("n.csv", nodes), ("l.csv", links)):
            (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return main(["system", "--nodes", "n.csv", "--links", "l.csv", *flags]), *capsys.readouterr()

    return run


def pressure(outcome):
    status, printed, said = outcome
    assert status == 0, said
    return json.loads(printed)["nodes"][1]["pressure"]


def test_two_files_are_solved(run):
    assert pressure(run("--json")) == PRESSURE
    _status, printed, said = run("--working", "--title", "Hill zone", "--language", "es")
    assert printed.startswith("Hill zone")
    assert "«Pressure required (m)» como Presión mínima (m)" in said


def test_a_row_of_totals_is_no_reservoir(run):
    nodes = f"{NODES}Total,240,0,2,7"
    assert pressure(run("--json", nodes=nodes)) == PRESSURE


def test_a_c_for_every_link_fills_a_blank_cell_but_not_a_pumps(run):
    assert pressure(run("--json", "--c", "140", links=LINKS.replace(";140", ";"))) == PRESSURE
    assert pressure(run("--json", "--c", "90")) == PRESSURE
    links = "From;To;Length (m);Diameter (mm);C;Pump head (m)\nTank;Sum;1.500;55,4;;\nSum;Roof;;;;9"
    assert pressure(run("--json", "--c", "140", links=links)) == PRESSURE


def test_a_system_in_which_nothing_flows_is_warned_of(run):
    def codes(nodes):
        return [each["code"] for each in json.loads(run("--json", nodes=nodes)[1])["warnings"]]

    assert "no-flow" in codes(NODES.replace(",2,7", ",,7"))
    assert "no-flow" not in codes(NODES)


def test_one_workbook_and_its_sheets(run):
    nodes = [
        ["Node", "Elevation (m)", "Pressure (m)", "Demand (L/s)"],
        ["Tank", 140, 0],
        ["Sum", 100, None, 2],
    ]
    links = [["From", "To", "Length (m)", "Diameter (mm)", "C"], ["Tank", "Sum", 1500, 55.4, 140]]
    book = workbook(Pipes=links, Taps=nodes)
    assert pressure(run("--json", nodes=book, links=book)) == PRESSURE
    book = workbook(Old=[links[0], ["Tank", "Sum", 9, 99, 99]], New=links, Taps=nodes)
    assert pressure(run("--json", "--sheet", "links:New", nodes=book, links=book)) == PRESSURE


def test_each_question_names_the_flag_that_answers_it(run):
    tables = {
        "nodes": NODES.replace("Demand (L/s)", "Demand"),
        "links": "Van;Naar;L (m);D (cm)\nTank;Sum;1.500;5,54",
    }
    status, _printed, said = run(**tables)
    assert status == 2
    assert '--column "Demand=draw UNIT"' in said
    assert "“From” and “To”" in said
    flags = ["--column", "Demand=draw L/s", "--column", "Van=from", "--column", "links:#B=to", "--c", "140"]
    assert pressure(run("--json", *flags, **tables)) == PRESSURE


def test_the_decimal_mark_is_asked_for(run):
    links = LINKS.replace("55,4", "55")
    assert '--decimal ","' in run(links=links)[2]
    assert run("--decimal", ",", links=links)[0] == 0


@pytest.mark.parametrize(
    ("flags", "tables", "expected"),
    [
        ([], {"links": LINKS.replace("1.500", "-4")}, "l.csv: Row 2, Length (m): "),
        ([], {"nodes": f"Hill\n{NODES}Sum,3,,,"}, "n.csv: Row 5, Node: Two nodes are called"),
        ([], {"nodes": NODES.replace("100", "#REF!")}, "n.csv: Row 3, Elevation (m): "),
        ([], {"links": LINKS.replace("Tank", "")}, "l.csv: Row 2, From: The node's name is missing."),
        ([], {"links": LINKS.replace("Tank", "Tanc")}, "No link starts or ends at Tank"),
        ([], {"nodes": LINKS, "links": NODES}, "not swapped"),
        ([], {"nodes": ""}, "n.csv: The table is empty"),
        (["--column", "Lenght=length m"], {}, "no column “Lenght”"),
        (["--temperature", "hot"], {}, "--temperature: "),
    ],
)
def test_a_fault_is_named_where_the_user_can_find_it(run, flags, tables, expected):
    status, printed, said = run(*flags, **tables)
    assert (status, printed) == (2, "")
    assert expected in said


NAME = "A\x1b[2J\x07\x9b\u202eB"
CASE = {
    "kind": "system",
    "title": NAME,
    "nodes": [{"id": "T", "pressure": "9 m"}, {"id": NAME, "draw": "9 L/s", "minimum_pressure": "8 m"}],
    "links": [{"from": "T", "to": NAME, "label": NAME, "length": "90 m", "diameter": "50 mm", "c": "120"}],
}


@pytest.mark.parametrize(
    ("arguments", "content"),
    [
        (["run", "in", "--working"], json.dumps(CASE)),
        (["run", "in", "--json"], json.dumps(CASE)),
        (["run", "in"], json.dumps(CASE | {NAME: 1})),
        (["run", "in"], json.dumps(CASE | {"links": [{"from": "T", "to": NAME}]})),
        (["run", NAME], ""),
        (["export", "in"], json.dumps(CASE)),
        (["batch", "in"], f"Pipe,Flow (L/s),Diameter (mm),C,{NAME}\n{NAME},1,51,120,{NAME}"),
        (["pipe", f"--{NAME}"], ""),
        (["system", "--nodes", "in", "--links", "in"], f"From,To,L (m),{NAME}\n{NAME},B,{NAME},1"),
    ],
)
def test_no_control_character_reaches_a_terminal(arguments, content, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    (tmp_path / "in").write_text(content, encoding="utf-8")
    with suppress(SystemExit):
        main(arguments)
    shown = "".join(capsys.readouterr())
    assert shown
    assert not re.search("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202e]", shown)


def test_scenarios_come_from_a_third_table(run, tmp_path):
    (tmp_path / "s.csv").write_text("Scenario,Times\nHalf,0.5\nPeak,1\n")
    _status, printed, said = run(
        "--json", "--scenarios", "s.csv", "--column", "scenarios:Times=demand_factor"
    )
    half, peak = json.loads(printed)["scenarios"]
    assert (half["total_flow"], peak["nodes"][1]["pressure"]) == (pytest.approx(0.001), PRESSURE)
    assert "s.csv: Read “Scenario” as Scenario" in said


def test_a_scenarios_fault_is_named_by_its_row_and_column(run, tmp_path):
    (tmp_path / "s.csv").write_text("Scenario,Fire flow (L/s),Hydrants\nDay,,\nFire,1,Sum Tap\n")
    status, _printed, said = run("--scenarios", "s.csv")
    assert status == 2
    assert "s.csv: Row 3, Hydrants:" in said


def test_a_survey_is_given_with_its_pipe(run, tmp_path):
    (tmp_path / "p.csv").write_text("Chainage,Level (m)\n2+000,140\n2+750,135\n3+500,100\n")
    _status, printed, said = run("--json", "--profile", "Tank-Sum=p.csv")
    assert "p.csv: Note: The survey starts at 2000 m." in said
    # Half way, the pipe is 5 m below the tank and has lost half its head.
    loss = 10.67 * 750 * (0.002 / 140) ** 1.852 / 0.0554**4.8704
    assert json.loads(printed)["links"][0]["lowest_pressure"] == pytest.approx((5 - loss) * 9789, rel=0.01)


@pytest.mark.parametrize(
    ("flags", "reason"),
    [
        (["--profile", "p.csv"], "needs a pipe and a file"),
        (["--profile", "Sum-Tank=p.csv"], "as its label or its end nodes"),
        (["--profile", "Tank-Sum=p.csv"] * 2, "two surveys"),
        (["--scenarios", "n.csv"], "This is a table of nodes"),
    ],
)
def test_a_survey_or_scenarios_given_wrongly(run, tmp_path, flags, reason):
    (tmp_path / "p.csv").write_text("Distance (m),Level (m)\n0,140\n1500,100\n")
    status, _printed, said = run(*flags)
    assert status == 2
    assert reason in said
