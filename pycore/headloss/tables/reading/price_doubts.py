"""What could put a list's prices at the wrong scale: a multiplier, or a length that is missing or contradicted."""

from collections.abc import Mapping, Sequence
from math import isclose

from headloss.errors import UnreadableError, quoted
from headloss.kinds.system.fields import PRICE
from headloss.language import _, joined
from headloss.quantities.prices import parted
from headloss.spreadsheets.sheet import Row, as_text, cell_at
from headloss.tables.reading.cells import is_blank
from headloss.tables.reading.headings import plain
from headloss.tables.reading.layout import Column, Layout
from headloss.tables.reading.offered_pipes import Part, pipe_offered
from headloss.tables.reading.offered_prices import has_amount, length_bought
from headloss.tables.reading.offered_ratings import without_rating
from headloss.tables.reading.price_columns import CURRENCY, SOLD_BY
from headloss.tables.reading.price_grid import class_over, heading_of
from headloss.tables.reading.price_words import (
    PRICE_HEADING,
    has_multiplier,
    has_strange_money,
    length_in,
)
from headloss.tables.reading.system_rows import name_at


def refuse_multiplier(rows: Sequence[Row], offers: Sequence[int], layout: Layout, price: Column) -> None:
    """It may stand in the heading, in a title or a footnote, or in a row's currency or unit."""
    heading = heading_of(rows, layout, price)
    listed = set(offers)
    remarks = (as_text(cell) for at, row in enumerate(rows) if at not in listed for cell in _lone(row))
    texts = [each for each in remarks if PRICE_HEADING.fullmatch(plain(each[:200]))]
    for column in filter(None, map(layout.column_of, (CURRENCY, SOLD_BY))):
        cells = dict.fromkeys(name_at(rows[at], column) for at in offers)
        texts += [each for each in cells if column.field is CURRENCY or length_in(each)]
    scaled = [each for each in texts if has_multiplier(without_rating(each))]
    own = without_rating(heading.replace(class_over(rows, layout, price), ""))
    if has_multiplier(own) or has_strange_money(own):
        scaled.insert(0, heading)
    if scaled:
        raise UnreadableError(
            _(
                "{text} suggests that the prices are in thousands, cents or a similar multiple. "
                "Write the prices in full, with only a currency and a length as their unit.",
                text=quoted(scaled[0]),
            )
        )


def _lone(row: Row) -> Row:
    filled = tuple(cell for cell in row if not is_blank(cell))
    return () if filled[1:] else filled


def ask_for_length(
    rows: Sequence[Row], titles: Mapping[int, Sequence[Part]], layout: Layout, price: Column
) -> None:
    """`titles` are those over each offer."""
    priced = [at for at in titles if has_amount(cell_at(rows[at], price.index))]
    if price.question or not priced:
        return
    if not any(length_bought(rows[at], layout, ".").text for at in priced):
        doubt = _("The table does not say what length of pipe each price is for.")
        price.question = joined([doubt, _("Choose the price's unit, or add a column of lengths.")])
        return
    sold_by = layout.column_of(SOLD_BY)
    if price.is_chosen or not (price.unit and sold_by):
        return
    length = parted(price.unit)[1]
    for at in priced:
        unit = name_at(rows[at], sold_by)
        if unit and not _is_same(length, length_in(unit)) and _is_pipe(rows[at], layout, titles[at]):
            price.question = _(
                "The column's heading gives prices per {length}, but row {row} is sold by {text}. "
                "Choose the unit that all the prices are in, or remove the length from the heading.",
                length=length,
                row=str(at + 1),
                text=quoted(unit),
            )
            return


def _is_same(length: str, other: str) -> bool:
    try:
        return isclose(*(PRICE.read(f"1 /{each}", None).value for each in (length, other)))
    except UnreadableError:
        return False


def _is_pipe(row: Row, layout: Layout, titles: Sequence[Part]) -> bool:
    """Fittings are sold by the piece, under any heading."""
    try:
        pipe = pipe_offered(row, layout, titles, ".")
    except UnreadableError:
        return True
    return pipe.bore is not None or pipe.is_ambiguous
