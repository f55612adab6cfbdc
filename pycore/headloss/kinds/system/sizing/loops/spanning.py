"""The search for the spanning forest that is cheapest to build, by swapping one arc for a chord at a time.

The least-cost design of a looped system is nearly a tree: most of the flow takes one path, and each loop is closed by
a pipe of the smallest size. A forest is scored by its cost with split pipes, as if those chords carried nothing.
"""

from collections.abc import Iterator
from math import inf
from random import Random
from typing import NamedTuple

from headloss.kinds.system.sizing.bench import Budget
from headloss.kinds.system.sizing.layout import Forest
from headloss.kinds.system.sizing.problem import Work
from headloss.kinds.system.sizing.trees.curves import Curve, curve_of
from headloss.kinds.system.sizing.trees.posing import Poser

_FURTHEST_CUT = 4
"""How many arcs up from a chord's end the loop may be cut instead."""
_SHORT_METRE, _OVER_LIMITS = 0.02, 0.05
"""What these cost, as shares of the dearest design."""
_CURVES_FOR_A_LINK = 1.0
"""A solve takes about as long as this many curves for each link."""


class _Subtree(NamedTuple):
    flow: float
    curve: Curve
    """At its parent. Its arc's cost counts only over what it would be as a chord."""


class _Spanning(NamedTuple):
    cost: float
    arcs: dict[int, int]
    subtrees: dict[int, _Subtree]


class Swap(NamedTuple):
    chord: int
    path: tuple[int, ...]
    """From the chord's end up to the node whose arc is cut. These turn round, and hang from the chord."""


