"""The lateral as an element. The solver takes it outlet by outlet, so it may be fed from either end, or both."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from operator import sub
from typing import Self

from headloss.cases.chart import Symbol
from headloss.cases.inputs import Inputs
from headloss.cases.result import Notice
from headloss.catalog.pipes.series import Size
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.along import Point, highest, lowest
from headloss.kinds.piping.element import Cells, Item, LinkState, Outlets
from headloss.kinds.piping.elements.emitter import Emitter
from headloss.kinds.piping.elements.lateral.fields import COUNT, OUTLETS
from headloss.kinds.piping.elements.pipe.element import Pipe
from headloss.kinds.piping.elements.pipe.epanet import write_pipe, write_stretches
from headloss.kinds.piping.elements.pipe.fields import IN_A_SYSTEM
from headloss.kinds.piping.elements.pipe.law import PipeLaw
from headloss.kinds.piping.elements.pipe.working import describe, write_friction
from headloss.kinds.piping.inp.file import InpFile, InpLink
from headloss.kinds.piping.rows import IncompleteError, Row, missing
from headloss.kinds.piping.working import Working
from headloss.language import _, joined, ngettext
from headloss.physics.minor_losses import NO_FITTINGS


@dataclass(frozen=True, slots=True)
class Lateral(Pipe):
    group = OUTLETS
    beside_group = IN_A_SYSTEM
    in_pipelines = False

    count: int
    emitter: Emitter

    @classmethod
    def claims(cls, inputs: Inputs) -> bool:
        return bool(inputs.part(OUTLETS).values)

    @classmethod
    def read(cls, row: Row, length: float | None = None) -> Self:
        pipe, part = Pipe.read(row, length), row.inputs.part(OUTLETS)
        if not pipe.law.run.length:
            raise row.inputs.error(
                pipe_fields.LENGTH.name, _("A pipe with outlets needs a length above zero.")
            )
        if (count := part.count(COUNT)) is None:
            raise missing(part, COUNT, row.name)
        emitter = Emitter.read(row._replace(inputs=part))
        if emitter is None:
            raise IncompleteError(
                _("{part}: enter the rated flow of one outlet, and the pressure at that flow.", part=row.name)
            )
        return cls(pipe.law, pipe.spec, pipe.charted_size, int(count), emitter)

    def _with(self, law: PipeLaw, charted_size: Size | None) -> Self:
        return replace(self, law=law, charted_size=charted_size)

    @property
    def outlets(self) -> Outlets:
        return Outlets(self.count, self.emitter, self._stretch(is_first=True), self._stretch(is_first=False))

    @property
    def symbol(self) -> Symbol:
        return "lateral"

    def items(self) -> Iterable[Item]:
        return [*Pipe.items(self), Item(self.emitter.described(self.spec.setting.display), self.count)]

    def _stretch(self, *, is_first: bool) -> PipeLaw:
        return self.law.stretch(self.law.run.length / self.count, is_first=is_first)

    def _flows(self, link: LinkState) -> list[float]:
        """In the stretch before each outlet."""
        discharges = [self.emitter.law.discharge(point.head) for point in _outlets(link)]
        entering = link.flow if link.flow > 0 else link.flow + sum(discharges)
        return list(accumulate(discharges[:-1], sub, initial=entering))

    def solved_loss(self, link: LinkState) -> float:
        return abs(link.fall or 0.0) if link.flow else 0.0

    def dissipation(self, link: LinkState) -> float:
        (first, *others), between = self._flows(link), self._stretch(is_first=False)
        return first * self._stretch(is_first=True).drop(first) + sum(
            flow * between.drop(flow) for flow in others
        )

    def cells(self, link: LinkState) -> Cells:
        """Its slope is that where the water enters, and its friction all that it loses."""
        loss = link.fall if link.flow else 0.0
        return Pipe.cells(self, link) | {"friction": loss, "other": None}

    def notices(self, link: LinkState) -> Iterator[Notice]:
        if dry := sum(1 for point in _outlets(link) if point.head <= 0):
            message = ngettext(
                "{part}: {count} outlet has no pressure, and does not discharge.",
                "{part}: {count} outlets have no pressure, and do not discharge.",
                dry,
                part=link.name,
            )
            yield Notice("no-flow", message, role="doubt")

    def write_working(self, working: Working, link: LinkState) -> None:
        sheet, outlets, flow = working.sheet, _outlets(link), abs(link.flow)
        spacing = pipe_fields.LENGTH.text(self.law.run.length / self.count, sheet.display, 5)
        how = ngettext(
            "The pipe has {count} outlet, {spacing} from its start.",
            "The pipe has {count} outlets, {spacing} apart. The first stretch is worked below, and "
            "the others are calculated in the same way.",
            self.count,
            spacing=spacing,
        )
        sheet.remark(link.name, note=joined([describe(self.spec, self.law, flow, sheet.display), how]))
        if not (flow and outlets):
            return
        if entering := abs(self._flows(link)[0]):
            self._write_first_stretch(working, entering)
        sheet.let("h", self.solved_loss(link), pipe_fields.HEAD_LOSS)
        sheet.given(_("Head loss of all the stretches"), "h")
        for title, point in (
            (_("Lowest outlet flow"), lowest(outlets)),
            (_("Highest outlet flow"), highest(outlets)),
        ):
            if point.head > 0:
                self.emitter.write_discharge(sheet, title, point.head)

    def _write_first_stretch(self, working: Working, flow: float) -> None:
        law = self._stretch(is_first=True)
        # The working of fittings lists them whole, and a stretch has only a share of some.
        bare = replace(law, run=law.run._replace(fittings=NO_FITTINGS))
        write_friction(working, self.spec._replace(fittings=None), bare, flow, None)
        if self.spec.fittings:
            working.sheet.let("hf", law.loss(flow) - bare.loss(flow), pipe_fields.HEAD_LOSS)
            note = _(
                "Fittings entered as equivalent lengths are spread along the pipe. All other "
                "fittings are placed before the first outlet."
            )
            working.sheet.given(_("Fittings in the first stretch"), "hf", note=note)

    def write_epanet(self, inp: InpFile, link: LinkState, where: InpLink) -> None:
        outlets = _outlets(link)
        if not outlets:
            write_pipe(inp, self.law, link, where)
            inp.note(_("A lateral that is isolated is exported as a plain pipe, without its outlets."))
            return
        joints = write_stretches(inp, self.law, link, where, outlets[:-1], self._flows(link))
        law = self.emitter.law
        for joint, point in zip([*joints, where.end], outlets, strict=True):
            if point.head > 0 and joint not in inp.reservoirs:
                inp.emitter(joint, point.head, law.discharge(point.head), law.exponent)
            else:
                inp.note(
                    _(
                        "{part}: an outlet that has no pressure, or is at a reservoir, is left out.",
                        part=link.name,
                    )
                )


def _outlets(link: LinkState) -> Sequence[Point]:
    """There are none if it is shut off."""
    return link.along.outlets if link.along else ()
