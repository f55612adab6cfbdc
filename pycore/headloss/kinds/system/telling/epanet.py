"""A solved system as an EPANET input file."""

import re
from collections import Counter

from headloss.kinds.pipeline.reading.plan import SectionPlan
from headloss.kinds.pipeline.telling.inp import InpWriter
from headloss.kinds.system.reading.case import SystemCase
from headloss.kinds.system.solving.solver import Solved
from headloss.language import _
from headloss.physics.line import Pipe
from headloss.physics.pump import curve_through
from headloss.physics.system import islands, neighbours, reach

# EPANET takes no space, quote, semicolon or bracket. Our own names begin with JV or an underscore.
_USABLE_ID = re.compile(r"(?!JV)[A-Za-z0-9][\w./-]{0,30}", re.ASCII)


class SystemWriter(InpWriter):
    def __init__(self, case: SystemCase, solved: Solved) -> None:
        super().__init__(case.setting)
        self.case, self.solved = case, solved
        self.ids = [
            node.id if _USABLE_ID.fullmatch(node.id) else f"_{at + 1}" for at, node in enumerate(case.nodes)
        ]

    def text(self) -> str:
        solved, ids, links = self.solved, self.ids, self.solved.links
        if any(id != node.id for id, node in zip(ids, solved.nodes, strict=True)):
            self.note(_("A node whose name EPANET cannot take is called by its number, as in _3."))
        onward, filled = neighbours(links), Counter[int]()
        for island in islands(len(ids), links):
            for at, column in reach(island[:1], onward).items():
                self.place(ids[at], 100 * column, -100 * filled[column])
                filled[column] += 1
        open_links = (link for link in links if not link.is_closed)
        datums = {
            each[0]
            for each in islands(len(ids), open_links)
            if all(solved.balance.grades[at] is None for at in each)
        }
        for at in range(len(ids)):
            self._node(at, is_datum=at in datums)
        if not self.rows["JUNCTIONS"]:
            self.note(_("EPANET needs a junction, so there is an idle one, _0."))
            self.junction("_0", self.levels[ids[0]], 0)
            self.place("_0", -50, 0)
            self.add("PIPES", "_0", ids[0], "_0", 1, 100, 1, 0, "Open")
        for number, (each, link, flow) in enumerate(
            zip(self.case.links, links, solved.balance.flows, strict=True), 1
        ):
            ends, planned = (ids[link.start], ids[link.end]), each.pipe or each.device
            if planned:
                grades = solved.balance.grades
                is_stalled = not flow and grades[link.start] != grades[link.end]
                self.pipe(
                    str(number),
                    ends,
                    planned,
                    planned.pipe,
                    flow,
                    is_stalled=is_stalled,
                    is_one_way=link.is_one_way,
                )
            elif each.pump and not isinstance(link.part, Pipe):
                self.pump(number, ends, each.pump, link.part, flow)
        return self.whole(_("System"))

    def _node(self, at: int, *, is_datum: bool) -> None:
        node, id, balance = self.solved.nodes[at], self.ids[at], self.solved.balance
        if is_datum:
            self.reservoir(id, node.level)
            self.note(
                _(
                    "No known head reaches {id}, so it is a reservoir, and the pressures near it mean nothing.",
                    id=id,
                )
            )
        elif node.head is not None or balance.inflows[at] < 0:
            self.reservoir(id, balance.grades[at] or 0)
            if self.solved.head(at) or balance.discharges[at] or node.supply:
                self.note(
                    _(
                        "Node {id} is a reservoir at its grade, so EPANET shows no pressure, draw or supply there.",
                        id=id,
                    )
                )
        else:
            self.junction(id, node.level, node.draw)
            self.emitter(id, node.emitter, self.solved.head(at) or 0)
            if node.elevation is None:
                self.note(_("A node with no elevation is at zero, so its pressure means nothing."))
            if supply := node.supply:
                main, (x, y) = f"_Main{at + 1}", self.places[id]
                points = tuple(
                    (q, supply.pressure_at(q)) for q in (0, supply.test_flow / 2, supply.test_flow)
                )
                self.reservoir(main, node.level)
                self.place(main, x - 50, y + 50)
                plan = SectionPlan({}, "", [], points)
                self.pump(main, (main, id), plan, curve_through(points), balance.inflows[at])
                self.note(_("A flow test is a reservoir and a pump with the test's curve."))
