"""`headloss.fit`. A test keeps its keywords the same as its fields."""

from typing import Unpack

from headloss.cases.keywords import CommonKeywords, Name, Parts, Value, by_keyword, listing_fields_of
from headloss.kinds.fit.kind import KIND
from headloss.kinds.fit.result import FitResult


class FitKeywords(CommonKeywords, total=False):
    diameter: Value
    length: Value
    temperature: Value
    readings: Parts
    form: Name


@listing_fields_of(KIND)
def fit(**fields: Unpack[FitKeywords]) -> FitResult:
    """Find the C and the roughness that best fit a pipe's measured `readings`.

    >>> round(fit(diameter=0.5, length=1000, readings=[{"flow": 0.25, "head_loss": 2.916}]).c)
    130
    """
    return by_keyword(KIND, fields)
