"""What a design's sheet says, and that a reviewer can add it up."""

from itertools import pairwise

import pytest

from headloss.kinds import kind_of, worked_examples
from headloss.kinds.system.solving import positions
from headloss.sheet import desk
from tests.core.kinds.system.sprinklers.forms import facts, link, written
from tests.core.sheet.sheets import ask, column, pipe, sheet_of, system, table_in

DESIGNS = {each["title"]: each for each in worked_examples() if each["kind"] in ("system", "pipeline")}
FITTED = system(
    [
        pipe("A", "S", fittings="2E T"),
        pipe("A", "B", fittings=[{"k": "4"}]),
        {"from": "C", "to": "B", "fittings": [{"loss": "2 m"}]},
    ],
    C=12,
)
GRID = {"layout": "grid", "lines": "5", "heads": "8"}


def as_printed(cell):
    """Its number, and half of its last place."""
    if cell["value"] is None:
        return 0, 0
    text = "".join(cell["text"].split()).replace("−", "-")
    return float(text), 0.5 * 10 ** -len(text.partition(".")[2])


@pytest.mark.parametrize("case", [*DESIGNS.values(), FITTED], ids=[*DESIGNS, "fitted"])
def test_every_row_of_links_adds_up_as_it_is_printed(case):
    tables = [each for each in sheet_of(case, "every")["sections"]["links"] if each["id"] == "links"]
    assert tables
    for table in (each for each in tables if "end" in each["keys"]):
        terms = table["keys"][table["keys"].index("start") :]
        for row in table["rows"]:
            cells = dict(zip(table["keys"], row["cells"], strict=True))
            signs = {key: 1 if key in ("start", "pump") else -1 for key in terms}
            printed = sum(sign * as_printed(cells[key])[0] for key, sign in signs.items())
            exact = sum(sign * (cells[key]["value"] or 0) for key, sign in signs.items())
            assert abs(printed) <= sum(as_printed(cells[key])[1] for key in terms) + 1e-9
            assert exact == pytest.approx(0, abs=1e-4)


def test_a_sprinkler_pipe_can_be_worked_by_hand_from_its_row():
    links = table_in(sheet_of(written(hazard="ordinary-2")), "links")
    at = column(links, "name").index("E → E1")
    flow, bore, c, length, fittings, friction = (
        float(column(links, key)[at]) for key in ("flow", "bore", "c", "length", "fittings", "friction")
    )
    # NFPA 13 gives 8 ft for a tee in 1-1/2 in Schedule 40.
    assert (column(links, "shorthand")[at], bore, fittings) == ("T", 1.61, 8)
    assert friction == pytest.approx(4.52 * (flow / c) ** 1.85 / bore**4.87 * (length + fittings), rel=2e-3)
    assert "T = Tee" in links["caption"]


def test_each_series_has_a_letter_that_the_caption_explains():
    links = [pipe("S", "A", diameter="4 in sch 10"), pipe("A", "B", diameter="4 in sch 40")]
    table = table_in(sheet_of(system(links, B=5) | {"units": "us"}), "links")
    assert column(table, "pipe") == ["4 in (a)", "4 in (b)"]
    assert "(a) Steel Schedule 40; (b) Steel Schedule 10" in table["caption"]


def test_the_basis_has_the_fire_flow_and_every_scenarios_minimum():
    basis = facts(sheet_of(DESIGNS["Subdivision with fire flows"])["basis"])
    assert (basis["Fire flow"], basis["Minimum pressure"]) == ("1500 gpm", "20 psi; 35 psi; 40 psi")
    assert "Fire flow" not in facts(sheet_of(FITTED)["basis"])


@pytest.mark.parametrize(
    ("title", "graph"),
    [
        ("Fire sprinkler tree", "supply"),
        ("Gravity scheme with a break-pressure tank", "profile"),
        ("Rising main, new and old", "system-curve"),
        ("Drip irrigation block with two zones", "diagram"),
    ],
)
def test_page_one_has_the_graph_of_the_job_with_nothing_by_darcy(title, graph):
    drawn = sheet_of(DESIGNS[title])["graph"]
    assert drawn["id"] == graph
    assert "Darcy" not in str(drawn)


def test_the_profile_leads_to_the_outlet_that_governs_unless_that_leaves_out_the_survey():
    survey = {"profile": [["50 m", "5 m"]]}
    # The narrow pipe makes Thin govern, though most of the water goes to Wide.
    thin, wide = pipe("Fork", "Thin", diameter="30 mm"), pipe("Fork", "Wide")
    on_the_main = system([pipe("S", "Fork", **survey), thin, wide], Thin=1, Wide=3)
    on_a_branch = system([pipe("S", "Fork"), thin, wide | survey], Thin=1, Wide=3)
    titles = [sheet_of(case)["graph"]["title"] for case in (on_the_main, on_a_branch)]
    assert titles == ["Profile from S to Thin", "Profile from S to Wide"]


