"""The decimal mark, decided once from the whole table. Only the likes of 1,500 and 1.500 depend on it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from headloss.cases.fields import Quantity
from headloss.errors import UnreadableError, quoted
from headloss.language import _, joined
from headloss.quantities.numerals import marks_shown, normalise, reads_two_ways
from headloss.spreadsheets.sheet import Cell
from headloss.tables.reading.cells import quantity_text
from headloss.tables.reading.layout import Column

_MOST_TRIED = 2000

Values = tuple[Column, Collection[Cell]]
"""A column and its distinct cells."""


@dataclass(frozen=True, slots=True)
class DecimalMark:
    mark: str | None
    """None leaves a case to its own rule: 1,500 is 1500, with a warning."""
    note: str = ""
    question: str = ""


def marks_in(values: Sequence[Values]) -> dict[str, str]:
    """Each mark that one of a table's numbers can only have for its decimals, with that number."""
    shown = _marks_shown([cells for column, cells in values if isinstance(column.field, Quantity)])
    # A column that is not read may hold numbers such as pipe 1.2, unless its heading ends in a unit.
    return shown or _marks_shown([cells for column, cells in values if column.ends_in_unit])


def decide_mark(
    values: Sequence[Values], shown: Mapping[str, str], separator: str | None, usual: str
) -> DecimalMark:
    read = [(column, column.field, cells) for column, cells in values if isinstance(column.field, Quantity)]
    if len(shown) == 1:
        return DecimalMark(*shown)

    doubtful = [
        (column, field, text)
        for column, field, cells in read
        for text in cells
        if isinstance(text, str) and reads_two_ways(_in_plain_figures(text))
    ]
    if not doubtful:
        return DecimalMark("," if separator == ";" else "." if separator in (",", None) else usual)
    if not shown and separator == ",":
        return DecimalMark("." if any("." in text for _column, _field, text in doubtful) else None)

    possible = [(_marks_in_range(*each), each) for each in doubtful[:_MOST_TRIED]]
    forced = {marks: each for marks, each in reversed(possible) if len(marks) == 1}
    still_open = [each for marks, each in possible if len(marks) == 2] + doubtful[_MOST_TRIED:]
    if len(forced) == 1 and not (shown and still_open):
        ((mark, (column, _field, text)),) = forced.items()
        reason = _(
            "With the other decimal mark, {text} in {column} would be out of range.",
            text=quoted(text),
            column=quoted(column.label),
        )
        return DecimalMark(mark, note=joined([_taken(mark), reason]))

    column, _field, text = (still_open or doubtful)[0]
    doubt = _(
        "In {column}, {text} could contain either a decimal mark or a thousands separator.",
        text=quoted(text),
        column=quoted(column.label),
    )
    cause = _("Nothing else in the table shows which.")
    if shown:
        cause = _(
            "The table has both {first} and {second}.", first=quoted(shown["."]), second=quoted(shown[","])
        )
    return DecimalMark(None, question=joined([doubt, cause, _("Is the decimal mark a point or a comma?")]))


def mark_from_beside(shown: Mapping[str, str]) -> DecimalMark | None:
    """For a table whose own numbers leave it open, from those of the table that goes with it."""
    if len(shown) != 1:
        return None
    ((mark, number),) = shown.items()
    return DecimalMark(
        mark,
        note=joined([_taken(mark), _("The other table uses that mark, as in {text}.", text=quoted(number))]),
    )


def _taken(mark: str) -> str:
    if mark == ".":
        return _("The decimal mark is taken to be a point.")
    return _("The decimal mark is taken to be a comma.")


def _in_plain_figures(text: str) -> str:
    return text if text.isascii() else normalise(text)


def _marks_shown(columns: Sequence[Collection[Cell]]) -> dict[str, str]:
    return marks_shown(
        _in_plain_figures(cell) for cells in columns for cell in cells if isinstance(cell, str)
    )


def _marks_in_range(column: Column, field: Quantity, text: str) -> str:
    def is_in_range(mark: str) -> bool:
        try:
            field.read(quantity_text(text, field, column.unit, mark), mark)
        except UnreadableError:
            return False
        return True

    return "".join(filter(is_in_range, ".,"))
