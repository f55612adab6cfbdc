"""The extra demand that brings a junction to the residual pressure, with tanks and demands as at the time studied."""

from collections.abc import Callable, Sequence
from math import exp, inf, isfinite, log

from headloss.networks import engine as en
from headloss.networks.model import Model
from headloss.networks.simulation import Simulation, simulation_of
from headloss.spreadsheets.sheet import Work

Flows = dict[int, float | None]
"""In m³/s, by a junction's index. None where EPANET gave no answer, or nothing limits the flow."""

_PATTERN = "headloss-fire"
_MOST_SOLVES = 40
_MOST_FLOW = 1e3


def fire_flows(
    opener: en.Opener, models: Sequence[Model], times: Sequence[int], floors: dict[int, float]
) -> Work[list[Flows]]:
    """For each of the models in turn. `floors` has the head at which each junction is at the residual."""
    found: list[Flows] = []
    for model, time in zip(models, times, strict=True):
        flows, waiting, guess = dict[int, float | None](), list(floors)[::-1], 0.05
        # A solve that fails may leave the solver in any state, so it is then opened afresh.
        while waiting:
            with simulation_of(opener, model) as simulation:
                hydrants = yield from _open_at(simulation, model, time, len(found) / len(models))
                while waiting and hydrants.is_sound:
                    junction = waiting.pop()
                    guess = (found[0][junction] if found else None) or guess
                    flows[junction] = hydrants.flow_at(junction, floors[junction], guess)
                    guess = flows[junction] or guess
                    yield "Fire flow", (len(found) + len(flows) / len(floors)) / len(models)
        found.append(flows)
    return found


def _open_at(simulation: Simulation, model: Model, time: int, share: float) -> "Work[_Hydrants]":
    simulation.call("addpattern", _PATTERN)
    for now in simulation.steps():
        if now >= time:
            break
        yield "Fire flow", share
    return _Hydrants(simulation, model)


class _Hydrants:
    """The solver stays open, so that each solve starts from the last one's flows."""

    def __init__(self, simulation: Simulation, model: Model) -> None:
        self.simulation, self.call, self.is_sound = simulation, simulation.call, True
        self.heads = simulation.engine.values("node", en.HEAD)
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

    def flow_at(self, junction: int, floor: float, guess: float) -> float | None:
        call, node, length = self.call, junction + 1, self.simulation.length
        start = length * self.heads[junction]
        if start <= floor:
            return 0.0
        call("adddemand", node, 0.0, _PATTERN, "")
        demand = int(call("getnumdemands", node))

        def drop_at(flow: float) -> float:
            self._undo_pressure_controls()
            call("setbasedemand", node, demand, flow * self.per_flow)
            call("runH")
            if not isfinite(head := call("getnodevalue", node, en.HEAD)):
                raise en.EngineError
            return (start - length * head) / (start - floor)

        try:
            flow = _where_one(drop_at, guess)
            # Where demand depends on pressure, less comes out than was asked for.
            asked, delivered = (call("getnodevalue", node, code) for code in (en.FULL_DEMAND, en.DELIVERED))
            call("setbasedemand", node, demand, 0.0)
        except en.EngineError:
            self.is_sound = False
            return None
        if flow is None or not self.simulation.is_balanced():
            self.is_sound = False
            return None
        return flow * (min(1, delivered / asked) if asked > 0 else 1)


def _where_one(drop_at: Callable[[float], float], guess: float) -> float | None:
    """A secant in logarithms, where the drop is nearly a straight line. Bisection takes over at a jump."""
    low, high, at, power, last = -inf, inf, log(guess), 1.8, None
    for count in range(_MOST_SOLVES):
        miss = log(max(drop_at(exp(at)), 1e-9))
        if last and at != last[0]:
            power = min(8, max(0.3, (miss - last[1]) / (at - last[0])))
            # Only after a small step has EPANET's head settled.
            if abs(miss) < 0.004 and abs(at - last[0]) < 0.1:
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
