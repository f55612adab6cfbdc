"""How many pipes came out which way, and that in sentences."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal

from headloss.kinds.pipe.verdict import tone_of
from headloss.quantities.display import Display
from headloss.tables.outcome import Outcome

Group = Literal["unsafe", "conservative", "agrees", "unchecked", "failed"]


def count_text(count: int) -> str:
    return f"{count:_}".replace("_", " ") if count > 9999 else str(count)


def counted(count: int, noun: str) -> str:
    return f"{count_text(count)} {noun}{'s' * (count != 1)}"


@dataclass(slots=True)
class Tally:
    tolerance: float
    counts: Counter[str] = field(default_factory=Counter)
    """Of each group that `group_of` names."""
    first_failures: list[Outcome] = field(default_factory=list)

    def group_of(self, outcome: Outcome) -> Group:
        if outcome.has_failed:
            return "failed"
        if outcome.error is None or outcome.agrees_by_construction:
            return "unchecked"
        return tone_of(outcome.error, self.tolerance)

    def watch(self, outcomes: Iterable[Outcome]) -> Iterator[Outcome]:
        for outcome in outcomes:
            self.counts[self.group_of(outcome)] += 1
            if outcome.has_failed and len(self.first_failures) < 10:
                self.first_failures.append(outcome)
            yield outcome

    @property
    def checked(self) -> int:
        return self.counts["agrees"] + self.beyond

    @property
    def beyond(self) -> int:
        return self.counts["unsafe"] + self.counts["conservative"]

    @property
    def is_over_determined(self) -> bool:
        """As a model's export is, with its own velocities and losses."""
        return any(outcome.status in ("too-much", "dependent") for outcome in self.first_failures)

    def progress(self) -> str:
        total = self.counts.total()
        return f"Solved {count_text(total - self.counts['failed'])} of {counted(total, 'row')}."

    def verdict(self, display: Display) -> str:
        if not self.checked:
            return ""
        tolerance, pipes = display.percent(self.tolerance), counted(self.checked, "pipe")
        if not self.beyond:
            which = f"all {pipes}" if self.checked > 1 else "the one pipe"
            return f"Hazen-Williams is within {tolerance} of Darcy-Weisbach in {which} compared."
        unsafe = count_text(self.counts["unsafe"]) if self.counts["unsafe"] else "none"
        return (
            f"Hazen-Williams is more than {tolerance} from Darcy-Weisbach in {count_text(self.beyond)} of "
            f"{pipes} compared, {unsafe} on the unsafe side."
        )
