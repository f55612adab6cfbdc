"""A route through a solved model, as the stations that its profile is drawn through."""

from collections.abc import Iterator, Sequence
from math import inf
from typing import NamedTuple

from headloss.kinds.piping.checks import Checks
from headloss.kinds.piping.state import State

_AIR_POCKET = 0.3
"""In metres. A summit that stands less than this above the pipe on either side is not counted."""


class Leg(NamedTuple):
    link: int
    is_forward: bool = True


class Station(NamedTuple):
    """A link's end, or a point along it. The heights are in metres, and None where they are not known."""

    distance: float
    elevation: float | None
    grade: float | None
    darcy_grade: float | None
    static_grade: float | None
    rating: float | None
    """Its pipe's, as a head."""
    is_vented: bool = False

    @property
    def head(self) -> float | None:
        return None if self.grade is None or self.elevation is None else self.grade - self.elevation


def stations_along(checks: Checks, darcy: State | None, route: Sequence[Leg]) -> list[Station]:
    """Each link has a station at both its ends, since its rating and its static grade are its own."""
    stations: list[Station] = []
    start = 0.0
    for leg in route:
        pipework = checks.state.model.pipework.get(leg.link)
        length = pipework.length if pipework else 0.0
        own = list(_stations_of(checks, darcy, leg.link, length))
        if not leg.is_forward:
            own = [each._replace(distance=length - each.distance) for each in reversed(own)]
        stations += [each._replace(distance=start + each.distance) for each in own]
        start += length
    return stations


def _stations_of(checks: Checks, darcy: State | None, at: int, length: float) -> Iterator[Station]:
    state, static = checks.state, checks.static
    link = state.model.links[at]
    rating = link.element.rating.head if link.element.rating else None

    def at_end(node: int, distance: float) -> Station:
        own, by_darcy = state.model.nodes[node], darcy.grades[node] if darcy else None
        is_vented = own.fixed_pressure == 0 or link.element.symbol == "tank"
        grade = _known(static.grade_in(link, node))
        return Station(distance, own.elevation, state.grades[node], by_darcy, grade, rating, is_vented)

    yield at_end(link.start, 0.0)
    static_grade = _known(static.grade_along(link))
    if at in state.along:
        ours = state.along[at].points
        theirs: list[float | None] = [None] * len(ours)
        if darcy and at in darcy.along:
            theirs = [point.grade for point in darcy.along[at].points]
        for point, by_darcy in sorted(zip(ours, theirs, strict=True), key=lambda pair: pair[0].distance):
            yield Station(point.distance, point.elevation, point.grade, by_darcy, static_grade, rating)
    elif link.ground:
        for distance, elevation in zip(*link.ground, strict=True):
            yield Station(distance, elevation, None, None, static_grade, rating)
    yield at_end(link.end, length)


def _known(grade: float) -> float | None:
    return None if grade == -inf else grade


def summits(stations: Sequence[Station]) -> list[Station]:
    """Where air collects: each high point between two lower ones, unless it is open to the air."""
    found: list[Station] = []
    valley, peak, top = inf, -inf, list[Station]()
    for station in stations:
        if (elevation := station.elevation) is None:
            continue
        if top and elevation <= peak - _AIR_POCKET:
            if not any(each.is_vented for each in top):
                found.append(top[0])
            valley, peak, top = elevation, -inf, []
        elif elevation > peak and elevation >= valley + _AIR_POCKET:
            peak, top = elevation, [station]
        elif elevation == peak:
            top.append(station)
        valley = min(valley, elevation)
    return found
