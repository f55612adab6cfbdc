"""What Darcy-Weisbach changes in a system: the figure that matters most."""

from headloss.cases.report import Verdict, figure
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.assessment import Assessment
from headloss.kinds.piping.fields import PRESSURE
from headloss.kinds.piping.report import unknown_figure
from headloss.kinds.piping.state import State
from headloss.kinds.piping.verdict import Answer, formula_verdict, share_of_fall
from headloss.kinds.system.reading.case import Unknown
from headloss.language import _


def system_verdict(assessment: Assessment, unknown: Unknown | None) -> Verdict | None:
    state, comparison, answer = assessment.state, assessment.comparison, None
    if comparison and (darcy := comparison.darcy):
        answer = _needed(state, darcy, unknown) or _worst_pressure(state, darcy)
        answer = answer or _most_changed_flow(state, darcy)
    compared = _(
        "The pipes' losses are compared at the flows calculated by Hazen-Williams. Each pipe's loss "
        "is weighted by its flow."
    )
    return formula_verdict(assessment, answer, compared)


def _needed(ours: State, darcy: State, unknown: Unknown | None) -> Answer | None:
    if unknown is None or darcy.value is None:
        return None
    display = ours.model.setting.display
    needed = _("Pump head needed") if unknown.is_pump_head else _("Pressure needed")
    label = _("{label} by Darcy-Weisbach", label=needed)
    theirs = unknown_figure("comparison.darcy_unknown", label, darcy.value, unknown.field, display)
    if unknown.is_pump_head:
        sentence = _("By Darcy-Weisbach the pump head needed is {value}.", value=theirs.text)
    else:
        sentence = _("By Darcy-Weisbach the pressure needed is {value}.", value=theirs.text)
    return Answer(sentence, theirs, share_of_fall(darcy.value - (ours.value or 0), ours))


def _worst_pressure(ours: State, darcy: State) -> Answer | None:
    """Of the nodes that use water: the one that loses most, or if none loses, the lowest."""
    heads = {}
    for at, (node, head) in enumerate(zip(ours.model.nodes, ours.heads, strict=True)):
        uses_water = node.uses_water or node.minimum_pressure is not None
        if uses_water and node.fixed_pressure is None and head is not None:
            heads[at] = head
    if not heads:
        return None
    lost = {at: head - (darcy.heads[at] or 0) for at, head in heads.items()}
    at = max(lost, key=lost.__getitem__)
    if lost[at] <= 0:
        at = min(heads, key=heads.__getitem__)
    id, display = ours.model.nodes[at].id, ours.model.setting.display
    label = _("Pressure at {id} by Darcy-Weisbach", id=id)
    theirs = unknown_figure(f"nodes.{at}.darcy_pressure", label, darcy.heads[at] or 0, PRESSURE, display)
    sentence = _("By Darcy-Weisbach the pressure at {id} is {value}.", id=id, value=theirs.text)
    return Answer(sentence, theirs, share_of_fall(lost[at], ours))


def _most_changed_flow(ours: State, darcy: State) -> Answer:
    changes = [abs(one - other) for one, other in zip(ours.flows, darcy.flows, strict=True)]
    at = changes.index(max(changes))
    ends, display = ours.model.ends(at), ours.model.setting.display
    label = _("Flow in {link} by Darcy-Weisbach", link=ends)
    theirs = figure(f"links.{at}.darcy_flow", label, darcy.flows[at], display, pipe_fields.FLOW)
    return Answer(_("By Darcy-Weisbach the flow in {link} is {value}.", link=ends, value=theirs.text), theirs)
