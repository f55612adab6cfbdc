"""What the page says about a whole table: how it was read, the summary and the chart."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from heapq import nlargest
from itertools import islice
from math import log
from typing import TYPE_CHECKING, Literal

from headloss.cases.chart import Axis, Chart, padded, tolerance_bands
from headloss.jobs.listing import count_text
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _, joined, ngettext
from headloss.quantities.display import Display
from headloss.spreadsheets.sheet import as_text
from headloss.tables.fields import COLUMN_NAMES
from headloss.tables.reading.cases import Cases
from headloss.tables.reading.ends import end_columns
from headloss.tables.reading.headings import dimension_of
from headloss.tables.reading.layout import Column
from headloss.tables.reading.table import Table
from headloss.tables.solving.outcome import Outcome
from headloss.tables.solving.tally import Group, Tally
from headloss.tables.telling import findings

if TYPE_CHECKING:
    from headloss.tables.replies import Audited, ColumnReading, Pipe, Reading, Scatter, Summary


_WORST_SHOWN = 6
_DOTS_ACROSS, _DOTS_UP = 200, 100
_ENCODINGS = {
    # Translators: this and the next eight name text encodings.
    "cp1252": _("Western"),
    "cp1250": _("Central European"),
    "cp1251": _("Cyrillic"),
    "cp1253": _("Greek"),
    "cp1254": _("Turkish"),
    "cp1257": _("Baltic"),
    "gbk": _("Chinese"),
    "cp932": _("Japanese"),
    "cp949": _("Korean"),
    "cp850": "MS-DOS",
    "mac-roman": "Macintosh",
}
_GROUPS: dict[Group | Literal["disagree"], str] = {
    "disagree": _("Stated value differs"),
    "unsafe": _("Loss too low: unsafe"),
    "conservative": _("Loss too high"),
    "uncertain": _("Depends on roughness"),
    "agrees": _("Within tolerance"),
    "unchecked": _("Not compared"),
    "failed": _("Not solved"),
}
_SEPARATORS = {
    "\t": _("separated by tabs"),
    ";": _("separated by semicolons"),
    "|": _("separated by vertical bars"),
    ",": _("separated by commas"),
}


def describe_reading(cases: Cases) -> Reading:
    table, dialect = cases.table, cases.table.sheet.dialect
    count, form = len(table.pipes), _("workbook")
    if dialect:
        form = _SEPARATORS.get(dialect.separator) or _(
            "separated by {separator}", separator=dialect.separator
        )
    rows = ngettext("{number} row", "{number} rows", count, number=count_text(count))
    columns = [each for each in table.layout.columns if each.index not in table.earlier_results]
    return {
        "description": joined([rows, form], " · "),
        "units": cases.system,
        "prefersWorkbook": dialect is None or dialect.separator == "\t",
        "joinsNodes": bool(end_columns(table.layout)),
        "columns": [described for each in columns if (described := _describe_column(table, each))],
        "fields": list(COLUMN_NAMES.items()),
        "sheet": table.sheet.name,
        "encodings": list(_ENCODINGS.items()) if dialect and dialect.encoding.name in _ENCODINGS else [],
        "decimal": table.decimal.mark or ".",
        "decimalQuestion": table.decimal.question,
        "notes": cases.notes(),
        "questions": _questions(table),
    }


def _describe_column(table: Table, column: Column) -> ColumnReading | None:
    field = column.field
    samples = [as_text(cell)[:24] for cell in islice(table.filled_cells(column), 3)]
    if not (field or samples):
        return None
    dimension = dimension_of(field)
    return {
        "label": column.label,
        "field": field.name if field else "",
        "unit": column.unit,
        "units": list(dimension.units) if dimension else [],
        "samples": samples,
        "question": column.question,
    }


def _questions(table: Table) -> list[str]:
    asked = [
        _("{label}: {value}", label=_("“{text}”", text=column.label), value=column.question)
        for column in table.layout.columns
        if column.question
    ]
    if not table.layout.quantities():
        asked.append(_("No column was recognised. Specify what each column holds."))
    return asked + ([table.decimal.question] if table.decimal.question else [])


def summarise(cases: Cases, outcomes: Sequence[Outcome], tally: Tally, display: Display) -> Summary:
    beyond = (each for each in outcomes if tally.group_of(each) in ("unsafe", "conservative"))
    # Any pipe on the unsafe side is worse than any on the safe side.
    worst = nlargest(_WORST_SHOWN, beyond, key=lambda each: ((each.error or 0) < 0, abs(each.error or 0)))
    checked = [each for each in outcomes if tally.group_of(each) not in ("unchecked", "failed")]
    methods = list(dict.fromkeys(each.method for each in outcomes if not each.has_failed))
    counts = tally.counts + tally.stated
    return {
        "progress": findings.progress(cases, tally),
        "audit": _audited(cases, tally, display),
        "verdict": tally.verdict(display),
        "tone": "unsafe"
        if tally.counts["unsafe"]
        else "conservative"
        if tally.checked > tally.counts["agrees"]
        else "agrees",
        "method": _("The method or the liquid differs between rows.") if methods[1:] else joined(methods),
        "basis": _basis(checked, sum(each.agrees_by_construction for each in outcomes)),
        "groups": [
            {"id": id, "label": label, "count": counts[id], "text": count_text(counts[id])}
            for id, label in _GROUPS.items()
            if counts[id] or (tally.checked and id not in ("uncertain", "unchecked", "failed", "disagree"))
        ],
        "worst": [_pipe(cases, each, tally, display) for each in worst],
        "failures": findings.missing_columns(cases, tally)
        + [each.message for each in tally.first_failures[:3]],
        "plot": _plot(cases, checked, tally, display),
    }


def _audited(cases: Cases, tally: Tally, display: Display) -> Audited | None:
    if not tally.stated:
        return None
    worst: list[Pipe] = [
        {
            "row": each.at + 1,
            "name": cases.name_of(each.at),
            "group": "unsafe",
            "error": display.percent(each.miss, signed=True),
        }
        for each in tally.disagreeing[:_WORST_SHOWN]
    ]
    return {
        "verdict": findings.audit_verdict(tally),
        "cause": findings.audit_cause(cases, tally),
        "worst": worst,
    }


def _basis(checked: list[Outcome], by_construction: int) -> str:
    counts = Counter(each.roughness_source for each in checked)
    sentences = [_("The errors depend on the roughness.")] if checked else []
    if count := counts["from-c"]:
        sentences.append(
            ngettext(
                "Roughness is derived from C in {count} pipe.",
                "Roughness is derived from C in {count} pipes.",
                count,
            )
        )
    if count := counts["smooth-limit"]:
        sentences.append(
            ngettext(
                "Roughness is taken as zero in {count} pipe, whose C is too high even for a "
                "perfectly smooth pipe.",
                "Roughness is taken as zero in {count} pipes, whose C is too high even for a "
                "perfectly smooth pipe.",
                count,
            )
        )
    if count := counts["given"]:
        sentences.append(
            ngettext(
                "Roughness is as entered in {count} pipe.", "Roughness is as entered in {count} pipes.", count
            )
        )
    if count := counts["material"]:
        sentences.append(
            ngettext(
                "Roughness is taken from the material in {count} pipe.",
                "Roughness is taken from the material in {count} pipes.",
                count,
            )
        )
    if by_construction:
        sentences.append(
            ngettext(
                "Not compared: {count} pipe whose C is computed from the row's own flow and loss, so "
                "the two equations are bound to agree.",
                "Not compared: {count} pipes whose C is computed from the row's own flow and loss, "
                "so the two equations are bound to agree.",
                by_construction,
            )
        )
    return joined(sentences)


def _pipe(cases: Cases, outcome: Outcome, tally: Tally, display: Display) -> Pipe:
    return {
        "row": outcome.at + 1,
        "name": cases.name_of(outcome.at),
        "group": tally.group_of(outcome),
        "error": display.percent(outcome.error or 0, signed=True),
    }


def _plot(cases: Cases, checked: list[Outcome], tally: Tally, display: Display) -> Scatter | None:
    if not checked:
        return None
    to_unit = pipe_fields.VELOCITY.convert(1, display)
    xs = [to_unit * (each.velocity or 0) for each in checked]
    ys = [100 * (each.error or 0) for each in checked]
    x = Axis(_("Velocity"), pipe_fields.VELOCITY.unit(display), min(xs) / 1.3, max(xs) * 1.3, "log")
    y = Axis(
        _("Hazen-Williams error"),
        "%",
        *padded([min(ys), max(ys), -160 * tally.tolerance, 160 * tally.tolerance]),
    )
    # Of pipes that would be drawn on one spot, one stands for all.
    across, up = _DOTS_ACROSS / log(x.high / x.low), _DOTS_UP / (y.high - y.low)
    spots = {
        (int(across * log(xs[at] / x.low)), int(up * (ys[at] - y.low))): at for at in range(len(checked))
    }
    caption = _("Each dot is a pipe. Below the tolerance band, Hazen-Williams underestimates the loss.")
    chart = Chart(
        "table", _("Error of each pipe"), caption, x, y, bands=tolerance_bands(tally.tolerance, display)
    )
    return {
        "chart": chart,
        "dots": [
            {**_pipe(cases, checked[at], tally, display), "x": xs[at], "y": ys[at]} for at in spots.values()
        ],
    }
