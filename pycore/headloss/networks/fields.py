"""The options of a network audit."""

import re
from dataclasses import replace

from headloss.cases.fields import Choice, Field, Flag, Quantity, Text
from headloss.cases.inputs import Inputs
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _, named
from headloss.physics.constants import GRAVITY, PSI
from headloss.physics.liquid import water
from headloss.quantities import dimensions

_WATER = water(20).density or 0

BASIS = Choice(
    "basis",
    # Translators: the choice that follows is a velocity.
    _("C is right at"),
    _(
        "Tables of C assume 1 m/s, which shows how far off the model is. Each pipe's own velocity "
        "keeps a calibrated model's heads, and shows what changes at other flows."
    ),
    {"reference": named("1 m/s (tables)"), "model": named("Own velocity (calibrated)")},
    "reference",
)
TIME = Text(
    "time",
    _("Time"),
    _("Hours from the start, or h:mm. If blank, that of greatest demand."),
    20,
    takes_numbers=True,
)
MINIMUM_PRESSURE = Quantity(
    "minimum_pressure",
    _("Minimum pressure"),
    dimensions.PRESSURE,
    _("What a junction must have."),
    0,
    1e4,
    default=20 * PSI / (_WATER * GRAVITY),
)
FIRE_FLOW = Flag("fire_flow", _("Fire flow at every junction"), _("Find the fire flow at every junction."))
RESIDUAL = replace(
    MINIMUM_PRESSURE, name="residual", label=_("Residual pressure"), help=_("What a fire flow leaves.")
)
REQUIRED = replace(
    pipe_fields.FLOW,
    name="required",
    label=_("Flow required"),
    help=_("The fire flow that a junction must have."),
)
ENCODING = Text("encoding", _("Code page"), _("Of the ids, if they are not UTF-8: cp1250, cp1251, gbk."), 40)

NETWORK_FIELDS: tuple[Field, ...] = (BASIS, TIME, MINIMUM_PRESSURE, FIRE_FLOW, RESIDUAL, REQUIRED, ENCODING)


def read_time(inputs: Inputs) -> int | None:
    if TIME.name not in inputs:
        return None
    found = re.fullmatch(
        r"([0-9]+(?:[.,][0-9]+)?) ?(?:h|hrs?|hours?)?|([0-9]+):([0-5][0-9])(?::([0-5][0-9]))?",
        inputs.text(TIME).strip(),
    )
    if not found:
        raise inputs.error(TIME.name, _("Type hours from the start of the run, as 7.5 or 7:30."))
    hours = float(found[1].replace(",", ".")) if found[1] else int(found[2]) + int(found[3]) / 60
    return round(3600 * hours) + int(found[4] or 0)


def read_head(inputs: Inputs, field: Quantity, density: float) -> float:
    """The default is a pressure, whatever the liquid."""
    return (inputs.value(field, density) or 0) * (1 if field.name in inputs else _WATER / density)


NETWORK_ASSUMPTIONS = (
    _("EPANET solves the model at one moment, as it is and again by Darcy-Weisbach."),
    _("Its Darcy-Weisbach uses Swamee-Jain's approximation of Colebrook-White."),
)
