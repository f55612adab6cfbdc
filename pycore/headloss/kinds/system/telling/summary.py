"""A solved system as its result."""

from collections.abc import Iterator
from dataclasses import replace

from headloss.kinds.piping import checks
from headloss.kinds.piping.comparison import Comparison
from headloss.kinds.piping.report import with_own_results
from headloss.kinds.piping.state import State
from headloss.kinds.system.reading.case import Unknown
from headloss.kinds.system.solving.solution import SystemSolution
from headloss.kinds.system.telling.notices import system_notices
from headloss.kinds.system.telling.result import LinkResult, NodeResult, SystemComparison, SystemResult


def system_result(solution: SystemSolution) -> SystemResult:
    case, state, comparison = solution.case, solution.state, solution.comparison
    result = SystemResult(
        status=solution.diagnosis.status,
        message=solution.diagnosis.message,
        warnings=case.notices,
        method=case.setting.method.id,
        unknown_field=case.unknown.place if case.unknown else None,
    )
    if not state:
        return result
    governing = checks.governing(state)
    return replace(
        result,
        warnings=[*case.notices, *system_notices(state, comparison)],
        unknown=_unknown_in_si(state, case.unknown),
        total_flow=state.total_flow,
        governing=None if governing is None else state.model.nodes[governing].id,
        supply_margin=_supply_margin(state),
        nodes=list(_nodes(state, solution.darcy)),
        links=list(_links(state, solution.darcy)),
        comparison=_comparison(comparison, case.unknown) if comparison else None,
    )


def _unknown_in_si(state: State, unknown: Unknown | None) -> float | None:
    return state.value if unknown and unknown.is_pump_head else state.model.setting.pressure(state.value)


def _supply_margin(state: State) -> float | None:
    return state.model.setting.pressure(checks.supply_margin(state))


def _comparison(comparison: Comparison[State], unknown: Unknown | None) -> SystemComparison:
    darcy = comparison.darcy
    return SystemComparison(
        darcy_unknown=_unknown_in_si(darcy, unknown) if darcy else None,
        darcy_total_flow=darcy.total_flow if darcy else None,
        darcy_supply_margin=_supply_margin(darcy) if darcy else None,
        error=comparison.error,
        error_low=comparison.error_low,
        error_high=comparison.error_high,
        message=comparison.message,
    )


def _nodes(state: State, darcy: State | None) -> Iterator[NodeResult]:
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
        )


def _links(state: State, darcy: State | None) -> Iterator[LinkResult]:
    nodes = state.model.nodes
    for at, (link, flow) in enumerate(zip(state.model.links, state.flows, strict=True)):
        result = LinkResult(
            from_=nodes[link.start].id,
            to=nodes[link.end].id,
            flow=flow,
            velocity=link.element.velocity(flow),
            head_loss=link.element.head_loss(flow),
            darcy_flow=darcy.flows[at] if darcy else None,
        )
        yield with_own_results(result, state, at)
