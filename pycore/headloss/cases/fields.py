"""Each field is declared once. Reading a case, the flags and the page's forms all follow from that."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import lru_cache
from math import floor, isfinite, log10
from numbers import Real
from typing import Any

from headloss.catalog.names import resolve
from headloss.errors import UnreadableError, quoted
from headloss.language import _, joined, ngettext, say
from headloss.quantities.dimensions import K_FACTOR, NUMBER, TEMPERATURE, Dimension
from headloss.quantities.display import Display
from headloss.quantities.parsing import LONGEST_QUANTITY, Amount, Bare, parse, scale_of

_TINIEST = 1e-15

LookUp = Callable[[str, str | None, object], Amount | None]


@dataclass(frozen=True, slots=True)
class InSI:
    """A bare number that a keyword function received, and that is therefore in SI."""

    value: object


@dataclass(frozen=True, slots=True)
class Quantity:
    name: str
    label: str
    dimension: Dimension
    help: str
    minimum: float
    maximum: float
    """The range in SI."""
    allows_zero: bool = False
    default: float | None = None
    range_hint: str = _("Check the number and its unit.")
    may_be_unknown: bool = False
    """Whether `"?"` may stand for it."""
    beside: str = ""
    """A pattern for what may be written before or after it, such as its symbol."""
    look_up: LookUp | None = None
    """Reads a name in place of a number, given the decimal mark and the series that was typed beside it."""
    instead: "Instead | None" = None
    expects_tubes: bool = False
    """Whether outside × wall is so usual here that nobody could mean a product."""
    is_level: bool = False
    """Whether it is measured from a datum, so that its size says nothing of how closely it matters."""

    def read(self, given: object, decimal: str | None, series: object = None) -> Amount:
        if self.look_up and self.dimension is K_FACTOR and type(given) in (int, float):
            given = f"{given:.15g}"
        amount = self._text(given, decimal, series) if isinstance(given, str) else self._number(given)
        # A pressure's range is that of the same head of water.
        try:
            self.check_range(amount.value / (1000 * self.dimension.weight if amount.weighed else 1))
        except UnreadableError as error:
            raise UnreadableError(joined([str(error), amount.doubt])) from None
        return amount

    def check_range(self, value: float) -> None:
        if value == 0 and self.allows_zero:
            return
        if value <= 0 < self.minimum:
            if self.allows_zero:
                raise UnreadableError(
                    _("“{label}” cannot be negative. Check the number and its sign.", label=self.label)
                )
            raise UnreadableError(
                _("“{label}” must be more than zero. Check the number and its sign.", label=self.label)
            )
        if not self.minimum <= value <= self.maximum:
            broken = (
                _("“{label}” must be at least {limit}.", label=self.label, limit=self._limit(self.minimum))
                if value < self.minimum
                else _(
                    "“{label}” must be at most {limit}.", label=self.label, limit=self._limit(self.maximum)
                )
            )
            raise UnreadableError(joined([broken, self.range_hint]))

    def unit(self, display: Display) -> str:
        return display.unit(self.name, self.dimension)

    def convert(self, value: float, display: Display) -> float:
        return display.convert(value, self.unit(display), self.dimension)

    def figures(self, value: float, usual: int) -> int:
        """A level keeps its centimetres, in metres or in feet."""
        if not self.is_level or abs(value) < 1:
            return usual
        return max(usual, floor(log10(abs(value))) + 3)

    def text(self, value: float, display: Display, figures: int = 4) -> str:
        return display.text(value, self.unit(display), self.dimension, figures)

    def echo(self, amount: Amount, display: Display, figures: int = 8, unit: str | None = None) -> str:
        """A typed amount as one number, in `unit` or as near as may be to the unit typed."""
        if (unit := amount.unit if unit is None else unit) is None:
            unit = self.unit_like(amount, display)
        number = display.number(scale_of(unit, self.dimension).reading(amount.value), figures)
        return f"{number} {amount.currency}{unit.replace(' / ', '/')}".strip()

    def unit_like(self, amount: Amount, display: Display) -> str:
        units = self.dimension.units_in(display.system)
        alike = (unit for unit in units if scale_of(unit, self.dimension).weighed == amount.weighed)
        return next(alike, self.dimension.weighed or "")

    def _limit(self, limit: float) -> str:
        def in_best_unit(units: tuple[str, ...]) -> str:
            texts = [Display().text(limit, unit, self.dimension, 3) for unit in units if plain(unit)]
            return min(texts, key=len)

        def plain(unit: str) -> bool:
            return Display().can_show(unit, self.dimension)

        si, us = in_best_unit(self.dimension.si[:3]), in_best_unit(self.dimension.us[:2])
        return si if si == us else f"{si} ({us})"

    def _text(self, text: str, decimal: str | None, series: object) -> Amount:
        if self.beside and len(text) < LONGEST_QUANTITY:
            text = re.sub(self.beside, "", text.strip(), flags=re.IGNORECASE)
        if self.look_up is None or len(text) > LONGEST_QUANTITY:
            return parse(text, self.dimension, decimal)
        return _parse_or_look_up(
            text, self.dimension, decimal, self.look_up, series if isinstance(series, str) else None
        )

    def _number(self, given: object) -> Amount:
        bare = given.value if isinstance(given, InSI) else given
        if hasattr(bare, "to_root_units"):
            return self._pint_quantity(bare)
        value = _finite(bare)
        if self.dimension.base and not isinstance(given, InSI):
            if self.dimension.may_be_bare:
                return Bare(value)
            raise UnreadableError(
                _(
                    "{text} needs a unit. Give text, such as {example}.",
                    text=quoted(bare),
                    example=self.dimension.example,
                )
            )
        return Amount(value, weighed=self.dimension.is_pressure)

    def _pint_quantity(self, quantity: Any) -> Amount:
        for unit in (self.dimension.base, self.dimension.weighed):
            # A temperature difference would pass for kelvins.
            if unit is None or "delta_" in str(quantity.units):
                continue
            try:
                magnitude = quantity.to(unit).magnitude
            except (TypeError, AttributeError):  # pint's errors for a wrong and an undefined unit
                continue
            zero = 273.15 if self.dimension is TEMPERATURE else 0
            value = _finite(magnitude) - zero
            return Amount(round(value, 11) if zero else value, weighed=unit != self.dimension.base)
        raise UnreadableError(
            _("{text} has the wrong kind of unit for this field.", text=quoted(str(quantity)))
        )


@dataclass(frozen=True, slots=True)
class Instead:
    """What a quantity is read as where the choice beside it has one value, as a valve's setting may be a flow."""

    choice: str
    value: str
    field: Quantity


