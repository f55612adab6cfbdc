"""One scenario, solved a step at a time. A fire takes two steps for each hydrant."""

from dataclasses import replace

from headloss.errors import printable
from headloss.kinds.piping.model import Model
from headloss.kinds.system.reading.case import SystemCase
from headloss.kinds.system.scenarios.run import Run, run_of
from headloss.kinds.system.solving.available import Available, available_flow
from headloss.kinds.system.solving.solution import SystemSolution, solve_system
from headloss.kinds.system.solving.system_curve import system_curve
from headloss.language import _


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
        id = case.model.nodes[hydrant].id
        # Translators: a scenario's name, and the hydrant at which its fire flow is drawn.
        name = _("{scenario}, at {hydrant}", scenario=printable(case.name), hydrant=id)
        return replace(case, model=self._with_fire(hydrant, case.fire.flow), name=name)

    def _with_fire(self, hydrant: int, flow: float) -> Model:
        model, fire = self.case.model, self.case.fire
        assert model
        assert fire
        node = model.nodes[hydrant]
        node = node._replace(
            demand=node.demand + flow, minimum_pressure=fire.hydrants[hydrant], is_idle=False
        )
        return model.with_nodes({hydrant: node})

    def _available_at(self, hydrant: int) -> Available:
        """One source serves every hydrant, so “?” is the largest that any of them needs."""
        model, unknown = self._with_fire(hydrant, 0.0), self.case.unknown
        assert self.case.fire
        if unknown:
            values = [run.value for run in self.runs if run.value is not None]
            if not values:
                return Available(None, None)
            model = unknown.put(model, max(values))
        return available_flow(model, hydrant, self.case.fire.flow)
