"""What a calculation takes place in: the method, the liquid and the units shown."""

from dataclasses import dataclass

from headloss.cases.case import Inputs
from headloss.cases.fields import Quantity
from headloss.errors import InputError
from headloss.kinds.pipe import fields as f
from headloss.physics.hazen_williams import FORMS, Form
from headloss.physics.liquid import Liquid, water
from headloss.physics.methods import HAZEN_WILLIAMS, METHODS, Law, Method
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


def read_setting(inputs: Inputs) -> Setting:
    method, form = METHODS[inputs.text(f.METHOD)], FORMS[inputs.text(f.FORM)]
    liquid = read_liquid(inputs)
    if method is HAZEN_WILLIAMS and form.gives_pressure and liquid.density is None:
        raise InputError(
            f.DENSITY.name, "This form gives a pressure, so its head needs the liquid's density. Give it."
        )
    return Setting(method, form, liquid, method.law(form, liquid), inputs.display(liquid.density))


def read_liquid(inputs: Inputs) -> Liquid:
    density = inputs.value(f.DENSITY)
    if viscosity := inputs.value(f.VISCOSITY, density):
        return Liquid(viscosity, density)
    temperature = inputs.value(f.TEMPERATURE)
    assert temperature is not None
    usual = water(temperature)
    return usual if density is None else Liquid(usual.viscosity, density, temperature)
