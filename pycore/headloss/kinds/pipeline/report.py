"""The report of a `pipeline` case."""

from collections.abc import Iterator
from dataclasses import replace

from headloss.cases.fields import Quantity
from headloss.cases.report import Figure, Report, Verdict, figure, percent_figure, pressure_figure
from headloss.catalog.pipes import series_named
from headloss.errors import listed
from headloss.kinds.pipe import fields as f
from headloss.kinds.pipe.check import roughness_basis
from headloss.kinds.pipe.report import looked_up, method_summary
from headloss.kinds.pipe.verdict import error_sentence, side_sentence, tone_of
from headloss.kinds.pipeline import fields as p
from headloss.kinds.pipeline.check import LineCheck
from headloss.kinds.pipeline.result import PipelineResult
from headloss.kinds.pipeline.solution import PipelineSolution
from headloss.kinds.pipeline.solver import SolvedLine
from headloss.physics.constants import GRAVITY
from headloss.quantities.dimensions import POWER, Dimension
from headloss.quantities.display import Display

_MOST_PUMPS_LISTED = 4


def pipeline_report(solution: PipelineSolution, result: PipelineResult) -> Report:
    setting, solved, unknown, display = (
        solution.setting,
        solution.solved,
        solution.unknown,
        solution.setting.display,
    )
    report = Report(method=method_summary(setting), remedies=solution.diagnosis.remedies)
    walls = (
        {each.inputs.prefix: pipe.wall for section in solved.pipes for each, pipe, _ in section}
        if solved
        else {}
    )
    for pipe in solution.plan.pipes() if solution.plan else ():
        found = looked_up(
            pipe.inputs, pipe.setting, pipe.stock, walls.get(pipe.inputs.prefix, pipe.pipe.wall)
        )
        report.computed.update(found["computed"])
        report.notes.update(found["notes"])
    if not (solved and unknown):
        return report
    answer = _unknown_figure("unknown", unknown.label, solved.value, unknown.field, display)
    report.computed.update(dict.fromkeys(unknown.places, answer.number))
    return replace(
        report,
        headline=[answer],
        finding=" ".join(_findings(solution, result)),
        figures=[
            *_line_figures(solved, result, display, setting.wall_field),
            *_pump_figures(result, display),
            *_lateral_figures(result, display),
        ],
        verdict=_verdict(solution, result, solution.check, answer) if solution.check else None,
    )


def _unknown_figure(key: str, label: str, value: float, field: Quantity, display: Display) -> Figure:
    return (pressure_figure if field is p.PRESSURE else figure)(key, label, value, display, field)


def _findings(solution: PipelineSolution, result: PipelineResult) -> Iterator[str]:
    display, wall = solution.setting.display, solution.setting.wall_field
    if size := result.next_size:
        series = series_named(size.series)
        yield (
            f"The next standard size is {size.nominal} {series.unit} {series.name}, "
            f"with a bore of {f.DIAMETER.text(size.diameter, display)}."
        )
    if (same := result.equivalent_pipe) and any(each.branches for each in result.sections):
        yield (
            "At the inlet's flow, "
            f"the line loses as much as one pipe of {f.DIAMETER.text(same.diameter, display)} bore, "
            f"{f.LENGTH.text(same.length, display)} long, with {wall.label} = {wall.text(same.wall, display)}."
        )


def _line_figures(
    solved: SolvedLine, result: PipelineResult, display: Display, wall: Quantity
) -> Iterator[Figure]:
    yield figure("inlet_flow", "Inlet flow", solved.flows[0], display, f.FLOW)
    yield figure("flow", "Outlet flow", solved.line.flow, display, f.FLOW)
    yield pressure_figure("inlet_pressure", "Inlet pressure", solved.heads[0], display, p.PRESSURE)
    yield pressure_figure("outlet_pressure", "Outlet pressure", solved.heads[-1], display, p.PRESSURE)
    yield figure("head_loss", "Head loss", solved.head_loss, display, f.HEAD_LOSS)
    if same := result.equivalent_pipe:
        yield figure("equivalent_pipe.diameter", "Equivalent pipe's bore", same.diameter, display, f.DIAMETER)
        yield figure("equivalent_pipe.length", "Equivalent pipe's length", same.length, display, f.LENGTH)
        yield figure(
            "equivalent_pipe.wall",
            f"Equivalent pipe's {wall.label if wall is not f.ROUGHNESS else 'ε'}",
            same.wall,
            display,
            wall,
        )


