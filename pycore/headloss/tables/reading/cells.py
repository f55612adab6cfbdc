"""One cell, as text for a `pipe` case, and the traps that spreadsheets set in it."""

import re
from functools import lru_cache
from math import isclose

from headloss.cases.fields import Quantity
from headloss.errors import UnreadableError, quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _
from headloss.physics.constants import INCH
from headloss.quantities.dimensions import (
    BORE,
    DIAMETER,
    LENGTH,
    NUMBER,
    ROUGHNESS,
    TEMPERATURE,
    VISCOSITY,
    Dimension,
)
from headloss.quantities.numerals import NUMERAL, normalise, read_numeral
from headloss.quantities.parsing import LONGEST_QUANTITY, Scale, has_own_unit, parse, scale_of
from headloss.quantities.shorthand import respell
from headloss.quantities.unit_phrases import scan_unit
from headloss.spreadsheets.sheet import NOT_CALCULATED, Cell, Formatted, as_text
from headloss.tables.reading.price_words import BEFORE_AN_AMOUNT

_NOTHING = re.compile(r"\s*(?:[-–—?:]*|n/?a|n\.a\.|<?null>?|none)\s*", re.IGNORECASE)
_NUMBER_START = re.compile(rf"[\s'=(+−-]*(?:{BEFORE_AN_AMOUNT})?[.,]?[\d¼-¾]")
_DIRECTION = re.compile(r"[-−–] ?(?=[\d.,][\d., \u00a0\u202f]*(?:[eE][-+]?\d+)? ?(?:[^\W\d][^-+*]*|%)?$)")
SIGNED = {
    field.name for field in (pipe_fields.FLOW, pipe_fields.VELOCITY, pipe_fields.HEAD_LOSS, pipe_fields.SLOPE)
}
"""A model gives these a sign, which is only a direction."""
_MONTHS = "jan|feb|fev|fév|m[aä]r|mrz|apr|avr|abr|ma[iy]|ju[nl]|aug|ago|sep|o[ck]t|nov|de[cz]|dic|ene"
_DATE = re.compile(
    rf"""(?: \d{{1,4}} ([-/]) \d\d? \1 \d{{1,4}} | \d\d?\.\d\d?\.\d{{2,4}} | \d\d?月\d\d?日
           | \d\d? [-./\ ]* (?:{_MONTHS})[a-z]*\.? (?:[-./\ ]+\d{{2,4}})? | (?:{_MONTHS})[a-z]*[-./\ ]+\d{{1,4}} )
         (?:[\ T]\d\d?:\d\d.*)?""",
    re.IGNORECASE | re.VERBOSE,
)
_RANGE = re.compile(r"[\d.,]+ ?- ?[\d.,]+(?: ?[^\W\d]\S*)?")
PN_CLASS = re.compile(r"PN[ -]?(\d+)(?:[.,](\d))?", re.IGNORECASE)
_NEGATIVE_IN_ACCOUNTS = re.compile(r"\([\d.,]+\)")
# Twin pipes or a box section, and a station such as 12+50.
_PAIRS = {
    BORE.id: re.compile(r"[\d.,]+ ?(?:\"|in|mm)? ?[x*] ?[\d.,]+ ?\D*", re.IGNORECASE),
    LENGTH.id: re.compile(r"\d+\+\d{2,3}(?:[.,]\d+)?"),
}


def is_blank(cell: Cell) -> bool:
    """Empty, or one of the marks that people put for a missing value."""
    return isinstance(cell, str) and not cell[-1:].isdigit() and _NOTHING.fullmatch(cell) is not None


def starts_as_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or _NUMBER_START.match(cell) is not None


def is_negative(cell: Cell) -> bool:
    return _DIRECTION.match(as_text(cell).lstrip("' ")) is not None


def as_number(cell: Cell, decimal: str | None) -> Cell:
    """The number that a cell's text spells, or else the cell."""
    text = normalise(cell) if isinstance(cell, str) else ""
    found = NUMERAL.fullmatch(text.removeprefix("-"))
    try:
        return (-1 if text[0] == "-" else 1) * read_numeral(found, decimal).value if found else cell
    except UnreadableError:
        return cell


