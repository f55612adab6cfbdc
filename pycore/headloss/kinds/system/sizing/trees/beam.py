"""A tree's least cost under several loads: the Pareto lists of `pareto.py`, with a need for each load.

Such lists grow too fast to be kept whole. So a label is scored as its cost plus its needs at the prices of the relaxed
problem, and its regret is how far that is over the best score. No design with it can cost less than the relaxed
cost plus its regret (a Lagrangian bound). So the answer is still exact if every label dropped had regret enough.
"""

from collections.abc import Iterable
from math import inf
from operator import add, itemgetter, le, mul
from typing import Any, NamedTuple

from headloss.kinds.system.sizing.problem import Work
from headloss.kinds.system.sizing.trees.tree import Branch, Choice, Heads, Mix, Relaxed, Tree, Way

Label = tuple[float, Heads, float, Any, Any]
"""Its score, its needs, its cost, and what it is made of: two labels, or a step and a label."""

_PAIRS_FOR_A_LABEL = 6
_ROUNDING = 1 + 1e-9


class _Step(NamedTuple):
    node: int
    way: Way


class _Front(NamedTuple):
    prices: Heads
    labels: list[Label]
    """By rising score."""


class Beam:
    def __init__(self, tree: Tree, relaxed: Relaxed, width: int, to_beat: float = inf) -> None:
        self._tree, self._relaxed, self._width = tree, relaxed, width
        self._to_beat = to_beat * _ROUNDING
        self._bound = relaxed.cost
        """It rises as each subtree's best score turns out to be over that of the relaxed problem."""
        self.least_dropped = inf
        """The least that a design could cost, if it had any label that there was no room for."""
        self.steps = 0

    def solve(self) -> Work[Choice | None]:
        """None if it finds nothing that is as cheap as `to_beat`."""
        tree, fronts = self._tree, {}
        for node, needs in tree.least_needs.items():
            prices = self._relaxed.at_nodes[node]
            fronts[node] = _Front(prices, [(sum(map(mul, prices, needs)), needs, 0.0, None, None)])
        for branch in reversed(tree.branches):
            front = self._through(branch, fronts.pop(branch.node))
            yield
            if front.labels:
                front = fronts[branch.parent] = self._joined(fronts[branch.parent], front)
            if not front.labels:
                return None
            yield
        cost, mixes = 0.0, dict[int, Mix]()
        for root in tree.roots:
            best = min(fronts[root.node].labels, key=lambda label: label[2] + root.energy(label[1]))
            cost += best[2] + root.energy(best[1])
            mixes |= _mixes_in(best)
        return Choice(cost, mixes, cost <= self.least_dropped)

    def _through(self, branch: Branch, front: _Front) -> _Front:
        lowest, highest = self._tree.lowest[branch.parent], self._tree.highest[branch.parent]
        prices = self._relaxed.in_branches[branch.node]
        passing = [label for label in front.labels if all(map(le, label[1], branch.ceilings))]
        labels: list[Label] = []
        for way in branch.ways:
            floors, step = tuple(map(max, lowest, branch.floors(way))), _Step(branch.node, way)
            for label in passing:
                needs = tuple(map(max, floors, map(add, label[1], way.losses)))
                if all(map(le, needs, highest)):
                    cost = label[2] + way.cost
                    labels.append((cost + sum(map(mul, prices, needs)), needs, cost, step, label))
        self.steps += len(passing) * len(branch.ways)
        expected = inf
        if not any(branch.points) and min(branch.ceilings) == inf:
            cheapest = min(way.cost + sum(map(mul, prices, way.losses)) for way in branch.ways)
            expected = front.labels[0][0] + cheapest
        return _Front(prices, self._kept(labels, expected))

    def _joined(self, first: _Front, second: _Front) -> _Front:
        prices = tuple(map(add, first.prices, second.prices))
        expected = first.labels[0][0] + second.labels[0][0]
        labels: list[Label] = []
        for one, other in self._pairs(first.labels, second.labels, expected):
            needs, cost = tuple(map(max, one[1], other[1])), one[2] + other[2]
            labels.append((cost + sum(map(mul, prices, needs)), needs, cost, one, other))
        self.steps += len(labels)
        return _Front(prices, self._kept(labels, expected))

    def _pairs(
        self, first: list[Label], second: list[Label], expected: float
    ) -> Iterable[tuple[Label, Label]]:
        """The better a label is, the more partners it is tried with."""
        for rank, one in enumerate(first, 1):
            room = _PAIRS_FOR_A_LABEL * self._width // rank
            for count, other in enumerate(second):
                bound = self._bound + one[0] + other[0] - expected
                if bound > self._to_beat:
                    break
                if count == room:
                    self.least_dropped = min(self.least_dropped, bound)
                    break
                yield one, other

    def _kept(self, labels: list[Label], expected: float) -> list[Label]:
        """`expected` is the best score that the bound has counted on."""
        if not labels:
            return labels
        labels.sort(key=itemgetter(0, 2, 1))
        best = labels[0][0]
        self._bound += max(0.0, best - expected)
        kept: list[Label] = []
        figures: list[Heads] = []
        for label in labels:
            bound = self._bound + label[0] - best
            if bound > self._to_beat:
                break
            own = (label[2], *label[1])
            self.steps += len(figures) // 8
            if any(all(map(le, other, own)) for other in reversed(figures)):
                continue
            if len(kept) == self._width:
                self.least_dropped = min(self.least_dropped, bound)
                break
            kept.append(label)
            figures.append(own)
        return kept


def _mixes_in(label: Label) -> dict[int, Mix]:
    mixes: dict[int, Mix] = {}
    waiting = [label]
    while waiting:
        *_figures, first, second = waiting.pop()
        if isinstance(first, _Step):
            mixes[first.node] = [(first.way, 1.0)]
        elif first:
            waiting.append(first)
        if second:
            waiting.append(second)
    return mixes
