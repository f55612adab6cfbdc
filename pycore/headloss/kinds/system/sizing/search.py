"""The search for the cheapest design that passes.

1. The largest pipes are solved, which gives flows to start from, and says what fails if nothing will do.
2. A tree with fixed demands is sized exactly (`as_tree.py`, `trees/`). The tree leaves out some checks and adds none,
   so if its optimum passes them all, that is the true optimum.
3. Anything else is explored (`loops/`), and then tried one size at a time (`unguided.py`).
4. Pipes are split, if that is asked for (`splitting.py`).
"""

from headloss.kinds.system.sizing.as_tree import cheapest, is_exact, size_as_tree
from headloss.kinds.system.sizing.bench import Bench, Budget, Trial
from headloss.kinds.system.sizing.layout import Layout
from headloss.kinds.system.sizing.loops.holding import explore
from headloss.kinds.system.sizing.problem import Found, Problem, Work
from headloss.kinds.system.sizing.ratings import Allowed, strong_enough
from headloss.kinds.system.sizing.splitting import split_designs
from headloss.kinds.system.sizing.trees.whole import size_whole
from headloss.kinds.system.sizing.unguided import step_by_step, try_all_cheaper

# The budget of solves grows with the pipes to size, until they add up to this many links solved.
_LINKS_SOLVED, _SOLVES_TO_START, _SOLVES_FOR_A_PIPE = 400_000, 1200, 60
_FEWEST_SOLVES = 200
_FOR_COLEBROOK = 1.6
"""A link takes this many times as long to solve by Darcy-Weisbach."""
_FOR_SINGLE_STEPS, _FOR_A_ROUGH_TREE = 0.1, 0.1
"""Shares of the budget."""
_TREE_EFFORT = 2e6
_MOST_LOADS_FOR_STEPS = 32


class Search:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.layout = problem, Layout(problem)
        model = self.layout.model
        size = len(model.links) + sum(outlets.number for outlets in model.laterals.values())
        if model.setting.is_darcy:
            size = round(_FOR_COLEBROOK * size)
        wanted = _SOLVES_TO_START + _SOLVES_FOR_A_PIPE * len(problem.options)
        solves = max(min(wanted, _LINKS_SOLVED / size), _FEWEST_SOLVES)
        self.budget = Budget(solves * min(len(problem.loads), 2))
        self._bench = Bench(problem, self.budget)
        self.allowed: Allowed = strong_enough(problem, 0.0)
        self.largest: Trial | None = None
        self.is_exhaustive = False
        """Whether no cheaper whole pipes can pass, or with no design, none at all."""

    def run(self) -> Work[list[Found]]:
        """The last has passed a full solve. Any before it have split pipes, are cheaper, and have not been tried."""
        bench, layout = self._bench, self.layout
        start = yield from self._start()
        is_settled = False
        if start and layout.is_tree and layout.has_fixed_flows:
            is_settled = yield from self._as_tree(start)
        elif start:
            yield from explore(bench, layout, self.allowed, start, (1 - _FOR_SINGLE_STEPS) * self.budget.left)
        if not (is_settled or self.is_exhaustive):
            yield from self._unguided()
        if bench.best is None:
            return []
        if not (self.problem.divisible and layout.is_tree):
            return [Found(bench.best.design, self.is_exhaustive)]
        # The largest pipes need the least of any “?”, and so leave every class of pipe open.
        splits = yield from split_designs(
            bench, layout, start if start and layout.has_fixed_flows else bench.best
        )
        return [*splits, Found(bench.best.design, False)]

    def _start(self) -> Work[Trial | None]:
        """A trial that has a solution under every load that is watched."""
        bench, problem = self._bench, self.problem
        if problem.has_unknown:
            self.allowed = strong_enough(problem, (yield from bench.trial(problem.largest)).highest_value)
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

    def _as_tree(self, start: Trial) -> Work[bool]:
        """Again whenever another load turns out to matter. It says whether nothing more is worth trying."""
        bench = self._bench
        # Where pipes are to be split, whole ones are only something to fall back on.
        effort = _TREE_EFFORT / 10 if self.problem.divisible else _TREE_EFFORT
        while True:
            watched = len(bench.watched)
            sized = yield from size_as_tree(self.problem, self.layout, start.states, size_whole, effort)
            if sized is None:
                break
            trial = yield from bench.keep((yield from bench.trial(sized.design)))
            if trial.passes or len(bench.watched) == watched:
                is_as_foreseen = bench.best is None if sized.tree.is_eased else trial.passes
                if is_as_foreseen and is_exact(self.problem, self.layout, sized, start):
                    self.is_exhaustive = sized.choice.is_optimum
                    # Single steps cannot better a thinned list under one load, and are too slow under very many.
                    is_worth_steps = 1 < watched <= _MOST_LOADS_FOR_STEPS and not self.problem.divisible
                    if self.is_exhaustive or not is_worth_steps:
                        return True
                break
            start = yield from bench.trial(start.design)
        yield from explore(
            bench, self.layout, self.allowed, bench.best or start, _FOR_A_ROUGH_TREE * self.budget.solves
        )
        return False

    def _unguided(self) -> Work[None]:
        bench, problem, allowed = self._bench, self.problem, self.allowed
        if problem.has_unknown:
            allowed = {at: range(len(options)) for at, options in problem.options.items()}
        if bench.best is None:
            yield from bench.keep((yield from bench.trial(cheapest(problem, allowed))))
        self.is_exhaustive = yield from try_all_cheaper(
            bench, allowed, int(self.budget.solves / bench.solves_in_a_trial)
        )
        if not self.is_exhaustive:
            yield from step_by_step(
                bench, allowed, self.budget.spent + _FOR_SINGLE_STEPS * self.budget.solves
            )
