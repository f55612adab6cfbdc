"""Several loads as one that has the worst of them all, for a tree that is too large for more."""

from headloss.kinds.system.sizing.trees.tree import Branch, Root, Tree, Way


def envelope(tree: Tree) -> Tree:
    """What passes it passes each. Its grades are measured from the highest that its root has under each load."""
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
            Branch(
                branch.node,
                branch.parent,
                ways,
                worst(branch.needs, branch.node),
                (ceiling,),
                [points],
                branch.is_divisible,
            )
        )
    return Tree(roots, branches).eased()
