"""An orifice plate, h = K V² / (2 g) with V in the orifice. It is a whole element, and a pattern for new ones."""

from dataclasses import dataclass

from headloss.cases.fields import Group, positive
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.element import LinkElement
from headloss.kinds.piping.rows import needed
from headloss.language import _
from headloss.physics.conduit import round_area
from headloss.physics.laws import LinkLaw
from headloss.physics.minor_losses import velocity_head
from headloss.quantities import dimensions

BORE = positive("bore", _("Orifice bore"), dimensions.BORE, _("The diameter of its hole."), 10)
ORIFICE = Group("orifice", _("Orifice"), "", (BORE,))
K = 2.5


@dataclass(frozen=True, slots=True)
class OrificeLaw(LinkLaw):
    bore: float

    def loss(self, flow):
        return K * velocity_head(flow / round_area(self.bore))

    @property
    def usual_flow(self):
        return round_area(self.bore)


@dataclass(frozen=True, slots=True)
class Orifice(LinkElement):
    group = ORIFICE

    law: OrificeLaw

    @classmethod
    def read(cls, row):
        return cls(OrificeLaw(needed(row.inputs.part(ORIFICE), BORE, row.name)))

    @classmethod
    def columns(cls, setting, loss):
        return {"orifice": (_("Orifice loss"), loss)}

    def cells(self, link):
        return {"orifice": self.law.drop(link.flow)}

    def write_steps(self, working, flow):
        working.sheet.let("d", self.law.bore, BORE)
        working.sheet.let("h", self.law.loss(flow), pipe_fields.HEAD_LOSS)
        working.sheet.step(_("Orifice loss"), "h", f"{K} × (4 × {{Q}} / (π × {{d}}^2))^2 / (2 × {{g}})")

    def write_epanet(self, inp, link, where):
        id = f"Orifice{where.serial}"
        inp.add("VALVES", id, where.start, where.end, self.law.bore / inp.units.diameter, "TCV", K)
        if link.is_closed:
            inp.add("STATUS", id, "Closed")
        if link.has_check_valve:
            inp.note(_("{part}: its check valve is left out.", part=link.name))
