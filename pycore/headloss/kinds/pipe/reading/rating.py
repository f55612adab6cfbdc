"""A pipe's pressure rating: as typed, or from its series and derated for the liquid's temperature."""

import re
from functools import lru_cache
from typing import NamedTuple

from headloss.cases.inputs import Inputs
from headloss.cases.result import Notice
from headloss.catalog.pipes.ratings import PressureClass, pressure_class
from headloss.catalog.pipes.series import Series, Size
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.setting import Setting
from headloss.language import _, joined
from headloss.physics.constants import GRAVITY
from headloss.quantities.dimensions import PRESSURE, TEMPERATURE
from headloss.quantities.display import Display
from headloss.quantities.parsing import scale_of

_NOT_FITTINGS = _("The rating is for the pipe only, not for its fittings or joints.")
_AS_TYPED = joined([_("The rating is as typed, and is not derated."), _NOT_FITTINGS])
_FROM_MATERIAL = joined(
    [_("The rating is the PN in the material's name, and is not derated."), _NOT_FITTINGS]
)
_PN = re.compile(r"\bPN[ .-]?([0-9]{1,3}(?:[.,][0-9])?)\b", re.IGNORECASE)
_SAME_CLASS = 1.06
"""One class may be called 6 bar or 6.3, and 160 psi or 11 bar."""


class Rating(NamedTuple):
    """Its heads are in metres of the case's liquid."""

    head: float
    head_with_surge: float
    """The most that working pressure plus surge may reach."""
    basis: str


class _Service(NamedTuple):
    """What a catalogue rating and its words depend on, besides the pipe."""

    density: float | None
    celsius: float | None
    is_water: bool
    decimal: str
    temperature_unit: str


def read_rating(
    part: Inputs, series: Series | None, size: Size | None, setting: Setting
) -> tuple[Rating | None, Notice | None]:
    """A typed rating wins. Otherwise it is the lower of the catalogue's and a PN in the material's name."""
    found = catalog_rating(series, size, setting)
    listed = found if isinstance(found, Rating) else None
    if typed := part.value(pipe_fields.RATING, setting.liquid.density):
        notice = None
        if listed and typed > listed.head * _SAME_CLASS:
            notice = _higher_notice(typed, listed, setting.display)
        return Rating(typed, typed, _AS_TYPED), notice
    if isinstance(found, Notice):
        return None, found
    named = _head_in_material(part, setting.liquid.density)
    if named and not (listed and listed.head <= named * _SAME_CLASS):
        return Rating(named, named, _FROM_MATERIAL), None
    return listed, None


def _higher_notice(typed: float, listed: Rating, display: Display) -> Notice:
    message = _(
        "The typed rating of {typed} is used, but the catalogue rates this pipe at only {listed} at "
        "this temperature. Clear the typed rating, unless the maker confirms it.",
        typed=pipe_fields.RATING.text(typed, display, 3),
        listed=pipe_fields.RATING.text(listed.head, display, 3),
    )
    return Notice("check-reading", message, role="doubt")


def _head_in_material(part: Inputs, density: float | None) -> float | None:
    """As in `HDPE PN6`."""
    name = part.typed.get(pipe_fields.MATERIAL.name)
    found = _PN.search(name) if isinstance(name, str) else None
    if not (found and density):
        return None
    return float(found[1].replace(",", ".")) * scale_of("bar", PRESSURE).size / (density * GRAVITY)


def catalog_rating(series: Series | None, size: Size | None, setting: Setting) -> Rating | Notice | None:
    """A warning in its place, if the series has a rating that cannot be used for this liquid."""
    if series is None or pressure_class(series, size) is None:
        return None
    liquid, display = setting.liquid, setting.display
    # With a typed viscosity the liquid has no temperature of its own, but the pipe is still that hot.
    typed = setting.given.get(pipe_fields.TEMPERATURE.name)
    service = _Service(
        liquid.density,
        typed.value if typed else liquid.temperature,
        liquid.is_water,
        display.decimal,
        pipe_fields.TEMPERATURE.unit(display),
    )
    return _in_service(series, size, service)


@lru_cache(maxsize=256)
def _in_service(series: Series, size: Size | None, service: _Service) -> Rating | Notice:
    rated = pressure_class(series, size)
    assert rated
    share: float | None = 1.0
    if service.celsius is not None:
        share = rated.derating.share_at(scale_of(rated.derating.scale, TEMPERATURE).reading(service.celsius))
    if share is None:
        message = _(
            "{series} has no pressure rating here: the liquid is at {temperature}, and the "
            "catalogue's ratings stop at {limit}. Ask the maker whether the pipe is suitable, and "
            "type its rating at this temperature.",
            series=series.name,
            temperature=_temperature(service.celsius or 0, service),
            limit=_table_temperature(rated, -1, service),
        )
        return Notice("no-rating", message, role="doubt")
    if service.density is None:
        message = _(
            "The pressure rating of {series} is not checked, since that needs the liquid's density.",
            series=series.name,
        )
        return Notice("no-rating", message, role="doubt")
    metres = scale_of(rated.unit, PRESSURE).size / (service.density * GRAVITY)
    working = share * rated.pressure
    with_surge = working * rated.surge_factor + rated.surge_extra
    return Rating(working * metres, with_surge * metres, _basis(series, rated, share, service))


def _origin(series: Series, rated: PressureClass, display: Display) -> str:
    """In words that hold for every size."""
    if rated.is_by_size:
        by_size = _(
            "The rating of {series} depends on the size ({source}).", series=series.name, source=rated.source
        )
        if series.marks.is_threaded:
            return joined([by_size, _("The rating is halved because the pipe is threaded.")])
        return joined([by_size, _("Threading the pipe would halve the rating.")])
    pressure = joined([display.number(rated.pressure), rated.unit])
    if series.marks.stated:
        return _(
            "{series} is taken to be rated {pressure}, the lowest rating that its name can mean.",
            series=series.name,
            pressure=pressure,
        )
    return _(
        "{series} is rated {pressure} ({source}).", series=series.name, pressure=pressure, source=rated.source
    )


def _basis(series: Series, rated: PressureClass, share: float, service: _Service) -> str:
    display = Display(decimal=service.decimal)
    resin = ""
    if rated.resin and not series.marks.resin:
        resin = _("The resin is taken to be {resin}.", resin=rated.resin)
    heat = ""
    if service.celsius is None:
        heat = _(
            "The rating applies up to {limit}. It is not derated, since the temperature is not given.",
            limit=_table_temperature(rated, 0, service),
        )
    elif share < 1:
        heat = _(
            "At {temperature} the rating is derated by a factor of {factor}.",
            temperature=_temperature(service.celsius, service),
            factor=display.number(share),
        )
    liquid = (
        "" if service.is_water else _("The rating is for water, so check that it applies to this liquid.")
    )
    return joined([_origin(series, rated, display), resin, heat, liquid, _NOT_FITTINGS])


def _temperature(celsius: float, service: _Service, figures: int = 4) -> str:
    return Display(decimal=service.decimal).text(celsius, service.temperature_unit, TEMPERATURE, figures)


def _table_temperature(rated: PressureClass, row: int, service: _Service) -> str:
    scale = scale_of(rated.derating.scale, TEMPERATURE)
    return _temperature((rated.derating.at[row] - scale.zero) * scale.size, service, 3)
