"""Examples of a `pipeline` case: common jobs, then Dunn's problems."""

from headloss.cases.example import Example, Examples, example
from headloss.language import _

_ENTRANCE, _EXIT = {"type": "entrance"}, {"type": "exit"}


def _line(
    title: str, notes: str, units: str, flow: str, ends: tuple[str, str, str], *sections: Example
) -> Example:
    """`ends` are the inlet's elevation and pressure, and the outlet's pressure."""
    inlet, outlet = {"elevation": ends[0], "pressure": ends[1]}, {"pressure": ends[2]}
    return example(
        "pipeline", title, notes, units, flow=flow, inlet=inlet, outlet=outlet, sections=list(sections)
    )


def _pipe(length: str, diameter: str, c: str, elevation: str = "", **more: object) -> Example:
    return {
        "length": length,
        "diameter": diameter,
        "c": c,
        **({"elevation": elevation} if elevation else {}),
        **more,
    }


_GRAVITY = _line(
    _("Gravity main between two reservoirs"),
    _("From one reservoir to another, over a ridge."),
    "si",
    "?",
    ("85 m", "0 m", "0 m"),
    _pipe("900 m", "200 mm", "120", "52 m", fittings=[_ENTRANCE]),
    _pipe("600 m", "200 mm", "120", "66 m", label=_("Ridge")),
    _pipe("700 m", "150 mm", "120", "45 m", fittings=[_EXIT]),
)
_PUMPED = _line(
    _("Pumped main to a tank"),
    _("A pump lifts from a wet well to a tank."),
    "us",
    "?",
    ("100 ft", "0 psi", "0 psi"),
    _pipe("30 ft", "10 in", "120", "94 ft", label=_("Suction"), fittings=[_ENTRANCE]),
    {
        "pump": {
            "curve": [["0 gpm", "200 ft"], ["900 gpm", "160 ft"], ["1400 gpm", "100 ft"]],
            "efficiency": "75 %",
        }
    },
    _pipe(
        "4200 ft", "8 in", "120", "180 ft", label=_("Force main"), fittings=[{"type": "swing-check"}, _EXIT]
    ),
)

_OPENINGS: dict[str, Example] = {
    case["units"]: {name: value for name, value in case.items() if name not in ("title", "notes")}
    for case in (_PUMPED, _GRAVITY)
}

_SPRINKLER = _pipe("12 m", "51.4 mm", "140", emitter={"flow": "0.4 L/s", "pressure": "280 kPa"})

