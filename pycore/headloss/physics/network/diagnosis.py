"""Whether a network's flows can balance and whether they do, and if not, which nodes are to blame."""

from collections.abc import Sequence
from typing import NoReturn

from headloss.errors import NoSolutionError, node_names
from headloss.language import _
from headloss.physics.network.graph import islands
from headloss.physics.network.parts import Link, Node

_ROUNDING = 1e-6
"""As a share of the largest demand."""


def net_demand(nodes: Sequence[Node]) -> float:
    total = sum(node.demand for node in nodes)
    largest = max(abs(node.demand) for node in nodes)
    return total if abs(total) > _ROUNDING * largest else 0.0


def require_balance(nodes: Sequence[Node]) -> None:
    """Of nodes that no source reaches: what enters them must equal what leaves."""
    if not net_demand(nodes):
        return
    names = node_names([node.id for node in nodes if node.demand])
    if all(node.demand >= 0 for node in nodes):
        raise NoSolutionError(
            _(
                "No water can reach the demand at {names}. Enter a fixed pressure at a node, or "
                "check for closed, one-way or missing links.",
                names=names,
            )
        )
    raise NoSolutionError(
        _(
            "The demands at {names} do not balance, and no reservoir, tank, fixed-pressure node or "
            "flow-test supply can make up the difference. Make inflow equal outflow, or enter a "
            "fixed pressure at a node.",
            names=names,
        )
    )


def refuse_imbalance(
    nodes: Sequence[Node], links: Sequence[Link], flows: Sequence[float], outflows: Sequence[float]
) -> NoReturn:
    """Say why the solver's answer does not balance. Most often, check valves have shut a demand in."""
    flowing = (link for link, flow in zip(links, flows, strict=True) if flow)
    for island in islands(len(nodes), flowing):
        has_source = any(nodes[at].is_source for at in island)
        is_discharging = any(outflows[at] > nodes[at].demand for at in island)
        if not (has_source or is_discharging):
            require_balance([nodes[at] for at in island])
    raise NoSolutionError(_("The flows and heads could not be balanced. Check for a wrong unit."))
