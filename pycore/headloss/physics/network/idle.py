"""The heads behind links that are idle, which the equations leave open.

A fixed loss with no flow may hold any head up to its own, either way, and a check valve any head against it.
The heads taken are the lowest that keep every such link idle. They are what a trickle drawn there would find:
the head that feeds it, less the fixed loss, or plus a pump's shut-off head, and no more than a valve allows.
"""

from collections import defaultdict, deque
from collections.abc import Collection, Sequence
from math import inf

from headloss.physics.network.edges import Edge
from headloss.physics.network.graph import islands

_SAME_HEAD = 1e-6
"""More than the margin by which an idle edge may be over its opening head, so that no circuit gains head."""


def settled(
    heads: Sequence[float], fixed: Collection[int], joining: Sequence[Edge], idle: Sequence[Edge]
) -> list[float]:
    """A pocket is a group of nodes that only idle edges join to any fixed head. Its heads shift together."""
    groups = islands(len(heads), joining)
    group_of = {node: number for number, group in enumerate(groups) for node in group}
    anchored = {group_of[node] for node in fixed}
    ways_in: defaultdict[int, list[tuple[Edge, int, int]]] = defaultdict(list)
    for edge in idle:
        ends = [(edge.start, edge.end)]
        if not edge.is_one_way:
            ends.append((edge.end, edge.start))
        for start, end in ends:
            if group_of[end] not in anchored and group_of[end] != group_of[start]:
                ways_in[group_of[start]].append((edge, start, end))

    shifts = dict.fromkeys(anchored, 0.0)
    queue = deque(anchored)
    for _step in range(len(groups) ** 2):
        if not queue:
            break
        group = queue.popleft()
        for edge, start, end in ways_in[group]:
            brought = heads[start] + shifts[group] - edge.opening_head
            if edge.control:
                brought = edge.control.let_through(brought)
            pocket, shift = group_of[end], brought - heads[end]
            if shift > shifts.get(pocket, -inf) + _SAME_HEAD:
                shifts[pocket] = shift
                queue.append(pocket)
    return [head + shifts.get(group_of[node], 0.0) for node, head in enumerate(heads)]
