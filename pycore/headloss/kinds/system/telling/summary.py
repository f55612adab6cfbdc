"""A solved system as its result."""

from collections.abc import Iterator
from dataclasses import replace

from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.system.reading.case import SystemCase
from headloss.kinds.system.solving.solution import SystemSolution
from headloss.kinds.system.solving.solver import Solved
from headloss.kinds.system.telling.notices import system_notices
from headloss.kinds.system.telling.result import LinkResult, NodeResult, SystemComparison, SystemResult
from headloss.physics.pump import npsh_available


def system_result(solution: SystemSolution) -> SystemResult:
    case, solved, check = solution.case, solution.solved, solution.check
    setting, darcy = case.setting, solution.darcy
    result = SystemResult(
        status=solution.diagnosis.status,
        message=solution.diagnosis.message,
        warnings=case.notices,
        method=setting.method.id,
        unknown_field=case.sought.place if case.sought else None,
    )
    if not solved:
        return result

    def unknown(of: Solved) -> float | None:
        return (
            of.value
            if case.sought and case.sought.field is pipeline_fields.HEAD
            else setting.pressure(of.value)
        )

    nodes = [
        NodeResult(
            id=node.id,
            elevation=node.elevation,
            grade=solved.balance.grades[at],
            pressure=setting.pressure(solved.head(at)),
            draw=node.draw,
            discharge=node.spray(solved.balance.grades[at]),
            inflow=solved.balance.inflows[at],
            minimum_pressure=setting.pressure(node.least),
            darcy_pressure=setting.pressure(darcy.head(at)) if darcy else None,
        )
        for at, node in enumerate(case.nodes)
    ]
    comparison = (
        None
        if check is None
        else SystemComparison(
            darcy_unknown=unknown(darcy) if darcy else None,
            darcy_total_flow=darcy.balance.total_flow if darcy else None,
            darcy_supply_margin=setting.pressure(darcy.margin()) if darcy else None,
            error=check.error,
            error_low=None if check.error is None else check.band[0],
            error_high=None if check.error is None else check.band[1],
            message=check.message,
        )
    )
    return replace(
        result,
        warnings=[*case.notices, *system_notices(case, solved, check)],
        unknown=unknown(solved),
        total_flow=solved.balance.total_flow,
        governing=None if (governing := solved.governing()) is None else case.nodes[governing].id,
        supply_margin=setting.pressure(solved.margin()),
        nodes=nodes,
        links=list(_links(case, solved, darcy)),
        comparison=comparison,
    )


def _links(case: SystemCase, solved: Solved, darcy: Solved | None) -> Iterator[LinkResult]:
    for at, (each, link, flow) in enumerate(zip(case.links, solved.links, solved.balance.flows, strict=True)):
        result = LinkResult(
            from_=case.nodes[link.start].id,
            to=case.nodes[link.end].id,
            flow=flow,
            velocity=each.velocity(flow),
            head_loss=0.0 if each.pump else abs(link.drop(flow)),
            darcy_flow=darcy.balance.flows[at] if darcy else None,
        )
        if each.pump and not link.is_closed:
            head, efficiency = -link.drop(flow), each.pump.efficiency
            result = replace(
                result,
                pump_head=head,
                shaft_power=case.setting.pressure(head * flow / efficiency)
                if efficiency and head >= 0
                else None,
                npsh_available=npsh_available(solved.head(link.start), case.atmosphere, case.setting.liquid),
            )
        yield result
