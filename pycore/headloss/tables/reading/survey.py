"""Which rows of a survey or a pump's curve are points, and a survey's stations, such as 1+250."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from math import isclose

from headloss.errors import UnreadableError
from headloss.kinds.piping.fields import POINT_ELEVATION
from headloss.language import _
from headloss.physics.constants import FOOT
from headloss.quantities.dimensions import LENGTH
from headloss.spreadsheets.sheet import Cell, Row, cell_at
from headloss.tables.reading.cells import is_blank, starts_as_number, unit_scale
from headloss.tables.reading.column_sets import CHAINAGE
from headloss.tables.reading.headings import WORDS, words_for
from headloss.tables.reading.layout import Layout
from headloss.tables.reading.pipe_rows import SortedRows, is_header_again, says_total, second_table
from headloss.tables.reading.summaries import set_aside, sounds_like_summary, sums_up
from headloss.tables.reading.system_rows import is_other_header

_FOOTER_ROWS = 10
_SPACED = re.compile(b" +".join([rb"(-?\d(?:[\d.,+]{0,20}\d)?(?: ?(?:m|km|ft))?)"] * 2))
_STATION = re.compile(
    rf"\s*(?:(?:{words_for('stations', WORDS['profile'])})\.? ?)?(?P<sign>[-−]?)(?P<whole>[0-9]{{1,6}}) ?\+ ?"
    r"(?P<rest>[0-9]{1,9})(?:[.,](?P<decimals>[0-9]{1,12}))? ?(?P<unit>m|ft)?\s*",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class Station:
    number: float
    """Its figures with the plus left out."""
    figures: int
    """How many stand between the plus and the decimals."""
    offset: int
    unit: str


def station_in(cell: Cell) -> Station | None:
    """
    >>> station_in("PK 1+250,5")
    Station(number=1250.5, figures=3, offset=250, unit='')
    """
    found = _STATION.fullmatch(cell) if isinstance(cell, str) and "+" in cell else None
    if not found:
        return None
    number = float(f"{found['whole']}{found['rest']}.{found['decimals'] or 0}")
    unit = (found["unit"] or "").lower()
    return Station(-number if found["sign"] else number, len(found["rest"]), int(found["rest"]), unit)


def with_tabs(data: bytes) -> bytes:
    """Two numbers to a line may have only spaces between them, as on a phone or in a PDF.

    >>> with_tabs(b"0 100,5\\n1+250 m  98 m")
    b'0\\t100,5\\n1+250 m\\t98 m'
    """
    pairs = [_SPACED.fullmatch(line.strip()) for line in data.splitlines() if line.strip()]
    return b"\n".join(b"\t".join(pair.groups()) for pair in pairs if pair) if all(pairs) else data


def is_of_size(unit: str, metres: float) -> bool:
    scale = unit_scale(unit, LENGTH)
    return scale is not None and isclose(scale.size, metres, rel_tol=1e-5)


def sort_point_rows(rows: Sequence[Row], layout: Layout, maximum: int, too_many: str) -> SortedRows:
    found = SortedRows()
    indexes = [column.index for column, _field in layout.quantities()]
    for at in range(layout.start, len(rows)):
        row = rows[at]
        cells = [cell_at(row, index) for index in indexes] if indexes[1:] else row
        numbers = sum(starts_as_number(cell) or station_in(cell) is not None for cell in cells)
        if numbers > 1 and _is_summary(rows, at, indexes, found.pipes):
            set_aside(at, row, found)
        elif numbers > 1:
            found.pipes.append(at)
        elif not all(map(is_blank, row)):
            _sort_other_row(rows, at, cells if numbers else (), layout, found)
        if len(found.pipes) > maximum:
            raise UnreadableError(too_many)
    return found


def _is_summary(rows: Sequence[Row], at: int, indexes: Sequence[int], points: Sequence[int]) -> bool:
    """A point's remark may say “max” or “mean”, so the figures must bear that out."""
    row = rows[at]
    if any(map(says_total, row)):
        return True
    if at < len(rows) - _FOOTER_ROWS or not sounds_like_summary(*row):
        return False
    numeric = [index for index in indexes if not station_in(cell_at(row, index))]
    return bool(numeric) and all(
        sums_up(row, cell_at(row, index), [cell_at(rows[each], index) for each in points])
        for index in numeric
    )


def _sort_other_row(
    rows: Sequence[Row], at: int, values: Sequence[Cell], layout: Layout, found: SortedRows
) -> None:
    """Words beside one number are a point with a fault, unless they call it a total."""
    row = rows[at]
    if is_header_again(rows, at, layout):
        found.remarks.append(at)
    elif is_other_header(row, layout):
        raise second_table(at)
    elif not values:
        found.remarks.append(at)
    elif sounds_like_summary(*row):
        set_aside(at, row, found)
    elif any(map(is_blank, values)) and found.pipes:
        found.incomplete.append(at)
    else:
        # Without its first point, the survey would seem to start elsewhere.
        found.pipes.append(at)


def settle_stations(points: Sequence[Row], layout: Layout) -> None:
    """Stations with no unit are asked about, unless their form and the elevations' unit agree."""
    distance, elevation = layout.column_of(CHAINAGE), layout.column_of(POINT_ELEVATION)
    if not distance or distance.unit or distance.question:
        return
    stations = (station_in(cell_at(row, distance.index)) for row in points[:200])
    first = next(filter(None, stations), None)
    if first is None or first.unit:
        return
    unit, size = ("m", 1.0) if first.figures == 3 else ("ft", FOOT)
    if elevation and is_of_size(elevation.unit, size) and not distance.unit_doubt:
        distance.unit = unit
        return
    # With a doubt, the form's unit does not answer for the user.
    distance.unit_doubt = distance.question = _("These are stations. Are they in metres or in feet?")