@pytest.mark.parametrize(("ends", "summit"), [("SA", "30 m"), ("AS", "70 m")])
def test_a_summits_pressure_is_tabled_though_a_tank_has_less(ends, summit):
    case = system([pipe(*ends, profile=[[summit, "35 m"]])], A=10)
    next(node for node in case["nodes"] if node["id"] == "S").update(elevation="40 m", pressure="0 m")
    table = next(each for each in sheet_of(case)["sections"]["links"] if each["id"] == "extremes")
    loss = 10.67 * 30 * (0.01 / 120) ** 1.852 / 0.1**4.87
    found = [column(table, key, "value")[0] for key in ("lowest", "between", "distance")]
    assert found == pytest.approx([0, 40 - 35 - loss, 30], abs=0.01)


def test_a_shut_link_that_is_listed_is_not_said_to_add_up():
    case = system([pipe("S", "A"), pipe("S", "A", closed=True)], A=10)
    assert "may not balance" not in table_in(sheet_of(case), "links")["caption"]
    assert "may not balance" in table_in(sheet_of(case, "idle"), "links")["caption"]


def test_darcy_weisbach_has_tables_only_if_asked_for():
    assert "Darcy" not in str(sheet_of(FITTED)["sections"])
    assert [each["id"] for each in sheet_of(FITTED, "darcy")["sections"]["darcy"]] == [
        "darcy-links",
        "darcy-nodes",
    ]


def titles(case, *extras, **shown):
    return [each["title"] for each in sheet_of(case, *extras, **shown)["sections"]["nodes"]]


def test_a_zone_that_the_governing_scenario_shuts_has_tables_too():
    assert titles(DESIGNS["Drip irrigation block with two zones"]) == ["Nodes · Zone B", "Nodes · Zone A"]


def test_a_fire_has_tables_though_a_quiet_hour_governs():
    fire = {"name": "Fire", "fire": {"flow": "10 L/s", "at": ["A"]}}
    case = system([pipe("S", "A")], A=1) | {"scenarios": [{"name": "Day", "minimum_pressure": "35 m"}, fire]}
    del case["nodes"][1]["minimum_pressure"]
    assert titles(case) == ["Nodes · Day", "Nodes · Fire at A"]


def test_the_pipe_list_names_a_device_by_its_label():
    loss = {"fittings": [{"loss": "2 m"}]}
    links = [{"from": "S", "to": "A", "label": "Meter", **loss}, pipe("A", "B", label="Main", **loss)]
    rows = table_in(sheet_of(system(links, B=1)), "pipe-list")["rows"]
    assert [row["cells"][0]["text"] for row in rows[1:]] == [
        "Meter (Loss: 2 m)",
        "Fitting (Loss: 2 m), 100 mm bore",
    ]


def test_other_scenarios_have_tables_if_they_are_on_screen_or_asked_for():
    case, both = (
        DESIGNS["Gravity scheme with a break-pressure tank"],
        ["Nodes · Peak hour", "Nodes · Average day"],
    )
    assert titles(case) == both[:1]
    assert titles(case, "every") == titles(case, scenario="Average day") == both


def test_a_scenario_that_fails_stays_on_page_one_among_many():
    scenarios = [{"name": f"Hour {hour}", "demand_factor": "1"} for hour in range(11)]
    scenarios += [{"name": "Bad", "demand_factor": "5"}, {"name": "Worse", "demand_factor": "6"}]
    sheet = sheet_of(system([pipe("S", "A")], A=12) | {"scenarios": scenarios})
    names = [row["cells"][0]["text"] for row in sheet["scenarios"]["rows"]]
    assert (len(names), names[-2:]) == (8, ["Bad", "Worse"])
    assert "8 of 13 scenarios" in sheet["scenarios"]["caption"]
    assert len(table_in(sheet, "scenarios")["rows"]) == 13


def test_a_case_with_no_solution_has_no_sheet():
    assert sheet_of(system([pipe("S", "A", length="long")], A=1)) is None


def test_a_sheet_begun_for_one_case_is_not_finished_for_the_next(monkeypatch):
    monkeypatch.setattr(desk, "_SECONDS_A_REQUEST", 0)
    first, second = (system([pipe("S", "A")], A=flow) for flow in (3, 7))
    ask(op="answer", case=first, charts={})
    assert not ask(op="sheet", case=first, shown={}, extras=[])["is_done"]
    assert column(table_in(sheet_of(second), "links"), "flow") == ["7"]


def test_no_step_of_a_grids_sheet_solves_more_than_one_position(monkeypatch):
    case, solve, solves = written(**GRID), positions.solve_model, []
    # The page has the answer already, and that tries the neighbouring positions itself.
    study = kind_of(case).solution(case)
    assert study.solved
    monkeypatch.setattr(positions, "solve_model", lambda *given: solves.append(1) or solve(*given))
    counts = [0, *(len(solves) for _step in desk.sheet_of(case, {}, [], study))]
    assert counts[-1] == 5
    assert max(after - before for before, after in pairwise(counts)) == 1


def test_positions_are_tried_on_the_rows_as_they_are_now():
    case = written(**GRID)
    assert not any(row["is_failing"] for row in table_in(sheet_of(case), "positions")["rows"])
    for line in "BCDE":
        link(case, line, f"{line}1")["length"] = "4000 ft"
    assert any(row["is_failing"] for row in table_in(sheet_of(case), "positions")["rows"])
