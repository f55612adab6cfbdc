"""What is to be chosen: each pipe's options, and the loads that the design must pass under."""

from collections.abc import Callable, Generator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from types import MappingProxyType
from typing import Literal, NamedTuple, TypeVar

from headloss.kinds.piping.comparison import under_darcy
from headloss.kinds.piping.model import Link, Model
from headloss.kinds.system.reading.case import SystemCase, Unknown
from headloss.kinds.system.reading.offers import Offer
from headloss.physics.conduit import round_area
from headloss.physics.methods import DARCY_WEISBACH

T = TypeVar("T")
Work = Generator[None, None, T]
"""A long calculation, which pauses often so that the page can draw and be typed in."""
Design = dict[int, int]
"""For each link that is sized, the index of its option."""
Measure = Literal["price", "wall", "bore"]
"""What is made least: the cost, or with no prices the volume of the pipes' walls, or else of their bores."""


class Option(NamedTuple):
    offer: Offer | None
    """None leaves the pipe out."""
    cost: float
    """Of the whole pipe, by the problem's measure."""


@dataclass(frozen=True, eq=False)
class Load:
    """One scenario, or a fire at one hydrant, by one equation."""

    model: Model
    unknown: Unknown | None
    options: Callable[[int], Sequence[Link]]
    """What a sized link is here, with each of its options."""
    name: str = ""
    worth_of_a_watt: float = 0.0
    is_check: bool = False
    """Whether it is the Darcy-Weisbach check of another."""

    def sized(self, design: Design) -> Model:
        return self.model.with_links({at: self.options(at)[option] for at, option in design.items()})

    def by_darcy(self) -> "Load":
        def checked(link: Link) -> Link:
            return link._replace(element=under_darcy(link.element))

        links = tuple(map(checked, self.model.links))
        model = replace(self.model, links=links, setting=self.model.setting.by(DARCY_WEISBACH))
        options = cache(lambda at: list(map(checked, self.options(at))))
        return replace(self, model=model, options=options, worth_of_a_watt=0.0, is_check=True)


@dataclass(frozen=True)
class Problem:
    options: Mapping[int, Sequence[Option]]
    """By link, and by rising bore. One that leaves the pipe out comes first."""
    loads: Sequence[Load]
    measure: Measure
    divisible: frozenset[int] = frozenset()
    """The links that may have two sizes."""

    def cost(self, design: Design) -> float:
        return sum([self.options[at][option].cost for at, option in design.items()])

    @property
    def scenarios(self) -> list[Load]:
        """One load of each. The others have the same links, and the same static pressures."""
        return list({load.options: load for load in self.loads if not load.is_check}.values())

    @property
    def has_unknown(self) -> bool:
        return any(load.unknown for load in self.loads)

    @property
    def has_energy(self) -> bool:
        return any(load.worth_of_a_watt for load in self.loads)

    @property
    def largest(self) -> Design:
        return {at: len(options) - 1 for at, options in self.options.items()}


class Split(NamedTuple):
    """A pipe whose option is the larger of its two sizes."""

    smaller: int
    share: float
    """Of its length that has the larger size."""
    inlet: int
    """The node at which that begins."""


class Found(NamedTuple):
    design: Design
    is_optimum: bool
    splits: Mapping[int, Split] = MappingProxyType({})


def rate_of(offer: Offer, measure: Measure) -> float:
    """For a metre."""
    rates = {"price": offer.price, "wall": offer.wall_area, "bore": round_area(offer.bore)}
    return rates[measure] or 0.0


def loads_of(case: SystemCase, options: Callable[[int], Sequence[Link]], worth: float) -> list[Load]:
    """One for each hydrant, or else one. With `by_both`, their checks follow."""
    assert case.model
    loads = [Load(case.model, case.unknown, options, case.name, worth)]
    if case.terms.by_both and case.setting.is_hazen_williams:
        loads.append(loads[0].by_darcy())
    if not case.fire:
        return loads
    fires = {hydrant: case.with_fire(hydrant, case.fire.flow).nodes for hydrant in case.fire.hydrants}
    return [
        replace(
            load,
            model=replace(load.model, nodes=nodes),
            name=case.name_at(hydrant),
            worth_of_a_watt=load.worth_of_a_watt / len(fires),
        )
        for load in loads
        for hydrant, nodes in fires.items()
    ]


def finish(work: Work[T]) -> T:
    while True:
        try:
            next(work)
        except StopIteration as end:
            answer: T = end.value
            return answer
