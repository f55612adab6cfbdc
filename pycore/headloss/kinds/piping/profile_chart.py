"""The profile along a route: the pipe, its grade line and static line, its rating, and its summits."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from headloss.cases.chart import Axis, Band, Chart, Line, Options, Point, choose, padded
from headloss.errors import first_few
from headloss.kinds.piping.checks import Checks
from headloss.kinds.piping.fields import DISTANCE, ELEVATION, PRESSURE
from headloss.kinds.piping.route import Leg, Station, stations_along, summits
from headloss.kinds.piping.state import State
from headloss.language import _, joined, ngettext
from headloss.quantities.display import Display

_VISIBLE = 0.04
"""A line that is nearer to the grade line than this share of its range would only blur it."""
_RATING_IN_SIGHT = 2.0
"""A rating is drawn if it comes within this many times the height of the other lines."""
_MOST_POINTS = 600
_MOST_SUMMITS = 60

_Height = Callable[[Station], float | None]


def profile_chart(
    checks: Checks, darcy: State | None, route: Sequence[Leg], options: Options
) -> Chart | None:
    """Option `mode`: `grade` with the pipe's elevation, or `pressure`."""
    stations = stations_along(checks, darcy, route)
    is_pressure = choose(options, "mode", "grade", "pressure") == "pressure"
    drawing = _Drawing(stations, is_pressure, checks.state.model.setting.display)
    return drawing.chart() if stations and stations[-1].distance else None


class _Drawing:
    def __init__(self, stations: list[Station], is_pressure: bool, display: Display) -> None:
        self._stations, self._is_pressure, self._display = stations, is_pressure, display
        self._field = PRESSURE if is_pressure else ELEVATION
        self._per_distance, self._per_height = DISTANCE.convert(1, display), self._field.convert(1, display)

    def chart(self) -> Chart | None:
        is_pressure, display = self._is_pressure, self._display
        label = _("Gauge pressure") if is_pressure else _("Hydraulic grade line")
        lines = [self._line(Line(label, [], []), lambda each: each.grade)]
        if not lines[0].x:
            return None
        lines += self._if_apart(
            Line("Darcy-Weisbach", [], [], "second", True, True), lambda each: each.darcy_grade
        )
        if not is_pressure:
            lines.append(self._line(Line(_("Pipe"), [], [], "strong"), lambda each: each.elevation))
        lines += self._if_apart(
            Line(_("Static"), [], [], "muted", True, True), lambda each: each.static_grade
        )
        lines = [line for line in lines if line.x]
        heights = [y for line in lines for y in line.y] + ([0.0] if is_pressure else [])

        ratings, off_the_chart = list(self._rating_lines()), ""
        if ratings:
            lowest = min(min(line.y) for line in ratings)
            in_sight = max(heights) + _RATING_IN_SIGHT * (max(heights) - min(heights))
            if lowest <= in_sight:
                lines += ratings
                heights += [lowest, min(in_sight, max(max(line.y) for line in ratings))]
            else:
                head = min(each.rating for each in self._stations if each.rating)
                off_the_chart = _(
                    "The pipe's pressure rating, {rating} or more, is off the top of the chart.",
                    rating=PRESSURE.text(head, display, 3),
                )

        end, found = self._stations[-1].distance * self._per_distance, summits(self._stations)
        return Chart(
            "profile",
            _("Pressure along the route") if is_pressure else _("Profile"),
            joined([self._how_to_read(), off_the_chart, self._on_summits(found)]),
            Axis(_("Distance"), DISTANCE.unit(display), -end / 50, end * 1.02),
            Axis(
                _("Pressure") if is_pressure else _("Elevation"),
                self._field.unit(display),
                *padded(heights, 0.16),
            ),
            lines,
            [*self._pressure_marks(), *self._summit_marks(found)],
            [Band("", "y", 0, 0, "rule")] if is_pressure else [],
        )

    def _place(self, station: Station, height: float | None) -> tuple[float, float] | None:
        """Of a height above the datum."""
        datum = station.elevation if self._is_pressure else 0.0
        if height is None or datum is None:
            return None
        return station.distance * self._per_distance, (height - datum) * self._per_height

    def _line(self, style: Line, height: _Height, stations: Sequence[Station] = ()) -> Line:
        places = [place for each in stations or self._stations if (place := self._place(each, height(each)))]
        places = _thinned([place for place, _repeats in groupby(places)])
        return replace(style, x=[x for x, _y in places], y=[y for _x, y in places])

    def _if_apart(self, style: Line, height: _Height) -> list[Line]:
        pairs = [
            (each.grade, other)
            for each in self._stations
            if each.grade is not None and (other := height(each)) is not None
        ]
        if not pairs:
            return []
        grades = [grade for grade, _other in pairs]
        gap = max(abs(grade - other) for grade, other in pairs)
        return [self._line(style, height)] if gap > _VISIBLE * (max(grades) - min(grades)) + 1e-6 else []

    def _rating_lines(self) -> Iterator[Line]:
        """One for each stretch that is rated. It is the grade that the pipe could bear."""
        label = _("Rating")
        for is_rated, stretch in groupby(self._stations, lambda each: each.rating is not None):
            rated = [each for each in stretch if each.elevation is not None]
            if is_rated and rated:
                style = Line(label, [], [], "third", thin=True)
                yield self._line(style, lambda each: (each.elevation or 0.0) + (each.rating or 0.0), rated)
                label = ""

    def _pressure_marks(self) -> Iterator[Point]:
        """At the ends, and where it is lowest and highest."""
        known = [each for each in self._stations if each.head is not None]
        if not known:
            return
        # A free surface is always at zero, and would hide the lowest pressure that matters.
        vents = {each.distance for each in known if each.is_vented}
        closed = [each for each in known if each.distance not in vents or round(each.head or 0.0, 4)] or known
        extremes = (pick(closed, key=lambda each: each.head or 0.0) for pick in (min, max))
        heads = {self._place(each, each.grade): each.head or 0.0 for each in (known[0], *extremes, known[-1])}
        for place in sorted(filter(None, heads)):
            yield Point(PRESSURE.text(round(heads[place], 9), self._display, 3), *place, "first", hollow=True)

    def _summit_marks(self, found: list[Station]) -> Iterator[Point]:
        if self._is_pressure:
            return
        highest = sorted(found, key=lambda each: -(each.elevation or 0.0))[:_MOST_SUMMITS]
        for number, summit in enumerate(highest):
            if place := self._place(summit, summit.elevation):
                yield Point("" if number else _("Air valve"), *place, "second", small=True)

    def _how_to_read(self) -> str:
        if self._is_pressure:
            return _("A negative pressure is below atmospheric.")
        return _(
            "Pressure, shown at the marked points, is the height of the hydraulic grade line above the pipe."
        )

    def _on_summits(self, found: list[Station]) -> str:
        if not found:
            return ""
        distances = first_few([DISTANCE.text(each.distance, self._display) for each in found], 12)
        return ngettext(
            "The summit at {distances} needs an air valve.",
            "The summits at {distances} need air valves.",
            len(found),
            distances=distances,
        )


def _thinned(places: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """A long survey has more points than a chart has pixels. The lowest and highest of each few are kept."""
    size = 2 * len(places) // _MOST_POINTS
    if size < 3:
        return places
    kept = {0, len(places) - 1}
    for start in range(0, len(places), size):
        few = range(start, min(start + size, len(places)))
        kept.update(pick(few, key=lambda at: places[at][1]) for pick in (min, max))
    return [places[at] for at in sorted(kept)]
