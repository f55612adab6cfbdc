"""A pipeline solved: its unknown found, the line marched with that value, and the march checked."""

from dataclasses import replace
from math import asinh

from headloss.errors import NoSolutionError
from headloss.kinds.pipeline.fields import FLOW
from headloss.kinds.pipeline.reading.layout import Pipeline
from headloss.kinds.pipeline.reading.unknown import Unknown
from headloss.kinds.pipeline.solving.refusals import beyond_any_supply
from headloss.kinds.pipeline.solving.search import RESIDUE, find_unknown, head_scale
from headloss.kinds.pipeline.solving.state import LineState, line_state
from headloss.kinds.piping.vacuum import refuse_boiling
from headloss.language import _
from headloss.physics.line import BEYOND_REASON, Line
from headloss.physics.roots import find_root_from, net

_CLOSURE = 1e-8
"""How well the energy must balance, as a share of the largest head in the line."""


def solve_line(pipeline: Pipeline, unknown: Unknown) -> LineState:
    if any(section.is_closed for section in pipeline.line.sections):
        value, pipeline = 0.0, _held_back(pipeline, unknown)
    elif unknown.field is FLOW:
        value, pipeline = find_unknown(_between_pressures(pipeline), unknown)
    else:
        value, pipeline = find_unknown(pipeline, unknown)
    flows, grades = pipeline.line.march()
    _check_closure(pipeline.line, grades)
    state = line_state(pipeline, unknown, value, flows, _without_residue(pipeline.line, grades))
    refuse_boiling(state)
    return state


def _between_pressures(pipeline: Pipeline) -> Pipeline:
    """With both pressures given, those decide what an idle fixed loss holds."""
    sections = [replace(each, idle_loss=0.0) if each.idle_loss else each for each in pipeline.line.sections]
    return pipeline._replace(line=replace(pipeline.line, sections=tuple(sections)))


def _held_back(pipeline: Pipeline, unknown: Unknown) -> Pipeline:
    """Nothing passes a closed section, which holds back whatever head is left over."""
    line = pipeline.line
    first, *others = (index for index, section in enumerate(line.sections) if section.is_closed)
    name = pipeline.sections[first].name
    if unknown.field is not FLOW:
        raise NoSolutionError(
            _(
                "{part}: this section is closed, so nothing flows through it. Open it, or solve for "
                "the flow.",
                part=name,
            )
        )
    if others:
        raise NoSolutionError(
            _(
                "{part}: this section and a later one are both closed, so the pressure between them "
                "is unknown. Open one of them.",
                part=name,
            )
        )
    if any(section.demand or section.offtake for section in line.sections[first:]):
        raise NoSolutionError(
            _(
                "{part}: this section is closed, so the demands and sprinklers downstream get no "
                "water. Open it, or remove them.",
                part=name,
            )
        )

    beyond = [replace(section, idle_loss=-section.idle_loss) for section in line.sections[first + 1 :]]

    def holding(head: float) -> Line:
        sections = [*line.sections[: first + 1], *beyond]
        sections[first] = replace(sections[first], held_head=head)
        return replace(line, flow=0.0, sections=tuple(sections))

    held_head = find_root_from(lambda head: asinh(holding(head).shortfall()), 0, -1e7, 1e7)
    return pipeline._replace(line=holding(held_head or 0))


def _check_closure(line: Line, grades: list[float]) -> None:
    if max(map(abs, grades)) >= BEYOND_REASON:
        raise beyond_any_supply()
    shortfall = grades[0] - line.inlet_elevation - line.inlet_head
    if abs(shortfall) > _CLOSURE * head_scale(line, grades):
        if any(section.offtake for section in line.sections):
            raise NoSolutionError(
                _(
                    "The pressure falls to zero before the last sprinklers. Use a larger pipe, or "
                    "fewer sprinklers."
                )
            )
        raise NoSolutionError(_("The calculation did not converge. Check the inputs for a wrong unit."))


def _without_residue(line: Line, grades: list[float]) -> list[float]:
    """The march up from the outlet misses the inlet, and any grade of zero or at the pipe, by its last bits."""
    residue = RESIDUE * head_scale(line, grades)
    exact = [net(line.inlet_elevation, line.inlet_head)]
    for grade, section in zip(grades[1:], line.sections, strict=True):
        if abs(grade - section.elevation) < residue:
            exact.append(section.elevation)
        elif abs(grade) < residue:
            exact.append(0.0)
        else:
            exact.append(grade)
    return exact
