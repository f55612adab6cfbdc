"""What follows from a solved line: its sections, equivalent pipe, next size and lateral."""

from dataclasses import replace

from headloss.catalog.pipes import series_named
from headloss.errors import NoSolutionError
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.pipeline.reading.unknown import Unknown
from headloss.kinds.pipeline.solving.check import LineCheck
from headloss.kinds.pipeline.solving.solution import PipelineSolution
from headloss.kinds.pipeline.solving.solver import SolvedLine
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
from headloss.language import _
from headloss.physics import inverse
from headloss.physics.darcy import GivenFactor
from headloss.physics.line import Branch, is_open


def pipeline_result(solution: PipelineSolution) -> PipelineResult:
    solved, unknown, setting, check = solution.solved, solution.case.unknown, solution.setting, solution.check
    result = PipelineResult(
        status=solution.diagnosis.status,
        message=solution.diagnosis.message,
        warnings=solution.case.notices,
        method=setting.method.id,
        unknown_field=unknown.places[0] if unknown else None,
    )
    if not (solved and unknown):
        return result
    return replace(
        result,
        warnings=[*result.warnings, *line_notices(setting, solved, check)],
        unknown=_in_si(solved, unknown, setting),
        flow=solved.line.flow,
        inlet_flow=solved.flows[0],
        inlet_pressure=setting.pressure(solved.line.inlet_head),
        outlet_pressure=setting.pressure(solved.line.outlet_head),
        head_loss=solved.head_loss,
        sections=section_results(solved, setting),
        next_size=next_size(solved, unknown),
        equivalent_pipe=equivalent_pipe(solved, setting),
        lateral=lateral(solved, setting),
        comparison=_comparison(solved, check, setting) if check else None,
    )


def _in_si(solved: SolvedLine, unknown: Unknown, setting: Setting) -> float | None:
    return setting.pressure(solved.value) if unknown.field is pipeline_fields.PRESSURE else solved.value


def _comparison(solved: SolvedLine, check: LineCheck, setting: Setting) -> LineComparison:
    error, high, low = (
        solved.head_loss / loss - 1 if solved.head_loss else None
        for loss in (sum(check.losses), *check.extremes)
    )
    return LineComparison(
        darcy_unknown=_in_si(check.solved, check.unknown, setting) if check.solved else None,
        darcy_head_loss=check.solved.head_loss if check.solved else None,
        error=error,
        error_low=low,
        error_high=high,
        message=check.message,
    )


def length_of(branch: Branch) -> float:
    return sum(pipe.run.length for pipe in branch)


def shortest(branches: tuple[Branch, ...]) -> Branch:
    """The branch that stands for a section's length: its shortest open one."""
    return min(branches, key=lambda branch: (not is_open(branch), length_of(branch)), default=())


def section_results(solved: SolvedLine, setting: Setting) -> list[SectionResult]:
    results = []
    for index, (plan, section) in enumerate(zip(solved.plan.sections, solved.line.sections, strict=True)):
        flow, grade, (loss, flows) = solved.flows[index], solved.grades[index + 1], solved.splits[index]
        branches = [
            BranchResult(flow=share, velocity=share / min(pipe.conduit.area for pipe in branch))
            for branch, share in zip(section.branches, flows, strict=True)
        ]
        result = SectionResult(
            label=plan.given.get(pipeline_fields.LABEL.name),
            flow=flow,
            velocity=max((branch.velocity for branch in branches), default=None),
            head_loss=loss,
            elevation=section.elevation,
            pressure=setting.pressure(solved.heads[index + 1]),
            grade=grade,
            discharge=section.discharge(grade),
            branches=branches if plan.is_parallel else None,
        )
        if section.pump:
            head = section.pump.head(flow)
            power = setting.pressure(head * flow) if head >= 0 else None
            shaft = power / plan.efficiency if power is not None and plan.efficiency else None
            result = replace(
                result,
                pump_head=head,
                water_power=power,
                shaft_power=shaft,
                npsh_available=solved.npsh_available(index, setting.liquid),
            )
        results.append(result)
    return results


def equivalent_pipe(solved: SolvedLine, setting: Setting) -> EquivalentPipe | None:
    path = tuple(pipe for section in solved.line.sections for pipe in shortest(section.branches))
    if not path:
        return None
    length, longest = length_of(path), max(path, key=lambda pipe: pipe.run.length)
    if isinstance(longest.law, GivenFactor):
        return None
    wall = longest.wall
    try:
        diameter = inverse.diameter_for_flow(setting.law, solved.flows[0], wall, solved.head_loss / length)
    except NoSolutionError:
        return None
    return EquivalentPipe(diameter=diameter, length=length, wall=wall)


def next_size(solved: SolvedLine, unknown: Unknown) -> StandardSize | None:
    """In the pipe's own series, or else in Schedule 40 steel."""
    if unknown.field is not pipeline_fields.DIAMETER:
        return None
    named = (pipe.spec.series for pipe in unknown.pipes(solved.plan))
    series = next(filter(None, named), None) or series_named("steel-sch40")
    size = next((size for size in series.sizes if size.bore >= solved.value * (1 - 1e-12)), None)
    return StandardSize(series=series.id, nominal=size.nominal, diameter=size.bore) if size else None


def lateral(solved: SolvedLine, setting: Setting) -> Lateral | None:
    points = [
        (head, section.discharge(grade))
        for section, head, grade in zip(
            solved.line.sections, solved.heads[1:], solved.grades[1:], strict=True
        )
        if section.draw or section.emitter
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


def energy_balance(solved: SolvedLine) -> dict[str, float]:
    """Heads put in, and as negatives those used. Each is computed apart, so their sum is a real check."""
    line, friction, fittings, pumps = solved.line, 0.0, 0.0, 0.0
    for section, flow, (_loss, flows) in zip(line.sections, solved.flows, solved.splits, strict=True):
        if section.pump:
            pumps += section.pump.head(flow)
            continue
        share = max(flows)
        for pipe in section.branches[flows.index(share)]:
            friction += pipe.slope(share) * pipe.run.length
            fittings += pipe.run.fittings_loss(
                share / pipe.conduit.area, pipe.conduit.diameter, pipe.slope(share)
            )
    optional = {_("Pumps"): pumps, _("Pipe friction"): -friction, _("Fittings"): -fittings}
    optional[_("Held by the shut section")] = -sum(section.held for section in line.sections)
    return {
        _("Inlet elevation"): line.inlet_elevation,
        _("Inlet pressure head"): line.inlet_head,
        **{name: head for name, head in optional.items() if head},
        _("Outlet pressure head"): -line.outlet_head,
        _("Outlet elevation"): -line.sections[-1].elevation,
    }
