"""The fields of a `pipe` case."""

import re
from dataclasses import replace

from headloss.cases.fields import Choice, Field, Group, Quantity, Repeated, Text, number, positive
from headloss.catalog.fittings import FITTING_NAMES
from headloss.catalog.materials import MATERIAL_NAMES, SOURCE_NAMES
from headloss.catalog.names import with_aliases
from headloss.catalog.pipes import SERIES_NAMES
from headloss.catalog.stock import named_pipe
from headloss.language import _, named
from headloss.physics.comparison import REFERENCE_VELOCITY as USUAL_REFERENCE
from headloss.physics.conduit import LARGEST_DIAMETER, SMALLEST_DIAMETER
from headloss.physics.hazen_williams import FORMS
from headloss.physics.methods import HAZEN_WILLIAMS, METHODS
from headloss.quantities import dimensions
from headloss.quantities.friction_factors import named_factor
from headloss.quantities.parsing import Amount, parse

FLOW = positive(
    "flow",
    _("Flow"),
    dimensions.FLOW,
    _("Volume or mass per time. Gallons are US unless marked imperial."),
    1e6,
    allows_zero=True,
    beside="^q ?= ?",
)
VELOCITY = positive(
    "velocity",
    _("Velocity"),
    dimensions.VELOCITY,
    _("Mean velocity over the section."),
    1e4,
    allows_zero=True,
    beside="^v ?= ?",
)
DIAMETER = Quantity(
    "diameter",
    _("Inside diameter"),
    dimensions.DIAMETER,
    _("The actual bore, or a pipe by its name: 2 in sch 40, 25x2 mm."),
    SMALLEST_DIAMETER,
    LARGEST_DIAMETER,
    beside="^(?:di?|id|[øØ⌀]) ?= ?",
    look_up=named_pipe,
)
HYDRAULIC_RADIUS = Quantity(
    "hydraulic_radius",
    _("Hydraulic radius"),
    dimensions.BORE,
    _("Area divided by wetted perimeter. If only this is given, the pipe is taken to be round."),
    SMALLEST_DIAMETER / 4,
    LARGEST_DIAMETER / 4,
)
AREA = positive(
    "area", _("Area"), dimensions.AREA, _("Cross-section of a full conduit that is not round."), 1e4
)
PERIMETER = positive(
    "perimeter",
    _("Wetted perimeter"),
    dimensions.LENGTH,
    _("All the way round the inside of the conduit."),
    1e4,
)
C = number(
    "c",
    "C",
    _("Hazen-Williams coefficient: about 150 for plastic, 100 for old iron."),
    1,
    1000,
    beside="^c ?[=-]? ?",
)
ROUGHNESS = positive(
    "roughness",
    _("Roughness"),
    dimensions.ROUGHNESS,
    _(
        "The absolute roughness ε, for Darcy-Weisbach. With Hazen-Williams it is used only to "
        "compare the two."
    ),
    1,
    allows_zero=True,
    beside="^(?:ks?|[eεϵ]) ?= ?",
)
CR = number("cr", "Cr", _("Modified Hazen-Williams coefficient: 1 for smooth pipe."), 0.01, 10)
FRICTION_FACTOR = number(
    "friction_factor",
    _("Friction factor"),
    _("The Darcy friction factor f, in place of a roughness."),
    1e-4,
    100,
    beside="^[fλ] ?= ?",
    look_up=named_factor,
)
LENGTH = positive(
    "length",
    _("Length"),
    dimensions.LENGTH,
    _("Length along the pipe."),
    1e8,
    allows_zero=True,
    beside="^l ?= ?",
)
HEAD_LOSS = positive(
    "head_loss",
    _("Head loss"),
    dimensions.LOSS,
    _("Loss over the length, as a head or a pressure."),
    1e12,
    allows_zero=True,
)
SLOPE = positive(
    "slope",
    _("Friction slope"),
    dimensions.SLOPE,
    _("Friction loss per length of pipe."),
    1e12,
    allows_zero=True,
)
METHOD_NAMES = with_aliases("methods", {id: method.name for id, method in METHODS.items()})
METHOD = Choice(
    "method",
    _("Method"),
    _("The friction equation."),
    METHOD_NAMES,
    HAZEN_WILLIAMS.id,
)
FORM = Choice(
    "form",
    _("Hazen-Williams form"),
    _("The published form of Hazen-Williams. Match the one that your code or reviewer uses."),
    with_aliases("forms", {id: form.name for id, form in FORMS.items()}),
    "original",
)
LIQUID_NAMES = with_aliases(
    "liquids",
    {
        "water": named("Water"),
        "seawater": named("Seawater"),
        "propylene-glycol": named("Propylene glycol"),
        "ethylene-glycol": named("Ethylene glycol"),
        "pressurised-water": named("Pressurised water"),
    },
)
LIQUID = Choice(
    "liquid",
    _("Liquid"),
    _("Liquids other than water are solved by Darcy-Weisbach, unless you choose a method."),
    LIQUID_NAMES,
    "water",
    parts={
        "concentration": r"(?:\b(?:al|a|à|at) )?([0-9][0-9.,]*) ?(%)",
        "concentration_by": r"\b(?:by|en|em) (volume|mass)[ena]?\b",
    },
    idle_beside="viscosity",
    as_label=_("This liquid is not in the list, so only the properties that you type are used."),
    if_unlisted=_("For another liquid, give its viscosity and density."),
)
CONCENTRATION = Quantity(
    "concentration",
    _("Glycol concentration"),
    dimensions.FRACTION,
    _("The percentage of glycol in the mixture with water."),
    0,
    1,
    range_hint=_("Include the percent symbol, as in 30 %."),
)
CONCENTRATION_BY = Choice(
    "concentration_by",
    _("Measured by"),
    _("Whether the concentration is by mass or by volume."),
    {"mass": named("Mass"), "volume": named("Volume")},
    "mass",
)
TEMPERATURE = Quantity(
    "temperature",
    _("Temperature"),
    dimensions.TEMPERATURE,
    _("Sets the viscosity and density."),
    -60,
    200,
    default=20.0,
    range_hint=_("Check the temperature's unit (°C or °F), or give a viscosity and density instead."),
)
WATER_TEMPERATURE = replace(TEMPERATURE, label=_("Water temperature"), minimum=0, maximum=100)
VISCOSITY = Quantity(
    "viscosity", _("Viscosity"), dimensions.VISCOSITY, _("For a liquid that is not listed."), 1e-9, 1e3
)
DENSITY = Quantity(
    "density", _("Density"), dimensions.DENSITY, _("For a liquid that is not listed."), 10, 25_000
)
REFERENCE_VELOCITY = Quantity(
    "reference_velocity",
    _("Reference velocity"),
    dimensions.VELOCITY,
    _("The velocity at which C is taken to be exact. Published C values assume about 1 m/s."),
    1e-3,
    100,
    default=USUAL_REFERENCE,
)
SAFETY_FACTOR = number(
    "safety_factor",
    _("Safety factor"),
    _("Multiplies the typed flow: 1.15 adds 15 %."),
    1,
    100,
    range_hint=_("The safety factor multiplies the flow: for a 15 % margin, type 1.15."),
)
TOLERANCE = Quantity(
    "tolerance",
    _("Tolerance"),
    dimensions.FRACTION,
    _("How far Hazen-Williams may differ from Darcy-Weisbach and still count as agreeing."),
    0.001,
    0.9,
    default=0.05,
    range_hint=_("Include the percent symbol, as in 5 %."),
)
SERIES = Choice(
    "series", _("Pipe series"), _("A pipe series from the catalogue, such as steel sch 40."), SERIES_NAMES
)
NOMINAL = Text(
    "nominal",
    _("Nominal size"),
    _("The size in the pipe series, such as 4, 1-1/2 or DN100."),
    40,
    takes_numbers=True,
)
MATERIAL = Choice(
    "material",
    _("Material"),
    _("Sets C or the roughness, unless you type your own."),
    MATERIAL_NAMES,
    parts={
        "age": r"(?<![\w.,])([0-9][0-9.,]*)[ -]?(?:years?|yrs?|años?|anos?|ans?)\b(?:[ -]old)?",
        # A pipe's class says nothing of its material.
        "": r"(?:(?<=PE100)|(?<=PE80))-[0-9.,]+$|\b(?:PN|S?DR|sch(?:edule)?|class)[ .-]?[0-9][0-9.,]*",
    },
    idle_beside="c",
)
AGE = number(
    "age",
    _("Age in years"),
    _("For a material whose C falls with age. Leave blank for new pipe."),
    0,
    200,
    beside=" ?(?:years?|yrs?|y)(?: old)?$",
)
C_SOURCE = Choice(
    "c_source", _("Source of C"), _("The published table from which to take the material's C."), SOURCE_NAMES
)
ROUGHNESS_FROM = Choice(
    "roughness_from",
    _("Roughness from"),
    _("Where the comparison with Darcy-Weisbach gets its roughness, unless you type a roughness."),
    {"c": "C", "material": named("The material's handbook value")},
    "c",
)

