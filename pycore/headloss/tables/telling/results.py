"""The user's sheet with the results added to it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from operator import attrgetter

from headloss.cases.fields import Quantity
from headloss.jobs.work import T
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.ends import PRESSURE_NAMES, PRESSURES
from headloss.language import _, say, spoken_language
from headloss.language.catalogs import ENGLISH
from headloss.physics.methods import DARCY_WEISBACH, HAZEN_WILLIAMS, METHODS
from headloss.quantities.parsing import scale_of
from headloss.spreadsheets.delimited import as_inert_text, write_delimited
from headloss.spreadsheets.sheet import Dialect, Row, as_text, cell_at, with_four_figures
from headloss.tables.fields import RESULT_HEADINGS, STATED_FIELDS, heading_of
from headloss.tables.reading.cases import Cases
from headloss.tables.reading.cells import as_number
from headloss.tables.solving.outcome import Outcome
from headloss.tables.telling.options import options_by_row
from headloss.text import Encoding

_MEASURED_AS = {
    field.name: field
    for field in (
        pipe_fields.FLOW,
        pipe_fields.VELOCITY,
        pipe_fields.DIAMETER,
        pipe_fields.ROUGHNESS,
        pipe_fields.LENGTH,
        pipe_fields.SLOPE,
    )
}
_MEASURED_AS |= {"head_loss": pipe_fields.HEAD_LOSS, "darcy_head_loss": pipe_fields.HEAD_LOSS}
_MEASURED_AS |= {"equivalent_roughness": pipe_fields.ROUGHNESS, "darcy_slope": pipe_fields.SLOPE}
_MEASURED_AS |= {field.name: field for field in PRESSURES}
_ERRORS = ("error", "error_low", "error_high")
_OF_THE_CHECK = {"equivalent_roughness", "roughness_source", "darcy_slope", "darcy_head_loss", *_ERRORS}
_WORDS = ("status", "roughness_source", "method", "warnings", "message", "stated", "options")
PER_CENTS = (*_ERRORS, "_difference")
# Excel needs the mark in order to know UTF-8.
FOR_EXCEL = Encoding("utf-8", b"\xef\xbb\xbf")


@dataclass(frozen=True, slots=True)
class ResultColumn:
    key: str
    unit: str = ""
    per_si: float = 1.0
    is_pressure: bool = False

    @property
    def heading(self) -> str:
        return heading_of(RESULT_HEADINGS[self.key], self.unit)

    def factor(self, density: float | None) -> float | None:
        return (density and density * self.per_si) if self.is_pressure else self.per_si

    def number(self, outcome: Outcome) -> float | None:
        value, factor = getattr(outcome, self.key), self.factor(outcome.density)
        return None if value is None or factor is None else float(value * factor)


def result_columns(cases: Cases) -> list[ResultColumn]:
    """Those that this table can fill."""
    layout = cases.table.layout
    methods = (
        list(METHODS.values())
        if layout.column_of(pipe_fields.METHOD)
        else [METHODS[cases.options.text(pipe_fields.METHOD)]]
    )
    if cases.gives(pipe_fields.ROUGHNESS) and not (
        cases.gives(pipe_fields.METHOD) or cases.gives(pipe_fields.C) or cases.gives(pipe_fields.MATERIAL)
    ):
        methods = [DARCY_WEISBACH, HAZEN_WILLIAMS]
    if not cases.gives(pipe_fields.METHOD) and (
        cases.gives(pipe_fields.LIQUID) or cases.gives(pipe_fields.FRICTION_FACTOR)
    ):
        methods = [DARCY_WEISBACH, HAZEN_WILLIAMS]
    left_out = set(pipe_fields.COEFFICIENTS) - {method.coefficient for method in methods}
    if HAZEN_WILLIAMS not in methods:
        left_out |= _OF_THE_CHECK
    if not any(map(layout.column_of, PRESSURES)):
        left_out |= set(PRESSURE_NAMES)
    if not (layout.column_of(pipe_fields.LENGTH) or layout.column_of(pipe_fields.HEAD_LOSS)):
        left_out |= {"length", "head_loss", "darcy_head_loss"}
    left_out |= {f"{field.name}_difference" for field in STATED_FIELDS if field not in cases.checkable}
    left_out |= set() if cases.checkable else {"stated"}
    left_out |= set() if cases.shared else {"options"}
    return [_result_column(key, cases) for key in RESULT_HEADINGS if key not in left_out]


def _result_column(key: str, cases: Cases) -> ResultColumn:
    if key not in _MEASURED_AS:
        return ResultColumn(key, "%", 100) if key.endswith(PER_CENTS) else ResultColumn(key)
    dimension, unit = _MEASURED_AS[key].dimension, cases.units[_MEASURED_AS[key].name]
    if (
        scale_of(unit, dimension).weighed
        and cases.gives(pipe_fields.VISCOSITY)
        and not cases.gives(pipe_fields.DENSITY)
    ):
        unit = dimension.units_in(cases.system)[0]
    scale = scale_of(unit, dimension)
    return ResultColumn(key, unit, (dimension.weight if scale.weighed else 1) / scale.size, scale.weighed)


def dialect_of(cases: Cases) -> Dialect:
    """That of the results, which is the table's own if it can hold their language."""
    own = cases.table.sheet.dialect or Dialect(";" if cases.decimal == "," else ",", "\r\n", FOR_EXCEL)
    # After a `sep=` line, Excel ignores the mark.
    lacks_accents = (
        own.encoding.name == "ascii" and spoken_language.get() != ENGLISH and not own.names_separator
    )
    return replace(own, encoding=FOR_EXCEL) if lacks_accents else own


