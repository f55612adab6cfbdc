"""A solved system's lowest pressure, its highest velocity, and how evenly its outlets give."""

from collections.abc import Iterable
from typing import NamedTuple

from headloss.kinds.pipe.fields import FLOW
from headloss.kinds.piping.along import lowest
from headloss.kinds.piping.state import State
from headloss.kinds.piping.vacuum import TOLERANCE


class Spread(NamedTuple):
    """Of some outlets. Pressures are heads."""

    number: int
    total_flow: float
    lowest_flow: float
    highest_flow: float
    lowest_head: float
    highest_head: float

    @property
    def variation(self) -> float:
        return 1 - self.lowest_flow / self.highest_flow if self.highest_flow else 0.0


def lowest_pressure(state: State) -> tuple[float, int] | None:
    """With its place. A free surface does not count: a tank's, or a break-pressure tank's."""
    model = state.model
    vented = {link.end for link in model.links if link.element.symbol == "tank"}
    heads = [
        (head, at)
        for at, head in enumerate(state.heads)
        if head is not None
        and model.nodes[at].fixed_pressure is None
        and (at not in vented or head < -TOLERANCE)
    ]
    for at, along in state.along.items():
        length = model.pipework[at].length
        if points := [*along.outlets, *(each for each in along.profile if 0 < each.distance < length)]:
            heads.append((lowest(points).head, model.place_along(at)))
    return min(heads, default=None)


def highest_velocity(state: State) -> tuple[float, int] | None:
    """With its link."""
    links = zip(state.model.links, state.flows, strict=True)
    velocities = [link.element.velocity(flow) for link, flow in links]
    return max(((velocity, at) for at, velocity in enumerate(velocities) if velocity), default=None)


def outlet_flow_unit(state: State) -> str:
    """That which the first lateral's emitters are rated in, since a dripper gives far less than a main carries."""
    rated = next(iter(state.model.laterals.values())).offtake.flow_unit
    display = state.model.setting.display
    return rated if rated and rated in FLOW.dimension.units_in(display.system) else FLOW.unit(display)


def outlet_spread(state: State, laterals: Iterable[int] | None = None) -> Spread | None:
    """By default over the whole block. Laterals that are shut off have no part in it."""
    served = [at for at in (state.discharges if laterals is None else laterals) if at in state.discharges]
    flows = [flow for at in served for flow in state.discharges[at]]
    heads = [point.head for at in served for point in state.along[at].outlets]
    return Spread(len(flows), sum(flows), min(flows), max(flows), min(heads), max(heads)) if flows else None
