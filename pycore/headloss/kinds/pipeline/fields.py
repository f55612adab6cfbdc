"""The fields of a `pipeline` case."""

from dataclasses import replace

from headloss.cases.fields import Field, Flag, Group, Quantity, Repeated, Text, positive
from headloss.errors import Candidate, UnreadableError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _
from headloss.quantities import dimensions
from headloss.quantities.parsing import Amount, has_own_unit, parse

MOST_PIPES = 1000


def _askable(field: Quantity) -> Quantity:
    return replace(field, may_be_unknown=True)


FLOW = _askable(
    replace(pipe_fields.FLOW, label=_("Outlet flow"), help=_("What leaves the outlet: zero for a dead end."))
)
ELEVATION = _askable(
    Quantity(
        "elevation", _("Elevation"), dimensions.LENGTH, _("Above any datum. Unchanged if blank."), -1e5, 1e5
    )
)
PRESSURE = _askable(
    Quantity("pressure", _("Pressure"), dimensions.PRESSURE, _("Gauge: zero at a free surface."), -1e3, 1e6)
)
INLET = Group("inlet", _("Inlet"), "", (replace(ELEVATION, default=0.0), PRESSURE))
OUTLET = Group("outlet", _("Outlet"), "", (PRESSURE,))

LABEL = Text("label", _("Label"), _("A name for it."), 80)
DIAMETER, C, ROUGHNESS = map(_askable, (pipe_fields.DIAMETER, pipe_fields.C, pipe_fields.ROUGHNESS))
LENGTH = _askable(replace(pipe_fields.LENGTH, allows_zero=False))
# Translators: a state, not a command.
CLOSED = Flag("closed", _("Shut"), _("Whether a valve in it is closed."))
PIPE_FIELDS: tuple[Field, ...] = (
    LENGTH,
    DIAMETER,
    *pipe_fields.SIZE_FIELDS[1:],
    C,
    ROUGHNESS,
    pipe_fields.CR,
    pipe_fields.FRICTION_FACTOR,
    *pipe_fields.MATERIAL_FIELDS,
    pipe_fields.FITTINGS,
    CLOSED,
)
_BRANCH = Repeated("branch", _("Branch"), "", Group("pipe", _("Pipe"), "", (LABEL, *PIPE_FIELDS)), MOST_PIPES)
PARALLEL = Repeated(
    "parallel", _("Parallel"), _("Branches between the same two points."), _BRANCH, MOST_PIPES
)

HEAD = _askable(
    positive(
        "head",
        _("Pump head"),
        dimensions.LOSS,
        _("The head that it adds, at any flow."),
        1e6,
        allows_zero=True,
    )
)
POINT_FLOW, POINT_HEAD = (
    replace(pipe_fields.FLOW, help=""),
    replace(HEAD, label=_("Head"), help="", may_be_unknown=False),
)
CURVE = Repeated(
    "curve", _("Curve"), "", Group("point", _("Point"), "", (POINT_FLOW, POINT_HEAD), is_positional=True), 100
)
EFFICIENCY = Quantity(
    "efficiency",
    _("Efficiency"),
    dimensions.FRACTION,
    _("For the shaft power."),
    0.01,
    1,
    range_hint=_("Type it with its sign, as in 75 %."),
)
NPSH_REQUIRED = positive(
    "npsh_required", _("NPSH required"), dimensions.LOSS, _("From the maker's curve, at this flow."), 1e3
)
PUMP_OPTIONS = (EFFICIENCY, NPSH_REQUIRED)
PUMP_COUNT = replace(
    pipe_fields.COUNT,
    label=_("Pumps in parallel"),
    help=_("How many equal pumps share the flow."),
    least=1,
    most=100,
)
PUMP = Group("pump", _("Pump"), "", (HEAD, CURVE, PUMP_COUNT, *PUMP_OPTIONS))
ALTITUDE = Quantity(
    "altitude",
    _("Altitude"),
    dimensions.LENGTH,
    _("Above sea level, for the air's pressure."),
    -5e3,
    9e3,
    default=0.0,
)

DRAW = replace(
    pipe_fields.FLOW, name="draw", label=_("Fixed draw"), help=_("A flow taken off at the section's end.")
)
RATED_FLOW = replace(pipe_fields.FLOW, label=_("Sprinkler flow"), help=_("Its rating."), allows_zero=False)
RATED_PRESSURE = positive(
    "pressure", _("At a pressure of"), dimensions.PRESSURE, _("The pressure of its rating."), 1e6
)


def _bare_k(text: str, decimal: str | None, _inputs: object) -> Amount | None:
    """Sprinklers are made from K 1.4 to 33.6 in US units, which is 20 to 480 in metric."""
    if has_own_unit(text):
        return None
    number, (us, metric) = parse(text, dimensions.NUMBER, decimal).value, ("gpm/√psi", "L/min/√bar")
    if 19 < number <= 34 and number not in (19.6, 22.4, 25.2, 33.6):
        candidates = [Candidate(f"{text} {unit}", f"{text} {unit}") for unit in (us, metric)]
        raise UnreadableError(_("A K-factor of this size could be US or metric. Add its unit."), candidates)
    amount = parse(f"{text} {us if number <= 34 else metric}", dimensions.K_FACTOR, decimal)
    return replace(
        amount, needs_echo=True, doubt=_("The unit was taken from its size. If it is wrong, type one.")
    )


K_FACTOR = positive(
    "k",
    _("K-factor"),
    dimensions.K_FACTOR,
    _("Its flow over the root of its pressure."),
    10,
    beside="^k ?[=-]? ?",
    look_up=_bare_k,
)
EMITTER = Group("emitter", _("Sprinkler"), "", (K_FACTOR, RATED_FLOW, RATED_PRESSURE))

_SECTION = Group(
    "section",
    _("Section"),
    "",
    (LABEL, *PIPE_FIELDS, PARALLEL, PUMP, *PUMP_OPTIONS, ELEVATION, DRAW, EMITTER),
)
SECTIONS = Repeated("sections", _("Sections"), "", _SECTION, MOST_PIPES)

PIPELINE_FIELDS: tuple[Field, ...] = (FLOW, INLET, OUTLET, SECTIONS, ALTITUDE, *pipe_fields.SETTING_FIELDS)
