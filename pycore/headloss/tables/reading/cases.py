"""Each row of a table as a `pipe` case."""

import re
from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from itertools import islice
from operator import itemgetter

from headloss.cases.case import UNITS, UNKNOWN
from headloss.cases.fields import Field, Quantity
from headloss.cases.inputs import Inputs
from headloss.cases.result import Notice
from headloss.catalog.materials import MATERIAL_NAMES, material_named
from headloss.catalog.pipes.readings import series_called
from headloss.catalog.pipes.series import read_nominal
from headloss.errors import InputError, UnreadableError, quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.diagnosis import seeks_coefficient
from headloss.kinds.pipe.reading.ends import PRESSURES
from headloss.kinds.pipe.reading.pipe import SIZE_NAMES
from headloss.language import _, ngettext
from headloss.physics.methods import DARCY_WEISBACH, HAZEN_WILLIAMS, METHODS
from headloss.quantities.dimensions import System
from headloss.quantities.parsing import parse
from headloss.spreadsheets.sheet import Cell, Row, as_text, cell_at
from headloss.tables.fields import COLUMN_NAMES, FITTING_FIELDS, NAME, STATED_FIELDS, TABLE_FIELDS
from headloss.tables.reading.cells import is_blank, nominal_text, quantity_text
from headloss.tables.reading.column_sets import LINKS
from headloss.tables.reading.columns import series_in_place_of_material
from headloss.tables.reading.layout import Column
from headloss.tables.reading.table import Table

_MARK_IN_NUMBER = re.compile(r"[.,](?=\d)")
_MOTION = {pipe_fields.FLOW.name, pipe_fields.VELOCITY.name}
_MOST_PATTERNS = 2000
_SHOWN = (
    pipe_fields.FLOW,
    pipe_fields.VELOCITY,
    pipe_fields.DIAMETER,
    pipe_fields.ROUGHNESS,
    pipe_fields.LENGTH,
    pipe_fields.SLOPE,
    pipe_fields.HEAD_LOSS,
    pipe_fields.TEMPERATURE,
    *PRESSURES,
)

Stated = tuple[str, ...]
"""The fields that a row gives beyond those that it is solved from."""


