"""A model's map: its lines and points, and the colour of each."""

from __future__ import annotations

from bisect import bisect
from collections import defaultdict
from contextlib import suppress
from math import isfinite
from typing import TYPE_CHECKING

from headloss.language import _
from headloss.networks import fields as network_fields
from headloss.networks.audit import Audit, fire_flow_change, pressure_change
from headloss.networks.running.model import Model
from headloss.networks.telling.findings import busy_pipes, pressure_changes

if TYPE_CHECKING:
    from headloss.networks.replies import Colouring, NetworkMap


def _points(model: Model, section: bytes) -> dict[bytes, list[tuple[float, float]]]:
    found = defaultdict(list)
    for words in model.rows(section):
        with suppress(ValueError, IndexError):
            if isfinite((x := float(words[1])) + (y := float(words[2]))):
                found[words[0]].append((x, y))
    return found


def network_map(audit: Audit) -> NetworkMap | None:
    """On a square of side 1, with y downward. What has no coordinates has an empty list."""
    model, result = audit.model, audit.result
    places, bends = _points(model, b"COOR"), _points(model, b"VERT")
    nodes = [places[node][-1:] for node in model.nodes()]
    xs, ys = [x for node in nodes for x, _y in node], [y for node in nodes for _x, y in node]
    if not xs or not 0 < (span := max(max(xs) - min(xs), max(ys) - min(ys))) < 1e300:
        return None
    left, top = min(xs), max(ys)

    def flat(points: list[tuple[float, float]]) -> list[float]:
        return [round(max(-9, min(9, each / span)), 6) for x, y in points for each in (x - left, top - y)]

    links = [
        flat([places[start][-1], *bends[id], places[end][-1]]) if places[start] and places[end] else []
        for id, start, end, *_rest in model.rows(b"LINK")
    ]
    pipes, count = set(audit.study.pipes), len(result.junctions)
    per_head, unit = (
        network_fields.MINIMUM_PRESSURE.convert(1, audit.display),
        network_fields.MINIMUM_PRESSURE.unit(audit.display),
    )
    pressures = [(change := pressure_change(each)) and change * per_head for each in result.junctions]
    largest = per_head * max((abs(change) for change, _id in pressure_changes(audit)), default=0)
    step = max(
        each for each in (0.01, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50) if each == 0.01 or 4 * each < largest
    )
    errors = [
        100 * each.error if each.error and is_busy else None
        for each, is_busy in zip(result.pipes, busy_pipes(audit), strict=True)
    ]
    colourings = [
        _colouring(audit, "error", _("Error"), "pipes", errors, 5, "%"),
        _colouring(audit, "pressure", _("Pressure"), "junctions", pressures, step, unit),
    ]
    if any(each.system_fire_flow for each in result.junctions):
        changes = [(change := fire_flow_change(each)) and 100 * change for each in result.junctions]
        colourings.append(_colouring(audit, "fire", _("Fire flow"), "junctions", changes, 5, "%"))
    return {
        "size": ((max(xs) - left) / span, (top - min(ys)) / span),
        "pipes": [links[index] for index in audit.study.pipes],
        "others": [line for index, line in enumerate(links) if index not in pipes],
        "junctions": [flat(node) for node in nodes[:count]],
        "sources": [flat(node) for node in nodes[count:]],
        "colourings": colourings,
    }


def _colouring(
    audit: Audit, id: str, label: str, of: str, values: list[float | None], step: float, unit: str
) -> Colouring:
    """Five classes, from the most unsafe, and a sixth for no value."""
    edges = [-3 * step, -step, step, 3 * step]
    near, far = (audit.display.number(each) for each in edges[2:])
    return {
        "id": id,
        "label": label,
        "of": of,
        "classes": [5 if value is None else bisect(edges, value) for value in values],
        "legend": [
            _("under {limit}", limit=f"−{far}"),
            _("{low} to {high}", low=f"−{far}", high=f"−{near}"),
            f"±{near} {unit}",
            _("{low} to {high}", low=near, high=far),
            _("over {limit}", limit=far),
        ],
    }
