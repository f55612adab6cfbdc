"""Text split into numbers, units and operators. Mixed numbers and feet-and-inches become one number."""

import re
from dataclasses import dataclass, field
from math import pi

from headloss.errors import UnreadableError, quoted
from headloss.language import _
from headloss.quantities.dimensions import Dimension
from headloss.quantities.numerals import NUMERAL, Numeral, read_numeral
from headloss.quantities.registry import Measure, measure
from headloss.quantities.unit_phrases import scan_unit, unknown_unit

_FRACTION = r"(?P<top>[0-9]+)/(?P<bottom>[0-9]+)(?![0-9.,^]|[eE][+-]?[0-9])"
_MIXED = re.compile(rf"(?P<whole>[0-9]+)(?P<joint>[ -]){_FRACTION}")
_SIMPLE_FRACTION = re.compile(_FRACTION)
_TRADE_DENOMINATORS = (2, 3, 4, 8, 16, 32, 64)
# Drawings write 5' - 6"; in words, `5 ft - 6 in` is a subtraction.
_FEET = re.compile(r" ?(?:' ?(?P<dash>-)? ?|(?:ft|feet|foot)\.?(?:(?P<hyphen>-)|,? ?))", re.IGNORECASE)
_INCH = re.compile(r' ?(?:"|(?:inch(?:es)?|ins?)(?![^\W\d])\.?)', re.IGNORECASE)
_WORDS = re.compile(r"(?:(x)|(per)|(pi|π))(?![^\W\d])", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Unit:
    measure: Measure
    written: str


Token = float | Unit | str
"""A number, a unit or an operator."""


@dataclass
class Scanner:
    text: str
    dimension: Dimension
    decimal: str | None
    tokens: list[Token] = field(default_factory=list)
    numerals: list[Numeral] = field(default_factory=list)
    _at: int = 0
    _hyphenated: str = ""
    _fractions: list[int] = field(default_factory=list)

    def scan(self) -> list[Token]:
        while self._at < len(self.text):
            if self.text[self._at] == " ":
                self._at += 1
            elif NUMERAL.match(self.text, self._at):
                self._number()
            else:
                self._symbol()
        self._refuse_hyphen_in_arithmetic()
        self._bind_fractions()
        return self.tokens

    def _symbol(self) -> None:
        letter = self.text[self._at]
        if letter in "+-*·/^():=":
            self.tokens.append("*" if letter == "·" else letter)
            self._at += 1
        elif word := _WORDS.match(self.text, self._at):
            self.tokens.append("*" if word[1] else "/" if word[2] else pi)
            self._at = word.end()
        elif found := scan_unit(self.text, self._at, self.dimension.id):
            self.tokens.append(Unit(found[0], self.text[self._at : found[1]]))
            self._at = found[1]
        else:
            raise unknown_unit(self.text, self._at, self.dimension)

    def _number(self) -> None:
        start = self._at
        fraction = _SIMPLE_FRACTION.match(self.text, start)
        if fraction and _is_trade_fraction(fraction):
            self._fractions.append(len(self.tokens))
        value = self._mixed_number()
        if value is None:
            value = self._numeral()
        elif "-" in self.text[start : self._at]:
            self._hyphenated = self.text[start : self._at]
        inches = self._inches_after_feet()
        self.tokens += [value] if inches is None else ["(", 12 * value + inches, _INCHES, ")"]

    def _numeral(self) -> float:
        match = NUMERAL.match(self.text, self._at)
        assert match
        self.numerals.append(read_numeral(match, self.decimal))
        self._at = match.end()
        return self.numerals[-1].value

    def _mixed_number(self) -> float | None:
        mixed = _MIXED.match(self.text, self._at)
        if not mixed or int(mixed["top"]) >= int(mixed["bottom"]):
            return None
        if mixed["joint"] == "-" and self.text.startswith("="):
            return None
        unusual_hyphen = mixed["joint"] == "-" and int(mixed["bottom"]) > _TRADE_DENOMINATORS[-1]
        if unusual_hyphen or len(mixed["top"]) == 3:
            raise _ambiguous(mixed[0])
        self._at = mixed.end()
        return int(mixed["whole"]) + int(mixed["top"]) / int(mixed["bottom"])

    def _inches_after_feet(self) -> float | None:
        start, numerals = self._at, len(self.numerals)
        feet = _FEET.match(self.text, start)
        if not feet or not NUMERAL.match(self.text, feet.end()):
            return None
        self._at = feet.end()
        inches = self._mixed_number()
        if inches is None and (part := _SIMPLE_FRACTION.match(self.text, self._at)) and int(part["bottom"]):
            inches, self._at = int(part["top"]) / int(part["bottom"]), part.end()
        if inches is None:
            inches = self._numeral()
        mark = _INCH.match(self.text, self._at)
        if not mark:
            self._at = start
            del self.numerals[numerals:]
            return None
        if inches >= 12 and (feet["dash"] or feet["hyphen"]):
            raise UnreadableError(
                _(
                    "This could be feet and inches, or a subtraction. Write it as 5 ft + 18 in or 5 ft - 18 in."
                )
            )
        self._at = mark.end()
        return inches

    def _refuse_hyphen_in_arithmetic(self) -> None:
        rest = [token for token in self.tokens if not isinstance(token, Unit)]
        if self._hyphenated and len(rest) > (2 if rest[0] in ("-", "+") else 1):
            raise _ambiguous(self._hyphenated)

    def _bind_fractions(self) -> None:
        """In `1/2 in + 3 mm` the unit belongs to the half, not to the 2."""
        if ends_in_only_unit(self.tokens):
            return
        for at in reversed(self._fractions):
            if at + 3 >= len(self.tokens) or not isinstance(self.tokens[at + 3], Unit):
                continue
            if at and self.tokens[at - 1] in ("/", "^"):
                raise UnreadableError(
                    _("This division can be read two ways. Add brackets: 5 gal / (1/2 min).")
                )
            self.tokens[at : at + 3] = ["(", *self.tokens[at : at + 3], ")"]


_INCHES = Unit(measure("inch"), "in")


def ends_in_only_unit(tokens: list[Token]) -> bool:
    return [at for at, token in enumerate(tokens) if isinstance(token, Unit)] == [len(tokens) - 1]


def _is_trade_fraction(fraction: re.Match[str]) -> bool:
    return int(fraction["top"]) < int(fraction["bottom"]) and int(fraction["bottom"]) in _TRADE_DENOMINATORS


def _ambiguous(written: str) -> UnreadableError:
    whole, fraction = re.split("[ -]", written)
    return UnreadableError(
        _(
            "{text} could be a mixed number or arithmetic. "
            "Write ({whole} + {fraction}) or ({whole} - {fraction}), or add the brackets that you mean.",
            text=quoted(written),
            whole=whole,
            fraction=fraction,
        )
    )
