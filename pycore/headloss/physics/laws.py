"""All that a solver knows of an element: how its head follows its flow. Heads are in m, and flows in m³/s.

An element's law is a frozen dataclass built on one of these.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from enum import Enum, auto
from math import inf
from typing import ClassVar, NamedTuple, TypeVar

T = TypeVar("T")


class Holds(Enum):
    END_PRESSURE = auto()
    """At or under the setting: a reducing valve."""
    START_PRESSURE = auto()
    """At or over it: a sustaining valve."""
    FLOW = auto()
    """At or under it."""


class Control(NamedTuple):
    """What a valve holds, by losing more than it does when it is wide open."""

    holds: Holds
    setting: float
    """A pressure head, or a flow."""

    def held(self, start: T, end: T) -> T:
        """Of two things at its start and its end, that where it holds a pressure."""
        return end if self.holds is Holds.END_PRESSURE else start

    def as_grade(self, start_elevation: float, end_elevation: float) -> "Control":
        """With a hydraulic grade in place of its pressure."""
        if self.holds is Holds.END_PRESSURE:
            return Control(self.holds, end_elevation + self.setting)
        if self.holds is Holds.START_PRESSURE:
            return Control(self.holds, start_elevation + self.setting)
        return self

    def headroom(self, start: float, end: float) -> float:
        """How far the head that it holds is inside its setting. It is negative if the valve has to throttle."""
        if self.holds is Holds.END_PRESSURE:
            return self.setting - end
        if self.holds is Holds.START_PRESSURE:
            return start - self.setting
        return inf

    def let_through(self, start: float) -> float:
        """The grade that a trickle has beyond it, or −inf if none passes. The setting must be a grade."""
        if self.holds is Holds.END_PRESSURE:
            return min(start, self.setting)
        if self.holds is Holds.START_PRESSURE and start < self.setting:
            return -inf
        return start


class LinkLaw(ABC):
    """Of what joins two nodes: H₁ − H₂ = h(Q)."""

    __slots__ = ()

    is_one_way: ClassVar[bool] = False
    """Whether it shuts against a backward flow."""

    @abstractmethod
    def loss(self, flow: float) -> float:
        """h(Q), for a flow above zero, h₀ included. It rises with the flow, and is negative where head is added."""

    @property
    @abstractmethod
    def usual_flow(self) -> float:
        """The solver's first guess. Only its order of size matters."""

    @property
    def opening_head(self) -> float:
        """h₀, the fall in head at which flow starts: a fixed loss, or minus a pump's shut-off head."""
        return 0.0

    @property
    def control(self) -> Control | None:
        """With one, h(Q) is its loss when wide open, and it must be one-way."""
        return None

    def loss_once_open(self) -> Callable[[float], float]:
        """The function h(Q) − h₀, which rises from zero."""
        loss, opening_head = self.loss, self.opening_head
        if not opening_head:
            return loss
        return lambda flow: loss(flow) - opening_head

    def drop(self, flow: float) -> float:
        """The fall in head from start to end, for a flow either way or none."""
        if not flow:
            # An idle pump still gives its head, but a fixed loss is lost only to a flow.
            return min(0.0, self.opening_head)
        return self.loss(flow) if flow > 0 else -self.loss(-flow)


class OfftakeLaw(LinkLaw):
    """Of what lets water out of a node as its pressure drives it: a one-way link to the open air."""

    __slots__ = ()

    is_one_way = True

    @property
    def is_steep(self) -> bool:
        """Whether its flow hardly follows its pressure, so that a solver must go by `discharge`, not `loss`."""
        return False

    @abstractmethod
    def discharge(self, pressure_head: float) -> float:
        """The inverse of `loss`, and zero where there is no pressure."""


class FeedLaw(LinkLaw):
    """Of what feeds a node at a pressure that falls with the flow: a link from a reservoir.

    It is never one-way. A check valve goes on the links that leave the node.
    """

    __slots__ = ()

    @property
    @abstractmethod
    def static_head(self) -> float:
        """The reservoir's height above the node."""

    def pressure_head(self, flow: float) -> float:
        return self.static_head - self.drop(flow)
