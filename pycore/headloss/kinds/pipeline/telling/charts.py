"""A pipeline's profile, and its system curve."""

from dataclasses import replace

from headloss.cases.chart import Axis, Chart, Line, Options, linear_steps, padded
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipeline.solving.solution import PipelineSolution
from headloss.kinds.pipeline.solving.state import LineState
from headloss.kinds.piping.element import HeadCurve
from headloss.kinds.piping.elements.pipe.fields import LENGTH
from headloss.kinds.piping.elements.pump import HEAD
from headloss.kinds.piping.fields import PRESSURE
from headloss.kinds.piping.profile_chart import profile_chart
from headloss.kinds.piping.pump_chart import duty_point, pump_line
from headloss.kinds.piping.route import Leg
from headloss.language import _, joined, pgettext
from headloss.physics.line import BEYOND_REASON
from headloss.physics.roots import find_root_from


def profile(solution: PipelineSolution, options: Options) -> Chart | None:
    state = solution.state
    if not (state and solution.assessment):
        return None
    darcy = solution.comparison.darcy if solution.comparison else None
    if darcy and darcy.unknown.field is LENGTH:
        darcy = None
    route = [Leg(at) for section in state.pipeline.sections for at in state.pipeline.main_branch(section)]
    chart = profile_chart(solution.assessment.checks, darcy, route, options)
    if chart is None or state.along:
        return chart
    advice = _(
        "Pressure is checked only at section ends. Split the pipeline at every high point, or enter "
        "a ground profile."
    )
    return replace(chart, caption=joined([chart.caption, advice]))


def system_curve(solution: PipelineSolution, options: Options) -> Chart | None:
    """The head that the first pump must add against its flow; with no pump, the pressure at the inlet."""
    state, display = solution.state, solution.setting.display
    if state is None or any(section.is_closed for section in state.pipeline.line.sections):
        return None
    at, head_curve = _first_head_curve(state)
    pump = head_curve.curve if head_curve else None
    flows, heads = _demand(state, at)
    if len(flows) < 2 or flows[-1] <= flows[0]:
        return None
    field, duty = (HEAD if pump else PRESSURE), state.section_flows[at or 0]
    per_flow, per_head = pipe_fields.FLOW.convert(1, display), field.convert(1, display)
    head = pump.head(duty) if pump else state.point_heads[0]
    lines = [Line(_("System"), [flow * per_flow for flow in flows], [each * per_head for each in heads])]
    if head_curve:
        lines.append(pump_line(head_curve, flows[-1], field, display))
    low, high = padded([0, *(y for line in lines for y in line.y)], 0.08)
    return Chart(
        "system-curve",
        _("System and pump curves") if pump else _("System curve"),
        _(
            "{part}: the system curve is the head that the pipeline requires from this pump. The "
            "pump runs where the curves cross.",
            part=state.pipeline.sections[at or 0].name,
        )
        if pump
        else _("The inlet pressure required at each flow."),
        Axis(pipe_fields.FLOW.label, pipe_fields.FLOW.unit(display), 0, max(line.x[-1] for line in lines)),
        Axis(
            pgettext("of a pump", "Head") if pump else _("Inlet pressure"),
            field.unit(display),
            low if min(heads) < 0 else 0,
            high,
        ),
        lines,
        [duty_point(duty, head, field, display)],
    )


def _first_head_curve(state: LineState) -> tuple[int, HeadCurve] | tuple[None, None]:
    """With the index of its section."""
    for index, section in enumerate(state.pipeline.sections):
        if found := state.model.links[section.links[0]].element.head_curve:
            return index, found
    return None, None


def _demand(state: LineState, pump_at: int | None) -> tuple[list[float], list[float]]:
    """The outlet's flow is varied; at a dead end its pressure is, which varies the sprinklers."""
    line = state.pipeline.line
    if line.flow:
        trials = [replace(line, flow=flow) for flow in linear_steps(0, 1.5 * line.flow, 25)]
    else:
        trials = [
            replace(line, outlet_head=share * share * line.outlet_head) for share in linear_steps(0, 1.5, 25)
        ]
    flows, heads = [], []
    for trial in trials:
        carried, grades = trial.march()
        if grades[0] >= BEYOND_REASON:
            break
        if pump_at is None:
            head = grades[0] - line.inlet_elevation
        else:
            head = grades[pump_at + 1] - _suction_grade(state, pump_at, carried[pump_at])
        flows.append(carried[pump_at or 0])
        heads.append(head)
    return flows, heads


def _suction_grade(state: LineState, pump_at: int, flow: float) -> float:
    if pump_at == 0:
        return state.point_grades[0]
    before = replace(state.pipeline.line, sections=state.pipeline.line.sections[:pump_at], flow=flow)
    head = find_root_from(
        lambda trial: replace(before, outlet_head=trial).shortfall(), state.point_heads[pump_at], -1e13, 1e13
    )
    return before.sections[-1].elevation + (head or 0)
