"""How many pipes came out which way, and that in sentences."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from heapq import heappush, heappushpop
from typing import Literal

from headloss.jobs.listing import count_text
from headloss.kinds.pipe.telling.verdict import tone_of
from headloss.language import joined, ngettext
from headloss.quantities.display import Display
from headloss.tables.solving.outcome import Outcome

Group = Literal["unsafe", "conservative", "uncertain", "agrees", "unchecked", "failed"]
_MOST_NAMED = 50


@dataclass(slots=True)
class Tally:
    tolerance: float
    counts: Counter[str] = field(default_factory=Counter)
    """Of each group that `group_of` names."""
    first_failures: list[Outcome] = field(default_factory=list)
    stated: Counter[str] = field(default_factory=Counter)
    """How many filled-in rows agree and disagree."""
    first_agreeing: list[int] = field(default_factory=list)
    _worst: list[tuple[float, int, Outcome]] = field(default_factory=list)
    partial: int = 0
    has_loss: bool = False

    def group_of(self, outcome: Outcome) -> Group:
        if outcome.status != "ok":
            return "failed"
        if outcome.error is None or outcome.agrees_by_construction:
            return "unchecked"
        return tone_of(outcome.error, self.tolerance, outcome.band)

    def watch(self, outcomes: Iterable[Outcome]) -> Iterator[Outcome]:
        for outcome in outcomes:
            self.counts[self.group_of(outcome)] += 1
            self.partial += outcome.status == "partial"
            self.has_loss |= outcome.head_loss is not None
            if outcome.status != "ok" and len(self.first_failures) < 10:
                self.first_failures.append(outcome)
            if outcome.stated:
                self._note_stated(outcome)
            yield outcome

    def _note_stated(self, outcome: Outcome) -> None:
        self.stated[outcome.stated] += 1
        if outcome.stated == "disagree":
            keep = heappush if len(self._worst) < _MOST_NAMED else heappushpop
            keep(self._worst, (abs(outcome.miss), -outcome.at, outcome))
        elif len(self.first_agreeing) < 10:
            self.first_agreeing.append(outcome.at)

    @property
    def disagreeing(self) -> list[Outcome]:
        """The worst, in order."""
        return [outcome for *_rank, outcome in sorted(self._worst, reverse=True)]

    @property
    def solved(self) -> int:
        return self.counts.total() - self.counts["failed"]

    @property
    def checked(self) -> int:
        return self.counts["agrees"] + self.counts["uncertain"] + self.beyond

    @property
    def beyond(self) -> int:
        return self.counts["unsafe"] + self.counts["conservative"]

    def verdict(self, display: Display) -> str:
        if not self.checked:
            return ""
        tolerance, total, doubtful = (
            display.percent(self.tolerance),
            count_text(self.checked),
            self.counts["uncertain"],
        )
        if doubtful and not self.beyond:
            return ngettext(
                "Hazen-Williams may be significantly in error in {number} of {total} pipe compared, "
                "depending on the actual roughness.",
                "Hazen-Williams may be significantly in error in {number} of {total} pipes compared, "
                "depending on the actual roughness.",
                self.checked,
                number=count_text(doubtful),
                total=total,
            )
        if not self.beyond:
            return ngettext(
                "Hazen-Williams is within {tolerance} of Darcy-Weisbach in the one pipe compared.",
                "Hazen-Williams is within {tolerance} of Darcy-Weisbach in all {total} pipes compared.",
                self.checked,
                tolerance=tolerance,
                total=total,
            )
        number, unsafe = count_text(self.beyond), self.counts["unsafe"]
        if unsafe:
            beyond = ngettext(
                "Hazen-Williams is more than {tolerance} from Darcy-Weisbach in {number} of {total} pipe "
                "compared, {unsafe} on the unsafe side.",
                "Hazen-Williams is more than {tolerance} from Darcy-Weisbach in {number} of {total} pipes "
                "compared, {unsafe} on the unsafe side.",
                self.checked,
                tolerance=tolerance,
                number=number,
                total=total,
                unsafe=count_text(unsafe),
            )
        else:
            beyond = ngettext(
                "Hazen-Williams is more than {tolerance} from Darcy-Weisbach in {number} of {total} pipe "
                "compared, none on the unsafe side.",
                "Hazen-Williams is more than {tolerance} from Darcy-Weisbach in {number} of {total} pipes "
                "compared, none on the unsafe side.",
                self.checked,
                tolerance=tolerance,
                number=number,
                total=total,
            )
        more = ngettext(
            "{number} more pipe may exceed the tolerance, depending on its actual roughness.",
            "{number} more pipes may exceed the tolerance, depending on their actual roughness.",
            doubtful,
            number=count_text(doubtful),
        )
        return joined([beyond, more if doubtful else ""])
