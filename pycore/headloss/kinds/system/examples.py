"""Examples of a `system` case: templates to start from, and four whole jobs."""

from headloss.cases.example import Example, Examples, example
from headloss.kinds.system.editing.sprinkler_writing import sprinkler_rows
from headloss.kinds.system.sprinklers.openings import OPENINGS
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


def _small_tree(units: str) -> Example:
    """It keeps no form, so that the form opens on a whole design."""
    rows = sprinkler_rows(SPRINKLER_FORMS[units])
    rows["nodes"][0] |= _SUPPLIES[units]
    del rows["sprinklers"]
    notes = _(
        "The pressure that the sprinklers need at the source, with a hose allowance, compared with a "
        "flow test."
    )
    return example("system", _("Fire sprinkler tree"), notes, units, **rows)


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
_TREE = _small_tree("us")
_LOOPS = example(
    "system",
    _("Flows round two loops"),
    _("A Hardy Cross problem: the inflow and the demands are known, and no pressure is given."),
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
    _("Flows between three reservoirs"),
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
    _("Village scheme with four taps"),
    _("A tank feeds four taps by gravity. Each tap needs 7 m of head."),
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
_SIZED_PLACES = {**_PLACES, "M": _("Mill"), "W": _("Well")}
_PRICES = {
    "SDR 17": {32: "0.95", 40: "1.40", 50: "2.10", 63: "3.20", 75: "4.50", 90: "6.40"},
    "SDR 11": {25: "0.85", 32: "1.35", 40: "2.00", 50: "3.05", 63: "4.65"},
}
_SIZED_VILLAGE = example(
    "system",
    _("Village scheme that sizes itself"),
    _(
        "Each “?” becomes a pipe from the price list, for the lowest cost that gives every tap 7 m "
        "of head. The lowest-lying pipe needs the higher pressure class. The prices are made up."
    ),
    "si",
    nodes=_rows(
        _NODE,
        *("T|215 m|0 m", "J|186 m", "A|192 m||0.6 L/s|7 m", "B|171 m||1.1 L/s|7 m", "C|178 m||0.5 L/s|7 m"),
        *("D|146 m||0.7 L/s|7 m", "M|104 m||0.8 L/s|7 m", "W|158 m||0.4 L/s|7 m"),
        **_SIZED_PLACES,
    ),
    links=_rows(
        _PIPE,
        *("T|J|850 m|?|140", "J|A|320 m|?|140", "J|B|540 m|?|140", "B|C|260 m|?|140", "B|D|610 m|?|140"),
        *("D|M|480 m|?|140", "D|W|390 m|?|140"),
        **_SIZED_PLACES,
    ),
    sizes=[
        {"diameter": f"{size} mm PE100 {ratio}", "price": f"{price} /m"}
        for ratio, prices in _PRICES.items()
        for size, price in prices.items()
    ],
    max_velocity="2 m/s",
)
_GRID = example(
    "system",
    _("Fire sprinkler grid for a machine shop"),
    _(
        "Ordinary hazard, group 2, with the design area in its most demanding position. The nodes "
        "and links were generated from the sprinkler design."
    ),
    "us",
    **sprinkler_rows(
        OPENINGS["us"]
        | {"hazard": "ordinary-2", "layout": "grid", "lines": "4", "heads": "7"}
        | {"supply": {"static": "80 psi", "residual": "60 psi", "flow": "1000 gpm"}}
    ),
)

# Four whole jobs.

_SCHEME_PLACES = {
    "S": _("Spring"),
    "I": _("Tank inlet"),
    "O": _("Tank outlet"),
    "J": _("Fork"),
    "A": _("School"),
    "B": _("Market"),
}
_GRAVITY_LINKS = _rows(
    _PIPE,
    *("S|I|1200 m|50 mm PE100 SDR 17|140", "O|J|900 m|63 mm PE100 SDR 17|140"),
    *("J|A|300 m|32 mm PE100 SDR 11|140", "J|B|450 m|40 mm PE100 SDR 17|140"),
    **_SCHEME_PLACES,
)
_GRAVITY_LINKS[0]["profile"] = [
    ["250 m", "215 m"],
    ["500 m", "188 m"],
    ["750 m", "212 m"],
    ["1000 m", "183 m"],
]
_GRAVITY_LINKS.insert(
    1, {"from": _SCHEME_PLACES["I"], "to": _SCHEME_PLACES["O"], "valve": {"type": "break-pressure"}}
)
_GRAVITY_SCHEME = example(
    "system",
    _("Gravity scheme with a break-pressure tank"),
    _(
        "The main crosses a ridge. Without the tank, the static pressure in the village "
        "would be over the pipe's rating."
    ),
    "si",
    nodes=_rows(
        _NODE,
        *("S|240 m|0 m", "I|175 m", "O|175 m", "J|128 m", "A|134 m||0.25 L/s|7 m", "B|112 m||0.35 L/s|7 m"),
        **_SCHEME_PLACES,
    ),
    links=_GRAVITY_LINKS,
    scenarios=[{"name": _("Average day")}, {"name": _("Peak hour"), "demand_factor": "2.5"}],
)

_SUMP, _STATION, _OUTFALL = _("Sump"), _("Pump"), _("Tank")
_RISING_MAIN = example(
    "system",
    _("Rising main, new and old"),
    _(
        "The pump's duty point moves between two scenarios: a new main with a full sump, and an old "
        "main with a low sump."
    ),
    "si",
    nodes=_rows(_NODE, "S|3 m|0 m", "P|0 m", "T|28 m|0 m", S=_SUMP, P=_STATION, T=_OUTFALL),
    links=[
        {
            **{"from": _SUMP, "to": _STATION},
            "pump": {
                "curve": [["0 L/s", "56 m"], ["35 L/s", "42 m"], ["55 L/s", "22 m"]],
                **{"efficiency": "72 %", "npsh_required": "4 m"},
            },
        },
        {
            **{
                "from": _STATION,
                "to": _OUTFALL,
                "length": "2400 m",
                "diameter": "225 mm PE100 SDR 17",
                "c": "140",
            },
            "profile": [
                ["400 m", "9 m"],
                ["900 m", "24 m"],
                ["1300 m", "12 m"],
                ["1900 m", "22 m"],
                ["2150 m", "18 m"],
            ],
        },
    ],
    scenarios=[
        {"name": _("New pipe, high level")},
        {"name": _("Old pipe, low level"), "c": "115", "nodes": [{"id": _SUMP, "elevation": "1 m"}]},
    ],
    max_velocity="2 m/s",
)


def _zone(letter: str, label: str, distance: str, level: int) -> tuple[list[Example], list[Example]]:
    """A submain with three drip lines, which fall a metre along their length."""
    pipe = {"diameter": "28 mm", "roughness": "0.007 mm"}
    nodes: list[Example] = []
    links: list[Example] = [{"from": "M", "to": f"{letter}1", "label": label, "length": distance, **pipe}]
    for number in (1, 2, 3):
        start, end = f"{letter}{number}", f"{letter}{number}x"
        nodes += [{"id": start, "elevation": f"{level} m"}, {"id": end, "elevation": f"{level - 1} m"}]
        dripper = {"flow": "2 L/h", "pressure": "100 kPa", "exponent": "0.46"}
        outlets = {"count": "160", "emitter": dripper, "minimum_pressure": "100 kPa"}
        if number > 1:
            links.append({"from": f"{letter}{number - 1}", "to": start, "length": "4 m", **pipe})
        links.append(
            {"from": start, "to": end, "length": "80 m", **pipe, "diameter": "13.8 mm", "outlets": outlets}
        )
    return nodes, links


_ZONE_A, _ZONE_B = _("Zone A"), _("Zone B")
(_A_NODES, _A_LINKS), (_B_NODES, _B_LINKS) = _zone("A", _ZONE_A, "30 m", 2), _zone("B", _ZONE_B, "110 m", 5)
_IRRIGATION = example(
    "system",
    _("Drip irrigation block with two zones"),
    _("The zones run in turn. What pressure must the pump give, and how evenly do the drippers water?"),
    "si",
    method="darcy-weisbach",
    nodes=[*_rows(_NODE, "P|0 m|?", "M|1 m", P=_STATION), *_A_NODES, *_B_NODES],
    links=[
        {"from": _STATION, "to": "M", "length": "60 m", "diameter": "35 mm", "roughness": "0.007 mm"},
        *_A_LINKS,
        *_B_LINKS,
    ],
    scenarios=[
        {"name": _ZONE_A, "links": [{"label": _ZONE_B, "closed": True}]},
        {"name": _ZONE_B, "links": [{"label": _ZONE_A, "closed": True}]},
    ],
)

_TIE = _("Tie-in")
_SUBDIVISION = example(
    "system",
    _("Subdivision with fire flows"),
    _(
        "A pressure-reducing valve feeds a loop from a main with a flow test. Each hydrant must "
        "deliver its fire flow at 20 psi."
    ),
    "us",
    nodes=[
        {
            "id": _TIE,
            "elevation": "200 ft",
            "supply": {"static": "110 psi", "residual": "85 psi", "flow": "1500 gpm"},
        },
        *_rows(
            "id elevation draw",
            *("V1|195 ft", "V2|195 ft", "A|190 ft|8 gpm", "H1|200 ft|12 gpm", "B|210 ft|10 gpm"),
            *("H2|185 ft|9 gpm", "H3|215 ft|6 gpm"),
        ),
    ],
    links=[
        *_rows(_PIPE, "T|V1|300 ft|8 in|130", T=_TIE),
        {
            "from": "V1",
            "to": "V2",
            "valve": {"type": "pressure-reducing", "setting": "65 psi"},
            "fittings": [{"cv": "770"}],
        },
        *_rows(
            _PIPE,
            *("V2|A|300 ft|8 in|130", "A|H1|360 ft|8 in|130", "H1|B|400 ft|6 in|130", "B|H2|330 ft|6 in|130"),
            *("H2|A|460 ft|8 in|130", "B|H3|850 ft|8 in|130"),
        ),
    ],
    scenarios=[
        {"name": _("Average day"), "minimum_pressure": "40 psi"},
        {"name": _("Peak hour"), "demand_factor": "4", "minimum_pressure": "35 psi"},
        {
            **{"name": _("Fire"), "demand_factor": "2", "minimum_pressure": "20 psi"},
            "fire": {"flow": "1500 gpm", "at": ["H1", "H2", "H3"]},
        },
    ],
)

EXAMPLES = Examples(
    openings={"us": _TREE, "si": _small_tree("si")},
    worked=[
        _TREE,
        _GRID,
        _LOOPS,
        _RESERVOIRS,
        _VILLAGE,
        _SIZED_VILLAGE,
        _GRAVITY_SCHEME,
        _RISING_MAIN,
        _IRRIGATION,
        _SUBDIVISION,
    ],
)
