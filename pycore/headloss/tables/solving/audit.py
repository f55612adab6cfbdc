"""A filled-in row's own velocity, loss and slope, against ours."""

import re
from dataclasses import replace
from functools import cached_property
from itertools import islice
from math import floor, inf, log10

from headloss.cases.case import is_blank
from headloss.cases.fields import Quantity
from headloss.cases.result import Notice
from headloss.errors import InputError, UnreadableError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _, joined
from headloss.physics.conduit import round_area
from headloss.physics.hazen_williams import FORMS
from headloss.physics.liquid import water
from headloss.quantities.display import Display
from headloss.spreadsheets.sheet import Row, as_text
from headloss.tables.fields import STATED_FIELDS
from headloss.tables.reading.cases import Cases
from headloss.tables.reading.cells import unit_scale
from headloss.tables.reading.layout import Column
from headloss.tables.reading.numbers import reader
from headloss.tables.solving.outcome import Outcome

_LAWS = [form.law(water(20).density) for form in FORMS.values()]
# For the constants that programs round, such as π, 10.67 and the weight of water.
_SLACK = 0.005
# For explicit friction factors, and for water at another temperature.
_DARCY_SPREAD = 0.03
_CELLS_SAMPLED = 200
_CODE = "stated-differs"


class _Printed:
    """A column's figures, and how finely they are printed."""

    def __init__(self, cases: Cases, column: Column, field: Quantity) -> None:
        self.cases, self.column, self.field = cases, column, field
        # A figure in the wrong unit may be far out of range, and is still to be compared.
        self.read = reader(column, replace(field, minimum=0, maximum=inf), cases.decimal, is_wary=False)

    def value(self, cells: Row, density: float | None) -> float:
        try:
            value, (is_weighed, _unit) = self.read(cells[self.column.index]) or (0.0, (False, ""))
            if is_weighed and not density:
                raise UnreadableError(_("This unit needs the liquid's density. Give the density too."))
        except UnreadableError as error:
            raise InputError(self.field.name, str(error)) from None
        return value / ((density or 1) * self.field.dimension.weight) if is_weighed else value

    @cached_property
    def precision(self) -> tuple[int, int]:
        """The most decimals and figures that any cell has, since spreadsheets drop trailing zeros."""
        mark, decimals, figures = self.cases.decimal or ".", 0, 1
        for cell in islice(self.cases.table.filled_cells(self.column), _CELLS_SAMPLED):
            if found := re.search(r"([\d.,]*\d)(?:[eE]([-+]?\d{1,2}))?", as_text(cell, mark)):
                decimals = max(decimals, len(found[1].partition(mark)[2]) - int(found[2] or 0))
                figures = max(figures, len(re.sub(r"\D", "", found[1]).lstrip("0")))
        return min(decimals, 20), figures

    def rounding(self, value: float, density: float | None) -> float:
        """Half of the last printed place, in SI."""
        dimension = self.field.dimension
        scale = unit_scale(self.column.unit or self.cases.units[self.field.name], dimension)
        assert scale
        unit = scale.size / ((density or 1000) * dimension.weight if scale.weighed else 1)
        decimals, figures = self.precision
        place = max(-decimals, floor(log10(value / unit) + 1e-9) + 1 - figures) if value else -decimals
        return 0.5 * unit * 10.0**place


