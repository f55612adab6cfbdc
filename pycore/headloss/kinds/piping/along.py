"""What lies along a link, between its ends: the points of its ground profile, and its outlets."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple


class Ground(NamedTuple):
    """Elevations, at distances from a link's start that never fall."""

    distances: Sequence[float]
    elevations: Sequence[float]


class Point(NamedTuple):
    distance: float
    elevation: float
    head: float
    """Its pressure head."""

    @property
    def grade(self) -> float:
        return self.elevation + self.head


class Along(NamedTuple):
    """Of a solved link."""

    profile: Sequence[Point]
    outlets: Sequence[Point]

    @property
    def points(self) -> list[Point]:
        return [*self.profile, *self.outlets]


def lowest(points: Sequence[Point]) -> Point:
    return min(points, key=lambda point: point.head)


def highest(points: Sequence[Point]) -> Point:
    return max(points, key=lambda point: point.head)


def interpolated(xs: Sequence[float], ys: Sequence[float], x: float) -> float:
    """In straight lines between the points, and level beyond them.

    >>> [interpolated([0, 10, 30], [5, 7, 3], x) for x in (5, 20, 40)]
    [6.0, 5.0, 3]
    """
    after = bisect_left(xs, x)
    if after in (0, len(xs)):
        return ys[min(after, len(xs) - 1)]
    share = (x - xs[after - 1]) / (xs[after] - xs[after - 1])
    return ys[after - 1] + share * (ys[after] - ys[after - 1])
