"""Pipe series. The usual ones are a file each in this folder, with their sources. The rest are made by rule.

Those made by rule are found by name, and are not listed: HDPE in any standard DR on IPS, DIPS and CTS; SIDR; PE, PVC
and PP-R in ISO 4065's ratios; PVC classes; every steel schedule; IS 4985; the Brazilian series; and multilayer.
"""

import re
from functools import cache

from headloss.catalog.files import ids_in, read_data
from headloss.catalog.pipes.by_rule import ruled
from headloss.catalog.pipes.series import Series as Series
from headloss.catalog.pipes.series import Size as Size
from headloss.catalog.pipes.series import read_nominal as read_nominal
from headloss.catalog.pipes.series import size_of
from headloss.catalog.pipes.series_names import SeriesNames
from headloss.physics.constants import INCH


@cache
def series_named(id: str) -> Series:
    if id not in ids_in("pipes"):
        return ruled()[id].made()
    data = read_data("pipes", f"{id}.toml")
    unit, is_dn = data["unit"], data.get("is_dn", False)
    sizes = tuple(
        size_of(nominal, unit, bore, *rest, is_dn=is_dn) for nominal, *rest, bore in data.pop("sizes")
    )
    tolerance = data.pop("least_tolerance", 0.02 if unit == "in" else 0.4) * (INCH if unit == "in" else 0.001)
    return Series(id=id, sizes=sizes, least_tolerance=tolerance, **data)


def all_series() -> list[Series]:
    """Those that are listed, by family, with Schedule 80 after 40 and DR 11 before 17."""
    return sorted(
        map(series_named, ids_in("pipes")),
        key=lambda series: (series.family, re.sub(r"\d+", lambda run: run[0].zfill(4), series.name)),
    )


@cache
def _ids() -> list[str]:
    return list(dict.fromkeys([*ids_in("pipes"), *ruled()]))


def _other_names(id: str) -> list[str]:
    return [
        *(series_named(id).also if id in ids_in("pipes") else ()),
        *(ruled()[id].also if id in ruled() else ()),
    ]


SERIES_NAMES = SeriesNames(
    _ids,
    lambda id: series_named(id).name if id in ids_in("pipes") else ruled()[id].name,
    _other_names,
    "series",
)
