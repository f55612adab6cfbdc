"""An optional pipe that is not to be laid. Its row stays in the case, and it carries nothing."""

from dataclasses import dataclass
from typing import Self

from headloss.kinds.piping.element import Cells, LinkElement, LinkState
from headloss.kinds.piping.elements.pipe.epanet import write_pipe
from headloss.kinds.piping.elements.pipe.law import PipeLaw
from headloss.kinds.piping.inp.file import InpFile, InpLink
from headloss.kinds.piping.rows import Row
from headloss.kinds.piping.working import Working
from headloss.language import _
from headloss.physics.conduit import round_pipe
from headloss.physics.darcy import GivenFactor
from headloss.physics.minor_losses import NO_FITTINGS, Run


@dataclass(frozen=True, slots=True)
class LeftOut(LinkElement):
    """Its link is always closed, so no solver asks its law anything."""

    is_laid = False

    law: PipeLaw = PipeLaw(GivenFactor(), round_pipe(0.1), 0.0, Run(0.0, NO_FITTINGS))  # noqa: RUF009 (frozen)

    @classmethod
    def read(cls, row: Row) -> Self:
        return cls()

    def cells(self, link: LinkState) -> Cells:
        return {}

    def write_working(self, working: Working, link: LinkState) -> None:
        working.sheet.remark(link.name, note=_("This pipe is optional, and is left out of the design."))

    def write_steps(self, working: Working, flow: float) -> None:
        raise NotImplementedError

    def write_epanet(self, inp: InpFile, link: LinkState, where: InpLink) -> None:
        write_pipe(inp, self.law, link, where)
        inp.note(
            _(
                "An optional pipe that is left out of the design is exported as a closed pipe, with a "
                "dummy size."
            )
        )
