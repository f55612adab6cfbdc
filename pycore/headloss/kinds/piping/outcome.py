"""Whether the design works, as a report leads with it."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from headloss.cases.report import Outcome
from headloss.cases.result import Diagnosis, Notice
from headloss.kinds.piping.assessment import Assessment
from headloss.kinds.piping.element import Passed
from headloss.kinds.piping.findings import failure_notices, limits_passed, unchecked_sentences, vacuum_passed
from headloss.language import _, joined


@dataclass(frozen=True)
class Judgement:
    """What an assessment comes to, in words. It holds no state, so a case can keep one for each of its loads."""

    passes: bool
    darcy_passes: bool | None = None
    unchecked: list[str] = field(default_factory=list)
    darcy_failures: list[str] = field(default_factory=list)
    limits: dict[Hashable, Passed] = field(default_factory=dict)
    vacuum: Passed | None = None
    """These three are only for a design that passes."""


def judge(assessment: Assessment) -> Judgement:
    checks = assessment.checks
    unchecked = list(unchecked_sentences(checks, assessment.names))
    if not assessment.passes:
        return Judgement(False, assessment.darcy_passes, unchecked)
    if assessment.darcy_passes is False:
        return Judgement(True, False, unchecked, darcy_failures(assessment))
    return Judgement(
        True, assessment.darcy_passes, unchecked, [], limits_passed(checks), vacuum_passed(checks)
    )


def unsolved_outcome(diagnosis: Diagnosis) -> Outcome | None:
    """A case that is only incomplete has none."""
    if diagnosis.status != "no-solution":
        return None
    # It may only have head to spare, so this does not say that the design fails.
    # Translators: it must fit a phone's bar.
    brief = _("No solution")
    return Outcome("no", brief, _("The case has no solution as it is typed."))


def outcome_of(judgement: Judgement, warnings: list[Notice]) -> Outcome:
    unchecked = joined(judgement.unchecked)
    if not judgement.passes:
        findings = [_("By Darcy-Weisbach it would pass.")] if judgement.darcy_passes else []
        # Translators: of a design, against its checks. It must fit a phone's bar.
        brief = _("Fails")
        return Outcome("no", brief, _("The design fails."), findings, unchecked)
    if judgement.darcy_passes is False:
        sentence = _("The design passes by Hazen-Williams, but fails by Darcy-Weisbach.")
        # Translators: of a design. It must fit a phone's bar.
        brief = _("Fails by Darcy-Weisbach")
        return Outcome("hazen-williams-only", brief, sentence, judgement.darcy_failures, unchecked)

    limits = [each.sentence for each in judgement.limits.values()]
    vacuum = [judgement.vacuum.sentence] if judgement.vacuum else []
    if any(notice.role == "doubt" for notice in warnings):
        # Translators: of a design. It must fit a phone's bar.
        brief = _("In doubt")
        sentence = _("No check fails, but the design is still in doubt.")
        return Outcome("yes", brief, sentence, limits + vacuum, unchecked, is_in_doubt=True)
    if limits:
        # Translators: of a design, against its checks. It must fit a phone's bar.
        brief = _("Passes")
        return Outcome("yes", brief, _("The design passes these checks."), limits + vacuum, unchecked)
    # Translators: it must fit a phone's bar.
    brief = _("No limit set")
    if vacuum:
        return Outcome(
            "yes",
            brief,
            _("Nothing fails, but no pressure, velocity or friction slope limit is set."),
            vacuum,
            unchecked,
        )
    return Outcome("yes", brief, _("There is nothing to check."), [], unchecked, is_in_doubt=True)


def darcy_failures(assessment: Assessment) -> list[str]:
    """Each says that it is by Darcy-Weisbach, since its figures are not those of the tables."""
    darcy = assessment.darcy_checks
    if darcy:
        notices = [*failure_notices(darcy, assessment.names), *darcy.link_notices]
        notices += assessment.own_failures(darcy.state)
        failures = [notice.message for notice in notices if notice.role == "failure"]
    else:
        failures = [assessment.comparison.message] if assessment.comparison else []
    return [_("By Darcy-Weisbach — {failure}", failure=each) for each in failures]
