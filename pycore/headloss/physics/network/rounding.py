"""A fixed loss with its corner rounded, which lets Newton's method find which of many such links are idle.

Its step, h₀ × sign(Q), becomes h₀ w, where w = Q / s and s = √(Q² + ε²). The share w is an unknown of its own, as
in Chan, Golub and Mulet (1999). That keeps the method converging while ε shrinks to a trickle.
"""

from math import hypot

from headloss.physics.network.edges import Edge, Status

WIDTHS = [10.0**-power for power in range(2, 13)]
"""ε at each stage, in m³/s."""
_FLOWING = 100 * WIDTHS[-1]


class RoundedLoss:
    def __init__(self, edge: Edge) -> None:
        self.edge = edge
        self.share = 0.0
        """w, from −1 to 1."""
        self._intercept = self._slope = 0.0

    def straightened(self, flow: float, width: float) -> Edge:
        """The edge for one trial, with w as a straight line in Q."""
        size, fixed_loss, friction = hypot(flow, width), self.edge.opening_head, self.edge.loss
        self._slope = (1 - self.share * flow / size) / size
        self._intercept = flow / size - self._slope * flow
        gradient = fixed_loss * self._slope
        return self.edge._replace(
            loss=lambda trial: friction(trial) + gradient * trial, opening_head=fixed_loss * self._intercept
        )

    def follow(self, flow: float) -> None:
        """Take the flow that the trial found."""
        self.share = min(1.0, max(-1.0, self._intercept + self._slope * flow))

    @staticmethod
    def status_at(flow: float) -> Status:
        if abs(flow) < _FLOWING:
            return Status.CLOSED
        return Status.OPEN if flow > 0 else Status.OPEN_BACKWARD
