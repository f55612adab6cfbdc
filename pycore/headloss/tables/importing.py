"""Pasted cells and opened files, into the case on screen."""

from __future__ import annotations

from base64 import b64decode
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from headloss.cases.fields import Field
from headloss.cases.inputs import read_case
from headloss.errors import UnreadableError, printable
from headloss.jobs.work import finish
from headloss.kinds import kind_of
from headloss.kinds.fit import fields as fit
from headloss.kinds.piping import fields as piping_fields
from headloss.kinds.piping.elements import pump
from headloss.kinds.system import fields as system_fields
from headloss.language import _, joined, ngettext
from headloss.spreadsheets.sheet import PAGE_LIMITS
from headloss.tables.curves import with_curve
from headloss.tables.profiles import Path, Written, differs_in_units, with_profile
from headloss.tables.reading.column_sets import CURVE, FIRE_FLOW, LINKS, NODES, PROFILE, READINGS, SCENARIOS
from headloss.tables.reading.entries import Entry, cases_of, entries_of
from headloss.tables.reading.headings import ColumnSet
from headloss.tables.reading.layout import Choices, find_header
from headloss.tables.reading.points import survey_of
from headloss.tables.reading.price_columns import SIZE, SIZES
from headloss.tables.reading.price_list import price_list_of
from headloss.tables.reading.table import Table, open_table, read_table, what_it_lacks
from headloss.tables.scenarios import updated_scenarios
from headloss.tables.system_sheets import (
    LISTS,
    Source,
    SourceError,
    held_in,
    is_plain_price_list,
    list_name,
    notes_on_sheets,
    open_source,
    read_together,
)
from headloss.tables.telling.overview import describe_reading
from headloss.tables.updating import Part, Update, updated

if TYPE_CHECKING:
    from headloss.tables.row_replies import Imported, TableRead


@dataclass(frozen=True, slots=True)
class Request:
    text: str = ""
    files: Sequence[Mapping[str, str]] = ()
    """In place of text: each one's name, and its content as base64."""
    of: str = system_fields.LINKS.name
    """The list on screen, which is what cells with no headings are taken for."""
    units: Mapping[str, str] = field(default_factory=dict)
    """The form's, by field."""
    answers: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    """What the user has said about each table, by its key."""
    of_example: Sequence[str] = ()
    """If the case's rows are still an example's: the fields that it has from that example."""
    at: Sequence[str | int] = ()
    """For a survey, the place of its pipe; or the place of a pump's curve."""

    def contents(self) -> list[tuple[str, bytes]]:
        opened = [(printable(each["name"]), b64decode(each["content"])) for each in self.files]
        return opened or [("", self.text.encode(errors="replace"))]

    def choices(self, key: str, holds: ColumnSet) -> Choices:
        said = {name: value for name, value in self.answers.get(key, {}).items() if name != "holds"}
        return Choices(**said, holds=holds)


def into_fit(case: dict[str, Any], request: Request) -> Imported:
    """The readings take the place of the case's own."""
    mark = _mark_of(case, fit.FIT_FIELDS)
    choices = replace(request.choices("0", READINGS), units=request.units)
    try:
        sheet = finish(open_table(request.contents()[0][1], choices, PAGE_LIMITS))
        table = finish(read_table(sheet, choices, mark))
        _check_readings(len(table.pipes))
        reply: Imported = {"tables": [_describe("0", "", table, fit.READINGS.name)]}
        if not table.is_settled:
            return reply
        entries = entries_of(cases_of(table, {}), mark)
    except UnreadableError as error:
        return {"problem": error.args[0]}
    rows = [{name: text for name, text in entry.items() if text} for entry in entries.rows]
    summary = ngettext(
        "Pasted {count} reading, replacing any earlier ones.",
        "Pasted {count} readings, replacing any earlier ones.",
        len(rows),
    )
    after = {**case, "decimal": mark, fit.READINGS.name: rows}
    return {**reply, "case": after, "summary": summary, "notes": entries.messages()}


def _check_readings(count: int) -> None:
    if count > fit.READINGS.maximum:
        raise UnreadableError(
            ngettext(
                "There is {count} reading, and the limit is {most}. Paste fewer.",
                "There are {count} readings, and the limit is {most}. Paste fewer.",
                count,
                most=fit.READINGS.maximum,
            )
        )


def into_points(case: dict[str, Any], request: Request) -> Imported:
    """The points take the place of a pump's curve, or of a pipe's profile."""
    mark = _mark_of(case, kind_of(case).fields)
    name, data = request.contents()[0]
    is_curve = request.at[-1] == pump.CURVE.name
    holds, listed = (CURVE, pump.CURVE) if is_curve else (PROFILE, piping_fields.PROFILE)
    write = with_curve if is_curve else _with_survey
    if not is_curve and differs_in_units(case, request.at, request.units.get("distance", ""), mark):
        # Bare numbers could be in the form's units or the pipe's, so the user is asked.
        request = replace(request, units={})
    reply: Imported = {}
    try:
        source = _with_form_units(open_source(name, data, request.choices("0", holds)), request)
        (table,) = read_together([source], mark)
        reply["tables"] = [_describe("0", name, table, listed.name)]
        if not table.is_settled:
            return reply
        written = write(case, request.at, table, mark)
    except UnreadableError as error:
        return {**reply, "problem": _about(name, error.args[0])}
    notes = [*written.notes, *(note.message for note in notes_on_sheets([source]))]
    return {**reply, "case": {**written.case, "decimal": mark}, "summary": written.summary, "notes": notes}


