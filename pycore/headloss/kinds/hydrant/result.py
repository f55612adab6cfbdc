from dataclasses import dataclass, field

from headloss.cases.result import (
    Flow,
    Pressure,
    Result,
)


@dataclass(frozen=True, kw_only=True)
class HydrantResult(Result):
    """Numbers are in SI, and None where unknown."""

    kind: str = "hydrant"
    static: Pressure | None = None
    residual: Pressure | None = None
    target: Pressure | None = None
    outlet_flows: list[Flow] = field(default_factory=list)
    test_flow: Flow | None = None
    available_flow: Flow | None = None
    rated_flow: Flow | None = None
    """At 20 psi, whatever the target."""
    class_: str | None = None
    """`class` in `to_dict()`."""
    colour: str | None = None
    demand_margin: Pressure | None = None
    """The supply's pressure at the demand flow, less the demand pressure."""
    location: str | None = None
    date: str | None = None