_WORKED = [
    _GRAVITY,
    _PUMPED,
    _line(
        _("Well pump's total head"),
        _(
            "From the pumping water level, 120 ft below ground, to a tank at 50 psi. The pump is "
            "submerged by 20 ft."
        ),
        "us",
        "15 gpm",
        ("-140 ft", "20 ft", "50 psi"),
        {"pump": {"head": "?", "efficiency": "55 %"}},
        _pipe(
            "140 ft", "1.38 in", "150", "0 ft", label=_("Drop pipe"), fittings=[{"type": "crane-swing-check"}]
        ),
        _pipe("200 ft", "1.38 in", "150", "10 ft", fittings=[{"type": "crane-elbow-90", "count": "4"}]),
    ),
    _line(
        _("Sprinkler branch behind a backflow preventer"),
        _("The supply pressure needed for 7 psi at the last of three K 5.6 sprinklers."),
        "us",
        "0 gpm",
        ("0 ft", "?", "7 psi"),
        _pipe("60 ft", "1.61 in", "120", "12 ft", label=_("Riser"), fittings=[{"loss": "6 psi"}]),
        *(
            _pipe("12 ft", bore, "120", emitter={"k": "5.6 gpm/√psi"})
            for bore in ("1.38 in", "1.049 in", "1.049 in")
        ),
    )
    | {"form": "nfpa13"},
    _line(
        _("Old and new mains in parallel"),
        _(
            "An old main and a new one share the flow. Close either main to see the effect on the "
            "outlet pressure."
        ),
        "si",
        "60 L/s",
        ("0 m", "500 kPa", "?"),
        _pipe("200 m", "300 mm", "120", fittings=[_ENTRANCE]),
        {
            "parallel": [
                [_pipe("800 m", "200 mm", "90", label=_("Old main"))],
                [_pipe("950 m", "204.6 mm", "140", label=_("New main"))],
            ],
            "elevation": "8 m",
        },
        _pipe("150 m", "250 mm", "120", fittings=[_EXIT]),
    ),
    _line(
        _("Irrigation lateral with eight sprinklers"),
        _(
            "Eight sprinklers on a dead-end pipe. Each discharges less than the one before, as the "
            "pressure falls."
        ),
        "si",
        "0 L/s",
        ("0 m", "300 kPa", "?"),
        _SPRINKLER | {"fittings": [_ENTRANCE]},
        *[_SPRINKLER] * 7,
    ),
    _line(
        _("C of a main from two gauges"),
        _("Finds C from a measured flow and a pressure gauge at each end of a main."),
        "si",
        "40 L/s",
        ("0 m", "450 kPa", "300 kPa"),
        _pipe("800 m", "200 mm", "?", "5 m"),
    ),
    _line(
        _("Size the rest of a partly built pipeline"),
        _(
            "The first 150 m is existing pipe. Dunn (2015), problem 2, finds a bore of 150.2 mm for "
            "the rest. He gives no elevation for the joint, so 40 m is assumed."
        ),
        "si",
        "2500*1.2 L/min",
        ("90 m", "0 m", "25+5 m"),
        _pipe("150 m", "102.26 mm", "140", "40 m"),
        _pipe("355 m", "?", "140", "0 m", series="pvc-sch40"),
    ),
    _line(
        _("Head for stormwater pumps"),
        _("Dunn (2015), problem 3, sizes this bore for pumps with 28 ft of head."),
        "us",
        "90+90 cfs",
        ("-3 ft", "0 ft", "0 ft"),
        {"pump": {"head": "?"}},
        _pipe("6000 ft", "62.12 in", "120", "5 ft"),
    ),
    _line(
        _("Flow uphill to a stock tank"),
        _(
            "Dunn (2015), problem 4, finds 11 gpm. At the problem's first site, 2600 ft away at "
            "elevation 383 ft, the flow is only a trickle."
        ),
        "us",
        "?",
        ("260.5 ft", "55 psi", "0 psi"),
        _pipe("1150 ft", "1 in", "140", "279 ft"),
    ),
    _line(
        _("Three feeds to a hydrant"),
        _(
            "With a 15 psi drop, Dunn (2015), problem 5, expects 9372 gpm. Close branch 2 to get the "
            "2500 gpm that was measured."
        ),
        "us",
        "?",
        ("0 ft", "65 psi", "50 psi"),
        {
            "parallel": [
                [_pipe("660 ft", "8 in", "130")],
                [_pipe("330 ft", "12 in", "120")],
                [_pipe("990 ft", "6 in", "140")],
            ]
        },
    ),
    _line(
        _("Pump pressure for a fire hose"),
        _(
            "The pump pressure for a nozzle at 100 psi, two floors up. The hose's friction loss "
            "coefficient is a nominal value."
        ),
        "us",
        "150 gpm",
        ("0 ft", "?", "100 psi"),
        {"length": "200 ft", "diameter": "1-3/4 in hose", "elevation": "20 ft"},
    ),
    _line(
        _("Pump pressure for ten sprinklers"),
        _("For 95 psi at the last sprinkler, Dunn (2015), problem 6, finds 106.3 psi at the pump."),
        "us",
        "0 gpm",
        ("0 ft", "?", "95 psi"),
        *(_pipe("100 ft" if index else "50 ft", "6 in", "130", draw="100 gpm") for index in range(10)),
    ),
]

EXAMPLES = Examples(openings=_OPENINGS, worked=_WORKED)
