"""The result of a `system` case. Numbers are in SI, and None where unknown."""

import re
from dataclasses import dataclass, field
from typing import Annotated

from headloss.cases.result import Flow, Length, Notice, Number, Power, Pressure, Result, Status, Velocity
from headloss.kinds.piping.element import ValveState


@dataclass(frozen=True, kw_only=True)
class NodeResult:
    id: str
    elevation: Length | None
    grade: Length | None
    pressure: Pressure | None
    draw: Flow
    discharge: Flow
    """From its sprinkler."""
    inflow: Flow
    """What a known head or a supply gives here. It is negative into a tank."""
    minimum_pressure: Pressure | None
    """That meets both of its minimums."""
    darcy_pressure: Pressure | None
    static_pressure: Pressure | None = None
    """With nothing flowing, pumps at shut-off and no fixed losses."""
    maximum_pressure: Pressure | None = None


@dataclass(frozen=True, kw_only=True)
class OutletsResult:
    """Of one lateral's outlets, or of all that are not shut off."""

    count: int
    total_flow: Flow
    lowest_flow: Flow
    highest_flow: Flow
    variation: Number
    """The range of the flows, over the highest."""
    lowest_pressure: Pressure | None
    highest_pressure: Pressure | None


@dataclass(frozen=True, kw_only=True)
class Segment:
    diameter: Length
    length: Length
    pipe: str | None


@dataclass(frozen=True, kw_only=True)
class LinkResult:
    from_: str
    to: str
    flow: Flow
    """Negative if it runs backwards. The velocity and the loss have no sign. A lateral's is what enters it."""
    velocity: Velocity | None
    head_loss: Length
    darcy_flow: Flow | None
    pump_head: Length | None = None
    shaft_power: Power | None = None
    npsh_available: Length | None = None
    rating: Pressure | None = None
    wave_speed: Velocity | None = None
    surge: Pressure | None = None
    """The rise from a sudden stop."""
    state: ValveState | None = None
    outlets: OutletsResult | None = None
    lowest_pressure: Pressure | None = None
    highest_pressure: Pressure | None = None
    """While it flows: at its ends, its outlets and the points of its profile."""
    diameter: Length | None = None
    """A pipe's bore. None if it is left out."""
    pipe: str | None = None
    """Its name in the catalogue."""
    segments: list[Segment] | None = None
    """From its start, if it has been given two sizes."""


@dataclass(frozen=True, kw_only=True)
class ListedPipe:
    name: str
    diameter: Length
    length: Length
    price: Annotated[float, "1/m"] | None
    cost: Number | None
    existing: bool
    """Whether it is laid already, and so costs nothing."""


@dataclass(frozen=True, kw_only=True)
class ListedFitting:
    name: str
    size: str | None
    count: Annotated[int, ""]


@dataclass(frozen=True, kw_only=True)
class PipeList:
    pipes: list[ListedPipe]
    fittings: list[ListedFitting]
    """With the pumps, valves and emitters."""
    cost: Number | None
    """None unless every pipe has a price."""


@dataclass(frozen=True, kw_only=True)
class SystemComparison:
    darcy_unknown: float | None
    darcy_total_flow: Flow | None
    darcy_supply_margin: Pressure | None
    """These three are of the whole system, solved again."""
    error: Number | None
    """Of Hazen-Williams' losses at its own flows, each weighted by its flow."""
    error_low: Number | None
    error_high: Number | None
    message: str = ""
    """Why Darcy-Weisbach has no answer."""


@dataclass(frozen=True, kw_only=True)
class HydrantOfFire:
    id: str
    pressure: Pressure | None
    """While the fire flow is drawn at it."""
    passes: bool
    darcy_passes: bool | None
    unknown: float | None
    available_flow: Flow | None
    """The most that keeps every minimum. None if nothing limits it."""
    limited_by: str | None


@dataclass(frozen=True, kw_only=True)
class ScenarioResult:
    """Its figures mean what the top level's do. With a fire they are those of its governing hydrant."""

    name: str
    status: Status
    message: str
    warnings: list[Notice]
    passes: bool
    darcy_passes: bool | None
    unknown: float | None
    unknown_field: str | None
    total_flow: Flow | None
    governing: str | None
    supply_margin: Pressure | None
    outlets: OutletsResult | None
    idle: list[str]
    """The nodes that its shut links cut off."""
    governing_hydrant: str | None
    hydrants: list[HydrantOfFire]
    nodes: list[NodeResult]
    links: list[LinkResult]


@dataclass(frozen=True, kw_only=True)
class SystemResult(Result):
    """With scenarios, `passes`, `darcy_passes` and the warnings are of all, and the rest of the one that governs."""

    kind: str = "system"
    method: str = "hazen-williams"
    passes: bool | None = None
    """Whether the design passes its checks. None while the case is incomplete."""
    darcy_passes: bool | None = None
    """The same by Darcy-Weisbach. None where there is no comparison."""
    unknown: float | None = None
    unknown_field: str | None = None
    total_flow: Flow | None = None
    governing: str | None = None
    """The node that set “?”, or else the one with the smallest margin over its minimum. A link goes by its ends."""
    supply_margin: Pressure | None = None
    nodes: list[NodeResult] = field(default_factory=list)
    links: list[LinkResult] = field(default_factory=list)
    comparison: SystemComparison | None = None
    outlets: OutletsResult | None = None
    governing_scenario: str | None = None
    scenarios: list[ScenarioResult] = field(default_factory=list)
    cost: Number | None = None
    """Of the pipes that were sized, in the currency of their prices."""
    life_cost: Number | None = None
    """With the present worth of the energy. If nothing was sized, the pipes are those of the list."""
    is_optimum: bool | None = None
    """Whether no other sizes can do better. If not, they are the best that were found."""
    pipe_list: PipeList | None = None

    def _unit_of(self, key: str) -> str:
        if key.endswith("count"):
            return ""
        in_scenario = re.match(r"scenarios\W(-?\d+)", key)
        place = self.scenarios[int(in_scenario[1])].unknown_field if in_scenario else self.unknown_field
        return "Pa" if (place or "").endswith("pressure") else "m"
