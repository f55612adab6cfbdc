"""What the page needs before Python has started: its forms, examples and opening answers.

The build calls `page_data` and bundles the result.
"""

from collections.abc import Iterable
from typing import Annotated, Any, Literal, NotRequired, TypedDict

from headloss.bridge import answer, describe_series
from headloss.cases.case import COMMON_FIELDS, FORMAT
from headloss.cases.case_file import LARGEST_CASE_FILE
from headloss.cases.example import Example
from headloss.cases.fields import Choice, Field, Flag, Group, Quantity, Repeated
from headloss.cases.replies import Answer, PageCase, PipeSeries
from headloss.catalog.fittings import fitting_types
from headloss.catalog.pipes import SERIES_NAMES, all_series
from headloss.kinds import KIND_NAMES, kind_named, worked_examples
from headloss.kinds.system.sprinklers.fields import SPRINKLER_FIELDS
from headloss.language import _
from headloss.networks.fields import NETWORK_ASSUMPTIONS, NETWORK_FIELDS
from headloss.physics.hydrant import OUTLET_EDGES
from headloss.physics.liquid import water
from headloss.physics.methods import METHODS
from headloss.quantities.dimensions import System
from headloss.quantities.display import Display
from headloss.tables.fields import TABLE_FIELDS
from headloss.version import __version__

ChartOptions = dict[str, dict[str, str]]

# These are numbers in `PageData.fields`. As it loads, the page puts each field in the place of its number.
_OneField = Annotated[int, "Field"]
_Fields = Annotated[list[int], "Fields"]


class _Labelled(TypedDict):
    name: str
    label: str
    help: str


class QuantityField(_Labelled):
    type: Literal["quantity"]
    units: dict[System, tuple[str, ...]]
    mayBeUnknown: bool
    defaults: dict[str, str]
    instead: NotRequired["OtherQuantity"]


class OtherQuantity(TypedDict):
    """What stands for a quantity while the choice beside it has this value."""

    choice: str
    value: str
    field: QuantityField


class ChoiceField(_Labelled):
    type: Literal["choice"]
    options: list[tuple[str, str]]
    default: str | None


class TextField(_Labelled):
    type: Literal["text"]
    longest: int


class FlagField(_Labelled):
    type: Literal["flag"]


class GroupField(_Labelled):
    type: Literal["group"]
    fields: _Fields
    isPositional: bool


class ListField(_Labelled):
    type: Literal["list"]
    item: _OneField
    maximum: int
    takesText: bool


FormField = QuantityField | ChoiceField | TextField | FlagField | GroupField | ListField


class FittingFamily(TypedDict):
    """One fitting, as each source has it. The first is preferred."""

    name: str
    sources: list[tuple[str, str]]


class Prepared(TypedDict):
    case: PageCase
    charts: ChartOptions
    answer: Answer


class PageData(TypedDict):
    version: str
    format: int
    largestCase: int
    fields: list[FormField]
    kinds: dict[str, _Fields]
    options: dict[str, _Fields]
    """Of the forms that are not cases."""
    coefficients: dict[str, str]
    series: list[PipeSeries]
    fittings: list[FittingFamily]
    outletEdges: list[tuple[str, str]]
    assumptions: dict[str, list[str]]
    examples: list[PageCase]
    openings: list[PageCase]
    prepared: list[Prepared]


_OPENING_CHARTS: dict[str, ChartOptions] = {"pipe": {"error": {"mode": "error", "against": "velocity"}}}


