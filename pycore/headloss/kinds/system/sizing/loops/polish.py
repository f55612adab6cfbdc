"""From any design to a good one near it: repair it until it passes, then trim it while it still does."""

from collections.abc import Collection, Iterable
from random import Random

from headloss.kinds.system.sizing.bench import Bench, Trial
from headloss.kinds.system.sizing.loops.forecast import Forecast, Move
from headloss.kinds.system.sizing.loops.planning import repairs, savings
from headloss.kinds.system.sizing.problem import Design, Problem, Work
from headloss.kinds.system.sizing.ratings import Allowed

_SOLVES_FOR_A_FORECAST = 2
_MOST_SETBACKS = 3
_MOST_REPAIR_ROUNDS = 60
_MOST_KICKED = 3


def ladders_of(problem: Problem, allowed: Allowed) -> Allowed:
    """Without any option that a larger one is as cheap as."""
    ladders = {}
    for at, options in allowed.items():
        ladder: list[int] = []
        for option in reversed(options):
            if not ladder or problem.options[at][option].cost < problem.options[at][ladder[-1]].cost:
                ladder.append(option)
        ladders[at] = ladder[::-1]
    return ladders


class Polisher:
    def __init__(self, bench: Bench, ladders: Allowed) -> None:
        self._bench, self._ladders = bench, ladders
        self._settled: set[tuple[int, ...]] = set()
        """The designs that trimming has been through."""

    def polished(self, trial: Trial, locked: Collection[int] = ()) -> Work[Trial]:
        """It fails only if it could not be repaired. The locked pipes take no part in the repair."""
        while True:
            trial = yield from self._repaired(trial, locked)
            if not trial.passes:
                return trial
            trial = yield from self._trimmed(trial)
            trial = yield from self._bench.keep(trial)
            if trial.passes:
                return trial

    def kicked(self, trial: Trial, dice: Random) -> Work[Trial]:
        """With a few neighbouring pipes made smaller or larger at random, and polished again."""
        design, links = dict(trial.design), self._bench.problem.loads[0].model.links
        above_least = [at for at, option in design.items() if option > self._ladders[at][0]]
        first = dice.choice(above_least or list(design))
        ends = links[first].start, links[first].end
        near = [at for at in design if at != first and (links[at].start in ends or links[at].end in ends)]
        others = dice.choice((near, list(design))) or [first]
        kicks = {
            dice.choice(others): dice.choice((-1, 1, 1, 2)) for _kick in range(dice.randrange(_MOST_KICKED))
        }
        kicks[first] = dice.choice((-1, -1, -2, -3, 1))
        for at, rungs in kicks.items():
            ladder = self._ladders[at]
            rung = sum(option < design[at] for option in ladder) + rungs
            design[at] = ladder[min(max(rung, 0), len(ladder) - 1)]
        start = yield from self._bench.trial(design)
        return (yield from self.polished(start, kicks))

    def _forecast(self, trial: Trial) -> Forecast:
        self._bench.budget.spent += _SOLVES_FOR_A_FORECAST * len(trial.solved)
        return Forecast(self._bench.problem, self._ladders, trial)

    def _repaired(
        self, trial: Trial, locked: Collection[int] = (), maximum: float | None = None
    ) -> Work[Trial]:
        """It gives up if the cost reaches `most`."""
        setbacks, minimum = 0, trial.shortfall
        barred = {(at, option) for at in locked for option in self._ladders[at]}
        for _round in range(_MOST_REPAIR_ROUNDS):
            if trial.passes or not trial.is_solved or setbacks > _MOST_SETBACKS:
                break
            moves = repairs(self._forecast(trial), barred)
            yield
            if not moves or (
                maximum is not None and trial.cost + sum(move.cost for move in moves) >= maximum
            ):
                break
            # No pipe goes back to a size that it has left, or the repair could go round in circles.
            barred |= {(move.link, trial.design[move.link]) for move in moves}
            trial = yield from self._bench.trial(_moved(trial.design, moves))
            setbacks += trial.shortfall >= minimum
            minimum = min(minimum, trial.shortfall)
        return trial

    def _trimmed(self, trial: Trial) -> Work[Trial]:
        barred: set[tuple[int, int]] = set()
        setbacks = 0
        while (key := tuple(trial.design.values())) not in self._settled and self._bench.budget.left > 0:
            self._settled.add(key)
            forecast = self._forecast(trial)
            yield
            while setbacks < _MOST_SETBACKS and (changes := list(savings(forecast, barred))):
                if better := (yield from self._first_that_saves(trial, changes)):
                    trial = better
                    break
                barred.add((changes[0][0].link, changes[0][0].option))
                setbacks += 1
        return trial

    def _first_that_saves(self, trial: Trial, changes: list[list[Move]]) -> Work[Trial | None]:
        """All of them at once, or else ever fewer."""
        while changes:
            tried = yield from self._bench.trial(
                _moved(trial.design, (move for each in changes for move in each))
            )
            if not tried.passes and changes[1:]:
                tried = yield from self._repaired(tried, maximum=trial.cost)
            if tried.passes and tried.cost < trial.cost:
                return tried
            changes = changes[: len(changes) // 3]
        return None


def _moved(design: Design, moves: Iterable[Move]) -> Design:
    return design | {move.link: move.option for move in moves}