FITTING_TYPE = Choice("type", _("Fitting"), _("A fitting from the catalogue."), FITTING_NAMES)
K = number("k", "K", _("The loss coefficient, in velocity heads."), 0, 1e6, beside="^k ?= ?")
EQUIVALENT_LENGTH = positive(
    "equivalent_length",
    _("Equivalent length"),
    dimensions.EQUIVALENT,
    _("For one fitting: a length of this pipe, a number of diameters, or a percentage of the pipe's length."),
    1e6,
    allows_zero=True,
)
LOSS = positive(
    "loss",
    _("Loss"),
    replace(dimensions.PRESSURE, is_pressure=False),
    _("The loss through a device, as a head or a pressure."),
    1e6,
    allows_zero=True,
)
AT = positive(
    "at",
    _("At a flow of"),
    dimensions.FLOW,
    _("The flow at which the device has this loss. If blank, the loss is the same at any flow."),
    1e6,
)
KV = number(
    "kv", "Kv", _("The flow in m³/h at a pressure drop of 1 bar."), 1e-6, 1e9, beside="^kvs? ?=? ?| ?m[3³]/h$"
)
CV = number(
    "cv", "Cv", _("The flow in US gpm at a pressure drop of 1 psi."), 1e-6, 1e9, beside="^cv ?=? ?| ?gpm$"
)
LARGER = replace(
    DIAMETER,
    name="larger_diameter",
    label=_("Larger bore"),
    help=_("The inside diameter of the larger pipe."),
    look_up=None,
)
ANGLE = number(
    "angle",
    _("Angle in degrees"),
    _("The included angle of the cone. Enter 180 for a sudden change of size."),
    1,
    180,
    default=180.0,
    beside=" ?(?:°|deg(?:rees)?)$",
)
COUNT = number("count", _("Count"), _("How many there are."), 0, 1e6, default=1.0)
FITTINGS = Repeated(
    "fittings",
    _("Fittings"),
    _("Each fitting has a type, k, equivalent_length, kv, cv or loss, and a count: type=elbow-90,count=4"),
    Group(
        "fitting",
        _("Fitting"),
        "",
        (FITTING_TYPE, K, EQUIVALENT_LENGTH, LOSS, AT, KV, CV, LARGER, ANGLE, COUNT),
    ),
    100,
    takes_shorthand=True,
)
RISE = Quantity(
    "rise",
    _("Elevation gain"),
    dimensions.LENGTH,
    _("How far the outlet is above the inlet. Negative if the outlet is lower."),
    -1e5,
    1e5,
)
# Translators: “Gauge” is pressure above atmospheric.
INLET_PRESSURE = Quantity(
    "inlet_pressure", _("Inlet pressure"), dimensions.PRESSURE, _("Gauge pressure."), -1e3, 1e6
)
OUTLET_PRESSURE = replace(INLET_PRESSURE, name="outlet_pressure", label=_("Outlet pressure"))
END_FIELDS = (RISE, INLET_PRESSURE, OUTLET_PRESSURE)


