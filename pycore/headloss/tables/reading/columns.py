"""What a column's cells say about it, where its heading is not enough."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import islice

from headloss.cases.fields import Choice, Quantity
from headloss.cases.result import Notice
from headloss.catalog.materials import MATERIAL_NAMES
from headloss.catalog.pipes import SERIES_NAMES, series_named
from headloss.catalog.pipes.series import Series
from headloss.catalog.stock import NamedBore
from headloss.errors import UnreadableError, quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.pipe import SIZE_NAMES
from headloss.language import _, joined
from headloss.physics.hazen_williams import USUAL_C
from headloss.quantities.dimensions import NUMBER
from headloss.quantities.parsing import has_own_unit, is_some_unit
from headloss.spreadsheets.sheet import Cell, Row, as_text, cell_at
from headloss.tables.fields import NAME
from headloss.tables.reading.cells import (
    SIGNED,
    as_number,
    is_blank,
    is_negative,
    quantity_text,
    starts_as_number,
)
from headloss.tables.reading.decimal_mark import Values
from headloss.tables.reading.headings import read_heading
from headloss.tables.reading.layout import Column, Layout

_INCH_SIZES = (0.25, 0.375, 0.5, 0.75, 1.25, 1.5, 2.5, 3.5, *range(1, 145))
_MILLIMETRE_SIZES = (12, 16, 22, 28, 32, 42, 54, 63, *range(10, 4001, 5))
_TRADE_SIZES = {round(inches * 25.4, 3) for inches in _INCH_SIZES} | set(_MILLIMETRE_SIZES)
_CELLS_SAMPLED = 200
_USER_DEFINED = re.compile(r"\W*user[ -]defined\W?", re.IGNORECASE)


def settle_columns(
    values: Sequence[Values], layout: Layout, usual_units: Mapping[str, str]
) -> Iterator[Notice]:
    for column, cells in values:
        is_open = column.field is pipe_fields.ROUGHNESS and not (
            column.unit or column.unit_doubt or column.is_chosen
        )
        if is_open and not layout.column_of(pipe_fields.C) and looks_like_c(cells):
            column.field = pipe_fields.C
            yield Notice(
                "roughness-as-c",
                _(
                    "{column} is read as C: it has no unit, and its values are 40 to 160.",
                    column=quoted(column.label),
                ),
            )
        if column.field and not column.is_chosen and (reason := _cannot_be(column, cells, layout)):
            yield Notice(
                "unused-input", joined([_("{column} is not read.", column=quoted(column.label)), reason])
            )
            column.field, column.unit_doubt = None, ""
        ask_for_unit(column, cells)
        yield from take_usual_unit(column, layout, usual_units)
    _leave_namesakes_unread(values, layout)
    if pipe_fields.LENGTH.name in layout.holds.fields:
        _find_typed_length(values, layout)
    if any(
        any(map(is_negative, cells))
        for column, cells in values
        if column.field and column.field.name in SIGNED
    ):
        yield Notice(
            "signed-flows",
            _(
                "Minus signs are taken to show the direction of flow, so the absolute value of each "
                "flow, velocity and loss is used."
            ),
        )


def _cannot_be(column: Column, cells: Collection[Cell], layout: Layout) -> str:
    """Why a column is not what its heading's name suggests."""
    heading = read_heading(column.label, layout.holds)
    if heading and not column.unit and is_some_unit(heading.unknown_unit):
        return column.unit_doubt
    filled = [cell for cell in islice(cells, _CELLS_SAMPLED) if not is_blank(cell)]
    is_text = (
        column.field is pipe_fields.LENGTH
        and not column.unit
        and filled
        and not any(map(starts_as_number, filled))
    )
    return _("It holds text, not lengths.") if is_text else ""


def looks_like_c(cells: Collection[Cell]) -> bool:
    texts = [as_text(cell).replace(",", ".") for cell in cells if starts_as_number(cell)]
    numbers = [as_number(text, ".") for text in texts]
    return bool(numbers) and all(
        isinstance(each, float) and USUAL_C[0] <= each <= USUAL_C[1] for each in numbers
    )


def _find_typed_length(values: Sequence[Values], layout: Layout) -> None:
    """WaterGEMS lists the drawn length, a typed one, and which of the two the model uses."""
    drawn = layout.column_of(pipe_fields.LENGTH)
    others = [each for each in layout.columns if not each.field and _USER_DEFINED.search(each.label)]
    switch = next((each for each in others if re.match(r"has.*length", each.label, re.IGNORECASE)), None)
    for column in others:
        heading = read_heading(_USER_DEFINED.sub("", column.label))
        if column.is_chosen or not heading or heading.field is not pipe_fields.LENGTH:
            continue
        if drawn is None:
            column.field, column.unit, column.question = pipe_fields.LENGTH, heading.unit, ""
        elif drawn.is_chosen or "scaled" not in drawn.label.casefold():
            return
        elif switch and heading.unit == drawn.unit:
            drawn.override = switch.index, column.index
        elif any(
            re.search("[1-9]", as_text(cell)) for each, cells in values if each is column for cell in cells
        ):
            column.field, column.unit = pipe_fields.LENGTH, heading.unit
            column.ask_about_rival(drawn, layout.holds.names[pipe_fields.LENGTH.name])


