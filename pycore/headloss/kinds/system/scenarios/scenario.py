"""One scenario, solved a step at a time. A fire takes two steps for each hydrant."""

from collections.abc import Iterator
from dataclasses import replace

from headloss.cases.result import Notice
from headloss.kinds.piping.vacuum import TOLERANCE
from headloss.kinds.system.reading.case import SystemCase, Unknown, in_scenario
from headloss.kinds.system.scenarios.run import Run, run_of
from headloss.kinds.system.solving.available import Available, available_flow
from headloss.kinds.system.solving.solution import SystemSolution, solve_system
from headloss.kinds.system.solving.system_curve import system_curve
from headloss.language import _, joined


class Scenario:
    """A case with no scenarios has one, with no name."""

    def __init__(self, case: SystemCase) -> None:
        self.case = case
        self.hydrants = list(case.fire.hydrants) if case.fire else []
        self.runs: list[Run] = []
        """One for each hydrant, or else one."""
        self.available: list[Available] = []
        self.curves: dict[int, list[tuple[float, float]]] = {}
        """The system curves found so far, by their pumps."""
        self.at_largest: list[Notice] | None = None
        """The doubt, if any, from giving it the largest “?” of all the scenarios. None until that is tried."""
        self._solutions: dict[int, SystemSolution] = {}
        """By run: the worst, and perhaps one that was asked for."""

    @property
    def run_count(self) -> int:
        return len(self.hydrants) or 1

    @property
    def step_count(self) -> int:
        return self.run_count + len(self.hydrants)

    @property
    def steps_done(self) -> int:
        return len(self.runs) + len(self.available)

    @property
    def is_done(self) -> bool:
        return self.steps_done == self.step_count

    def step(self) -> None:
        if len(self.runs) < self.run_count:
            self._run_next()
        else:
            self.available.append(self._available_at(self.hydrants[len(self.available)]))

    def finish(self) -> None:
        while not self.is_done:
            self.step()

    @property
    def worst(self) -> int:
        """Of the runs so far. One with no solution has nothing to show, so it is taken only if all are such."""
        return max(range(len(self.runs)), key=lambda at: (self.runs[at].is_solved, self.runs[at].severity))

    @property
    def severity(self) -> tuple[float, ...]:
        """That of its worst run, but failing if any hydrant has no solution."""
        is_unsolved, _fails, *figures = self.runs[self.worst].severity
        return is_unsolved, not all(run.judgement.passes for run in self.runs), *figures

    def solution(self, run: int | None = None) -> SystemSolution:
        """By default, of the worst."""
        run = self.worst if run is None else run
        if run not in self._solutions:
            self._keep(run, solve_system(self._case_of(run)))
        return self._solutions[run]

    def curve(self, pump: int) -> list[tuple[float, float]]:
        if pump not in self.curves:
            state = self.solution().state
            self.curves[pump] = system_curve(state, pump) if state and pump in state.model.pumps else []
        return self.curves[pump]

    def try_value(self, value: float) -> None:
        """Each scenario is judged at its own “?”, but a source that is not regulated gives them all the largest."""
        unknown = self.case.unknown
        lower = [
            at
            for at, run in enumerate(self.runs)
            if run.judgement.passes and (run.value or 0.0) < value - TOLERANCE
        ]
        doubts = []
        if unknown and lower and not self._seeks_at_flow_test:
            # The run that needs least has the highest pressures when it is given more.
            case = self._case_of(min(lower, key=lambda at: self.runs[at].value or 0.0))
            assert case.model
            doubts = list(
                _doubts_at(replace(case, model=unknown.put(case.model, value), unknown=None), unknown, value)
            )
        self.at_largest = doubts

    @property
    def _seeks_at_flow_test(self) -> bool:
        """There “?” is only what is needed. What is given follows the test's curve."""
        unknown, model = self.case.unknown, self.case.model
        return bool(unknown and model and not unknown.is_pump_head and model.nodes[unknown.at].feed)

    def _run_next(self) -> None:
        run = len(self.runs)
        solution = self._solutions.get(run) or solve_system(self._case_of(run))
        self.runs.append(run_of(solution, self.hydrants[run] if self.hydrants else None))
        if self.worst == run:
            self._keep(run, solution)

    def _keep(self, run: int, solution: SystemSolution) -> None:
        worst = self.worst if self.runs else None
        self._solutions = {at: each for at, each in self._solutions.items() if at == worst} | {run: solution}

    def _case_of(self, run: int) -> SystemCase:
        case = self.case
        if not (case.fire and case.model):
            return case
        hydrant = self.hydrants[run]
        return replace(case, model=case.with_fire(hydrant, case.fire.flow), name=case.name_at(hydrant))

    def _available_at(self, hydrant: int) -> Available:
        """One source serves every hydrant, so “?” is the largest that any of them needs."""
        model, unknown = self.case.with_fire(hydrant, 0.0), self.case.unknown
        assert self.case.fire
        if unknown:
            values = [run.value for run in self.runs if run.value is not None]
            if not values:
                return Available(None, None)
            model = unknown.put(model, max(values))
        return available_flow(model, hydrant, self.case.fire.flow)


def _doubts_at(case: SystemCase, unknown: Unknown, value: float) -> Iterator[Notice]:
    run = run_of(solve_system(case))
    if run.judgement.passes:
        return
    failures = [notice.message for notice in run.notices if notice.role == "failure"]
    doubt = _(
        "This scenario passes at the pressure or pump head that it needs (“?”). It would fail at "
        "{value}, the highest that any scenario needs, unless the pressure is regulated down.",
        value=unknown.field.text(value, case.setting.display),
    )
    message = joined([doubt, *failures[:1]] if run.is_solved else [doubt, run.diagnosis.message])
    yield Notice("fails-at-largest", in_scenario(case.name, message), role="doubt")
