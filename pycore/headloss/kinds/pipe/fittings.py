"""A pipe's fittings, read and added up."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from headloss.cases.case import Inputs
from headloss.cases.result import Notice
from headloss.catalog.fittings import FittingType, fitting_types
from headloss.catalog.pipes import Size, series_named
from headloss.catalog.stock import Stock
from headloss.errors import NoSolutionError
from headloss.kinds.pipe import fields as f
from headloss.kinds.pipe.setting import Setting
from headloss.physics.comparison import REFERENCE_WATER
from headloss.physics.constants import FOOT
from headloss.physics.minor_losses import ChartLength, MinorLosses
from headloss.physics.power_law import PowerLaw


@dataclass(frozen=True, slots=True)
class Fitting:
    inputs: Inputs
    count: float
    k: float
    length: float
    type: FittingType | None


@dataclass(frozen=True, slots=True)
class Fittings:
    items: tuple[Fitting, ...]
    hazen_williams: PowerLaw
    stock: Stock | None

    @property
    def charted(self) -> list[tuple[Fitting, FittingType]]:
        """Those whose length comes from NFPA 13's chart, and so depends on the nominal size."""
        return [(item, item.type) for item in self.items if item.type and item.type.feet]

    def own_size(self) -> Size | None:
        """The Schedule 40 size of the same name as the pipe."""
        if self.stock is None or self.stock.series.unit != "in":
            return None
        return next((size for size in _schedule_40() if size.number == self.stock.size.number), None)

    def size_for(self, diameter: float) -> Size | None:
        if not self.charted:
            return None
        return self.own_size() or min(_schedule_40(), key=lambda size: abs(size.bore - diameter))

    def in_size(self, size: Size | None) -> MinorLosses:
        feet = 0.0
        for item, kind in self.charted:
            assert size
            if size.number not in kind.feet:
                raise item.inputs.error(
                    f.FITTING_TYPE.name,
                    f"NFPA 13 gives no length for this fitting in {size.label} pipe. "
                    "Choose one with a K, or type its length.",
                )
            feet += item.count * kind.feet[size.number]
        return MinorLosses(
            sum(item.count * item.k for item in self.items),
            sum(item.count * item.length for item in self.items),
            ChartLength(feet * FOOT, size.bore, self.hazen_williams) if size else None,
        )

    def with_unknown_bore(self, bore_in: Callable[[Size | None], float]) -> tuple[float, Size | None]:
        """Charted lengths step with size, so this takes the first size whose own lengths need no larger one."""
        if not self.charted or self.stock:
            fixed = self.size_for(self.stock.size.bore) if self.stock else None
            return bore_in(fixed), fixed
        for size in _schedule_40():
            if any(size.number not in kind.feet for _, kind in self.charted):
                continue
            try:
                bore = bore_in(size)
            except NoSolutionError:
                continue
            nearest = self.size_for(bore)
            if nearest and nearest.number <= size.number:
                return bore, size
        raise NoSolutionError(
            "No size in NFPA 13's chart of fittings will do. Allow more loss, or use fittings with a K."
        )

    def notices(self, size: Size | None) -> Iterator[Notice]:
        if size and size != self.own_size():
            message = (
                f"NFPA 13's lengths are those of {size.label} Schedule 40, the nearest size that it charts."
            )
            yield Notice("nearest-size", f"{message} To set the size, pick an inch pipe from the catalogue.")


def _schedule_40() -> tuple[Size, ...]:
    return series_named("steel-sch40").sizes


def read_fittings(inputs: Inputs, setting: Setting, stock: Stock | None) -> Fittings | None:
    items = tuple(item for part in inputs.parts(f.FITTINGS) if (item := _read_fitting(part)).count)
    if not items:
        return None
    return Fittings(items, setting.form.law(setting.liquid.density or REFERENCE_WATER.density), stock)


def _read_fitting(part: Inputs) -> Fitting:
    given = [field.name for field in (f.FITTING_TYPE, f.K, f.EQUIVALENT_LENGTH) if field.name in part]
    if len(given) != 1:
        raise part.error(
            given[-1] if given else f.FITTING_TYPE.name, "Give one of a type, a K and an equivalent length."
        )
    count = part.value(f.COUNT) or 0
    if count % 1:
        raise part.error(f.COUNT.name, "A count is a whole number. Round it.")
    kind = fitting_types()[part.text(f.FITTING_TYPE)] if f.FITTING_TYPE.name in part else None
    return Fitting(
        part, count, (kind.k if kind else part.value(f.K)) or 0, part.value(f.EQUIVALENT_LENGTH) or 0, kind
    )
