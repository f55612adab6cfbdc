"""A solved pipeline or system as an EPANET input file."""

from collections.abc import Callable, Mapping
from typing import Any

from headloss.cases.chart import Options
from headloss.errors import InputError
from headloss.kinds import kind_of
from headloss.kinds.pipeline.telling.epanet import LineExport
from headloss.kinds.piping.epanet import Export
from headloss.kinds.system.scenarios.study import Study
from headloss.kinds.system.telling.epanet import SystemExport
from headloss.language import _, joined

_EXPORTS: dict[str, Callable[[Any], Export]] = {
    "pipeline": lambda solution: LineExport(solution.state),
    "system": lambda solution: SystemExport(solution.state, solution.case.plan),
}


def export_case(case: Mapping[str, object], shown: Options | None = None) -> tuple[str, list[str]]:
    """The file's text, and what it could not express exactly. The file holds those notes too.

    `shown` names a system's `scenario`, and a fire's `hydrant`. By default it is the one that governs.
    """
    kind = kind_of(case)
    if kind.id not in _EXPORTS:
        raise InputError(
            "kind",
            _(
                "Only a pipeline or a system can be exported to EPANET, and this case is “{kind}”.",
                kind=kind.id,
            ),
        )
    solution, scenario = kind.solution(case), ""
    if isinstance(solution, Study):
        solution = solution.showing(shown or {}).on_screen
        scenario = solution.case.name
    elif shown:
        raise InputError(next(iter(shown)), _("Only a system has scenarios. Leave out the scenario."))
    if solution.state is None:
        raise InputError(
            "case", joined([_("Only a solved case can be exported."), solution.diagnosis.message])
        )
    export = _EXPORTS[kind.id](solution)
    if scenario:
        export.inp.note(_("This file holds only one scenario: {name}.", name=scenario))
    return export.written()
