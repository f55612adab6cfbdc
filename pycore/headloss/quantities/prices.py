"""Prices, as in `3.20 /m`, `$18 per 20 ft` and `0.15 €/kWh`. A currency is kept as typed, and never converted."""

import re
from dataclasses import dataclass
from unicodedata import category

from headloss.errors import UnreadableError, listed, quoted
from headloss.language import _, joined
from headloss.quantities.dimensions import LENGTH, NUMBER, Dimension
from headloss.quantities.parsing import Amount, parse, tidy

# In a price, ml is a linear metre and pi a foot.
METRE_WORDS = (
    r"(?:(?:linear|lineal|running) )?(?:m[eè]t(?:re|er|ro)s?|mtrs?|mts?|m\.?l|lm|rmt?|m)(?: lin[eé]a\w+)?"
)
FOOT_WORDS = r"(?:(?:linear|lineal|running) )?(?:foot|feet|ft|lf|rft|pieds?|pies?|pi|pés?)(?: lin[eé]a\w+)?"

# The stroke of S/ is the Peruvian sol's, and that of 120/- closes a sum in rupees or shillings.
_PER = re.compile(r"(?i)(?<!^s)/(?![-=])|(?<![^\W\d])(?:per|por|par|le|el|o|au)(?![^\W\d])")
_AROUND_A_NUMBER = re.compile(r"([^\d.,=(+-]*(?:(?<=[^\W\d]|/)\.)?)(.*[\d)])(\D*)")
_BESIDE_A_SUM = re.compile(r"/[-=]|(?<![^\W\d])(?:HT|TTC)(?![^\W\d])")
_KWH_IN = {"kwh": 1.0, "mwh": 1000.0}
_LONGEST_CURRENCY = 8
_SAME_CURRENCY = {
    "eur": "€",
    "euro": "€",
    "euros": "€",
    "gbp": "£",
    "usd": "$",
    "us$": "$",
    "inr": "₹",
    "rs": "₹",
}
# One of these after a price is a length that lacks its stroke, or a thousand, and no currency.
_NO_CURRENCIES = {"m", "mm", "cm", "km", "ml", "ft", "lf", "in", "yd", "k", "kwh", "mwh"}


@dataclass(frozen=True, slots=True, kw_only=True)
class Price(Amount):
    def is_in(self, currency: str) -> bool:
        """A price that names no currency is taken to be in that of the others."""
        ours, theirs = (each.lower().rstrip(".") for each in (self.currency, currency))
        return not (ours and theirs) or _SAME_CURRENCY.get(ours, ours) == _SAME_CURRENCY.get(theirs, theirs)


def _per_length(written: str, decimal: str | None) -> Price:
    """Its value is for a metre.

    >>> price = _per_length("$18 per 6 m", None)
    >>> price.value, price.currency
    (3.0, '$')
    """
    money, per = parted(written)
    for unit_words, symbol in ((METRE_WORDS, "m"), (FOOT_WORDS, "ft")):
        per = re.sub(rf"(?i)(?<![^\W\d])(?:{unit_words})\.?$", symbol, per)
    if not per:
        raise UnreadableError(
            joined([_("{text} does not say what length it buys.", text=quoted(written)), PER_LENGTH.prompt])
        )
    length = parse(per if re.match(r"[\d.,]", per) else f"1 {per}", LENGTH, decimal)
    if length.value <= 0:
        raise UnreadableError(PER_LENGTH.prompt)
    amount, currency = _money(money, decimal, PER_LENGTH)
    unit = f"/{per}" if f"/{per}" in PER_LENGTH.units else None
    return Price(
        tidy(amount.value / length.value),
        unit=unit,
        needs_echo=amount.needs_echo or unit is None,
        assumed_thousands=amount.assumed_thousands,
        currency=currency,
    )


def _per_kwh(written: str, decimal: str | None) -> Price:
    money, per = parted(written)
    kwh = _KWH_IN.get(re.sub(r"[ ·.]", "", per.lower()) or "kwh")
    if kwh is None:
        raise UnreadableError(PER_KWH.prompt)
    amount, currency = _money(money, decimal, PER_KWH)
    return Price(
        tidy(amount.value / kwh),
        unit="/kWh",
        needs_echo=amount.needs_echo or kwh != 1,
        assumed_thousands=amount.assumed_thousands,
        currency=currency,
    )


def parted(written: str) -> tuple[str, str]:
    """The money, and what it buys."""
    written = _BESIDE_A_SUM.sub("", written).strip()
    strokes = list(_PER.finditer(written))
    if not strokes:
        return written.strip(), ""
    return written[: strokes[-1].start()].strip(), written[strokes[-1].end() :].strip()


def _money(text: str, decimal: str | None, dimension: Dimension) -> tuple[Amount, str]:
    found = _AROUND_A_NUMBER.fullmatch(text)
    before, number, after = (each.strip() for each in found.groups()) if found else ("", "", "")
    # A code may say which dollar it is.
    if before == "$" and re.fullmatch("[A-Z]{3}", after):
        before = ""
    currency = before or after
    if not number or (before and after) or not _may_be_currency(currency):
        raise UnreadableError(joined([_("{text} is not a price.", text=quoted(text)), dimension.prompt]))
    if currency.lower() in ("c", "¢", "ct", "cent", "cents", "p"):
        raise UnreadableError(_("Give the price in the whole currency, and not in cents or pence."))
    return parse(number, NUMBER, decimal), currency


def _may_be_currency(text: str) -> bool:
    is_spelt = all(
        each.isalpha() or each == "." or category(each) == "Sc" for each in text.replace("S/", "S")
    )
    return is_spelt and len(text) <= _LONGEST_CURRENCY and text.lower() not in _NO_CURRENCIES


def _asking(example: str) -> str:
    return _("Type a price, such as {example}.", example=example)


PER_LENGTH = Dimension(
    "price",
    _asking,
    "1 / m",
    ("/ft", "/100 ft"),
    ("/m", "/100 m"),
    listed(["3.20 /m", "$18 /20 ft"]),
    read=_per_length,
)
PER_KWH = Dimension("energy-price", _asking, "", ("/kWh",), ("/kWh",), "0.15 /kWh", read=_per_kwh)
