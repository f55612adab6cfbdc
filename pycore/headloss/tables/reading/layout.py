"""Where a sheet's header is, and what each column holds."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice

from headloss.cases.fields import Field, Quantity, Text
from headloss.errors import UnreadableError, quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _, joined
from headloss.spreadsheets.sheet import Cell, Row, as_text, cell_at, column_letters
from headloss.tables.fields import NAME
from headloss.tables.reading.cells import is_blank, starts_as_number
from headloss.tables.reading.headings import (
    PIPES,
    ColumnSet,
    Heading,
    dimension_of,
    names_other_thing,
    read_heading,
    unit_at_end,
    with_unit,
)
from headloss.tables.reading.price_words import heads_a_class, is_price_unit

_ROWS_SEARCHED = 100
_CELLS_SEARCHED = 4000
_ONE_OF_EACH_DIMENSION = (
    pipe_fields.FLOW,
    pipe_fields.VELOCITY,
    pipe_fields.LENGTH,
    pipe_fields.HEAD_LOSS,
    pipe_fields.AREA,
    pipe_fields.TEMPERATURE,
    pipe_fields.VISCOSITY,
    pipe_fields.DENSITY,
)


@dataclass(frozen=True, slots=True)
class Choices:
    """What the user has said about a file, which wins over what it seems to say."""

    columns: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    """A field and a unit, by a column's label. With no field, the column is not read."""
    decimal: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    holds: ColumnSet = PIPES
    units: Mapping[str, str] = field(default_factory=dict)
    """By field, for a column that gives none: those of the form into which it is pasted."""

    def for_column(self, label: str) -> tuple[str, str] | None:
        return next((choice for name, choice in self.columns.items() if same_label(name, label)), None)


@dataclass(slots=True)
class Column:
    index: int
    label: str
    """Its heading, or with its letter too where that is blank or repeated."""
    heading: str = ""
    """With what stands above and below it."""
    field: Field | None = None
    unit: str = ""
    unit_doubt: str = ""
    """Why it has no unit, though one is written."""
    question: str = ""
    """What the user must settle before any row is solved."""
    rival: str = ""
    """The label of another column that gives the same field."""
    is_chosen: bool = False
    is_vague: bool = False
    flow_unit: str = ""
    """Of the flows in a column of valves' settings, whose `unit` is that of its pressures."""
    override: tuple[int, int] | None = None
    """The indexes of a column of true and false, and of the one that takes this one's place where it is true."""

    def answers_to(self, name: str) -> bool:
        return same_label(name, self.label) or same_label(name, f"#{column_letters(self.index)}")

    def ask_about_rival(self, rival: "Column", name: str) -> None:
        self.rival = rival.label
        self.question = _(
            "Both this column and {column} give “{label}”. Which one should not be read?",
            column=quoted(rival.label),
            label=name,
        )

    def ask_what_it_holds(self, doubt: str) -> None:
        """It is not read until the user says."""
        self.field, self.unit, self.unit_doubt = None, "", ""
        self.question = joined([doubt, _("What does this column hold?")])

    @property
    def ends_in_unit(self) -> bool:
        """Which shows that it holds measurements, even if it is not read."""
        return self.label.endswith((")", "]"))


@dataclass(frozen=True, slots=True)
class Layout:
    header: int
    """The row's index, or −1 if the sheet starts with its values."""
    units_row: int | None
    """Or the second row of the headings."""
    columns: list[Column]
    top: int
    """Where the header begins, which may be a row higher."""
    holds: ColumnSet

    @property
    def start(self) -> int:
        return (self.header if self.units_row is None else self.units_row) + 1

    def column_of(self, wanted: Field) -> Column | None:
        return next((column for column in self.columns if column.field is wanted), None)

    def quantities(self) -> list[tuple[Column, Quantity]]:
        return [(column, column.field) for column in self.columns if isinstance(column.field, Quantity)]


def same_label(first: str, second: str) -> bool:
    return first.casefold().split() == second.casefold().split()