class Spanner:
    """The poser has one load."""

    def __init__(self, poser: Poser, budget: Budget) -> None:
        self._poser, self._layout, self._budget = poser, poser.layout, budget
        self._grades = {node: poser.root(node).grades[0] for node in self._layout.sources}
        model = poser.states[0].model
        lift = sum(max(0.0, -model.links[at].element.law.opening_head) for at in model.pumps)
        self._highest = max(self._grades.values()) + lift
        self._dearest = poser.problem.cost(poser.problem.largest)
        self._lost = [poser.lost_in(arc)[0] for arc in self._layout.arcs]
        self._is_one_way = [all(model.links[at].is_one_way for at in arc.links) for arc in self._layout.arcs]
        self._is_shut = [all(model.links[at].is_closed for at in arc.links) for arc in self._layout.arcs]
        self._known: dict[tuple[int, int, float], tuple[Curve, float]] = {}

    def improved(
        self, forest: Forest, dice: Random, until: float, shakes: int = 0
    ) -> Work[tuple[float, Forest]]:
        """Its score too. It first makes `shakes` swaps at random, and stops when the budget has spent `until`."""
        now = self._scored(dict(forest), {}, list(reversed(forest)))
        for _shake in range(shakes):
            if swaps := list(self._swaps(now.arcs, dice.choice(self._layout.chords(now.arcs)))):
                now = self._swapped(now, dice.choice(swaps))
        is_better = True
        while is_better and self._budget.spent < until:
            is_better = False
            chords = self._layout.chords(now.arcs)
            dice.shuffle(chords)
            for chord in chords:
                tried = [self._swapped(now, swap) for swap in self._swaps(now.arcs, chord)]
                best = min(tried, key=lambda each: each.cost, default=now)
                if best.cost < now.cost - 1e-9 * self._dearest:
                    now, is_better = best, True
                if self._budget.spent >= until:
                    break
                yield
        return now.cost, {node: now.arcs[node] for node in self._downward(now.arcs, self._layout.sources)}

    def _swaps(self, arcs: dict[int, int], chord: int) -> Iterator[Swap]:
        arc = self._layout.arcs[chord]
        for end in (arc.end,) if self._is_one_way[chord] else (arc.start, arc.end):
            above = set(self._upward(arcs, arc.other(end)))
            if self._is_shut[chord] or not above & self._grades.keys():
                continue
            path: tuple[int, ...] = ()
            for node in self._upward(arcs, end):
                if (
                    node in above
                    or node not in arcs
                    or len(path) == _FURTHEST_CUT
                    or self._is_one_way[arcs[node]]
                ):
                    break
                path += (node,)
                yield Swap(chord, path)

    def _swapped(self, now: _Spanning, swap: Swap) -> _Spanning:
        arcs, cut = dict(now.arcs), swap.path[-1]
        old_parent = self._layout.arcs[arcs[cut]].other(cut)
        arcs.update(zip(swap.path, (swap.chord, *(now.arcs[node] for node in swap.path)), strict=False))
        gaining = list(self._upward(arcs, cut))
        shared = set(gaining)
        losing = [node for node in self._upward(arcs, old_parent) if node not in shared]
        return self._scored(arcs, dict(now.subtrees), losing + gaining)

    def _scored(self, arcs: dict[int, int], subtrees: dict[int, _Subtree], changed: list[int]) -> _Spanning:
        """`changed` has children before their parents."""
        self._budget.spent += len(changed) / (_CURVES_FOR_A_LINK * len(self._layout.arcs))
        for node in changed:
            if node in arcs:
                flow, curve = self._at(node, arcs, subtrees)
                flow += self._lost[arcs[node]]
                own, ceiling = self._branch(node, arcs[node], flow)
                if ceiling < inf:
                    curve = self._under(curve, ceiling)
                subtrees[node] = _Subtree(flow, curve.in_series(own).up_to(self._highest))
        cost = 0.0
        for source, grade in self._grades.items():
            for child in self._children(source, arcs):
                curve = subtrees[child].curve.from_grade(grade)
                cost += curve.cost + _SHORT_METRE * self._dearest * (curve.start - grade)
        return _Spanning(cost, arcs, subtrees)

    def _at(self, node: int, arcs: dict[int, int], subtrees: dict[int, _Subtree]) -> _Subtree:
        flow, need = self._poser.demands[node][0], max(self._poser.needs[node][0], -self._dearest)
        curve = None
        for child in self._children(node, arcs):
            flow += subtrees[child].flow
            curve = curve.beside(subtrees[child].curve) if curve else subtrees[child].curve
        return _Subtree(flow, curve.from_grade(need) if curve else Curve(need, 0.0, []))

    def _under(self, curve: Curve, ceiling: float) -> Curve:
        """Beyond a reducing valve."""
        short = max(0.0, curve.start - ceiling)
        return curve._replace(cost=curve.cost + _SHORT_METRE * self._dearest * short).up_to(ceiling)

    def _branch(self, node: int, index: int, flow: float) -> tuple[Curve, float]:
        key = node, index, round(flow, 9)
        if key not in self._known:
            arc, problem = self._layout.arcs[index], self._poser.problem
            branch, is_over = self._poser.branch(node, arc, (flow,))
            as_a_chord = sum(
                min(each.cost for each in problem.options.get(at, ()))
                for at in arc.links
                if at in problem.options
            )
            curve = curve_of(branch.ways)
            cost = curve.cost - as_a_chord + (_OVER_LIMITS * self._dearest if is_over else 0.0)
            self._known[key] = curve._replace(cost=cost), branch.ceilings[0]
            self._budget.spent += len(branch.ways) / 2 / len(self._layout.arcs)
        return self._known[key]

    def _children(self, node: int, arcs: dict[int, int]) -> list[int]:
        layout = self._layout
        return [
            child
            for index in layout.arcs_at[node]
            if arcs.get(child := layout.arcs[index].other(node)) == index
        ]

    def _upward(self, arcs: dict[int, int], node: int) -> Iterator[int]:
        yield node
        while node in arcs:
            node = self._layout.arcs[arcs[node]].other(node)
            yield node

    def _downward(self, arcs: dict[int, int], sources: list[int]) -> list[int]:
        nodes = list(sources)
        for node in nodes:
            nodes += self._children(node, arcs)
        return nodes[len(sources) :]
