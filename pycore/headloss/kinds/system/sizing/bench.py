"""Trying a design: a full solve under each load, judged by the same checks as any case."""

from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import NamedTuple

from headloss.errors import NoSolutionError
from headloss.kinds.piping.checks import SLOPE, VELOCITY, Checks
from headloss.kinds.piping.model import Model
from headloss.kinds.piping.state import State
from headloss.kinds.system.sizing.problem import Design, Load, Problem, Work
from headloss.kinds.system.solving.network import ModelNetwork
from headloss.kinds.system.solving.solver import solve_model

METRES_FOR_A_LIMIT = 10.0
"""A flow of twice a pipe's limit counts as this much head short."""
_MOST_SHORT = 1e4
_FIRST_WATCHED = 4
_SOLVES_FOR_AN_UNKNOWN = 4


class Solved(NamedTuple):
    load: Load
    checks: Checks | None
    problem: str = ""
    """Why it has no solution."""

    @property
    def passes(self) -> bool:
        return self.checks is not None and self.checks.passes

    @property
    def shortfall(self) -> float:
        """How badly it fails, in metres of head."""
        if self.checks is None:
            return inf
        total = float(sum(notice.role == "failure" for notice in self.checks.link_notices))
        for rule, margins in self.checks.failures.items():
            for margin in margins:
                scale = METRES_FOR_A_LIMIT / margin.limit if rule in (VELOCITY, SLOPE) else 1.0
                total += min(-margin.amount * scale, _MOST_SHORT)
        return total

    @property
    def energy_cost(self) -> float:
        if not (self.checks and self.load.worth_of_a_watt):
            return 0.0
        return self.load.worth_of_a_watt * self.checks.state.shaft_power


@dataclass(frozen=True)
class Trial:
    design: Design
    solved: list[Solved]
    cost: float
    """With that of the energy."""

    @cached_property
    def passes(self) -> bool:
        return all(each.passes for each in self.solved)

    @cached_property
    def shortfall(self) -> float:
        return sum(each.shortfall for each in self.solved)

    @property
    def states(self) -> dict[Load, State]:
        return {each.load: each.checks.state for each in self.solved if each.checks}

    @property
    def highest_value(self) -> float:
        """Of “?”."""
        return max((state.value or 0.0 for state in self.states.values()), default=0.0)

    @property
    def is_solved(self) -> bool:
        return all(each.checks for each in self.solved)


@dataclass
class Budget:
    """It counts solves, and other work as the solves that would take as long. The clock has no say."""

    solves: float
    spent: float = 0.0

    @property
    def left(self) -> float:
        return self.solves - self.spent


class Bench:
    """Of many loads only a few decide the sizes. So a trial solves those that have failed before: the watched."""

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self.problem, self.budget = problem, budget
        first = problem.loads[:_FIRST_WATCHED]
        self.watched = [load for load in problem.loads if load in first or load.worth_of_a_watt]
        self.best: Trial | None = None
        """It passes under every load."""
        self._last: dict[Load, tuple[ModelNetwork, Design, Model, float | None]] = {}

    @property
    def solves_in_a_trial(self) -> int:
        return sum(map(_solves_in, self.watched))

    def trial(self, design: Design, *, to_first_failure: bool = False) -> Work[Trial]:
        solved = []
        for load in self.watched:
            solved.append(self._solve(load, design))
            yield
            if to_first_failure and not solved[-1].passes:
                break
        return Trial(design, solved, self.problem.cost(design) + sum(each.energy_cost for each in solved))

    def keep(self, trial: Trial) -> Work[Trial]:
        """One that would be the best yet is tried under the other loads too, and may come back failing."""
        if trial.passes and (self.best is None or trial.cost < self.best.cost):
            trial = yield from self.under_every_load(trial)
            if trial.passes:
                self.best = trial
        return trial

    def watch_every_load(self) -> None:
        self.watched = list(self.problem.loads)

    def under_every_load(self, trial: Trial) -> Work[Trial]:
        """The worst of those that fail are watched from now on. That at most doubles their number."""
        failing, tried = [], {each.load for each in trial.solved}
        for load in self.problem.loads:
            if load not in tried:
                solved = self._solve(load, trial.design)
                self._last.pop(load, None)
                if not solved.passes:
                    failing.append(solved)
                yield
        worst = sorted(failing, key=lambda each: -each.shortfall)[: len(self.watched)]
        self.watched += [each.load for each in worst if each.load not in self.watched]
        return Trial(trial.design, [*trial.solved, *worst], trial.cost)

    def _solve(self, load: Load, design: Design) -> Solved:
        self.budget.spent += _solves_in(load)
        try:
            network, model, value = self._network_for(load, design)
            state = solve_model(model, load.unknown, value, network)
        except NoSolutionError as error:
            return Solved(load, None, str(error))
        self._last[load] = network, design, model, state.value
        return Solved(load, Checks(state))

    def _network_for(self, load: Load, design: Design) -> tuple[ModelNetwork, Model, float | None]:
        """The last one with a few laws changed, if its links are the same, since that solves in a step or two."""
        if load not in self._last:
            model = load.sized(design)
            return ModelNetwork(model), model, None
        network, before, model, value = self._last.pop(load)
        links = {at: load.options(at)[option] for at, option in design.items() if option != before[at]}
        is_alike = all(
            link.is_closed == model.links[at].is_closed and not link.element.outlets
            for at, link in links.items()
        )
        model = model.with_links(links)
        if not is_alike:
            # From cold it takes about twice as long.
            self.budget.spent += 1
            return ModelNetwork(model), model, value
        for at, link in links.items():
            network.set_law(at, link.element.law)
        return network, model, value


def _solves_in(load: Load) -> int:
    return _SOLVES_FOR_AN_UNKNOWN if load.unknown else 1
