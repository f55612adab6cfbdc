"""A solved pipeline or system as an EPANET input file."""

from collections.abc import Callable, Mapping
from typing import Any

from headloss.errors import InputError
from headloss.kinds import kind_of
from headloss.kinds.pipeline.telling.epanet import LineExport
from headloss.kinds.piping.epanet import Export
from headloss.kinds.system.telling.epanet import SystemExport
from headloss.language import _, joined

_EXPORTS: dict[str, Callable[[Any], Export]] = {"pipeline": LineExport, "system": SystemExport}


def export_case(case: Mapping[str, object]) -> tuple[str, list[str]]:
    """The file's text, and what it could not express exactly. The file holds those notes too."""
    kind = kind_of(case)
    if kind.id not in _EXPORTS:
        raise InputError(
            "kind",
            _(
                "Only a pipeline or a system can be exported to EPANET, and this case is “{kind}”.",
                kind=kind.id,
            ),
        )
    solution = kind.solution(case)
    if solution.state is None:
        raise InputError(
            "case", joined([_("Only a solved case can be exported."), solution.diagnosis.message])
        )
    return _EXPORTS[kind.id](solution.state).written()
