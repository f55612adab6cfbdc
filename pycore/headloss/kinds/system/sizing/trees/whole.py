"""A tree with one size to each pipe."""

from math import inf

from headloss.kinds.system.sizing.problem import Work
from headloss.kinds.system.sizing.trees.beam import Beam
from headloss.kinds.system.sizing.trees.envelope import envelope
from headloss.kinds.system.sizing.trees.pareto import Pareto
from headloss.kinds.system.sizing.trees.programme import Relaxation
from headloss.kinds.system.sizing.trees.tree import Choice, Tree

_NARROWEST_BEAM, _WIDER = 16, 4
_SIMPLEX_STEPS_FOR_A_LABEL, _LABELS_FOR_A_BEAM_STEP = 5, 4
"""What takes about as long."""


def size_whole(tree: Tree, effort: float) -> Work[Choice | None]:
    """`effort` is roughly how many labels it may make. Under several loads it widens its beam until that is exact."""
    tree = tree.without_useless_ways(is_whole=True)
    if tree.load_count == 1:
        return (yield from Pareto(tree, effort).solve())
    relaxed = yield from Relaxation(tree, effort * _SIMPLEX_STEPS_FOR_A_LABEL).solve()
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
    rough = yield from Pareto(envelope(tree), effort / 4).solve()
    if rough and not (best and best.cost <= rough.cost):
        best = rough
    return best and best._replace(is_optimum=False)
