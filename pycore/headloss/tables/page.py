"""The Table view's requests. The open table stays here, so that only what is on screen crosses to the page.

Long work goes a slice at a time: each reply with `progress` is followed by a `continue`, or is cancelled by
never being continued. A request about a table that is not here, as after a restart, is answered `lost`.
"""

from __future__ import annotations

from base64 import b64decode, b64encode
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from headloss.cases.case import read_case
from headloss.cases.readings import unsolved
from headloss.errors import UnreadableError
from headloss.kinds.pipe import fields as f
from headloss.quantities.display import Display
from headloss.spreadsheets.sheet import PAGE_LIMITS, ROWS_A_STEP, Sheet, Work, work_a_while
from headloss.tables.cases import Cases
from headloss.tables.fields import TABLE_FIELDS
from headloss.tables.layout import Choices
from headloss.tables.listing import Listing
from headloss.tables.outcome import Outcome
from headloss.tables.overview import describe_reading, summarise
from headloss.tables.results import write_results
from headloss.tables.solving import solve_rows
from headloss.tables.table import open_table, read_table
from headloss.tables.tally import Tally
from headloss.tables.template import template

if TYPE_CHECKING:
    from headloss.tables.replies import Saved, Solved, TableOptions, Unfinished

Json = dict[str, Any]

_LOST: Unfinished = {"lost": True}


@dataclass
class _Open:
    id: int = 0
    data: bytes = b""
    sheet: tuple[object, Sheet] | None = None
    """With the choices that it was opened by."""
    listing: Listing | None = None
    jobs: dict[str, Work[object]] = field(default_factory=dict)


_open = _Open()


def answer(action: str, table: int = 0, **arguments: Any) -> object:
    global _open
    if action == "options":
        return _options(arguments["case"])
    if action == "open":
        _open = _Open(table, b64decode(arguments["content"]))
        return {}
    if table != _open.id:
        return _LOST
    if action == "solve":
        _open.listing = None
        _open.jobs = {action: _solve(_open, **arguments)}
    elif action != "continue":
        if _open.listing is None:
            return _LOST
        if action == "rows":
            return _open.listing.page(**arguments["wish"])
        if action == "case":
            return {"case": _case_of(_open.listing.cases, arguments["row"] - 1)}
        _open.jobs[action] = _save(_open.listing, **arguments)
    return _advance(arguments.get("job", action))


def _advance(name: str) -> object:
    job = _open.jobs.pop(name, None)
    if job is None:
        return _LOST
    is_done, reply = work_a_while(job)
    if not is_done:
        _open.jobs[name] = job
    return reply


def _options(case: Json) -> TableOptions:
    inputs = read_case(case, TABLE_FIELDS)
    return {
        **unsolved(inputs, inputs.errors),
        "template": template(inputs.system(), inputs.decimal or "."),
        "largestTable": PAGE_LIMITS.megabytes * 10**6,
    }


def _solve(opened: _Open, case: Json, choices: Json) -> Work[Solved]:
    options, chosen = read_case(case, TABLE_FIELDS), Choices(**choices)
    try:
        if opened.sheet is None or opened.sheet[0] != (chosen.sheet, chosen.encoding):
            opened.sheet = (
                (chosen.sheet, chosen.encoding),
                (yield from open_table(opened.data, chosen, PAGE_LIMITS)),
            )
        table = yield from read_table(opened.sheet[1], chosen, options.decimal or ".")
    except UnreadableError as error:
        return {"problem": str(error), "sheets": list(opened.sheet[1].names) if opened.sheet else []}
    cases = Cases(table, options)
    reply: Solved = {"reading": describe_reading(cases), "sheets": list(table.sheet.names)}
    if options.errors or not table.is_settled:
        return reply
    tally, outcomes = Tally(options.value(f.TOLERANCE) or 0), list[Outcome]()
    for outcome in tally.watch(solve_rows(cases)):
        outcomes.append(outcome)
        if len(outcomes) % 50 == 0:
            yield "Solving", len(outcomes) / len(table.pipes)
    display = Display(cases.system, options.decimal or ".", chosen=cases.units)
    opened.listing = Listing(cases, outcomes, tally, display)
    return {**reply, "summary": summarise(cases, outcomes, tally, display)}


def _case_of(cases: Cases, at: int) -> Json:
    """For the Pipe view, in which a bad cell can be mended."""
    case = cases.case_of(cases.table.sheet.rows[at], keep_bad_cells=True)
    usual = Display(cases.system)
    shown = {
        field.name: unit
        for field in (f.FLOW, f.VELOCITY, f.DIAMETER, f.LENGTH, f.HEAD_LOSS, f.SLOPE)
        if field.name not in case and (unit := cases.units[field.name]) != field.unit(usual)
    }
    has_slipped = cases.has_slipped(cases.table.sheet.rows[at])
    notes = "This row has more cells than the header, so its values may be in the wrong fields." * has_slipped
    case |= {"title": cases.name_of(at), "notes": notes, "show": shown}
    return {name: value for name, value in case.items() if value}


def _save(listing: Listing, as_workbook: bool) -> Work[Saved]:
    parts = []
    for part in write_results(listing.cases, listing.outcomes, as_workbook=as_workbook):
        parts.append(part)
        yield "Writing", min(1, len(parts) * ROWS_A_STEP / len(listing.cases.table.sheet.rows))
    dialect = listing.cases.table.sheet.dialect
    extension = "xlsx" if as_workbook else "tsv" if dialect and dialect.separator == "\t" else "csv"
    return {"content": b64encode(b"".join(parts)).decode(), "extension": extension}
