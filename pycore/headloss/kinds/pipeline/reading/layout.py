"""A pipeline: a model whose links are in sections, one after another. Its first node is the inlet."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from headloss.cases.case import Given
from headloss.errors import first_few, listed
from headloss.kinds.piping.model import Model, Names
from headloss.language import ngettext
from headloss.physics import line
from headloss.physics.parallel import Branch

INLET_NODE = 0


class Section(NamedTuple):
    name: str
    """A label, to be set off from any sentence: `Section 2 (Riser)`."""
    given: Given
    branches: tuple[tuple[int, ...], ...]
    """The links of each. A section that is not parallel has one branch of one link."""
    end: int
    """Its last node."""
    is_parallel: bool

    @property
    def links(self) -> list[int]:
        return [at for branch in self.branches for at in branch]


class Pipeline(NamedTuple):
    model: Model
    sections: tuple[Section, ...]
    line: line.Line
    """The same, as the march sees it, and with the outlet's flow."""

    @classmethod
    def of(cls, model: Model, sections: Sequence[Section], flow: float) -> "Pipeline":
        marched = tuple(_marched(model, section) for section in sections)
        return cls(model, tuple(sections), _line(model, marched, flow))

    def with_flow(self, flow: float) -> "Pipeline":
        return Pipeline(self.model, self.sections, _line(self.model, self.line.sections, flow))

    def with_model(self, model: Model, changed_sections: Iterable[int] | None = None) -> "Pipeline":
        """It is quicker if told which sections differ. The inlet, and the outlet's pressure, are in none."""
        if changed_sections is None:
            return Pipeline.of(model, self.sections, self.line.flow)
        marched = list(self.line.sections)
        for index in changed_sections:
            marched[index] = _marched(model, self.sections[index])
        return Pipeline(model, self.sections, _line(model, tuple(marched), self.line.flow))

    @property
    def outlet_node(self) -> int:
        return self.sections[-1].end

    @property
    def points(self) -> list[int]:
        """The nodes at the inlet and at the end of each section."""
        return [INLET_NODE, *(section.end for section in self.sections)]

    def sections_with(self, links: Iterable[int]) -> list[int]:
        wanted = set(links)
        return [index for index, section in enumerate(self.sections) if wanted.intersection(section.links)]

    @property
    def names(self) -> Names:
        """Nodes and links are called by their sections."""

        def of_links(links: list[int]) -> str:
            return sections_named(*(index + 1 for index in self.sections_with(links)))

        def of_nodes(places: list[int]) -> str:
            wanted, along = set(places), set(map(self.model.link_at, places))
            before = [at for at, link in enumerate(self.model.links) if link.end in wanted or at in along]
            found = [self.model.nodes[INLET_NODE].id] if INLET_NODE in wanted else []
            return listed([*found, of_links(before)] if before else found, "and")

        return Names(of_nodes, of_links)

    def length_of(self, links: Iterable[int]) -> float:
        pipework = self.model.pipework
        return sum(pipework[at].length for at in links if at in pipework)

    def main_branch(self, section: Section) -> tuple[int, ...]:
        """The one that stands for the section's length: its shortest open one."""

        def rank(branch: tuple[int, ...]) -> tuple[bool, float]:
            return any(self.model.links[at].is_closed for at in branch), self.length_of(branch)

        return min(section.branches, key=rank) if section.is_parallel else section.branches[0]

    def section_lengths(self) -> list[float]:
        return [self.length_of(self.main_branch(section)) for section in self.sections]


def sections_named(*numbers: int) -> str:
    names = first_few(list(map(str, numbers)))
    return ngettext("Section {numbers}", "Sections {numbers}", len(numbers), numbers=names)


def _marched(model: Model, section: Section) -> line.Section:
    branches = []
    for branch in section.branches:
        links = [model.links[at] for at in branch]
        laws = tuple([link.element.law for link in links])
        branches.append(Branch(laws, not any(link.is_closed for link in links)))
    end = model.nodes[section.end]
    offtake = end.offtake.law if end.offtake else None
    idle_loss = min([branch.fixed_loss for branch in branches if branch.is_open], default=0.0)
    return line.Section(tuple(branches), end.level, end.demand, offtake, idle_loss=idle_loss)


def _line(model: Model, sections: tuple[line.Section, ...], flow: float) -> line.Line:
    inlet, outlet = model.nodes[INLET_NODE], model.nodes[-1]
    assert inlet.fixed_pressure is not None
    assert outlet.fixed_pressure is not None
    return line.Line(sections, inlet.level, inlet.fixed_pressure, outlet.fixed_pressure, flow)
