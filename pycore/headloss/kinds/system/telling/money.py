"""Sums of money, as they are shown. The currency is whichever the prices were typed in."""

from headloss.cases.report import Figure
from headloss.cases.table import Cell
from headloss.kinds.system.reading.case import SystemCase
from headloss.language import _, joined
from headloss.quantities.display import format_number

_WHOLE_FROM = 1000
_THOUSANDS = format_number(10_000)[2]


def cost_figure(key: str, label: str, cost: float, case: SystemCase) -> Figure:
    number = _written(cost, 2 if cost < _WHOLE_FROM else 0, case)
    return Figure(key, label, cost, number, case.terms.currency, case.setting.display.exact(cost))


def cost_cell(cost: float | None, case: SystemCase) -> Cell:
    return Cell("–") if cost is None else Cell(_written(cost, 2, case), cost)


def cost_heading(case: SystemCase) -> str:
    return joined([_("Cost"), f"({case.terms.currency})" if case.terms.currency else ""])


def _written(cost: float, decimals: int, case: SystemCase) -> str:
    return f"{cost:_.{decimals}f}".replace("_", _THOUSANDS).replace(".", case.setting.display.decimal)
