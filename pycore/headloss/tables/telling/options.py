"""Which of the options for every row were applied to each."""

from collections.abc import Callable

from headloss.cases.fields import Field, Quantity
from headloss.jobs.options import stated
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import say
from headloss.spreadsheets.sheet import Row
from headloss.tables.fields import TABLE_FIELDS
from headloss.tables.reading.cases import Cases
from headloss.tables.reading.cells import is_blank

_MOST_PATTERNS = 2000


def options_by_row(cases: Cases) -> Callable[[int], str]:
    """It takes a row's index. Rows with the same blanks and names take the same options, so one is read for all."""
    # A diameter such as DN100 takes the series, and a plain number does not.
    may_be_name = pipe_fields.DIAMETER if pipe_fields.SERIES.name in cases.shared else None
    columns = [
        (column.index, isinstance(column.field, Quantity) and column.field is not may_be_name)
        for column in cases.columns
    ]
    known: dict[tuple[object, ...], str] = {}

    def options_of(at: int) -> str:
        row = cases.table.sheet.rows[at]
        cells = cases.cells_of(row)
        pattern = tuple(is_blank(cells[index]) if is_number else cells[index] for index, is_number in columns)
        if pattern not in known:
            if len(known) >= _MOST_PATTERNS:
                known.clear()
            known[pattern] = say(stated(cases.options, _applied(cases, row), cases.shared))
        return known[pattern]

    return options_of


def _applied(cases: Cases, row: Row) -> list[Field]:
    case, cells = cases.case_of(row, keep_bad_cells=True), cases.cells_of(row)
    own = {
        column.field.name for column in cases.columns if column.field and not is_blank(cells[column.index])
    }
    applied = (cases.shared.keys() & case.keys()) - own
    return [field for field in TABLE_FIELDS if field.name in applied]
