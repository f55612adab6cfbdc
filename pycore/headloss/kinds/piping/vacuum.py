"""How low a pressure may go: to atmospheric, or where a vacuum is allowed, to the vapour pressure."""

from collections.abc import Sequence

from headloss.errors import NoSolutionError
from headloss.kinds.piping.along import lowest
from headloss.kinds.piping.fields import ELEVATION, PRESSURE
from headloss.kinds.piping.model import Link, Model
from headloss.kinds.piping.pressures import Pressures
from headloss.kinds.piping.state import State
from headloss.language import _
from headloss.physics.constants import GRAVITY
from headloss.physics.network.graph import Neighbours, neighbours, reach

TOLERANCE = 1e-4
"""In metres. A limit that is missed by no more than this is met."""
_LEVEL = 1e-9
"""Grades that differ by no more than this show no flow."""


class ColumnBreaksError(NoSolutionError):
    def __init__(self, message: str, state: State) -> None:
        super().__init__(message)
        self.state = state
        """It cannot occur."""


def vapour_head(model: Model) -> float:
    """The gauge pressure at which the liquid boils. Only pressurised water's is taken above zero."""
    liquid = model.setting.liquid
    head = (liquid.vapour_pressure - model.atmosphere) / ((liquid.density or 1000) * GRAVITY)
    return head if liquid.id == "pressurised-water" else min(0.0, head)


def lowest_heads(model: Model, grades: Sequence[float | None]) -> list[float]:
    """The lowest pressure that each node may have. A negative minimum of its own allows a siphon."""
    vapour, suction = vapour_head(model), suction_side(model, grades)
    return [
        vapour if at in suction else max(vapour, min(0.0, node.minimum_pressure or 0.0))
        for at, node in enumerate(model.nodes)
    ]


def lowest_along(link: Link, at_nodes: Sequence[float]) -> float:
    """What either end is allowed, so is the pipe that leads to it."""
    return min(at_nodes[link.start], at_nodes[link.end])


def vacuum_margins(pressures: Pressures) -> dict[int, float]:
    """The head over those, at each place whose pressure is known."""
    model, grades = pressures.model, pressures.grades
    allowed = lowest_heads(model, grades)
    margins = {
        at: grade - node.elevation - allowed[at]
        for at, (node, grade) in enumerate(zip(model.nodes, grades, strict=True))
        if grade is not None and node.elevation is not None
    }
    for at, along in pressures.along.items():
        margins[model.place_along(at)] = lowest(along.points).head - lowest_along(model.links[at], allowed)
    return margins


def suction_side(model: Model, grades: Sequence[float | None]) -> set[int]:
    """The nodes that lead to a pump, and send no water to a demand, an emitter or a tank but through one."""
    if not model.pumps:
        return set()
    joined = neighbours(link for link in model.links if not (link.is_closed or link.element.adds_head))
    serving = _serving(model, grades, joined)
    for at, node in enumerate(model.nodes):
        if at in serving or node.is_source:
            joined[at] = []
    found: set[int] = set()
    for pump in (model.links[at] for at in model.pumps):
        side = reach([pump.start], joined)
        # In a closed circuit every node leads to the pump, so only its inlet counts.
        is_circuit = pump.end in side and pump.end not in serving and not pump.is_closed
        found.update([pump.start] if is_circuit else side)
    return found - serving


def _serving(model: Model, grades: Sequence[float | None], joined: Neighbours) -> set[int]:
    """Found by going up the grade line from each place where water can leave."""
    serving = set(model.users)
    queue = [at for at, node in enumerate(model.nodes) if at in serving or node.is_source]
    for node in queue:
        for other in joined[node]:
            here, there = grades[node], grades[other]
            if other not in serving and here is not None and there is not None and there > here + _LEVEL:
                serving.add(other)
                queue.append(other)
    return serving


def refuse_boiling(state: State) -> None:
    """Where the pressure is under the liquid's vapour pressure, the flows found cannot occur."""
    model = state.model
    known = [(head, node.id) for node, head in zip(model.nodes, state.heads, strict=True) if head is not None]
    for at, along in state.along.items():
        point = lowest(along.points)
        known.append((point.head, model.point_named(at, point.distance)))
    head, name = min(known, key=lambda each: each[0])
    if head < vapour_head(model) - TOLERANCE:
        raise ColumnBreaksError(boiling_sentence(model, name, head), state)


def boiling_sentence(model: Model, name: str, head: float) -> str:
    limit, display = vapour_head(model), model.setting.display
    if limit > 0:
        return _(
            "{part}: the pressure is below vapour pressure. Keep it above {pressure}.",
            part=name,
            pressure=PRESSURE.text(limit, display, 3),
        )
    return _(
        "{part}: the liquid column separates. That point is {depth} above the hydraulic grade line, "
        "and vapour pressure is reached at {limit} above that line. Lower the point, or raise the "
        "pressure there.",
        part=name,
        depth=ELEVATION.text(-head, display, 3),
        limit=ELEVATION.text(-limit, display, 3),
    )
