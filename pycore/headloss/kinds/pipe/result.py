"""The result of a `pipe` case. Numbers are in SI, and None where unknown."""

from dataclasses import dataclass
from typing import Literal

from headloss.cases.result import (
    Area,
    Density,
    Flow,
    Length,
    Number,
    Pressure,
    Result,
    Temperature,
    Velocity,
    Viscosity,
)

RoughnessSource = Literal["given", "from-c", "smooth-limit", "material"]


@dataclass(frozen=True)
class TrustRange:
    """An end is None where the range runs on to the start of turbulence, or past 30 m/s."""

    low_velocity: Velocity | None
    high_velocity: Velocity | None
    low_flow: Flow | None
    high_flow: Flow | None


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """Darcy-Weisbach's view of a Hazen-Williams answer, at the same flow."""

    darcy_slope: Number
    darcy_head_loss: Length | None
    error: Number | None
    """A fraction, negative when Hazen-Williams gives too little loss. None with no flow."""
    error_low: Number | None
    error_high: Number | None
    """Its ends over the roughnesses that are credible. Both equal it where the roughness is known."""
    roughness: Length
    roughness_source: RoughnessSource
    reference_velocity: Velocity | None
    """Where the roughness was derived from C."""
    tolerance: Number
    trust_range: TrustRange | None
    """Where the error is within the tolerance, or None if nowhere in turbulent flow."""
    matching_c: Number | None
    """The C that would give Darcy-Weisbach's loss at this flow."""


@dataclass(frozen=True, kw_only=True)
class PipeResult(Result):
    kind: str = "pipe"
    method: str
    form: str | None = None
    flow: Flow | None = None
    velocity: Velocity | None = None
    diameter: Length | None = None
    """The bore, or for a section that is not round its hydraulic diameter."""
    hydraulic_radius: Length | None = None
    area: Area | None = None
    series: str | None = None
    nominal: str | None = None
    material: str | None = None
    c: Number | None = None
    roughness: Length | None = None
    cr: Number | None = None
    slope: Number | None = None
    length: Length | None = None
    head_loss: Length | None = None
    """Friction and fittings together."""
    friction_loss: Length | None = None
    fittings_loss: Length | None = None
    pressure_drop: Pressure | None = None
    rise: Length | None = None
    inlet_pressure: Pressure | None = None
    outlet_pressure: Pressure | None = None
    reynolds: Number | None = None
    friction_factor: Number | None = None
    """Darcy's; for the other methods, the one that their loss implies."""
    temperature: Temperature | None = None
    viscosity: Viscosity | None = None
    density: Density | None = None
    comparison: Comparison | None = None
