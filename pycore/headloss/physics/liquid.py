"""Liquids, and water's properties from 0 to 100 °C at atmospheric pressure.

The polynomials, in t / 100 °C, are our least-squares fits to IAPWS-95 (density, vapour pressure) and
IAPWS 2008 (viscosity). Each is within 0.01 % of its source.
"""

from dataclasses import dataclass
from functools import lru_cache
from math import exp

from headloss.language import named
from headloss.physics.roots import invert

WATER_NAME = named("Water")

_DENSITY = (999.84606, 6.5600166, -87.506305, 81.80506, -72.654494, 40.168851, -9.8719472)
_LOG_VISCOSITY = (-6.3245834, -3.4820812, 3.5919377, -4.4488441, 4.9303412, -3.925901, 1.8861497, -0.4021217)
_LOG_VAPOUR_PRESSURE = (6.4154684, 7.2660694, -2.9877792, 1.1177051, -0.34806409, 0.063626077)
_HOT_LOG_VAPOUR_PRESSURE = (6.75338, 6.19328, -1.61739, 0.198369)


@dataclass(frozen=True, slots=True)
class Liquid:
    viscosity: float
    """Kinematic, m²/s."""
    density: float | None
    """kg/m³. Without it a head cannot become a pressure."""
    temperature: float | None = None
    """°C, unless the viscosity was given."""
    name: str = WATER_NAME
    id: str = "water"

    @property
    def is_water(self) -> bool:
        return self.temperature is not None and self.id in ("water", "pressurised-water")

    @property
    def vapour_pressure(self) -> float:
        """Absolute, in Pa. A solution has water's, which errs high, and an unknown liquid a full vacuum."""
        if self.temperature is None:
            return 0.0
        celsius = max(0, self.temperature)
        return exp(polynomial(_LOG_VAPOUR_PRESSURE if celsius <= 100 else _HOT_LOG_VAPOUR_PRESSURE, celsius))


def polynomial(coefficients: tuple[float, ...], celsius: float) -> float:
    total = 0.0
    for coefficient in reversed(coefficients):
        total = total * celsius / 100 + coefficient
    return total


def density_and_log_viscosity(celsius: float) -> tuple[float, float]:
    """Of water; the viscosity is dynamic. This is plain arithmetic, so an array passes through it too."""
    return polynomial(_DENSITY, celsius), polynomial(_LOG_VISCOSITY, celsius)


@lru_cache(maxsize=256)
def water(celsius: float) -> Liquid:
    """Water at this temperature.

    >>> round(water(20).density, 1), round(water(20).viscosity * 1e6, 3)
    (998.2, 1.003)
    """
    density, log_viscosity = density_and_log_viscosity(celsius)
    return Liquid(exp(log_viscosity) / density, density, celsius)


def viscosity_from_saybolt(seconds: float) -> float:
    """In m²/s, from Saybolt Universal Seconds at 100 °F, by ASTM D2161's equation. At 210 °F it is 0.7 % less.

    >>> round(1e6 * viscosity_from_saybolt(100), 1)
    20.5
    """

    def seconds_at(cst: float) -> float:
        return 4.6324 * cst + (1e5 + 3264 * cst) / (3930.2 + 262.7 * cst + 23.97 * cst**2 + 1.646 * cst**3)

    return 1e-6 * (invert(seconds_at, seconds, 1, 1e7) or 0)
