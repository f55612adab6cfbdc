"""The tolerances at which EPANET can balance an exported file, and still agrees with us.

EPANET stops when the flows change by less than `Accuracy`: as a share of their sum, or in ft³/s once that sum is
itself under `Accuracy`. It finds a flow as a conductance, dQ/dh, times a difference of heads. An idle link's
conductance is huge, so the rounding of the heads keeps the flows changing for ever. The tolerance must lie above that
noise. Everything here is in EPANET's own feet and ft³/s, unless it says otherwise.
"""

from collections.abc import Sequence
from math import pi
from sys import float_info

from headloss.physics.constants import CUBIC_FOOT, FOOT, GRAVITY

# EPANET's defaults, and the range of Accuracy that it takes.
_USUAL_ACCURACY, _FINEST_ACCURACY, _COARSEST_ACCURACY = 1e-3, 1e-5, 0.1
_USUAL_LEAST_GRADIENT = 1e-7
_MOST_GRADIENT = 0.1
# A model with no flow is likely to be given demands, and this lets it balance then too. It costs 0.001 mm at 1 L/s.
_STILL_GRADIENT = 1e-4
_BREAKER_CONDUCTANCE = 1e8
_SHUT_CONDUCTANCE = 1e-8
# One link's noise passes through each link that feeds it, and is counted in each.
_MARGIN = 20
# As a share of the flows. With the margin in it, the flows are still right to about 0.1 %.
_MOST_NOISE = 0.01


class Tolerances:
    def __init__(self, flows: Sequence[float], heads: Sequence[float]) -> None:
        """The solved flows of the links and heads of the nodes, in SI."""
        self.total_flow = sum(map(abs, flows)) / CUBIC_FOOT
        self.idle_links = flows.count(0)
        self.rounding = _MARGIN * float_info.epsilon * max(1.0, *map(abs, heads)) / FOOT
        self.leakage = _SHUT_CONDUCTANCE * (max(heads) - min(heads)) / FOOT * len(flows)
        self.noise = 0.0
        """That of the links whose conductance no option limits."""
        self.has_valves = False
        """A control valve's flow lags a trial behind, so that the usual accuracy stops too soon."""

    def count_pipe(self, length: float, diameter: float, viscosity: float) -> None:
        """A pipe that has only laminar friction to steady it, as when a model is run by Darcy-Weisbach. In SI."""
        conductance = pi * GRAVITY * diameter**4 / (128 * viscosity * length)
        self.noise += self.rounding * conductance / FOOT**2

    def admit_breaker(self) -> bool:
        """Count a pressure breaker valve, unless its noise would swamp the flows."""
        noise = self.noise + self.rounding * _BREAKER_CONDUCTANCE
        flow = self.total_flow
        if flow and noise / flow > min(_MOST_NOISE, flow / 2):
            return False
        self.noise = noise
        return True

    def accuracy(self) -> float:
        """EPANET's default wherever that will do, since it also bears the edits that a user goes on to make."""
        flow = self.total_flow
        # Kept under the sum of the flows, it is a share of them.
        share = min(_FINEST_ACCURACY if self.has_valves else _USUAL_ACCURACY, flow / 2)
        if flow:
            share = max(share, self.noise / flow)
        if _FINEST_ACCURACY <= share <= min(_COARSEST_ACCURACY, flow / 2):
            return share
        absolute = max(_FINEST_ACCURACY, 2 * (flow + self.leakage) + self.noise)
        return min(absolute, _COARSEST_ACCURACY)

    def least_gradient(self) -> float | None:
        """The option RQTOL, which limits the conductance of idle links. None if its default will do.

        Every EPANET reads it, but some other programs do not, so it is written only where it is needed.
        """
        accuracy = self.accuracy()
        allowed_change = accuracy * self.total_flow if self.total_flow > accuracy else accuracy
        gradient = self.rounding * self.idle_links / allowed_change
        if not self.total_flow:
            gradient = max(gradient, _STILL_GRADIENT)
        return min(gradient, _MOST_GRADIENT) if gradient > _USUAL_LEAST_GRADIENT else None
