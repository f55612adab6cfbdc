"""A network as its solver sees it, and what the solver finds. All is in SI, with pressures as heads."""

from typing import NamedTuple

from headloss.physics.laws import FeedLaw, LinkLaw, OfftakeLaw


class Node(NamedTuple):
    id: str
    elevation: float
    fixed_pressure: float | None
    demand: float
    """Negative where water enters."""
    offtakes: tuple[OfftakeLaw, ...]
    feed: FeedLaw | None

    @property
    def is_source(self) -> bool:
        return self.fixed_pressure is not None or self.feed is not None

    def outflow(self, grade: float | None) -> float:
        """Its demand, and what its offtakes let out."""
        if not self.offtakes or grade is None:
            return self.demand
        return self.demand + sum(each.discharge(grade - self.elevation) for each in self.offtakes)


class Link(NamedTuple):
    start: int
    end: int
    law: LinkLaw
    is_one_way: bool
    is_closed: bool
    name: str = ""


class Balance(NamedTuple):
    flows: list[float]
    grades: list[float | None]
    """None where no source reaches."""
    inflows: list[float]
    """What each source gives, its own node's outflow included. A tank that fills has a negative one."""
    outflows: list[float]
    flow_residual: float
    """The most by which the flows in and out of a junction differ."""
    head_residual: float
    """The most by which a link's loss and the fall in grade along it differ."""
