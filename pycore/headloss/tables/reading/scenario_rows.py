"""Which rows are scenarios. One may be called Average or Maximum, and may have nothing but its name."""

from collections.abc import Sequence

from headloss.spreadsheets.sheet import Row
from headloss.tables.reading.cells import is_blank
from headloss.tables.reading.layout import Layout
from headloss.tables.reading.pipe_rows import SortedRows, is_header_again, second_table
from headloss.tables.reading.system_rows import is_other_header, name_at


def sort_scenario_rows(rows: Sequence[Row], layout: Layout) -> SortedRows:
    found, is_after_gap = SortedRows(), False
    read = [column for column in layout.columns if column.field or column.question]
    for at in range(layout.start, len(rows)):
        row = rows[at]
        if all(map(is_blank, row)):
            is_after_gap = bool(found.pipes)
            continue
        filled = sum(bool(name_at(row, column)) for column in read)
        # Words alone, set apart from the rows above, are a footer.
        is_footer = is_after_gap and sum(not is_blank(cell) for cell in row) == 1
        if is_header_again(rows, at, layout) or is_footer or (read and not filled):
            found.remarks.append(at)
        elif is_other_header(row, layout):
            raise second_table(at)
        else:
            found.pipes.append(at)
            is_after_gap = False
    return found
