"""The global gradient method (Todini and Pilati 1988), which EPANET uses too.

It finds the flow Q in each edge and the head H at each junction, such that

    H₁ − H₂ = h₀ + h(Q)          along each open edge
    ΣQ in − ΣQ out = demand      at each junction
    H₁, H₂ or Q = its setting    at each active valve

by Newton's method. All flows and heads are corrected at once, so it needs no loops and no first guess.

An active valve is a one-sided conductance: its flow follows the head that it holds. So it is solved in the same
Newton step as the rest, where EPANET's lags a trial behind, and valves may share nodes.
"""

from collections.abc import Callable, Mapping, Sequence
from math import inf, sqrt
from random import Random
from typing import NamedTuple

from headloss.errors import NoSolutionError
from headloss.language import _
from headloss.physics.laws import Holds
from headloss.physics.network.edges import Edge, Status
from headloss.physics.network.laplacian import Conductance, elimination_order, potentials
from headloss.physics.network.rounding import WIDTHS, RoundedLoss

# A closed edge passes this much for each metre of head, which gives a head to what is behind it.
_LEAK = 1e-14
_SMALLEST_GRADIENT = 1e-9
_SMALLEST_RESISTANCE = 1.0
"""Fixed losses side by side have no friction between them. With this, a trial drives a bounded flow round them."""
_NO_FLOW = 1e-30
_NUDGE = 1e-6
"""The share by which a flow is raised, to find the gradient of its loss."""
_IMPOSSIBLE_FLOW = 1e7
_LOST_HEAD = 1e8
"""Only the leak of a closed edge feeds such a node. Its head has too few figures left for flows to settle."""

_FIRST_GAIN, _GAIN_GROWTH = 100.0, 5.0
"""Active valves act gently while statuses are changing, and ever more strictly once they are not."""

_EAGER_TRIALS = 25
_FEW_CHANGES = 12
_PATIENT_TRIALS = 70
"""With only a few statuses still changing after the eager trials, they get until this one to settle."""
_TRIALS_BETWEEN_STATUS_CHECKS = 12
_FREE_CHANGES = 4
"""An edge that has changed its status this often may be going round in a circle with others."""
_TRIALS_AT_A_WIDTH = 12
_ROUGH_BALANCE, _FINE_BALANCE = 1e-4, 1e-7
_MOST_TRIALS = 500


class _Straightened(NamedTuple):
    """Every edge as a straight line."""

    conductances: list[Conductance]
    flows: list[float]
    """Q′, at today's heads."""
    one_sided: dict[int, Conductance]
    """Of each valve that holds a head, by its index."""
    error: float
    """The worst residual, as a share of its head."""


