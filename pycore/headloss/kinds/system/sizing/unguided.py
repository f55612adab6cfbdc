"""Plain trial and error, for whatever the other methods cannot foresee, such as a pump that runs off its curve."""

from collections.abc import Iterator
from itertools import accumulate, islice
from math import inf

from headloss.kinds.system.sizing.bench import Bench
from headloss.kinds.system.sizing.problem import Design, Problem, Work
from headloss.kinds.system.sizing.ratings import Allowed


def step_by_step(bench: Bench, allowed: Allowed, until: float) -> Work[None]:
    """Change one pipe of the best design by one size, for as long as that saves."""
    options, has_energy = bench.problem.options, bench.problem.has_energy
    before = None
    while bench.best is not before and bench.best:
        before = bench.best
        for at in options:
            now = bench.best.design[at]
            steps = [each for each in allowed[at] if each < now][-1:] + [
                each for each in allowed[at] if each > now
            ][:1]
            for option in steps:
                if bench.budget.spent >= until:
                    return
                if has_energy or options[at][option].cost < options[at][now].cost:
                    trial = yield from bench.trial(bench.best.design | {at: option}, to_first_failure=True)
                    yield from bench.keep(trial)


def try_all_cheaper(bench: Bench, allowed: Allowed, maximum: int) -> Work[bool]:
    """If there are few enough. It says whether it did, and so whether the best is now known to be the optimum."""
    problem = bench.problem
    cheaper = list(
        islice(_designs_under(problem, allowed, bench.best.cost if bench.best else inf), maximum + 1)
    )
    if len(cheaper) > maximum:
        return False
    for design in sorted(cheaper, key=problem.cost):
        if bench.best and problem.cost(design) >= bench.best.cost:
            break
        yield from bench.keep((yield from bench.trial(design, to_first_failure=True)))
    return True


def _designs_under(problem: Problem, allowed: Allowed, limit: float) -> Iterator[Design]:
    links = list(problem.options)
    costs = [sorted((problem.options[at][option].cost, option) for option in allowed[at]) for at in links]
    least_after = [*accumulate((each[0][0] for each in reversed(costs)), initial=0.0)][::-1]
    waiting: list[tuple[float, tuple[int, ...]]] = [(0.0, ())]
    while waiting:
        spent, picks = waiting.pop()
        if len(picks) == len(links):
            yield dict(zip(links, picks, strict=True))
            continue
        room = limit - spent - least_after[len(picks) + 1]
        waiting += [(spent + cost, (*picks, option)) for cost, option in costs[len(picks)] if cost < room]