class Cases:
    def __init__(self, table: Table, options: Inputs, *, fills_blanks: bool = False) -> None:
        self.table, self.options = table, options
        self.decimal, self.names = table.decimal.mark, table.layout.column_of(NAME)
        self.columns = [
            column for column in table.layout.columns if column.field and column.field is not NAME
        ]
        self._padding = ("",) * len(table.layout.columns)
        self._overrides = [(column.index, column.override) for column in self.columns if column.override]
        self.system, self.units = _display_units(table, options.text(UNITS))
        self.shared = {
            field.name: self._option(field.name) for field in TABLE_FIELDS if field.name in options
        }
        # A blank in a column of C or roughness is the unknown. A system cannot solve for that, so it fills the blank.
        coefficients = [] if fills_blanks else pipe_fields.COEFFICIENTS.values()
        self.unused = [
            coefficient
            for coefficient in coefficients
            if coefficient.name in options and table.layout.column_of(coefficient)
        ]
        for coefficient in self.unused:
            del self.shared[coefficient.name]

    def notes(self) -> list[Notice]:
        notes = [
            Notice(
                "unused-input",
                _(
                    "{label}: the value given for every row is not used, because the table has a column of its own.",
                    label=coefficient.label,
                ),
            )
            for coefficient in self.unused
        ]
        if all(map(self.table.layout.column_of, PRESSURES)):
            message = _(
                "Where a row's other values determine the outlet pressure, the computed outlet "
                "pressure is shown beside the table's value."
            )
            notes.append(Notice("two-pressures", message))
        nominal = self.table.layout.column_of(pipe_fields.NOMINAL)
        if nominal and self.gives(pipe_fields.DIAMETER):
            notes.append(Notice("two-sizes", _("A nominal size is used only in a row with no diameter.")))
        elif nominal and not self.gives(pipe_fields.SERIES) and any(self.table.filled_cells(nominal)):
            message = _(
                "{column} holds nominal sizes, whose bores depend on the pipe series.",
                column=quoted(nominal.label),
            )
            notes.append(Notice("needs-series", message))
        elif not nominal and self.gives(pipe_fields.SERIES) and not self._needs_series():
            notes.append(
                Notice("unused-input", _("The pipe series is not used: no column holds nominal sizes."))
            )
        return self.table.notes + notes

    def _needs_series(self) -> bool:
        """As a diameter such as DN100 does, and one that is to be chosen."""
        column = self.table.layout.column_of(pipe_fields.DIAMETER)
        first = read_nominal(as_text(next(self.table.filled_cells(column), ""))) if column else None
        rows = (self.table.sheet.rows[at] for at in self.table.pipes)
        return bool(first and first.mark) or any(map(self.seeks_size, rows))

    def seeks_size(self, row: Row) -> bool:
        """Whether a link has “?” for its size. Beside a nominal size, that only marks a bore as not known."""
        if self.table.layout.holds is not LINKS:
            return False
        sizes = (pipe_fields.DIAMETER, pipe_fields.NOMINAL)
        cells = [cell_at(row, column.index) for column in self.columns if column.field in sizes]
        return all(map(is_blank, cells)) and any(as_text(cell).strip() == UNKNOWN for cell in cells)

    def _option(self, name: str) -> str:
        text = str(self.options.typed[name])
        if (self.options.decimal or ".") == (self.decimal or "."):
            return text
        return _MARK_IN_NUMBER.sub(lambda mark: "," if mark[0] == "." else ".", text)

    def gives(self, field: Field) -> bool:
        return field.name in self.shared or self.table.layout.column_of(field) is not None

    def name_of(self, at: int) -> str:
        return self.own_name(at) or _("Row {row}", row=str(at + 1))

    def own_name(self, at: int) -> str:
        name = as_text(cell_at(self.table.sheet.rows[at], self.names.index)) if self.names else ""
        return " ".join(name[: NAME.longest].split())

    @cached_property
    def checkable(self) -> list[Quantity]:
        """The fields that some row states beside its flow, size and coefficient."""
        layout, rows = self.table.layout, self.table.sheet.rows
        found: set[str] = set()
        indexes = [column.index for column in self.columns]
        if any(layout.column_of(field) for field in STATED_FIELDS):
            pick, padding = itemgetter(indexes[0], *indexes), self._padding
            by_blanks = {tuple(map(is_blank, pick(rows[at] + padding))): at for at in self.table.pipes}
            for at in islice(by_blanks.values(), _MOST_PATTERNS):
                found.update(self.case_and_stated(rows[at], keep_bad_cells=True)[1])
        return [field for field in STATED_FIELDS if field.name in found]

    def has_slipped(self, row: Row) -> bool:
        return len(row) > self.table.width

    def case_of(self, row: Row, *, keep_bad_cells: bool = False) -> dict[str, object]:
        """InputError names a bad cell's field, unless the case is for a form in which to mend it."""
        return self.case_and_stated(row, keep_bad_cells=keep_bad_cells)[0]

    def cells_of(self, row: Row) -> Row:
        """One for each column, as they are read."""
        cells = row + self._padding[len(row) :]
        for index, (switch, other) in self._overrides:
            if as_text(cells[switch]).strip().casefold() in ("true", "yes", "1"):
                cells = (*cells[:index], cells[other], *cells[index + 1 :])
        return cells

    def case_and_stated(self, row: Row, *, keep_bad_cells: bool = False) -> tuple[dict[str, object], Stated]:
        if self.has_slipped(row) and not keep_bad_cells:
            raise InputError(
                "",
                ngettext(
                    "The row has {count} cell, and the header has {width}. Put quotes round any "
                    "number or name that contains the column separator, or give the extra column a "
                    "heading.",
                    "The row has {count} cells, and the header has {width}. Put quotes round any "
                    "number or name that contains the column separator, or give the extra column a "
                    "heading.",
                    len(row),
                    width=self.table.width,
                ),
            )
        own, cells = {}, self.cells_of(row)
        for column in self.columns:
            assert column.field
            if is_blank(cell := cells[column.index]):
                continue
            try:
                own[column.field.name] = self._text_of(cell, column)
            except UnreadableError as error:
                if not keep_bad_cells:
                    raise InputError(column.field.name, str(error)) from None
                # The mark keeps a date from being taken for a division.
                own[column.field.name] = f"? {as_text(cell).strip()}"
        display = {"units": self.system, "show": self.units, "decimal": self.decimal}
        case, stated = self._without_stated(own)
        return {"kind": "pipe", **case, **display}, stated

    def _without_stated(self, own: dict[str, str]) -> tuple[dict[str, object], Stated]:
        """What follows from a row's flow, size and coefficient is there to be checked, not to be solved from."""
        if pipe_fields.INLET_PRESSURE.name in own and (
            pipe_fields.HEAD_LOSS.name in own or pipe_fields.SLOPE.name in own
        ):
            own.pop(pipe_fields.OUTLET_PRESSURE.name, None)
        if own.keys().isdisjoint(_MOTION) or own.keys().isdisjoint(SIZE_NAMES):
            return self._with_options(own), ()
        stated = (
            [pipe_fields.VELOCITY.name]
            if pipe_fields.FLOW.name in own and own.pop(pipe_fields.VELOCITY.name, "")
            else []
        )
        case, losses = self._with_options(own), [pipe_fields.SLOPE.name] * (pipe_fields.SLOPE.name in own)
        losses += [pipe_fields.HEAD_LOSS.name] * (
            pipe_fields.HEAD_LOSS.name in own and pipe_fields.LENGTH.name in own
        )
        coefficients = {
            pipe_fields.C.name,
            pipe_fields.CR.name,
            pipe_fields.FRICTION_FACTOR.name,
            pipe_fields.MATERIAL.name,
        }
        if pipe_fields.METHOD.name in case:
            methods = pipe_fields.METHOD_NAMES.meanings(str(case[pipe_fields.METHOD.name]))
            coefficients = {METHODS[method].coefficient for method in methods} | {
                pipe_fields.FRICTION_FACTOR.name,
                pipe_fields.MATERIAL.name,
            }
        elif self._is_darcy(case) or ((stated or losses[1:]) and not self.gives(pipe_fields.C)):
            # With one loss and nothing else to check, a roughness is only for comparing the C that is sought.
            coefficients.add(pipe_fields.ROUGHNESS.name)
        stated += losses[:-1] if coefficients.isdisjoint(case) else losses
        dropped = set(stated)
        if (
            pipe_fields.INLET_PRESSURE.name in own
            and pipe_fields.LENGTH.name in own
            and not coefficients.isdisjoint(case)
        ):
            dropped.add(pipe_fields.OUTLET_PRESSURE.name)
        return {name: text for name, text in case.items() if name not in dropped}, tuple(stated)

    @staticmethod
    def _is_darcy(case: Mapping[str, object]) -> bool:
        if pipe_fields.METHOD.name in case:
            return pipe_fields.METHOD_NAMES.meanings(str(case[pipe_fields.METHOD.name])) == [
                DARCY_WEISBACH.id
            ]
        return pipe_fields.LIQUID_NAMES.meanings(str(case.get(pipe_fields.LIQUID.name, "water"))) != ["water"]

    def _text_of(self, cell: Cell, column: Column) -> str:
        if isinstance(column.field, Quantity):
            return quantity_text(cell, column.field, column.unit, self.decimal or ".")
        if column.field is pipe_fields.MATERIAL and (
            series := series_in_place_of_material(as_text(cell)[:200])
        ):
            return series_called(series.id, as_text(cell)[:200]).material
        return (
            nominal_text(cell, column.unit, self.decimal)
            if column.field is pipe_fields.NOMINAL
            else as_text(cell).strip()
        )

    def _with_options(self, own: dict[str, str]) -> dict[str, object]:
        """A schedule often lists a pipe's nominal size and material beside its bore and C, which win."""
        case, idle = self.shared | own, set[str]()
        if pipe_fields.DIAMETER.name in own or pipe_fields.NOMINAL.name not in own:
            # A diameter such as DN100 still needs its series.
            sized = (
                read_nominal(own.get(pipe_fields.DIAMETER.name, ""))
                if pipe_fields.SERIES.name in case
                else None
            )
            idle |= (
                {pipe_fields.NOMINAL.name}
                if sized and sized.mark
                else {pipe_fields.NOMINAL.name, pipe_fields.SERIES.name}
            )
        coefficient = pipe_fields.ROUGHNESS if self._is_darcy(case) else pipe_fields.C
        has_material = pipe_fields.MATERIAL.name in own or (
            pipe_fields.SERIES.name in case.keys() - idle and coefficient.name not in case
        )
        if coefficient.name in own:
            has_material &= self.options.text(pipe_fields.ROUGHNESS_FROM) == "material" or (
                coefficient is pipe_fields.C and _sets_band(case)
            )
        elif self.table.layout.column_of(coefficient) and seeks_coefficient(case.keys() - idle):
            has_material = False
        if not has_material:
            idle |= {field.name for field in pipe_fields.MATERIAL_FIELDS}
        elif coefficient.name not in own:
            idle.add(coefficient.name)
            # The row's material stands in for the C of every row, which still makes it Hazen-Williams.
            if (
                coefficient is pipe_fields.C
                and coefficient.name in case
                and pipe_fields.ROUGHNESS.name in case
            ):
                case.setdefault(pipe_fields.METHOD.name, HAZEN_WILLIAMS.id)
        # A row with a size and a loss has a flow of its own, to be found.
        has_loss = not own.keys().isdisjoint((pipe_fields.HEAD_LOSS.name, pipe_fields.SLOPE.name))
        has_coefficient = has_material or coefficient.name in case
        if not own.keys().isdisjoint(_MOTION) or (
            has_loss and has_coefficient and not own.keys().isdisjoint(SIZE_NAMES)
        ):
            idle |= _MOTION - own.keys()
        fittings = [{field.name: case.pop(field.name)} for field in FITTING_FIELDS if field.name in case]
        kept: dict[str, object] = {name: text for name, text in case.items() if name not in idle}
        return kept | ({pipe_fields.FITTINGS.name: fittings} if fittings else {})

    def explain(self, at: int, error: InputError) -> str:
        name = error.field.rpartition(".")[2]
        column = next((each for each in self.columns if each.field and each.field.name == name), None)
        return in_row(at, error.reason, column.label if column else COLUMN_NAMES.get(name, ""))


