"""The fields of a `system` case."""

from dataclasses import replace

from headloss.cases.fields import Choice, Field, Flag, Group, Quantity, Repeated, Text, number
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping import fields as piping_fields
from headloss.kinds.piping.elements import FEED_ELEMENTS, LINK_ELEMENTS, OFFTAKE_ELEMENTS, groups_of
from headloss.kinds.piping.elements.pipe.fields import IN_A_SYSTEM
from headloss.kinds.system.sprinklers import fields as sprinkler_fields
from headloss.language import _, named, pgettext
from headloss.quantities import dimensions, prices
from headloss.quantities.coordinates import COORDINATE

MOST_LINKS = 2000
MOST_SCENARIOS = 50
MOST_HYDRANTS = 200
MOST_SIZES = 200
MOST_SERIES = 8

ID = Text("id", _("Name"), _("The name that links use for this node."), 40, takes_numbers=True)
ELEVATION = replace(piping_fields.ELEVATION, help=_("Above any datum."), may_be_unknown=False)
PRESSURE = replace(
    piping_fields.PRESSURE,
    help=_("Fixed gauge pressure (0 at a free surface). Enter “?” to find the required pressure."),
)
DEMAND = Quantity(
    "draw",
    _("Demand"),
    dimensions.FLOW,
    _("Flow that leaves the system here. Negative for an inflow."),
    -1e6,
    1e6,
)
MINIMUM_PRESSURE = piping_fields.MINIMUM_PRESSURE
MINIMUM_FLOW = sprinkler_fields.MINIMUM_FLOW
X = Quantity("x", "x", COORDINATE, _("The node's position in the diagram, from left to right."), -1e10, 1e10)
Y = replace(X, name="y", label="y", help=_("The node's position in the diagram, from bottom to top."))
_NODE_FIELDS: tuple[Field, ...] = (
    ID,
    ELEVATION,
    PRESSURE,
    DEMAND,
    *groups_of(OFFTAKE_ELEMENTS),
    MINIMUM_PRESSURE,
    MINIMUM_FLOW,
    piping_fields.MAXIMUM_PRESSURE,
    *groups_of(FEED_ELEMENTS),
    X,
    Y,
)
_NODE = Group("node", _("Node"), "", _NODE_FIELDS)
NODES = Repeated(
    "nodes",
    _("Nodes"),
    _("List a node only if it has an elevation, demand, pressure or other data."),
    _NODE,
    2 * MOST_LINKS,
)

FROM = replace(ID, name="from", label=pgettext("link", "From"), help=_("The node where the link starts."))
TO = replace(ID, name="to", label=pgettext("link", "To"), help=_("The node where the link ends."))
ONE_WAY = Flag("one_way", _("Check valve"), _("Allows flow only from the link's start to its end."))
OPTIONAL = Flag(
    "optional",
    _("Optional"),
    _("This pipe may be omitted when sizes are chosen. If it has no size, it is omitted."),
)
# Translators: of a pipe that is already in the ground.
EXISTING = Flag("existing", _("Existing"), _("Already installed, so it is not priced in the pipe list."))
PIPE_FIELDS: tuple[Field, ...] = (*IN_A_SYSTEM, piping_fields.CLOSED)
ELEMENT_GROUPS = groups_of(LINK_ELEMENTS)
# Translators: a pipe or a pump between two nodes.
LINK = Group(
    "link",
    _("Link"),
    "",
    (FROM, TO, piping_fields.LABEL, *PIPE_FIELDS, ONE_WAY, OPTIONAL, EXISTING, *ELEMENT_GROUPS),
)
LINKS = Repeated(
    "links",
    _("Links"),
    _("Each link is a pipe, a pump, a valve, or a loss in fittings alone."),
    LINK,
    MOST_LINKS,
)

