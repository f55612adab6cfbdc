"""Loss coefficients that depend on the bore, by Crane's Technical Paper 410."""

from math import log10, radians, sin, sqrt

from headloss.physics.constants import GPM, GRAVITY, PSI

CLEAN_STEEL = 0.046e-3
# The head that a valve of Kv or Cv 1 loses, over the square of the flow. Both are rated with cold water.
KV_RESISTANCE = 1e5 / (1000 * GRAVITY) * 3600**2
CV_RESISTANCE = PSI / (1000 * GRAVITY) / GPM**2


def fully_rough_factor(diameter: float) -> float:
    """f_T, of clean steel.

    >>> round(fully_rough_factor(0.1023), 4)
    0.0163
    """
    return 0.25 / log10(CLEAN_STEEL / (3.7 * diameter)) ** 2


def reducer_k(smaller: float, larger: float, angle: float) -> float:
    """On the smaller pipe's velocity. The angle is the whole cone's, in degrees."""
    taper = sin(radians(angle / 2))
    return max(0, 1 - (smaller / larger) ** 2) * (0.8 * taper if angle <= 45 else 0.5 * sqrt(taper))


def enlargement_k(smaller: float, larger: float, angle: float) -> float:
    return max(0, 1 - (smaller / larger) ** 2) ** 2 * (2.6 * sin(radians(angle / 2)) if angle <= 45 else 1)
