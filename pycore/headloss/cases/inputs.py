"""Reading a case: what the user typed, checked against the fields of its kind."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from types import MappingProxyType
from typing import Any

from headloss.cases.case import COMMON_FIELDS, DECIMAL, UNITS, UNKNOWN, Case, Given, is_blank
from headloss.cases.decimal_mark import SettledMark, settle_mark
from headloss.cases.doubts import Doubt, once_for_each_name
from headloss.cases.fields import Choice, Field, Flag, Group, InSI, Quantity, Repeated, Text, every_field
from headloss.cases.result import Notice, remedies_at, said_once
from headloss.catalog.names import Names
from headloss.errors import Candidate, InputError, UnreadableError, did_you_mean, listed, quoted
from headloss.language import _, joined
from headloss.quantities.dimensions import READ_ALIKE, Dimension, System
from headloss.quantities.display import Display
from headloss.quantities.parsing import LONGEST_QUANTITY, Amount, Tube, parse

_MOST_PARTS = 20_000
_ENVELOPE = ("kind", "format", "show")


@dataclass(frozen=True, slots=True)
class Shorthand:
    """The text that a part was read from, with others. What is said of the part's fields is said of this."""

    place: str
    text: str
    start: int

    def respelt(self, old: object, new: str) -> str:
        """The whole text, with one of the part's values written another way."""
        written = r"\s+".join(map(re.escape, str(old).split()))
        return self.text[: self.start] + re.sub(written, lambda _old: new, self.text[self.start :], count=1)