def _filled_rows(rows: Sequence[Row], start: int = 0) -> Iterator[int]:
    return (at for at in range(start, len(rows)) if any(as_text(cell).strip() for cell in rows[at]))


def _is_value(cell: Cell) -> bool:
    return starts_as_number(cell) and not (isinstance(cell, str) and "/" in cell and heads_a_class(cell))


def fields_named(row: Row, choices: Choices) -> int:
    found = set()
    for cell in row:
        if isinstance(cell, str) and cell and not _is_value(cell):
            if chosen := choices.for_column(cell):
                found.add(chosen[0])
            elif heading := read_heading(cell, choices.holds):
                found.add(heading.field.name)
    count = len(found - {""})
    # Where there may be no headings, `C, D, 100` is a link from C to D.
    return 0 if choices.holds.order and count < 3 and any(map(_is_value, row)) else count


def find_header(rows: Sequence[Row], choices: Choices) -> tuple[int, int]:
    """The index of the header, and how many fields it names."""
    above: list[int] = []
    for at in islice(_filled_rows(rows), _ROWS_SEARCHED):
        numbers = sum(map(starts_as_number, rows[at]))
        # Once the values have begun under a likely header, a better one would be another table's.
        if numbers > 1 and any(fields_named(rows[each], choices) > 2 for each in above[-3:]):
            break
        above.append(at)
        if sum(len(rows[each]) - rows[each].count("") for each in above) > _CELLS_SEARCHED:
            break
    merit, header = max(((fields_named(rows[at], choices), -at) for at in above), default=(0, 0))
    if merit > 1:
        return -header, merit
    for at in above:
        if _is_words(rows, at - 1) and (count := fields_named(_joined(rows[at - 1], rows[at]), choices)) > 1:
            return at - 1, count
    # With no names that we know, it is the fullest row of words above the values.
    words, most_numbers = {}, 0 if choices.holds.order else 1
    for at in above:
        if sum(map(starts_as_number, rows[at])) > most_numbers:
            break
        words[at] = sum(not is_blank(cell) for cell in rows[at])
    return max(words, key=words.__getitem__, default=-1), merit


def _is_words(rows: Sequence[Row], at: int) -> bool:
    """Whether a row could be part of a header. A title has only one cell."""
    filled = [cell for cell in rows[at] if not is_blank(cell)] if 0 <= at < len(rows) else []
    return len(filled) > 1 and not any(map(starts_as_number, filled))


def _joined(upper: Row, lower: Row) -> Row:
    return tuple(f"{as_text(cell_at(upper, at))} {as_text(cell)}".strip() for at, cell in enumerate(lower))


def _continues(rows: Sequence[Row], header: int, below: int, holds: ColumnSet) -> bool:
    if _gives_units(rows[header], rows[below], holds):
        return True
    pairs = zip(rows[below], _joined(rows[header], rows[below]), strict=True)
    named = [read_heading(as_text(whole), holds) for own, whole in pairs if not is_blank(own)]
    if _is_words(rows, below):
        return any(each and each.field is not NAME for each in named)
    # One word is enough to change a heading, as in `Pressure` `required`.
    words = [at for at, cell in enumerate(rows[below]) if not is_blank(cell)]
    above = [read_heading(as_text(cell_at(rows[header], at)), holds) for at in words]
    is_one_word = len(words) == 1 and not starts_as_number(rows[below][words[0]])
    return is_one_word and any(each and each.field in holds.easily_mistaken for each in above)


def _gives_units(headings: Row, row: Row, holds: ColumnSet) -> bool:
    """A node may be called K or M, so in a row with names the units must stand in the other columns."""

    def is_name(index: int) -> bool:
        heading = read_heading(as_text(cell_at(headings, index)), holds)
        return heading is not None and isinstance(heading.field, Text)

    if not is_units_row(row):
        return False
    filled = {index: as_text(cell) for index, cell in enumerate(row) if not is_blank(cell)}
    if not holds.needed or not filled:
        return True
    return any(_is_unit(text) for index, text in filled.items() if not is_name(index))


