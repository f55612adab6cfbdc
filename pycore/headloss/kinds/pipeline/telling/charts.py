"""A pipeline's profile, and its system curve."""

from dataclasses import replace
from itertools import accumulate

from headloss.cases.chart import Axis, Band, Chart, Line, Options, Point, choose, linear_steps, padded
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipeline.solving.solution import PipelineSolution
from headloss.kinds.pipeline.solving.state import LineState
from headloss.kinds.piping.element import HeadCurve
from headloss.kinds.piping.elements.pipe.fields import LENGTH
from headloss.kinds.piping.elements.pump import HEAD
from headloss.kinds.piping.fields import ELEVATION, PRESSURE
from headloss.language import _, joined
from headloss.physics.line import BEYOND_REASON
from headloss.physics.roots import find_root_from

_VISIBLE = 0.04


def profile(solution: PipelineSolution, options: Options) -> Chart | None:
    """Option `mode`: `grade` with the pipe's elevation, or `pressure`."""
    state, display = solution.state, solution.setting.display
    if state is None:
        return None
    lengths = state.pipeline.section_lengths()
    x = [pipe_fields.LENGTH.convert(distance, display) for distance in accumulate(lengths, initial=0.0)]
    if not x[-1]:
        return None
    is_pressure = choose(options, "mode", "grade", "pressure") == "pressure"
    field = PRESSURE if is_pressure else ELEVATION
    size = field.convert(1, display)

    def heights(line: LineState) -> list[float]:
        return [size * each for each in (line.point_heads if is_pressure else line.point_grades)]

    lines = [Line(_("Gauge pressure") if is_pressure else _("Grade line"), x, heights(state))]
    darcy = solution.comparison.darcy if solution.comparison else None
    if darcy and darcy.unknown.field is not LENGTH:
        ours, theirs = lines[0].y, heights(darcy)
        # Drawn on top of ours it would only blur it.
        if max(abs(a - b) for a, b in zip(ours, theirs, strict=True)) > _VISIBLE * (max(ours) - min(ours)):
            lines.append(Line("Darcy-Weisbach", x, theirs, "second", dashed=True, thin=True))
    if not is_pressure:
        levels = [state.model.nodes[at].level for at in state.pipeline.points]
        lines.append(Line(_("Pipe"), x, [size * level for level in levels], "strong"))
    low, high = padded([y for line in lines for y in line.y] + ([0.0] if is_pressure else []), 0.16)
    heads = state.point_heads
    marked = {0, len(x) - 1, heads.index(min(heads)), heads.index(max(heads))}
    return Chart(
        "profile",
        _("Pressure along the line") if is_pressure else _("Profile"),
        joined(
            [
                (
                    _("Below zero the pressure is under atmospheric.")
                    if is_pressure
                    else _(
                        "The pressure, written at the marked points, is the height of the grade line above the pipe."
                    )
                ),
                _("Only the ends of sections are checked, so end one at each high point."),
            ]
        ),
        Axis(_("Distance"), pipe_fields.LENGTH.unit(display), -x[-1] / 50, x[-1] * 1.02),
        Axis(_("Pressure") if is_pressure else _("Elevation"), field.unit(display), low, high),
        lines,
        [
            Point(PRESSURE.text(heads[at], display, 3), x[at], lines[0].y[at], "first", hollow=True)
            for at in sorted(marked)
        ],
        [Band("", "y", 0, 0, "rule")] if is_pressure else [],
    )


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
        pump, corners = head_curve.curve, [flow for flow, _head in head_curve.points]
        steps = linear_steps(pump.flows[0], min(pump.flows[1], max(flows[-1], *corners, 0)), 30, corners)
        lines.append(
            Line(
                _("Pump"),
                [flow * per_flow for flow in steps],
                [pump.head(flow) * per_head for flow in steps],
                "second",
            )
        )
    low, high = padded([0, *(y for line in lines for y in line.y)], 0.08)
    return Chart(
        "system-curve",
        _("System and pump curves") if pump else _("System curve"),
        _(
            "{part}: the head that the line needs from the pump. The pump runs where the curves cross.",
            part=state.pipeline.sections[at or 0].name,
        )
        if pump
        else _("The pressure that the inlet needs for each flow."),
        Axis(pipe_fields.FLOW.label, pipe_fields.FLOW.unit(display), 0, max(line.x[-1] for line in lines)),
        Axis(
            _("Head") if pump else _("Inlet pressure"),
            field.unit(display),
            low if min(heads) < 0 else 0,
            high,
        ),
        lines,
        [
            Point(
                _(
                    "{flow} at {pressure}",
                    flow=pipe_fields.FLOW.text(duty, display, 3),
                    pressure=field.text(head, display, 3),
                ),
                duty * per_flow,
                head * per_head,
            )
        ],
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
