"""A table as its file holds it, before any column has a meaning."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from math import floor, log10
from typing import Literal

from headloss.errors import UnreadableError
from headloss.language import _, joined
from headloss.text import Encoding

ROWS_A_STEP = 250


@dataclass(frozen=True, slots=True)
class Format:
    """A spreadsheet's number format, which can change what a number means."""

    code: str
    kind: Literal["plain", "date", "unplaced"] = "plain"
    """`unplaced` has text among its figures, or in place of them."""
    prefix: str = ""
    suffix: str = ""
    """Text shown around the number, as in `0 "mm"`."""
    scale: float = 1
    """What the value is shown times, for a per cent sign or a comma that drops the thousands."""
    is_time: bool = False
    """Whether a date has no day, as a duration has none."""


@dataclass(frozen=True, slots=True)
class Formatted:
    value: float
    format: Format


Cell = str | float | Formatted
Row = tuple[Cell, ...]
NOT_CALCULATED = "#NOT CALCULATED"
"""Stands for a formula that was saved without its value."""


def cell_at(row: Row, index: int) -> Cell:
    return row[index] if index < len(row) else ""


def as_text(cell: Cell, decimal: str = ".") -> str:
    """With all its figures, and what its format adds to its meaning."""
    if isinstance(cell, str):
        return cell
    if not isinstance(cell, Formatted):
        return f"{cell:.15g}".replace(".", decimal)
    if cell.format.kind == "date" and 0 <= cell.value < 1e6 and cell.format.is_time:
        minutes, seconds = divmod(round(cell.value * 86400), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if cell.format.kind == "date" and 0 <= cell.value < 2_900_000:
        moment = datetime(1899, 12, 30) + timedelta(seconds=round(cell.value * 86400))
        return moment.isoformat(" ").removesuffix(" 00:00:00").removeprefix("1899-12-30 ")
    gap = " " * cell.format.suffix[:1].isalpha()
    return f"{cell.format.prefix}{as_text(cell.format.scale * cell.value, decimal)}{gap}{cell.format.suffix}"


@dataclass(frozen=True, slots=True)
class Dialect:
    separator: str
    line_end: str
    encoding: Encoding
    names_separator: bool = False
    """Whether it starts with Excel's `sep=` line."""
    quotes_all: bool = False


@dataclass(frozen=True, slots=True)
class Sheet:
    rows: Sequence[Row]
    """Every row, the empty ones too, so that a row's number is its index and one."""
    dialect: Dialect | None = None
    """None for a workbook."""
    name: str = ""
    names: tuple[str, ...] = ()
    """Of all the workbook's sheets."""


@dataclass(frozen=True, slots=True)
class Limits:
    rows: int
    megabytes: int
    unpacked_megabytes: int
    advice: str
    columns: int = 1000

    @property
    def cells(self) -> int:
        return 25 * self.rows

    def check(
        self, what: Literal["rows", "columns", "cells", "megabytes", "unpacked_megabytes"], count: float
    ) -> None:
        if count > (maximum := getattr(self, what)):
            limit = f"{maximum:_}".replace("_", " ")
            reasons = {
                "rows": _("The table has more than {limit} rows, which is the limit.", limit=limit),
                "columns": _("The table has more than {limit} columns, which is the limit.", limit=limit),
                "cells": _("The table has more than {limit} cells, which is the limit.", limit=limit),
                "megabytes": _("The file is larger than {limit} MB, which is the limit.", limit=limit),
                "unpacked_megabytes": _(
                    "The workbook is larger than {limit} MB when uncompressed, which is the limit.",
                    limit=limit,
                ),
            }
            raise UnreadableError(joined([reasons[what], self.advice]))


COMMAND_LIMITS = Limits(1_048_576, 200, 500, _("Split it, or remove what is not needed."))
PAGE_LIMITS = Limits(200_000, 30, 100, _("Split it, or use the command “headloss batch”."))


def column_letters(index: int) -> str:
    """
    >>> column_letters(0), column_letters(26)
    ('A', 'AA')
    """
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


_PLACES = [*(Format(f"{0:.{places}f}") for places in range(9)), Format("0.000E+00")]


def with_four_figures(value: float, places: int | None = None) -> Formatted:
    """The cell keeps every figure, and shows about four."""
    if places is None:
        places = 3 - floor(log10(abs(value))) if value else 0
    return Formatted(value, _PLACES[min(max(0, places), len(_PLACES) - 1)])
