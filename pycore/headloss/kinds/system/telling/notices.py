"""The warnings of a `system` case."""

from collections.abc import Iterator

from headloss.cases.result import Notice
from headloss.kinds.piping.assessment import Assessment
from headloss.kinds.piping.notices import model_notices
from headloss.kinds.piping.state import State
from headloss.kinds.system.reading.case import SystemCase
from headloss.kinds.system.sprinklers.findings import design_doubts
from headloss.kinds.system.telling.positions import position_doubts
from headloss.language import _
from headloss.physics.network.graph import neighbours, reach

IDLE = "idle"


def system_notices(assessment: Assessment, case: SystemCase) -> Iterator[Notice]:
    state, unknown = assessment.state, case.unknown
    if unknown and not unknown.is_pump_head:
        yield from _two_sources(state, unknown.at)
    if not any(state.flows):
        yield Notice(
            "no-flow", _("Nothing flows, so these are static pressures. Check that the demands are entered.")
        )
    yield from _idle_notices(state)
    yield from assessment.own_failures(state)
    yield from design_doubts(case.basis, state)
    yield from position_doubts(case, state)
    yield from model_notices(assessment)


def _idle_notices(state: State) -> Iterator[Notice]:
    model = state.model
    idle = [at for at, node in enumerate(model.nodes) if node.is_idle]
    shut = (at for at in model.laterals if model.links[at].is_closed and model.links[at].end not in idle)
    if places := [*idle, *(model.place_along(at) for at in shut if model.links[at].minimum_pressure is None)]:
        message = _(
            "Closed links cut off the flow to {names}, so the demands and minimums there are ignored.",
            names=model.names(places),
        )
        yield Notice(IDLE, message, role="advice")


def _two_sources(state: State, sought: int) -> Iterator[Notice]:
    """A node marked “?” gives or takes any flow, so what lies between it and another supply does not count."""
    model = state.model
    others = [
        at
        for at, node in enumerate(model.nodes)
        if at != sought and node.is_source and (node.feed or state.inflows[at] >= 0)
    ]
    if not others:
        return
    onward = neighbours(link for link in model.links if not link.is_closed)
    joined = reach([sought], onward)
    if others := [at for at in others if at in joined]:
        message = _(
            "The pressure at {id} is entered as “?”, so that node is treated as a separate source, "
            "in addition to {names}. The answer leaves out the losses between these sources. If the "
            "water really comes from another source, move the “?” to that node.",
            id=model.nodes[sought].id,
            names=model.names(others),
        )
        yield Notice("two-sources", message, role="doubt")
