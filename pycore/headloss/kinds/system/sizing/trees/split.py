"""A tree in which pipes may have two sizes. Branches that may not are settled by branch and bound."""

from dataclasses import replace
from math import inf

from headloss.kinds.system.sizing.problem import Work
from headloss.kinds.system.sizing.trees.convex import relaxed_by_curves
from headloss.kinds.system.sizing.trees.envelope import envelope
from headloss.kinds.system.sizing.trees.programme import Relaxation
from headloss.kinds.system.sizing.trees.tree import Branch, Choice, Mix, Relaxed, Tree, Way

_STEPS_FOR_A_CURVE = 500
"""A branch's curves take about as long as this many steps of the simplex method."""


def size_split(tree: Tree, most_steps: float) -> Work[Choice | None]:
    best = yield from _branch_and_bound(tree.without_useless_ways(is_whole=False), most_steps)
    if best is None and tree.load_count > 1:
        rough = yield from _branch_and_bound(envelope(tree), most_steps)
        return rough and rough._replace(is_optimum=False)
    return best


def _relaxed(tree: Tree, most_steps: float) -> Work[tuple[Relaxed | None, float]]:
    """With the steps that it took."""
    if tree.load_count == 1 and not any(branch.points[0] for branch in tree.branches):
        yield
        return relaxed_by_curves(tree), _STEPS_FOR_A_CURVE * len(tree.branches)
    relaxation = Relaxation(tree, most_steps)
    relaxed = yield from relaxation.solve()
    return relaxed, relaxation.programme.steps


def _branch_and_bound(tree: Tree, steps_left: float) -> Work[Choice | None]:
    best: Choice | None = None
    waiting = [tree]
    while waiting and steps_left > 0:
        part = waiting.pop()
        relaxed, steps = yield from _relaxed(part, steps_left)
        steps_left -= steps
        if relaxed is None or relaxed.cost >= (best.cost if best else inf):
            continue
        mixed = [
            each for each in part.branches if len(relaxed.mixes[each.node]) > (2 if each.is_divisible else 1)
        ]
        if not mixed:
            best = Choice(relaxed.cost, relaxed.mixes, True)
            continue
        branch = mixed[0]
        for ways in _parted(branch, relaxed.mixes[branch.node]):
            branches = [each._replace(ways=ways) if each is branch else each for each in part.branches]
            waiting.append(replace(part, branches=branches))
    return best and best._replace(is_optimum=steps_left > 0)


def _parted(branch: Branch, mix: Mix) -> list[list[Way]]:
    """Sets of its ways, none of which allows this mix. The one to try first comes last."""
    if branch.is_divisible:
        dropped = [way for way, _share in sorted(mix, key=lambda each: -each[1])]
        return [[way for way in branch.ways if way is not each] for each in dropped]
    ways = sorted(branch.ways, key=lambda way: sum(way.losses))
    cut = max(ways.index(way) for way, _share in mix)
    return [ways[cut:], ways[:cut]]
