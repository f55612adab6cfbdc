"""What a case that lacks an input implies: its method from a roughness, and its wall from a series."""

from collections.abc import Container, Sequence

from headloss.cases.case import Inputs
from headloss.kinds.pipe import fields as f
from headloss.kinds.pipe.ends import PRESSURE_NAMES
from headloss.kinds.pipe.givens import SIZE_NAMES
from headloss.kinds.pipe.stock import read_series
from headloss.physics.methods import DARCY_WEISBACH, HAZEN_WILLIAMS


def seeks_wall(inputs: Container[str]) -> bool:
    """Whether a `pipe` case gives enough to solve for its wall."""
    has_head = f.HEAD_LOSS.name in inputs or all(name in inputs for name in PRESSURE_NAMES)
    has_loss = f.SLOPE.name in inputs or (has_head and f.LENGTH.name in inputs)
    has_size = any(name in inputs for name in SIZE_NAMES)
    return (f.FLOW.name in inputs) + (f.VELOCITY.name in inputs) + has_size + has_loss >= 3


def imply_method_of_liquid(inputs: Inputs) -> None:
    if f.METHOD.name not in inputs and inputs.text(f.LIQUID) != "water":
        inputs.assume(f.METHOD, DARCY_WEISBACH.id)


def fill_in_implied(inputs: Inputs, pipes: Sequence[Inputs]) -> None:
    """`pipes` hold the walls: they are the case itself, or its parts."""
    has_darcy_wall = any(
        f.FRICTION_FACTOR.name in pipe or (f.ROUGHNESS.name in pipe and f.MATERIAL.name not in pipe)
        for pipe in pipes
    )
    if has_darcy_wall and f.METHOD.name not in inputs and not any(f.C.name in pipe for pipe in pipes):
        inputs.assume(f.METHOD, DARCY_WEISBACH.id)
    imply_method_of_liquid(inputs)
    wall = {HAZEN_WILLIAMS.id: f.C, DARCY_WEISBACH.id: f.ROUGHNESS}.get(inputs.text(f.METHOD))
    for pipe in pipes:
        others = (f.MATERIAL.name, f.FRICTION_FACTOR.name, *[f.C.name] * (inputs.text(f.LIQUID) != "water"))
        if wall and not any(name in pipe for name in (wall.name, *others)) and (series := read_series(pipe)):
            pipe.assume(f.MATERIAL, series.material)
