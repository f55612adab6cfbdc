"""Liou (1998), Limitations and proper use of the Hazen-Williams equation, J. Hydraul. Eng. 124(9).

These are the paper's own equations with its rounded constants, for reproducing it.
"""

from dataclasses import dataclass
from math import log10, pow, sqrt

from headloss.language import _
from headloss.physics.constants import FOOT, INCH
from headloss.physics.darcy import colebrook
from headloss.physics.roots import find_peak

VISCOSITY = 1.133e-6
"""The paper's figure for water at 15.56 °C. IAPWS gives 1.122e-6."""
NEW_CAST_IRON = 0.0003


@dataclass(frozen=True, slots=True)
class DataSet:
    """A row of Table 1: measurements of Williams and Hazen (1933), as Liou selected them."""

    number: int
    inches: float
    feet_per_second: tuple[float, float]
    c_range: tuple[float, float]
    mean_c: float
    relative_roughness: float
    """Liou's last column, from eq. 9."""
    pipe: str

    @property
    def diameter(self) -> float:
        return self.inches * INCH

    @property
    def reynolds_range(self) -> list[float]:
        return [speed * FOOT * self.diameter / VISCOSITY for speed in self.feet_per_second]

    @property
    def mid_reynolds(self) -> float:
        return sum(self.reynolds_range) / 2


TABLE_1 = (
    DataSet(1, 3.22, (0.36, 5.15), (119.5, 120), 120, 0.0034, _("New cast iron, uncoated")),
    DataSet(2, 5.39, (0.5, 7.48), (132.1, 125.8), 129, 0.0012, _("New cast iron, uncoated")),
    DataSet(3, 7.40, (1.6, 8.22), (125, 116), 121, 0.0016, _("New cast iron, uncoated")),
    DataSet(4, 12, (1, 5), (139.3, 148.5), 144, 0.00019, _("Very straight, coated")),
    DataSet(5, 12, (1.6, 3.1), (107, 121.5), 114, 0.0028, _("Bonn main, new")),
    DataSet(6, 12, (1.6, 3.1), (106, 117), 111, 0.0034, _("Bonn main, new")),
    DataSet(7, 16.02, (1, 5), (146, 145.8), 146, 0.00012, _("New cast iron, well laid")),
    DataSet(8, 16.02, (1, 5), (145, 145.6), 145, 0.00014, _("New cast iron, well laid")),
    DataSet(9, 16.48, (1.6, 3.1), (129, 133), 131, 0.00068, _("Danzig main, new")),
    DataSet(10, 19.68, (1.4, 3.7), (112, 117.8), 115, 0.0019, _("New cast iron, uncoated")),
    DataSet(11, 29.96, (1.25, 2.9), (138, 142), 140, 0.00021, _("New, straight, coated")),
    DataSet(12, 36, (4.2, 4.2), (129, 129), 129, 0.00034, _("Rochester main, new")),
    DataSet(13, 48, (2.6, 6.2), (142, 141), 142, 0.00008, _("Rosemary siphon, new")),
    DataSet(14, 48, (3.5, 3.5), (112.3, 112.3), 112.3, 0.0011, _("Edinburgh main, new")),
    DataSet(15, 3.25, (0.58, 6.14), (124, 143), 133, 0.0011, _("Riveted sheet iron")),
    DataSet(16, 48, (1, 5), (119, 105), 112, 0.0012, _("Rosemary siphon, tuberculated")),
    DataSet(17, 48, (2, 5), (144, 141), 142, 0.00009, _("Rosemary siphon, cleaned")),
)
NEW_PIPES = TABLE_1[:14]


def c_by_equation_7(factor: float, reynolds: float, diameter: float, viscosity: float = VISCOSITY) -> float:
    """C = 14.07 f^−0.54 Re^−0.08 D^−0.01 ν^−0.08. Eq. 5 is the same, but prints Re's sign wrongly."""
    return 14.07 * pow(factor, -0.54) * pow(reynolds * viscosity, -0.08) * pow(diameter, -0.01)


def c_of_pipe(relative_roughness: float, reynolds: float, diameter: float) -> float:
    return c_by_equation_7(colebrook(reynolds, relative_roughness), reynolds, diameter)


def relative_roughness_by_equation_9(
    c: float, reynolds: float, diameter: float, viscosity: float = VISCOSITY
) -> float:
    """Eq. 7 inverted through Swamee-Jain. Negative if C is above a smooth pipe's."""
    return 3.7 * (
        pow(10, -_power_per_c(reynolds, diameter, viscosity) * pow(c, 0.926)) - 5.74 / pow(reynolds, 0.9)
    )


def c_by_equation_9(relative_roughness: float, reynolds: float, diameter: float, viscosity: float) -> float:
    power = -log10(relative_roughness / 3.7 + 5.74 / pow(reynolds, 0.9))
    return pow(power / _power_per_c(reynolds, diameter, viscosity), 1 / 0.926)


def _power_per_c(reynolds: float, diameter: float, viscosity: float) -> float:
    return 0.0432 * pow(diameter, 0.0093) * pow(reynolds * viscosity, 0.074)


def fully_rough_reynolds(relative_roughness: float) -> float:
    """Where eq. 6, 1/√f = Re ε / (200 D), meets Colebrook-White. There Re √f is 200 D / ε."""
    return -400 * log10(relative_roughness * (1 / 3.7 + 2.51 / 200)) / relative_roughness


def common_roughness(data: tuple[DataSet, ...] = NEW_PIPES) -> float:
    """The one roughness whose C at mid-range velocity is nearest the sets' means, by least squares."""

    def closeness(roughness: float) -> float:
        misses = (
            c_of_pipe(roughness / each.diameter, each.mid_reynolds, each.diameter) - each.mean_c
            for each in data
        )
        return -sqrt(sum(miss * miss for miss in misses))

    return find_peak(closeness, 1e-5, 2e-3)
