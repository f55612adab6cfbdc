"""The fields of a `fit` case."""

from dataclasses import replace

from headloss.cases.fields import Field, Group, Repeated
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _

LENGTH = replace(pipe_fields.LENGTH, help=_("The length of pipe between the two gauges."), allows_zero=False)
TEMPERATURE = replace(pipe_fields.WATER_TEMPERATURE, range_hint=_("Check the temperature's unit (°C or °F)."))
HEAD_LOSS = replace(
    pipe_fields.HEAD_LOSS,
    help=_("The loss between the two gauges, corrected for any difference in their elevation."),
)
READINGS = Repeated(
    "readings",
    _("Readings"),
    _("Each reading has a flow and a head loss: {example}", example="flow=9 L/s,head_loss=0.45 m"),
    Group("reading", _("Reading"), "", (pipe_fields.FLOW, HEAD_LOSS)),
    200,
)
FIT_FIELDS: tuple[Field, ...] = (pipe_fields.DIAMETER, LENGTH, TEMPERATURE, READINGS, pipe_fields.FORM)
