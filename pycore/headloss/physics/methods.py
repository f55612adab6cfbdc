"""The friction methods. A method only has to give a slope: `inverse` solves it for the rest."""

from collections.abc import Callable
from dataclasses import dataclass

from headloss.language import named
from headloss.physics import modified_hazen_williams
from headloss.physics.darcy import DarcyWeisbach, GivenFactor
from headloss.physics.hazen_williams import Form
from headloss.physics.liquid import Liquid
from headloss.physics.power_law import PowerLaw

Law = PowerLaw | DarcyWeisbach | GivenFactor


@dataclass(frozen=True, slots=True)
class Method:
    id: str
    name: str
    coefficient: str
    """The field that holds the pipe's friction coefficient: C, roughness, Cr or f."""
    law: Callable[[Form, Liquid], Law]


HAZEN_WILLIAMS = Method(
    "hazen-williams", "Hazen-Williams", "c", lambda form, liquid: form.law(liquid.density)
)
DARCY_WEISBACH = Method(
    "darcy-weisbach", "Darcy-Weisbach", "roughness", lambda _, liquid: DarcyWeisbach(liquid.viscosity)
)
GIVEN_FACTOR = Method(DARCY_WEISBACH.id, DARCY_WEISBACH.name, "friction_factor", lambda *_: GivenFactor())
MODIFIED_HAZEN_WILLIAMS = Method(
    "modified-hazen-williams",
    named("Modified Hazen-Williams"),
    "cr",
    lambda _, liquid: modified_hazen_williams.law(liquid.viscosity),
)
METHODS = {method.id: method for method in (HAZEN_WILLIAMS, DARCY_WEISBACH, MODIFIED_HAZEN_WILLIAMS)}
