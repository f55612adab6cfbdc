"""What a column can hold, and the options that apply to every row."""

from dataclasses import replace

from headloss.cases.fields import Field, Text
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _, named, say

NAME = Text("name", named("Name"), "", 200)

FITTING_FIELDS = (
    replace(pipe_fields.K, label=named("Fittings' K")),
    replace(pipe_fields.EQUIVALENT_LENGTH, label=named("Fittings' length")),
    replace(pipe_fields.LOSS, label=named("Fixed loss")),
    pipe_fields.KV,
    pipe_fields.CV,
)
"""Each column of these becomes one fitting, which stands for all of the pipe's."""

_IN_COLUMNS: tuple[Field, ...] = (
    NAME,
    pipe_fields.FLOW,
    pipe_fields.VELOCITY,
    pipe_fields.DIAMETER,
    *pipe_fields.COEFFICIENTS.values(),
    pipe_fields.LENGTH,
    pipe_fields.HEAD_LOSS,
    pipe_fields.SLOPE,
    *pipe_fields.END_FIELDS,
    pipe_fields.NOMINAL,
    pipe_fields.SERIES,
    pipe_fields.MATERIAL,
    pipe_fields.AGE,
    *FITTING_FIELDS,
    *pipe_fields.LIQUID_FIELDS,
    pipe_fields.AREA,
    pipe_fields.PERIMETER,
    pipe_fields.HYDRAULIC_RADIUS,
    pipe_fields.METHOD,
    pipe_fields.FORM,
    pipe_fields.REFERENCE_VELOCITY,
    pipe_fields.SAFETY_FACTOR,
)
COLUMN_FIELDS = {field.name: field for field in _IN_COLUMNS}

COLUMN_NAMES = {name: field.label for name, field in COLUMN_FIELDS.items()} | {
    "flow": named("Flow"),
    "velocity": named("Velocity"),
    "diameter": named("Diameter"),
    "roughness": named("Roughness"),
    "friction_factor": named("Friction factor"),
    "length": named("Length"),
    "head_loss": named("Head loss"),
    "slope": named("Friction slope"),
    "rise": named("Elevation gain"),
    "inlet_pressure": named("Inlet pressure"),
    "outlet_pressure": named("Outlet pressure"),
    "nominal": named("Nominal size"),
    "series": named("Pipe series"),
    "material": named("Material"),
    "age": named("Age in years"),
    "liquid": named("Liquid"),
    "concentration": named("Glycol concentration"),
    "concentration_by": named("Measured by"),
    "temperature": named("Temperature"),
    "viscosity": named("Viscosity"),
    "density": named("Density"),
    "area": named("Area"),
    "perimeter": named("Wetted perimeter"),
    "hydraulic_radius": named("Hydraulic radius"),
    "method": named("Method"),
    "form": named("Hazen-Williams form"),
    "reference_velocity": named("Reference velocity"),
    "safety_factor": named("Safety factor"),
}
"""What we call each column. Unlike a form's labels, these are read in every language."""
OTHER_NAMES = {"name": named("Pipe"), "diameter": named("Inside diameter"), "slope": named("Slope")}
"""Those of the template and the page's list."""

TABLE_FIELDS: tuple[Field, ...] = (
    pipe_fields.METHOD,
    pipe_fields.FORM,
    *pipe_fields.LIQUID_FIELDS,
    replace(pipe_fields.FLOW, help=_("For rows with no flow or velocity of their own.")),
    replace(pipe_fields.VELOCITY, help=_("For rows with no flow or velocity of their own.")),
    replace(pipe_fields.C, help=_("For a table with no column of C.")),
    replace(pipe_fields.ROUGHNESS, help=_("For a table with no column of roughness.")),
    replace(pipe_fields.SERIES, help=_("For a column of nominal sizes.")),
    pipe_fields.C_SOURCE,
    pipe_fields.ROUGHNESS_FROM,
    pipe_fields.REFERENCE_VELOCITY,
    pipe_fields.TOLERANCE,
    pipe_fields.SAFETY_FACTOR,
)

STATED_FIELDS = (pipe_fields.VELOCITY, pipe_fields.HEAD_LOSS, pipe_fields.SLOPE)
"""A filled-in row's own results, which are checked."""

RESULT_HEADINGS = {
    # Translators: the "Result …" headings are added to the user's own columns, and must differ from their names.
    "status": named("Result status"),
    "flow": named("Result flow"),
    "velocity": named("Result velocity"),
    "diameter": named("Result diameter"),
    "c": named("Result C"),
    "roughness": named("Result roughness"),
    "cr": named("Result Cr"),
    "length": named("Result length"),
    "slope": named("Result slope"),
    "head_loss": named("Result head loss"),
    "inlet_pressure": named("Result inlet pressure"),
    "outlet_pressure": named("Result outlet pressure"),
    "reynolds": named("Result Reynolds number"),
    "equivalent_roughness": named("Equivalent roughness"),
    "darcy_slope": named("Darcy-Weisbach slope"),
    "darcy_head_loss": named("Darcy-Weisbach loss"),
    "error": named("Hazen-Williams error"),
    "roughness_source": named("Roughness source"),
    "method": named("Result method"),
    "warnings": named("Result warnings"),
    "message": named("Result message"),
    "stated": named("Stated values"),
    "velocity_difference": named("Stated velocity difference"),
    "head_loss_difference": named("Stated loss difference"),
    "slope_difference": named("Stated slope difference"),
    "error_low": named("Lowest credible error"),
    "error_high": named("Highest credible error"),
    "options": named("Result options"),
}
"""The columns that are added. All but the last go by their attribute of an Outcome."""


def heading_of(name: str, unit: str) -> str:
    """As a file has it, in the language being spoken."""
    return f"{say(name)} ({unit})" if unit else say(name)
