"""A table's rows as JSON. The working makes that slow, so a long table is shared among the processor's cores."""

import json
import os
import sys
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from multiprocessing import get_context
from signal import SIG_IGN, SIGINT, signal

from headloss.cases.result import as_data
from headloss.kinds.pipe.kind import KIND
from headloss.language import say
from headloss.tables.reading.cases import Cases
from headloss.tables.reading.shortcut import Shortcut
from headloss.tables.solving.audit import Audit
from headloss.tables.solving.outcome import Outcome
from headloss.tables.solving.solver import solve_row

_ROWS_A_TASK = 500
_MOST_WORKERS = 8
_encode = json.JSONEncoder(allow_nan=False, check_circular=False).encode
_shortcut: Shortcut
_audit: Audit

_Printed = tuple[list[Outcome], str]


def print_json(cases: Cases) -> Iterator[Outcome]:
    global _shortcut, _audit
    _shortcut, _audit, rows = Shortcut(cases, keeps_amounts=True), Audit(cases), cases.table.pipes
    tasks = [rows[start : start + _ROWS_A_TASK] for start in range(0, len(rows), _ROWS_A_TASK)]
    # Only a forked process has the table and the language without being told, and only Linux forks safely.
    is_shared = sys.platform == "linux" and len(tasks) > 4
    for count, (outcomes, text) in enumerate(_in_parallel(tasks) if is_shared else map(_solve, tasks)):
        print(",\n" if count else "[\n", text, sep="", end="")
        yield from outcomes
    print("\n]")


def _in_parallel(tasks: list[Sequence[int]]) -> Iterator[_Printed]:
    workers, waiting = min(_MOST_WORKERS, os.cpu_count() or 1), deque[Future[_Printed]]()
    with ProcessPoolExecutor(workers, get_context("fork"), signal, (SIGINT, SIG_IGN)) as pool:
        for task in tasks:
            waiting.append(pool.submit(_solve, task))
            # A slow reader must not make the output pile up in memory.
            if len(waiting) > 2 * workers:
                yield waiting.popleft().result()
        yield from (each.result() for each in waiting)


def _solve(rows: Sequence[int]) -> _Printed:
    outcomes, lines = [], []
    for at in rows:
        outcome, solution = solve_row(_shortcut.cases, at, _shortcut)
        outcome = _audit.check(outcome)
        data: dict[str, object] = {"status": outcome.status, "message": say(outcome.message)}
        if solution and outcome.status != "invalid":
            data = KIND.result(solution).to_dict()
        if outcome.stated:
            differences = {name: getattr(outcome, f"{name}_difference") for name in outcome.checked}
            data["stated"] = {"agree": outcome.stated == "agree", "differences": differences}
            data["warnings"] = as_data(outcome.warnings)
        if outcome.stated != "disagree":
            # The summary has no use for them, and they are slow to send between processes.
            outcome.warnings = ()
        outcomes.append(outcome)
        lines.append(_encode(data))
    return outcomes, ",\n".join(lines)
