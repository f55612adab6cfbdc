"""A tree with one size to each pipe."""

from math import inf

from headloss.kinds.system.sizing.problem import Work
from headloss.kinds.system.sizing.trees.beam import Beam
from headloss.kinds.system.sizing.trees.pareto import Pareto
from headloss.kinds.system.sizing.trees.relaxed import Relaxation
from headloss.kinds.system.sizing.trees.tree import Branch, Choice, Root, Tree, Way

_FIRST_WIDTH, _WIDER = 32, 4
_NARROWEST_BEAM = 12
_SIMPLEX_STEPS_FOR_A_LABEL, _LABELS_FOR_A_BEAM_STEP = 5, 4
"""What takes about as long."""


def size_whole(tree: Tree, effort: float) -> Work[Choice | None]:
    """`effort` is roughly how many labels it may make. It tries again with longer lists until it is exact."""
    if tree.load_count == 1:
        return (yield from _under_one_load(tree, effort))
    relaxed = yield from Relaxation(tree, effort * _SIMPLEX_STEPS_FOR_A_LABEL / 2).solve()
    best: Choice | None = None
    width, left = _NARROWEST_BEAM, effort / _LABELS_FOR_A_BEAM_STEP
    while relaxed:
        beam = Beam(tree, relaxed, width, best.cost if best else inf)
        found = yield from beam.solve()
        if found and not (best and best.cost <= found.cost):
            best = found
        if best and best.cost <= beam.least_dropped:
            return best._replace(is_optimum=True)
        left -= beam.steps
        if 2 * _WIDER * beam.steps > left or beam.least_dropped == inf:
            break
        width *= _WIDER
    rough = yield from _under_one_load(_envelope(tree), effort / 4)
    if rough and not (best and best.cost <= rough.cost):
        best = rough
    return best and best._replace(is_optimum=False)


def _under_one_load(tree: Tree, effort: float) -> Work[Choice | None]:
    width = _FIRST_WIDTH
    while True:
        pareto = Pareto(tree, width)
        choice = yield from pareto.solve()
        effort -= pareto.labels_made
        growth = min(effort / (pareto.labels_made + 1), 2 * _WIDER)
        if pareto.is_exact or growth < 2:
            return choice
        width = int(width * growth)


def _envelope(tree: Tree) -> Tree:
    """One load with the worst of them all, for a tree that is too large for more. What passes it passes each."""
    datums = {root.node: root.highest for root in tree.roots}

    def worst(grades: tuple[float, ...], node: int) -> tuple[float]:
        return (max(grade - datum for grade, datum in zip(grades, datums[node], strict=True)),)

    roots = []
    for root in tree.roots:
        free = min(grade - highest for grade, highest in zip(root.grades, root.highest, strict=True))
        roots.append(Root(root.node, (free,), (0.0,), (sum(root.prices),), worst(root.needs, root.node)))
    branches = []
    for branch in tree.branches:
        own = datums[branch.node] = datums[branch.parent]
        ways = [Way(way.cost, (max(way.losses),), way.options) for way in branch.ways]
        ceiling = min(ceiling - datum for ceiling, datum in zip(branch.ceilings, own, strict=True))
        points = [
            (share, grade - datum)
            for each, datum in zip(branch.points, own, strict=True)
            for share, grade in each
        ]
        branches.append(
            Branch(branch.node, branch.parent, ways, worst(branch.needs, branch.node), (ceiling,), [points])
        )
    return Tree(roots, branches).eased()
