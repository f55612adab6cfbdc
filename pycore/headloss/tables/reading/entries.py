"""A table's rows as the text of a case's links, nodes or readings. What is not taken is said."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from headloss.cases.case import UNKNOWN, Case
from headloss.cases.fields import Field, Flag, Quantity, Text
from headloss.cases.inputs import read_case
from headloss.cases.result import Notice
from headloss.errors import UnreadableError, first_few, listed, quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping import fields as piping_fields
from headloss.kinds.system import fields as system_fields
from headloss.language import _, joined
from headloss.quantities.numerals import NUMERAL, normalise, read_numeral, reads_two_ways
from headloss.spreadsheets.sheet import Cell, Row, as_text, cell_at
from headloss.tables.fields import NAME, TABLE_FIELDS
from headloss.tables.reading.cases import Cases, in_row
from headloss.tables.reading.cells import is_blank, quantity_text
from headloss.tables.reading.column_sets import (
    FIRE_FLOW,
    HYDRANTS,
    LATERAL_COLUMNS,
    LINKS,
    OUTLETS,
    PUMP_EFFICIENCY,
    PUMP_HEAD,
    SHORTHAND,
    SHUT_LINKS,
    VALVE_COLUMNS,
    VALVE_TYPE,
)
from headloss.tables.reading.layout import Column, Layout
from headloss.tables.reading.pipe_rows import is_device, lacks
from headloss.tables.reading.system_rows import CHECK_VALVE, name_at, says
from headloss.tables.reading.table import MOST_NAMED, Table
from headloss.tables.reading.valves import is_valve, valve_of

Entry = dict[str, str]
"""A row's text by the name of its column's field. A blank cell is empty text; what has no column is absent."""

_OF_A_LINK_ONLY = {
    each.name
    for each in (
        NAME,
        system_fields.FROM,
        system_fields.TO,
        piping_fields.CLOSED,
        system_fields.ONE_WAY,
        system_fields.OPTIONAL,
        system_fields.EXISTING,
        SHORTHAND,
        PUMP_HEAD,
        PUMP_EFFICIENCY,
        *VALVE_COLUMNS,
        *LATERAL_COLUMNS,
    )
}
_FLAG_WORDS = {piping_fields.CLOSED: ("shut", "open"), system_fields.EXISTING: ("laid", "new")}
"""The lists in headings.toml that stand for true and false, beside yes and no."""


@dataclass(slots=True)
class Entries:
    rows: list[Entry] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    """Of the cells that cannot be read. Each is kept, after a “?”, for a form in which to mend it."""
    notes: list[Notice] = field(default_factory=list)

    def messages(self) -> list[str]:
        """The form marks the other faults."""
        return [*self.faults[:5], *(note.message for note in self.notes)]


def cases_of(table: Table, options: Case) -> Cases:
    """`options` may hold more than the options for every row."""
    names = {each.name for each in TABLE_FIELDS} | {"decimal", "units"}
    shared = read_case({name: options[name] for name in names & options.keys()}, TABLE_FIELDS)
    return Cases(table, shared, fills_blanks=True)


def entries_of(cases: Cases, mark: str) -> Entries:
    """The numbers are written with `mark`, which is the decimal mark of the case that they go into."""
    table, found = cases.table, Entries()
    columns = [column for column in table.layout.columns if column.field]
    for at in table.pipes:
        row = table.sheet.rows[at]
        if cases.has_slipped(row):
            raise slipped(at)
        row, entry = _without_fillers(cases.cells_of(row), table.layout), Entry()
        for column in columns:
            assert column.field
            if column.field in VALVE_COLUMNS:
                continue
            try:
                entry[column.field.name] = _text_of(row, column, column.field, table.decimal.mark or ".")
            except UnreadableError as error:
                found.faults.append(in_row(at, error.args[0], column.label))
                # The mark keeps a date from being taken for a division.
                entry[column.field.name] = f"{UNKNOWN} {as_text(row[column.index]).strip()}"
        found.faults += [
            in_row(at, _("The node's name is missing."), column.label)
            for column in columns
            if column.field in (system_fields.ID, system_fields.FROM, system_fields.TO)
            and not name_at(row, column)
        ]
        if table.layout.holds is LINKS:
            valve, faults = valve_of(row, table.layout, table.decimal.mark or ".")
            found.faults += [in_row(at, reason, label) for label, reason in faults]
            entry = _as_link(entry | valve, row, cases)
        found.rows.append(_with_mark(entry, table, mark))
    idle = [column for column in columns if _is_idle(column, table, found.rows)]
    for entry in found.rows:
        for column in idle:
            assert column.field
            del entry[column.field.name]
    found.notes = notes_on_reading(cases, idle)
    return found


def notes_on_reading(cases: Cases, idle: Sequence[Column] = ()) -> list[Notice]:
    return [*_notes_on_columns(cases.table, idle), *cases.notes(), *_note_on_thousands(cases.table)]


def slipped(at: int) -> UnreadableError:
    return UnreadableError(
        _("Row {row} has more cells than the header. Correct the row, and try again.", row=str(at + 1))
    )


def _without_fillers(row: Row, layout: Layout) -> Row:
    """A model lists a pump or a valve with #N/A or 0 for what only a pipe has. 0 outlets or fire flow is none."""
    length = layout.column_of(pipe_fields.LENGTH)
    outlets, fire = layout.column_of(OUTLETS), layout.column_of(FIRE_FLOW)
    # A valve may be set to zero.
    columns = [column for column, held in layout.quantities() if held not in VALVE_COLUMNS]
    fillers = set()
    if length and lacks(row, length) and (is_device(row, layout) or is_valve(row, layout)):
        fillers |= {column.index for column in columns if lacks(row, column)}
    if outlets and as_text(cell_at(row, outlets.index)).strip() == "0":
        fillers |= {column.index for column in columns if column.field in LATERAL_COLUMNS}
    if fire and lacks(row, fire) and not name_at(row, layout.column_of(HYDRANTS)):
        fillers.add(fire.index)
    return tuple("" if index in fillers else cell for index, cell in enumerate(row))


