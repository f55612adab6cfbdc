"""The decimal mark of a case that sets none, by the rules that a table has."""

from collections.abc import Sequence
from typing import NamedTuple

from headloss.cases.fields import Quantity
from headloss.errors import UnreadableError, quoted
from headloss.language import _
from headloss.quantities.numerals import marks_shown, reads_two_ways


class SettledMark(NamedTuple):
    mark: str | None = None
    """With none, 1,500 is 1500 and 1.500 is 1.5."""
    reason: str = ""
    """For the warning on each number that depends on it."""


def settle_mark(texts: Sequence[tuple[Quantity, str]]) -> SettledMark:
    doubtful = [(field, text) for field, text in texts if reads_two_ways(text)]
    if not doubtful:
        return SettledMark()
    possible = [(marks_in_range(field, text), text) for field, text in doubtful]
    shown = {marks: text for marks, text in possible if len(marks) == 1} | marks_shown(
        text for _field, text in texts
    )
    if len(shown) == 2:
        both = _(
            "The case has both {with_point} and {with_comma}. Set its decimal mark.",
            with_point=quoted(shown["."]),
            with_comma=quoted(shown[","]),
        )
        return SettledMark(None, both)
    if "," in shown:
        return SettledMark(",", _("{text} shows that the decimal mark is a comma.", text=quoted(shown[","])))
    return SettledMark()


def marks_in_range(field: Quantity, text: str) -> str:
    def is_in_range(mark: str) -> bool:
        try:
            field.read(text, mark)
        except UnreadableError:
            return False
        return True

    return "".join(filter(is_in_range, ".,"))
