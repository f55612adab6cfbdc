"""A main known by its flow test: p = ps − (ps − pr) (Q / Qt)^(1 / 0.54), after NFPA 291."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Self

from headloss.cases.chart import Chart, Point
from headloss.cases.fields import Group
from headloss.cases.result import Notice
from headloss.cases.worksheet import Worksheet
from headloss.kinds.hydrant import fields as hydrant_fields
from headloss.kinds.hydrant.solution import small_drop_notices
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.element import FeedElement, Naming, NodeState
from headloss.kinds.piping.fields import PRESSURE
from headloss.kinds.piping.inp.file import InpFile, InpLink, InpNode
from headloss.kinds.piping.rows import Row, needed
from headloss.language import _, joined, ngettext
from headloss.physics import hydrant
from headloss.physics.laws import FeedLaw
from headloss.quantities.display import Display

TEST_FLOW = replace(hydrant_fields.FLOW, help=_("The flow at the residual pressure."))
SUPPLY = Group(
    "supply",
    _("Supply"),
    _("A supply defined by a hydrant flow test."),
    (hydrant_fields.STATIC, hydrant_fields.RESIDUAL, TEST_FLOW),
)


@dataclass(frozen=True, slots=True)
class SupplyLaw(FeedLaw):
    test: hydrant.Supply
    """With its pressures as heads."""

    def loss(self, flow: float) -> float:
        return self.test.drop(flow)

    @property
    def usual_flow(self) -> float:
        return self.test.test_flow

    @property
    def static_head(self) -> float:
        return self.test.static


@dataclass(frozen=True, slots=True)
class Supply(FeedElement):
    group = SUPPLY

    law: SupplyLaw

    @classmethod
    def read(cls, row: Row) -> Self | None:
        part = row.inputs.part(SUPPLY)
        if not part.values:
            return None
        owner = _("Supply at {id}", id=row.id)
        static = needed(part, hydrant_fields.STATIC, owner, row.density)
        residual = needed(part, hydrant_fields.RESIDUAL, owner, row.density)
        test_flow = needed(part, TEST_FLOW, owner, row.density)
        if residual >= static:
            raise part.error(hydrant_fields.RESIDUAL.name, hydrant_fields.SWAPPED)
        return cls(SupplyLaw(hydrant.Supply(static, residual, test_flow)))

    @classmethod
    def notices(cls, nodes: Mapping[int, tuple[Self, NodeState]], name: Naming) -> Iterator[Notice]:
        for supply, node in nodes.values():
            for notice in small_drop_notices(supply.law.test, node.setting.display):
                owner = _("Supply at {id}", id=node.id)
                yield replace(notice, message=joined([owner, notice.message], ". "))
        if backward := [at for at, (_supply, node) in nodes.items() if node.inflow < 0]:
            message = _(
                "Water flows back into the supply at {names}. Add a check valve.", names=name(backward)
            )
            yield Notice("backflow", message)
        if beyond := [
            at for at, (supply, node) in nodes.items() if node.inflow > 2 * supply.law.test.test_flow
        ]:
            message = ngettext(
                "The flow at {names} is more than twice the test flow, so the supply curve is "
                "extrapolated. Retest at a higher flow.",
                "The flows at {names} are more than twice their test flows, so the supply curves are "
                "extrapolated. Retest at higher flows.",
                len(beyond),
                names=name(beyond),
            )
            yield Notice("beyond-test", message)

    def chart(self, marks: list[Point], display: Display) -> Chart:
        from headloss.kinds.hydrant.charts import supply_chart

        return supply_chart(
            self.law.test, marks, display, PRESSURE.unit(display), PRESSURE.convert(1, display)
        )

    def write_working(self, sheet: Worksheet, node: NodeState) -> None:
        if node.inflow < 0:
            return
        test = self.law.test
        sheet.let("ps", test.static, PRESSURE)
        sheet.let("pr", test.residual, PRESSURE)
        sheet.let("p", self.law.pressure_head(node.inflow), PRESSURE)
        sheet.let("Q", node.inflow, pipe_fields.FLOW)
        sheet.let("Qt", test.test_flow, pipe_fields.FLOW)
        units = dict.fromkeys(("ps", "pr", "p"), PRESSURE.unit(sheet.display))
        units |= dict.fromkeys(("Q", "Qt"), pipe_fields.FLOW.unit(sheet.display))
        formula = f"{{ps}} - ({{ps}} - {{pr}}) × ({{Q}} / {{Qt}})^(1 / {hydrant.EXPONENT})"
        sheet.step(_("Supply at {id}", id=node.id), "p", formula, units)

    def write_epanet(self, inp: InpFile, node: NodeState, where: InpNode) -> None:
        """Three points from zero flow give EPANET the test's own power curve."""
        main = inp.node_ids.new(f"_Main{where.serial}")
        x, y = inp.places[where.id]
        inp.reservoir(main, node.level)
        inp.place(main, x - 50, y + 50)
        test_flow = self.law.test.test_flow
        points = tuple((flow, self.law.pressure_head(flow)) for flow in (0, test_flow / 2, test_flow))
        inp.pumps(InpLink(main, main, where.id), points)
        inp.note(
            _(
                "A flow-test supply is exported as a reservoir and a pump that follows the test's supply "
                "curve."
            )
        )
