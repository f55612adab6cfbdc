"""A tree's least cost under one load, by dynamic programming.

From the leaves up, each subtree keeps its Pareto list: every design of it that no other beats both in the grade that
it needs and in cost. That is exact unless a list grows so long that it has to be thinned.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf
from operator import itemgetter
from typing import Any

from headloss.kinds.system.sizing.problem import Work
from headloss.kinds.system.sizing.trees.tree import Branch, Choice, Mix, Tree

Label = tuple[float, float, Any, Any]
"""The grade needed, the cost, and what it is made of: two labels, or a node's way and a label."""
Front = list[Label]
"""By rising need, and so by falling cost."""

_NEED = itemgetter(0)


@dataclass
class Pareto:
    tree: Tree
    width: int
    """The longest that a list may be."""
    is_exact: bool = True
    labels_made: int = 0

    def solve(self) -> Work[Choice | None]:
        tree = self.tree
        fronts: dict[int, Front] = {root.node: [(root.needs[0], 0.0, None, None)] for root in tree.roots}
        fronts |= {branch.node: [(branch.needs[0], 0.0, None, None)] for branch in tree.branches}
        for branch in reversed(tree.branches):
            front = self._through(branch, fronts.pop(branch.node))
            if not front:
                return None
            fronts[branch.parent] = self._thinned(_joined(fronts[branch.parent], front))
            yield
        cost, mixes = 0.0, dict[int, Mix]()
        for root in tree.roots:
            best = min(fronts[root.node], key=lambda label: label[1] + root.energy((label[0],)))
            cost += best[1] + root.energy((best[0],))
            mixes |= mixes_in(best)
        return Choice(cost, mixes, self.is_exact)

    def _through(self, branch: Branch, front: Front) -> Front:
        """The list at its parent."""
        (lowest,), (highest,) = self.tree.lowest[branch.parent], self.tree.highest[branch.parent]
        front = [label for label in front if label[0] <= branch.ceilings[0]]
        labels: Front = []
        for way in branch.ways:
            floor, loss, cost, step = (
                max(lowest, *branch.floors(way)),
                way.losses[0],
                way.cost,
                (branch.node, way),
            )
            if floor > highest:
                continue
            under_floor = [label for label in front if label[0] + loss <= floor]
            if under_floor:
                labels.append((floor, under_floor[-1][1] + cost, step, under_floor[-1]))
            most = highest - loss
            labels += [
                (label[0] + loss, label[1] + cost, step, label)
                for label in front[len(under_floor) :]
                if label[0] <= most
            ]
        self.labels_made += len(labels)
        labels.sort(key=_NEED)
        return _undominated(labels)

    def _thinned(self, front: Front) -> Front:
        """Of each band of need, the label that lies furthest under the line across the band."""
        if len(front) <= self.width:
            return front
        self.is_exact = False
        kept = [front[0]]
        for band in _bands(front, self.width):
            first, last = band[0], band[-1]
            slope = (first[1] - last[1]) / (last[0] - first[0]) if band[1:] else 0.0
            best = min(band[1:] or band, key=lambda label: label[1] + slope * label[0])
            if best is not kept[-1]:
                kept.append(best)
        return kept if kept[-1] is front[-1] else [*kept, front[-1]]


def _bands(front: Front, count: int) -> Iterator[Front]:
    """Each has an equal share of the labels."""
    step = len(front) / count
    for number in range(count):
        yield front[round(number * step) : round((number + 1) * step) + 1]


def _undominated(labels: Front) -> Front:
    kept: Front = []
    cheapest, need = inf, -inf
    for label in labels:
        if label[1] < cheapest:
            if kept and label[0] == need:
                kept.pop()
            kept.append(label)
            need, cheapest = label[0], label[1]
    return kept


def _joined(first: Front, second: Front) -> Front:
    """Two subtrees at one node need the higher of their grades, and cost the sum."""
    labels: Front = []
    i = j = 0
    while True:
        need = max(first[i][0], second[j][0])
        while i + 1 < len(first) and first[i + 1][0] <= need:
            i += 1
        while j + 1 < len(second) and second[j + 1][0] <= need:
            j += 1
        labels.append((need, first[i][1] + second[j][1], first[i], second[j]))
        next_of_first = first[i + 1][0] if i + 1 < len(first) else inf
        next_of_second = second[j + 1][0] if j + 1 < len(second) else inf
        if next_of_first < next_of_second:
            i += 1
        elif next_of_second < inf:
            j += 1
        else:
            return labels


def mixes_in(label: tuple[Any, ...]) -> dict[int, Mix]:
    mixes: dict[int, Mix] = {}
    stack = [label]
    while stack:
        *_figures, first, second = stack.pop()
        if first is None:
            continue
        stack.append(second)
        if len(first) == 2:
            node, way = first
            mixes[node] = [(way, 1.0)]
        else:
            stack.append(first)
    return mixes
