"""The kinds of quantity that a field can hold, and the units offered for each."""

from dataclasses import dataclass, replace
from typing import Literal

from headloss.physics.constants import GRAVITY

System = Literal["us", "si"]


@dataclass(frozen=True, slots=True, eq=False)
class Dimension:
    id: str
    noun: str
    base: str
    """Its SI unit, in names that every pint registry knows."""
    us: tuple[str, ...]
    si: tuple[str, ...]
    """The units offered in each system, the default first."""
    example: str
    weighed: str | None = None
    """The SI unit of its twin that includes density: pressure for head, mass flow for flow."""
    weight: float = GRAVITY
    """twin = value × density × weight"""
    is_pressure: bool = False
    """Whether its own SI unit, which a keyword function's bare number is in, is the twin's."""

    @property
    def units(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.us + self.si))

    def units_in(self, system: System) -> tuple[str, ...]:
        return self.us if system == "us" else self.si


NUMBER = Dimension("number", "a plain number", "", ("",), ("",), "")
FRACTION = Dimension("fraction", "a percentage", "", ("%",), ("%",), "5 %")
FLOW = Dimension(
    "flow",
    "a flow",
    "m ** 3 / s",
    ("gpm", "cfs", "MGD", "gph", "igpm"),
    ("L/s", "L/min", "L/h", "m³/h", "m³/s", "m³/d", "ML/d"),
    "200 gpm or 12 L/s",
    weighed="kg / s",
    weight=1.0,
)
VELOCITY = Dimension("velocity", "a velocity", "m / s", ("ft/s",), ("m/s",), "5 ft/s or 1.5 m/s")
BORE = Dimension("bore", "a length", "m", ("in", "ft"), ("mm", "cm", "m"), "6 in or 150 mm")
DIAMETER = replace(BORE, id="diameter")
"""A pipe's own bore, which may be written as outside diameter × wall."""
LENGTH = Dimension("length", "a length", "m", ("ft", "mi", "in"), ("m", "km"), "500 ft or 150 m")
EQUIVALENT = replace(
    LENGTH, us=("ft", "in", "D", "%"), si=("m", "D", "%"), example="10 ft, 3 m, 30 D or 10 %"
)
"""A fitting's length, which may be in diameters or a share of the pipe's. An amount's unit says which."""
K_FACTOR = Dimension(
    "k-factor",
    "a K-factor",
    "m ** 3.5 / kg ** 0.5",
    ("gpm/√psi",),
    ("L/min/√bar", "L/min/√kPa", "L/h/√m"),
    "5.6 gpm/psi^0.5 or 80 L/min/bar^0.5",
)
AREA = Dimension("area", "an area", "m ** 2", ("ft²", "in²"), ("m²", "cm²", "mm²"), "20 ft² or 2 m²")
ROUGHNESS = Dimension(
    "roughness", "a length", "m", ("in", "ft", "mft"), ("mm", "µm", "m"), "0.01 in or 0.26 mm"
)
LOSS = Dimension(
    "loss",
    "a head or a pressure",
    "m",
    ("ft", "psi", "ftH2O", "inH2O"),
    ("m", "kPa", "bar", "mH2O", "kgf/cm²"),
    "20 psi or 14 m",
    weighed="kg / m / s ** 2",
)
PRESSURE = replace(
    LOSS,
    noun="a pressure or a head",
    us=("psi", "ft", "ftH2O", "inH2O"),
    si=("kPa", "m", "bar", "mH2O", "kgf/cm²"),
    example="60 psi or 400 kPa",
    is_pressure=True,
)
POWER = Dimension("power", "a power", "kg * m ** 2 / s ** 3", ("hp",), ("kW",), "10 hp or 7.5 kW")
SLOPE = Dimension(
    "slope",
    "a loss per length",
    "",
    ("ft/100 ft", "ft/1000 ft", "ft/ft", "psi/100 ft", "psi/1000 ft", "psi/ft", "%"),
    ("m/100 m", "m/km", "m/m", "kPa/m", "Pa/m", "bar/100 m", "%"),
    "2 psi/100 ft or 4 m/km",
    weighed="kg / m ** 2 / s ** 2",
)
TEMPERATURE = Dimension("temperature", "a temperature", "kelvin", ("°F",), ("°C", "K"), "60 °F or 15 °C")
VISCOSITY = Dimension(
    "viscosity",
    "a viscosity",
    "m ** 2 / s",
    ("cSt", "ft²/s", "cP"),
    ("cSt", "m²/s", "cP", "Pa·s"),
    "1.0 cSt or 1.0 cP",
    weighed="kg / m / s",
    weight=1.0,
)
DENSITY = Dimension(
    "density",
    "a density",
    "kg / m ** 3",
    ("lb/ft³", "lb/gal"),
    ("kg/m³", "g/cm³"),
    "62.3 lb/ft³ or 998 kg/m³",
)

DIMENSIONS = (FLOW, VELOCITY, LENGTH, AREA, LOSS, SLOPE, VISCOSITY, DENSITY)
"""For naming what was typed when it is not what the field takes."""
