"""A system's flows and heads, with its “?” at the least that meets every minimum."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from math import copysign, inf

from headloss.errors import NoSolutionError, first_few
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.system.reading.case import Sought, SystemCase
from headloss.language import _
from headloss.physics.pump import PowerCurve
from headloss.physics.roots import find_root_from, net
from headloss.physics.system import Balance, Link, Node, System

_MET = 1e-4
_LOWEST, _HIGHEST = -1e3, 1e5
"""All are heads, in metres."""


@dataclass(frozen=True, slots=True)
class Solved:
    nodes: Sequence[Node]
    links: Sequence[Link]
    balance: Balance
    value: float | None
    """Of the “?”, as a head."""

    def head(self, at: int) -> float | None:
        """A node's pressure, as a head."""
        grade, elevation = self.balance.grades[at], self.nodes[at].elevation
        return None if grade is None or elevation is None else net(grade, -elevation)

    def spare(self) -> dict[int, float]:
        return _spare(self.nodes, self.balance.grades)

    def short(self) -> list[int]:
        """Worst first."""
        spare = self.spare()
        return sorted((at for at in spare if spare[at] < -_MET), key=spare.__getitem__)

    def under_vacuum(self) -> list[int]:
        """Worst first."""
        heads = {at: self.head(at) or 0 for at in range(len(self.nodes))}
        return sorted((at for at in heads if heads[at] < -_MET), key=heads.__getitem__)

    def governing(self) -> int | None:
        spare = self.spare()
        return min(spare, key=lambda at: round(spare[at], 5), default=None)

    def margins(self) -> dict[int, float]:
        """Where a node has a pressure and a supply: what the supply has to spare at that node's flow. Least first."""
        found = {
            at: node.supply.pressure_at(max(0.0, self.balance.inflows[at])) - (self.head(at) or 0)
            for at, node in enumerate(self.nodes)
            if node.supply and node.head is not None
        }
        return dict(sorted(found.items(), key=lambda each: each[1]))

    def margin(self) -> float | None:
        return next(iter(self.margins().values()), None)

    def names(self, nodes: Iterable[int]) -> str:
        return first_few([self.nodes[at].id for at in nodes], 8)


def _spare(nodes: Sequence[Node], grades: Sequence[float | None]) -> dict[int, float]:
    """The head over each minimum. A node that no known head reaches cannot be shown to meet its own."""
    return {
        at: -inf if grade is None else grade - node.level - node.least
        for at, (node, grade) in enumerate(zip(nodes, grades, strict=True))
        if node.least is not None
    }


def solve_links(case: SystemCase, links: Sequence[Link], likely: float | None = None) -> Solved:
    system = System(case.nodes, links)
    value = _find(system, case.sought, likely) if case.sought else None
    solved = Solved(case.nodes, system.links, system.solve(), value)
    if case.sought and (short := solved.short()):
        raise NoSolutionError(
            _(
                "No value of “?” meets the minimum at {names}. Check the links that lead there, and the "
                "other known heads.",
                names=solved.names(short),
            )
        )
    return solved


def _by_secants(rising: Callable[[float], float]) -> float | None:
    """What is spare is nearly a straight line in the “?”, so this is quick. None where it is not."""
    before, then = 0.0, rising(0)
    now = -copysign(1, then)
    for _step in range(8 if then else 0):
        if not (value := rising(now)):
            return now
        if not 1e-3 < (value - then) / (now - before) < inf or abs(now) > 100:
            break
        before, then, now = now, value, now - value * (now - before) / (value - then)
    return None


def _find(system: System, sought: Sought, likely: float | None) -> float:
    """It leaves the value in the system. If none will do, that is one at which the nodes to blame fall short."""
    nodes, is_pump = system.nodes, sought.field is pipeline_fields.HEAD

    def spare_at(value: float) -> dict[int, float]:
        if is_pump:
            system.set_pump(sought.at, PowerCurve(value))
        else:
            system.set_pressure(sought.at, value)
        return _spare(nodes, system.grades())

    needs = max(node.level + node.least for node in nodes if node.least is not None)
    start = 0.0 if is_pump else needs - nodes[sought.at].level if likely is None else likely
    first = spare_at(start)
    # A pump lowers the heads before it, so only the nodes that need it can say how much.
    watched = [
        at
        for at, spare in first.items()
        if (spare < 0 if is_pump else nodes[at].head is None or at == sought.at)
    ]
    if (is_pump and not watched) or -inf in first.values():
        return start
    stride = min(max(3 * abs(min(first.values())), 0.01), 100)

    def least_spare(strides: float) -> float:
        spare = spare_at(start + strides * stride) if strides else first
        least = min((spare[at] for at in watched), default=1.0)
        return 0.0 if abs(least) < _MET / 300 else least

    found = _by_secants(least_spare)
    if found is None:
        found = find_root_from(least_spare, 0, (_LOWEST - start) / stride, (_HIGHEST - start) / stride)
    if found is None and least_spare(0) > 0:
        raise NoSolutionError(
            _("The minimums are met at any pressure there, so none is the least. Type one.")
        )
    spare_at(value := start + stride * (found if found is not None else 10))
    return value
