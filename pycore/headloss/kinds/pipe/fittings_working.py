"""The working of a pipe's fittings."""

from headloss.cases.result import Step
from headloss.cases.worksheet import Worksheet
from headloss.catalog.pipes import Size
from headloss.kinds.pipe import fields as f
from headloss.kinds.pipe.fittings import Fitting, Fittings
from headloss.kinds.pipe.solver import Friction, Motion
from headloss.physics.constants import FOOT
from headloss.physics.minor_losses import MinorLosses
from headloss.quantities.display import Display


def describe_fitting(item: Fitting, size: Size | None, display: Display) -> str:
    amount = f"K = {display.number(item.k)}"
    if item.type and item.type.feet and size:
        amount = f"{f.LENGTH.text(item.type.feet[size.number] * FOOT, display)} in {size.label}"
    elif item.length:
        amount = f.EQUIVALENT_LENGTH.text(item.length, display)
    name = f"{item.type.name}, " if item.type else ""
    return f"{display.number(item.count, 7)} × {name}{amount}"


def write_fittings(sheet: Worksheet, fittings: Fittings, motion: Motion, friction: Friction) -> None:
    """Ends with their loss as `hf`. V, D and S must be known."""
    for item in fittings.items:
        described = describe_fitting(item, friction.charted_size, sheet.display)
        sheet.steps.append(
            Step("Fittings", result=described, note=f"{item.type.source}." if item.type else "")
        )
    minor, terms = friction.minor, []
    if minor.k:
        sheet.let("ΣK", minor.k)
        terms.append("{ΣK} × {V}^2 / (2 × {g})")
    if minor.length:
        sheet.let("Le", minor.length, f.LENGTH)
        terms.append("{S} × {Le}")
    if minor.charted and motion.velocity:
        _write_charted(sheet, minor, motion, friction.slope)
        terms.append("{S} × {Ln}")
    sheet.let("hf", friction.fittings_loss(motion), f.HEAD_LOSS)
    sheet.step("Loss in fittings", "hf", " + ".join(terms) or "0")


def _write_charted(sheet: Worksheet, minor: MinorLosses, motion: Motion, slope: float) -> None:
    assert minor.charted
    c = minor.charted.c(motion.velocity, motion.conduit.diameter, slope)
    sheet.let("Cn", c)
    sheet.let("L40", minor.charted.length, f.LENGTH)
    sheet.let("D40", minor.charted.bore, f.DIAMETER)
    sheet.let("Ln", minor.charted.scaled(c, motion.conduit.diameter), f.LENGTH)
    sheet.step(
        "NFPA 13's lengths, scaled",
        "Ln",
        "{L40} × ({Cn} / 120)^1.85 × ({D} / {D40})^4.87",
        note="L40 is their sum in Schedule 40, whose bore is D40. Cn is the C of this pipe at this flow.",
    )
