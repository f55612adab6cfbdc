"""What `headloss batch` does."""

import sys
from argparse import Namespace
from collections import deque
from collections.abc import Iterable
from pathlib import Path
from typing import NoReturn

from headloss.cases.case import DECIMAL, UNITS
from headloss.cases.fields import Quantity
from headloss.cases.inputs import Inputs, read_case
from headloss.cli.batch_json import print_json
from headloss.cli.commands import read_bytes, replace_file
from headloss.cli.progress import Progress
from headloss.errors import InputError, UnreadableError, did_you_mean, first_few, listed, printable, quoted
from headloss.jobs.work import SOLVING, finish
from headloss.kinds.pipe import fields as f
from headloss.language import _, joined, ngettext, say
from headloss.quantities.display import Display
from headloss.spreadsheets.sheet import COMMAND_LIMITS
from headloss.tables.fields import COLUMN_FIELDS, COLUMN_NAMES, RESULT_HEADINGS, TABLE_FIELDS, heading_of
from headloss.tables.reading.cases import Cases, in_row
from headloss.tables.reading.headings import with_unit
from headloss.tables.reading.layout import Choices, Column, not_a_unit
from headloss.tables.reading.table import Table, open_table, read_table
from headloss.tables.solving.audit import disagreement
from headloss.tables.solving.outcome import Outcome
from headloss.tables.solving.solver import solve_rows
from headloss.tables.solving.tally import Tally
from headloss.tables.telling import findings
from headloss.tables.telling.results import dialect_of, write_results

_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
_FLAG_FOR_NOTE = {
    "sheet": _("Choose with --sheet."),
    "encoding": _("The flag is --encoding."),
    "nominal-sizes": _('If they are nominal, add --column "HEADING=nominal" --series ID.'),
    "needs-series": _("Give it with --series."),
}


def run_batch(options: Namespace) -> int:
    shared = read_case(
        {field.name: getattr(options, field.name) for field in (*TABLE_FIELDS, UNITS, DECIMAL)}, TABLE_FIELDS
    )
    if shared.errors:
        raise shared.errors[0]
    target = _target(options)
    # Rows that scroll past on the terminal show their own progress.
    progress = Progress(is_wanted=target is not None or not sys.stdout.isatty())
    tally = Tally(shared.value(f.TOLERANCE) or 0)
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
        raise InputError("output", _("--json prints to standard output. Redirect that to a file instead."))
    target = Path(options.output).resolve()
    if target.suffix.lower() not in _SUFFIXES:
        raise InputError("output", _("The name must end in {suffixes}.", suffixes=listed(_SUFFIXES)))
    if target.suffix.lower() == ".xlsx" and target == Path(options.table).resolve():
        raise InputError(
            "output", _("This would lose the workbook's formulas and other sheets. Use a new name.")
        )
    return target


def _column_choices(flags: list[str]) -> dict[str, tuple[str, str]]:
    choices = {}
    for flag in flags:
        label, equals, meaning = flag.rpartition("=")
        word, _space, unit = meaning.strip().partition(" ")
        name = word.lower().replace("-", "_")
        if not equals or not label.strip():
            raise InputError(
                "column", _('{text} needs a heading and a field, as in "Q=flow L/s".', text=quoted(flag))
            )
        if name and name not in COLUMN_FIELDS:
            fields = listed(list(COLUMN_FIELDS), "and")
            hint = did_you_mean(name, COLUMN_FIELDS) or _("The fields are {names}.", names=fields)
            unknown = _("{text} is not a field.", text=quoted(word))
            raise InputError("column", joined([unknown, hint, _('A unit follows it: "Q=flow L/s".')]))
        if unit.strip() and not with_unit(COLUMN_FIELDS[name], unit):
            raise InputError(
                "column", joined([not_a_unit(unit, COLUMN_FIELDS[name]), _("Check it, or remove it.")])
            )
        choices[label] = name, unit.strip()
    return choices


