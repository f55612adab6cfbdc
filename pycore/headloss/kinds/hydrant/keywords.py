"""`headloss.hydrant`. A test keeps its keywords the same as its fields."""

from typing import Unpack

from headloss.cases.keywords import CommonKeywords, Name, Parts, Value, by_keyword, listing_fields_of
from headloss.kinds.hydrant.kind import KIND
from headloss.kinds.hydrant.result import HydrantResult


class HydrantKeywords(CommonKeywords, total=False):
    static: Value
    residual: Value
    flow: Value
    outlets: Parts
    target: Value
    demand_flow: Value
    demand_pressure: Value
    location: Name


@listing_fields_of(KIND)
def hydrant(**fields: Unpack[HydrantKeywords]) -> HydrantResult:
    """Solve a `hydrant` case by keyword.

    >>> hydrant(static="90 psi", residual="65 psi", flow="1000 gpm").class_
    'AA'
    """
    return by_keyword(KIND, fields)
