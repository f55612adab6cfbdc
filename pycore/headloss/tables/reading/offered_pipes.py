"""A price list's row as a named pipe or a bore. A size is taken for a bore only where nothing says otherwise."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from headloss.cases.fields import Quantity
from headloss.catalog.pipes import SERIES_NAMES
from headloss.catalog.pipes.series import read_nominal
from headloss.catalog.stock import NamedBore, WhichPipeError, named_pipe
from headloss.errors import UnreadableError, quoted
from headloss.kinds.system.fields import OFFERED_DIAMETER
from headloss.language import _, joined
from headloss.quantities.parsing import Amount, Tube, has_own_unit
from headloss.spreadsheets.sheet import Row, as_text, cell_at
from headloss.tables.reading.cells import as_number, is_blank, refuse_traps
from headloss.tables.reading.columns import is_trade_size
from headloss.tables.reading.headings import key_of
from headloss.tables.reading.layout import Column, Layout
from headloss.tables.reading.offered_ratings import (
    Rating,
    listed_rating,
    lowest,
    rating_in,
    read_rating,
    with_class_names,
    without_rating,
)
from headloss.tables.reading.price_columns import (
    CLASS,
    DESCRIPTION,
    INSIDE,
    NOMINAL,
    OUTSIDE,
    PN,
    SERIES_COLUMNS,
    SIZE,
    WALL,
)
from headloss.tables.reading.price_words import unpacked
from headloss.tables.reading.system_rows import name_at

SAME_BORE = 0.005
"""Two bores this close lose within 2.5 % of each other."""
_NEAR_BORE = 0.025
"""A wall's tolerance explains this much. A list's own bore wins over the catalogue's if they differ by more."""
_WALL_IN_NAME = re.compile(r"(?<=\d) ?(?:mm)? ?[x*] ?\d+(?:[.,]\d+)?(?: ?mm)?", re.IGNORECASE)
_SIZE_AFTER_CLASS = re.compile(r"(.*[^\W\d] ?[\d.,]+) (\d+)")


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
    rating: Rating | None = None
    """Unless its name brings the same."""
    other: "Offered | None" = None
    """Of a name and dimensions that the row both gives, the one that is not kept."""
    has_class: bool = False
    """Whether the row says more of the pipe than its size."""
    is_renamed: bool = False
    """Whether its name was found from a rating that the catalogue writes in another way."""
    columns: tuple[int, ...] = ()
    """Those that its rating came from."""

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
            text = f"{text} {column.unit}" if column.unit else f"{before_number} {text}"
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


def pipe_offered(row: Row, layout: Layout, titles: Sequence[Part], mark: str, heading: str = "") -> Offered:
    """`heading` is the class over its price. UnreadableError is for a cell that a spreadsheet has spoilt."""
    cells = {field: _dimension(row, layout, field, mark) for field in (SIZE, NOMINAL, OUTSIDE, INSIDE, WALL)}
    description, words = _description(row, layout), series_words(row, layout) + Part(heading)
    # A description may be only a size, and a size a whole name.
    if not cells[SIZE] and _is_only_size(description.text, mark):
        cells[SIZE], description = description, Part()
    sizes = [each for each in (cells[SIZE], cells[NOMINAL], _marked("OD", cells[OUTSIDE])) if each]
    names = list(_names(sizes, description, words, titles, mark))
    stated, columns = _stated(row, layout, [description, cells[SIZE], Part(heading)], mark)
    over = rating_in(titles[-1].text, mark) if titles else None
    # Unlike a code, words may name a series that the catalogue lacks, or a fitting.
    has_series = bool(words or titles or re.search(r"[^\W\d]{3}", description.text))
    pipe = _pipe(cells, names, stated or over, has_series=has_series, mark=mark)
    has_class = has_series or bool(re.search(r"[^\W\d]{3}", pipe.name.text))
    return replace(pipe, rating=_rating(pipe, stated, over, mark), has_class=has_class, columns=columns)


def _pipe(
    cells: dict[Quantity, Part], names: Sequence[Part], stated: Rating | None, *, has_series: bool, mark: str
) -> Offered:
    tried = [_read(name, mark) for name in names]
    measured = _measured(cells[INSIDE], cells[OUTSIDE], cells[WALL], mark)
    measured = measured or _tube_in([*names, cells[SIZE]], mark)
    named = _named(tried, mark)
    if measured and named:
        return _either(named, measured, stated)
    if found := measured or named or next((each for each in tried if each.bore), None):
        return found
    if walled := _with_wall(cells[SIZE], cells[WALL], mark):
        return walled
    if ambiguous := next((each for each in tried if each.is_ambiguous), None):
        return ambiguous
    if renamed := stated and _renamed(names, stated, mark):
        return renamed
    return _unnamed(cells, tried, has_series=has_series, mark=mark)


