"""The extra demand that uses up the pressure over the residual, with tanks and demands as at the time studied."""

from collections.abc import Callable, Sequence
from math import exp, inf, isfinite, log
from operator import sub, truediv
from typing import NamedTuple

from headloss.jobs.work import Work
from headloss.language import _
from headloss.networks.running import engine as en
from headloss.networks.running.model import Model
from headloss.networks.running.simulation import Simulation, simulation_of


class FireFlow(NamedTuple):
    """In m³/s. None where EPANET gave no answer, or nothing limits the flow."""

    own: float | None = None
    system: float | None = None
    limit: int | None = None
    """The junction that `system` brings to the residual."""


Flows = dict[int, FireFlow]
"""By a junction's index."""

_PATTERN = "headloss-fire"
_MOST_SOLVES = 40
_MOST_FLOW = 1e3
_LIKELY_FLOW = 0.05
_NEAR = 0.004


def fire_flows(
    opener: en.Opener,
    models: Sequence[Model],
    times: Sequence[int],
    floors: Sequence[float],
    junctions: list[int],
) -> Work[list[Flows]]:
    """For each of the models in turn. `floors` has the head at which each junction is at the residual, or infinity."""
    found: list[Flows] = []
    for model, time in zip(models, times, strict=True):
        flows, waiting, last = Flows(), junctions[::-1], FireFlow()
        # A solve that fails may leave the solver in any state, so it is then opened afresh.
        while waiting:
            with simulation_of(opener, model) as simulation:
                hydrants = yield from _open_at(simulation, time, floors, len(found) / len(models))
                while waiting and hydrants.is_sound:
                    junction = waiting.pop()
                    flows[junction] = hydrants.flow_at(junction, found[0][junction] if found else last)
                    last = flows[junction] if flows[junction].system else last
                    yield _("Fire flow"), (len(found) + len(flows) / len(junctions)) / len(models)
        found.append(flows)
    return found


def _open_at(simulation: Simulation, time: int, floors: Sequence[float], share: float) -> "Work[_Hydrants]":
    simulation.call("addpattern", _PATTERN)
    for now in simulation.steps():
        if now >= time:
            break
        yield _("Fire flow"), share
    return _Hydrants(simulation, floors)


class _Hydrants:
    """The solver stays open, so that each solve starts from the last one's flows."""

    def __init__(self, simulation: Simulation, floors: Sequence[float]) -> None:
        self.simulation, self.call, self.is_sound = simulation, simulation.call, True
        model, values = simulation.model, simulation.engine.values
        self.heads = values("node", en.HEAD)
        self.margins = [
            head - floor / simulation.length for head, floor in zip(self.heads, floors, strict=False)
        ]
        demands = values("node", en.FULL_DEMAND)
        self.watched = [at for at, margin in enumerate(self.margins) if margin > 0 and demands[at] > 0]
        self.starts, self.spares = ([each[at] for at in self.watched] for each in (self.heads, self.margins))
        # Neither the model's demand patterns nor its multiplier may scale a fire flow.
        self.per_flow = 1 / (simulation.flow * self.call("getoption", en.MULTIPLIER))
        # A warm start passes a loose test of convergence too early.
        self.call("setoption", en.ACCURACY, min(simulation.accuracy, 1e-3))
        junctions = {words[0] for words in model.rows(b"JUNC")}
        switched = {words[1] for words in model.rows(b"CONT") if len(words) > 5 and words[5] in junctions}
        self.switched = {
            index: self._state(index)
            for index, words in enumerate(model.rows(b"LINK") if switched else (), 1)
            if words[0] in switched
        }

    def _state(self, link: int) -> tuple[float, float]:
        return self.call("getlinkvalue", link, en.STATUS), self.call("getlinkvalue", link, en.SETTING)

    def _undo_pressure_controls(self) -> None:
        for link, (status, setting) in self.switched.items():
            if self._state(link) != (status, setting):
                has_setting = status and setting and self.call("getlinktype", link) > 1
                self.call(
                    "setlinkvalue",
                    link,
                    *((en.SETTING, setting) if has_setting else (en.STATUS, min(1, status))),
                )

    def flow_at(self, junction: int, like: FireFlow) -> FireFlow:
        """A drop is the share that a junction loses of its margin over the residual."""
        if self.margins[junction] <= 0:
            return FireFlow(0.0, 0.0, junction)
        call, node, limit = self.call, junction + 1, junction
        call("adddemand", node, 0.0, _PATTERN, "")
        demand = int(call("getnumdemands", node))

        def own_drop(flow: float) -> float:
            self._undo_pressure_controls()
            call("setbasedemand", node, demand, flow * self.per_flow)
            call("runH")
            if not isfinite(head := call("getnodevalue", node, en.HEAD)):
                raise en.EngineError
            return (self.heads[junction] - head) / self.margins[junction]

        def worst_drop(flow: float) -> float:
            nonlocal limit
            own, heads = own_drop(flow), self.simulation.engine.values("node", en.HEAD)
            drops = [*map(truediv, map(sub, self.starts, map(heads.__getitem__, self.watched)), self.spares)]
            worst = max(own, max(drops, default=0))
            # Short of a jump, the junction that is nearest its limit is not the one that sets it.
            if worst > 1 - _NEAR:
                limit = self.watched[drops.index(worst)] if worst > own * (1 + 1e-6) else junction
            return worst

        def search(drop_at: Callable[[float], float], guess: float) -> float | None:
            try:
                flow = _where_one(drop_at, guess)
            except en.EngineError:
                flow = None
            self.is_sound = flow is not None and self.simulation.is_balanced()
            if flow is None or not self.is_sound:
                return None
            # Where demand depends on pressure, less comes out than was asked for.
            asked, delivered = (call("getnodevalue", node, code) for code in (en.FULL_DEMAND, en.DELIVERED))
            return flow * (min(1, delivered / asked) if asked > 0 else 1)

        if (system := search(worst_drop, like.system or _LIKELY_FLOW)) is None:
            return FireFlow()
        own = system if limit == junction else search(own_drop, max(system, like.own or _LIKELY_FLOW))
        call("setbasedemand", node, demand, 0.0)
        return FireFlow(own, system if own is None else min(own, system), limit)


def _where_one(drop_at: Callable[[float], float], guess: float) -> float | None:
    """A secant in logarithms, where the drop is nearly a straight line. Bisection takes over at a jump."""
    low, high, at, power, last = -inf, inf, log(guess), 1.8, None
    for count in range(_MOST_SOLVES):
        miss = log(max(drop_at(exp(at)), 1e-9))
        if last and at != last[0]:
            power = min(8, max(0.3, (miss - last[1]) / (at - last[0])))
            # Only after a small step has EPANET's head settled.
            if abs(miss) < _NEAR and abs(at - last[0]) < 0.1:
                return exp(at - miss / power)
        # Right after a long step the head may be a little out, so such a bound gets some slack.
        slack = 0.05 if count < 6 else 0
        low, high = (max(low, at - slack), high) if miss < 0 else (low, min(high, at + slack))
        last, at = (at, miss), at - min(2.5, max(-2.5, miss / power))
        if isfinite(high - low) and (count > 7 or not low < at < high):
            at = (low + high) / 2
        if high - low < 0.002 or at < log(1e-7):
            return exp(low)
        if at > log(_MOST_FLOW):
            break
    return None
