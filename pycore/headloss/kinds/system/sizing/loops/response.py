"""How a solved system answers a small change: its equations, made linear about that state and factored once."""

from collections.abc import Mapping

from headloss.kinds.piping.model import Link
from headloss.kinds.piping.state import State
from headloss.physics.laws import Holds
from headloss.physics.network.laplacian import elimination_order

EXPONENT = 1.85
"""Of a loss with its flow, nearly enough for any law."""
_SHUT, _STIFF = 1e-12, 1e3
"""Conductances, in m³/s for each metre."""
_TRICKLE = 1e-3
"""Of a link's usual flow. At none at all, its conductance would be boundless."""
_LATERAL_LOSS = 0.35
"""Of what it would lose if all its flow went right through (Christiansen's factor)."""
_NUDGE = 1e-3


def resistance(link: Link, flow: float) -> float:
    """r, such that near this flow it loses r Q^1.85 to friction."""
    law = link.element.law
    flow = max(abs(flow), _TRICKLE * law.usual_flow)
    share = _LATERAL_LOSS if link.element.outlets else 1.0
    power: float = flow**EXPONENT
    return share * (law.loss(flow) - law.opening_head) / power


class Response:
    def __init__(self, state: State, order: list[int] | None = None) -> None:
        model = state.model
        self.conductances = [self._conductance(state, at) for at in range(len(model.links))]
        self._count = len(model.nodes)
        pairs = [(link.start, link.end) for link in model.links]
        self.order = order or elimination_order(range(self._count), pairs)
        near: list[dict[int, float]] = [{} for _node in model.nodes]
        for (start, end), conductance in zip(pairs, self.conductances, strict=True):
            near[start][end] = near[end][start] = near[start].get(end, 0.0) + conductance
        grounded = _groundings(state)
        self._eliminated: list[tuple[int, float, list[tuple[int, float]]]] = []
        for node in self.order:
            star = near[node]
            total = grounded[node] + sum(star.values())
            shares = [(other, conductance / total) for other, conductance in star.items()]
            for other, share in shares:
                mesh = near[other]
                del mesh[node]
                grounded[other] += share * grounded[node]
                for third, onward in star.items():
                    if third != other:
                        mesh[third] = mesh.get(third, 0.0) + share * onward
            self._eliminated.append((node, total, shares))
        self._inverse = self._sparse_inverse()

    def rises(self, inflows: Mapping[int, float]) -> list[float]:
        """In each node's grade, if these flows were let in."""
        found = [0.0] * self._count
        for node, inflow in inflows.items():
            found[node] += inflow
        for node, _total, shares in self._eliminated:
            if inflow := found[node]:
                for other, share in shares:
                    found[other] += share * inflow
        for node, total, shares in reversed(self._eliminated):
            rise = found[node] / total
            for other, share in shares:
                rise += share * found[other]
            found[node] = rise
        return found

    def resistance_across(self, link: Link) -> float:
        """Of the whole system, between its ends."""
        inverse = self._inverse
        return (
            inverse[link.start][link.start] + inverse[link.end][link.end] - 2 * inverse[link.start][link.end]
        )

    def _sparse_inverse(self) -> list[dict[int, float]]:
        """Only between nodes that are joined (Takahashi, Fagan and Chen 1973)."""
        inverse: list[dict[int, float]] = [{} for _node in range(self._count)]
        for node, total, shares in reversed(self._eliminated):
            row, own = inverse[node], 1 / total
            for other, share in shares:
                known = inverse[other]
                row[other] = known[node] = sum([part * known[third] for third, part in shares])
                own += share * row[other]
            row[node] = own
        return inverse

    @staticmethod
    def _conductance(state: State, at: int) -> float:
        link, flow = state.model.links[at], abs(state.flows[at])
        law = link.element.law
        is_held = law.control and link.element.valve_state(state.links[at]) == "active"
        if link.is_closed or is_held or (not flow and (link.is_one_way or law.opening_head)):
            return _SHUT
        flow = max(flow, _TRICKLE * law.usual_flow)
        if link.element.pipework:
            gradient = EXPONENT * resistance(link, flow) * flow ** (EXPONENT - 1)
        else:
            gradient = (law.loss(flow * (1 + _NUDGE)) - law.loss(flow)) / (flow * _NUDGE)
        return float(1 / max(gradient, 1 / _STIFF))


def _groundings(state: State) -> list[float]:
    """What each node would lose to the outside for each metre that it rose."""
    model, grounded = state.model, []
    for at, node in enumerate(model.nodes):
        grade = state.grades[at]
        if grade is None or node.fixed_pressure is not None:
            grounded.append(_STIFF**2)
            continue
        total = _SHUT + (node.discharge(grade + _NUDGE) - node.discharge(grade)) / _NUDGE
        if node.feed:
            law = node.feed.law
            flow = max(abs(state.inflows[at]), _TRICKLE * law.usual_flow)
            total += flow * _NUDGE / (law.loss(flow * (1 + _NUDGE)) - law.loss(flow))
        grounded.append(total)
    for at, discharges in state.discharges.items():
        outlet, points = model.laterals[at].offtake.law, state.along[at].outlets
        more = sum(outlet.discharge(point.head + _NUDGE) for point in points) - sum(discharges)
        grounded[model.links[at].end] += more / _NUDGE
    for at, control in model.valves.items():
        link = model.links[at]
        if control.holds is not Holds.FLOW and link.element.valve_state(state.links[at]) == "active":
            grounded[control.held(link.start, link.end)] += _STIFF**2
    return grounded
