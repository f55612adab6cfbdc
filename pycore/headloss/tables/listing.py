"""The rows that the page lists: filtered, sorted, and a page of them as text."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from headloss.kinds.pipe.verdict import band_text
from headloss.quantities.display import Display
from headloss.spreadsheets.sheet import cell_at
from headloss.tables.cases import Cases
from headloss.tables.cells import is_blank
from headloss.tables.fields import COLUMN_FIELDS
from headloss.tables.outcome import Outcome
from headloss.tables.results import result_columns
from headloss.tables.tally import Tally, count_text

if TYPE_CHECKING:
    from headloss.tables.replies import ListedCell, ListedPage, ListedRow


_LABELS = {
    "head_loss_difference": "Stated loss",
    "slope_difference": "Stated slope",
    "velocity_difference": "Stated velocity",
    "error": "Error",
    "error_low": "Error range",
    "flow": "Flow",
    "diameter": "Diameter",
    "c": "C",
    "roughness": "Roughness",
    "cr": "Cr",
    "length": "Length",
    "velocity": "Velocity",
    "head_loss": "Head loss",
    "darcy_head_loss": "Darcy-Weisbach",
    "inlet_pressure": "Inlet pressure",
    "outlet_pressure": "Outlet pressure",
    "slope": "Slope",
    "darcy_slope": "Darcy-Weisbach",
    "equivalent_roughness": "Roughness used",
}
_MOST_ROWS = 1000


class Listing:
    def __init__(self, cases: Cases, outcomes: Sequence[Outcome], tally: Tally, display: Display) -> None:
        self.cases, self.outcomes, self.tally, self.display = cases, outcomes, tally, display
        available = {column.key: column for column in result_columns(cases)}
        if "head_loss" in available:
            del available["darcy_slope" if "darcy_slope" in available else "slope"]
            if "darcy_head_loss" in available:
                del available["slope"]
        self.columns = [available[key] for key in _LABELS if key in available]
        self._chosen: tuple[object, list[Outcome]] = (None, [])

    def page(
        self, group: str, search: str, sort: str, descending: bool, start: int, count: int
    ) -> ListedPage:
        sort = sort or ("worst" if self.tally.stated else "row")
        if self._chosen[0] != (wish := (group, search, sort, descending)):
            self._chosen = (
                wish,
                self._sorted(self._filtered(group, search.strip().casefold()), sort, descending),
            )
        chosen = self._chosen[1]
        shown = chosen[start : start + min(count, _MOST_ROWS)]
        span = f"{count_text(start + 1)}–{count_text(start + len(shown))} of {count_text(len(chosen))}"
        if len(chosen) < len(self.outcomes):
            span += f", filtered from {count_text(len(self.outcomes))}"
        return {
            "columns": [
                {"key": each.key, "label": _LABELS[each.key], "unit": each.unit} for each in self.columns
            ],
            "rows": [self._row(outcome) for outcome in shown],
            "sort": sort,
            "total": len(chosen),
            "span": span if shown else "No row matches.",
        }

    def _filtered(self, group: str, search: str) -> list[Outcome]:
        rows = self.cases.table.sheet.rows
        return [
            each
            for each in self.outcomes
            if (
                not group
                or (each.warnings if group == "warned" else group in (self.tally.group_of(each), each.stated))
            )
            and (
                not search
                or any(search in cell.casefold() for cell in rows[each.at] if isinstance(cell, str))
            )
        ]

    def _sorted(self, outcomes: list[Outcome], sort: str, descending: bool) -> list[Outcome]:
        keys: dict[str, Callable[[Outcome], Any]] = {column.key: column.number for column in self.columns}
        keys |= {"name": lambda each: self.cases.name_of(each.at).casefold(), "row": attrgetter("at")}
        keys["worst"] = lambda each: (-abs(each.miss), each.status == "ok", each.error or 0)
        key = keys.get(sort) or keys["row"]
        known = sorted((each for each in outcomes if key(each) is not None), key=key, reverse=descending)
        return known + [each for each in outcomes if key(each) is None]

    def _row(self, outcome: Outcome) -> ListedRow:
        return {
            "row": outcome.at + 1,
            "name": self.cases.name_of(outcome.at),
            "status": outcome.status,
            "group": self.tally.group_of(outcome),
            "message": outcome.message,
            "warnings": list(outcome.warnings),
            "cells": [self._cell(outcome, column.key, column.number(outcome)) for column in self.columns],
        }

    def _cell(self, outcome: Outcome, key: str, value: float | None) -> ListedCell:
        if value is None:
            return {"text": ""}
        if key.endswith("_difference") and not outcome.miss:
            return {"text": "agrees", "si": getattr(outcome, key)}
        if key == "error_low":
            return {"text": band_text(outcome.band, self.display)}
        if key.endswith(("error", "_difference")):
            return {"text": self.display.percent(value / 100, signed=True), "si": getattr(outcome, key)}
        column = self.cases.table.layout.column_of(COLUMN_FIELDS[key]) if key in COLUMN_FIELDS else None
        is_typed = column and not is_blank(cell_at(self.cases.table.sheet.rows[outcome.at], column.index))
        is_typed = is_typed and key not in outcome.checked
        text = self.display.number(value, 6 if is_typed else 3 if key == "equivalent_roughness" else 4)
        return {
            "text": text,
            "si": getattr(outcome, key),
            "isComputed": not is_typed and key not in self.cases.shared,
        }
