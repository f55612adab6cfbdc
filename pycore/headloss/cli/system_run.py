"""What `headloss system` does."""

import re
import sys
from argparse import Namespace
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from headloss.cases.case import UNKNOWN, Case
from headloss.cases.fields import Field
from headloss.cases.inputs import read_case
from headloss.cases.result import Notice
from headloss.cases.summary import solved
from headloss.cli.commands import complain, given_in_flags, print_summary, read_bytes
from headloss.cli.system_output import output_path, write_tables
from headloss.cli.system_profiles import link_called, pipe_and_file
from headloss.cli.table_flags import (
    as_lines,
    check_labels,
    column_choices,
    columns_read,
    fields_of,
    note_with_flag,
    questions_with_flags,
    quoted_list,
    say_so,
)
from headloss.errors import InputError, UnreadableError
from headloss.kinds import kind_named
from headloss.kinds.pipe.fields import DIAMETER, SERIES
from headloss.kinds.piping.fields import PROFILE as PROFILE_FIELD
from headloss.language import _, joined
from headloss.tables.profiles import with_profile
from headloss.tables.reading.cases import Cases, in_row
from headloss.tables.reading.column_sets import LINKS, NODES, PROFILE, SCENARIOS, SHUT_LINKS
from headloss.tables.reading.entries import cases_of, entries_of
from headloss.tables.reading.layout import Choices
from headloss.tables.reading.points import survey_of
from headloss.tables.reading.price_columns import SIZES
from headloss.tables.reading.price_list import price_list_of
from headloss.tables.reading.table import MOST_NAMED, Table, what_it_lacks
from headloss.tables.scenarios import updated_scenarios
from headloss.tables.system_sheets import (
    LISTS,
    SYSTEM_LIMITS,
    Source,
    SourceError,
    held_in,
    notes_on_sheets,
    open_source,
    read_together,
)
from headloss.tables.updating import Part, updated

_SETS = {**LISTS, PROFILE_FIELD.name: PROFILE}
"""By the flag that gives each sort of table."""
_Read = list[tuple[str, Source, Table]]
"""Each with its flag."""


def run_system(options: Namespace, fields: Sequence[Field]) -> int:
    given = given_in_flags(options, fields)
    settings = read_case(given, fields)
    if settings.errors:
        raise settings.errors[0]
    series = _checked_series(given[SERIES.name] or [])
    # Only one can be that of the rows that name none.
    given[SERIES.name] = series[0] if len(series) == 1 else None
    surveyed = [pipe_and_file(flag) for flag in options.profile]
    files = [(name, getattr(options, name)) for name in LISTS if getattr(options, name) is not None]
    files += [(PROFILE_FIELD.name, path) for _pipe, path in surveyed]
    target = output_path(options.output, (path for _name, path in files)) if options.output else None
    read = _read(files, options, settings.decimal if options.decimal else None)
    mark = settings.decimal or "."
    case: dict[str, Any] = {name: text for name, text in given.items() if name not in LINKS.fields}
    # With the mark set, the case no longer warns of a number in a flag that depends on it.
    lines = [note_with_flag(note) for note in settings.notices() if note.code == "read-as-thousands"]
    lines += map(note_with_flag, notes_on_sheets([source for _name, source, _table in read]))
    pipes, profiled = (pipe for pipe, _path in surveyed), dict[int, str]()
    places = {name: table.pipes for name, _source, table in read}
    for name, source, table in read:
        try:
            if table.layout.holds is SIZES:
                prices = price_list_of(cases_of(table, {}), mark, given[SERIES.name] or "")
                _refuse_faults(source, prices.faults)
                case[name], places[name], notices, notes = (
                    prices.rows,
                    prices.places,
                    prices.notes,
                    list[str](),
                )
            elif name in LISTS:
                shared = {**given, "decimal": mark} if name == "links" else {}
                case[name], notices, notes = _rows_of(source, cases_of(table, shared), case, mark)
            else:
                at = link_called(next(pipes), case["links"], profiled)
                survey = survey_of(cases_of(table, {}))
                written = with_profile(case, ("links", at), survey, mark)
                case, notices, notes, profiled[at] = written.case, survey.notes, written.notes, source.title
        except UnreadableError as error:
            raise InputError(source.title, error.args[0]) from None
        said = [columns_read(table), *map(note_with_flag, notices)]
        said += [_("Note: {message}", message=note) for note in notes]
        lines += [_("{label}: {value}", label=source.title, value=line) for line in said]
    print(as_lines(lines), file=sys.stderr)
    case |= {"kind": "system", "decimal": mark, SERIES.name: _on_offer(series, case)}
    try:
        result, summary = solved(kind_named("system"), case)
    except InputError as error:
        raise _in_its_file(error, read, places, profiled) from None
    if target and result.status in ("ok", "partial"):
        write_tables(target, summary.tables, mark)
    return print_summary(summary, options)


def _checked_series(names: list[str]) -> list[str]:
    for name in names:
        try:
            SERIES.read(name, None)
        except UnreadableError as error:
            raise InputError(SERIES.name, error.args[0], error.candidates) from None
    return names


def _on_offer(series: list[str], case: Mapping[str, Any]) -> list[str] | None:
    """The series that sizes are to be chosen from. One alone may be only that of the nominal sizes."""
    is_sizing = any(link.get(DIAMETER.name) == UNKNOWN for link in case["links"])
    if series and is_sizing and not case.get("sizes"):
        return series
    if series[1:]:
        message = _(
            "More than one pipe series can be given only to size “?” diameters without a price list. "
            "Give one series."
        )
        raise InputError(SERIES.name, message)
    return None


