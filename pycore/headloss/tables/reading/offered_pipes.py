"""A price list's row as a named pipe or a bore. A size is taken for a bore only where nothing says otherwise."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import isclose

from headloss.cases.fields import Quantity
from headloss.catalog.pipes import SERIES_NAMES
from headloss.catalog.pipes.series import read_nominal
from headloss.catalog.stock import NamedBore, WhichPipeError
from headloss.errors import UnreadableError, quoted
from headloss.kinds.system.fields import OFFERED_DIAMETER
from headloss.language import _, joined
from headloss.quantities.parsing import Amount, has_own_unit
from headloss.spreadsheets.sheet import Row, as_text, cell_at
from headloss.tables.reading.cells import as_number, is_blank, refuse_traps
from headloss.tables.reading.columns import is_trade_size
from headloss.tables.reading.headings import key_of
from headloss.tables.reading.layout import Column, Layout
from headloss.tables.reading.price_columns import (
    DESCRIPTION,
    INSIDE,
    NOMINAL,
    OUTSIDE,
    SERIES_COLUMNS,
    SIZE,
    WALL,
)
from headloss.tables.reading.price_words import unpacked
from headloss.tables.reading.system_rows import name_at

_SAME_BORE = 0.01
"""A list's own dimensions win over the catalogue's if they differ by more."""


@dataclass(frozen=True, slots=True)
class Part:
    """Some of a pipe's name, and where it stands."""

    text: str = ""
    columns: tuple[int, ...] = ()
    titles: tuple[int, ...] = ()
    """The indexes of rows."""

    def __bool__(self) -> bool:
        return bool(self.text)

    def __add__(self, other: "Part") -> "Part":
        text = f"{self.text} {other.text}".strip()
        return Part(text, self.columns + other.columns, self.titles + other.titles)


@dataclass(frozen=True, slots=True)
class Offered:
    name: Part
    bore: Amount | None = None
    error: UnreadableError | None = None
    taken_for: Quantity | None = None
    """What a plain size was assumed to be: the inside diameter, or the outside."""

    @property
    def is_ambiguous(self) -> bool:
        return isinstance(self.error, WhichPipeError) and bool(self.error.pipes)


def names_pipe(text: str) -> bool:
    return isinstance(_read(Part(unpacked(text)[0]), None).bore, NamedBore)


def series_words(row: Row, layout: Layout) -> Part:
    words = Part()
    for field, before_number in SERIES_COLUMNS.items():
        column = layout.column_of(field)
        if column is None or is_blank(text := name_at(row, column)):
            continue
        if before_number and re.fullmatch(r"[\d.,]+", text):
            text = as_text(as_number(text, None))
            unit = re.search(r"[(\[](.+)[)\]]", column.label)
            text = f"{text} {unit[1]}" if unit else f"{before_number} {text}"
        words += Part(text, (column.index,))
    return words


def titles_over(rows: Sequence[Row], offers: Sequence[int], layout: Layout) -> dict[int, list[Part]]:
    """For each offer, the titles that may give its series: the list's own, then its section's."""
    top, section, found = Part(), Part(), {}
    listed, has_sections = set(offers), False
    for at, row in enumerate(rows[: max(offers, default=-1) + 1]):
        filled = [as_text(cell) for cell in row if not is_blank(cell)]
        if at in listed:
            found[at] = [each for each in (top, section) if each]
        elif len(filled) == 1:
            title = Part(unpacked(filled[0])[0], titles=(at,))
            is_series = bool(title and SERIES_NAMES.related(title.text))
            # Any title ends the series above it, even one that the catalogue does not know.
            if at >= layout.start and (is_series or has_sections or (top and found)):
                section, has_sections = title, True
            elif is_series:
                top = title
    return found


def pipe_offered(row: Row, layout: Layout, titles: Sequence[Part], mark: str) -> Offered:
    """UnreadableError is for a cell that a spreadsheet has spoilt."""
    cells = {field: _dimension(row, layout, field, mark) for field in (SIZE, NOMINAL, OUTSIDE, INSIDE, WALL)}
    description, words = _description(row, layout), series_words(row, layout)
    # A description may be only a size, and a size a whole name.
    if not cells[SIZE] and _is_only_size(description.text, mark):
        cells[SIZE], description = description, Part()
    sizes = [each for each in (cells[SIZE], cells[NOMINAL], _marked("OD", cells[OUTSIDE])) if each]
    tried = [_read(name, mark) for name in _names(sizes, description, words, titles, mark)]
    named = next((each for each in tried if each.bore), None)
    measured = _measured(cells[INSIDE], cells[OUTSIDE], cells[WALL], mark)
    if measured and not (named and _agree(named, measured)):
        return measured
    if named:
        return named
    if walled := _with_wall(cells[SIZE], cells[WALL], mark):
        return walled
    if ambiguous := next((each for each in tried if each.is_ambiguous), None):
        return ambiguous
    # Unlike a code, words may name a series that the catalogue lacks, or a fitting.
    has_series = bool(words or titles or re.search(r"[^\W\d]{3}", description.text))
    return _unnamed(cells, tried, has_series=has_series, mark=mark)


