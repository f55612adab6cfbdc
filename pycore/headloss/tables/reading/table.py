"""A sheet read as a table of pipes, links, nodes or other rows, with what the user should know or must settle."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

from headloss.cases.fields import Field
from headloss.cases.result import Notice
from headloss.errors import UnreadableError, first_few, listed, quoted
from headloss.jobs.work import CHECKING, Work
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.elements import pump
from headloss.kinds.piping.fields import MOST_PROFILE_POINTS
from headloss.kinds.piping.fields import PROFILE as PROFILE_FIELD
from headloss.language import _, ngettext
from headloss.spreadsheets.opening import open_sheet
from headloss.spreadsheets.sheet import Cell, Limits, Sheet, as_text, cell_at
from headloss.tables.reading.cells import is_blank
from headloss.tables.reading.column_sets import CURVE, LINKS, NODES, PROFILE, READINGS, SCENARIOS
from headloss.tables.reading.columns import are_trade_sizes, find_named_pipes, settle_columns
from headloss.tables.reading.decimal_mark import DecimalMark, Values, decide_mark, mark_from_beside, marks_in
from headloss.tables.reading.headings import PIPES, is_result_heading
from headloss.tables.reading.layout import Choices, Column, Layout, find_header, lay_out
from headloss.tables.reading.loose_headings import settle_loose_headings
from headloss.tables.reading.near_headings import settle_near_headings
from headloss.tables.reading.pipe_rows import SortedRows, sort_rows
from headloss.tables.reading.price_columns import PIPE_COLUMNS, SIZES
from headloss.tables.reading.price_rows import settle_price_columns, sort_price_rows
from headloss.tables.reading.ratings import settle_ratings
from headloss.tables.reading.scenario_rows import sort_scenario_rows
from headloss.tables.reading.summaries import set_aside_statistics
from headloss.tables.reading.survey import settle_stations, sort_point_rows
from headloss.tables.reading.system_rows import doubt_pressures, settle_system_columns, sort_system_rows

MOST_NAMED = 20


@dataclass(frozen=True, slots=True)
class Table:
    sheet: Sheet
    layout: Layout
    pipes: Sequence[int]
    """The indexes of the rows to solve."""
    decimal: DecimalMark
    notes: list[Notice]
    width: int
    """A row with more cells than this has slipped out of its columns."""
    earlier_results: Collection[int]
    """The columns that an earlier run added."""
    choices: Choices
    marks: Mapping[str, str]
    """The decimal marks that its own numbers show."""

    @property
    def is_settled(self) -> bool:
        asked = self.decimal.question or any(column.question for column in self.layout.columns)
        return self.has_values and not (asked or self.missing())

    @property
    def has_values(self) -> bool:
        if self.layout.holds in (LINKS, SCENARIOS):
            needed = self.layout.holds.needed
            return any(each.field and each.field not in needed for each in self.layout.columns)
        if self.layout.holds is SIZES:
            return any(map(self.layout.column_of, PIPE_COLUMNS))
        return bool(self.layout.quantities())

    def missing(self) -> list[Field]:
        return [each for each in self.layout.holds.needed if not self.layout.column_of(each)]

    def unread(self) -> list[Column]:
        columns = self.layout.columns
        used = {*self.earlier_results, *(index for column in columns for index in column.override or ())}
        return [
            each
            for each in columns
            if not each.field and each.index not in used and any(self.filled_cells(each))
        ]

    def filled_cells(self, column: Column) -> Iterator[Cell]:
        cells = (cell_at(self.sheet.rows[at], column.index) for at in self.pipes)
        return (cell for cell in cells if not is_blank(cell))


def open_table(data: bytes, choices: Choices, limits: Limits) -> Work[Sheet]:
    return open_sheet(
        data, choices.sheet, choices.encoding, lambda rows: find_header(rows, choices)[1], limits
    )


def read_table(
    sheet: Sheet,
    choices: Choices,
    usual_decimal: str = ".",
    *,
    linked: Collection[str] = (),
    marks_beside: Mapping[str, str] | None = None,
) -> Work[Table]:
    """`linked` are the nodes that a system or its other table names, and `marks_beside` that table's marks."""
    rows = sheet.rows
    layout = lay_out(rows, choices)
    on_system = list(settle_loose_headings(rows, layout))
    if choices.holds not in (PIPES, SIZES):
        on_system += settle_near_headings(rows, layout)
    if choices.holds is LINKS:
        on_system += settle_ratings(rows, layout)
    if choices.holds in (LINKS, NODES):
        on_system += settle_system_columns(rows, layout)
        sorted_rows = sort_system_rows(rows, layout, linked)
        doubt_pressures([rows[at] for at in sorted_rows.pipes], layout)
    elif choices.holds is SCENARIOS:
        sorted_rows = sort_scenario_rows(rows, layout)
    elif choices.holds is SIZES:
        sorted_rows = sort_price_rows(rows, layout)
    elif choices.holds is PROFILE:
        sorted_rows = sort_point_rows(rows, layout, MOST_PROFILE_POINTS, PROFILE_FIELD.too_many)
        settle_stations([rows[at] for at in sorted_rows.pipes], layout)
    elif choices.holds is CURVE:
        too_many = _("A pump curve can have at most {limit} points. Paste fewer.", limit=pump.CURVE.maximum)
        sorted_rows = sort_point_rows(rows, layout, pump.CURVE.maximum, too_many)
    else:
        sorted_rows = yield from sort_rows(rows, layout, choices)
    if choices.holds is READINGS:
        set_aside_statistics(rows, layout, sorted_rows)
    pipes = sorted_rows.pipes
    if not pipes and choices.holds is not PIPES:
        raise UnreadableError(_("The table has no rows of data."))
    if not pipes:
        raise UnreadableError(
            _(
                "There are no rows of pipes under the header. A table needs a row of headings, then a row for "
                "each pipe, with commas, semicolons or tabs between its cells."
            )
        )
    if choices.holds is SIZES:
        on_system += settle_price_columns(rows, pipes, layout, choices.units)
    else:
        find_named_pipes(layout, rows[pipes[0]])
    values: list[Values] = []
    for column in layout.columns:
        if column.field or column.ends_in_unit:
            values.append((column, dict.fromkeys(cell_at(rows[at], column.index) for at in pipes)))
            yield CHECKING, 1.0
    on_columns = list(on_system)
    if choices.holds is not SIZES:
        on_columns += settle_columns(values, layout, choices.units)
    separator = sheet.dialect.separator if sheet.dialect else None
    marks = marks_in(values)
    decimal = (
        DecimalMark(choices.decimal)
        if choices.decimal
        else decide_mark(values, marks, separator, usual_decimal)
    )
    if decimal.question and not marks and marks_beside:
        decimal = mark_from_beside(marks_beside) or decimal
    earlier = _earlier_results(layout)
    notes = [*_notes_on_file(sheet, choices), *_notes_on_rows(sheet, layout, sorted_rows), *on_columns]
    if decimal.note:
        notes.append(Notice("decimal-mark", decimal.note))
    if earlier:
        notes.append(
            Notice(
                "earlier-results",
                _("The table's result columns from an earlier run are ignored, and calculated again."),
            )
        )
    for column, cells in values:
        if column.field is pipe_fields.DIAMETER and are_trade_sizes(column, cells, decimal.mark):
            message = _(
                "{column} holds only round trade sizes, which may be nominal. They are read as "
                "bores. A {bore_percent} difference in bore changes the loss by about {loss_percent}.",
                bore_percent="5 %",
                loss_percent="25 %",
                column=quoted(column.label),
            )
            notes.append(Notice("nominal-sizes", message))
    return Table(sheet, layout, pipes, decimal, notes, _width(sheet, layout, pipes), earlier, choices, marks)


