"""Seawater, the glycols, and water above 100 °C.

Each is our least-squares fit of density and ln(dynamic viscosity): a polynomial in t / 100 °C for each power of the
mass fraction. The glycols follow Melinder (2010) and seawater of 35 g/kg Sharqawy et al. (2010), as CoolProp has them.
Hot water is saturated, by IAPWS-IF97. All are within 0.3 % of those.

The fits are our own because SecondaryCoolantProps would add a wheel to every first visit, and click to every
installation. A concentration by volume is of the unmixed liquids at 20 °C.
"""

from dataclasses import dataclass
from math import exp

from headloss.language import named
from headloss.physics.liquid import Liquid, polynomial, water

Fit = tuple[tuple[float, ...], ...]

STRONGEST = 0.6
"""The highest mass fraction of glycol that the fits cover."""


@dataclass(frozen=True, slots=True)
class NamedLiquid:
    name: str
    density: Fit
    log_viscosity: Fit
    freezing: tuple[float, ...] = (0.0,)
    hottest: float = 100.0
    neat_density: float | None = None
    """Of the glycol alone, at 20 °C."""

    def mass_fraction(self, by_volume: float) -> float:
        glycol = by_volume * (self.neat_density or 0)
        return glycol / (glycol + (1 - by_volume) * (water(20).density or 0))

    def freezing_point(self, share: float) -> float:
        return round(polynomial(self.freezing, 100 * share), 1)

    def at(self, celsius: float, share: float) -> Liquid:
        if self is PRESSURISED_WATER and celsius <= 100:
            return water(celsius)
        density, log_viscosity = (
            polynomial(tuple(polynomial(row, celsius) for row in fit), 100 * share)
            for fit in (self.density, self.log_viscosity)
        )
        return Liquid(exp(log_viscosity) / density, density, celsius)


PRESSURISED_WATER = NamedLiquid(
    named("Pressurised water"),
    ((1008.04, -27.7773, -21.934),),
    ((-6.63932, -2.12665, 0.68638, -0.095807),),
    hottest=200,
)
NAMED_LIQUIDS = {
    "seawater": NamedLiquid(
        named("Seawater"),
        ((1028.62, -13.474, -31.5065),),
        ((-6.27181, -3.1263, 1.88878, -0.566324),),
        (-1.9,),
    ),
    "propylene-glycol": NamedLiquid(
        named("Propylene glycol"),
        (
            (1001.11, -6.76576, -36.2243),
            (73.0918, -62.9418, 62.067),
            (161.71, -204.525, -51.8732),
            (-222.866, 279.538),
        ),
        (
            (-6.31619, -3.35873, 2.35838, -0.870013),
            (4.28068, -2.51158, 2.37253, -1.58582),
            (-3.28872, -15.9389, 13.4813, -0.4465),
            (28.2963, 15.4388, -15.89),
            (-57.7636, 4.475),
            (35.64,),
        ),
        (-0.0250713, -17.7195, -134.332, 328.47, -565.8, 146.5),
        neat_density=1036,
    ),
    "ethylene-glycol": NamedLiquid(
        named("Ethylene glycol"),
        (
            (999.268, -1.83158, -39.54),
            (140.681, -90.1937, 61.6144),
            (67.3695, -49.1664, -48.0585),
            (-97.3103, 125.848),
        ),
        (
            (-6.33273, -3.25625, 2.27488, -0.878962),
            (2.42286, -2.24499, -0.683516, 2.36058),
            (5.08588, 1.60264, 3.45432, -6.475),
            (-18.872, -4.52169, 4.063),
            (31.2721, 1.831),
            (-18.65,),
        ),
        (0.0, -30.6143, -11.8257, -186.208, 83.0177, 11.4),
        neat_density=1113,
    ),
    "pressurised-water": PRESSURISED_WATER,
}
