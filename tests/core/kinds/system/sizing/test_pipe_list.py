"""The list to buy, which every system has."""

import pytest

import headloss
from tests.core.kinds.system.sizing.mains import SIZES, codes, main

ELBOWS = {"type": "elbow-90", "count": 3}


def rows(case):
    return [[cell["text"] for cell in row["cells"]] for row in headloss.chart("pipe-list", case)["rows"]]


def test_it_adds_up_each_pipe_and_counts_each_fitting_by_its_size():
    links = [
        {"diameter": "50 mm", "fittings": [ELBOWS, {"k": 2}]},
        {"diameter": "80 mm", "length": "250 m", "fittings": [ELBOWS], "one_way": True},
        {"diameter": "50 mm", "length": "0.5 km", "fittings": [ELBOWS, {"equivalent_length": "5 %"}]},
    ]
    result = headloss.solve(main(*links))
    listed = result.pipe_list
    assert [(pipe.diameter, pipe.length, pipe.cost) for pipe in listed.pipes] == [
        (0.08, 250, 2000),
        (0.05, 1500, 4500),
    ]
    assert [(each.size, each.count) for each in listed.fittings] == [
        ("50 mm bore", 6),
        ("50 mm bore", 1),
        ("80 mm bore", 3),
        ("80 mm bore", 1),
    ]
    assert (listed.cost, result.cost, result.is_optimum) == (6500, None, None)


def test_a_pipe_that_the_price_list_lacks_leaves_no_total():
    case = main({"diameter": "63 mm"}, {"diameter": "70 mm"})
    assert headloss.solve(case).pipe_list.cost is None
    assert "no total cost" in headloss.chart("pipe-list", case)["caption"]


def test_a_pipe_that_is_laid_already_costs_nothing_and_neither_do_its_fittings():
    case = main({"diameter": "63 mm"}, {"diameter": "70 mm", "existing": True, "fittings": [ELBOWS]})
    assert [row[:3] for row in rows(case)] == [
        ["63 mm bore", "1000", "5.00"],
        ["Existing: 70 mm bore", "1000", ""],
    ]
    assert headloss.solve(case).pipe_list.cost == 5000


def test_a_named_pipes_price_is_not_that_of_another_series_with_the_same_bore():
    case = main({"diameter": "2 in PVC sch 40"}, sizes=[{"diameter": "2 in steel sch 40", "price": "9 /m"}])
    assert headloss.solve(case).pipe_list.cost is None


def test_prices_keep_their_currency_and_their_length():
    case = main(
        {"diameter": "2 in", "length": "100 ft"},
        sizes=[{"diameter": "2 in", "price": "$18 per 20 ft"}],
        units="us",
    )
    assert headloss.solve(case).pipe_list.cost == pytest.approx(90)
    assert headloss.chart("pipe-list", case)["columns"] == ["Item", "Length (ft)", "Price ($/ft)", "Cost ($)"]
    assert rows(case) == [["2 in bore", "100", "0.90", "90.00"]]


def test_settings_that_wait_for_a_question_mark_are_mentioned():
    assert "nothing-to-size" in codes(headloss.solve(main({"diameter": "63 mm"}, split=True)))
    assert "nothing-to-size" not in codes(headloss.solve(main({"optional": True}, split=True, sizes=SIZES)))
