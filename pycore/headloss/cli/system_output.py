"""A solved system's tables as a file: a workbook with a sheet for each, or text with one under another."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from headloss.cases import table as shown
from headloss.cases.speaking import spoken
from headloss.cli.commands import replace_file
from headloss.errors import InputError, listed
from headloss.language import _
from headloss.spreadsheets.delimited import as_inert_text, write_delimited
from headloss.spreadsheets.sheet import Cell, Dialect, Row, with_four_figures
from headloss.spreadsheets.xlsx_writing import Worksheet, fitted_widths, write_worksheets
from headloss.tables.telling.results import FOR_EXCEL

_SUFFIXES = (".csv", ".xlsx")


def output_path(name: str, inputs: Iterable[str]) -> Path:
    target = Path(name).resolve()
    if target.suffix.lower() not in _SUFFIXES:
        raise InputError("output", _("The file name must end in {suffixes}.", suffixes=listed(_SUFFIXES)))
    if any(target == Path(each).resolve() for each in inputs):
        raise InputError("output", _("This is one of the tables to be read. Give the output another name."))
    return target


def write_tables(target: Path, tables: Sequence[shown.Table], mark: str) -> None:
    said = [spoken(each) for each in tables]
    replace_file(target, _as_workbook(said) if target.suffix.lower() == ".xlsx" else _as_csv(said, mark))


def _rows(table: shown.Table) -> list[Row]:
    rows = [tuple(table.columns), *(tuple(map(_cell, row.cells)) for row in table.rows)]
    return [*rows, (), (table.caption,)] if table.caption else rows


def _cell(cell: shown.Cell) -> Cell:
    return cell.text if cell.value is None else with_four_figures(float(f"{cell.value:.12g}"))


def _as_workbook(tables: Sequence[shown.Table]) -> Iterator[bytes]:
    sheets = [(each.title, _rows(each)) for each in tables]
    return write_worksheets([Worksheet(title, rows, 0, fitted_widths(rows)) for title, rows in sheets])


def _as_csv(tables: Sequence[shown.Table], mark: str) -> Iterator[bytes]:
    rows = [row for each in tables for row in ((), (each.title,), *_rows(each))][1:]
    dialect = Dialect(";" if mark == "," else ",", "\r\n", FOR_EXCEL)
    return write_delimited((as_inert_text(row, mark) for row in rows), dialect)
