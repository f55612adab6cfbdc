"""A pipe's fields: those of the Pipe view, some of which a pipeline can solve for."""

from dataclasses import replace

from headloss.cases.fields import Field
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.fields import PROFILE, askable

LENGTH = askable(replace(pipe_fields.LENGTH, allows_zero=False))
DIAMETER = askable(pipe_fields.DIAMETER)
C = askable(pipe_fields.C)
ROUGHNESS = askable(pipe_fields.ROUGHNESS)

IN_A_SYSTEM: tuple[Field, ...] = (
    pipe_fields.LENGTH,
    *(DIAMETER if field is pipe_fields.DIAMETER else field for field in pipe_fields.SIZE_FIELDS),
    *pipe_fields.COEFFICIENTS.values(),
    *pipe_fields.MATERIAL_FIELDS,
    pipe_fields.RATING,
    pipe_fields.FITTINGS,
    PROFILE,
)
_ASKABLE = {field.name: field for field in (LENGTH, DIAMETER, C, ROUGHNESS)}
IN_A_PIPELINE: tuple[Field, ...] = tuple(_ASKABLE.get(field.name, field) for field in IN_A_SYSTEM)
