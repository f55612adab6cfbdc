"""The columns of a price list, which between them say which pipe a row is and what a length of it costs."""

from dataclasses import replace

from headloss.cases.fields import Field, Text
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.system.fields import OFFERED_DIAMETER, OFFERED_RATING, PRICE
from headloss.language import named
from headloss.quantities.dimensions import BORE
from headloss.tables.fields import COLUMN_NAMES, OTHER_NAMES
from headloss.tables.reading.headings import WORDS, ColumnSet
from headloss.tables.reading.price_words import PRICE_HEADING


def _words(name: str, label: str) -> Text:
    return Text(name, label, "", 200, takes_numbers=True)


DESCRIPTION = _words("description", named("Description"))
SIZE = replace(OFFERED_DIAMETER, name="size", label=named("Size"))
"""It may hold named pipes, bores, or nominal or outside sizes."""
INSIDE = replace(OFFERED_DIAMETER, label=OTHER_NAMES["diameter"])
NOMINAL = replace(SIZE, name="nominal", label=COLUMN_NAMES["nominal"])
OUTSIDE = replace(SIZE, name="outside", label=named("Outside diameter"))
WALL = replace(SIZE, name="wall", label=named("Wall thickness"), dimension=BORE, minimum=1e-5, look_up=None)
PIPE_COLUMNS: tuple[Field, ...] = (DESCRIPTION, SIZE, INSIDE, NOMINAL, OUTSIDE)
"""A list needs one of these."""

PN = replace(OFFERED_RATING, name="pn", label="PN")
CLASS = replace(OFFERED_RATING, name="class", label=named("Pressure class"))
"""It may hold pressures, or classes of some other sort."""
SERIES_COLUMNS: dict[Field, str] = {
    _words("material", COLUMN_NAMES["material"]): "",
    _words("series", COLUMN_NAMES["series"]): "",
    _words("schedule", "Schedule"): "sch",
    CLASS: "class",
    _words("sdr", "SDR"): "SDR",
    PN: "PN",
}
"""Each with the word that a bare number in it needs in a pipe's name."""

PIECE_LENGTH = replace(pipe_fields.LENGTH, label=COLUMN_NAMES["length"], allows_zero=False)
# Translators: the heading of a price list's column that says "m", "100 ft" or "each".
SOLD_BY = _words("sold_by", named("Sold by"))
CURRENCY = _words("currency", named("Currency"))

_FIELDS: tuple[Field, ...] = (*PIPE_COLUMNS, WALL, *SERIES_COLUMNS, PRICE, PIECE_LENGTH, SOLD_BY, CURRENCY)
SIZES = ColumnSet(
    {field.name: field for field in _FIELDS},
    {field.name: field.label for field in _FIELDS} | {PRICE.name: named("Price")},
    [WORDS["sizes"]],
    patterns=[(PRICE, PRICE_HEADING)],
    order=(SIZE, PRICE),
)
