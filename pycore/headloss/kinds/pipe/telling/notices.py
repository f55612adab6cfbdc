"""The warnings on a solved pipe: short, in an engineer's words, and with what to do."""

from collections.abc import Iterator
from math import floor, inf

from headloss.cases.result import Notice, Remedy
from headloss.catalog.fittings import fitting_types
from headloss.catalog.pipes.series import Size
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.fittings import Fittings
from headloss.kinds.pipe.reading.pipe import PipeSpec
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.solving.check import Check
from headloss.kinds.pipe.solving.friction import Friction, Motion
from headloss.kinds.pipe.solving.solution import PipeSolution
from headloss.kinds.pipe.telling.basis import reference_text
from headloss.kinds.pipe.telling.ends import end_notices
from headloss.kinds.pipe.telling.rating import rating_notices
from headloss.language import _, joined
from headloss.physics import hazen_williams as limits
from headloss.physics.darcy import LAMINAR_LIMIT, MOODY_ROUGHEST, TURBULENT_START, colebrook
from headloss.physics.methods import DARCY_WEISBACH
from headloss.physics.minor_losses import velocity_head
from headloss.quantities.display import Display
from headloss.quantities.friction_factors import DARCY_PER_FANNING

_SMOOTH_CR = 1.0
_NOTABLE = 0.1
# A factor read off the Moody diagram, or rounded, may be a little under the smooth pipe's line.
_UNDER_SMOOTH = 0.9


def pipe_notices(solution: PipeSolution) -> list[Notice]:
    case, _diagnosis, motion, friction, check = solution
    if not (motion and friction):
        return [*rating_notices(solution), *case.notices]
    setting = case.pipe.setting
    found = [*rating_notices(solution), *case.notices]
    found += [*running_notices(case.pipe, motion, friction, check), *setting.notices]
    return [*found, *end_notices(case.ends, friction.head_loss, setting)] if case.ends else found


def running_notices(
    pipe: PipeSpec, motion: Motion, friction: Friction, check: Check | None
) -> Iterator[Notice]:
    """Of any one pipe, once its flow is known."""
    yield from _flow_notices(pipe.setting, motion)
    yield from _coefficient_notices(
        pipe.setting, motion, friction.coefficient, None if pipe.coefficient.is_ours else check
    )
    if pipe.setting.coefficient_field is pipe_fields.FRICTION_FACTOR and pipe.coefficient.source == "typed":
        yield from _factor_notices(pipe, motion, friction.coefficient)
    if pipe.fittings:
        yield from fittings_notices(
            pipe.fittings, friction.charted_size, motion.velocity, motion.conduit.diameter, friction.head_loss
        )


def _flow_notices(setting: Setting, motion: Motion) -> Iterator[Notice]:
    display, velocity = setting.display, motion.velocity
    if setting.is_hazen_williams and motion.conduit.diameter < limits.SMALL_PIPE:
        limit = pipe_fields.DIAMETER.text(limits.SMALL_PIPE, display, 2)
        yield Notice(
            "small-pipe",
            _("Hazen-Williams is meant for pipes over {limit}. Prefer Darcy-Weisbach here.", limit=limit),
        )
    if velocity > limits.HIGH_VELOCITY:
        limit = pipe_fields.VELOCITY.text(limits.HIGH_VELOCITY, display, 2)
        if setting.is_hazen_williams:
            reason = _("Velocity is over {limit}, beyond Hazen-Williams' range.", limit=limit)
        else:
            reason = _("Velocity is over {limit}.", limit=limit)
        yield Notice("high-velocity", joined([reason, _("Check for surge, or use a larger pipe.")]))
    elif 0 < velocity < limits.LOW_VELOCITY and setting.liquid.temperature is not None:
        limit = pipe_fields.VELOCITY.text(limits.LOW_VELOCITY, display, 2)
        yield Notice(
            "low-velocity",
            _("Velocity is under {limit}. Sediment may settle; consider a smaller pipe.", limit=limit),
        )

    reynolds = velocity * motion.conduit.diameter / setting.liquid.viscosity
    if reynolds >= TURBULENT_START:
        return
    shown, advice = display.number(reynolds, 3), ""
    if setting.method is not DARCY_WEISBACH:
        advice = _("{method} does not apply; use Darcy-Weisbach.", method=setting.method.name)
    if reynolds and setting.coefficient_field is pipe_fields.FRICTION_FACTOR:
        message = _(
            "The flow is not turbulent (Re {reynolds}). Check that the friction factor allows for that.",
            reynolds=shown,
        )
        yield Notice("laminar" if reynolds <= LAMINAR_LIMIT else "transitional", message)
    elif 0 < reynolds <= LAMINAR_LIMIT:
        regime = _(
            "The flow is laminar (Re {reynolds}), so friction does not depend on roughness.", reynolds=shown
        )
        shape = _("In a section that is not round, f = 64/Re is only approximate.")
        yield Notice("laminar", joined([regime, advice, "" if motion.conduit.is_round else shape]))
    elif reynolds > LAMINAR_LIMIT:
        regime = _("The flow is between laminar and turbulent (Re {reynolds}).", reynolds=shown)
        advice = advice or _("The friction factor is interpolated, so treat the answer as approximate.")
        yield Notice("transitional", joined([regime, advice]))


