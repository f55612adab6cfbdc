"""Files and pasted text as a system's tables: what each of them holds, and their decimal mark."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from headloss.cases.fields import Quantity
from headloss.cases.result import Notice
from headloss.errors import UnreadableError, first_few, printable, quoted
from headloss.jobs.work import finish
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.system import fields as system_fields
from headloss.language import _, ngettext
from headloss.spreadsheets.opening import open_sheet
from headloss.spreadsheets.sheet import PAGE_LIMITS, Limits, Row, Sheet
from headloss.tables.reading.column_sets import HYDRANTS, LINKS, NODES, OF_POINTS, SCENARIOS, SHUT_LINKS
from headloss.tables.reading.entries import cases_of
from headloss.tables.reading.headings import PIPES, ColumnSet, plain
from headloss.tables.reading.layout import Choices, Layout, find_header, lay_out
from headloss.tables.reading.price_columns import PIPE_COLUMNS, SERIES_COLUMNS, SIZES
from headloss.tables.reading.price_list import price_list_of
from headloss.tables.reading.price_words import any_of
from headloss.tables.reading.survey import with_tabs
from headloss.tables.reading.system_rows import name_at
from headloss.tables.reading.table import MOST_NAMED, Table, read_table

_LISTED = {
    NODES: system_fields.NODES,
    LINKS: system_fields.LINKS,
    SCENARIOS: system_fields.SCENARIOS,
    SIZES: system_fields.SIZES,
}
LISTS = {field.name: holds for holds, field in _LISTED.items()}
"""By the name that a case has for them."""
SYSTEM_LIMITS: Limits = replace(PAGE_LIMITS, advice=_("Split it, or remove what is not needed."))
_SHOW_SCENARIOS = (system_fields.SCENARIO_NAME, system_fields.DEMAND_FACTOR, HYDRANTS, SHUT_LINKS)
_SHOW_NODES = (system_fields.ID, system_fields.ELEVATION, system_fields.DEMAND)
_SHOW_FLOWS = (pipe_fields.FLOW, pipe_fields.VELOCITY, pipe_fields.HEAD_LOSS, pipe_fields.SLOPE)
_BILLED = re.compile(rf"{any_of('billed')}\W*(?:[(\[].*|\s\S{{1,4}})?")
_ROWS_LOOKED_AT = 120
_SURE = 4
"""The merit at which a workbook's other sheets are not looked at."""


@dataclass(frozen=True, slots=True)
class Source:
    name: str
    """Its file's, for messages."""
    sheet: Sheet
    choices: Choices

    @property
    def title(self) -> str:
        """With its sheet, so that a row's number can be found."""
        is_one_of_several = self.name and len(self.sheet.names) > 1
        return f"{self.name} ({printable(self.sheet.name)})" if is_one_of_several else self.name


class SourceError(UnreadableError):
    def __init__(self, source: Source, reason: str) -> None:
        super().__init__(reason)
        self.source, self.reason = source, reason


def list_name(holds: ColumnSet) -> str:
    return _LISTED[holds].name


def held_in(rows: Sequence[Row], likely: ColumnSet | None = None) -> ColumnSet | None:
    """Links, nodes, scenarios or prices, if the headings show which. Names and minimum pressures may be of either."""
    start = rows[:_ROWS_LOOKED_AT]
    try:
        links, nodes = (lay_out(start, Choices(holds=each)) for each in (LINKS, NODES))
    except UnreadableError:
        return None
    if links.header >= 0 and all(map(links.column_of, LINKS.needed)):
        return LINKS
    if _are_prices(start, nodes, is_likely=likely is SIZES):
        return SIZES
    if links.header >= 0 and links.column_of(pipe_fields.LENGTH):
        return None
    if _are_scenarios(start, nodes, is_likely=likely is SCENARIOS):
        return SCENARIOS
    if nodes.header < 0:
        return None
    # A name and a flow could be a pipe's too, and a tank may have a diameter.
    precise = [column.field for column in nodes.columns if column.field and not column.is_vague]
    has_size = links.header >= 0 and (
        links.column_of(pipe_fields.DIAMETER) or links.column_of(pipe_fields.NOMINAL)
    )
    has_values = any(isinstance(each, Quantity) for each in precise)
    return NODES if system_fields.ID in precise or (has_values and not has_size) else None


def _are_prices(rows: Sequence[Row], nodes: Layout, *, is_likely: bool) -> bool:
    """A table of pipes or of nodes may have their costs among its columns."""
    prices = lay_out(rows, Choices(holds=SIZES))
    has_pipes = any(map(prices.column_of, (*PIPE_COLUMNS, *SERIES_COLUMNS)))
    if prices.header < 0 or not has_pipes or not (is_likely or prices.column_of(system_fields.PRICE)):
        return False
    # A bill of quantities has rates too, but it offers nothing.
    if not is_likely and any(_BILLED.fullmatch(plain(each.label)) for each in prices.columns):
        return False
    # A price list may have an ID in millimetres, and a maximum pressure.
    of_nodes = [each for each in nodes.columns if not each.is_vague and not prices.columns[each.index].field]
    if nodes.header >= 0 and any(each.field in _SHOW_NODES for each in of_nodes):
        return False
    pipes = lay_out(rows, Choices(holds=PIPES))
    are_laid = pipes.column_of(pipe_fields.LENGTH) and any(
        map(pipes.column_of, pipe_fields.COEFFICIENTS.values())
    )
    return is_likely or not (are_laid or any(map(pipes.column_of, _SHOW_FLOWS)))


