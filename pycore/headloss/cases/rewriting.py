"""A case's values written another way: under the other decimal mark, or in another unit."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from headloss.cases.fields import Quantity, Text
from headloss.cases.inputs import Inputs, Shorthand
from headloss.errors import UnreadableError, quoted
from headloss.language import _
from headloss.quantities.dimensions import READ_ALIKE
from headloss.quantities.numerals import reads_two_ways, spelt_out
from headloss.quantities.parsing import scale_of

if TYPE_CHECKING:
    from headloss.cases.replies import Rewritten

# The point of bar^0.5 is a part of its unit, and that of 1.1/2 in is no decimal mark.
_NUMBER = re.compile(r"(?<![\d.,^])[.,]?\d[\d.,]*+(?!/\d)")


def under_mark(inputs: Inputs, mark: str) -> Rewritten:
    """The texts that change, by their places, if the case is to keep its values under this decimal mark."""
    old_mark = inputs.decimal or "."
    texts: dict[str, str] = {}
    kept, settled = "", ""
    for part in (inputs, *inputs.nested):
        for name, typed in part.typed.items():
            field = part.fields.get(name)
            if isinstance(field, Text) and field.lists and isinstance(typed, str):
                lines = (
                    ";".join(_rewritten(field.lists, each, old_mark, mark, None) for each in line.split(";"))
                    for line in typed.split("\n")
                )
                if (text := "\n".join(lines)) != typed:
                    texts[part.place(name)] = text
            if not (isinstance(field, Quantity) and isinstance(typed, str)):
                continue
            if _awaits_mark(inputs, part, field, typed):
                settled = settled or _(
                    "This decimal mark determines how the ambiguous numbers are read. For example, "
                    "{typed} is read as {value}.",
                    typed=quoted(typed),
                    value=spelt_out(typed, mark),
                )
                continue
            text = _rewritten(field, typed, old_mark, mark, part.typed.get("series"))
            if text == typed:
                continue
            place = part.place(name)
            texts[place] = (
                _in_shorthand(part.shorthand, texts.get(place), typed, text) if part.shorthand else text
            )
            if reads_two_ways(typed) and not kept:
                kept = _(
                    "The values have not changed. For example, {old} is now written {new}.",
                    old=quoted(typed),
                    new=quoted(text),
                )
    return {"texts": texts, "note": settled or kept}


def _in_shorthand(shorthand: Shorthand, so_far: str | None, old: str, new: str) -> str:
    """Values before this one may have been rewritten, and so have moved it."""
    text = so_far or shorthand.text
    start = max(0, shorthand.start + len(text) - len(shorthand.text))
    return Shorthand(shorthand.place, text, start).respelt(old, new)


def _awaits_mark(inputs: Inputs, part: Inputs, field: Quantity, typed: str) -> bool:
    """Where no mark is set, a warning asks for one in order to settle such a number. So it must not be kept."""
    amount = part.amount(field)
    return (
        inputs.decimal is None and amount is not None and inputs.mark.doubt(field, typed, amount) is not None
    )


def _rewritten(field: Quantity, typed: str, old_mark: str, mark: str, series: object) -> str:
    """With the new mark throughout, if it then reads the same. Failing that, only what must change does."""
    if old_mark == mark:
        return typed

    def remarked(number: re.Match[str]) -> str:
        if reads_two_ways(number[0]) and old_mark not in number[0]:
            return number[0].replace(mark, "")
        is_one_way_in_new_mark = old_mark not in number[0] and number[0].count(mark) == 1
        return number[0] if is_one_way_in_new_mark else number[0].translate(str.maketrans(".,", ",."))

    def value(text: str, decimal: str) -> float | None:
        try:
            return field.read(text, decimal, series).value
        except UnreadableError:
            return None

    whole, meant = _NUMBER.sub(remarked, typed), value(typed, old_mark)
    return whole if meant is not None and value(whole, mark) == meant else spelt_out(typed, old_mark)


def in_unit(inputs: Inputs, place: str, places: Sequence[str], unit: str | None) -> Rewritten:
    """Those of `places` that are read alike with the field at `place`, in the unit that was chosen or typed there."""
    fields = {
        part.place(name): field for part in (inputs, *inputs.nested) for name, field in part.fields.items()
    }
    chosen = fields.get(place)
    typed = (amount.unit for part, field, amount in inputs.every_amount() if part.place(field.name) == place)
    unit = unit or next(typed, None)
    if not unit or not isinstance(chosen, Quantity) or chosen.dimension not in READ_ALIKE:
        return {"texts": {}}
    display, dimension = inputs.display(None), chosen.dimension
    # A head is no pressure without the liquid's density, so it stays a head.
    is_weighed = scale_of(unit, dimension).weighed
    return {
        "texts": {
            part.place(field.name): field.echo(amount, display, 5, unit)
            for part, field, amount in inputs.every_amount()
            if part.place(field.name) in places
            and not part.shorthand
            and field.dimension is dimension
            and amount.weighed == is_weighed
            and amount.unit != unit
        }
    }
