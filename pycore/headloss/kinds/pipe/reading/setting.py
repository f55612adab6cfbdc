"""What a calculation takes place in: the method, the liquid and the units shown."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from headloss.cases.case import Given, is_blank
from headloss.cases.fields import Quantity
from headloss.cases.inputs import Inputs
from headloss.cases.result import Notice, Remedy
from headloss.catalog.pipes.ratings import is_rated
from headloss.errors import InputError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.stock import hose_factor, read_series
from headloss.language import _, joined
from headloss.physics.constants import GRAVITY
from headloss.physics.hazen_williams import FORMS, USUAL_TEMPERATURES, Form
from headloss.physics.liquid import Liquid, water
from headloss.physics.methods import DARCY_WEISBACH, GIVEN_FACTOR, HAZEN_WILLIAMS, METHODS, Law, Method
from headloss.quantities.display import Display

_UNLISTED = "unlisted"
"""The id of a liquid that is named, but known only by its typed properties."""


@dataclass(frozen=True, slots=True, eq=False)
class Setting:
    method: Method
    form: Form
    liquid: Liquid
    law: Law
    display: Display
    given: Given
    """The case's own fields."""
    form_id: str
    tolerance: float
    reference_velocity: float | None
    uses_handbook: bool
    """Whether the comparison is to take its roughness from the material."""
    unused: tuple[Notice, ...] = ()
    notices: tuple[Notice, ...] = ()
    """On the method and the liquid, for when friction is solved."""

    @property
    def coefficient_field(self) -> Quantity:
        return pipe_fields.COEFFICIENTS[self.method.coefficient]

    @property
    def is_hazen_williams(self) -> bool:
        return self.method is HAZEN_WILLIAMS

    @property
    def is_darcy(self) -> bool:
        return self.method.id == DARCY_WEISBACH.id

    def pressure(self, head: float | None) -> float | None:
        return head * self.liquid.density * GRAVITY if head is not None and self.liquid.density else None

    def by(self, method: Method) -> "Setting":
        return replace(self, method=method, law=method.law(self.form, self.liquid))

    def in_pipe(self, pipe: Inputs) -> "Setting":
        """A pipe may have its friction factor in place of a roughness."""
        return (
            self.by(GIVEN_FACTOR)
            if self.is_darcy and (pipe_fields.FRICTION_FACTOR.name in pipe or hose_factor(pipe))
            else self
        )


def implies_darcy(inputs: Inputs, pipes: Sequence[Inputs]) -> bool:
    """A blank method follows the liquid, and the coefficients of `pipes`, which are the case itself or its parts."""
    has_darcy_coefficient = not any(pipe_fields.C.name in pipe for pipe in pipes) and any(
        _has_factor(pipe) or pipe_fields.ROUGHNESS.name in pipe for pipe in pipes
    )
    return pipe_fields.METHOD.name not in inputs and (has_darcy_coefficient or _liquid_id(inputs) != "water")


def _has_factor(pipe: Inputs) -> bool:
    return pipe_fields.FRICTION_FACTOR.name in pipe or hose_factor(pipe) is not None


def _liquid_id(inputs: Inputs) -> str:
    is_unlisted = pipe_fields.LIQUID.name not in inputs and not is_blank(
        inputs.typed.get(pipe_fields.LIQUID.name)
    )
    return _UNLISTED if is_unlisted else inputs.text(pipe_fields.LIQUID)


def _method_notices(inputs: Inputs, pipes: Sequence[Inputs]) -> Iterator[Notice]:
    """Where every roughness has a material beside it, either method could have been meant."""
    rough = [pipe for pipe in pipes if pipe_fields.ROUGHNESS.name in pipe]
    if not rough or any(pipe_fields.MATERIAL.name not in pipe for pipe in rough):
        return
    if implies_darcy(inputs, pipes) and _liquid_id(inputs) == "water" and not any(map(_has_factor, pipes)):
        message = _(
            "Darcy-Weisbach is used, because a roughness is typed and C is not. To take C from the "
            "material, and use the roughness only to compare the two equations, set the method to "
            "Hazen-Williams."
        )
        other = Remedy(_("Use Hazen-Williams"), (), {pipe_fields.METHOD.name: HAZEN_WILLIAMS.id})
        yield Notice("check-reading", message, (other,))


def read_setting(inputs: Inputs, pipes: Sequence[Inputs]) -> Setting:
    method, form = (
        DARCY_WEISBACH if implies_darcy(inputs, pipes) else METHODS[inputs.text(pipe_fields.METHOD)],
        FORMS[inputs.text(pipe_fields.FORM)],
    )
    liquid = read_liquid(inputs)
    if method is HAZEN_WILLIAMS and form.gives_pressure and liquid.density is None:
        raise InputError(
            pipe_fields.DENSITY.name,
            _(
                "This form of Hazen-Williams gives a pressure, and converting that to head needs the "
                "liquid's density. Give the density."
            ),
        )
    setting = Setting(
        method,
        form,
        liquid,
        method.law(form, liquid),
        inputs.display(liquid.density),
        inputs.given(),
        inputs.text(pipe_fields.FORM),
        inputs.value(pipe_fields.TOLERANCE) or 0,
        inputs.value(pipe_fields.REFERENCE_VELOCITY)
        if pipe_fields.REFERENCE_VELOCITY.name in inputs
        else None,
        inputs.text(pipe_fields.ROUGHNESS_FROM) == "material",
    )
    notices = (*_method_notices(inputs, pipes), *_liquid_notices(setting))
    return replace(setting, unused=tuple(_unused(inputs, setting)), notices=notices)