@dataclass
class Inputs:
    """The fields that were given, read. Errors are collected so that the page can show them all."""

    fields: Mapping[str, Field]
    typed: Case
    decimal: str | None
    values: dict[str, Any] = field(default_factory=dict)
    errors: list[InputError] = field(default_factory=list)
    shown_in: dict[str, str] = field(default_factory=dict)
    prefix: str = ""
    """Where these are in the case, such as `sections[2].`"""
    nested: "list[Inputs]" = field(default_factory=list)
    """In the case's own inputs: every part of it, at any depth."""
    mistyped: set[str] = field(default_factory=set)
    """The errors that can be mended in a form's field."""
    labels: list[Notice] = field(default_factory=list)
    """Of names that are not known, and not needed."""
    briefs: dict[str, str] = field(default_factory=dict)
    """An error's reason in fewer words, for beside its candidates."""
    mark: SettledMark = field(default_factory=SettledMark)
    """What the case shows of its decimal mark, if that was not set."""
    numbers_in_si: bool = False
    """Whether it came from a keyword function."""
    shorthand: Shorthand | None = None
    _system: System | None = None
    _display: Display | None = field(default=None, init=False, repr=False, compare=False)
    _every_amount: "list[tuple[Inputs, Quantity, Amount]] | None" = field(
        default=None, init=False, repr=False, compare=False
    )

    def __contains__(self, name: object) -> bool:
        return name in self.values

    def part(self, group: Group) -> "Inputs":
        """Empty if it was not given."""
        return self.values.get(group.name) or Inputs(
            group.by_name, {}, self.decimal, prefix=f"{self.prefix}{group.name}."
        )

    def parts(self, repeated: Repeated) -> list[Any]:
        parts: list[Any] = self.values.get(repeated.name, [])
        return parts

    def flag(self, flag: Flag) -> bool:
        return bool(self.values.get(flag.name))

    def is_unknown(self, quantity: Quantity) -> bool:
        return self.values.get(quantity.name) == UNKNOWN

    def error(self, name: str, reason: str) -> InputError:
        return InputError(self.place(name), reason)

    @contextmanager
    def blaming(self, name: str) -> Iterator[None]:
        try:
            yield
        except UnreadableError as error:
            raise self.error(name, str(error)) from None

    def every_amount(self) -> "list[tuple[Inputs, Quantity, Amount]]":
        """Gathered once, so it is for inputs that have been read to the end."""
        if self._every_amount is None:
            self._every_amount = [(part, *each) for part in (self, *self.nested) for each in part.amounts()]
        return self._every_amount

    def amounts(self) -> list[tuple[Quantity, Amount]]:
        return [
            (quantity, amount)
            for name, amount in self.values.items()
            if isinstance(amount, Amount) and isinstance(quantity := self.fields[name], Quantity)
        ]

    def amount(self, quantity: Quantity) -> Amount | None:
        amount = self.values.get(quantity.name)
        return amount if isinstance(amount, Amount) else None

    def value(self, quantity: Quantity, density: float | None = None) -> float | None:
        """In SI, or the field's default. A pressure becomes a head, and so on, by the density."""
        amount = self.amount(quantity)
        if amount is None or not (amount.weighed and amount.value):
            return quantity.default if amount is None else amount.value
        if density is None:
            raise self.error(
                quantity.name,
                _(
                    "This unit needs the liquid's density. Give the density too, or use {unit}.",
                    unit=Display().default_unit(quantity.dimension),
                ),
            )
        return amount.value / (density * quantity.dimension.weight)

    def count(self, quantity: Quantity) -> float | None:
        """Its value, which must be whole."""
        count = self.value(quantity)
        if count and count % 1:
            raise self.error(quantity.name, _("A count must be a whole number. Round it."))
        return count

    def text(self, choice: Choice | Text) -> str:
        value = self.values.get(choice.name, choice.default if isinstance(choice, Choice) else None)
        return value if isinstance(value, str) else ""

    def system(self) -> System:
        """The case's own choice, or else the system that most of its units are in."""
        if chosen := self.text(UNITS):
            return "us" if chosen == "us" else "si"
        if self._system is None:
            us_lead = sum(
                (amount.unit in quantity.dimension.us) - (amount.unit in quantity.dimension.si)
                for _, quantity, amount in self.every_amount()
            )
            self._system = "us" if us_lead > 0 else "si"
        return self._system

    def display(self, density: float | None) -> Display:
        if self._display is None:
            self._display = self._typed_display()
        return replace(self._display, density=density)

    def _typed_display(self) -> Display:
        system = self.system()
        # A nought says little about the unit that its owner reads in.
        amounts = sorted(self.every_amount(), key=lambda each: each[2].value == 0)
        as_typed = {
            quantity.name: amount.unit
            for _, quantity, amount in reversed(amounts)
            if amount.unit is not None and amount.unit in quantity.dimension.units_in(system)
        }
        chosen = as_typed | self.shown_in
        return Display(system, self.decimal or ".", None, chosen, self._neighbours_units(system))

    def _neighbours_units(self, system: System) -> dict[Dimension, str]:
        """For a field with no unit of its own: that of the first one like it that was typed, or else chosen."""
        typed = [(quantity, amount.unit) for _, quantity, amount in self.every_amount() if amount.value]
        fields = every_field(self.fields.values()) if self.shown_in else ()
        shown = [(each, self.shown_in.get(each.name)) for each in fields if isinstance(each, Quantity)]
        return {
            quantity.dimension: unit
            for quantity, unit in reversed([*typed, *shown])
            if quantity.dimension in READ_ALIKE and unit and unit in quantity.dimension.units_in(system)
        }

    def given(self) -> Given:
        return MappingProxyType(
            {name: each for name, each in self.values.items() if not isinstance(each, Inputs | list)}
        )

    def unused(self, reasons: Mapping[str, str]) -> list[Notice]:
        """`reasons` says why each field would have no effect, if it were given."""
        return [unused_notice(self.fields[name], reason) for name, reason in reasons.items() if name in self]

    def notices(self) -> list[Notice]:
        guesses = [each for part in (self, *self.nested) for each in part._guesses()]
        return said_once([*self.labels, *guesses, *once_for_each_name(list(self._doubts()))])

    def _doubts(self) -> Iterator[Doubt]:
        for part, quantity, amount in self.every_amount():
            typed, place = str(part.typed.get(quantity.name)), part.place(quantity.name)
            is_doubtful = amount.doubt and not (quantity.expects_tubes and isinstance(amount, Tube))
            doubts = [("check-reading", amount.doubt, amount.others)] if is_doubtful else []
            if of_mark := self.mark.doubt(quantity, typed, amount):
                doubts.insert(0, of_mark)
            for code, doubt, others in doubts:
                read = _(
                    "{label}: {text} was read as {value}.",
                    label=quantity.label,
                    text=quoted(typed),
                    value=quantity.echo(amount, self.display(None)),
                )
                notice = Notice(
                    code, joined([read, doubt]), remedies_at(place, part.in_place(quantity.name, others))
                )
                yield Doubt(notice, quantity.label, place, amount)

    def _guesses(self) -> Iterator[Notice]:
        for name, id in self.values.items():
            choice, typed = self.fields[name], self.typed.get(name)
            if typed == id or not (isinstance(choice, Choice) and isinstance(choice.options, Names)):
                continue
            if isinstance(typed, str) and not choice.options.meanings(choice.split(typed)[0].strip()):
                yield Notice(
                    "check-reading",
                    _(
                        "{text} was read as “{name}”, the only match known.",
                        text=quoted(typed),
                        name=choice.options[id],
                    ),
                )

    def in_place(self, name: str, readings: Sequence[Candidate]) -> list[Candidate]:
        """Other readings of a field, each with the text to put in its `place`."""
        if self.shorthand is None:
            return list(readings)
        return [Candidate(label, self.shorthand.respelt(self.typed[name], text)) for label, text in readings]

    def place(self, name: str) -> str:
        """A field's name in an error. In a group that is written as a list, that is its position."""
        if self.shorthand:
            return self.shorthand.place
        return (
            self.prefix + name
            if not self.prefix.endswith("]")
            else f"{self.prefix}[{list(self.fields).index(name)}]"
        )