def page_data() -> PageData:
    kinds = [kind_named(name) for name in KIND_NAMES]
    openings = [
        _with_decimal(case | {"units": units}, decimal)
        for kind in kinds
        for units, case in kind.examples().openings.items()
        for decimal in ".,"
    ]
    listed = _FieldList()
    return {
        "version": __version__,
        "format": FORMAT,
        "largestCase": LARGEST_CASE_FILE,
        "fields": listed.described,
        "kinds": {kind.id: listed.numbers((*kind.fields, *COMMON_FIELDS)) for kind in kinds},
        "options": {
            name: listed.numbers((*fields, *COMMON_FIELDS))
            for name, fields in (
                ("table", TABLE_FIELDS),
                ("network", NETWORK_FIELDS),
                ("sprinklers", SPRINKLER_FIELDS),
            )
        },
        "coefficients": {id: method.coefficient for id, method in METHODS.items()},
        "series": list(map(describe_series, all_series())),
        "fittings": _fitting_families(),
        "outletEdges": [(str(coefficient), name) for name, coefficient in OUTLET_EDGES.items()],
        "assumptions": {kind.id: list(kind.assumptions) for kind in kinds}
        | {"network": list(NETWORK_ASSUMPTIONS)},
        "examples": [_with_decimal(case, decimal) for case in worked_examples() for decimal in ".,"],
        "openings": openings,
        "prepared": [
            {"case": case, "charts": charts, "answer": answer(case, charts)}
            for case in openings
            if (charts := _OPENING_CHARTS.get(case["kind"]))
        ],
    }


def _fitting_families() -> list[FittingFamily]:
    types, families = fitting_types(), dict[str, FittingFamily]()
    for each in types.values():
        family = families.setdefault(each.like, {"name": types[each.like].bare_name, "sources": []})
        source = (
            _("Crane, by size") if each.n else "NFPA 13" if each.feet else _("Fixed K of {k}", k=str(each.k))
        )
        family["sources"].insert(0 if each.n else len(family["sources"]), (each.id, source))
    return list(families.values())


class _FieldList:
    """Describes each field once, however many forms and groups have it."""

    def __init__(self) -> None:
        self.described: list[FormField] = []
        # By identity: two fields that are equal in English may differ in another language.
        self._numbers: dict[int, int] = {}

    def numbers(self, fields: Iterable[Field]) -> list[int]:
        return [self.number(field) for field in fields]

    def number(self, field: Field) -> int:
        if id(field) not in self._numbers:
            self.described.append(self._describe(field))
            self._numbers[id(field)] = len(self.described) - 1
        return self._numbers[id(field)]

    def _describe(self, field: Field) -> FormField:
        if isinstance(field, Quantity):
            return _describe_quantity(field)
        named: _Labelled = {"name": field.name, "label": field.label, "help": field.help}
        if isinstance(field, Choice):
            return {**named, "type": "choice", "options": _options(field), "default": field.default}
        if isinstance(field, Flag):
            return {**named, "type": "flag"}
        if isinstance(field, Group):
            fields = self.numbers(field.fields)
            return {**named, "type": "group", "fields": fields, "isPositional": field.is_positional}
        if isinstance(field, Repeated):
            item, takes_text = self.number(field.item), field.takes_one or field.takes_shorthand
            return {**named, "type": "list", "item": item, "maximum": field.maximum, "takesText": takes_text}
        return {**named, "type": "text", "longest": field.longest}


def _options(choice: Choice) -> list[tuple[str, str]]:
    if choice.options is SERIES_NAMES:
        return [(each.id, each.name) for each in all_series()]
    return list(choice.options.items())


def _describe_quantity(field: Quantity) -> QuantityField:
    dimension, default, in_water = field.dimension, field.default, Display(density=water(20).density)
    described: QuantityField = {
        "name": field.name,
        "label": field.label,
        "help": field.help,
        "type": "quantity",
        "units": {"us": dimension.us, "si": dimension.si},
        "mayBeUnknown": field.may_be_unknown,
        "defaults": {
            unit: in_water.number(in_water.convert(default, unit, dimension))
            for unit in dimension.units
            if default is not None
        },
    }
    if instead := field.instead:
        other = _describe_quantity(instead.field)
        described["instead"] = {"choice": instead.choice, "value": instead.value, "field": other}
    return described


def _with_decimal(case: Example, decimal: str) -> Example:
    def localised(name: str, value: Any) -> Any:
        if isinstance(value, dict):
            return {key: localised(key, item) for key, item in value.items()}
        if isinstance(value, list):
            return [localised(name, item) for item in value]
        is_number = type(value) is str and name != "series"
        return value.replace(".", decimal) if is_number else value

    return {name: localised(name, value) for name, value in case.items()} | {"decimal": decimal}
