"""The warnings of a `pipeline` case. Each names its sections."""

from collections.abc import Iterator

from headloss.cases.result import Notice
from headloss.kinds.pipeline.reading.layout import sections_named
from headloss.kinds.pipeline.solving.state import LineState
from headloss.kinds.piping import checks
from headloss.kinds.piping.comparison import Comparison
from headloss.kinds.piping.fields import ALTITUDE, ELEVATION, PRESSURE
from headloss.kinds.piping.notices import common_notices, link_notices
from headloss.language import _, joined, ngettext
from headloss.physics.minor_losses import velocity_head

_NOTABLE_VELOCITY_HEAD = 0.05


def line_notices(state: LineState, comparison: Comparison[LineState] | None) -> Iterator[Notice]:
    numbers = {at: number for number, each in enumerate(state.pipeline.sections, 1) for at in each.links}

    def name_several(links: list[int]) -> str:
        return sections_named(*dict.fromkeys(numbers[at] for at in links))

    for section in state.pipeline.sections:
        if offtake := state.model.nodes[section.end].offtake:
            yield from offtake.notices_in_line(state.node(section.end), section.name)
    yield from _vacuum_notices(state)
    yield from link_notices(state)
    yield from _velocity_head_notices(state)
    yield from common_notices(state, comparison, name_several)
    yield from _altitude_notices(state)


def _vacuum_notices(state: LineState) -> Iterator[Notice]:
    low = checks.below_atmospheric(state, checks.ROUNDING)
    if not low:
        return
    nodes, (worst, *others) = state.model.nodes, low
    depth = PRESSURE.text(-(state.heads[worst] or 0), state.model.setting.display, 3)
    sentences = [
        _("{part}: the pressure is {pressure} below atmospheric.", part=nodes[worst].id, pressure=depth)
    ]
    if others:
        sentences.append(
            ngettext("It is below at {count} more point.", "It is below at {count} more points.", len(others))
        )
    sentences.append(_("Air can collect or leak in; check the priming."))
    sentences += dict.fromkeys(offtake.under_vacuum for at in low if (offtake := nodes[at].offtake))
    yield Notice("negative-pressure", joined(sentences))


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
                "The velocity head at the outlet, {head}, is not counted, and is {percent} of the loss."
                " Add entrance and exit fittings.",
                head=ELEVATION.text(head, display, 3),
                percent=display.percent(head / state.head_loss),
            ),
        )


def _altitude_notices(state: LineState) -> Iterator[Notice]:
    is_used = state.model.needs_altitude or min(state.point_heads) < 0
    if ALTITUDE.name in state.model.setting.given and not is_used:
        unused = _("“{label}” ({name}) has no effect.", label=ALTITUDE.label, name=ALTITUDE.name)
        yield Notice("unused-input", joined([unused, _("There is no pump, and no suction.")]))
