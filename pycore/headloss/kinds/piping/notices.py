"""The warnings of a solved model, with its failures first. Each names its nodes or links."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from headloss.cases.inputs import unused_notice
from headloss.cases.result import Notice
from headloss.kinds.pipe.telling.rating import SCREENING, SURGE_REMEDY
from headloss.kinds.piping.advice import SLOW_FLOW, is_by_nfpa
from headloss.kinds.piping.assessment import Assessment
from headloss.kinds.piping.checks import Checks
from headloss.kinds.piping.element import NodeElement, NodeState
from headloss.kinds.piping.fields import ALTITUDE, ELEVATION, PRESSURE
from headloss.kinds.piping.findings import failure_notices
from headloss.kinds.piping.grouping import grouped
from headloss.kinds.piping.levels import level_notices
from headloss.kinds.piping.model import Names
from headloss.kinds.piping.state import State
from headloss.kinds.piping.static import Static
from headloss.kinds.piping.vacuum import TOLERANCE
from headloss.language import _, joined
from headloss.physics.network.graph import neighbours, reach


def model_notices(assessment: Assessment) -> Iterator[Notice]:
    state, checks, names = assessment.state, assessment.checks, assessment.names
    nodes, setting = state.model.nodes, state.model.setting
    yield from failure_notices(checks, names)
    yield from filling_notices(checks)
    yield from _unchecked_notices(state, names)
    yield from level_notices(state.model)
    yield from _of_elements(state, (node.offtake for node in nodes), names)
    yield from _of_elements(state, (node.feed for node in nodes), names)
    yield from checks.link_notices
    yield from _surge_notices(state, names)
    yield from _common_notices(assessment)
    yield from setting.notices
    yield from setting.unused
    yield from _altitude_notices(state)


def filling_notices(checks: Checks) -> Iterator[Notice]:
    """Of each pump whose shut-off grade is under a summit that it has to fill."""
    model = checks.state.model
    if not model.pumps:
        return
    summits: dict[int, tuple[float, str]] = {}
    for pump, head, name in _static_behind_pumps(checks.static):
        if head < -TOLERANCE:
            summits[pump] = min((head, name), summits.get(pump, (head, name)))
    for pump, (head, name) in sorted(summits.items()):
        message = _(
            "{part}: the pump cannot fill the main. Even at shut-off its hydraulic grade is {gap} under the "
            "summit ({place}).",
            part=model.links[pump].name,
            gap=ELEVATION.text(-head, model.setting.display, 3),
            place=name,
        )
        yield Notice("cannot-fill", message, role="doubt")


def _static_behind_pumps(static: Static) -> Iterator[tuple[int, float, str]]:
    """The pump, the static head and the name of each node that a pump fills, and of each profile's summit."""
    model = static.model
    for at, pump in static.pump_of.items():
        if (head := static.head(at)) is not None:
            yield pump, head, model.nodes[at].id
    for at, link in enumerate(model.links):
        filled = [end for end in (link.start, link.end) if end in static.pump_of]
        if link.ground and filled and not link.is_closed:
            elevation, distance = max(zip(link.ground.elevations, link.ground.distances, strict=True))
            head = static.grades[filled[0]] - elevation
            yield static.pump_of[filled[0]], head, model.point_named(at, distance)


def _unchecked_notices(state: State, names: Names) -> Iterator[Notice]:
    nodes = state.model.nodes
    cut_off = [at for at, grade in enumerate(state.grades) if grade is None]
    unmeant = [at for at in cut_off if not nodes[at].is_idle]
    if unmeant and len(cut_off) < len(nodes):
        message = _(
            "{names}: no open path from a reservoir, tank, fixed-pressure node or flow-test supply, "
            "so no pressure can be calculated.",
            names=names.nodes(unmeant),
        )
        yield Notice("cut-off", message, role="doubt")
    reached = (at for at, grade in enumerate(state.grades) if grade is not None)
    if unlevelled := [at for at in reached if nodes[at].demand > 0 and nodes[at].elevation is None]:
        message = _(
            "Pressure was not checked where a demand has no elevation: {names}. Give the elevation.",
            names=names.nodes(unlevelled),
        )
        yield Notice("not-checked", message, role="doubt")
    unknown = {at for at, node in enumerate(nodes) if node.elevation is None} - set(cut_off)
    rated = ((at, link) for at, link in enumerate(state.model.links) if link.element.rating)
    if unsure := [at for at, link in rated if link.start in unknown or link.end in unknown]:
        message = _(
            "The pressure rating was not checked at a pipe's end that has no elevation: {names}.",
            names=names.links(unsure),
        )
        yield Notice("no-rating", message, role="doubt")


