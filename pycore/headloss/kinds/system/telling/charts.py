"""A system's diagram, and its supply against its demand."""

from dataclasses import replace

from headloss.cases.chart import Arrow, Chart, Diagram, Ink, Options, Point, Spot
from headloss.kinds.hydrant.charts import supply_chart
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.system.solving.solution import SystemSolution
from headloss.language import _, joined

_OURS: Ink = "second"
_THEIRS: Ink = "third"


def diagram(solution: SystemSolution, options: Options) -> Diagram | None:
    case, solved, display = solution.case, solution.solved, solution.case.setting.display
    if not solved:
        return None
    governing, failing = solved.governing(), {*solved.short(), *solved.under_vacuum()}
    spots = [
        Spot(
            node.id,
            ""
            if (head := solved.head(at)) is None
            else display.number(pipeline_fields.PRESSURE.convert(head, display), 3),
            "source"
            if node.is_source or node.draw < 0
            else "outlet"
            if node.draw or node.emitter
            else "joint",
            at == governing,
            at in failing,
        )
        for at, node in enumerate(case.nodes)
    ]
    arrows = [
        Arrow(
            each.link.start,
            each.link.end,
            (flow > 0) - (flow < 0),
            pipe_fields.FLOW.text(abs(flow), display, 3),
            bool(each.pump),
        )
        for each, flow in zip(case.links, solved.balance.flows, strict=True)
    ]
    caption = [
        _("Not to scale. Squares are sources."),
        _("Pressures are in {unit}.", unit=pipeline_fields.PRESSURE.unit(display))
        if any(each.text for each in spots)
        else "",
        _("The ringed node governs.") if governing is not None else "",
    ]
    return Diagram("diagram", _("Diagram"), joined(caption), spots, arrows)


def supply_and_demand(solution: SystemSolution, options: Options) -> Chart | None:
    solved, display, darcy = (
        solution.solved,
        solution.case.setting.display,
        solution.darcy,
    )
    tested = {at: node.supply for at, node in enumerate(solution.case.nodes) if node.supply}
    if not (solved and tested):
        return None
    at = next(iter(solved.margins() or tested))
    marks = [
        Point(label, max(0, each.balance.inflows[at]), each.head(at) or 0, ink, hollow=each is darcy)
        for label, ink, each in ((_("Demand"), _OURS, solved), (_("By Darcy"), _THEIRS, darcy))
        if each
    ]
    chart = supply_chart(
        tested[at],
        marks,
        display,
        pipeline_fields.PRESSURE.unit(display),
        pipeline_fields.PRESSURE.convert(1, display),
    )
    return replace(chart, title=_("Supply and demand at {id}", id=solved.nodes[at].id))
