"""A tree to be sized, as plain numbers. Each tuple has one figure for each load, and heads are hydraulic grades."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf
from operator import add, le, sub
from typing import NamedTuple

_HAIR = 1e-9
"""In metres, against rounding."""
_SHORTEST_SHARE = 1e-3
"""Of a split pipe. A size that only a shorter piece could be made of is of no use."""

Heads = tuple[float, ...]
Points = Sequence[tuple[float, float]]
"""Along a branch: the share of its loss that comes before each, and the grade that is needed there."""


class Way(NamedTuple):
    """One way to build a branch."""

    cost: float
    losses: Heads
    options: tuple[tuple[int, int], ...] = ()
    """Each sized link in it, with its option."""


class Branch(NamedTuple):
    node: int
    parent: int
    ways: Sequence[Way]
    needs: Heads
    """At its node, or −inf."""
    ceilings: Heads
    """The most that a reducing valve lets through, or inf."""
    points: Sequence[Points]
    is_divisible: bool = False

    def floors(self, way: Way) -> Heads:
        """What its points need at the parent."""
        return tuple(
            max([grade + share * loss for share, grade in points], default=-inf)
            for points, loss in zip(self.points, way.losses, strict=True)
        )


class Root(NamedTuple):
    """A source, or the outlet of a pump whose head is sought. Each metre over its grade has a price."""

    node: int
    grades: Heads
    highest: Heads
    prices: Heads
    needs: Heads

    def energy(self, needs: Heads) -> float:
        lifts = zip(self.prices, needs, self.grades, strict=True)
        return sum([price * (need - grade) for price, need, grade in lifts if need > grade])


Mix = Sequence[tuple[Way, float]]
"""The ways that a branch is built in, each with its share of the length."""


class Relaxed(NamedTuple):
    """The least cost if any branch could mix its ways."""

    cost: float
    mixes: dict[int, Mix]
    at_nodes: dict[int, Heads]
    """What the cost would rise by, for each metre more that a node needed."""
    in_branches: dict[int, Heads]
    """The same for all that a branch serves, by its node."""


class Choice(NamedTuple):
    cost: float
    mixes: dict[int, Mix]
    """By node."""
    is_optimum: bool


@dataclass(frozen=True)
class Tree:
    roots: Sequence[Root]
    branches: Sequence[Branch]
    """Parents first."""
    is_eased: bool = False
    """Whether some limit could not be met by any way, and so was relaxed."""

    @property
    def load_count(self) -> int:
        return len(self.roots[0].grades)

    @cached_property
    def needs(self) -> dict[int, Heads]:
        """Of each node itself."""
        ends: list[Root | Branch] = [*self.roots, *self.branches]
        return {end.node: end.needs for end in ends}

    @property
    def least_needs(self) -> dict[int, Heads]:
        """The same, but no less than is sure to reach it. A list or a curve starts from these."""
        return {node: tuple(map(max, needs, self.lowest[node])) for node, needs in self.needs.items()}

    @cached_property
    def highest(self) -> dict[int, Heads]:
        """The most that can reach each node."""
        return self._reaching({root.node: root.highest for root in self.roots}, min)

    @cached_property
    def lowest(self) -> dict[int, Heads]:
        """The least that does, however the branches before it are built. To need less is no gain."""
        return self._reaching(
            {root.node: root.grades for root in self.roots}, lambda losses: max(losses) + _HAIR
        )

    def _reaching(self, grades: dict[int, Heads], pick: Callable[[Heads], float]) -> dict[int, Heads]:
        for branch in self.branches:
            losses = map(pick, zip(*(way.losses for way in branch.ways), strict=True))
            arriving = zip(grades[branch.parent], losses, branch.ceilings, strict=True)
            grades[branch.node] = tuple(min(grade - loss, ceiling) for grade, loss, ceiling in arriving)
        return grades

    def eased(self) -> "Tree":
        """With no need above what can reach it, so that there is always an answer to go on from."""
        branches, is_eased = [], self.is_eased
        for branch in self.branches:
            needs = tuple(map(min, branch.needs, (grade - _HAIR for grade in self.highest[branch.node])))
            least_losses = map(min, zip(*(way.losses for way in branch.ways), strict=True))
            points = [
                [(share, min(grade, top - share * loss - _HAIR)) for share, grade in own]
                for own, top, loss in zip(
                    branch.points, self.highest[branch.parent], least_losses, strict=True
                )
            ]
            is_eased |= needs != branch.needs or points != list(branch.points)
            branches.append(branch._replace(needs=needs, points=points))
        return Tree(self.roots, branches, is_eased)

    def without_useless_ways(self, *, is_whole: bool) -> "Tree":
        """Those that another beats in every way, and those that lose more than there can be to lose."""
        needs, branches = dict(self.needs), []
        for branch in reversed(self.branches):
            room = tuple(map(sub, self.highest[branch.parent], needs[branch.node]))
            if branch.is_divisible and not is_whole:
                room = tuple(each / _SHORTEST_SHARE for each in room)
            ways: list[Way] = []
            for way in sorted(branch.ways):
                if all(map(le, way.losses, room)) and not any(
                    all(map(le, each.losses, way.losses)) for each in ways
                ):
                    ways.append(way)
            branches.append(branch._replace(ways=ways or branch.ways))
            least_losses = map(min, zip(*(way.losses for way in branch.ways), strict=True))
            needs[branch.parent] = tuple(
                map(max, needs[branch.parent], map(add, needs[branch.node], least_losses))
            )
        return Tree(self.roots, branches[::-1], self.is_eased)
