"""What a scenario's shut links cut off. It is idle: its demands and minimums do not count."""

from collections.abc import Sequence

from headloss.kinds.piping.model import Model
from headloss.physics.network.graph import neighbours, reach


def cut_off(model: Model) -> set[int]:
    """The nodes that water would reach if no link were shut, and does not."""
    open_links = [link for link in model.links if not link.is_closed]
    if len(open_links) == len(model.links):
        return set()
    sources = [at for at, node in enumerate(model.nodes) if node.is_source]
    inflows = [at for at, node in enumerate(model.nodes) if node.demand < 0]
    laid = (link for link in model.links if link.element.is_laid)
    if_open = reach([*sources, *inflows], neighbours(laid, downstream_only=True))
    if sources:
        # A fixed inflow that is shut off from every source is idle too.
        joined = reach(sources, neighbours(open_links))
        inflows = [at for at in inflows if at in joined]
    return if_open.keys() - reach([*sources, *inflows], neighbours(open_links, downstream_only=True)).keys()


def with_idle(typed: Model, scenarios: Sequence[Model]) -> list[Model]:
    """What is typed shut off, and no scenario opens, is not idle. It is judged as it would be with no scenario."""
    shut_off = [places_shut_off(model) for model in scenarios]
    always = places_shut_off(typed).intersection(*shut_off)
    return [_idled(model, places - always) for model, places in zip(scenarios, shut_off, strict=True)]


def places_shut_off(model: Model) -> set[int]:
    nodes = cut_off(model)
    laterals = (at for at in model.laterals if model.links[at].is_closed or model.links[at].start in nodes)
    return nodes | set(map(model.place_along, laterals))


def _idled(model: Model, places: set[int]) -> Model:
    nodes, links = {}, {}
    for place in places:
        if (link := model.link_at(place)) is None:
            nodes[place] = model.nodes[place]._replace(demand=0.0, minimum_pressure=None, is_idle=True)
        else:
            links[link] = model.links[link]._replace(minimum_pressure=None)
    return model.with_nodes(nodes).with_links(links)
