"""The search where flows depend on sizes. It sizes a good spanning forest as a tree, then goes by the real flows."""

from random import Random

from headloss.kinds.piping.checks import minimum_margins
from headloss.kinds.piping.state import State
from headloss.kinds.system.sizing.as_tree import cheapest
from headloss.kinds.system.sizing.bench import Bench, Trial
from headloss.kinds.system.sizing.layout import Forest, Layout
from headloss.kinds.system.sizing.loops.polish import Polisher, ladders_of
from headloss.kinds.system.sizing.loops.spanning import Spanner
from headloss.kinds.system.sizing.problem import Work
from headloss.kinds.system.sizing.ratings import Allowed
from headloss.kinds.system.sizing.trees.posing import Flows, Poser
from headloss.kinds.system.sizing.trees.whole import size_whole

# Shares of the budget.
_FOR_THE_FIRST_FOREST, _FOR_FORESTS = 0.35, 0.55
_SOLVES_FOR_A_TREE = 12
_LABELS_FOR_A_LINK = 500
_ROUNDS_OF_FLOWS = 3
_MOST_SHAKES, _RESTARTS_FOR_A_CHORD = 4, 10
_WORTH_BUILDING = 0.03
"""A forest is sized if its score is over the best by less than this share of the cost."""
_FRUITLESS_KICKS_FOR_A_PIPE = 20
_LEEWAY = 0.25
"""Of an average pipe's cost."""


class Explorer:
    """No load has a “?”. Its dice fall the same way every time."""

    def __init__(self, bench: Bench, layout: Layout, allowed: Allowed, start: Trial) -> None:
        self._bench, self._layout, self._start = bench, layout, start
        self._ladders = ladders_of(bench.problem, allowed)
        self._polisher = Polisher(bench, self._ladders)
        self._dice = Random(0)
        self._nearest = start
        """To passing, for while nothing does."""

    def explore(self, solves: float) -> Work[None]:
        """What it finds is the bench's best."""
        budget = self._bench.budget
        begun = budget.spent
        if self._layout.sources:
            yield from self._from_forests(
                begun + _FOR_THE_FIRST_FOREST * solves, begun + _FOR_FORESTS * solves
            )
        if self._bench.best is None or self._bench.best.design == self._start.design:
            yield from self._note(self._polisher.polished(self._start))
        yield from self._wander(begun + solves)

    def _wander(self, until: float) -> Work[None]:
        """Kick and polish, going on from any design that is nearly as cheap as the best."""
        bench, fruitless = self._bench, 0
        now, minimum = bench.best, bench.problem.cost(cheapest(bench.problem, self._ladders))
        leeway = 1 + _LEEWAY / len(self._ladders)
        while bench.budget.spent < until and fruitless < _FRUITLESS_KICKS_FOR_A_PIPE * len(self._ladders):
            best = bench.best
            if best and best.cost <= minimum:
                return
            trial = yield from self._note(self._polisher.kicked(now or self._nearest, self._dice))
            fruitless = fruitless + 1 if bench.best is best else 0
            if bench.best and trial.passes and trial.cost <= leeway * bench.best.cost:
                now = trial

    def _from_forests(self, first_until: float, until: float) -> Work[None]:
        layout, budget = self._layout, self._bench.budget
        forest = layout.forest(list(self._start.states.values()))
        if not layout.chords(forest):
            yield from self._build(forest)
            return
        load, state = min(self._start.states.items(), key=lambda each: _least_margin(each[1]))
        poser = Poser(self._bench.problem, layout, self._ladders, {load: state})
        poser.with_least_discharges()
        spanner = Spanner(poser, budget)
        best_score, best = yield from spanner.improved(forest, self._dice, first_until)
        yield from self._build(best)
        built = {frozenset(best.values())}
        for _restart in range(_RESTARTS_FOR_A_CHORD * len(layout.chords(forest))):
            if budget.spent >= until:
                break
            shakes = self._dice.randint(2, _MOST_SHAKES)
            score, forest = yield from spanner.improved(best, self._dice, until, shakes)
            if score < best_score:
                best_score, best = score, forest
            margin = _WORTH_BUILDING * (self._bench.best or self._start).cost
            if score < best_score + margin and frozenset(forest.values()) not in built:
                built.add(frozenset(forest.values()))
                yield from self._build(forest)

    def _build(self, forest: Forest) -> Work[None]:
        """First as if its chords carried nothing, then at the flows that they do, and then at those of each repair."""
        poser = self._poser(self._bench.best or self._start)
        poser.with_least_discharges()
        trial = yield from self._sized(poser, forest, poser.tree_flows(forest))
        for _round in range(_ROUNDS_OF_FLOWS):
            if trial is None:
                return
            poser = self._poser(trial)
            trial = (yield from self._sized(poser, forest, poser.solved_flows(forest))) or trial
        last = None
        while trial and self._bench.budget.left > 0:
            trial = yield from self._note(self._polisher.polished(trial))
            if not trial.passes or (last and trial.cost >= last.cost):
                return
            last, poser = trial, self._poser(trial)
            forest = self._layout.forest(poser.states)
            trial = yield from self._sized(poser, forest, poser.solved_flows(forest))

    def _poser(self, trial: Trial) -> Poser:
        return Poser(self._bench.problem, self._layout, self._ladders, trial.states)

    def _sized(self, poser: Poser, forest: Forest, flows: Flows) -> Work[Trial | None]:
        bench = self._bench
        bench.budget.spent += _SOLVES_FOR_A_TREE * len(poser.loads)
        tree = yield from poser.tree(forest, flows)
        choice = yield from size_whole(tree.eased(), _LABELS_FOR_A_LINK * len(forest) * len(poser.loads))
        if choice is None:
            return None
        trial = yield from bench.trial(poser.design(choice, cheapest(bench.problem, self._ladders)))
        return trial if trial.is_solved else None

    def _note(self, work: Work[Trial]) -> Work[Trial]:
        trial = yield from work
        if trial.shortfall < self._nearest.shortfall:
            self._nearest = trial
        return trial


def _least_margin(state: State) -> float:
    return min(minimum_margins(state).values(), default=-state.total_flow)
