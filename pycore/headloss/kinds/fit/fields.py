"""The fields of a `fit` case."""

from dataclasses import replace

from headloss.cases.fields import Field, Group, Repeated
from headloss.kinds.pipe import fields as f

LENGTH = replace(f.LENGTH, help="Between the two gauges.", allows_zero=False)
TEMPERATURE = replace(f.WATER_TEMPERATURE, range_hint="Check the scale.")
HEAD_LOSS = replace(f.HEAD_LOSS, help="Between the gauges, less any difference in their level.")
READINGS = Repeated(
    "readings",
    "Readings",
    "Each has a flow and a head_loss: flow=9 L/s,head_loss=0.45 m",
    Group("reading", "Reading", "", (f.FLOW, HEAD_LOSS)),
    200,
)
FIT_FIELDS: tuple[Field, ...] = (f.DIAMETER, LENGTH, TEMPERATURE, READINGS, f.FORM)
