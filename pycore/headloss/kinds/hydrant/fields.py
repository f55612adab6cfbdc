"""The fields of a `hydrant` case. Pressures are held as heads of water at 20 °C."""

from dataclasses import replace

from headloss.cases.fields import Field, Flag, Group, Quantity, Repeated, Text, number, positive
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _
from headloss.physics.constants import GRAVITY
from headloss.physics.hydrant import RATING_PRESSURE
from headloss.physics.liquid import water
from headloss.quantities import dimensions

DENSITY = water(20).density or 0.0
WEIGHT = DENSITY * GRAVITY

STATIC = positive("static", _("Static"), dimensions.PRESSURE, _("The pressure with no hydrant flowing."), 1e4)
RESIDUAL = positive(
    "residual",
    _("Residual"),
    dimensions.PRESSURE,
    _("The pressure at the residual hydrant while the test flow is running."),
    1e4,
    allows_zero=True,
)
SWAPPED = _("The residual pressure must be below the static. Check that the two are not swapped.")
TARGET = replace(
    RESIDUAL,
    name="target",
    label=_("Target"),
    help=_("The residual pressure at which to find the available flow."),
    default=RATING_PRESSURE / WEIGHT,
)
FLOW = replace(
    pipe_fields.FLOW,
    label=_("Test flow"),
    help=_("The measured flow, if you have no pitot readings."),
    allows_zero=False,
)

PITOT = positive("pitot", _("Pitot"), dimensions.PRESSURE, _("The pitot gauge's reading."), 1e4)
DIAMETER = Quantity(
    "diameter", _("Outlet bore"), dimensions.BORE, _("The outlet's inside diameter."), 0.005, 0.5
)
# Translators: the shapes of an outlet's inner edge.
COEFFICIENT = number(
    "coefficient",
    _("Coefficient"),
    _(
        "The discharge coefficient: 0.90 for a rounded outlet, 0.80 for a square one, 0.70 for one "
        "that projects into the barrel."
    ),
    0.1,
    1.5,
)
PUMPER = Flag("pumper", _("Pumper"), _("A large outlet, which does not flow full."))
OUTLETS = Repeated(
    "outlets",
    _("Outlets"),
    _(
        "A flowing outlet, as in “{example}”. Add {flag} for a large outlet",
        example="pitot=28 psi,diameter=2.5 in,coefficient=0.9",
        flag="pumper=yes",
    ),
    Group("outlet", _("Outlet"), "", (PITOT, DIAMETER, COEFFICIENT, PUMPER)),
    20,
)

DEMAND_FLOW = replace(
    FLOW, name="demand_flow", label=_("Demand flow"), help=_("The flow that a system needs from this supply.")
)
DEMAND_PRESSURE = replace(
    RESIDUAL,
    name="demand_pressure",
    label=_("Demand pressure"),
    help=_("The pressure that the system needs at the demand flow."),
)
LOCATION = Text("location", _("Location"), _("Where the hydrant is."), 200)

HYDRANT_FIELDS: tuple[Field, ...] = (
    STATIC,
    RESIDUAL,
    FLOW,
    OUTLETS,
    TARGET,
    DEMAND_FLOW,
    DEMAND_PRESSURE,
    LOCATION,
)
