"""The least cost of a subtree of split pipes, against the grade at its root. It is convex, so curves combine simply."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from headloss.kinds.system.sizing.trees.tree import Way


class Curve(NamedTuple):
    start: float
    """The least grade, or loss, that will do."""
    cost: float
    """There."""
    stretches: list[tuple[float, float]]
    """From there on, the slope and the length of each. The steepest is first, and after the last it is level."""

    def from_grade(self, grade: float) -> "Curve":
        start, cost, stretches = self
        if grade <= start:
            return self
        for index, (slope, length) in enumerate(stretches):
            if start + length > grade:
                rest = [(slope, start + length - grade), *stretches[index + 1 :]]
                return Curve(grade, cost + slope * (grade - start), rest)
            start += length
            cost += slope * length
        return Curve(grade, cost, [])

    def up_to(self, grade: float) -> "Curve":
        """Level from that grade on."""
        end = self.start
        for index, (slope, length) in enumerate(self.stretches):
            if end + length > grade:
                return Curve(self.start, self.cost, [*self.stretches[:index], (slope, max(0.0, grade - end))])
            end += length
        return self

    def in_series(self, other: "Curve") -> "Curve":
        """Each metre goes to whichever saves more by it."""
        return Curve(
            self.start + other.start, self.cost + other.cost, sorted(self.stretches + other.stretches)
        )

    def beside(self, other: "Curve") -> "Curve":
        """Two subtrees at one node: the sum."""
        first, second = self.from_grade(other.start), other.from_grade(self.start)
        ones, others = first.stretches[::-1], second.stretches[::-1]
        stretches = []
        while ones and others:
            (slope, length), (other_slope, other_length) = ones.pop(), others.pop()
            stretches.append((slope + other_slope, min(length, other_length)))
            if length > other_length:
                ones.append((slope, length - other_length))
            elif other_length > length:
                others.append((other_slope, other_length - length))
        return Curve(first.start, first.cost + second.cost, stretches + (ones or others)[::-1])


def curve_of(ways: Sequence[Way]) -> Curve:
    """Of one branch, against its loss under the first load.

    >>> curve_of([Way(9, (1,)), Way(8, (2,)), Way(3, (4,)), Way(2, (8,))])
    Curve(start=1, cost=9, stretches=[(-2.0, 3), (-0.25, 4)])
    """
    hull = hull_of(ways)
    stretches = [(_slope(one, other), other.losses[0] - one.losses[0]) for one, other in pairwise(hull)]
    return Curve(hull[0].losses[0], hull[0].cost, stretches)


def hull_of(ways: Sequence[Way]) -> list[Way]:
    """Those that no mix of others beats, by rising loss."""
    hull: list[Way] = []
    for way in sorted(ways, key=lambda way: (way.losses[0], way.cost)):
        if hull and way.cost >= hull[-1].cost:
            continue
        while hull[1:] and _slope(hull[-2], hull[-1]) >= _slope(hull[-1], way):
            hull.pop()
        hull.append(way)
    return hull


def _slope(first: Way, second: Way) -> float:
    return (second.cost - first.cost) / (second.losses[0] - first.losses[0])
