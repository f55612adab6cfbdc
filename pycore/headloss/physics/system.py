"""Nodes and links: pipes, pumps, check valves, sprinklers and tested supplies, as the edges of a network."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from math import inf, sqrt

from headloss.errors import NoSolutionError, first_few
from headloss.language import _
from headloss.physics.gradient import Edge, Network
from headloss.physics.hydrant import Supply
from headloss.physics.line import Pipe
from headloss.physics.minor_losses import Run
from headloss.physics.pump import PumpCurve

_ROUNDING = 1e-6


@dataclass(frozen=True, slots=True)
class Node:
    id: str
    elevation: float | None = None
    head: float | None = None
    """A known pressure, as a head. So are the least, and the supply's."""
    draw: float = 0.0
    emitter: float = 0.0
    """Its flow at a metre of pressure head."""
    supply: Supply | None = None
    least: float | None = None

    @property
    def level(self) -> float:
        return self.elevation or 0.0

    @property
    def is_source(self) -> bool:
        return self.head is not None or self.supply is not None

    def spray(self, grade: float | None) -> float:
        return 0.0 if grade is None else self.emitter * sqrt(max(0.0, grade - self.level))


@dataclass(frozen=True, slots=True)
class Link:
    start: int
    end: int
    part: Pipe | PumpCurve
    is_one_way: bool = False
    is_closed: bool = False

    def drop(self, flow: float) -> float:
        """The fall in grade from start to end."""
        if isinstance(self.part, Pipe):
            return self.part.loss(flow) if flow >= 0 else -self.part.loss(-flow)
        return -self.part.head(flow)

    def edge(self) -> Edge:
        part = self.part
        if isinstance(part, Pipe):
            if fixed := part.run.fittings.fixed:
                part = replace(part, run=Run(part.run.length, replace(part.run.fittings, fixed=0.0)))
            return Edge(self.start, self.end, part.loss, part.conduit.area, fixed, self.is_one_way)
        head, usual = part.head, part.flows[1] / 2 if part.flows[1] < inf else 1.0
        shut_off = head(0)
        return Edge(self.start, self.end, lambda flow: shut_off - head(flow), usual, -shut_off, True)


@dataclass(frozen=True, slots=True)
class Balance:
    flows: list[float]
    grades: list[float | None]
    """None where no known head reaches."""
    inflows: list[float]
    """What each source gives, its own node's discharge included. A tank that fills has a negative one."""
    discharges: list[float]
    flow_residual: float
    head_residual: float

    @property
    def total_flow(self) -> float:
        return sum(max(0, each) for each in self.discharges) + sum(max(0, -each) for each in self.inflows)


def reach(starts: Iterable[int], onward: defaultdict[int, list[int]]) -> dict[int, int]:
    """How many links away each node is."""
    steps = dict.fromkeys(starts, 0)
    for node in (queue := list(steps)):
        for other in onward[node]:
            if other not in steps:
                steps[other] = steps[node] + 1
                queue.append(other)
    return steps


def neighbours(links: Iterable[Link], *, heed_valves: bool = False) -> defaultdict[int, list[int]]:
    onward = defaultdict(list)
    for link in links:
        onward[link.start].append(link.end)
        if not (heed_valves and link.is_one_way):
            onward[link.end].append(link.start)
    return onward


def islands(count: int, links: Iterable[Link]) -> list[list[int]]:
    onward, found, seen = neighbours(links), [], set[int]()
    for node in range(count):
        if node not in seen:
            found.append(sorted(reach([node], onward)))
            seen.update(found[-1])
    return found


