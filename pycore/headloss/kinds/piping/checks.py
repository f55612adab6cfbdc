"""Whether a solved model works: each limit, and the margin on it wherever it applies. Pressures are heads."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import NamedTuple

from headloss.cases.result import Notice
from headloss.kinds.piping.along import highest, lowest
from headloss.kinds.piping.pressures import Pressures
from headloss.kinds.piping.state import State
from headloss.kinds.piping.static import Static, static_of
from headloss.kinds.piping.vacuum import TOLERANCE, lowest_along, lowest_heads, suction_side, vapour_head


class Margin(NamedTuple):
    """How one place or link stands against a limit."""

    amount: float
    """Negative if the limit is missed."""
    at: int
    value: float
    limit: float
    is_static: bool = False
    """Whether the value is the static pressure, and not the flowing one."""
    distance: float | None = None
    """From the link's start, if it is at a point along one."""


@dataclass(frozen=True, eq=False)
class Rule:
    code: str
    """Of the warning when it fails."""
    measure: Callable[["Checks"], Iterator[Margin]]
    is_of_links: bool = False
    tolerance: float = TOLERANCE


@dataclass(frozen=True)
class Checks:
    """Of one state. Each part is worked out when it is first needed."""

    state: State

    @cached_property
    def static(self) -> Static:
        return static_of(self.state.model)

    @cached_property
    def margins(self) -> dict[Rule, list[Margin]]:
        return {rule: list(rule.measure(self)) for rule in RULES}

    @cached_property
    def failures(self) -> dict[Rule, list[Margin]]:
        """Of each rule that fails, with the worst first."""
        found = {}
        for rule, margins in self.margins.items():
            if missed := [margin for margin in margins if margin.amount < -rule.tolerance]:
                found[rule] = sorted(missed, key=self._rank_by(rule))
        return found

    @cached_property
    def link_notices(self) -> list[Notice]:
        """Those of the elements, which may fail by checks of their own."""
        model = self.state.model
        return [
            notice
            for link, solved in zip(model.links, self.state.links, strict=True)
            if not model.nodes[link.start].is_idle
            for notice in link.element.notices(solved)
        ]

    @property
    def passes(self) -> bool:
        return not self.failures and all(notice.role != "failure" for notice in self.link_notices)

    def failing(self, *rules: Rule) -> set[int]:
        return {margin.at for rule in rules for margin in self.failures.get(rule, ())}

    def smallest(self, rule: Rule) -> Margin | None:
        return min(self.margins[rule], key=self._rank_by(rule), default=None)

    def failing_along(self, *rules: Rule) -> set[int]:
        """The links that have a point which fails any of these rules of places."""
        links = map(self.state.model.link_at, self.failing(*rules))
        return {link for link in links if link is not None}

    def where(self, rule: Rule, margin: Margin) -> str:
        model = self.state.model
        link = margin.at if rule.is_of_links else model.link_at(margin.at)
        if link is None:
            return model.nodes[margin.at].id
        return model.links[link].name if margin.distance is None else model.point_named(link, margin.distance)

    def _rank_by(self, rule: Rule) -> Callable[[Margin], tuple[float, str]]:
        """A tie goes by name, so that the order of the rows changes nothing."""

        def rank(margin: Margin) -> tuple[float, str]:
            return round(margin.amount / rule.tolerance, 1), self.where(rule, margin)

        return rank


def minimum_margins(pressures: Pressures) -> dict[int, float]:
    """The head over each place's minimum. One that no source reaches cannot be shown to meet its own."""
    model = pressures.model
    margins = {
        at: -inf if grade is None else grade - node.level - node.minimum_pressure
        for at, (node, grade) in enumerate(zip(model.nodes, pressures.grades, strict=True))
        if node.minimum_pressure is not None
    }
    for at in model.laterals:
        minimum, along = model.links[at].minimum_pressure, pressures.along.get(at)
        if minimum is not None:
            margins[model.place_along(at)] = lowest(along.outlets).head - minimum if along else -inf
    return margins


def _minimums(checks: Checks) -> Iterator[Margin]:
    state, model = checks.state, checks.state.model
    for at, amount in minimum_margins(state).items():
        link = model.link_at(at)
        if link is None:
            yield Margin(amount, at, state.heads[at] or 0.0, model.nodes[at].minimum_pressure or 0.0)
        elif link in state.along:
            point = lowest(state.along[link].outlets)
            yield Margin(
                amount, at, point.head, model.links[link].minimum_pressure or 0.0, distance=point.distance
            )
        else:
            yield Margin(amount, at, 0.0, 0.0)


def _supplies(checks: Checks) -> Iterator[Margin]:
    """Where a node has a fixed pressure and a feed: what the feed has over it at that flow."""
    state = checks.state
    for at, node in enumerate(state.model.nodes):
        if node.feed and node.fixed_pressure is not None:
            available = node.feed.law.pressure_head(max(0.0, state.inflows[at]))
            needed = state.heads[at] or 0.0
            yield Margin(available - needed, at, available, needed)


def _mains(checks: Checks) -> Iterator[Margin]:
    """Where a feed follows its own curve: that ends at zero gauge, even on a pump's suction side."""
    state = checks.state
    for at, node in enumerate(state.model.nodes):
        if node.feed and node.fixed_pressure is None:
            available = node.feed.law.pressure_head(max(0.0, state.inflows[at]))
            yield Margin(available, at, available, 0.0)


