"""The fields of a `size` case."""

from dataclasses import replace

from headloss.cases.fields import Field, positive
from headloss.kinds.pipe import fields as f
from headloss.language import _
from headloss.quantities import dimensions as d

FLOW = replace(f.FLOW, allows_zero=False)
HEAD_LOSS = replace(f.HEAD_LOSS, label=_("Loss allowed"), allows_zero=False)
SLOPE = replace(f.SLOPE, label=_("Slope allowed"), allows_zero=False)
MAX_VELOCITY = positive(
    "max_velocity", _("Velocity limit"), d.VELOCITY, _("The highest velocity allowed."), 1e3
)

SIZE_FIELDS: tuple[Field, ...] = (
    FLOW,
    f.SAFETY_FACTOR,
    f.SERIES,
    *f.WALLS.values(),
    *f.MATERIAL_FIELDS,
    replace(f.LENGTH, allows_zero=False),
    HEAD_LOSS,
    SLOPE,
    MAX_VELOCITY,
    *f.END_FIELDS,
    f.FITTINGS,
    *f.SETTING_FIELDS,
)
