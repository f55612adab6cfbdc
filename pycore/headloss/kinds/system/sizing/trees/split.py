"""A tree in which pipes may have two sizes. Branches that may not are settled by branch and bound."""

from dataclasses import replace
from math import inf

from headloss.kinds.system.sizing.problem import Work
from headloss.kinds.system.sizing.trees.relaxed import Relaxation
from headloss.kinds.system.sizing.trees.tree import Branch, Choice, Mix, Tree, Way


def size_split(tree: Tree, most_steps: float) -> Work[Choice | None]:
    best: Choice | None = None
    waiting = [tree]
    while waiting and most_steps > 0:
        part = waiting.pop()
        relaxation = Relaxation(part, most_steps)
        relaxed = yield from relaxation.solve()
        most_steps -= relaxation.programme.steps
        if relaxed is None and not relaxation.is_infeasible:
            waiting.append(part)
            break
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
    return best and best._replace(is_optimum=not waiting)


def _parted(branch: Branch, mix: Mix) -> list[list[Way]]:
    """Sets of its ways, none of which allows this mix. The one to try first comes last."""
    if branch.is_divisible:
        dropped = [way for way, _share in sorted(mix, key=lambda each: -each[1])]
        return [[way for way in branch.ways if way is not each] for each in dropped]
    ways = sorted(branch.ways, key=lambda way: sum(way.losses))
    cut = max(ways.index(way) for way, _share in mix)
    return [ways[cut:], ways[:cut]]
