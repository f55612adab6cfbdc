"""A pipe's fittings, read and added up."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from headloss.cases.case import Given
from headloss.cases.inputs import Inputs
from headloss.catalog.fittings import FittingType, fitting_types
from headloss.catalog.pipes import series_named
from headloss.catalog.pipes.series import Size
from headloss.catalog.stock import Stock
from headloss.errors import NoSolutionError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.setting import Setting
from headloss.language import _
from headloss.physics.comparison import REFERENCE_WATER
from headloss.physics.conduit import Conduit, round_area
from headloss.physics.constants import FOOT
from headloss.physics.loss_coefficients import CV_RESISTANCE, KV_RESISTANCE, enlargement_k, reducer_k
from headloss.physics.minor_losses import ChartLength, MinorLosses
from headloss.physics.power_law import PowerLaw

WAYS = (
    pipe_fields.FITTING_TYPE,
    pipe_fields.K,
    pipe_fields.EQUIVALENT_LENGTH,
    pipe_fields.LOSS,
    pipe_fields.KV,
    pipe_fields.CV,
)


@dataclass(frozen=True, slots=True)
class Fitting:
    part: Inputs
    given: Given
    larger: float | None
    count: float
    type: FittingType | None
    one: MinorLosses
    """Of one of them, apart from a length in NFPA 13's chart."""


@dataclass(frozen=True, slots=True)
class Fittings:
    items: tuple[Fitting, ...]
    hazen_williams: PowerLaw
    stock: Stock | None
    shape: float = 1.0
    """The conduit's area over that of a round pipe of its hydraulic diameter."""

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
                raise item.part.error(
                    pipe_fields.FITTING_TYPE.name,
                    _(
                        "NFPA 13 gives no equivalent length for this fitting in {size} pipe. Choose "
                        "a fitting that has a K, or type an equivalent length.",
                        size=size.label,
                    ),
                )
            feet += item.count * kind.feet[size.number]

        def total(name: str) -> float:
            return sum(item.count * float(getattr(item.one, name)) for item in self.items)

        sized = [(item.count, item.one.sized_k) for item in self.items if item.one.sized_k]
        return MinorLosses(
            total("k"),
            total("length"),
            ChartLength(feet * FOOT, size.bore, self.hazen_williams) if size else None,
            (lambda bore: sum(count * k_in(bore) for count, k_in in sized)) if sized else None,
            total("diameters"),
            total("share"),
            total("fixed"),
            total("resistance") * self.shape**2,
        )

    def with_unknown_bore(self, bore_in: Callable[[Size | None], float]) -> tuple[float, Size | None]:
        """Charted lengths step with size, so this takes the first size whose own lengths need no larger one."""
        if not self.charted or self.stock:
            fixed = self.size_for(self.stock.size.bore) if self.stock else None
            return bore_in(fixed), fixed
        for size in _schedule_40():
            if any(size.number not in kind.feet for _item, kind in self.charted):
                continue
            try:
                bore = bore_in(size)
            except NoSolutionError:
                continue
            nearest = self.size_for(bore)
            if nearest and nearest.number <= size.number:
                return bore, size
        raise NoSolutionError(
            _(
                "No pipe size in NFPA 13's equivalent length chart keeps within this loss. Allow "
                "more loss, or use fittings that have a K."
            )
        )


def _schedule_40() -> tuple[Size, ...]:
    return series_named("steel-sch40").sizes


def read_fittings(
    inputs: Inputs, setting: Setting, stock: Stock | None, conduit: Conduit | None
) -> Fittings | None:
    density = setting.liquid.density
    items = tuple(
        item for part in inputs.parts(pipe_fields.FITTINGS) if (item := _read_fitting(part, density)).count
    )
    if not items:
        return None
    shape = conduit.area / round_area(conduit.diameter) if conduit else 1
    return Fittings(items, setting.form.law(density or REFERENCE_WATER.density), stock, shape)


def _read_fitting(part: Inputs, density: float | None) -> Fitting:
    given = [field.name for field in WAYS if field.name in part]
    if pipe_fields.AT.name in part and pipe_fields.LOSS.name not in part:
        raise part.error(pipe_fields.LOSS.name, _("Give the device's loss at the flow entered."))
    if len(given) != 1:
        place = given[-1] if given else pipe_fields.FITTING_TYPE.name
        raise part.error(
            place, _("Give exactly one of these for the fitting: type, K, equivalent length, loss, Kv or Cv.")
        )
    count = part.count(pipe_fields.COUNT) or 0
    kind = (
        fitting_types()[part.text(pipe_fields.FITTING_TYPE)]
        if pipe_fields.FITTING_TYPE.name in part
        else None
    )
    for field in (pipe_fields.LARGER, pipe_fields.ANGLE):
        if field.name in part and not (kind and kind.is_step):
            raise part.error(field.name, _("This applies only to a reducer or an enlargement. Remove it."))
    return Fitting(
        part,
        part.given(),
        part.value(pipe_fields.LARGER),
        count,
        kind,
        _of_type(part, kind) if kind else _as_typed(part, density),
    )


def _of_type(part: Inputs, kind: FittingType) -> MinorLosses:
    if not kind.is_step:
        return MinorLosses(kind.k or 0, sized_k=kind.crane_k if kind.n else None)
    if (larger := part.value(pipe_fields.LARGER)) is None:
        raise part.error(pipe_fields.LARGER.name, _("Give the bore of the larger pipe."))
    k_in = reducer_k if kind.id == "reducer" else enlargement_k
    return MinorLosses(sized_k=partial(k_in, larger=larger, angle=part.value(pipe_fields.ANGLE) or 0))


def _as_typed(part: Inputs, density: float | None) -> MinorLosses:
    if length := part.amount(pipe_fields.EQUIVALENT_LENGTH):
        if length.unit == "D":
            return MinorLosses(diameters=length.value)
        return MinorLosses(share=length.value) if length.unit == "%" else MinorLosses(length=length.value)
    for field, resistance in ((pipe_fields.KV, KV_RESISTANCE), (pipe_fields.CV, CV_RESISTANCE)):
        if rating := part.value(field):
            return MinorLosses(resistance=resistance / rating**2)
    loss, at = part.value(pipe_fields.LOSS, density) or 0, part.value(pipe_fields.AT, density)
    return (
        MinorLosses(resistance=loss / at**2)
        if at
        else MinorLosses(part.value(pipe_fields.K) or 0, fixed=loss)
    )
