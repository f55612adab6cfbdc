"""Which rows are scenarios. One may be called Average or Maximum, and may have nothing but its name."""

from collections.abc import Sequence

from headloss.spreadsheets.sheet import Row, cell_at
from headloss.tables.reading.cells import is_blank
from headloss.tables.reading.layout import Layout
from headloss.tables.reading.pipe_rows import SortedRows, is_header_again, says_total, second_table
from headloss.tables.reading.summaries import sums_up
from headloss.tables.reading.system_rows import is_other_header, name_at


def sort_scenario_rows(rows: Sequence[Row], layout: Layout) -> SortedRows:
    found, is_after_gap = SortedRows(), False
    read = [column for column in layout.columns if column.field or column.question]
    for at in range(layout.start, len(rows)):
        row = rows[at]
        if all(map(is_blank, row)):
            is_after_gap = bool(found.pipes)
            continue
        filled = any(letter.isalnum() for column in read for letter in name_at(row, column))
        # Words alone, set apart from the rows above, are a footer.
        is_footer = is_after_gap and sum(not is_blank(cell) for cell in row) == 1
        if is_header_again(rows, at, layout) or is_footer or (read and not filled):
            found.remarks.append(at)
        elif is_other_header(row, layout):
            raise second_table(at)
        elif _is_total(row, rows, found.pipes, layout):
            found.totals.append(at)
        else:
            found.pipes.append(at)
            is_after_gap = False
    return found


def _is_total(row: Row, rows: Sequence[Row], above: Sequence[int], layout: Layout) -> bool:
    return any(map(says_total, row)) and any(
        sums_up(["total"], cell_at(row, column.index), [cell_at(rows[at], column.index) for at in above])
        for column, _field in layout.quantities()
    )
