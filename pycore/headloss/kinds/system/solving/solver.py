"""A system's flows and heads, with its “?” found."""

from headloss.errors import NoSolutionError
from headloss.kinds.piping.checks import minimum_margins
from headloss.kinds.piping.model import Model
from headloss.kinds.piping.vacuum import TOLERANCE
from headloss.kinds.system.reading.case import Unknown
from headloss.kinds.system.solving.network import ModelNetwork, SystemState
from headloss.kinds.system.solving.search import Search
from headloss.language import _


def solve_model(
    model: Model,
    unknown: Unknown | None,
    previous_answer: float | None = None,
    network: ModelNetwork | None = None,
) -> SystemState:
    """`network` is one that has this model's laws, and a like answer to start from."""
    network = network or ModelNetwork(model)
    if unknown is None:
        return network.state(model)
    value, kept_from_vacuum = Search(network, model, unknown).minimum(previous_answer)
    state = network.state(unknown.put(model, value), value, kept_from_vacuum)
    margins = minimum_margins(state)
    if short := [at for at in sorted(margins, key=margins.__getitem__) if margins[at] < -TOLERANCE]:
        if model.valves:
            message = _(
                "No value of “?” meets the minimum pressure or flow at {names}. Check the links that "
                "lead there, the valves' settings, and any other reservoirs, tanks or fixed "
                "pressures.",
                names=model.names(short),
            )
        else:
            message = _(
                "No value of “?” meets the minimum pressure or flow at {names}. Check the links that "
                "lead there, and any other reservoirs, tanks or fixed pressures.",
                names=model.names(short),
            )
        raise NoSolutionError(message)
    return state
