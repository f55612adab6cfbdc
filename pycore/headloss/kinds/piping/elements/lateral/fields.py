"""A lateral's outlets. The rest of its fields are a pipe's."""

from dataclasses import replace

from headloss.cases.fields import Group, number
from headloss.kinds.piping import fields as piping_fields
from headloss.kinds.piping.elements.emitter import EMITTER, EXPONENT, K_FACTOR, RATED_FLOW, RATED_PRESSURE
from headloss.language import _

MOST_OUTLETS = 20_000
"""In one case."""

COUNT = number(
    "count",
    _("Number of outlets"),
    _("Outlets are evenly spaced, with the last at the pipe's far end."),
    1,
    MOST_OUTLETS,
)
MINIMUM_PRESSURE = replace(
    piping_fields.MINIMUM_PRESSURE, help=_("The pressure required at each outlet."), minimum=0
)
_FLOW = replace(RATED_FLOW, label=_("Emitter flow"))
_EMITTER = Group(EMITTER.name, _("Emitter"), "", (K_FACTOR, _FLOW, RATED_PRESSURE, EXPONENT))
OUTLETS = Group("outlets", _("Outlets"), "", (COUNT, _EMITTER, MINIMUM_PRESSURE))
