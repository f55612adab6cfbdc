"""Which rows under a header are pipes, and which are totals, remarks or headers again."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import isclose

from headloss.errors import UnreadableError
from headloss.jobs.work import CHECKING, Work
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _
from headloss.spreadsheets.sheet import ROWS_A_STEP, Cell, Formatted, Row, as_text, cell_at
from headloss.tables.fields import NAME
from headloss.tables.reading.cells import as_number, is_blank, starts_as_number
from headloss.tables.reading.ends import end_columns
from headloss.tables.reading.headings import words_for
from headloss.tables.reading.layout import Choices, Column, Layout, fields_named, is_units_row

_TOTAL = re.compile(
    r"\W*(?:(?:grand|sub)\W*)?(?:totals?|sum|summe|gesamt|insgesamt|totale|totaal|totaux|suma|soma|итого|合计|合計|[σ∑])"
    r"(?:\W+(?:length|loss|head ?loss|flow|pipes|all|general))?\W*",
    re.IGNORECASE,
)

_DEVICE = re.compile(rf"\s*(?:{words_for('devices')})(?:[ _-]+\S+|\d+)?\s*", re.IGNORECASE)
_NO_LENGTH = {"", "#N/A", "N/A", "NULL", "-", "0", "0.0", "0.00", "0,00"}


@dataclass(slots=True)
class SortedRows:
    """Indexes of a sheet's rows."""

    pipes: list[int] = field(default_factory=list)
    totals: list[int] = field(default_factory=list)
    statistics: list[int] = field(default_factory=list)
    remarks: list[int] = field(default_factory=list)
    incomplete: list[int] = field(default_factory=list)
    devices: list[int] = field(default_factory=list)
    """The pumps and valves of a model's table of links."""


def sort_rows(rows: Sequence[Row], layout: Layout, choices: Choices) -> Work[SortedRows]:
    found = SortedRows()
    numeric = [column.index for column, _field in layout.quantities()] or list(range(len(layout.columns)))
    named, length = layout.column_of(NAME), layout.column_of(pipe_fields.LENGTH)
    ends = end_columns(layout)
    for at in range(layout.start, len(rows)):
        row = rows[at]
        if at % (20 * ROWS_A_STEP) == 0:
            yield CHECKING, at / len(rows)
        first = (row and row[0]) or next((cell for cell in row if cell != ""), "")
        is_total = says_total(first) or (named and named.index and says_total(cell_at(row, named.index)))
        # A node may be called Sum.
        if is_total and not (ends and all(not is_blank(cell_at(row, end.index)) for end in ends)):
            found.totals.append(at)
        elif length and lacks(row, length) and is_device(row, layout):
            found.devices.append(at)
        elif any(starts_as_number(cell_at(row, index)) for index in numeric):
            found.pipes.append(at)
        elif filled := sum(not is_blank(cell) for cell in row):
            is_remark = _repeats_header(rows, at, layout, choices) or filled == 1
            (found.remarks if is_remark else found.pipes).append(at)
    if ends_in_sums(rows, found.pipes, layout):
        found.totals = sorted([*found.totals, found.pipes.pop()])
    return found


def is_device(row: Row, layout: Layout) -> bool:
    """A pipe may be called `Pump main`, but it has a coefficient."""
    coefficients = [
        column
        for column in layout.columns
        if column.field in (*pipe_fields.COEFFICIENTS.values(), pipe_fields.MATERIAL)
    ]
    return all(lacks(row, coefficient) for coefficient in coefficients) and any(
        isinstance(cell, str) and _DEVICE.fullmatch(cell) for cell in row
    )


def lacks(row: Row, column: Column) -> bool:
    return as_text(cell_at(row, column.index)).strip() in _NO_LENGTH


def says_total(cell: Cell) -> bool:
    return isinstance(cell, str) and len(cell) < 40 and _TOTAL.fullmatch(cell) is not None


def is_header_again(rows: Sequence[Row], at: int, layout: Layout) -> bool:
    def words(row: Row) -> str:
        return "|".join(as_text(cell).strip().casefold() for cell in row).rstrip("|")

    tops = (top for top in (layout.header, layout.units_row) if top is not None and top >= 0)
    return any(words(rows[at]) == words(rows[top]) for top in tops)


def second_table(at: int) -> UnreadableError:
    return UnreadableError(
        _(
            "Row {row} starts a second table, with other headings or units. "
            "Give each table a sheet of its own.",
            row=str(at + 1),
        )
    )


def _repeats_header(rows: Sequence[Row], at: int, layout: Layout, choices: Choices) -> bool:
    """Another header may change the units, so the rows under it must not be read by the first."""
    if is_header_again(rows, at, layout):
        return True
    row = rows[at]
    read = tuple(cell_at(row, column.index) for column in layout.columns if column.field)
    units = tuple(cell_at(row, column.index) for column, _field in layout.quantities())
    if fields_named(read, choices) > 1 or (
        sum(not is_blank(cell) for cell in units) > 1 and is_units_row(units)
    ):
        raise second_table(at)
    return False


def ends_in_sums(rows: Sequence[Row], pipes: list[int], layout: Layout) -> bool:
    """Whether the last row, with no name or one like `Zone total`, holds only the sums of those above."""
    if len(pipes) < 3:
        return False
    last = rows[pipes[-1]]
    words = " ".join(as_text(cell) for cell in last if not (starts_as_number(cell) or is_blank(cell)))
    if words and not re.search(r"\b(total|sum)", words, re.IGNORECASE):
        return False
    filled = [
        column.index for column, _field in layout.quantities() if not is_blank(cell_at(last, column.index))
    ]
    return bool(filled) and any(
        all(is_sum([cell_at(rows[at], index) for at in pipes], decimal) for index in filled)
        for decimal in ".,"
    )


def is_sum(cells: list[Cell], decimal: str) -> bool:
    def number(cell: Cell) -> float:
        found = as_number(cell, decimal)
        return 0 if isinstance(found, str) else found.value if isinstance(found, Formatted) else found

    total, so_far, count = number(cells[-1]), 0.0, 0
    for cell in cells[:-1]:
        so_far, count = so_far + number(cell), count + (not is_blank(cell))
        if so_far > 1.01 * total:
            return False
    return count > 1 and total > 0 and isclose(so_far, total, rel_tol=1e-4)
