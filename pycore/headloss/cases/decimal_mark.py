"""The decimal mark of a case that sets none, by the rules that a table has."""

from collections.abc import Sequence
from typing import NamedTuple

from headloss.cases.fields import Quantity
from headloss.errors import Candidate, UnreadableError, quoted
from headloss.language import _
from headloss.quantities.numerals import has_round_thousands, marks_shown, reads_two_ways, spelt_out
from headloss.quantities.parsing import Amount


class SettledMark(NamedTuple):
    mark: str | None = None
    """With none, 1,500 is 1500 and 1.500 is 1.5."""
    reason: str = ""
    """For the warning on each number that depends on it."""
    is_open: bool = False
    """Whether nothing in the case shows either mark."""

    def doubt(
        self, field: Quantity, typed: str, amount: Amount
    ) -> tuple[str, str, tuple[Candidate, ...]] | None:
        """If the other mark would make another number of it: the warning's code and reason, and that number."""
        if not (amount.assumed_thousands or ((self.reason or self.is_open) and reads_two_ways(typed))):
            return None
        fits_both = len(marks_in_range(field, typed)) > 1
        if self.reason and reads_two_ways(typed) and (self.mark or fits_both):
            is_thousands = amount.assumed_thousands or (self.mark and "." in typed)
            code, reason = "read-as-thousands" if is_thousands else "check-reading", self.reason
        elif amount.assumed_thousands:
            code = "read-as-thousands"
            reason = _("If its comma is a decimal mark, set the decimal mark to a comma.")
        elif self.is_open and fits_both and has_round_thousands(typed):
            code = "check-reading"
            reason = _("If its point marks thousands, set the decimal mark to a comma.")
        else:
            return None
        other = spelt_out(typed, "." if self.mark else ",")
        offer = Candidate(_("Read it as {text}", text=other), other)
        return code, reason, (offer,) if fits_both and other != typed else ()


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
            "The case has numbers written both ways: {with_point} and {with_comma}. Set the decimal mark.",
            with_point=quoted(shown["."]),
            with_comma=quoted(shown[","]),
        )
        return SettledMark(None, both)
    if "," in shown:
        return SettledMark(",", _("{text} shows that the decimal mark is a comma.", text=quoted(shown[","])))
    return SettledMark(is_open=not shown)


def marks_in_range(field: Quantity, text: str) -> str:
    def is_in_range(mark: str) -> bool:
        try:
            field.read(text, mark)
        except UnreadableError:
            return False
        return True

    return "".join(filter(is_in_range, ".,"))
