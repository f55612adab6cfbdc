"""What the page's Choose sizes gets: the cheapest design, and the cheapest that passes by both equations."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, Literal

from headloss.cases.case import UNKNOWN
from headloss.cases.inputs import read_case
from headloss.cases.report import Headway
from headloss.cases.table import Row, Table, text_cell
from headloss.catalog.materials import plain_material
from headloss.errors import HeadlossError, InputError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.pipe import SIZE_NAMES
from headloss.kinds.pipe.reading.stock import read_stock
from headloss.kinds.piping.rows import IncompleteError
from headloss.kinds.system import fields as system_fields
from headloss.kinds.system.desk import DESK
from headloss.kinds.system.reading.links import is_left_out
from headloss.kinds.system.reading.offers import Offer, read_offers
from headloss.kinds.system.scenarios.study import Study
from headloss.kinds.system.scenarios.summary import study_report, study_result
from headloss.kinds.system.sizing.telling import Chosen
from headloss.kinds.system.telling.result import SystemResult
from headloss.language import _, joined, ngettext

if TYPE_CHECKING:
    from headloss.cases.inputs import Inputs
    from headloss.cases.replies import Design, Proposal

Json = dict[str, Any]
_OF_SIZING = (
    "least-material",
    "loop-weakened",
    "held-to-series",
    "unused-input",
    "check-reading",
    "read-as-thousands",
    "wall-assumed",
    "surge-over-rating",
)
"""Warnings that bear on whether to accept. So does any whose role is `failure` or `doubt`."""


def propose(case: Json, links: Sequence[int]) -> Proposal:
    """Each call does a little more, until its reply has no `headway`."""
    try:
        before = _read(case)
        offers = read_offers(before)
        asked = _with_unknown_sizes(before, links, offers)
        has_own_series = any(pipe_fields.SERIES.name in row for row in asked[system_fields.LINKS.name])
        if not (offers or has_own_series):
            return {
                "problem": _("Choose a pipe series, or enter a price list."),
                "field": system_fields.SERIES.name,
            }
        first = DESK.sized(asked)
        if isinstance(first, Headway):
            return {"headway": first}
        if first.typed.diagnosis.status not in ("ok", "no-solution"):
            return {"problem": first.typed.diagnosis.message}
        if first.typed.diagnosis.status == "ok" and first.sizing is None:
            return {"problem": _("Select the pipes to be sized.")}
        result = study_result(first)
        designs = [_design(before, first, result, "method")]
        if not (first.sizing and result.darcy_passes is False):
            return {"designs": designs}
        second = DESK.sized(asked | {system_fields.SIZE_BY.name: "both"})
    except IncompleteError as error:
        return {"problem": str(error)}
    except InputError as error:
        return {"problem": error.reason, "field": error.field}
    if isinstance(second, Headway):
        return {"designs": designs, "headway": second}
    designs.append(_design(before, second, study_result(second), "both"))
    if len(designs[1]["figures"]) and (minimum := designs[0]["figures"][0].si):
        headline = designs[1]["figures"][0]
        finding = _(
            "{label}: {share} compared with the sizes chosen by Hazen-Williams alone.",
            label=headline.label,
            share=first.typed.setting.display.percent(headline.si / minimum - 1, signed=True),
        )
        designs[1]["findings"].insert(0, finding)
    return {"designs": designs}


def _read(case: Json) -> Inputs:
    """What is wrong in a row's size does not matter, since that may be about to be replaced."""
    inputs = read_case(case, system_fields.SYSTEM_FIELDS)
    for error in inputs.errors:
        if not (error.field.startswith(system_fields.LINKS.name) and error.field in inputs.mistyped):
            raise error
    return inputs


def _with_unknown_sizes(before: Inputs, links: Sequence[int], offers: Sequence[Offer]) -> Json:
    rows = []
    for at, row in enumerate(before.parts(system_fields.LINKS)):
        typed = dict(row.typed)
        if at in links and not row.is_unknown(pipe_fields.DIAMETER):
            outdated = _of_the_old_pipe(row, offers)
            typed = {name: value for name, value in typed.items() if name not in outdated}
            typed[pipe_fields.DIAMETER.name] = UNKNOWN
        rows.append(typed)
    others = {name: value for name, value in before.typed.items() if name != system_fields.SIZE_BY.name}
    return others | {system_fields.LINKS.name: rows}


