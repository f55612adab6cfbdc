"""What Darcy-Weisbach changes in a system. An average can hide one bad branch, so nodes have the last word."""

from typing import NamedTuple

from headloss.cases.report import Figure, Verdict, figure
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping import checks
from headloss.kinds.piping.comparison import Comparison
from headloss.kinds.piping.fields import PRESSURE
from headloss.kinds.piping.report import unknown_figure
from headloss.kinds.piping.state import State
from headloss.kinds.piping.verdict import Judgement, new_failures, tone_of_error, verdict_on
from headloss.kinds.system.reading.case import Unknown
from headloss.language import _


class _Answer(NamedTuple):
    """The figure that matters most, by Darcy-Weisbach."""

    sentence: str
    figure: Figure
    worse_by: float
    """As a head."""


def system_verdict(
    state: State, comparison: Comparison[State] | None, unknown: Unknown | None
) -> Verdict | None:
    if comparison is None or comparison.error is None:
        return None
    setting, darcy = state.model.setting, comparison.darcy
    details = [_("The pipes' losses are compared at Hazen-Williams' flows, each weighted by its flow.")]
    if not darcy:
        sentence = _("By Darcy-Weisbach the system has no solution.")
        return verdict_on(
            state.model, comparison, Judgement("unsafe", sentence, None, details, [comparison.message])
        )

    answer = (
        _needed(state, darcy, unknown) or _worst_pressure(state, darcy) or _most_changed_flow(state, darcy)
    )
    grades = [grade for grade in state.grades if grade is not None]
    fall = max(grades, default=0) - min(grades, default=0)
    # What the roughest credible pipes would add to that fall.
    added_by_roughness = fall * ((1 + comparison.error) / (1 + comparison.band[0]) - 1)
    findings = list(new_failures(state, darcy))
    tone = tone_of_error(comparison, setting)
    if findings or answer.worse_by > setting.tolerance * fall > 0:
        tone = "unsafe"
    elif 0 <= _smallest_margin(darcy, unknown) < added_by_roughness:
        tone = "uncertain"
        findings = [_("A rougher wall, within that range, could use up what is spare.")]
    return verdict_on(
        state.model, comparison, Judgement(tone, answer.sentence, answer.figure, details, findings)
    )


def _needed(ours: State, darcy: State, unknown: Unknown | None) -> _Answer | None:
    if unknown is None or darcy.value is None:
        return None
    display = ours.model.setting.display
    theirs = unknown_figure(
        "comparison.darcy_unknown", _("Needed by Darcy"), darcy.value, unknown.field, display
    )
    if unknown.is_pump_head:
        sentence = _("By Darcy-Weisbach the pump head needed is {value}.", value=theirs.text)
    else:
        sentence = _("By Darcy-Weisbach the pressure needed is {value}.", value=theirs.text)
    return _Answer(sentence, theirs, darcy.value - (ours.value or 0))


def _worst_pressure(ours: State, darcy: State) -> _Answer | None:
    """Of the nodes that use water: the one that loses most, or if none loses, the lowest."""
    heads = {}
    for at, (node, head) in enumerate(zip(ours.model.nodes, ours.heads, strict=True)):
        uses_water = node.demand > 0 or node.offtake or node.minimum_pressure is not None
        if uses_water and node.fixed_pressure is None and head is not None:
            heads[at] = head
    if not heads:
        return None
    lost = {at: head - (darcy.heads[at] or 0) for at, head in heads.items()}
    at = max(lost, key=lost.__getitem__)
    if lost[at] <= 0:
        at = min(heads, key=heads.__getitem__)
    id, display = ours.model.nodes[at].id, ours.model.setting.display
    label = _("Pressure at {id} by Darcy", id=id)
    theirs = unknown_figure(f"nodes.{at}.darcy_pressure", label, darcy.heads[at] or 0, PRESSURE, display)
    sentence = _("By Darcy-Weisbach the pressure at {id} is {value}.", id=id, value=theirs.text)
    return _Answer(sentence, theirs, lost[at])


def _most_changed_flow(ours: State, darcy: State) -> _Answer:
    changes = [abs(one - other) for one, other in zip(ours.flows, darcy.flows, strict=True)]
    at = changes.index(max(changes))
    ends, display = ours.model.ends(at), ours.model.setting.display
    label = _("Flow in {link} by Darcy", link=ends)
    theirs = figure(f"links.{at}.darcy_flow", label, darcy.flows[at], display, pipe_fields.FLOW)
    return _Answer(
        _("By Darcy-Weisbach the flow in {link} is {value}.", link=ends, value=theirs.text), theirs, 0
    )


def _smallest_margin(darcy: State, unknown: Unknown | None) -> float:
    """Negative if there is nothing to use up. A “?” leaves none over the minimums, so those don't count then."""
    margins = list(checks.supply_margins(darcy).values())
    if unknown is None:
        margins += checks.margins_in(darcy).values()
    return min(margins, default=-1)
