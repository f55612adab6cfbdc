"""A series of pipe, and its sizes as people write them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

from headloss.catalog.files import read_data
from headloss.errors import Candidate, UnreadableError, listed, quoted
from headloss.language import _, joined, ngettext
from headloss.physics.constants import INCH
from headloss.quantities.dimensions import NUMBER
from headloss.quantities.numerals import normalise
from headloss.quantities.parsing import parse, tidy
from headloss.quantities.shorthand import respell

# From 4 in up, DN is 25 to the inch.
_INCHES_OF_DN: dict[float, float] = {6: 1 / 8, 8: 1 / 4, 10: 3 / 8, 15: 1 / 2, 18: 5 / 8, 20: 3 / 4, 25: 1}
_INCHES_OF_DN |= {32: 1.25, 40: 1.5, 50: 2, 65: 2.5, 80: 3, 90: 3.5}
_DN_OF_INCHES = {inches: dn for dn, inches in _INCHES_OF_DN.items()}
_MARKS = {"dn": "dn|nb|nw|nd", "nps": "nps", "nominal": r"nominal(?: bore)?|nom", "outside": r"o\.?d|d[aen]?"}
_MARK = "|".join(_MARKS.values())
_WRITTEN = (
    rf"(?i)(?:({_MARK})\.?|([øØ⌀∅φΦ]))? ?([0-9.,/ -]+?) ?-?"
    rf"""(?:(mm|a)|("|in(?:ch(?:es)?)?))?\.? ?({_MARK})?\.?"""
)
_BASES = {
    "nominal": _("nominal wall"),
    "minimum": _("minimum wall"),
    "average": _("average wall"),
    "inside": _("inside diameter"),
}
# A plastic wall may exceed its minimum by about this share, or by the series' least tolerance.
_WALL_TOLERANCE = 0.12
# 125 mm plastic is the trade's 4 in, whose outside diameter is 9 % less.
_LIKE_OUTSIDE = 0.1


@dataclass(frozen=True, slots=True)
class Nominal:
    """A size as it was written."""

    number: float
    unit: Literal["in", "mm", ""]
    mark: str
    """One of _MARKS, if it says what kind of size it is."""


@dataclass(frozen=True, slots=True)
class Size:
    """Dimensions are in metres."""

    nominal: str
    label: str
    """The nominal size with its unit."""
    number: float
    bore: float
    outside: float | None = None
    wall: float | None = None
    lining: float | None = None
    friction_factor: float | None = None
    """Of a hose, whose loss the trade gives by its size."""
    hose_coefficient: float | None = None
    """The same in the trade's terms: the psi that 100 gpm loses in 100 ft."""


class Marks(NamedTuple):
    """What a name says of a pipe's strength, beyond the series that it is taken for."""

    resin: str = ""
    stated: float = 0.0
    """A rating below the series' own, in the same unit."""
    is_threaded: bool = False


@dataclass(frozen=True, slots=True, eq=False)
class Series:
    id: str
    name: str
    family: str
    standard: str
    source: str
    unit: str
    basis: Literal["nominal", "minimum", "average", "inside"]
    """Which wall its bores follow from, unless it is sold by them."""
    sizes: tuple[Size, ...]
    material: str
    also: Sequence[str] = ()
    metric: str = ""
    """The series that a size in millimetres is more likely to belong to."""
    is_dn: bool = False
    """Whether its sizes are DN, and so have names in inches too."""
    note: str = ""
    complete_to: str = ""
    """Above this nominal size, some that are made are not listed."""
    least_tolerance: float = 0.0
    dn_is_doubtful: bool = False
    """Whether shops call its outside diameter a DN, and its standard the size below."""
    marks: Marks = Marks()  # noqa: RUF009 (it is a tuple)

    def find(self, written: str) -> Size | None:
        """The size as people write it, such as `1-1/2`, `1.5`, `1½"`, `DN40`, or by its outside diameter."""
        nominal = read_nominal(written)
        if nominal is None:
            return None
        number = self._number(nominal)
        found = [size for size in self.sizes if number is not None and abs(size.number - number) < 1e-9]
        if not found and nominal.mark in ("", "outside") and (nominal.unit == "mm" or nominal.mark):
            outside = nominal.number * (INCH if nominal.unit == "in" else 0.001)
            found = [size for size in self.sizes if size.outside and abs(size.outside - outside) < 1.1e-4]
        return found[0] if found else None

    def _number(self, nominal: Nominal) -> float | None:
        number = nominal.number
        if self.is_dn and (nominal.unit == "in" or (not nominal.unit and number <= 6)):
            return _DN_OF_INCHES.get(number, 25 * number)
        if nominal.mark == "outside" and (self.is_dn or self.unit == "in"):
            return None
        if nominal.unit == "mm" and self.unit == "in":
            return _INCHES_OF_DN.get(number, number / 25 if number >= 100 else None)
        return number if nominal.unit in ("", self.unit) else None

    def unmistakable(self, size: Size) -> str:
        """A bare 20 could be DN 20."""
        is_doubtful = self.unit == "in" and size.nominal.isdigit() and self.find(f"DN{size.nominal}")
        return size.label if is_doubtful else size.nominal

    def trade_inches(self, size: Size) -> float | None:
        """The size in inches that it stands for, by which two series' sizes correspond: 63 mm plastic is 2 in."""
        if self.unit == "in":
            return size.number
        if self.is_dn:
            return _INCHES_OF_DN.get(size.number, size.number / 25)
        outside = size.number / 25.4
        nominal, nearest = min(_outsides(self.material).items(), key=lambda each: abs(each[1] - outside))
        return nominal if abs(outside / nearest - 1) < _LIKE_OUTSIDE else None

    def is_own_system(self, written: str) -> bool:
        nominal = read_nominal(written)
        return nominal is not None and nominal.unit in ("", self.unit)

    def size(self, written: str) -> Size:
        nominal = read_nominal(written)
        if self.dn_is_doubtful and nominal and nominal.mark == "dn":
            both = [size for size in self.sizes if size.number >= int(nominal.number)][:2]
            raise UnreadableError(
                _(
                    "For {series}, suppliers and the standard use DN for different sizes. Enter the "
                    "outside diameter.",
                    series=self.name,
                ),
                [
                    Candidate(
                        _("{diameter} outside diameter", diameter=size.label), joined([size.label, self.name])
                    )
                    for size in both
                ],
            )
        if size := self.find(written):
            return size
        number = self._number(nominal) if nominal else None
        if nominal and self.metric and nominal.unit == "mm":
            advice = self.metric_advice
        elif number is None:
            advice = _("Its sizes are {sizes}.", sizes=_sizes(self.sizes, self.unit))
        else:
            above = sum(size.number < number for size in self.sizes)
            near = self.sizes[max(0, above - 1) : above + 1]
            advice = ngettext(
                "The nearest is {sizes}. For a size that is not listed, type its inside diameter.",
                "The nearest are {sizes}. For a size that is not listed, type its inside diameter.",
                len(near),
                sizes=_sizes(near, self.unit),
            )
        raise UnreadableError(
            joined([_("{series} has no size {text}.", series=self.name, text=quoted(written)), advice])
        )

    @property
    def basis_name(self) -> str:
        return _BASES[self.basis]

    @property
    def metric_advice(self) -> str:
        if not self.metric:
            return _(
                "For metric pipe, enter the diameter as outside diameter × wall thickness, as in 20x2 mm."
            )
        name = read_data("pipes", f"{self.metric}.toml")["name"]
        return _("For metric pipe, use {series}.", series=name)

    def average_bore(self, size: Size) -> float:
        """An estimate, with the wall in the middle of its tolerance."""
        if self.basis != "minimum" or not size.wall:
            return size.bore
        return size.bore - max(_WALL_TOLERANCE * size.wall, self.least_tolerance)


@lru_cache
def _outsides(material: str) -> dict[float, float]:
    """Of inch pipe, by nominal size. Copper tube is 1/8 in over its size."""
    pipes = read_data("dimensions.toml")["outside"]["ips"]
    outsides = {parse(nominal, NUMBER).value: outside for nominal, outside in pipes.items()}
    return {size: size + 1 / 8 for size in outsides} if material == "copper" else outsides


def _sizes(sizes: tuple[Size, ...], unit: str) -> str:
    return joined([listed([size.nominal for size in sizes], "and"), unit])


@lru_cache(maxsize=256)
def read_nominal(written: str) -> Nominal | None:
    match = re.fullmatch(_WRITTEN, respell(normalise(written), NUMBER))
    digits = re.sub(r"^(\d+)(?:[.,]| ?- ?)(?=\d+/)", r"\1 ", match[3].strip()) if match else ""
    # Arithmetic such as 4-2 is not a size.
    if not match or not re.fullmatch(r"\d*[.,]?\d+|(\d+ )?\d+/\d+", digits):
        return None
    try:
        number = parse(digits.replace(",", "."), NUMBER, ".").value
    except UnreadableError:
        return None
    word = (match[1] or match[6] or "").lower()
    mark = next((mark for mark, words in _MARKS.items() if re.fullmatch(words, word)), "")
    # Drawings write 2" NB and Ø2" as well as 50 NB and Ø50.
    is_inch = match[5] or mark == "nps" or ("/" in digits and not match[4])
    is_metric = match[2] or match[4] or mark in ("dn", "outside")
    return Nominal(number, "in" if is_inch else "mm" if is_metric else "", mark)


def size_of(nominal: str, unit: str, *dimensions: float, is_dn: bool = False) -> Size:
    """From its bore, and perhaps its outside, wall and lining, all in `unit`."""
    metres = INCH if unit == "in" else 0.001
    label = f"DN {nominal}" if is_dn else f"{nominal} {unit}"
    return Size(nominal, label, parse(nominal, NUMBER).value, *(tidy(each * metres) for each in dimensions))
