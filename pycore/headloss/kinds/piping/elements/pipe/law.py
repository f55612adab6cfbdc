"""A pipe's head loss: h = S L + the loss in its fittings, where the friction law gives the slope S."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from headloss.physics.conduit import Conduit
from headloss.physics.laws import LinkLaw
from headloss.physics.methods import Law
from headloss.physics.minor_losses import NO_FITTINGS, Run


@dataclass(frozen=True, slots=True)
class PipeLaw(LinkLaw):
    friction: Law
    conduit: Conduit
    coefficient: float
    """Its C or roughness, as the friction law takes it."""
    run: Run

    def slope(self, flow: float) -> float:
        return self.friction.slope(flow / self.conduit.area, self.conduit.diameter, self.coefficient)

    def loss(self, flow: float) -> float:
        conduit, run = self.conduit, self.run
        velocity = flow / conduit.area
        slope = self.friction.slope(velocity, conduit.diameter, self.coefficient)
        if run.fittings is NO_FITTINGS:
            return slope * run.length
        return run.loss(velocity, conduit.diameter, slope)

    @property
    def usual_flow(self) -> float:
        """At 1 m/s."""
        return self.conduit.area

    @property
    def opening_head(self) -> float:
        return self.run.fittings.fixed

    def stretch(self, length: float, *, is_first: bool) -> "PipeLaw":
        """A part of it. Fittings typed as lengths are spread along the whole, and the rest are in the first part."""
        fittings = self.run.fittings
        if fittings is not NO_FITTINGS:
            share = length / self.run.length
            fittings = replace(
                fittings if is_first else NO_FITTINGS,
                length=share * fittings.length,
                diameters=share * fittings.diameters,
                share=fittings.share,
            )
        return PipeLaw(self.friction, self.conduit, self.coefficient, Run(length, fittings))

    def loss_once_open(self) -> Callable[[float], float]:
        """The fixed loss is left out, since taking it off again would lose a trickle's friction in rounding."""
        if not self.run.fittings.fixed:
            return self.loss
        run = Run(self.run.length, replace(self.run.fittings, fixed=0.0))
        return replace(self, run=run).loss