def _text_of(row: Row, column: Column, held: Field, mark: str) -> str:
    cell = cell_at(row, column.index)
    text = as_text(cell).strip()
    if held in (HYDRANTS, SHUT_LINKS, SHORTHAND):
        # A spreadsheet's cell may have a name on each line.
        return "" if is_blank(cell) else " ".join(re.sub(r"\s*[\r\n]\s*", "; ", text).split())
    if isinstance(held, Text):
        return name_at(row, column)
    if isinstance(held, Quantity) and held.may_be_unknown and text == UNKNOWN:
        return UNKNOWN
    if is_blank(cell):
        return ""
    if isinstance(held, Quantity):
        return quantity_text(cell, held, column.unit, mark)
    return _flag_text(cell, held) if isinstance(held, Flag) else text


def _flag_text(cell: Cell, flag: Flag) -> str:
    if as_text(cell).strip().lower() == CHECK_VALVE and flag in (piping_fields.CLOSED, system_fields.ONE_WAY):
        return CHECK_VALVE if flag is piping_fields.CLOSED else "true"
    if_true, if_false = _FLAG_WORDS.get(flag, ("yes", "no"))
    if says(cell, "yes", if_true):
        return "true"
    if says(cell, "no", if_false):
        return ""
    return "true" if flag.read(as_text(cell), None) else ""


