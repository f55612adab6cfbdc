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

    def in_series(self, other: "Curve", highest: float) -> "Curve":
        """Each metre goes to whichever saves more by it. Nothing is kept beyond the highest grade."""
        start = end = self.start + other.start
        stretches = sorted(self.stretches + other.stretches)
        for index, (_slope, length) in enumerate(stretches):
            end += length
            if end > highest:
                del stretches[index + 1 :]
                break
        return Curve(start, self.cost + other.cost, stretches)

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
    """Of one branch, against its loss under the first load: the lower convex hull of its ways.

    >>> curve_of([Way(9, (1,)), Way(8, (2,)), Way(3, (4,)), Way(2, (8,))])
    Curve(start=1, cost=9, stretches=[(-2.0, 3), (-0.25, 4)])
    """
    hull: list[tuple[float, float]] = []
    for loss, cost in sorted([(way.losses[0], way.cost) for way in ways]):
        if hull and cost >= hull[-1][1]:
            continue
        while hull[1:] and _slope(hull[-2], hull[-1]) >= _slope(hull[-1], (loss, cost)):
            hull.pop()
        hull.append((loss, cost))
    return Curve(*hull[0], [(_slope(one, other), other[0] - one[0]) for one, other in pairwise(hull)])


def _slope(first: tuple[float, float], second: tuple[float, float]) -> float:
    return (second[1] - first[1]) / (second[0] - first[0])
