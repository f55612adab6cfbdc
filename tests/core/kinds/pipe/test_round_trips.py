"""Solving for any unknown returns the value that the case started from."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import headloss
from tests.core.kinds.pipe.strategies import EQUATIONS, between, pipes, wall_of
from tests.core.quick import examples

GIVENS = [
    ("flow", "diameter", "wall"),
    ("flow", "velocity", "wall"),
    ("flow", "diameter", "head_loss"),
    ("flow", "velocity", "head_loss"),
    ("velocity", "diameter", "head_loss"),
    ("flow", "wall", "head_loss"),
    ("velocity", "wall", "head_loss"),
    ("diameter", "wall", "head_loss"),
]


@pytest.mark.parametrize("equation", EQUATIONS, ids=str)
@settings(max_examples=examples(150))
@given(data=st.data())
def test_any_three_give_the_rest(equation, data):
    pipe = data.draw(pipes(equation))
    wall, start = wall_of(equation), headloss.pipe(**pipe)
    options = {**equation, "length": pipe["length"], "temperature": pipe["temperature"]}
    for givens in GIVENS:
        names = [wall if name == "wall" else name for name in givens]
        result = headloss.pipe(**options, **{name: getattr(start, name) for name in names})
        if result.status == "no-solution":
            assert wall == "roughness"
            undetermined = "laminar, so" if wall not in names else "More than one size"
            assert undetermined in result.message
            assert start.reynolds <= 2000.001 if wall not in names else 900 < start.reynolds < 6000
            continue
        for name in ("flow", "velocity", "diameter", "slope", "head_loss"):
            assert getattr(result, name) == pytest.approx(getattr(start, name), rel=1e-9, abs=0), (
                givens,
                name,
            )
        assert getattr(result, wall) == pytest.approx(pipe[wall], rel=1e-6, abs=1e-11)


def test_a_rough_pipe_in_transition_has_several_sizes_for_one_velocity():
    options = {"method": "darcy-weisbach", "velocity": 0.1, "roughness": 0.004}
    small, middle, large = (headloss.pipe(**options, diameter=bore).slope for bore in (0.02, 0.03, 0.06))
    assert small < middle > large
    assert headloss.pipe(**options, slope=(small + middle) / 2).status == "no-solution"


EXTREMES = {
    "flow": between(1e-15, 1e6),
    "velocity": between(1e-15, 1e4),
    "diameter": between(1e-4, 20),
    "area": between(1e-15, 1e4),
    "perimeter": between(1e-15, 1e4),
    "hydraulic_radius": between(2.5e-5, 5),
    "c": between(1, 1000),
    "cr": between(0.01, 10),
    "roughness": between(1e-15, 1),
    "length": between(1e-15, 1e8),
    "head_loss": between(1e-15, 1e12),
    "slope": between(1e-15, 1e12),
    "viscosity": between(1e-9, 1e3),
    "density": between(10, 25000),
    "reference_velocity": between(1e-3, 100),
}


@pytest.mark.parametrize("givens", GIVENS, ids="+".join)
@settings(max_examples=examples(150))
@given(data=st.data(), equation=st.sampled_from(EQUATIONS))
def test_no_mix_of_extreme_values_crashes_or_gives_nan(givens, data, equation):
    names = [wall_of(equation) if name == "wall" else name for name in givens]
    names += ["length", *data.draw(st.lists(st.sampled_from(list(EXTREMES)), max_size=2))]
    case = {name: data.draw(EXTREMES[name] | EXTREMES[name] | st.just(0.0)) for name in names}
    try:
        result = headloss.pipe(**equation, **case)
    except headloss.InputError as error:
        blamed = error.field
    else:
        blamed = None
        assert result.message
        json.dumps(result.to_dict(), allow_nan=False)
    assert blamed in (None, "density", *names)
