"""What a price list's headings and cells say of a currency, and of the length that a price buys."""

import re

from headloss.catalog.files import read_data
from headloss.quantities.numerals import normalise
from headloss.quantities.prices import FOOT_WORDS, METRE_WORDS, is_currency

_WORDS = read_data("headings.toml")["sizes"]


def any_of(purpose: str) -> str:
    """A pattern for one of the listed words, standing alone."""
    words = sorted(re.split(r",\s+", _WORDS[purpose]), key=len, reverse=True)
    return rf"(?<![^\W\d_])(?:{'|'.join(words)})(?![^\W\d_])"


_SIGN = r"(?:(?<![^\W\d_])[a-z]{1,3})?[$€£¥₡₦₩₪₫₱₲₵₹₺₽]|(?<!\w)s/\.?(?![^\W\d])"
_CURRENCY = re.compile(rf"{_SIGN}|{any_of('currencies')}", re.IGNORECASE)
BEFORE_AN_AMOUNT = rf"(?i:(?:{_SIGN})\s*|{any_of('currencies')}(?:\.\s*|\s+))"
PRICE_HEADING = re.compile(
    rf"(?!.*(?:{any_of('no_price')}(?!/cm)|{BEFORE_AN_AMOUNT}\d)).*(?:{any_of('price')}|{_CURRENCY.pattern}).*"
)
"""For a heading in lower case, without its accents."""

_PER = r"(?:/|(?<![^\W\d_])p[eoa]r[ _])\s*"
_COUNT = r"(?<![\w.,])\d+(?:[., ]\d{3})*(?:[.,]\d+)?"
_UNIT = rf"(?:(?P<m>{METRE_WORDS})|(?P<ft>{FOOT_WORDS}|(?<=\d)')|km|yd)(?![^\W_]|[\^$€])"
_UNIT_ALONE = rf"{METRE_WORDS}|{FOOT_WORDS}|km|yd"
_CODES = r"(?:usd|eur|gbp|inr|rs|cop|clp|fcfa|tzs|ugx)\b"
_LENGTH = re.compile(rf"(?:(?P<count>{_COUNT})[ -]?|(?<![^\W_]))(?P<unit>{_UNIT})", re.IGNORECASE)
_HEAD = r"\.? ?(?:c\.?[ae]\b|h2o|head)"
_PACKED = re.compile(
    rf"(?:(?:(?<![^\W\d])(?:x|de|of|en|em)|\*) ?|(?<![\w.,/]))(?P<length>\d+(?:[.,]\d+)?[ -]?{_UNIT})(?!{_HEAD})\.?",
    re.IGNORECASE,
)

_NUMBER = r"\d+(?:[.,]\d+)*"
_UNITS = r"bars?|atms?|kgf?/cm\^?[2²]|ksc|m\.? ?c\.? ?[ae]|m ?h2o|psig?|[km]pa"
_BY_UNIT = rf"(?:\bPN[ .-]*|(?<![\w.,/]))(?P<number>{_NUMBER}) ?(?P<unit>{_UNITS})\b\.?"
RATING = re.compile(rf"{_BY_UNIT}|\bPN[ .-]*(?P<pn>{_NUMBER})", re.IGNORECASE)


def heads_a_class(text: str) -> bool:
    """As `6 bar (€/m)` does, though it starts as a value would."""
    found = RATING.match(text[:100])
    return found is not None and is_price_unit(text[found.end() :])


def currency_in(text: str) -> str:
    found = _CURRENCY.search(text)
    return found[0] if found else ""


def length_in(text: str) -> str:
    """
    >>> [length_in(each) for each in ("Prix HT (€/ml)", "$/100 ft", "Precio por metro", "Price each")]
    ['m', '100 ft', 'm', '']
    """
    plain = _in_figures(text)
    found = _LENGTH.search(plain)
    # A count that stands apart from the unit may be of something else.
    if not found or re.search(rf"{_PER}\d", plain.replace(found[0], "…"), re.IGNORECASE):
        return ""
    unit = next((each for each in ("m", "ft") if found[each]), found["unit"].lower())
    return f"{found['count']} {unit}" if found["count"] else unit


def _in_figures(text: str) -> str:
    plain = normalise(text[:200])
    for word, count in (("hundred", "100"), ("thousand", "1000")):
        plain = re.sub(any_of(word), count, plain, flags=re.IGNORECASE)
    return plain


def has_multiplier(text: str) -> bool:
    """A power of ten that counts no length, or a word for one.

    >>> [has_multiplier(each) for each in ("TZS '000", "mil pesos/m", "Price 2025 per 1000 ft", "PE 100 price")]
    [True, True, False, False]
    """
    rest = _LENGTH.sub("…", _in_figures(text))
    rest = re.sub(rf"(?i){_PER}\d[\d., ]*|\bPE[ -]?100", "…", rest)
    power = r"(?<![\d.,])(?:(?:1[., ]?)?000|100)(?![\d%]|[.,]\d\d?\b)|10 ?(?:\^|\*\*|e)\d"
    prefix = rf"(?<![\w/])(?:k|(?-i:c|MM?)) ?(?:[$€£₹]|{_CODES})"
    return re.search(rf"{power}|{prefix}|{any_of('scales')}", rest, re.IGNORECASE) is not None


def has_strange_money(heading: str) -> bool:
    """Whether a unit in brackets has a word before its stroke that is no currency, as `(p/m)` has."""
    known = "|".join(map(any_of, ("price", "price_terms", "taxes")))
    moneys = re.findall(rf"(?i)[(\[]([^()\[\]]*?){_PER}(?:{_COUNT} ?)?(?:{_UNIT_ALONE})", heading)
    words = (word for money in moneys for word in re.sub(known, " ", money, flags=re.IGNORECASE).split())
    return any(not (is_currency(word) or re.fullmatch(r"[RNQ]|[.,+]|[\d.,]+%", word)) for word in words)


def price_unit(heading: str) -> str:
    """Such as `€/m`. There is none unless it has a length."""
    length = length_in(heading)
    return f"{currency_in(heading)}/{length}" if length else ""


def without_price(heading: str) -> str:
    """
    >>> without_price("Price PE100 SDR 17 (€/100 m)"), without_price("6 kg/cm2 Rs per m")
    ('PE100 SDR 17', '6 kg/cm2')
    """
    rest = re.sub(rf"(?i){_PER}(?:{_COUNT} ?)?{_UNIT}", " ", heading[:200])
    rest = re.sub("|".join(map(any_of, ("price", "price_terms", "taxes"))), " ", rest, flags=re.IGNORECASE)
    words = re.sub(r"[()\[\]]", " ", _CURRENCY.sub(" ", rest)).split()
    return " ".join(word for word in words if not is_currency(word)).strip(" ,;:-–")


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
