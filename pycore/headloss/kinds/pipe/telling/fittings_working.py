"""The working of a pipe's fittings."""

from dataclasses import replace

from headloss.cases.fields import Quantity, every_field
from headloss.cases.result import Step
from headloss.cases.worksheet import Worksheet
from headloss.catalog.pipes.series import Size
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.fittings import Fitting, Fittings
from headloss.kinds.pipe.solving.friction import Friction, Motion
from headloss.kinds.pipe.telling.basis import sentence
from headloss.language import _, joined
from headloss.physics.constants import FOOT
from headloss.physics.loss_coefficients import fully_rough_factor
from headloss.physics.minor_losses import MinorLosses, Run
from headloss.quantities.display import Display


def _describe(item: Fitting, size: Size | None, bore: float, shape: float, display: Display) -> str:
    kind, fields = (
        item.type,
        {each.name: each for each in every_field([pipe_fields.FITTINGS]) if isinstance(each, Quantity)},
    )
    typed = [
        _("{label}: {value}", label=field.label, value=field.echo(amount, display, 5))
        for name, amount in item.given.items()
        if (field := fields.get(name)) and field not in (pipe_fields.COUNT, pipe_fields.K)
    ]
    if kind and kind.feet and size:
        length = pipe_fields.LENGTH.text(kind.feet[size.number] * FOOT, display)
        typed = [_("{length} in {size} pipe", length=length, size=size.label)]
    elif kind and kind.n:
        factor = fully_rough_factor(bore)
        product = f"{display.number(kind.crane_k(bore) / factor)} × {display.number(factor)}"
        typed = [f"K = {product} = {display.number(kind.crane_k(bore))}"]
    elif not typed or item.one.resistance or item.one.sized_k:
        k = replace(item.one, resistance=item.one.resistance * shape**2).k_in(bore)
        typed.append(f"K = {display.number(k)}")
    return joined([display.number(item.count, 7), joined([kind.name if kind else "", *typed], " · ")], " × ")


def write_fittings(sheet: Worksheet, fittings: Fittings, motion: Motion, friction: Friction) -> None:
    """Ends with their loss as `hf`. V, D and S must be known."""
    minor, bore, terms = friction.minor, motion.conduit.diameter, []
    for item in fittings.items:
        described = _describe(item, friction.charted_size, bore, fittings.shape, sheet.display)
        note = (
            _("A rated loss varies with the square of the flow, so it is equivalent to this K.")
            if item.one.resistance
            else ""
        )
        sheet.steps.append(
            Step(_("Fittings"), result=described, note=sentence(item.type.source) if item.type else note)
        )
    if k := minor.k_in(bore):
        sheet.let("ΣK", k)
        terms.append("{ΣK} × {V}^2 / (2 × {g})")
    if length := Run(friction.length or 0, minor).added_length(0, bore, 0):
        sheet.let("Le", length, pipe_fields.LENGTH)
        terms.append("{S} × {Le}")
    if minor.fixed and motion.velocity:
        sheet.let("hd", minor.fixed, pipe_fields.HEAD_LOSS)
        terms.append("{hd}")
    if minor.charted and motion.velocity:
        _write_charted(sheet, minor, motion, friction.slope)
        terms.append("{S} × {Ln}")
    sheet.let("hf", friction.fittings_loss(motion), pipe_fields.HEAD_LOSS)
    sheet.step(_("Loss in fittings"), "hf", " + ".join(terms) or "0")


def _write_charted(sheet: Worksheet, minor: MinorLosses, motion: Motion, slope: float) -> None:
    assert minor.charted
    c = minor.charted.c(motion.velocity, motion.conduit.diameter, slope)
    sheet.let("Cn", c)
    sheet.let("L40", minor.charted.length, pipe_fields.LENGTH)
    sheet.let("D40", minor.charted.bore, pipe_fields.DIAMETER)
    sheet.let("Ln", minor.charted.scaled(c, motion.conduit.diameter), pipe_fields.LENGTH)
    sheet.step(
        _("NFPA 13 equivalent length, adjusted"),
        "Ln",
        "{L40} × ({Cn} / 120)^1.85 × ({D} / {D40})^4.87",
        note=_(
            "L40 is the sum of the fittings' equivalent lengths in Schedule 40 pipe, whose bore is "
            "D40. Cn is the C of this pipe at this flow."
        ),
    )
