"""The Table view's requests."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from headloss.cases.case import Case
from headloss.cases.inputs import read_case
from headloss.cases.readings import unsolved
from headloss.errors import UnreadableError
from headloss.jobs.desk import Desk
from headloss.jobs.listing import Listing
from headloss.jobs.work import SOLVING, WRITING, Work
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _
from headloss.quantities.display import Display
from headloss.spreadsheets.sheet import PAGE_LIMITS, ROWS_A_STEP, Sheet
from headloss.tables.as_system import left_out, system_of
from headloss.tables.fields import TABLE_FIELDS
from headloss.tables.reading.cases import Cases
from headloss.tables.reading.layout import Choices
from headloss.tables.reading.table import open_table, read_table
from headloss.tables.solving.outcome import Outcome
from headloss.tables.solving.solver import solve_rows
from headloss.tables.solving.tally import Tally
from headloss.tables.telling.listing import listing_of
from headloss.tables.telling.overview import describe_reading, summarise
from headloss.tables.telling.results import write_results
from headloss.tables.template import template

if TYPE_CHECKING:
    from headloss.cases.replies import Opened
    from headloss.tables.replies import Solved, TableOptions


class _TableJob:
    cases: Cases

    def __init__(self, _name: str, data: bytes | None) -> None:
        self.data = data or b""
        self.listings: Mapping[str, Listing[Outcome]] = {}
        self.sheet: tuple[object, Sheet] | None = None
        """With the choices that it was opened by."""

    def solve(self, case: Case, choices: dict[str, Any]) -> Work[Solved]:
        options, chosen = read_case(case, TABLE_FIELDS), Choices(**choices)
        try:
            if self.sheet is None or self.sheet[0] != (chosen.sheet, chosen.encoding):
                self.sheet = (
                    (chosen.sheet, chosen.encoding),
                    (yield from open_table(self.data, chosen, PAGE_LIMITS)),
                )
            table = yield from read_table(self.sheet[1], chosen, options.decimal or ".")
        except UnreadableError as error:
            return {"problem": str(error), "sheets": list(self.sheet[1].names) if self.sheet else []}
        self.cases = cases = Cases(table, options)
        reply: Solved = {"reading": describe_reading(cases), "sheets": list(table.sheet.names)}
        if options.errors or not table.is_settled:
            return reply
        tally, outcomes = Tally(options.value(pipe_fields.TOLERANCE) or 0), list[Outcome]()
        for outcome in tally.watch(solve_rows(cases)):
            outcomes.append(outcome)
            if len(outcomes) % 50 == 0:
                yield SOLVING, len(outcomes) / len(table.pipes)
        display = Display(cases.system, options.decimal or ".", chosen=cases.units)
        self.listings = {"pipes": listing_of(cases, outcomes, tally, display)}
        return {**reply, "summary": summarise(cases, outcomes, tally, display)}

    def case(self, row: int) -> Case:
        """In which a bad cell can be mended."""
        cases, at = self.cases, row - 1
        case = cases.case_of(cases.table.sheet.rows[at], keep_bad_cells=True)
        usual = Display(cases.system)
        shown = {
            field.name: unit
            for field in (
                pipe_fields.FLOW,
                pipe_fields.VELOCITY,
                pipe_fields.DIAMETER,
                pipe_fields.LENGTH,
                pipe_fields.HEAD_LOSS,
                pipe_fields.SLOPE,
            )
            if field.name not in case and (unit := cases.units[field.name]) != field.unit(usual)
        }
        slipped = _("This row has more cells than the header, so its values may be in the wrong fields.")
        notes = slipped if cases.has_slipped(cases.table.sheet.rows[at]) else ""
        case |= {"title": cases.name_of(at), "notes": notes, "show": shown}
        return {name: value for name, value in case.items() if value}

    def save(self, extension: str, of: str) -> Work[tuple[bytes, str]]:
        parts, sheet = [], self.cases.table.sheet
        for part in write_results(self.cases, self.listings[of].items, as_workbook=extension == "xlsx"):
            parts.append(part)
            yield WRITING, min(1, len(parts) * ROWS_A_STEP / len(sheet.rows))
        has_tabs = extension != "xlsx" and sheet.dialect and sheet.dialect.separator == "\t"
        return b"".join(parts), "tsv" if has_tabs else extension


DESK = Desk(_TableJob)


def as_system(file: str) -> Opened:
    job = DESK.job
    if file != DESK.file or not isinstance(job, _TableJob) or not job.listings:
        return {"problem": _("The file is no longer open. Open it again.")}
    try:
        case, left = system_of(job.cases)
    except UnreadableError as error:
        return {"problem": str(error)}
    return {"case": case, "note": left_out(left)}


def describe_options(case: Case) -> TableOptions:
    inputs = read_case(case, TABLE_FIELDS)
    return {**unsolved(inputs, inputs.errors), "template": template(inputs.system(), inputs.decimal or ".")}