def _are_scenarios(rows: Sequence[Row], nodes: Layout, *, is_likely: bool) -> bool:
    """A table of nodes may have a scenario's name, a peak factor or a fire flow among its columns."""
    scenarios = lay_out(rows, Choices(holds=SCENARIOS))
    of_nodes = (
        each.field is not system_fields.MINIMUM_PRESSURE
        and not (each.field is system_fields.ID and each.is_vague)
        for each in nodes.columns
        if each.field and nodes.header >= 0
    )
    if scenarios.header < 0 or any(of_nodes):
        return False
    read = [each for each in scenarios.columns if each.field]
    if is_likely:
        return len(read) > 1
    return any(each.field in _SHOW_SCENARIOS and not each.is_vague for each in read) and len(read) > 1


def open_source(name: str, data: bytes, choices: Choices) -> Source:
    """Of a workbook, the sheet that has what `choices` say it holds."""

    def merit(rows: list[Row]) -> int:
        # A survey's elevations would pass for nodes'.
        if choices.holds in OF_POINTS:
            return find_header(rows, choices)[1]
        held = held_in(rows)
        if held is choices.holds:
            return _SURE + find_header(rows, choices)[1]
        # The other table's separator is still the right one.
        return 2 if held else min(find_header(rows, choices)[1], 2)

    if choices.holds in OF_POINTS and len(data) <= SYSTEM_LIMITS.megabytes * 10**6:
        data = with_tabs(data)
    sheet = finish(open_sheet(data, choices.sheet, choices.encoding, merit, SYSTEM_LIMITS))
    return Source(name, sheet, choices)


def read_together(sources: Sequence[Source], usual_mark: str, linked: Collection[str] = ()) -> list[Table]:
    """Links are read first, since they tell a node from a total. `linked` are the nodes that the case names."""
    names, tables = set(linked), dict[int, Table]()

    def read(source: Source, marks_beside: dict[str, str]) -> Table:
        try:
            work = read_table(
                source.sheet, source.choices, usual_mark, linked=names, marks_beside=marks_beside
            )
            table = finish(work)
            check_count(table)
        except UnreadableError as error:
            raise SourceError(source, error.args[0]) from None
        return table

    for at, source in sorted(enumerate(sources), key=lambda each: each[1].choices.holds is NODES):
        table = tables[at] = read(source, {})
        if source.choices.holds in (NODES, LINKS):
            keys = [table.layout.column_of(each) for each in table.layout.holds.needed]
            names.update(name_at(table.sheet.rows[row], key) for row in table.pipes for key in keys)
    for at, source in enumerate(sources):
        # The nodes in turn may show that a row with no numbers is a link.
        has_left_out = any(note.code in ("total-rows", "remark-rows") for note in tables[at].notes)
        if source.choices.holds is LINKS and has_left_out and sources[1:]:
            tables[at] = read(source, {})
    shown = {mark: number for table in tables.values() for mark, number in table.marks.items()}
    marked = [
        read(source, shown) if shown and tables[at].decimal.question else tables[at]
        for at, source in enumerate(sources)
    ]
    # `notes_on_sheets` speaks for a workbook, of which more than one sheet may be read.
    return [replace(each, notes=[note for note in each.notes if note.code != "sheet"]) for each in marked]


def is_plain_price_list(source: Source) -> bool:
    """Whether it is read with nothing to ask or to mend."""
    try:
        (table,) = read_together([source], ".")
        return table.is_settled and not price_list_of(cases_of(table, {}), ".").faults
    except UnreadableError:
        return False


def notes_on_sheets(sources: Sequence[Source]) -> Iterator[Notice]:
    """One for each workbook that has other sheets than those read, unless the user chose them."""
    books = {(each.name, tuple(each.sheet.names)) for each in sources if each.choices.sheet is None}
    for name, sheets in sorted(books):
        read = {each.sheet.name for each in sources if each.name == name}
        if others := [quoted(each) for each in sheets if each not in read]:
            message = ngettext(
                "The sheet {names} is not read.",
                "The sheets {names} are not read.",
                len(others),
                names=first_few(others, MOST_NAMED),
            )
            yield Notice("sheet", _("{label}: {value}", label=name, value=message))


def check_count(table: Table) -> None:
    if table.layout.holds not in _LISTED:
        return
    maximum = _LISTED[table.layout.holds].maximum
    if len(table.pipes) > maximum:
        raise UnreadableError(
            ngettext(
                "The table has {count} row, and the limit for a system is {most}. Use fewer rows.",
                "The table has {count} rows, and the limit for a system is {most}. Use fewer rows.",
                len(table.pipes),
                most=maximum,
            )
        )