def _pump_figures(result: PipelineResult, display: Display) -> Iterator[Figure]:
    pumps = [(index, each) for index, each in enumerate(result.sections) if each.pump_head is not None]
    rows: tuple[tuple[str, str, Quantity | Dimension], ...] = (
        ("flow", "Pump flow", f.FLOW),
        ("pump_head", "Pump head", p.HEAD),
        ("npsh_available", "NPSH available", p.ELEVATION),
        ("water_power", "Water power", POWER),
        ("shaft_power", "Shaft power", POWER),
    )
    for index, pump in pumps[:_MOST_PUMPS_LISTED]:
        which = f", section {index + 1}" * (len(pumps) > 1)
        for key, label, kind in rows:
            if (value := getattr(pump, key)) is not None:
                yield figure(f"sections.{index}.{key}", label + which, value, display, kind)


def _lateral_figures(result: PipelineResult, display: Display) -> Iterator[Figure]:
    if (lateral := result.lateral) is None:
        return
    for end in ("lowest", "highest"):
        if display.density and (pressure := getattr(lateral, f"{end}_pressure")) is not None:
            head = pressure / (display.density * GRAVITY)
            yield pressure_figure(
                f"lateral.{end}_pressure", f"{end.title()} at a take-off", head, display, p.PRESSURE
            )
    for end in ("lowest", "highest"):
        yield figure(
            f"lateral.{end}_discharge",
            f"{end.title()} discharge",
            getattr(lateral, f"{end}_discharge"),
            display,
            f.FLOW,
        )
    for name in ("pressure", "discharge"):
        if (spread := getattr(lateral, f"{name}_spread")) is not None:
            yield percent_figure(f"lateral.{name}_spread", f"Spread of {name}", spread, display, signed=False)


def _verdict(
    solution: PipelineSolution, result: PipelineResult, check: LineCheck, answer: Figure
) -> Verdict | None:
    display, error = solution.setting.display, result.comparison.error if result.comparison else None
    if error is None:
        return None
    tolerance = next(iter(check.checks.values())).tolerance
    figures = [percent_figure("comparison.error", "Hazen-Williams error", error, display)]
    tone, unknown = tone_of(error, tolerance), check.unknown
    if check.solved:
        theirs = _unknown_figure(
            "comparison.darcy_unknown",
            f"{unknown.label} by Darcy",
            check.solved.value,
            unknown.field,
            display,
        )
        figures.append(theirs)
        against = "" if unknown.marked else f", against {answer.text}"
        again = f"Solved again by Darcy-Weisbach, the {unknown.noun} is {theirs.text}{against}."
    else:
        again = f"By Darcy-Weisbach the line has no solution. {check.message}"
        tone = "unsafe" if error < 0 else "conservative"
    return Verdict(
        tone,
        f"Error {display.percent(error, signed=True)}",
        error_sentence(error, display).replace(" here.", " at these flows."),
        [again, *([side_sentence(error, tolerance, display)] if check.solved and not unknown.marked else [])],
        basis=_basis(solution, check),
        figures=figures,
    )


def _basis(solution: PipelineSolution, check: LineCheck) -> str:
    checks, display = list(check.checks.values()), solution.setting.display
    low, high = (pick(each.pipe.roughness for each in checks) for pick in (min, max))
    if low == high and len({(each.source, each.pipe.c) for each in checks}) == 1:
        return roughness_basis(checks[0], solution.setting)
    origins = {
        "given": "as typed",
        "material": "from the handbook",
        "from-c": "from its C",
        "smooth-limit": "zero where its C is too high",
    }
    how = listed(list(dict.fromkeys(origins[each.source] for each in checks)))
    span = " to ".join(dict.fromkeys(f.ROUGHNESS.text(end, display, 3) for end in (low, high)))
    return f"Darcy-Weisbach uses each pipe's own roughness, {how}: {span}. The error depends on those roughnesses."
