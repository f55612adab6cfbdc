"""A control valve in a table of links: what its type may be called, and a setting that is a pressure or a flow."""

import re
from functools import cache

from headloss.cases.case import UNKNOWN
from headloss.cases.fields import Quantity
from headloss.errors import UnreadableError, quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.elements.valve.fields import BREAK_PRESSURE, FLOW_CONTROL, TYPE
from headloss.language import _, in_every_language
from headloss.spreadsheets.sheet import Row, as_text, cell_at
from headloss.tables.reading.cells import is_blank, quantity_text
from headloss.tables.reading.column_sets import FLOW_SETTING, VALVE_SETTING, VALVE_TYPE
from headloss.tables.reading.headings import WORDS, key_of
from headloss.tables.reading.layout import Column, Layout
from headloss.tables.reading.pipe_rows import lacks

Fault = tuple[str, str]
"""A column's label, and what is wrong with its cell."""

_NOT_VALVES = re.compile(r"pipe|pump|tuberia|tubo|bomba|conduite|pompe|no|nao|non")
_EPANETS_OTHERS = re.compile("tcv|pbv|gpv|pcv")


@cache
def _types() -> dict[str, str]:
    return {
        key_of(name): id
        for id, shown in TYPE.options.items()
        for name in (id, *in_every_language(shown), *WORDS["valves"][id].split(","))
    }


def valve_named(text: str) -> str:
    """The type's id, or nothing.

    >>> valve_named("P.R.V."), valve_named("Cámara rompe presión"), valve_named("gate")
    ('pressure-reducing', 'break-pressure', '')
    """
    return _types().get(key_of(text[:100]), "")


def _text_at(row: Row, column: Column | None) -> str:
    cell = cell_at(row, column.index) if column else ""
    return "" if is_blank(cell) else as_text(cell).strip()


def is_valve(row: Row, layout: Layout) -> bool:
    return bool(valve_named(_text_at(row, layout.column_of(VALVE_TYPE))))


def has_length(row: Row, layout: Layout) -> bool:
    length = layout.column_of(pipe_fields.LENGTH)
    return length is not None and not (lacks(row, length) or is_blank(cell_at(row, length.index)))


def valve_of(row: Row, layout: Layout, mark: str) -> tuple[dict[str, str], list[Fault]]:
    """Its type and its one setting, as far as the table has columns for them."""
    entry, faults = dict[str, str](), list[Fault]()
    if types := layout.column_of(VALVE_TYPE):
        try:
            entry[VALVE_TYPE.name] = _type_of(row, types, layout)
        except UnreadableError as error:
            faults.append((types.label, error.args[0]))
            entry[VALVE_TYPE.name] = f"{UNKNOWN} {_text_at(row, types)}"
    kind = entry.get(VALVE_TYPE.name)
    columns = [column for field in (VALVE_SETTING, FLOW_SETTING) if (column := layout.column_of(field))]
    filled = [column for column in columns if _has_setting(row, column, kind, layout)]
    # Of two, a zero is only a filler.
    if filled[1:]:
        filled = [column for column in filled if not lacks(row, column)] or filled[:1]
    if filled:
        try:
            entry[VALVE_SETTING.name] = _setting_of(row, filled, kind, mark)
        except UnreadableError as error:
            faults.append((filled[0].label, error.args[0]))
            entry[VALVE_SETTING.name] = f"{UNKNOWN} {_text_at(row, filled[0])}"
    elif any(not kind or _could_give(column, kind) for column in columns):
        entry[VALVE_SETTING.name] = ""
    return entry, faults


def _type_of(row: Row, column: Column, layout: Layout) -> str:
    text = _text_at(row, column)
    if not text or _NOT_VALVES.fullmatch(key_of(text)):
        return ""
    if id := valve_named(text):
        if has_length(row, layout):
            raise UnreadableError(
                _("A control valve has no length. Put the valve and the pipe in separate rows.")
            )
        return id
    # Under a heading such as Type, other words say what else a link is.
    if column.is_vague and not _EPANETS_OTHERS.fullmatch(key_of(text)):
        return ""
    raise UnreadableError(
        _(
            "{text} is not one of the control valves: PRV, PSV, FCV or BPT. "
            "For any other valve, clear the cell and give its loss as a K or a Kv.",
            text=quoted(text),
        )
    )


def _has_setting(row: Row, column: Column, kind: str | None, layout: Layout) -> bool:
    if not _text_at(row, column):
        return False
    if kind == "":
        # EPANET calls a pipe's roughness and a pump's speed their settings too.
        is_other = has_length(row, layout) or _text_at(row, layout.column_of(VALVE_TYPE))
        return not (lacks(row, column) or (column.is_vague and is_other))
    is_filler = lacks(row, column) and (kind == BREAK_PRESSURE or has_length(row, layout))
    return not is_filler


def _could_give(column: Column, kind: str) -> bool:
    """A blank among pressures says nothing of a flow."""
    if column.field is FLOW_SETTING:
        return kind == FLOW_CONTROL
    return kind != FLOW_CONTROL or bool(column.flow_unit) or not column.unit


def _setting_of(row: Row, filled: list[Column], kind: str | None, mark: str) -> str:
    if filled[1:]:
        raise UnreadableError(
            _("A valve has one setting, either a pressure or a flow. Clear one of the two cells.")
        )
    (column,) = filled
    assert isinstance(column.field, Quantity)
    field, unit = column.field, column.unit
    if kind == FLOW_CONTROL and field is VALVE_SETTING:
        field, unit = FLOW_SETTING, column.flow_unit
    elif kind in TYPE.options and kind != FLOW_CONTROL and field is FLOW_SETTING:
        field, unit = VALVE_SETTING, ""
    elif kind is None and column.flow_unit:
        # With no type, nothing says which of the heading's two units is meant.
        unit = ""
    return quantity_text(cell_at(row, column.index), field, unit, mark)
