"""Tokens to a value, by recursive descent.

ratio   = sum [":" sum]
sum     = product {("+" | "-") product}
product = signed {("*" | "/") signed}
signed  = {"+" | "-"} power [unit]
power   = atom ["^" signed]
atom    = number | "(" sum ")"
"""

from math import isfinite

from headloss.errors import UnreadableError, quoted
from headloss.language import _
from headloss.quantities.registry import Measure, plain
from headloss.quantities.tokens import Token, Unit, ends_in_only_unit

_DEEPEST = 20


def evaluate(tokens: list[Token], *, allow_ratio: bool) -> Measure:
    """A unit that stands only at the end covers everything. Otherwise each number has its own."""
    last = tokens[-1] if tokens else None
    try:
        if isinstance(last, Unit) and ends_in_only_unit(tokens):
            total = _Parser(tokens[:-1]).whole(allow_ratio) * last.measure
        else:
            total = _Parser(tokens).whole(allow_ratio)
        return _finite(total)
    except ZeroDivisionError:
        raise UnreadableError(_("This divides by zero. Check the arithmetic.")) from None
    except OverflowError:
        raise UnreadableError(_("This comes to a number that is too large. Check the arithmetic.")) from None


def _finite(measure: Measure) -> Measure:
    if not isfinite(measure.value):
        raise OverflowError
    return measure


class _Parser:
    def __init__(self, tokens: list[Token]) -> None:
        self._rest = tokens[::-1]
        self._depth = 0
        self._units_seen = 0

    def whole(self, allow_ratio: bool) -> Measure:
        self._take("=")
        total = self._sum()
        if allow_ratio and self._take(":"):
            total /= self._sum()
        if self._rest:
            raise self._unexpected()
        return total

    def _take(self, *operators: str) -> Token | None:
        return self._rest.pop() if self._rest and self._rest[-1] in operators else None

    def _sum(self) -> Measure:
        total, total_has_unit = self._term()
        while sign := self._take("+", "-"):
            term, has_unit = self._term()
            if has_unit != total_has_unit:
                raise UnreadableError(
                    _("Give every part of a sum its unit, or put one unit at the very end.")
                )
            if term.dimensionality != total.dimensionality:
                raise UnreadableError(
                    _(
                        "This adds quantities of different kinds. Check the units; to add 15 %, multiply by 1.15."
                    )
                )
            total = Measure(total.value + (term.value if sign == "+" else -term.value), total.dimensionality)
        return _finite(total)

    def _term(self) -> tuple[Measure, bool]:
        units_before = self._units_seen
        total = self._signed()
        while operator := self._take("*", "/"):
            total = total * self._signed() if operator == "*" else total / self._signed()
        return total, self._units_seen > units_before

    def _signed(self, *, takes_unit: bool = True) -> Measure:
        sign = 1
        while operator := self._take("+", "-"):
            sign *= -1 if operator == "-" else 1
        value = self._power()
        if takes_unit and self._rest and isinstance(unit := self._rest[-1], Unit):
            self._rest.pop()
            self._units_seen += 1
            value *= unit.measure
        return _finite(value.scaled(sign))

    def _power(self) -> Measure:
        base = self._atom()
        if not self._take("^"):
            return base
        power = self._signed(takes_unit=False)
        if power.dimensionality or (base.value < 0 and not power.value.is_integer()):
            raise UnreadableError(_("This power is not a real number. Check the base and the exponent."))
        return base**power.value

    def _atom(self) -> Measure:
        if self._rest and isinstance(number := self._rest[-1], float):
            self._rest.pop()
            return plain(number)
        if not self._take("("):
            if self._rest and isinstance(self._rest[-1], str):
                raise self._unexpected()
            raise UnreadableError(_("A number is missing. Put one after each operator and before each unit."))
        self._depth += 1
        if self._depth > _DEEPEST:
            raise UnreadableError(
                _("Brackets nest more than {limit} deep. Simplify the arithmetic.", limit=_DEEPEST)
            )
        inner = self._sum()
        self._depth -= 1
        if not self._take(")"):
            raise (
                self._unexpected() if self._rest else UnreadableError(_("A bracket is not closed. Add “)”."))
            )
        return inner

    def _unexpected(self) -> UnreadableError:
        token = self._rest[-1]
        if isinstance(token, float) or token == "(":
            return UnreadableError(_("Two numbers stand side by side. Put +, -, * or / between them."))
        written = token.written if isinstance(token, Unit) else token
        return UnreadableError(
            _("{text} is out of place. Remove it, or check the arithmetic.", text=quoted(written))
        )
