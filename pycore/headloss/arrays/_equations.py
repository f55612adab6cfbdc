"""The equations on one block of checked elements. They call the scalar ones wherever those do not branch."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from headloss.arrays._elements import Array, refuse
from headloss.errors import InputError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.physics import darcy, liquid, modified_hazen_williams
from headloss.physics.comparison import REFERENCE_VELOCITY, REFERENCE_WATER
from headloss.physics.conduit import LARGEST_DIAMETER, SMALLEST_DIAMETER, round_area
from headloss.physics.constants import GRAVITY
from headloss.physics.darcy import LAMINAR_LIMIT, ROUGHEST, TURBULENT_START
from headloss.physics.hazen_williams import Form
from headloss.physics.power_law import PowerLaw

_MOST_STEPS = 100
_CLOSE_ENOUGH = 1e-14
_ROUNDING = 1e-12


def _newton_step(x: Array, rough: Array, scale: Array) -> Array:
    """In place, which keeps the work in the processor's cache."""
    inner = rough + x
    miss = inner / scale
    np.log(miss, out=miss)
    miss += x
    miss *= inner
    inner += 1
    miss /= inner
    return np.subtract(x, miss, out=miss)


def _colebrook(reynolds: Array, relative_roughness: Array) -> Array:
    """The root that `darcy.colebrook` finds. Single precision is far quicker, so only the last step is in double."""
    scale = reynolds * darcy.SMOOTH_SCALE
    rough = relative_roughness * scale
    rough *= 1 / 3.7
    roughly = np.asarray(rough, np.float32), np.asarray(scale, np.float32)
    x = np.log(roughly[1] / (roughly[0] + 6))
    x = _newton_step(_newton_step(x, *roughly), *roughly)
    x = _newton_step(x.astype(float), rough, scale)
    x *= x
    return np.divide(darcy.HALF_LN_10_SQUARED, x, out=x)


def friction_factor(reynolds: Array, relative_roughness: Array) -> Array:
    if reynolds.min() >= TURBULENT_START:
        return _colebrook(reynolds, relative_roughness)
    turbulent = _colebrook(np.maximum(reynolds, TURBULENT_START), relative_roughness)
    # Adding nothing lets a NaN roughness through laminar flow too.
    laminar = darcy.laminar_factor(reynolds) + 0 * relative_roughness
    slower = np.where(reynolds <= LAMINAR_LIMIT, laminar, darcy.transitional_factor(reynolds, turbulent))
    return np.where(reynolds >= TURBULENT_START, turbulent, slower)


@dataclass(frozen=True, slots=True)
class _Power:
    law: PowerLaw
    coefficient: Array

    def slope(self, velocity: Array, diameter: Array) -> Array:
        return self.law.k * (velocity / self.coefficient) ** self.law.n / diameter**self.law.m

    def velocity(self, diameter: Array, slope: Array) -> Array:
        return (slope / self.slope(1.0, diameter)) ** (1 / self.law.n)

    def diameter(self, flow: Array, slope: Array) -> Array:
        return (self.slope(flow / round_area(1.0), 1.0) / slope) ** (1 / (2 * self.law.n + self.law.m))

    def check(self, diameter: Array) -> None:
        """Any coefficient suits any bore."""


@dataclass(frozen=True, slots=True)
class _Darcy:
    viscosity: Array
    coefficient: Array

    def slope(self, velocity: Array, diameter: Array) -> Array:
        # The floor keeps f finite with no flow.
        reynolds = np.maximum(velocity * diameter / self.viscosity, 1e-300)
        factor = friction_factor(reynolds, self.coefficient / diameter)
        return factor * velocity * velocity / (2 * GRAVITY * diameter)

    def velocity(self, diameter: Array, slope: Array) -> Array:
        guess = np.sqrt(2 * GRAVITY * diameter * slope / 0.02)
        found = _solve(lambda velocity: self.slope(velocity, diameter) / slope, guess, least_power=1)
        return np.where(slope == 0, self.slope(0.0, diameter), found)

    def diameter(self, flow: Array, slope: Array) -> Array:
        guess = (0.02 * (flow / round_area(1.0)) ** 2 / (2 * GRAVITY * slope)) ** 0.2

        def ratio(bore: Array) -> Array:
            # A trial may be narrower than its own roughness.
            trial = _Darcy(self.viscosity, np.minimum(self.coefficient, ROUGHEST * bore))
            return slope / trial.slope(flow / round_area(bore), bore)

        return _solve(ratio, guess, least_power=4)

    def check(self, diameter: Array) -> None:
        reason = "This roughness is more than the pipe's radius. Give it in metres."
        refuse(self.coefficient > ROUGHEST * diameter, "roughness", reason)


def _solve(ratio: Callable[[Array], Array], guess: Array, least_power: float) -> Array:
    """Where a ratio is 1, by regula falsi on logarithms (Anderson and Björck's form).

    The ratio rises at least as fast as a power of the unknown, so one step from the guess brackets the root.
    """
    miss_a = np.log(ratio(guess))
    a, b = np.zeros_like(miss_a), -1.01 * miss_a / least_power
    miss_b = np.log(ratio(guess * np.exp(b)))
    for _ in range(_MOST_STEPS):
        is_open = (np.abs(miss_b) > _CLOSE_ENOUGH) & (np.abs(b - a) > _CLOSE_ENOUGH)
        if not is_open.any():
            break
        x = np.where(is_open, b - miss_b * (b - a) / (miss_b - miss_a), b)
        miss = np.log(ratio(guess * np.exp(x)))
        crossed, shrink = miss * miss_b < 0, 1 - miss / miss_b
        a, miss_a = (
            np.where(crossed, b, a),
            np.where(crossed, miss_b, miss_a * np.where(shrink > 0, shrink, 0.5)),
        )
        b, miss_b = x, miss
    refuse(is_open, "head_loss", "The calculation did not converge. Check that the inputs are in SI.")
    return guess * np.exp(b)


