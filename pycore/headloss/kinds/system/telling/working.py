"""The working of a `system` case: each element with the answer put back in, and what is left over."""

from headloss.cases.result import Step
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.fields import ELEVATION
from headloss.kinds.piping.working import IDLE_LOSS, Working
from headloss.kinds.system.solving.solution import SystemSolution
from headloss.language import _


def system_working(solution: SystemSolution) -> list[Step]:
    state = solution.state
    if not state:
        return []
    working = Working(solution.case.setting)
    sheet = working.sheet
    sheet.remark(
        _("Global gradient method"),
        note=_(
            "All flows and heads are solved simultaneously. The steps below substitute the results "
            "into each equation."
        ),
    )
    sheet.let("ΔQ", round(state.flow_residual, 10), pipe_fields.FLOW)
    sheet.given(
        _("Flow residual"), "ΔQ", note=_("The largest difference between the flow into and out of any node.")
    )
    sheet.let("ΔH", round(state.head_residual, 7), ELEVATION)
    sheet.given(
        _("Head residual"),
        "ΔH",
        note=_(
            "The largest difference between any link's head loss and the drop in hydraulic grade along it."
        ),
    )
    working.write_method()
    for link, solved in zip(state.model.links, state.links, strict=True):
        link.element.write_working(working, solved)
        if solved.idle_loss:
            sheet.let("h", abs(solved.idle_loss), pipe_fields.HEAD_LOSS)
            sheet.given(_("Head loss"), "h", note=IDLE_LOSS)
    for at, node in enumerate(state.model.nodes):
        for element in node.elements:
            element.write_working(sheet, state.node(at))
    return sheet.steps
