"""The figures of a solved system, for its report."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from headloss.cases.report import Figure, Report, figure, percent_figure, pressure_figure
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.checks import SUPPLY, Checks
from headloss.kinds.piping.element import Placing
from headloss.kinds.piping.fields import PRESSURE
from headloss.kinds.piping.report import MOST_LINKS_LISTED, links_with_results, unknown_figure
from headloss.kinds.piping.state import State
from headloss.kinds.system.solving.network import SystemState
from headloss.kinds.system.solving.solution import SystemSolution
from headloss.kinds.system.sprinklers.facts import design_facts
from headloss.kinds.system.telling.extremes import (
    highest_velocity,
    lowest_pressure,
    outlet_flow_unit,
    outlet_spread,
)
from headloss.kinds.system.telling.verdict import system_verdict
from headloss.language import _, joined


def with_figures(report: Report, solution: SystemSolution) -> Report:
    case, state, assessment = solution.case, solution.state, solution.assessment
    display, unknown = case.setting.display, case.unknown
    if not (state and assessment):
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
        finding=_finding(solution, state),
        figures=[*_extremes(assessment.checks), *_block_figures(state), *_element_figures(state)],
        design=design_facts(solution.delivery),
        verdict=system_verdict(assessment, unknown),
    )


def _finding(solution: SystemSolution, state: SystemState) -> str:
    """What set “?”. A pump that is not needed has nothing to say."""
    unknown, governing = solution.case.unknown, solution.governing
    if unknown is None or governing is None:
        return ""
    id = state.model.id_of(governing)
    if state.kept_from_vacuum is not None:
        return _(
            "{id} governs: with a lower supply pressure or pump head, its pressure would be below "
            "atmospheric.",
            id=id,
        )
    return "" if unknown.is_pump_head and not state.value else _("{id} governs.", id=id)


def _extremes(checks: Checks) -> Iterator[Figure]:
    state = checks.state
    model, display = state.model, state.model.setting.display
    if margin := checks.smallest(SUPPLY):
        yield pressure_figure("supply_margin", _("Supply margin"), margin.amount, display, PRESSURE)
    if found := lowest_pressure(state):
        head, place = found
        if (link := model.link_at(place)) is None:
            key, label = f"nodes.{place}.pressure", _("Lowest pressure, at {id}", id=model.nodes[place].id)
        else:
            # The result's figure for a link counts its ends too.
            key = f"links.{link}.lowest_pressure" if head == min(state.heads_in(link)) else ""
            label = _("Lowest pressure, in {link}", link=model.ends(link))
        yield pressure_figure(key, label, head, display, PRESSURE)
    if found := highest_velocity(state):
        velocity, at = found
        label = _("Highest velocity, in {link}", link=model.ends(at))
        yield figure(f"links.{at}.velocity", label, velocity, display, pipe_fields.VELOCITY)


def _block_figures(state: State) -> Iterator[Figure]:
    if spread := outlet_spread(state):
        display, unit = state.model.setting.display, outlet_flow_unit(state)
        yield percent_figure(
            "outlets.variation", _("Flow variation, all outlets"), spread.variation, display, signed=False
        )
        yield figure(
            "outlets.lowest_flow",
            _("Lowest outlet flow"),
            spread.lowest_flow,
            display,
            pipe_fields.FLOW,
            unit,
        )
        yield figure(
            "outlets.highest_flow",
            _("Highest outlet flow"),
            spread.highest_flow,
            display,
            pipe_fields.FLOW,
            unit,
        )


def _element_figures(state: State) -> Iterator[Figure]:
    def placed(at: int, label: str) -> str:
        return joined([label, state.model.ends(at)], ", ")

    for at in links_with_results(state)[:MOST_LINKS_LISTED]:
        placing = Placing(f"links.{at}", partial(placed, at))
        yield from state.model.links[at].element.figures(state.links[at], placing)