def _with_survey(case: Part, at: Path, table: Table, mark: str) -> Written:
    survey = survey_of(cases_of(table, {}))
    written = with_profile(case, at, survey, mark)
    return replace(written, notes=[*written.notes, *(note.message for note in survey.notes)])


def sort_of(content: str) -> str:
    """A workbook with both sheets counts as links, which the Table view can read too."""
    try:
        sources = _recognised("", b64decode(content))
        held = [each.choices.holds for each in sources]
        if held:
            return list_name(LINKS if LINKS in held else held[0])
        sheet = finish(open_table(b64decode(content), Choices(), PAGE_LIMITS))
    except UnreadableError:
        return ""
    return "pipes" if find_header(sheet.rows, Choices())[1] > 2 else ""


def into_system(case: dict[str, Any], request: Request) -> Imported:
    """Rows that match the case's own update them, and the others are added."""
    mark = _mark_of(case, system_fields.SYSTEM_FIELDS)
    reply: Imported = {}
    try:
        sources = dict(_sources(request))
        linked = set() if request.of_example else _named_in([*_rows_of(case, NODES), *_rows_of(case, LINKS)])
        tables = read_together(list(sources.values()), mark, linked)
        reply["tables"] = [
            _describe(key, source.name, table, list_name(table.layout.holds))
            for (key, source), table in zip(sources.items(), tables, strict=True)
        ]
        if not all(table.is_settled for table in tables):
            return reply
        return {**reply, **_write(case, request, list(zip(sources.values(), tables, strict=True)), mark)}
    except SourceError as error:
        return {**reply, "problem": _about(error.source.title, error.reason)}
    except UnreadableError as error:
        return {**reply, "problem": error.args[0]}


def _mark_of(case: dict[str, Any], fields: Sequence[Field]) -> str:
    """It is then set in the case, or the new numbers could change how the old ones are read."""
    typed = case.get("decimal")
    return typed if typed in (".", ",") else read_case(case, fields).decimal or "."


def _about(name: str, message: str) -> str:
    return _("{label}: {value}", label=name, value=message) if name else message


def _recognised(name: str, data: bytes, likely: ColumnSet | None = None) -> list[Source]:
    """A workbook may hold them all."""
    sources = (open_source(name, data, Choices(holds=holds)) for holds in LISTS.values())
    found = [each for each in sources if held_in(each.sheet.rows, likely) is each.choices.holds]
    # A sheet of costs must not keep the system beside it from opening.
    return [
        each
        for each in found
        if each.choices.holds is not SIZES or not found[1:] or is_plain_price_list(each)
    ]


def _sources(request: Request) -> Iterator[tuple[str, Source]]:
    contents, found = request.contents(), list[list[ColumnSet]]()
    on_screen = None if request.files else LISTS[request.of]
    for name, data in contents:
        try:
            found.append([each.choices.holds for each in _recognised(name, data, on_screen)])
        except UnreadableError as error:
            raise UnreadableError(_about(name, error.args[0])) from None
    known = [holds for each in found for holds in each]
    # Of two files, the one that is not recognised is likely to be the other table.
    others = [each for each in (LINKS, NODES) if each not in known]
    likely = others[0] if len(others) == 1 else LISTS[request.of]
    for at, (name, data) in enumerate(contents):
        for number, holds in enumerate(found[at] or [likely]):
            key = f"{at}{'+' * number}"
            chosen = LISTS.get(request.answers.get(key, {}).get("holds", ""), holds)
            yield key, _with_form_units(open_source(name, data, request.choices(key, chosen)), request)


def _with_form_units(source: Source, request: Request) -> Source:
    """A heading with no unit is asked about. With no headings at all, the cells are typed into the form."""
    if request.files or find_header(source.sheet.rows, source.choices)[0] >= 0:
        return source
    renamed = ((FIRE_FLOW, system_fields.FIRE_FLOW), (SIZE, system_fields.OFFERED_DIAMETER))
    units = {column.name: request.units.get(held.name, "") for column, held in renamed} | dict(request.units)
    return replace(source, choices=replace(source.choices, units=units))


