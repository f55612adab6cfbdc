"""The report of a `pipeline` case."""

from collections.abc import Iterator
from dataclasses import replace

from headloss.cases.fields import Quantity
from headloss.cases.report import Figure, Report, Verdict, figure, percent_figure, pressure_figure
from headloss.catalog.pipes import series_named
from headloss.errors import listed
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.solving.check import Check
from headloss.kinds.pipe.telling.basis import band_basis, roughness_basis
from headloss.kinds.pipe.telling.report import opening_report
from headloss.kinds.pipe.telling.verdict import (
    consequence,
    error_figures,
    error_in_brief,
    error_sentences,
    new_pipe_sentence,
    tone_of,
    use_darcy,
)
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.pipeline.reading.unknown import Unknown
from headloss.kinds.pipeline.solving.check import LineCheck
from headloss.kinds.pipeline.solving.solution import PipelineSolution
from headloss.kinds.pipeline.solving.solver import SolvedLine
from headloss.kinds.pipeline.telling.result import PipelineResult
from headloss.language import _, joined, ngettext
from headloss.physics.constants import GRAVITY
from headloss.quantities.dimensions import POWER, Dimension
from headloss.quantities.display import Display

MOST_PUMPS_LISTED = 4
PUMP_FIGURES: tuple[tuple[str, str, Quantity | Dimension], ...] = (
    ("flow", _("Pump flow"), pipe_fields.FLOW),
    ("pump_head", _("Pump head"), pipeline_fields.HEAD),
    ("npsh_available", _("NPSH available"), pipeline_fields.ELEVATION),
    ("water_power", _("Water power"), POWER),
    ("shaft_power", _("Shaft power"), POWER),
)


def pipeline_report(solution: PipelineSolution, result: PipelineResult) -> Report:
    setting, solved, plan, unknown = (
        solution.setting,
        solution.solved,
        solution.case.plan,
        solution.case.unknown,
    )
    pipes = (
        [(each, pipe) for section in solved.pipes for each, pipe, _flow in section]
        if solved
        else [(each, each.pipe) for each in (plan.pipes() if plan else ())]
    )
    display, report = (
        setting.display,
        opening_report(setting, solution.diagnosis, [(each.spec, pipe.wall) for each, pipe in pipes]),
    )
    if not (solved and unknown):
        return report
    answer = unknown_figure("unknown", unknown.label, solved.value, unknown.field, display)
    report.computed.update(dict.fromkeys(unknown.places, answer.number))
    figures = [
        *_line_figures(solved, result, display, setting.wall_field),
        *_pump_figures(solved, result, display),
        *_lateral_figures(result, display),
    ]
    headline, pumps = [answer], [at for at, each in enumerate(result.sections) if each.pump_head is not None]
    # A lone pump's duty point is its flow and its head.
    if (
        len(pumps) == 1
        and unknown.field in (pipeline_fields.FLOW, pipeline_fields.HEAD)
        and solved.flows[pumps[0]] == solved.line.flow
    ):
        key = f"sections.{pumps[0]}.{'flow' if unknown.field is pipeline_fields.HEAD else 'pump_head'}"
        headline = [replace(answer, label=_("Duty point")), *(each for each in figures if each.key == key)]
    return replace(
        report,
        headline=headline,
        is_one_answer=len(headline) == 1,
        finding=joined(_findings(solution, result)),
        figures=[each for each in figures if each not in headline],
        verdict=_verdict(solution, result, solution.check) if solution.check else None,
    )


def unknown_figure(key: str, label: str, value: float, field: Quantity, display: Display) -> Figure:
    return (pressure_figure if field is pipeline_fields.PRESSURE else figure)(
        key, label, value, display, field
    )


def _findings(solution: PipelineSolution, result: PipelineResult) -> Iterator[str]:
    display, wall = solution.setting.display, solution.setting.wall_field
    if size := result.next_size:
        series = series_named(size.series)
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
                "At the inlet's flow, the line loses as much as one pipe of {diameter} bore, {length} "
                "long, with {label} = {value}.",
                diameter=pipe_fields.DIAMETER.text(same.diameter, display),
                length=pipe_fields.LENGTH.text(same.length, display),
                label=wall.label,
                value=wall.text(same.wall, display),
            )
        )


def _line_figures(
    solved: SolvedLine, result: PipelineResult, display: Display, wall: Quantity
) -> Iterator[Figure]:
    yield figure("inlet_flow", _("Inlet flow"), solved.flows[0], display, pipe_fields.FLOW)
    yield figure("flow", _("Outlet flow"), solved.line.flow, display, pipe_fields.FLOW)
    yield pressure_figure(
        "inlet_pressure", _("Inlet pressure"), solved.heads[0], display, pipeline_fields.PRESSURE
    )
    yield pressure_figure(
        "outlet_pressure", _("Outlet pressure"), solved.heads[-1], display, pipeline_fields.PRESSURE
    )
    yield figure("head_loss", _("Head loss"), solved.head_loss, display, pipe_fields.HEAD_LOSS)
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
            _("Equivalent pipe's {symbol}", symbol="ε" if wall is pipe_fields.ROUGHNESS else wall.label),
            same.wall,
            display,
            wall,
        )


