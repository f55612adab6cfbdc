"""The pressure rating that a price list's words state. A class that may be something else is never taken for one."""

import re
from collections.abc import Iterable
from math import isclose
from typing import NamedTuple

from headloss.catalog.pipes.ratings import pressure_class
from headloss.catalog.stock import NamedBore
from headloss.errors import UnreadableError
from headloss.kinds.system.fields import OFFERED_RATING
from headloss.quantities.parsing import Amount
from headloss.spreadsheets.sheet import as_text
from headloss.tables.reading.headings import plain
from headloss.tables.reading.price_words import RATING, any_of
from headloss.tables.reading.ratings import HIGH_PN, PN_NUMBERS

_BAR = 1e5
_METRE_OF_WATER = 9806.65
_SAME_CLASS = 0.04
"""A class is called 10 bar, 10 atm, 10 kgf/cm², 100 m or 150 psi."""


class Rating(NamedTuple):
    text: str
    """As its field reads it."""
    pascals: float

    def is_like(self, other: "Rating") -> bool:
        return isclose(self.pascals, other.pascals, rel_tol=_SAME_CLASS)


def read_rating(text: str, mark: str) -> Rating | None:
    try:
        amount = OFFERED_RATING.read(text, mark)
    except UnreadableError:
        return None
    return Rating(text, amount.value if amount.weighed else amount.value * _METRE_OF_WATER)


def lowest(ratings: Iterable[Rating | None]) -> Rating | None:
    return min(filter(None, ratings), key=lambda each: each.pascals, default=None)


def rating_in(text: str, mark: str) -> Rating | None:
    """
    >>> [rating_in(each, ".") for each in ("PVC 63 PN10", "PVC class 10", "PVC PN 60")]
    [Rating(text='PN 10', pascals=1000000.0), None, None]
    """
    if re.search(any_of("not_working"), plain(text)):
        return None
    return lowest(_rating(found, mark) for found in RATING.finditer(text))


def _rating(found: re.Match[str], mark: str) -> Rating | None:
    if found["unit"]:
        return read_rating(f"{found['number']} {found['unit']}", mark)
    rating = read_rating(f"PN {_with_mark(found['pn'], mark)}", mark)
    bars = round(rating.pascals / _BAR, 3) if rating else 0
    return rating if bars in PN_NUMBERS and bars < HIGH_PN else None


def _with_mark(number: str, mark: str) -> str:
    """A name such as PN 12.5 may keep its point in a list with decimal commas."""
    return re.sub(r"[.,](?=\d$)", mark, number)


def listed_rating(bore: Amount | None, mark: str) -> Rating | None:
    """The catalogue's."""
    listed = pressure_class(bore.stock.series, bore.stock.size) if isinstance(bore, NamedBore) else None
    return read_rating(f"{as_text(listed.pressure, mark)} {listed.unit}", mark) if listed else None


def without_rating(text: str) -> str:
    return " ".join(re.sub(r"\(\s*\)", " ", RATING.sub(" ", text)).split()).strip(" ,;-–")


def with_class_names(text: str, rating: Rating) -> list[str]:
    """The text with a rating such as 10 atm put as the catalogue would name that class."""
    bars = min(PN_NUMBERS, key=lambda each: abs(each * _BAR - rating.pascals))
    if not isclose(bars * _BAR, rating.pascals, rel_tol=_SAME_CLASS) or "psi" in rating.text.lower():
        return []
    # India's classes go by the kilogram, and have walls of their own.
    classes = [f"{bars:g} kg"] if "k" in rating.text.lower().replace("kpa", "") else []
    return [f"{without_rating(text)} {each}" for each in (*classes, f"PN {bars:g}")]
