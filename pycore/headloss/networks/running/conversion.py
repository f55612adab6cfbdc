"""C to roughness and back, by EPANET's own two equations and constants. Arguments and results are in SI."""

from math import log10, pow

from headloss.physics import darcy
from headloss.physics.constants import FOOT
from headloss.physics.hazen_williams import FORMS

VISCOSITY = 1.1e-5 * FOOT**2
"""What a model's relative viscosity multiplies."""
LEAST_ROUGHNESS = 1e-15
"""EPANET refuses zero."""

_LAW = FORMS["epanet"].law(None)
_GRAVITY = 32.2 * FOOT


def _swamee_jain(reynolds: float, relative_roughness: float) -> float:
    return 0.25 / log10(relative_roughness / 3.7 + 5.74 / pow(reynolds, 0.9)) ** 2


def _turbulent(velocity: float, diameter: float, viscosity: float) -> float:
    """Only in turbulent flow does a loss say anything about the coefficient."""
    return max(velocity, darcy.TURBULENT_START * viscosity / diameter)


def roughness_from_c(c: float, diameter: float, velocity: float, viscosity: float) -> float:
    """
    >>> round(1000 * roughness_from_c(100, 0.2032, 1, VISCOSITY), 3)
    1.459
    """
    velocity = _turbulent(velocity, diameter, viscosity)
    factor = 2 * _GRAVITY * diameter * _LAW.slope(velocity, diameter, c) / velocity**2
    relative = 3.7 * (pow(10, -0.5 / factor**0.5) - 5.74 / pow(velocity * diameter / viscosity, 0.9))
    return max(LEAST_ROUGHNESS, relative * diameter)


def c_from_roughness(roughness: float, diameter: float, velocity: float, viscosity: float) -> float:
    velocity = _turbulent(velocity, diameter, viscosity)
    return _LAW.coefficient(velocity, diameter, slopes(1, roughness, diameter, velocity, viscosity)[1])


def slopes(
    c: float, roughness: float, diameter: float, velocity: float, viscosity: float
) -> tuple[float, float]:
    """By Hazen-Williams and by Darcy-Weisbach."""
    reynolds = velocity * diameter / viscosity
    factor = _swamee_jain(max(reynolds, darcy.TURBULENT_START), roughness / diameter)
    if reynolds <= darcy.LAMINAR_LIMIT:
        factor = darcy.laminar_factor(reynolds)
    elif reynolds < darcy.TURBULENT_START:
        factor = darcy.transitional_factor(reynolds, factor)
    return _LAW.slope(velocity, diameter, c), factor * velocity**2 / (2 * _GRAVITY * diameter)