def _write(case: dict[str, Any], request: Request, read: list[tuple[Source, Table]], mark: str) -> Imported:
    entries: dict[ColumnSet, list[Entry]] = {}
    notes, systems = [note.message for note in notes_on_sheets([source for source, _table in read])], []
    # The case's series are those on offer, and say nothing of a pasted link.
    shared = case | {"units": None, system_fields.SERIES.name: None}
    for source, table in read:
        cases = cases_of(table, shared if table.layout.holds in (NODES, LINKS) else {})
        try:
            taken = price_list_of(cases, mark) if table.layout.holds is SIZES else entries_of(cases, mark)
        except UnreadableError as error:
            raise SourceError(source, error.args[0]) from None
        entries.setdefault(table.layout.holds, []).extend(taken.rows)
        notes += [_about(source.title, message) for message in taken.messages()]
        systems.append(cases.system)
    said = []
    if _is_another_system(case, request, entries):
        said.append(_("These rows replace the example."))
        dropped = {*request.of_example, list_name(NODES), list_name(LINKS), "show"} - {"kind"}
        case = {name: value for name, value in case.items() if name not in dropped}
        case.setdefault("units", systems[0])
    if request.files and not any(case.get(name) for name in LISTS):
        case = {**case, "units": systems[0]}
    updates = {
        holds: updated(_rows_of(case, holds), entries[holds], holds, mark, case)
        for holds in (NODES, LINKS)
        if holds in entries
    }
    rows = {list_name(holds): update.rows for holds, update in updates.items()}
    if SCENARIOS in entries:
        updates[SCENARIOS] = updated_scenarios(
            _rows_of(case, SCENARIOS), entries[SCENARIOS], mark, case | rows
        )
        rows[list_name(SCENARIOS)] = updates[SCENARIOS].rows
    changed = sum(update.changed for update in updates.values())
    added = sum(update.added for update in updates.values())
    after = {**case, **rows, "decimal": mark} if changed or added else case
    brief = _("Rows: {changed} changed, {added} added.", changed=changed, added=added)
    counts = [_counts(*each) for each in updates.items()]
    if SIZES in entries:
        after, on_prices = _with_price_list(after, entries[SIZES], mark)
        counts += on_prices
        brief = brief if updates else on_prices[0]
    return {
        "case": after,
        "brief": brief,
        "summary": joined([*counts, *said]),
        "notes": notes + [note for update in updates.values() for note in update.notes],
        "onUnlisted": [each.on_unlisted for each in updates.values() if each.unlisted],
        "unlisted": {list_name(holds): each.unlisted for holds, each in updates.items() if each.unlisted},
    }


def _with_price_list(case: dict[str, Any], sizes: list[Entry], mark: str) -> tuple[dict[str, Any], list[str]]:
    """It takes the place of whatever was on offer."""
    said = [
        ngettext("The price list now has {count} pipe.", "The price list now has {count} pipes.", len(sizes))
    ]
    if case.get(system_fields.SERIES.name):
        said.append(_("The price list replaces the pipe series that were selected as available."))
    kept = {name: value for name, value in case.items() if name != system_fields.SERIES.name}
    return {**kept, list_name(SIZES): sizes, "decimal": mark}, said


def _rows_of(case: dict[str, Any], holds: ColumnSet) -> list[Part]:
    rows = case.get(list_name(holds))
    return [row if isinstance(row, dict) else {} for row in rows] if isinstance(rows, list) else []


def _named_in(rows: Sequence[Mapping[str, Any]]) -> set[str]:
    names = (
        row.get(each.name)
        for row in rows
        for each in (system_fields.ID, system_fields.FROM, system_fields.TO)
    )
    return {" ".join(str(name).split()) for name in names if name not in (None, "")}


def _is_another_system(case: dict[str, Any], request: Request, entries: dict[ColumnSet, list[Entry]]) -> bool:
    """An example gives way to files, and to cells that name none of its nodes. The user's own rows never do."""
    if not request.of_example or entries.keys() <= {SCENARIOS, SIZES}:
        return False
    old = _named_in([*_rows_of(case, NODES), *_rows_of(case, LINKS)])
    new = _named_in([row for rows in entries.values() for row in rows])
    return bool(request.files) or old.isdisjoint(new)


def _counts(holds: ColumnSet, update: Update) -> str:
    changed, added, same = update.changed, update.added, update.same
    if holds is SCENARIOS:
        return _(
            "Scenarios: {changed} changed, {added} added, {same} unchanged.",
            changed=changed,
            added=added,
            same=same,
        )
    if holds is NODES:
        return _(
            "Nodes: {changed} changed, {added} added, {same} unchanged.",
            changed=changed,
            added=added,
            same=same,
        )
    return _(
        "Links: {changed} changed, {added} added, {same} unchanged.", changed=changed, added=added, same=same
    )


def _describe(key: str, name: str, table: Table, holds: str) -> TableRead:
    reading = describe_reading(cases_of(table, {}))
    return {
        "key": key,
        "name": name,
        "holds": holds,
        "sheet": table.sheet.name,
        "sheets": list(table.sheet.names),
        "encodings": reading["encodings"],
        "columns": reading["columns"],
        "fields": list(table.layout.holds.names.items()),
        "decimal": reading["decimal"],
        "decimalQuestion": reading["decimalQuestion"],
        "questions": what_it_lacks(table),
    }
