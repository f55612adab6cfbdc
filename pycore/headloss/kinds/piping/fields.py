"""The fields that pipelines and systems share. An element's own are with that element."""

from dataclasses import replace

from headloss.cases.fields import Flag, Group, Quantity, Repeated, Text
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.size import fields as size_fields
from headloss.language import _
from headloss.quantities import dimensions


def askable(field: Quantity) -> Quantity:
    """The same field, but one that may be marked “?”."""
    return replace(field, may_be_unknown=True)


ELEVATION = askable(
    Quantity(
        "elevation",
        _("Elevation"),
        dimensions.LENGTH,
        _("Above any datum. If blank, the same as at the section's start."),
        -1e5,
        1e5,
        is_level=True,
    )
)
PRESSURE = askable(
    Quantity(
        "pressure", _("Pressure"), dimensions.PRESSURE, _("Gauge pressure: 0 at a free surface."), -1e3, 1e6
    )
)
MINIMUM_PRESSURE = Quantity(
    "minimum_pressure",
    _("Minimum pressure"),
    dimensions.PRESSURE,
    _("The pressure required here. A negative value allows a siphon."),
    -1e3,
    1e6,
)
MAXIMUM_PRESSURE = replace(
    MINIMUM_PRESSURE,
    name="maximum_pressure",
    label=_("Maximum pressure"),
    help=_("The highest pressure allowed here, flowing or static."),
)
MAX_VELOCITY = replace(size_fields.MAX_VELOCITY, help=_("The highest velocity allowed in any pipe."))
MAX_SLOPE = replace(
    pipe_fields.SLOPE,
    name="max_slope",
    label=_("Friction slope limit"),
    help=_("The highest friction loss per unit length allowed in any pipe."),
    allows_zero=False,
)
LIMIT_FIELDS = (MAX_VELOCITY, MAX_SLOPE)
MOST_PROFILE_POINTS = 20_000
DISTANCE = replace(pipe_fields.LENGTH, name="distance", label=_("Distance"), help="", allows_zero=True)
POINT_ELEVATION = replace(ELEVATION, help="", may_be_unknown=False)
PROFILE = Repeated(
    "profile",
    _("Ground profile"),
    _("Distances from the pipe's start, with the pipe's elevation at each."),
    Group("point", _("Point"), "", (DISTANCE, POINT_ELEVATION), is_positional=True),
    MOST_PROFILE_POINTS,
    _(
        "A case can have at most {limit} profile points in total. Remove some, but keep the summits "
        "and low points.",
        limit=MOST_PROFILE_POINTS,
    ),
)
LABEL = Text("label", _("Label"), _("An optional name, shown in the results."), 80)
# Translators: a state, not a command.
CLOSED = Flag("closed", _("Closed"), _("Closed to flow, as by an isolating valve."))
ALTITUDE = Quantity(
    "altitude",
    _("Altitude"),
    dimensions.LENGTH,
    _("Above sea level. It sets the atmospheric pressure."),
    -5e3,
    9e3,
    default=0.0,
)
