"""Each equation's best coefficient for measured slopes, by least squares in the logarithm of the slope."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import exp, fsum, log, sqrt

from headloss.physics.darcy import ROUGHEST, DarcyWeisbach
from headloss.physics.power_law import PowerLaw
from headloss.physics.roots import find_peak

Measured = Sequence[tuple[float, float]]
"""Velocities, each with its slope."""

_NEARLY_SMOOTH = 1e-7
_FINEST_GAUGE = 0.005
_TELLING_ODDS = 20
_LEAST_SPAN = 1.1


@dataclass(frozen=True, slots=True)
class Fitted:
    coefficient: float
    scatter: float
    """The root mean square of ln(measured / fitted)."""


def _fitted(law: PowerLaw | DarcyWeisbach, diameter: float, measured: Measured, coefficient: float) -> Fitted:
    squares = [log(slope / law.slope(velocity, diameter, coefficient)) ** 2 for velocity, slope in measured]
    return Fitted(coefficient, sqrt(fsum(squares) / len(squares)))


def fit_c(law: PowerLaw, diameter: float, measured: Measured) -> Fitted:
    """The logarithm of the slope is linear in ln C, so the best C is the geometric mean of each reading's."""
    logs = [log(law.coefficient(velocity, diameter, slope)) for velocity, slope in measured]
    return _fitted(law, diameter, measured, exp(fsum(logs) / len(logs)))


def fit_roughness(law: DarcyWeisbach, diameter: float, measured: Measured) -> Fitted:
    def at(place: float) -> Fitted:
        return _fitted(law, diameter, measured, max(0.0, diameter * (exp(place) - _NEARLY_SMOOTH)))

    best = at(find_peak(lambda place: -at(place).scatter, log(_NEARLY_SMOOTH), log(ROUGHEST)))
    return min(_fitted(law, diameter, measured, 0.0), best, key=lambda each: each.scatter)


def exponent(measured: Measured) -> float | None:
    """The n of loss ∝ flowⁿ, or None if the flows are too close together to show it.

    >>> round(exponent([(1, 0.01), (2, 0.04), (3, 0.09)]), 9)
    2.0
    """
    xs, ys = ([log(value) for value in column] for column in zip(*measured, strict=True))
    if max(xs) - min(xs) < log(_LEAST_SPAN):
        return None
    mean = fsum(xs) / len(xs)
    return fsum((x - mean) * y for x, y in zip(xs, ys, strict=True)) / fsum((x - mean) ** 2 for x in xs)


def fits_better(one: Fitted, other: Fitted, count: int) -> bool:
    """By the ratio of their likelihoods. Two readings leave nothing over from which to judge the noise."""
    ratio = max(other.scatter, _FINEST_GAUGE) / max(one.scatter, _FINEST_GAUGE)
    return count > 2 and (count - 1) * log(ratio) > log(_TELLING_ODDS)
