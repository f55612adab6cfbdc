"""A solved system as its result."""

from collections.abc import Iterator
from dataclasses import replace

from headloss.cases.result import Notice
from headloss.kinds.piping.assessment import Assessment
from headloss.kinds.piping.checks import SUPPLY, Checks
from headloss.kinds.piping.report import with_own_results
from headloss.kinds.piping.state import State
from headloss.kinds.system.reading.case import SystemCase
from headloss.kinds.system.solving.solution import SystemSolution
from headloss.kinds.system.telling.extremes import outlet_spread
from headloss.kinds.system.telling.result import (
    LinkResult,
    NodeResult,
    OutletsResult,
    SystemComparison,
    SystemResult,
)


def system_result(solution: SystemSolution, warnings: list[Notice]) -> SystemResult:
    case, state, assessment = solution.case, solution.state, solution.assessment
    result = SystemResult(
        status=solution.diagnosis.status,
        message=solution.diagnosis.message,
        warnings=warnings,
        method=case.setting.method.id,
        passes=False if solution.diagnosis.status == "no-solution" else None,
        unknown_field=case.unknown.place if case.unknown else None,
    )
    if not (state and assessment):
        return result
    governing = solution.governing
    return replace(
        result,
        passes=assessment.passes,
        darcy_passes=assessment.darcy_passes,
        unknown=unknown_in_si(state.value, case),
        total_flow=state.total_flow,
        governing=None if governing is None else state.model.id_of(governing),
        supply_margin=_supply_margin(assessment.checks),
        nodes=list(_nodes(assessment.checks, solution.darcy)),
        links=list(_links(state, solution.darcy)),
        comparison=_comparison(assessment, case),
        outlets=_outlets(state),
    )


def _outlets(state: State, laterals: list[int] | None = None) -> OutletsResult | None:
    spread, pressure = outlet_spread(state, laterals), state.model.setting.pressure
    if spread is None:
        return None
    return OutletsResult(
        count=spread.number,
        total_flow=spread.total_flow,
        lowest_flow=spread.lowest_flow,
        highest_flow=spread.highest_flow,
        variation=spread.variation,
        lowest_pressure=pressure(spread.lowest_head),
        highest_pressure=pressure(spread.highest_head),
    )


def unknown_in_si(value: float | None, case: SystemCase) -> float | None:
    return value if case.unknown and case.unknown.is_pump_head else case.setting.pressure(value)


def _supply_margin(checks: Checks | None) -> float | None:
    if checks and (smallest := checks.smallest(SUPPLY)):
        return checks.state.model.setting.pressure(smallest.amount)
    return None


def _comparison(assessment: Assessment, case: SystemCase) -> SystemComparison | None:
    comparison = assessment.comparison
    if comparison is None:
        return None
    darcy = comparison.darcy
    return SystemComparison(
        darcy_unknown=unknown_in_si(darcy.value, case) if darcy else None,
        darcy_total_flow=darcy.total_flow if darcy else None,
        darcy_supply_margin=_supply_margin(assessment.darcy_checks),
        error=comparison.error,
        error_low=comparison.error_low,
        error_high=comparison.error_high,
        message=comparison.message,
    )


def _nodes(checks: Checks, darcy: State | None) -> Iterator[NodeResult]:
    state = checks.state
    pressure = state.model.setting.pressure
    for at, node in enumerate(state.model.nodes):
        yield NodeResult(
            id=node.id,
            elevation=node.elevation,
            grade=state.grades[at],
            pressure=pressure(state.heads[at]),
            draw=node.demand,
            discharge=node.discharge(state.grades[at]),
            inflow=state.inflows[at],
            minimum_pressure=pressure(node.minimum_pressure),
            darcy_pressure=pressure(darcy.heads[at]) if darcy else None,
            static_pressure=pressure(checks.static.head(at)),
            maximum_pressure=pressure(node.maximum_pressure),
        )


def _links(state: State, darcy: State | None) -> Iterator[LinkResult]:
    nodes, pressure = state.model.nodes, state.model.setting.pressure
    for at, (link, flow) in enumerate(zip(state.model.links, state.flows, strict=True)):
        rating, solved, pipe = link.element.rating, state.links[at], state.model.pipework.get(at)
        heads = [] if link.is_closed else state.heads_in(at)
        result = LinkResult(
            from_=nodes[link.start].id,
            to=nodes[link.end].id,
            flow=flow,
            velocity=link.element.velocity(flow),
            head_loss=link.element.solved_loss(solved),
            darcy_flow=darcy.flows[at] if darcy else None,
            rating=pressure(rating.head) if rating else None,
            wave_speed=link.element.wave_speed,
            surge=pressure(link.element.surge(flow)),
            state=link.element.valve_state(solved),
            outlets=_outlets(state, [at]) if solved.along else None,
            lowest_pressure=pressure(min(heads)) if heads else None,
            highest_pressure=pressure(max(heads)) if heads else None,
            diameter=pipe.conduit.diameter if pipe else None,
            pipe=pipe.spec.stock.name if pipe and pipe.spec.stock else None,
        )
        yield with_own_results(result, state, at)
