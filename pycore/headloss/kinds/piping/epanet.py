"""A solved model as an EPANET input file."""

from abc import ABC, abstractmethod
from typing import ClassVar

from headloss.kinds.piping.inp.file import InpFile, InpLink, InpNode
from headloss.kinds.piping.inp.tolerances import Tolerances
from headloss.kinds.piping.state import State


class Export(ABC):
    """It writes nodes and links, through their elements. A kind gives them their ids, places and order."""

    untitled: ClassVar[str]
    """The file's title, where the case has none."""

    def __init__(self, state: State, tolerances: Tolerances) -> None:
        self.state, self.model = state, state.model
        self.inp = InpFile(state.model.setting, tolerances)
        self.inp.has_idle_check_valve = any(
            link.is_one_way and not link.is_closed and not flow
            for link, flow in zip(state.model.links, state.flows, strict=True)
        )

    @abstractmethod
    def lay_out(self) -> None:
        """Place and write every node and link."""

    def written(self) -> tuple[str, list[str]]:
        """The file's text, and what it could not express exactly. The file holds those notes too."""
        self.lay_out()
        text = self.inp.whole(self.untitled)
        return text, list(self.inp.notes)

    def write_reservoir(self, at: int, id: str, label: str = "") -> None:
        """At the node's grade, or at its level if it has none."""
        grade = self.state.grades[at]
        self.inp.reservoir(id, self.model.nodes[at].level if grade is None else grade, label)

    def write_junction(self, at: int, id: str, label: str = "", *, extra_demand: float = 0.0) -> None:
        """It must have its place already."""
        node = self.model.nodes[at]
        self.inp.junction(id, node.level, node.demand + extra_demand, label)
        for element in node.elements:
            element.write_epanet(self.inp, self.state.node(at), InpNode(str(at + 1), id))

    def write_link(self, at: int, where: InpLink) -> None:
        self.model.links[at].element.write_epanet(self.inp, self.state.links[at], where)
