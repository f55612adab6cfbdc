"""What a sprinkler system is designed for. A value that is typed overrides its hazard's."""

from dataclasses import dataclass

from headloss.cases.inputs import Inputs
from headloss.kinds.system.sprinklers import fields
from headloss.kinds.system.sprinklers.hazards import HAZARDS, Hazard
from headloss.physics.liquid import water

WATER = water(15.56).density or 0.0
"""It only lets stated pressures be compared as heads. The rows are solved in the case's own liquid."""
_METRIC_ROUNDING = 1.015
"""NFPA 13 gives 12 ft as 3.7 m."""


@dataclass(frozen=True, slots=True)
class Basis:
    """In SI. None is what was not stated."""

    hazard: Hazard | None = None
    density: float | None = None
    area: float | None = None
    hose_allowance: float | None = None
    coverage: float | None = None
    """The floor area of one head."""
    spacings: tuple[float, float] | None = None
    """Of the heads and of the lines, if the coverage comes from them."""
    grid_heads: int = 0
    """On each line, if the form wrote a grid."""

    @property
    def is_stated(self) -> bool:
        return bool(self.density or self.area) or self.hose_allowance is not None

    @property
    def coverage_exceeded(self) -> float | None:
        """The most that a standard sprinkler covers in this hazard, if these cover more."""
        maximum = self.hazard.most_coverage if self.hazard else None
        return maximum if maximum and (self.coverage or 0.0) > _METRIC_ROUNDING * maximum else None

    @property
    def spacing_exceeded(self) -> float | None:
        """Likewise, of the distance between two."""
        maximum = self.hazard.most_spacing if self.hazard else None
        return (
            maximum if maximum and self.spacings and max(self.spacings) > _METRIC_ROUNDING * maximum else None
        )


def read_basis(form: Inputs, liquid_density: float | None) -> Basis:
    hazard = HAZARDS.get(form.text(fields.HAZARD))
    density, area = form.value(fields.DENSITY), form.value(fields.AREA)
    hose = form.value(fields.HOSE, liquid_density)
    if hazard:
        density, area = density or hazard.density, area or hazard.area
        hose = hazard.hose_allowance if hose is None else hose
    coverage = form.value(fields.COVERAGE)
    along, across = form.value(fields.HEAD_SPACING), form.value(fields.LINE_SPACING)
    spacings = None
    if along and across and not coverage:
        coverage, spacings = along * across, (along, across)
    grid_heads = form.value(fields.HEADS) if form.text(fields.LAYOUT) == fields.GRID else None
    return Basis(hazard, density, area, hose, coverage, spacings, int(grid_heads or 0))
