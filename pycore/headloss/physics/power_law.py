"""Friction formulas in which the slope is a product of powers, as both Hazen-Williams formulas are."""

from dataclasses import dataclass
from math import pi, pow


@dataclass(frozen=True, slots=True)
class PowerLaw:
    """S = k (V / C)^n / D^m in SI. Its coefficient is C."""

    k: float
    n: float
    m: float

    @classmethod
    def from_flow_form(cls, k: float, n: float, m: float) -> "PowerLaw":
        """The law S = k (Q / C)^n / D^m of a round pipe, restated so that it serves any section."""
        return cls(k * pow(pi / 4, n), n, m - 2 * n)

    def slope(self, velocity: float, diameter: float, coefficient: float) -> float:
        return self.k * pow(velocity / coefficient, self.n) / pow(diameter, self.m)

    def coefficient(self, velocity: float, diameter: float, slope: float) -> float:
        return velocity * pow(self.k / (slope * pow(diameter, self.m)), 1 / self.n)

    def velocity(self, diameter: float, coefficient: float, slope: float) -> float:
        return coefficient * pow(slope * pow(diameter, self.m) / self.k, 1 / self.n)

    def diameter(self, flow: float, coefficient: float, slope: float) -> float:
        """Of a round pipe."""
        return pow(self.k * pow(4 * flow / (pi * coefficient), self.n) / slope, 1 / (self.m + 2 * self.n))
