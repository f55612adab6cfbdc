"""Hazen-Williams in its published forms, which differ by 2 % in ordinary pipes and 5 % in the largest.

It holds for cold water in turbulent flow, in pipes over 50 mm, at velocities under 3 m/s.
"""

from dataclasses import dataclass
from math import pow

from headloss.language import named
from headloss.physics.constants import CUBIC_FOOT, FOOT, GPM, GRAVITY, INCH, PSI
from headloss.physics.power_law import PowerLaw

SMALL_PIPE = 0.05
HIGH_VELOCITY = 3.0
LOW_VELOCITY = 0.6
USUAL_TEMPERATURES = (4.0, 25.0)
USUAL_C = (40.0, 160.0)

# What one of each unit that a form is published in comes to, in SI.
_SI = {
    "m³/s": 1.0,
    "ft³/s": CUBIC_FOOT,
    "gpm": GPM,
    "m": 1.0,
    "ft": FOOT,
    "in": INCH,
    "m/m": 1.0,
    "ft/ft": 1.0,
    "ft/100 ft": 0.01,
    "psi/ft": PSI / FOOT,
}


@dataclass(frozen=True, slots=True)
class VelocityForm:
    """V = k C R^a S^b, in metres and seconds."""

    name: str
    k: float
    a: float
    b: float
    gives_pressure = False

    def law(self, density: float | None) -> PowerLaw:
        return PowerLaw(pow(pow(4, self.a) / self.k, 1 / self.b), 1 / self.b, self.a / self.b)


@dataclass(frozen=True, slots=True)
class FlowForm:
    """S = k (base Q / C)^n / D^m, in the units that it was published in."""

    name: str
    k: float
    n: float
    m: float
    flow_unit: str
    diameter_unit: str
    slope_unit: str
    base: float = 1.0

    @property
    def gives_pressure(self) -> bool:
        return self.slope_unit == "psi/ft"

    def law(self, density: float | None) -> PowerLaw:
        k = self.k * _SI[self.slope_unit] * pow(self.base / _SI[self.flow_unit], self.n)
        k *= pow(_SI[self.diameter_unit], self.m)
        if self.gives_pressure:
            assert density is not None
            k /= density * GRAVITY
        return PowerLaw.from_flow_form(k, self.n, self.m)


Form = VelocityForm | FlowForm

FORMS: dict[str, Form] = {
    "original": VelocityForm(named("Original (0.849 or 1.318)"), 0.849, 0.63, 0.54),
    "si": FlowForm(named("SI (10.67)"), 10.67, 1.852, 4.87, "m³/s", "m", "m/m"),
    "us": FlowForm(named("US (4.73)"), 4.73, 1.852, 4.87, "ft³/s", "ft", "ft/ft"),
    "epanet": FlowForm(named("EPANET (4.727)"), 4.727, 1.852, 4.871, "ft³/s", "ft", "ft/ft"),
    "nfpa13": FlowForm(named("NFPA 13 (4.52)"), 4.52, 1.85, 4.87, "gpm", "in", "psi/ft"),
    "per-100ft": FlowForm(
        named("Per 100 ft (0.2083)"), 0.2083, 1.852, 4.8655, "gpm", "in", "ft/100 ft", base=100
    ),
}
