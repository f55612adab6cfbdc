"""CSV and tab-separated text, in and out."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from headloss.errors import UnreadableError
from headloss.jobs.work import READING, Work
from headloss.language import _
from headloss.spreadsheets.sheet import ROWS_A_STEP, Dialect, Limits, Row, Sheet, as_text
from headloss.text import decode_as_saved

_SEPARATORS = "\t;|,"
_NAMED_SEPARATOR = re.compile(r'"?sep=(.)"?[ \t,;]*(?:\r\n?|\n)', re.IGNORECASE)
_FORMULA_STARTS = frozenset("=+-@\t\r")
_HARMLESS = re.compile(r"-+|[+-][0-9.,]+(?:[eE][+-]?[0-9]+)? ?%?")

Judge = Callable[[list[Row]], int]
"""How many fields the best header among these rows names."""


def read_delimited(data: bytes, encoding_name: str | None, judge: Judge, limits: Limits) -> Work[Sheet]:
    text, encoding = decode_as_saved(data, encoding_name)
    line_end = re.search(r"\r\n|\r(?!\r)|\n", text)
    if named := _NAMED_SEPARATOR.match(text):
        text = text[named.end() :]
    lines = max(text.count("\n"), text.count("\r"))
    limits.check("rows", lines)
    separator = named[1] if named and named[1] not in '"\r' else _separator(text[:60_000], judge)
    limits.check("cells", text.count(separator))
    quotes_all = re.match(f'(?:"[^"]*"{re.escape(separator)})+"[^"]*"[\r\n]', text[:60_000]) is not None

    rows: list[Row] = []
    try:
        yield from _collect(_split(text, separator, strict=True), rows, lines)
    except csv.Error:
        # Much that is not strictly CSV, such as a space after a closing quote, still has one reading.
        rows.clear()
        try:
            yield from _collect(_split(text, separator), rows, lines)
        except csv.Error:
            raise _unclosed_quote(len(rows)) from None
        for at, row in enumerate(rows):
            if any(re.search("[\r\n]", cell) and separator in cell for cell in map(str, row)):
                raise _unclosed_quote(at) from None
    limits.check("columns", max(map(len, rows), default=0))
    return Sheet(
        rows, Dialect(separator, line_end[0] if line_end else "\r\n", encoding, bool(named), quotes_all)
    )


def _split(text: str, separator: str, *, strict: bool = False) -> Iterator[Row]:
    lines = (line[0] for line in re.finditer(r"[^\r\n]*(?:\r*\n|\r)|[^\r\n]+", text))
    return map(
        tuple, csv.reader(lines, delimiter=separator, skipinitialspace=separator != " ", strict=strict)
    )


def _collect(source: Iterator[Row], rows: list[Row], expected: int) -> Work[None]:
    for row in source:
        rows.append(row)
        if len(rows) % (20 * ROWS_A_STEP) == 0:
            yield READING, len(rows) / expected


def _unclosed_quote(at: int) -> UnreadableError:
    return UnreadableError(
        _(
            'Row {row} has a cell that starts with a quote (") and does not end. Remove the quote, or close it.',
            row=str(at + 1),
        )
    )


def _separator(start: str, judge: Judge) -> str:
    """The one that gives the best header, and failing that the most even rows."""

    def merit(separator: str) -> tuple[int, int]:
        rows = list(islice(_split(start, separator), 200))
        widths = [len(row) for row in rows if len(row) > 1]
        return judge(rows) if widths else 0, max(map(widths.count, widths), default=0)

    return max(_SEPARATORS, key=merit)


def as_inert_text(row: Row, decimal: str) -> list[str]:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    texts = [cell if isinstance(cell, str) else as_text(cell, decimal) for cell in row]
    return [
        f"'{text}" if text[:1] in _FORMULA_STARTS and not _HARMLESS.fullmatch(text) else text
        for text in texts
    ]


def write_delimited(rows: Iterable[Sequence[str]], dialect: Dialect) -> Iterator[bytes]:
    separator, line_end = dialect.separator, dialect.line_end

    def line(row: Sequence[str]) -> str:
        plain = separator.join(row)
        if not (dialect.quotes_all or '"' in plain or "\n" in plain or "\r" in plain):
            return separator.join([f'"{cell}"' if separator in cell else cell for cell in row]) + line_end
        cells = [
            '"' + cell.replace('"', '""') + '"'
            if dialect.quotes_all or separator in cell or '"' in cell or "\n" in cell or "\r" in cell
            else cell
            for cell in row
        ]
        return separator.join(cells) + line_end

    yield dialect.encoding.mark + dialect.encoding.encode(
        f"sep={separator}{line_end}" * dialect.names_separator
    )
    remaining = iter(rows)
    while batch := list(islice(remaining, ROWS_A_STEP)):
        yield dialect.encoding.encode("".join(map(line, batch)))
