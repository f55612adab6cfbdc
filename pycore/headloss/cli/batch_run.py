"""What `headloss batch` does."""

import sys
from argparse import Namespace
from collections import deque
from collections.abc import Iterable
from pathlib import Path
from typing import NoReturn

from headloss.cases.case import DECIMAL, UNITS
from headloss.cases.inputs import Inputs, read_case
from headloss.cli.batch_json import print_json
from headloss.cli.commands import print_bytes, read_bytes, replace_file
from headloss.cli.progress import Progress
from headloss.cli.table_flags import (
    as_lines,
    check_labels,
    column_choices,
    columns_read,
    note_with_flag,
    questions_with_flags,
    quoted_list,
    say_so,
)
from headloss.errors import InputError, UnreadableError, listed
from headloss.jobs.work import SOLVING, finish
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _, joined, ngettext
from headloss.quantities.display import Display
from headloss.spreadsheets.sheet import COMMAND_LIMITS
from headloss.tables.fields import COLUMN_NAMES, RESULT_HEADINGS, TABLE_FIELDS, heading_of
from headloss.tables.reading.cases import Cases, in_row
from headloss.tables.reading.headings import PIPES
from headloss.tables.reading.layout import Choices
from headloss.tables.reading.table import Table, open_table, read_table
from headloss.tables.solving.audit import disagreement
from headloss.tables.solving.outcome import Outcome
from headloss.tables.solving.solver import solve_rows
from headloss.tables.solving.tally import Tally
from headloss.tables.telling import findings
from headloss.tables.telling.results import dialect_of, write_results

_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")


def run_batch(options: Namespace) -> int:
    shared = read_case(
        {field.name: getattr(options, field.name) for field in (*TABLE_FIELDS, UNITS, DECIMAL)}, TABLE_FIELDS
    )
    if shared.errors:
        raise shared.errors[0]
    target = _target(options)
    # Rows that scroll past on the terminal show their own progress.
    progress = Progress(is_wanted=target is not None or not sys.stdout.isatty())
    tally = Tally(shared.value(pipe_fields.TOLERANCE) or 0)
    try:
        cases = Cases(_read(options, shared, progress), shared)
        total = len(cases.table.pipes)
        if options.json:
            deque(tally.watch(progress.count(SOLVING, print_json(cases), total)), maxlen=0)
        else:
            _write(cases, tally.watch(progress.count(SOLVING, solve_rows(cases), total)), target)
    finally:
        progress.clear()
    sys.stdout.flush()
    _sum_up(cases, tally)
    return 1 if tally.counts["failed"] > tally.partial else 0


def _target(options: Namespace) -> Path | None:
    if options.output in (None, "-"):
        return None
    if options.json:
        raise InputError(
            "output",
            _(
                "--json prints to standard output, so it cannot be used with -o. Redirect the output to "
                "a file instead."
            ),
        )
    target = Path(options.output).resolve()
    if target.suffix.lower() not in _SUFFIXES:
        raise InputError("output", _("The file name must end in {suffixes}.", suffixes=listed(_SUFFIXES)))
    if target.suffix.lower() == ".xlsx" and target == Path(options.table).resolve():
        raise InputError(
            "output",
            _(
                "This would overwrite the workbook, and lose its formulas and other sheets. Give the "
                "output another name."
            ),
        )
    return target


def _read(options: Namespace, shared: Inputs, progress: Progress) -> Table:
    choices = Choices(column_choices(options.column, PIPES), shared.decimal, options.sheet, options.encoding)
    data = read_bytes(options.table, COMMAND_LIMITS.megabytes * 10**6)
    name = {"-": _("standard input")}.get(options.table, options.table)
    try:
        sheet = finish(open_table(data, choices, COMMAND_LIMITS), progress.show)
        table = finish(read_table(sheet, choices), progress.show)
    except UnreadableError as error:
        raise InputError(name, str(error)) from None
    check_labels(choices.columns, table.layout.columns)
    if not table.is_settled:
        _ask(name, table)
    return table


def _ask(name: str, table: Table) -> NoReturn:
    columns, lines = table.layout.columns, questions_with_flags(table)
    if not table.layout.quantities():
        lines.append(
            _(
                "No column was recognised among {columns}. Use headings such as “{heading}”, or say "
                "what each column holds: {flag}.",
                columns=quoted_list([column.label for column in columns]),
                heading=heading_of(COLUMN_NAMES["flow"], "gpm"),
                flag=f'--column "{columns[-1].label}=flow gpm"',
            )
        )
    raise InputError(name, as_lines(lines, "\n  "))


def _write(cases: Cases, outcomes: Iterable[Outcome], target: Path | None) -> None:
    parts = write_results(
        cases, outcomes, as_workbook=target is not None and target.suffix.lower() == ".xlsx"
    )
    if target:
        replace_file(target, parts)
    else:
        print_bytes(parts, dialect_of(cases).encoding.name)


def _sum_up(cases: Cases, tally: Tally) -> None:
    table = cases.table
    lines = [columns_read(table)]
    if unread := [column.label for column in table.unread()]:
        lines.append(_("Columns not read: {columns}.", columns=quoted_list(unread)))
    lines += map(note_with_flag, cases.notes())
    lines += [outcome.message for outcome in tally.first_failures]
    if missing := findings.missing_columns(cases, tally):
        lines += [*missing, say_so('--column "HEADING=FIELD UNIT"')]
    worst = tally.disagreeing
    lines += [in_row(each.at, disagreement(each), cases.own_name(each.at)) for each in worst]
    if more := tally.stated["disagree"] - len(worst):
        lines.append(
            ngettext(
                "{count} more row disagrees. See the column “{heading}”.",
                "{count} more rows disagree. See the column “{heading}”.",
                more,
                heading=RESULT_HEADINGS["stated"],
            )
        )
    lines.append(joined([findings.audit_verdict(tally), findings.audit_cause(cases, tally)]))
    lines.append(joined([findings.progress(cases, tally), tally.verdict(Display())]))
    print(as_lines(lines), file=sys.stderr)
