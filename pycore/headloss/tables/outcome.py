"""What a row came to: the part of a `pipe` result that a table shows. Numbers are in SI."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from headloss.cases.result import Notice
from headloss.kinds.pipe.result import PipeResult
from headloss.physics.constants import GRAVITY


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


_COPIED = ("flow", "velocity", "diameter", "c", "roughness", "cr", "length", "slope", "head_loss", "reynolds")


def without_rounding(error: float) -> float:
    """Where the equations agree by construction, the last bits must not show as an error."""
    return error if abs(error) > 1e-13 else 0.0


def outcome_of(at: int, result: PipeResult, method: str) -> Outcome:
    message = "" if result.status == "ok" else f"Row {at + 1}: {result.message}"
    outcome = Outcome(at, result.status, message, result.warnings, method, density=result.density)
    # What a failed row was given must not pass for its results.
    for name in () if outcome.has_failed else _COPIED:
        setattr(outcome, name, getattr(result, name))
    if result.density and not outcome.has_failed:
        pressures = (result.inlet_pressure, result.outlet_pressure)
        outcome.inlet_pressure, outcome.outlet_pressure = (
            each and each / (result.density * GRAVITY) for each in pressures
        )
    if comparison := result.comparison:
        outcome.equivalent_roughness, outcome.roughness_source = (
            comparison.roughness,
            comparison.roughness_source,
        )
        outcome.darcy_slope, outcome.darcy_head_loss = comparison.darcy_slope, comparison.darcy_head_loss
        outcome.error, outcome.error_low, outcome.error_high = (
            each and without_rounding(each)
            for each in (comparison.error, comparison.error_low, comparison.error_high)
        )
    return outcome
