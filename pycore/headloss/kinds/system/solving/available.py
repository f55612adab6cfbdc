"""The flow available at a hydrant: the most that keeps every minimum, and draws no vacuum."""

from functools import cache
from math import inf, pow
from typing import NamedTuple

from headloss.errors import NoSolutionError
from headloss.kinds.piping.checks import MAIN, MINIMUM, SUPPLY, Checks
from headloss.kinds.piping.model import Model
from headloss.kinds.piping.vacuum import TOLERANCE, vacuum_margins
from headloss.kinds.system.solving.network import ModelNetwork
from headloss.physics.roots import find_root

_EXPONENT = 1.85
"""Margins fall nearly in a straight line with this power of the flow, which is what the search varies."""
_BOUNDLESS = 1e10
_CLOSE_ENOUGH = 1e-5


class Available(NamedTuple):
    flow: float | None
    """None if nothing limits it."""
    limited_by: int | None
    """A place."""


class _Trials:
    """Margins at one load after another, on one network. A load is (Q / the fire flow) ^ 1.85."""

    def __init__(self, model: Model, hydrant: int, fire_flow: float) -> None:
        self._model, self._hydrant, self._fire_flow = model, hydrant, fire_flow
        self._network: ModelNetwork | None = None
        self.margins = cache(self._margins)

    def flow(self, load: float) -> float:
        return self._fire_flow * pow(load, 1 / _EXPONENT)

    def _margins(self, load: float) -> tuple[dict[int, float], dict[int, float]] | None:
        """By place: over the minimums, and over a vacuum. None if the system has no solution."""
        node = self._model.nodes[self._hydrant]
        node = node._replace(demand=node.demand + self.flow(load))
        try:
            self._network = self._network or ModelNetwork(self._model)
            self._network.set_demand(self._hydrant, node.demand)
            state = self._network.state(self._model.with_nodes({self._hydrant: node}))
        except NoSolutionError:
            self._network = None
            return None
        checks, minimums = Checks(state), dict[int, float]()
        for rule in (MINIMUM, SUPPLY, MAIN):
            for margin in rule.measure(checks):
                minimums[margin.at] = min(margin.amount, minimums.get(margin.at, margin.amount))
        return minimums, vacuum_margins(state)


def _beyond_the_limit(at_rest: dict[int, float], at_load: dict[int, float], load: float) -> float:
    """A little past the load at which the first margin would run out, if each fell on in a straight line."""
    falls = {at: at_rest.get(at, margin) - margin for at, margin in at_load.items()}
    shares = [at_rest[at] / fall for at, fall in falls.items() if fall > TOLERANCE]
    return load * min(max(1.1 * min(shares, default=inf), 1.5), 100)


def available_flow(model: Model, hydrant: int, fire_flow: float) -> Available:
    """The model has the hydrant's minimum, but not its flow."""
    trials = _Trials(model, hydrant, fire_flow)
    # A fixed inflow may have nowhere to go but the hydrant.
    rest = 0.0 if trials.margins(0.0) else 1.0
    at_rest = trials.margins(rest)
    if at_rest is None:
        return Available(0.0, hydrant)
    # A vacuum that is there with no fire is not the hydrant's doing.
    clear = [at for at, margin in at_rest[1].items() if margin >= -TOLERANCE]

    def margins(load: float) -> dict[int, float] | None:
        if (found := trials.margins(load)) is None:
            return None
        minimums, vacuums = found
        return minimums | {
            at: min(vacuums[at], minimums.get(at, vacuums[at])) for at in clear if at in vacuums
        }

    def short_at(load: float) -> list[int] | None:
        """With the worst first."""
        found = margins(load)
        if found is None:
            return None
        short = (at for at, margin in found.items() if margin < -TOLERANCE)
        return sorted(short, key=lambda at: (round(found[at], 5), model.id_of(at)))

    if short := short_at(rest):
        return Available(0.0, short[0])
    low, high = rest, rest + 1
    while short_at(high) == []:
        if high > _BOUNDLESS:
            return Available(None, None)
        low, high = high, _beyond_the_limit(margins(rest) or {}, margins(high) or {}, high)
    # A valve or a shut link may leave no solution at all, before any minimum is missed.
    while (short := short_at(high)) is None:
        if high - low < _CLOSE_ENOUGH * max(high, 0.01):
            return Available(trials.flow(low), hydrant)
        middle = (low + high) / 2
        low, high = (middle, high) if short_at(middle) == [] else (low, middle)

    def tightest(load: float) -> tuple[float, str, int]:
        found = margins(load) or {}
        return min((round(found.get(at, -1.0), 6), model.id_of(at), at) for at in short)

    def smallest_margin(load: float) -> float:
        # Half the tolerance is added, since a valve may hold a margin at exactly zero.
        margin = tightest(load)[0] + TOLERANCE / 2
        return 0.0 if abs(margin) < TOLERANCE / 4 else margin

    load = find_root(smallest_margin, low, high) or low
    return Available(trials.flow(load), tightest(load)[2])