def _as_link(entry: Entry, row: Row, cases: Cases) -> Entry:
    """Its pipe is read as in any table, where a bore wins over a nominal size and options fill the gaps."""
    pipe = dict(cases.case_of(row, keep_bad_cells=True))
    fittings = pipe.pop(pipe_fields.FITTINGS.name, [])
    for fitting in fittings if isinstance(fittings, list) else ():
        pipe |= fitting
    link = dict(entry)
    # A pump or a valve takes none of the options that are meant for pipes.
    takes_no_options = entry.get(PUMP_HEAD.name) or entry.get(VALVE_TYPE.name)
    for name in LINKS.fields:
        is_given = entry.get(name) if takes_no_options else name in entry or name in pipe
        if is_given and name not in _OF_A_LINK_ONLY:
            link[name] = str(pipe.get(name, ""))
    if cases.seeks_size(row):
        link[pipe_fields.DIAMETER.name] = UNKNOWN
        # Its own series says what it may be chosen from.
        if pipe_fields.SERIES.name in entry:
            link[pipe_fields.SERIES.name] = entry[pipe_fields.SERIES.name]
    if link.get(piping_fields.CLOSED.name) == CHECK_VALVE:
        link |= {piping_fields.CLOSED.name: "", system_fields.ONE_WAY.name: "true"}
    if NAME.name in link:
        link[NAME.name] = link[NAME.name][: piping_fields.LABEL.longest]
    return link


def _with_mark(entry: Entry, table: Table, mark: str) -> Entry:
    fields = table.layout.holds.fields
    return {
        name: rewrite_numbers(text, table.decimal.mark, mark) if isinstance(fields[name], Quantity) else text
        for name, text in entry.items()
    }


def rewrite_numbers(text: str, old_mark: str | None, new_mark: str) -> str:
    """With the same values, and with no thousands marks to be mistaken for the other decimal mark.

    >>> rewrite_numbers("1.250 m", ",", "."), rewrite_numbers("1,125 L/s", ",", "."), rewrite_numbers("2.50", ".", ".")
    ('1250 m', '1.125 L/s', '2.50')
    """

    def rewritten(numeral: re.Match[str]) -> str:
        is_power = numeral.string[: numeral.start()].endswith("^")
        if is_power or not re.search("[.,]", numeral[0]):
            return numeral[0]
        try:
            value = read_numeral(numeral, old_mark).value
        except UnreadableError:
            return numeral[0]
        is_plain = re.fullmatch(rf"\d*[{new_mark}]\d+", numeral[0]) and (old_mark or ".") == new_mark
        return numeral[0] if is_plain else as_text(value, new_mark)

    if text.startswith(UNKNOWN):
        return text
    has_other_figures = re.search(r"(?![0-9])\d|[．，٫’]", text)
    return NUMERAL.sub(rewritten, normalise(text) if has_other_figures else " ".join(text.split()))


def _is_idle(column: Column, table: Table, rows: list[Entry]) -> bool:
    """As a material is, where every row has a C."""
    if column.field is None or column.field.name in _OF_A_LINK_ONLY:
        return False
    name = column.field.name
    return not any(row[name] for row in rows) and any(True for _cell in table.filled_cells(column))


def _notes_on_columns(table: Table, idle: Sequence[Column]) -> Iterator[Notice]:
    layout = table.layout
    if layout.header < 0:
        names = [
            joined([layout.holds.names[each.field.name], f"({each.unit})" if each.unit else ""])
            for each in layout.columns
            if each.field
        ]
        message = _("There are no headings, so the columns are read as {names}.", names=listed(names, "and"))
        yield Notice("check-reading", message)
    if unused := sorted([*table.unread(), *idle], key=lambda column: column.index):
        labels = first_few([quoted(column.label) for column in unused], 2 * MOST_NAMED)
        yield Notice("unused-input", _("Columns not used: {columns}.", columns=labels))


def _note_on_thousands(table: Table) -> Iterator[Notice]:
    if table.decimal.mark is None:
        cells = (cell for column, _field in table.layout.quantities() for cell in table.filled_cells(column))
        first = next(cell for cell in cells if isinstance(cell, str) and reads_two_ways(normalise(cell)))
        message = _("The comma in {text} is read as a thousands separator.", text=quoted(first))
        yield Notice("read-as-thousands", message)
