"""The report of a `hydrant` case."""

from headloss.cases.report import Figure, Report, Verdict, figure, percent_figure, pressure_figure
from headloss.kinds.hydrant import fields as h
from headloss.kinds.hydrant.result import HydrantResult
from headloss.kinds.hydrant.solution import HydrantSolution
from headloss.physics.hydrant import RATING_PRESSURE


def hydrant_report(solution: HydrantSolution, result: HydrantResult) -> Report:
    display, supply = solution.display, solution.supply
    computed = (
        {h.FLOW.name: display.number(h.FLOW.convert(result.test_flow, display))}
        if result.outlet_flows and result.test_flow
        else {}
    )
    if supply is None or result.target is None or result.available_flow is None or result.rated_flow is None:
        return Report(computed=computed, remedies=solution.remedies)
    figures = [figure("test_flow", "Test flow", supply.test_flow, display, h.FLOW)]
    if len(result.outlet_flows) > 1:
        figures += [
            figure(f"outlet_flows.{at}", f"Outlet {at + 1}", flow, display, h.FLOW)
            for at, flow in enumerate(result.outlet_flows)
        ]
    rated = figure(
        "rated_flow",
        f"Flow at {h.STATIC.text(RATING_PRESSURE / h.WEIGHT, display, 3)}",
        result.rated_flow,
        display,
        h.FLOW,
    )
    figures += [
        rated,
        percent_figure(
            "", "Pressure drop in the test", 1 - supply.residual / supply.static, display, signed=False
        ),
    ]
    name = f"Class {result.class_}"
    return Report(
        " · ".join(filter(None, ("NFPA 291", result.location, result.date))),
        [
            figure(
                "available_flow",
                f"Available at {h.TARGET.text(result.target / h.WEIGHT, display, 3)}",
                result.available_flow,
                display,
                h.FLOW,
            ),
            Figure("class", "Class", result.rated_flow, name, result.colour or "", name),
        ],
        figures,
        verdict=_demand_verdict(solution, result),
        computed=computed,
        is_one_answer=False,
    )


def _demand_verdict(solution: HydrantSolution, result: HydrantResult) -> Verdict | None:
    display, supply, margin = solution.display, solution.supply, result.demand_margin
    if not (supply and solution.demand) or margin is None:
        return None
    flow, needed = solution.demand
    gap, left = h.STATIC.text(abs(margin) / h.WEIGHT, display, 3), supply.pressure_at(flow)
    gives = f"gives {h.STATIC.text(left / h.WEIGHT, display, 3)}" if left >= 0 else "has no pressure left"
    return Verdict(
        "agrees" if margin >= 0 else "unsafe",
        "Meets demand" if margin >= 0 else "Falls short",
        f"The supply meets the demand with {gap} to spare."
        if margin >= 0
        else f"The supply falls {gap} short of the demand.",
        [
            f"At {h.DEMAND_FLOW.text(flow, display)} it {gives}, "
            f"and {h.STATIC.text(needed / h.WEIGHT, display, 3)} is needed."
        ],
        figures=[
            pressure_figure("demand_margin", "Margin over the demand", margin / h.WEIGHT, display, h.STATIC)
        ],
    )
