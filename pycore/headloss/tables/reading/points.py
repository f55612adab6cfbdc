"""A survey's rows as distances and elevations. One that cannot be read stops the rest, since it may be the summit."""

from collections.abc import Iterator
from dataclasses import dataclass

from headloss.cases.fields import Quantity
from headloss.cases.result import Notice
from headloss.errors import UnreadableError, quoted
from headloss.kinds.piping.fields import POINT_ELEVATION
from headloss.language import _
from headloss.physics.constants import FOOT
from headloss.quantities.dimensions import LENGTH
from headloss.spreadsheets.sheet import as_text, cell_at
from headloss.tables.reading.cases import Cases, in_row
from headloss.tables.reading.cells import unit_scale
from headloss.tables.reading.column_sets import CHAINAGE
from headloss.tables.reading.entries import notes_on_reading, slipped
from headloss.tables.reading.layout import Column
from headloss.tables.reading.numbers import reader
from headloss.tables.reading.survey import Station, is_of_size, station_in
from headloss.tables.reading.table import Table

_SHORT_STAKE = 20
"""Metres between the stakes of a Brazilian survey, whose 5+10 is 110 m."""


@dataclass(frozen=True, slots=True)
class Measured:
    """A column in metres, and the unit to write it in."""

    values: list[float]
    unit: str
    size: float

    def text(self, value: float, mark: str) -> str:
        return f"{as_text(round(value / self.size, 7) + 0.0, mark)} {self.unit}"


@dataclass(frozen=True, slots=True)
class Survey:
    distances: Measured
    elevations: Measured
    notes: list[Notice]


def survey_of(cases: Cases) -> Survey:
    table = cases.table
    along, up = table.layout.column_of(CHAINAGE), table.layout.column_of(POINT_ELEVATION)
    assert along
    assert up
    for at in table.pipes:
        if cases.has_slipped(table.sheet.rows[at]):
            raise slipped(at)
    notes = notes_on_reading(cases)
    stations = [station_in(cell_at(table.sheet.rows[at], along.index)) for at in table.pipes]
    if any(stations):
        distances = _stationed(table, along, stations)
        notes += _note_on_stations(table, along, stations, distances)
    else:
        distances = _measured(table, along, CHAINAGE)
    _check_order(table, along, distances.values)
    return Survey(distances, _measured(table, up, POINT_ELEVATION), notes)


def _text_at(table: Table, point: int, column: Column) -> str:
    return quoted(as_text(cell_at(table.sheet.rows[table.pipes[point]], column.index)).strip())


def _fault(table: Table, point: int, column: Column, reason: str) -> UnreadableError:
    return UnreadableError(in_row(table.pipes[point], reason, column.label))


def _measured(table: Table, column: Column, field: Quantity) -> Measured:
    read = reader(column, field, table.decimal.mark, is_wary=False)
    values, unit = [], column.unit
    for point, at in enumerate(table.pipes):
        cell = cell_at(table.sheet.rows[at], column.index)
        try:
            reading = read(cell)
        except UnreadableError as error:
            has_figures = any(map(str.isdigit, as_text(cell))) or as_text(cell).startswith("#")
            wordy = _(
                "{text} is not a number. Enter a number, or remove the row.", text=quoted(as_text(cell))
            )
            raise _fault(table, point, column, error.args[0] if has_figures else wordy) from None
        if reading is None:
            raise _fault(
                table,
                point,
                column,
                _(
                    "The first point needs both a distance and an elevation. Fill in this cell, or "
                    "remove the row."
                ),
            )
        value, (_is_pressure, own_unit) = reading
        values.append(value)
        unit = unit or own_unit or ""
    scale = unit_scale(unit, LENGTH)
    return Measured(values, unit, scale.size) if scale else Measured(values, "m", 1.0)


def _stationed(table: Table, column: Column, stations: list[Station | None]) -> Measured:
    first = next(filter(None, stations))
    unit = first.unit or column.unit
    # Under a heading in kilometres, what follows the plus is still metres.
    if first.figures == 3 and is_of_size(unit, 1000):
        unit = "m"
    is_metric = is_of_size(unit, 1)
    may_be_stakes = first.figures < 3 and all(each.offset < _SHORT_STAKE for each in stations if each)
    if (
        first.figures not in (2, 3)
        or not (is_metric or is_of_size(unit, FOOT))
        or (is_metric and may_be_stakes)
    ):
        point = stations.index(first)
        reason = _(
            "{text} does not show how far apart the stations are. "
            "Write them as 1+250 in metres or 12+50 in feet, or give plain distances.",
            text=_text_at(table, point, column),
        )
        raise _fault(table, point, column, reason)
    scale = unit_scale(unit, LENGTH)
    assert scale
    for point, station in enumerate(stations):
        is_alike = station and station.figures == first.figures and station.unit in ("", first.unit or unit)
        if not is_alike and _text_at(table, point, column) != quoted("0"):
            reason = _(
                "{text} is not in the same format as the station {first}. Write all stations in one format.",
                text=_text_at(table, point, column),
                first=_text_at(table, stations.index(first), column),
            )
            raise _fault(table, point, column, reason)
    return Measured([each.number * scale.size if each else 0.0 for each in stations], unit, scale.size)


def _note_on_stations(
    table: Table, column: Column, stations: list[Station | None], distances: Measured
) -> Iterator[Notice]:
    last = max(point for point, station in enumerate(stations) if station)
    message = _(
        "The station {text} is read as {distance}.",
        text=_text_at(table, last, column),
        distance=distances.text(distances.values[last], table.decimal.mark or "."),
    )
    yield Notice("check-reading", message)


def _check_order(table: Table, column: Column, distances: list[float]) -> None:
    for point in range(1, len(distances)):
        # Two may be a riser. More are likely to be the steps between points.
        if point > 1 and distances[point] == distances[point - 1] == distances[point - 2]:
            reason = _(
                "Three consecutive points have the distance {text}. Give each point's distance from "
                "the start, not from the previous point.",
                text=_text_at(table, point, column),
            )
            raise _fault(table, point, column, reason)
        if distances[point] < distances[point - 1]:
            reason = _(
                "{text} is less than the distance before it. Give each point's distance from the start, in order.",
                text=_text_at(table, point, column),
            )
            raise _fault(table, point, column, reason)
