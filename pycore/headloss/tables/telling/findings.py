"""What a solved table comes to, in sentences that the command and the page share."""

from itertools import islice

from headloss.cases.fields import Field, Quantity
from headloss.errors import listed, quoted
from headloss.jobs.listing import count_text
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _, ngettext
from headloss.tables.fields import COLUMN_NAMES
from headloss.tables.reading.cases import Cases
from headloss.tables.reading.cells import starts_as_number
from headloss.tables.reading.columns import looks_like_c
from headloss.tables.reading.headings import names_other_thing, unit_at_end
from headloss.tables.reading.layout import Column
from headloss.tables.solving.causes import common_cause, matching_form
from headloss.tables.solving.tally import Tally

_NEEDED: dict[Quantity, tuple[Field, ...]] = {
    pipe_fields.FLOW: (pipe_fields.FLOW,),
    pipe_fields.DIAMETER: (
        pipe_fields.DIAMETER,
        pipe_fields.NOMINAL,
        pipe_fields.AREA,
        pipe_fields.HYDRAULIC_RADIUS,
    ),
    pipe_fields.C: (*pipe_fields.COEFFICIENTS.values(), pipe_fields.MATERIAL, pipe_fields.SERIES),
    pipe_fields.LENGTH: (pipe_fields.LENGTH,),
}
_ROWS_TRIED = 20


def progress(cases: Cases, tally: Tally) -> str:
    rows = tally.counts.total()
    number, total = count_text(tally.solved), count_text(rows)
    if tally.solved and not tally.has_loss and not cases.gives(pipe_fields.SLOPE):
        return ngettext(
            "Found the friction slope in {number} of {total} row. Head loss also needs a length.",
            "Found the friction slope in {number} of {total} rows. Head loss also needs a length.",
            rows,
            number=number,
            total=total,
        )
    return ngettext(
        "Solved {number} of {total} row.",
        "Solved {number} of {total} rows.",
        rows,
        number=number,
        total=total,
    )


def missing_columns(cases: Cases, tally: Tally) -> list[str]:
    """For each field that rows lack, the unread columns that might hold it."""
    is_short = any(each.status != "invalid" for each in tally.first_failures)
    found = []
    for field, ways in _NEEDED.items():
        if (not tally.has_loss if field is pipe_fields.LENGTH else is_short) and not any(
            map(cases.gives, ways)
        ):
            labels = [quoted(each.label) for each in cases.table.unread() if _might_hold(cases, each, field)]
            if labels:
                label, columns = COLUMN_NAMES[field.name], listed(labels[:4])
                found.append(
                    _("No column is read as “{label}”. Is it {columns}?", label=label, columns=columns)
                )
    return found


def _might_hold(cases: Cases, column: Column, field: Quantity) -> bool:
    cells = list(islice(cases.table.filled_cells(column), _ROWS_TRIED))
    if names_other_thing(column.label) or 2 * sum(map(starts_as_number, cells)) <= len(cells):
        return False
    if field is pipe_fields.C:
        return looks_like_c(cells)
    return unit_at_end(field, column.label) is not None or not column.ends_in_unit


def audit_verdict(tally: Tally) -> str:
    rows, wrong = tally.stated.total(), tally.stated["disagree"]
    if not rows:
        return ""
    if wrong:
        return ngettext(
            "The stated values disagree with the computed values in {number} of {total} row checked.",
            "The stated values disagree with the computed values in {number} of {total} rows checked.",
            rows,
            number=count_text(wrong),
            total=count_text(rows),
        )
    return ngettext(
        "The stated values agree with the computed values in the one row checked.",
        "The stated values agree with the computed values in all {total} rows checked.",
        rows,
        total=count_text(rows),
    )


def audit_cause(cases: Cases, tally: Tally) -> str:
    worst = [outcome.at for outcome in tally.disagreeing[:_ROWS_TRIED]]
    return (
        common_cause(cases, worst + tally.first_agreeing)
        if worst
        else matching_form(cases, tally.first_agreeing)
    )
