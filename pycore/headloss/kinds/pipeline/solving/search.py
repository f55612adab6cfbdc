"""Finding a pipeline's unknown x: the root of shortfall(x), the head that the inlet would lack.

The shortfall spans many orders of size, so the root sought is that of its asinh. An x that must be positive
is sought by its logarithm.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import asinh, exp, log
from typing import NamedTuple

from headloss.catalog.pipes.series import Size
from headloss.kinds.pipeline.fields import FLOW
from headloss.kinds.pipeline.reading.layout import Pipeline
from headloss.kinds.pipeline.reading.unknown import Unknown
from headloss.kinds.pipeline.solving import refusals
from headloss.kinds.piping.elements.pipe.fields import DIAMETER, LENGTH, ROUGHNESS, C
from headloss.kinds.piping.elements.pump import HEAD
from headloss.kinds.piping.fields import ELEVATION, PRESSURE
from headloss.physics.conduit import LARGEST_DIAMETER, SMALLEST_DIAMETER
from headloss.physics.darcy import ROUGHEST, DarcyWeisbach
from headloss.physics.line import Line
from headloss.physics.roots import find_root_from

# As shares of the largest head in the line: what a march leaves over, and what is only rounding.
RESIDUE = 1e-12
_ROUNDING = 1e-13

_Trial = Callable[[float], Line]
"""The line with a value for the unknown."""


class _Range(NamedTuple):
    likely: float
    low: float
    high: float
    sign: int
    """1 if the shortfall rises with the value, and −1 if it falls."""


_RANGES = {
    FLOW.name: _Range(0.02, 1e-20, FLOW.maximum, 1),
    HEAD.name: _Range(20.0, 1e-12, HEAD.maximum, -1),
    LENGTH.name: _Range(100.0, 1e-9, LENGTH.maximum, 1),
    C.name: _Range(120.0, C.minimum, C.maximum, -1),
}


def head_scale(line: Line, heights: Sequence[float]) -> float:
    return max(*map(abs, heights), abs(line.inlet_elevation), abs(line.inlet_head), 1e-3)


def find_unknown(pipeline: Pipeline, unknown: Unknown) -> tuple[float, Pipeline]:
    """Its value, and the pipeline with that put in."""

    def value_with(charted_size: Size | None) -> float:
        put = unknown.putter(pipeline, charted_size)
        find = _signed_value if unknown.field in (PRESSURE, ELEVATION) else _positive_value
        return find(pipeline, unknown, lambda value: put(value).line)

    bores = unknown.pipework(pipeline.model) if unknown.field is DIAMETER else []
    if fittings := [pipe.spec.fittings for pipe in bores if pipe.spec.fittings]:
        # Lengths from NFPA 13's chart step with the size that is found.
        together = replace(fittings[0], items=tuple(item for each in fittings for item in each.items))
        value, size = together.with_unknown_bore(value_with)
    else:
        value, size = value_with(None), None
    return value, unknown.putter(pipeline, size)(value)


def _signed_value(pipeline: Pipeline, unknown: Unknown, trial: _Trial) -> float:
    """A pressure or an elevation."""
    at_zero = trial(0)
    is_inlet_level = unknown.name == "inlet.elevation"
    if unknown.field is ELEVATION:
        # It must move one end of the line, and not the other.
        moves_outlet = trial(1).sections[-1].elevation != at_zero.sections[-1].elevation
        if moves_outlet == is_inlet_level:
            raise refusals.level_not_fixed()
    shortfall = at_zero.shortfall()
    _flows, grades = at_zero.march()
    if abs(shortfall) <= RESIDUE * head_scale(at_zero, grades):
        return 0.0
    if unknown.name == "inlet.pressure":
        return shortfall

    line = pipeline.line
    static_head = line.inlet_elevation + line.inlet_head - line.sections[-1].elevation
    sign = -1 if is_inlet_level else 1
    found = find_root_from(lambda value: sign * asinh(trial(value).shortfall()), static_head, -1e9, 1e9)
    if found is None:
        raise refusals.beyond_any_supply()
    return found


def _positive_value(pipeline: Pipeline, unknown: Unknown, trial: _Trial) -> float:
    """A flow, a pump's head, or a pipe's bore, length, C or roughness."""
    field = unknown.field
    likely, low, high, sign = _range_of(pipeline, unknown)
    lowest = trial(0.0 if field.allows_zero else low)
    at_lowest = lowest.shortfall()
    rounding = _ROUNDING * head_scale(lowest, [section.elevation for section in lowest.sections])
    if field in (FLOW, HEAD):
        if abs(at_lowest) <= rounding:
            return 0.0
    elif abs(trial(high).shortfall() - at_lowest) <= rounding:
        raise refusals.no_effect(unknown)

    root = find_root_from(lambda x: sign * asinh(trial(exp(x)).shortfall()), log(likely), log(low), log(high))
    if root is not None:
        return exp(root)
    if field is ROUGHNESS and abs(at_lowest) <= 1e3 * rounding:
        return 0.0
    if field is FLOW:
        # A fixed loss makes the shortfall jump as soon as anything flows.
        at_trickle = trial(low).shortfall()
        if at_lowest < 0 < at_trickle:
            raise refusals.under_fixed_loss(pipeline, at_trickle)
    nearest = min(at_lowest, trial(high).shortfall(), key=abs)
    raise refusals.no_value(pipeline, unknown, nearest)


def _range_of(pipeline: Pipeline, unknown: Unknown) -> _Range:
    if unknown.field is DIAMETER:
        # A bore has to be wider than its roughness.
        pipes = unknown.pipework(pipeline.model)
        roughnesses = (pipe.coefficient for pipe in pipes if isinstance(pipe.friction, DarcyWeisbach))
        narrowest = max(roughnesses, default=0) / ROUGHEST
        return _Range(max(0.15, narrowest), max(SMALLEST_DIAMETER, narrowest), LARGEST_DIAMETER, -1)
    if unknown.field is ROUGHNESS:
        roughest = ROUGHEST * min(pipe.conduit.diameter for pipe in unknown.pipework(pipeline.model))
        return _Range(roughest / 1000, 1e-20, roughest, 1)
    return _RANGES[unknown.name]
