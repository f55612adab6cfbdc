"""Pipes, parallel groups and pumps in series.

Marching up from the outlet makes everything explicit: the flow and grade at a point give what is taken
off there, and so the flow and grade at the point before. Any one unknown is then one root.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import exp, log, sqrt

from headloss.errors import NoSolutionError
from headloss.language import _
from headloss.physics.conduit import Conduit
from headloss.physics.methods import Law
from headloss.physics.minor_losses import NO_FITTINGS, Run
from headloss.physics.pump import PumpCurve
from headloss.physics.roots import invert

BEYOND_REASON = 1e12
"""A head, in metres, at which a trial has already failed."""


@dataclass(frozen=True, slots=True)
class Pipe:
    law: Law
    conduit: Conduit
    wall: float
    run: Run
    is_closed: bool = False

    def slope(self, flow: float) -> float:
        return self.law.slope(flow / self.conduit.area, self.conduit.diameter, self.wall)

    def loss(self, flow: float) -> float:
        velocity, diameter = flow / self.conduit.area, self.conduit.diameter
        slope = self.law.slope(velocity, diameter, self.wall)
        return (
            slope * self.run.length
            if self.run.fittings is NO_FITTINGS
            else self.run.loss(velocity, diameter, slope)
        )


Branch = tuple[Pipe, ...]


def is_open(branch: Branch) -> bool:
    return not any(pipe.is_closed for pipe in branch)


def branch_loss(branch: Branch, flow: float) -> float:
    return sum(pipe.loss(flow) for pipe in branch)


def split(branches: Sequence[Branch], flow: float) -> tuple[float, list[float]]:
    """The loss that parallel branches share, and the flow in each."""
    flowing = [branch for branch in branches if is_open(branch)]
    if not (flow and flowing):
        return 0.0, [0.0] * len(branches)
    # A branch with a fixed loss may carry nothing, which has no logarithm.
    may_stall = any(pipe.run.fittings.fixed for branch in flowing for pipe in branch)
    loss, flows = (None if may_stall else _split_by_newton(flowing, flow)) or _split_by_bracketing(
        flowing, flow
    )
    shares = iter(flows)
    return loss, [next(shares) if is_open(branch) else 0.0 for branch in branches]


def _split_by_newton(branches: list[Branch], flow: float) -> tuple[float, list[float]] | None:
    """Each loss is nearly a power of its flow, so on logarithmic scales a few steps are enough."""
    flows, powers = [flow / len(branches)] * len(branches), [1.85] * len(branches)
    logs = [log(branch_loss(branch, share)) for branch, share in zip(branches, flows, strict=True)]
    for _step in range(25):
        if max(logs) - min(logs) < 1e-13:
            return exp(logs[0]), flows
        weights = [share / power for share, power in zip(flows, powers, strict=True)]
        common = sum(weight * each for weight, each in zip(weights, logs, strict=True)) / sum(weights)
        moved = [share * exp((common - each) / n) for share, each, n in zip(flows, logs, powers, strict=True)]
        scale = flow / sum(moved)
        for index, branch in enumerate(branches):
            share = moved[index] * scale
            step, now = log(share / flows[index]), log(branch_loss(branch, share))
            if abs(step) > 1e-9:
                powers[index] = max(1.0, (now - logs[index]) / step)
            flows[index], logs[index] = share, now
    return None


def _split_by_bracketing(branches: list[Branch], flow: float) -> tuple[float, list[float]]:
    """Slow but sure, for where the bends between laminar and turbulent flow upset Newton's method."""

    def flow_in(branch: Branch, loss: float) -> float:
        if loss >= branch_loss(branch, flow * 2):
            return flow * 2
        return invert(lambda trial: branch_loss(branch, trial), loss, flow * 1e-40, flow * 2) or 0.0

    low, high = (
        min(branch_loss(branch, flow / parts) for branch in branches) for parts in (len(branches), 1)
    )
    loss = invert(
        lambda trial: sum(flow_in(branch, trial) for branch in branches) or flow * 1e-9,
        flow,
        low / 2,
        high * 1.001,
    )
    if loss is None:
        raise NoSolutionError(
            _("The flow could not be shared between the parallel branches. Check their sizes.")
        )
    # Beside a fixed loss, a trickle's friction is lost in rounding.
    flows = [flow_in(branch, loss) for branch in branches]
    flows = flows if any(flows) else [flow_in(branch, loss * (1 + 1e-12)) for branch in branches]
    return loss, [each * flow / sum(flows) for each in flows]


@dataclass(frozen=True, slots=True)
class Section:
    """One pipe is one branch of one pipe; a pump has no branches. The rest is at the section's end."""

    branches: tuple[Branch, ...]
    pump: PumpCurve | None
    elevation: float
    draw: float = 0.0
    emitter: float = 0.0
    """Its flow at a metre of pressure head."""
    held: float = 0.0
    """The head across it, if it is shut."""

    @property
    def is_shut(self) -> bool:
        return self.pump is None and not any(map(is_open, self.branches))

    def discharge(self, grade: float) -> float:
        return (
            self.draw + self.emitter * sqrt(grade - self.elevation) if grade > self.elevation else self.draw
        )

    def drop(self, flow: float) -> float:
        """The fall in grade along it."""
        if self.pump:
            return -self.pump.head(flow)
        if len(self.branches) == 1:
            return self.held + branch_loss(self.branches[0], flow)
        return self.held + split(self.branches, flow)[0]


@dataclass(frozen=True, slots=True)
class Line:
    sections: tuple[Section, ...]
    inlet_elevation: float
    inlet_head: float
    outlet_head: float
    """The two gauge pressures, as heads."""
    flow: float
    """What leaves the outlet."""

    def march(self) -> tuple[list[float], list[float]]:
        """The flow in each section, and the grade at the inlet and at each section's end."""
        flow, grade = self.flow, self.sections[-1].elevation + self.outlet_head
        flows, grades = [], [grade]
        for section in reversed(self.sections):
            if grade < BEYOND_REASON:
                flow += section.discharge(grade)
                grade += section.drop(flow)
            flows.append(flow)
            grades.append(grade)
        return flows[::-1], grades[::-1]

    def shortfall(self) -> float:
        """How much more head the inlet would need. It is zero in a solved line."""
        return self.march()[1][0] - self.inlet_elevation - self.inlet_head
