"""What Darcy-Weisbach changes in a system. An average can hide one bad branch, so nodes have the last word."""

from collections.abc import Iterator

from headloss.cases.report import Figure, Verdict, figure
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.telling.verdict import (
    consequence,
    error_figures,
    error_in_brief,
    error_sentences,
    tone_of,
    use_darcy,
)
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.pipeline.telling.report import basis_of_many, unknown_figure
from headloss.kinds.system.reading.case import SystemCase
from headloss.kinds.system.solving.solution import SystemCheck
from headloss.kinds.system.solving.solver import Solved
from headloss.language import _
from headloss.quantities.display import Display


def system_verdict(case: SystemCase, solved: Solved, check: SystemCheck) -> Verdict | None:
    if check.error is None:
        return None
    setting, darcy, display = case.setting, check.solved, case.setting.display
    tone, figures = (
        tone_of(check.error, setting.tolerance, check.band),
        error_figures(check.error, check.band, display),
    )
    meaning, findings = _("By Darcy-Weisbach the system has no solution."), [check.message]
    if darcy:
        findings = list(_failures(solved, darcy, display))
        grades = [grade for grade in solved.balance.grades if grade is not None]
        fall = max(grades, default=0) - min(grades, default=0)
        answer, theirs, worse_by = _what_matters(case, solved, darcy)
        if findings or worse_by > setting.tolerance * fall > 0:
            tone = "unsafe"
        elif 0 <= _least_spare(case, darcy) < fall * ((1 + check.error) / (1 + check.band[0]) - 1):
            tone, findings = (
                "uncertain",
                [_("A rougher wall, within that range, could use up what is spare.")],
            )
        figures.append(theirs)
        meaning = consequence(tone, setting.tolerance, answer, display)
    sentence, span = error_sentences(check.error, check.band, display)
    pipes = [(each.pipe.spec, check.checks[each.pipe.spec.place]) for each in case.links if each.pipe]
    return Verdict(
        tone if darcy else "unsafe",
        error_in_brief(check.error, display),
        sentence,
        [_("The pipes' losses are compared at Hazen-Williams' flows, each weighted by its flow.")],
        basis=basis_of_many(list(check.checks.values()), setting),
        figures=figures,
        span=span,
        consequence=meaning,
        findings=findings,
        action=use_darcy(setting, pipes),
    )


def _what_matters(case: SystemCase, ours: Solved, darcy: Solved) -> tuple[str, Figure, float]:
    """Its value by Darcy-Weisbach, as a sentence and as a figure, and the head by which that is worse."""
    display = case.setting.display
    if case.sought and darcy.value is not None:
        theirs = unknown_figure(
            "comparison.darcy_unknown", _("Needed by Darcy"), darcy.value, case.sought.field, display
        )
        answer = (
            _("By Darcy-Weisbach the pump head needed is {value}.", value=theirs.text)
            if case.sought.field is pipeline_fields.HEAD
            else _("By Darcy-Weisbach the pressure needed is {value}.", value=theirs.text)
        )
        return answer, theirs, darcy.value - (ours.value or 0)
    lost = {
        at: head - (darcy.head(at) or 0)
        for at, node in enumerate(case.nodes)
        if (node.draw > 0 or node.emitter or node.least is not None)
        and node.head is None
        and (head := ours.head(at)) is not None
    }
    if lost:
        at = max(lost, key=lost.__getitem__ if max(lost.values()) > 0 else lambda at: -(ours.head(at) or 0))
        id, key = case.nodes[at].id, f"nodes.{at}.darcy_pressure"
        theirs = unknown_figure(
            key, _("Pressure at {id} by Darcy", id=id), darcy.head(at) or 0, pipeline_fields.PRESSURE, display
        )
        answer = _("By Darcy-Weisbach the pressure at {id} is {value}.", id=id, value=theirs.text)
        return answer, theirs, lost[at]
    changes = [abs(one - other) for one, other in zip(ours.balance.flows, darcy.balance.flows, strict=True)]
    at = changes.index(max(changes))
    ends, flow = case.links[at].ends, darcy.balance.flows[at]
    theirs = figure(
        f"links.{at}.darcy_flow", _("Flow in {link} by Darcy", link=ends), flow, display, pipe_fields.FLOW
    )
    return _("By Darcy-Weisbach the flow in {link} is {value}.", link=ends, value=theirs.text), theirs, 0


def _failures(ours: Solved, darcy: Solved, display: Display) -> Iterator[str]:
    """What fails only by Darcy-Weisbach."""
    for at, margin in darcy.margins().items():
        if margin < 0 <= ours.margins()[at]:
            yield _(
                "That uses up the margin: the supply falls short by {pressure}.",
                pressure=pipeline_fields.PRESSURE.text(-margin, display, 3),
            )
    known_short, known_low = set(ours.short()), set(ours.under_vacuum())
    if short := [at for at in darcy.short() if at not in known_short]:
        yield _("It takes {names} under the minimum.", names=darcy.names(short))
    if low := [at for at in darcy.under_vacuum() if at not in known_low]:
        yield _("It takes {names} below atmospheric pressure.", names=darcy.names(low))


def _least_spare(case: SystemCase, darcy: Solved) -> float:
    """Negative if there is nothing to use up."""
    return min([*darcy.margins().values(), *(() if case.sought else darcy.spare().values())], default=-1)
