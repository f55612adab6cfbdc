"""What the checks and the valves ask of a tree's grades. None of it depends on the sizes."""

from collections.abc import Iterator
from math import inf

from headloss.kinds.piping.state import State
from headloss.kinds.piping.vacuum import TOLERANCE, lowest_along, lowest_heads
from headloss.kinds.system.sizing.layout import Arc
from headloss.kinds.system.sizing.trees.tree import Points
from headloss.physics.laws import Holds

_EASED = TOLERANCE / 10
"""A valve may hold a node at exactly what it needs."""
_POWER_OF_A_LATERAL = 2.85
"""With even outflow, what is left of its loss goes as this power of the length that is left."""

_Point = tuple[float, float]


class Needs:
    """Under one load. The state says only which places water reaches, and which are on a pump's suction side."""

    def __init__(self, state: State) -> None:
        self._state, self._model = state, state.model
        self._lowest = lowest_heads(state.model, state.grades)
        self.at_nodes = [self._at_node(at) for at in range(len(self._model.nodes))]
        for at in self._model.pumps:
            self._raise_for_suction(at)

    def along(self, arc: Arc, parent: int, flow: float) -> Points:
        points: list[_Point] = []
        for at in arc.links:
            control = self._model.valves.get(at)
            if control and control.holds is Holds.START_PRESSURE and flow > 0:
                points.append((0.0, self._model.nodes[parent].level + control.setting))
            if at in self._state.along:
                points += self._points_in(at, parent)
        return _upper_hull(points)

    def ceiling(self, arc: Arc, parent: int) -> float:
        """The highest grade that any of its open links lets through."""
        open_links = (at for at in arc.links if not self._model.links[at].is_closed)
        return max((self._ceiling_of(at, parent) for at in open_links), default=inf)

    def _at_node(self, at: int) -> float:
        node, head = self._model.nodes[at], self._lowest[at]
        if self._state.grades[at] is None or node.elevation is None:
            return -inf
        if node.minimum_pressure is not None:
            head = max(head, node.minimum_pressure)
        return node.elevation + head - _EASED

    def _raise_for_suction(self, at: int) -> None:
        pump = self._model.links[at]
        head = pump.element.lowest_inlet_head(self._state.links[at])
        if head is not None and self._state.heads[pump.start] is not None:
            grade = self._model.nodes[pump.start].level + head + _EASED
            self.at_nodes[pump.start] = max(self.at_nodes[pump.start], grade)

    def _points_in(self, at: int, parent: int) -> Iterator[_Point]:
        link, along, length = self._model.links[at], self._state.along[at], self._model.pipework[at].length
        vacuum = lowest_along(link, self._lowest)
        at_outlets = vacuum if link.minimum_pressure is None else max(vacuum, link.minimum_pressure)
        for points, head in ((along.profile, vacuum), (along.outlets, at_outlets)):
            for point in points:
                distance = point.distance if link.start == parent else length - point.distance
                share = distance / length
                if along.outlets:
                    share = 1 - max(0.0, 1 - share) ** _POWER_OF_A_LATERAL
                yield share, point.elevation + head - _EASED

    def _ceiling_of(self, at: int, parent: int) -> float:
        link, control = self._model.links[at], self._model.valves.get(at)
        if control and control.holds is Holds.END_PRESSURE and link.start == parent:
            return self._model.nodes[link.end].level + control.setting
        return inf


def _upper_hull(points: list[_Point]) -> Points:
    """A straight grade line that clears these clears them all.

    >>> _upper_hull([(0, 1), (0.25, 5), (0.5, 3), (1, 2)])
    [(0, 1), (0.25, 5), (1, 2)]
    """
    hull: list[_Point] = []
    for point in sorted(points):
        while hull[1:] and _is_under(hull[-1], hull[-2], point):
            hull.pop()
        hull.append(point)
    return hull


def _is_under(middle: _Point, left: _Point, right: _Point) -> bool:
    """Or on the line between the two."""
    return (middle[1] - left[1]) * (right[0] - left[0]) <= (right[1] - left[1]) * (middle[0] - left[0])
