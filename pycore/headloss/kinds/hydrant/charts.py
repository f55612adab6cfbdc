"""A hydrant's supply curve, on the axes that make it straight."""

from dataclasses import replace

from headloss.cases.chart import Axis, Band, Chart, Line, Options, Point, linear_steps
from headloss.kinds.hydrant import fields as hydrant_fields
from headloss.kinds.hydrant.solution import HydrantSolution
from headloss.language import _
from headloss.physics.hydrant import Supply
from headloss.quantities.display import Display


def supply_curve(solution: HydrantSolution, options: Options) -> Chart | None:
    supply, display, target = solution.supply, solution.display, solution.outcome.target
    if supply is None or target is None:
        return None
    marks = [Point(_("Demand"), *solution.demand, "second")] if solution.demand else []
    if available := supply.flow_at(target):
        marks.insert(0, Point(hydrant_fields.FLOW.text(available, display), available, target))
    per_pascal = hydrant_fields.STATIC.convert(1 / hydrant_fields.WEIGHT, display)
    chart = supply_chart(supply, marks, display, hydrant_fields.STATIC.unit(display), per_pascal, target)
    return replace(chart, bands=[Band(_("Target"), "y", target * per_pascal, target * per_pascal, "rule")])


def supply_chart(
    supply: Supply, marks: list[Point], display: Display, unit: str, scale: float, top: float = 0
) -> Chart:
    """The marks are in the supply's own units. `scale` takes its pressures to `unit`."""
    per_flow, flows = hydrant_fields.FLOW.convert(1, display), linear_steps(0, supply.flow_at(0), 21)
    tested = (
        Point(_("Static"), 0, supply.static, "first"),
        Point(_("Test"), supply.test_flow, supply.residual, "first"),
    )
    in_order = sorted(
        (*marks, *tested), key=lambda each: ("strong", "first", "second", "third").index(each.ink)
    )
    points = [replace(each, x=each.x * per_flow, y=each.y * scale) for each in in_order]
    heights = [top * scale, *(point.y for point in points)]
    return Chart(
        "supply",
        _("Supply curve"),
        _(
            "The flow axis is scaled to the power 1.85, which makes the supply curve a straight "
            "line. The supply meets any demand that lies below the line."
        ),
        Axis(
            _("Flow"),
            hydrant_fields.FLOW.unit(display),
            0,
            1.04 * max(flows[-1] * per_flow, *(point.x for point in points)),
            "n185",
        ),
        Axis(_("Pressure"), unit, 1.15 * min(0, *heights), 1.15 * max(heights)),
        [
            Line(
                _("Pressure"),
                [flow * per_flow for flow in flows],
                [supply.pressure_at(flow) * scale for flow in flows],
            )
        ],
        points,
    )
