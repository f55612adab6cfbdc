"""Losses in fittings, and a pipe that has them solved backwards."""

from collections.abc import Callable
from dataclasses import dataclass
from math import pow
from typing import NamedTuple

from headloss.errors import NoSolutionError
from headloss.language import _
from headloss.physics import inverse
from headloss.physics.conduit import LARGEST_DIAMETER, round_area
from headloss.physics.constants import GRAVITY
from headloss.physics.methods import Law
from headloss.physics.power_law import PowerLaw
from headloss.physics.roots import invert


def velocity_head(velocity: float) -> float:
    return velocity * velocity / (2 * GRAVITY)


@dataclass(frozen=True, slots=True)
class ChartLength:
    """An equivalent length from NFPA 13, which is for Schedule 40 steel at C = 120."""

    length: float
    bore: float
    hazen_williams: PowerLaw

    def c(self, velocity: float, diameter: float, slope: float) -> float:
        """The pipe's own C; under another method, the C that gives the same slope."""
        return self.hazen_williams.coefficient(velocity, diameter, slope)

    def scaled(self, c: float, diameter: float) -> float:
        return self.length * pow(c / 120, 1.85) * pow(diameter / self.bore, 4.87)


@dataclass(frozen=True, slots=True)
class MinorLosses:
    k: float = 0.0
    length: float = 0.0
    charted: ChartLength | None = None
    sized_k: Callable[[float], float] | None = None
    """The rest of the K, in a bore."""
    diameters: float = 0.0
    share: float = 0.0
    """Lengths in diameters, and as a share of the pipe's."""
    fixed: float = 0.0
    """The head lost at any flow but none."""
    resistance: float = 0.0
    """The head that rated devices lose, over the square of a round pipe's flow at this velocity."""

    def k_in(self, diameter: float) -> float:
        rated = 2 * GRAVITY * self.resistance * round_area(diameter) ** 2 if self.resistance else 0
        return self.k + rated + (self.sized_k(diameter) if self.sized_k else 0)


NO_FITTINGS = MinorLosses()


class Run(NamedTuple):
    """A length of pipe with its fittings. Each `slope_…` is the pipe's own at which the two lose `head`."""

    length: float
    fittings: MinorLosses

    def added_length(self, velocity: float, diameter: float, slope: float) -> float:
        minor = self.fittings
        length = minor.length + minor.diameters * diameter + minor.share * self.length
        if minor.charted is None or not (velocity and slope):
            return length
        return length + minor.charted.scaled(minor.charted.c(velocity, diameter, slope), diameter)

    def fittings_loss(self, velocity: float, diameter: float, slope: float) -> float:
        if self.fittings is NO_FITTINGS or not velocity:
            return 0.0
        by_k = self.fittings.k_in(diameter) * velocity_head(velocity)
        return self.fittings.fixed + by_k + slope * self.added_length(velocity, diameter, slope)

    def loss(self, velocity: float, diameter: float, slope: float) -> float:
        return slope * self.length + self.fittings_loss(velocity, diameter, slope)

    def _too_much(self, head: float) -> NoSolutionError:
        if head <= self.fittings.fixed:
            return NoSolutionError(
                _(
                    "The head available does not exceed the devices' fixed loss, so nothing flows. "
                    "Allow more loss."
                )
            )
        return NoSolutionError(
            _("The fittings alone lose more than the head available. Allow more loss, or check the fittings.")
        )

    def slope_at(self, head: float, velocity: float, diameter: float) -> float:
        if velocity == 0:
            return head / self.length
        maximum = head / self.length
        slope = invert(lambda trial: self.loss(velocity, diameter, trial), head, maximum * 1e-12, maximum)
        if slope is None:
            raise self._too_much(head)
        return slope

    def slope_in_pipe(self, head: float, law: Law, diameter: float, coefficient: float) -> float:
        fastest = inverse.velocity_for(law, diameter, coefficient, head / self.length)
        velocity = invert(
            lambda trial: self.loss(trial, diameter, law.slope(trial, diameter, coefficient)),
            head,
            fastest * 1e-20,
            fastest,
        )
        if velocity is None:
            raise self._too_much(head)
        return law.slope(velocity, diameter, coefficient)

    def bore_for_flow(self, head: float, law: Law, flow: float, coefficient: float) -> float:
        def loss_in(bore: float) -> float:
            velocity = flow / round_area(bore)
            return self.loss(velocity, bore, law.slope(velocity, bore, coefficient))

        smallest = inverse.diameter_for_flow(law, flow, coefficient, head / self.length)
        bore = invert(loss_in, head, smallest, LARGEST_DIAMETER)
        if bore is None:
            raise self._too_much(head)
        return bore

    def slope_at_velocity(self, head: float, law: Law, velocity: float, coefficient: float) -> float:
        """In a pipe of unknown size."""
        if self.fittings.charted or self.fittings.resistance:
            raise NoSolutionError(
                _(
                    "With these fittings, several sizes can give this loss at the same velocity. "
                    "Give the flow in place of the velocity."
                )
            )
        if not (self.fittings.sized_k or self.fittings.diameters):
            spent = self.fittings_loss(velocity, 1, 0)
            if head <= spent:
                raise self._too_much(head)
            return (head - spent) / (self.length + self.added_length(velocity, 1, 0))
        smallest = inverse.diameter_for_velocity(law, velocity, coefficient, head / self.length)
        bore = invert(
            lambda d: self.loss(velocity, d, law.slope(velocity, d, coefficient)),
            head,
            smallest,
            LARGEST_DIAMETER,
        )
        if bore is None:
            raise self._too_much(head)
        return law.slope(velocity, bore, coefficient)

    def length_for(self, head: float, velocity: float, diameter: float, slope: float) -> float:
        spent = Run(0, self.fittings).fittings_loss(velocity, diameter, slope)
        if head < spent:
            raise self._too_much(head)
        return (head - spent) / slope / (1 + self.fittings.share)
