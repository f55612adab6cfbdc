"""Which options are strong enough. Static pressures do not depend on the sizes, so this is known beforehand."""

from collections.abc import Mapping, Sequence
from math import inf

from headloss.kinds.piping.model import Link
from headloss.kinds.piping.static import Static, static_of
from headloss.kinds.piping.vacuum import TOLERANCE
from headloss.kinds.system.sizing.problem import Load, Problem

Allowed = Mapping[int, Sequence[int]]
"""For each sized link, some of its options, in their order."""


def static_head(static: Static, link: Link) -> float:
    """The highest in a link, or −inf."""
    heads = [head for end in (link.start, link.end) if (head := static.head_in(link, end)) is not None]
    if link.ground:
        heads.append(static.grade_along(link) - min(link.ground.elevations))
    return max(heads, default=-inf)


def rated_for(link: Link) -> float:
    rating = link.element.rating
    return rating.head + TOLERANCE if rating else inf


def statics_of(problem: Problem, value: float) -> dict[Load, Static]:
    """Of one load for each scenario, with any “?” at this value."""
    return {
        load: static_of(load.unknown.put(load.model, value) if load.unknown else load.model)
        for load in problem.scenarios
    }


def strong_enough(problem: Problem, value: float) -> Allowed:
    """With any “?” at this value. Where no option will do, the strongest are allowed."""
    margins = {at: [inf] * len(options) for at, options in problem.options.items()}
    for load, static in statics_of(problem, value).items():
        for at, known in margins.items():
            head = static_head(static, static.model.links[at])
            margins[at] = [
                min(old, rated_for(link) - head) for old, link in zip(known, load.options(at), strict=True)
            ]
    return {at: _passing(known, problem.options[at][0].offer is None) for at, known in margins.items()}


def _passing(margins: Sequence[float], is_optional: bool) -> list[int]:
    laid = margins[1:] if is_optional else margins
    needed = min(0.0, max(laid))
    return [option for option, margin in enumerate(margins) if margin >= needed]