def _pump_figures(solved: SolvedLine, result: PipelineResult, display: Display) -> Iterator[Figure]:
    pumps = [(index, each) for index, each in enumerate(result.sections) if each.pump_head is not None]

    def placed(label: str, index: int) -> str:
        return _("{label}, section {number}", label=label, number=str(index + 1)) if pumps[1:] else label

    for index, pump in pumps[:MOST_PUMPS_LISTED]:
        if (count := solved.plan.sections[index].count) > 1:
            label = ngettext("Flow in {count} pump", "Flow in each of {count} pumps", count)
            yield figure("", placed(label, index), pump.flow / count, display, pipe_fields.FLOW)
        if (required := solved.plan.sections[index].npsh_required) and pump.npsh_available is not None:
            yield figure(
                "",
                placed(_("NPSH to spare"), index),
                pump.npsh_available - required,
                display,
                pipeline_fields.ELEVATION,
            )
        for key, name, kind in PUMP_FIGURES:
            if (value := getattr(pump, key)) is not None:
                label = placed(name, index)
                if count > 1 and kind in (pipe_fields.FLOW, POWER):
                    label = _("{label}, all pumps", label=label)
                yield figure(f"sections.{index}.{key}", label, value, display, kind)


def _lateral_figures(result: PipelineResult, display: Display) -> Iterator[Figure]:
    if (lateral := result.lateral) is None:
        return
    # Translators: these are pressures, where a draw or a sprinkler takes water off.
    for key, label in (
        ("lowest_pressure", _("Lowest at a take-off")),
        ("highest_pressure", _("Highest at a take-off")),
    ):
        if display.density and (pressure := getattr(lateral, key)) is not None:
            head = pressure / (display.density * GRAVITY)
            yield pressure_figure(f"lateral.{key}", label, head, display, pipeline_fields.PRESSURE)
    for key, label in (
        ("lowest_discharge", _("Lowest discharge")),
        ("highest_discharge", _("Highest discharge")),
    ):
        yield figure(f"lateral.{key}", label, getattr(lateral, key), display, pipe_fields.FLOW)
    for key, label in (
        ("pressure_spread", _("Spread of pressure")),
        ("discharge_spread", _("Spread of discharge")),
    ):
        if (spread := getattr(lateral, key)) is not None:
            yield percent_figure(f"lateral.{key}", label, spread, display, signed=False)


def _verdict(solution: PipelineSolution, result: PipelineResult, check: LineCheck) -> Verdict | None:
    display, comparison = solution.setting.display, result.comparison
    if comparison is None or comparison.error is None or solution.solved is None:
        return None
    error, band = comparison.error, (comparison.error_low or 0, comparison.error_high or 0)
    tolerance = solution.setting.tolerance
    figures, tone, unknown = (
        error_figures(error, band, display),
        tone_of(error, tolerance, band),
        check.unknown,
    )
    details = [_("The losses are compared at Hazen-Williams' flows.")]
    if check.solved:
        label = _("{label} by Darcy", label=unknown.label)
        theirs = unknown_figure("comparison.darcy_unknown", label, check.solved.value, unknown.field, display)
        figures.append(theirs)
        meaning = consequence(tone, tolerance, _by_darcy(unknown, theirs.text), display)
    else:
        meaning, tone = (
            _("By Darcy-Weisbach the line has no solution."),
            "unsafe" if error < 0 else "conservative",
        )
        details.append(check.message)
    pipes = [(each.spec, check.checks[each.spec.place]) for each in solution.solved.plan.pipes()]
    when_new = (
        joined([planned.name, said], ". ")
        for section in solution.solved.pipes
        for planned, pipe, flow in section
        if flow
        and (said := new_pipe_sentence(check.checks[planned.spec.place], flow / pipe.conduit.area, display))
    )
    sentence, span = error_sentences(error, band, display)
    return Verdict(
        tone,
        error_in_brief(error, display),
        sentence,
        [*details, next(when_new, "")],
        basis=basis_of_many(list(check.checks.values()), solution.setting),
        figures=figures,
        span=span,
        consequence=meaning,
        action=use_darcy(solution.setting, pipes),
    )


def _by_darcy(unknown: Unknown, value: str) -> str:
    return {
        "flow": _("By Darcy-Weisbach the flow is {value}.", value=value),
        "diameter": _("By Darcy-Weisbach the bore is {value}.", value=value),
        "length": _("By Darcy-Weisbach the length is {value}.", value=value),
    }.get(unknown.name) or _("By Darcy-Weisbach, “{label}” is {value}.", label=unknown.label, value=value)


def basis_of_many(checks: list[Check], setting: Setting) -> str:
    display = setting.display
    low, high = (pick(each.pipe.roughness for each in checks) for pick in (min, max))
    if low == high and len({(each.source, each.pipe.c) for each in checks}) == 1:
        return roughness_basis(checks[0], setting)
    origins = {
        "given": _("as typed"),
        "material": _("from the handbook"),
        "from-c": _("from its C"),
        "smooth-limit": _("zero where its C is too high"),
    }
    how = listed(list(dict.fromkeys(origins[each.source] for each in checks)))
    least, most = (pipe_fields.ROUGHNESS.text(end, display, 3) for end in (low, high))
    span = least if least == most else _("{low} to {high}", low=least, high=most)
    # Translators: {origins} is a list of such as "as typed" and "from the handbook".
    used = _(
        "Darcy-Weisbach uses each pipe's own roughness ({origins}): {roughness}.", origins=how, roughness=span
    )
    return joined([used, band_basis(checks, setting)])
