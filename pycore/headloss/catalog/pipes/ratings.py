"""The working pressure of a pipe of the catalogue, and what heat leaves of it. See ../ratings.toml.

A rating is never above what the pipe's name says. PE100 PN 6 is rated 6 bar, though its SDR 26 gives 6.3, and
C900 class 150 is rated 150 psi, though its DR 18 is now class 235.

For want of a source, these have no rating: ductile iron by thickness class or K9, metric PVC by SDR alone, PBA, SIDR,
multilayer, PP-RCT, PP-R in other ratios than SDR 11, 7.4 and 6, PE SDR 17.6, and PE100 SDR 6.
"""

import re
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from headloss.catalog.files import read_data
from headloss.catalog.pipes.series import Marks, Series, Size

# Their joints govern, or the catalogue has no wall for them. A case of only these never reads the file.
_UNRATED = frozenset(("steel", "galvanized", "stainless", "copper", "concrete", "rubber-hose"))
_LAST_NUMBER = r"[0-9.]*(?=(?:-bar)?$)"
_THREADED = 0.5


class Derating(NamedTuple):
    scale: str
    at: list[float]
    share: list[float]

    def share_at(self, temperature: float) -> float | None:
        """None if that is hotter than the table. Cold never raises a rating."""
        if temperature <= self.at[0]:
            return 1.0
        for (cooler, more), (warmer, less) in pairwise(zip(self.at, self.share, strict=True)):
            if temperature <= warmer:
                return more + (less - more) * (temperature - cooler) / (warmer - cooler)
        return None


class PressureClass(NamedTuple):
    """Its pressures are in `unit`, for cold water."""

    pressure: float
    unit: str
    derating: Derating
    source: str
    resin: str
    surge_factor: float
    surge_extra: float
    is_by_size: bool


@cache
def _data() -> dict[str, Any]:
    return read_data("ratings.toml")


def pressure_class(series: Series, size: Size | None) -> PressureClass | None:
    """None where no source gives one, or it goes by a size that is not known."""
    return None if series.material in _UNRATED else _pressure_class(series, size)


def is_rated(series: Series) -> bool:
    return pressure_class(series, series.sizes[0]) is not None


@lru_cache(maxsize=256)
def _pressure_class(series: Series, size: Size | None) -> PressureClass | None:
    family = _family(series.id, series.marks)
    pressure = series.marks.stated or class_of(series.id, series.marks)
    is_by_size = "stress" in family and not pressure
    if is_by_size and size and size.outside and size.wall:
        pressure = round(_by_stress(family, size.outside / size.wall), -1)
    if not (family and pressure):
        return None
    return PressureClass(
        pressure * _THREADED if series.marks.is_threaded else pressure,
        family["unit"],
        Derating(**_data()["derating"][family["derating"]]),
        family.get("by", series.standard),
        family.get("resin", ""),
        family.get("surge_factor", 1.0),
        family.get("surge_extra", 0.0),
        is_by_size,
    )


def class_of(id: str, marks: Marks) -> float | None:
    """The rating that all sizes of this series have in this resin, in its family's unit."""
    family, number = _family(id, marks), re.findall(_LAST_NUMBER, id)[0]
    if not family or id.startswith("pvc-sch"):
        return None
    if "stress" in family:
        return round(_by_stress(family, float(number)))
    rating: float | None = family["of"].get(number) if "of" in family else float(number)
    return rating


def _family(id: str, marks: Marks) -> dict[str, Any]:
    name = "hdpe" if id.startswith("hdpe") else re.sub(_LAST_NUMBER, "", id)
    family: dict[str, Any] = _data()["families"].get(marks.resin or name, {})
    return family


def _by_stress(family: dict[str, Any], ratio: float) -> float:
    stress: float = family["stress"]
    return 2 * stress / (ratio - 1)
