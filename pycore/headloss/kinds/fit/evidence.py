"""Two classic sets of measurements, and how each equation fares against them."""

from dataclasses import dataclass
from functools import cache

from headloss.catalog.files import read_data
from headloss.physics.comparison import ComparedPipe
from headloss.physics.darcy import DarcyWeisbach, GivenFactor, roughness_for
from headloss.physics.hazen_williams import FORMS
from headloss.physics.liquid import water

BRASS_C = 140


@dataclass(frozen=True, slots=True)
class Run:
    pipe: ComparedPipe
    reynolds: float
    factor: float

    def predicted(self) -> tuple[float, float]:
        """The friction factors of Hazen-Williams and of Darcy-Weisbach."""
        return self.pipe.friction_factors(self.reynolds)


def _pipe(diameter: float, celsius: float, c: float, roughness: float) -> ComparedPipe:
    liquid = water(celsius)
    return ComparedPipe(
        FORMS["original"].law(liquid.density), DarcyWeisbach(liquid.viscosity), diameter, c, roughness
    )


@cache
def smooth_runs() -> list[Run]:
    """Stanton and Pannell's, as a smooth pipe with the usual C of brass."""
    runs = []
    for each in read_data("measured.toml")["brass"]:
        for velocity, celsius, factor in each["runs"]:
            pipe = _pipe(each["bore"], celsius, BRASS_C, 0)
            runs.append(Run(pipe, velocity / pipe.velocity_at(1), factor))
    return runs


@cache
def rough_runs() -> dict[float, list[Run]]:
    """Nikuradse's, by radius over grain size. Both coefficients are fitted to a pipe's middle run."""
    found = {}
    for each in read_data("measured.toml")["sand"]:
        reynolds, factor = each["runs"][len(each["runs"]) // 2]
        # Fitted at one run, neither equation's f depends on the size or the temperature.
        unit = _pipe(1, 20, 1, 0)
        velocity = unit.velocity_at(reynolds)
        c = unit.hazen_williams.coefficient(velocity, 1, GivenFactor().slope(velocity, 1, factor))
        pipe = _pipe(1, 20, c, roughness_for(factor, reynolds))
        found[each["radius_over_grain"]] = [Run(pipe, *run) for run in each["runs"]]
    return found
