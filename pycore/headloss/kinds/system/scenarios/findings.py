"""What all the scenarios come to: one judgement, and one list of warnings that says where each holds."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from math import inf

from headloss.cases.result import Notice
from headloss.errors import first_few, printable
from headloss.kinds.piping.element import Passed
from headloss.kinds.piping.grouping import OF_THE_INPUT
from headloss.kinds.piping.outcome import Judgement
from headloss.kinds.system.reading.case import in_scenario
from headloss.kinds.system.scenarios.run import Run
from headloss.kinds.system.scenarios.scenario import Scenario
from headloss.kinds.system.telling.notices import IDLE
from headloss.language import _, joined

_SAME_MARGIN = 1e-6
_Placed = tuple[Scenario, Run]


def worst_first(scenarios: Sequence[Scenario]) -> list[_Placed]:
    runs = [(scenario, run) for scenario in scenarios for run in scenario.runs]
    return sorted(runs, key=lambda each: each[1].severity, reverse=True)


def names_of(runs: Sequence[_Placed]) -> str:
    """A fire goes by its scenario's name alone, if all its hydrants are among them."""
    counts = Counter(scenario for scenario, _run in runs)
    names = [
        printable(scenario.case.name) if counts[scenario] == scenario.run_count else run.name
        for scenario, run in runs
    ]
    return first_few(list(dict.fromkeys(names)))


def judged_together(scenarios: Sequence[Scenario]) -> Judgement:
    runs = worst_first(scenarios)
    judgements = [run.judgement for _scenario, run in runs]
    by_darcy = [each.darcy_passes for each in judgements]
    limits: dict[Hashable, Passed] = {}
    vacuums: list[Passed] = []
    darcy_failures: dict[Scenario, list[str]] = {}
    for scenario, run in runs:
        for key, passed in run.judgement.limits.items():
            if key not in limits or passed.margin < limits[key].margin - _SAME_MARGIN:
                limits[key] = _named(run, passed)
        if vacuum := run.judgement.vacuum:
            vacuums.append(vacuum if vacuum.margin == inf else _named(run, vacuum))
        if failures := run.judgement.darcy_failures:
            darcy_failures.setdefault(scenario, [in_scenario(run.name, each) for each in failures])
    unchecked = list(dict.fromkeys(sentence for each in judgements for sentence in each.unchecked))
    if shutting := [each for each in runs if any(notice.code == IDLE for notice in each[1].notices)]:
        unchecked.append(
            _(
                "Parts that are cut off by a scenario's closed links get no water, and are not "
                "checked in that scenario ({names}).",
                names=names_of(shutting),
            )
        )
    return Judgement(
        all(each.passes for each in judgements),
        None if set(by_darcy) == {None} else all(by_darcy),
        unchecked,
        [failure for failures in darcy_failures.values() for failure in failures],
        limits,
        min(vacuums, key=lambda each: each.margin, default=None),
    )


def _named(run: Run, passed: Passed) -> Passed:
    return Passed(passed.margin, in_scenario(run.name, passed.sentence))


def warnings_together(scenarios: Sequence[Scenario], run_count: int) -> Iterator[Notice]:
    """One that holds in all `run_count` runs is said as it is. Any other is given for the worst, which it names."""
    runs = worst_first(scenarios)
    alike: dict[Hashable, dict[int, list[Notice]]] = {}
    for index, (scenario, run) in enumerate(runs):
        for notice in _notices_of(run):
            alike.setdefault(_topic(notice, scenario), {}).setdefault(index, []).append(notice)
    for by_run in alike.values():
        first = next(iter(by_run.values()))
        same = [runs[index] for index, notices in by_run.items() if notices == first]
        others = [runs[index] for index, notices in by_run.items() if notices != first]
        if len(same) == run_count:
            yield from first
            continue
        messages = [in_scenario(names_of(same), notice.message) for notice in first]
        if others:
            messages[-1] = joined(
                [messages[-1], _("Similar warnings apply in: {names}.", names=names_of(others))]
            )
        yield from (replace(notice, message=message) for notice, message in zip(first, messages, strict=True))


def _notices_of(run: Run) -> list[Notice]:
    if run.is_solved:
        return run.notices
    return [*run.notices, Notice("no-solution", run.diagnosis.message, role="failure")]


def _topic(notice: Notice, scenario: Scenario) -> Hashable:
    """Each scenario tells its own failures, and what it leaves idle."""
    if notice.code in OF_THE_INPUT:
        return notice
    is_its_own = notice.role == "failure" or notice.code == IDLE
    return notice.code, notice.role, scenario if is_its_own else None


def never_served(scenarios: Sequence[Scenario]) -> Iterator[Notice]:
    models = [each.case.model for each in scenarios if each.case.model]
    first = models[0]
    places = [at for at in range(len(first.nodes)) if all(model.nodes[at].is_idle for model in models)]
    if places:
        message = _(
            "Closed links cut off {names} in every scenario, so nothing there has been checked.",
            names=first.names(places),
        )
        yield Notice(IDLE, message, role="doubt")
