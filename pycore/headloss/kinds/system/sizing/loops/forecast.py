"""What changing one pipe's size would do to the tightest margins, foretold without a solve.

The rest of the system is taken as linear, and the pipe itself is not. So a change acts as an extra flow from the
pipe's start to its end, and its effect on any margin is that flow times the margin's response.
"""

from collections.abc import Iterator, Mapping, Sequence
from math import copysign, inf
from typing import NamedTuple

from headloss.kinds.piping import checks as rules
from headloss.kinds.piping.checks import Checks
from headloss.kinds.piping.model import Link
from headloss.kinds.piping.state import State
from headloss.kinds.system.sizing.bench import METRES_FOR_A_LIMIT, Trial
from headloss.kinds.system.sizing.loops.response import EXPONENT, Response, resistance
from headloss.kinds.system.sizing.problem import Load, Problem
from headloss.kinds.system.sizing.ratings import Allowed

_MOST_WATCHED = 64
_ONLY_PATH = 1e-6
_NEWTON_STEPS = 4
_NEAR_A_LIMIT = 0.75


class Watch(NamedTuple):
    """A margin, in metres, and by how much it rises with the grade at each of some nodes."""

    margin: float
    load: int
    weights: Mapping[int, float]
    link: int | None = None
    """Whose limit on flow it is."""


class Move(NamedTuple):
    link: int
    option: int
    cost: float
    """Negative if it saves."""
    effects: tuple[float, ...]
    """On each margin that is watched."""


class _Change(NamedTuple):
    extra_flow: float
    usage: float
    """Of the pipe's own limits, afterwards."""


class Forecast:
    def __init__(self, problem: Problem, ladders: Allowed, trial: Trial) -> None:
        """`ladders` has the options worth having. A move is one rung, up or down, or leaves a pipe out."""
        solved = [(each.load, each.checks) for each in trial.solved if each.checks]
        responses = [Response(checks.state) for _load, checks in solved]
        found = [
            watch
            for number, ((_load, checks), response) in enumerate(zip(solved, responses, strict=True))
            for watch in _watches(number, checks, response)
        ]
        watches = sorted(found, key=lambda watch: watch.margin)[:_MOST_WATCHED] or [Watch(1.0, 0, {})]
        self.margins = tuple(watch.margin for watch in watches)
        steps = [
            (at, option) for at, now in trial.design.items() for option in _rungs(problem, ladders, at, now)
        ]
        changes = [
            _changes(load, checks.state, response, steps)
            for (load, checks), response in zip(solved, responses, strict=True)
        ]
        links = solved[0][0].model.links
        ends = [(links[at].start, links[at].end) for at, _option in steps]
        columns = []
        for watch in watches:
            rises = responses[watch.load].rises(watch.weights)
            column = [
                (rises[end] - rises[start]) * change.extra_flow
                for (start, end), change in zip(ends, changes[watch.load], strict=True)
            ]
            for index, (at, _option) in enumerate(steps if watch.link is not None else ()):
                if at == watch.link:
                    column[index] = METRES_FOR_A_LIMIT * (1 - changes[watch.load][index].usage) - watch.margin
            columns.append(column)
        limited = {watch.link for watch in watches}
        self.moves: list[Move] = []
        for (at, option), effects, *own in zip(steps, zip(*columns, strict=True), *changes, strict=False):
            usage = max(change.usage for change in own)
            if usage <= 1 or (usage < inf and at in limited):
                cost = problem.options[at][option].cost - problem.options[at][trial.design[at]].cost
                self.moves.append(Move(at, option, cost, effects))


def _rungs(problem: Problem, ladders: Allowed, at: int, now: int) -> list[int]:
    lower, higher = [each for each in ladders[at] if each < now], [each for each in ladders[at] if each > now]
    if problem.options[at][now].offer is None:
        # The smallest new pipe may do next to nothing.
        return higher
    left_out = lower[:1] if lower[1:] and problem.options[at][0].offer is None else []
    return [*left_out, *lower[-1:], *higher[:1]]


