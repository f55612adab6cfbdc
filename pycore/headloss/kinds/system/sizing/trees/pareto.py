"""A tree's least cost under one load, by dynamic programming.

From the leaves up, each subtree keeps its Pareto list: every design of it that no other beats both in the grade that
it needs and in cost. That is exact unless a list grows so long that it has to be thinned.
"""

from bisect import bisect_right
from heapq import nsmallest
from math import inf
from typing import NamedTuple

from headloss.kinds.system.sizing.problem import Work
from headloss.kinds.system.sizing.trees.convex import relaxed_by_curves
from headloss.kinds.system.sizing.trees.tree import Branch, Choice, Mix, Tree, Way

_NARROWEST = 48
_OVER_ITS_SHARE = 2.0
"""A list may use this many times an even share of the effort that is left, since most lists are short."""
_SPREAD = 8
"""One label in this many is kept for being evenly spread, and the others for being good."""
_ROUNDING = 1e-10


class Front(NamedTuple):
    """By rising need, and so by falling cost."""

    needs: list[float]
    costs: list[float]

    def cost_at(self, grade: float) -> float:
        count = bisect_right(self.needs, grade + _ROUNDING)
        return self.costs[count - 1] if count else inf


class Pareto:
    def __init__(self, tree: Tree, effort: float) -> None:
        """`effort` is roughly how many labels it may make."""
        self._tree, self._effort = tree, effort
        self._ways_left = sum(len(branch.ways) for branch in tree.branches)
        self._prices: dict[int, tuple[float, ...]] | None = None
        """Of a metre of head in each branch, once a list has had to be thinned."""

    def solve(self) -> Work[Choice | None]:
        tree = self._tree
        fronts = {node: Front([need], [0.0]) for node, (need,) in tree.least_needs.items()}
        for branch in reversed(tree.branches):
            front = self._through(branch, self._thinned(branch, fronts[branch.node]))
            if not front.needs:
                return None
            fronts[branch.parent] = _joined(fronts[branch.parent], front)
            yield

        grades, cost = {}, 0.0
        for root in tree.roots:
            need = min(
                zip(*fronts[root.node], strict=True), key=lambda each: each[1] + root.energy(each[:1])
            )[0]
            grades[root.node] = max(need, root.grades[0])
            cost += root.energy((need,))
        mixes: dict[int, Mix] = {}
        for branch in tree.branches:
            way = _best_way(branch, fronts[branch.node], grades[branch.parent])
            grades[branch.node] = min(grades[branch.parent] - way.losses[0], branch.ceilings[0])
            mixes[branch.node] = [(way, 1.0)]
            cost += way.cost
        return Choice(cost, mixes, self._prices is None)

    def _through(self, branch: Branch, front: Front) -> Front:
        """The list at its parent."""
        (lowest,), (highest,) = self._tree.lowest[branch.parent], self._tree.highest[branch.parent]
        labels: list[tuple[float, float]] = []
        for way in branch.ways:
            floor, loss, own = max(lowest, *branch.floors(way)), way.losses[0], way.cost
            last = bisect_right(front.needs, min(highest - loss, branch.ceilings[0]))
            first = min(bisect_right(front.needs, floor - loss), last)
            if floor > highest:
                continue
            if first:
                labels.append((floor, front.costs[first - 1] + own))
            pairs = zip(front.needs[first:last], front.costs[first:last], strict=True)
            labels += [(need + loss, cost + own) for need, cost in pairs]
        self._effort -= len(labels)
        self._ways_left -= len(branch.ways)
        labels.sort()
        kept, cheapest = Front([], []), inf
        for need, cost in labels:
            if cost < cheapest:
                cheapest = cost
                kept.needs.append(need)
                kept.costs.append(cost)
        return kept

    def _thinned(self, branch: Branch, front: Front) -> Front:
        """A label is good if its cost, with its need at the price that split pipes would give it, is low."""
        count = len(front.needs)
        width = max(_NARROWEST, int(_OVER_ITS_SHARE * self._effort / self._ways_left))
        if count <= width:
            return front
        if self._prices is None:
            relaxed = relaxed_by_curves(self._tree)
            self._prices = relaxed.in_branches if relaxed else {}
        (price,) = self._prices.get(branch.node, (0.0,))
        scores = [cost + price * need for need, cost in zip(*front, strict=True)]
        good = nsmallest(width, range(count), key=scores.__getitem__)
        kept = sorted({*good, *range(0, count, _SPREAD * count // width)})
        return Front([front.needs[index] for index in kept], [front.costs[index] for index in kept])


def _joined(first: Front, second: Front) -> Front:
    """Two subtrees at one node need the higher of their grades, and cost the sum."""
    minimum = max(first.needs[0], second.needs[0])
    needs = sorted({need for front in (first, second) for need in front.needs if need >= minimum})
    costs = [
        first.costs[bisect_right(first.needs, need) - 1] + second.costs[bisect_right(second.needs, need) - 1]
        for need in needs
    ]
    return Front(needs, costs)


def _best_way(branch: Branch, front: Front, grade: float) -> Way:
    def cost(way: Way) -> float:
        if max(branch.floors(way)) > grade + _ROUNDING:
            return inf
        return way.cost + front.cost_at(min(grade - way.losses[0], branch.ceilings[0]))

    return min(branch.ways, key=cost)
