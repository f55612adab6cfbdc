"""A line of progress on a terminal, and nothing in a pipe or a log."""

import sys
from collections.abc import Iterable, Iterator
from time import monotonic

from headloss.jobs.work import T
from headloss.language import say

_FIRST_AFTER_S = 0.3
_EVERY_S = 0.1
_BAR = 24


class Progress:
    def __init__(self, *, is_wanted: bool) -> None:
        self.is_shown = is_wanted and sys.stderr.isatty()
        self.due, self.width = monotonic() + _FIRST_AFTER_S, 0

    def show(self, stage: str, share: float) -> None:
        if self.is_shown and monotonic() >= self.due:
            line = f"{say(stage):14} [{'#' * round(_BAR * share):{_BAR}}] {share:4.0%}".ljust(self.width)
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
            self.due, self.width = monotonic() + _EVERY_S, len(line)

    def clear(self) -> None:
        if self.width:
            print(f"\r{' ' * self.width}\r", end="", file=sys.stderr, flush=True)
            self.width = 0

    def count(self, stage: str, items: Iterable[T], total: int) -> Iterator[T]:
        for done, item in enumerate(items):
            self.show(stage, done / total)
            yield item
