"""A table's rows as the page lists them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from headloss.jobs.listing import Listing
from headloss.kinds.pipe.telling.verdict import band_text
from headloss.language import _, say
from headloss.quantities.display import Display
from headloss.spreadsheets.sheet import cell_at
from headloss.tables.fields import COLUMN_FIELDS, COLUMN_NAMES, OTHER_NAMES
from headloss.tables.reading.cases import Cases
from headloss.tables.reading.cells import is_blank
from headloss.tables.solving.outcome import Outcome
from headloss.tables.solving.tally import Tally
from headloss.tables.telling.results import PER_CENTS, result_columns

if TYPE_CHECKING:
    from headloss.jobs.replies import ListedCell, ListedColumn, ListedRow


_LABELS = {
    "head_loss_difference": _("Stated loss"),
    "slope_difference": _("Stated slope"),
    "velocity_difference": _("Stated velocity"),
    "error": _("Error"),
    "error_low": _("Error range"),
    **{
        key: COLUMN_NAMES[key]
        for key in ("flow", "diameter", "c", "roughness", "cr", "length", "velocity", "head_loss")
    },
    "darcy_head_loss": "Darcy-Weisbach",
    "inlet_pressure": COLUMN_NAMES["inlet_pressure"],
    "outlet_pressure": COLUMN_NAMES["outlet_pressure"],
    "slope": OTHER_NAMES["slope"],
    "darcy_slope": "Darcy-Weisbach",
    "equivalent_roughness": _("Roughness used"),
}


def listing_of(cases: Cases, outcomes: Sequence[Outcome], tally: Tally, display: Display) -> Listing[Outcome]:
    available = {column.key: column for column in result_columns(cases)}
    if "head_loss" in available:
        del available["darcy_slope" if "darcy_slope" in available else "slope"]
        if "darcy_head_loss" in available:
            del available["slope"]
    columns, rows = [available[key] for key in _LABELS if key in available], cases.table.sheet.rows
    keys: dict[str, Callable[[Outcome], Any]] = {}
    if tally.stated:
        keys["worst"] = lambda each: (-abs(each.miss), each.status == "ok", each.error or 0)
    keys |= {"row": attrgetter("at"), "name": lambda each: say(cases.name_of(each.at)).casefold()}

    def matches(each: Outcome, group: str, search: str) -> bool:
        is_in_group = each.warnings if group == "warned" else group in ("", tally.group_of(each), each.stated)
        texts = (cell.casefold() for cell in rows[each.at] if isinstance(cell, str))
        return bool(is_in_group) and (not search or any(search in text for text in texts))

    def row(outcome: Outcome) -> ListedRow:
        return {
            "row": outcome.at + 1,
            "name": cases.name_of(outcome.at),
            "status": outcome.status,
            "group": tally.group_of(outcome),
            "message": outcome.message,
            "warnings": list(outcome.warnings),
            "cells": [_cell(cases, display, outcome, each.key, each.number(outcome)) for each in columns],
        }

    # A per cent is written with its sign.
    headings: list[ListedColumn] = [
        {
            "key": each.key,
            "label": _LABELS[each.key],
            "unit": "" if each.key.endswith(PER_CENTS) else each.unit,
        }
        for each in columns
    ]
    return Listing(
        OTHER_NAMES["name"],
        True,
        outcomes,
        headings,
        keys | {each.key: each.number for each in columns},
        matches,
        row,
    )


def _cell(cases: Cases, display: Display, outcome: Outcome, key: str, value: float | None) -> ListedCell:
    if value is None:
        return {"text": ""}
    if key.endswith("_difference") and not outcome.miss:
        return {"text": _("agrees"), "si": getattr(outcome, key)}
    if key == "error_low":
        return {"text": band_text(outcome.band, display)}
    if key.endswith(("error", "_difference")):
        return {"text": display.percent(value / 100, signed=True), "si": getattr(outcome, key)}
    column = cases.table.layout.column_of(COLUMN_FIELDS[key]) if key in COLUMN_FIELDS else None
    is_typed = column and not is_blank(cell_at(cases.table.sheet.rows[outcome.at], column.index))
    is_typed = is_typed and key not in outcome.checked
    text = display.number(value, 6 if is_typed else 3 if key == "equivalent_roughness" else 4)
    return {
        "text": text,
        "si": getattr(outcome, key),
        "isComputed": not is_typed and key not in cases.shared,
    }