@lru_cache(maxsize=256)
def _parse_or_look_up(
    text: str, dimension: Dimension, decimal: str | None, look_up: LookUp, series: str | None
) -> Amount:
    """A system names the same few pipes many times."""
    try:
        return parse(text, dimension, decimal)
    except UnreadableError:
        if named := look_up(text, decimal, series):
            return named
        raise


def _finite(number: object) -> float:
    if isinstance(number, bool) or not isinstance(number, Real | Decimal):
        raise UnreadableError(_("This takes one number or text, not {text}.", text=quoted(number)))
    try:
        value = float(number)
    except (OverflowError, ValueError):
        value = float("nan")
    if not isfinite(value):
        raise UnreadableError(_("This is not a finite number. Check where it came from."))
    return value + 0.0


def positive(name: str, label: str, dimension: Dimension, help: str, maximum: float, **rest: Any) -> Quantity:
    """A quantity above zero whose only lower limit is what arithmetic can bear."""
    return Quantity(name, label, dimension, help, _TINIEST, maximum, **rest)


def number(name: str, label: str, help: str, minimum: float, maximum: float, **rest: Any) -> Quantity:
    rest.setdefault("range_hint", _("Check the number."))
    return Quantity(name, label, NUMBER, help, minimum, maximum, **rest)


