"""Every row of a table solved. A bad row does not stop the others."""

from collections.abc import Iterator

from headloss.errors import InputError
from headloss.kinds.pipe.kind import KIND
from headloss.kinds.pipe.report import method_summary
from headloss.kinds.pipe.result import PipeResult
from headloss.tables.cases import Cases
from headloss.tables.outcome import Outcome, outcome_of
from headloss.tables.shortcut import Shortcut


def solve_rows(cases: Cases) -> Iterator[Outcome]:
    shortcut, rows = Shortcut(cases), cases.table.sheet.rows
    for at in cases.table.pipes:
        yield shortcut.solve(at, rows[at]) or solve_in_full(cases, at)[0]


def solve_in_full(cases: Cases, at: int, *, with_working: bool = False) -> tuple[Outcome, PipeResult | None]:
    try:
        solution = KIND.solution(cases.case_of(cases.table.sheet.rows[at]))
    except InputError as error:
        return Outcome(at, "invalid", cases.explain(at, error)), None
    result = KIND.result(solution) if with_working else KIND.bare_result(solution)
    return outcome_of(at, result, method_summary(solution.setting)), result
