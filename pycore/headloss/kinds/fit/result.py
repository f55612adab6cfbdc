from dataclasses import dataclass, field
from typing import Literal

from headloss.cases.result import Length, Number, Result, Temperature


@dataclass(frozen=True, kw_only=True)
class FitResult(Result):
    """Numbers are in SI, and None where unknown."""

    kind: str = "fit"
    c: Number | None = None
    c_scatter: Number | None = None
    roughness: Length | None = None
    roughness_scatter: Number | None = None
    """Each scatter is the root mean square of ln(measured / fitted loss)."""
    exponent: Number | None = None
    """The n of loss ∝ flowⁿ."""
    best: Literal["hazen-williams", "darcy-weisbach"] | None = None
    """None if the readings cannot tell."""
    left_out: list[int] = field(default_factory=list)
    """The readings that are not turbulent, counted from 1."""
    diameter: Length | None = None
    length: Length | None = None
    temperature: Temperature | None = None