class Audit:
    def __init__(self, cases: Cases, *, allows_spread: bool = True) -> None:
        self.cases, self.allows_spread = cases, allows_spread
        self.slack = _SLACK if allows_spread else _SLACK / 10
        self.printed = {
            field.name: _Printed(cases, column, field)
            for column, field in cases.table.layout.quantities()
            if field in (*STATED_FIELDS, pipe_fields.FLOW, pipe_fields.LENGTH)
        }

    def check(self, outcome: Outcome) -> Outcome:
        if not outcome.checked or outcome.has_failed:
            return outcome
        cells = self.cases.cells_of(self.cases.table.sheet.rows[outcome.at])
        try:
            stated = {name: self.printed[name].value(cells, outcome.density) for name in outcome.checked}
        except InputError as error:
            return Outcome(outcome.at, "invalid", self.cases.explain(outcome.at, error))
        outcome.stated = "agree"
        for name, theirs in stated.items():
            ours = getattr(outcome, name) or 0.0
            difference: float | None = None if theirs else 0.0
            if ours:
                difference = theirs / ours - 1
            setattr(outcome, f"{name}_difference", difference)
            if abs(theirs - ours) > self.slack * ours and not self._allows(outcome, name, stated, cells):
                outcome.stated, outcome.miss = "disagree", max(outcome.miss, difference or 1, key=abs)
                outcome.warnings = [*outcome.warnings, self._notice(outcome, name, theirs, ours)]
        return outcome

    def _allows(self, outcome: Outcome, name: str, stated: dict[str, float], cells: Row) -> bool:
        ours, theirs, density = getattr(outcome, name) or 0.0, stated[name], outcome.density
        margin = self.printed[name].rounding(theirs, density) + self.slack * ours
        if abs(theirs - ours) <= margin:
            return True
        if not (outcome.flow and outcome.velocity and outcome.slope):
            return name == pipe_fields.VELOCITY.name and theirs <= margin + self._trickle(outcome)
        flows = self.printed.get(pipe_fields.FLOW.name)
        if flows and not is_blank(cells[flows.column.index]):
            low, high = self._flow_shares(outcome, stated, name)
        else:
            give = self.printed[pipe_fields.VELOCITY.name].rounding(outcome.velocity, None) / outcome.velocity
            low, high = max(0, 1 - give), 1 + give
        if name == pipe_fields.VELOCITY.name:
            return low * ours - margin <= theirs <= high * ours + margin
        minimum, maximum = self._spread(outcome)
        # Programs differ on whether a loss, or a slope, includes the fittings.
        length = outcome.length or 0
        both = (outcome.slope, (outcome.head_loss or 0) / length if length else outcome.slope)
        shortest = longest = 1.0
        if name == pipe_fields.HEAD_LOSS.name:
            lengths = self.printed[pipe_fields.LENGTH.name]
            give = lengths.rounding(length, density) if lengths.precision[0] else 0
            shortest, longest = length - give, length + give
        return (
            min(both) * minimum * low**2 * shortest - margin
            <= theirs
            <= max(both) * maximum * high**2 * longest + margin
        )

    def _trickle(self, outcome: Outcome) -> float:
        """The velocity of the most flow that is printed as zero."""
        return self.printed[pipe_fields.FLOW.name].rounding(0, outcome.density) / round_area(
            outcome.diameter or 1
        )

    def _flow_shares(self, outcome: Outcome, stated: dict[str, float], checked: str) -> tuple[float, float]:
        """The least and most that the flow may have been before it was printed, over the printed one."""
        flows, flow, velocity = self.printed[pipe_fields.FLOW.name], outcome.flow or 1, outcome.velocity or 1
        theirs = stated.get(pipe_fields.VELOCITY.name)
        # Whole numbers are design flows, and exact, unless a velocity shows otherwise.
        give = flows.rounding(flow, outcome.density) / flow if flows.precision[0] or theirs is not None else 0
        low, high = max(0, 1 - give), 1 + give
        if theirs is not None and checked != pipe_fields.VELOCITY.name:
            give = self.printed[pipe_fields.VELOCITY.name].rounding(theirs, None)
            low, high = (min(high, max(low, (theirs + side) / velocity)) for side in (-give, give))
        return low, high

    def _spread(self, outcome: Outcome) -> tuple[float, float]:
        """The least and most that another published equation gives, over ours."""
        if not self.allows_spread:
            return 1, 1
        if outcome.c is None:
            return 1 - _DARCY_SPREAD, 1 + _DARCY_SPREAD
        slopes = [law.slope(outcome.velocity or 0, outcome.diameter or 1, outcome.c) for law in _LAWS]
        return min(1, min(slopes) / (outcome.slope or 1)), max(1, max(slopes) / (outcome.slope or 1))

    def _notice(self, outcome: Outcome, name: str, theirs: float, ours: float) -> Notice:
        display = Display(self.cases.system, self.cases.decimal or ".", outcome.density, self.cases.units)
        field = self.printed[name].field
        stated, found = field.text(theirs, display), field.text(ours, display)
        return Notice(
            _CODE,
            _(
                "“{label}” is stated as {stated}, but is computed as {found}.",
                label=field.label,
                stated=stated,
                found=found,
            ),
        )


def disagreement(outcome: Outcome) -> str:
    return joined(each.message for each in outcome.warnings if each.code == _CODE)
