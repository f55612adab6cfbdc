"""A model solved, by either solver."""

from dataclasses import dataclass
from functools import cached_property

from headloss.kinds.piping.element import LinkState, NodeState
from headloss.kinds.piping.model import Link
from headloss.kinds.piping.pressures import Pressures
from headloss.physics.roots import net


@dataclass(frozen=True, kw_only=True)
class State(Pressures):
    value: float | None
    """That found for “?”, which the model has in its place. A pressure is a head."""
    flows: list[float]
    """In each link. The other lists are of the nodes."""
    heads: list[float | None]
    """Pressure heads. None where there is no grade, or no elevation."""
    outflows: list[float]
    """Each demand, with what the offtake lets out."""
    inflows: list[float]
    """What each source gives, its own node's outflow included. A tank that fills has a negative one."""
    is_set_by_minimums: bool = False
    """Whether the value is the least that meets them, which leaves one with no margin."""

    @property
    def total_flow(self) -> float:
        """All that leaves by demands, offtakes and outlets, or goes into tanks."""
        at_nodes = sum(max(0, each) for each in self.outflows) + sum(max(0, -each) for each in self.inflows)
        return at_nodes + sum(map(sum, self.discharges.values()))

    @property
    def shaft_power(self) -> float:
        """Of all the pumps that have an efficiency."""
        results = (self.model.links[at].element.results(self.links[at]) for at in self.model.pumps)
        return sum(each.get("shaft_power") or 0.0 for each in results)

    @cached_property
    def discharges(self) -> dict[int, list[float]]:
        """From each outlet of each lateral that a source reaches."""
        laws = {at: self.model.laterals[at].offtake.law for at in self.outlet_grades}
        return {
            at: [law.discharge(point.head) for point in self.along[at].outlets] for at, law in laws.items()
        }

    def heads_in(self, at: int) -> list[float]:
        """Every pressure head that is known in a link, its ends' included."""
        link = self.model.links[at]
        heads = [head for head in (self.heads[link.start], self.heads[link.end]) if head is not None]
        if at in self.along:
            heads += [point.head for point in self.along[at].points]
        return heads

    @cached_property
    def links(self) -> list[LinkState]:
        model = self.model
        return [
            LinkState(
                link.name,
                link.label,
                link.has_check_valve,
                link.is_closed,
                flow,
                self.heads[link.start],
                self.heads[link.end],
                self._fall(link),
                model.atmosphere,
                model.setting,
                0.0 if flow else self._idle_loss(link),
                self.along.get(at),
            )
            for at, (link, flow) in enumerate(zip(model.links, self.flows, strict=True))
        ]

    def _fall(self, link: Link) -> float | None:
        start, end = self.grades[link.start], self.grades[link.end]
        return None if start is None or end is None else net(start, -end)

    def _idle_loss(self, link: Link) -> float:
        fall = self._fall(link)
        if link.is_closed or link.element.law.opening_head <= 0 or fall is None:
            return 0.0
        # Against a check valve it is the valve that holds.
        return max(0.0, fall) if link.is_one_way else fall

    def node(self, at: int) -> NodeState:
        node = self.model.nodes[at]
        discharge = node.discharge(self.grades[at])
        return NodeState(node.id, node.level, self.heads[at], discharge, self.inflows[at], self.model.setting)