def _unused(inputs: Inputs, setting: Setting) -> list[Notice]:
    unused = (
        {pipe_fields.TEMPERATURE.name: _("The viscosity is given.")}
        if pipe_fields.VISCOSITY.name in inputs and not _is_derated(inputs)
        else {}
    )
    if pipe_fields.VISCOSITY.name in inputs and pipe_fields.DENSITY.name in inputs:
        unused[pipe_fields.LIQUID.name] = _("The viscosity and density are given.")
    if setting.liquid.id not in ("propylene-glycol", "ethylene-glycol"):
        unused |= {
            field.name: _("It applies only to a glycol.")
            for field in (pipe_fields.CONCENTRATION, pipe_fields.CONCENTRATION_BY)
        }
    if not setting.is_hazen_williams:
        unused |= {
            field.name: _("It applies only to Hazen-Williams.") for field in pipe_fields.HAZEN_WILLIAMS_FIELDS
        }
    elif pipe_fields.ROUGHNESS.name in inputs:
        unused |= {
            field.name: _("The comparison with Darcy-Weisbach uses the typed roughness.")
            for field in (pipe_fields.REFERENCE_VELOCITY, pipe_fields.ROUGHNESS_FROM)
        }
    elif setting.uses_handbook:
        unused[pipe_fields.REFERENCE_VELOCITY.name] = _(
            "The comparison with Darcy-Weisbach uses the material's handbook roughness, not one "
            "derived from C."
        )
    return inputs.unused(unused)


def _is_derated(inputs: Inputs) -> bool:
    """Whether a typed temperature bears on the rating of any pipe."""
    if pipe_fields.TEMPERATURE.name not in inputs:
        return False
    untyped = (part for part in (inputs, *inputs.nested) if pipe_fields.RATING.name not in part)
    return any(series and is_rated(series) for series in map(read_series, untyped))


def _liquid_notices(setting: Setting) -> Iterator[Notice]:
    temperature, display = setting.liquid.temperature, setting.display
    if pipe_fields.DENSITY.name in setting.given and setting.liquid.is_water:
        yield Notice(
            "not-water", _("A density is given but water's viscosity is used. Give the viscosity too.")
        )
    elif not (setting.liquid.is_water or setting.is_darcy):
        yield Notice(
            "not-water",
            _("{method} is for water only. Use Darcy-Weisbach for this liquid.", method=setting.method.name),
        )
    coldest, warmest = USUAL_TEMPERATURES
    if setting.is_hazen_williams and temperature is not None and not coldest <= temperature <= warmest:
        low, high = (pipe_fields.TEMPERATURE.text(end, display, 2) for end in USUAL_TEMPERATURES)
        yield Notice(
            "temperature",
            _(
                "Hazen-Williams is for water at {low} to {high}. Prefer Darcy-Weisbach here.",
                low=low,
                high=high,
            ),
        )


def read_liquid(inputs: Inputs) -> Liquid:
    density, id = inputs.value(pipe_fields.DENSITY), _liquid_id(inputs)
    if id == _UNLISTED:
        return Liquid(inputs.value(pipe_fields.VISCOSITY, density) or 0, density, id=id)
    temperature = inputs.value(pipe_fields.TEMPERATURE) or 0.0
    if id == "water":
        with inputs.blaming(pipe_fields.TEMPERATURE.name):
            replace(
                pipe_fields.WATER_TEMPERATURE,
                range_hint=_("Check the temperature's unit (°C or °F), or choose another liquid."),
            ).check_range(temperature)
    usual = water(temperature) if id == "water" else _named_liquid(inputs, id, temperature)
    known = density or (None if id == "water" else usual.density)
    if viscosity := inputs.value(pipe_fields.VISCOSITY, known):
        return Liquid(viscosity, known, name=usual.name, id=id)
    return usual if density is None else replace(usual, density=density)


def _named_liquid(inputs: Inputs, id: str, celsius: float) -> Liquid:
    from headloss.physics.named_liquids import NAMED_LIQUIDS, STRONGEST

    liquid, display, share = NAMED_LIQUIDS[id], inputs.display(None), 0.0
    name = liquid.name
    if liquid.neat_density:
        typed, by = inputs.value(pipe_fields.CONCENTRATION), inputs.text(pipe_fields.CONCENTRATION_BY)
        if typed is None:
            raise InputError(
                pipe_fields.CONCENTRATION.name, _("A glycol needs its concentration, such as 30 %.")
            )
        share = liquid.mass_fraction(typed) if by == "volume" else typed
        if share > STRONGEST:
            raise InputError(
                pipe_fields.CONCENTRATION.name,
                _(
                    "Glycol properties are available up to 60 % by mass. For a stronger mixture, "
                    "give a viscosity and density."
                ),
            )
        shown = pipe_fields.CONCENTRATION.text(typed, display)
        if by == "volume":
            name = _("{liquid} ({share} by volume)", liquid=name, share=shown)
        else:
            name = _("{liquid} ({share} by mass)", liquid=name, share=shown)
    if celsius < (freezing := liquid.freezing_point(share)):
        reason = _(
            "This liquid freezes at {temperature}.",
            temperature=pipe_fields.TEMPERATURE.text(freezing, display, 3),
        )
        advice = (
            _("Raise the temperature or the concentration.")
            if liquid.neat_density
            else _("Raise the temperature.")
        )
        raise InputError(pipe_fields.TEMPERATURE.name, joined([reason, advice]))
    if celsius > liquid.hottest:
        limit = pipe_fields.TEMPERATURE.text(liquid.hottest, display)
        raise InputError(
            pipe_fields.TEMPERATURE.name,
            _(
                "This liquid's properties are available only up to {limit}. Give a viscosity and "
                "density instead.",
                limit=limit,
            ),
        )
    return replace(liquid.at(celsius, share), name=name, id=id)
