"""Solving a `convert` case, and its working."""

from dataclasses import dataclass, replace
from math import floor

from headloss.cases.fields import Field
from headloss.cases.inputs import Inputs
from headloss.cases.result import Notice, Remedy, Status, Step
from headloss.cases.worksheet import Worksheet
from headloss.kinds.convert.result import ConvertResult
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.coefficient import check_roughness
from headloss.kinds.pipe.telling.notices import unusual_c
from headloss.kinds.pipe.telling.working import COLEBROOK, roughness_formula
from headloss.language import _
from headloss.physics import liou
from headloss.physics.comparison import (
    REFERENCE_VELOCITY,
    REFERENCE_WATER,
    Reference,
    c_from_roughness,
    roughness_from_c,
)
from headloss.physics.darcy import TURBULENT_START, colebrook
from headloss.physics.hazen_williams import FORMS, Form
from headloss.physics.liquid import water
from headloss.quantities.display import Display

ROUGHNESS = replace(
    pipe_fields.ROUGHNESS, help=_("The absolute roughness ε, for Darcy-Weisbach. Enter either this or C.")
)
VELOCITY = replace(
    pipe_fields.VELOCITY,
    help=_("The velocity at which C and the roughness give the same loss."),
    default=REFERENCE_VELOCITY,
    allows_zero=False,
)
TEMPERATURE = replace(
    pipe_fields.WATER_TEMPERATURE,
    default=REFERENCE_WATER.temperature,
    range_hint=_("Check the temperature's unit (°C or °F)."),
)
CONVERT_FIELDS: tuple[Field, ...] = (
    pipe_fields.C,
    ROUGHNESS,
    pipe_fields.DIAMETER,
    VELOCITY,
    TEMPERATURE,
    pipe_fields.FORM,
)


@dataclass(frozen=True, slots=True)
class Conversion:
    inputs: Inputs
    display: Display
    form: Form
    outcome: ConvertResult
    remedies: tuple[Remedy, ...] = ()

    def result(self) -> ConvertResult:
        return self.outcome


def solve_conversion(inputs: Inputs) -> Conversion:
    c, roughness, diameter = (
        inputs.value(field) for field in (pipe_fields.C, ROUGHNESS, pipe_fields.DIAMETER)
    )
    velocity, temperature = inputs.value(VELOCITY), inputs.value(TEMPERATURE)
    assert velocity is not None
    assert temperature is not None
    at, form = Reference(velocity, water(temperature)), FORMS[inputs.text(pipe_fields.FORM)]
    display = inputs.display(at.liquid.density)
    given = ConvertResult(
        status="ok",
        message="",
        warnings=inputs.notices(),
        c=c,
        roughness=roughness,
        diameter=diameter,
        velocity=velocity,
        temperature=temperature,
    )

    def unsolved(status: Status, message: str, *remedies: Remedy) -> Conversion:
        return Conversion(inputs, display, form, replace(given, status=status, message=message), remedies)

    if c is not None and roughness is not None:
        ways = (
            Remedy(_("Solve for C"), (pipe_fields.C.name,)),
            Remedy(_("Solve for roughness"), (ROUGHNESS.name,)),
        )
        return unsolved(
            "too-much", _("C and roughness are both given. Clear the one that you want to find."), *ways
        )
    if diameter is None or (c is None and roughness is None):
        is_empty = diameter is None and c is None and roughness is None
        return unsolved(
            "empty" if is_empty else "need-more", _("Give the inside diameter, and either C or roughness.")
        )
    if at.reynolds(diameter) < TURBULENT_START:
        return unsolved(
            "no-solution",
            _("C can be converted to or from roughness only in turbulent flow. Use a higher velocity."),
        )
    return Conversion(inputs, display, form, _convert(given, form, at, diameter, display))


def _convert(
    given: ConvertResult, form: Form, at: Reference, diameter: float, display: Display
) -> ConvertResult:
    c, roughness, warnings = given.c, given.roughness, list(given.warnings)
    condition = (at.reynolds(diameter), diameter, at.liquid.viscosity)
    highest = c_from_roughness(form, 0, diameter, at)
    if c is not None:
        roughness = max(0.0, roughness_from_c(form, c, diameter, at))
        found = replace(
            given, liou_roughness=max(0.0, diameter * liou.relative_roughness_by_equation_9(c, *condition))
        )
        if c > highest * (1 + 1e-12):
            limit = display.number(floor(10 * highest) / 10)
            message = _(
                "This C is higher than that of a perfectly smooth pipe, so the roughness is taken as "
                "zero. The highest possible C here is {limit}.",
                limit=limit,
            )
            warnings.append(Notice("smoother-than-smooth", message))
    else:
        assert roughness is not None
        check_roughness(roughness, diameter)
        c = c_from_roughness(form, roughness, diameter, at)
        found = replace(given, liou_c=liou.c_by_equation_9(roughness / diameter, *condition))
    return replace(
        found,
        message=_("Solved for C.") if given.c is None else _("Solved for roughness."),
        warnings=[*warnings, *unusual_c(c, display)],
        c=c,
        roughness=roughness,
        relative_roughness=roughness / diameter,
        highest_c=highest,
        reynolds=at.reynolds(diameter),
        friction_factor=colebrook(at.reynolds(diameter), roughness / diameter),
    )


def conversion_working(conversion: Conversion) -> list[Step]:
    r = conversion.outcome
    if not (r.c and r.diameter and r.velocity and r.reynolds and r.friction_factor):
        return []
    liquid = water(r.temperature)
    law = conversion.form.law(liquid.density)
    sheet = Worksheet(conversion.display, "si")
    known = (
        ("D", r.diameter, pipe_fields.DIAMETER),
        ("V", r.velocity, VELOCITY),
        ("ν", liquid.viscosity, pipe_fields.VISCOSITY),
    )
    for symbol, value, field in known:
        sheet.let(symbol, value, field)
        sheet.given(field.label, symbol)
    sheet.let("C", r.c)
    sheet.let("ε", r.roughness or 0, ROUGHNESS)
    sheet.let("Re", r.reynolds)
    sheet.let("f", r.friction_factor)
    sheet.let("S", law.slope(r.velocity, r.diameter, r.c), pipe_fields.SLOPE)
    sheet.step(_("Reynolds number"), "Re", "{V} × {D} / {ν}")
    k, n, m = (f"{value:.6g}" for value in (law.k, law.n, law.m))
    restated = _("Hazen-Williams, form “{form}”, restated in V (m/s) and D (m).", form=conversion.form.name)
    if r.liou_c is not None:
        sheet.step(
            _("Friction factor"),
            "f",
            COLEBROOK,
            note=_("Colebrook-White has f on both sides. Substituting this value gives the same value back."),
        )
        sheet.step(_("Friction slope"), "S", "{f} × {V}^2 / (2 × {g} × {D})")
        sheet.step(_("Coefficient"), "C", f"{{V}} × ({k} / ({{S}} × {{D}}^{m}))^(1/{n})", note=restated)
        return sheet.steps
    sheet.step(_("Friction slope"), "S", f"{k} × ({{V}} / {{C}})^{n} / {{D}}^{m}", note=restated)
    if r.roughness:
        sheet.step(_("Friction factor"), "f", "2 × {g} × {D} × {S} / {V}^2")
        sheet.step(_("Roughness"), "ε", roughness_formula("f", "Re"), note=_("Colebrook-White, rearranged."))
    else:
        sheet.given(
            _("Roughness"),
            "ε",
            note=_("Taken as zero, since even a perfectly smooth pipe loses more than this C gives."),
        )
    return sheet.steps
