"""Darcy-Weisbach, with the friction factor from laminar flow to fully rough.

`headloss.arrays` calls the functions that are plain arithmetic with arrays.
"""

from dataclasses import dataclass
from math import log

from headloss.physics.constants import GRAVITY

LAMINAR_LIMIT = 2000.0
TURBULENT_START = 4000.0
LAST_LAMINAR_FACTOR = 64 / LAMINAR_LIMIT
ROUGHEST = 0.5
"""The relative roughness at which bumps from opposite walls would meet."""
MOODY_ROUGHEST = 0.05

_HALF_LN_10 = log(10) / 2
SMOOTH_SCALE = _HALF_LN_10 / 2.51
HALF_LN_10_SQUARED = _HALF_LN_10**2
_THIRD = 1 / 3


def colebrook(reynolds: float, relative_roughness: float) -> float:
    """The root of Colebrook-White, 1/√f = −2 log10(ε/(3.7 D) + 2.51/(Re √f)), for Re from 4000.

    With x = ln(10) / (2 √f) it reads x + ln(rough + x) = ln(scale). Two fourth-order steps
    from ln(scale) − 0.2 reach machine precision (Clamond 2009).

    >>> round(colebrook(1e5, 1e-3), 5)
    0.02217
    """
    scale = reynolds * SMOOTH_SCALE
    rough = relative_roughness * scale / 3.7
    x = log(scale) - 0.2
    # Written out twice, because a loop or a call would add a fifth to the time.
    inner = rough + x
    after = 1.0 + inner
    miss = (x + log(inner / scale)) / after
    x = x - (after + 0.5 * miss) * miss * inner / (after + miss * (1.0 + miss * _THIRD))
    inner = rough + x
    after = 1.0 + inner
    miss = (x + log(inner / scale)) / after
    x = x - (after + 0.5 * miss) * miss * inner / (after + miss * (1.0 + miss * _THIRD))
    return HALF_LN_10_SQUARED / (x * x)


def laminar_factor(reynolds: float) -> float:
    return 64 / reynolds


def transitional_factor(reynolds: float, first_turbulent_factor: float) -> float:
    share = (reynolds - LAMINAR_LIMIT) / (TURBULENT_START - LAMINAR_LIMIT)
    return LAST_LAMINAR_FACTOR * (1 - share) + share * first_turbulent_factor


def friction_factor(reynolds: float, relative_roughness: float) -> float:
    """Darcy's f: 64/Re to Re 2000, Colebrook-White from 4000, and a straight line between.

    The line keeps loss continuous and rising with flow, so inverse problems have an answer.

    >>> friction_factor(1000, 0.01)
    0.064
    """
    if reynolds >= TURBULENT_START:
        return colebrook(reynolds, relative_roughness)
    if reynolds <= LAMINAR_LIMIT:
        return laminar_factor(reynolds)
    return transitional_factor(reynolds, colebrook(TURBULENT_START, relative_roughness))


def roughness_for(friction_factor: float, reynolds: float) -> float:
    """Relative roughness at which Colebrook-White gives this friction factor.

    Negative when the factor is below a smooth pipe's. Turbulent flow only.

    >>> round(roughness_for(0.0222, 1e5), 4)
    0.001
    """
    root = friction_factor**0.5
    relative_roughness: float = 3.7 * (10.0 ** (-0.5 / root) - 2.51 / (reynolds * root))
    return relative_roughness


def implied_factor(slope: float, velocity: float, diameter: float) -> float:
    """The friction factor at which Darcy-Weisbach gives this slope: f = 2 g D S / V²."""
    return 2 * GRAVITY * diameter * slope / (velocity * velocity)


@dataclass(frozen=True, slots=True)
class GivenFactor:
    """Darcy-Weisbach as textbooks set it. The coefficient is f itself."""

    def slope(self, velocity: float, diameter: float, coefficient: float) -> float:
        return coefficient * velocity * velocity / (2 * GRAVITY * diameter)

    def coefficient(self, velocity: float, diameter: float, slope: float) -> float:
        return implied_factor(slope, velocity, diameter)


@dataclass(frozen=True, slots=True)
class DarcyWeisbach:
    """S = f V² / (2 g D), for a liquid of this kinematic viscosity. Its coefficient is the roughness."""

    viscosity: float

    def slope(self, velocity: float, diameter: float, coefficient: float) -> float:
        if velocity == 0:
            return 0.0
        factor = friction_factor(velocity * diameter / self.viscosity, coefficient / diameter)
        return factor * velocity * velocity / (2 * GRAVITY * diameter)
