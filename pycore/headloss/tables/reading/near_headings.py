"""Columns of numbers whose headings are a field's with further words. Left out, one could pass a failing scheme."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from headloss.cases.fields import Field, Quantity
from headloss.cases.result import Notice
from headloss.errors import listed, quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _
from headloss.quantities.parsing import is_some_unit
from headloss.spreadsheets.sheet import Cell, Row, as_text, cell_at
from headloss.tables.reading.cells import is_blank, starts_as_number
from headloss.tables.reading.columns import looks_like_c
from headloss.tables.reading.headings import (
    ColumnSet,
    Heading,
    dimension_of,
    is_result_heading,
    plain,
    with_unit,
    words_for,
)
from headloss.tables.reading.layout import Column, Layout

_ROWS_SAMPLED = 200
_IN_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_YEAR = r"(?:19|20)\d\d"


@dataclass(frozen=True, slots=True)
class _Likeness:
    heading: Heading
    is_sure: bool
    """Whether the further words cannot change what it means."""


def settle_near_headings(rows: Sequence[Row], layout: Layout) -> Iterator[Notice]:
    """Each is read, or else asked about, unless its field has a column already."""
    holds, body = layout.holds, rows[layout.start :]
    lacking = [each for each in holds.fields.values() if isinstance(each, Quantity)]
    # Coordinates bear on no result, and x and y are words in many headings.
    lacking = [each for each in lacking if not (layout.column_of(each) or each.dimension.may_be_bare)]
    for family in holds.families:
        if not any(map(layout.column_of, family)):
            lacking = [each for each in lacking if each not in family]
    if (
        layout.column_of(pipe_fields.NOMINAL)
        and layout.column_of(pipe_fields.SERIES)
        and pipe_fields.DIAMETER in lacking
    ):
        lacking.remove(pipe_fields.DIAMETER)
    found: list[tuple[Column, list[_Likeness]]] = []
    for column in layout.columns:
        if column.field or column.is_chosen or column.question or is_result_heading(column.label):
            continue
        cells = [cell for row in body if not is_blank(cell := cell_at(row, column.index))][:_ROWS_SAMPLED]
        numbers = list(filter(starts_as_number, cells))
        if numbers and 2 * len(numbers) >= len(cells):
            likenesses = (_likeness(column.heading[:100], each, numbers, holds) for each in lacking)
            found.append((column, list(filter(None, likenesses))))
    claims = defaultdict[str, int](int)
    for _column, alike in found:
        for each in [each for each in alike if each.is_sure] or alike:
            claims[each.heading.field.name] += 1
    for column, alike in found:
        sure = [each.heading for each in alike if each.is_sure]
        if len(sure) == 1 and claims[sure[0].field.name] == 1:
            column.field, column.unit, column.is_vague = sure[0].field, sure[0].unit, True
            name = holds.names[column.field.name]
            message = _("{column} is read as “{label}”.", column=quoted(column.label), label=name)
            yield Notice("check-reading", message)
        elif alike:
            names = [_("“{text}”", text=holds.names[each.heading.field.name]) for each in alike]
            column.ask_what_it_holds(
                _("This column may be {names}, which no other column gives.", names=listed(names))
            )


def _likeness(written: str, field: Field, numbers: list[Cell], holds: ColumnSet) -> _Likeness | None:
    name, heading = _without_unit(written, field)
    has_other_unit = not heading.unit and ("%" in name or any(map(is_some_unit, _IN_BRACKETS.findall(name))))
    if has_other_unit or (field is pipe_fields.C and not any(looks_like_c([each]) for each in numbers)):
        return None
    # Asset registers rate a pipe's condition and risk too.
    if field is pipe_fields.RATING and not heading.unit:
        return None
    words = re.findall(r"[^\W\d_]+|\d+", plain(re.sub("(?<=[a-z])(?=[A-Z])", " ", name)))
    # A letter or two may stand for anything, unless a unit bears it out.
    has_unit = heading.unit or with_unit(field, as_text(numbers[0]).lstrip("0123456789.,- "))
    shortest = 1 if has_unit or not dimension_of(field) else 3
    further = [
        [*words[:start], *words[end:]]
        for start in range(len(words))
        for end in range(start + 1, len(words) + 1)
        if len(key := "".join(words[start:end])) >= shortest and holds.alone.get(key) is field
    ]
    if not further and not any(_is_listed(word, "clues", field, holds) for word in words):
        return None
    is_sure = any(all(_is_listed(word, "harmless", field, holds) for word in each) for each in further)
    return _Likeness(heading, is_sure)


def _without_unit(written: str, field: Field) -> tuple[str, Heading]:
    """The unit may be in brackets anywhere, or else at the end."""
    spans = [each.span() for each in _IN_BRACKETS.finditer(written)]
    spans += [(gap.start(), len(written)) for gap in re.finditer(r"[\s_,(\[]+", written)][::-1]
    for start, end in spans:
        if (heading := with_unit(field, written[start:end])) and heading.field is field:
            return f"{written[:start]} {written[end:]}", heading
    return written, Heading(field)


def _is_listed(word: str, part: str, field: Field, holds: ColumnSet) -> bool:
    lists = (words[part] for words in holds.words if field.name in words.get(part, {}))
    patterns = (words_for(field.name, each).replace("YEAR", _YEAR) for each in lists)
    return any(re.fullmatch(pattern, word) for pattern in patterns)
