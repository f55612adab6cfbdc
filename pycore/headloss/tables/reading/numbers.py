"""A column's cells in SI, quickly."""

import re
from collections.abc import Callable
from functools import lru_cache

from headloss.cases.fields import Quantity
from headloss.catalog.stock import NamedBore
from headloss.quantities.dimensions import NUMBER
from headloss.quantities.parsing import Scale, tidy
from headloss.spreadsheets.sheet import Cell, Formatted
from headloss.tables.reading.cells import SIGNED, is_blank, quantity_text, unit_scale
from headloss.tables.reading.layout import Column

_THOUSANDS = {".": ",", ",": ". \u00a0\u202f", None: " "}

Reading = tuple[float, tuple[bool, str | None]] | None
"""A cell in SI, whether it is a pressure, and its own unit if it has one. None if it is blank."""


class UnusualError(Exception):
    """The row is for the general solver."""


def reader(
    column: Column, field: Quantity, decimal: str | None, *, is_wary: bool = True
) -> Callable[[Cell], Reading]:
    """A plain number, with or without a plain unit, skips the grammar. A wary one refuses what needs a warning."""
    dimension, mark = field.dimension, decimal or "."
    is_signed = field.name in SIGNED
    grouped = rf"[1-9][0-9]{{0,2}}(?P<gap>[{_THOUSANDS[decimal]}])[0-9]{{3}}(?:(?P=gap)[0-9]{{3}}){{0,3}}"
    number_and_unit = re.compile(
        rf" *{'-?' * is_signed}(?P<number>(?:[0-9]{{1,15}}|{grouped})(?:[{mark}][0-9]{{1,20}})?)"
        r"(?: (?P<unit>[A-Za-z%/³]{1,9}))? *"
    ).fullmatch
    column_scale = Scale(1.0) if dimension is NUMBER else unit_scale(column.unit, dimension)

    @lru_cache(maxsize=2048)
    def read(cell: Cell) -> Reading:
        number, scale, unit = cell, column_scale, None
        if isinstance(cell, str) and (found := number_and_unit(cell)):
            digits, gap, unit = found.groups()
            number = float((digits.replace(gap, "") if gap else digits).replace(",", "."))
            scale = unit_scale(unit, dimension) if unit else scale
        elif (
            isinstance(cell, Formatted)
            and cell.format.kind == "plain"
            and not (cell.format.prefix or cell.format.suffix)
        ):
            number = tidy(cell.format.scale * cell.value)
        elif isinstance(cell, float):
            number = tidy(cell)
        elif is_blank(cell):
            return None
        if isinstance(number, float) and scale:
            value = tidy((abs(number) if is_signed else number) * scale.size)
            head = value / (1000 * dimension.weight) if scale.weighed else value
            if field.minimum <= head <= field.maximum or (value == 0 and field.allows_zero):
                return value, (scale.weighed, unit)
        amount = field.read(quantity_text(cell, field, column.unit, decimal or "."), decimal)
        if is_wary and (amount.assumed_thousands or amount.doubt or isinstance(amount, NamedBore)):
            raise UnusualError
        return amount.value, (amount.weighed, amount.unit or "")

    return read
