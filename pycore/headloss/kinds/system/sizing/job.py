"""From a case with “?” diameters to the study of its design."""

from dataclasses import replace

from headloss.cases.inputs import Inputs, read_case
from headloss.cases.report import Headway
from headloss.cases.result import Diagnosis
from headloss.errors import InputError
from headloss.kinds.system import fields as system_fields
from headloss.kinds.system.reading.case import SystemCase, SystemCases, read_system
from headloss.kinds.system.reading.terms import SIZING_IDLE
from headloss.kinds.system.scenarios.findings import judged_together
from headloss.kinds.system.scenarios.study import Study
from headloss.kinds.system.sizing.findings import design_notices, series_notices, why_none_passes
from headloss.kinds.system.sizing.problem import Problem, Work, finish
from headloss.kinds.system.sizing.reading import read_problem
from headloss.kinds.system.sizing.search import Search
from headloss.kinds.system.sizing.telling import Choosing, Chosen
from headloss.kinds.system.sizing.writing import Written, written

_PERCENT = 100
_PAUSES_FOR_A_LINK = 10
"""About how many a tree takes. It spends next to no solves, so those cannot show its progress."""


class Job:
    """It may be done at once, or a step at a time."""

    def __init__(self, inputs: Inputs, cases: SystemCases) -> None:
        self._inputs, self._cases = inputs, cases
        self._search: Search | None = None
        self._work, self._pauses = self._run(), 0
        self._error: InputError | None = None
        self.study: Study | None = None

    def finish(self) -> Study:
        return finish(self._work)

    def step(self) -> None:
        if self._error:
            raise self._error
        self._pauses += 1
        try:
            next(self._work)
        except StopIteration as end:
            self.study = end.value
        except InputError as error:
            self._error = error
            raise

    @property
    def headway(self) -> Headway:
        share = self._pauses / (self._pauses + _PAUSES_FOR_A_LINK * len(self._cases.typed.terms.to_size))
        if self._search:
            share = max(share / 2, self._search.budget.spent / self._search.budget.solves)
        return Headway(min(int(_PERCENT * share), _PERCENT - 1), _PERCENT)

    def so_far(self) -> Study:
        study = _unsolved(self._cases.typed, Diagnosis("partial"))
        return replace(study, sizing=Choosing(self.headway))

    def _run(self) -> Work[Study]:
        typed = self._cases.typed
        assert typed.model
        problem = yield from read_problem(self._inputs, self._cases)
        search = self._search = Search(problem)
        designs = yield from search.run()
        for found in designs:
            design = written(self._inputs, typed.model, problem, found)
            is_last = found is designs[-1]
            try:
                cases = self._read(design)
            except InputError:
                if is_last:
                    raise
                # Its joints have taken it over a limit on the size of a case.
                continue
            notices = list(design_notices(search, found, typed, is_whole=is_last))
            scenarios = [replace(each, notices=[*each.notices, *notices]) for each in cases.scenarios]
            study = Study.of(
                SystemCases(replace(cases.typed, notices=[*cases.typed.notices, *notices]), scenarios)
            )
            passes = yield from _passes(study)
            if passes or is_last:
                is_optimum = found.is_optimum and passes and not _may_idle_more(problem)
                return replace(study, sizing=Chosen(typed, design, problem.measure, is_optimum))
        typed = replace(typed, notices=[*typed.notices, *series_notices(typed)])
        return _unsolved(typed, Diagnosis("no-solution", why_none_passes(search)))

    def _read(self, design: Written) -> SystemCases:
        """As any case is, but its messages point to the rows that were typed."""
        inputs = read_case(design.case, system_fields.SYSTEM_FIELDS, numbers_in_si=self._inputs.numbers_in_si)
        if inputs.errors:
            raise inputs.errors[0]
        rows = inputs.parts(system_fields.LINKS)
        for at, parts in design.parts.items():
            for part in parts:
                rows[part.link].prefix = rows[at].prefix
        typed, scenarios, _changes = read_system(inputs)
        of_the_writing = set(inputs.notices())

        def as_designed(case: SystemCase) -> SystemCase:
            # A doubt about some text is said of the typed case, since its remedy must not replace a “?”.
            others = [
                notice
                for notice in case.notices
                if notice not in of_the_writing and notice.code != SIZING_IDLE
            ]
            own = [notice for notice in self._cases.typed.notices if notice not in others]
            return replace(case, notices=[*own, *others])

        return SystemCases(as_designed(typed), list(map(as_designed, scenarios)))


def _unsolved(typed: SystemCase, diagnosis: Diagnosis) -> Study:
    return Study.of(SystemCases(replace(typed, model=None, diagnosis=diagnosis), []))


def _may_idle_more(problem: Problem) -> bool:
    """With an optional pipe left out, a scenario's shut link may leave a part idle. The search still serves that."""
    has_optional = any(options[0].offer is None for options in problem.options.values())
    shut = {tuple(link.is_closed for link in load.model.links) for load in problem.loads}
    return has_optional and len(shut) > 1


def _passes(study: Study) -> Work[bool]:
    for scenario in study.scenarios:
        while len(scenario.runs) < scenario.run_count:
            scenario.step()
            yield
    judgement = judged_together(study.scenarios)
    return judgement.passes and not (study.typed.terms.by_both and judgement.darcy_passes is False)
