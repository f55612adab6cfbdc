"""Each row as a read `pipe` case, quickly.

The first row of each pattern of blanks and options is read in full. Later ones only put their numbers into its case.
"""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from dataclasses import field as dataclass_field

from headloss.cases.inputs import Inputs, read_case
from headloss.errors import InputError, UnreadableError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.case import PipeCase
from headloss.kinds.pipe.reading.diagnosis import read_pipe_case
from headloss.kinds.pipe.reading.stock import has_doubtful_size
from headloss.quantities.dimensions import Dimension
from headloss.quantities.display import Display
from headloss.quantities.parsing import Amount
from headloss.spreadsheets.sheet import Row
from headloss.tables.fields import STATED_FIELDS
from headloss.tables.reading.cases import Cases, Stated
from headloss.tables.reading.numbers import Reading, UnusualError, reader

_VARYING = (
    pipe_fields.FLOW,
    pipe_fields.VELOCITY,
    pipe_fields.DIAMETER,
    pipe_fields.C,
    pipe_fields.ROUGHNESS,
    pipe_fields.CR,
    pipe_fields.LENGTH,
    pipe_fields.HEAD_LOSS,
    pipe_fields.SLOPE,
)
_MOST_PATTERNS = 2000

ReadRow = tuple[PipeCase, Stated]


@dataclass(frozen=True)
class _RememberingDisplay(Display):
    """The limits that warnings quote are the same in every row."""

    said: dict[Hashable, str] = dataclass_field(default_factory=dict)

    def text(self, value: float, unit: str, dimension: Dimension, figures: int = 4) -> str:
        key = value, unit, figures
        if key not in self.said:
            if len(self.said) > 100:
                self.said.clear()
            self.said[key] = Display.text(self, value, unit, dimension, figures)
        return self.said[key]


def _inputs_of(cases: Cases, row: Row) -> tuple[Inputs, Stated]:
    case, stated = cases.case_and_stated(row)
    inputs = read_case(case, pipe_fields.PIPE_FIELDS, is_alone=False)
    if inputs.errors:
        raise inputs.errors[0]
    return inputs, stated


def read_in_full(cases: Cases, row: Row) -> ReadRow:
    inputs, stated = _inputs_of(cases, row)
    return read_pipe_case(inputs), stated


class Shortcut:
    def __init__(self, cases: Cases, *, keeps_amounts: bool = False) -> None:
        """Only the working needs each row's amounts as they were typed."""
        self.cases, self.keeps_amounts = cases, keeps_amounts
        varying = [(column, field) for column, field in cases.table.layout.quantities() if field in _VARYING]
        self.fields = [field for _, field in varying]
        self.readers = [(column.index, reader(column, field, cases.decimal)) for column, field in varying]
        self.others = [column.index for column in cases.columns if column.field not in _VARYING]
        self.patterns: dict[Hashable, ReadRow | InputError | None] = {}
        # A stated value may be out of range, and a diameter may be a size of the series.
        self.in_doubt = (*STATED_FIELDS, *[pipe_fields.DIAMETER] * cases.gives(pipe_fields.SERIES))

    def read(self, row: Row) -> ReadRow | None:
        """None if the row must be read in full."""
        if self.cases.has_slipped(row):
            return None
        cells, readings = self.cases.cells_of(row), list[Reading]()
        try:
            for index, read in self.readers:
                readings.append(read(cells[index]))
        except UnusualError:
            return None
        except UnreadableError as error:
            if (field := self.fields[len(readings)]) in self.in_doubt:
                return None
            raise InputError(field.name, str(error)) from None
        key = (*[each and each[1] for each in readings], *[cells[index] for index in self.others])
        if key not in self.patterns:
            if len(self.patterns) > _MOST_PATTERNS:
                self.patterns.clear()
            try:
                self.patterns[key] = self._pattern_of(row)
            except InputError as error:
                # The next row may have a good number there.
                if any(error.field == field.name for field in _VARYING):
                    raise
                self.patterns[key] = error
        if isinstance(pattern := self.patterns[key], InputError):
            raise pattern.with_traceback(None)
        return pattern and self._with_numbers(pattern, readings)

    def _pattern_of(self, row: Row) -> ReadRow | None:
        inputs, stated = _inputs_of(self.cases, row)
        case = read_pipe_case(inputs)
        stock = case.pipe.stock
        # What these are told depends on the row's own flow, or its C.
        if has_doubtful_size(stock, inputs) or (
            stock and stock.size.hose_coefficient and pipe_fields.C.name in inputs
        ):
            return None
        shown = case.pipe.setting.display
        setting = replace(
            case.pipe.setting,
            display=_RememberingDisplay(shown.system, shown.decimal, shown.density, shown.chosen),
        )
        return case._replace(pipe=case.pipe._replace(setting=setting)), stated

    def _with_numbers(self, pattern: ReadRow, readings: list[Reading]) -> ReadRow | None:
        case, stated = pattern
        given, density, numbers = case.pipe.given, case.pipe.setting.liquid.density, {}
        for field, reading in zip(self.fields, readings, strict=True):
            if reading is None or field.name not in given:
                continue
            value, (is_weighed, _) = reading
            if (is_weighed and not density) or (field is pipe_fields.LENGTH and not value):
                return None
            numbers[field.name] = (
                value / (density * field.dimension.weight) if is_weighed and density else value
            )
            if self.keeps_amounts:
                given = {**given, field.name: Amount(value, is_weighed, given[field.name].unit)}
        return case.with_numbers(numbers, given), stated
