"""What a calculation takes place in: the method, the liquid and the units shown."""

from dataclasses import dataclass, replace

from headloss.cases.case import Inputs
from headloss.cases.fields import Quantity
from headloss.errors import InputError
from headloss.kinds.pipe import fields as f
from headloss.physics.hazen_williams import FORMS, Form
from headloss.physics.liquid import Liquid, water
from headloss.physics.methods import DARCY_WEISBACH, GIVEN_FACTOR, HAZEN_WILLIAMS, METHODS, Law, Method
from headloss.quantities.display import Display


@dataclass(frozen=True, slots=True)
class Setting:
    method: Method
    form: Form
    liquid: Liquid
    law: Law
    display: Display

    @property
    def wall_field(self) -> Quantity:
        return f.WALLS[self.method.wall]

    @property
    def is_hazen_williams(self) -> bool:
        return self.method is HAZEN_WILLIAMS

    @property
    def is_darcy(self) -> bool:
        return self.method.id == DARCY_WEISBACH.id

    def in_pipe(self, pipe: Inputs) -> "Setting":
        """A pipe may have its friction factor in place of a roughness."""
        if self.is_darcy and f.FRICTION_FACTOR.name in pipe:
            return replace(self, method=GIVEN_FACTOR, law=GIVEN_FACTOR.law(self.form, self.liquid))
        return self


def read_setting(inputs: Inputs) -> Setting:
    method, form = METHODS[inputs.text(f.METHOD)], FORMS[inputs.text(f.FORM)]
    liquid = read_liquid(inputs)
    if method is HAZEN_WILLIAMS and form.gives_pressure and liquid.density is None:
        raise InputError(
            f.DENSITY.name, "This form gives a pressure, so its head needs the liquid's density. Give it."
        )
    return Setting(method, form, liquid, method.law(form, liquid), inputs.display(liquid.density)).in_pipe(
        inputs
    )


def read_liquid(inputs: Inputs) -> Liquid:
    density, id = inputs.value(f.DENSITY), inputs.text(f.LIQUID)
    temperature = inputs.value(f.TEMPERATURE) or 0.0
    if id == "water":
        with inputs.blaming(f.TEMPERATURE.name):
            replace(f.WATER_TEMPERATURE, range_hint="Check the scale, or choose another liquid.").check_range(
                temperature
            )
    usual = water(temperature) if id == "water" else _named_liquid(inputs, id, temperature)
    known = density or (None if id == "water" else usual.density)
    if viscosity := inputs.value(f.VISCOSITY, known):
        return Liquid(viscosity, known, name=usual.name)
    return usual if density is None else replace(usual, density=density)


def _named_liquid(inputs: Inputs, id: str, celsius: float) -> Liquid:
    from headloss.physics.named_liquids import NAMED_LIQUIDS, STRONGEST

    liquid, display, share = NAMED_LIQUIDS[id], inputs.display(None), 0.0
    name = liquid.name
    if liquid.neat_density:
        typed, by = inputs.value(f.CONCENTRATION), inputs.text(f.CONCENTRATION_BY)
        if typed is None:
            raise InputError(f.CONCENTRATION.name, "A glycol needs its concentration, such as 30 %.")
        share = liquid.mass_fraction(typed) if by == "volume" else typed
        if share > STRONGEST:
            raise InputError(
                f.CONCENTRATION.name, "The limit is 60 % by mass. Above it, give a viscosity and density."
            )
        name = f"{f.CONCENTRATION.text(typed, display)} {name} by {by}"
    if celsius < (freezing := liquid.freezing_point(share)):
        advice = "Raise the temperature" + " or the concentration" * bool(liquid.neat_density)
        raise InputError(
            f.TEMPERATURE.name,
            f"This liquid freezes at {f.TEMPERATURE.text(freezing, display, 3)}. {advice}.",
        )
    if celsius > liquid.hottest:
        limit = f.TEMPERATURE.text(liquid.hottest, display)
        raise InputError(
            f.TEMPERATURE.name, f"This liquid is covered up to {limit}. Give a viscosity and density."
        )
    return liquid.at(celsius, share, name)