def in_row(at: int, message: str, where: str = "") -> str:
    if where:
        # Translators: {name} is a column's heading or a pipe's name.
        return _("Row {row}, {name}: {message}", row=str(at + 1), name=where, message=message)
    return _("Row {row}: {message}", row=str(at + 1), message=message)


def _sets_band(case: Mapping[str, object]) -> bool:
    """Beside a C, a material that is known may widen the band of the error."""
    if not case.keys().isdisjoint((pipe_fields.ROUGHNESS.name, pipe_fields.REFERENCE_VELOCITY.name)):
        return False
    ids = MATERIAL_NAMES.related(
        pipe_fields.MATERIAL.split(str(case.get(pipe_fields.MATERIAL.name, "")))[0].strip()
    )
    is_hazen_williams = pipe_fields.METHOD_NAMES.meanings(
        str(case.get(pipe_fields.METHOD.name, HAZEN_WILLIAMS.id))
    ) == [HAZEN_WILLIAMS.id]
    return is_hazen_williams and len(ids) == 1 and bool(material_named(ids[0]).roughness)


def _display_units(table: Table, chosen: str) -> tuple[System, dict[str, str]]:
    """Results are in the table's own units, unless the other system is chosen."""
    own = {
        field: unit for column, field in table.layout.quantities() if (unit := _offered(table, column, field))
    }
    # A PN is in bar wherever the pipe is laid.
    own.pop(pipe_fields.RATING, None)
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