def read_case(
    case: Case, kind_fields: Sequence[Field], *, numbers_in_si: bool = False, is_alone: bool = True
) -> Inputs:
    """A case that is not alone, as a table's row is not, does not settle its own decimal mark."""
    fields = {field.name: field for field in (*kind_fields, *COMMON_FIELDS)}
    decimal = case.get(DECIMAL.name)
    decimal = decimal.strip() if isinstance(decimal, str) else None
    inputs = Inputs(fields, case, decimal if decimal in DECIMAL.options else None)
    (reader := _Reader(inputs, numbers_in_si, [])).fill(inputs)
    if is_alone and inputs.decimal is None:
        inputs.mark = settle_mark(reader.texts)
        if inputs.mark.mark:
            inputs = Inputs(fields, case, inputs.mark.mark, mark=inputs.mark)
            _Reader(inputs, numbers_in_si, []).fill(inputs)
    inputs.numbers_in_si = numbers_in_si
    if case.get("show") is not None:
        try:
            inputs.shown_in = _read_shown_units(
                case["show"], {each.name: each for each in every_field(kind_fields)}
            )
        except UnreadableError as error:
            inputs.errors.append(InputError("show", str(error)))
    return inputs


@dataclass(frozen=True, slots=True)
class _Reader:
    root: Inputs
    numbers_in_si: bool
    texts: list[tuple[Quantity, str]]
    counts: Counter[str] = field(default_factory=Counter)
    """Of the items in the lists that have a limit for the whole case, by the list's name."""

    def fill(self, inputs: Inputs) -> None:
        fields = inputs.fields
        for name, given in inputs.typed.items():
            if name in fields:
                if getattr(fields[name], "instead", None):
                    fields = inputs.fields = {**fields, name: self._meant(inputs, name)}
                if (
                    not is_blank(given)
                    and (value := self._read(fields[name], given, inputs.place(name), inputs.typed))
                    is not None
                ):
                    inputs.values[name] = value
                    if isinstance(choice := fields[name], Choice) and choice.parts:
                        self._take_parts(inputs, choice, str(given))
            elif not (inputs is self.root and name in _ENVELOPE) and len(self.root.errors) < 100:
                hint = did_you_mean(str(name), fields) or _(
                    "The fields are {names}.", names=listed(list(fields), "and")
                )
                self.root.errors.append(
                    InputError(inputs.prefix + str(name)[:80], joined([_("There is no such field."), hint]))
                )

    def _meant(self, inputs: Inputs, name: str) -> Quantity:
        """Of a quantity and the one that may stand instead. With no choice beside it, its unit decides."""
        usual = inputs.fields[name]
        assert isinstance(usual, Quantity)
        assert usual.instead
        choice, other = inputs.fields[usual.instead.choice], usual.instead.field
        assert isinstance(choice, Choice)
        with suppress(UnreadableError):
            return other if choice.read(inputs.typed.get(choice.name), None) == usual.instead.value else usual
        with suppress(UnreadableError):
            other.read(inputs.typed[name], self.root.decimal)
            return other
        return usual

    def _take_parts(self, inputs: Inputs, choice: Choice, given: str) -> None:
        """As `15-year-old cast iron` gives the age."""
        for name, text in choice.split(given)[1].items():
            if not name:
                continue
            if name in inputs.fields and is_blank(inputs.typed.get(name)):
                if (
                    value := self._read(inputs.fields[name], text, inputs.place(choice.name), {})
                ) is not None:
                    inputs.values[name] = value
            else:
                reason = _(
                    "{text} is already given in its own field, or cannot be used here. Remove it "
                    "from this name.",
                    text=quoted(text),
                )
                self.root.errors.append(inputs.error(choice.name, reason))
                self.root.mistyped.add(inputs.place(choice.name))

    def _read(self, field: Field, given: object, place: str, beside: Case) -> object:
        try:
            if isinstance(field, Group):
                return self._group(field, given, place)
            if isinstance(field, Repeated):
                return self._list(field, given, place)
            return self._single(field, given, beside)
        except UnreadableError as error:
            if (
                isinstance(field, Choice)
                and isinstance(given, str)
                and _is_given(beside.get(field.idle_beside))
            ):
                self.root.labels.append(unused_notice(field, field.as_label or str(error)))
                return None
            reason = joined([str(error), field.if_unlisted if isinstance(field, Choice) else ""])
            self.root.errors.append(InputError(place, reason, error.candidates))
            self.root.briefs[place] = error.brief
            if isinstance(given, str) and (
                isinstance(field, Quantity | Choice | Text) or _takes_shorthand(field)
            ):
                self.root.mistyped.add(place)
            return None

    def _single(self, field: Quantity | Choice | Text | Flag, given: object, beside: Case) -> object:
        if isinstance(field, Quantity) and isinstance(given, str) and given.strip() == UNKNOWN:
            if not field.may_be_unknown:
                raise UnreadableError(
                    _("This field cannot be solved for with “?”. Type a value, or leave it blank.")
                )
            return UNKNOWN
        if not isinstance(field, Quantity):
            return field.read(given, self.root.decimal)
        if isinstance(given, str) and len(given) <= LONGEST_QUANTITY and not field.dimension.may_be_bare:
            self.texts.append((field, given))
        is_si = self.numbers_in_si and not isinstance(given, str)
        return field.read(InSI(given) if is_si else given, self.root.decimal, beside.get("series"))

    def _group(self, group: Group, given: object, place: str, shorthand: Shorthand | None = None) -> Inputs:
        fields = group.by_name
        if group.is_positional:
            if not isinstance(given, list | tuple) or len(given) > len(fields):
                raise UnreadableError(_("Write this as a list: {example}.", example=f"[{', '.join(fields)}]"))
            given = dict(zip(fields, given, strict=False))
        if not isinstance(given, Mapping):
            raise UnreadableError(
                _(
                    "This must be a set of named fields. Write it as {example}.",
                    example=f'{{"{next(iter(fields))}": …}}',
                )
            )
        if len(self.root.nested) - self.counts.total() >= _MOST_PARTS:
            raise UnreadableError(_("The case has too many parts. Split it."))
        part = Inputs(fields, given, self.root.decimal, prefix=place if group.is_positional else f"{place}.")
        part.shorthand = shorthand
        self.root.nested.append(part)
        self.fill(part)
        return part

    def _list(self, repeated: Repeated, given: object, place: str) -> list[object]:
        if repeated.takes_one and isinstance(given, str):
            given = [given]
        if repeated.takes_shorthand and isinstance(given, str):
            return self._shorthand(repeated, given, place)
        if not isinstance(given, list | tuple):
            raise UnreadableError(_("This must be a list. Put its items in square brackets."))
        if repeated.too_many:
            if self.counts[repeated.name] + len(given) > repeated.maximum:
                raise UnreadableError(repeated.too_many)
            self.counts[repeated.name] += len(given)
        _check_length(given, repeated)
        return [self._read(repeated.item, item, f"{place}[{index}]", {}) for index, item in enumerate(given)]

    def _shorthand(self, repeated: Repeated, text: str, place: str) -> list[object]:
        from headloss.catalog.shorthand import expanded

        assert isinstance(repeated.item, Group)
        items, errors = expanded(text, self.root.decimal), self.root.errors
        _check_length(items, repeated)
        parts: list[object] = []
        for index, (start, item) in enumerate(items):
            known = len(errors)
            part = self._group(repeated.item, item, f"{place}[{index}]", Shorthand(place, text, start))
            parts.append(part)
            if errors[known:]:
                # The text is one field, so it has one error at a time.
                wrong = next(name for name in item if name not in part)
                errors[known:] = [
                    InputError(place, errors[known].reason, part.in_place(wrong, errors[known].candidates))
                ]
                self.root.briefs.pop(place, None)
                break
        return parts


