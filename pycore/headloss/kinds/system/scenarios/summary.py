"""A study as its result, its report and its working. The top level is the governing scenario's."""

from dataclasses import replace

from headloss.cases.report import Outcome, Report
from headloss.cases.result import Step
from headloss.kinds.pipe.telling.verdict import use_darcy
from headloss.kinds.piping.advice import advice_line
from headloss.kinds.piping.comparison import checks_of
from headloss.kinds.piping.outcome import outcome_of
from headloss.kinds.piping.report import opening
from headloss.kinds.system.reading.case import in_scenario
from headloss.kinds.system.scenarios.costs import cost_figures, energy_cost, energy_working
from headloss.kinds.system.scenarios.findings import (
    judged_together,
    names_of,
    never_served,
    warnings_together,
    worst_first,
)
from headloss.kinds.system.scenarios.scenario import Scenario
from headloss.kinds.system.scenarios.study import Study
from headloss.kinds.system.telling.pipe_list import pipe_list
from headloss.kinds.system.telling.report import with_figures
from headloss.kinds.system.telling.result import HydrantOfFire, ScenarioResult, SystemResult
from headloss.kinds.system.telling.summary import system_result, unknown_in_si
from headloss.kinds.system.telling.working import system_working
from headloss.language import _, joined


def study_result(study: Study) -> SystemResult:
    result = replace(_of_its_scenarios(study), pipe_list=pipe_list(study.typed))
    pipes = result.pipe_list.cost if result.pipe_list else None
    if study.sizing:
        result = study.sizing.in_result(result)
        pipes = result.cost
    energy = energy_cost(study)
    return result if pipes is None or energy is None else replace(result, life_cost=pipes + energy)


def _of_its_scenarios(study: Study) -> SystemResult:
    governing = study.governing
    if not study.has_scenarios:
        return system_result(governing.solution(), governing.runs[0].notices)
    results = {each: system_result(each.solution(), []) for each in study.solved}
    judgement = judged_together(study.solved)
    run_count = sum(each.run_count for each in study.scenarios)
    top = results[governing]
    at_largest = [notice for each in study.scenarios for notice in each.at_largest or ()]
    return replace(
        top,
        message=top.message
        if top.status == "ok"
        else in_scenario(governing.solution().case.name, top.message),
        warnings=[*warnings_together(study.solved, run_count), *never_served(study.scenarios), *at_largest],
        passes=judgement.passes if study.is_whole or not judgement.passes else None,
        darcy_passes=judgement.darcy_passes if study.is_whole else None,
        governing_scenario=governing.case.name,
        scenarios=[_scenario_result(each, result) for each, result in results.items()],
    )


def _scenario_result(scenario: Scenario, worst: SystemResult) -> ScenarioResult:
    judgement, model = judged_together([scenario]), scenario.case.model
    assert model
    return ScenarioResult(
        name=scenario.case.name,
        status=worst.status,
        message=worst.message,
        warnings=[*warnings_together([scenario], scenario.run_count), *(scenario.at_largest or ())],
        passes=judgement.passes,
        darcy_passes=judgement.darcy_passes,
        unknown=worst.unknown,
        unknown_field=worst.unknown_field,
        total_flow=worst.total_flow,
        governing=worst.governing,
        supply_margin=worst.supply_margin,
        outlets=worst.outlets,
        idle=[node.id for node in model.nodes if node.is_idle],
        governing_hydrant=model.nodes[scenario.hydrants[scenario.worst]].id if scenario.hydrants else None,
        hydrants=_hydrants(scenario),
        nodes=worst.nodes,
        links=worst.links,
    )


def _hydrants(scenario: Scenario) -> list[HydrantOfFire]:
    case, results = scenario.case, []
    assert case.model
    for at, run, available in zip(scenario.hydrants, scenario.runs, scenario.available, strict=False):
        results.append(
            HydrantOfFire(
                id=case.model.nodes[at].id,
                pressure=case.setting.pressure(run.hydrant_head),
                passes=run.judgement.passes,
                darcy_passes=run.judgement.darcy_passes,
                unknown=unknown_in_si(run.value, case),
                available_flow=available.flow,
                limited_by=None if available.limited_by is None else case.model.id_of(available.limited_by),
            )
        )
    return results


def study_working(study: Study) -> list[Step]:
    solution = study.on_screen
    steps = system_working(solution)
    if steps and study.has_scenarios:
        steps.insert(0, Step(_("The working is for this scenario: {name}", name=solution.case.name)))
    return [*steps, *energy_working(study)]


def study_report(study: Study, result: SystemResult) -> Report:
    report = _report_of_its_scenarios(study, result)
    if report.headline:
        report = replace(report, figures=[*report.figures, *cost_figures(study, result)])
    return study.sizing.in_report(report) if study.sizing else report


def _report_of_its_scenarios(study: Study, result: SystemResult) -> Report:
    solution, typed = study.governing.solution(), study.typed
    report = with_figures(opening(typed.setting, solution.diagnosis, typed.model), solution)
    if solution.state:
        judgement = (
            judged_together(study.solved) if study.has_scenarios else study.governing.runs[0].judgement
        )
        report = replace(
            report, outcome=outcome_of(judgement, result.warnings), advice=advice_line(result.warnings)
        )
    if not study.has_scenarios:
        return report
    assert typed.model
    if report.verdict:
        # The one tap changes the typed pipes, and not those of the governing scenario.
        pipes = [(typed.model.pipework[at].spec, check) for at, check in checks_of(typed.model).items()]
        report = replace(report, verdict=replace(report.verdict, action=use_darcy(typed.setting, pipes)))
    return replace(
        report,
        finding=joined([_governs(study), report.finding]) if solution.state else "",
        outcome=_with_scenarios(study, report.outcome),
        scenario=solution.case.name,
        shown=study.pick(*study.shown),
        headway=study.headway,
    )


def _governs(study: Study) -> str:
    name = study.governing.solution().case.name
    if study.is_whole:
        return _("These results are for the governing scenario: {name}.", name=name)
    return _("These results are for the worst scenario so far: {name}.", name=name)


def _with_scenarios(study: Study, outcome: Outcome | None) -> Outcome | None:
    if outcome is None or not study.governing.solution().state:
        return outcome
    unfinished = _("Some scenarios are still being solved.")
    if outcome.passes == "no":
        failing = [each for each in worst_first(study.solved) if not each[1].judgement.passes]
        outcome = replace(outcome, sentence=_("The design fails ({names}).", names=names_of(failing)))
        return outcome if study.is_whole else replace(outcome, findings=[], unchecked=unfinished)
    if study.is_whole:
        return outcome
    # Translators: of a design, while its scenarios are being solved. It must fit a phone's bar.
    brief = _("Checking…")
    return Outcome("yes", brief, unfinished, is_in_doubt=True)
