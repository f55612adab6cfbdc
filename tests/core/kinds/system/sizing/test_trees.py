"""A tree's least cost is that of scipy's mixed-integer solver."""

import pytest

import headloss
from headloss.kinds.system.sizing import search, splitting
from tests.core.kinds.system.sizing.random_trees import FEATURES, least_cost, random_tree
from tests.core.quick import examples


def total(result):
    return result.life_cost or result.cost


def assert_is_least(case):
    """A split is rounded to a tenth of a metre, and over a profile it is on the safe side."""
    result, least = headloss.solve(case), least_cost(case)
    if least is None:
        assert (result.status, result.passes) == ("no-solution", False)
        return result
    assert result.passes
    assert result.darcy_passes or "size_by" not in case
    # scipy's model has each size rated for the whole pipe, which a change of class part of the way down beats.
    changes_class = "split" in case and "SDR" in case["sizes"][0]["diameter"] and not result.is_optimum
    over = 1e-3 if "split" in case else 1e-5
    assert total(result) / least - 1 < (over if result.is_optimum else 5e-3)
    assert total(result) / least - 1 > -1e-5 or changes_class
    return result


@pytest.mark.parametrize("seed", range(examples(150)))
def test_a_tree_with_any_mix_of_features_costs_what_scipy_finds(seed):
    assert_is_least(random_tree(seed))


@pytest.mark.parametrize("feature", [None, *FEATURES])
def test_with_each_feature_alone_it_is_known_to_be_the_optimum(feature):
    for seed in range(4):
        result = assert_is_least(random_tree(seed, 12, [feature] if feature else []))
        assert result.is_optimum or result.status == "no-solution"


@pytest.mark.parametrize("seed", [15, 126, 296])
def test_rounding_drops_no_way_that_uses_all_the_head_there_is(seed):
    assert_is_least(random_tree(seed))


def test_a_class_that_a_pump_calls_for_is_tried_with_split_pipes_too():
    assert_is_least(random_tree(539))


@pytest.mark.parametrize("features", [[], ["both"], ["scenarios"], ["both", "split"]])
def test_a_tree_that_is_too_large_to_prove_comes_near_and_does_not_claim_more(features, monkeypatch):
    monkeypatch.setattr(search, "_TREE_EFFORT", 300)
    monkeypatch.setattr(splitting, "_STEPS", 300)
    case = random_tree(5, 30, features, reach=3)
    result = headloss.solve(case)
    assert (result.passes, result.is_optimum) == (True, False)
    assert "best that the search found" in result.message
    assert 1 - 1e-5 < result.cost / least_cost(case) < 1.02


def test_the_order_of_the_rows_changes_no_cost():
    case = random_tree(3, 15, ["velocity", "valves"])
    backwards = case | {name: case[name][::-1] for name in ("nodes", "links", "sizes")}
    assert headloss.solve(backwards).cost == pytest.approx(headloss.solve(case).cost)
