"""What follows from a solved line: its sections, equivalent pipe, next size and lateral."""

from dataclasses import replace

from headloss.catalog.pipes import Series, series_named
from headloss.errors import NoSolutionError
from headloss.kinds.pipeline.reading.layout import Section
from headloss.kinds.pipeline.solving.solution import PipelineSolution
from headloss.kinds.pipeline.solving.state import LineState
from headloss.kinds.pipeline.telling.notices import line_notices
from headloss.kinds.pipeline.telling.result import (
    BranchResult,
    EquivalentPipe,
    Lateral,
    LineComparison,
    PipelineResult,
    SectionResult,
    StandardSize,
)
from headloss.kinds.piping.comparison import Comparison
from headloss.kinds.piping.elements.pipe.fields import DIAMETER
from headloss.kinds.piping.fields import LABEL, PRESSURE
from headloss.kinds.piping.report import with_own_results
from headloss.kinds.piping.static import Static
from headloss.physics import inverse
from headloss.physics.darcy import GivenFactor


def pipeline_result(solution: PipelineSolution) -> PipelineResult:
    state, unknown, setting = solution.state, solution.case.unknown, solution.setting
    result = PipelineResult(
        status=solution.diagnosis.status,
        message=solution.diagnosis.message,
        warnings=[*solution.case.notices, *line_notices(solution)],
        passes=False if solution.diagnosis.status == "no-solution" else None,
        method=setting.method.id,
        unknown_field=unknown.places[0] if unknown else None,
    )
    assessment = solution.assessment
    if not (state and assessment):
        return result
    line = state.pipeline.line
    return replace(
        result,
        passes=assessment.passes,
        darcy_passes=assessment.darcy_passes,
        unknown=_unknown_in_si(state),
        flow=line.flow,
        inlet_flow=state.section_flows[0],
        inlet_pressure=setting.pressure(line.inlet_head),
        outlet_pressure=setting.pressure(line.outlet_head),
        head_loss=state.head_loss,
        sections=section_results(state, assessment.checks.static),
        next_size=_next_size(state),
        equivalent_pipe=_equivalent_pipe(state),
        lateral=_lateral(state),
        comparison=_comparison(solution.comparison) if solution.comparison else None,
    )


def _unknown_in_si(state: LineState) -> float | None:
    return state.model.setting.pressure(state.value) if state.unknown.field is PRESSURE else state.value


def _comparison(comparison: Comparison[LineState]) -> LineComparison:
    darcy = comparison.darcy
    return LineComparison(
        darcy_unknown=_unknown_in_si(darcy) if darcy else None,
        darcy_head_loss=darcy.head_loss if darcy else None,
        error=comparison.error,
        error_low=comparison.error_low,
        error_high=comparison.error_high,
        message=comparison.message,
    )


def section_results(state: LineState, static: Static) -> list[SectionResult]:
    model, pressure, results = state.model, state.model.setting.pressure, []

    def highest_velocity(links: tuple[int, ...] | list[int]) -> float | None:
        return _highest([model.links[at].element.velocity(state.flows[at]) for at in links])

    for index, section in enumerate(state.pipeline.sections):
        loss, branch_flows = state.splits[index]
        branches = None
        if section.is_parallel:
            branches = [
                BranchResult(flow=flow, velocity=highest_velocity(branch) or 0.0)
                for branch, flow in zip(section.branches, branch_flows, strict=True)
            ]
        rating, surge = rating_and_surge(state, section)
        heads = [head for at in section.links for head in state.heads_in(at)]
        result = SectionResult(
            label=section.given.get(LABEL.name),
            flow=state.section_flows[index],
            velocity=highest_velocity(section.links),
            head_loss=loss + abs(state.idle_loss(index)),
            elevation=state.pipeline.line.sections[index].elevation,
            pressure=pressure(state.heads[section.end]),
            grade=state.point_grades[index + 1],
            discharge=state.outflows[section.end],
            branches=branches,
            static_pressure=pressure(static.head_against(section.end)),
            rating=pressure(rating),
            wave_speed=_highest([model.links[at].element.wave_speed for at in section.links]),
            surge=pressure(surge),
            lowest_pressure=pressure(min(heads, default=None)),
            highest_pressure=pressure(max(heads, default=None)),
        )
        results.append(result if section.is_parallel else with_own_results(result, state, section.links[0]))
    return results


def rating_and_surge(state: LineState, section: Section) -> tuple[float | None, float | None]:
    """As heads: the lowest rating of a section's pipes, and the highest surge."""
    elements = {at: state.model.links[at].element for at in section.links}
    ratings = [rating.head for element in elements.values() if (rating := element.rating)]
    return min(ratings, default=None), _highest(
        [each.surge(state.flows[at]) for at, each in elements.items()]
    )


def _highest(values: list[float | None]) -> float | None:
    return max([value for value in values if value is not None], default=None)


def _equivalent_pipe(state: LineState) -> EquivalentPipe | None:
    """The one pipe that loses as much head as the pipeline, at the inlet's flow.

    It has the pipeline's length, by the shortest open branches, and the C or roughness of the longest pipe
    on that path.
    """
    pipeline, pipework = state.pipeline, state.model.pipework
    path = [at for section in pipeline.sections for at in pipeline.main_branch(section) if at in pipework]
    if not path:
        return None
    longest = max((pipework[at] for at in path), key=lambda pipe: pipe.length)
    if isinstance(longest.friction, GivenFactor):
        return None
    length = pipeline.length_of(path)
    law, flow = state.model.setting.law, state.section_flows[0]
    try:
        diameter = inverse.diameter_for_flow(law, flow, longest.coefficient, state.flowing_loss / length)
    except NoSolutionError:
        return None
    return EquivalentPipe(diameter=diameter, length=length, wall=longest.coefficient)


def series_of_next_size(state: LineState) -> Series:
    """The pipe's own, or else Schedule 40 steel."""
    named = (pipe.spec.series for pipe in state.unknown.pipework(state.model))
    return next(filter(None, named), None) or series_named("steel-sch40")


def _next_size(state: LineState) -> StandardSize | None:
    if state.unknown.field is not DIAMETER:
        return None
    series = series_of_next_size(state)
    size = next((size for size in series.sizes if size.bore >= state.value * (1 - 1e-12)), None)
    return StandardSize(series=series.id, nominal=size.nominal, diameter=size.bore) if size else None


def _lateral(state: LineState) -> Lateral | None:
    nodes, setting = state.model.nodes, state.model.setting
    points = [
        (head, state.outflows[at])
        for at, head in zip(state.pipeline.points, state.point_heads, strict=True)
        if nodes[at].demand or nodes[at].offtake
    ]
    if len(points) < 2:
        return None
    heads, flows = zip(*points, strict=True)
    return Lateral(
        lowest_pressure=setting.pressure(min(heads)),
        highest_pressure=setting.pressure(max(heads)),
        pressure_spread=1 - min(heads) / max(heads) if max(heads) > 0 else None,
        lowest_discharge=min(flows),
        highest_discharge=max(flows),
        discharge_spread=1 - min(flows) / max(flows) if max(flows) else 0.0,
    )
