"""The result of a `pipe` case. Numbers are in SI, and None where unknown."""

from dataclasses import dataclass

from headloss.cases.result import (
    Area,
    Density,
    Flow,
    Length,
    Number,
    Pressure,
    Result,
    Temperature,
    Velocity,
    Viscosity,
)
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.solving.check import Check, RoughnessSource
from headloss.kinds.pipe.solving.friction import Friction, Motion
from headloss.kinds.pipe.solving.solution import PipeSolution
from headloss.kinds.pipe.telling.notices import pipe_notices
from headloss.kinds.pipe.telling.rating import surge_of
from headloss.physics.comparison import REFERENCE_VELOCITY
from headloss.physics.darcy import implied_factor
from headloss.physics.trust import FASTEST, trusted_velocities


@dataclass(frozen=True)
class TrustRange:
    """An end is None where the range runs on to the start of turbulence, or past 30 m/s."""

    low_velocity: Velocity | None
    high_velocity: Velocity | None
    low_flow: Flow | None
    high_flow: Flow | None


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """Darcy-Weisbach's view of a Hazen-Williams answer, at the same flow."""

    darcy_slope: Number
    darcy_head_loss: Length | None
    error: Number | None
    """A fraction, negative when Hazen-Williams gives too little loss. None with no flow."""
    error_low: Number | None
    error_high: Number | None
    """Its ends over the roughnesses that are credible. Both equal it where the roughness is known."""
    roughness: Length
    roughness_source: RoughnessSource
    reference_velocity: Velocity | None
    """Where the roughness was derived from C."""
    tolerance: Number
    trust_range: TrustRange | None
    """Where the error is within the tolerance, or None if nowhere in turbulent flow."""
    matching_c: Number | None
    """The C that would give Darcy-Weisbach's loss at this flow."""


@dataclass(frozen=True, kw_only=True)
class PipeResult(Result):
    kind: str = "pipe"
    method: str
    form: str | None = None
    flow: Flow | None = None
    velocity: Velocity | None = None
    diameter: Length | None = None
    """The bore, or for a section that is not round its hydraulic diameter."""
    hydraulic_radius: Length | None = None
    area: Area | None = None
    series: str | None = None
    nominal: str | None = None
    material: str | None = None
    c: Number | None = None
    roughness: Length | None = None
    cr: Number | None = None
    slope: Number | None = None
    length: Length | None = None
    head_loss: Length | None = None
    """Friction and fittings together."""
    friction_loss: Length | None = None
    fittings_loss: Length | None = None
    pressure_drop: Pressure | None = None
    rise: Length | None = None
    inlet_pressure: Pressure | None = None
    outlet_pressure: Pressure | None = None
    rating: Pressure | None = None
    """The pipe's, and not its fittings': as typed, or from its series at the liquid's temperature."""
    wave_speed: Velocity | None = None
    surge: Pressure | None = None
    """Joukowsky's rise for a sudden stop, which is a screening figure."""
    reynolds: Number | None = None
    friction_factor: Number | None = None
    """Darcy's; for the other methods, the one that their loss implies."""
    temperature: Temperature | None = None
    viscosity: Viscosity | None = None
    density: Density | None = None
    comparison: Comparison | None = None


def pipe_result(solution: PipeSolution) -> PipeResult:
    """Without its working."""
    case, diagnosis, motion, friction, check = solution
    pipe, setting, liquid, ends, stock = (
        case.pipe,
        solution.setting,
        solution.setting.liquid,
        case.ends,
        case.pipe.stock,
    )
    conduit, moving, known = motion.conduit if motion else pipe.conduit, motion or case, friction or case
    coefficients = (
        {pipe_fields.ROUGHNESS.name: pipe.coefficient.roughness} if setting.is_hazen_williams else {}
    )
    coefficients[setting.method.coefficient] = friction.coefficient if friction else pipe.coefficient_in()
    inlet, outlet = ends.heads(friction.head_loss if friction else None) if ends else (None, None)
    return PipeResult(
        status=diagnosis.status,
        message=diagnosis.message,
        warnings=pipe_notices(solution),
        method=setting.method.id,
        form=setting.form_id if setting.is_hazen_williams else None,
        flow=moving.flow,
        velocity=moving.velocity,
        diameter=conduit.diameter if conduit else None,
        hydraulic_radius=conduit.diameter / 4 if conduit else None,
        area=conduit.area if conduit else None,
        series=stock.series.id if stock else None,
        nominal=stock.size.nominal if stock else None,
        material=pipe.coefficient.material.id if pipe.coefficient.material else None,
        c=coefficients.get(pipe_fields.C.name),
        roughness=coefficients.get(pipe_fields.ROUGHNESS.name),
        cr=coefficients.get(pipe_fields.CR.name),
        slope=known.slope,
        length=(friction or pipe).length,
        head_loss=known.head_loss,
        friction_loss=friction.slope * friction.length if friction and friction.length is not None else None,
        fittings_loss=friction.fittings_loss(motion) if friction and motion else None,
        pressure_drop=setting.pressure(known.head_loss),
        rise=ends.rise if ends else None,
        inlet_pressure=setting.pressure(inlet),
        outlet_pressure=setting.pressure(outlet),
        rating=setting.pressure(pipe.rating.head) if pipe.rating else None,
        wave_speed=pipe.wave_speed,
        surge=setting.pressure(surge_of(solution)),
        reynolds=motion.velocity * motion.conduit.diameter / liquid.viscosity if motion else None,
        friction_factor=(
            implied_factor(friction.slope, motion.velocity, motion.conduit.diameter)
            if friction and motion and motion.velocity
            else None
        ),
        temperature=liquid.temperature,
        viscosity=liquid.viscosity,
        density=liquid.density,
        comparison=_comparison(check, motion, friction) if check and motion and friction else None,
    )


def _comparison(check: Check, motion: Motion, friction: Friction) -> Comparison:
    darcy_slope = check.pipe.slopes(motion.velocity)[1]
    low, high = check.band(motion.velocity) if motion.velocity else (None, None)
    return Comparison(
        darcy_slope=darcy_slope,
        darcy_head_loss=friction.total_at(motion, darcy_slope),
        error=check.pipe.error(motion.velocity) if motion.velocity else None,
        error_low=low,
        error_high=high,
        roughness=check.pipe.roughness,
        roughness_source=check.source,
        reference_velocity=check.reference.velocity if check.reference else None,
        tolerance=check.tolerance,
        trust_range=trust_range(check, motion),
        matching_c=check.pipe.matching_c(motion.velocity) if motion.velocity else None,
    )


def trust_range(check: Check, motion: Motion) -> TrustRange | None:
    anchor = check.reference.velocity if check.reference else REFERENCE_VELOCITY
    ends = trusted_velocities(check.pipe, check.tolerance, anchor, max(FASTEST, 2 * motion.velocity))
    if ends is None:
        return None
    low, high = ends
    return TrustRange(low, high, low and low * motion.conduit.area, high and high * motion.conduit.area)
