"""Examples of a `system` case: templates to start from."""

from headloss.cases.example import Example, Examples, example
from headloss.cases.inputs import read_case
from headloss.kinds.system.fields import SPRINKLER_FIELDS
from headloss.kinds.system.sprinklers import sprinkler_rows
from headloss.language import _

SPRINKLER_FORMS: dict[str, Example] = {
    "us": {
        **{"lines": "3", "heads": "3", "head_spacing": "10 ft", "line_spacing": "12 ft"},
        **{"line_sizes": "1-1/4 in sch 40; 1 in sch 40", "main_sizes": "2-1/2 in sch 40", "c": "120"},
        **{"feed_length": "80 ft", "elevation": "20 ft", "k": "5.6 gpm/√psi"},
        **{"minimum_flow": "18 gpm", "minimum_pressure": "7 psi"},
    },
    "si": {
        **{"lines": "3", "heads": "3", "head_spacing": "3 m", "line_spacing": "4 m"},
        **{"line_sizes": "DN32 sch 40; DN25 sch 40", "main_sizes": "DN65 sch 40", "c": "120"},
        **{"feed_length": "25 m", "elevation": "6 m", "k": "80 L/min/√bar"},
        **{"minimum_flow": "60 L/min", "minimum_pressure": "50 kPa"},
    },
}
_SUPPLIES = {
    "us": {"draw": "100 gpm", "supply": {"static": "70 psi", "residual": "50 psi", "flow": "900 gpm"}},
    "si": {"draw": "400 L/min", "supply": {"static": "480 kPa", "residual": "350 kPa", "flow": "3400 L/min"}},
}


def _sprinklers(layout: str, units: str, **changes: str) -> Example:
    rows = sprinkler_rows(read_case(SPRINKLER_FORMS[units] | changes | {"layout": layout}, SPRINKLER_FIELDS))
    rows["nodes"][0] |= _SUPPLIES[units]
    notes = _("What the heads need at the source, with a hose allowance, against a flow test.")
    title = _("Template: sprinkler grid") if layout == "grid" else _("Template: sprinkler tree")
    return example("system", title, notes, units, **rows)


def _rows(columns: str, *rows: str, **places: str) -> list[Example]:
    return [
        {
            name: places.get(cell, cell)
            for name, cell in zip(columns.split(), row.split("|"), strict=False)
            if cell
        }
        for row in rows
    ]


_NODE, _PIPE = "id elevation pressure draw minimum_pressure", "from to length diameter c"
_TREE = _sprinklers("tree", "us")
_LOOPS = example(
    "system",
    _("Template: two loops"),
    _("A Hardy Cross problem: what enters and leaves is known, and no head is."),
    "si",
    nodes=_rows("id draw", "A|-90 L/s", "C|25 L/s", "E|30 L/s", "F|35 L/s"),
    links=_rows(
        _PIPE,
        *("A|B|500 m|250 mm|120", "B|C|500 m|200 mm|120", "A|D|300 m|250 mm|120", "B|E|300 m|150 mm|120"),
        *("C|F|300 m|150 mm|120", "D|E|500 m|200 mm|120", "E|F|500 m|150 mm|120"),
    ),
)
_RESERVOIRS = example(
    "system",
    _("Template: three reservoirs"),
    _("Does the middle reservoir fill, or drain?"),
    "si",
    nodes=_rows(_NODE, "A|100 m|0 m", "B|85 m|0 m", "C|60 m|0 m", "J|55 m"),
    links=_rows(_PIPE, "A|J|2000 m|300 mm|120", "J|B|1500 m|200 mm|120", "J|C|3000 m|250 mm|120"),
)
_PLACES = {
    "T": _("Tank"),
    "J": _("Fork"),
    "A": _("School"),
    "B": _("Market"),
    "C": _("Clinic"),
    "D": _("Farm"),
}
_VILLAGE = example(
    "system",
    _("Template: village scheme"),
    _("A tank feeds four taps by gravity. Each needs 7 m."),
    "si",
    nodes=_rows(
        _NODE,
        *("T|132 m|0 m", "J|112 m", "A|110 m||0.5 L/s|7 m", "B|104 m||0.9 L/s|7 m"),
        *("C|107 m||0.4 L/s|7 m", "D|101 m||0.6 L/s|7 m"),
        **_PLACES,
    ),
    links=_rows(
        _PIPE,
        *("T|J|600 m|65 mm|140", "J|A|250 m|32 mm|140", "J|B|400 m|55 mm|140"),
        *("B|C|200 m|26 mm|140", "B|D|450 m|32 mm|140"),
        **_PLACES,
    ),
)
_GRID = _sprinklers(
    "grid", "us", lines="4", heads="5", open_lines="2", open_heads="4", line_sizes="1-1/4 in sch 40"
)

EXAMPLES = Examples(
    openings={"us": _TREE, "si": _sprinklers("tree", "si")},
    worked=[_TREE, _GRID, _LOOPS, _RESERVOIRS, _VILLAGE],
)