@lru_cache(maxsize=1024)
def unit_scale(unit: str, dimension: Dimension) -> Scale | None:
    """None unless the text is a unit of this dimension, and no more than that."""
    text = normalise(unit)
    if not text or len(text) > 60 or dimension is NUMBER:
        return None
    try:
        if dimension is TEMPERATURE:
            zero, one = (parse(f"{reading} {text}", dimension).value for reading in (0, 1))
            return None if re.search(r"\d", text) else Scale(one - zero, -zero / (one - zero))
        found = scan_unit(text, 0, dimension.id)
        is_unit = text in dimension.units or (found and found[1] == len(text))
        return scale_of(text, dimension) if is_unit else None
    except UnreadableError:
        return None


def quantity_text(cell: Cell, field: Quantity, unit: str, decimal: str) -> str:
    """The cell as a case gives a quantity. A unit in the cell wins over its column's."""
    text = as_text(cell, decimal).strip()
    if text.startswith(("'=", "'+", "'-")):
        text = text[1:]
    if field.name in SIGNED and (sign := _DIRECTION.match(text)):
        text = text[sign.end() :]
    if field is pipe_fields.RATING and (named := PN_CLASS.fullmatch(text)):
        return f"{decimal.join(filter(None, named.groups()))} bar"
    refuse_traps(cell, text, field.dimension)
    if field.dimension is NUMBER or has_own_unit(text):
        return text
    if not unit and field.dimension.may_be_bare:
        return text
    if not unit:
        example = field.dimension.example
        raise UnreadableError(
            _(
                "{text} needs a unit, in the cell or in the column's heading, as in {example}.",
                text=quoted(text),
                example=example,
            )
        )
    return f"{text} {unit}"


def nominal_text(cell: Cell, unit: str, decimal: str | None) -> str:
    """The cell as a case gives a nominal size, which is in inches or millimetres."""
    text = as_text(as_number(cell, decimal)).strip()
    refuse_traps(cell, text, BORE)
    scale = unit_scale(unit, BORE)
    if scale is None or has_own_unit(text):
        return text
    if isclose(scale.size, INCH):
        return f"{text} in"
    return f"{1000 * parse(f'{text} {unit}', BORE).value:.12g} mm"


def _is_twin(plain: str) -> bool:
    """As in 2 x 6, whose second number cannot be a wall."""
    pair = re.fullmatch(r"(\d+) ?[x*] ?(\d+)[\d.,]* ?\D*", plain, re.IGNORECASE)
    return pair is not None and 2 * int(pair[2]) >= int(pair[1])


def refuse_traps(cell: Cell, text: str, dimension: Dimension) -> None:
    """What the grammar would take for arithmetic, or would refuse without naming the cause."""
    plain = normalise(text[: LONGEST_QUANTITY + 1])
    if (isinstance(cell, Formatted) and cell.format.kind == "date") or _DATE.fullmatch(plain):
        raise UnreadableError(
            _(
                "{text} is a date. A spreadsheet turns a fraction such as 3/4 into one. "
                "Type it as a decimal, or format the column as text and type it again.",
                text=quoted(text),
            )
        )
    if isinstance(cell, Formatted) and cell.format.kind == "unplaced":
        raise UnreadableError(
            _(
                "The cell's number format, {format}, displays something other than its value, "
                "{value}. Set the format to General.",
                format=quoted(cell.format.code),
                value=text,
            )
        )
    if text == NOT_CALCULATED:
        raise UnreadableError(
            _("This formula was saved without its value. Open the workbook and save it again.")
        )
    if text.startswith("#"):
        raise UnreadableError(
            _(
                "{text} is a spreadsheet error. Correct the cell's formula, or clear the cell.",
                text=quoted(text),
            )
        )
    if not re.search(r"\d", respell(plain, dimension)):
        raise UnreadableError(
            _("{text} is not a number. Enter a number, or clear the cell to solve for it.", text=quoted(text))
        )
    if _NEGATIVE_IN_ACCOUNTS.fullmatch(plain):
        raise UnreadableError(
            _(
                "{text} may be a negative number in accounting format. Enter it without brackets.",
                text=quoted(text),
            )
        )
    pair = _PAIRS.get(dimension.id)
    is_range = _RANGE.fullmatch(plain) and not (dimension in (ROUGHNESS, VISCOSITY) and "10-" in plain)
    if is_range or (pair and pair.fullmatch(plain)) or (dimension is DIAMETER and _is_twin(plain)):
        raise UnreadableError(
            _(
                "{text} is two numbers. Enter a single number, or start with = if it is a calculation.",
                text=quoted(text),
            )
        )
