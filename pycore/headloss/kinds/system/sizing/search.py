"""The search for the cheapest design that passes.

1. The largest pipes are solved, which gives flows to start from, and says what fails if nothing will do.
2. A tree with fixed demands is sized exactly (`as_tree.py`, `trees/`). The tree leaves out some checks and adds none,
   so if its optimum passes them all, that is the true optimum.
3. Anything else is explored (`loops/`), and then tried one size at a time (`unguided.py`).
4. Pipes are split, if that is asked for.
"""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from headloss.kinds.piping.state import State
from headloss.kinds.system.sizing.as_tree import TreeDesign, cheapest, size_as_tree
from headloss.kinds.system.sizing.bench import Bench, Budget, Trial
from headloss.kinds.system.sizing.layout import Layout
from headloss.kinds.system.sizing.loops.exploring import Explorer
from headloss.kinds.system.sizing.problem import Design, Load, Problem, Work
from headloss.kinds.system.sizing.ratings import Allowed, strong_enough
from headloss.kinds.system.sizing.trees.split import size_split
from headloss.kinds.system.sizing.trees.whole import size_whole
from headloss.kinds.system.sizing.unguided import step_by_step, try_all_cheaper

# The budget of solves grows with the pipes to size, until they add up to this many links solved.
_LINKS_SOLVED, _SOLVES_TO_START, _SOLVES_FOR_A_PIPE = 400_000, 1200, 60
_FEWEST_SOLVES = 300
_FOR_EXPLORING = 0.9
_TREE_EFFORT, _SPLIT_STEPS = 3e6, 4e7
_ROUNDS_OF_HEADS = 3
_SAME_HEAD = 0.02


class Split(NamedTuple):
    """A pipe whose option is the larger of its two sizes."""

    smaller: int
    share: float
    """Of its length that has the larger size."""
    inlet: int
    """The node at which that begins."""


@dataclass(frozen=True)
class Found:
    design: Design
    is_optimum: bool
    splits: dict[int, Split] = field(default_factory=dict)


