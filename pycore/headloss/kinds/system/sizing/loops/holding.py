"""Exploring a system that has a “?” pressure or head. That is held at the value which suits it as a tree."""

from dataclasses import replace

from headloss.kinds.system.sizing.as_tree import size_as_tree
from headloss.kinds.system.sizing.bench import Bench, Trial
from headloss.kinds.system.sizing.layout import Layout
from headloss.kinds.system.sizing.loops.exploring import Explorer
from headloss.kinds.system.sizing.problem import Load, Work
from headloss.kinds.system.sizing.ratings import Allowed, strong_enough
from headloss.kinds.system.sizing.trees.whole import size_whole

_TREE_EFFORT = 3e5
_ROUNDS_WITH_ENERGY = 3
_SAME_HEAD = 0.02


def explore(bench: Bench, layout: Layout, allowed: Allowed, start: Trial, solves: float) -> Work[None]:
    """What it finds is the bench's best. With no “?” there is nothing to hold."""
    problem = bench.problem
    if not problem.has_unknown:
        yield from Explorer(bench, layout, allowed, start).explore(solves)
        return
    rounds, values = _ROUNDS_WITH_ENERGY if problem.has_energy else 1, list[float]()
    for _round in range(rounds):
        trial = bench.best or start
        sized = yield from size_as_tree(problem, layout, trial.states, size_whole, _TREE_EFFORT)
        if sized:
            tried = yield from bench.keep((yield from bench.trial(sized.design)))
            trial = tried if tried.is_solved else trial
        value = trial.highest_value
        if sized and sized.cap is not None:
            value = min(value, sized.cap) if problem.has_energy else sized.cap
        if any(abs(value - other) <= _SAME_HEAD * other for other in values):
            return
        values.append(value)
        yield from _explore_at(value, bench, layout, trial, solves / rounds)


def _explore_at(value: float, bench: Bench, layout: Layout, trial: Trial, solves: float) -> Work[None]:
    """A load whose energy is paid for keeps its own value, which may be less."""
    own = {
        load: min(value, state.value or 0.0) for load, state in trial.states.items() if load.worth_of_a_watt
    }
    problem = replace(
        bench.problem, loads=[_held(load, own.get(load, value)) for load in bench.problem.loads]
    )
    held, allowed = Bench(problem, bench.budget), strong_enough(problem, value)
    start = yield from held.keep(
        (yield from held.trial({at: options[-1] for at, options in allowed.items()}))
    )
    if start.is_solved:
        yield from Explorer(held, layout, allowed, start).explore(solves)
    if held.best:
        yield from bench.keep((yield from bench.trial(held.best.design)))


def _held(load: Load, value: float) -> Load:
    """A source that has a flow test gives what that does."""
    unknown, model = load.unknown, load.model
    if unknown and not unknown.is_pump_head and model.nodes[unknown.at].feed:
        model = model.with_nodes({unknown.at: model.nodes[unknown.at]._replace(fixed_pressure=None)})
    elif unknown:
        model = unknown.put(model, value)
    return replace(load, model=model, unknown=None, worth_of_a_watt=0.0)
