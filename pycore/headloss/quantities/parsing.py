"""Text to an SI amount, read in the light of the field's dimension."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from headloss.errors import Candidate, UnreadableError, quoted
from headloss.language import _, joined
from headloss.physics.liquid import viscosity_from_saybolt
from headloss.quantities.arithmetic import evaluate
from headloss.quantities.dimensions import (
    AREA,
    DENSITY,
    DIAMETER,
    EQUIVALENT,
    FLOW,
    K_FACTOR,
    LENGTH,
    LOSS,
    NUMBER,
    SLOPE,
    TEMPERATURE,
    VELOCITY,
    VISCOSITY,
    Dimension,
)
from headloss.quantities.numerals import normalise
from headloss.quantities.registry import Measure, measure
from headloss.quantities.shorthand import (
    BORE_MARK,
    FOR_ARITHMETIC,
    ROUGHLY,
    doubt_in_arithmetic,
    respell,
    trade_reading,
)
from headloss.quantities.tokens import Scanner, Unit, ends_in_only_unit

LONGEST_QUANTITY = 200

_PLAIN = re.compile(r"(?![1-9][0-9]{0,2}\.[0-9]{3}(?![0-9]))([0-9]+(?:\.[0-9]+)?)(?: (.+))?")
_NOT_A_UNIT = (
    rf"(?<=[\d.,])e(?=[+-]?\d)|(?<![^\W\d])(?:x|pi|π|per)(?![^\W\d])|(?<=\d)'(?=\d{{3}}(?!\d))"
    f"|{BORE_MARK}|{ROUGHLY}"
)
_TWO_LENGTHS = r"""(?i)([0-9.,/ -]+)(mm|cm|in|inch|"|) ?([*x/]) ?([0-9.,/]+) ?(mm|cm|in\.?|inch|inches|"|)"""
_OUTSIDE_AND_WALL = r"(?i)(?<![^\W\d])(?:o\.?d|d[ae]?|wall|wt|thk|thick)(?![^\W\d])\.?"
_INSIDE_FIRST = r"(?i)[^*x/]*(?<![^\W\d])(?:i\.?d|di|inside|bore)(?![^\W\d])"
_SMALLEST_TUBE = 0.0035
# A small tube may have a wall of this much, in metres, whatever its diameter.
_TUBE_WALL = 0.003
# Outside diameter over wall: of the thickest pipe, and of one too thin to be the two sides of a usual duct.
_THICKEST_RATIO, _THIN_RATIO = 5.8, 21
_DEGREES = re.compile(
    r"(?:°|o(?=[cf]$)|deg(?:rees?)?[ ._]?)? ?(celsius|centigrade|fahrenheit|kelvins?|rankine|[cfkr])\.?$",
    re.IGNORECASE,
)
# By first letter: the name, °C per degree, and the reading at 0 °C.
_SCALES = {
    "c": ("°C", 1.0, 0.0),
    "f": ("°F", 5 / 9, 32.0),
    "k": ("K", 1.0, 273.15),
    "r": ("°R", 5 / 9, 491.67),
}


@dataclass(frozen=True, slots=True)
class Amount:
    value: float
    """In SI; a temperature in °C."""
    weighed: bool = False
    """Whether it is the dimension's twin that includes density, such as a pressure for a head."""
    unit: str | None = None
    """The offered unit that it was typed in, if any."""
    needs_echo: bool = False
    """Whether it was arithmetic or could be read two ways, so that its value is worth showing."""
    assumed_thousands: bool = False
    doubt: str = ""
    """Which of two readings was taken, and how to type the other."""
    others: tuple[Candidate, ...] = ()
    """The other readings that can be offered."""
    currency: str = ""
    """Of a price, as it was typed."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Tube(Amount):
    """The bore of an outside diameter and a wall."""

    wall: float


@dataclass(frozen=True, slots=True)
class Bare(Amount):
    """A number that was given with no unit, where one is optional. Its value is that number."""


@dataclass(frozen=True, slots=True)
class Scale:
    """A unit of one dimension: SI = (reading − zero) × size."""

    size: float
    zero: float = 0.0
    weighed: bool = False

    def reading(self, value: float) -> float:
        """0 °F must not come back as 4e-12."""
        return round(value / self.size + self.zero, 9) + 0.0 if self.zero else value / self.size


def parse(text: str, dimension: Dimension, decimal: str | None = None) -> Amount:
    """The amount that the text means, or UnreadableError with what to do about it.

    >>> from headloss.quantities.dimensions import BORE
    >>> parse('1-1/2"', BORE).value
    0.0381
    """
    if len(text) > LONGEST_QUANTITY:
        raise UnreadableError(
            _("This is longer than {limit} characters. Shorten it.", limit=LONGEST_QUANTITY)
        )
    return _parse(text, dimension, decimal)


def has_own_unit(text: str) -> bool:
    """Also true of other words, which a unit after them would not mend."""
    plain = re.sub(_NOT_A_UNIT, "", normalise(text[: LONGEST_QUANTITY + 1]), flags=re.IGNORECASE)
    return re.search(r"""[^\W\d]|['"%‰°:]""", plain) is not None


def is_some_unit(text: str) -> bool:
    """Of any dimension at all."""
    try:
        return bool(_evaluate(normalise(f"1 {text[:40]}"), LENGTH, None)[0].dimensionality)
    except UnreadableError:
        return False


@lru_cache(maxsize=512)
def scale_of(unit: str, dimension: Dimension) -> Scale:
    if dimension is TEMPERATURE:
        return Scale(*_SCALES[unit[-1].lower()][1:])
    if dimension.read or dimension is K_FACTOR or (dimension is EQUIVALENT and unit in ("D", "%")):
        return Scale(_parse(f"1 {unit}", dimension, None).value)
    total = _evaluate(normalise(f"1 {unit}"), dimension, None)[0]
    return Scale(total.value, weighed=_is_weighed(total, dimension, unit))


def tidy(value: float) -> float:
    """Without the last bits that converting leaves, so that 50 mm is not under 0.05 m, and without −0."""
    return float(f"{value:.15g}") + 0.0


@lru_cache(maxsize=256)
def _parse(written: str, dimension: Dimension, decimal: str | None) -> Amount:
    if dimension.read:
        amount: Amount = dimension.read(written, decimal)
        return amount
    if dimension is K_FACTOR:
        return _k_factor(written, decimal)
    if dimension is EQUIVALENT:
        return _equivalent_length(written, decimal)
    # A long pipeline is nearly all plain numbers with a menu's unit, which need no grammar.
    plain = _PLAIN.fullmatch(written)
    if plain and dimension is not TEMPERATURE and (plain[2] or "") in dimension.units:
        scale = scale_of(plain[2] or "", dimension)
        return Amount(tidy(float(plain[1]) * scale.size), scale.weighed, plain[2])
    text = respell(normalise(written), dimension)
    if text.startswith("="):
        return _by_grammar(written, text, dimension, decimal)
    if dimension is DIAMETER and (bore := bore_of_two_lengths(written, decimal)):
        return bore
    text, doubt = trade_reading(text, dimension)
    amount = _by_grammar(written, text, dimension, decimal)
    doubt = doubt or doubt_in_arithmetic(written, text, dimension)
    return replace(amount, needs_echo=True, doubt=doubt) if doubt else amount


def _equivalent_length(written: str, decimal: str | None) -> Amount:
    found = re.fullmatch(
        r"(?i)\s*(?:l/d ?=? ?(.+)|(.+?) ?[x×*]? ?(?:(%)|d|(?:pipe )?dia(?:meters?|metres?)?))\s*", written
    )
    if not found or has_own_unit(found[1] or found[2]):
        return _parse(written, LENGTH, decimal)
    number = _parse(found[1] or found[2], NUMBER, decimal)
    return replace(number, value=number.value / (100 if found[3] else 1), unit=found[3] or "D")


def _k_factor(written: str, decimal: str | None) -> Amount:
    """A flow over the root of a pressure. A head there is one of cold water, as makers mean it."""
    root = r"(?:(?:√|sqrt) ?\(?(\w+)\)?|\(?(\w+?)\)? ?(?:(?:\^|\*\*) ?\(?(?:0?[.,]5|1/2)\)?|½))"
    found = re.fullmatch(rf"(?i)(.+?) ?(?:/|per) ?{root}", written.strip())
    if not found:
        raise _refusal(
            _(
                "{text} needs a unit of flow divided by the square root of a unit of pressure.",
                text=quoted(written),
            ),
            K_FACTOR,
        )
    flow, pressure = _parse(found[1], FLOW, decimal), _parse(f"1 {found[2] or found[3]}", LOSS, None)
    if flow.weighed:
        raise _refusal(_("A K-factor needs a flow by volume, not by mass."), K_FACTOR)
    unit = f"{flow.unit}/√{pressure.unit}"
    pascals = pressure.value * (1 if pressure.weighed else 1000 * LOSS.weight)
    return replace(flow, value=flow.value / pascals**0.5, unit=unit if unit in K_FACTOR.units else None)


def bore_of_two_lengths(written: str, decimal: str | None) -> Amount | None:
    """From 25x2 mm, which is outside × wall, or 125x115 mm and 20/27 mm, which are an outside and an inside."""
    plain = normalise(written)
    text = " ".join(re.sub(_OUTSIDE_AND_WALL, " ", respell(plain, DIAMETER)).split())
    found = re.fullmatch(_TWO_LENGTHS, text)
    if not found or not (unit := found[5] or found[2]):
        return None
    try:
        first, second = (
            parse(part, DIAMETER, decimal) for part in (found[1] + (found[2] or unit), found[4] + unit)
        )
    except UnreadableError:
        return None
    smaller, larger = sorted((first.value, second.value))
    is_cross, is_metric = found[3] != "/", unit.lower() == "mm"
    # Nobody divides a diameter by 6.6, and some catalogues write 110/6.6.
    has_wall = (is_cross or re.search("[.,]", found[4])) and 0 < second.value < first.value / 2
    # 2 x 3 in may be two pipes.
    is_count = first.value <= second.value and found[1].strip().isdigit() and not found[2]
    is_pair = smaller > max(larger / 2, _SMALLEST_TUBE) and (is_metric or (is_cross and not is_count))
    if is_cross and (_are_multiples(50, smaller, larger) or (is_pair and not _is_tube(smaller, larger))):
        rectangle = _(
            "{text} looks like a rectangular section. Give its area and wetted perimeter, or for a round "
            "pipe its inside diameter.",
            text=quoted(written),
        )
        raise UnreadableError(joined([rectangle, FOR_ARITHMETIC]))
    thousands = first.assumed_thousands or second.assumed_thousands
    if has_wall and re.match(_INSIDE_FIRST, plain):
        bore, doubt = (
            first.value,
            _("The first number was taken as the inside diameter, so the wall thickness is not used."),
        )
    elif has_wall:
        doubt = joined(
            [
                _(
                    "The numbers were taken as outside diameter × wall thickness, and the bore was found "
                    "from them."
                ),
                FOR_ARITHMETIC,
            ]
        )
        bore = tidy(first.value - 2 * second.value)
        return Tube(bore, False, first.unit, True, thousands, doubt, wall=second.value)
    elif is_pair:
        bore, doubt = (
            smaller,
            _("The numbers were taken as an inside and an outside diameter, and the smaller is used."),
        )
    else:
        return None
    return Amount(tidy(bore), False, first.unit, True, thousands, joined([doubt, FOR_ARITHMETIC]))


def _are_multiples(millimetres: float, *lengths: float) -> bool:
    return all(round(1000 * each / millimetres, 6).is_integer() for each in lengths)


def _is_tube(inside: float, outside: float) -> bool:
    """Whether a pipe could have the wall between them. Round figures are a rectangle's, unless it is thin."""
    wall = tidy((outside - inside) / 2)
    are_round = any(_are_multiples(step, inside, outside) for step in (10, 25, 25.4))
    return 0 < wall <= max(_TUBE_WALL, outside / (_THIN_RATIO if are_round else _THICKEST_RATIO))


def _by_grammar(written: str, text: str, dimension: Dimension, decimal: str | None) -> Amount:
    if dimension is TEMPERATURE:
        return _temperature(text, decimal)
    if dimension is VISCOSITY and (saybolt := re.fullmatch(r"(?i)(.+?) ?(?:s\.?s\.?u|s\.?u\.?s)\.?", text)):
        seconds = _by_grammar(written, saybolt[1], NUMBER, decimal)
        if not 32 <= seconds.value <= 1e7:
            raise UnreadableError(
                _("Saybolt seconds must be from 32 to ten million. Check the number, or use cSt.")
            )
        return replace(seconds, value=viscosity_from_saybolt(seconds.value), needs_echo=True)
    total, scanner = _evaluate(text, dimension, decimal)
    units = [token for token in scanner.tokens if isinstance(token, Unit)]
    if dimension is NUMBER and units:
        raise UnreadableError(
            _("This field takes a number with no unit. Remove {text}.", text=quoted(units[0].written))
        )
    if dimension.base and not units:
        raise _refusal(_("{text} needs a unit.", text=quoted(written)), dimension)
    weighed = _is_weighed(total, dimension, written)
    unit = _offered(units[-1].measure, dimension, units[-1].written) if units else None
    return _amount(tidy(total.value), scanner, unit, weighed)


def _refusal(reason: str, dimension: Dimension) -> UnreadableError:
    return UnreadableError(joined([reason, dimension.prompt]))


def _evaluate(text: str, dimension: Dimension, decimal: str | None) -> tuple[Measure, Scanner]:
    scanner = Scanner(text, dimension, decimal)
    return evaluate(scanner.scan(), allow_ratio=dimension is SLOPE), scanner


def _amount(value: float, scanner: Scanner, unit: str | None, weighed: bool = False) -> Amount:
    numbers = scanner.tokens[:-1] if ends_in_only_unit(scanner.tokens) else scanner.tokens
    is_simple = len(scanner.numerals) == 1 and len([token for token in numbers if token != "-"]) == 1
    return Amount(
        value,
        weighed,
        unit,
        needs_echo=not is_simple or any(numeral.two_ways for numeral in scanner.numerals),
        assumed_thousands=any(numeral.assumed_thousands for numeral in scanner.numerals),
    )


def _has_unit(total: Measure, unit: str | None) -> bool:
    return unit is not None and bool(total.dimensionality == measure(unit or "percent").dimensionality)


def _is_weighed(total: Measure, dimension: Dimension, written: str) -> bool:
    if _has_unit(total, dimension.base) or _has_unit(total, dimension.weighed):
        return not _has_unit(total, dimension.base)
    text = quoted(written)
    others = {
        "Pa": _("{text} is a pressure.", text=text),
        FLOW.base: _("{text} is a flow.", text=text),
        VELOCITY.base: _("{text} is a velocity.", text=text),
        LENGTH.base: _("{text} is a length.", text=text),
        AREA.base: _("{text} is an area.", text=text),
        VISCOSITY.base: _("{text} is a viscosity.", text=text),
        DENSITY.base: _("{text} is a density.", text=text),
    }
    found = (reason for unit, reason in others.items() if _has_unit(total, unit))
    raise _refusal(next(found, _("{text} has the wrong kind of unit.", text=text)), dimension)


def _offered(unit: Measure, dimension: Dimension, written: str) -> str | None:
    if written in dimension.units:
        return written
    same = [
        offered
        for offered in dimension.units
        if _has_unit(unit, dimension.weighed if scale_of(offered, dimension).weighed else dimension.base)
        and abs(scale_of(offered, dimension).size / unit.value - 1) < 1e-9
    ]
    # ft/100 ft and m/100 m are the same size; the first letter tells them apart.
    return min(same, key=lambda offered: offered[0] != written[0].lower(), default=None)


def _temperature(text: str, decimal: str | None) -> Amount:
    degrees = _DEGREES.search(text)
    number = text[: degrees.start()] if degrees else ""
    if not degrees or re.search(r"[^\W\dxXeE]|[°%‰\"]", number):
        raise UnreadableError(
            _(
                "Type a number followed by one temperature unit, such as {example}.",
                example=TEMPERATURE.example,
            )
        )
    total, scanner = _evaluate(number, NUMBER, decimal)
    if total.dimensionality:
        raise _refusal(_("{text} has the wrong kind of unit.", text=quoted(text)), TEMPERATURE)
    unit, size, zero = _SCALES[degrees[1][0].lower()]
    celsius = round((total.value - zero) * size, 11) + 0.0
    return _amount(celsius, scanner, unit if unit in TEMPERATURE.units else None)