def write_results(cases: Cases, outcomes: Iterable[Outcome], *, as_workbook: bool) -> Iterator[bytes]:
    table, mark = cases.table, cases.decimal or "."
    added = result_columns(cases)
    results = _formatter(cases, added)
    if not as_workbook:
        own = partial(as_inert_text, decimal=mark)
        return write_delimited(
            _rows(cases, outcomes, added, own, own, partial(results, mark)), dialect_of(cases)
        )

    from headloss.spreadsheets.xlsx_writing import write_workbook

    def as_cells(outcome: Outcome) -> Row:
        texts = zip(added, results(".", outcome), strict=True)
        return tuple(
            text
            if column.key in _WORDS or not text
            else with_four_figures(float(text), 1 if column.key.endswith(PER_CENTS) else None)
            for column, text in texts
        )

    top = table.sheet.rows[max(0, table.layout.header) :][:50]
    kept = [column.index for column in table.layout.columns if column.index not in table.earlier_results]
    widths = [max(len(as_text(cell_at(row, index))) for row in top) for index in kept]
    widths = [min(40, max(8, width)) + 2 for width in (*widths, *(len(column.heading) for column in added))]
    rows = _rows(cases, outcomes, added, tuple, partial(_with_numbers, cases), as_cells)
    return write_workbook({table.sheet.name or say(_("Pipes")): rows}, max(0, table.layout.header), widths)


def _formatter(cases: Cases, added: list[ResultColumn]) -> Callable[[str, Outcome], list[str]]:
    """An outcome's cells as text: its status, numbers and other words, the differences, the band and the options."""
    numeric = [column for column in added if column.key not in _WORDS]
    in_si = attrgetter(*(column.key for column in numeric))
    factors = lru_cache(256)(lambda density: [column.factor(density) for column in numeric])
    method_said = lru_cache(256)(say)
    has_source = any(column.key == "roughness_source" for column in added)
    has_stated = any(column.key == "stated" for column in added)
    options_of = options_by_row(cases) if any(column.key == "options" for column in added) else None
    own = sum(not column.key.endswith(("_difference", "_low", "_high")) for column in numeric)

    def cells(mark: str, outcome: Outcome) -> list[str]:
        # Twelve figures leave out the last bits that converting to SI and back adds.
        numbers = [
            "" if value is None or factor is None else "%.12g" % (value * factor)
            for value, factor in zip(in_si(outcome), factors(outcome.density), strict=True)
        ]
        if mark != ".":
            numbers = [number.replace(".", mark) for number in numbers]
        return [
            outcome.status,
            *numbers[:own],
            *[outcome.roughness_source] * has_source,
            method_said(outcome.method),
            " ".join([f"[{each.code}] {say(each.message)}" for each in outcome.warnings]),
            say(outcome.message),
            *[outcome.stated] * has_stated,
            *numbers[own:],
            *([options_of(outcome.at)] if options_of else []),
        ]

    return cells


def _with_numbers(cases: Cases, row: Row) -> Row:
    """A workbook holds a number apart from how it is written. A name such as 007 stays text."""
    return tuple(
        as_number(cell, cases.decimal) if isinstance(column.field, Quantity) or column.ends_in_unit else cell
        for column, cell in zip(cases.table.layout.columns, row, strict=False)
    )


def _rows(
    cases: Cases,
    outcomes: Iterable[Outcome],
    added: list[ResultColumn],
    write_other: Callable[[Row], Sequence[T]],
    write_pipe: Callable[[Row], Sequence[T]],
    write_outcome: Callable[[Outcome], Sequence[T]],
) -> Iterator[Sequence[T]]:
    table, header = cases.table, cases.table.layout.header
    padding, headings = ("",) * len(table.layout.columns), tuple(column.heading for column in added)

    def kept(cells: Sequence[T]) -> Sequence[T]:
        dropped = table.earlier_results
        return [cell for index, cell in enumerate(cells) if index not in dropped] if dropped else cells

    if header < 0:
        yield write_other(padding + headings)
    remaining = iter(outcomes)
    outcome = next(remaining, None)
    for at, row in enumerate(table.sheet.rows):
        if outcome and outcome.at == at:
            yield [*kept(write_pipe(row + padding[len(row) :])), *write_outcome(outcome)]
            outcome = next(remaining, None)
        else:
            yield kept(write_other(row + padding[len(row) :] + headings if at == header else row))
