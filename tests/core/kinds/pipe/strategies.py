"""Random pipes for property tests."""

from math import exp, log

from hypothesis import strategies as st

from headloss.physics.hazen_williams import FORMS

WALLS = {"hazen-williams": "c", "darcy-weisbach": "roughness", "modified-hazen-williams": "cr"}
EQUATIONS = [{"form": form} for form in FORMS] + [{"method": method} for method in list(WALLS)[1:]]


def between(low, high):
    """Spread evenly over the orders of magnitude."""
    return st.floats(log(low), log(high)).map(exp)


def wall_of(options):
    return WALLS[options.get("method", "hazen-williams")]


@st.composite
def pipes(draw, equation):
    """Keywords that give velocity, size and wall, from laminar flow to fully rough."""
    diameter = draw(between(0.005, 5))
    walls = {
        "c": between(50, 160),
        "cr": between(0.4, 1),
        "roughness": st.just(0.0) | between(1e-6 * diameter, 0.1 * diameter),
    }
    return {
        **equation,
        "velocity": draw(between(0.005, 15)),
        "diameter": diameter,
        wall_of(equation): draw(walls[wall_of(equation)]),
        "length": draw(between(1, 1e4)),
        "temperature": draw(st.floats(0, 100)),
    }
