"""The warnings of a `pipeline` case. Each names its sections."""

from collections.abc import Iterator

from headloss.cases.result import Notice
from headloss.kinds.pipeline.solving.solution import PipelineSolution
from headloss.kinds.pipeline.solving.state import LineState
from headloss.kinds.piping.checks import VAPOUR, Checks
from headloss.kinds.piping.fields import ELEVATION
from headloss.kinds.piping.findings import CANNOT_OCCUR
from headloss.kinds.piping.notices import filling_notices, model_notices
from headloss.language import _
from headloss.physics.minor_losses import velocity_head

_NOTABLE_VELOCITY_HEAD = 0.05


def line_notices(solution: PipelineSolution) -> Iterator[Notice]:
    if solution.broken:
        yield Notice(VAPOUR.code, CANNOT_OCCUR, role="failure")
        yield from filling_notices(Checks(solution.broken))
    if solution.state and solution.assessment:
        yield from model_notices(solution.assessment)
        yield from _velocity_head_notices(solution.state)


def _velocity_head_notices(state: LineState) -> Iterator[Notice]:
    pipework, display = state.model.pipework, state.model.setting.display
    if not pipework or any(pipe.spec.fittings for pipe in pipework.values()):
        return
    (last,) = state.pipeline.sections_with([max(pipework)])
    links = state.pipeline.sections[last].links
    head = max(velocity_head(state.flows[at] / pipework[at].conduit.area) for at in links)
    if head > _NOTABLE_VELOCITY_HEAD * state.head_loss:
        yield Notice(
            "velocity-head",
            _(
                "The velocity head at the outlet, {head}, is not included, and equals {percent} of "
                "the head loss. Add entrance and exit losses as fittings.",
                head=ELEVATION.text(head, display, 3),
                percent=display.percent(head / state.head_loss),
            ),
            # A dead end has no exit to lose it in.
            role="warning" if state.pipeline.line.flow else "advice",
        )
