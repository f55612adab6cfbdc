"""Finding a system's “?”: the least that meets every minimum, and leaves no vacuum that it could clear."""

from collections.abc import Callable
from math import inf

from headloss.errors import NoSolutionError
from headloss.kinds.piping.checks import minimum_margins
from headloss.kinds.piping.model import Model
from headloss.kinds.piping.pressures import Pressures
from headloss.kinds.piping.vacuum import TOLERANCE, lowest_heads, vacuum_margins
from headloss.kinds.system.reading.case import Unknown
from headloss.kinds.system.solving.network import ModelNetwork
from headloss.physics.roots import find_root_by_secants, find_root_from

# Heads, in metres.
_LOWEST, _HIGHEST = -1e3, 1e5
_NEAR_ENOUGH = TOLERANCE / 300
_OVER_A_JUMP = 1e-3
_FAR_UP = 1e3
"""A vacuum that this much more does not clear is one that “?” cannot reach."""

_Margins = Callable[[float], dict[int, float]]
"""By place, at a value of “?”."""


class Search:
    def __init__(self, network: ModelNetwork, model: Model, unknown: Unknown) -> None:
        self._network, self._model, self._unknown = network, model, unknown
        self._last: tuple[float, Pressures] | None = None

    def minimum(self, previous_answer: float | None) -> tuple[float, int | None]:
        """The value, and the place that a vacuum would have been at if that decides it.

        It leaves the value in the network. If none will do, it leaves one at which the nodes to blame fall short.
        """
        start = self._first_guess(previous_answer)
        lowest = self._lowest_allowed(start)
        value, node = self._meeting_minimums(max(start, lowest), lowest), None
        if value < lowest:
            value, node = lowest, self._unknown.at
        value, node = self._clearing_vacuum(value) or (value, node)
        self._pressures_at(value)
        return value, node

    def _pressures_at(self, value: float) -> Pressures:
        if self._last and self._last[0] == value:
            return self._last[1]
        self._last, unknown = None, self._unknown
        if unknown.is_pump_head:
            element = self._model.links[unknown.at].element.with_value(unknown.field, value)
            self._network.set_law(unknown.at, element.law)
        else:
            self._network.set_pressure(unknown.at, value)
        self._last = value, self._network.pressures()
        return self._last[1]

    def _minimum_margins(self, value: float) -> dict[int, float]:
        return self._eased(minimum_margins(self._pressures_at(value)))

    def _vacuum_margins(self, value: float) -> dict[int, float]:
        return self._eased(vacuum_margins(self._pressures_at(value)))

    def _eased(self, margins: dict[int, float]) -> dict[int, float]:
        """A valve may hold a margin at exactly zero over a whole range of “?”. Eased, only the least is a root."""
        if not self._model.valves:
            return margins
        return {at: margin + TOLERANCE / 2 for at, margin in margins.items()}

    def _lowest_allowed(self, start: float) -> float:
        if self._unknown.is_pump_head:
            return -inf
        lowest = lowest_heads(self._model, self._pressures_at(start).grades)[self._unknown.at]
        # A main is never drawn below zero gauge, even by a pump.
        return max(0.0, lowest) if self._model.nodes[self._unknown.at].feed else lowest

    def _meeting_minimums(self, start: float, lowest: float) -> float:
        """It is −inf if they are met even at the lowest."""
        unknown = self._unknown
        fixed = {at for at, node in enumerate(self._model.nodes) if node.fixed_pressure is not None}
        margins = self._minimum_margins(start)
        if -inf in margins.values():
            return start
        if unknown.is_pump_head:
            # A pump lowers the heads before it, so only the nodes that need it can say how much.
            watched = [at for at, margin in margins.items() if margin < 0]
            if not watched:
                return start
        else:
            watched = [at for at in margins if at == unknown.at or at not in fixed]
        root = _root(lambda value: self._minimum_margins(max(value, lowest)), watched, start, margins)
        if root is not None:
            return root
        if all(margins[at] > 0 for at in watched):
            return -inf
        # Far enough up that only the nodes which no value can help are still short.
        return start + 10 * _stride(margins)

    def _first_guess(self, previous_answer: float | None) -> float:
        model = self._model
        if self._unknown.is_pump_head:
            return 0.0
        if previous_answer is not None:
            return previous_answer
        required_grades = [
            node.level + node.minimum_pressure for node in model.nodes if node.minimum_pressure is not None
        ]
        for at, ground in model.outlet_grounds.items():
            if (minimum := model.links[at].minimum_pressure) is not None:
                required_grades.append(max(ground.elevations) + minimum)
        return max(required_grades) - model.nodes[self._unknown.at].level

    def _clearing_vacuum(self, start: float) -> tuple[float, int] | None:
        """A higher value, and the node that needs it. None if there is no vacuum that one would clear."""
        margins = self._vacuum_margins(start)
        short = [at for at, margin in margins.items() if margin < -TOLERANCE]
        if not short:
            return None
        try:
            far_up = self._vacuum_margins(min(_HIGHEST, start + _FAR_UP - min(margins.values())))
        except NoSolutionError:
            return None
        helped = [at for at in short if far_up[at] >= 0]
        root = _root(self._vacuum_margins, helped, start, margins) if helped else None
        # More head from a pump can take a node before it under its minimum.
        if root is None or min(self._minimum_margins(root).values()) < -TOLERANCE:
            return None
        margins = self._vacuum_margins(root)
        return root, min(helped, key=lambda at: (round(margins[at], 5), self._model.id_of(at)))


def _stride(margins: dict[int, float]) -> float:
    """A search counts in strides from its start, so that its first step is of about the right size."""
    stride = 3 * abs(min(margins.values()))
    return min(max(stride, 0.01), 100)


def _root(margins_at: _Margins, watched: list[int], start: float, at_start: dict[int, float]) -> float | None:
    """The value x at which the smallest margin is zero: min margin(x) = 0, over the nodes watched."""
    stride = _stride(at_start)

    def smallest_margin(strides: float) -> float:
        margins = margins_at(start + strides * stride) if strides else at_start
        smallest = min((margins[at] for at in watched), default=1.0)
        return 0.0 if abs(smallest) < _NEAR_ENOUGH else smallest

    strides = find_root_by_secants(smallest_margin)
    if strides is None:
        strides = find_root_from(smallest_margin, 0, (_LOWEST - start) / stride, (_HIGHEST - start) / stride)
    if strides is None:
        return None
    # Where a sustaining valve opens the margin jumps, and the root may be on the wrong side of that.
    is_short = smallest_margin(strides) < -TOLERANCE
    return start + stride * strides + (_OVER_A_JUMP if is_short else 0.0)
