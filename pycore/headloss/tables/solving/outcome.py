"""What a row came to: the part of a `pipe` result that a table shows. Numbers are in SI."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from headloss.cases.result import Notice
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.solving.solution import PipeSolution
from headloss.kinds.pipe.telling.notices import pipe_notices
from headloss.kinds.pipe.telling.report import method_summary
from headloss.tables.reading.cases import in_row


@dataclass(slots=True)
class Outcome:
    at: int
    """The row's index in its sheet."""
    status: str
    message: str = ""
    """What is wrong or missing."""
    warnings: Sequence[Notice] = ()
    method: str = ""
    """With its form and the liquid, in words."""
    flow: float | None = None
    velocity: float | None = None
    diameter: float | None = None
    c: float | None = None
    roughness: float | None = None
    cr: float | None = None
    length: float | None = None
    slope: float | None = None
    head_loss: float | None = None
    inlet_pressure: float | None = None
    outlet_pressure: float | None = None
    """As heads."""
    reynolds: float | None = None
    density: float | None = None
    equivalent_roughness: float | None = None
    roughness_source: str = ""
    darcy_slope: float | None = None
    darcy_head_loss: float | None = None
    error: float | None = None
    error_low: float | None = None
    error_high: float | None = None
    checked: tuple[str, ...] = ()
    """The fields that the row states beyond those that it was solved from."""
    stated: Literal["", "agree", "disagree"] = ""
    velocity_difference: float | None = None
    head_loss_difference: float | None = None
    slope_difference: float | None = None
    """The table's value over ours, less one."""
    miss: float = 0.0
    """The largest difference that rounding and the forms do not account for."""

    @property
    def has_failed(self) -> bool:
        return self.status not in ("ok", "partial")

    @property
    def band(self) -> tuple[float, float]:
        return self.error_low or 0, self.error_high or 0

    @property
    def agrees_by_construction(self) -> bool:
        """As when C was solved for: the roughness is then derived at this very flow."""
        return self.error == 0 and self.roughness_source == "from-c"


_method_of = lru_cache(256)(method_summary)


def _without_rounding(error: float) -> float:
    """Where the equations agree by construction, the last bits must not show as an error."""
    return error if abs(error) > 1e-13 else 0.0


def outcome_of(at: int, solution: PipeSolution, stated: tuple[str, ...]) -> Outcome:
    case, diagnosis, motion, friction, check = solution
    setting = case.pipe.setting
    message = "" if diagnosis.status == "ok" else in_row(at, diagnosis.message)
    outcome = Outcome(at, diagnosis.status, message, pipe_notices(solution), _method_of(setting))
    outcome.checked, outcome.density = stated, setting.liquid.density
    # What a failed row was given must not pass for its results.
    if motion is None:
        return outcome
    velocity, diameter = motion.velocity, motion.conduit.diameter
    outcome.flow, outcome.velocity, outcome.diameter = motion.flow, velocity, diameter
    outcome.reynolds, outcome.length = (
        velocity * diameter / setting.liquid.viscosity,
        (friction or case.pipe).length,
    )
    outcome.slope, outcome.head_loss = (friction or case).slope, (friction or case).head_loss
    if setting.is_hazen_williams:
        outcome.roughness = case.pipe.coefficient.roughness
    if friction and setting.coefficient_field is not pipe_fields.FRICTION_FACTOR:
        setattr(outcome, setting.method.coefficient, friction.coefficient)
    if case.ends and outcome.density:
        outcome.inlet_pressure, outcome.outlet_pressure = case.ends.heads(
            friction.head_loss if friction else None
        )
    if check and friction:
        outcome.darcy_slope = darcy = check.pipe.darcy.slope(velocity, diameter, check.pipe.roughness)
        outcome.equivalent_roughness, outcome.roughness_source = check.pipe.roughness, check.source
        outcome.darcy_head_loss = friction.total_at(motion, darcy)
        if velocity:
            outcome.error = _without_rounding(friction.slope / darcy - 1)
            outcome.error_low, outcome.error_high = map(_without_rounding, check.band(velocity))
    return outcome
