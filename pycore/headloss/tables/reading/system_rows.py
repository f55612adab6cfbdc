"""Which rows are a system's links or nodes, and what their cells say about a column.

A row that is left out changes every other's result, so its names count for more than its look."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence

from headloss.cases.case import UNKNOWN
from headloss.cases.fields import Quantity
from headloss.cases.result import Notice
from headloss.errors import first_few, printable, quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping import fields as piping_fields
from headloss.kinds.system import fields as system_fields
from headloss.language import _
from headloss.spreadsheets.sheet import Cell, Row, as_text, cell_at
from headloss.tables.reading.cells import is_blank, starts_as_number
from headloss.tables.reading.column_sets import LINKS, NODES, VALVE_TYPE
from headloss.tables.reading.headings import WORDS, plain, read_heading, with_unit, words_for
from headloss.tables.reading.layout import Column, Layout
from headloss.tables.reading.pipe_rows import (
    SortedRows,
    ends_in_sums,
    is_device,
    is_header_again,
    second_table,
)
from headloss.tables.reading.summaries import is_statistic, set_aside, sounds_like_summary, sums_up
from headloss.tables.reading.valves import valve_named

CHECK_VALVE = "cv"
"""EPANET's status for a pipe that has one."""


def name_at(row: Row, column: Column | None) -> str:
    """A node may be called NA or None, but not only a dash."""
    name = " ".join(as_text(cell_at(row, column.index)).split()) if column else ""
    return name if name.strip("-–—") else ""


def says(cell: Cell, *meanings: str) -> bool:
    """Whether a cell has one of the words that headings.toml lists for a link's status."""
    word = plain(as_text(cell)).strip()
    return any(re.fullmatch(words_for(meaning, WORDS["links"]), word) for meaning in meanings)


def settle_system_columns(rows: Sequence[Row], layout: Layout) -> Iterator[Notice]:
    body = rows[layout.start :]
    status = layout.column_of(piping_fields.CLOSED)
    if status and status.is_vague and not status.is_chosen:
        # It may say whether a pipe is built yet.
        cells = {as_text(cell_at(row, status.index)).strip().lower() for row in body}
        if not any(says(cell, "shut", "open") or cell == CHECK_VALVE for cell in cells):
            status.field = None
    if layout.holds is NODES:
        yield from _find_names(body, layout)
    elif not layout.column_of(system_fields.EXISTING):
        yield from _find_pipes_laid(body, layout)


def _find_pipes_laid(body: Sequence[Row], layout: Layout) -> Iterator[Notice]:
    """`Existing` may head the old sizes, and a `Status` of 1 or yes may mean in service."""
    for column in layout.columns:
        heading = read_heading(column.label, LINKS.beside)
        if column.field or column.is_chosen or not heading or heading.field is not system_fields.EXISTING:
            continue
        cells = {cell for row in body if not is_blank(cell := cell_at(row, column.index))}
        if _say_what_is_laid(cells, is_status=LINKS.is_vague(column.label)):
            column.field = system_fields.EXISTING
            label = LINKS.names[column.field.name]
            yield Notice(
                "check-reading", _("{column} is read as “{label}”.", column=quoted(column.label), label=label)
            )
            return


def _say_what_is_laid(cells: Collection[Cell], *, is_status: bool) -> bool:
    if is_status:
        return any(says(cell, "laid") for cell in cells) and all(says(cell, "laid", "new") for cell in cells)
    return bool(cells) and all(says(cell, "laid", "new", "yes", "no") for cell in cells)


def _find_names(body: Sequence[Row], layout: Layout) -> Iterator[Notice]:
    if layout.column_of(system_fields.ID):
        return
    first = next((each for each in layout.columns if any(name_at(row, each) for row in body)), None)
    if first and not (first.field or first.is_chosen or first.question or first.ends_in_unit):
        first.field = system_fields.ID
        yield Notice("check-reading", _("{column} is read as the node names.", column=quoted(first.label)))


def doubt_pressures(nodes: Sequence[Row], layout: Layout) -> None:
    """A model's results, the pressures that taps need, or a 0 for “none” would make reservoirs of junctions."""
    pressure = layout.column_of(system_fields.PRESSURE)
    if pressure is None or pressure.is_chosen:
        return
    needs = [
        column
        for column, field in layout.quantities()
        if field not in (system_fields.ELEVATION, system_fields.PRESSURE)
    ]
    fixed = [row for row in nodes if starts_as_number(cell_at(row, pressure.index))]

    def any_has(figure: str, columns: Sequence[Column]) -> bool:
        return any(re.search(figure, name_at(row, column)) for row in fixed for column in columns)

    has_tap, are_several = any_has("[1-9]", needs), len(fixed) > 1
    # Several pass only as free surfaces, in a table that leaves a cell blank to mean “none”.
    are_surfaces = not (any_has("[1-9]", [pressure]) or any_has("0", needs) or 2 < len(fixed) == len(nodes))
    if (has_tap or (are_several and not are_surfaces)) if pressure.is_vague else (has_tap and are_several):
        names = first_few(
            [printable(name_at(row, layout.column_of(system_fields.ID))) or "…" for row in fixed], 6
        )
        pressure.ask_what_it_holds(
            _(
                "If this column is read as a fixed pressure, each of these nodes will act as a "
                "reservoir: {names}.",
                names=names,
            )
        )


