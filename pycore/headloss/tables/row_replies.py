"""The shapes of the replies to a paste, or to a system's files. Only type checkers and the build import this."""

from typing import TypedDict

from headloss.cases.replies import PageCase
from headloss.tables.replies import ColumnReading


class TableRead(TypedDict):
    key: str
    """By which the page gives the user's answers about it."""
    name: str
    holds: str
    sheet: str
    sheets: list[str]
    encodings: list[tuple[str, str]]
    columns: list[ColumnReading]
    fields: list[tuple[str, str]]
    decimal: str
    decimalQuestion: str
    questions: list[str]
    """Those that belong to no one column."""


class Imported(TypedDict, total=False):
    """It has a `problem` if nothing can be read, and a `case` once nothing is left to ask."""

    problem: str
    tables: list[TableRead]
    case: PageCase
    summary: str
    brief: str
    """For the passing message, if the summary is too long for it."""
    notes: list[str]
    unlisted: dict[str, list[int]]
    """The indexes of the case's nodes, links and scenarios that the tables lack."""
    onUnlisted: list[str]


class Sorted(TypedDict):
    holds: list[str]
    """For each file: `nodes`, `links`, `scenarios`, `sizes`, `pipes`, or nothing that its headings show."""
