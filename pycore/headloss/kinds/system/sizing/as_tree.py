"""Sizing a system as a tree, at known flows. For a real tree with fixed demands, this is the whole search."""

from collections.abc import Callable
from math import ceil
from typing import NamedTuple

from headloss.kinds.piping.state import State
from headloss.kinds.system.sizing.bench import Trial
from headloss.kinds.system.sizing.layout import Layout
from headloss.kinds.system.sizing.problem import Design, Load, Problem, Work
from headloss.kinds.system.sizing.ratings import Allowed, strong_enough
from headloss.kinds.system.sizing.trees.lifts import caps, lifted
from headloss.kinds.system.sizing.trees.posing import Poser
from headloss.kinds.system.sizing.trees.tree import Choice, Tree

_MOST_CAPS, _FEWEST_CAPS = 48, 6
_BRANCHES_FOR_ALL_CAPS = 4000

Sizer = Callable[[Tree, float], Work[Choice | None]]
"""It takes how much effort it may make."""


class TreeDesign(NamedTuple):
    design: Design
    """A pipe that has two sizes has the larger here."""
    choice: Choice
    tree: Tree
    cap: float | None
    """The most that its ratings allow of “?”."""


def cheapest(problem: Problem, allowed: Allowed) -> Design:
    return {
        at: min(allowed[at], key=lambda option: options[option].cost)
        for at, options in problem.options.items()
    }


def size_as_tree(
    problem: Problem,
    layout: Layout,
    states: dict[Load, State],
    sizer: Sizer,
    effort: float,
    allowance: float = 1.0,
) -> Work[TreeDesign | None]:
    """At these states' flows times the allowance, with the cheapest pipe in each chord.

    With a “?”, it is sized once for each value at which some pipe would need a higher class.
    """
    forest = layout.forest(list(states.values()))
    every_cap = caps(problem, states) if any(load.unknown for load in states) else []
    maximum = min(max(_BRANCHES_FOR_ALL_CAPS // (len(forest) or 1), _FEWEST_CAPS), _MOST_CAPS)
    step = ceil(len(every_cap) / maximum) or 1
    tried: list[float | None] = [*every_cap[::step]] or [None]
    found, is_optimum = [], step == 1
    for cap in tried if layout.sources else ():
        poser = Poser(problem, layout, strong_enough(problem, cap or 0.0), states)
        flows = {
            node: tuple(allowance * flow for flow in each)
            for node, each in poser.solved_flows(forest).items()
        }
        posed = yield from poser.tree(forest, flows)
        tree = posed if cap is None else lifted(posed, poser, cap)
        if tree is None:
            return None
        tree = tree.eased()
        choice = yield from sizer(tree, effort / len(tried))
        is_optimum &= choice is not None and (choice.is_optimum or tree.is_eased)
        if choice:
            found.append(
                TreeDesign(poser.design(choice, cheapest(problem, poser.allowed)), choice, tree, cap)
            )
    best = min(found, key=lambda each: (each.tree.is_eased, each.choice.cost), default=None)
    return best and best._replace(choice=best.choice._replace(is_optimum=is_optimum))


def is_exact(problem: Problem, layout: Layout, sized: TreeDesign, largest: Trial) -> bool:
    """Whether the tree had every design that could pass, and at its true cost. The flows must be fixed."""
    states = largest.states
    for arc in layout.arcs:
        is_optional = all(at in problem.options and problem.options[at][0].offer is None for at in arc.links)
        if is_optional and not any(state.flows[at] for state in states.values() for at in arc.links):
            # It could be left out altogether, and the tree always lays something.
            return False
    pump = next(
        (load.unknown.at for load in problem.loads if load.unknown and load.unknown.is_pump_head), None
    )
    if pump is None or not _is_sized_above(sized.tree, layout.model.links[pump].start):
        return True
    # The tree pays for all that is lost before the pump. That is too much if it could idle, or a valve could throttle.
    return not layout.model.valves and all(
        state.value for load, state in states.items() if load.worth_of_a_watt
    )


def _is_sized_above(tree: Tree, node: int) -> bool:
    branches = {branch.node: branch for branch in tree.branches}
    while node in branches and not branches[node].ways[1:]:
        node = branches[node].parent
    return node in branches
