"""A system as a graph for sizing, in which parallel links are one arc, and the forests that span it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from heapq import heappop, heappush
from math import prod
from typing import NamedTuple

from headloss.kinds.piping.model import Link, Model
from headloss.kinds.piping.state import State
from headloss.kinds.system.sizing.problem import Problem

_MOST_COMBINATIONS = 1000


class Arc(NamedTuple):
    start: int
    end: int
    links: tuple[int, ...]
    """The first runs from its start to its end."""

    def other(self, node: int) -> int:
        return self.end if node == self.start else self.start


Forest = dict[int, int]
"""For each node that hangs from a source, the arc to its parent. Parents come first."""


class Layout:
    def __init__(self, problem: Problem) -> None:
        models = [load.model for load in problem.scenarios]
        self.model = models[0]
        self.sources = sorted(
            {at for model in models for at, node in enumerate(model.nodes) if node.is_source}
        )
        self.arcs: list[Arc] = []
        for links in _side_by_side([model.links for model in models]):
            sized = [len(problem.options[at]) for at in links if at in problem.options]
            is_plain = all(_is_plain(model.links[at]) for at in links for model in models)
            is_one = not sized or (is_plain and prod(sized) <= _MOST_COMBINATIONS)
            for group in [links] if is_one else [[at] for at in links]:
                first = self.model.links[group[0]]
                self.arcs.append(Arc(first.start, first.end, tuple(group)))
        self.arcs_at: defaultdict[int, list[int]] = defaultdict(list)
        for index, arc in enumerate(self.arcs):
            self.arcs_at[arc.start].append(index)
            self.arcs_at[arc.end].append(index)
        self.is_tree = bool(self.sources) and not self.chords(self.forest([]))
        """Whether every link has one way to one source."""
        self.has_fixed_flows = all(
            _plan(model) == _plan(self.model)
            and not model.laterals
            and not any(node.offtake for node in model.nodes)
            for model in models
        )
        """Whether the sizes could not change its flows, if it were a tree."""

    def flow_from(self, node: int, arc: Arc, state: State) -> float:
        """Into the arc, at that end of it."""
        total = 0.0
        for at in arc.links:
            flow, lost = state.flows[at], sum(state.discharges.get(at, ()))
            at_start = flow if flow > 0 else flow + lost
            total += at_start if self.model.links[at].start == node else lost - at_start
        return total

    def forest(self, states: Sequence[State]) -> Forest:
        """Along the largest flows: each node hangs from the arc that brings it most (Prim's method)."""
        forest: Forest = {}
        reached, heap = set(self.sources), list[tuple[float, int, int]]()

        def reach_out(node: int) -> None:
            for index in self.arcs_at[node]:
                arc = self.arcs[index]
                flow = sum(self.flow_from(node, arc, state) for state in states)
                heappush(heap, (-flow, index, arc.other(node)))

        for source in self.sources:
            reach_out(source)
        while heap:
            _flow, index, node = heappop(heap)
            if node not in reached:
                reached.add(node)
                forest[node] = index
                reach_out(node)
        return forest

    def in_loops(self) -> list[Arc]:
        """Those that water has a way round. A path between two sources is a loop too."""
        forest = self.forest([])
        looped = set()
        for chord in self.chords(forest):
            arc = self.arcs[chord]
            looped |= {chord} | set(self._path_up(forest, arc.start)) ^ set(self._path_up(forest, arc.end))
        return [self.arcs[index] for index in sorted(looped)] if forest else []

    def _path_up(self, forest: Forest, node: int) -> Iterator[int]:
        while node in forest:
            yield forest[node]
            node = self.arcs[forest[node]].other(node)

    def chords(self, forest: Mapping[int, int]) -> list[int]:
        """The arcs that it leaves out."""
        used = set(forest.values())
        return [index for index in range(len(self.arcs)) if index not in used]


def _plan(model: Model) -> tuple[list[bool], list[tuple[int, int]]]:
    return [node.is_source for node in model.nodes], [(link.start, link.end) for link in model.links]


def _side_by_side(versions: Sequence[Sequence[Link]]) -> list[list[int]]:
    """The links between each pair of nodes. One that is closed in every scenario joins nothing."""
    pairs: dict[frozenset[int], list[int]] = {}
    for at, link in enumerate(versions[0]):
        if not all(links[at].is_closed for links in versions):
            pairs.setdefault(frozenset((link.start, link.end)), []).append(at)
    return list(pairs.values())


def _is_plain(link: Link) -> bool:
    """Whether it passes flow either way, and takes none off."""
    return not (link.is_one_way or link.element.outlets)
