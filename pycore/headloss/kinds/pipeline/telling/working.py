"""The working of a `pipeline` case: down the line, with the answer put back in."""

from headloss.cases.result import Step
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipeline.solving.solution import PipelineSolution
from headloss.kinds.pipeline.solving.state import LineState
from headloss.kinds.piping.elements.pump import HEAD
from headloss.kinds.piping.fields import ELEVATION, PRESSURE
from headloss.kinds.piping.working import IDLE_LOSS, Working
from headloss.language import _, joined

# Past this, the table of sections stands for the rest.
_MOST_LINKS_WORKED = 30


def pipeline_working(solution: PipelineSolution) -> list[Step]:
    state = solution.state
    if state is None:
        return []
    working, worked = Working(solution.setting), 0
    _write_inlet(working, state)
    for index, section in enumerate(state.pipeline.sections):
        worked += len(section.links)
        if worked > _MOST_LINKS_WORKED:
            working.sheet.remark(
                _("From section {number} on", number=str(index + 1)),
                note=_(
                    "These sections are calculated in the same way. Their results are in the table "
                    "of sections."
                ),
            )
            break
        _write_section(working, state, index)
    _write_outlet(working, state)
    return working.sheet.steps


def _write_inlet(working: Working, state: LineState) -> None:
    sheet, line = working.sheet, state.pipeline.line
    sheet.let("?", state.value, state.unknown.field)
    sheet.given(
        state.unknown.label,
        "?",
        note=_(
            "Found by iteration. The steps below use this value, and follow the hydraulic grade H "
            "from inlet to outlet."
        ),
    )
    working.write_method()
    sheet.let("z", line.inlet_elevation, ELEVATION)
    sheet.let("p", line.inlet_head, PRESSURE)
    sheet.let("H", state.point_grades[0], ELEVATION)
    sheet.step(_("Hydraulic grade at the inlet"), "H", "{z} + {p}")


def _write_section(working: Working, state: LineState, index: int) -> None:
    sheet, model, flow = working.sheet, state.model, state.section_flows[index]
    section, marched = state.pipeline.sections[index], state.pipeline.line.sections[index]
    if section.is_parallel:
        shared = _("The flow divides so that every open branch loses the same head.")
        sheet.remark(section.name, note=joined([working.carries(flow), shared]))
    for at in section.links:
        model.links[at].element.write_working_in_line(working, state.links[at])

    sheet.let("H₁", state.point_grades[index], ELEVATION)
    sheet.let("H", state.point_grades[index + 1], ELEVATION)
    if model.links[section.links[0]].element.adds_head:
        sheet.let("hp", 0.0 - marched.drop(flow), HEAD)
        formula = "{H₁} + {hp}"
    else:
        loss, _flows = state.splits[index]
        sheet.let("h", loss + marched.held_head + state.idle_loss(index), pipe_fields.HEAD_LOSS)
        formula = "{H₁} - {h}"
    note = _("The section is closed, and h is the head difference across it.") if marched.is_closed else ""
    if state.idle_loss(index):
        note = IDLE_LOSS
    sheet.step(_("Hydraulic grade at the section's end"), "H", formula, note=note)

    end = model.nodes[section.end]
    if end.offtake:
        end.offtake.write_working_in_line(sheet, state.node(section.end))
    if end.demand:
        sheet.let("q", end.demand, pipe_fields.FLOW)
        sheet.given(_("Fixed demand"), "q")


def _write_outlet(working: Working, state: LineState) -> None:
    sheet = working.sheet
    sheet.let("H", state.point_grades[-1], ELEVATION)
    sheet.let("z", state.pipeline.line.sections[-1].elevation, ELEVATION)
    sheet.let("p", state.point_heads[-1], PRESSURE)
    note = _("This equals the outlet pressure, so the energy balance closes.")
    sheet.step(_("Outlet pressure head"), "p", "{H} - {z}", note=note)
