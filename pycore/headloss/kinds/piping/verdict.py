"""How far Hazen-Williams is off over a whole model. An average can hide one bad branch, so its effects count too."""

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
    new_pipe_sentence,
    tone_of,
    use_darcy,
)
from headloss.kinds.piping import checks as rules
from headloss.kinds.piping.assessment import Assessment
from headloss.kinds.piping.comparison import Comparison
from headloss.kinds.piping.outcome import darcy_failures
from headloss.kinds.piping.state import State
from headloss.language import _, joined
from headloss.physics.hazen_williams import LOW_VELOCITY

_MINOR_SHARE = 0.1


class Answer(NamedTuple):
    """The figure that matters most, by Darcy-Weisbach."""

    sentence: str
    figure: Figure
    worse_by: float = 0.0
    """As a share. It is negative if Darcy-Weisbach's is the better for the design."""


def share_of_fall(head: float, state: State) -> float:
    """A change in pressure is measured against the whole fall in grade."""
    fall = _fall(state)
    return head / fall if fall else 0.0


def formula_verdict(assessment: Assessment, answer: Answer | None, compared: str) -> Verdict | None:
    """`answer` is None if Darcy-Weisbach has none. `compared` says how the kind sums its losses."""
    state, comparison = assessment.state, assessment.comparison
    if comparison is None or comparison.error is None:
        return None
    setting, display = state.model.setting, state.model.setting.display
    error, band = comparison.error, comparison.band
    figures = error_figures(error, band, display)
    tone: Tone
    if answer and comparison.darcy:
        figures.append(answer.figure)
        tone, meaning, findings = _effects(assessment, comparison, comparison.darcy, answer)
    else:
        tone = "conservative" if comparison.has_excess_head else "unsafe"
        meaning, findings = _("By Darcy-Weisbach there is no solution."), [comparison.message]
    sentence, span = error_sentences(error, band, display)
    pipes = [(pipe.spec, comparison.checks[at]) for at, pipe in state.model.pipework.items()]
    return Verdict(
        tone,
        error_in_brief(error, display),
        sentence,
        [compared, _when_new(state, comparison)],
        basis=_basis(list(comparison.checks.values()), setting),
        figures=figures,
        span=span,
        consequence=meaning,
        findings=findings,
        action=use_darcy(setting, pipes),
    )


def _effects(
    assessment: Assessment, comparison: Comparison[State], darcy: State, answer: Answer
) -> tuple[Tone, str, list[str]]:
    """The tone, a sentence on what the error does, and further findings."""
    state, setting = assessment.state, assessment.state.model.setting
    tolerance, said, findings = setting.tolerance, answer.sentence, []
    tone = tone_of(comparison.error or 0, tolerance, comparison.band)
    change, moved = _most_moved_flow(state, darcy)
    if _fails_more(assessment):
        tone = "unsafe"
        # Where only Darcy-Weisbach fails, the outcome has said how.
        findings = [] if assessment.passes else darcy_failures(assessment)
    elif answer.worse_by > tolerance:
        tone = "unsafe"
    elif _roughness_could_fail(assessment, comparison):
        tone = "uncertain"
        findings = [_("At the top of the roughness range, the extra loss could use up the pressure margin.")]

    if tone == "agrees" and abs(change) > tolerance:
        tone = "unsafe" if change < 0 else "conservative"
        said = moved
    elif abs(change) > tolerance:
        findings.append(moved)
    elif tone == "agrees" and answer.worse_by < -tolerance:
        tone = "conservative"
    return tone, consequence(tone, tolerance, said, setting.display), findings


def _fall(state: State) -> float:
    grades = [grade for grade in state.grades if grade is not None]
    return max(grades, default=0) - min(grades, default=0)


def _fails_more(assessment: Assessment) -> bool:
    ours, darcy = assessment.checks, assessment.darcy_checks
    if darcy is None or darcy.passes:
        return False
    return ours.passes or any(darcy.failing(rule) - ours.failing(rule) for rule in darcy.failures)


def _roughness_could_fail(assessment: Assessment, comparison: Comparison[State]) -> bool:
    """Whether the roughest credible pipes would use up a margin. One that “?” has set to zero does not count."""
    darcy = assessment.darcy_checks
    if darcy is None:
        return False
    margins = list(darcy.margins[rules.SUPPLY])
    if not darcy.state.is_set_by_minimums:
        margins += darcy.margins[rules.MINIMUM]
    added = _fall(assessment.state) * ((1 + (comparison.error or 0)) / (1 + comparison.band[0]) - 1)
    return 0 <= min((margin.amount for margin in margins), default=-1) < added


def _most_moved_flow(ours: State, darcy: State) -> tuple[float, str]:
    """The largest change in a link's flow as a share of it, and a sentence if that is over the tolerance.

    One that is lower comes before any that is higher.
    """
    model = ours.model
    tolerance, display = model.setting.tolerance, model.setting.display
    changes = [
        (theirs / flow - 1, at)
        for at, (flow, theirs) in enumerate(zip(ours.flows, darcy.flows, strict=True))
        if flow and abs(theirs / flow - 1) > tolerance
    ]
    if changes:
        through = _flows_through(ours)
        changes = [(change, at) for change, at in changes if not _is_nearly_idle(ours, at, through)]
    if not changes:
        return 0.0, ""
    change, at = min(changes) if min(changes)[0] < 0 else max(changes)
    sentence = _(
        "{part}: by Darcy-Weisbach the flow is {darcy_flow}, and not {flow}.",
        part=model.links[at].name,
        darcy_flow=pipe_fields.FLOW.text(darcy.flows[at], display, 3),
        flow=pipe_fields.FLOW.text(ours.flows[at], display, 3),
    )
    return change, sentence


def _flows_through(state: State) -> list[float]:
    """The largest flow in any link at each node."""
    through = [0.0] * len(state.model.nodes)
    for link, flow in zip(state.model.links, state.flows, strict=True):
        for node in (link.start, link.end):
            through[node] = max(through[node], abs(flow))
    return through


def _is_nearly_idle(state: State, at: int, through: list[float]) -> bool:
    """As the pipe that balances a loop is: slow, and minor at both ends. Its flow can double and mean nothing."""
    link, flow = state.model.links[at], abs(state.flows[at])
    is_slow = (link.element.velocity(flow) or 0.0) < LOW_VELOCITY
    return is_slow and flow < _MINOR_SHARE * min(through[link.start], through[link.end])


def _when_new(state: State, comparison: Comparison[State]) -> str:
    """Of the first pipe that would differ much if it were new."""
    model = state.model
    for at, pipe in model.pipework.items():
        velocity = abs(state.flows[at]) / pipe.conduit.area
        if velocity and (said := new_pipe_sentence(comparison.checks[at], velocity, model.setting.display)):
            return joined([model.links[at].name, said], ". ")
    return ""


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
        "smooth-limit": _("zero where its C implies a pipe smoother than is possible"),
    }
    how = listed(list(dict.fromkeys(origins[each.source] for each in pipes)))
    lowest, highest = (pipe_fields.ROUGHNESS.text(end, setting.display, 3) for end in (low, high))
    span = lowest if lowest == highest else _("{low} to {high}", low=lowest, high=highest)
    # Translators: {origins} is a list of such as "as typed" and "from the handbook".
    used = _(
        "Darcy-Weisbach uses each pipe's own roughness ({origins}): {roughness}.", origins=how, roughness=span
    )
    return joined([used, band_basis(pipes, setting)])
