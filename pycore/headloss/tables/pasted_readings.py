"""Pasted cells to the readings of a `fit` case."""

from headloss.cases.fields import Quantity
from headloss.errors import UnreadableError
from headloss.jobs.work import finish
from headloss.kinds.fit.fields import READINGS
from headloss.kinds.pipe import fields as f
from headloss.language import _, ngettext
from headloss.spreadsheets.sheet import PAGE_LIMITS, cell_at
from headloss.tables.fields import COLUMN_NAMES, heading_of
from headloss.tables.reading.cells import is_blank, quantity_text
from headloss.tables.reading.layout import Choices
from headloss.tables.reading.table import open_table, read_table

_FIELDS: tuple[Quantity, ...] = (f.FLOW, f.HEAD_LOSS)


def pasted_readings(text: str, units: list[str], decimal: str) -> list[dict[str, str]]:
    """Headings name the columns and their units. Failing that they are flow and loss, in the form's `units`."""
    choices = Choices(decimal=decimal)
    sheet = finish(open_table(text.encode(errors="replace"), choices, PAGE_LIMITS))
    table = finish(read_table(sheet, choices))
    columns = [column for field in _FIELDS if (column := table.layout.column_of(field))]
    if table.layout.header < 0:
        columns = table.layout.columns
    if len(columns) != len(_FIELDS) or any(column.rival or column.unit_doubt for column in columns):
        raise UnreadableError(
            _(
                "Paste two columns, flow and then loss, or head them as in “{flow}” and “{loss}”.",
                flow=heading_of(COLUMN_NAMES["flow"], "L/s"),
                loss=heading_of(COLUMN_NAMES["head_loss"], "m"),
            )
        )
    if len(table.pipes) > READINGS.most:
        raise UnreadableError(
            ngettext(
                "There is {count} reading, and the limit is {most}. Paste fewer.",
                "There are {count} readings, and the limit is {most}. Paste fewer.",
                len(table.pipes),
                most=READINGS.most,
            )
        )
    return [
        {
            field.name: quantity_text(cell, field, column.unit or unit, decimal)
            for field, column, unit in zip(_FIELDS, columns, units, strict=True)
            if not is_blank(cell := cell_at(sheet.rows[at], column.index))
        }
        for at in table.pipes
    ]
