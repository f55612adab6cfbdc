"""An edge of the gradient method, and the rules by which its status changes."""

from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

from headloss.physics.laws import Control, Holds, LinkLaw, OfftakeLaw

# An edge closes against this backward flow, and opens at this much over its opening head.
_CLOSING_FLOW = 1e-16
_OPENING_MARGIN = 1e-7
_OVER_SETTING = 1 + 1e-9
"""A flow-control valve throttles from this share of its setting."""


class Status(Enum):
    CLOSED = auto()
    OPEN = auto()
    OPEN_BACKWARD = auto()
    """Only an edge with an opening head has this, as that head then acts the other way."""
    ACTIVE = auto()
    """A valve that is throttling to hold its setting."""


class Edge(NamedTuple):
    """A link, or a node's feed or offtake. See `LinkLaw` for the meaning of each part."""

    start: int
    end: int
    loss: Callable[[float], float]
    """h(Q), beyond the opening head."""
    usual_flow: float
    opening_head: float
    is_one_way: bool
    control: Control | None = None
    """With any pressure as a grade."""
    discharge: Callable[[float], float] | None = None
    """Q(h), if it is steep."""

    @classmethod
    def of(
        cls, start: int, end: int, law: LinkLaw, is_one_way: bool, control: Control | None = None
    ) -> "Edge":
        return cls(start, end, law.loss_once_open(), law.usual_flow, law.opening_head, is_one_way, control)

    @classmethod
    def of_offtake(cls, node: int, open_air: int, law: OfftakeLaw) -> "Edge":
        edge = cls.of(node, open_air, law, is_one_way=True)
        return edge._replace(discharge=law.discharge) if law.is_steep else edge

    @property
    def may_close(self) -> bool:
        return self.is_one_way or bool(self.opening_head)

    def held_head(self, status: Status) -> float:
        """h₀ in this status. A closed edge that could open either way holds none, so as to favour neither."""
        if status is Status.OPEN_BACKWARD:
            return -self.opening_head
        if status is Status.CLOSED and not self.is_one_way:
            return 0.0
        return self.opening_head

    def next_status(self, status: Status, flow: float, start: float, end: float) -> Status:
        """A flow against its status closes it, and a fall in head over its opening head opens it."""
        if self.control:
            return self._next_of_valve(self.control, status, flow, start, end)
        if status is Status.OPEN:
            return Status.CLOSED if flow < -_CLOSING_FLOW else status
        if status is Status.OPEN_BACKWARD:
            return Status.CLOSED if flow > _CLOSING_FLOW else status
        needed = self.opening_head + _OPENING_MARGIN
        if start - end > needed:
            return Status.OPEN
        if end - start > needed and not self.is_one_way:
            return Status.OPEN_BACKWARD
        return status

    def _next_of_valve(
        self, control: Control, status: Status, flow: float, start: float, end: float
    ) -> Status:
        """While it flows, the smaller of its spare head and its headroom is zero. If it is closed, one is negative.

        The spare head is what it loses beyond its open loss. It is open if that is the zero, and else active.
        """
        spare = start - end - self.opening_head
        headroom = control.headroom(start, end)
        if status is Status.CLOSED:
            if min(spare, headroom) <= _OPENING_MARGIN:
                return status
            return Status.ACTIVE if headroom < spare else Status.OPEN
        if control.holds is Holds.FLOW and status is Status.ACTIVE:
            return Status.OPEN if spare < self.loss(control.setting) - _OPENING_MARGIN else status
        if flow < -_CLOSING_FLOW:
            return Status.CLOSED
        if control.holds is Holds.FLOW:
            return Status.ACTIVE if flow > control.setting * _OVER_SETTING else status
        if flow <= _CLOSING_FLOW and status is Status.ACTIVE and headroom < -_OPENING_MARGIN:
            return Status.CLOSED
        if flow > 0:
            spare -= self.loss(flow)
        if abs(headroom - spare) <= _OPENING_MARGIN:
            return status
        return Status.ACTIVE if headroom < spare else Status.OPEN
