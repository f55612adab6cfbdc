"""What an arc loses at a given flow, with one choice of its pipes."""

from collections.abc import Mapping, Sequence
from math import copysign, inf
from typing import NamedTuple

from headloss.errors import NoSolutionError
from headloss.kinds.piping.model import Limits, Link
from headloss.kinds.piping.state import State
from headloss.physics.parallel import Branch, split

_MIDDLES_OF_QUARTERS = (0.125, 0.375, 0.625, 0.875)


class Loss(NamedTuple):
    head: float
    """From the parent on."""
    usage: float
    """The share that it uses of the limits on velocity and slope. It is inf if it cannot pass the flow at all."""


def loss_in(links: Mapping[int, Link], parent: int, flow: float, drawn: float, state: State) -> Loss:
    """`flow` enters from the parent, and `drawn` of it leaves through a lateral's outlets."""
    open_links = {at: link for at, link in links.items() if not link.is_closed}
    if not open_links:
        return Loss(0.0, inf if flow else 0.0)
    (at, first), *others = open_links.items()
    sign = 1 if first.start == parent else -1
    if not others:
        head = sign * _mean_drop(first, sign * flow, sign * drawn)
        return Loss(head, _usage(state.model.limits, [first], [flow]))
    if any(link.is_one_way for link in open_links.values()):
        # None of these is sized, so at this flow they lose what they did.
        return Loss(sign * _solved_drop(state, at), 0.0)
    try:
        head, shares = split([Branch((link.element.law,)) for link in open_links.values()], abs(flow))
    except NoSolutionError:
        return Loss(0.0, inf)
    return Loss(copysign(head, flow), _usage(state.model.limits, list(open_links.values()), shares))


def _mean_drop(link: Link, flow: float, drawn: float) -> float:
    law = link.element.law
    if not drawn:
        return law.drop(flow)
    drops = [law.drop(flow - drawn * share) for share in _MIDDLES_OF_QUARTERS]
    return sum(drops) / len(drops)


def _solved_drop(state: State, at: int) -> float:
    """What a valve loses by throttling is not counted."""
    law = state.model.links[at].element.law
    return law.drop(state.flows[at]) if law.control else state.links[at].fall or 0.0


def _usage(limits: Limits, links: Sequence[Link], flows: Sequence[float]) -> float:
    return max([limits.used_in(link, flow) for link, flow in zip(links, flows, strict=True)])
