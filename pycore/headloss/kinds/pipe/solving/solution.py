"""Solving a `pipe` case."""

from typing import NamedTuple

from headloss.cases.fields import Quantity
from headloss.cases.result import Diagnosis
from headloss.errors import NoSolutionError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.case import PipeCase
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.solving.check import Check, check_against_darcy
from headloss.kinds.pipe.solving.friction import Friction, Motion, by_continuity, solve_friction


class PipeSolution(NamedTuple):
    """Everything known about a case. Its result, working, report and charts are all made from this."""

    case: PipeCase
    diagnosis: Diagnosis
    motion: Motion | None = None
    friction: Friction | None = None
    check: Check | None = None

    @property
    def setting(self) -> Setting:
        return self.case.pipe.setting

    @property
    def unknown(self) -> Quantity | None:
        """The field that the user is most likely after."""
        case, pipe = self.case, self.case.pipe
        if self.motion is None:
            return None
        if self.friction is None:
            if pipe.conduit is None:
                return pipe_fields.DIAMETER
            return pipe_fields.FLOW if case.flow is None else pipe_fields.VELOCITY
        if pipe.coefficient.value is None:
            return self.setting.coefficient_field
        if by_continuity(case.flow, case.velocity, pipe.conduit) is None:
            return pipe_fields.DIAMETER if pipe.conduit is None else pipe_fields.FLOW
        if case.head_loss is not None:
            return pipe_fields.LENGTH
        return pipe_fields.SLOPE if pipe.length is None else pipe_fields.HEAD_LOSS


def solve_pipe(case: PipeCase, *, checked: bool = True) -> PipeSolution:
    pipe, setting, diagnosis = case.pipe, case.pipe.setting, case.diagnosis
    try:
        if diagnosis.status != "ok":
            is_partial = diagnosis.status == "partial"
            return PipeSolution(
                case, diagnosis, by_continuity(case.flow, case.velocity, pipe.conduit) if is_partial else None
            )
        motion, friction = solve_friction(case, setting.law, pipe.coefficient_in())
        # The roughness that C stands for changes a little with the bore that is found.
        for _ in range(15 if pipe.conduit is None and pipe.coefficient.source == "c" else 0):
            motion, friction = solve_friction(case, setting.law, pipe.coefficient_in(motion.conduit.diameter))
    except NoSolutionError as error:
        return PipeSolution(case, Diagnosis("no-solution", str(error)))
    check = (
        check_against_darcy(pipe, motion, friction.coefficient)
        if checked and setting.is_hazen_williams
        else None
    )
    return PipeSolution(case, diagnosis, motion, friction, check)
