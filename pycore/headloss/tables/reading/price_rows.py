"""Which rows of a price list offer something, and what must be asked about its columns."""

from collections.abc import Iterator, Mapping, Sequence

from headloss.cases.result import Notice
from headloss.kinds.system.fields import PRICE
from headloss.quantities.parsing import has_own_unit
from headloss.spreadsheets.sheet import Row, as_text, cell_at
from headloss.tables.reading.cells import is_blank, starts_as_number
from headloss.tables.reading.columns import ask_for_unit, take_usual_unit
from headloss.tables.reading.headings import unit_at_end
from headloss.tables.reading.layout import Choices, Layout, fields_named
from headloss.tables.reading.offered_pipes import names_pipe, series_words, titles_over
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
from headloss.tables.reading.price_doubts import ask_for_length, refuse_multiplier
from headloss.tables.reading.price_grid import by_price, class_over, settle_grid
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
    settle_grid(rows, body, layout)
    if not any(map(layout.column_of, PIPE_COLUMNS)):
        _find_descriptions(body[:_ROWS_SAMPLED], layout)
    _find_sizes(body, layout)
    has_series = any(series_words(row, layout) or name_at(row, layout.column_of(DESCRIPTION)) for row in body)
    titles = titles_over(rows, offers, layout)
    has_classes = any(class_over(rows, layout, each) for each in layout.columns if each.field is PRICE)
    has_series = has_series or has_classes or any(titles.values())
    # A series knows whether its sizes are in inches or millimetres.
    measured = (INSIDE, OUTSIDE, WALL) if has_series else (INSIDE, OUTSIDE, WALL, SIZE, NOMINAL)
    price = layout.column_of(PRICE)
    for column in layout.columns:
        if column.field in measured or (column.field is PIECE_LENGTH and price and not price.unit):
            ask_for_unit(column, [cell_at(row, column.index) for row in body])
    for view in by_price(layout):
        if price := view.column_of(PRICE):
            refuse_multiplier(rows, offers, view, price)
            ask_for_length(rows, titles, view, price)
    for column in layout.columns:
        yield from take_usual_unit(column, layout, usual_units)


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
