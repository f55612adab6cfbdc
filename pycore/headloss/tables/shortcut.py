"""A quick way through ordinary rows.

The general solver reads and diagnoses the first row of each pattern of blanks and options. Later rows of that
pattern only put their own numbers through the same solver, check and warnings. Anything else is left to it.
"""

import re
from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from dataclasses import field as dataclass_field
from functools import lru_cache
from typing import Any

from headloss.cases.fields import Quantity
from headloss.catalog.stock import NamedBore
from headloss.errors import HeadlossError
from headloss.kinds.pipe import fields as f
from headloss.kinds.pipe import notices
from headloss.kinds.pipe.check import Check, check_against_darcy
from headloss.kinds.pipe.givens import Givens
from headloss.kinds.pipe.kind import KIND
from headloss.kinds.pipe.report import method_summary
from headloss.kinds.pipe.solution import PipeSolution
from headloss.kinds.pipe.solver import Motion, solve_friction
from headloss.kinds.pipe.stock import has_doubtful_size
from headloss.physics.conduit import round_pipe
from headloss.quantities.dimensions import NUMBER, Dimension
from headloss.quantities.display import Display
from headloss.quantities.parsing import Scale, tidy
from headloss.spreadsheets.sheet import Cell, Formatted, Row
from headloss.tables.cases import Cases
from headloss.tables.cells import is_blank, quantity_text, unit_scale
from headloss.tables.layout import Column
from headloss.tables.outcome import Outcome, without_rounding

_VARYING = (f.FLOW, f.VELOCITY, f.DIAMETER, f.C, f.ROUGHNESS, f.CR, f.LENGTH, f.HEAD_LOSS, f.SLOPE)
_MOST_PATTERNS = 2000
_MOST_CHECKS = 1000
_THOUSANDS = {".": ",", ",": ". \u00a0\u202f", None: " "}

Reading = tuple[float, bool] | None
"""A cell in SI, and whether it is a pressure. None if it is blank."""


class _UnusualError(Exception):
    """The row is for the general solver."""


def _reader(column: Column, field: Quantity, decimal: str | None) -> Callable[[Cell], Reading]:
    """A plain number, with or without a plain unit, skips the grammar."""
    dimension, mark = field.dimension, decimal or "."
    grouped = rf"[1-9][0-9]{{0,2}}(?P<gap>[{_THOUSANDS[decimal]}])[0-9]{{3}}(?:(?P=gap)[0-9]{{3}}){{0,3}}"
    number_and_unit = re.compile(
        rf" ?(?P<number>(?:[0-9]{{1,15}}|{grouped})(?:[{mark}][0-9]{{1,20}})?)(?: (?P<unit>[A-Za-z%/³]{{1,9}}))? ?"
    ).fullmatch
    column_scale = Scale(1.0) if dimension is NUMBER else unit_scale(column.unit, dimension)

    @lru_cache(maxsize=2048)
    def read(cell: Cell) -> Reading:
        number, scale = cell, column_scale
        if isinstance(cell, str) and (found := number_and_unit(cell)):
            digits, gap, unit = found.groups()
            number = float((digits.replace(gap, "") if gap else digits).replace(",", "."))
            scale = unit_scale(unit, dimension) if unit else scale
        elif isinstance(cell, Formatted) and cell.format.kind == "plain" and not cell.format.suffix:
            number = tidy(cell.value)
        elif isinstance(cell, float):
            number = tidy(cell)
        elif is_blank(cell):
            return None
        if isinstance(number, float) and scale:
            value = tidy(number * scale.size)
            if field.least <= (value / (1000 * dimension.weight) if scale.weighed else value) <= field.most:
                return value, scale.weighed
        amount = field.read(quantity_text(cell, field, column.unit, decimal or "."), decimal)
        if amount.assumed_thousands or amount.doubt or isinstance(amount, NamedBore):
            raise _UnusualError
        return amount.value, amount.weighed

    return read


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


