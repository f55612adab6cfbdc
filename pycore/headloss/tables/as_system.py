"""The Table view's pipes, as the links of a `system` case."""

from dataclasses import replace

from headloss.cases.example import Example
from headloss.errors import UnreadableError
from headloss.jobs.work import finish
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _, joined
from headloss.tables.reading.cases import Cases
from headloss.tables.reading.column_sets import LINKS
from headloss.tables.reading.ends import end_columns
from headloss.tables.reading.entries import entries_of
from headloss.tables.reading.table import questions_on, read_table
from headloss.tables.system_sheets import check_count
from headloss.tables.updating import updated

_OF_THE_CASE = {field.name for field in pipe_fields.SETTING_FIELDS}


def system_of(cases: Cases) -> tuple[Example, list[str]]:
    """With a sentence on each thing that it leaves out."""
    pipes = cases.table
    columns = {
        label: choice if choice[0] in LINKS.fields else ("", "")
        for label, choice in pipes.choices.columns.items()
        if not any(end.answers_to(label) for end in end_columns(pipes.layout))
    }
    choices = replace(pipes.choices, columns=columns, decimal=pipes.decimal.mark, holds=LINKS)
    table = finish(read_table(pipes.sheet, choices))
    # The Table view has shown these as not read, and it has no place for a question about them.
    if doubted := {each.label: ("", "") for each in table.layout.columns if each.question and not each.field}:
        table = finish(read_table(pipes.sheet, replace(choices, columns=columns | doubted)))
    check_count(table)
    if not table.is_settled:
        raise UnreadableError(joined(questions_on(table)))
    links, mark = Cases(table, cases.options), table.decimal.mark or "."
    entries = entries_of(links, mark)
    notes = entries.messages()
    settings = {name: text for name, text in links.shared.items() if name in _OF_THE_CASE}
    options = [cases.options.fields[name] for name in links.shared if name not in (*settings, *LINKS.fields)]
    notes += [_("The option “{label}” is not used in a system.", label=each.label) for each in options]
    rows = updated([], entries.rows, LINKS, mark).rows
    return {"kind": "system", **settings, "units": cases.system, "decimal": mark, "links": rows}, notes


def left_out(notes: list[str]) -> str:
    return joined(notes)
