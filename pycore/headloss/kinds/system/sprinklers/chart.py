"""The graph of a sprinkler calculation: the supply, the sprinklers' demand, the hose allowance and the margin."""

from dataclasses import replace
from math import pow

from headloss.cases.chart import Axis, Chart, Ink, Line, Point, linear_steps
from headloss.kinds.pipe.fields import FLOW
from headloss.kinds.piping.fields import PRESSURE
from headloss.kinds.system.sprinklers.delivery import Delivery
from headloss.language import _, joined

_EXPONENT = 1.85
_FAR_TEST = 2.2
"""A test at more than this many times the demand is left off the graph, since it would squeeze the demand."""


def demand_chart(delivery: Delivery, others: list[Point]) -> Chart | None:
    """Of a system whose one source has a flow test. `others` are more marks, in SI."""
    state, source, pressure = delivery.state, delivery.source, delivery.pressure
    model, display = state.model, state.model.setting.display
    if source is None or pressure is None or not delivery.flow or not (feed := model.nodes[source].feed):
        return None
    per_flow, per_head, law = FLOW.convert(1, display), PRESSURE.convert(1, display), feed.law

    def line(label: str, flows: list[float], heads: list[float], ink: Ink = "first") -> Line:
        return Line(label, [per_flow * each for each in flows], [per_head * each for each in heads], ink)

    total, test_flow = state.inflows[source], law.usual_flow
    available, shows_test = law.pressure_head(total), test_flow <= _FAR_TEST * total
    right = max(1.05 * test_flow, 1.3 * total) if shows_test else 1.5 * total
    flows = linear_steps(0, right, 21)
    lines = [line(_("Supply"), flows, [law.pressure_head(flow) for flow in flows])]
    marks = [Point(_("Static"), 0, law.static_head, "first")]
    if shows_test:
        marks.append(Point(_("Test"), test_flow, law.pressure_head(test_flow), "first"))
    # With a pump in between, what the source must give does not follow such a curve.
    if not model.pumps:
        static = max(model.nodes[at].level for at in delivery.discharges) - model.nodes[source].level
        flows = linear_steps(0, delivery.flow, 11)
        heads = [static + (pressure - static) * pow(flow / delivery.flow, _EXPONENT) for flow in flows]
        lines.append(line(_("Sprinklers"), flows, heads, "second"))
    if delivery.demands:
        label = joined([_("Hose"), FLOW.text(total - delivery.flow, display)])
        step = line(label, [delivery.flow, total], [pressure, pressure], "strong")
        # It is the first to be given room for its name.
        lines.insert(0, replace(step, tag=_("Hose")))
        marks.append(Point("", delivery.flow, pressure, "second"))
    marks.append(Point(_("Demand"), total, pressure, "second"))
    if model.nodes[source].fixed_pressure is not None:
        label = joined([_("Margin"), PRESSURE.text(available - pressure, display, 3)])
        lines.append(replace(line(label, [total, total], [available, pressure], "strong"), dashed=True))
    points = [replace(each, x=per_flow * each.x, y=per_head * each.y) for each in (*marks, *others)]
    heights = [0.0, *(point.y for point in points), *(each.y[0] for each in lines), per_head * available]
    return Chart(
        "supply",
        _("Supply curve"),
        _caption(delivery),
        Axis(_("Flow"), FLOW.unit(display), 0, per_flow * right, "n185"),
        Axis(_("Pressure"), PRESSURE.unit(display), 1.15 * min(heights), 1.15 * max(heights)),
        lines,
        points,
    )


def _caption(delivery: Delivery) -> str:
    model, display = delivery.state.model, delivery.state.model.setting.display
    assert delivery.source is not None
    feed = model.nodes[delivery.source].feed
    assert feed
    test = _(
        "The flow axis is scaled to the power 1.85. The flow test gave {static} static, and "
        "{residual} residual at {flow}.",
        static=PRESSURE.text(feed.law.static_head, display),
        residual=PRESSURE.text(feed.law.pressure_head(feed.law.usual_flow), display),
        flow=FLOW.text(feed.law.usual_flow, display),
    )
    curve = (
        "" if model.pumps else _("The demand curve starts from the elevation head of the highest sprinkler.")
    )
    drawn = FLOW.text(sum(delivery.demands.values()), display)
    hose = _("The hose allowance adds {flow} at the same pressure.", flow=drawn) if delivery.demands else ""
    return joined([test, curve, hose])
