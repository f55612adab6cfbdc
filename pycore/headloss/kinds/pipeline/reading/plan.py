"""What a `pipeline` case describes: a line, with a stand-in wherever the unknown is."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from math import sqrt

from headloss.cases.case import Given
from headloss.cases.fields import Quantity
from headloss.cases.inputs import Inputs
from headloss.catalog.pipes.series import Size
from headloss.errors import HeadlossError, InputError, first_few, printable
from headloss.kinds.pipe.reading.pipe import SIZE_NAMES, PipeSpec, read_pipe
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.reading.wall import check_roughness
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.language import _, joined, ngettext
from headloss.physics.conduit import round_pipe
from headloss.physics.constants import GRAVITY
from headloss.physics.darcy import DarcyWeisbach
from headloss.physics.line import Line, Pipe, Section
from headloss.physics.minor_losses import NO_FITTINGS, Run
from headloss.physics.pump import Points, PowerCurve, PumpCurve, air_pressure, curve_through

_STAND_IN = 1.0
# EPANET's limit for the exponent of a three-point curve.
_STEEPEST = 20


class IncompleteError(HeadlossError):
    """Something is not given yet. It becomes the status `need-more`."""


@dataclass(frozen=True, slots=True)
class PipePlan:
    spec: PipeSpec
    name: str
    pipe: Pipe
    charted_size: Size | None


@dataclass(frozen=True, slots=True)
class SectionPlan:
    given: Given
    name: str
    """A label, to be set off from any sentence: `Section 2 (Riser)`."""
    branches: list[list[PipePlan]]
    points: Points = ()
    efficiency: float | None = None
    npsh_required: float | None = None
    count: int = 1
    """Of equal pumps in parallel. The points are those of all together."""
    is_parallel: bool = False
    rating: Given = field(default_factory=dict)
    """Of its sprinkler."""


@dataclass(frozen=True, slots=True)
class Plan:
    line: Line
    sections: list[SectionPlan]
    atmosphere: float

    def pipes(self) -> Iterator[PipePlan]:
        return (pipe for section in self.sections for branch in section.branches for pipe in branch)


def sections_named(*numbers: int) -> str:
    names = first_few(list(map(str, numbers)))
    return ngettext("Section {numbers}", "Sections {numbers}", len(numbers), numbers=names)


def index_in(place: str) -> int:
    """Of the list's item that holds a field, such as `sections[2].length`."""
    return int(place.partition("[")[2].partition("]")[0])


def read_plan(inputs: Inputs, setting: Setting) -> Plan:
    parts: list[Inputs] = inputs.parts(pipeline_fields.SECTIONS)
    count = sum(
        sum(map(len, part.parts(pipeline_fields.PARALLEL))) or pipeline_fields.PUMP.name not in part
        for part in parts
    )
    if count > pipeline_fields.MOST_PIPES:
        raise InputError(
            pipeline_fields.SECTIONS.name,
            ngettext(
                "There is {count} pipe, and the limit is {limit}. Split the line.",
                "There are {count} pipes, and the limit is {limit}. Split the line.",
                count,
                limit=pipeline_fields.MOST_PIPES,
            ),
        )
    if not parts:
        raise IncompleteError(_("Add a section: a pipe, a parallel group or a pump."))
    inlet, density = inputs.part(pipeline_fields.INLET), setting.liquid.density
    inlet_elevation = elevation = inlet.value(pipeline_fields.ELEVATION) or 0.0
    sections, plans = [], []
    for number, part in enumerate(parts, 1):
        plan, pump = _read_section(part, inputs, labelled(sections_named(number), part), setting)
        elevation = elevation if (typed := part.value(pipeline_fields.ELEVATION)) is None else typed
        branches = tuple(tuple(each.pipe for each in branch) for branch in plan.branches)
        sections.append(
            Section(
                branches,
                pump,
                elevation,
                part.value(pipeline_fields.DRAW, density) or 0,
                read_emitter(part, plan.name, density),
            )
        )
        plans.append(
            replace(
                plan,
                is_parallel=pipeline_fields.PARALLEL.name in part,
                rating=part.part(pipeline_fields.EMITTER).given(),
            )
        )
    heads = [
        needed(inputs.part(end), pipeline_fields.PRESSURE, end.label, density)
        for end in (pipeline_fields.INLET, pipeline_fields.OUTLET)
    ]
    return Plan(
        Line(
            tuple(sections),
            inlet_elevation,
            heads[0],
            heads[1],
            needed(inputs, pipeline_fields.FLOW, _("Pipeline"), density),
        ),
        plans,
        air_pressure(inputs.value(pipeline_fields.ALTITUDE) or 0),
    )