class _Pattern:
    """What rows with the same blanks and options have in common, taken from the first of them."""

    def __init__(self, first: PipeSolution, fields: list[Quantity]) -> None:
        inputs, setting, shown = first.inputs, first.setting, first.setting.display
        self.inputs, self.method = inputs, method_summary(setting)
        self.setting = replace(
            setting, display=_RememberingDisplay(shown.system, shown.decimal, shown.density, shown.chosen)
        )
        self.givens: dict[str, Any] = {
            name: getattr(first.givens, name) for name in Givens.__dataclass_fields__
        }
        self.names = ["wall" if field is setting.wall_field else field.name for field in fields]
        self.weights = [(setting.liquid.density or 0) * field.dimension.weight for field in fields]
        self.safety_factor = inputs.value(f.SAFETY_FACTOR) or 1
        self.shared_roughness = inputs.value(f.ROUGHNESS)
        self.input_notices = list(notices.input_notices(inputs, setting))
        self.liquid_notices = list(notices.liquid_notices(inputs, setting))
        self.checks: dict[Hashable, Check] = {}

    def solve(self, at: int, readings: list[Reading]) -> Outcome:
        setting, given = self.setting, self.givens.copy()
        roughness = self.shared_roughness
        for name, weight, reading in zip(self.names, self.weights, readings, strict=True):
            if reading is None:
                continue
            value = reading[0] / weight if reading[1] else reading[0]
            if name == "diameter":
                given["conduit"] = round_pipe(value)
            elif name == "roughness":
                roughness = value
            elif name in given:
                given[name] = value * self.safety_factor if name == "flow" else value
        if given["length"] == 0:
            raise _UnusualError

        motion, friction = solve_friction(Givens(**given), setting.law)
        velocity, diameter, length = motion.velocity, motion.conduit.diameter, friction.length
        outcome = Outcome(at, "ok", "", (), self.method, motion.flow, velocity, diameter)
        outcome.length, outcome.slope, outcome.head_loss = length, friction.slope, friction.head_loss
        outcome.reynolds, outcome.density = (
            velocity * diameter / setting.liquid.viscosity,
            setting.liquid.density,
        )
        setattr(outcome, setting.method.wall, friction.wall)
        check = None
        if setting.is_hazen_williams:
            check = self._check(motion, friction.wall, roughness)
            darcy = check.pipe.darcy.slope(velocity, diameter, check.pipe.roughness)
            outcome.roughness, outcome.equivalent_roughness = roughness, check.pipe.roughness
            outcome.roughness_source, outcome.darcy_slope = check.source, darcy
            outcome.darcy_head_loss = friction.total_at(motion, darcy)
            outcome.error = without_rounding(friction.slope / darcy - 1) if velocity else None
        outcome.warnings = [
            *self.input_notices,
            *notices.flow_notices(setting, motion),
            *notices.wall_notices(setting, motion, friction.wall, check),
            *self.liquid_notices,
        ]
        return outcome

    def _check(self, motion: Motion, c: float, roughness: float | None) -> Check:
        """With C given it depends on the pipe alone, and a network has few kinds of pipe."""
        c_was_solved, key = self.givens["wall"] is None, (motion.conduit.diameter, c, roughness)
        check = self.checks.get(key) or check_against_darcy(
            self.inputs, self.setting, motion, c, c_was_solved=c_was_solved, roughness=roughness
        )
        if not c_was_solved and len(self.checks) < _MOST_CHECKS:
            self.checks[key] = check
        return check


class Shortcut:
    def __init__(self, cases: Cases) -> None:
        self.cases = cases
        varying = [(column, field) for column, field in cases.table.layout.quantities() if field in _VARYING]
        self.fields = [field for _, field in varying]
        self.readers = [(column.index, _reader(column, field, cases.decimal)) for column, field in varying]
        self.others = [column.index for column in cases.columns if column.field not in _VARYING]
        self.padding = ("",) * len(cases.table.layout.columns)
        self.patterns: dict[Hashable, _Pattern | None] = {}

    def solve(self, at: int, row: Row) -> Outcome | None:
        if self.cases.has_slipped(row):
            return None
        cells = row + self.padding[len(row) :]
        try:
            readings = [read(cells[index]) for index, read in self.readers]
            key = (*[each and each[1] for each in readings], *[cells[index] for index in self.others])
            if key not in self.patterns:
                if len(self.patterns) > _MOST_PATTERNS:
                    self.patterns.clear()
                self.patterns[key] = self._pattern_of(row)
            pattern = self.patterns[key]
            return pattern.solve(at, readings) if pattern else None
        except (_UnusualError, HeadlossError):
            return None

    def _pattern_of(self, row: Row) -> _Pattern | None:
        first = KIND.solution(self.cases.case_of(row))
        if first.diagnosis.status == "no-solution":
            # That depends on this row's numbers, so the next may yet set the pattern.
            raise _UnusualError
        if has_doubtful_size(first.givens.stock, first.inputs):
            return None
        return _Pattern(first, self.fields) if first.diagnosis.status == "ok" else None
