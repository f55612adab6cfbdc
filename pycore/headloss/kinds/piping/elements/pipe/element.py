"""The pipe as an element. Its working and its EPANET lines, being long, have files beside this."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Self

from headloss.cases.fields import Quantity
from headloss.cases.inputs import Inputs
from headloss.cases.result import Notice
from headloss.catalog.pipes.series import Size
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.coefficient import check_roughness
from headloss.kinds.pipe.reading.fittings import WAYS, Fitting, Fittings
from headloss.kinds.pipe.reading.pipe import SIZE_NAMES, PipeSpec, read_pipe
from headloss.kinds.pipe.reading.rating import Rating
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.solving.check import Check
from headloss.kinds.pipe.solving.friction import Friction, motion_in
from headloss.kinds.pipe.telling.notices import running_notices
from headloss.kinds.piping.element import Cells, Columns, Item, LinkElement, LinkState, Pipework
from headloss.kinds.piping.elements.pipe.epanet import write_stretches
from headloss.kinds.piping.elements.pipe.fields import DIAMETER, LENGTH, ROUGHNESS, C
from headloss.kinds.piping.elements.pipe.law import PipeLaw
from headloss.kinds.piping.elements.pipe.working import describe, write_friction
from headloss.kinds.piping.grouping import OF_THE_INPUT
from headloss.kinds.piping.inp.file import InpFile, InpLink
from headloss.kinds.piping.rows import STAND_IN, Row, missing, needed
from headloss.kinds.piping.size_names import size_of
from headloss.kinds.piping.working import Working
from headloss.language import _, joined
from headloss.physics.conduit import round_pipe
from headloss.physics.darcy import DarcyWeisbach
from headloss.physics.methods import Law
from headloss.physics.minor_losses import NO_FITTINGS, Run
from headloss.physics.roots import net


@dataclass(frozen=True, slots=True)
class Pipe(LinkElement):
    can_be_sized = True

    law: PipeLaw
    spec: PipeSpec
    charted_size: Size | None
    """The size whose lengths of fittings were read from NFPA 13's chart."""

    @classmethod
    def claims(cls, inputs: Inputs) -> bool:
        return True

    @classmethod
    def read(cls, row: Row, length: float | None = None) -> "Pipe":
        """`length` is for a row that needs none of its own."""
        part = row.inputs
        seeks_bore = part.is_unknown(DIAMETER)
        spec = read_pipe(part, row.case, row.setting, seeks_size=seeks_bore)
        sizes = [name for name in SIZE_NAMES if name in part]
        conduit = round_pipe(STAND_IN) if seeks_bore and len(sizes) == 1 else spec.conduit
        if conduit is None and len(sizes) > 1:
            raise part.error(
                sizes[0], _("The pipe size is entered in more than one field. Clear all but one.")
            )
        if length is None:
            length = needed(part, LENGTH, row.name)
        if conduit is None:
            raise missing(part, DIAMETER, row.name)

        setting = spec.setting
        _refuse_other_coefficients(part, setting)
        seeks_coefficient = part.is_unknown(setting.coefficient_field)
        coefficient = STAND_IN if seeks_coefficient else spec.coefficient_in()
        if coefficient is None:
            raise missing(part, setting.coefficient_field, row.name)
        if isinstance(setting.law, DarcyWeisbach) and not (seeks_bore or seeks_coefficient):
            check_roughness(coefficient, conduit.diameter, part.prefix)

        size, minor_losses = None, NO_FITTINGS
        if spec.fittings and not seeks_bore:
            size = spec.fittings.size_for(conduit.diameter)
            minor_losses = spec.fittings.in_size(size)
        return Pipe(PipeLaw(setting.law, conduit, coefficient, Run(length, minor_losses)), spec, size)

    def is_unknown(self, field: Quantity) -> bool:
        return self.spec.is_unknown(field)

    def with_value(self, field: Quantity, value: float, charted_size: Size | None = None) -> Self:
        law = self.law
        if field is DIAMETER:
            return self._with_bore(value, charted_size)
        if field is LENGTH:
            law = PipeLaw(law.friction, law.conduit, law.coefficient, Run(value, law.run.fittings))
            return self._with(law, self.charted_size)
        assert field is C or field is ROUGHNESS
        return self.with_friction(law.friction, value)

    def _with_bore(self, bore: float, charted_size: Size | None) -> Self:
        law, spec = self.law, self.spec
        coefficient = law.coefficient
        if spec.coefficient.source == "c":
            # The roughness that C stands for changes a little with the bore.
            coefficient = spec.coefficient_in(bore) or 0
        size, minor_losses = None, NO_FITTINGS
        if spec.fittings:
            size = charted_size if spec.fittings.charted else None
            minor_losses = spec.fittings.in_size(size)
        run = Run(law.run.length, minor_losses)
        return self._with(PipeLaw(law.friction, round_pipe(bore), coefficient, run), size)

    def with_friction(self, friction: Law, coefficient: float) -> Self:
        law = PipeLaw(friction, self.law.conduit, coefficient, self.law.run)
        return self._with(law, self.charted_size)

    def _with(self, law: PipeLaw, charted_size: Size | None) -> Self:
        return type(self)(law, self.spec, charted_size)

    @property
    def pipework(self) -> Pipework:
        law = self.law
        return Pipework(self.spec, law.friction, law.conduit, law.coefficient, law.run.length)

    @property
    def fittings(self) -> Fittings | None:
        return self.spec.fittings

    @property
    def rating(self) -> Rating | None:
        return self.spec.rating

    @property
    def wave_speed(self) -> float | None:
        return self.spec.wave_speed

    def velocity(self, flow: float) -> float:
        return abs(flow) / self.law.conduit.area

    def items(self) -> Iterable[Item]:
        return fittings_in(self.spec)

    def energy_terms(self, flow: float) -> dict[str, float]:
        law = self.law
        slope = law.slope(flow)
        in_fittings = law.run.fittings_loss(self.velocity(flow), law.conduit.diameter, slope)
        return {_("Pipe friction"): -slope * law.run.length, _("Fittings"): -in_fittings}

    @classmethod
    def columns(cls, setting: Setting, loss: Quantity) -> Columns:
        coefficients = (setting.coefficient_field, pipe_fields.FRICTION_FACTOR)
        return {
            "bore": (_("Bore"), pipe_fields.DIAMETER),
            **{coefficient.name: (coefficient.label, coefficient) for coefficient in coefficients},
            "length": (_("Length"), pipe_fields.LENGTH),
            "fittings": (_("Fittings"), pipe_fields.LENGTH),
            "slope": (_("Friction slope"), pipe_fields.SLOPE),
            "friction": (_("Friction"), loss),
            **LinkElement.columns(setting, loss),
        }

    def cells(self, link: LinkState) -> Cells:
        law = self.law
        slope = law.slope(abs(link.flow))
        added_length = law.run.added_length(self.velocity(link.flow), law.conduit.diameter, slope)
        friction = slope * (law.run.length + added_length)
        if link.flow < 0:
            friction = -friction
        return {
            "bore": law.conduit.diameter,
            self.spec.setting.coefficient_field.name: law.coefficient,
            "length": law.run.length,
            "fittings": added_length or None,
            "slope": slope,
            "friction": friction,
            "other": net(law.drop(link.flow), -friction) or link.idle_loss or None,
        }

    def common_notices(self, link: LinkState, check: Check | None) -> Iterator[Notice]:
        return notices_at(abs(link.flow), self.spec, self.law, self.charted_size, check)

    def write_working(self, working: Working, link: LinkState) -> None:
        flow = abs(link.flow)
        working.sheet.remark(link.name, note=describe(self.spec, self.law, flow, working.sheet.display))
        if flow:
            self.write_steps(working, flow)

    def write_steps(self, working: Working, flow: float) -> None:
        write_friction(working, self.spec, self.law, flow, self.charted_size)

    def write_epanet(self, inp: InpFile, link: LinkState, where: InpLink) -> None:
        profile = link.along.profile if link.along else ()
        inner = {point.distance: point for point in profile if 0 < point.distance < self.law.run.length}
        write_stretches(inp, self.law, link, where, list(inner.values()), [link.flow] * (len(inner) + 1))