def is_units_row(row: Row) -> bool:
    filled = [as_text(cell) for cell in row if not is_blank(cell)]
    if any(map(starts_as_number, filled)):
        return False
    return any(map(_is_unit, filled[:100])) if filled else any(row)


@lru_cache(maxsize=1024)
def _is_unit(text: str) -> bool:
    return is_price_unit(text) or any(with_unit(each, text) for each in _ONE_OF_EACH_DIMENSION)


def lay_out(rows: Sequence[Row], choices: Choices) -> Layout:
    if next(_filled_rows(rows), None) is None:
        raise UnreadableError(_("The table is empty. Check that it was saved."))
    holds = choices.holds
    header, units_row = _header_rows(rows, choices)
    headings = [as_text(cell) for cell in rows[header]] if header >= 0 else []
    headings += [""] * (max(map(len, rows)) - len(headings))
    columns, upper, top, spanning = [], rows[header - 1] if header > 0 else (), header, ""
    is_stacked = _is_words(rows, header - 1)
    in_order = _names_in_order(rows, holds) if header < 0 else {}
    # What is not read is named to the user, so it needs the best name that it has.
    shown = [own or as_text(cell_at(upper, at)) for at, own in enumerate(headings)]
    for index, label in enumerate(_labels(shown if holds.needed and is_stacked else headings)):
        under = "" if units_row is None else as_text(cell_at(rows[units_row], index)).strip()
        under = "" if is_blank(under.strip("()[] ")) or under == headings[index].strip() else under
        written, over = headings[index], as_text(cell_at(upper, index)).strip()
        # A merged heading has its text in the first of its cells.
        spanning = over or spanning
        further = spanning if is_stacked else over if index else ""
        if is_stacked and (stacked := _stacked(over, spanning, written, under, holds)) != written:
            written, top, further = stacked, header - 1, ""
        elif not written and (read_heading(over, holds) or not under):
            written, further = over, ""
        written = in_order.get(index, written)
        columns.append(_column(Column(index, label), written, under, further, choices))
    _settle_repeats(columns, holds)
    return Layout(header, units_row, columns, top, holds)


def _header_rows(rows: Sequence[Row], choices: Choices) -> tuple[int, int | None]:
    header, holds = find_header(rows, choices)[0], choices.holds
    below = next(_filled_rows(rows, header + 1), None)
    if header < 0 or below is None or not _continues(rows, header, below, holds):
        return header, None
    # A header of three rows has its units in the last.
    is_words = _is_words(rows, below) and _is_words(rows, below + 1)
    if is_words and _gives_units(rows[header], rows[below + 1], holds) and not is_units_row(rows[below]):
        return below, below + 1
    return header, below


def _names_in_order(rows: Sequence[Row], holds: ColumnSet) -> dict[int, str]:
    """The headings that a table with none is taken to have, unless it has more columns than those."""
    if not holds.order or any(not is_blank(cell) for row in rows for cell in row[len(holds.order) :]):
        return {}
    return {index: holds.names[each.name] for index, each in enumerate(holds.order)}


def _stacked(over: str, spanning: str, written: str, under: str, holds: ColumnSet) -> str:
    """The row above may complete a heading, as in `C` `Factor`, or change it, as in `Outside` `Diameter`."""
    alone = read_heading(written, holds)
    whole = f"{over if alone else spanning} {written}".strip()
    is_changeable = alone and alone.field is not NAME and alone.field not in holds.needed
    is_other = is_changeable and names_other_thing(over) and len(over.split()) == 1
    is_known = read_heading(whole, holds) or read_heading(f"{whole} {under}", holds)
    return whole if is_other or is_known else written


