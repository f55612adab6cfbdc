"""A tree whose source's pressure or pump's head is “?”. More saves pipe, but costs energy and a higher class."""

from collections.abc import Sequence
from math import inf

from headloss.kinds.piping.state import State
from headloss.kinds.piping.static import static_of
from headloss.kinds.system.reading.case import Unknown
from headloss.kinds.system.sizing.problem import Load, Problem
from headloss.kinds.system.sizing.ratings import rated_for, static_head
from headloss.kinds.system.sizing.trees.posing import Poser
from headloss.kinds.system.sizing.trees.tree import Branch, Root, Tree

MOST_LIFT = 2000.0
"""In metres. No more is tried, even if nothing limits it."""
_NUDGE = 1e-3


def caps(problem: Problem, states: dict[Load, State]) -> list[float]:
    """The values at which some pipe's rating is reached, up to the most that any design allows, in falling order."""
    needed = max(state.value or 0.0 for state in states.values())
    steps, highest = set[float](), MOST_LIFT
    for load in problem.scenarios:
        if load.unknown is None:
            continue
        statics = [
            static_of(load.unknown.put(load.model, value)) for value in (needed, needed + _NUDGE, MOST_LIFT)
        ]
        for at, link in enumerate(load.model.links):
            heads = [static_head(static, link) for static in statics]
            options = load.options(at) if at in problem.options else [link]
            reached = {_reaching(rated_for(each), heads, needed) for each in options if each.element.is_laid}
            steps |= reached
            highest = min(highest, max(reached, default=inf))
        for at, node in enumerate(load.model.nodes):
            if node.maximum_pressure is not None:
                heads = [static.head(at) or 0.0 for static in statics]
                highest = min(highest, _reaching(node.maximum_pressure, heads, needed))
    inside = {round(each - _NUDGE, 3) for each in (*steps, highest) if needed <= each <= highest}
    return sorted(inside, reverse=True) or [needed]


def _reaching(limit: float, heads: Sequence[float], needed: float) -> float:
    """The value that takes a static head to its limit, from that head at the value needed, just over it, and far up."""
    now, nudged, far_up = heads
    if far_up <= limit:
        return inf
    if nudged > now:
        return needed + limit - now
    # Another source has the higher grade at first.
    return MOST_LIFT + limit - far_up


def lifted(tree: Tree, poser: Poser, cap: float) -> Tree | None:
    """With “?” free to rise to the cap. None if it is not in the tree in a way that allows this."""
    unknown = next(load.unknown for load in poser.loads if load.unknown)
    if any(load.unknown and not unknown.is_same_as(load.unknown) for load in poser.loads):
        return None
    if unknown.is_pump_head:
        return _from_the_pump(tree, poser, unknown, cap)
    roots = [_at_the_source(root, poser, cap) if root.node == unknown.at else root for root in tree.roots]
    return Tree(roots, tree.branches, tree.is_eased)


def _at_the_source(root: Root, poser: Poser, cap: float) -> Root:
    """Pressure there is free, as far as its supply has it."""
    grades = []
    for load, state, grade in zip(poser.loads, poser.states, root.grades, strict=True):
        node = state.model.nodes[root.node]
        supplied = node.feed.law.pressure_head(max(0.0, state.inflows[root.node])) if node.feed else inf
        grades.append(node.level + min(cap, supplied) if load.unknown else grade)
    return root._replace(grades=tuple(grades), highest=tuple(grades))


def _from_the_pump(tree: Tree, poser: Poser, unknown: Unknown, cap: float) -> Tree | None:
    """Its outlet becomes a root. What is lost on the way to its inlet costs as much energy as what is lost after."""
    pump = poser.states[0].model.links[unknown.at]
    if any(arc.links[1:] for arc in poser.layout.arcs if unknown.at in arc.links):
        return None
    by_node = {branch.node: branch for branch in tree.branches}
    own = by_node.get(pump.end)
    if (
        own is None
        or own.parent != pump.start
        or any(state.grades[pump.start] is None for state in poser.states)
    ):
        return None
    grades, highest, prices = [], [], []
    for load, state, loss in zip(poser.loads, poser.states, own.ways[0].losses, strict=True):
        inlet = state.grades[pump.start] or 0.0
        grades.append(inlet if load.unknown else inlet - loss)
        highest.append(inlet + cap if load.unknown else inlet - loss)
        power = state.model.links[unknown.at].element.power_per_head(state.links[unknown.at])
        prices.append(load.worth_of_a_watt * power if load.unknown else 0.0)
    node = pump.start
    while node in by_node:
        by_node[node] = _priced(by_node[node], prices)
        node = by_node[node].parent
    del by_node[pump.end]
    root = Root(pump.end, tuple(grades), tuple(highest), tuple(prices), own.needs)
    return Tree([*tree.roots, root], list(by_node.values()), tree.is_eased)


def _priced(branch: Branch, prices: Sequence[float]) -> Branch:
    def energy(losses: Sequence[float]) -> float:
        return sum(price * loss for price, loss in zip(prices, losses, strict=True))

    return branch._replace(ways=[way._replace(cost=way.cost + energy(way.losses)) for way in branch.ways])
