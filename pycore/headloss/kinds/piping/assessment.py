"""A design as it was calculated and as Darcy-Weisbach has it, each with its checks."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from headloss.cases.result import Notice
from headloss.kinds.piping.checks import Checks
from headloss.kinds.piping.comparison import Comparison
from headloss.kinds.piping.model import Names
from headloss.kinds.piping.state import State


@dataclass(frozen=True)
class Assessment:
    state: State
    comparison: Comparison[State] | None
    names: Names
    own_failures: Callable[[State], list[Notice]] = lambda _state: []
    """Those that a kind finds for itself, such as too low a sprinkler density."""

    @cached_property
    def checks(self) -> Checks:
        return Checks(self.state)

    @cached_property
    def darcy_checks(self) -> Checks | None:
        darcy = self.comparison.darcy if self.comparison else None
        return Checks(darcy) if darcy else None

    @property
    def passes(self) -> bool:
        return self._pass(self.checks)

    @property
    def darcy_passes(self) -> bool | None:
        """With no solution it fails, unless that is only because head would be left over."""
        if self.comparison is None:
            return None
        if self.darcy_checks:
            return self._pass(self.darcy_checks)
        return self.comparison.has_excess_head and self.passes

    def _pass(self, checks: Checks) -> bool:
        return checks.passes and not self.own_failures(checks.state)