class System:
    def __init__(self, nodes: Sequence[Node], links: Sequence[Link]) -> None:
        self.nodes, self.links = nodes, list(links)
        sources = [at for at, node in enumerate(nodes) if node.is_source or node.draw < 0]
        fed = reach(sources, neighbours((link for link in links if not link.is_closed), heed_valves=True))
        self.live = [
            at
            for at, link in enumerate(links)
            if not link.is_closed and (link.start in fed) == (link.end in fed)
        ]
        known = {at: node.level + node.head for at, node in enumerate(nodes) if node.head is not None}
        self.floating: set[int] = set()
        for island in islands(len(nodes), (links[at] for at in self.live)):
            members = [nodes[at] for at in island]
            sprays = any(node.emitter for node in members) and _net_draw(members) < 0
            if not (sprays or any(node.is_source for node in members)):
                _require_balance(members)
                self.floating.update(island)
                known[island[0]] = 0.0
        edges, draws = [links[at].edge() for at in self.live], [node.draw for node in nodes]
        for at, node in enumerate(nodes):
            for edge, head in () if at in self.floating or at in known else _outside(node, at, len(draws)):
                known[len(draws)] = head
                edges.append(edge)
                draws.append(0.0)
        self.network = Network(edges, draws, known)

    def set_pressure(self, node: int, head: float) -> None:
        self.network.heads[node] = self.nodes[node].level + head

    def set_pump(self, link: int, pump: PumpCurve) -> None:
        self.links[link] = replace(self.links[link], part=pump)
        if link in self.live:
            self.network.edges[self.live.index(link)] = self.links[link].edge()

    def grades(self, *, heads_only: bool = True) -> list[float | None]:
        self.network.balance(heads_only=heads_only)
        return [None if at in self.floating else self.network.heads[at] for at in range(len(self.nodes))]

    def solve(self) -> Balance:
        """The residuals are worked afresh, from the links and nodes themselves."""
        grades, network, nodes = self.grades(heads_only=False), self.network, self.nodes
        heads, flows = network.heads, [0.0] * len(self.links)
        largest = max(map(abs, network.flows), default=0)
        trickle = min(1e-9, 1e-7 * largest) + 2e-11
        for at, flow, way in zip(self.live, network.flows, network.ways, strict=False):
            flows[at] = flow if way and abs(flow) > trickle else 0.0
        discharges = [node.draw + node.spray(grade) for node, grade in zip(nodes, grades, strict=True)]
        inflows, misses = discharges.copy(), [0.0]
        for link, flow in zip(self.links, flows, strict=True):
            inflows[link.start] += flow
            inflows[link.end] -= flow
            if flow:
                misses.append(abs(heads[link.start] - heads[link.end] - link.drop(flow)))
        unmet = max(
            (abs(each) for node, each in zip(nodes, inflows, strict=True) if not node.is_source), default=0
        )
        if unmet > 10 * _ROUNDING * largest + 100 * trickle or max(misses) > 1e-4:
            for island in islands(
                len(nodes), (each for each, flow in zip(self.links, flows, strict=True) if flow)
            ):
                if not any(nodes[at].is_source or discharges[at] > nodes[at].draw for at in island):
                    _require_balance([nodes[at] for at in island])
            raise NoSolutionError(_("The flows and heads could not be balanced. Check for a wrong unit."))
        given = [each if node.is_source else 0.0 for node, each in zip(nodes, inflows, strict=True)]
        return Balance(flows, grades, given, discharges, unmet, max(misses))


def _outside(node: Node, at: int, beyond: int) -> Iterable[tuple[Edge, float]]:
    """A node's supply and its sprinkler are edges to known heads of their own."""
    if supply := node.supply:
        yield Edge(beyond, at, supply.drop, supply.test_flow), node.level + supply.static
    if k := node.emitter:
        yield Edge(at, beyond + bool(supply), lambda flow: (flow / k) ** 2, 3 * k, 0.0, True), node.level


def _net_draw(nodes: Sequence[Node]) -> float:
    net = sum(node.draw for node in nodes)
    return net if abs(net) > _ROUNDING * max(abs(node.draw) for node in nodes) else 0.0


def _require_balance(nodes: Sequence[Node]) -> None:
    if not _net_draw(nodes):
        return
    names = first_few([node.id for node in nodes if node.draw], 8)
    if all(node.draw >= 0 for node in nodes):
        raise NoSolutionError(
            _(
                "Nothing reaches the draw at {names}. Give a node a pressure, or check for shut, one-way "
                "or missing links.",
                names=names,
            )
        )
    raise NoSolutionError(
        _(
            "The draws at {names} do not balance, and no known head can make up the difference. Make "
            "what enters equal what leaves, or give a node a pressure.",
            names=names,
        )
    )
