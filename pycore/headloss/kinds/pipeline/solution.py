"""Solving a `pipeline` case, as a few named steps."""

from dataclasses import dataclass, replace

from headloss.cases.case import Inputs
from headloss.cases.result import Diagnosis, Remedy
from headloss.errors import NoSolutionError, listed
from headloss.kinds.pipe.ends import as_pressure
from headloss.kinds.pipe.implied import fill_in_implied
from headloss.kinds.pipe.setting import Setting, read_setting
from headloss.kinds.pipeline import fields as p
from headloss.kinds.pipeline import summary
from headloss.kinds.pipeline.check import LineCheck, check_line
from headloss.kinds.pipeline.notices import line_notices
from headloss.kinds.pipeline.plan import IncompleteError, Plan, read_plan
from headloss.kinds.pipeline.result import LineComparison, PipelineResult
from headloss.kinds.pipeline.solver import SolvedLine, solve_line
from headloss.kinds.pipeline.unknown import Unknown, find_unknowns


@dataclass(frozen=True, slots=True)
class PipelineSolution:
    inputs: Inputs
    setting: Setting
    diagnosis: Diagnosis
    plan: Plan | None = None
    unknown: Unknown | None = None
    solved: SolvedLine | None = None
    check: LineCheck | None = None

    def result(self) -> PipelineResult:
        solved, unknown, setting = self.solved, self.unknown, self.setting
        result = PipelineResult(
            status=self.diagnosis.status,
            message=self.diagnosis.message,
            warnings=self.inputs.notices(),
            method=setting.method.id,
            unknown_field=unknown.places[0] if unknown else None,
        )
        if not (solved and unknown):
            return result
        return replace(
            result,
            warnings=[*result.warnings, *line_notices(self.inputs, setting, solved, self.check)],
            unknown=self._in_si(solved, unknown),
            flow=solved.line.flow,
            inlet_flow=solved.flows[0],
            inlet_pressure=as_pressure(solved.line.inlet_head, setting),
            outlet_pressure=as_pressure(solved.line.outlet_head, setting),
            head_loss=solved.head_loss,
            sections=summary.section_results(solved, setting),
            next_size=summary.next_size(solved, unknown),
            equivalent_pipe=summary.equivalent_pipe(solved, setting),
            lateral=summary.lateral(solved, setting),
            comparison=self._comparison(solved, self.check) if self.check else None,
        )

    def _in_si(self, solved: SolvedLine, unknown: Unknown) -> float | None:
        return as_pressure(solved.value, self.setting) if unknown.field is p.PRESSURE else solved.value

    def _comparison(self, solved: SolvedLine, check: LineCheck) -> LineComparison:
        error, high, low = (
            solved.head_loss / loss - 1 if solved.head_loss else None
            for loss in (sum(check.losses), *check.extremes)
        )
        return LineComparison(
            darcy_unknown=self._in_si(check.solved, check.unknown) if check.solved else None,
            darcy_head_loss=check.solved.head_loss if check.solved else None,
            error=error,
            error_low=low,
            error_high=high,
            message=check.message,
        )


def solve_pipeline(inputs: Inputs) -> PipelineSolution:
    fill_in_implied(inputs, inputs.nested)
    setting, unknowns = read_setting(inputs), find_unknowns(inputs)
    try:
        plan = read_plan(inputs, setting)
    except IncompleteError as error:
        is_empty = (
            not any(part.amounts() for part in inputs.nested) and p.FLOW.name not in inputs and not unknowns
        )
        return PipelineSolution(inputs, setting, Diagnosis("empty" if is_empty else "need-more", str(error)))
    if len(unknowns) != 1:
        return PipelineSolution(inputs, setting, _not_one_unknown(unknowns), plan)
    unknown = unknowns[0]
    try:
        solved = solve_line(plan, plan.line, unknown, setting)
    except NoSolutionError as error:
        return PipelineSolution(inputs, setting, Diagnosis("no-solution", str(error)), plan, unknown)
    check = check_line(inputs, setting, solved, unknown) if setting.is_hazen_williams else None
    return PipelineSolution(
        inputs, setting, Diagnosis("ok", f"Solved for {unknown.noun}."), plan, unknown, solved, check
    )


def _not_one_unknown(unknowns: list[Unknown]) -> Diagnosis:
    if unknowns:
        marked = listed([each.noun for each in unknowns], "and")
        return Diagnosis(
            "need-more", f"One unknown can be found, but {marked} are marked “?”. Give all but one."
        )
    ends = (Unknown(name, [name]) for name in ("flow", "inlet.pressure", "outlet.pressure"))
    remedies = tuple(Remedy(f"Solve for {each.noun}", (), {each.name: "?"}) for each in ends)
    return Diagnosis("too-much", "Everything is given. Mark the one value to find with “?”.", remedies)