class GradientSolver:
    """It keeps its last answer, from which the next is found in a trial or two."""

    def __init__(
        self, edges: Sequence[Edge], demands: Sequence[float], fixed_heads: Mapping[int, float]
    ) -> None:
        self.heads = [fixed_heads.get(node, 0.0) for node in range(len(demands))]
        self.flows = [0.0] * len(edges)
        self.statuses = [Status.OPEN] * len(edges)
        self.edges = list(edges)
        self.demands = list(demands)
        self._held_heads = [edge.held_head(Status.OPEN) for edge in edges]
        self._resistances = [
            edge.loss(edge.usual_flow) / edge.usual_flow**2 or _SMALLEST_RESISTANCE for edge in edges
        ]
        """r, such that h is roughly r Q²."""
        junctions = (node for node in range(len(demands)) if node not in fixed_heads)
        self._order = elimination_order(junctions, ((edge.start, edge.end) for edge in edges))
        self._is_first_trial = True
        self._gain = _FIRST_GAIN
        self._coin = Random(0)

    def set_edge(self, index: int, edge: Edge) -> None:
        """Between the same two nodes."""
        self.edges[index] = edge
        self._held_heads[index] = edge.held_head(self.statuses[index])

    def start_from(self, other: "GradientSolver") -> None:
        """It has the same nodes and edges, with laws that are not far from these, and has been balanced."""
        self.flows = other.flows.copy()
        for node in self._order:
            self.heads[node] = other.heads[node]
        self._is_first_trial = False

    def balance(self, *, heads_only: bool = False) -> None:
        """Make trials until the flows and heads settle, and no status would change.

        At first, statuses are checked at every trial. If that goes round in circles, those of fixed losses are
        found another way, and the rest wait for the flows to settle. Edges that keep changing may be doing so in
        step, so each of them changes only at the toss of a coin, which falls the same way in every run.
        """
        head_tolerance, flow_tolerance = (1e-6, inf) if heads_only else (1e-8, 1e-7)
        if self._is_lost():
            self._start_afresh()
        self._gain = _FIRST_GAIN
        last_check = 0
        changes: list[tuple[int, Status]] = []
        times_changed = [0] * len(self.edges)
        for trial in range(_MOST_TRIALS):
            is_eager = trial < _EAGER_TRIALS
            if trial == _EAGER_TRIALS and len(changes) > _FEW_CHANGES:
                self._find_idle_losses(_ROUGH_BALANCE)
            elif trial == _PATIENT_TRIALS:
                self._find_idle_losses(_FINE_BALANCE)
            head_error, flow_change = self._trial(is_eager)
            has_settled = head_error < head_tolerance and (flow_change < flow_tolerance or self._is_lost())
            if not (has_settled or is_eager or trial - last_check >= _TRIALS_BETWEEN_STATUS_CHECKS):
                continue
            last_check = trial
            changes = self._status_changes(is_rough=head_error > _ROUGH_BALANCE)
            if has_settled and not changes:
                return
            for index, status in changes:
                if times_changed[index] < _FREE_CHANGES or self._coin.random() < 0.5:
                    times_changed[index] += 1
                    self._set_status(index, status)
        raise NoSolutionError(
            _(
                "The flows did not converge. Check for a wrong unit, and for reservoirs or "
                "fixed-pressure nodes that are joined with no head loss between them."
            )
        )

    def idle_edges(self, trickle: float) -> set[int]:
        """Those that may close, and carry no more than a trickle."""
        return {
            index
            for index, edge in enumerate(self.edges)
            if edge.may_close and (self.statuses[index] is Status.CLOSED or abs(self.flows[index]) <= trickle)
        }

    def _start_afresh(self) -> None:
        for index in range(len(self.edges)):
            self._set_status(index, Status.OPEN)
        self.flows = [0.0] * len(self.edges)
        for node in self._order:
            self.heads[node] = 0.0
        self._is_first_trial = True

    def _find_idle_losses(self, tolerance: float) -> None:
        """Set the status of each two-way fixed loss, by trials in which its corner is rounded ever less."""
        rounded = {
            index: RoundedLoss(edge)
            for index, edge in enumerate(self.edges)
            if edge.opening_head and not edge.is_one_way
        }
        if not rounded:
            return
        self._start_afresh()
        for width in WIDTHS:
            for _trial in range(_TRIALS_AT_A_WIDTH):
                if self._rounded_trial(rounded, width) < tolerance:
                    break
        for index, loss in rounded.items():
            self.edges[index] = loss.edge
            self._set_status(index, loss.status_at(self.flows[index]))
        for index, edge in enumerate(self.edges):
            if self.statuses[index] is Status.CLOSED:
                # It then leaks nothing, and so leaves the heads behind it where they are.
                self._held_heads[index] = self.heads[edge.start] - self.heads[edge.end]

    def _rounded_trial(self, rounded: Mapping[int, RoundedLoss], width: float) -> float:
        """It gives the worst error in head before it."""
        for index, loss in rounded.items():
            self.set_edge(index, loss.straightened(self.flows[index], width))
        head_error, _flow_change = self._trial(is_eager=True)
        for index, loss in rounded.items():
            loss.follow(self.flows[index])
        for index, status in self._status_changes(is_rough=head_error > _ROUGH_BALANCE):
            if index not in rounded:
                self._set_status(index, status)
        return head_error

    def _is_lost(self) -> bool:
        return max(map(abs, self.heads)) > _LOST_HEAD

    def _trial(self, is_eager: bool) -> tuple[float, float]:
        """One step of Newton's method. It gives the worst error in head before it and the largest change in flow.

        Each edge is taken as straight, with a conductance p, and would carry Q′ at today's heads. The
        corrections ΔH are those that make up what Q′ leaves over at each junction:

            Σ p (ΔH − ΔH of the neighbour) = ΣQ′ in − ΣQ′ out − demand
            Q = Q′ + p (ΔH₁ − ΔH₂)

        The flow of a valve that holds a head follows the ΔH at that end alone.
        """
        conductances, trial_flows, one_sided, head_error = self._linearised(is_eager)
        surpluses = [-demand for demand in self.demands]
        for (start, end, _conductance), flow in zip(conductances, trial_flows, strict=True):
            surpluses[start] -= flow
            surpluses[end] += flow
        corrections = potentials(self._order, conductances, surpluses, one_sided.values())
        flows = [
            flow + conductance * (corrections[start] - corrections[end])
            for (start, end, conductance), flow in zip(conductances, trial_flows, strict=True)
        ]
        for index, (held, _other, conductance) in one_sided.items():
            away_from_held = conductance * corrections[held]
            flows[index] += away_from_held if held == self.edges[index].start else -away_from_held
        largest_change = max([abs(new - old) for new, old in zip(flows, self.flows, strict=True)], default=0)
        largest_flow = max(map(abs, flows), default=0)

        self.heads = [head + correction for head, correction in zip(self.heads, corrections, strict=True)]
        self.flows = flows
        self._is_first_trial = False
        self._gain = min(_GAIN_GROWTH * self._gain, 1 / _LEAK)
        if not largest_flow < _IMPOSSIBLE_FLOW:
            head_error = inf
        return head_error, largest_change / (largest_flow + 1e-5)

    def _linearised(self, is_eager: bool) -> _Straightened:
        """Each edge's conductance p, and its flow Q′.

        residual = H₁ − H₂ − h₀ − h(Q)
        p = 1 / (dh/dQ)
        Q′ = Q + p × residual
        """
        heads, closed, active = self.heads, Status.CLOSED, Status.ACTIVE
        conductances: list[Conductance] = []
        trial_flows, one_sided, worst = [], {}, 0.0
        for edge, flow, status, held_head, resistance in zip(
            self.edges, self.flows, self.statuses, self._held_heads, self._resistances, strict=True
        ):
            start, end = edge.start, edge.end
            residual = heads[start] - heads[end] - held_head
            if status is closed:
                conductances.append((start, end, _LEAK))
                trial_flows.append(_LEAK * residual)
                continue
            if status is active:
                conductance, trial_flow, residual, holding = _throttled(
                    edge, flow, heads[start], heads[end], self._gain
                )
                if holding:
                    one_sided[len(conductances)] = holding
            elif edge.discharge and self._is_first_trial:
                conductance, trial_flow, residual = _LEAK, edge.usual_flow, inf
            elif edge.discharge:
                conductance, trial_flow, residual = _by_head(edge, flow, residual)
            else:
                loss, gradient = _loss_and_gradient(edge.loss, flow, is_eager)
                residual -= loss
                # At no flow the true gradient is zero, and a step along it would be boundless. So it is no
                # flatter than the chord of r Q² to the flow that the residual would drive.
                chord = (
                    resistance * edge.usual_flow if self._is_first_trial else sqrt(abs(residual) * resistance)
                )
                conductance = 1 / max(gradient, chord, _SMALLEST_GRADIENT)
                trial_flow = flow + conductance * residual
            conductances.append((start, end, conductance))
            trial_flows.append(trial_flow)
            error = abs(residual) / (100 + abs(heads[start]))
            if error > worst:
                worst = error
        return _Straightened(conductances, trial_flows, one_sided, worst)

    def _status_changes(self, *, is_rough: bool) -> list[tuple[int, Status]]:
        """A steep edge overshoots far in the first trials, so it waits for a balance that is not rough."""
        changes = []
        for index, edge in enumerate(self.edges):
            if (edge.is_one_way or edge.opening_head) and not (is_rough and edge.discharge):
                start, end = self.heads[edge.start], self.heads[edge.end]
                status = edge.next_status(self.statuses[index], self.flows[index], start, end)
                if status is not self.statuses[index]:
                    changes.append((index, status))
        return changes

    def _set_status(self, index: int, status: Status) -> None:
        if Status.CLOSED in (status, self.statuses[index]):
            self.flows[index] = 0.0
        self.statuses[index] = status
        self._gain = _FIRST_GAIN
        self._held_heads[index] = self.edges[index].held_head(status)


