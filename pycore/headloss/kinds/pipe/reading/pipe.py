"""Reads one pipe, for every kind: its size, coefficient and fittings, and what was assumed or unused."""

from collections.abc import Iterator
from dataclasses import replace
from math import pi, sqrt
from typing import NamedTuple

from headloss.cases.case import UNKNOWN, Given
from headloss.cases.fields import Quantity
from headloss.cases.inputs import Inputs
from headloss.cases.result import Notice
from headloss.catalog.pipes.series import Series
from headloss.catalog.stock import Stock
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.coefficient import Coefficient, coefficient_reading_notices, read_coefficient
from headloss.kinds.pipe.reading.fittings import Fittings, read_fittings
from headloss.kinds.pipe.reading.hose import check_hose_c, hose_notices
from headloss.kinds.pipe.reading.rating import Rating, catalog_rating, read_rating
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.reading.stock import (
    read_lookalike,
    read_series,
    read_stock,
    series_notices,
    stock_notices,
)
from headloss.kinds.pipe.reading.wave import Wave, wave_in
from headloss.language import _
from headloss.physics.conduit import LARGEST_DIAMETER, SMALLEST_DIAMETER, Conduit, round_pipe
from headloss.quantities.display import Display

SIZE_NAMES = (
    pipe_fields.DIAMETER.name,
    pipe_fields.HYDRAULIC_RADIUS.name,
    pipe_fields.AREA.name,
    pipe_fields.PERIMETER.name,
    pipe_fields.NOMINAL.name,
)
# A circle's area and perimeter, each rounded to two or three figures, must still pass.
_ROUNDING_ALLOWED = 0.98
_LIKELY_BORE = 0.1


class PipeSpec(NamedTuple):
    conduit: Conduit | None
    coefficient: Coefficient
    length: float | None
    given: Given
    setting: Setting
    place: str
    """Where it is in the case, such as `sections[2].`"""
    fittings: Fittings | None
    series: Series | None
    stock: Stock | None
    lookalike: Stock | None
    notices: tuple[Notice, ...]
    rating: Rating | None

    @property
    def wave(self) -> Wave | None:
        return wave_in(self.stock, self.coefficient.material, self.setting.liquid) if self.stock else None

    @property
    def wave_speed(self) -> float | None:
        """In m/s, for a pipe of the catalogue whose wall has a known thickness and modulus."""
        wave = self.wave
        return wave.speed if wave else None

    def coefficient_in(self, bore: float | None = None) -> float | None:
        return self.coefficient.in_bore(
            bore or (self.conduit.diameter if self.conduit else _LIKELY_BORE), self.setting.form
        )

    def is_unknown(self, field: Quantity) -> bool:
        return bool(self.given.get(field.name) == UNKNOWN)

    def in_size(self, stock: Stock) -> "PipeSpec":
        fittings = self.fittings and replace(self.fittings, stock=stock)
        sized = self._replace(conduit=round_pipe(stock.size.bore), stock=stock, fittings=fittings)
        if pipe_fields.RATING.name in self.given:
            return sized
        rating = catalog_rating(stock.series, stock.size, self.setting)
        if isinstance(rating, Notice):
            return sized._replace(rating=None, notices=tuple(dict.fromkeys([*self.notices, rating])))
        return sized._replace(rating=rating)


