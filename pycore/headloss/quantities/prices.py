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
# They are listed, since MIL, LAC and CTS have the shape of a code too.
_ISO_4217 = """aed afn all amd ang aoa ars aud awg azn bam bbd bdt bgn bhd bif bmd bnd bob brl bsd btn bwp byn bzd
cad cdf chf clp cny cop crc cup cve czk djf dkk dop dzd egp ern etb eur fjd fkp gbp gel ghs gip gmd gnf gtq gyd hkd
hnl htg huf idr ils inr iqd irr isk jmd jod jpy kes kgs khr kmf kpw krw kwd kyd kzt lak lbp lkr lrd lsl lyd mad mdl
mga mkd mmk mnt mop mru mur mvr mwk mxn myr mzn nad ngn nio nok npr nzd omr pab pen pgk php pkr pln pyg qar ron rsd
rub rwf sar sbd scr sdg sek sgd shp sle sll sos srd ssp stn svc syp szl thb tjs tmt tnd top try ttd twd tzs uah ugx
usd uyu uzs ves vnd vuv wst xaf xcd xcg xof xpf yer zar zmw zwg zwl"""
_LOCAL_FORMS = """euro euros dollar dollars dólar dólares dolar dolares pound pounds peso pesos real reais sol soles
s/ bs bolivianos gs lps quetzales lempiras colones córdobas rupee rupees rs nrs tk taka rp rm rmb yuan yen baht
shilling shillings sh shs ksh kshs tsh tshs ush ushs birr br naira cedi cedis ghc gh¢ rand kwacha mk zk kz mzm
meticais franc francs f fr frs frw fbu fc cfa fcfa ar ariary gourdes dh dhs dirham dirhams da dt dinar dinars kr zł
kč lei tl руб грн лв 元 円 원 रु us$ r$ u$s"""
_CURRENCIES = {*_ISO_4217.split(), *_LOCAL_FORMS.split()}
# A country may mark its dollar or pound, but K$ and M$ are thousands and millions.
_MARKED_SIGN = re.compile(r"(?!(?:K|M|MM|MN|MIL|B|BN)\W)[A-Z]{1,3}[$£¥₵]|\$ ?(?:US|CAN?|AU|NZ|U)")
_HUNDREDTHS = ("c", "¢", "ct", "cts", "cent", "cents", "p")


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
            joined(
                [
                    _("{text} does not say what length of pipe the price is for.", text=quoted(written)),
                    PER_LENGTH.prompt,
                ]
            )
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
    doubt = _("{text} is not a price.", text=quoted(text))
    if not number or (before and after):
        raise UnreadableError(joined([doubt, dimension.prompt]))
    # Before an amount, a capital is a currency's initial, as in R 25. After it, it may be a multiplier.
    if currency and not (is_currency(currency) or re.fullmatch(r"[A-Z]\.?", before)):
        if currency.lower().rstrip(".") in _HUNDREDTHS:
            raise UnreadableError(
                _("Give the price in the main unit of the currency, not in cents or pence.")
            )
        advice = _("Write the amount in full, with a currency's symbol, a code such as USD, or neither.")
        raise UnreadableError(joined([doubt, advice]))
    return parse(number, NUMBER, decimal), currency


def is_currency(text: str) -> bool:
    """Any other word may change the amount, as a multiplier or a coin does.

    >>> [is_currency(each) for each in ("€", "RD$", "rwf", "Rs.", "k€", "lakh", "CTS")]
    [True, True, True, True, False, False, False]
    """
    if len(text) == 1 and category(text) == "Sc":
        return text not in "¢￠₥₰"
    return re.sub(r"[. ]", "", text.lower()) in _CURRENCIES or _MARKED_SIGN.fullmatch(text) is not None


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