def _nominal_pressure(text: str, decimal: str | None, _series: object) -> Amount | None:
    """PN 10 is 10 bar."""
    found = re.fullmatch(r"(?i)\s*PN[\s.-]*([0-9][0-9.,]*)\s*(?:bars?)?\s*", text)
    return found and replace(parse(f"{found[1]} bar", dimensions.PRESSURE, decimal), needs_echo=True)


RATING = positive(
    "rating",
    _("Pressure rating"),
    dimensions.PRESSURE,
    _("Such as PN 10 or 200 psi. It replaces the catalogue's rating, and is not derated for temperature."),
    1e6,
    look_up=_nominal_pressure,
)

COEFFICIENTS = {coefficient.name: coefficient for coefficient in (C, ROUGHNESS, CR, FRICTION_FACTOR)}
LIQUID_FIELDS = (LIQUID, CONCENTRATION, CONCENTRATION_BY, TEMPERATURE, VISCOSITY, DENSITY)
SIZE_FIELDS = (DIAMETER, HYDRAULIC_RADIUS, AREA, PERIMETER, SERIES, NOMINAL)
MATERIAL_FIELDS = (MATERIAL, AGE, C_SOURCE)
HAZEN_WILLIAMS_FIELDS = (FORM, REFERENCE_VELOCITY, TOLERANCE, ROUGHNESS_FROM)
SETTING_FIELDS = (METHOD, FORM, *LIQUID_FIELDS, REFERENCE_VELOCITY, TOLERANCE, ROUGHNESS_FROM)
PIPE_FIELDS: tuple[Field, ...] = (
    FLOW,
    VELOCITY,
    *SIZE_FIELDS,
    *COEFFICIENTS.values(),
    *MATERIAL_FIELDS,
    LENGTH,
    HEAD_LOSS,
    SLOPE,
    *END_FIELDS,
    RATING,
    FITTINGS,
    *SETTING_FIELDS,
    SAFETY_FACTOR,
)