@dataclass(frozen=True, slots=True)
class Choice:
    name: str
    label: str
    help: str
    options: Mapping[str, str]
    """Each value, and what the page calls it."""
    default: str | None = None
    parts: Mapping[str, str] = field(default_factory=dict)
    """Other fields that its text may hold, each with a pattern whose groups are that field's text."""
    idle_beside: str = ""
    """A field that makes this one only a label, so that a name which is not known is no reason to stop."""
    as_label: str = ""
    """What to say of such a name then."""
    if_unlisted: str = ""
    """The way forward where such a name is refused."""

    def split(self, given: str) -> tuple[str, dict[str, str]]:
        """The name alone, and the other fields."""
        others = {}
        for name, pattern in self.parts.items() if len(given) < LONGEST_QUANTITY else ():
            if found := re.search(pattern, given, re.IGNORECASE):
                others[name] = " ".join(filter(None, found.groups()))
                given = f"{given[: found.start()]} {given[found.end() :]}"
        return given, others

    def read(self, given: object, decimal: str | None) -> str:
        if not isinstance(given, str):
            raise UnreadableError(_("This takes a name, not {text}. Put it in quotes.", text=quoted(given)))
        return resolve(self.split(given)[0].strip(), self.options)


@dataclass(frozen=True, slots=True)
class Text:
    name: str
    label: str
    help: str
    longest: int
    takes_numbers: bool = False
    lists: Quantity | None = None
    """What it holds several of, with ; or a new line between. They follow a change of the decimal mark."""

    def read(self, given: object, decimal: str | None) -> str:
        if self.takes_numbers and not isinstance(given, str):
            return f"{_finite(given):.15g}"
        if isinstance(given, date):  # as TOML reads 2024-05-17
            return given.isoformat()
        if not isinstance(given, str):
            raise UnreadableError(_("This must be text. Put it in quotes."))
        if len(given) > self.longest:
            raise UnreadableError(
                ngettext(
                    "This is longer than {count} character. Shorten it.",
                    "This is longer than {count} characters. Shorten it.",
                    self.longest,
                )
            )
        return say(given)  # An example's words are typed text from here on.


@dataclass(frozen=True, slots=True)
class Flag:
    name: str
    label: str
    help: str

    def read(self, given: object, decimal: str | None) -> bool:
        word = str(given).strip().lower() if isinstance(given, str | bool) else ""
        if word not in ("true", "yes", "false", "no"):
            raise UnreadableError(_("This must be “true” or “false”, not {text}.", text=quoted(given)))
        return word in ("true", "yes")


@dataclass(frozen=True, slots=True)
class Group:
    """Fields of a part of the case, such as its inlet."""

    name: str
    label: str
    help: str
    fields: "tuple[Field, ...]"
    is_positional: bool = False
    """Whether it is written as a list, like a pump curve's `[flow, head]`."""
    by_name: "Mapping[str, Field]" = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "by_name", {each.name: each for each in self.fields})


@dataclass(frozen=True, slots=True)
class Repeated:
    name: str
    label: str
    help: str
    item: "Group | Repeated | Text"
    maximum: int
    too_many: str = ""
    """With this message, `most` is for all such lists of a case together, and their items count as no parts."""
    takes_one: bool = False
    """Whether one item may be written alone, with no list round it."""
    takes_shorthand: bool = False
    """Whether the whole list may be one text, as fittings may be `2E T`."""


Field = Quantity | Choice | Text | Flag | Group | Repeated


def every_field(fields: Iterable[Field]) -> Iterator[Field]:
    """These, and all that are nested in them."""
    for each in fields:
        yield each
        if isinstance(each, Group | Repeated):
            yield from every_field(each.fields if isinstance(each, Group) else [each.item])
