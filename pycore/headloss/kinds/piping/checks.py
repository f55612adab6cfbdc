"""What can be wrong with the pressures in a solved model. Pressures and margins are heads, in metres."""

from collections.abc import Sequence
from math import inf

from headloss.errors import NoSolutionError
from headloss.kinds.piping.fields import ELEVATION, PRESSURE
from headloss.kinds.piping.model import Node
from headloss.kinds.piping.state import State
from headloss.language import _
from headloss.physics.constants import GRAVITY

TOLERANCE = 1e-4
"""A limit that is missed by no more than this is met."""
ROUNDING = 1e-9


def margins(nodes: Sequence[Node], grades: Sequence[float | None]) -> dict[int, float]:
    """The head over each minimum. A node that no source reaches cannot be shown to meet its own."""
    return {
        at: -inf if grade is None else grade - node.level - node.minimum_pressure
        for at, (node, grade) in enumerate(zip(nodes, grades, strict=True))
        if node.minimum_pressure is not None
    }


def margins_in(state: State) -> dict[int, float]:
    return margins(state.model.nodes, state.grades)


def governing(state: State) -> int | None:
    """The node with the smallest margin, or the first of those that tie."""
    found = margins_in(state)
    return min(found, key=lambda at: round(found[at], 5), default=None)


def below_minimum(state: State) -> list[int]:
    """The nodes that are, with the worst first."""
    return _negative(margins_in(state), TOLERANCE)


def below_atmospheric(state: State, tolerance: float = TOLERANCE) -> list[int]:
    """The nodes that are, with the worst first."""
    return _negative(_known_heads(state), tolerance)


def supply_margins(state: State) -> dict[int, float]:
    """Where a node has a fixed pressure and a feed: what the feed has over it at that flow. Smallest first."""
    found = {}
    for at, node in enumerate(state.model.nodes):
        if node.feed and node.fixed_pressure is not None:
            available = node.feed.law.pressure_head(max(0.0, state.inflows[at]))
            found[at] = available - (state.heads[at] or 0)
    return dict(sorted(found.items(), key=lambda each: each[1]))


def supply_margin(state: State) -> float | None:
    return min(supply_margins(state).values(), default=None)


def refuse_boiling(state: State) -> None:
    """Where the pressure is under the liquid's vapour pressure, the flows found cannot occur."""
    model, heads = state.model, _known_heads(state)
    liquid, display = model.setting.liquid, model.setting.display
    limit = (liquid.vapour_pressure - model.atmosphere) / ((liquid.density or 1000) * GRAVITY)
    worst = min(heads, key=heads.__getitem__)
    lowest, name = heads[worst], model.nodes[worst].id
    if limit > 0 and liquid.id == "pressurised-water" and lowest < limit:
        raise NoSolutionError(
            _(
                "{part}: the water boils. Keep the pressure above {pressure}.",
                part=name,
                pressure=PRESSURE.text(limit, display, 3),
            )
        )
    if lowest < min(0, limit) - ROUNDING:
        raise NoSolutionError(
            _(
                "{part}: the column breaks. That point is {depth} above the grade line, and the liquid "
                "boils at {limit}. Lower it, or raise the pressure there.",
                part=name,
                depth=ELEVATION.text(-lowest, display, 3),
                limit=ELEVATION.text(-limit, display, 3),
            )
        )


def _known_heads(state: State) -> dict[int, float]:
    return {at: head for at, head in enumerate(state.heads) if head is not None}


def _negative(by_node: dict[int, float], tolerance: float) -> list[int]:
    return sorted((at for at, value in by_node.items() if value < -tolerance), key=by_node.__getitem__)
