"""The report of a `system` case."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from headloss.cases.report import Figure, Report, figure, pressure_figure
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping import checks
from headloss.kinds.piping.element import Placing
from headloss.kinds.piping.fields import PRESSURE
from headloss.kinds.piping.report import MOST_LINKS_LISTED, links_with_results, opening, unknown_figure
from headloss.kinds.piping.state import State
from headloss.kinds.system.solving.solution import SystemSolution
from headloss.kinds.system.telling.result import SystemResult
from headloss.kinds.system.telling.verdict import system_verdict
from headloss.language import _, joined


def system_report(solution: SystemSolution, result: SystemResult) -> Report:
    case, state = solution.case, solution.state
    display, unknown = case.setting.display, case.unknown
    report = opening(case.setting, solution.diagnosis, case.model)
    if not state:
        return report
    headline = [figure("total_flow", _("Total flow"), state.total_flow, display, pipe_fields.FLOW)]
    if unknown and state.value is not None:
        if unknown.is_pump_head:
            label = _("Pump head needed")
        else:
            label = _("Pressure needed at {id}", id=state.model.nodes[unknown.at].id)
        headline.insert(0, unknown_figure("unknown", label, state.value, unknown.field, display))
        report.computed[unknown.place] = headline[0].number
    return replace(
        report,
        headline=headline,
        is_one_answer=False,
        finding=joined(_findings(state)),
        figures=[*_extremes(state, result), *_element_figures(state)],
        verdict=system_verdict(state, solution.comparison, unknown),
    )


def _findings(state: State) -> Iterator[str]:
    display, margins = state.model.setting.display, checks.margins_in(state)
    if short := checks.below_minimum(state):
        yield _("Minimums not met: {short} of {total}.", short=len(short), total=len(margins))
    elif (governing := checks.governing(state)) is not None:
        id, margin = state.model.nodes[governing].id, margins[governing]
        if state.value is not None and margin < 1e-3:
            yield _("{id} governs.", id=id)
        else:
            pressure = PRESSURE.text(max(0, margin), display, 3)
            yield _("Every minimum is met, with {pressure} to spare at {id}.", pressure=pressure, id=id)
    supply_margin = checks.supply_margin(state)
    if supply_margin is not None and supply_margin >= 0:
        yield _("The supply has {pressure} to spare.", pressure=PRESSURE.text(supply_margin, display, 3))
    elif supply_margin is not None:
        yield _("The supply is not enough.")
    if all(grade is None for grade in state.grades):
        yield _("With no known head, there are flows but no pressures.")


def _extremes(state: State, result: SystemResult) -> Iterator[Figure]:
    model, display = state.model, state.model.setting.display
    if (margin := checks.supply_margin(state)) is not None:
        yield pressure_figure("supply_margin", _("Supply margin"), margin, display, PRESSURE)
    heads = [
        (head, at)
        for at, head in enumerate(state.heads)
        if head is not None and model.nodes[at].fixed_pressure is None
    ]
    if heads:
        head, at = min(heads)
        label = _("Lowest pressure, at {id}", id=model.nodes[at].id)
        yield pressure_figure(f"nodes.{at}.pressure", label, head, display, PRESSURE)
    if velocities := [(link.velocity, at) for at, link in enumerate(result.links) if link.velocity]:
        velocity, at = max(velocities)
        label = _("Highest velocity, in {link}", link=model.ends(at))
        yield figure(f"links.{at}.velocity", label, velocity, display, pipe_fields.VELOCITY)


def _element_figures(state: State) -> Iterator[Figure]:
    def placed(at: int, label: str) -> str:
        return joined([label, state.model.ends(at)], ", ")

    for at in links_with_results(state)[:MOST_LINKS_LISTED]:
        placing = Placing(f"links.{at}", partial(placed, at))
        yield from state.model.links[at].element.figures(state.links[at], placing)
