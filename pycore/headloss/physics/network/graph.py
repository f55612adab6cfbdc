"""Which nodes are joined to which. A node is its index."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Protocol

Neighbours = defaultdict[int, list[int]]


class Joining(Protocol):
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...
    @property
    def is_one_way(self) -> bool: ...


def neighbours(links: Iterable[Joining], *, downstream_only: bool = False) -> Neighbours:
    """With `downstream_only`, a one-way link is not followed backwards."""
    onward: Neighbours = defaultdict(list)
    for link in links:
        onward[link.start].append(link.end)
        if not (downstream_only and link.is_one_way):
            onward[link.end].append(link.start)
    return onward


def reach(starts: Iterable[int], onward: Neighbours) -> dict[int, int]:
    """Each node that can be reached, with how many links away it is, by breadth-first search."""
    steps = dict.fromkeys(starts, 0)
    queue = list(steps)
    for node in queue:
        for other in onward[node]:
            if other not in steps:
                steps[other] = steps[node] + 1
                queue.append(other)
    return steps


def islands(node_count: int, links: Iterable[Joining]) -> list[list[int]]:
    """The groups of nodes that are joined to each other and to no others."""
    onward = neighbours(links)
    found: list[list[int]] = []
    seen: set[int] = set()
    for node in range(node_count):
        if node not in seen:
            island = sorted(reach([node], onward))
            found.append(island)
            seen.update(island)
    return found
