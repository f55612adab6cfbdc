"""Saying a warning once, with the links that it is about."""

from collections.abc import Callable, Iterable, Iterator

from headloss.cases.result import Notice, remedies_of
from headloss.language import _, joined

OF_THE_INPUT = ("unused-input", "nearest-size", "check-reading", "wall-assumed", "no-rating")
"""These hold at any flow, and are said as one only where their words are the same."""


def grouped(notices: Iterable[tuple[int, Notice]], name: Callable[[list[int]], str]) -> Iterator[Notice]:
    """Each notice comes with its link's index. `name` says what to call some links."""
    groups: dict[str, dict[int, Notice]] = {}
    for link, notice in notices:
        key = notice.message if notice.code in OF_THE_INPUT else notice.code
        groups.setdefault(key, {})[link] = notice
    for by_link in groups.values():
        first, *others = by_link.values()
        message = first.message
        if any(other != first for other in others):
            message = _("For the first of these: {warning}", warning=message)
        message = joined([name(list(by_link)), message], ". ")
        yield Notice(first.code, message, remedies_of(by_link.values()), role=first.role)