SCENARIO_NAME = Text("name", _("Name"), _("The scenario's name in the results."), 80, takes_numbers=True)
DEMAND_FACTOR = number(
    "demand_factor", _("Demand factor"), _("Multiplies every fixed demand."), 0, 1000, default=1.0
)
SCENARIO_MINIMUM = replace(
    MINIMUM_PRESSURE,
    help=_("Applies to every node with a demand or a minimum, and to the hydrant that is flowing."),
    minimum=0,
)
SCENARIO_C = replace(pipe_fields.C, help=_("Applies to every pipe."))
SCENARIO_ROUGHNESS = replace(pipe_fields.ROUGHNESS, help=_("Applies to every pipe."))
FIRE_FLOW = replace(
    pipe_fields.FLOW,
    label=_("Fire flow"),
    help=_("Added to the demands, at one hydrant at a time."),
    allows_zero=False,
)
HYDRANTS = Repeated(
    "at",
    _("Hydrants"),
    _("The nodes where the fire flow is applied, one at a time."),
    replace(ID, name="hydrant", label=_("Hydrant"), help=""),
    MOST_HYDRANTS,
    _(
        "A case can have at most {limit} hydrants in all its scenarios together. Remove some hydrants.",
        limit=MOST_HYDRANTS,
    ),
)
FIRE = Group("fire", _("Fire"), "", (FIRE_FLOW, HYDRANTS))
NODE_CHANGES = replace(
    NODES, label=_("Changed nodes"), help=_("Each entry has a node's name, and the values that change.")
)
LINK_CHANGES = replace(
    LINKS,
    label=_("Changed links"),
    help=_("Each entry has the label of one or more links, and the values that change."),
)
_SCENARIO_FIELDS: tuple[Field, ...] = (
    SCENARIO_NAME,
    DEMAND_FACTOR,
    SCENARIO_MINIMUM,
    FIRE,
    SCENARIO_C,
    SCENARIO_ROUGHNESS,
    NODE_CHANGES,
    LINK_CHANGES,
)
SCENARIOS = Repeated(
    "scenarios",
    _("Scenarios"),
    _("Each scenario is a variation of the base case. If there are scenarios, only they are checked."),
    Group("scenario", _("Scenario"), "", _SCENARIO_FIELDS),
    MOST_SCENARIOS,
)

OFFERED_DIAMETER = replace(pipe_fields.DIAMETER, label=_("Pipe or bore"), expects_tubes=True)
OFFERED_RATING = replace(
    pipe_fields.RATING, help=_("Pressure rating, such as PN 10, for a pipe that has none in the catalogue.")
)
PRICE = Quantity(
    "price",
    _("Price"),
    prices.PER_LENGTH,
    _("Price per unit length. Use one currency for all prices."),
    1e-9,
    1e12,
    allows_zero=True,
)
SIZE = Group("size", _("Size"), "", (OFFERED_DIAMETER, OFFERED_RATING, PRICE))
SIZES = Repeated("sizes", _("Price list"), _("The available pipes, each with its price."), SIZE, MOST_SIZES)
SERIES = Repeated(
    "series",
    _("Available pipe series"),
    _("Used in place of a price list. The sizes that use the least material are chosen."),
    Text("name", pipe_fields.SERIES.label, pipe_fields.SERIES.help, 80),
    MOST_SERIES,
    takes_one=True,
)
SPLIT = Flag(
    "split",
    _("Two sizes per pipe"),
    _("In a system with no loops, a pipe may change size part of the way along."),
)
SIZE_BY = Choice(
    "size_by",
    _("Must pass by"),
    _("With “Both equations”, the sizes must pass by Hazen-Williams and by Darcy-Weisbach."),
    {"method": named("The case's method"), "both": named("Both equations")},
    "method",
)
ENERGY_PRICE = Quantity(
    "price",
    _("Price per kWh"),
    prices.PER_KWH,
    _("In the same currency as the pipe prices."),
    1e-9,
    1e9,
    allows_zero=True,
)
HOURS = number(
    "hours", _("Hours per year"), _("How long the pumps run."), 1e-3, 8784, beside=" ?(?:hours?|hrs?|h)$"
)
YEARS = number("years", _("Years"), _("The design life."), 1, 200, beside=pipe_fields.AGE.beside)
DISCOUNT_RATE = Quantity(
    "discount_rate",
    _("Discount rate"),
    dimensions.FRACTION,
    _("Per year. Energy is taken to be paid for at the end of each year."),
    0,
    0.99,
    range_hint=_("Include the percent symbol, as in 5 %."),
)
ENERGY = Group("energy", _("Energy"), "", (ENERGY_PRICE, HOURS, YEARS, DISCOUNT_RATE))
SIZING_FIELDS: tuple[Field, ...] = (SIZES, SERIES, SPLIT, SIZE_BY, ENERGY)

SYSTEM_FIELDS: tuple[Field, ...] = (
    NODES,
    LINKS,
    SCENARIOS,
    sprinkler_fields.SPRINKLERS,
    *SIZING_FIELDS,
    *piping_fields.LIMIT_FIELDS,
    piping_fields.ALTITUDE,
    *pipe_fields.SETTING_FIELDS,
)
