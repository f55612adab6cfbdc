"""A price list's row as a price for a length."""

import re
from typing import NamedTuple

from headloss.kinds.system.fields import PRICE
from headloss.quantities.parsing import has_own_unit
from headloss.quantities.prices import parted
from headloss.spreadsheets.sheet import Cell, Row, as_text, cell_at
from headloss.tables.reading.cells import is_blank, refuse_traps, starts_as_number
from headloss.tables.reading.layout import Column, Layout
from headloss.tables.reading.price_columns import CURRENCY, DESCRIPTION, PIECE_LENGTH, SIZE, SOLD_BY
from headloss.tables.reading.price_words import (
    any_of,
    currency_in,
    is_piece,
    length_in,
    may_be_for_piece,
    unpacked,
)
from headloss.tables.reading.system_rows import name_at

_EACH = re.compile(rf"(?:/|per |por |par |la |le )?\s*{any_of('pieces')}\.?$", re.IGNORECASE)


class Bought(NamedTuple):
    """The length that a price is for."""

    text: str = ""
    column: Column | None = None
    """The one that gives it, unless the price's own does."""
    is_piece: bool = False
    """Whether it is the length of a stick or a coil."""


def has_amount(cell: Cell) -> bool:
    """Unlike `POA`. A spreadsheet's error stands for one."""
    text = as_text(cell).strip()
    return text.startswith("#") or re.search(r"\d", text) is not None


def length_bought(row: Row, layout: Layout, mark: str) -> Bought:
    """The price's own cell comes first, then its heading, its row's unit, and last the length of a piece."""
    price, sold_by = layout.column_of(PRICE), layout.column_of(SOLD_BY)
    assert price
    text = as_text(cell_at(row, price.index), mark).strip()
    unit = name_at(row, sold_by)
    if _EACH.search(text):
        return _piece(row, layout, mark)
    if own := parted(text)[1]:
        return Bought(own)
    if price.unit:
        return Bought(parted(price.unit)[1])
    if length := length_in(unit):
        return Bought(length, sold_by)
    is_for_piece = is_piece(unit) if unit else may_be_for_piece(price.label)
    return _piece(row, layout, mark) if is_for_piece else Bought()


def _piece(row: Row, layout: Layout, mark: str) -> Bought:
    lengths = layout.column_of(PIECE_LENGTH)
    cell = cell_at(row, lengths.index) if lengths else ""
    if lengths and not is_blank(cell):
        text = as_text(cell, mark).strip()
        if starts_as_number(cell) and not has_own_unit(text):
            return Bought(f"{text} {lengths.unit}".strip(), lengths, is_piece=True)
        return Bought(unpacked(text)[1], lengths, is_piece=True)
    for column in (layout.column_of(DESCRIPTION), layout.column_of(SIZE)):
        if length := unpacked(name_at(row, column))[1]:
            return Bought(length, column, is_piece=True)
    return Bought()


def price_text(row: Row, layout: Layout, length: str, heading: str, mark: str) -> str:
    """As its field reads it. `heading` is all that stands over its column."""
    price = layout.column_of(PRICE)
    assert price
    cell = cell_at(row, price.index)
    money = parted(_EACH.sub("", as_text(cell, mark).strip()))[0]
    refuse_traps(cell, money, PRICE.dimension)
    if not re.fullmatch(r"[\d\s.,'’]+", money):
        return f"{money}{' ' * money[-1].isdigit()}/{length}"
    currency = name_at(row, layout.column_of(CURRENCY)) or currency_in(price.unit) or currency_in(heading)
    if "$" in currency or "/" in currency or currency in ("£", "₹"):
        return f"{currency}{money} /{length}"
    return f"{money} {currency}/{length}"
