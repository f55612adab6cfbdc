"""The linear equations of a network of conductances, solved sparsely."""

from collections.abc import Iterable, Sequence
from heapq import heapify, heappop, heappush

Conductance = tuple[int, int, float]
"""Two nodes, and the flow between them for each unit by which their potentials differ."""


def elimination_order(free: Iterable[int], pairs: Iterable[tuple[int, int]]) -> list[int]:
    """Fewest neighbours first, which keeps the equations sparse (Tinney and Walker 1967)."""
    near: dict[int, set[int]] = {node: set() for node in free}
    for a, b in pairs:
        if a in near and b in near:
            near[a].add(b)
            near[b].add(a)
    heap, order = [(len(others), node) for node, others in near.items()], []
    heapify(heap)
    while heap:
        count, node = heappop(heap)
        if node in near and count == len(near[node]):
            order.append(node)
            others = near.pop(node)
            for other in others:
                near[other] = (near[other] | others) - {other, node}
                heappush(heap, (len(near[other]), other))
    return order


def potentials(
    order: Sequence[int],
    links: Iterable[Conductance],
    inflows: list[float],
    one_sided: Iterable[Conductance] = (),
) -> list[float]:
    """At which the links carry each inflow away. Nodes that are not in `order` stay at zero. It uses up `inflows`.

    A one-sided link's flow follows the potential of its first node alone, as a valve's follows the head that it
    holds. Its two nodes must be joined by one of `links` too.

    Each node is replaced by a mesh between its neighbours. No conductance is ever subtracted from another,
    so a shut valve beside a wide main loses no figures.

    >>> potentials([0, 1], [(0, 1, 2.0), (1, 2, 1.0)], [4.0, 0.0, 0.0])
    [6.0, 4.0, 0.0]
    >>> potentials([0, 1], [(0, 1, 2.0), (1, 2, 1.0)], [4.0, 0.0, 0.0], [(0, 1, 2.0)])
    [3.0, 4.0, 0.0]
    """
    near: dict[int, dict[int, float]] = {node: {} for node in order}
    grounded, found = [0.0] * len(inflows), [0.0] * len(inflows)
    for a, b, conductance in links:
        if a in near and b in near:
            near[a][b] = near[b][a] = near[a].get(b, 0.0) + conductance
        else:
            grounded[a] += conductance
            grounded[b] += conductance
    for a, b, conductance in one_sided:
        if a in near and b in near:
            near[a][b] += conductance
        else:
            grounded[a] += conductance
    eliminated = []
    for node in order:
        star, shares = near[node], []
        total = grounded[node] + sum(star.values())
        alone = inflows[node] / total
        for other, conductance in star.items():
            mesh = near[other]
            share = mesh.pop(node) / total
            shares.append((other, share))
            grounded[other] += share * grounded[node]
            inflows[other] += conductance * alone
            for third, onward in star.items():
                if third != other:
                    mesh[third] = mesh.get(third, 0.0) + share * onward
        eliminated.append((node, alone, shares))
    for node, potential, shares in reversed(eliminated):
        for other, share in shares:
            potential += share * found[other]
        found[node] = potential
    return found
