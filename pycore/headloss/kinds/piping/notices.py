"""The warnings of a solved model. Each names its nodes or links."""

from collections.abc import Callable, Iterable, Iterator

from headloss.cases.result import Notice
from headloss.kinds.piping import checks
from headloss.kinds.piping.comparison import Comparison
from headloss.kinds.piping.element import NodeElement, NodeState
from headloss.kinds.piping.fields import PRESSURE
from headloss.kinds.piping.grouping import grouped
from headloss.kinds.piping.state import State
from headloss.language import _


def node_notices(state: State) -> Iterator[Notice]:
    nodes = state.model.nodes
    yield from _pressure_notices(state)
    yield from _of_elements(state, (node.offtake for node in nodes))
    yield from _cut_off_notices(state)
    yield from _of_elements(state, (node.feed for node in nodes))


def link_notices(state: State) -> Iterator[Notice]:
    for link, solved in zip(state.model.links, state.links, strict=True):
        yield from link.element.notices(solved)


def common_notices(
    state: State, comparison: Comparison[State] | None, name_several: Callable[[list[int]], str]
) -> Iterator[Notice]:
    """Those that links share, each said once, and then those of the method and the liquid."""
    links, setting = state.model.links, state.model.setting
    by_link = comparison.checks if comparison else {}
    found = (
        (at, notice)
        for at, link in enumerate(links)
        for notice in link.element.common_notices(state.links[at], by_link.get(at))
    )
    yield from grouped(found, lambda some: name_several(some) if some[1:] else links[some[0]].name)
    yield from setting.notices
    yield from setting.unused


def _of_elements(state: State, elements: Iterable[NodeElement | None]) -> Iterator[Notice]:
    """`elements` has an entry for each node."""
    alike: dict[type[NodeElement], list[tuple[NodeElement, NodeState]]] = {}
    for at, element in enumerate(elements):
        if element:
            alike.setdefault(type(element), []).append((element, state.node(at)))
    for kind, nodes in alike.items():
        yield from kind.notices(nodes)


def _pressure_notices(state: State) -> Iterator[Notice]:
    model = state.model

    def size(head: float | None) -> str:
        return PRESSURE.text(abs(head or 0), model.setting.display, 3)

    if short := [at for at in checks.below_minimum(state) if state.grades[at] is not None]:
        most = size(checks.margins_in(state)[short[0]])
        message = _(
            "Under the minimum, by up to {pressure}: {names}.", pressure=most, names=model.names(short)
        )
        yield Notice("below-minimum", message)
    for at, margin in checks.supply_margins(state).items():
        if margin < 0:
            message = _(
                "The supply at {id} falls short by {pressure}.", id=model.nodes[at].id, pressure=size(margin)
            )
            yield Notice("supply-short", message)
    if low := checks.below_atmospheric(state):
        message = _(
            "Pressure is below atmospheric at {names}, by up to {pressure}. The pipes may not run full, "
            "or give these flows.",
            names=model.names(low),
            pressure=size(state.heads[low[0]]),
        )
        yield Notice("negative-pressure", message)


def _cut_off_notices(state: State) -> Iterator[Notice]:
    model = state.model
    cut_off = [at for at, grade in enumerate(state.grades) if grade is None]
    if unchecked := [at for at in cut_off if model.nodes[at].minimum_pressure is not None]:
        message = _(
            "No known head reaches {names}, so no minimum is met there.", names=model.names(unchecked)
        )
        yield Notice("below-minimum", message)
    if 0 < len(cut_off) < len(model.nodes):
        message = _(
            "No known head reaches {names}, so there is no pressure to show.", names=model.names(cut_off)
        )
        yield Notice("cut-off", message)
