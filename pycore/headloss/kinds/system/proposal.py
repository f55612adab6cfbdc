"""What the page's Choose sizes gets: the cheapest design, and the cheapest that passes by both equations."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal

from headloss.cases.case import UNKNOWN
from headloss.cases.inputs import read_case
from headloss.cases.report import Headway
from headloss.cases.table import Row, Table, text_cell
from headloss.errors import HeadlossError, InputError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.pipe import SIZE_NAMES
from headloss.kinds.pipe.reading.stock import read_stock
from headloss.kinds.system import fields as system_fields
from headloss.kinds.system.desk import DESK
from headloss.kinds.system.scenarios.study import Study
from headloss.kinds.system.scenarios.summary import study_report, study_result
from headloss.kinds.system.sizing.telling import Chosen
from headloss.kinds.system.telling.pipe_list import pipe_name
from headloss.language import _, joined, ngettext

if TYPE_CHECKING:
    from headloss.cases.inputs import Inputs
    from headloss.cases.replies import Design, Proposal

Json = dict[str, Any]
_OF_SIZING = (
    "least-material",
    "loop-weakened",
    "head-unpriced",
    "unused-input",
    "check-reading",
    "read-as-thousands",
    "wall-assumed",
    "surge-over-rating",
)
"""Warnings that bear on whether to accept. So does any whose role is `failure` or `doubt`."""


def propose(case: Json, links: Sequence[int]) -> Proposal:
    """Each call does a little more, until its reply has no `headway`."""
    asked = _with_unknown_sizes(case, links)
    has_own_series = any(pipe_fields.SERIES.name in row for row in asked[system_fields.LINKS.name])
    if not (_has_offers(case) or has_own_series):
        return {"problem": _("Pick a series, or give a price list."), "field": system_fields.SERIES.name}
    try:
        first = DESK.sized(asked)
        if isinstance(first, Headway):
            return {"headway": first}
        if first.typed.diagnosis.status not in ("ok", "no-solution"):
            return {"problem": first.typed.diagnosis.message}
        if first.typed.diagnosis.status == "ok" and first.sizing is None:
            return {"problem": _("Tick the pipes that are to be sized.")}
        designs = [_design(case, first, "method")]
        if not (first.sizing and study_result(first).darcy_passes is False):
            return {"designs": designs}
        second = DESK.sized(asked | {system_fields.SIZE_BY.name: "both"})
    except InputError as error:
        return {"problem": error.reason, "field": error.field}
    if isinstance(second, Headway):
        return {"designs": designs, "headway": second}
    designs.append(_design(case, second, "both"))
    if len(designs[1]["figures"]) and (least := designs[0]["figures"][0].si):
        share = first.typed.setting.display.percent(designs[1]["figures"][0].si / least - 1, signed=True)
        designs[1]["findings"].insert(0, _("Against passing by Hazen-Williams alone: {share}.", share=share))
    return {"designs": designs}


def _has_offers(case: Json) -> bool:
    return any(case.get(each.name) for each in (system_fields.SIZES, system_fields.SERIES))


def _with_unknown_sizes(case: Json, links: Sequence[int]) -> Json:
    """A pipe keeps its own series only if nothing else is on offer."""
    rows = list(case.get(system_fields.LINKS.name) or [])
    cleared = {*SIZE_NAMES, pipe_fields.SERIES.name} if _has_offers(case) else set(SIZE_NAMES)
    for at in links:
        if rows[at].get(pipe_fields.DIAMETER.name) != UNKNOWN:
            kept = {
                name: value
                for name, value in rows[at].items()
                if name not in cleared or name == pipe_fields.DIAMETER.name
            }
            rows[at] = kept | {pipe_fields.DIAMETER.name: UNKNOWN}
    others = {name: value for name, value in case.items() if name != system_fields.SIZE_BY.name}
    return others | {system_fields.LINKS.name: rows}


def _design(case: Json, study: Study, id: Literal["method", "both"]) -> Design:
    by_method = _("Passing by {method}", method=study.typed.setting.method.name)
    title = _("Passing by both equations") if id == "both" else by_method
    result, chosen = study_result(study), study.sizing
    if not isinstance(chosen, Chosen):
        return {"id": id, "title": title, "figures": [], "findings": [result.message], "warnings": []}
    report = study_report(study, result)
    keys = ("cost", "life_cost", "unknown")
    findings = [chosen.finding]
    if id == "method" and result.darcy_passes:
        findings.append(_("They pass by Darcy-Weisbach too, so that costs nothing more."))
    elif id == "method" and result.darcy_passes is False:
        findings.append(_("They fail by Darcy-Weisbach."))
    changes = _changes(case, chosen)
    note = ngettext("{count} pipe has a new size.", "{count} pipes have new sizes.", len(changes.rows))
    return {
        "id": id,
        "title": title,
        "figures": [*report.headline, *(each for each in report.figures if each.key in keys)],
        "findings": findings,
        "warnings": [
            each.message
            for each in result.warnings
            if each.code in _OF_SIZING or each.role in ("failure", "doubt")
        ],
        "changes": changes,
        "case": chosen.design.case,
        "note": joined([note if changes.rows else _("No size has changed."), _on_kept_pipes(chosen)]),
    }


def _on_kept_pipes(chosen: Chosen) -> str:
    """They cost nothing in the search, but a case with no “?” cannot tell them from the new ones."""
    model, terms = chosen.typed.model, chosen.typed.terms
    if not (model and model.pipework.keys() - terms.to_size.keys() - terms.existing):
        return ""
    return _(
        "The pipe list has the pipes that were kept too. Mark any that are not to be bought “{label}”.",
        label=system_fields.EXISTING.label,
    )


def _changes(case: Json, chosen: Chosen) -> Table:
    model = chosen.typed.model
    assert model
    before, rows = read_case(case, system_fields.SYSTEM_FIELDS).parts(system_fields.LINKS), []
    for at, parts in chosen.design.parts.items():
        was, now = _size_in(before[at], chosen), chosen.name_of(parts)
        if was != now:
            link = joined([model.ends(at), model.links[at].label])
            rows.append(Row([*map(text_cell, (link, was, now)), *chosen.cost_cells(parts)]))
    # Translators: a pipe's size before it is chosen, and after.
    columns = [_("Link"), _("Old size"), _("New size"), *chosen.cost_headings]
    return Table("changes", _("What changes"), "", columns, rows, word_columns=3)


def _size_in(row: Inputs, chosen: Chosen) -> str:
    try:
        stock = read_stock(row)
    except HeadlossError:
        stock = None
    if bore := stock.size.bore if stock else row.value(pipe_fields.DIAMETER):
        return pipe_name(bore, stock, chosen.typed.setting.display)
    is_left_out = row.flag(system_fields.OPTIONAL) and not any(name in row for name in SIZE_NAMES)
    return chosen.name_of([]) if is_left_out else "–"
