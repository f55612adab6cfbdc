"""What a price list's headings and cells say of a currency, and of the length that a price buys."""

import re

from headloss.catalog.files import read_data
from headloss.quantities.numerals import normalise
from headloss.quantities.prices import FOOT_WORDS, METRE_WORDS

_WORDS = read_data("headings.toml")["sizes"]


def any_of(purpose: str) -> str:
    """A pattern for one of the listed words, standing alone."""
    words = sorted(re.split(r",\s+", _WORDS[purpose]), key=len, reverse=True)
    return rf"(?<![^\W\d_])(?:{'|'.join(words)})(?![^\W\d_])"


_SIGN = r"(?:(?<![^\W\d_])[a-z]{1,3})?[$€£¥₡₦₩₪₫₱₲₵₹₺₽]|(?<!\w)s/\.?(?![^\W\d])"
_CURRENCY = re.compile(rf"{_SIGN}|{any_of('currencies')}", re.IGNORECASE)
BEFORE_AN_AMOUNT = rf"(?i:(?:{_SIGN})\s*|{any_of('currencies')}(?:\.\s*|\s+))"
PRICE_HEADING = re.compile(
    rf"(?!.*(?:{any_of('no_price')}|{BEFORE_AN_AMOUNT}\d)).*(?:{any_of('price')}|{_CURRENCY.pattern}).*"
)
"""For a heading in lower case, without its accents."""

_PER = r"(?:/|(?<![^\W\d_])p[eoa]r[ _])\s*"
_COUNT = r"(?<![\w.,])\d+(?:[., ]\d{3})*(?:[.,]\d+)?"
_UNIT = rf"(?:(?P<m>{METRE_WORDS})|(?P<ft>{FOOT_WORDS}|(?<=\d)')|km|yd)(?![^\W_]|[\^$€])"
_LENGTH = re.compile(rf"(?:(?P<count>{_COUNT})[ -]?|(?<![^\W_]))(?P<unit>{_UNIT})", re.IGNORECASE)
_PACKED = re.compile(
    rf"(?:(?:(?<![^\W\d])(?:x|de|of|en|em)|\*) ?|(?<![\w.,/]))(?P<length>\d+(?:[.,]\d+)?[ -]?{_UNIT})(?!\.?c\.?a)\.?",
    re.IGNORECASE,
)


def currency_in(text: str) -> str:
    found = _CURRENCY.search(text)
    return found[0] if found else ""


def length_in(text: str) -> str:
    """
    >>> [length_in(each) for each in ("Prix HT (€/ml)", "$/100 ft", "Precio por metro", "Price each")]
    ['m', '100 ft', 'm', '']
    """
    plain = normalise(text[:200])
    for word, count in (("hundred", "100"), ("thousand", "1000")):
        plain = re.sub(any_of(word), count, plain, flags=re.IGNORECASE)
    found = _LENGTH.search(plain)
    # A count that stands apart from the unit may be of something else.
    if not found or re.search(rf"{_PER}\d", plain.replace(found[0], "…"), re.IGNORECASE):
        return ""
    unit = next((each for each in ("m", "ft") if found[each]), found["unit"].lower())
    return f"{found['count']} {unit}" if found["count"] else unit


def price_unit(heading: str) -> str:
    """Such as `€/m`. There is none unless it has a length."""
    length = length_in(heading)
    return f"{currency_in(heading)}/{length}" if length else ""


def is_price_unit(text: str) -> bool:
    """With no other words, as in a row of units."""
    rest = _LENGTH.sub("", _CURRENCY.sub("", normalise(text[:40])))
    return bool(price_unit(text)) and rest.strip("()[] ").lower() in ("/", "per", "por", "par")


def may_be_for_piece(heading: str) -> bool:
    """Unlike `Price per kg` and `Price per 100`."""
    other = rf"{_PER}(?!{any_of('pieces')}|{any_of('taxes')})\w"
    return re.search(other, heading, re.IGNORECASE) is None


def is_piece(text: str) -> bool:
    return re.fullmatch(rf"{any_of('pieces')}\.?", text.strip(), re.IGNORECASE) is not None


def unpacked(description: str) -> tuple[str, str]:
    """The pipe, and the length that it comes in.

    >>> unpacked("2 in x 20 ft PVC sch 40, plain end"), unpacked("PE100 63x3.8 mm (rollo de 100 m)")
    (('2 in PVC sch 40', '20 ft'), ('PE100 63x3.8 mm', '100 m'))
    """
    text = description[:200].replace("×", "x").replace("’", "'").replace("′", "'")
    packed = _PACKED.search(text)
    if packed:
        text = f"{text[: packed.start()]} {text[packed.end() :]}"
    text = re.sub(any_of("packing"), " ", text, flags=re.IGNORECASE)
    text = re.sub(r"\(\s*\)", " ", text)
    return " ".join(text.split()).strip(" ,;:-–"), length_in(packed["length"]) if packed else ""
