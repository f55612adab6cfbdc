"""Hazen-Williams against Darcy-Weisbach in one pipe, after Liou (1998).

Roughness belongs to the pipe, so it is derived from C once, at a reference condition. Derived
at the operating point, it would make the error zero by construction.
"""

from dataclasses import dataclass
from typing import NamedTuple

from headloss.physics.darcy import TURBULENT_START, DarcyWeisbach, implied_factor, roughness_for
from headloss.physics.hazen_williams import Form
from headloss.physics.liquid import Liquid, water
from headloss.physics.power_law import PowerLaw

REFERENCE_VELOCITY = 1.0
REFERENCE_WATER = water(15.56)
CREDIBLE_VELOCITIES = (0.6, 1.5)
"""A table's C may have been measured anywhere between these."""


@dataclass(frozen=True, slots=True)
class Reference:
    """The condition at which C is taken to be right."""

    velocity: float
    liquid: Liquid

    def reynolds(self, diameter: float) -> float:
        return self.velocity * diameter / self.liquid.viscosity


def table_reference(diameter: float, velocity: float = REFERENCE_VELOCITY) -> Reference:
    """The condition that tabulated C values assume, made faster if it would not be turbulent."""
    return Reference(max(velocity, TURBULENT_START * REFERENCE_WATER.viscosity / diameter), REFERENCE_WATER)


def roughness_from_c(form: Form, c: float, diameter: float, reference: Reference) -> float:
    """The roughness at which both equations agree. Negative if no real pipe is so smooth.

    >>> from headloss.physics.hazen_williams import FORMS
    >>> round(roughness_from_c(FORMS["original"], 120, 0.3, table_reference(0.3)), 5)
    0.0005
    """
    slope = form.law(reference.liquid.density).slope(reference.velocity, diameter, c)
    factor = implied_factor(slope, reference.velocity, diameter)
    return diameter * roughness_for(factor, reference.reynolds(diameter))


def c_from_roughness(form: Form, roughness: float, diameter: float, reference: Reference) -> float:
    """The C at which both equations agree. With no roughness it is the highest C possible."""
    slope = DarcyWeisbach(reference.liquid.viscosity).slope(reference.velocity, diameter, roughness)
    return form.law(reference.liquid.density).coefficient(reference.velocity, diameter, slope)


class ComparedPipe(NamedTuple):
    """One pipe as both equations see it."""

    hazen_williams: PowerLaw
    darcy: DarcyWeisbach
    diameter: float
    c: float
    roughness: float

    def slopes(self, velocity: float) -> tuple[float, float]:
        """By Hazen-Williams and by Darcy-Weisbach."""
        return (
            self.hazen_williams.slope(velocity, self.diameter, self.c),
            self.darcy.slope(velocity, self.diameter, self.roughness),
        )

    def error_with(self, roughness: float, velocity: float) -> float:
        hazen_williams = self.hazen_williams.slope(velocity, self.diameter, self.c)
        return hazen_williams / self.darcy.slope(velocity, self.diameter, roughness) - 1

    def error(self, velocity: float) -> float:
        """(S_hw − S_dw) / S_dw: negative when Hazen-Williams gives too little loss."""
        return self.error_with(self.roughness, velocity)

    def matching_c(self, velocity: float) -> float:
        """The C that gives Darcy-Weisbach's loss at this velocity."""
        return self.hazen_williams.coefficient(velocity, self.diameter, self.slopes(velocity)[1])

    def friction_factors(self, reynolds: float) -> tuple[float, float]:
        """The one that Hazen-Williams implies, and Darcy-Weisbach's."""
        velocity = self.velocity_at(reynolds)
        by_c, by_roughness = (
            implied_factor(slope, velocity, self.diameter) for slope in self.slopes(velocity)
        )
        return by_c, by_roughness

    def velocity_at(self, reynolds: float) -> float:
        return reynolds * self.darcy.viscosity / self.diameter
