"""A forest of a system, with a flow in each arc, as a `Tree` of plain numbers."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from math import inf

from headloss.errors import NoSolutionError
from headloss.kinds.piping.model import Link
from headloss.kinds.piping.state import State
from headloss.kinds.piping.vacuum import TOLERANCE, lowest_along, lowest_heads
from headloss.kinds.system.sizing.layout import Arc, Forest, Layout
from headloss.kinds.system.sizing.problem import Design, Load, Problem, Work
from headloss.kinds.system.sizing.ratings import Allowed
from headloss.kinds.system.sizing.trees.tree import Branch, Choice, Heads, Points, Root, Tree, Way
from headloss.physics.laws import Holds
from headloss.physics.parallel import Branch as Path
from headloss.physics.parallel import split

Flows = Mapping[int, Heads]
"""Into each node's arc, at its parent's end."""

_EASED = TOLERANCE / 10
"""A valve may hold a node at exactly what it needs."""
_QUARTERS = (0.125, 0.375, 0.625, 0.875)
_POWER_OF_A_LATERAL = 2.85
"""With even outflow, what is left of its loss goes as this power of the length that is left."""


class Poser:
    """What does not follow from the flows, it takes from one solved state of each load."""

    def __init__(
        self, problem: Problem, layout: Layout, allowed: Allowed, states: Mapping[Load, State]
    ) -> None:
        self.problem, self.layout, self.allowed = problem, layout, allowed
        self.loads, self.states = list(states), list(states.values())
        self._lowest = [lowest_heads(state.model, state.grades) for state in self.states]
        self.needs = list(zip(*map(_needs, self.states, self._lowest), strict=True))
        """The grade that each node needs."""
        self.demands = list(zip(*(state.outflows for state in self.states), strict=True))

    def with_least_discharges(self) -> None:
        """In a lean design an emitter gives little more than it does at its minimum pressure."""
        for at, node in enumerate(self.layout.model.nodes):
            nodes = [state.model.nodes[at] for state in self.states]
            if node.offtake and all(each.minimum_pressure for each in nodes):
                self.demands[at] = tuple(
                    each.demand + each.discharge(each.level + (each.minimum_pressure or 0.0))
                    for each in nodes
                )

    def solved_flows(self, forest: Forest) -> Flows:
        layout = self.layout
        arcs = {node: layout.arcs[index] for node, index in forest.items()}
        return {
            node: tuple(layout.flow_from(arc.other(node), arc, state) for state in self.states)
            for node, arc in arcs.items()
        }

    def tree_flows(self, forest: Forest) -> Flows:
        """As if the chords carried nothing."""
        flows = dict(enumerate(self.demands))
        for node in reversed(forest):
            arc = self.layout.arcs[forest[node]]
            flows[node] = _sum(flows[node], self.lost_in(arc))
            flows[arc.other(node)] = _sum(flows[arc.other(node)], flows[node])
        return flows

    def lost_in(self, arc: Arc) -> Heads:
        """Through a lateral's outlets."""
        return tuple(sum(sum(state.discharges.get(at, ())) for at in arc.links) for state in self.states)

    def root(self, node: int) -> Root:
        grades = tuple(state.grades[node] or 0.0 for state in self.states)
        return Root(node, grades, grades, (0.0,) * len(grades), (-inf,) * len(grades))

    def tree(self, forest: Forest, flows: Flows) -> Work[Tree]:
        branches, is_eased = [], False
        for node, index in forest.items():
            branch, is_over_limits = self.branch(node, self.layout.arcs[index], flows[node])
            branches.append(branch)
            is_eased |= is_over_limits
            yield
        return Tree([self.root(node) for node in self.layout.sources], branches, is_eased)

    def branch(self, node: int, arc: Arc, flows: Heads) -> tuple[Branch, bool]:
        """It says too whether every way is over the limits on velocity and slope."""
        parent = arc.other(node)
        ways = list(self._ways(parent, arc, flows))
        within = [way for way, usage in ways if usage <= 1]
        points = [self._points(load, parent, arc, flow) for load, flow in enumerate(flows)]
        ceilings = tuple(self._ceiling(state, parent, arc) for state in self.states)
        is_divisible = arc.links[0] in self.problem.divisible and not arc.links[1:]
        usable = within or [min(ways, key=lambda each: each[1])[0]]
        return Branch(node, parent, usable, self.needs[node], ceilings, points, is_divisible), not within

    def design(self, choice: Choice, chords: Design) -> Design:
        """A pipe that has two sizes is given the larger."""
        design = dict(chords)
        for mix in choice.mixes.values():
            design.update(max(way.options for way, _share in mix))
        return design

    def _ways(self, parent: int, arc: Arc, flows: Heads) -> Iterator[tuple[Way, float]]:
        """Each with the share that it uses of the limits."""
        options, sized = self.problem.options, [at for at in arc.links if at in self.problem.options]
        lost = self.lost_in(arc)
        for picks in product(*(self.allowed[at] for at in sized)):
            chosen = dict(zip(sized, picks, strict=True))
            if len(sized) == len(arc.links) and all(
                options[at][pick].offer is None for at, pick in chosen.items()
            ):
                continue
            losses, usage = [], 0.0
            for load, state, flow, drawn in zip(self.loads, self.states, flows, lost, strict=True):
                links = {
                    at: load.options(at)[chosen[at]] if at in chosen else state.model.links[at]
                    for at in arc.links
                }
                loss, used = _loss(links, parent, flow, drawn, state)
                losses.append(loss)
                usage = max(usage, used)
            cost = sum([options[at][pick].cost for at, pick in chosen.items()])
            yield Way(cost, tuple(losses), tuple(chosen.items())), usage

    def _points(self, load: int, parent: int, arc: Arc, flow: float) -> Points:
        state, points = self.states[load], list[tuple[float, float]]()
        model = state.model
        for at in arc.links:
            link = self.loads[load].model.links[at]
            control = model.valves.get(at)
            if control and control.holds is Holds.START_PRESSURE and flow > 0:
                points.append((0.0, model.nodes[link.start].level + control.setting))
            if at in state.along:
                along, length = state.along[at], model.pipework[at].length
                vacuum = lowest_along(link, self._lowest[load])
                minimum = max(vacuum, link.minimum_pressure or vacuum)
                for some, head in ((along.profile, vacuum), (along.outlets, minimum)):
                    for point in some:
                        share = (
                            point.distance / length if link.start == parent else 1 - point.distance / length
                        )
                        if along.outlets:
                            share = 1 - (1 - share) ** _POWER_OF_A_LATERAL
                        points.append((share, point.elevation + head - _EASED))
        return _upper_hull(points)

    def _ceiling(self, state: State, parent: int, arc: Arc) -> float:
        model, ceilings = state.model, []
        for at in arc.links:
            link, control = model.links[at], model.valves.get(at)
            is_reducing = control and control.holds is Holds.END_PRESSURE and link.start == parent
            if not link.is_closed:
                ceilings.append(
                    model.nodes[link.end].level + control.setting if control and is_reducing else inf
                )
        return max(ceilings, default=inf)