def what_it_lacks(table: Table) -> list[str]:
    names = [_("“{text}”", text=table.layout.holds.names[each.name]) for each in table.missing()]
    if names:
        return [_("A column is needed for {names}. Specify which column to use.", names=listed(names, "and"))]
    is_asked = any(column.question for column in table.layout.columns)
    if table.has_values or is_asked:
        return []
    if table.layout.holds is SIZES:
        return [_("A column is needed for the pipes' names or sizes. Specify which column to use.")]
    return [_("No column was recognised. Specify what each column holds.")]


def questions_on(table: Table) -> list[str]:
    asked = [
        _("{label}: {value}", label=quoted(column.label), value=column.question)
        for column in table.layout.columns
        if column.question
    ]
    return [*asked, *what_it_lacks(table), *filter(None, [table.decimal.question])]


def _width(sheet: Sheet, layout: Layout, pipes: Sequence[int]) -> int:
    if sheet.dialect is None or layout.header < 0:
        return len(layout.columns)
    headings = len(sheet.rows[layout.header])
    # Some programs end every row but the header with a separator.
    longer = Counter(
        len(row) for at in pipes if len(row := sheet.rows[at]) > headings and not any(row[headings:])
    )
    return next((width for width, count in longer.items() if count == len(pipes)), headings)


