"""The result of a `pipeline` case. Numbers are in SI, and None where unknown."""

from dataclasses import dataclass, field

from headloss.cases.result import (
    Flow,
    Length,
    Number,
    Power,
    Pressure,
    Result,
    Velocity,
)


@dataclass(frozen=True, kw_only=True)
class BranchResult:
    flow: Flow
    velocity: Velocity
    """The highest in its pipes."""


@dataclass(frozen=True, kw_only=True)
class SectionResult:
    label: str | None
    flow: Flow
    velocity: Velocity | None
    """The highest in its pipes."""
    head_loss: Length
    elevation: Length
    pressure: Pressure | None
    grade: Length
    discharge: Flow
    """Drawn off or sprayed. Like the three before it, this is at the section's end."""
    branches: list[BranchResult] | None = None
    pump_head: Length | None = None
    water_power: Power | None = None
    shaft_power: Power | None = None
    npsh_available: Length | None = None
    static_pressure: Pressure | None = None
    """At its end, with the outlet shut, nothing drawn, pumps at shut-off and no fixed losses."""
    rating: Pressure | None = None
    """The lowest of its pipes'."""
    wave_speed: Velocity | None = None
    surge: Pressure | None = None
    """The rise from a sudden stop. Like the wave speed, it is the highest of its pipes'."""
    lowest_pressure: Pressure | None = None
    highest_pressure: Pressure | None = None
    """While it flows: at its ends, and at the points of its profile."""


@dataclass(frozen=True, kw_only=True)
class EquivalentPipe:
    """The one pipe that loses as much at the inlet's flow. `wall` is its C or roughness: that of the longest pipe."""

    diameter: Length
    length: Length
    wall: float


@dataclass(frozen=True, kw_only=True)
class StandardSize:
    series: str
    nominal: str
    diameter: Length


@dataclass(frozen=True, kw_only=True)
class Lateral:
    """Over the points that discharge. A spread is the range over the highest."""

    lowest_pressure: Pressure | None
    highest_pressure: Pressure | None
    pressure_spread: Number | None
    lowest_discharge: Flow
    highest_discharge: Flow
    discharge_spread: Number


@dataclass(frozen=True, kw_only=True)
class LineComparison:
    darcy_unknown: float | None
    """The whole line solved again. Where the unknown is C, this is the roughness."""
    darcy_head_loss: Length | None
    error: Number | None
    """Of Hazen-Williams' head loss, at its own flows."""
    error_low: Number | None
    error_high: Number | None
    """With every pipe at the roughest, and at the smoothest, that is credible."""
    message: str = ""
    """Why Darcy-Weisbach has no answer."""


@dataclass(frozen=True, kw_only=True)
class PipelineResult(Result):
    kind: str = "pipeline"
    method: str = "hazen-williams"
    passes: bool | None = None
    """Whether the design passes its checks. None while the case is incomplete."""
    darcy_passes: bool | None = None
    """The same by Darcy-Weisbach. None where there is no comparison."""
    unknown: float | None = None
    unknown_field: str | None = None
    """Where the first “?” is, such as `sections[1].diameter`."""
    flow: Flow | None = None
    inlet_flow: Flow | None = None
    inlet_pressure: Pressure | None = None
    outlet_pressure: Pressure | None = None
    head_loss: Length | None = None
    sections: list[SectionResult] = field(default_factory=list)
    next_size: StandardSize | None = None
    equivalent_pipe: EquivalentPipe | None = None
    lateral: Lateral | None = None
    comparison: LineComparison | None = None

    def _unit_of(self, key: str) -> str:
        if key == "equivalent_pipe.wall":
            return "m" if self.method == "darcy-weisbach" else ""
        name = (self.unknown_field or "").rpartition(".")[2]
        return {"flow": "m**3/s", "pressure": "Pa", "c": "" if key == "unknown" else "m"}.get(name, "m")
