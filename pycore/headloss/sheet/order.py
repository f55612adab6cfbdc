"""The order in which a reviewer checks a system: from the governing outlet back to the source."""

from collections import defaultdict
from heapq import heappop, heappush
from math import inf
from typing import NamedTuple

from headloss.kinds.piping.state import State


class Listing(NamedTuple):
    """The links and nodes that a sheet lists, by their indices."""

    routes: list[list[int]]
    nodes: list[int]
    governing: int | None = None
    """The place."""

    @property
    def links(self) -> list[int]:
        return [at for route in self.routes for at in route]


def ends_with_flow(state: State, at: int) -> tuple[int, int]:
    """The node that a link's water comes from, and the one that it goes to."""
    link = state.model.links[at]
    return (link.end, link.start) if state.flows[at] < 0 else (link.start, link.end)


def checking_order(
    state: State, governing: int | None, kept_links: set[int], kept_nodes: set[int]
) -> Listing:
    """What is idle is left out, unless it is kept or governs."""
    model, routes = state.model, _routes(state, governing)
    if governing is not None:
        link = model.link_at(governing)
        kept_links = kept_links if link is None else kept_links | {link}
        kept_nodes = kept_nodes | {governing} if link is None else kept_nodes
    if idle := sorted(at for at in kept_links if not state.flows[at]):
        routes.append(idle)
    met = [node for route in routes for at in route for node in reversed(ends_with_flow(state, at))]
    used = [at for at in range(len(model.nodes)) if state.outflows[at] or state.inflows[at]]
    return Listing(routes, list(dict.fromkeys([*met, *used, *sorted(kept_nodes)])), governing)


def _routes(state: State, governing: int | None) -> list[list[int]]:
    """Each goes upstream by the largest flow, until it comes to a source or meets an earlier route.

    The first starts where the design is governed. Each of the others starts at the lowest hydraulic grade that is
    left, with all that lies downstream of it listed already.
    """
    ends = {at: ends_with_flow(state, at) for at, flow in enumerate(state.flows) if flow}
    entering: defaultdict[int, list[int]] = defaultdict(list)
    leaving: defaultdict[int, set[int]] = defaultdict(set)
    for at in sorted(ends, key=lambda at: -abs(state.flows[at])):
        upstream, downstream = ends[at]
        entering[downstream].append(at)
        leaving[upstream].add(at)
    unlisted, met = set(ends), set[int]()
    starts: list[tuple[float, int]] = []

    def offer(node: int) -> None:
        grade = state.grades[node]
        for at in entering[node]:
            heappush(starts, (inf if grade is None else grade, at))

    def follow(first: int) -> list[int]:
        route, at = [], first
        met.add(ends[first][1])
        while at in unlisted:
            route.append(at)
            unlisted.remove(at)
            upstream = ends[at][0]
            leaving[upstream].remove(at)
            if not leaving[upstream]:
                offer(upstream)
            if upstream not in met and entering[upstream]:
                at = entering[upstream][0]
            met.add(upstream)
        return route

    for node in [node for node in entering if not leaving[node]]:
        offer(node)
    routes = []
    if governing is not None:
        link = state.model.link_at(governing)
        firsts = entering[governing][:1] if link is None else unlisted & {link}
        routes = [follow(at) for at in firsts]
    while unlisted:
        # Water that a pump drives round a loop has no end to start from.
        first = heappop(starts)[1] if starts else min(unlisted)
        if first in unlisted:
            routes.append(follow(first))
    return routes