def _throttled(
    edge: Edge, flow: float, start: float, end: float, gain: float
) -> tuple[float, float, float, Conductance | None]:
    """An active valve's p, its Q′, its residual, and its conductance from the node that it holds.

    It opens or shuts by as much as a link with no friction would pass for its headroom. Its p has no part in the
    answer, and only keeps a trial from moving the heads by more than `gain` times the residual.
    """
    assert edge.control
    holds, setting = edge.control
    holding = None
    if holds is Holds.FLOW:
        residual, trial_flow, conductance = 100 * (1 - flow / setting), setting, setting / 100
    else:
        residual = edge.control.headroom(start, end)
        conductance = 1 / max(sqrt(abs(residual) * _SMALLEST_RESISTANCE), _SMALLEST_GRADIENT)
        trial_flow = flow + conductance * residual
        held, other = edge.control.held(edge.start, edge.end), edge.control.held(edge.end, edge.start)
        holding = held, other, conductance
    # If demands force a flow through it, throttling only drives the heads apart for ever.
    is_forced = start - end > _LOST_HEAD and residual < 0
    return max(conductance / gain, _LEAK), trial_flow, 0.0 if is_forced else residual, holding


def _by_head(edge: Edge, flow: float, head: float) -> tuple[float, float, float]:
    """A steep edge's p, its Q′, and its residual as a percentage of its usual flow.

    The line is the tangent of Q(h). Below zero that runs straight on, so that it is concave throughout and the
    trials close in from one side. An edge that is left with a backward flow is then closed, as any other is.
    """
    assert edge.discharge
    at = max(head, 0.0)
    discharge, step = edge.discharge(at), _NUDGE * (at + 1e-3)
    conductance = (edge.discharge(at + step) - discharge) / step
    discharge += conductance * (head - at)
    return max(conductance, _LEAK), discharge, 100 * (discharge - flow) / edge.usual_flow


def _loss_and_gradient(loss_at: Callable[[float], float], flow: float, is_eager: bool) -> tuple[float, float]:
    """h(Q), with the sign of the flow, and dh/dQ by a forward difference."""
    size = abs(flow)
    if not size > _NO_FLOW:
        return 0.0, 0.0
    loss = loss_at(size)
    gradient = (loss_at(size * (1 + _NUDGE)) - loss) / (size * _NUDGE)
    if not is_eager:
        # A pump's curve may bend the other way, and then a step along its tangent overshoots.
        gradient = max(gradient, loss / size)
    return (loss if flow > 0 else -loss), gradient