def _watches(load: int, checks: Checks, response: Response) -> Iterator[Watch]:
    state = checks.state
    model, lowest = state.model, _lowest_margins(checks)
    # A node that feeds a tighter one is rarely the first to fail.
    covered = set()
    for link, flow in zip(model.links, state.flows, strict=True):
        upper, lower = (link.start, link.end) if flow > 0 else (link.end, link.start)
        if flow and not link.is_one_way and lowest.get(lower, inf) < lowest.get(upper, -inf):
            covered.add(upper)
    for node, margin in lowest.items():
        if node not in covered:
            yield Watch(margin, load, {node: 1.0})
    for ceiling in checks.margins[rules.MAXIMUM]:
        if not ceiling.is_static:
            yield Watch(ceiling.amount, load, {ceiling.at: -1.0})
    if model.limits.velocity or model.limits.slope:
        for at in model.pipework:
            flow, link = state.flows[at], model.links[at]
            usage = model.limits.used_in(link, flow)
            if usage > _NEAR_A_LIMIT:
                weight = METRES_FOR_A_LIMIT * usage * response.conductances[at] / flow
                yield Watch(
                    METRES_FOR_A_LIMIT * (1 - usage), load, {link.start: -weight, link.end: weight}, at
                )


def _lowest_margins(checks: Checks) -> dict[int, float]:
    """By node. That of a point along a link is put at the link's lower end."""
    state, model = checks.state, checks.state.model
    found = [
        (margin.at, margin.amount)
        for rule in (rules.MINIMUM, rules.ATMOSPHERIC, rules.VAPOUR, rules.MAIN)
        for margin in checks.margins[rule]
    ]
    for at in model.pumps:
        inlet, head = model.links[at].element.lowest_inlet_head(state.links[at]), state.links[at].inlet_head
        if inlet is not None and head is not None:
            found.append((model.links[at].start, head - inlet))
    lowest: dict[int, float] = {}
    for place, amount in found:
        node = place
        if (link := model.link_at(place)) is not None:
            node = model.links[link].end if state.flows[link] >= 0 else model.links[link].start
        if amount > -inf and model.nodes[node].fixed_pressure is None and amount < lowest.get(node, inf):
            lowest[node] = amount
    return lowest


def _changes(load: Load, state: State, response: Response, steps: Sequence[tuple[int, int]]) -> list[_Change]:
    return [_change(state, response, at, load.options(at)[option]) for at, option in steps]


def _change(state: State, response: Response, at: int, new: Link) -> _Change:
    """The extra flow I, such that the new pipe's loss at Q + (1 − g R) I is the fall in grade, h − R I."""
    old, flow = state.model.links[at], state.flows[at]
    across = response.resistance_across(old)
    diverted = max(0.0, 1 - response.conductances[at] * across)
    start, end = state.grades[old.start], state.grades[old.end]
    if start is None or end is None or across <= 0 or (not flow and (new.is_closed or new.is_one_way)):
        return _Change(0.0, state.model.limits.used_in(new, flow))
    if new.is_closed:
        return _Change(-flow / diverted, 0.0) if diverted > _ONLY_PATH else _Change(0.0, inf)
    if old.is_closed:
        fall, typical = start - end, new.element.law.usual_flow
    else:
        fall, typical = resistance(old, flow) * copysign(abs(flow) ** EXPONENT, flow), flow
    r = resistance(new, typical)
    extra = 0.0
    if old.is_closed and r:
        # What it would carry if the grades held is too much, and Newton's method closes in from there.
        extra = copysign(abs(fall / r) ** (1 / EXPONENT), fall)
    for _step in range(1 if diverted < _ONLY_PATH else _NEWTON_STEPS):
        now = flow + diverted * extra
        secant = r * abs(now) ** (EXPONENT - 1)
        extra += (fall - across * extra - secant * now) / (across + EXPONENT * secant * diverted)
    return _Change(extra, state.model.limits.used_in(new, flow + diverted * extra))
