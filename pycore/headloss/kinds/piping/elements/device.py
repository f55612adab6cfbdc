"""Fittings alone, with no pipe: a meter, a strainer or a backflow preventer. h = h₀ + r Q²."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Self

from headloss.cases.inputs import Inputs
from headloss.cases.result import Notice
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.fittings import Fittings
from headloss.kinds.pipe.reading.pipe import SIZE_NAMES, PipeSpec, read_pipe
from headloss.kinds.pipe.reading.rating import Rating
from headloss.kinds.pipe.solving.check import Check
from headloss.kinds.pipe.solving.friction import Friction, motion_in
from headloss.kinds.pipe.telling.fittings_working import write_fittings
from headloss.kinds.piping.element import Item, LinkElement, LinkState
from headloss.kinds.piping.elements.pipe.element import Pipe, fittings_in, notices_at
from headloss.kinds.piping.elements.pipe.epanet import write_pipe
from headloss.kinds.piping.elements.pipe.law import PipeLaw
from headloss.kinds.piping.inp.file import InpFile, InpLink
from headloss.kinds.piping.rows import IncompleteError, Row
from headloss.kinds.piping.working import Working
from headloss.language import _
from headloss.physics.conduit import round_pipe
from headloss.physics.darcy import GivenFactor
from headloss.physics.minor_losses import NO_FITTINGS, MinorLosses, Run
from headloss.quantities.dimensions import FLOW, LENGTH

# A rated loss is the same in any bore.
_ANY_BORE = round_pipe(0.1)


@dataclass(frozen=True, slots=True)
class Device(LinkElement):
    """Its fields are a pipe's, and its law is that of a pipe with no length and no friction."""

    in_pipelines = False

    law: PipeLaw
    spec: PipeSpec

    @classmethod
    def claims(cls, inputs: Inputs) -> bool:
        return pipe_fields.LENGTH.name not in inputs and bool(inputs.parts(pipe_fields.FITTINGS))

    @classmethod
    def read(cls, row: Row) -> LinkElement:
        if device := cls._without_friction(row):
            return device
        pipe = Pipe.read(row, length=0.0)
        notice = Notice("no-length", _("No length is entered, so only the fitting losses are counted."))
        return replace(pipe, spec=pipe.spec._replace(notices=(*pipe.spec.notices, notice)))

    @classmethod
    def _without_friction(cls, row: Row) -> Self | None:
        """None if it has a C or a roughness, or its fittings need one."""
        spec = read_pipe(row.inputs, row.case, row.setting)
        if spec.coefficient.value is not None or spec.coefficient.c or not spec.fittings:
            return None
        law = law_of_fittings(row, spec)
        unused = row.inputs.unused({pipe_fields.ROUGHNESS.name: _("This link has no pipe, only fittings.")})
        return cls(law, spec._replace(notices=(*spec.notices, *unused))) if law else None

    @property
    def fittings(self) -> Fittings | None:
        return self.spec.fittings

    @property
    def rating(self) -> Rating | None:
        """Only one that is typed, since a series rates its pipe and not its fittings."""
        return self.spec.rating if pipe_fields.RATING.name in self.spec.given else None

    def velocity(self, flow: float) -> float | None:
        return abs(flow) / self.spec.conduit.area if self.spec.conduit else None

    def items(self) -> Iterable[Item]:
        return fittings_in(self.spec)

    def common_notices(self, link: LinkState, check: Check | None) -> Iterator[Notice]:
        """As at no flow, since it has no friction to be warned of."""
        return notices_at(0.0, self.spec, self.law)

    def write_steps(self, working: Working, flow: float) -> None:
        sheet, minor = working.sheet, self.law.run.fittings
        if self.spec.conduit and self.spec.fittings:
            motion = motion_in(self.law.conduit, flow)
            sheet.let("V", motion.velocity, pipe_fields.VELOCITY)
            write_fittings(sheet, self.spec.fittings, motion, Friction(0, 0, 0, None, minor))
            return
        per_length = sheet.display.convert(1, sheet.coherent(LENGTH), LENGTH)
        per_flow = sheet.display.convert(1, sheet.coherent(FLOW), FLOW)
        sheet.let("r", minor.resistance * per_length / per_flow**2)
        sheet.let("hd", minor.fixed, pipe_fields.HEAD_LOSS)
        sheet.let("h", self.law.loss(flow), pipe_fields.HEAD_LOSS)
        sheet.step(_("Head loss"), "h", "{r} × {Q}^2 + {hd}" if minor.fixed else "{r} × {Q}^2")

    def write_epanet(self, inp: InpFile, link: LinkState, where: InpLink) -> None:
        write_pipe(inp, self.law, link, where)


def law_of_fittings(row: Row, spec: PipeSpec) -> PipeLaw | None:
    """With no pipe. It is None if any of them is a length, and so needs a pipe's friction."""
    if spec.fittings and spec.fittings.charted:
        return None
    minor = spec.fittings.in_size(None) if spec.fittings else NO_FITTINGS
    if minor.length or minor.diameters or minor.share:
        return None
    needs_bore = minor != MinorLosses(fixed=minor.fixed, resistance=minor.resistance)
    if not spec.conduit and (needs_bore or any(size in row.inputs for size in SIZE_NAMES)):
        raise IncompleteError(_("{part}: give one inside diameter.", part=row.name))
    return PipeLaw(GivenFactor(), spec.conduit or _ANY_BORE, 0.0, Run(0.0, minor))
