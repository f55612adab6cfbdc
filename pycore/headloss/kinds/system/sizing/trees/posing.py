"""A forest of a system, with a flow in each arc, as a `Tree` of plain numbers."""

from collections.abc import Iterator, Mapping
from itertools import product
from math import inf

from headloss.kinds.piping.state import State
from headloss.kinds.system.sizing.layout import Arc, Forest, Layout
from headloss.kinds.system.sizing.problem import Design, Load, Problem, Work
from headloss.kinds.system.sizing.ratings import Allowed
from headloss.kinds.system.sizing.trees.losses import loss_in
from headloss.kinds.system.sizing.trees.needs import Needs
from headloss.kinds.system.sizing.trees.tree import Branch, Choice, Heads, Root, Tree, Way

Flows = Mapping[int, Heads]
"""Into each node's arc, at its parent's end."""


class Poser:
    """What does not follow from the flows, it takes from one solved state of each load."""

    def __init__(
        self, problem: Problem, layout: Layout, allowed: Allowed, states: Mapping[Load, State]
    ) -> None:
        self.problem, self.layout, self.allowed = problem, layout, allowed
        self.loads, self.states = list(states), list(states.values())
        self._needs = [Needs(state) for state in self.states]
        self.needs = list(zip(*(each.at_nodes for each in self._needs), strict=True))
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
        points = [needs.along(arc, parent, flow) for needs, flow in zip(self._needs, flows, strict=True)]
        ceilings = tuple(needs.ceiling(arc, parent) for needs in self._needs)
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
        """Each with the share that it uses of the limits. Something is always laid."""
        options, lost = self.problem.options, self.lost_in(arc)
        sized = [at for at in arc.links if at in options]
        for picks in product(*(self.allowed[at] for at in sized)):
            chosen = dict(zip(sized, picks, strict=True))
            picked = [options[at][pick] for at, pick in chosen.items()]
            if len(sized) == len(arc.links) and not any(option.offer for option in picked):
                continue
            losses = []
            for load, state, flow, drawn in zip(self.loads, self.states, flows, lost, strict=True):
                links = {at: state.model.links[at] for at in arc.links}
                links |= {at: load.options(at)[pick] for at, pick in chosen.items()}
                losses.append(loss_in(links, parent, flow, drawn, state))
            heads, usages = zip(*losses, strict=True)
            yield Way(sum([option.cost for option in picked]), heads, tuple(chosen.items())), max(usages)


def _sum(first: Heads, second: Heads) -> Heads:
    return tuple([one + other for one, other in zip(first, second, strict=True)])
