"""Solving a `fit` case."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from headloss.cases.inputs import Inputs
from headloss.cases.result import Notice, Status
from headloss.errors import listed
from headloss.kinds.fit.fields import HEAD_LOSS, LENGTH, READINGS, TEMPERATURE
from headloss.kinds.fit.result import FitResult
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.telling.notices import unusual_c
from headloss.language import _, ngettext
from headloss.physics import fitting
from headloss.physics.conduit import round_pipe
from headloss.physics.darcy import ROUGHEST, TURBULENT_START, DarcyWeisbach
from headloss.physics.hazen_williams import FORMS
from headloss.physics.liquid import water
from headloss.physics.power_law import PowerLaw
from headloss.quantities.display import Display

_POOR_SCATTER = 0.1


@dataclass(frozen=True, slots=True)
class Reading:
    number: int
    flow: float
    loss: float
    velocity: float
    is_turbulent: bool


@dataclass(frozen=True, slots=True)
class Fit:
    inputs: Inputs
    display: Display
    hazen_williams: PowerLaw
    darcy: DarcyWeisbach
    outcome: FitResult
    readings: Sequence[Reading] = ()

    def result(self) -> FitResult:
        return self.outcome

    def losses(self, velocity: float) -> tuple[float, float]:
        """By the fitted C, and by the fitted roughness."""
        r = self.outcome
        diameter, length = r.diameter or 0, r.length or 0
        return (
            length * self.hazen_williams.slope(velocity, diameter, r.c or 0),
            length * self.darcy.slope(velocity, diameter, r.roughness or 0),
        )


def solve_fit(inputs: Inputs) -> Fit:
    diameter, length, liquid = (
        inputs.value(pipe_fields.DIAMETER),
        inputs.value(LENGTH),
        water(inputs.value(TEMPERATURE)),
    )
    given = FitResult(
        status="ok",
        message=_("Fitted."),
        warnings=inputs.notices(),
        diameter=diameter,
        length=length,
        temperature=liquid.temperature,
    )
    law = FORMS[inputs.text(pipe_fields.FORM)].law(liquid.density)
    fit = Fit(inputs, inputs.display(liquid.density), law, DarcyWeisbach(liquid.viscosity), given)

    def unsolved(status: Status, message: str) -> Fit:
        return replace(fit, outcome=replace(given, status=status, message=message))

    parts = [(number, part) for number, part in enumerate(inputs.parts(READINGS), 1) if part.values]
    needs = {
        _("the inside diameter"): diameter,
        _("the length"): length,
        _("a reading of flow and loss"): parts,
    }
    if not (diameter and length and parts):
        missing = listed([name for name, value in needs.items() if not value], "and")
        return unsolved(
            "need-more" if any(needs.values()) else "empty", _("Still needed: {inputs}.", inputs=missing)
        )
    readings = []
    for number, part in parts:
        flow, loss = (part.value(field, liquid.density) for field in (pipe_fields.FLOW, HEAD_LOSS))
        if flow is None or loss is None:
            return unsolved(
                "need-more", _("Give both the flow and the loss of reading {number}.", number=str(number))
            )
        velocity = flow / round_pipe(diameter).area
        readings.append(
            Reading(number, flow, loss, velocity, velocity * diameter / liquid.viscosity >= TURBULENT_START)
        )
        if readings[-1].is_turbulent and not loss:
            raise part.error(
                HEAD_LOSS.name,
                _("The head loss must be above zero when there is flow. Check this reading, or remove it."),
            )
    measured = [(each.velocity, each.loss / length) for each in readings if each.is_turbulent]
    given = replace(given, left_out=[each.number for each in readings if not each.is_turbulent])
    if not measured:
        return unsolved(
            "no-solution",
            _(
                "The flow is not turbulent in any reading, so C and roughness cannot be fitted. "
                "Measure at higher flows."
            ),
        )
    c, roughness = (
        fitting.fit_c(law, diameter, measured),
        fitting.fit_roughness(fit.darcy, diameter, measured),
    )
    if roughness.coefficient > 0.999 * ROUGHEST * diameter:
        return unsolved(
            "no-solution",
            _(
                "No pipe is rough enough to lose this much head. Check the units and the bore, and "
                "look for a partly closed valve."
            ),
        )
    found = replace(
        given,
        c=c.coefficient,
        c_scatter=c.scatter,
        roughness=roughness.coefficient,
        roughness_scatter=roughness.scatter,
        exponent=fitting.exponent(measured),
    )
    if fitting.fits_better(c, roughness, len(measured)):
        found = replace(found, best="hazen-williams")
    elif fitting.fits_better(roughness, c, len(measured)):
        found = replace(found, best="darcy-weisbach")
    warnings = [*given.warnings, *_notices(found, fit.display)]
    return replace(fit, outcome=replace(found, warnings=warnings), readings=readings)


def _notices(found: FitResult, display: Display) -> Iterator[Notice]:
    if numbers := [str(number) for number in found.left_out]:
        yield Notice(
            "not-turbulent",
            ngettext(
                "Left out, as the flow is not turbulent: reading {numbers}.",
                "Left out, as the flow is not turbulent: readings {numbers}.",
                len(numbers),
                numbers=listed(numbers, "and"),
            ),
        )
    if found.roughness == 0:
        yield Notice(
            "smoother-than-smooth",
            _("These losses are lower than those of a perfectly smooth pipe. Check the bore and the gauges."),
        )
    if min(found.c_scatter or 0, found.roughness_scatter or 0) > _POOR_SCATTER:
        yield Notice(
            "poor-fit",
            _("Neither equation fits well. Look for a wrong reading, or gauges at different elevations."),
        )
    yield from unusual_c(found.c or 0, display)
