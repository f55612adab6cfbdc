"""A table of scenarios, pasted or opened."""

import pytest

from tests.core.tables.test_system_tables import opened, pasted, workbook

LINKS = [
    {"from": "H1", "to": "Mill Lane", "label": "Zone A"},
    {"from": "H1", "to": "H2", "label": "Zone B, upper"},
]
TABLE = """Scenario,Demand factor,Minimum pressure (psi),Fire flow (gpm),Hydrants,C,Roughness (mm),Shut links
Average day,,,,,,,
Max day,1.8,35,0,,,,
Fire,2,20,1000,"H1, H2",,,
Total,,,,,105,0.5,Zone A"""
SCENARIOS = [
    {"name": "Average day"},
    {"name": "Max day", "demand_factor": "1.8", "minimum_pressure": "35 psi"},
    {
        "name": "Fire",
        "demand_factor": "2",
        "minimum_pressure": "20 psi",
        "fire": {"flow": "1000 gpm", "at": ["H1", "H2"]},
    },
    {"name": "Total", "c": "105", "roughness": "0.5 mm", "links": [{"label": "Zone A", "closed": True}]},
]


def scenarios(text, old=(), of="scenarios"):
    reply = pasted(text, {"links": LINKS, "scenarios": list(old)}, of)
    assert reply["case"]["links"] == LINKS
    return reply["case"]["scenarios"]


@pytest.mark.parametrize("of", ["scenarios", "links"])
def test_every_named_row_is_a_scenario(of):
    assert scenarios(TABLE, of=of) == SCENARIOS


def test_a_footer_is_named_and_a_translated_table_is_read():
    reply = pasted(
        "Escenario;Factor de punta;Presión mínima (m)\nPunta;2,5;14\n\nRevisado por J. Pérez", of="nodes"
    )
    assert reply["case"]["scenarios"] == [
        {"name": "Punta", "demand_factor": "2.5", "minimum_pressure": "14 m"}
    ]
    assert "Revisado" in reply["notes"][0]


def test_cells_with_no_headings_or_loose_ones_go_to_the_list_on_screen():
    assert scenarios("Peak\t4\nNight\t0.3") == [
        *({"name": "Peak", "demand_factor": "4"}, {"name": "Night", "demand_factor": "0.3"})
    ]
    assert scenarios("Name,Minimum pressure (m)\nPeak,14") == [{"name": "Peak", "minimum_pressure": "14 m"}]
    assert "nodes" in pasted("Name,Minimum pressure (m)\nPeak,14", of="nodes")["case"]


def test_nodes_with_a_scenarios_columns_are_still_nodes():
    reply = pasted("Node,Elevation (m),Scenario,Fire flow (L/s)\nA,9,Peak,\nB,8,Peak,", of="scenarios")
    assert reply["case"]["nodes"] == [{"id": "A", "elevation": "9 m"}, {"id": "B", "elevation": "8 m"}]


@pytest.mark.parametrize(
    "cell", ["H1; Mill Lane; H2", "H1,Mill Lane,H2", '"H1\nMill Lane\nH2"', "H1, Mill Lane and H2"]
)
def test_a_list_in_one_cell(cell):
    (fire,) = scenarios(f"Scenario\tHydrants\tShut links\nFire\t{cell}\tZone B, upper; Zone A")
    assert fire["fire"] == {"at": ["H1", "Mill Lane", "H2"]}
    assert [link["label"] for link in fire["links"]] == ["Zone B, upper", "Zone A"]


def test_pasting_again_keeps_the_changes_that_a_table_cannot_hold():
    changes = {
        "nodes": [{"id": "H1", "elevation": "1 m"}],
        "links": [{"label": "PRV", "valve": {"setting": "9 m"}}],
    }
    shut = [{"label": "Zone A", "closed": True}, *changes["links"]]
    old = [{"name": "Night"}, {"name": "Old", "c": "100", "demand_factor": "2", **changes, "links": shut}]
    text = "Scenario,C,Shut links\nOld,90,\nNew,140,"
    assert scenarios(text, old) == [
        *(old[0], {"name": "Old", "c": "90", "demand_factor": "2", **changes}, {"name": "New", "c": "140"})
    ]
    reply = pasted(text, {"scenarios": old})
    assert reply["summary"] == "Scenarios: 1 changed, 1 added, 0 unchanged."
    assert (reply["unlisted"], reply["notes"]) == (
        {"scenarios": [0]},
        ["A blank cell in the table cleared an earlier value for Old."],
    )


def test_a_file_of_scenarios_leaves_an_example_in_place():
    assert opened(TABLE, case={"links": LINKS}, of_example=["links"])["case"]["links"] == LINKS


def test_one_workbook_may_hold_all_three_tables():
    book = workbook(
        Loads=[["Scenario", "Fire flow (L/s)", "Hydrants"], ["Fire", 15, "A B"]],
        Pipes=[["From", "To", "Length (m)"], ["A", "B", 90]],
        Taps=[["Node", "Elevation (m)"], ["A", 9]],
    )
    case = opened(book)["case"]
    assert case["scenarios"] == [{"name": "Fire", "fire": {"flow": "15 L/s", "at": ["A", "B"]}}]
    assert (len(case["links"]), len(case["nodes"])) == (1, 1)


def test_a_sum_of_the_rows_above_is_no_scenario():
    text = "Scenario,Demand factor\nDay,1\nPeak,2.5\nTotal,3.5\n```"
    assert [each["name"] for each in scenarios(text)] == ["Day", "Peak"]


def test_too_many_are_refused():
    rows = "".join(f"\nS{at},2" for at in range(51))
    assert "51 rows, and the limit for a system is 50" in pasted(f"Scenario,Demand factor{rows}")["problem"]
