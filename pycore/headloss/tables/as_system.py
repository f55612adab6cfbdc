"""A table of links or of nodes, as the rows of a `system` case. What is not taken is said."""

import re
from collections.abc import Sequence

from headloss.cases.case import UNKNOWN
from headloss.cases.example import Example
from headloss.cases.fields import Quantity
from headloss.cases.inputs import read_case
from headloss.errors import UnreadableError, first_few, listed, quoted
from headloss.jobs.work import finish
from headloss.kinds.pipe import fields as f
from headloss.kinds.pipeline import fields as p
from headloss.kinds.system import fields as y
from headloss.language import _, named, ngettext, say
from headloss.spreadsheets.sheet import PAGE_LIMITS, Row, as_text, cell_at, column_letters
from headloss.tables.fields import COLUMN_NAMES, FITTING_FIELDS, NAME, OTHER_NAMES, TABLE_FIELDS, heading_of
from headloss.tables.reading.cases import Cases
from headloss.tables.reading.cells import is_blank, quantity_text
from headloss.tables.reading.ends import END_HEADINGS, END_NAMES, end_columns
from headloss.tables.reading.headings import spellings_of, unit_at_end, with_unit
from headloss.tables.reading.layout import Choices
from headloss.tables.reading.table import open_table, read_table

_NODE_COLUMNS: dict[Quantity, tuple[str, str]] = {
    y.MINIMUM_PRESSURE: (named("Minimum pressure"), r"min[a-z]*[\W_]*press[a-z]*|p\W?min"),
    y.MINIMUM_FLOW: (named("Minimum flow"), r"min[a-z]*[\W_]*flow|q\W?min"),
    y.ELEVATION: (named("Elevation"), r"elev[a-z]*|level|z\b|cota"),
    y.PRESSURE: (named("Pressure"), r"(?:known |fixed )?press[a-z]*"),
    y.DRAW: (named("Draw"), r"draw|(?:base )?demand"),
    p.K_FACTOR: (named("K-factor"), r"k(?:[ -]?factor)?\b"),
}
_OF_NODES = {field: rf"(?:{spellings_of(name)})\b|{words}" for field, (name, words) in _NODE_COLUMNS.items()}
_OF_LINKS = {field.name for field in y.PIPE_FIELDS}
_OF_THE_CASE = {field.name for field in f.SETTING_FIELDS}


def system_of(cases: Cases) -> tuple[Example, list[str]]:
    """With the headings of the columns that it leaves out."""
    table, ends = cases.table, end_columns(cases.table.layout)
    _check_count(len(table.pipes), y.MOST_LINKS)
    if not table.is_settled:
        asked = table.decimal.question or next(
            (each.question for each in table.layout.columns if each.question), ""
        )
        example = heading_of(COLUMN_NAMES["length"], "m")
        raise UnreadableError(
            asked or _("No column is a length or a diameter. Head them as in “{heading}”.", heading=example)
        )
    links = []
    for at in table.pipes:
        row = table.sheet.rows[at]
        if cases.has_slipped(row):
            raise UnreadableError(
                _("Row {row} has more cells than the header. Mend it, and try again.", row=str(at + 1))
            )
        link = {
            name: value
            for name, value in cases.case_of(row, keep_bad_cells=True).items()
            if name in _OF_LINKS
        }
        names = {
            name: as_text(cell_at(row, end.index)).strip()
            for name, end in zip(("from", "to"), ends, strict=True)
        }
        label = cases.own_name(at)[: p.LABEL.longest] if cases.names not in ends else ""
        links.append({name: value for name, value in (names | {"label": label} | link).items() if value})
    taken = _OF_LINKS | {each.name for each in (NAME, *FITTING_FIELDS)}
    idle = [*table.unread(), *(each for each in cases.columns if each.field and each.field.name not in taken)]
    left = [each.label for each in idle if each not in ends] + [say(f.SAFETY_FACTOR.label)] * (
        f.SAFETY_FACTOR.name in cases.shared
    )
    settings = {name: text for name, text in cases.shared.items() if name in _OF_THE_CASE}
    return {
        "kind": "system",
        **settings,
        "units": cases.system,
        "decimal": cases.decimal or ".",
        "links": links,
    }, left


