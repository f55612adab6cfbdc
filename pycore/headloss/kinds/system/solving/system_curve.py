"""The system curve at a pump: the head that the rest of the system needs from it, at each flow."""

from dataclasses import dataclass

from headloss.errors import NoSolutionError
from headloss.kinds.piping.state import State
from headloss.kinds.system.solving.network import ModelNetwork
from headloss.physics.laws import LinkLaw

_POINTS = 13
_STEEPNESS = 300
"""How many times the pump's head the stand-in's falls, over the range of flows."""


@dataclass(frozen=True, slots=True)
class _NearlyFixedFlow(LinkLaw):
    """A stand-in for the pump, whose curve is a steep straight line. A fixed flow might have nowhere to go."""

    is_one_way = True

    flow: float
    head: float
    slope: float

    def loss(self, flow: float) -> float:
        return self.slope * (flow - self.flow) - self.head

    @property
    def usual_flow(self) -> float:
        return self.head / self.slope * _STEEPNESS

    @property
    def opening_head(self) -> float:
        return self.loss(0.0)


def system_curve(state: State, pump: int) -> list[tuple[float, float]]:
    """Flows and heads. Where fixed demands settle the flow, there is only the duty point."""
    link, duty = state.model.links[pump], state.flows[pump]
    law, fall = link.element.law, state.links[pump].fall
    if link.is_closed or fall is None:
        return []
    head = max(-law.opening_head, abs(fall), 1.0)
    furthest = 1.5 * duty or law.usual_flow
    points = [(duty, -fall)]
    network = ModelNetwork(state.model)
    for step in range(_POINTS):
        network.set_law(
            pump, _NearlyFixedFlow(furthest * step / (_POINTS - 1), head, _STEEPNESS * head / furthest)
        )
        try:
            balance = network.solve()
        except NoSolutionError:
            break
        start, end = balance.grades[link.start], balance.grades[link.end]
        is_duty = abs(balance.flows[pump] - duty) < furthest / 1000
        if start is not None and end is not None and not is_duty and -head < end - start < 3 * head:
            points.append((balance.flows[pump], end - start))
    return sorted(points)