def read_pipe(
    part: Inputs, case: Inputs, setting: Setting, *, seeks_coefficient: bool = False, seeks_size: bool = False
) -> PipeSpec:
    """`part` is the case itself, or a part of it. A coefficient that is sought does not come from the series."""
    setting, stock, series, lookalike = (
        setting.in_pipe(part),
        read_stock(part),
        read_series(part),
        read_lookalike(part),
    )
    check_hose_c(part, stock)
    conduit, coefficient = (
        _read_conduit(part, stock),
        read_coefficient(part, setting, None if seeks_coefficient else series),
    )
    notices = [*stock_notices(stock, case), *_shape_notices(part, lookalike, setting.display)]
    notices += series_notices(part, stock, seeks_size=seeks_size)
    notices += [*hose_notices(part, stock), *coefficient_reading_notices(part, setting, coefficient)]
    rating, on_rating = read_rating(part, series, stock.size if stock else None, setting)
    if on_rating:
        notices.append(on_rating)
    rates_it = (rating or on_rating) and pipe_fields.RATING.name not in part
    if stock and stock.series.id != part.text(pipe_fields.SERIES):
        notices += part.unused(
            {
                pipe_fields.SERIES.name: _(
                    "The pipe entered under “Inside diameter” already has a pipe series."
                )
            }
        )
    elif not (stock or lookalike or seeks_size or coefficient.source == "series" or rates_it):
        notices += part.unused({pipe_fields.SERIES.name: _("It needs a nominal size.")})
    fittings = read_fittings(part, setting, stock, conduit)
    length = part.value(pipe_fields.LENGTH)
    return PipeSpec(
        conduit,
        coefficient,
        length,
        part.given(),
        setting,
        part.prefix,
        fittings,
        series,
        stock,
        lookalike,
        tuple(notices),
        rating,
    )


def _shape_notices(part: Inputs, lookalike: Stock | None, display: Display) -> Iterator[Notice]:
    if lookalike:
        typed, bore = (
            pipe_fields.DIAMETER.text(each, display)
            for each in (part.value(pipe_fields.DIAMETER) or 0, lookalike.size.bore)
        )
        yield Notice(
            "check-reading",
            _(
                "{diameter} is taken as the inside diameter. If you meant {pipe}, whose bore is "
                "{bore}, give the nominal size in place of the diameter.",
                diameter=typed,
                pipe=lookalike.name,
                bore=bore,
            ),
        )
    if pipe_fields.HYDRAULIC_RADIUS.name in part and not any(
        field.name in part for field in (pipe_fields.AREA, pipe_fields.PERIMETER)
    ):
        yield Notice("round-assumed", _("A round pipe is assumed. For another shape, give its area too."))
    if sum(name in part for name in SIZE_NAMES) == 1:
        yield from part.unused(
            {
                pipe_fields.AREA.name: _("It needs the wetted perimeter too."),
                pipe_fields.PERIMETER.name: _("It needs the area too."),
            }
        )


def _read_conduit(inputs: Inputs, stock: Stock | None) -> Conduit | None:
    """None unless the size fields describe exactly one section."""
    diameter, radius, area, perimeter = (
        inputs.value(field)
        for field in (
            pipe_fields.DIAMETER,
            pipe_fields.HYDRAULIC_RADIUS,
            pipe_fields.AREA,
            pipe_fields.PERIMETER,
        )
    )
    count = sum(name in inputs for name in SIZE_NAMES)
    if stock:
        return round_pipe(stock.size.bore) if count == 1 else None
    if count == 1 and (bore := diameter or (radius and 4 * radius)):
        return round_pipe(bore)
    if count != 2 or pipe_fields.DIAMETER.name in inputs:
        return None
    blamed = pipe_fields.PERIMETER if perimeter else pipe_fields.HYDRAULIC_RADIUS
    if radius:
        area = area or radius * (perimeter or 0)
        perimeter = area / radius
    assert area
    assert perimeter
    if perimeter < _ROUNDING_ALLOWED * 2 * sqrt(pi * area):
        raise inputs.error(
            blamed.name,
            _("The wetted perimeter is too short to enclose this area, even as a circle. Check the units."),
        )
    hydraulic_diameter = 4 * area / perimeter
    if not SMALLEST_DIAMETER <= hydraulic_diameter <= LARGEST_DIAMETER:
        raise inputs.error(
            pipe_fields.AREA.name,
            _("The hydraulic diameter, 4 A / P, must be 0.1 mm to 20 m. Check the units."),
        )
    return Conduit(hydraulic_diameter, area, is_round=False)
