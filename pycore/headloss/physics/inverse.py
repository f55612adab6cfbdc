"""Any friction law solved backwards: for velocity, diameter or coefficient, from the slope."""

from collections.abc import Callable

from headloss.errors import NoSolutionError
from headloss.language import _
from headloss.physics.conduit import LARGEST_DIAMETER, SMALLEST_DIAMETER, round_area
from headloss.physics.darcy import LAMINAR_LIMIT, ROUGHEST, TURBULENT_START, DarcyWeisbach
from headloss.physics.methods import Law
from headloss.physics.power_law import PowerLaw
from headloss.physics.roots import find_peak, find_root, invert

_VELOCITIES = (1e-40, 1e20)
_ROUNDING = 1e-12


def velocity_for(law: Law, diameter: float, coefficient: float, slope: float) -> float:
    if slope == 0:
        return 0.0
    velocity = (
        law.velocity(diameter, coefficient, slope)
        if isinstance(law, PowerLaw)
        else invert(lambda trial: law.slope(trial, diameter, coefficient), slope, *_VELOCITIES)
    )
    if velocity is None or not _VELOCITIES[0] <= velocity <= _VELOCITIES[1]:
        raise NoSolutionError(_("No realistic flow gives this loss. Check the loss and its unit."))
    return velocity


def diameter_for_flow(law: Law, flow: float, coefficient: float, slope: float) -> float:
    _require_friction(flow, slope)
    if (
        isinstance(law, PowerLaw)
        and SMALLEST_DIAMETER <= (found := law.diameter(flow, coefficient, slope)) <= LARGEST_DIAMETER
    ):
        return found
    return _diameter(
        law, coefficient, slope, lambda bore: law.slope(flow / round_area(bore), bore, coefficient)
    )


def diameter_for_velocity(law: Law, velocity: float, coefficient: float, slope: float) -> float:
    _require_friction(velocity, slope)

    def slope_in(bore: float) -> float:
        return law.slope(velocity, bore, coefficient)

    if isinstance(law, DarcyWeisbach):
        # In a very rough pipe f can rise through the transition faster than the bore does.
        laminar, turbulent = (limit * law.viscosity / velocity for limit in (LAMINAR_LIMIT, TURBULENT_START))
        start = max(laminar, coefficient / ROUGHEST)
        if start < turbulent and slope_in(start) <= slope < slope_in(find_peak(slope_in, start, turbulent)):
            raise NoSolutionError(
                _(
                    "More than one size gives this loss at this velocity, because the flow is between laminar and"
                    " turbulent. Give the flow in place of the velocity."
                )
            )
    return _diameter(law, coefficient, slope, slope_in)


def coefficient_for(law: Law, velocity: float, diameter: float, slope: float) -> float:
    _require_friction(velocity, slope)
    if not isinstance(law, DarcyWeisbach):
        return law.coefficient(velocity, diameter, slope)
    if velocity * diameter / law.viscosity <= LAMINAR_LIMIT:
        raise NoSolutionError(
            _("The flow is laminar, so its loss does not depend on roughness. Measure at a higher flow.")
        )
    smooth = law.slope(velocity, diameter, 0)
    if slope < smooth * (1 - _ROUNDING):
        raise NoSolutionError(
            _(
                "This loss is only {percent} of the loss in a perfectly smooth pipe. Check the flow, "
                "the size and the loss.",
                percent=f"{int(100 * slope / smooth)} %",
            )
        )
    if slope <= smooth * (1 + _ROUNDING):
        return 0.0
    roughness = find_root(lambda trial: law.slope(velocity, diameter, trial) - slope, 0, ROUGHEST * diameter)
    if roughness is None:
        raise NoSolutionError(
            _(
                "No roughness explains this much loss: it would have to exceed the pipe's radius. "
                "Look for a blockage or a closed valve, or check the size."
            )
        )
    return roughness


def _require_friction(motion: float, slope: float) -> None:
    if motion == 0:
        raise NoSolutionError(
            _(
                "With no flow every pipe has zero loss, so the loss says nothing about the pipe. "
                "Give a flow above zero."
            )
        )
    if slope == 0:
        raise NoSolutionError(_("No pipe carries a flow with zero loss. Give a loss above zero."))


def _diameter(law: Law, coefficient: float, slope: float, slope_in: Callable[[float], float]) -> float:
    smallest = max(SMALLEST_DIAMETER, coefficient / ROUGHEST if isinstance(law, DarcyWeisbach) else 0)
    diameter = invert(slope_in, slope, smallest, LARGEST_DIAMETER)
    if diameter is not None:
        return diameter
    if slope_in(LARGEST_DIAMETER) > slope:
        raise NoSolutionError(
            _("The diameter would be over 20 m (66 ft). Allow more loss, or check the units.")
        )
    raise NoSolutionError(
        _("The pipe would be narrower than 0.1 mm. Check the loss and the units.")
        if smallest == SMALLEST_DIAMETER
        else _("The pipe would be narrower than twice its own roughness. Check the loss and the units.")
    )
