"""The fields of a `size` case."""

from dataclasses import replace

from headloss.cases.fields import Field, positive
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _
from headloss.quantities import dimensions

FLOW = replace(pipe_fields.FLOW, allows_zero=False)
HEAD_LOSS = replace(pipe_fields.HEAD_LOSS, label=_("Allowable loss"), allows_zero=False)
SLOPE = replace(pipe_fields.SLOPE, label=_("Allowable friction slope"), allows_zero=False)
MAX_VELOCITY = positive(
    "max_velocity", _("Velocity limit"), dimensions.VELOCITY, _("The highest velocity allowed."), 1e3
)

SIZE_FIELDS: tuple[Field, ...] = (
    FLOW,
    pipe_fields.SAFETY_FACTOR,
    pipe_fields.SERIES,
    *pipe_fields.COEFFICIENTS.values(),
    *pipe_fields.MATERIAL_FIELDS,
    replace(pipe_fields.LENGTH, allows_zero=False),
    HEAD_LOSS,
    SLOPE,
    MAX_VELOCITY,
    *pipe_fields.END_FIELDS,
    pipe_fields.FITTINGS,
    *pipe_fields.SETTING_FIELDS,
)
