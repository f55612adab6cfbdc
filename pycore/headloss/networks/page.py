"""The Network view's requests."""

from __future__ import annotations

from array import array
from base64 import b64encode
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING, Any, Literal

from headloss.cases.case import Case
from headloss.cases.inputs import read_case
from headloss.cases.readings import unsolved
from headloss.errors import InputError, UnreadableError
from headloss.jobs.desk import Desk
from headloss.jobs.listing import Listing
from headloss.jobs.work import WRITING, T, Work
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _
from headloss.networks.audit import Audit, Auditor
from headloss.networks.fields import NETWORK_FIELDS
from headloss.networks.running.engine import EngineError
from headloss.networks.telling.findings import network_report
from headloss.networks.telling.listings import as_csv, as_workbook, result_tables
from headloss.networks.telling.mapping import network_map
from headloss.networks.telling.notices import with_notices
from headloss.networks.town import town

if TYPE_CHECKING:
    from headloss.networks.replies import NetworkReply


class _PageEngine:
    """web/src/engine/worker/epanet.ts, which gives text in place of a result when EPANET fails."""

    def __init__(self, model: bytes) -> None:
        self.project = self._checked(import_module("page_epanet").open(b64encode(model).decode()))

    def _checked(self, outcome: Any) -> Any:
        if isinstance(outcome, str):
            raise EngineError(outcome)
        return outcome

    def call(self, function: str, *arguments: float | str) -> float:
        return float(self._checked(self.project.call(function, *arguments)))

    def values(self, of: Literal["node", "link"], code: int) -> array[float]:
        return array("d", self._checked(self.project.values(of, code)).to_bytes())

    def close(self) -> None:
        self.project.close()


def _here(job: Callable[..., Work[T]], tasks: Sequence[tuple[Any, ...]]) -> Work[list[T]]:
    done = []
    for arguments in tasks:
        done.append((yield from job(_PageEngine, *arguments)))
    return done


class _NetworkJob:
    audit: Audit

    def __init__(self, file: str, data: bytes | None) -> None:
        """With no data it is the example town, in the units that `file` names."""
        self.auditor = Auditor(town(is_us=file == "us") if data is None else data, _here)
        self.listings: Mapping[str, Listing[int]] = {}

    def solve(self, case: Case, choices: dict[str, Any]) -> Work[NetworkReply]:
        inputs = read_case(case, NETWORK_FIELDS)
        if inputs.errors:
            return {"answer": unsolved(inputs, inputs.errors)}
        try:
            self.audit = audit = with_notices((yield from self.auditor.audit(inputs)))
        except InputError as error:
            return {"answer": unsolved(inputs, [error])}
        except UnreadableError as error:
            return {"answer": {**unsolved(inputs, []), "status": "invalid", "message": str(error)}}
        result, display = audit.result, audit.display
        answer = unsolved(replace(inputs, _system=display.system, shown_in=dict(display.chosen)), [])
        answer |= {
            "status": result.status,
            "message": result.message,
            "report": network_report(audit),
            "warnings": result.warnings,
        }
        if result.status != "ok":
            return {"answer": answer}
        self.listings = {
            name: each.listing(display, are_pipes=name == "pipes")
            for name, each in result_tables(audit).items()
        }
        return {"answer": answer, "map": network_map(audit)}

    def case(self, row: int) -> Case:
        pipe, study, display = self.audit.result.pipes[row], self.audit.study, self.audit.display
        values = {
            pipe_fields.VELOCITY: pipe.velocity,
            pipe_fields.DIAMETER: study.diameters[row],
            pipe_fields.LENGTH: study.lengths[row],
        }
        values |= {pipe_fields.C: pipe.c, pipe_fields.ROUGHNESS: round(pipe.roughness, 12)}
        typed = {field.name: field.text(value, display, 5) for field, value in values.items()}
        shown = {"units": display.system, "decimal": display.decimal}
        return {"kind": "pipe", "title": _("Pipe {name}", name=pipe.id), **typed, "form": "epanet", **shown}

    def save(self, extension: str, of: str) -> Work[tuple[bytes, str]]:
        yield WRITING, 0
        if extension == "inp":
            return self.audit.study.converted, extension
        tables, decimal = result_tables(self.audit), self.audit.display.decimal
        return as_csv([tables[of]], decimal) if extension == "csv" else as_workbook(
            [*tables.values()]
        ), extension


DESK = Desk(_NetworkJob)
