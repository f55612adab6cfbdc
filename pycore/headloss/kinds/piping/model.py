"""A pipeline or a system as it was read: nodes and links, frozen, in SI and with pressures as heads."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import sqrt
from typing import NamedTuple, TypeVar

from headloss.cases.inputs import Inputs
from headloss.errors import node_names
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.piping.along import Ground, interpolated
from headloss.kinds.piping.element import (
    FeedElement,
    LinkElement,
    Naming,
    NodeElement,
    OfftakeElement,
    Outlets,
    Pipework,
)
from headloss.kinds.piping.fields import DISTANCE, MAX_SLOPE, MAX_VELOCITY
from headloss.language import _
from headloss.physics.laws import Control

T = TypeVar("T")


class Node(NamedTuple):
    id: str
    elevation: float | None = None
    fixed_pressure: float | None = None
    demand: float = 0.0
    """Negative where water enters."""
    minimum_pressure: float | None = None
    offtake: OfftakeElement | None = None
    feed: FeedElement | None = None
    maximum_pressure: float | None = None
    is_idle: bool = False
    """Whether a scenario has shut it off on purpose."""

    @property
    def level(self) -> float:
        """Its elevation, or zero if it has none."""
        return self.elevation or 0.0

    @property
    def is_source(self) -> bool:
        return self.fixed_pressure is not None or self.feed is not None

    @property
    def uses_water(self) -> bool:
        return self.demand > 0 or self.offtake is not None

    @property
    def elements(self) -> list[NodeElement]:
        return [each for each in (self.offtake, self.feed) if each]

    def discharge(self, grade: float | None) -> float:
        """Through its offtake."""
        if self.offtake is None or grade is None:
            return 0.0
        return self.offtake.law.discharge(grade - self.level)


class Link(NamedTuple):
    element: LinkElement
    start: int
    end: int
    name: str
    """What messages call it."""
    label: str = ""
    has_check_valve: bool = False
    is_closed: bool = False
    ground: Ground | None = None
    minimum_pressure: float | None = None
    """At each of its outlets."""

    @property
    def is_one_way(self) -> bool:
        return self.has_check_valve or self.element.law.is_one_way


class Limits(NamedTuple):
    """Those that hold for every pipe."""

    velocity: float | None = None
    slope: float | None = None

    @classmethod
    def read(cls, case: Inputs, setting: Setting) -> "Limits":
        return cls(case.value(MAX_VELOCITY), case.value(MAX_SLOPE, setting.liquid.density))

    def used_in(self, link: Link, flow: float) -> float:
        """The share of the tighter limit that a flow takes up. It goes roughly as the flow."""
        pipe = link.element.pipework if self.velocity or self.slope else None
        if pipe is None:
            return 0.0
        velocity = abs(flow) / pipe.conduit.area
        share = velocity / self.velocity if self.velocity else 0.0
        if self.slope:
            slope = pipe.friction.slope(velocity, pipe.conduit.diameter, pipe.coefficient)
            return max(share, sqrt(slope / self.slope))
        return share


class Names(NamedTuple):
    """What a kind calls several of its places, and of its links, in a message."""

    nodes: Naming
    links: Naming


@dataclass(frozen=True)
class Model:
    """Nodes and links are known by their indices. A changed copy shares all that it does not change.

    A *place* is where a pressure is checked: a node, or the worst point along a link. Those of the links are
    numbered on from the nodes.
    """

    setting: Setting
    nodes: tuple[Node, ...]
    links: tuple[Link, ...]
    atmosphere: float
    """In Pa."""
    limits: Limits = field(default_factory=Limits)

    def with_nodes(self, changes: Mapping[int, Node]) -> "Model":
        return replace(self, nodes=_changed(self.nodes, changes))

    def with_links(self, changes: Mapping[int, Link]) -> "Model":
        return replace(self, links=_changed(self.links, changes))

    def with_elements(self, changes: Mapping[int, LinkElement]) -> "Model":
        return self.with_links({at: self.links[at]._replace(element=each) for at, each in changes.items()})

    def with_pressure(self, node: int, pressure_head: float) -> "Model":
        return self.with_nodes({node: self.nodes[node]._replace(fixed_pressure=pressure_head)})

    @cached_property
    def pipework(self) -> dict[int, Pipework]:
        """Of each link that has any."""
        return {at: found for at, link in enumerate(self.links) if (found := link.element.pipework)}

    @cached_property
    def pumps(self) -> list[int]:
        """The links that add head."""
        return [at for at, link in enumerate(self.links) if link.element.adds_head]

    @cached_property
    def valves(self) -> dict[int, Control]:
        return {at: found for at, link in enumerate(self.links) if (found := link.element.law.control)}

    @cached_property
    def laterals(self) -> dict[int, Outlets]:
        """Of each link that has any."""
        return {at: found for at, link in enumerate(self.links) if (found := link.element.outlets)}

    @cached_property
    def outlet_grounds(self) -> dict[int, Ground]:
        """Where each of those has its outlets: on its profile, or else in a straight line between its ends."""
        return {at: self._outlet_ground(at, outlets.number) for at, outlets in self.laterals.items()}

    def _outlet_ground(self, at: int, count: int) -> Ground:
        link, length = self.links[at], self.pipework[at].length
        surveyed = link.ground or Ground((), ())
        xs = [0.0, *surveyed.distances, length]
        ys = [self.nodes[link.start].level, *surveyed.elevations, self.nodes[link.end].level]
        distances = [length * number / count for number in range(1, count)]
        return Ground([*distances, length], [*(interpolated(xs, ys, x) for x in distances), ys[-1]])

    @cached_property
    def users(self) -> set[int]:
        """The nodes that water leaves at, or along a lateral from."""
        ends = (end for at in self.laterals for end in (self.links[at].start, self.links[at].end))
        return {at for at, node in enumerate(self.nodes) if node.uses_water}.union(ends)

    @property
    def has_minimums(self) -> bool:
        return any(each.minimum_pressure is not None for rows in (self.nodes, self.links) for each in rows)

    def place_along(self, link: int) -> int:
        return len(self.nodes) + link

    def link_at(self, place: int) -> int | None:
        """None if the place is a node."""
        return place - len(self.nodes) if place >= len(self.nodes) else None

    def id_of(self, place: int) -> str:
        link = self.link_at(place)
        return self.nodes[place].id if link is None else self.ends(link)

    def point_named(self, link: int, distance: float) -> str:
        shown = DISTANCE.text(distance, self.setting.display)
        return _("{part}, {distance} from its start", part=self.links[link].name, distance=shown)

    @property
    def needs_altitude(self) -> bool:
        return any(link.element.needs_altitude for link in self.links)

    def names(self, places: list[int]) -> str:
        return node_names(list(map(self.id_of, places)))

    def ends(self, link: int) -> str:
        """As a table calls a link: `A–B`."""
        start, end = self.links[link].start, self.links[link].end
        return f"{self.nodes[start].id}–{self.nodes[end].id}"


def _changed(items: tuple[T, ...], changes: Mapping[int, T]) -> tuple[T, ...]:
    copy = list(items)
    for at, item in changes.items():
        copy[at] = item
    return tuple(copy)
