"""A column of pressure ratings, told from the other things that are called a rating, a class or a PN."""

import re
from collections.abc import Iterator, Sequence

from headloss.cases.result import Notice
from headloss.errors import UnreadableError, quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _, joined
from headloss.quantities.parsing import has_own_unit
from headloss.spreadsheets.sheet import Cell, Row, as_text, cell_at
from headloss.tables.reading.cells import PN_CLASS, as_number, is_blank, quantity_text
from headloss.tables.reading.column_sets import LINKS, NODES
from headloss.tables.reading.headings import plain, read_heading
from headloss.tables.reading.layout import Column, Layout, same_label
from headloss.tables.reading.pipe_rows import is_device, lacks
from headloss.tables.reading.system_rows import name_at

_PN = re.compile(r"(?<![a-z])pn(?![a-z])")
_PN_UNIT = "bar"
PN_NUMBERS = {
    2.5,
    3.2,
    4,
    5,
    6,
    6.3,
    7.5,
    8,
    9,
    10,
    12,
    12.5,
    15,
    16,
    18,
    20,
    25,
    32,
    35,
    40,
    50,
    63,
    64,
    100,
}
"""Any other is more likely a pipe's number or a part's."""
HIGH_PN = 40
"""From here up, it may be irrigation pipe, whose PN is sometimes in metres of water."""


def settle_ratings(rows: Sequence[Row], layout: Layout) -> Iterator[Notice]:
    """A column that does not hold pressures is left as one that we do not know, which may yet name the pipes."""
    columns = [column for column in layout.columns if column.field is pipe_fields.RATING]
    for column in columns:
        cells = _cells_of(column, rows[layout.start :], layout)
        is_pn = not column.unit and _PN.search(plain(column.label)) is not None
        is_sure = column.is_chosen or bool(column.unit) or not (cells or column.is_vague)
        if is_sure or _holds_ratings(cells, is_pn=is_pn, is_vague=column.is_vague):
            if is_pn:
                column.unit, column.unit_doubt = _PN_UNIT, ""
            yield from _notes_on_reading(column, cells, is_pn=is_pn)
            continue
        column.field, column.unit_doubt, column.question, column.rival = None, "", "", ""
        if reason := _why_not(cells, is_pn=is_pn, is_vague=column.is_vague):
            message = joined([_("{column} is not read.", column=quoted(column.label)), reason])
            yield Notice("unused-input", message)
    # The first that is left has no rival before it.
    if kept := layout.column_of(pipe_fields.RATING):
        kept.question, kept.rival = "", ""
        for other in columns:
            if other.field and other is not kept:
                other.ask_about_rival(kept, LINKS.names[pipe_fields.RATING.name])


def _cells_of(column: Column, body: Sequence[Row], layout: Layout) -> list[Cell]:
    """Those of its pipes, each once."""
    ends = [end for field in LINKS.needed if (end := layout.column_of(field))]
    cells = (
        cell_at(row, column.index)
        for row in body
        if all(name_at(row, end) for end in ends) and not (lacks(row, column) and is_device(row, layout))
    )
    return [
        cell
        for cell in dict.fromkeys(cells)
        if not (is_blank(cell) or same_label(as_text(cell), column.label))
    ]


def _holds_ratings(cells: Sequence[Cell], *, is_pn: bool, is_vague: bool) -> bool:
    return bool(cells) and all(_is_rating(cell, is_pn=is_pn, is_vague=is_vague) for cell in cells)


def _is_rating(cell: Cell, *, is_pn: bool, is_vague: bool) -> bool:
    """Under a heading with no unit. A bare number under one that is precise will have its unit asked for."""
    number = _bare_number(cell)
    if number is not None:
        return number in PN_NUMBERS if is_pn else not is_vague
    text = as_text(cell).strip()
    if not (PN_CLASS.fullmatch(text) or has_own_unit(text)):
        return False
    try:
        pipe_fields.RATING.read(quantity_text(cell, pipe_fields.RATING, "", "."), None)
    except UnreadableError:
        return False
    return True


def _bare_number(cell: Cell) -> float | None:
    number = as_number(as_text(cell).strip(), None)
    return number if isinstance(number, int | float) else None


def _why_not(cells: Sequence[Cell], *, is_pn: bool, is_vague: bool) -> str:
    """Empty if nothing in it looks like a rating."""
    others = [cell for cell in cells if not _is_rating(cell, is_pn=is_pn, is_vague=is_vague)]
    if others and all(_bare_number(cell) is not None for cell in others):
        return _("If it holds pressure ratings, add their unit to its heading.")
    if len(others) < len(cells):
        return _("{text} is not a pressure rating.", text=quoted(as_text(others[0])))
    return ""


def _notes_on_reading(column: Column, cells: Sequence[Cell], *, is_pn: bool) -> Iterator[Notice]:
    if column.is_chosen:
        return
    label = quoted(column.label)
    if is_pn and any((_bare_number(cell) or 0) >= HIGH_PN for cell in cells):
        yield Notice(
            "check-reading", _("{column} has no unit, so it is read in {unit}.", column=label, unit=_PN_UNIT)
        )
    # A maximum pressure may be a model's result.
    elif column.is_vague and read_heading(column.label, NODES):
        name = LINKS.names[pipe_fields.RATING.name]
        yield Notice("check-reading", _("{column} is read as “{label}”.", column=label, label=name))
