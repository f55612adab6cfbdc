"""Working that an engineer can check with a pocket calculator."""

import re
from dataclasses import dataclass, field

from headloss.cases.fields import Quantity
from headloss.cases.result import Step
from headloss.physics.constants import GRAVITY
from headloss.quantities.dimensions import (
    AREA,
    DENSITY,
    FLOW,
    LENGTH,
    LOSS,
    NUMBER,
    SLOPE,
    VELOCITY,
    VISCOSITY,
    Dimension,
    System,
)
from headloss.quantities.display import Display
from headloss.quantities.parsing import scale_of

WORKING_FIGURES = 5

# Units in which physical equations hold without a constant.
_COHERENT: dict[str, tuple[str, str]] = {
    FLOW.base: ("ft³/s", "m³/s"),
    VELOCITY.base: ("ft/s", "m/s"),
    LENGTH.base: ("ft", "m"),
    AREA.base: ("ft²", "m²"),
    VISCOSITY.base: ("ft²/s", "m²/s"),
    DENSITY.base: ("lb/ft³", "kg/m³"),
}
_PLACE = re.compile(r"\{([^{}]+)\}")


@dataclass(frozen=True, slots=True)
class _Symbol:
    value: float
    dimension: Dimension
    unit: str
    """The unit that the user reads it in."""


@dataclass
class Worksheet:
    """Symbols hold the solver's own values, so the working shows the answer and never recomputes it."""

    display: Display
    system: System
    """The system that the equations are worked in."""
    needs_coherent: bool = True
    """Whether later steps need each result in coherent units too."""
    steps: list[Step] = field(default_factory=list)
    _symbols: dict[str, _Symbol] = field(default_factory=dict)

    def let(self, symbol: str, value: float, kind: Quantity | Dimension = NUMBER) -> None:
        if isinstance(kind, Quantity):
            self._symbols[symbol] = _Symbol(value, kind.dimension, kind.unit(self.display))
        else:
            self._symbols[symbol] = _Symbol(value, kind, self.display.default_unit(kind))

    def coherent(self, dimension: Dimension) -> str:
        units = ("ft/ft", "m/m") if dimension is SLOPE else _COHERENT.get(dimension.base, ("", ""))
        return units[self.system == "si"]

    def given(
        self, title: str, symbol: str, *, note: str = "", first: str = "", also: str | None = None
    ) -> None:
        """A value that goes in: as the user reads it, then in the units that equations need."""
        known = self._symbols[symbol]
        units = (known.unit, self.coherent(known.dimension), *([also] if also else []))
        texts = [first, *(self._text(known, unit) for unit in units)]
        self.steps.append(Step(title, result=_chain(symbol, texts), note=note))

    def step(
        self, title: str, symbol: str, formula: str, units: dict[str, str] | None = None, note: str = ""
    ) -> None:
        """`formula` has its symbols in braces. `units` names any that are not in coherent units."""

        def unit_of(name: str) -> str:
            return (units or {}).get(name, self.coherent(self._symbols[name].dimension))

        def number_for(place: re.Match[str]) -> str:
            if place[1] == "g":
                return self.display.number(GRAVITY / scale_of(self.coherent(LENGTH), LENGTH).size, 6)
            known = self._symbols[place[1]]
            value = self.display.convert(known.value, unit_of(place[1]), known.dimension)
            text = self.display.number(value, WORKING_FIGURES)
            return f"({text})" if value < 0 else text

        formula = formula.replace(".", self.display.decimal)
        found = self._symbols[symbol]
        is_pressure = found.dimension.id == LOSS.id and scale_of(unit_of(symbol), LOSS).weighed
        shown = (
            unit_of(symbol),
            *([] if is_pressure or not self.needs_coherent else [self.coherent(found.dimension)]),
            found.unit,
        )
        texts = [self._text(found, unit) for unit in shown]
        equation = symbol + " = " + _PLACE.sub(r"\1", formula)
        self.steps.append(Step(title, equation, _PLACE.sub(number_for, formula), _chain("", texts), note))

    def remark(self, title: str, equation: str = "", note: str = "") -> None:
        self.steps.append(Step(title, equation.replace(".", self.display.decimal), note=note))

    def pressure(self, title: str, symbol: str, head_symbol: str) -> None:
        """A head as a pressure. The density must be known as ρ."""
        unit, formula = (
            ("psi", "{ρ} × {h} / 144") if self.system == "us" else ("kPa", "{ρ} × {g} × {h} / 1000")
        )
        shown = pressure_unit(self.display)
        self._symbols[symbol] = _Symbol(self._symbols[head_symbol].value, LOSS, shown)
        self.step(title, symbol, formula.replace("{h}", f"{{{head_symbol}}}"), {symbol: unit})

    def _text(self, known: _Symbol, unit: str) -> str:
        return self.display.text(known.value, unit, known.dimension, WORKING_FIGURES)


def pressure_unit(display: Display, name: str = "head_loss") -> str:
    """The unit for a loss as a pressure: the one chosen for the field, if that is a pressure."""
    chosen = display.unit(name, LOSS)
    return chosen if scale_of(chosen, LOSS).weighed else LOSS.units_in(display.system)[1]


def _chain(symbol: str, texts: list[str]) -> str:
    return " = ".join(part for part in dict.fromkeys([symbol, *texts]) if part)