def _named(tried: Sequence[Offered], mark: str) -> Offered | None:
    """A wall in a name hides it from the catalogue, and so does a bare size after a class."""
    for each in tried:
        if isinstance(each.bore, NamedBore):
            return each
    for each in tried:
        text = _WALL_IN_NAME.sub(" mm", each.name.text)
        if not each.bore and (late := _SIZE_AFTER_CLASS.fullmatch(each.name.text)):
            text = f"{late[2]} {late[1]}"
        elif not isinstance(each.bore, Tube):
            continue
        respelt = _read(replace(each.name, text=text), mark)
        if isinstance(respelt.bore, NamedBore) or (respelt.is_ambiguous and not each.bore):
            return respelt
    return None


def _tube_in(names: Sequence[Part], mark: str) -> Offered | None:
    """A name with an outside diameter and a wall, whose rating the catalogue need not know."""
    walled = [each for each in names if _WALL_IN_NAME.search(each.text)]
    tubes = (_read(replace(each, text=without_rating(each.text)), mark) for each in walled)
    return next((each for each in tubes if isinstance(each.bore, Tube)), None)


def _either(named: Offered, measured: Offered, stated: Rating | None) -> Offered:
    if not (named.bore and measured.bore):
        return measured
    # Another wall makes another pipe, which needs no name if its rating is stated.
    is_whole = stated and isinstance(measured.bore, Tube)
    if abs(measured.bore.value / named.bore.value - 1) <= (SAME_BORE if is_whole else _NEAR_BORE):
        return replace(named, other=measured)
    return measured if is_whole else replace(measured, other=named)


def _renamed(names: Sequence[Part], stated: Rating, mark: str) -> Offered | None:
    """Only where a material is given, since a size and a rating could be of any."""
    worded = [each for each in names if re.search(r"(?i)\b(?!mm|od|dn)[^\W\d]{2}", without_rating(each.text))]
    tried = [
        _read(replace(name, text=text), mark)
        for name in worded
        for text in with_class_names(name.text, stated)
    ]
    found = _named(tried, mark) or next((each for each in tried if each.is_ambiguous), None)
    return replace(found, is_renamed=True) if found else None


def _stated(
    row: Row, layout: Layout, texts: Sequence[Part], mark: str
) -> tuple[Rating | None, tuple[int, ...]]:
    """The lowest that the row gives, and the columns that give one."""
    found = [(rating_in(each.text, mark), each.columns) for each in texts]
    for column in filter(None, map(layout.column_of, SERIES_COLUMNS)):
        found.append((_in_column(row, column, mark), (column.index,)))
    rating = lowest(each for each, _columns in found)
    return rating, tuple(index for each, columns in found if each for index in columns)


def _in_column(row: Row, column: Column, mark: str) -> Rating | None:
    text = as_text(cell_at(row, column.index), mark).strip()
    if column.field not in (PN, CLASS):
        return rating_in(text, mark)
    if not re.fullmatch(r"[\d.,]+", text):
        return rating_in(text, mark) or (read_rating(text, mark) if re.fullmatch(r"\d+ ?m", text) else None)
    if column.unit:
        return read_rating(f"{text} {column.unit}", mark)
    is_pn = column.field is PN and (column.is_chosen or "pn" in key_of(column.label))
    return rating_in(f"PN {text}", mark) if is_pn and not column.unit_doubt else None


def _rating(pipe: Offered, stated: Rating | None, over: Rating | None, mark: str) -> Rating | None:
    """The row's own comes first, then its name's, and last its title's."""
    if pipe.is_renamed:
        return stated or over
    if listed := listed_rating(pipe.bore, mark):
        return None if stated and stated.is_like(listed) else stated
    of_name = listed_rating(pipe.other.bore, mark) if pipe.other else None
    return stated or of_name or over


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
        return _explained(tried[0], mark)
    if not is_no_bore or not size:
        return plain if size else Offered(size, error=UnreadableError(_("The row does not identify a pipe.")))
    doubt = _("{text} is a nominal or outside size, and not a bore.", text=quoted(size.text))
    advice = _(
        "Add a column for the pipe series, the inside diameter, or the outside diameter and wall thickness."
    )
    return Offered(size, error=UnreadableError(joined([doubt, advice])))


def _explained(pipe: Offered, mark: str) -> Offered:
    """Words that the catalogue makes nothing of were last tried as a length, which they were not meant for."""
    try:
        named_pipe(pipe.name.text, mark, None)
    except UnreadableError:
        return pipe
    message = _(
        "The catalogue has no pipe {text}. Enter its inside diameter, or outside diameter × wall "
        "thickness, as in 32x2.9 mm.",
        text=quoted(pipe.name.text),
    )
    return Offered(pipe.name, error=UnreadableError(message))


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
    return bore is not None and not (isinstance(bore, NamedBore | Tube) or bore.doubt)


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
