"""What Darcy-Weisbach changes in a pipeline: the value of its unknown."""

from headloss.cases.report import Verdict
from headloss.kinds.pipeline.reading.unknown import Unknown
from headloss.kinds.pipeline.solving.state import LineState
from headloss.kinds.piping.assessment import Assessment
from headloss.kinds.piping.comparison import Comparison
from headloss.kinds.piping.report import unknown_figure
from headloss.kinds.piping.verdict import Answer, formula_verdict, share_of_fall
from headloss.language import _


def line_verdict(
    state: LineState, comparison: Comparison[LineState] | None, assessment: Assessment
) -> Verdict | None:
    answer = None
    if comparison and (darcy := comparison.darcy):
        unknown, display = darcy.unknown, state.model.setting.display
        label = _("{label} by Darcy-Weisbach", label=unknown.label)
        theirs = unknown_figure("comparison.darcy_unknown", label, darcy.value, unknown.field, display)
        answer = Answer(_by_darcy(unknown, theirs.text), theirs, _worse_by(state, darcy))
    return formula_verdict(
        assessment, answer, _("Both losses are calculated at the flows found by Hazen-Williams.")
    )


def _worse_by(ours: LineState, darcy: LineState) -> float:
    """A C has no like by Darcy-Weisbach."""
    name, change = ours.unknown.name, darcy.value - ours.value
    if name in ("inlet.pressure", "inlet.elevation", "head"):
        return share_of_fall(change, ours)
    if name in ("outlet.pressure", "elevation"):
        return share_of_fall(-change, ours)
    if name == "diameter":
        return change / ours.value
    if name in ("flow", "length") and ours.value:
        return -change / ours.value
    return 0.0


def _by_darcy(unknown: Unknown, value: str) -> str:
    return {
        "flow": _("By Darcy-Weisbach the flow is {value}.", value=value),
        "diameter": _("By Darcy-Weisbach the bore is {value}.", value=value),
        "length": _("By Darcy-Weisbach the length is {value}.", value=value),
    }.get(unknown.name) or _("By Darcy-Weisbach, “{label}” is {value}.", label=unknown.label, value=value)
