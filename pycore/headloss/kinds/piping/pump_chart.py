"""The parts of a chart of a pump's curve against a system curve."""

from headloss.cases.chart import Line, Point, linear_steps
from headloss.cases.fields import Quantity
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.element import HeadCurve
from headloss.language import _
from headloss.quantities.display import Display


def pump_line(head_curve: HeadCurve, furthest: float, field: Quantity, display: Display) -> Line:
    """As far as that flow, or as its last point if that is further."""
    pump, corners = head_curve.curve, [flow for flow, _head in head_curve.points]
    flows = linear_steps(pump.flows[0], min(pump.flows[1], max(furthest, *corners, 0)), 30, corners)
    per_flow, per_head = pipe_fields.FLOW.convert(1, display), field.convert(1, display)
    return Line(
        _("Pump"),
        [flow * per_flow for flow in flows],
        [pump.head(flow) * per_head for flow in flows],
        "second",
    )


def duty_point(flow: float, head: float, field: Quantity, display: Display) -> Point:
    label = _(
        "{flow} at {pressure}",
        flow=pipe_fields.FLOW.text(flow, display, 3),
        pressure=field.text(head, display, 3),
    )
    return Point(label, pipe_fields.FLOW.convert(flow, display), field.convert(head, display))
