"""What a kind of case consists of."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from headloss.cases.case import Case
from headloss.cases.chart import Drawn, Options
from headloss.cases.example import Examples
from headloss.cases.fields import Field
from headloss.cases.inputs import Inputs, read_case
from headloss.cases.report import Report
from headloss.cases.result import Result, Step
from headloss.errors import InputError, did_you_mean, listed, quoted
from headloss.language import _, joined

S = TypeVar("S")
R = TypeVar("R", bound=Result)
Charts = Mapping[str, Callable[[S, Options], Drawn | None]]
"""By name. Each is None if the case does not give enough for it."""


@dataclass(frozen=True)
class Kind(Generic[S, R]):
    """Examples and charts come from functions that import them, so that they load when first needed."""

    id: str
    fields: tuple[Field, ...]
    solve: Callable[[Inputs], S]
    bare_result: Callable[[S], R]
    working: Callable[[S], list[Step]]
    report: Callable[[S, R], Report]
    examples: Callable[[], Examples]
    charts: Sequence[Callable[[], Charts[S]]] = ()
    tables: Sequence[str] = ()
    """Those of them that a summary includes."""
    assumptions: Sequence[str] = ()
    """What the calculation takes for granted, for its sheet."""
    begin: Callable[[Case, Inputs, Options, Mapping[str, Options]], S] | None = None
    """For the page, in place of `solve`, where the work may be long. It gets what is on screen, and the charts."""

    def solution(self, case: Case, *, numbers_in_si: bool = False) -> S:
        inputs = read_case(case, self.fields, numbers_in_si=numbers_in_si)
        if inputs.errors:
            raise inputs.errors[0]
        return self.solve(inputs)

    def result(self, solution: S) -> R:
        return replace(self.bare_result(solution), working=self.working(solution))

    def chart_names(self) -> list[str]:
        return [name for load in self.charts for name in load()]

    def chart(self, name: str) -> Callable[[S, Options], Drawn | None]:
        for load in self.charts:
            if draw := load().get(name):
                return draw
        names = self.chart_names()
        known = _("Use {names}.", names=listed(names)) if names else ""
        raise InputError(
            "name",
            joined(
                [
                    _("This kind of case has no chart {text}.", text=quoted(name)),
                    did_you_mean(name, names),
                    known,
                ]
            ),
        )