def sort_system_rows(rows: Sequence[Row], layout: Layout, linked: Collection[str]) -> SortedRows:
    found = SortedRows()
    keys = [layout.column_of(field) for field in layout.holds.needed]
    known = _nodes_of_links(rows[layout.start :], layout, linked) if layout.holds is LINKS else linked
    for at in range(layout.start, len(rows)):
        row = rows[at]
        filled = [cell for cell in row if not is_blank(cell)]
        names = [name_at(row, column) for column in keys]
        if not (filled or any(names)):
            continue
        is_known = any(name in known for name in names)
        if is_header_again(rows, at, layout):
            found.remarks.append(at)
        elif is_other_header(row, layout):
            raise second_table(at)
        elif all(names) and is_known:
            found.pipes.append(at)
        elif _is_summary(row, (rows[each] for each in found.pipes), layout, known):
            set_aside(at, row, found)
        elif not (all(keys) and layout.quantities()):
            (found.pipes if len(filled) > 1 else found.remarks).append(at)
        elif _has_values(row, layout, is_known) and not (layout.holds is LINKS and all(names)):
            found.pipes.append(at)
        elif filled:
            found.remarks.append(at)
    is_unnamed = found.pipes and not any(name_at(rows[found.pipes[-1]], column) for column in keys)
    if is_unnamed and ends_in_sums(rows, found.pipes, layout):
        found.totals.append(found.pipes.pop())
    return found


def _nodes_of_links(body: Sequence[Row], layout: Layout, linked: Collection[str]) -> set[str]:
    """`Prepared by, J. Smith` has two ends too. But it has no pipe, and joins nothing that has one."""
    keys = [layout.column_of(field) for field in LINKS.needed]
    links = [(row, ends) for row in body if all(ends := [name_at(row, column) for column in keys])]
    sure = [ends for row, ends in links if _is_surely_link(row, ends, layout)]
    known = {*linked, *(name for ends in sure or [ends for _row, ends in links] for name in ends)}
    while more := [ends for _row, ends in links if (ends[0] in known) != (ends[1] in known)]:
        known.update(*more)
    return known


def _is_surely_link(row: Row, ends: list[str], layout: Layout) -> bool:
    given = {field.name for column, field in layout.quantities() if _is_value(cell_at(row, column.index))}
    if sounds_like_summary(*ends):
        given.discard(pipe_fields.LENGTH.name)
    return bool(given or valve_named(name_at(row, layout.column_of(VALVE_TYPE)))) or is_device(row, layout)


def _is_value(cell: Cell) -> bool:
    """Or what stands for one, such as a formula's error. A whole date is more likely a drawing's."""
    text = as_text(cell).strip()
    is_date = re.fullmatch(r"\d+([-/.])\d+\1\d\d(\d\d)?", text)
    return text == UNKNOWN or text.startswith("#") or (starts_as_number(cell) and not is_date)


def _has_values(row: Row, layout: Layout, is_known: bool) -> bool:
    """Words in place of numbers are a fault in a node that is known, and otherwise a remark."""
    columns = [each for each in layout.columns if isinstance(each.field, Quantity) or each.question]
    cells = [cell_at(row, column.index) for column in columns]
    return any(
        _is_value(cell) or starts_as_number(cell) or (is_known and not is_blank(cell)) for cell in cells
    )


def is_other_header(row: Row, layout: Layout) -> bool:
    """Headings or units, where the values should be."""
    if any(map(starts_as_number, row)):
        return False
    texts = [(as_text(cell_at(row, column.index)), field) for column, field in layout.quantities()]
    return any(
        with_unit(field, text) or any(read_heading(text, holds) for holds in (LINKS, NODES, layout.holds))
        for text, field in texts
        if not is_blank(text)
    )


def _is_summary(row: Row, rows_above: Iterable[Row], layout: Layout, known: Collection[str]) -> bool:
    """Of a row that joins no known node. One called Sum has an elevation, and values of its own."""
    names = layout.column_of(system_fields.ID)
    name = name_at(row, names)
    if layout.holds is LINKS:
        keys = [layout.column_of(end) for end in LINKS.needed]
        ends = [name_at(row, column) for column in keys]
        is_link = any(each in known for each in ends) or (ends[1] and _is_surely_link(row, ends, layout))
        return all(keys) and not is_link and sounds_like_summary(*row)
    if not sounds_like_summary(*([name] if name else row)):
        return False
    above = list(rows_above)
    columns = {
        column.index: [cell_at(each, column.index) for each in above]
        for column, _field in layout.quantities()
    }
    numbers = {index: cell for index in columns if starts_as_number(cell := cell_at(row, index))}
    level = layout.column_of(system_fields.ELEVATION)
    if not name or (
        level and level.index not in numbers and any(map(starts_as_number, columns[level.index]))
    ):
        return True
    are_others_known = bool(above) and all(name_at(each, names) in known for each in above)
    if are_others_known and is_statistic(name):
        return True
    if len(numbers) == 1 and len(columns) > 1:
        # A footer's one figure may stand beside its name, under any heading.
        (figure,) = numbers.values()
        return are_others_known or any(sums_up([name], figure, cells) for cells in columns.values())
    return all(sums_up([name], cell, columns[index]) for index, cell in numbers.items())