def _of_the_old_pipe(row: Inputs, offers: Sequence[Offer]) -> set[str]:
    """Its size, and whatever else the pipes on offer bring for themselves."""
    names = set(SIZE_NAMES) - {pipe_fields.DIAMETER.name}
    if offers:
        names.add(pipe_fields.SERIES.name)
    if any(offer.rating or offer.stock for offer in offers):
        names.add(pipe_fields.RATING.name)
    material, stocks = row.text(pipe_fields.MATERIAL), [offer.stock for offer in offers if offer.stock]
    materials = {plain_material(stock.series.material) for stock in stocks}
    if material and stocks and len(stocks) == len(offers) and materials != {plain_material(material)}:
        names |= {field.name for field in pipe_fields.MATERIAL_FIELDS}
    return names


def _design(before: Inputs, study: Study, result: SystemResult, id: Literal["method", "both"]) -> Design:
    by_method = _("Passing by {method}", method=study.typed.setting.method.name)
    title = _("Passing by both equations") if id == "both" else by_method
    chosen = study.sizing
    if not isinstance(chosen, Chosen):
        said = [each.message for each in result.warnings]
        return {"id": id, "title": title, "figures": [], "findings": [result.message], "warnings": said}
    report, rows = study_report(study, result), before.parts(system_fields.LINKS)
    keys = ("cost", "life_cost", "unknown")
    findings = [chosen.finding]
    if id == "method" and result.darcy_passes:
        findings.append(_("These sizes pass by Darcy-Weisbach too, at no extra cost."))
    elif id == "method" and result.darcy_passes is False:
        findings.append(_("These sizes fail by Darcy-Weisbach."))
    findings += _on_the_rows(rows, chosen)
    warnings = [
        each for each in result.warnings if each.code in _OF_SIZING or each.role in ("failure", "doubt")
    ]
    warnings.sort(key=lambda each: each.role == "warning")
    changed = [
        at for at, parts in chosen.design.parts.items() if _size_in(rows[at], chosen) != chosen.name_of(parts)
    ]
    note = ngettext("{count} pipe has a new size.", "{count} pipes have new sizes.", len(changed))
    return {
        "id": id,
        "title": title,
        "figures": [*report.headline, *(each for each in report.figures if each.key in keys)],
        "findings": list(filter(None, [*findings, report.outcome.unchecked if report.outcome else ""])),
        "warnings": [each.message for each in warnings],
        "changes": _changes(rows, changed, chosen),
        "case": chosen.design.case,
        "note": note if changed else _("No size has changed."),
    }


def _on_the_rows(rows: Sequence[Inputs], chosen: Chosen) -> Iterator[str]:
    """What accepting does to them besides their sizes, and what it leaves."""
    design, links = chosen.design, chosen.design.case[system_fields.LINKS.name]
    if design.joints:
        yield ngettext(
            "{count} pipe has two sizes, and becomes two links with a node between them.",
            "{count} pipes have two sizes, and each becomes two links with a node between them.",
            len(design.joints),
        )
    for field in (pipe_fields.MATERIAL, pipe_fields.RATING):
        if any(field.name in rows[at] and field.name not in links[at] for at in design.parts):
            yield _(
                "“{label}” is cleared on resized pipes where it described the old pipe.", label=field.label
            )
    coefficients = [
        field
        for field in pipe_fields.COEFFICIENTS.values()
        if any(field.name in rows[at] for at in design.parts)
    ]
    if coefficients and any(part.offer.stock for part in chosen.parts):
        yield _(
            "Each resized pipe keeps the “{label}” that was entered for it. Check that this value "
            "suits the new pipe.",
            label=coefficients[0].label,
        )


def _changes(rows: Sequence[Inputs], changed: Sequence[int], chosen: Chosen) -> Table:
    """A split pipe has a row for each part."""
    model, display, lines = chosen.typed.model, chosen.typed.setting.display, []
    assert model
    for at in changed:
        link, parts = joined([model.ends(at), model.links[at].label]), chosen.design.parts[at]
        for some in [[part] for part in parts] or [[]]:
            length = pipe_fields.LENGTH.text(some[0].length, display, figures=6) if parts[1:] else ""
            texts = joined([link, length], ", "), _size_in(rows[at], chosen), chosen.name_of(some)
            lines.append(Row([*map(text_cell, texts), *chosen.cost_cells(some)]))
    # Translators: a pipe's size before it is chosen, and after.
    columns = [_("Link"), _("Old size"), _("New size"), *chosen.cost_headings]
    return Table("changes", _("What changes"), "", columns, lines, word_columns=3)


def _size_in(row: Inputs, chosen: Chosen) -> str:
    try:
        stock = read_stock(row)
    except HeadlossError:
        stock = None
    if bore := stock.size.bore if stock else row.value(pipe_fields.DIAMETER):
        return Offer(bore, stock, None, row.typed, row.values).name(chosen.typed.setting.display)
    return chosen.name_of([]) if is_left_out(row) else "–"
