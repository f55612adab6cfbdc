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
    _("C applies at"),
    _(
        "Published C values assume 1 m/s: choose that to estimate the model's error. For a "
        "calibrated model, choose each pipe's own velocity: this keeps its heads, and shows the "
        "error at other flows."
    ),
    {"reference": named("1 m/s (tables)"), "model": named("Own velocity (calibrated)")},
    "reference",
)
TIME = Text(
    "time",
    _("Time"),
    _("Hours from the start of the run, or h:mm. Leave blank for the time of greatest demand."),
    20,
    takes_numbers=True,
)
MINIMUM_PRESSURE = Quantity(
    "minimum_pressure",
    _("Minimum pressure"),
    dimensions.PRESSURE,
    _("The minimum pressure required at each junction."),
    0,
    1e4,
    default=20 * PSI / (_WATER * GRAVITY),
)
FIRE_FLOW = Flag("fire_flow", _("Fire flow at every junction"), _("Find the fire flow at every junction."))
RESIDUAL = replace(
    MINIMUM_PRESSURE,
    name="residual",
    label=_("Residual pressure"),
    help=_("The minimum pressure that must remain during a fire flow."),
)
REQUIRED = replace(
    pipe_fields.FLOW,
    name="required",
    label=_("Flow required"),
    help=_("The fire flow required at each junction."),
)
ENCODING = Text(
    "encoding",
    _("Encoding"),
    _("The code page of the model's IDs, if they are not UTF-8, such as cp1250, cp1251 or gbk."),
    40,
)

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
    _(
        "EPANET solves the model by both Hazen-Williams and Darcy-Weisbach. Changes in pressure and "
        "flow are given for one time in the run."
    ),
    _("For Darcy-Weisbach, EPANET uses the Swamee-Jain approximation of Colebrook-White."),
)