def _sum(first: Heads, second: Heads) -> Heads:
    return tuple([one + other for one, other in zip(first, second, strict=True)])


def _needs(state: State, lowest: Sequence[float]) -> list[float]:
    model, needs = state.model, []
    for node, grade, head in zip(model.nodes, state.grades, lowest, strict=True):
        if grade is None or node.elevation is None:
            needs.append(-inf)
        else:
            needs.append(
                node.elevation
                + max(head, -inf if node.minimum_pressure is None else node.minimum_pressure)
                - _EASED
            )
    for at in model.pumps:
        pump = model.links[at]
        inlet = pump.element.lowest_inlet_head(state.links[at])
        if inlet is not None and state.heads[pump.start] is not None:
            needs[pump.start] = max(needs[pump.start], model.nodes[pump.start].level + inlet + _EASED)
    return needs


def _loss(
    links: Mapping[int, Link], parent: int, flow: float, drawn: float, state: State
) -> tuple[float, float]:
    """From the parent on, and the share of the limits that is used."""
    open_links = [link for link in links.values() if not link.is_closed]
    if not open_links:
        return 0.0, inf if flow else 0.0
    first = open_links[0]
    sign = 1 if first.start == parent else -1
    if not open_links[1:]:
        flows = [flow - drawn * share for share in _QUARTERS] if drawn else [flow]
        loss, shares = (
            sign * sum([first.element.law.drop(sign * each) for each in flows]) / len(flows),
            [flow],
        )
    elif any(link.is_one_way for link in open_links):
        # None of these is sized, so at this flow they lose what they did.
        at = next(at for at, link in links.items() if link is first)
        return sign * _own_loss(state, at), 0.0
    else:
        try:
            loss, shares = split([Path((link.element.law,)) for link in open_links], abs(flow))
        except NoSolutionError:
            return 0.0, inf
        loss = loss if flow > 0 else -loss
    limits, usage = state.model.limits, 0.0
    if limits.velocity or limits.slope:
        for link, share in zip(open_links, shares, strict=True):
            if pipe := link.element.pipework:
                usage = max(usage, limits.used_by(pipe, share))
    return loss, usage


def _own_loss(state: State, at: int) -> float:
    """What a valve loses by throttling is not counted."""
    link = state.model.links[at]
    if link.element.law.control:
        return link.element.law.drop(state.flows[at])
    return state.links[at].fall or 0.0


def _upper_hull(points: list[tuple[float, float]]) -> Points:
    """A straight grade line that clears these clears them all."""
    hull: list[tuple[float, float]] = []
    for x, y in sorted(points):
        while hull[1:] and (hull[-1][0] - hull[-2][0]) * (y - hull[-2][1]) >= (hull[-1][1] - hull[-2][1]) * (
            x - hull[-2][0]
        ):
            hull.pop()
        hull.append((x, y))
    return hull
