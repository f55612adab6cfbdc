"""The whole line again, by Darcy-Weisbach."""

from dataclasses import dataclass, replace

from headloss.errors import NoSolutionError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.solving.check import Check, check_against_darcy
from headloss.kinds.pipe.solving.friction import Motion
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.pipeline.reading.plan import PipePlan
from headloss.kinds.pipeline.reading.unknown import Unknown
from headloss.kinds.pipeline.solving.solver import SolvedLine, solve_line
from headloss.physics.darcy import DarcyWeisbach
from headloss.physics.line import Line, Pipe
from headloss.physics.methods import DARCY_WEISBACH


@dataclass(frozen=True, slots=True)
class LineCheck:
    checks: dict[str, Check]
    """By each pipe's place in the case."""
    losses: list[float]
    """Each section's, at Hazen-Williams' flows."""
    extremes: tuple[float, float]
    """Their sum with the smoothest and with the roughest credible pipes."""
    unknown: Unknown
    solved: SolvedLine | None
    message: str = ""


def motion_in(pipe: Pipe, flow: float) -> Motion:
    return Motion(flow, flow / pipe.conduit.area, pipe.conduit)


def check_line(setting: Setting, solved: SolvedLine, unknown: Unknown) -> LineCheck:
    checks = {
        planned.spec.place: check_against_darcy(planned.spec, motion_in(pipe, flow), pipe.wall)
        for section in solved.pipes
        for planned, pipe, flow in section
    }
    law = DarcyWeisbach(setting.liquid.viscosity)
    line = _by_darcy(solved, {place: each.pipe.roughness for place, each in checks.items()}, law)
    losses = _losses(line, solved)

    def extreme(end: int) -> float:
        walls = {
            at: each.credible[end] if each.credible else each.pipe.roughness for at, each in checks.items()
        }
        return sum(_losses(_by_darcy(solved, walls, law), solved))

    extremes = extreme(0), extreme(1)
    if unknown.field is pipeline_fields.C:
        unknown = replace(unknown, name=pipe_fields.ROUGHNESS.name, marked=pipeline_fields.C)
    try:
        return LineCheck(
            checks,
            losses,
            extremes,
            unknown,
            solve_line(solved.plan, line, unknown, setting.by(DARCY_WEISBACH)),
        )
    except NoSolutionError as error:
        return LineCheck(checks, losses, extremes, unknown, None, str(error))


def _losses(line: Line, solved: SolvedLine) -> list[float]:
    pairs = zip(line.sections, solved.flows, strict=True)
    return [0.0 if each.pump or not flow else each.drop(flow) for each, flow in pairs]


def _by_darcy(solved: SolvedLine, walls: dict[str, float], law: DarcyWeisbach) -> Line:
    def rough(pipe: Pipe, planned: PipePlan) -> Pipe:
        return Pipe(law, pipe.conduit, walls[planned.spec.place], pipe.run, pipe.is_closed)

    sections = tuple(
        replace(
            section,
            branches=tuple(
                tuple(map(rough, *pair)) for pair in zip(section.branches, plan.branches, strict=True)
            ),
        )
        for section, plan in zip(solved.line.sections, solved.plan.sections, strict=True)
    )
    return replace(solved.line, sections=sections)
