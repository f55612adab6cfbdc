"""What Darcy-Weisbach changes in a pipeline. The error in its total loss sets the tone."""

from headloss.cases.report import Tone, Verdict
from headloss.kinds.pipe.telling.verdict import new_pipe_sentence
from headloss.kinds.pipeline.reading.unknown import Unknown
from headloss.kinds.pipeline.solving.state import LineState
from headloss.kinds.piping.comparison import Comparison
from headloss.kinds.piping.report import unknown_figure
from headloss.kinds.piping.verdict import Judgement, tone_of_error, verdict_on
from headloss.language import _, joined


def line_verdict(state: LineState, comparison: Comparison[LineState] | None) -> Verdict | None:
    if comparison is None or comparison.error is None:
        return None
    setting, darcy = state.model.setting, comparison.darcy
    compared, when_new = _("The losses are compared at Hazen-Williams' flows."), _when_new(state, comparison)
    if darcy:
        unknown = darcy.unknown
        label = _("{label} by Darcy", label=unknown.label)
        theirs = unknown_figure(
            "comparison.darcy_unknown", label, darcy.value, unknown.field, setting.display
        )
        answer = _by_darcy(unknown, theirs.text)
        judgement = Judgement(tone_of_error(comparison, setting), answer, theirs, [compared, when_new])
    else:
        tone: Tone = "unsafe" if comparison.error < 0 else "conservative"
        answer = _("By Darcy-Weisbach the line has no solution.")
        judgement = Judgement(tone, answer, None, [compared, comparison.message, when_new])
    return verdict_on(state.model, comparison, judgement)


def _when_new(state: LineState, comparison: Comparison[LineState]) -> str:
    """Of the first pipe that would differ much if it were new."""
    model = state.model
    for at, pipe in model.pipework.items():
        velocity = state.flows[at] / pipe.conduit.area
        if velocity and (said := new_pipe_sentence(comparison.checks[at], velocity, model.setting.display)):
            return joined([model.links[at].name, said], ". ")
    return ""


def _by_darcy(unknown: Unknown, value: str) -> str:
    return {
        "flow": _("By Darcy-Weisbach the flow is {value}.", value=value),
        "diameter": _("By Darcy-Weisbach the bore is {value}.", value=value),
        "length": _("By Darcy-Weisbach the length is {value}.", value=value),
    }.get(unknown.name) or _("By Darcy-Weisbach, “{label}” is {value}.", label=unknown.label, value=value)
