"""Where a system's nodes are drawn. It bears on no result."""

from collections.abc import Iterator, Mapping
from types import MappingProxyType
from typing import NamedTuple

from headloss.cases.inputs import Inputs
from headloss.cases.result import Notice
from headloss.errors import first_few
from headloss.kinds.system.fields import ID, X, Y
from headloss.kinds.system.reading.nodes import name_in
from headloss.language import _
from headloss.quantities.coordinates import COORDINATE, Coordinate
from headloss.quantities.parsing import Amount, Bare, scale_of


class Plan(NamedTuple):
    points: Mapping[int, tuple[float, float]] = MappingProxyType({})
    """Of each node that has both x and y, by its index."""
    unit: str = ""
    """What they are all in. It is blank if they were all bare numbers."""


def read_plan(nodes: list[Inputs]) -> Plan:
    """A bare number is in the unit of the first coordinate that has one."""
    pairs = {at: (x, y) for at, node in enumerate(nodes) if (x := node.amount(X)) and (y := node.amount(Y))}
    lengths = (each for pair in pairs.values() for each in pair if not isinstance(each, Bare))
    first = next(lengths, None)
    unit = "" if first is None else _unit_of(first)
    size = scale_of(unit, COORDINATE).size if unit else 1.0

    def in_unit(amount: Amount) -> float:
        # Rounded, so that 12 ft comes back from metres as 12.
        return amount.value if isinstance(amount, Bare) else float(f"{amount.value / size:.14g}")

    return Plan({at: (in_unit(x), in_unit(y)) for at, (x, y) in pairs.items()}, unit)


def _unit_of(length: Amount) -> str:
    return (length.written_in if isinstance(length, Coordinate) else None) or "m"


def plan_notices(nodes: list[Inputs]) -> Iterator[Notice]:
    if halves := [name_in(node, ID) for node in nodes if (X.name in node) != (Y.name in node)]:
        message = _(
            "Only one of x and y is entered for {names}, so the diagram ignores that position. Enter "
            "both x and y.",
            names=first_few(halves),
        )
        yield Notice("unused-input", message)
