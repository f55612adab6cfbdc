"""What is said of the bores and ratings that a price list's pipes are given."""

from collections.abc import Iterator, Sequence

from headloss.cases.result import Notice
from headloss.catalog.stock import NamedBore
from headloss.errors import first_few, quoted
from headloss.language import _
from headloss.tables.reading.offered_pipes import SAME_BORE, Offered
from headloss.tables.reading.offered_ratings import listed_rating

_MOST_NAMED = 6


def notes_on_ratings(pipes: Sequence[tuple[int, Offered]], mark: str) -> Iterator[Notice]:
    """Each pipe comes with the index of its row."""
    read = [(at, pipe) for at, pipe in pipes if pipe.bore]
    named = [(at, pipe) for at, pipe in read if isinstance(pipe.bore, NamedBore)]
    bores = [(at, pipe) for at, pipe in read if not isinstance(pipe.bore, NamedBore)]
    if rows := _rows([(at, pipe) for at, pipe in named if _differs(pipe)]):
        message = _(
            "The price list's bore differs slightly from the catalogue's, and the catalogue's is "
            "used: {rows}. A {bore_percent} difference in bore changes the loss by about "
            "{loss_percent}.",
            rows=rows,
            bore_percent="1 %",
            loss_percent="5 %",
        )
        yield Notice("check-reading", message)
    if rows := _rows([(at, pipe.other) for at, pipe in bores if pipe.other]):
        message = _(
            "The price list's bore is very different from the catalogue's bore for the same pipe: "
            "{rows}. The price list's bore is used, with the catalogue's pressure rating if there is "
            "one. Check the bore and the rating.",
            rows=rows,
        )
        yield Notice("check-reading", message)
    if rows := _rows([(at, pipe) for at, pipe in named if pipe.is_renamed]):
        message = _(
            "The bore is taken from the catalogue pipe with the same pressure rating: {rows}.", rows=rows
        )
        yield Notice("check-reading", message)
    # Beside rated pipes, one with no rating would be chosen for any pressure.
    has_ratings = any(pipe.rating or listed_rating(pipe.bore, mark) for _at, pipe in read)
    if rows := _rows(
        [(at, pipe) for at, pipe in bores if not pipe.rating and (pipe.has_class or has_ratings)]
    ):
        message = _(
            "These pipes have no clear pressure rating, so their rating will not be checked: {rows}. "
            "Enter each rating with its unit, as in 10 bar.",
            rows=rows,
        )
        yield Notice("check-reading", message)


def _differs(pipe: Offered) -> bool:
    other = pipe.other.bore if pipe.other else None
    return bool(pipe.bore and other and abs(other.value / pipe.bore.value - 1) > SAME_BORE)


def _rows(pipes: Sequence[tuple[int, Offered]]) -> str:
    rows = [_("row {number} ({text})", number=str(at + 1), text=quoted(pipe.name.text)) for at, pipe in pipes]
    return first_few(rows, _MOST_NAMED) if rows else ""