def _atmospheric(checks: Checks) -> Iterator[Margin]:
    """It does not apply on a pump's suction side, or where a negative minimum allows the pressure."""
    state = checks.state
    yield from _atmospheric_along(state)
    suction = suction_side(state.model, state.grades)
    for at, (node, head) in enumerate(zip(state.model.nodes, state.heads, strict=True)):
        if head is None or at in suction:
            continue
        minimum = node.minimum_pressure or 0.0
        if not (minimum < 0 and head >= minimum - TOLERANCE):
            yield Margin(head, at, head, 0.0)


def _atmospheric_along(state: State) -> Iterator[Margin]:
    if not state.along:
        return
    model = state.model
    at_nodes = lowest_heads(model, state.grades)
    for at, along in state.along.items():
        point, allowed = lowest(along.points), lowest_along(model.links[at], at_nodes)
        if not (allowed < 0 and point.head >= allowed - TOLERANCE):
            yield Margin(point.head, model.place_along(at), point.head, 0.0, distance=point.distance)


def _vapour(checks: Checks) -> Iterator[Margin]:
    """Only where it can be the lower limit."""
    limit = vapour_head(checks.state.model)
    for at, head in enumerate(checks.state.heads):
        if head is not None and (head < -TOLERANCE or limit > 0):
            yield Margin(head - limit, at, head, limit)
    for at, along in checks.state.along.items():
        point, place = lowest(along.points), checks.state.model.place_along(at)
        if point.head < -TOLERANCE or limit > 0:
            yield Margin(point.head - limit, place, point.head, limit, distance=point.distance)


def _ratings(checks: Checks) -> Iterator[Margin]:
    state = checks.state
    for at, link in enumerate(state.model.links):
        if rating := link.element.rating:
            flowing = [state.heads[link.start], state.heads[link.end]]
            static = [checks.static.head_in(link, link.start), checks.static.head_in(link, link.end)]
            margins = [*_under(rating.head, at, flowing, static), *_under_along(checks, rating.head, at)]
            if margins:
                yield min(margins, key=lambda margin: margin.amount)


def _under_along(checks: Checks, limit: float, at: int) -> Iterator[Margin]:
    """At the link's highest flowing pressure, and at the lowest point of its profile when static."""
    link, flowing = checks.state.model.links[at], -inf
    if along := checks.state.along.get(at):
        point = highest(along.points)
        flowing = point.head
        yield Margin(limit - flowing, at, flowing, limit, distance=point.distance)
    if link.ground:
        elevation, distance = min(zip(link.ground.elevations, link.ground.distances, strict=True))
        static = checks.static.grade_along(link) - elevation
        if static > flowing + TOLERANCE:
            yield Margin(limit - static, at, static, limit, True, distance)


def _maximums(checks: Checks) -> Iterator[Margin]:
    state = checks.state
    for at, node in enumerate(state.model.nodes):
        if node.maximum_pressure is not None:
            yield from _under(node.maximum_pressure, at, [state.heads[at]], [checks.static.head_against(at)])


def _under(
    limit: float, at: int, flowing: list[float | None], static: list[float | None]
) -> Iterator[Margin]:
    """The margin of the highest of these pressures, if any is known."""
    highest_flowing = max((head for head in flowing if head is not None), default=-inf)
    highest_static = max((head for head in static if head is not None), default=-inf)
    head = max(highest_flowing, highest_static)
    if head > -inf:
        yield Margin(limit - head, at, head, limit, highest_static > highest_flowing + TOLERANCE)


def _velocities(checks: Checks) -> Iterator[Margin]:
    state = checks.state
    if limit := state.model.limits.velocity:
        for at, pipe in state.model.pipework.items():
            velocity = abs(state.flows[at]) / pipe.conduit.area
            yield Margin(limit - velocity, at, velocity, limit)


def _slopes(checks: Checks) -> Iterator[Margin]:
    state = checks.state
    if limit := state.model.limits.slope:
        for at, pipe in state.model.pipework.items():
            velocity = abs(state.flows[at]) / pipe.conduit.area
            slope = pipe.friction.slope(velocity, pipe.conduit.diameter, pipe.coefficient)
            yield Margin(limit - slope, at, slope, limit)


def _stalled_pumps(checks: Checks) -> Iterator[Margin]:
    """Where nothing flows at all, each pump that is held shut by more than its shut-off head."""
    state = checks.state
    if any(state.flows):
        return
    for at in state.model.pumps:
        pump = state.model.links[at]
        start, end = state.grades[pump.start], state.grades[pump.end]
        if not pump.is_closed and start is not None and end is not None:
            shut_off = -pump.element.law.opening_head
            if end - start > shut_off:
                yield Margin(shut_off - (end - start), at, shut_off, end - start)


MINIMUM = Rule("below-minimum", _minimums)
SUPPLY = Rule("supply-short", _supplies)
MAIN = Rule("supply-short", _mains)
VAPOUR = Rule("column-breaks", _vapour)
ATMOSPHERIC = Rule("negative-pressure", _atmospheric)
RATING = Rule("over-rating", _ratings, is_of_links=True)
MAXIMUM = Rule("above-maximum", _maximums)
VELOCITY = Rule("over-limit", _velocities, is_of_links=True, tolerance=1e-6)
SLOPE = Rule("over-limit", _slopes, is_of_links=True, tolerance=1e-9)
LIFT = Rule("no-flow", _stalled_pumps, is_of_links=True)
RULES = (VAPOUR, MINIMUM, SUPPLY, MAIN, ATMOSPHERIC, LIFT, RATING, MAXIMUM, VELOCITY, SLOPE)
"""In the order in which they are told."""
OF_PRESSURE = (VAPOUR, MINIMUM, MAIN, ATMOSPHERIC, MAXIMUM)
"""Those that a place's pressure can fail."""
