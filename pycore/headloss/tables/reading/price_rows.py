"""Which rows of a price list offer something, and what must be asked about its columns."""

from collections.abc import Iterator, Mapping, Sequence

from headloss.cases.result import Notice
from headloss.catalog.pipes import SERIES_NAMES
from headloss.errors import UnreadableError, quoted
from headloss.kinds.system.fields import PRICE
from headloss.language import _, joined
from headloss.quantities.parsing import has_own_unit
from headloss.spreadsheets.sheet import Row, as_text, cell_at
from headloss.tables.reading.cells import is_blank, starts_as_number
from headloss.tables.reading.columns import ask_for_unit, take_usual_unit
from headloss.tables.reading.headings import unit_at_end
from headloss.tables.reading.layout import Choices, Column, Layout, fields_named
from headloss.tables.reading.offered_pipes import names_pipe, series_words, titles_over
from headloss.tables.reading.offered_prices import has_amount, length_bought
from headloss.tables.reading.pipe_rows import SortedRows, is_header_again, says_total, second_table
from headloss.tables.reading.price_columns import (
    DESCRIPTION,
    INSIDE,
    NOMINAL,
    OUTSIDE,
    PIECE_LENGTH,
    PIPE_COLUMNS,
    SIZE,
    WALL,
)
from headloss.tables.reading.system_rows import name_at

_ROWS_SAMPLED = 10


def sort_price_rows(rows: Sequence[Row], layout: Layout) -> SortedRows:
    """A title among the rows is in none of the lists, since it may name the series of those under it."""
    found = SortedRows()
    for at in range(layout.start, len(rows)):
        row = rows[at]
        filled = [cell for cell in row if not is_blank(cell)]
        if not filled:
            continue
        if is_header_again(rows, at, layout):
            found.remarks.append(at)
        elif not any(map(starts_as_number, row)) and fields_named(row, Choices(holds=layout.holds)) > 1:
            raise second_table(at)
        elif says_total(filled[0]):
            found.totals.append(at)
        elif filled[1:] or starts_as_number(filled[0]) or names_pipe(as_text(filled[0])):
            found.pipes.append(at)
    return found


def settle_price_columns(
    rows: Sequence[Row], offers: Sequence[int], layout: Layout, usual_units: Mapping[str, str]
) -> Iterator[Notice]:
    body = [rows[at] for at in offers]
    _refuse_grid(body, layout)
    if not any(map(layout.column_of, PIPE_COLUMNS)):
        _find_descriptions(body[:_ROWS_SAMPLED], layout)
    _find_sizes(body, layout)
    has_series = any(series_words(row, layout) or name_at(row, layout.column_of(DESCRIPTION)) for row in body)
    has_series = has_series or any(titles_over(rows, offers, layout).values())
    # A series knows whether its sizes are in inches or millimetres.
    measured = (INSIDE, OUTSIDE, WALL) if has_series else (INSIDE, OUTSIDE, WALL, SIZE, NOMINAL)
    price = layout.column_of(PRICE)
    for column in layout.columns:
        if column.field in measured or (column.field is PIECE_LENGTH and price and not price.unit):
            ask_for_unit(column, [cell_at(row, column.index) for row in body])
        elif column is price:
            _ask_for_length(column, body, layout)
        yield from take_usual_unit(column, layout, usual_units)


def _refuse_grid(body: Sequence[Row], layout: Layout) -> None:
    """As where each class has a column of prices."""
    if layout.column_of(PRICE) or layout.header < 0:
        return
    for column in layout.columns[:50]:
        is_series = not (column.field or column.is_chosen) and SERIES_NAMES.related(column.label)
        if is_series and any(starts_as_number(cell_at(row, column.index)) for row in body):
            raise UnreadableError(
                _(
                    "{column} is a series. Give each pipe a row of its own, with columns for its size, its series "
                    "and its price.",
                    column=quoted(column.label),
                )
            )


def _find_sizes(body: Sequence[Row], layout: Layout) -> None:
    """A column headed `Pipe (mm)` holds no descriptions."""
    columns = list(filter(None, map(layout.column_of, PIPE_COLUMNS)))
    if [each.field for each in columns] != [DESCRIPTION] or columns[0].is_chosen:
        return
    (column,) = columns
    if not any(has_own_unit(name_at(row, column)) for row in body):
        heading = unit_at_end(SIZE, column.label)
        column.field, column.unit = SIZE, heading.unit if heading else ""


def _find_descriptions(body: Sequence[Row], layout: Layout) -> None:
    """Pipes' names show themselves under any heading, such as `Material`."""
    for column in layout.columns[:50]:
        if column.is_chosen or column.field is PRICE or names_pipe(column.label):
            continue
        if any(names_pipe(name_at(row, column)) for row in body):
            column.field = DESCRIPTION
            return


def _ask_for_length(price: Column, body: Sequence[Row], layout: Layout) -> None:
    priced = [row for row in body if has_amount(cell_at(row, price.index))]
    if price.question or not priced or any(length_bought(row, layout, ".").text for row in priced):
        return
    doubt = _("Nothing says what length each price buys.")
    advice = _("Choose its unit, or add a column of lengths.")
    price.question = joined([doubt, advice])
