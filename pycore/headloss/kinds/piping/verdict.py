"""How far Hazen-Williams is off over a whole model, and what that changes."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from headloss.cases.report import Figure, Tone, Verdict
from headloss.errors import listed
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.solving.check import Check
from headloss.kinds.pipe.telling.basis import band_basis, roughness_basis
from headloss.kinds.pipe.telling.verdict import (
    consequence,
    error_figures,
    error_in_brief,
    error_sentences,
    tone_of,
    use_darcy,
)
from headloss.kinds.piping import checks
from headloss.kinds.piping.comparison import Comparison
from headloss.kinds.piping.fields import PRESSURE
from headloss.kinds.piping.model import Model
from headloss.kinds.piping.state import State
from headloss.language import _, joined


class Judgement(NamedTuple):
    """What a kind makes of the comparison."""

    tone: Tone
    answer: str
    """A sentence that gives the answer by Darcy-Weisbach, or says that there is none."""
    figure: Figure | None
    """That answer."""
    details: Sequence[str]
    findings: Sequence[str] = ()


def tone_of_error(comparison: Comparison[State], setting: Setting) -> Tone:
    return tone_of(comparison.error or 0, setting.tolerance, comparison.band)


def verdict_on(model: Model, comparison: Comparison[State], judgement: Judgement) -> Verdict:
    """For a comparison that has an error."""
    setting, display = model.setting, model.setting.display
    error, band = comparison.error or 0.0, comparison.band
    figures, meaning = error_figures(error, band, display), judgement.answer
    if judgement.figure:
        figures.append(judgement.figure)
        meaning = consequence(judgement.tone, setting.tolerance, judgement.answer, display)
    sentence, span = error_sentences(error, band, display)
    pipes = [(pipe.spec, comparison.checks[at]) for at, pipe in model.pipework.items()]
    return Verdict(
        judgement.tone,
        error_in_brief(error, display),
        sentence,
        list(judgement.details),
        basis=_basis(list(comparison.checks.values()), setting),
        figures=figures,
        span=span,
        consequence=meaning,
        findings=list(judgement.findings),
        action=use_darcy(setting, pipes),
    )


def new_failures(ours: State, darcy: State) -> Iterator[str]:
    """What fails only by Darcy-Weisbach."""
    model, our_margins = ours.model, checks.supply_margins(ours)
    for at, margin in checks.supply_margins(darcy).items():
        if margin < 0 <= our_margins[at]:
            yield _(
                "That uses up the margin: the supply falls short by {pressure}.",
                pressure=PRESSURE.text(-margin, model.setting.display, 3),
            )
    already_short = set(checks.below_minimum(ours))
    if short := [at for at in checks.below_minimum(darcy) if at not in already_short]:
        yield _("It takes {names} under the minimum.", names=model.names(short))
    already_low = set(checks.below_atmospheric(ours))
    if low := [at for at in checks.below_atmospheric(darcy) if at not in already_low]:
        yield _("It takes {names} below atmospheric pressure.", names=model.names(low))


def _basis(pipes: list[Check], setting: Setting) -> str:
    """Which roughness each pipe was given."""
    roughnesses = [each.pipe.roughness for each in pipes]
    low, high = min(roughnesses), max(roughnesses)
    if low == high and len({(each.source, each.pipe.c) for each in pipes}) == 1:
        return roughness_basis(pipes[0], setting)
    origins = {
        "given": _("as typed"),
        "material": _("from the handbook"),
        "from-c": _("from its C"),
        "smooth-limit": _("zero where its C is too high"),
    }
    how = listed(list(dict.fromkeys(origins[each.source] for each in pipes)))
    lowest, highest = (pipe_fields.ROUGHNESS.text(end, setting.display, 3) for end in (low, high))
    span = lowest if lowest == highest else _("{low} to {high}", low=lowest, high=highest)
    # Translators: {origins} is a list of such as "as typed" and "from the handbook".
    used = _(
        "Darcy-Weisbach uses each pipe's own roughness ({origins}): {roughness}.", origins=how, roughness=span
    )
    return joined([used, band_basis(pipes, setting)])