def pasted_rows(text: str, of: str, units: dict[str, str], decimal: str) -> tuple[Example, list[str]]:
    """Headings name the columns and their units. Failing that, they are in the form's order and `units`."""
    rows = _rows(text, decimal)
    if any(
        all(any(end.fullmatch(as_text(cell).strip()) for cell in row) for end in END_HEADINGS)
        for row in rows[:20]
    ):
        return _links(text, decimal)
    if any(_node_field(as_text(cell)) for cell in rows[0][1:]):
        return _nodes(rows[0], rows[1:], units, decimal)
    if of == "links":
        sizes = {"length": COLUMN_NAMES["length"], "diameter": OTHER_NAMES["diameter"]}
        header = [
            *map(say, END_NAMES),
            *(heading_of(name, units[field]) for field, name in sizes.items()),
            "C",
        ]
    else:
        fields = (y.ELEVATION, y.PRESSURE, y.DRAW)
        header = [say(NAME.label), *(heading_of(_NODE_COLUMNS[each][0], units[each.name]) for each in fields)]
    if max(map(len, rows)) > len(header):
        raise UnreadableError(
            _(
                "With no headings, the columns are {headings}. Paste the headings too.",
                headings=", ".join(header),
            )
        )
    if of == "nodes":
        return _nodes(tuple(header), rows, units, decimal)
    lines = (header[: max(map(len, rows))], *([as_text(cell) for cell in row] for row in rows))
    return _links("\n".join(map("\t".join, lines)), decimal)


def _rows(text: str, decimal: str) -> list[Row]:
    sheet = finish(open_table(text.encode(errors="replace"), Choices(decimal=decimal), PAGE_LIMITS))
    if rows := [row for row in sheet.rows if not all(map(is_blank, row))]:
        return rows
    raise UnreadableError(_("There are no rows in it."))


def _links(text: str, decimal: str) -> tuple[Example, list[str]]:
    choices = Choices(decimal=decimal)
    table = finish(
        read_table(finish(open_table(text.encode(errors="replace"), choices, PAGE_LIMITS)), choices)
    )
    if not end_columns(table.layout):
        sizes = heading_of(COLUMN_NAMES["length"], "m"), heading_of(COLUMN_NAMES["diameter"], "mm")
        headings = listed([quoted(say(each)) for each in (*END_NAMES, *sizes)], "and")
        raise UnreadableError(_("Head the columns as in {headings}.", headings=headings))
    case, left = system_of(Cases(table, read_case({"decimal": decimal}, TABLE_FIELDS)))
    return {"links": case["links"]}, left


def _node_field(heading: str) -> Quantity | None:
    return next(
        (field for field, words in _OF_NODES.items() if re.match(words, heading.strip(), re.IGNORECASE)), None
    )


def _unit_of(field: Quantity, heading: str, units: dict[str, str]) -> str:
    """The form's, if the heading is only the field's name. With no unit, bare numbers are refused."""
    rest = re.sub(rf"^(?:{_OF_NODES[field]})", "", heading.strip(), flags=re.IGNORECASE)
    found = unit_at_end(field, heading) or with_unit(field, rest)
    return found.unit if found else "" if rest.strip(" .:") else units[field.name]


def _nodes(
    header: Row, rows: Sequence[Row], units: dict[str, str], decimal: str
) -> tuple[Example, list[str]]:
    """The first column is their names."""
    _check_count(len(rows), y.NODES.most)
    nodes: list[Example] = [{"id": as_text(cell_at(row, 0)).strip()} for row in rows]
    left, seen = [], set()
    for index in range(1, max(map(len, (header, *rows)))):
        heading = as_text(cell_at(header, index))
        if (field := _node_field(heading)) is None or field in seen:
            left.append(heading or column_letters(index))
            continue
        seen.add(field)
        unit = _unit_of(field, heading, units)
        for node, row in zip(nodes, rows, strict=True):
            text = as_text(cell := cell_at(row, index)).strip()
            if text == UNKNOWN or not is_blank(cell):
                text = text if text == UNKNOWN else quantity_text(cell, field, unit, decimal)
                node |= {"emitter": {"k": text}} if field is p.K_FACTOR else {field.name: text}
    return {"nodes": nodes}, left


def _check_count(count: int, most: int) -> None:
    if count > most:
        raise UnreadableError(
            ngettext(
                "There is {count} row, and a system takes {most}. Use fewer.",
                "There are {count} rows, and a system takes {most}. Use fewer.",
                count,
                most=most,
            )
        )


def left_out(headings: list[str]) -> str:
    return _("Not used: {columns}.", columns=first_few(list(map(quoted, headings)), 8)) if headings else ""
