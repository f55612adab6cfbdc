"""Flows and heads in any network, by the global gradient method (Todini and Pilati 1988).

Newton's method corrects all flows and heads at once, so it needs no loops and no first guess.
"""

from collections.abc import Callable, Mapping, Sequence
from math import inf, sqrt
from typing import NamedTuple

from headloss.errors import NoSolutionError
from headloss.language import _
from headloss.physics.laplacian import elimination_order, potentials

# A shut edge passes this much for each metre of head, which gives a head to what is behind it.
_LEAK = 1e-14
_LEAST_GRADIENT = 1e-9
_NUDGE = 1e-6
_BOLD_STEPS, _PATIENCE, _MOST_STEPS = 25, 12, 500
_BEYOND_REASON = 1e7


class Edge(NamedTuple):
    start: int
    end: int
    loss: Callable[[float], float]
    """Beyond the threshold, for a flow above zero. It rises from zero."""
    usual_flow: float
    """Only its order of size matters."""
    threshold: float = 0.0
    """The fall in head at which flow starts. A pump's is negative."""
    is_one_way: bool = False


class Network:
    """It keeps its last answer, from which the next is found in a step or two."""

    def __init__(self, edges: Sequence[Edge], draws: Sequence[float], known: Mapping[int, float]) -> None:
        self.edges, self.draws = list(edges), draws
        self.order = elimination_order(
            (node for node in range(len(draws)) if node not in known), (edge[:2] for edge in edges)
        )
        self.heads = [known.get(node, 0.0) for node in range(len(draws))]
        self.flows = [0.0] * len(edges)
        self.ways = [1] * len(edges)
        """The direction in which each is open, or zero if it is shut."""
        self._resistances = [edge.loss(edge.usual_flow) / edge.usual_flow**2 for edge in edges]
        self._is_started = False

    def balance(self, *, heads_only: bool = False) -> None:
        """Valves first open and shut at every step. If that goes round in circles they wait for the flows
        to settle, and in the end move one at a time (Murty 1974)."""
        for step in range(_MOST_STEPS):
            is_bold = step < _BOLD_STEPS
            miss, change = self._step(is_bold)
            is_still = miss < 1e-6 if heads_only else miss < 1e-8 and change < 1e-7
            moves = self._valve_moves() if is_still or is_bold or step % _PATIENCE == 0 else []
            if is_still and not moves:
                return
            for index, way in moves if step < 6 * _BOLD_STEPS else moves[:1]:
                self.ways[index], self.flows[index] = way, 0.0
        raise NoSolutionError(
            _(
                "The flows do not settle. Check for a wrong unit, and for known heads joined with no loss "
                "between."
            )
        )

    def _step(self, is_bold: bool) -> tuple[float, float]:
        """The worst miss in head before it, and the largest change in flow, each as a share."""
        heads, flows, surplus = self.heads, self.flows, [-draw for draw in self.draws]
        links, pushed, worst = [], [], 0.0
        for (a, b, loss, usual, threshold, is_one_way), flow, way, resistance in zip(
            self.edges, flows, self.ways, self._resistances, strict=True
        ):
            miss = heads[a] - heads[b] - threshold * (way or is_one_way)
            if way:
                size, gradient = abs(flow), 0.0
                if size > 1e-30:
                    lost = loss(size)
                    gradient = (loss(size * (1 + _NUDGE)) - lost) / (size * _NUDGE)
                    miss -= lost if flow > 0 else -lost
                    if not is_bold:  # A pump's curve may bend the other way.
                        gradient = max(gradient, lost / size)
                # At no flow the true gradient is zero, and a step along it would be boundless.
                chord = sqrt(abs(miss) * resistance) if self._is_started else resistance * usual
                conductance = 1 / max(gradient, chord, _LEAST_GRADIENT)
                worst = max(worst, abs(miss) / (100 + abs(heads[a])))
                flow += conductance * miss
            else:
                conductance, flow = _LEAK, _LEAK * miss
            links.append((a, b, conductance))
            pushed.append(flow)
            surplus[a] -= flow
            surplus[b] += flow
        rises = potentials(self.order, links, surplus)
        self.heads = [head + rise for head, rise in zip(heads, rises, strict=True)]
        self.flows = [flow + c * (rises[a] - rises[b]) for (a, b, c), flow in zip(links, pushed, strict=True)]
        self._is_started = True
        change = max((abs(new - old) for new, old in zip(self.flows, flows, strict=True)), default=0)
        largest = max(map(abs, self.flows), default=0)
        return worst if largest < _BEYOND_REASON else inf, change / (largest + 1e-5)

    def _valve_moves(self) -> list[tuple[int, int]]:
        moves = []
        for index, (edge, flow, way) in enumerate(zip(self.edges, self.flows, self.ways, strict=True)):
            if not (edge.is_one_way or edge.threshold):
                continue
            fall = self.heads[edge.start] - self.heads[edge.end]
            if way * flow < -1e-16:
                moves.append((index, 0))
            elif not way and (fall if edge.is_one_way else abs(fall)) > edge.threshold + 1e-7:
                moves.append((index, 1 if edge.is_one_way or fall > 0 else -1))
        return moves