def _takes_shorthand(field: Field) -> bool:
    return isinstance(field, Repeated) and field.takes_shorthand


def _check_length(items: Sequence[object], repeated: Repeated) -> None:
    if len(items) > repeated.maximum:
        raise UnreadableError(
            _(
                "The list has too many items: {length}, where the limit is {limit}. Remove some.",
                length=len(items),
                limit=repeated.maximum,
            )
        )


def unused_notice(field: Field, reason: str) -> Notice:
    said = _("“{label}” has no effect.", label=field.label)
    return Notice("unused-input", joined([said, reason]))


def _is_given(value: object) -> bool:
    return not is_blank(value) and value != UNKNOWN


def _offered_unit(written: object, quantity: Quantity) -> str | None:
    """Of the menu's units, the one that this spells."""
    if not isinstance(written, str) or written in quantity.dimension.units:
        return written if isinstance(written, str) else None
    try:
        return None if written[:1] in "0123456789*/+-" else parse(f"1 {written}", quantity.dimension).unit
    except UnreadableError:
        return None


def _read_shown_units(given: object, fields: Mapping[str, Field]) -> dict[str, str]:
    if not isinstance(given, Mapping):
        raise UnreadableError(
            _(
                "This must give a unit for each result that it names, such as {example}.",
                example='{"head_loss": "psi"}',
            )
        )
    for name, unit in given.items():
        quantity = fields.get(name)
        if not isinstance(quantity, Quantity):
            raise UnreadableError(
                joined(
                    [
                        _("{text} is not a field with a unit.", text=quoted(name)),
                        did_you_mean(str(name), fields),
                    ]
                )
            )
        if _offered_unit(unit, quantity) is None:
            raise UnreadableError(
                _(
                    "“{label}” cannot be shown in {text}. Use {units}.",
                    label=quantity.label,
                    units=listed(quantity.dimension.units),
                    text=quoted(unit),
                )
            )
    return {
        name: str(_offered_unit(unit, each))
        for name, unit in given.items()
        if isinstance(each := fields[name], Quantity)
    }