def _unnamed(
    cells: dict[Quantity, Part], tried: Sequence[Offered], *, has_series: bool, mark: str
) -> Offered:
    size = cells[NOMINAL] or cells[OUTSIDE] or cells[SIZE]
    plain = _read(cells[SIZE], mark)
    is_no_bore = cells[NOMINAL] or cells[OUTSIDE] or cells[WALL]
    if plain.bore and not _is_only_size(plain.name.text, mark):
        return plain
    if plain.bore and not is_no_bore and not (has_series and is_trade_size(plain.bore.value)):
        return Offered(plain.name, plain.bore, taken_for=INSIDE)
    if tried:
        return tried[0]
    if not is_no_bore or not size:
        return plain if size else Offered(size, error=UnreadableError(_("It names no pipe.")))
    doubt = _("{text} is a nominal or outside size, and not a bore.", text=quoted(size.text))
    advice = _(
        "Add a column for the series, the inside diameter, or the outside diameter and wall thickness."
    )
    return Offered(size, error=UnreadableError(joined([doubt, advice])))


def _names(
    sizes: Sequence[Part], description: Part, words: Part, titles: Sequence[Part], mark: str
) -> Iterator[Part]:
    """Each way to put the row's name together, the fullest first. A size with no words is none."""
    starts = [description] if description else []
    starts += [size + description for size in sizes if description]
    starts += sizes
    for start in starts:
        for count in range(len(titles), -1, -1):
            name = sum(titles[len(titles) - count :], start + words)
            if not _is_only_size(name.text, mark):
                yield name
    # A class or a material may only repeat what the name says.
    if words:
        yield from (each for each in (description, *sizes) if names_pipe(each.text))


def _is_only_size(text: str, mark: str) -> bool:
    """Unlike a name, and unlike an outside diameter with its wall."""
    if read_nominal(text):
        return True
    bore = _read(Part(text), mark).bore
    return bore is not None and not (isinstance(bore, NamedBore) or bore.doubt)


def _read(name: Part, mark: str | None) -> Offered:
    try:
        return Offered(name, OFFERED_DIAMETER.read(name.text, mark))
    except UnreadableError as error:
        return Offered(name, error=error)


def _measured(inside: Part, outside: Part, wall: Part, mark: str) -> Offered | None:
    if inside:
        return _read(inside, mark)
    return _read(outside + Part("x") + wall, mark) if outside and wall else None


def _with_wall(size: Part, wall: Part, mark: str) -> Offered | None:
    """Beside a wall, a size in millimetres is the outside diameter. One in inches is nominal."""
    nominal = read_nominal(size.text)
    if not (wall and nominal and nominal.unit == "mm" and nominal.mark in ("", "outside")):
        return None
    tube = _read(Part(f"{as_text(nominal.number, mark)} mm x", size.columns) + wall, mark)
    return Offered(tube.name, tube.bore, tube.error, OUTSIDE)


def _agree(first: Offered, second: Offered) -> bool:
    return bool(
        first.bore and second.bore and isclose(first.bore.value, second.bore.value, rel_tol=_SAME_BORE)
    )


def _description(row: Row, layout: Layout) -> Part:
    column = layout.column_of(DESCRIPTION)
    text = name_at(row, column)
    return Part(unpacked(text)[0] or text, (column.index,)) if column else Part()


def _marked(mark: str, size: Part) -> Part:
    nominal = read_nominal(size.text)
    return Part(mark) + size if nominal and not nominal.mark else size


def _dimension(row: Row, layout: Layout, field: Quantity, mark: str) -> Part:
    column = layout.column_of(field)
    if column is None or is_blank(cell := cell_at(row, column.index)):
        return Part()
    text = " ".join(as_text(as_number(cell, mark), mark).split())
    if field is SIZE:
        text = unpacked(text)[0] or text
    if re.search(r"[\d#]", text):
        refuse_traps(cell, text, field.dimension)
    return Part(_with_unit(text, column), (column.index,))


def _with_unit(text: str, column: Column) -> str:
    if has_own_unit(text):
        return text
    is_dn = key_of(column.label) in ("dn", "dnmm")
    return f"DN {text}" if is_dn else f"{text} {column.unit}".strip()
