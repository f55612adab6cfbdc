"""Fittings: loss coefficients, and NFPA 13's equivalent lengths."""

from dataclasses import dataclass
from functools import cache

from headloss.catalog.files import read_data
from headloss.catalog.names import Names


@dataclass(frozen=True, slots=True)
class FittingType:
    id: str
    name: str
    source: str
    k: float | None
    feet: dict[float, float]
    """Of Schedule 40 steel at C = 120, by nominal size in inches."""
    also: list[str]


@cache
def fitting_types() -> dict[str, FittingType]:
    data = read_data("fittings.toml")
    return {
        id: FittingType(
            id,
            row["name"],
            data["sources"][row["source"]],
            row.get("k"),
            {size: feet for size, feet in zip(data["sizes"], row.get("feet", []), strict=False) if feet},
            row.get("also", []),
        )
        for id, row in data["fittings"].items()
    }


FITTING_NAMES = Names(
    lambda: list(fitting_types()), lambda id: fitting_types()[id].name, lambda id: fitting_types()[id].also
)
