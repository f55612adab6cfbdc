"""What a scenario's shut links cut off. It is idle: its demands and minimums do not count."""

from headloss.kinds.piping.model import Model
from headloss.physics.network.graph import neighbours, reach


def cut_off(model: Model) -> set[int]:
    """The nodes that water would reach if no link were shut, and does not."""
    open_links = [link for link in model.links if not link.is_closed]
    if len(open_links) == len(model.links):
        return set()
    sources = [at for at, node in enumerate(model.nodes) if node.is_source]
    inflows = [at for at, node in enumerate(model.nodes) if node.demand < 0]
    if_open = reach([*sources, *inflows], neighbours(model.links, downstream_only=True))
    if sources:
        # A fixed inflow that is shut off from every source is idle too.
        joined = reach(sources, neighbours(open_links))
        inflows = [at for at in inflows if at in joined]
    return if_open.keys() - reach([*sources, *inflows], neighbours(open_links, downstream_only=True)).keys()


def with_idle(model: Model) -> Model:
    idle = cut_off(model)
    nodes = {at: model.nodes[at]._replace(demand=0.0, minimum_pressure=None, is_idle=True) for at in idle}
    links = {
        at: link._replace(minimum_pressure=None)
        for at in model.laterals
        if (link := model.links[at]).is_closed or link.start in idle
    }
    return model.with_nodes(nodes).with_links(links)