def _earlier_results(layout: Layout) -> set[int]:
    ours = {column.index for column in layout.columns if not column.field and is_result_heading(column.label)}
    return ours if len(ours) > 5 else set()


def _notes_on_file(sheet: Sheet, choices: Choices) -> Iterator[Notice]:
    if len(sheet.names) > 1 and choices.sheet is None:
        yield Notice(
            "sheet",
            ngettext(
                "Of the workbook's {count} sheet, only {name} is read.",
                "Of the workbook's {count} sheets, only {name} is read.",
                len(sheet.names),
                name=quoted(sheet.name),
            ),
        )
    if sheet.dialect and sheet.dialect.encoding.is_guess:
        message = _(
            "The file is not UTF-8, so it is read as Windows-1252. If names look wrong, set its encoding."
        )
        yield Notice("encoding", message)


def _notes_on_rows(sheet: Sheet, layout: Layout, rows: SortedRows) -> Iterator[Notice]:
    above = [at for at in range(layout.top) if not all(map(is_blank, sheet.rows[at]))]
    if layout.holds is SIZES:
        # Its titles may give its series, so those that do not are named with its other rows.
        above = [at for at in above if sum(not is_blank(cell) for cell in sheet.rows[at]) > 1]
    for code, indexes, what in (
        ("title-rows", above, _("above the header")),
        ("total-rows", sorted(rows.totals), _("totals")),
        ("total-rows", rows.statistics, _("statistics")),
        ("remark-rows", rows.remarks, _("no values")),
        ("remark-rows", rows.incomplete, _("a value is missing")),
        ("device-rows", rows.devices, _("pumps and valves")),
    ):
        if indexes and layout.holds is PIPES:
            yield Notice(
                code, _("Kept but not solved ({reason}): {rows}.", reason=what, rows=row_numbers(indexes))
            )
        elif indexes:
            named = first_few([row_and_start(sheet, at) for at in indexes], MOST_NAMED)
            yield Notice(code, _("Not used ({reason}): {rows}.", reason=what, rows=named))
    last_read = max((column.index for column, _field in layout.quantities()), default=0)
    short = [at for at in rows.pipes if len(sheet.rows[at]) <= last_read] if sheet.dialect else []
    if short and layout.holds is not SIZES:
        yield Notice(
            "short-rows",
            _(
                "These rows have fewer cells than the header, so their cells are matched to the "
                "columns from the left: {rows}.",
                rows=row_numbers(short),
            ),
        )


def row_and_start(sheet: Sheet, at: int) -> str:
    """Pasted rows have no numbers to be found by."""
    start = next(as_text(cell) for cell in sheet.rows[at] if not is_blank(cell))
    return _("row {number} ({text})", number=str(at + 1), text=quoted(start.strip()))


def row_numbers(indexes: Sequence[int]) -> str:
    """
    >>> row_numbers([0, 1, 4])
    'rows 1, 2 and 5'
    """
    numbers = first_few([str(at + 1) for at in indexes], 6)
    return ngettext("row {numbers}", "rows {numbers}", len(indexes), numbers=numbers)
