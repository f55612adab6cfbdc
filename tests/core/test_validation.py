"""Each figure that docs/validation.md sums up, against its source."""

import pytest

from tests import validation


def test_each_worked_answer_is_reproduced():
    assert validation.differences(validation.worked_answers()) == pytest.approx([0] * 16, abs=0.25)


def test_each_roughness_of_lious_table_1_is_reproduced():
    """Set 15 is the furthest off."""
    differences = validation.differences(validation.table_1())
    assert differences.pop(14) == pytest.approx(0, abs=7.5)
    assert differences == pytest.approx([0] * 16, abs=4.5)


def test_our_answers_to_the_misprinted_problems_are_those_found_by_hand():
    velocity = 0.849 * 120 * (0.3175 / 4) ** 0.63 * 0.0175**0.54
    by_hand = [
        250 * 10.67 * 0.02**1.852 / (145**1.852 * 0.15**4.87),
        (4.5 / 300 * 130**1.852 * 0.2**4.87 / 10.67) ** (1 / 1.852),
        30 * (1 / (0.849 * 130 * (0.46 / 4) ** 0.63)) ** (1 / 0.54),
        2 * 9.80665 * 0.3175 * 0.0175 / velocity**2,
    ]
    assert [ours for *_problem, ours in validation.misprints()] == pytest.approx(by_hand, rel=1e-6)
    assert min(map(abs, validation.differences(validation.misprints()))) > 30