class Search:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.layout = problem, Layout(problem)
        model = self.layout.model
        size = len(model.links) + sum(outlets.number for outlets in model.laterals.values())
        wanted = _SOLVES_TO_START + _SOLVES_FOR_A_PIPE * len(problem.options)
        solves = max(min(wanted, _LINKS_SOLVED / size), _FEWEST_SOLVES)
        self.budget = Budget(solves * min(len(problem.loads), 2))
        self._bench = Bench(problem, self.budget)
        self.allowed: Allowed = strong_enough(problem, 0.0)
        self.largest: Trial | None = None
        self.has_loops = bool(self.layout.chords(self.layout.forest([])))
        self.has_split = False
        self.is_exhaustive = False
        """Whether nothing cheaper can pass, or with no design, nothing at all."""

    def run(self) -> Work[list[Found]]:
        """The cheapest first. The last has passed a full solve, and one before it has split pipes."""
        bench = self._bench
        start = yield from self._start()
        if start:
            if self.layout.has_fixed_flows and not self.has_loops and self.layout.sources:
                self.is_exhaustive = yield from self._as_tree(start.design)
                if not self.is_exhaustive:
                    yield from self._explore(bench.best or start, self.budget.left / 10)
            else:
                yield from self._explore(start, _FOR_EXPLORING * self.budget.left)
        if not self.is_exhaustive:
            yield from self._unguided()
        if bench.best is None:
            return []
        whole = Found(bench.best.design, self.is_exhaustive)
        if self.problem.divisible and not self.has_loops and self.layout.sources:
            split = yield from self._split(bench.best)
            return [*([split] if split else []), replace(whole, is_optimum=False)]
        return [whole]

    def _start(self) -> Work[Trial | None]:
        """A trial that has a solution under every load that is watched."""
        bench, problem = self._bench, self.problem
        if any(load.unknown for load in problem.loads):
            self.allowed = strong_enough(problem, _highest_value((yield from bench.trial(problem.largest))))
        trial = yield from bench.trial({at: options[-1] for at, options in self.allowed.items()})
        self.largest = yield from bench.under_every_load(trial)
        if self.largest.passes:
            bench.best = self.largest
        if self.largest.is_solved:
            return self.largest
        trial = yield from bench.trial(
            {at: options[len(options) // 2] for at, options in self.allowed.items()}
        )
        return trial if trial.is_solved else None

    def _as_tree(self, design: Design) -> Work[bool]:
        """Again whenever another load turns out to matter. It says whether the answer is known to be the optimum."""
        bench = self._bench
        while True:
            watched = len(bench.watched)
            states = (yield from bench.trial(design)).states
            forest = self.layout.forest(list(states.values()))
            sized = yield from size_as_tree(
                self.problem, self.layout, forest, states, size_whole, _TREE_EFFORT
            )
            if sized is None:
                return False
            trial = yield from bench.keep((yield from bench.trial(sized.design)))
            if trial.passes or len(bench.watched) == watched:
                is_settled = bench.best is None if sized.tree.is_eased else trial.passes
                return is_settled and self._is_exact(sized, trial)

    def _is_exact(self, sized: TreeDesign, trial: Trial) -> bool:
        """The tree cannot leave out a pipe that has none beside it, nor see that a pump has come to do nothing."""
        options = self.problem.options
        for arc in self.layout.arcs:
            may_go = all(at in options and options[at][0].offer is None for at in arc.links)
            if may_go and not any(state.flows[at] for state in trial.states.values() for at in arc.links):
                return False
        if any(load.unknown and load.unknown.is_pump_head for load in self.problem.loads):
            fed = {branch.node: branch for branch in sized.tree.branches}
            node = self.layout.model.links[
                next(each.unknown.at for each in self.problem.loads if each.unknown)
            ].start
            while node in fed and not fed[node].ways[1:]:
                node = fed[node].parent
            is_lifting = all(state.value for load, state in trial.states.items() if load.unknown)
            is_rated = any(
                link.element.rating for state in trial.states.values() for link in state.model.links
            )
            has_valves = bool(self.layout.model.valves)
            if node in fed and (is_rated or has_valves or not is_lifting):
                return False
        return sized.choice.is_optimum

    def _explore(self, start: Trial, solves: float) -> Work[None]:
        """Any “?” is held at the value that suits the system as a tree, and then found again."""
        bench, problem = self._bench, self.problem
        if not any(load.unknown for load in problem.loads):
            yield from Explorer(bench, self.layout, self.allowed, start).explore(solves)
            return
        has_energy = any(load.worth_of_a_watt for load in problem.loads)
        rounds, values = _ROUNDS_OF_HEADS if has_energy else 1, list[float]()
        for _round in range(rounds):
            trial = bench.best or start
            forest = self.layout.forest(list(trial.states.values()))
            sized = yield from size_as_tree(
                problem, self.layout, forest, trial.states, size_whole, _TREE_EFFORT / 10
            )
            if sized:
                tried = yield from bench.keep((yield from bench.trial(sized.design)))
                trial = tried if tried.is_solved else trial
            value = _highest_value(trial)
            if sized and sized.cap is not None:
                value = min(value, sized.cap) if has_energy else sized.cap
            if any(abs(value - other) <= _SAME_HEAD * other for other in values):
                return
            values.append(value)
            yield from self._explore_at(value, trial.states, start.design, solves / rounds)

    def _explore_at(
        self, value: float, states: dict[Load, State], design: Design, solves: float
    ) -> Work[None]:
        loads = [
            _held(
                load,
                min(value, states[load].value or 0.0) if load.worth_of_a_watt and load in states else value,
            )
            for load in self.problem.loads
        ]
        held = Bench(replace(self.problem, loads=loads), self.budget)
        allowed = strong_enough(held.problem, value)
        start = yield from held.keep((yield from held.trial({at: allowed[at][-1] for at in design})))
        if start.is_solved:
            yield from Explorer(held, self.layout, allowed, start).explore(solves)
        if held.best:
            yield from self._bench.keep((yield from self._bench.trial(held.best.design)))

    def _unguided(self) -> Work[None]:
        bench, problem = self._bench, self.problem
        allowed = self.allowed
        if any(load.unknown for load in problem.loads):
            allowed = {at: range(len(options)) for at, options in problem.options.items()}
        if bench.best is None:
            yield from bench.keep((yield from bench.trial(cheapest(problem, allowed))))
        self.is_exhaustive = yield from try_all_cheaper(bench, allowed, int(self.budget.solves))
        if not self.is_exhaustive:
            share = (1 - _FOR_EXPLORING) * self.budget.solves
            yield from step_by_step(bench, allowed, self.budget.spent + share)

    def _split(self, whole: Trial) -> Work[Found | None]:
        self._bench.watch_every_load()
        # The largest pipes need the least of any “?”, and so leave every class of pipe open.
        start = (
            self.largest if self.largest and self.largest.is_solved and self.layout.has_fixed_flows else whole
        )
        states = (yield from self._bench.trial(start.design)).states
        forest = self.layout.forest(list(states.values()))
        sized = yield from size_as_tree(self.problem, self.layout, forest, states, size_split, _SPLIT_STEPS)
        if sized is None or sized.tree.is_eased:
            return None
        splits, is_plain = {}, True
        for branch in sized.tree.branches:
            smaller, *larger = sorted(sized.choice.mixes[branch.node], key=lambda each: each[0].options)
            if larger:
                ((at, option),) = smaller[0].options
                splits[at] = Split(option, larger[0][1], branch.parent)
            for at, _option in smaller[0].options if branch.is_divisible else ():
                link = self.layout.model.links[at]
                is_plain &= not (link.ground or self.layout.model.pipework[at].spec.fittings)
        is_optimum = is_plain and self.layout.has_fixed_flows and self._is_exact(sized, whole)
        self.has_split = True
        return Found(sized.design, is_optimum, splits)


def _highest_value(trial: Trial) -> float:
    return max((state.value or 0.0 for state in trial.states.values()), default=0.0)


def _held(load: Load, value: float) -> Load:
    """With no “?”. A source that has a flow test gives what that does."""
    unknown, model = load.unknown, load.model
    if unknown and not unknown.is_pump_head and model.nodes[unknown.at].feed:
        model = model.with_nodes({unknown.at: model.nodes[unknown.at]._replace(fixed_pressure=None)})
    elif unknown:
        model = unknown.put(model, value)
    return replace(load, model=model, unknown=None, worth_of_a_watt=0.0)
