"""A tree of split pipes under one load, by merging convex curves. It is far quicker than `programme.py`.

It does not see points along a branch.
"""

from math import inf

from headloss.kinds.system.sizing.trees.curves import Curve, curve_of, hull_of
from headloss.kinds.system.sizing.trees.tree import Branch, Heads, Mix, Relaxed, Tree

_ROUNDING = 1e-7


def relaxed_by_curves(tree: Tree) -> Relaxed | None:
    """Curves are merged from the leaves up, and then each branch is given its share of the head from the roots down."""
    curves = {node: Curve(need, 0.0, []) for node, (need,) in tree.least_needs.items()}
    for branch in reversed(tree.branches):
        curve = curves[branch.node] = curves[branch.node].up_to(branch.ceilings[0])
        if curve.start > branch.ceilings[0]:
            return None
        at_parent = curve.in_series(curve_of(branch.ways)).up_to(tree.highest[branch.parent][0])
        curves[branch.parent] = curves[branch.parent].beside(at_parent)

    grades, cost = {}, 0.0
    for root in tree.roots:
        curve = curves[root.node]
        if curve.start > root.highest[0] + _ROUNDING:
            return None
        worth_lifting = curve.start + sum(
            length for slope, length in curve.stretches if -slope > root.prices[0]
        )
        grade = grades[root.node] = min(max(worth_lifting, root.grades[0]), root.highest[0])
        cost += curve.from_grade(grade).cost + root.energy((grade,))
    mixes, prices = {}, dict[int, Heads]()
    for branch in tree.branches:
        loss, price = _share_of_head(curve_of(branch.ways), curves[branch.node], grades[branch.parent])
        grades[branch.node] = min(grades[branch.parent] - loss, branch.ceilings[0])
        mixes[branch.node], prices[branch.node] = _mix_losing(branch, loss), (price,)
    return Relaxed(cost, mixes, {}, prices)


def _share_of_head(own: Curve, below: Curve, grade: float) -> tuple[float, float]:
    """What the branch loses, and what a metre more would save. Each metre goes where it saves most."""
    loss, left = own.start, grade - own.start - below.start
    stretches = [(*each, True) for each in own.stretches] + [(*each, False) for each in below.stretches]
    for slope, length, is_own in sorted(stretches):
        if is_own:
            loss += max(0.0, min(length, left))
        left -= length
        if left < -_ROUNDING:
            return loss, -slope
    return loss, 0.0


def _mix_losing(branch: Branch, loss: float) -> Mix:
    hull = hull_of(branch.ways)
    larger = [way for way in hull if way.losses[0] <= loss + _ROUNDING][-1]
    smaller = next((way for way in hull if way.losses[0] > loss + _ROUNDING), None)
    more = loss - larger.losses[0] if smaller else -inf
    if smaller is None or more < _ROUNDING:
        return [(larger, 1.0)]
    share = more / (smaller.losses[0] - larger.losses[0])
    return [(larger, 1 - share), (smaller, share)]
