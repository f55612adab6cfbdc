"""The one “?” of a pipeline: where it is, and the line with a value put in its place."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from headloss.cases.case import UNKNOWN
from headloss.cases.fields import Quantity
from headloss.cases.inputs import Inputs
from headloss.catalog.pipes.series import Size
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.pipeline.reading.plan import PipePlan, Plan, index_in
from headloss.language import _
from headloss.physics.conduit import round_pipe
from headloss.physics.line import Line, Pipe, Section
from headloss.physics.minor_losses import NO_FITTINGS, Run
from headloss.physics.pump import PowerCurve

# By name: the field that shows it, and its label.
_KINDS: dict[str, tuple[Quantity, str]] = {
    "flow": (pipeline_fields.FLOW, _("Flow")),
    "inlet.pressure": (pipeline_fields.PRESSURE, _("Inlet pressure")),
    "outlet.pressure": (pipeline_fields.PRESSURE, _("Outlet pressure")),
    "inlet.elevation": (pipeline_fields.ELEVATION, _("Inlet elevation")),
    "elevation": (pipeline_fields.ELEVATION, _("Outlet elevation")),
    **{
        field.name: (field, field.label)
        for field in (
            pipeline_fields.HEAD,
            pipeline_fields.DIAMETER,
            pipeline_fields.LENGTH,
            pipeline_fields.C,
            pipeline_fields.ROUGHNESS,
        )
    },
}


@dataclass(frozen=True, slots=True)
class Unknown:
    name: str
    places: list[str]
    """Several pipes or pumps share one value."""
    marked: Quantity | None = None
    """The field that has the “?”, if it is another: Darcy-Weisbach finds a roughness in place of C."""

    @property
    def field(self) -> Quantity:
        return _KINDS[self.name][0]

    @property
    def label(self) -> str:
        return _KINDS[self.name][1]

    def pipes(self, plan: Plan) -> list[PipePlan]:
        return [pipe for pipe in plan.pipes() if pipe.spec.is_unknown(self.marked or self.field)]

    def putter(self, plan: Plan, line: Line, size: Size | None = None) -> Callable[[float], Line]:
        """`size` is the one to read NFPA 13's lengths for, where the diameter is unknown."""
        if self.name == "flow":
            return lambda value: replace(line, flow=value)
        if self.name == "inlet.pressure":
            return lambda value: replace(line, inlet_head=value)
        if self.name == "outlet.pressure":
            return lambda value: replace(line, outlet_head=value)
        if self.field is pipeline_fields.ELEVATION:
            return lambda value: _at_level(plan, line, value, is_inlet=self.name == "inlet.elevation")
        marked = {index_in(place) for place in self.places if "[" in place}

        def put_in_pipe(pipe: Pipe, planned: PipePlan, value: float) -> Pipe:
            if not planned.spec.is_unknown(self.marked or self.field):
                return pipe
            conduit, wall, run = pipe.conduit, pipe.wall, pipe.run
            if self.field is pipeline_fields.DIAMETER:
                fittings = planned.spec.fittings
                conduit = round_pipe(value)
                if planned.spec.wall.source == "c":
                    wall = planned.spec.wall_in(value) or 0
                run = Run(
                    run.length,
                    fittings.in_size(size if fittings.charted else None) if fittings else NO_FITTINGS,
                )
            elif self.field is pipeline_fields.LENGTH:
                run = Run(value, run.fittings)
            else:
                wall = value
            return Pipe(pipe.law, conduit, wall, run, pipe.is_closed)

        def put_in_section(section: Section, index: int, value: float) -> Section:
            if self.field is pipeline_fields.HEAD:
                return replace(section, pump=PowerCurve(value))
            branches = tuple(
                tuple(put_in_pipe(pipe, each, value) for pipe, each in zip(branch, planned, strict=True))
                for branch, planned in zip(section.branches, plan.sections[index].branches, strict=True)
            )
            return Section(branches, None, section.elevation, section.draw, section.emitter)

        def put(value: float) -> Line:
            sections = list(line.sections)
            for index in marked:
                sections[index] = put_in_section(sections[index], index, value)
            return replace(line, sections=tuple(sections))

        return put


def _at_level(plan: Plan, line: Line, level: float, *, is_inlet: bool) -> Line:
    """A section with no elevation of its own follows the one before."""
    sections, follows = [], is_inlet
    for section, planned in zip(line.sections, plan.sections, strict=True):
        if pipeline_fields.ELEVATION.name in planned.given:
            follows = planned.given[pipeline_fields.ELEVATION.name] == UNKNOWN
        sections.append(replace(section, elevation=level) if follows else section)
    return replace(
        line, sections=tuple(sections), inlet_elevation=level if is_inlet else line.inlet_elevation
    )


def find_unknowns(inputs: Inputs) -> list[Unknown]:
    places: dict[str, list[str]] = {}
    for part in (inputs, *inputs.nested):
        for name, value in part.values.items():
            if value == UNKNOWN and isinstance(part.fields[name], Quantity):
                place = part.place(name)
                places.setdefault(place if place in _KINDS else name, []).append(place)
    return [Unknown(name, found) for name, found in places.items()]
