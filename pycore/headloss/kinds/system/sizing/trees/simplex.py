"""A sparse linear programme by the dual simplex method: the least c·x, with c and x ≥ 0, under rows added in turn.

It is our own because scipy would be many times the size of the page's whole download. The tests compare the two.
"""

from collections.abc import Mapping, Sequence

from headloss.kinds.system.sizing.problem import Work

_FEASIBLE, _PIVOT, _NOUGHT = 1e-9, 1e-9, 1e-13


class LinearProgramme:
    """Each basic variable is kept as a value plus a sum of the others, which are zero. A row's slack is a variable too.

    >>> from headloss.kinds.system.sizing.problem import finish
    >>> programme = LinearProgramme([2.0, 3.0])
    >>> rows = programme.add({0: -1.0, 1: -1.0}, -4.0), programme.add({0: 1.0}, 1.0)
    >>> finish(programme.solve(1000)), programme.value(0), programme.value(1), programme.price(rows[0])
    (True, 1.0, 3.0, 3.0)
    """

    def __init__(self, costs: Sequence[float]) -> None:
        self.cost = 0.0
        self.steps = 0
        """Of arithmetic, so far."""
        self._reduced_costs = dict(enumerate(costs))
        self._values: dict[int, float] = {}
        self._rows: dict[int, dict[int, float]] = {}
        self._count = len(costs)

    def add(self, weights: Mapping[int, float], maximum: float) -> int:
        """The row Σ weight × x ≤ most. It gives its slack's number."""
        value, row = maximum, dict[int, float]()
        for variable, weight in weights.items():
            value -= weight * self.value(variable)
            for other, share in self._rows.get(variable, {variable: 1.0}).items():
                row[other] = row.get(other, 0.0) - weight * share
        slack, self._count = self._count, self._count + 1
        self._values[slack], self._rows[slack] = value, row
        self.steps += len(weights) + len(row)
        return slack

    def value(self, variable: int) -> float:
        return self._values.get(variable, 0.0)

    def price(self, slack: int) -> float:
        """What the cost would fall by, for each unit that the row's limit rose."""
        return max(0.0, self._reduced_costs.get(slack, 0.0))

    def forget(self, slack: int) -> None:
        """A row that does not bind."""
        del self._values[slack], self._rows[slack]

    def solve(self, most_steps: float) -> Work[bool]:
        """False if no x meets the rows, or it runs out of steps."""
        values, costs = self._values, self._reduced_costs
        while self.steps < most_steps:
            leaving = min(values, key=values.__getitem__, default=None)
            if leaving is None or values[leaving] > -_FEASIBLE:
                return True
            # Of two that tie, the larger pivot keeps the figures sound.
            ratios = [
                (costs.get(each, 0.0) / share, -share, each)
                for each, share in self._rows[leaving].items()
                if share > _PIVOT
            ]
            if not ratios:
                return False
            self._pivot(leaving, min(ratios)[2])
            yield
        return False

    def _pivot(self, leaving: int, entering: int) -> None:
        old = self._rows.pop(leaving)
        pivot = old.pop(entering)
        value = -self._values.pop(leaving) / pivot
        row = {each: -share / pivot for each, share in old.items() if abs(share) > _NOUGHT}
        row[leaving] = 1 / pivot
        terms = list(row.items())
        for basic, other in self._rows.items():
            if entering in other:
                self._values[basic] += self._substitute(other, entering, terms) * value
        self.cost += self._substitute(self._reduced_costs, entering, terms) * value
        self._values[entering], self._rows[entering] = value, row
        self.steps += len(self._rows)

    def _substitute(self, row: dict[int, float], variable: int, terms: Sequence[tuple[int, float]]) -> float:
        """It gives the weight that the variable had."""
        weight, known = row.pop(variable, 0.0), row.get
        if abs(weight) > _NOUGHT:
            for each, share in terms:
                row[each] = known(each, 0.0) + weight * share
            self.steps += len(terms)
        return weight
