"""A system's diagram, and its supply against its demand."""

from dataclasses import replace
from typing import Literal

from headloss.cases.chart import Arrow, Chart, Diagram, Ink, Options, Point, Spot
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.checks import OF_PRESSURE, SUPPLY
from headloss.kinds.piping.fields import PRESSURE
from headloss.kinds.piping.model import Model, Node
from headloss.kinds.system.solving.solution import SystemSolution
from headloss.kinds.system.telling.tables import remark_on
from headloss.language import _, joined

_OURS: Ink = "second"
_THEIRS: Ink = "third"


def diagram(solution: SystemSolution, options: Options) -> Diagram | None:
    state, display = solution.state, solution.case.setting.display
    if not (state and solution.assessment):
        return None
    governing = None if solution.governing is None else _nearest_node(state.model, solution.governing)
    failing = {
        _nearest_node(state.model, at) for at in solution.assessment.checks.failing(*OF_PRESSURE, SUPPLY)
    }
    spots = []
    for at, (node, head) in enumerate(zip(state.model.nodes, state.heads, strict=True)):
        pressure = "" if head is None else display.number(PRESSURE.convert(head, display), 3)
        spots.append(Spot(node.id, pressure, _shape(node), at == governing, at in failing))
    arrows = [
        Arrow(
            link.start,
            link.end,
            _sign(solved.flow),
            joined([pipe_fields.FLOW.text(abs(solved.flow), display, 3), remark_on(link, solved)]),
            link.element.adds_head,
            link.element.symbol,
        )
        for link, solved in zip(state.model.links, state.links, strict=True)
    ]
    caption = [_("Not to scale. Squares are sources.")]
    if any(each.text for each in spots):
        caption.append(_("Pressures are in {unit}.", unit=PRESSURE.unit(display)))
    if governing is not None:
        caption.append(_("The ringed node governs."))
    if state.along:
        caption.append(_("What is found along a pipe is marked at its end node."))
    return Diagram("diagram", _("Diagram"), joined(caption), spots, arrows)


def _nearest_node(model: Model, place: int) -> int:
    link = model.link_at(place)
    return place if link is None else model.links[link].end


def _shape(node: Node) -> Literal["source", "outlet", "joint"]:
    if node.is_source or node.demand < 0:
        return "source"
    return "outlet" if node.demand or node.offtake else "joint"


def _sign(flow: float) -> int:
    if not flow:
        return 0
    return 1 if flow > 0 else -1


def supply_and_demand(solution: SystemSolution, options: Options) -> Chart | None:
    """Of the feed with the smallest margin, or else the first."""
    state, darcy = solution.state, solution.darcy
    if not (state and solution.assessment):
        return None
    feeds = {at: node.feed for at, node in enumerate(state.model.nodes) if node.feed}
    if not feeds:
        return None
    smallest = solution.assessment.checks.smallest(SUPPLY)
    at = smallest.at if smallest else next(iter(feeds))
    marks = [
        Point(label, max(0, each.inflows[at]), each.heads[at] or 0, ink, hollow=each is darcy)
        for label, ink, each in ((_("Demand"), _OURS, state), (_("By Darcy"), _THEIRS, darcy))
        if each
    ]
    chart = feeds[at].chart(marks, solution.case.setting.display)
    return chart and replace(chart, title=_("Supply and demand at {id}", id=state.model.nodes[at].id))
