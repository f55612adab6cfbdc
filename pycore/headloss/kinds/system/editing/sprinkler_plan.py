"""The reply to the sprinkler form as it is typed: its working, and then the case that it would write.

A large grid takes many requests. The clock decides only how much is done in each.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from math import isclose
from time import perf_counter
from typing import TYPE_CHECKING

from headloss.cases.case import Case
from headloss.cases.example import Example
from headloss.cases.inputs import Inputs, read_case
from headloss.cases.readings import unsolved
from headloss.cases.report import Fact, Headway, Report
from headloss.cases.result import for_page
from headloss.errors import InputError
from headloss.kinds.pipe.fields import METHOD
from headloss.kinds.system.editing.sprinkler_losses import losses
from headloss.kinds.system.editing.sprinkler_writing import to_keep, writing
from headloss.kinds.system.fields import LINKS, NODES, SCENARIOS, SYSTEM_FIELDS
from headloss.kinds.system.reading.case import SystemCases, read_system
from headloss.kinds.system.scenarios.study import Study
from headloss.kinds.system.scenarios.summary import study_report, study_result
from headloss.kinds.system.sprinklers import fields
from headloss.kinds.system.sprinklers.basis import WATER
from headloss.kinds.system.sprinklers.delivery import Delivery
from headloss.kinds.system.sprinklers.facts import demand_facts, design_facts
from headloss.kinds.system.sprinklers.form import LEAST_HEAD, Form, basis_of, display_of, read_form
from headloss.kinds.system.sprinklers.openings import OPENINGS
from headloss.kinds.system.sprinklers.remarks import form_remarks
from headloss.kinds.system.sprinklers.rows import Rows
from headloss.kinds.system.sprinklers.working import form_working
from headloss.language import _, spoken_language
from headloss.physics.methods import HAZEN_WILLIAMS

if TYPE_CHECKING:
    from headloss.cases.replies import Answer, SprinklerOpening, SprinklerPlan

_SECONDS = 0.12
_LARGE = 120
"""With more heads than this, the working is sent before any rows are read."""
_NOT_SETTINGS = (NODES.name, LINKS.name, SCENARIOS.name, fields.SPRINKLERS.name, METHOD.name)
_BASIS = [field.name for field in fields.BASIS_FIELDS]

_Steps = Generator[Headway, None, None]


def opening(case: Case) -> SprinklerOpening:
    lost = losses(case)
    if case.get(METHOD.name) not in (None, HAZEN_WILLIAMS.id):
        lost.append(_("The method will go back to Hazen-Williams."))
    return {"form": {**_opening_form(case), "kind": fields.SPRINKLERS.name}, "losses": lost}


def _opening_form(case: Case) -> Example:
    """What the case has kept. One that states only a basis gets a layout to start from."""
    stored = case.get(fields.SPRINKLERS.name)
    kept = dict(stored) if isinstance(stored, Mapping) else {}
    if fields.LINES.name in kept:
        return kept
    example = _under_mark(
        OPENINGS["us" if case.get("units") == "us" else "si"], str(case.get("decimal") or ".")
    )
    if not kept:
        return example
    layout = {name: value for name, value in example.items() if name not in _BASIS}
    return {**layout, fields.LAYOUT.name: fields.OWN_ROWS, **kept}


def _under_mark(form: Example, mark: str) -> Example:
    return {
        name: value.replace(".", mark) if isinstance(value, str) else value for name, value in form.items()
    }


@dataclass
class _Work:
    request: object
    plan: SprinklerPlan
    steps: _Steps


class Planner:
    def __init__(self) -> None:
        self._work: _Work | None = None

    def plan(self, case: Case, typed: Case) -> SprinklerPlan:
        """If it has `headway`, the page asks again."""
        request = case, typed, spoken_language.get()
        if self._work is None or self._work.request != request:
            inputs = read_case(typed, fields.SPRINKLER_FIELDS)
            plan: SprinklerPlan = {"answer": _answer(inputs), "working": [], "remarks": []}
            self._work = _Work(request, plan, _steps(plan, case, inputs))
        work, end = self._work, perf_counter() + _SECONDS
        # Python may stop to fetch a module, which ends a generator for good.
        self._work = None
        for headway in work.steps:
            if not headway.done or perf_counter() > end:
                self._work = work
                return {**work.plan, "headway": headway}
        return work.plan


def _answer(inputs: Inputs, errors: list[InputError] | None = None) -> Answer:
    """What the fields show: their errors and readings, and what the hazard suggests for those left blank."""
    answer = unsolved(inputs, inputs.errors or errors or [])
    basis, display, report = basis_of(inputs), display_of(inputs), Report()
    if hazard := basis.hazard:
        usual = {fields.DENSITY: hazard.density, fields.AREA: hazard.area, fields.HOSE: hazard.hose_allowance}
        for field, value in usual.items():
            report.computed[field.name] = display.number(field.convert(value, display))
            if field.name in inputs and not isclose(inputs.value(field, WATER) or 0.0, value, rel_tol=0.01):
                report.notes[field.name] = _(
                    "{value} is usual for this hazard.", value=field.text(value, display)
                )
        source = _(
            "Blank fields use NFPA 13's usual values for a wet system. Check them against your edition."
        )
        report.notes[fields.HAZARD.name] = source
    if basis.density:
        minimum = fields.MINIMUM_PRESSURE
        report.computed[minimum.name] = display.number(minimum.convert(LEAST_HEAD, display))
    return {**answer, "report": report}


def _steps(plan: SprinklerPlan, case: Case, inputs: Inputs) -> _Steps:
    """It fills in the plan."""
    if inputs.errors:
        return
    plan["remarks"] += [notice.message for notice in inputs.notices()]
    try:
        if inputs.text(fields.LAYOUT) == fields.OWN_ROWS:
            _with_own_rows(plan, case, inputs)
        else:
            yield from _with_new_rows(plan, case, read_form(inputs))
    except InputError as error:
        plan["answer"] = _answer(inputs, [error])


def _with_new_rows(plan: SprinklerPlan, case: Case, form: Form) -> _Steps:
    plan["working"] = form_working(form)
    plan["remarks"] += form_remarks(form)
    # Its errors come sooner so than from the search.
    Rows(form, ())
    if form.area.lines * form.area.heads > _LARGE:
        yield Headway(0, 1)
    settings = {name: value for name, value in case.items() if name not in _NOT_SETTINGS}
    written = yield from writing(form, settings)
    yield Headway(99, 100)
    if written.positions:
        plan["positions"] = written.positions
    _try(plan, read_system(read_case({**settings, **written.rows}, SYSTEM_FIELDS)), demand_facts)
    if scenarios := case.get(SCENARIOS.name):
        plan["remarks"].append(_("These results ignore the case's scenarios. The scenarios are kept."))
        settings[SCENARIOS.name] = scenarios
    plan["case"] = {**settings, **written.rows}


def _with_own_rows(plan: SprinklerPlan, case: Case, inputs: Inputs) -> None:
    """Only the basis changes. The rest of what the form held is kept for another day."""
    if not basis_of(inputs).is_stated:
        raise InputError(fields.DENSITY.name, _("Choose a hazard, or give a design density and area."))
    stored = case.get(fields.SPRINKLERS.name)
    others = (
        {name: value for name, value in stored.items() if name not in _BASIS}
        if isinstance(stored, Mapping)
        else {}
    )
    plan["case"] = {**case, fields.SPRINKLERS.name: {**others, **to_keep(inputs.typed)}}
    kept = basis_of(read_case({**others, **inputs.typed}, fields.SPRINKLER_FIELDS))
    if kept.spacings and kept.coverage:
        display, report = display_of(inputs), plan["answer"]["report"]
        report.computed[fields.COVERAGE.name] = display.number(
            fields.COVERAGE.convert(kept.coverage, display)
        )
        report.notes[fields.COVERAGE.name] = _("From the spacings that were used to generate the system.")
    # Scenarios and sizing can take long, and a fault in a row is for the page behind to show.
    inputs = read_case(plan["case"], SYSTEM_FIELDS)
    with suppress(InputError):
        cases = None if inputs.errors else read_system(inputs)
        if cases and not (cases.scenarios or cases.typed.terms.to_size):
            _try(plan, cases, design_facts)


def _try(plan: SprinklerPlan, cases: SystemCases, facts_of: Callable[[Delivery | None], list[Fact]]) -> None:
    """Whether the design would pass, as the page will say once it is written."""
    study = Study.of(cases)
    result = study_result(study)
    report, shown = study_report(study, result), plan["answer"]["report"]
    solution = study.governing.solution()
    plan["answer"] |= {
        "status": result.status,
        "message": result.message,
        "report": replace(
            shown, design=facts_of(solution.delivery), figures=report.figures, outcome=report.outcome
        ),
        "warnings": [*for_page(each for each in result.warnings if each.role in ("failure", "doubt"))],
    }


PLANNER = Planner()
