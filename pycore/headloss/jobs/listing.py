"""The rows that the page lists: filtered, sorted, and a page of them as text."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic

from headloss.jobs.work import T
from headloss.language import _

if TYPE_CHECKING:
    from headloss.jobs.replies import ListedColumn, ListedPage, ListedRow

_MOST_ROWS = 1000


def count_text(count: int) -> str:
    return f"{count:_}".replace("_", " ") if count > 9999 else str(count)


@dataclass
class Listing(Generic[T]):
    noun: str
    """The heading of the column of names."""
    are_pipes: bool
    items: Sequence[T]
    columns: list[ListedColumn]
    keys: Mapping[str, Callable[[T], Any]]
    """What each sorts by. The first is the usual order."""
    matches: Callable[[T, str, str], bool]
    """Whether an item is in a group, and holds a text."""
    row: Callable[[T], ListedRow]
    _chosen: tuple[object, list[T]] | None = None

    def page(
        self,
        start: int,
        count: int,
        group: str = "",
        search: str = "",
        sort: str = "",
        descending: bool = False,
    ) -> ListedPage:
        sort, search = sort if sort in self.keys else next(iter(self.keys)), search.strip().casefold()
        wish, key = (group, search, sort, descending), self.keys[sort]
        if not self._chosen or self._chosen[0] != wish:
            found = [each for each in self.items if self.matches(each, group, search)]
            known = sorted((each for each in found if key(each) is not None), key=key, reverse=descending)
            self._chosen = wish, known + [each for each in found if key(each) is None]
        chosen = self._chosen[1]
        shown = chosen[start : start + min(count, _MOST_ROWS)]
        span = _(
            "{first}–{last} of {total}",
            first=count_text(start + 1),
            last=count_text(start + len(shown)),
            total=count_text(len(chosen)),
        )
        if len(chosen) < len(self.items):
            # Translators: {span} is as in "1–50 of 200".
            span = _("{span}, filtered from {total}", span=span, total=count_text(len(self.items)))
        return {
            "noun": self.noun,
            "arePipes": self.are_pipes,
            "columns": self.columns,
            "rows": [self.row(each) for each in shown],
            "sort": sort,
            "total": len(chosen),
            "span": span if shown else _("No row matches."),
        }
