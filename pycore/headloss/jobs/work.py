"""Work that yields as it goes."""

from collections.abc import Callable, Generator
from typing import TypeVar

from headloss.language import _, pgettext

T = TypeVar("T")
Work = Generator[tuple[str, float], None, T]
"""Long work. It yields its stage and the share done, so that its caller can show progress or stop."""
READING, CHECKING, SOLVING, WRITING = (
    pgettext("progress", "Reading"),
    _("Checking"),
    _("Solving"),
    _("Writing"),
)


def finish(work: Work[T], report: Callable[[str, float], None] = lambda *_progress: None) -> T:
    while True:
        try:
            report(*next(work))
        except StopIteration as end:
            outcome: T = end.value
            return outcome
