"""`headloss.convert`. A test keeps its keywords the same as its fields."""

from typing import Unpack

from headloss.cases.keywords import CommonKeywords, Name, Value, by_keyword, listing_fields_of
from headloss.kinds.convert.kind import KIND
from headloss.kinds.convert.result import ConvertResult


class ConvertKeywords(CommonKeywords, total=False):
    c: Value
    roughness: Value
    diameter: Value
    velocity: Value
    temperature: Value
    form: Name


@listing_fields_of(KIND)
def convert(**fields: Unpack[ConvertKeywords]) -> ConvertResult:
    """Convert `c` to roughness, or `roughness` to C, at a `diameter`, `velocity` and `temperature`.

    >>> round(convert(c=120, diameter="300 mm").roughness, 5)
    0.0005
    """
    return by_keyword(KIND, fields)
