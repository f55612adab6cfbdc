"""The static grades of a model: with no flow, pumps at shut-off, and no fixed losses.

Demands and emitters are off, and a tank takes no water, as when its float valve has shut. So each node has
the highest grade that any source can bring to it, and beyond a reducing valve that is no more than its setting.
"""

from collections import defaultdict, deque
from dataclasses import dataclass
from math import inf

from headloss.kinds.piping.model import Link, Model, Node
from headloss.physics.roots import net

_Ways = defaultdict[int, list[tuple[int, int]]]
"""From each node: the open links that water can take, each with the node that it leads to."""


@dataclass(frozen=True)
class Static:
    model: Model
    grades: dict[int, float]
    """Of each node that a source reaches. A tank has its own."""
    pump_of: dict[int, int]
    """For a node whose grade comes through a pump, the last such link."""

    def head(self, node: int) -> float | None:
        return self._head(node, self.grades.get(node, -inf))

    def head_in(self, link: Link, node: int) -> float | None:
        return self._head(node, self.grade_in(link, node))

    def grade_in(self, link: Link, node: int) -> float:
        """In a link, at one of its ends, or −inf. Against a tank's shut inlet it is more than the tank's own."""
        grade = self.grades.get(node, -inf)
        if not link.is_closed and node == link.end:
            brought = self.grades.get(link.start, -inf) + _lift(link)
            return max(grade, _let_through(self.model, link, brought))
        if not (link.is_closed or link.is_one_way):
            return max(grade, self.grades.get(link.end, -inf))
        return grade

    def grade_along(self, link: Link) -> float:
        """The higher of its ends', since a shut pipe's valve may be anywhere in it."""
        return max(self.grade_in(link, link.start), self.grade_in(link, link.end))

    def head_against(self, node: int) -> float | None:
        """The highest in any link at a node."""
        if not _is_tank(self.model.nodes[node]):
            return self.head(node)
        heads = [self.head_in(link, node) for link in self.model.links if node in (link.start, link.end)]
        return max((head for head in heads if head is not None), default=self.head(node))

    def _head(self, node: int, grade: float) -> float | None:
        elevation = self.model.nodes[node].elevation
        return None if elevation is None or grade == -inf else net(grade, -elevation)


def static_of(model: Model) -> Static:
    static = Static(model, {}, {})
    for at, node in enumerate(model.nodes):
        if node.feed:
            static.grades[at] = node.level + node.feed.law.static_head
        elif node.fixed_pressure is not None:
            static.grades[at] = node.level + node.fixed_pressure
    ways = _ways(model)
    # Round a circuit a pump's head would add up for ever, so such a pump is taken once, and on its own.
    circulating = [at for at in model.pumps if _circulates(model, model.links[at], ways)]
    _spread(static, ways, list(static.grades), set(circulating))
    without = dict(static.grades)
    for at in circulating:
        pump = model.links[at]
        if pump.start in without:
            alone = Static(model, {pump.start: inf, pump.end: without[pump.start] + _lift(pump)}, {})
            _spread(alone, ways, [pump.end], set(circulating))
            del alone.grades[pump.start]
            static.grades.update(
                {node: max(grade, static.grades.get(node, -inf)) for node, grade in alone.grades.items()}
            )
    return static


def _is_tank(node: Node) -> bool:
    """Its grade is its own, whatever is brought to it."""
    return node.fixed_pressure is not None and node.feed is None


def _lift(link: Link) -> float:
    return -link.element.law.drop(0.0)


def _let_through(model: Model, link: Link, grade: float) -> float:
    control = link.element.law.control
    if control is None:
        return grade
    return control.as_grade(model.nodes[link.start].level, model.nodes[link.end].level).let_through(grade)


def _ways(model: Model) -> _Ways:
    ways: _Ways = defaultdict(list)
    tanks = {at for at, node in enumerate(model.nodes) if _is_tank(node)}
    for at, link in enumerate(model.links):
        if link.is_closed:
            continue
        if link.end not in tanks:
            ways[link.start].append((at, link.end))
        if link.start not in tanks and not link.is_one_way:
            ways[link.end].append((at, link.start))
    return ways


def _circulates(model: Model, pump: Link, ways: _Ways) -> bool:
    """Whether water has an open way from its outlet back to its inlet, with no tank on it."""
    if pump.is_closed or _is_tank(model.nodes[pump.end]):
        return False
    reached, queue = {pump.end}, [pump.end]
    for node in queue:
        onward = {other for _link, other in ways[node]} - reached
        reached |= onward
        queue += onward
    return pump.start in reached


def _spread(static: Static, ways: _Ways, starts: list[int], stopped: set[int]) -> None:
    """Carry the grades of `starts` on to every node that they would raise. A stopped pump adds nothing."""
    links, grades = static.model.links, static.grades
    running = set(static.model.pumps) - stopped
    queue = deque(starts)
    while queue:
        node = queue.popleft()
        for at, other in ways[node]:
            grade = grades[node]
            if at in running:
                grade += _lift(links[at])
            grade = _let_through(static.model, links[at], grade)
            if grade > grades.get(other, -inf):
                grades[other] = grade
                queue.append(other)
                if at in running:
                    static.pump_of[other] = at
                elif node in static.pump_of and grade == grades[node]:
                    static.pump_of[other] = static.pump_of[node]
                else:
                    static.pump_of.pop(other, None)