def _read(options: Namespace, shared: Inputs, progress: Progress) -> Table:
    choices = Choices(_column_choices(options.column), shared.decimal, options.sheet, options.encoding)
    data = read_bytes(options.table, COMMAND_LIMITS.megabytes * 10**6)
    name = {"-": _("standard input")}.get(options.table, options.table)
    try:
        sheet = finish(open_table(data, choices, COMMAND_LIMITS), progress.show)
        table = finish(read_table(sheet, choices), progress.show)
    except UnreadableError as error:
        raise InputError(name, str(error)) from None
    labels = [printable(column.label) for column in table.layout.columns]
    for label in choices.columns:
        if not any(column.answers_to(label) for column in table.layout.columns):
            hint = did_you_mean(label, labels) or _(
                "Its columns are {columns}.", columns=_quoted_list(labels)
            )
            raise InputError(
                "column", joined([_("The table has no column {column}.", column=quoted(label)), hint])
            )
    if not table.is_settled:
        _ask(name, table)
    return table


def _quoted_list(labels: list[str]) -> str:
    return first_few([quoted(label) for label in labels], 12)


def _ask(name: str, table: Table) -> NoReturn:
    def how_to_say(column: Column) -> str:
        field, flag = column.field, f'--column "{column.label}='
        if column.rival or not isinstance(field, Quantity):
            return _say_so(f'{flag}"')
        units = listed(field.dimension.units[:8])
        return _("Say so with {flag} ({units}, for example).", flag=f'{flag}{field.name} UNIT"', units=units)

    columns = table.layout.columns
    lines = [
        _("{label}: {value}", label=quoted(each.label), value=joined([each.question, how_to_say(each)]))
        for each in columns
        if each.question
    ]
    if table.decimal.question:
        lines.append(joined([table.decimal.question, _say_so('--decimal "."', '--decimal ","')]))
    if not table.layout.quantities():
        lines.append(
            _(
                "No column was recognised among {columns}. Name them as in “{heading}”, "
                "or say what each holds: {flag}.",
                columns=_quoted_list([column.label for column in columns]),
                heading=heading_of(COLUMN_NAMES["flow"], "gpm"),
                flag=f'--column "{columns[-1].label}=flow gpm"',
            )
        )
    raise InputError(name, _as_text(lines, "\n  "))


def _say_so(*flags: str) -> str:
    return _("Say so with {flag}.", flag=listed(flags))


def _write(cases: Cases, outcomes: Iterable[Outcome], target: Path | None) -> None:
    parts = write_results(
        cases, outcomes, as_workbook=target is not None and target.suffix.lower() == ".xlsx"
    )
    if target:
        replace_file(target, parts)
    elif sys.stdout.isatty() and cases.table.sheet.dialect:
        for part in parts:
            sys.stdout.write(part.decode(dialect_of(cases).encoding.name, "replace"))
    else:
        sys.stdout.buffer.writelines(parts)


def _as_text(lines: Iterable[str], between: str) -> str:
    return between.join(printable(say(line)) for line in lines if line)


def _sum_up(cases: Cases, tally: Tally) -> None:
    table = cases.table
    read = [
        # Translators: one of the {columns} in "Read {columns}.", such as: “Q” as flow L/s
        _("{column} as {field}", column=quoted(each.label), field=f"{each.field.name} {each.unit}".strip())
        for each in table.layout.columns
        if each.field
    ]
    # Translators: "Read" is in the past tense.
    lines = [_("Read {columns}.", columns=listed(read, "and"))]
    if unread := [column.label for column in table.unread()]:
        lines.append(_("Not read: {columns}.", columns=_quoted_list(unread)))
    lines += [
        _("Note: {message}", message=joined([note.message, _FLAG_FOR_NOTE.get(note.code, "")]))
        for note in cases.notes()
    ]
    lines += [outcome.message for outcome in tally.first_failures]
    if missing := findings.missing_columns(cases, tally):
        lines += [*missing, _say_so('--column "HEADING=FIELD UNIT"')]
    worst = tally.disagreeing
    lines += [in_row(each.at, disagreement(each), cases.own_name(each.at)) for each in worst]
    if more := tally.stated["disagree"] - len(worst):
        lines.append(
            ngettext(
                "And {count} more, which the column “{heading}” marks.",
                "And {count} more, which the column “{heading}” marks.",
                more,
                heading=RESULT_HEADINGS["stated"],
            )
        )
    lines.append(joined([findings.audit_verdict(tally), findings.audit_cause(cases, tally)]))
    lines.append(joined([findings.progress(cases, tally), tally.verdict(Display())]))
    print(_as_text(lines, "\n"), file=sys.stderr)
