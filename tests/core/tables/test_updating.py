"""Pasting again updates the rows that match."""

import random

import pytest

from tests.core.tables.test_system_tables import opened, pasted

HEAD = "From,To,Length (m),Diameter (mm)\n"
NAMED = f"Pipe,{HEAD}"
ELBOWS = {"type": "elbow-90", "count": "4"}


def link(start, end, diameter="51 mm", **more):
    return {"from": start, "to": end, "length": "9 m", "diameter": diameter, **more}


def after(text, *links):
    reply = pasted(text, {"links": list(links)})
    return reply["case"]["links"], " ".join([reply["summary"], *reply["notes"], *reply["onUnlisted"]])


def test_a_corrected_table_changes_only_its_own_columns():
    old = link("A", "B", c="120", fittings=[ELBOWS]), link("B", "C"), link("C", "D")
    links, said = after(f"{HEAD}B,C,9,51\nA,B,9,41\nB,E,9,51", *old)
    assert links == [link("A", "B", "41 mm", c="120", fittings=[ELBOWS]), *old[1:], link("B", "E")]
    assert said == "Links: 1 changed, 1 added, 1 unchanged. Rows that are not in the table were kept: C–D."


def test_the_same_value_in_another_unit_is_no_change():
    old = link("A", "B", "5.1 cm")
    assert after(f"{HEAD}A,B,9,51", old) == ([old], "Links: 0 changed, 0 added, 1 unchanged.")


def test_reversed_ends_match_but_do_not_turn_a_pump_or_a_check_valve():
    pump, valve = {"from": "P", "to": "A", "pump": {"head": "9 m"}}, link("B", "C", one_way=True)
    links, said = after(f"{HEAD}A,P,,\nB,A,9,51\nC,B,9,51", pump, link("A", "B"), valve)
    assert links == [pump, link("B", "A"), valve]
    assert "keeps its direction: P–A and B–C." in said


def test_a_pipe_beside_a_pump_is_a_bypass():
    pump = {"from": "A", "to": "B", "pump": {"head": "9 m"}}
    assert after(f"{HEAD}A,B,9,51", pump)[0] == [pump, link("A", "B")]


def test_a_pump_that_is_listed_with_a_size_still_matches_itself():
    text = "From,To,Diameter (mm),Pump head (m)\nA,B,51,30"
    assert len(pasted(text, pasted(text)["case"])["case"]["links"]) == 1


def test_parallel_pipes_are_two_rows_and_each_finds_its_own():
    small, large = link("A", "B", fittings=[ELBOWS]), link("A", "B", "99 mm")
    assert after(f"{HEAD}A,B,9,99\nA,B,9,41", small, large)[0] == [small | {"diameter": "41 mm"}, large]
    links, said = after(f"{HEAD}A,B,9,51\nA,B,9,51", small)
    assert links == [small, link("A", "B")]
    assert "These links were added in parallel with a link that was already there: A–B." in said


def test_another_label_is_a_parallel_pipe_unless_the_whole_system_is_relabelled():
    old = link("A", "B", label="P1"), link("B", "C", label="P2")
    assert len(after(f"{NAMED}P9,A,B,9,51", *old)[0]) == 3
    links, said = after(f"{NAMED}L1,A,B,9,51\nL2,B,C,9,51", *old)
    assert [each["label"] for each in links] == ["L1", "L2"]
    assert "were given a new label" in said
    assert len(after(f"{NAMED}P9,A,B,9,51\nP1,A,B,9,51\nP2,B,C,9,51", *old)[0]) == 3


def test_a_label_follows_a_corrected_end_but_a_row_number_does_not():
    assert after(f"{NAMED}P1,A,C,9,51", link("A", "B", label="P1"))[0] == [link("A", "C", label="P1")]
    assert len(after(f"{NAMED}1,B,C,9,51", link("A", "B", label="1"))[0]) == 2


def test_renumbered_rows_keep_their_fittings():
    old = link("A", "B", label="1", fittings=[ELBOWS]), link("B", "C", label="2")
    links, _said = after(f"{NAMED}1,T,A,9,51\n2,A,B,9,51\n3,B,C,9,51", *old)
    assert links == [old[0] | {"label": "2"}, old[1] | {"label": "3"}, link("T", "A", label="1")]


def test_a_blank_cell_clears_and_a_column_of_fittings_replaces_only_its_own():
    case = {"nodes": [{"id": "A", "draw": "2 L/s", "minimum_pressure": "7 m", "elevation": "1 m"}]}
    reply = pasted("Node,Elevation (m),Demand (L/s)\nA,3,", case)
    assert reply["case"]["nodes"] == [{"id": "A", "minimum_pressure": "7 m", "elevation": "3 m"}]
    assert "A blank cell in the table cleared an earlier value for A." in reply["notes"]
    links, _said = after("From,To,Sum K\nA,B,3", link("A", "B", fittings=[{"k": "2"}, ELBOWS]))
    assert links == [link("A", "B", fittings=[ELBOWS, {"k": "3"}])]


@pytest.mark.parametrize(
    ("old", "text", "new"),
    [
        ({"series": "steel-sch40", "nominal": "2 in"}, "Diameter (mm)\nA,B,41", {"diameter": "41 mm"}),
        ({"material": "cast iron", "c": "80"}, "Material\nA,B,PVC", {"material": "PVC"}),
    ],
)
def test_a_new_value_is_not_overruled_by_an_old_one(old, text, new):
    ends = {"from": "A", "to": "B"}
    links, said = after(f"From,To,{text}", ends | old)
    assert links == [ends | new]
    assert said.endswith(
        ("replacing a nominal size: A–B.", "the table's values determine their friction: A–B.")
    )


def test_an_example_gives_way_to_files_and_the_users_rows_do_not():
    case = {
        "title": "Loops",
        "temperature": "9 C",
        "form": "epanet",
        "nodes": [{"id": "A"}],
        "links": [link("A", "B")],
    }
    assert opened(f"{HEAD}A,C,9,51", case=case, of_example=["kind", "title", "form"])["case"] == {
        **{"kind": "system", "temperature": "9 C", "units": "si", "decimal": ".", "links": [link("A", "C")]}
    }
    assert len(opened(f"{HEAD}X,Y,9,51", case=case)["case"]["links"]) == 2


def test_any_table_pasted_twice_changes_nothing_and_loses_no_row():
    chance = random.Random(9)

    def table():
        labels, sizes = ["", "", "1", "2", "P1", "P2"], [("9", "41"), ("9", "51"), ("20", "41"), ("20", "")]
        rows = [
            [chance.choice(labels), *chance.sample("ABCD", 2), *chance.choice(sizes)]
            for _row in range(chance.randint(1, 7))
        ]
        skipped = chance.randint(0, 1)
        return "\n".join(",".join(row[skipped:]) for row in [NAMED.strip().split(","), *rows]), len(rows)

    for _trial in range(150):
        (first, old_count), (second, new_count) = table(), table()
        once = pasted(second, pasted(first)["case"])["case"]
        assert max(old_count, new_count) <= len(once["links"]) <= old_count + new_count
        assert pasted(second, once)["case"] == once, (first, second)
