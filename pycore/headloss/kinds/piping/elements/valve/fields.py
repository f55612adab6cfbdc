"""A control valve's fields. Those of its open loss are the link's own."""

from dataclasses import replace

from headloss.cases.fields import Choice, Group, Instead, Quantity
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _, named
from headloss.quantities import dimensions

REDUCING = "pressure-reducing"
SUSTAINING = "pressure-sustaining"
FLOW_CONTROL = "flow-control"
BREAK_PRESSURE = "break-pressure"

TYPE = Choice(
    "type",
    _("Valve type"),
    _("A break-pressure tank has a float valve, and no setting."),
    {
        REDUCING: named("Pressure-reducing valve"),
        SUSTAINING: named("Pressure-sustaining valve"),
        FLOW_CONTROL: named("Flow-control valve"),
        BREAK_PRESSURE: named("Break-pressure tank"),
    },
)
FLOW_SETTING = replace(
    pipe_fields.FLOW,
    name="setting",
    label=_("Setting"),
    help=_("The maximum flow through the valve."),
    allows_zero=False,
)
SETTING = Quantity(
    "setting",
    _("Setting"),
    dimensions.PRESSURE,
    _("A reducing valve holds this pressure downstream, and a sustaining valve holds it upstream."),
    0,
    1e6,
    instead=Instead(TYPE.name, FLOW_CONTROL, FLOW_SETTING),
)
VALVE = Group("valve", _("Control valve"), "", (TYPE, SETTING))
