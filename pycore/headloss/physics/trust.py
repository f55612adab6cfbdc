"""The stretch of turbulent flow over which Hazen-Williams stays within a tolerance."""

from functools import lru_cache
from math import exp, log, log10, sqrt

from headloss.physics.comparison import ComparedPipe
from headloss.physics.constants import GRAVITY
from headloss.physics.darcy import TURBULENT_START, colebrook

FASTEST = 30.0
"""The search ends here, in m/s, well past any real pipe."""

Stretch = tuple[float | None, float | None]


@lru_cache(maxsize=1024)
def trusted_velocities(
    pipe: ComparedPipe, tolerance: float, anchor: float, fastest: float = FASTEST
) -> Stretch | None:
    """The stretch that holds the anchor velocity or lies nearest to it, or None if there is none.

    An end is None where the stretch runs on to the start of turbulence, or to `fastest`.
    In turbulent flow the error rises to at most one hump and then falls, so there are at most two.
    """
    slowest, diameter, n = pipe.velocity_at(TURBULENT_START), pipe.diameter, pipe.hazen_williams.n
    rough = pipe.roughness / (3.7 * diameter)

    def place(velocity: float) -> float:
        """ln(Re √f), in which Colebrook-White is explicit and the logarithm of the slopes' ratio is concave."""
        reynolds = velocity / pipe.velocity_at(1)
        return log(reynolds * sqrt(colebrook(reynolds, pipe.roughness / diameter)))

    def velocity_at(at: float) -> float:
        return pipe.velocity_at(-2 * log10(rough + 2.51 * exp(-at)) * exp(at))

    start, end = place(slowest), place(max(fastest, 2 * anchor, 10 * slowest))
    scale = log(2 * GRAVITY * diameter * pipe.hazen_williams.slope(pipe.velocity_at(1), diameter, pipe.c))
    scale -= 2 * log(pipe.velocity_at(1))

    def first_reaching(error: float, at: float, direction: int) -> float | None:
        """From outside a hump, Newton's method never overshoots."""
        while start <= at <= end:
            viscous = 2.51 * exp(-at)
            inner = -log(rough + viscous)
            short = log(1 + error) - scale - (n - 2) * at - n * log(inner * 2 / log(10))
            rise = n - 2 + n * viscous / ((rough + viscous) * inner)
            if short < 1e-14:
                return at
            if rise * direction <= 0:
                break
            at += short / rise
        return None

    first, last = (first_reaching(-min(tolerance, 1 - 1e-9), *side) for side in ((start, 1), (end, -1)))
    if first is None or last is None:
        return None
    rising, falling = first_reaching(tolerance, first, 1), first_reaching(tolerance, last, -1)
    stretches = [(first, last)] if rising is None or falling is None else [(first, rising), (falling, last)]
    stretches = [(low, high) for low, high in stretches if low < high]
    if not stretches:
        return None

    low, high = min(
        stretches, key=lambda ends: max(velocity_at(ends[0]) / anchor, anchor / velocity_at(ends[1]))
    )
    return None if low == start else velocity_at(low), None if high == end else velocity_at(high)
