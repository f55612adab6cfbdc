"""How a pipeline is laid out in an EPANET file: from left to right, with branches above and below."""

from itertools import accumulate
from math import copysign

from headloss.kinds.pipeline.fields import FLOW
from headloss.kinds.pipeline.reading.layout import INLET_NODE
from headloss.kinds.pipeline.solving.state import LineState
from headloss.kinds.piping.epanet import Export
from headloss.kinds.piping.inp.file import InpLink
from headloss.kinds.piping.inp.tolerances import Tolerances
from headloss.language import _


class LineExport(Export):
    untitled = _("Pipeline")
    state: LineState

    def __init__(self, state: LineState) -> None:
        branch_flows = [flow for _loss, flows in state.splits for flow in flows]
        super().__init__(state, Tolerances(branch_flows, state.point_grades))
        self.sections = state.pipeline.sections
        lengths = [length / self.inp.units.length for length in state.pipeline.section_lengths()]
        self.gap = (sum(lengths) or 100) / max(10, len(lengths))
        self.xs = list(accumulate((max(length, self.gap / 2) for length in lengths), initial=0.0))
        self.ids = ["Inlet", *(f"J{number}" for number in range(1, len(self.sections))), "Outlet"]
        """Like `xs`, at the inlet and at the end of each section."""

    def lay_out(self) -> None:
        self.inp.place(self.ids[0], self.xs[0], 0)
        self._reservoir(INLET_NODE, self.ids[0])
        for index, section in enumerate(self.sections):
            id = self.ids[index + 1]
            self.inp.place(id, self.xs[index + 1], 0)
            if section is self.sections[-1]:
                self._outlet(section.end, id)
            else:
                self.write_junction(section.end, id)
            for number in range(len(section.branches)):
                self._branch(index, number)

    def _reservoir(self, at: int, id: str) -> None:
        self.write_reservoir(at, id)
        if self.state.heads[at]:
            self.inp.note(
                _(
                    "Node {id} is exported as a reservoir at its hydraulic grade, so EPANET shows no "
                    "pressure there.",
                    id=id,
                )
            )

    def _outlet(self, at: int, id: str) -> None:
        node, line = self.model.nodes[at], self.state.pipeline.line
        # EPANET needs one junction at least, and takes nothing off at a reservoir.
        may_be_reservoir = len(self.sections) > 1 and not (node.demand or node.offtake)
        if self.state.unknown.field is FLOW and may_be_reservoir:
            self._reservoir(at, id)
            return
        self.write_junction(at, id, extra_demand=line.flow)
        if any(section.is_closed for section in line.sections):
            self.inp.note(
                _("A section is closed, so EPANET cannot reproduce the outlet pressure downstream of it.")
            )

    def _branch(self, index: int, number: int) -> None:
        section = self.sections[index]
        branch, count = section.branches[number], len(section.branches)
        left, right = self.xs[index], self.xs[index + 1]
        y = (number - (count - 1) / 2) * self.gap
        branch_serial = f"{index + 1}-{number + 1}" if count > 1 else str(index + 1)
        before = self.ids[index]
        for position, at in enumerate(branch, 1):
            serial = f"{branch_serial}-{position}" if len(branch) > 1 else branch_serial
            after = self.ids[index + 1]
            if position < len(branch):
                after = f"J{serial}"
                self.inp.junction(after, self.model.nodes[section.end].level, 0)
                self.inp.place(after, left + (right - left) * position / len(branch), y)
                self.inp.note(
                    _(
                        "Junctions inside a parallel branch have no elevation of their own, so they "
                        "are given the elevation of the branch's end."
                    )
                )
            elif len(branch) == 1 and y:
                self.inp.bend_pipe(serial, (left + right) / 2, y)
            self.write_link(at, self._as_it_holds(index, number, at, InpLink(serial, before, after)))
            before = after

    def _as_it_holds(self, index: int, number: int, at: int, where: InpLink) -> InpLink:
        """In an idle section the branch with the least fixed loss holds that, and the others are stalled."""
        state = self.state
        idle_loss = state.idle_loss(index)
        if not idle_loss:
            return where._replace(is_stalled=bool(state.section_flows[index] and not state.flows[at]))
        branches = state.pipeline.line.sections[index].branches
        holding = min((branch.fixed_loss, n) for n, branch in enumerate(branches) if branch.is_open)[1]
        if number != holding:
            return where._replace(is_stalled=True)
        return where._replace(held_head=copysign(self.model.links[at].element.law.opening_head, idle_loss))
