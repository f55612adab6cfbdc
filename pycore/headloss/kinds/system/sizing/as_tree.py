"""Sizing a system as a tree, at known flows. For a real tree with fixed demands, this is the whole search."""

from collections.abc import Callable
from typing import NamedTuple

from headloss.kinds.piping.state import State
from headloss.kinds.system.sizing.layout import Forest, Layout
from headloss.kinds.system.sizing.problem import Design, Load, Problem, Work
from headloss.kinds.system.sizing.ratings import Allowed, strong_enough
from headloss.kinds.system.sizing.trees.lifts import caps, lifted
from headloss.kinds.system.sizing.trees.posing import Poser
from headloss.kinds.system.sizing.trees.tree import Choice, Tree

_MOST_CAPS = 24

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
    problem: Problem, layout: Layout, forest: Forest, states: dict[Load, State], sizer: Sizer, effort: float
) -> Work[TreeDesign | None]:
    """At these states' flows, with the cheapest pipe in each chord. With a “?”, it tries each class of pipe."""
    every_cap = caps(problem, states) if any(load.unknown for load in states) else []
    step = -(-len(every_cap) // _MOST_CAPS) or 1
    tried: list[float | None] = [*every_cap[::step]] or [None]
    found, is_optimum = [], step == 1
    for cap in tried:
        poser = Poser(problem, layout, strong_enough(problem, cap or 0.0), states)
        posed = yield from poser.tree(forest, poser.solved_flows(forest))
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
