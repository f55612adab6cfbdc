"""A kind as a function of keywords, which editors complete and `help` explains."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from inspect import Parameter, Signature, cleandoc
from textwrap import fill
from typing import Any, SupportsFloat, TypedDict, TypeVar

from headloss.cases.case import COMMON_FIELDS, Case, check_format
from headloss.cases.fields import Choice, Field, Group, Quantity, Repeated
from headloss.cases.kind import Kind, R, S
from headloss.cases.speaking import speaking
from headloss.cases.summary import solved
from headloss.errors import listed
from headloss.language import say

Value = str | SupportsFloat | None
"""Text with its unit, a pint quantity, or a number in SI."""
Name = str | None
Part = Mapping[str, Any] | None
Parts = Sequence[Mapping[str, Any]] | None
F = TypeVar("F", bound=Callable[..., object])


class CommonKeywords(TypedDict, total=False):
    title: Name
    project: Name
    author: Name
    date: object
    notes: Name
    units: Name
    decimal: Name
    show: Mapping[str, str] | None
    language: Name


def by_keyword(kind: Kind[S, R], given: Case) -> R:
    case = dict(given)
    with speaking(case.pop("language", None)):
        check_format(case)
        return solved(kind, case, numbers_in_si=True)[0]


def listing_fields_of(kind: Kind[Any, Any]) -> Callable[[F], F]:
    def document(function: F) -> F:
        fields = (*kind.fields, *COMMON_FIELDS)
        intro = (
            "Keywords, with the unit of a bare number. Text with any unit, or a pint quantity, also serves:"
        )
        function.__doc__ = "\n".join([cleandoc(function.__doc__ or ""), "", intro, *_lines(fields, "  ")])
        names = [*(field.name for field in fields), "show", "language"]
        vars(function)["__signature__"] = Signature(
            [Parameter(name, Parameter.KEYWORD_ONLY, default=None) for name in names],
            return_annotation=function.__annotations__["return"],
        )
        return function

    return document


def _lines(fields: Sequence[Field], indent: str) -> Iterator[str]:
    for field in fields:
        inner: Field = field
        while isinstance(inner, Repeated):
            inner = inner.item
        note = " (a list)" * isinstance(field, Repeated)
        if isinstance(field, Quantity):
            note = f" ({_bare_unit(field)})"
        elif isinstance(field, Choice) and len(field.options) <= 8:
            note = f" ({say(listed([f'“{id}”' for id in field.options]))})"
        yield fill(
            f"{field.name}{note}: {say(field.help or field.label)}",
            100,
            initial_indent=indent,
            subsequent_indent=f"{indent}    ",
        )
        if isinstance(inner, Group) and len(indent) < 6:
            yield from _lines(inner.fields, f"{indent}  ")
        elif isinstance(inner, Group):
            yield fill(
                ", ".join(each.name for each in inner.fields),
                100,
                initial_indent=f"{indent}  ",
                subsequent_indent=f"{indent}  ",
            )


def _bare_unit(field: Quantity) -> str:
    dimension = field.dimension
    unit = "Pa" if dimension.is_pressure else dimension.base
    named = {"kelvin": "°C", "": "no unit"}.get(unit or "", unit or "")
    return named.replace(" ** 2", "²").replace(" ** 3", "³").replace(" / ", "/")