def _leave_namesakes_unread(values: Sequence[Values], layout: Layout) -> None:
    """`Method` may say how a pipe was laid, and `Material` beside a column of C may be only a label."""
    has_coefficient = any(
        layout.column_of(coefficient)
        for coefficient in (pipe_fields.C, pipe_fields.ROUGHNESS, pipe_fields.CR)
    )
    size = layout.column_of(pipe_fields.DIAMETER)
    is_nominal = size.is_vague if size else layout.column_of(pipe_fields.NOMINAL)
    for column, cells in values:
        if (
            column.field is pipe_fields.MATERIAL
            and is_nominal
            and not (column.is_chosen or layout.column_of(pipe_fields.SERIES))
        ):
            sampled = [as_text(cell) for cell in islice(cells, _CELLS_SAMPLED) if not is_blank(cell)]
            column.field = (
                pipe_fields.SERIES
                if sampled and all(map(series_in_place_of_material, sampled))
                else pipe_fields.MATERIAL
            )
        field = column.field
        if (
            isinstance(field, Choice)
            and not column.is_chosen
            and (has_coefficient or column.is_vague or field is not pipe_fields.MATERIAL)
        ):
            known = (_is_option(field, cell) for cell in islice(cells, _CELLS_SAMPLED))
            column.field = field if any(known) else None
    # Models report a friction factor among their results.
    is_result = has_coefficient or any(
        layout.column_of(each) for each in (pipe_fields.MATERIAL, pipe_fields.HEAD_LOSS, pipe_fields.SLOPE)
    )
    for column, _cells in values:
        if column.field is pipe_fields.FRICTION_FACTOR and is_result and not column.is_chosen:
            column.field = None
    if (age := layout.column_of(pipe_fields.AGE)) and not (
        age.is_chosen or layout.column_of(pipe_fields.MATERIAL)
    ):
        age.field = None
    if (
        size
        and size.is_vague
        and layout.column_of(pipe_fields.SERIES)
        and not layout.column_of(pipe_fields.NOMINAL)
    ):
        size.field, size.question = pipe_fields.NOMINAL, ""


@lru_cache(maxsize=256)
def series_in_place_of_material(text: str) -> Series | None:
    """As where a column of materials says `PE100 SDR11`."""
    is_series = (
        not MATERIAL_NAMES.meanings(text)
        and SERIES_NAMES.meanings(text)
        and _is_option(pipe_fields.SERIES, text)
    )
    return series_named(pipe_fields.SERIES.read(text, None)) if is_series else None


def find_named_pipes(layout: Layout, first: Row) -> None:
    """With no column of sizes, one of names such as `110 PE100 SDR11` gives them."""
    has_sizes = any(column.field and column.field.name in SIZE_NAMES for column in layout.columns)
    if has_sizes or pipe_fields.DIAMETER.name not in layout.holds.fields:
        return
    for column in layout.columns[:50]:
        if column.field in (None, NAME) and not column.is_chosen:
            with suppress(UnreadableError):
                if isinstance(
                    pipe_fields.DIAMETER.read(as_text(cell_at(first, column.index)), None), NamedBore
                ):
                    column.field = pipe_fields.DIAMETER
                    return


def _is_option(field: Choice, cell: Cell) -> bool:
    try:
        return bool(field.read(cell, None))
    except UnreadableError:
        return False


def ask_for_unit(column: Column, cells: Collection[Cell]) -> None:
    """A few bare numbers among cells with their own units fail only their rows."""
    field = column.field
    if not isinstance(field, Quantity) or field.dimension is NUMBER or column.unit or column.question:
        return
    if field.dimension.may_be_bare:
        return
    numbers = [as_text(cell) for cell in islice(filter(starts_as_number, cells), _CELLS_SAMPLED)]
    bare = sum(not has_own_unit(text) for text in numbers)
    if 2 * bare > len(numbers):
        hint = (
            _("If these are Hazen-Williams coefficients, read the column as C.")
            if field is pipe_fields.ROUGHNESS
            else ""
        )
        column.question = joined(
            [column.unit_doubt or _("No unit is given."), _("Which unit is this column in?"), hint]
        )


def take_usual_unit(column: Column, layout: Layout, units: Mapping[str, str]) -> Iterator[Notice]:
    """The form's unit answers the question, if the table says nothing against it."""
    unit = units.get(column.field.name) if column.field and column.question else None
    if not unit or column.rival or column.unit_doubt:
        return
    column.unit, column.question = unit, ""
    if layout.header >= 0:
        message = _("{column} has no unit, so it is read in {unit}.", column=quoted(column.label), unit=unit)
        yield Notice("check-reading", message)


def is_trade_size(diameter: float) -> bool:
    return round(1000 * diameter, 3) in _TRADE_SIZES


def are_trade_sizes(column: Column, cells: Collection[Cell], decimal: str | None) -> bool:
    found = False
    for cell in cells:
        try:
            bore = pipe_fields.DIAMETER.read(
                quantity_text(cell, pipe_fields.DIAMETER, column.unit, decimal or "."), decimal
            )
        except UnreadableError:
            continue
        if isinstance(bore, NamedBore) or not is_trade_size(bore.value):
            return False
        found = True
    return found
