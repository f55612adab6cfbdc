"""Designs in which the pipes of a tree may have two sizes."""

from headloss.kinds.system.sizing.as_tree import TreeDesign, is_exact, size_as_tree
from headloss.kinds.system.sizing.bench import Bench, Trial
from headloss.kinds.system.sizing.class_changes import ClassChanges
from headloss.kinds.system.sizing.layout import Layout
from headloss.kinds.system.sizing.problem import Found, Problem, Split, Work
from headloss.kinds.system.sizing.trees.split import size_split

_ROUNDING = 1 + 1e-9
_STEPS = 3e7
_ALLOWANCES = (1.0, 1.01, 1.03, 1.08)
"""Emitters may give more in the new design than in the old. So it is also made for these multiples of the flows."""


def split_designs(bench: Bench, layout: Layout, start: Trial) -> Work[list[Found]]:
    """The cheapest first, at the flows of this trial. None is dearer than the bench's best."""
    assert bench.best
    problem, found = bench.problem, []
    bench.watch_every_load()
    start = yield from bench.trial(start.design)
    alone = problem.divisible & {arc.links[0] for arc in layout.arcs if not arc.links[1:]}
    allowances = _ALLOWANCES[:1] if layout.has_fixed_flows else _ALLOWANCES
    for allowance in allowances:
        sized = yield from size_as_tree(
            problem, layout, start.states, size_split, _STEPS / len(allowances), allowance
        )
        if sized is None or sized.tree.is_eased:
            break
        classes = ClassChanges(problem, sized.cap or 0.0)
        design, splits, cost = dict(sized.design), _splits(sized), sized.choice.cost
        for at in sorted(alone - splits.keys()):
            if change := classes.best(at, design):
                design[at], splits[at] = change.option, change.split
                cost -= change.saving
        is_optimum = sized.choice.is_optimum and layout.has_fixed_flows and _is_even(problem, layout)
        is_optimum = is_optimum and not classes.could_matter and is_exact(problem, layout, sized, start)
        if cost < bench.best.cost * _ROUNDING:
            found.append(Found(design, is_optimum, splits))
    return found


def _splits(sized: TreeDesign) -> dict[int, Split]:
    splits = {}
    for branch in sized.tree.branches:
        mix = sorted(sized.choice.mixes[branch.node], key=lambda each: each[0].options)
        if mix[1:]:
            (smaller, _rest), (_larger, share) = mix
            ((at, option),) = smaller.options
            splits[at] = Split(option, share, branch.parent)
    return splits


def _is_even(problem: Problem, layout: Layout) -> bool:
    """The tree takes a split pipe's loss as spread evenly. With fittings or a profile that is on the safe side."""
    model = layout.model
    return not any(model.links[at].ground or model.pipework[at].spec.fittings for at in problem.divisible)
