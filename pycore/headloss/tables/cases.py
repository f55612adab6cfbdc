"""Each row of a table as a `pipe` case."""

import re
from collections import Counter

from headloss.cases.case import UNITS, Inputs
from headloss.cases.fields import Field, Quantity
from headloss.cases.result import Notice
from headloss.catalog.pipes import read_nominal
from headloss.errors import InputError, UnreadableError, quoted
from headloss.kinds.pipe import fields as f
from headloss.kinds.pipe.implied import seeks_wall
from headloss.physics.methods import DARCY_WEISBACH
from headloss.quantities.dimensions import System
from headloss.quantities.parsing import parse
from headloss.spreadsheets.sheet import Cell, Row, as_text, cell_at
from headloss.tables.cells import is_blank, nominal_text, quantity_text
from headloss.tables.fields import FITTING_FIELDS, NAME, TABLE_FIELDS
from headloss.tables.layout import Column
from headloss.tables.table import Table

_MARK_IN_NUMBER = re.compile(r"[.,](?=\d)")
_SHOWN = (f.FLOW, f.VELOCITY, f.DIAMETER, f.ROUGHNESS, f.LENGTH, f.SLOPE, f.HEAD_LOSS, f.TEMPERATURE)


class Cases:
    def __init__(self, table: Table, options: Inputs) -> None:
        self.table, self.options = table, options
        self.decimal, self.names = table.decimal.mark, table.layout.column_of(NAME)
        self.columns = [
            column for column in table.layout.columns if column.field and column.field is not NAME
        ]
        self.system, self.units = _display_units(table, options.text(UNITS))
        self.shared = {
            field.name: self._option(field.name) for field in TABLE_FIELDS if field.name in options
        }
        # In a column of the wall, a blank is the unknown.
        self.unused = [
            wall for wall in f.WALLS.values() if wall.name in options and table.layout.column_of(wall)
        ]
        for wall in self.unused:
            del self.shared[wall.name]

    def notes(self) -> list[Notice]:
        reason = "given for every row is not used, because the table has a column of its own."
        notes = [Notice("unused-input", f"{wall.label} {reason}") for wall in self.unused]
        nominal = self.table.layout.column_of(f.NOMINAL)
        if nominal and self.gives(f.DIAMETER):
            notes.append(Notice("two-sizes", "A nominal size is used only in a row with no diameter."))
        elif nominal and not self.gives(f.SERIES):
            message = f"{quoted(nominal.label)} holds nominal sizes, whose bores depend on the pipe series."
            notes.append(Notice("needs-series", message))
        elif not nominal and f.SERIES.name in self.options and not self._names_sizes():
            notes.append(
                Notice("unused-input", "The pipe series is not used: no column holds nominal sizes.")
            )
        return self.table.notes + notes

    def _names_sizes(self) -> bool:
        column = self.table.layout.column_of(f.DIAMETER)
        first = read_nominal(as_text(next(self.table.filled_cells(column), ""))) if column else None
        return bool(first and first.mark)

    def _option(self, name: str) -> str:
        text = str(self.options.typed[name])
        if (self.options.decimal or ".") == (self.decimal or "."):
            return text
        return _MARK_IN_NUMBER.sub(lambda mark: "," if mark[0] == "." else ".", text)

    def gives(self, field: Field) -> bool:
        return field.name in self.shared or self.table.layout.column_of(field) is not None

    def name_of(self, at: int) -> str:
        name = as_text(cell_at(self.table.sheet.rows[at], self.names.index)) if self.names else ""
        return " ".join(name[: NAME.longest].split()) or f"Row {at + 1}"

    def has_slipped(self, row: Row) -> bool:
        return len(row) > self.table.width

    def case_of(self, row: Row, *, keep_bad_cells: bool = False) -> dict[str, object]:
        """InputError names a bad cell's field, unless the case is for a form in which to mend it."""
        if self.has_slipped(row) and not keep_bad_cells:
            raise InputError(
                "",
                f"It has {len(row)} cells, and the header has {self.table.width}. Put a number or a name that "
                "holds the separator in quotes, or give the extra column a heading.",
            )
        own = {}
        for column in self.columns:
            assert column.field
            if is_blank(cell := cell_at(row, column.index)):
                continue
            try:
                own[column.field.name] = self._text_of(cell, column)
            except UnreadableError as error:
                if not keep_bad_cells:
                    raise InputError(column.field.name, str(error)) from None
                # The mark keeps a date from being taken for a division.
                own[column.field.name] = f"? {as_text(cell).strip()}"
        display = {"units": self.system, "show": self.units, "decimal": self.decimal}
        return {"kind": "pipe", **self._with_options(own), **display}

    def _text_of(self, cell: Cell, column: Column) -> str:
        if isinstance(column.field, Quantity):
            return quantity_text(cell, column.field, column.unit, self.decimal or ".")
        return (
            nominal_text(cell, column.unit, self.decimal)
            if column.field is f.NOMINAL
            else as_text(cell).strip()
        )

    def _with_options(self, own: dict[str, str]) -> dict[str, object]:
        """A schedule often lists a pipe's nominal size and material beside its bore and C, which win."""
        case, idle = self.shared | own, set[str]()
        if f.DIAMETER.name in own or f.NOMINAL.name not in own:
            # A diameter such as DN100 still needs its series.
            sized = read_nominal(own.get(f.DIAMETER.name, "")) if f.SERIES.name in case else None
            idle |= {f.NOMINAL.name} if sized and sized.mark else {f.NOMINAL.name, f.SERIES.name}
        is_darcy = f.METHOD_NAMES.meanings(case.get(f.METHOD.name, "")) == [DARCY_WEISBACH.id]
        wall = f.ROUGHNESS if is_darcy else f.C
        has_material = f.MATERIAL.name in own or (
            f.SERIES.name in case.keys() - idle and wall.name not in case
        )
        if wall.name in own:
            has_material &= self.options.text(f.ROUGHNESS_FROM) == "material"
        elif self.table.layout.column_of(wall) and seeks_wall(case.keys() - idle):
            has_material = False
        if not has_material:
            idle |= {field.name for field in f.MATERIAL_FIELDS}
        elif wall.name not in own:
            idle.add(wall.name)
        fittings = [{field.name: case.pop(field.name)} for field in FITTING_FIELDS if field.name in case]
        kept: dict[str, object] = {name: text for name, text in case.items() if name not in idle}
        return kept | ({f.FITTINGS.name: fittings} if fittings else {})

    def explain(self, at: int, error: InputError) -> str:
        name = error.field.rpartition(".")[2]
        column = next((each for each in self.columns if each.field and each.field.name == name), None)
        where = column.label if column else name
        return f"Row {at + 1}{where and ', '}{where}: {error.reason}"


def _display_units(table: Table, chosen: str) -> tuple[System, dict[str, str]]:
    """Results are in the table's own units, unless the other system is chosen."""
    own = {
        field: unit for column, field in table.layout.quantities() if (unit := _offered(table, column, field))
    }
    votes = Counter(
        (unit in field.dimension.us) - (unit in field.dimension.si) for field, unit in own.items()
    )
    is_us = chosen == "us" if chosen else votes[1] > votes[-1]
    system: System = "us" if is_us else "si"
    keeps_all = is_us == (votes[1] > votes[-1]) and bool(votes[1] or votes[-1])
    units = {}
    for field in _SHOWN:
        offered = field.dimension.units_in(system)
        is_kept = field in own and (keeps_all or own[field] in offered)
        units[field.name] = own[field] if is_kept else offered[0]
    return system, units


def _offered(table: Table, column: Column, field: Quantity) -> str | None:
    """The column's unit as the menus spell it."""
    try:
        cell = 1.0 if column.unit else next(table.filled_cells(column), "")
        return parse(quantity_text(cell, field, column.unit, "."), field.dimension).unit
    except UnreadableError:
        return None
