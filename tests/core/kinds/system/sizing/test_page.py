"""The page's side: a search in short steps, and Choose sizes."""

import pytest

import headloss
from headloss.kinds.system import desk
from tests.core.kinds.system.sizing.mains import ask, main, pumped
from tests.core.kinds.system.sizing.test_any_system import two_loops


@pytest.fixture(autouse=True)
def one_step_at_a_time(monkeypatch):
    monkeypatch.setattr(desk, "_FIRST_SECONDS", -1)
    monkeypatch.setattr(desk, "_LATER_SECONDS", -1)
    monkeypatch.setattr(desk.DESK, "_works", [])


def answered(case):
    while (answer := ask("answer", case=case, charts={"sizes": {}, "pipe-list": {}}, whole=True))[
        "status"
    ] == "partial":
        assert answer["report"]["headway"]
        assert (answer["result"]["passes"], answer["report"]["headline"], answer["charts"]["pipe-list"]) == (
            None,
            [],
            None,
        )
        while (headway := ask("advance", case=case))["done"] < headway["total"]:
            pass
    return answer


def proposed(case, links=()):
    while "headway" in (proposal := ask("sizes", case=case, links=links)):
        pass
    return proposal


def test_a_search_in_steps_gives_what_the_library_does_and_nothing_before_that():
    answer, expected = answered(two_loops()), headloss.solve(two_loops()).to_dict()
    assert answer["result"] == expected
    assert (
        answer["report"]["computed"]["links[0].diameter"]
        == answer["charts"]["sizes"]["rows"][0]["cells"][1]["text"]
    )


def test_a_fault_that_the_search_finds_is_told_each_time_that_it_is_asked():
    case = pumped()
    case["links"][1]["pump"]["head"] = "50 m"
    for _time in range(2):
        assert ask("answer", case=case, charts={})["errors"][0]["field"] == "energy"


def test_it_gives_the_cost_of_passing_by_both_and_what_changes():
    case = main({"diameter": "80 mm", "roughness": "3 mm"})
    by_method, by_both = proposed(case, [0])["designs"]
    assert [design["figures"][0]["si"] for design in (by_method, by_both)] == [5000, 8000]
    assert by_both["findings"][0].startswith("Cost of the pipes sized: +60 % compared with")
    assert [cell["text"] for cell in by_method["changes"]["rows"][0]["cells"][:3]] == [
        "Tank–Tap",
        "80 mm bore",
        "63 mm bore",
    ]
    assert by_both["changes"]["rows"] == []
    assert by_method["case"] == case | {"links": [case["links"][0] | {"diameter": "63 mm"}]}


def test_a_design_that_passes_by_both_anyway_is_the_only_one():
    (design,) = proposed(main())["designs"]
    assert "pass by Darcy-Weisbach too" in design["findings"][1]


def test_the_case_that_is_accepted_has_the_same_pressures_and_cost():
    case = main({"profile": [["100 m", "30 m"], ["700 m", "15 m"]], "label": "Main"}, split=True)
    sized, accepted = headloss.solve(case), headloss.solve(proposed(case)["designs"][0]["case"])
    assert [node.id for node in accepted.nodes] == ["Tank", "Tap", "Joint 1"]
    # The joint is on the line from 30 m at 100 m to 15 m at 700 m.
    cut = sized.links[0].segments[0].length
    assert accepted.nodes[2].elevation == pytest.approx(30 - 15 * (cut - 100) / 600, abs=0.01)
    assert accepted.nodes[1].pressure == sized.nodes[1].pressure
    assert accepted.pipe_list.cost == pytest.approx(sized.cost)


def test_a_size_that_was_picked_from_another_series_gives_way():
    case = main(
        {"diameter": None, "series": "steel sch 40", "nominal": "4"}, sizes=None, series="PE100 SDR 17"
    )
    (link,) = proposed(case, [0])["designs"][0]["case"]["links"]
    assert (link["series"], link["nominal"]) == ("pe100-sdr17", "63")


def test_the_old_pipes_material_and_rating_go_with_it():
    old = {"diameter": "63 mm", "c": None, "material": "pvc", "rating": "16 bar"}
    design = proposed(main(old, sizes=None, series="steel sch 40"), [0])["designs"][0]
    assert not design["case"]["links"][0].keys() & {"material", "rating"}
    assert sum("is cleared" in each for each in design["findings"]) == 2


def test_a_second_split_names_its_joint_afresh():
    accepted = proposed(main(split=True))["designs"][0]["case"]
    accepted["nodes"][1]["draw"] = "1.9 L/s"
    again = proposed(accepted, [0, 1])["designs"][0]
    assert [node["id"] for node in again["case"]["nodes"]] == ["Tank", "Tap", "Joint 1", "Joint 2"]
    assert any("two links with a node between them" in each for each in again["findings"])


@pytest.mark.parametrize(
    ("case", "links", "field"),
    [
        (main(sizes=None), [0], "series"),
        (main(sizes=[{"diameter": "50 mm", "price": "3"}]), [0], "sizes[0].price"),
        (main({"diameter": "63 mm"}), [], None),
    ],
)
def test_what_keeps_it_from_starting_is_said(case, links, field):
    proposal = proposed(case, links)
    assert proposal["problem"]
    assert proposal.get("field") == field


def test_with_no_sizes_that_pass_there_is_nothing_to_accept():
    (design,) = proposed(main(max_velocity="0.1 m/s"))["designs"]
    assert "case" not in design
    assert "over the limit" in design["findings"][0]
