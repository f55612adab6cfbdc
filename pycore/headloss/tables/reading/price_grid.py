"""A price list with a row for each size, and a column of prices for each class."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from headloss.catalog.pipes import SERIES_NAMES
from headloss.errors import UnreadableError, quoted
from headloss.kinds.system.fields import PRICE
from headloss.language import _
from headloss.spreadsheets.sheet import Row, as_text, cell_at
from headloss.tables.reading.cells import starts_as_number
from headloss.tables.reading.headings import plain
from headloss.tables.reading.layout import Column, Layout
from headloss.tables.reading.price_columns import INSIDE, WALL
from headloss.tables.reading.price_words import PRICE_HEADING, RATING, any_of, price_unit, without_price

_CLASS = re.compile(rf"{any_of('classes')}[ .-]*(?:\d|[a-e]\b)|{RATING.pattern}", re.IGNORECASE)
_MOST_COLUMNS = 50


def heading_of(rows: Sequence[Row], layout: Layout, column: Column) -> str:
    """All that stands over its values."""
    cells = (cell_at(row, column.index) for row in rows[max(layout.top, 0) : layout.start])
    return " ".join(" ".join(map(as_text, cells)).split())


def class_over(rows: Sequence[Row], layout: Layout, column: Column) -> str:
    """The class or series that a heading names beside its price, as in `PN 10 (€/m)`."""
    words = without_price(heading_of(rows, layout, column))
    return words if _CLASS.search(words) or (words and SERIES_NAMES.related(words)) else ""


def settle_grid(rows: Sequence[Row], body: Sequence[Row], layout: Layout) -> None:
    """Each class's prices are read, where columns of prices would otherwise be rivals."""
    columns = [each for each in layout.columns[:_MOST_COLUMNS] if _may_be_prices(each, body)]
    classed = [each for each in columns if class_over(rows, layout, each)]
    has_prices = any(each.field is PRICE and not each.is_chosen for each in layout.columns)
    grid = [each for each in classed if _holds_prices(rows, layout, each, has_prices=has_prices)]
    others = [each for each in layout.columns if each.field is PRICE and each not in grid]
    classes = {class_over(rows, layout, each) for each in grid}
    if not grid or others or len(classes) < len(grid):
        return
    _refuse_dimensions_by_class(grid, layout)
    # One answer serves the columns that say nothing of their own.
    answered = next((each.unit for each in grid if each.is_chosen), "")
    for column in grid:
        own = price_unit(heading_of(rows, layout, column)) or price_unit(_spanning(rows, layout, column))
        column.unit = column.unit or own or answered
        column.field, column.question, column.rival, column.unit_doubt = PRICE, "", "", ""


def by_price(layout: Layout) -> Iterator[Layout]:
    """One for each column of prices, in which it is the only one."""
    prices = [each for each in layout.columns if each.field is PRICE]
    if not prices:
        yield layout
    for price in prices:
        kept = [each for each in layout.columns if each.field is not PRICE or each is price]
        yield replace(layout, columns=kept)


def _may_be_prices(column: Column, body: Sequence[Row]) -> bool:
    if column.field is PRICE:
        return True
    is_free = not (column.field or column.is_chosen)
    return is_free and any(starts_as_number(cell_at(row, column.index)) for row in body)


def _holds_prices(rows: Sequence[Row], layout: Layout, column: Column, *, has_prices: bool) -> bool:
    """Walls and weights are listed by class too."""
    heading = f"{_spanning(rows, layout, column)} {heading_of(rows, layout, column)}".strip()
    if column.field is PRICE or PRICE_HEADING.fullmatch(plain(heading)):
        return True
    is_class_alone = _CLASS.sub("", heading).strip("0123456789., ") == "" or SERIES_NAMES.related(heading)
    return bool(is_class_alone) and not has_prices


def _spanning(rows: Sequence[Row], layout: Layout, column: Column) -> str:
    """A merged heading has its text in the first of its cells."""
    if layout.start - layout.top < 2:
        return ""
    cells = (as_text(cell).strip() for cell in reversed(rows[layout.top][: column.index + 1]))
    return next(filter(None, cells), "")


def _refuse_dimensions_by_class(grid: Sequence[Column], layout: Layout) -> None:
    """One class's wall must not be given to them all."""
    if grid[1:] and any(
        each.field is WALL or (each.field is INSIDE and each.rival) for each in layout.columns
    ):
        raise UnreadableError(
            _(
                "The heading {column} is a pipe series. Give each pipe a row of its own, with "
                "columns for its size, its pipe series and its price.",
                column=quoted(grid[0].label),
            )
        )
