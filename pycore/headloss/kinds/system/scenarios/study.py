"""A system with all its scenarios, and which of them is on screen. Each is solved when it is first needed."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from math import inf
from typing import Protocol

from headloss.cases.chart import Options
from headloss.cases.report import Headway, Report
from headloss.cases.table import Table
from headloss.errors import InputError, did_you_mean, first_few, quoted
from headloss.kinds.system.reading.case import SystemCase, SystemCases, in_scenario
from headloss.kinds.system.scenarios.scenario import Scenario
from headloss.kinds.system.solving.solution import SystemSolution
from headloss.kinds.system.telling.result import SystemResult
from headloss.language import _, joined

SCENARIO, HYDRANT = "scenario", "hydrant"
"""The options that choose what is on screen."""


class Sizing(Protocol):
    """What the choice of sizes adds to the study of its design."""

    def in_result(self, result: SystemResult) -> SystemResult: ...
    def in_report(self, report: Report) -> Report: ...
    def table(self) -> Table | None: ...


@dataclass(frozen=True)
class Study:
    typed: SystemCase
    scenarios: list[Scenario]
    """Copies of a study share these, and so share the work."""
    chosen: Options = field(default_factory=dict)
    headway: Headway | None = None
    """With this it tells of what is solved so far, and solves no more."""
    sizing: Sizing | None = None

    @classmethod
    def of(cls, cases: SystemCases) -> "Study":
        return cls(cases.typed, [Scenario(case) for case in cases.scenarios or [cases.typed]])

    @property
    def has_scenarios(self) -> bool:
        return self.scenarios[0].case is not self.typed

    def showing(self, options: Options) -> "Study":
        """It refuses a scenario or a hydrant that the case does not have."""
        chosen = {name: " ".join(options[name].split()) for name in (SCENARIO, HYDRANT) if options.get(name)}
        if not chosen or not self.typed.model:
            return self
        study = replace(self, chosen=chosen)
        if SCENARIO in chosen and study.chosen_scenario is None:
            names = [each.case.name for each in self.scenarios if each.case.name]
            raise _no_such_scenario(chosen[SCENARIO], names)
        if HYDRANT in chosen and study.chosen_run is None:
            scenarios = [study.chosen_scenario] if study.chosen_scenario else self.scenarios
            hydrants = dict.fromkeys(id for each in scenarios for id in self.hydrant_ids(each))
            raise _no_such_hydrant(chosen[HYDRANT], list(hydrants), chosen.get(SCENARIO, ""))
        return study

    def hydrant_ids(self, scenario: Scenario) -> list[str]:
        model = self.typed.model
        return [model.nodes[at].id for at in scenario.hydrants] if model else []

    @cached_property
    def chosen_scenario(self) -> Scenario | None:
        """The one that is named, or else the first that has the hydrant which is."""
        if SCENARIO in self.chosen:
            return next((each for each in self.scenarios if each.case.name == self.chosen[SCENARIO]), None)
        return next(
            (each for each in self.scenarios if self.chosen.get(HYDRANT) in self.hydrant_ids(each)), None
        )

    @cached_property
    def chosen_run(self) -> int | None:
        ids = self.hydrant_ids(self.chosen_scenario) if self.chosen_scenario else []
        return ids.index(self.chosen[HYDRANT]) if self.chosen.get(HYDRANT) in ids else None

    @cached_property
    def solved(self) -> list[Scenario]:
        """All of them, unless there is headway to report."""
        if self.headway is None:
            for scenario in self.scenarios:
                scenario.finish()
            for scenario in self.untried:
                self.try_largest(scenario)
        return [scenario for scenario in self.scenarios if scenario.runs]

    @property
    def seeking(self) -> list[Scenario]:
        """Those that have a “?”, if there is more than one value of it."""
        seeking = [each for each in self.scenarios if each.case.unknown]
        return seeking if sum(each.run_count for each in seeking) > 1 else []

    @property
    def untried(self) -> list[Scenario]:
        return [each for each in self.seeking if each.at_largest is None]

    def try_largest(self, scenario: Scenario) -> None:
        """Every run must be solved."""
        unknown = scenario.case.unknown
        assert unknown
        alike = (each for each in self.seeking if unknown.is_same_as(each.case.unknown))
        values = [run.value for each in alike for run in each.runs if run.value is not None]
        scenario.try_value(max(values, default=-inf))

    @property
    def is_whole(self) -> bool:
        """Whether every check has been made."""
        run_count = sum(each.run_count for each in self.scenarios)
        return sum(len(each.runs) for each in self.solved) == run_count and not self.untried

    @cached_property
    def governing(self) -> Scenario:
        return max(self.solved, key=lambda each: each.severity)

    @cached_property
    def shown(self) -> tuple[Scenario, int]:
        """The scenario on screen, and which of its runs."""
        scenario = self.chosen_scenario or self.governing
        if self.chosen_run is not None:
            return scenario, self.chosen_run
        if self.headway is None:
            scenario.finish()
        return scenario, scenario.worst

    @property
    def on_screen(self) -> SystemSolution:
        scenario, run = self.shown
        return scenario.solution(run)

    def pick(self, scenario: Scenario, run: int | None = None) -> dict[str, str]:
        """The options that put it on screen."""
        options = {SCENARIO: scenario.case.name} if self.has_scenarios else {}
        if scenario.hydrants and run is not None:
            options[HYDRANT] = self.hydrant_ids(scenario)[run]
        return options


def _no_such_scenario(name: str, known: list[str]) -> InputError:
    missing = _("No scenario is called {name}.", name=quoted(name))
    return InputError(SCENARIO, joined([missing, _what_to_choose(name, known)]))


def _no_such_hydrant(name: str, known: list[str], scenario: str) -> InputError:
    missing = _("No hydrant is called {name}.", name=quoted(name))
    return InputError(HYDRANT, in_scenario(scenario, joined([missing, _what_to_choose(name, known)])))


def _what_to_choose(name: str, known: list[str]) -> str:
    if not known:
        return _("There are none to choose from, so leave this option out.")
    return joined([_("Choose from: {names}.", names=first_few(known, 8)), did_you_mean(name, known)])
