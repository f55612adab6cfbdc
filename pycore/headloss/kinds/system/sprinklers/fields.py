"""The fields of the sprinkler form, which a system keeps as its group `sprinklers`."""

from dataclasses import replace

from headloss.cases.fields import Choice, Field, Flag, Group, Quantity, Text, number, positive
from headloss.errors import listed
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping import fields as piping_fields
from headloss.kinds.piping.elements.emitter import K_FACTOR
from headloss.kinds.piping.elements.supply import SUPPLY
from headloss.kinds.system.sprinklers.hazards import HAZARDS
from headloss.language import _, named
from headloss.quantities import dimensions

# No layout of this many lines and heads is over a case's limits.
_MOST = 40
_FLOW = replace(dimensions.FLOW, us=("gpm",), si=("L/min", "L/s", "m³/h"))
_AREA = replace(dimensions.AREA, us=("ft²",), si=("m²",), example=listed(["1500 ft²", "140 m²"]))
_DENSITY = dimensions.Dimension(
    "discharge-density",
    lambda example: _("Type a flow for each unit of floor area, such as {example}.", example=example),
    "m / s",
    ("gpm/ft²",),
    ("mm/min", "L/min/m²"),
    listed(["0.15 gpm/ft²", "6 mm/min"]),
)

HAZARD = Choice(
    "hazard",
    _("Hazard"),
    _("It suggests a density, an area and a hose allowance."),
    {**{id: hazard.name for id, hazard in HAZARDS.items()}, "other": named("Another hazard")},
)
# From 0.1 to 120 mm/min.
DENSITY = Quantity(
    "design_density",
    _("Design density"),
    _DENSITY,
    _("The minimum flow per unit of floor area, over the design area."),
    1 / 6e5,
    2e-3,
)
AREA = Quantity(
    "design_area", _("Design area"), _AREA, _("The floor area in which all sprinklers flow at once."), 1, 1e5
)
HOSE = positive(
    "hose_allowance",
    _("Hose allowance"),
    _FLOW,
    _("Flow for hose streams, added at the source."),
    10,
    allows_zero=True,
)
COVERAGE = Quantity(
    "coverage", _("Area per sprinkler"), _AREA, _("The floor area that each sprinkler covers."), 0.1, 1e4
)
BASIS_FIELDS: tuple[Field, ...] = (HAZARD, DENSITY, AREA, HOSE, COVERAGE)

GRID, OWN_ROWS = "grid", "own-rows"
LAYOUT = Choice(
    "layout",
    _("Layout"),
    _("A grid has a cross main at each end of its branch lines."),
    {"tree": named("Tree"), GRID: named("Grid"), OWN_ROWS: named("My own rows")},
    "tree",
)
LINES = number("lines", _("Branch lines"), _("How many there are."), 1, _MOST)
HEADS = number(
    "heads", _("Sprinklers per line"), _("The number of sprinklers on each branch line."), 1, _MOST
)
OPEN_LINES = number(
    "open_lines",
    _("Lines flowing"),
    _("The number of branch lines that flow, farthest from the feed. If blank, all lines flow."),
    1,
    _MOST,
)
OPEN_HEADS = number(
    "open_heads",
    _("Sprinklers flowing per line"),
    _("Counted from the far end of each flowing line. If blank, all of its sprinklers flow."),
    1,
    _MOST,
)


def _length(name: str, label: str, help: str) -> Quantity:
    return replace(pipe_fields.LENGTH, name=name, label=label, help=help, allows_zero=False)


HEAD_SPACING = _length("head_spacing", _("Sprinkler spacing"), _("Between sprinklers, along a branch line."))
LINE_SPACING = _length("line_spacing", _("Line spacing"), _("Between branch lines, along the cross main."))
END_LENGTH = _length(
    "end_length", _("Main to first sprinkler"), _("If blank, the sprinkler spacing is used.")
)
FEED_LENGTH = _length("feed_length", _("Feed main length"), _("From the riser to the first branch line."))
HEIGHT = replace(
    piping_fields.ELEVATION, label=_("Sprinkler height"), help=_("Above the source."), may_be_unknown=False
)
MINIMUM_FLOW = replace(
    pipe_fields.FLOW,
    name="minimum_flow",
    label=_("Minimum flow"),
    help=_("The minimum flow required from a sprinkler."),
)
MINIMUM_PRESSURE = piping_fields.MINIMUM_PRESSURE

SIZE = replace(pipe_fields.DIAMETER, label=_("Pipe or bore"))
LINE_SIZES = Text(
    "line_sizes",
    _("Branch line sizes"),
    _(
        "One pipe for each sprinkler, from the main outward, as in 2 in sch 40; 1-1/2 in sch 40. The last size repeats."
    ),
    400,
    lists=SIZE,
)
MAIN_SIZES = replace(
    LINE_SIZES,
    name="main_sizes",
    label=_("Main sizes"),
    help=_("The feed main first, then the cross main between each pair of branch lines."),
)
FAR_MAIN_SIZE = replace(
    SIZE,
    name="far_main_size",
    label=_("Far main size"),
    help=_("If blank, the last of the main sizes is used."),
)
TEES = Flag("tees", _("Add a tee where a branch line meets a main"), "")

RISER_HEIGHT = _length("length", _("Height"), _("If blank, the sprinkler height is used."))
RISER = Group("riser", _("Riser"), "", (RISER_HEIGHT, SIZE, pipe_fields.FITTINGS))
# Its springs hold its loss up at any flow, so scaling a rated loss by the flow squared would be unsafe.
BACKFLOW_LOSS = replace(pipe_fields.LOSS, help=_("From the maker's curve, at the sprinkler demand."))
BACKFLOW = Group("backflow", _("Backflow preventer"), "", (BACKFLOW_LOSS,))
UNDERGROUND = Group(
    "underground", _("Underground"), "", (pipe_fields.LENGTH, SIZE, pipe_fields.C, pipe_fields.FITTINGS)
)

SPRINKLER_FIELDS: tuple[Field, ...] = (
    *BASIS_FIELDS,
    SUPPLY,
    *(K_FACTOR, MINIMUM_PRESSURE, MINIMUM_FLOW, HEAD_SPACING, LINE_SPACING, HEIGHT),
    *(LAYOUT, LINES, HEADS, OPEN_LINES, OPEN_HEADS, END_LENGTH),
    *(LINE_SIZES, MAIN_SIZES, FAR_MAIN_SIZE, FEED_LENGTH, pipe_fields.C, TEES),
    *(RISER, BACKFLOW, UNDERGROUND),
)
SPRINKLERS = Group(
    "sprinklers",
    _("Sprinkler design"),
    _("The design as last entered. Only the case's nodes and links are solved."),
    SPRINKLER_FIELDS,
)
