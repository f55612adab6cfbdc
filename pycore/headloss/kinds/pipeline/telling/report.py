"""The report of a `pipeline` case."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from headloss.cases.report import Figure, Report, figure, percent_figure, pressure_figure
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipeline.fields import FLOW
from headloss.kinds.pipeline.solving.solution import PipelineSolution
from headloss.kinds.pipeline.solving.state import LineState
from headloss.kinds.pipeline.telling.result import PipelineResult
from headloss.kinds.pipeline.telling.summary import series_of_next_size
from headloss.kinds.pipeline.telling.verdict import line_verdict
from headloss.kinds.piping.advice import advice_line
from headloss.kinds.piping.element import Placing
from headloss.kinds.piping.elements.pump import HEAD
from headloss.kinds.piping.fields import PRESSURE
from headloss.kinds.piping.outcome import judge, outcome_of
from headloss.kinds.piping.report import MOST_LINKS_LISTED, links_with_results, opening, unknown_figure
from headloss.language import _, joined
from headloss.physics.constants import GRAVITY
from headloss.quantities.display import Display


def pipeline_report(solution: PipelineSolution, result: PipelineResult) -> Report:
    setting, state, assessment = solution.setting, solution.state, solution.assessment
    if not (state and assessment):
        pipeline = solution.case.pipeline
        return opening(setting, solution.diagnosis, pipeline.model if pipeline else None)
    report, unknown = opening(setting, solution.diagnosis, state.model), state.unknown
    answer = unknown_figure("unknown", unknown.label, state.value, unknown.field, setting.display)
    report.computed.update(dict.fromkeys(unknown.places, answer.number))
    figures = [
        *_line_figures(state, result),
        *_element_figures(state),
        *_lateral_figures(result, setting.display),
    ]
    headline = [answer]
    if key := _rest_of_duty_point(state, result):
        headline = [replace(answer, label=_("Duty point")), *(each for each in figures if each.key == key)]
    return replace(
        report,
        headline=headline,
        is_one_answer=len(headline) == 1,
        finding=joined(_findings(solution, state, result)),
        figures=[each for each in figures if each not in headline],
        verdict=line_verdict(state, solution.comparison, assessment),
        outcome=outcome_of(judge(assessment), result.warnings),
        advice=advice_line(result.warnings),
    )


def _rest_of_duty_point(state: LineState, result: PipelineResult) -> str | None:
    """A lone pump's duty point is its flow and its head. Where one is the answer, this is the other's key."""
    pumped = [index for index, section in enumerate(result.sections) if section.pump_head is not None]
    if len(pumped) != 1 or result.sections[pumped[0]].flow != result.flow:
        return None
    if state.unknown.field is HEAD:
        return f"sections.{pumped[0]}.flow"
    return f"sections.{pumped[0]}.pump_head" if state.unknown.field is FLOW else None


def _findings(solution: PipelineSolution, state: LineState, result: PipelineResult) -> Iterator[str]:
    display, coefficient = solution.setting.display, solution.setting.coefficient_field
    if size := result.next_size:
        series = series_of_next_size(state)
        yield (
            _(
                "The next standard size is {size} {series}, with a bore of {diameter}.",
                size=f"{size.nominal} {series.unit}",
                series=series.name,
                diameter=pipe_fields.DIAMETER.text(size.diameter, display),
            )
        )
    if (same := result.equivalent_pipe) and any(each.branches for each in result.sections):
        yield (
            _(
                "At the inlet flow, the pipeline has the same head loss as a single pipe of "
                "{diameter} bore, {length} long, with {label} = {value}.",
                diameter=pipe_fields.DIAMETER.text(same.diameter, display),
                length=pipe_fields.LENGTH.text(same.length, display),
                label=coefficient.label,
                value=coefficient.text(same.wall, display),
            )
        )


def _line_figures(state: LineState, result: PipelineResult) -> Iterator[Figure]:
    display, coefficient = state.model.setting.display, state.model.setting.coefficient_field
    yield figure("inlet_flow", _("Inlet flow"), state.section_flows[0], display, pipe_fields.FLOW)
    yield figure("flow", _("Outlet flow"), state.pipeline.line.flow, display, pipe_fields.FLOW)
    yield pressure_figure("inlet_pressure", _("Inlet pressure"), state.point_heads[0], display, PRESSURE)
    yield pressure_figure("outlet_pressure", _("Outlet pressure"), state.point_heads[-1], display, PRESSURE)
    yield figure("head_loss", _("Head loss"), state.head_loss, display, pipe_fields.HEAD_LOSS)
    if same := result.equivalent_pipe:
        yield figure(
            "equivalent_pipe.diameter",
            _("Equivalent pipe's bore"),
            same.diameter,
            display,
            pipe_fields.DIAMETER,
        )
        yield figure(
            "equivalent_pipe.length", _("Equivalent pipe's length"), same.length, display, pipe_fields.LENGTH
        )
        yield figure(
            "equivalent_pipe.wall",
            _(
                "Equivalent pipe's {symbol}",
                symbol="ε" if coefficient is pipe_fields.ROUGHNESS else coefficient.label,
            ),
            same.wall,
            display,
            coefficient,
        )


def _element_figures(state: LineState) -> Iterator[Figure]:
    links = links_with_results(state)

    def placed(index: int, label: str) -> str:
        return _("{label}, section {number}", label=label, number=str(index + 1)) if links[1:] else label

    for at in links[:MOST_LINKS_LISTED]:
        (index,) = state.pipeline.sections_with([at])
        placing = Placing(f"sections.{index}", partial(placed, index))
        yield from state.model.links[at].element.figures_in_line(state.links[at], placing)


def _lateral_figures(result: PipelineResult, display: Display) -> Iterator[Figure]:
    if (lateral := result.lateral) is None:
        return
    for key, label in (
        ("lowest_pressure", _("Lowest take-off pressure")),
        ("highest_pressure", _("Highest take-off pressure")),
    ):
        if display.density and (pressure := getattr(lateral, key)) is not None:
            head = pressure / (display.density * GRAVITY)
            yield pressure_figure(f"lateral.{key}", label, head, display, PRESSURE)
    for key, label in (
        ("lowest_discharge", _("Lowest discharge")),
        ("highest_discharge", _("Highest discharge")),
    ):
        yield figure(f"lateral.{key}", label, getattr(lateral, key), display, pipe_fields.FLOW)
    for key, label in (
        ("pressure_spread", _("Pressure variation")),
        ("discharge_spread", _("Discharge variation")),
    ):
        if (spread := getattr(lateral, key)) is not None:
            yield percent_figure(f"lateral.{key}", label, spread, display, signed=False)
