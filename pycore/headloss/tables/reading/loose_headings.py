"""Headings such as Type, Setting and Outlets, which are a valve's or a lateral's only if the rest bears it out."""

import re
from collections.abc import Iterator, Mapping, Sequence

from headloss.cases.fields import Field
from headloss.cases.result import Notice
from headloss.catalog.shorthand import is_shorthand
from headloss.errors import quoted
from headloss.kinds.piping.elements.emitter import EXPONENT
from headloss.kinds.piping.elements.valve.fields import BREAK_PRESSURE
from headloss.language import _, joined
from headloss.spreadsheets.sheet import Row, as_text, cell_at
from headloss.tables.fields import FITTING_FIELDS
from headloss.tables.reading.cells import is_blank
from headloss.tables.reading.column_sets import (
    EMITTER_FLOW,
    EMITTER_K,
    FLOW_SETTING,
    K_FACTOR,
    LATERAL_COLUMNS,
    LINKS,
    NODES,
    OUTLETS,
    PUMP_EFFICIENCY,
    PUMP_HEAD,
    SHORTHAND,
    VALVE_SETTING,
    VALVE_TYPE,
)
from headloss.tables.reading.headings import Heading, read_heading, with_unit
from headloss.tables.reading.layout import Column, Layout, not_a_unit
from headloss.tables.reading.valves import has_length, valve_named

_Loose = Mapping[str, list[tuple[Column, Heading]]]
"""The columns that may hold each field that has none."""

_SETTINGS = (VALVE_SETTING, FLOW_SETTING)
_TWO_UNITS = re.compile(r"[(\[]([^()\[\]]+)[)\]]\s*$")
_BETWEEN_UNITS = re.compile(r" (?:or|o|ou|oder) |[,;|/]")


def settle_loose_headings(rows: Sequence[Row], layout: Layout) -> Iterator[Notice]:
    if layout.holds is NODES and any(map(layout.column_of, (K_FACTOR, EMITTER_FLOW))):
        yield from _take([EXPONENT], _loose_in(layout), layout)
    if layout.holds is not LINKS:
        return
    loose = _loose_in(layout)
    yield from _settle_valves(rows[layout.start :], loose, layout)
    yield from _settle_shorthand(rows[layout.start :], layout)
    if layout.column_of(PUMP_HEAD):
        yield from _take([PUMP_EFFICIENCY], loose, layout)

    def has(field: Field) -> bool:
        return bool(layout.column_of(field) or field.name in loose)

    if layout.column_of(OUTLETS) or (has(OUTLETS) and (has(EMITTER_FLOW) or layout.column_of(EMITTER_K))):
        # Beside an emitter's flow, a K-factor is more likely the fittings'.
        fields = [each for each in LATERAL_COLUMNS if each is not EMITTER_K or not has(EMITTER_FLOW)]
        yield from _take(fields, loose, layout)


def _loose_in(layout: Layout) -> _Loose:
    found: dict[str, list[tuple[Column, Heading]]] = {}
    for column in layout.columns:
        if column.field or column.is_chosen or column.question:
            continue
        readings = (
            read_heading(text.strip(), layout.holds.beside) for text in (column.heading, column.label)
        )
        heading = next(filter(None, readings), None)
        if heading and not layout.column_of(heading.field):
            found.setdefault(heading.field.name, []).append((column, heading))
    return found


def _take(fields: Sequence[Field], loose: _Loose, layout: Layout) -> Iterator[Notice]:
    for field in fields:
        name, columns = layout.holds.names[field.name], loose.get(field.name, [])
        for column, heading in columns:
            column.field, column.unit, column.is_vague = field, heading.unit, True
            if heading.unknown_unit:
                column.unit_doubt = not_a_unit(heading.unknown_unit, name)
            if column is not columns[0][0]:
                column.ask_about_rival(columns[0][0], name)
            message = _("{column} is read as “{label}”.", column=quoted(column.label), label=name)
            yield Notice("check-reading", message)


def _settle_shorthand(body: Sequence[Row], layout: Layout) -> Iterator[Notice]:
    """A column of fittings may be a remark, a count, or the same fittings that another column has as a total."""
    column = layout.column_of(SHORTHAND)
    if column is None or column.is_chosen:
        return
    cells = [as_text(cell) for row in body if not is_blank(cell := cell_at(row, column.index))]
    unreadable = [text for text in cells if not is_shorthand(text)]
    if total := next(filter(None, map(layout.column_of, FITTING_FIELDS[:2])), None):
        reason = _("{column} is assumed to include the same fittings.", column=quoted(total.label))
    # A slip among shorthand is marked at its own cell, and must not cost the other links their fittings.
    elif unreadable and 2 * len(unreadable) >= len(cells):
        reason = _("{text} is not fittings shorthand, such as 2E T.", text=quoted(unreadable[0]))
    else:
        return
    column.field = None
    if cells:
        yield Notice(
            "unused-input", joined([_("{column} is not read.", column=quoted(column.label)), reason])
        )


def _settle_valves(body: Sequence[Row], loose: _Loose, layout: Layout) -> Iterator[Notice]:
    def valves_in(column: Column) -> list[tuple[str, Row]]:
        return [(id, row) for row in body if (id := valve_named(as_text(cell_at(row, column.index))))]

    has_settings = any(layout.column_of(each) or each.name in loose for each in _SETTINGS)
    types = layout.column_of(VALVE_TYPE)
    # It may list gate valves and the like.
    if types and not types.is_chosen and not valves_in(types):
        is_empty = all(is_blank(cell_at(row, types.index)) for row in body)
        types.field = VALVE_TYPE if is_empty else None
    elif (
        types
        and not (types.is_chosen or has_settings)
        and all(has_length(row, layout) for _id, row in valves_in(types))
    ):
        types.field = None
        yield _only_a_remark(types)
    for column, heading in loose.get(VALVE_TYPE.name, ()):
        valves = valves_in(column)
        if not valves or layout.column_of(VALVE_TYPE):
            continue
        # Otherwise it is a remark on a pipe, or on a link that stands for a valve's open loss.
        if all((has_settings or id == BREAK_PRESSURE) and not has_length(row, layout) for id, row in valves):
            yield from _take([VALVE_TYPE], {VALVE_TYPE.name: [(column, heading)]}, layout)
        else:
            yield _only_a_remark(column)
    if layout.column_of(VALVE_TYPE):
        yield from _take(_SETTINGS, loose, layout)
    if (settings := layout.column_of(VALVE_SETTING)) and not settings.unit:
        _take_both_units(settings)


def _only_a_remark(column: Column) -> Notice:
    advice = _("A control valve needs a row of its own, with no length, and a column for its setting.")
    return Notice("unused-input", joined([_("{column} is not read.", column=quoted(column.label)), advice]))


def _take_both_units(column: Column) -> None:
    """As in `Setting (m or L/s)` and `Setting (psi/gpm)`."""
    bracketed = _TWO_UNITS.search(column.label)
    text = bracketed[1] if bracketed else ""
    for gap in _BETWEEN_UNITS.finditer(text):
        halves = (with_unit(VALVE_SETTING, half) for half in (text[: gap.start()], text[gap.end() :]))
        units = {half.field.name: half.unit for half in halves if half}
        if len(units) == 2:
            column.unit, column.flow_unit = units[VALVE_SETTING.name], units[FLOW_SETTING.name]
            column.unit_doubt = ""
            return
