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
_SAME_CAP = 3


def caps(problem: Problem, states: dict[Load, State]) -> list[float]:
    """The values at which some pipe's rating is reached, up to the most that any design allows, in falling order."""
    steps, highest, needed = set[float](), MOST_LIFT, 0.0
    for load, state in states.items():
        if load.unknown is None or state.value is None:
            continue
        needed = max(needed, state.value)
        # Far up, so that the static grades are those that “?” gives, and not another source's.
        low, high = (static_of(load.unknown.put(state.model, MOST_LIFT + more)) for more in (0.0, 1.0))
        for at, link in enumerate(load.model.links):
            head = static_head(low, link)
            if static_head(high, link) - head > 0.5:
                options = (
                    [each for each in load.options(at) if each.element.is_laid]
                    if at in problem.options
                    else [link]
                )
                reached = {MOST_LIFT + rated_for(each) - head for each in options}
                steps |= reached
                highest = min(highest, max(reached))
        for at, node in enumerate(load.model.nodes):
            before, after = low.head(at) or 0.0, high.head(at) or 0.0
            if node.maximum_pressure is not None and after - before > 0.5:
                highest = min(highest, MOST_LIFT + node.maximum_pressure - before)
    # Each is rounded down, so that it is inside its rating.
    rounded = {
        round(each - 10**-_SAME_CAP, _SAME_CAP) for each in (*steps, highest) if needed <= each <= highest
    }
    return sorted(rounded, reverse=True) or [needed]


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
