"""The fields that pipelines and systems share. An element's own are with that element."""

from dataclasses import replace

from headloss.cases.fields import Flag, Quantity, Text
from headloss.language import _
from headloss.quantities import dimensions


def askable(field: Quantity) -> Quantity:
    """The same field, but one that may be marked “?”."""
    return replace(field, may_be_unknown=True)


ELEVATION = askable(
    Quantity(
        "elevation", _("Elevation"), dimensions.LENGTH, _("Above any datum. Unchanged if blank."), -1e5, 1e5
    )
)
PRESSURE = askable(
    Quantity("pressure", _("Pressure"), dimensions.PRESSURE, _("Gauge: zero at a free surface."), -1e3, 1e6)
)
LABEL = Text("label", _("Label"), _("A name for it."), 80)
# Translators: a state, not a command.
CLOSED = Flag("closed", _("Shut"), _("Whether a valve in it is closed."))
ALTITUDE = Quantity(
    "altitude",
    _("Altitude"),
    dimensions.LENGTH,
    _("Above sea level, for the air's pressure."),
    -5e3,
    9e3,
    default=0.0,
)