def _of_elements(state: State, elements: Iterable[NodeElement | None], names: Names) -> Iterator[Notice]:
    """`elements` has an entry for each node."""
    alike: dict[type[NodeElement], dict[int, tuple[NodeElement, NodeState]]] = {}
    for at, element in enumerate(elements):
        if element and not state.model.nodes[at].is_idle:
            alike.setdefault(type(element), {})[at] = element, state.node(at)
    for kind, nodes in alike.items():
        yield from kind.notices(nodes, names.nodes)


def _surge_notices(state: State, names: Names) -> Iterator[Notice]:
    """The pipe that a sudden stop would take furthest over its rating, and the others by name."""
    links, over = state.model.links, []
    for at, link in enumerate(links):
        if (rating := link.element.rating) and (surge := link.element.surge(state.flows[at])):
            peak = max(state.heads_in(at), default=0.0) + surge
            if peak > rating.head_with_surge + TOLERANCE:
                over.append(
                    (rating.head_with_surge - peak, link.name, at, surge, peak, rating.head_with_surge)
                )
    if not over:
        return
    (_margin, name, _at, surge, peak, limit), *others = sorted(over)
    display = state.model.setting.display
    worst = _(
        "{part}: a sudden stop of the flow would add a surge of {surge}, for a peak pressure of "
        "{peak}. The pipe is rated for {limit}, including surge.",
        part=name,
        surge=PRESSURE.text(surge, display, 3),
        peak=PRESSURE.text(peak, display, 3),
        limit=PRESSURE.text(limit, display, 3),
    )
    also = (
        _(
            "Also over their rating: {names}.",
            names=names.links([at for _margin, _name, at, *_rest in others]),
        )
        if others
        else ""
    )
    yield Notice("surge-over-rating", joined([worst, also, SURGE_REMEDY, SCREENING]))


def _common_notices(assessment: Assessment) -> Iterator[Notice]:
    """Those that links share, each said once."""
    state, links = assessment.state, assessment.state.model.links
    by_link = assessment.comparison.checks if assessment.comparison else {}
    harmless, through = _harmless_anywhere(state), carrying_through(state)
    found, advice = [], []
    for at, link in enumerate(links):
        for notice in link.element.common_notices(state.links[at], by_link.get(at)):
            if notice.code in harmless or (notice.code in SLOW_FLOW and at not in through):
                advice.append((at, notice))
            else:
                found.append((at, notice))

    def name(some: list[int]) -> str:
        return assessment.names.links(some) if some[1:] else links[some[0]].name

    yield from grouped(found, name)
    yield from (replace(notice, role="advice") for notice in grouped(advice, name))


def _harmless_anywhere(state: State) -> set[str]:
    setting = state.model.setting
    if is_by_nfpa(setting):
        # NFPA 13 prescribes the formula at any size, and sets no limit on velocity.
        return {"small-pipe", "high-velocity"}
    grades = [grade for grade in state.grades if grade is not None]
    heads = [head for head in state.heads if head is not None]
    if heads and max(grades) - min(grades) < setting.tolerance * max(heads):
        # So little is lost that no error in it could matter.
        return {"small-pipe"}
    return set()


def carrying_through(state: State) -> set[int]:
    """The links whose water goes on to a tank or an outlet. The others lead only to dead ends."""
    ends = [at for at, inflow in enumerate(state.inflows) if inflow < 0]
    if not ends:
        return set()
    downstream_of, upstream = {}, neighbours([])
    for at, (link, flow) in enumerate(zip(state.model.links, state.flows, strict=True)):
        if flow:
            start, end = (link.start, link.end) if flow > 0 else (link.end, link.start)
            upstream[end].append(start)
            downstream_of[at] = end
    feeding = reach(ends, upstream)
    return {at for at, end in downstream_of.items() if end in feeding}


def _altitude_notices(state: State) -> Iterator[Notice]:
    model = state.model
    if ALTITUDE.name not in model.setting.given or model.needs_altitude:
        return
    heads = [*state.heads, *(point.head for along in state.along.values() for point in along.points)]
    if model.setting.liquid.id != "pressurised-water" and all((head or 0) >= 0 for head in heads):
        yield unused_notice(ALTITUDE, _("There is no pump, and no pressure is below atmospheric."))
