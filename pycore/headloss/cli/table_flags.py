"""The table reader's questions on the command line, and the flags that answer them."""

from collections.abc import Iterable, Sequence

from headloss.cases.fields import Quantity
from headloss.cases.result import Notice
from headloss.errors import InputError, did_you_mean, first_few, listed, printable, quoted
from headloss.language import _, joined, say
from headloss.tables.reading.headings import ColumnSet, with_unit
from headloss.tables.reading.layout import Column, not_a_unit
from headloss.tables.reading.table import Table

_FLAG_FOR_NOTE = {
    "sheet": _("Choose a sheet with --sheet."),
    "encoding": _("Use --encoding to set it."),
    "nominal-sizes": _('If the sizes are nominal, add --column "HEADING=nominal" --series ID.'),
    "bare-sizes": _(
        'Or give the pipe series with --series. If the sizes are bores, add --column "sizes:HEADING=diameter".'
    ),
    "needs-series": _("Give the pipe series with --series."),
}


def column_choices(flags: Iterable[str], *sets: ColumnSet) -> dict[str, tuple[str, str]]:
    """From each `--column`, whose field may be of any of these sets."""
    choices, owners = {}, {name: holds for holds in sets for name in holds.fields}
    for flag in flags:
        label, equals, meaning = flag.rpartition("=")
        word, _space, unit = meaning.strip().partition(" ")
        name = word.lower().replace("-", "_")
        if not equals or not label.strip():
            raise InputError(
                "column", _('{text} needs a heading and a field, as in "Q=flow L/s".', text=quoted(flag))
            )
        if name and name not in owners:
            fields = listed(list(owners), "and")
            hint = did_you_mean(name, owners) or _("The fields are {names}.", names=fields)
            unknown = _("{text} is not a field.", text=quoted(word))
            raise InputError(
                "column", joined([unknown, hint, _('A unit may follow the field, as in "Q=flow L/s".')])
            )
        if unit.strip() and not with_unit(owners[name].fields[name], unit):
            raise InputError(
                "column",
                joined([not_a_unit(unit, owners[name].names[name]), _("Correct the unit, or remove it.")]),
            )
        choices[label] = name, unit.strip()
    return choices


def check_labels(labels: Iterable[str], columns: Sequence[Column]) -> None:
    known = [printable(column.label) for column in columns]
    for label in labels:
        if not any(column.answers_to(label) for column in columns):
            hint = did_you_mean(label, known) or _("Its columns are {columns}.", columns=quoted_list(known))
            raise InputError(
                "column", joined([_("The table has no column {column}.", column=quoted(label)), hint])
            )


def quoted_list(labels: list[str]) -> str:
    return first_few([quoted(label) for label in labels], 12)


def questions_with_flags(table: Table) -> list[str]:
    """Those on its columns and its decimal mark."""

    def how_to_say(column: Column) -> str:
        field, flag = column.field, f'--column "{column.label}='
        if field is None:
            return joined([say_so(f'{flag}FIELD"', f'{flag}"'), fields_of(table)])
        if column.rival or not isinstance(field, Quantity):
            return say_so(f'{flag}"')
        units = listed(field.dimension.units[:8])
        return _(
            "Specify this with {flag} ({units}, for example).", flag=f'{flag}{field.name} UNIT"', units=units
        )

    lines = [
        _("{label}: {value}", label=quoted(each.label), value=joined([each.question, how_to_say(each)]))
        for each in table.layout.columns
        if each.question
    ]
    if table.decimal.question:
        lines.append(joined([table.decimal.question, say_so('--decimal "."', '--decimal ","')]))
    return lines


def fields_of(table: Table) -> str:
    return _("The fields are {names}.", names=listed(list(table.layout.holds.fields), "and"))


def say_so(*flags: str) -> str:
    return _("Specify this with {flag}.", flag=listed(flags))


def columns_read(table: Table) -> str:
    names = table.layout.holds.names
    meanings = [
        (each.label, joined([names[each.field.name], f"({each.unit})" if each.unit else ""]))
        for each in table.layout.columns
        if each.field
    ]
    # Translators: one of the {columns} in "Read {columns}.", such as: “Q” as Flow (L/s)
    read = [_("{column} as {field}", column=quoted(label), field=meaning) for label, meaning in meanings]
    # Translators: "Read" is in the past tense.
    return _("Read {columns}.", columns=listed(read, "and"))


def note_with_flag(note: Notice) -> str:
    return _("Note: {message}", message=joined([note.message, _FLAG_FOR_NOTE.get(note.code, "")]))


def as_lines(lines: Iterable[str], between: str = "\n") -> str:
    return between.join(printable(say(line)) for line in lines if line)
