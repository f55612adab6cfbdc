from dataclasses import dataclass

from headloss.cases.result import (
    Length,
    Number,
    Result,
    Temperature,
    Velocity,
)


@dataclass(frozen=True, kw_only=True)
class ConvertResult(Result):
    """Numbers are in SI, and None where unknown."""

    kind: str = "convert"
    c: Number | None = None
    roughness: Length | None = None
    relative_roughness: Number | None = None
    liou_c: Number | None = None
    liou_roughness: Length | None = None
    """The converted value by Liou's eq. 9, an explicit approximation."""
    highest_c: Number | None = None
    """That of a perfectly smooth pipe."""
    diameter: Length | None = None
    velocity: Velocity | None = None
    temperature: Temperature | None = None
    reynolds: Number | None = None
    friction_factor: Number | None = None
