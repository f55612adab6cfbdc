"""Elevations that contradict each other, as when one was corrected alone or is on another datum."""

from collections.abc import Iterator

from headloss.cases.result import Notice
from headloss.kinds.piping.fields import ELEVATION
from headloss.kinds.piping.model import Link, Model
from headloss.language import _

_APART = 3.0
"""In metres: more than a pipe's cover, or the depth of a small tank."""
_TALLEST_TOWER = 50.0


def level_notices(model: Model) -> Iterator[Notice]:
    for at, link in enumerate(model.links):
        if link.ground:
            yield from _of_survey(model, link, model.pipework[at].length)
    for at in model.valves:
        link = model.links[at]
        start, end = model.nodes[link.start], model.nodes[link.end]
        if (
            start.elevation is not None
            and end.elevation is not None
            and abs(start.level - end.level) > _APART
        ):
            message = _(
                "{part}: the valve's two ends differ in elevation by {gap}. Check both elevations, "
                "because the setting applies at the elevation of the node that the valve controls.",
                part=link.name,
                gap=ELEVATION.text(abs(start.level - end.level), model.setting.display, 3),
            )
            yield Notice("levels-differ", message)


def _of_survey(model: Model, link: Link, length: float) -> Iterator[Notice]:
    assert link.ground
    distances, elevations = link.ground
    for index, end, distance in ((0, link.start, 0.0), (-1, link.end, length)):
        node = model.nodes[end]
        if node.elevation is None or abs(distances[index] - distance) > 1e-3:
            continue
        above = elevations[index] - node.elevation
        # A pipe leaves a tank somewhere under its surface.
        allowed_below = _TALLEST_TOWER if node.fixed_pressure == 0 else _APART
        if above > _APART or -above > allowed_below:
            message = _(
                "{part}: the ground profile has an elevation of {surveyed} at one end, but {typed} "
                "is entered for that end ({place}). Check that both use the same datum.",
                part=link.name,
                surveyed=ELEVATION.text(elevations[index], model.setting.display, 7),
                typed=ELEVATION.text(node.elevation, model.setting.display, 7),
                place=node.id,
            )
            yield Notice("levels-differ", message, role="doubt")
