"""The report of a `system` case."""

from collections.abc import Iterator
from dataclasses import replace

from headloss.cases.report import Figure, Report, figure, pressure_figure
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.telling.report import opening_report
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.pipeline.telling.report import MOST_PUMPS_LISTED, PUMP_FIGURES, unknown_figure
from headloss.kinds.system.reading.case import SystemCase
from headloss.kinds.system.solving.solution import SystemSolution
from headloss.kinds.system.solving.solver import Solved
from headloss.kinds.system.telling.result import SystemResult
from headloss.kinds.system.telling.verdict import system_verdict
from headloss.language import _, joined


def system_report(solution: SystemSolution, result: SystemResult) -> Report:
    case, solved, display = solution.case, solution.solved, solution.case.setting.display
    pipes = [(each.pipe.spec, each.pipe.pipe.wall) for each in case.links if each.pipe]
    report = opening_report(case.setting, solution.diagnosis, pipes)
    if not solved:
        return report
    headline = [figure("total_flow", _("Total flow"), solved.balance.total_flow, display, pipe_fields.FLOW)]
    if (sought := case.sought) and solved.value is not None:
        is_pump = sought.field is pipeline_fields.HEAD
        label = (
            _("Pump head needed") if is_pump else _("Pressure needed at {id}", id=case.nodes[sought.at].id)
        )
        headline.insert(0, unknown_figure("unknown", label, solved.value, sought.field, display))
        report.computed[sought.place] = headline[0].number
    return replace(
        report,
        headline=headline,
        is_one_answer=False,
        finding=joined(_findings(case, solved)),
        figures=list(_figures(case, solved, result)),
        verdict=system_verdict(case, solved, solution.check) if solution.check else None,
    )


def _findings(case: SystemCase, solved: Solved) -> Iterator[str]:
    display, governing, margin = case.setting.display, solved.governing(), solved.margin()
    if short := solved.short():
        yield _("Minimums not met: {short} of {total}.", short=len(short), total=len(solved.spare()))
    elif governing is not None and case.sought and solved.spare()[governing] < 1e-3:
        yield _("{id} governs.", id=case.nodes[governing].id)
    elif governing is not None:
        spare = pipeline_fields.PRESSURE.text(max(0, solved.spare()[governing]), display, 3)
        yield _(
            "Every minimum is met, with {pressure} to spare at {id}.",
            pressure=spare,
            id=case.nodes[governing].id,
        )
    if margin is not None and margin >= 0:
        yield _(
            "The supply has {pressure} to spare.", pressure=pipeline_fields.PRESSURE.text(margin, display, 3)
        )
    elif margin is not None:
        yield _("The supply is not enough.")
    if all(grade is None for grade in solved.balance.grades):
        yield _("With no known head, there are flows but no pressures.")


def _figures(case: SystemCase, solved: Solved, result: SystemResult) -> Iterator[Figure]:
    display = case.setting.display
    if (margin := solved.margin()) is not None:
        yield pressure_figure("supply_margin", _("Supply margin"), margin, display, pipeline_fields.PRESSURE)
    heads = [
        (head, at)
        for at, node in enumerate(case.nodes)
        if node.head is None and (head := solved.head(at)) is not None
    ]
    if heads:
        head, at = min(heads)
        yield pressure_figure(
            f"nodes.{at}.pressure",
            _("Lowest pressure, at {id}", id=case.nodes[at].id),
            head,
            display,
            pipeline_fields.PRESSURE,
        )
    if speeds := [(each.velocity, at) for at, each in enumerate(result.links) if each.velocity]:
        speed, at = max(speeds)
        yield figure(
            f"links.{at}.velocity",
            _("Highest velocity, in {link}", link=case.links[at].ends),
            speed,
            display,
            pipe_fields.VELOCITY,
        )
    pumps = [at for at, each in enumerate(result.links) if each.pump_head is not None]
    for at in pumps[:MOST_PUMPS_LISTED]:
        for key, label, kind in PUMP_FIGURES:
            if (value := getattr(result.links[at], key, None)) is not None:
                yield figure(
                    f"links.{at}.{key}", joined([label, case.links[at].ends], ", "), value, display, kind
                )