def fittings_in(spec: PipeSpec) -> Iterator[Item]:
    """An allowance that is a share of the length is nothing to buy."""
    for fitting in spec.fittings.items if spec.fittings else ():
        if not fitting.one.share:
            figure = "" if fitting.type else _typed_figure(fitting, spec)
            name = (
                fitting.type.bare_name if fitting.type else joined([pipe_fields.FITTING_TYPE.label, figure])
            )
            yield Item(name, int(fitting.count), size_of(spec), figure)


def _typed_figure(fitting: Fitting, spec: PipeSpec) -> str:
    """In brackets."""
    way = next(each for each in WAYS if isinstance(each, Quantity) and each.name in fitting.given)
    typed = _(
        "{label}: {value}", label=way.label, value=way.echo(fitting.given[way.name], spec.setting.display, 4)
    )
    return joined(["(", typed, ")"], "")


def notices_at(
    flow: float, spec: PipeSpec, law: PipeLaw, charted_size: Size | None = None, check: Check | None = None
) -> Iterator[Notice]:
    """With no flow, only those about what was typed."""
    yield from spec.notices
    friction = Friction(law.coefficient, 0, None, law.loss(flow), charted_size=charted_size)
    for notice in running_notices(spec, motion_in(law.conduit, flow), friction, check):
        if flow or notice.code in OF_THE_INPUT:
            yield notice


def _refuse_other_coefficients(part: Inputs, setting: Setting) -> None:
    for field in (C, ROUGHNESS):
        if part.is_unknown(field) and field.name != setting.method.coefficient:
            raise part.error(
                field.name,
                _(
                    "{method} cannot solve for this value. Change the method, or clear the “?”.",
                    method=setting.method.name,
                ),
            )