def _refuse_faults(source: Source, faults: Sequence[str]) -> None:
    if faults:
        raise InputError(source.title, as_lines(faults[:MOST_NAMED], "\n  "))


def _rows_of(
    source: Source, cases: Cases, case: Case, mark: str
) -> tuple[list[Part], list[Notice], list[str]]:
    """With what is to be said of reading them, and of writing them."""
    entries, holds = entries_of(cases, mark), source.choices.holds
    _refuse_faults(source, entries.faults)
    if holds is SCENARIOS:
        update = updated_scenarios([], entries.rows, mark, case)
    else:
        update = updated([], entries.rows, holds, mark)
    return update.rows, entries.notes, update.notes


def _read(files: list[tuple[str, str]], options: Namespace, decimal: str | None) -> _Read:
    if piped := [name for name, path in files if path == "-"][1:]:
        raise InputError(piped[0], _("Only one of the tables can come from standard input."))
    sources = [_open(name, path, options, decimal) for name, path in files]
    try:
        tables = read_together(sources, ".")
    except SourceError as error:
        raise InputError(error.source.title, error.reason) from None
    read = list(zip((name for name, _path in files), sources, tables, strict=True))
    for flag in options.column:
        label, (field, _unit) = next(iter(column_choices([_unprefixed(flag)], *_SETS.values()).items()))
        meant = [
            table
            for name, _source, table in read
            if _is_for(name, flag) and field in ("", *_SETS[name].fields)
        ]
        check_labels([label], [column for table in meant for column in table.layout.columns])
    unsettled = [(source.title, table) for _name, source, table in read if not table.is_settled]
    asked = [InputError(name, as_lines(_questions(table), "\n  ")) for name, table in unsettled]
    for each in asked[:-1]:
        complain(each.field, each.reason)
    if asked:
        raise asked[-1]
    return read


def _is_for(name: str, value: str) -> bool:
    return value.startswith(f"{name}:") or value == _unprefixed(value)


def _unprefixed(value: str) -> str:
    return re.sub(f"^(?:{'|'.join(_SETS)}): ?", "", value)


def _open(name: str, path: str, options: Namespace, decimal: str | None) -> Source:
    holds = _SETS[name]
    columns: dict[str, tuple[str, str]] = {}
    for flag in options.column:
        # A flag that names its table must name one of that table's fields.
        sets = _SETS.values() if flag == _unprefixed(flag) else (holds,)
        chosen = column_choices([_unprefixed(flag)], *sets) if _is_for(name, flag) else {}
        columns |= {label: choice for label, choice in chosen.items() if choice[0] in ("", *holds.fields)}
    sheets = [_unprefixed(value) for value in options.sheet or () if _is_for(name, value)]
    if sheets[1:]:
        raise InputError("sheet", _('Name one sheet for each table, as in --sheet "nodes:Junctions".'))
    choices = Choices(columns, decimal, next(iter(sheets), None), options.encoding, holds)
    shown = _("standard input") if path == "-" else path
    try:
        source = open_source(shown, read_bytes(path, SYSTEM_LIMITS.megabytes * 10**6), choices)
    except UnreadableError as error:
        raise InputError(shown, error.args[0]) from None
    held = None if columns or holds is PROFILE else held_in(source.sheet.rows, holds)
    if held is SCENARIOS and holds is not SCENARIOS:
        raise InputError(name, _("This is a table of scenarios. Give it with --scenarios."))
    if held is SIZES and holds is not SIZES:
        raise InputError(name, _("This is a price list. Give it with --sizes."))
    if held not in (holds, None):
        nodes, links = _("This is a table of nodes."), _("This is a table of links.")
        advice = "" if holds in (SCENARIOS, SIZES) else _("Check that --nodes and --links are not swapped.")
        raise InputError(name, joined([nodes if held is NODES else links, advice]))
    return source


def _questions(table: Table) -> Iterator[str]:
    yield from questions_with_flags(table)
    if lacking := what_it_lacks(table):
        labels = quoted_list([column.label for column in table.layout.columns])
        columns = _("Its columns are {columns}.", columns=labels)
        yield joined([*lacking, columns, say_so('--column "HEADING=FIELD UNIT"'), fields_of(table)])


def _in_its_file(
    error: InputError, read: _Read, places: Mapping[str, Sequence[int]], profiled: Mapping[int, str]
) -> InputError:
    """The user knows a row by its place in the file, not in the case. `profiled` has each survey's, by its link."""
    place = re.fullmatch(rf"({'|'.join(LISTS)})\[(\d+)\]\.?(.*)", error.field)
    if not place:
        return error
    index, within = int(place[2]), place[3]
    if within.startswith(PROFILE_FIELD.name) and index in profiled:
        return InputError(profiled[index], error.reason, error.candidates)
    source, table = next((source, table) for name, source, table in read if name == place[1])
    # A survey may have added a node for one of its ends.
    if index >= len(places[place[1]]):
        return error
    within = re.sub(r"^links\[.*", SHUT_LINKS.name, within)
    path = tuple(re.sub(r"fittings\[\d+\]\.|\[\d+\]$", "", within).split("."))
    holds = table.layout.holds
    ours = {holds.place_of(name): heading for name, heading in holds.names.items()}
    theirs = {holds.place_of(each.field.name): each.label for each in table.layout.columns if each.field}
    reason = in_row(places[place[1]][index], error.reason, (ours | theirs).get(path, ""))
    return InputError(source.title, reason, error.candidates)