def labelled(name: str, part: Inputs) -> str:
    label = " ".join(printable(part.text(pipeline_fields.LABEL)).split())
    return joined([name, f"({label})"]) if label else name


def _missing(part: Inputs, field: Quantity, owner: str) -> IncompleteError:
    own = part.fields[field.name]
    if isinstance(own, Quantity) and own.may_be_unknown:
        return IncompleteError(_("{part}: fill in “{label}”, or mark it “?”.", part=owner, label=field.label))
    return IncompleteError(_("{part}: fill in “{label}”.", part=owner, label=field.label))


def _pipe_name(section: str, branch: int, pipe: int | None) -> str:
    name = _("{part}, branch {number}", part=section, number=str(branch))
    return _("{part}, pipe {number}", part=name, number=str(pipe)) if pipe else name


def needed(part: Inputs, field: Quantity, owner: str, density: float | None = None) -> float:
    value = _STAND_IN if part.is_unknown(field) else part.value(field, density)
    if value is None:
        raise _missing(part, field, owner)
    return value


def _read_section(
    part: Inputs, case: Inputs, name: str, setting: Setting
) -> tuple[SectionPlan, PumpCurve | None]:
    of_pipe = [field.name for field in pipeline_fields.PIPE_FIELDS if part.values.get(field.name)][:1]
    kinds = [
        field.name for field in (pipeline_fields.PUMP, pipeline_fields.PARALLEL) if field.name in part
    ] + of_pipe
    if len(kinds) > 1:
        raise part.error(
            kinds[1],
            _("A section is one pipe, one parallel group or one pump. Move this to a section of its own."),
        )
    if pipeline_fields.PUMP.name in part:
        return read_pump(part, name, setting.liquid.density)
    for each in pipeline_fields.PUMP_OPTIONS:
        if each.name in part:
            raise part.error(each.name, _("Only a pump has this. Remove it."))
    if pipeline_fields.PARALLEL.name not in part:
        return SectionPlan(part.given(), name, [[plan_pipe(part, case, name, setting)]]), None
    branches = [
        [
            plan_pipe(
                pipe, case, labelled(_pipe_name(name, number, at if branch[1:] else None), pipe), setting
            )
            for at, pipe in enumerate(branch, 1)
        ]
        for number, branch in enumerate(part.parts(pipeline_fields.PARALLEL), 1)
    ]
    if not (branches and all(branches)):
        raise IncompleteError(_("{part}: give every branch a pipe.", part=name))
    return SectionPlan(part.given(), name, branches), None


def plan_pipe(
    part: Inputs, case: Inputs, name: str, setting: Setting, length: float | None = None
) -> PipePlan:
    seeks_bore = part.is_unknown(pipeline_fields.DIAMETER)
    spec, sizes = (
        read_pipe(part, case, setting, seeks_size=seeks_bore),
        [size for size in SIZE_NAMES if size in part],
    )
    setting, fittings = spec.setting, None if seeks_bore else spec.fittings
    conduit = round_pipe(_STAND_IN) if seeks_bore and len(sizes) == 1 else spec.conduit
    if conduit is None and len(sizes) > 1:
        raise part.error(sizes[0], _("The size is given more than once. Clear this, or the other."))
    length = needed(part, pipeline_fields.LENGTH, name) if length is None else length
    if conduit is None:
        raise _missing(part, pipeline_fields.DIAMETER, name)
    for other in (pipeline_fields.C, pipeline_fields.ROUGHNESS):
        if part.is_unknown(other) and other.name != setting.method.wall:
            raise part.error(
                other.name,
                _(
                    "{method} cannot solve for this. Change the method, or clear it.",
                    method=setting.method.name,
                ),
            )
    seeks_wall = part.is_unknown(setting.wall_field)
    if (wall := _STAND_IN if seeks_wall else spec.wall_in()) is None:
        raise _missing(part, setting.wall_field, name)
    if isinstance(setting.law, DarcyWeisbach) and not (seeks_bore or seeks_wall):
        check_roughness(wall, conduit.diameter, part.prefix)
    size = fittings.size_for(conduit.diameter) if fittings else None
    run = Run(length, fittings.in_size(size) if fittings else NO_FITTINGS)
    return PipePlan(
        spec, name, Pipe(setting.law, conduit, wall, run, part.flag(pipeline_fields.CLOSED)), size
    )


