"""A model as the network that the gradient method solves. Each outlet of a lateral is a node of that."""

from dataclasses import dataclass
from itertools import pairwise

from headloss.kinds.piping.model import Model, Node
from headloss.kinds.piping.pressures import Pressures
from headloss.kinds.piping.state import State
from headloss.physics.network import parts
from headloss.physics.network.assembly import Network
from headloss.physics.roots import net


@dataclass(frozen=True, kw_only=True)
class SystemState(State):
    flow_residual: float
    head_residual: float
    kept_from_vacuum: int | None
    """The place for whose sake “?” is higher than the minimums need."""


class ModelNetwork(Network):
    """The model's nodes and links come first, and keep their indices. A lateral's is that of its first stretch."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._outlet_nodes: dict[int, list[int]] = {}
        nodes = list(map(_node_in_si, model.nodes))
        links = [
            parts.Link(link.start, link.end, link.element.law, link.is_one_way, link.is_closed, link.name)
            for link in model.links
        ]
        for at in model.laterals:
            if not model.links[at].is_closed:
                self._add_outlets(at, nodes, links)
        super().__init__(nodes, links)

    def _add_outlets(self, at: int, nodes: list[parts.Node], links: list[parts.Link]) -> None:
        outlets, end = self._model.laterals[at], links[at].end
        offtakes, first = (outlets.offtake.law,), len(nodes)
        elevations = self._model.outlet_grounds[at].elevations[:-1]
        nodes += [
            parts.Node(links[at].name, elevation, None, 0.0, offtakes, None) for elevation in elevations
        ]
        nodes[end] = nodes[end]._replace(offtakes=nodes[end].offtakes + offtakes)
        stops = self._outlet_nodes[at] = [*range(first, len(nodes)), end]
        links[at] = links[at]._replace(end=stops[0], law=outlets.first)
        links += [parts.Link(start, stop, outlets.between, False, False) for start, stop in pairwise(stops)]

    def pressures(self) -> Pressures:
        """Sooner than `state`."""
        grades = self.grades()
        at_nodes = grades[: len(self._model.nodes)]
        return Pressures(model=self._model, grades=at_nodes, outlet_grades=self._outlet_grades(grades))

    def state(
        self, model: Model, value: float | None = None, kept_from_vacuum: int | None = None
    ) -> SystemState:
        """`model` has whatever was changed in the network, such as the value of “?”."""
        balance, count = self.solve(), len(model.nodes)
        grades, outlet_grades = balance.grades[:count], self._outlet_grades(balance.grades)
        state = SystemState(
            model=model,
            value=value,
            flows=balance.flows[: len(model.links)],
            grades=grades,
            outlet_grades=outlet_grades,
            heads=list(map(_pressure_head, model.nodes, grades)),
            outflows=[
                node.demand + node.discharge(grade) for node, grade in zip(model.nodes, grades, strict=True)
            ],
            inflows=balance.inflows[:count],
            flow_residual=balance.flow_residual,
            head_residual=balance.head_residual,
            is_set_by_minimums=value is not None,
            kept_from_vacuum=kept_from_vacuum,
        )
        for at, discharges in state.discharges.items():
            # A lateral's flow is what enters it, at whichever end takes in more.
            at_end = state.flows[at] - sum(discharges)
            if -at_end > state.flows[at]:
                state.flows[at] = at_end
        return state

    def _outlet_grades(self, grades: list[float | None]) -> dict[int, list[float]]:
        found = {}
        for at, nodes in self._outlet_nodes.items():
            known = [grade for node in nodes if (grade := grades[node]) is not None]
            if known:
                found[at] = known
        return found


def _node_in_si(node: Node) -> parts.Node:
    offtakes = (node.offtake.law,) if node.offtake else ()
    feed = node.feed.law if node.feed else None
    return parts.Node(node.id, node.level, node.fixed_pressure, node.demand, offtakes, feed)


def _pressure_head(node: Node, grade: float | None) -> float | None:
    if grade is None or node.elevation is None:
        return None
    return net(grade, -node.elevation)
