"""A hydrant's supply curve, on the axes that make it straight."""

from headloss.cases.chart import Axis, Band, Chart, Line, Options, Point, linear_steps
from headloss.kinds.hydrant import fields as h
from headloss.kinds.hydrant.solution import HydrantSolution


def supply_curve(solution: HydrantSolution, options: Options) -> Chart | None:
    supply, display, target = solution.supply, solution.display, solution.outcome.target
    if supply is None or target is None:
        return None
    per_flow, per_pascal = h.FLOW.convert(1, display), h.STATIC.convert(1 / h.WEIGHT, display)
    flows = linear_steps(0, supply.flow_at(0), 21)
    points = [
        Point("Static", 0, supply.static * per_pascal, "first"),
        Point("Test", supply.test_flow * per_flow, supply.residual * per_pascal, "first"),
    ]
    if available := supply.flow_at(target):
        points.insert(0, Point(h.FLOW.text(available, display), available * per_flow, target * per_pascal))
    if solution.demand:
        points.append(
            Point("Demand", solution.demand[0] * per_flow, solution.demand[1] * per_pascal, "second")
        )
    return Chart(
        "supply",
        "Supply curve",
        "Flow is drawn to the power 1.85, which makes the supply a straight line. It meets any demand below that line.",
        Axis(
            "Flow",
            h.FLOW.unit(display),
            0,
            1.04 * max(flows[-1] * per_flow, *(point.x for point in points)),
            "n185",
        ),
        Axis(
            "Pressure",
            h.STATIC.unit(display),
            0,
            1.15 * max(target * per_pascal, *(point.y for point in points)),
        ),
        [
            Line(
                "Pressure",
                [flow * per_flow for flow in flows],
                [supply.pressure_at(flow) * per_pascal for flow in flows],
            )
        ],
        points,
        [Band("Target", "y", target * per_pascal, target * per_pascal, "rule")],
    )
