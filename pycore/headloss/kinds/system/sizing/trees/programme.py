"""A tree in which any branch may mix its ways, under any number of loads: a linear programme (Karmeli et al. 1968).

It is the answer for split pipes. For whole ones it is a lower bound, and says what a metre of head is worth.
"""

from collections.abc import Iterator
from typing import NamedTuple

from headloss.kinds.system.sizing.problem import Work
from headloss.kinds.system.sizing.trees.simplex import LinearProgramme
from headloss.kinds.system.sizing.trees.tree import Branch, Heads, Mix, Relaxed, Root, Tree

_SHORT = 1e-6
_FAR_INSIDE = 0.5
"""In metres. A limit that is met by this much is dropped, until it is missed again."""
_NO_SHARE = 1e-9


class _Limit(NamedTuple):
    """A grade that is needed on a branch, after a share of its loss."""

    load: int
    node: int
    share: float
    grade: float
    anchor: int
    """The root, or the end of the reducing valve, whose grade it is reached from."""


class Relaxation:
    """Each branch starts in its cheapest way, and has a variable for each other's share. Limits join when missed."""

    def __init__(self, tree: Tree, most_steps: float) -> None:
        self._tree, self._most_steps = tree, most_steps
        self._branches = {branch.node: branch for branch in tree.branches}
        self._roots = {root.node: root for root in tree.roots}
        self._ways = {branch.node: sorted(branch.ways, key=lambda way: way.cost) for branch in tree.branches}
        costs: list[float] = []
        self._first: dict[int, int] = {}
        """Each node's first variable. A root's are its lifts."""
        for node, (cheapest, *others) in self._ways.items():
            self._first[node] = len(costs)
            costs += [way.cost - cheapest.cost for way in others]
        for root in tree.roots:
            self._first[root.node] = len(costs)
            costs += root.prices
        self.programme = LinearProgramme(costs)
        self._limits: dict[int, _Limit] = {}

    def solve(self) -> Work[Relaxed | None]:
        programme = self.programme
        for node, ways in self._ways.items():
            if ways[1:]:
                programme.add(dict.fromkeys(self._variables(node), 1.0), 1.0)
        for root in self._tree.roots:
            for load, (grade, highest) in enumerate(zip(root.grades, root.highest, strict=True)):
                if highest > grade:
                    programme.add({self._first[root.node] + load: 1.0}, highest - grade)
                    programme.add({self._first[root.node] + load: -1.0}, min(0.0, grade - root.needs[load]))
        while True:
            if not (yield from programme.solve(self._most_steps)):
                return None
            mixes = {node: self._mix(node) for node in self._ways}
            missed = [limit for load in range(self._tree.load_count) for limit in self._missed(load, mixes)]
            # One that is in the programme already is missed only by rounding.
            known = set(self._limits.values())
            missed = [limit for limit in missed if limit not in known]
            if not missed:
                base = sum(ways[0].cost for ways in self._ways.values())
                return Relaxed(base + programme.cost, mixes, *self._prices())
            for slack in [each for each in self._limits if programme.value(each) > _FAR_INSIDE]:
                programme.forget(slack)
                del self._limits[slack]
            for limit in missed:
                self._limits[programme.add(*self._row(limit))] = limit
            programme.steps += 10 * len(mixes) * self._tree.load_count

    def _variables(self, node: int) -> range:
        return range(self._first[node], self._first[node] + len(self._ways[node]) - 1)

    def _mix(self, node: int) -> Mix:
        shares = [self.programme.value(variable) for variable in self._variables(node)]
        mix = zip(self._ways[node], [1 - sum(shares), *shares], strict=True)
        return [(way, share) for way, share in mix if share > _NO_SHARE]

    def _missed(self, load: int, mixes: dict[int, Mix]) -> Iterator[_Limit]:
        """Only the worst on any path, since mending that may mend the others."""
        grades = {
            node: (root.grades[load] + self.programme.value(self._first[node] + load), node)
            for node, root in self._roots.items()
        }
        worst: dict[int, tuple[float, _Limit]] = {}
        for branch in self._tree.branches:
            grade, anchor = grades[branch.parent]
            loss = sum([way.losses[load] * share for way, share in mixes[branch.node]])
            for share, needed in branch.points[load]:
                short = needed - (grade - share * loss)
                if short > worst.get(branch.node, (_SHORT,))[0]:
                    worst[branch.node] = short, _Limit(load, branch.node, share, needed, anchor)
            grades[branch.node] = min((grade - loss, anchor), (branch.ceilings[load], branch.node))
            grade, anchor = grades[branch.node]
            short = branch.needs[load] - grade
            if short > worst.get(branch.node, (_SHORT,))[0]:
                worst[branch.node] = short, _Limit(load, branch.node, 1.0, branch.needs[load], anchor)
        below: dict[int, float] = {}
        for branch in reversed(self._tree.branches):
            short, limit = worst.get(branch.node, (0.0, None))
            if limit and short > below.get(branch.node, 0.0):
                yield limit
            below[branch.parent] = max(short, below.get(branch.node, 0.0), below.get(branch.parent, 0.0))

    def _path(self, limit: _Limit) -> Iterator[tuple[Branch, float]]:
        node, share = limit.node, limit.share
        while node != limit.anchor:
            yield self._branches[node], share
            node, share = self._branches[node].parent, 1.0

    def _row(self, limit: _Limit) -> tuple[dict[int, float], float]:
        """Σ loss on its path ≤ the anchor's grade − the grade that is needed."""
        load, weights = limit.load, {}
        root: Root | None = self._roots.get(limit.anchor)
        grade = root.grades[load] if root else self._branches[limit.anchor].ceilings[load]
        if root and root.highest[load] > grade:
            weights[self._first[root.node] + load] = -1.0
        for branch, share in self._path(limit):
            cheapest, *others = (way.losses[load] for way in self._ways[branch.node])
            grade -= share * cheapest
            for variable, loss in zip(self._variables(branch.node), others, strict=True):
                weights[variable] = share * (loss - cheapest)
        return weights, grade - limit.grade

    def _prices(self) -> tuple[dict[int, Heads], dict[int, Heads]]:
        at_nodes = {node: [0.0] * self._tree.load_count for node in self._first}
        in_branches = {node: [0.0] * self._tree.load_count for node in self._first}
        for slack, limit in self._limits.items():
            price = self.programme.price(slack)
            if limit.grade == self._branches[limit.node].needs[limit.load] and limit.share == 1:
                at_nodes[limit.node][limit.load] += price
            for branch, _share in self._path(limit):
                in_branches[branch.node][limit.load] += price
        return _frozen(at_nodes), _frozen(in_branches)


def _frozen(prices: dict[int, list[float]]) -> dict[int, Heads]:
    return {node: tuple(each) for node, each in prices.items()}
