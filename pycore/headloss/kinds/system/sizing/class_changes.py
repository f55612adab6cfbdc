"""A pipe that runs downhill may need its class only at the bottom. Split, its higher part can be of a lower one."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf
from typing import NamedTuple

from headloss.kinds.piping.model import Link, Model
from headloss.kinds.piping.static import Static
from headloss.kinds.system.sizing.problem import Design, Problem, Split
from headloss.kinds.system.sizing.ratings import rated_for, statics_of

_CLEARANCE = 0.02
"""In metres of head, since the joint's elevation is rounded."""
_SHORTEST, _SHORTER = 2.0, 0.11
"""In metres: the least that is worth a joint, and what is taken off because lengths are rounded up."""


class ClassChange(NamedTuple):
    saving: float
    option: int
    """The weaker pipe. Its bore is no smaller, so no grade falls."""
    split: Split


class ClassChanges:
    def __init__(self, problem: Problem, value: float) -> None:
        """With any “?” at this value."""
        self._problem, self._statics = problem, statics_of(problem, value)
        self._model = problem.loads[0].model

    @property
    def could_matter(self) -> bool:
        """Whether any option is rated for one end of a pipe that may be split, and not for all of it."""
        return any(
            0 < share < 1
            for at in self._problem.divisible
            for option in range(len(self._problem.options[at]))
            for share, _end in self._rated_shares(at, option)
        )

    def best(self, at: int, design: Design) -> ClassChange | None:
        options, now = self._problem.options[at], design[at]
        length, changes = self._model.pipework[at].length, []
        for option in range(now + 1, len(options)) if options[now].offer else ():
            for share, end in self._rated_shares(at, option):
                saving = share * (options[now].cost - options[option].cost)
                if saving > 0 and share < 1 and _SHORTEST < share * length < length - _SHORTEST:
                    changes.append(ClassChange(saving, option, Split(now, share - _SHORTER / length, end)))
        return max(changes, default=None)

    def _rated_shares(self, at: int, option: int) -> Iterator[tuple[float, int]]:
        """From each end: the share of the length that the option is rated for."""
        lowest = max(
            _lowest_level(static, load.options(at)[option]) for load, static in self._statics.items()
        )
        link = self._model.links[at]
        if (ground := _ground(self._model, at)) and lowest > -inf:
            yield _share_above(ground, lowest + _CLEARANCE), link.start
            yield _share_above([(1 - x, z) for x, z in reversed(ground)], lowest + _CLEARANCE), link.end


def _lowest_level(static: Static, link: Link) -> float:
    return static.grade_along(link) - rated_for(link)


def _ground(model: Model, at: int) -> list[tuple[float, float]]:
    """Shares of its length, and elevations. There are none unless both its ends have theirs."""
    link, length = model.links[at], model.pipework[at].length
    start, end = model.nodes[link.start].elevation, model.nodes[link.end].elevation
    if start is None or end is None or not length:
        return []
    surveyed = [(x / length, z) for x, z in zip(*link.ground, strict=True)] if link.ground else []
    return [(0.0, start), *surveyed, (1.0, end)]


def _share_above(ground: Sequence[tuple[float, float]], level: float) -> float:
    """Up to where it first falls under this level.

    >>> _share_above([(0.0, 100.0), (0.5, 60.0), (1.0, 20.0)], 40.0)
    0.75
    """
    if ground[0][1] < level:
        return 0.0
    for (x, z), (next_x, next_z) in pairwise(ground):
        if next_z < level:
            return x + (next_x - x) * (z - level) / (z - next_z)
    return 1.0
