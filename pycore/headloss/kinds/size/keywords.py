"""`headloss.size`. A test keeps its keywords the same as its fields."""

from typing import Unpack

from headloss.cases.keywords import Value, by_keyword, listing_fields_of
from headloss.kinds.pipe.keywords import RunKeywords
from headloss.kinds.size.kind import KIND
from headloss.kinds.size.result import SizeResult


class SizeKeywords(RunKeywords, total=False):
    max_velocity: Value


@listing_fields_of(KIND)
def size(**fields: Unpack[SizeKeywords]) -> SizeResult:
    """Solve a `size` case by keyword: the smallest standard pipe within the limits.

    >>> size(flow="1920 L/min", series="pvc-sch40", c=140, length=505, head_loss=70).selected.nominal
    '4'
    """
    return by_keyword(KIND, fields)