def _labels(headings: list[str]) -> list[str]:
    plain = [" ".join(heading.split()) for heading in headings]
    counts = Counter(heading.casefold() for heading in plain)
    return [
        heading if heading and counts[heading.casefold()] == 1 else f"{heading} #{column_letters(at)}".strip()
        for at, heading in enumerate(plain)
    ]


def _column(column: Column, written: str, under: str, over: str, choices: Choices) -> Column:
    """`over` is what stands above its heading, and was not taken for part of it."""
    holds = choices.holds
    heading = read_heading(written, holds)
    if under and (heading is None or heading.field is NAME):
        # As where `Pipe` is merged over `From` and `To`.
        lower = read_heading(under, holds)
        needed = lower if lower and lower.field in holds.needed else None
        heading = read_heading(f"{written} {under}", holds) or needed or heading
    elif under and not _is_unit(under) and (whole := read_heading(f"{written} {under}", holds)):
        heading, under = (heading, under) if whole.unknown_unit else (whole, "")
    chosen = next((choice for name, choice in choices.columns.items() if column.answers_to(name)), None)
    if chosen:
        column.is_chosen = True
        heading = _as_chosen(*chosen, written, holds) if chosen[0] else None
    if heading is None:
        column.heading = f"{over} {written} ({under})" if under else f"{over} {written}"
        return column
    name = holds.names[heading.field.name]
    further = over or heading.unknown_unit or ("" if _is_unit(under) else under)
    if further and not chosen and heading.field in holds.easily_mistaken:
        column.ask_what_it_holds(
            _(
                "This column has {text} in its heading, so it may not be “{label}”.",
                text=quoted(further),
                label=name,
            )
        )
        return column
    column.field, column.unit, column.is_vague = heading.field, heading.unit, heading.is_vague
    if heading.unknown_unit:
        column.unit_doubt = not_a_unit(heading.unknown_unit, name)
    if under and not (chosen and chosen[1]):
        _add_unit_from_below(column, heading.field, under, holds)
    return column


def not_a_unit(text: str, name: str) -> str:
    return _("{text} is not a unit for “{label}”.", text=quoted(text), label=name)


def _as_chosen(name: str, unit: str, written: str, holds: ColumnSet) -> Heading:
    chosen = holds.fields[name]
    if unit:
        return with_unit(chosen, unit) or Heading(chosen, unknown_unit=unit)
    # The heading's unit still holds, though its name was not known.
    known = read_heading(written, holds)
    return (
        unit_at_end(chosen, written) or (with_unit(chosen, known.unit) if known else None) or Heading(chosen)
    )


def _add_unit_from_below(column: Column, named: Field, under: str, holds: ColumnSet) -> None:
    below = with_unit(named, under)
    below = below if below and below.field.name in holds.fields else None
    if below and not column.unit:
        column.field, column.unit, column.unit_doubt = below.field, below.unit, ""
    elif below and below.scale != Heading(named, column.unit).scale:
        column.unit_doubt = _(
            "The column's heading says {unit}, but the row below says {other_unit}.",
            unit=column.unit,
            other_unit=below.unit,
        )
        column.unit = ""
    elif isinstance(named, Quantity) and not (dimension_of(named) or column.is_chosen) and _is_unit(under):
        column.field = None
    elif not column.unit:
        column.unit_doubt = not_a_unit(under, holds.names[named.name])


def _settle_repeats(columns: list[Column], holds: ColumnSet) -> None:
    for repeated in holds.fields.values():
        rivals = [column for column in columns if column.field is repeated]
        # A choice comes first, then a precise heading. Of names only one is needed, and a label beats an ID.
        ranks = [
            (each.is_chosen, not each.is_vague, repeated is NAME and each.label != "ID") for each in rivals
        ]
        best = [column for column, rank in zip(rivals, ranks, strict=True) if rank == max(ranks)]
        kept = best[:1] if repeated is NAME else best
        for column in rivals:
            if column not in kept:
                column.field, column.unit = None, ""
            elif column is not kept[0]:
                column.ask_about_rival(kept[0], holds.names[repeated.name])