def _liquid(temperature: Array = None, viscosity: Array = None) -> liquid.Liquid:
    if viscosity is not None:
        return liquid.Liquid(viscosity, None)
    if temperature is None:
        return liquid.water(pipe_fields.TEMPERATURE.default)
    density, log_viscosity = liquid.density_and_log_viscosity(temperature)
    return liquid.Liquid(np.exp(log_viscosity) / density, density)


def _hazen_williams(form: Form, c: Array, fluid: liquid.Liquid) -> _Power:
    if form.gives_pressure and fluid.density is None:
        raise InputError("form", "This form gives a pressure, and is for water. Give a temperature instead.")
    # Adding nothing lets a NaN temperature through.
    return _Power(form.law(fluid.density), c + 0 * fluid.viscosity)


def _pipe(
    form: Form, c: Array = None, roughness: Array = None, cr: Array = None, **state: Array
) -> _Power | _Darcy:
    fluid = _liquid(**state)
    if c is not None:
        return _hazen_williams(form, c, fluid)
    if roughness is not None:
        return _Darcy(fluid.viscosity, roughness)
    base = modified_hazen_williams.BASE_VISCOSITY
    law = modified_hazen_williams.law(base)
    k = law.k * (fluid.viscosity / base) ** modified_hazen_williams.VISCOSITY_POWER
    return _Power(PowerLaw(k, law.n, law.m), cr)


def _slope(head_loss: Array, length: Array) -> Array:
    refuse(length == 0, "length", "A loss needs a length above zero.")
    return head_loss / length


def head_loss(form: Form, flow: Array, diameter: Array, length: Array, **rest: Array) -> Array:
    pipe = _pipe(form, **rest)
    pipe.check(diameter)
    return pipe.slope(flow / round_area(diameter), diameter) * length


def flow(form: Form, diameter: Array, head_loss: Array, length: Array, **rest: Array) -> Array:
    pipe = _pipe(form, **rest)
    pipe.check(diameter)
    return pipe.velocity(diameter, _slope(head_loss, length)) * round_area(diameter)


def diameter(form: Form, flow: Array, head_loss: Array, length: Array, **rest: Array) -> Array:
    refuse(flow == 0, "flow", "With no flow every pipe has zero loss. Give a flow above zero.")
    refuse(head_loss == 0, "head_loss", "No pipe carries a flow with zero loss. Give a loss above zero.")
    pipe = _pipe(form, **rest)
    found = pipe.diameter(flow, _slope(head_loss, length))
    is_outside = (found < SMALLEST_DIAMETER * (1 - _ROUNDING)) | (found > LARGEST_DIAMETER * (1 + _ROUNDING))
    refuse(
        is_outside, "head_loss", "The pipe would be outside 0.1 mm to 20 m. Check that the inputs are in SI."
    )
    pipe.check(found)
    return found


def _matching_roughness(
    form: Form, c: Array, diameter: Array, velocity: Array, water: liquid.Liquid
) -> Array:
    factor = darcy.implied_factor(
        _hazen_williams(form, c, water).slope(velocity, diameter), velocity, diameter
    )
    return np.maximum(diameter * darcy.roughness_for(factor, velocity * diameter / water.viscosity), 0)


def _turbulent_water(diameter: Array, velocity: Array, temperature: Array) -> liquid.Liquid:
    water = _liquid(temperature)
    reason = "C and roughness match only in turbulent flow. Use a higher velocity."
    refuse(velocity * diameter / water.viscosity < TURBULENT_START, "velocity", reason)
    return water


def roughness_from_c(form: Form, c: Array, diameter: Array, velocity: Array, temperature: Array) -> Array:
    return _matching_roughness(form, c, diameter, velocity, _turbulent_water(diameter, velocity, temperature))


def c_from_roughness(
    form: Form, roughness: Array, diameter: Array, velocity: Array, temperature: Array
) -> Array:
    water = _turbulent_water(diameter, velocity, temperature)
    pipe, of_unit_c = _Darcy(water.viscosity, roughness), _hazen_williams(form, 1.0, water)
    pipe.check(diameter)
    return velocity / of_unit_c.velocity(diameter, pipe.slope(velocity, diameter))


def error(
    form: Form,
    flow: Array,
    diameter: Array,
    c: Array,
    roughness: Array = None,
    reference_velocity: Array = REFERENCE_VELOCITY,
    **state: Array,
) -> Array:
    fluid, velocity = _liquid(**state), flow / round_area(diameter)
    if roughness is None:
        reference = np.maximum(reference_velocity, TURBULENT_START * REFERENCE_WATER.viscosity / diameter)
        pipe = _Darcy(fluid.viscosity, _matching_roughness(form, c, diameter, reference, REFERENCE_WATER))
    else:
        pipe = _Darcy(fluid.viscosity, roughness)
        pipe.check(diameter)
    return _hazen_williams(form, c, fluid).slope(velocity, diameter) / pipe.slope(velocity, diameter) - 1
