"""From what a `pipe` case gives to everything about its flow."""

from typing import NamedTuple

from headloss.catalog.pipes.series import Size
from headloss.errors import NoSolutionError
from headloss.kinds.pipe.reading.case import PipeCase
from headloss.kinds.pipe.reading.coefficient import check_roughness
from headloss.kinds.pipe.reading.fittings import Fittings
from headloss.language import _
from headloss.physics import inverse
from headloss.physics.conduit import (
    LARGEST_DIAMETER,
    SMALLEST_DIAMETER,
    Conduit,
    round_area,
    round_diameter,
    round_pipe,
)
from headloss.physics.darcy import DarcyWeisbach
from headloss.physics.methods import Law
from headloss.physics.minor_losses import NO_FITTINGS, MinorLosses, Run


class Motion(NamedTuple):
    flow: float
    velocity: float
    conduit: Conduit


class Friction(NamedTuple):
    coefficient: float
    slope: float
    length: float | None
    head_loss: float | None
    minor: MinorLosses = NO_FITTINGS
    charted_size: Size | None = None
    """The size whose lengths were read from NFPA 13's chart."""

    def fittings_loss(self, motion: Motion) -> float:
        return Run(self.length or 0, self.minor).fittings_loss(
            motion.velocity, motion.conduit.diameter, self.slope
        )

    def total_at(self, motion: Motion, slope: float) -> float | None:
        """The head loss if the pipe had this other slope."""
        if self.length is None:
            return None
        return Run(self.length, self.minor).loss(motion.velocity, motion.conduit.diameter, slope)


def motion_in(conduit: Conduit, flow: float) -> Motion:
    return Motion(flow, flow / conduit.area, conduit)


def by_continuity(flow: float | None, velocity: float | None, conduit: Conduit | None) -> Motion | None:
    """Two of flow, velocity and size give the third."""
    if conduit and flow is not None:
        return motion_in(conduit, flow)
    if conduit and velocity is not None:
        return Motion(velocity * conduit.area, velocity, conduit)
    if flow is None or velocity is None:
        return None
    if flow == 0 or velocity == 0:
        raise NoSolutionError(
            _(
                "A flow or velocity of zero does not determine the size. Give the diameter in place "
                "of the flow or the velocity."
            )
        )
    diameter = round_diameter(flow / velocity)
    if not SMALLEST_DIAMETER * (1 - 1e-12) <= diameter <= LARGEST_DIAMETER * (1 + 1e-12):
        raise NoSolutionError(
            _("This flow and velocity need a pipe outside 0.1 mm to 20 m. Check their units.")
        )
    return Motion(flow, velocity, round_pipe(diameter))


def solve_friction(case: PipeCase, law: Law, coefficient: float | None) -> tuple[Motion, Friction]:
    """The rest of a case that gives exactly three independent groups."""
    slope, length, head_loss = case.slope, case.pipe.length, case.head_loss
    motion = by_continuity(case.flow, case.velocity, case.pipe.conduit)
    conduit = motion.conduit if motion else case.pipe.conduit
    if conduit and coefficient and isinstance(law, DarcyWeisbach):
        check_roughness(coefficient, conduit.diameter)

    fittings = case.pipe.fittings
    size = fittings.size_for(conduit.diameter) if fittings and conduit else None
    if slope is None and head_loss is not None and length:
        slope = head_loss / length
        if fittings and head_loss:
            slope, size = _slope_beside_fittings(case, fittings, law, coefficient or 0, motion, size)

    if motion is None:
        assert coefficient is not None
        assert slope is not None
        motion = _motion_from_loss(case, law, coefficient, slope)
    elif coefficient is None:
        assert slope is not None
        coefficient = inverse.coefficient_for(law, motion.velocity, motion.conduit.diameter, slope)
    else:
        slope = law.slope(motion.velocity, motion.conduit.diameter, coefficient)

    velocity, diameter = motion.velocity, motion.conduit.diameter
    size = size or (fittings.size_for(diameter) if fittings else None)
    run = Run(length or 0, fittings.in_size(size) if fittings else NO_FITTINGS)
    if head_loss is None and length is not None:
        head_loss = run.loss(velocity, diameter, slope)
    elif head_loss is not None and length is None:
        if slope == 0:
            raise NoSolutionError(
                _(
                    "With no friction, the head loss does not determine the length. Give the length "
                    "in place of the head loss."
                )
            )
        length = run.length_for(head_loss, velocity, diameter, slope)
    return motion, Friction(coefficient, slope, length, head_loss, run.fittings, size)


def _slope_beside_fittings(
    case: PipeCase, fittings: Fittings, law: Law, coefficient: float, motion: Motion | None, size: Size | None
) -> tuple[float, Size | None]:
    """The part of a given head loss that is left to pipe friction, as a slope."""
    head, length, flow = case.head_loss or 0, case.pipe.length or 0, case.flow
    if motion:
        return Run(length, fittings.in_size(size)).slope_at(
            head, motion.velocity, motion.conduit.diameter
        ), size
    if case.pipe.conduit:
        return Run(length, fittings.in_size(size)).slope_in_pipe(
            head, law, case.pipe.conduit.diameter, coefficient
        ), size
    if flow is not None:
        bore, size = fittings.with_unknown_bore(
            lambda trial: Run(length, fittings.in_size(trial)).bore_for_flow(head, law, flow, coefficient)
        )
        return law.slope(flow / round_area(bore), bore, coefficient), size
    minor = fittings.in_size(fittings.size_for(0.1))
    return Run(length, minor).slope_at_velocity(head, law, case.velocity or 0, coefficient), None


def _motion_from_loss(case: PipeCase, law: Law, coefficient: float, slope: float) -> Motion:
    flow, velocity, conduit = case.flow, case.velocity, case.pipe.conduit
    if conduit:
        velocity = inverse.velocity_for(law, conduit.diameter, coefficient, slope)
    elif flow is not None:
        conduit = round_pipe(inverse.diameter_for_flow(law, flow, coefficient, slope))
    elif velocity is not None:
        conduit = round_pipe(inverse.diameter_for_velocity(law, velocity, coefficient, slope))
    motion = by_continuity(flow, velocity, conduit)
    assert motion
    return motion