def read_pump(section: Inputs, name: str, density: float | None) -> tuple[SectionPlan, PumpCurve]:
    pump = section.part(pipeline_fields.PUMP)
    for each in pipeline_fields.PUMP_OPTIONS:
        if each.name in pump and each.name in section:
            raise section.error(each.name, _("This is given twice. Remove one."))
    options = [
        pump.value(field, density) or section.value(field, density) for field in pipeline_fields.PUMP_OPTIONS
    ]
    if (count := pump.value(pipeline_fields.PUMP_COUNT) or 1) % 1:
        raise pump.error(pipeline_fields.PUMP_COUNT.name, _("A count is a whole number. Round it."))
    plan = SectionPlan(section.given(), name, [], (), options[0], options[1], int(count))
    parts: list[Inputs] = pump.parts(pipeline_fields.CURVE)
    if not parts:
        return plan, PowerCurve(needed(pump, pipeline_fields.HEAD, name, density))
    if pipeline_fields.HEAD.name in pump:
        raise pump.error(pipeline_fields.HEAD.name, _("A pump has a head or a curve, not both. Clear one."))
    owner = _("{part}, each point of the curve", part=name)
    points = tuple(
        (
            count * needed(each, pipeline_fields.POINT_FLOW, owner, density),
            needed(each, pipeline_fields.POINT_HEAD, owner, density),
        )
        for each in parts
    )
    if len(points) == 1 and points[0][1] and not points[0][0]:
        raise IncompleteError(
            _("{part}: add another point to the curve. One at zero flow does not fix it.", part=name)
        )
    if len(points) == 1 and 0 in points[0]:
        raise parts[0].error(
            pipeline_fields.POINT_FLOW.name,
            _("A curve of one point needs its duty point: a flow and head above zero."),
        )
    for part, before, after in zip(parts[1:], points, points[1:], strict=False):
        if after[0] <= before[0]:
            raise part.error(
                pipeline_fields.POINT_FLOW.name,
                _("Flows must rise from point to point. Put the points in order."),
            )
        if after[1] >= before[1]:
            raise part.error(
                pipeline_fields.POINT_HEAD.name,
                _("Heads must fall as the flow rises. Give the falling part of the curve."),
            )
    curve = curve_through(points)
    if isinstance(curve, PowerCurve) and not 1 / _STEEPEST < curve.n < _STEEPEST:
        raise parts[-1].error(
            pipeline_fields.POINT_HEAD.name,
            _("No smooth curve fits these three points. Check them, or add a fourth."),
        )
    return replace(plan, points=points), curve


def read_emitter(section: Inputs, name: str, density: float | None) -> float:
    emitter = section.part(pipeline_fields.EMITTER)
    flow, head = (
        emitter.value(pipeline_fields.RATED_FLOW, density),
        emitter.value(pipeline_fields.RATED_PRESSURE, density),
    )
    if k := emitter.value(pipeline_fields.K_FACTOR):
        if flow or head:
            raise emitter.error(
                pipeline_fields.K_FACTOR.name, _("Give a K-factor, or a flow and its pressure. Clear one.")
            )
        if density is None:
            raise emitter.error(
                pipeline_fields.K_FACTOR.name,
                _("A K-factor needs the liquid's density. Give the density too."),
            )
        return k * sqrt(density * GRAVITY)
    if flow and head:
        return flow / sqrt(head)
    if flow or head:
        raise IncompleteError(
            _("{part}: give both the flow and the pressure that the sprinkler is rated at.", part=name)
        )
    return 0.0
