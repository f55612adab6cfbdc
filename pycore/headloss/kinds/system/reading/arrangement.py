"""What must hold between a system's rows, once each has been read."""

from collections.abc import Sequence

from headloss.cases.inputs import Inputs
from headloss.kinds.piping.elements.lateral.fields import COUNT, MOST_OUTLETS, OUTLETS
from headloss.kinds.piping.elements.valve.fields import VALVE
from headloss.kinds.piping.model import Link, Model
from headloss.kinds.piping.rows import IncompleteError
from headloss.language import _
from headloss.physics.laws import Holds


def check_arrangement(model: Model, link_rows: Sequence[Inputs], *, is_level: bool) -> None:
    _check_outlet_count(model, link_rows)
    for link in model.links:
        for end in _levelled_ends(link):
            # A survey's elevations are never those of a system that has none.
            if model.nodes[end].elevation is None or (is_level and link.ground):
                raise IncompleteError(
                    _(
                        "{part}: the elevation of node {id} is needed. Enter it.",
                        part=link.name,
                        id=model.nodes[end].id,
                    )
                )
    _check_valves(model, link_rows)


def _check_outlet_count(model: Model, link_rows: Sequence[Inputs]) -> None:
    count = 0
    for at, outlets in model.laterals.items():
        count += outlets.number
        if count > MOST_OUTLETS:
            reason = _(
                "A case can have at most {limit} outlets in all. Solve one zone at a time.",
                limit=MOST_OUTLETS,
            )
            raise link_rows[at].part(OUTLETS).error(COUNT.name, reason)


def _levelled_ends(link: Link) -> list[int]:
    """Those whose elevations it cannot do without."""
    if link.ground or link.element.outlets:
        return [link.start, link.end]
    held = _held_node(link)
    return [] if held is None else [held]


def _held_node(link: Link) -> int | None:
    control = link.element.law.control
    if control is None or control.holds is Holds.FLOW:
        return None
    return control.held(link.start, link.end)


def _check_valves(model: Model, link_rows: Sequence[Inputs]) -> None:
    """Refuse those arrangements that have no single answer, whatever the flows."""
    holding: dict[tuple[int, float], Link] = {}
    lossless: dict[tuple[int, int], Link] = {}
    for link, row in zip(model.links, link_rows, strict=True):
        law = link.element.law
        if law.control is None or link.is_closed:
            continue
        if (held := _held_node(link)) is not None:
            id = model.nodes[held].id
            if model.nodes[held].fixed_pressure is not None:
                reason = _(
                    "The valve cannot control the pressure at {id}, because that node has a fixed "
                    "pressure. Put a pipe between the valve and the node.",
                    id=id,
                )
                raise row.error(VALVE.name, reason)
            if (other := holding.setdefault((held, round(law.control.setting, 3)), link)) is not link:
                reason = _(
                    "Another valve ({part}) holds {id} at the same pressure, so the flow through "
                    "each valve cannot be determined. Give the valves different settings, or put a "
                    "pipe between them.",
                    part=other.name,
                    id=id,
                )
                raise row.error(VALVE.name, reason)
        has_open_loss = law.loss(law.usual_flow) > law.opening_head
        if not has_open_loss and (other := lossless.setdefault((link.start, link.end), link)) is not link:
            reason = _(
                "Another valve ({part}) joins the same nodes, and neither valve has a loss when "
                "fully open, so the flow through each may be indeterminate. Give each valve a loss "
                "when fully open, such as a Kv.",
                part=other.name,
            )
            raise row.error(VALVE.name, reason)