def _coefficient_notices(
    setting: Setting, motion: Motion, coefficient: float, check: Check | None
) -> Iterator[Notice]:
    display = setting.display
    if setting.coefficient_field is pipe_fields.C:
        yield from unusual_c(coefficient, display)
    elif setting.coefficient_field is pipe_fields.CR and round(coefficient, 9) > _SMOOTH_CR:
        yield Notice(
            "smoother-than-smooth",
            _("Cr is above 1, the value for a perfectly smooth pipe. Check the inputs."),
        )
    elif (
        setting.coefficient_field is pipe_fields.ROUGHNESS
        and coefficient > MOODY_ROUGHEST * motion.conduit.diameter
    ):
        yield Notice(
            "very-rough",
            _(
                "Roughness is over {percent} of the bore, beyond the Moody diagram. Check its unit.",
                percent="5 %",
            ),
        )
    if check and check.reference and check.highest_c:
        yield Notice(
            "smoother-than-smooth",
            _(
                "C = {c} is higher than that of a perfectly smooth pipe of this size. The highest "
                "possible C at {conditions} is {highest_c}; consider using that.",
                c=display.number(coefficient),
                conditions=reference_text(check.reference, setting),
                highest_c=display.number(floor(10 * check.highest_c) / 10),
            ),
        )


def _factor_notices(pipe: PipeSpec, motion: Motion, factor: float) -> Iterator[Notice]:
    """A factor that no pipe could have is most often Fanning's."""
    display = pipe.setting.display
    reynolds = motion.velocity * motion.conduit.diameter / pipe.setting.liquid.viscosity
    if reynolds < TURBULENT_START or factor >= _UNDER_SMOOTH * (smooth := colebrook(reynolds, 0)):
        return
    message = _(
        "A friction factor of {factor} is below that of a perfectly smooth pipe at this flow, {smooth}. "
        "This field takes Darcy's factor, which is four times Fanning's.",
        factor=display.number(factor),
        smooth=display.number(smooth, 3),
    )
    as_fanning = {pipe.place + pipe_fields.FRICTION_FACTOR.name: f"{display.exact(factor)} Fanning"}
    may_be_fanning = DARCY_PER_FANNING * factor >= _UNDER_SMOOTH * smooth
    remedies = (Remedy(_("Read it as Fanning's factor"), (), as_fanning),) if may_be_fanning else ()
    yield Notice("smoother-than-smooth", message, remedies)


def unusual_c(c: float, display: Display) -> Iterator[Notice]:
    lowest, highest = limits.USUAL_C
    if not lowest <= round(c, 9) <= highest:
        message = _(
            "C = {c} is outside the usual {lowest} to {highest}. Check the inputs and units.",
            c=display.number(c),
            lowest=f"{lowest:g}",
            highest=f"{highest:g}",
        )
        yield Notice("unusual-c", message)


def fittings_notices(
    fittings: Fittings, size: Size | None, velocity: float, bore: float, loss: float | None
) -> Iterator[Notice]:
    by_crane = [
        item.count * (crane.crane_k(bore) - item.one.k)
        for item in fittings.items
        if item.type and (crane := fitting_types().get(f"crane-{item.type.id}"))
    ]
    if loss and abs(change := sum(by_crane) * velocity_head(velocity) / loss) > _NOTABLE:
        percent = f"{round(100 * abs(change))} %"
        if change > 0:
            message = _(
                "With Crane's size-dependent K values in place of these fixed ones, the pipe's head "
                "loss would be {percent} higher.",
                percent=percent,
            )
        else:
            message = _(
                "With Crane's size-dependent K values in place of these fixed ones, the pipe's head "
                "loss would be {percent} lower.",
                percent=percent,
            )
        yield Notice(
            "crane-differs",
            joined([message, _("To use Crane's values, choose “Crane, by size” as each fitting's source.")]),
        )
    if any((item.larger or inf) <= bore for item in fittings.items):
        message = _(
            "A reducer or enlargement is not counted, because its “Larger bore” is no larger than "
            "this pipe's bore. List it among the fittings of the smaller pipe."
        )
        yield Notice("unused-input", message)
    if size and size != fittings.own_size():
        message = _(
            "NFPA 13's equivalent lengths are taken for {size} Schedule 40, the nearest size in its "
            "chart. To set the size, pick an inch-sized pipe from the catalogue.",
            size=size.label,
        )
        yield Notice("nearest-size", message)
