"""A system's flows and heads, with its “?” at the least that meets every minimum."""

from dataclasses import dataclass
from math import inf

from headloss.errors import NoSolutionError
from headloss.kinds.piping import checks
from headloss.kinds.piping.model import Link, Model, Node
from headloss.kinds.piping.state import State
from headloss.kinds.system.reading.case import Unknown
from headloss.language import _
from headloss.physics.network import parts
from headloss.physics.network.assembly import Network
from headloss.physics.roots import find_root_by_secants, find_root_from, net

# Heads, in metres.
_LOWEST, _HIGHEST = -1e3, 1e5
_NEAR_ENOUGH = checks.TOLERANCE / 300


@dataclass(frozen=True, kw_only=True)
class SystemState(State):
    flow_residual: float
    head_residual: float


def solve_model(model: Model, unknown: Unknown | None, previous_answer: float | None = None) -> SystemState:
    network = Network(list(map(_node_in_si, model.nodes)), list(map(_link_in_si, model.links)))
    value = None
    if unknown:
        value = _find(network, model, unknown, previous_answer)
        model = _with_value(model, unknown, value)
    balance = network.solve()
    state = SystemState(
        model=model,
        value=value,
        flows=balance.flows,
        grades=balance.grades,
        heads=list(map(_pressure_head, model.nodes, balance.grades)),
        outflows=balance.outflows,
        inflows=balance.inflows,
        flow_residual=balance.flow_residual,
        head_residual=balance.head_residual,
    )
    if unknown and (short := checks.below_minimum(state)):
        raise NoSolutionError(
            _(
                "No value of “?” meets the minimum at {names}. Check the links that lead there, and the "
                "other known heads.",
                names=model.names(short),
            )
        )
    return state


def _node_in_si(node: Node) -> parts.Node:
    offtake = node.offtake.law if node.offtake else None
    feed = node.feed.law if node.feed else None
    return parts.Node(node.id, node.level, node.fixed_pressure, node.demand, offtake, feed)


def _link_in_si(link: Link) -> parts.Link:
    return parts.Link(link.start, link.end, link.element.law, link.is_one_way, link.is_closed)


def _pressure_head(node: Node, grade: float | None) -> float | None:
    if grade is None or node.elevation is None:
        return None
    return net(grade, -node.elevation)


def _with_value(model: Model, unknown: Unknown, value: float) -> Model:
    if unknown.is_pump_head:
        element = model.links[unknown.at].element.with_value(unknown.field, value)
        return model.with_elements({unknown.at: element})
    return model.with_pressure(unknown.at, value)


def _find(network: Network, model: Model, unknown: Unknown, previous_answer: float | None) -> float:
    """The value x at which the smallest margin is zero: min (H(x) − elevation − minimum) = 0, over the nodes.

    It leaves that value in the network. If none will do, it leaves one at which the nodes to blame fall short.
    """

    def margins_at(value: float) -> dict[int, float]:
        if unknown.is_pump_head:
            network.set_law(unknown.at, model.links[unknown.at].element.with_value(unknown.field, value).law)
        else:
            network.set_pressure(unknown.at, value)
        return checks.margins(model.nodes, network.grades())

    start = _first_guess(model, unknown, previous_answer)
    first_margins = margins_at(start)
    if -inf in first_margins.values():
        return start
    if unknown.is_pump_head:
        # A pump lowers the heads before it, so only the nodes that need it can say how much.
        watched = [at for at, margin in first_margins.items() if margin < 0]
        if not watched:
            return start
    else:
        watched = [at for at in first_margins if at == unknown.at or model.nodes[at].fixed_pressure is None]

    # The search counts in strides from the start, so that its first step is of about the right size.
    stride = 3 * abs(min(first_margins.values()))
    stride = min(max(stride, 0.01), 100)

    def smallest_margin(strides: float) -> float:
        margins = margins_at(start + strides * stride) if strides else first_margins
        smallest = min((margins[at] for at in watched), default=1.0)
        return 0.0 if abs(smallest) < _NEAR_ENOUGH else smallest

    strides = find_root_by_secants(smallest_margin)
    if strides is None:
        strides = find_root_from(smallest_margin, 0, (_LOWEST - start) / stride, (_HIGHEST - start) / stride)
    if strides is None:
        if smallest_margin(0) > 0:
            raise NoSolutionError(
                _("The minimums are met at any pressure there, so none is the least. Type one.")
            )
        # Far enough up that only the nodes which no value can help are still short.
        strides = 10
    value = start + stride * strides
    margins_at(value)
    return value


def _first_guess(model: Model, unknown: Unknown, previous_answer: float | None) -> float:
    if unknown.is_pump_head:
        return 0.0
    if previous_answer is not None:
        return previous_answer
    highest_required_grade = max(
        node.level + node.minimum_pressure for node in model.nodes if node.minimum_pressure is not None
    )
    return highest_required_grade - model.nodes[unknown.at].level
