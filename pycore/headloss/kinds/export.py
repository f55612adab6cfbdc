"""A solved pipeline or system as an EPANET input file."""

from collections.abc import Mapping

from headloss.errors import InputError
from headloss.kinds import kind_of
from headloss.kinds.pipeline.telling.epanet import LineWriter
from headloss.language import _, joined


def export_case(case: Mapping[str, object]) -> tuple[str, list[str]]:
    """The file's text, and what it could not express exactly. The file holds those notes too."""
    kind = kind_of(case)
    if kind.id not in ("pipeline", "system"):
        raise InputError(
            "kind",
            _(
                "Only a pipeline or a system can be exported to EPANET, and this case is “{kind}”.",
                kind=kind.id,
            ),
        )
    solution = kind.solution(case)
    if solution.solved is None:
        raise InputError(
            "case", joined([_("Only a solved case can be exported."), solution.diagnosis.message])
        )
    if kind.id == "system":
        from headloss.kinds.system.telling.epanet import SystemWriter

        writer: LineWriter | SystemWriter = SystemWriter(solution.case, solution.solved)
    else:
        writer = LineWriter(solution, solution.solved)
    return writer.text(), list(writer.notes)
