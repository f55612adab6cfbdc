"""Hydrant flow tests, by NFPA 291. Pressures are in Pa."""

from dataclasses import dataclass
from math import pow, sqrt

from headloss.language import _, pgettext
from headloss.physics.constants import GPM, INCH, PSI

RATING_PRESSURE = 20 * PSI
SMALL_DROP = 0.1
EXPONENT = 0.54
OUTLET_EDGES = {
    pgettext("edge of a hydrant's outlet", "Rounded"): 0.9,
    pgettext("edge of a hydrant's outlet", "Square"): 0.8,
    pgettext("edge of a hydrant's outlet", "Projects inward"): 0.7,
}
CLASSES = (("AA", _("blue"), 1500), ("A", _("green"), 1000), ("B", _("orange"), 500), ("C", _("red"), 0))
"""Each with its colour and its least flow in gpm."""

# For a pitot reading of 2, 3, … 7 psi.
_PUMPER = (0.97, 0.92, 0.89, 0.86, 0.84, 0.83)


def outlet_flow(pitot: float, diameter: float, coefficient: float) -> float:
    """Q = 29.84 c d² √p, in gpm, inches and psi.

    >>> round(outlet_flow(28 * PSI, 2.5 * INCH, 0.8) / GPM)
    789
    """
    return 29.84 * coefficient * (diameter / INCH) ** 2 * sqrt(pitot / PSI) * GPM


def pumper_factor(pitot: float) -> float:
    """Straight between the table's rows, and level beyond them."""
    place = min(max(pitot / PSI - 2, 0), len(_PUMPER) - 1)
    row = min(int(place), len(_PUMPER) - 2)
    return _PUMPER[row] + (place - row) * (_PUMPER[row + 1] - _PUMPER[row])


def flow_at(pressure: float, static: float, residual: float, test_flow: float) -> float:
    return test_flow * pow(max(0.0, static - pressure) / (static - residual), EXPONENT)


def pressure_at(flow: float, static: float, residual: float, test_flow: float) -> float:
    return static - (static - residual) * pow(flow / test_flow, 1 / EXPONENT)


@dataclass(frozen=True, slots=True)
class Supply:
    """Its pressures may be heads."""

    static: float
    residual: float
    test_flow: float

    def flow_at(self, pressure: float) -> float:
        return flow_at(pressure, self.static, self.residual, self.test_flow)

    def drop(self, flow: float) -> float:
        return (self.static - self.residual) * pow(flow / self.test_flow, 1 / EXPONENT)

    def pressure_at(self, flow: float) -> float:
        return self.static - self.drop(flow)


def class_of(rated_flow: float) -> tuple[str, str]:
    return next((name, colour) for name, colour, minimum in CLASSES if round(rated_flow / GPM, 6) >= minimum)
