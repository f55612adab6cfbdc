"""Examples of a `size` case."""

from functools import partial

from headloss.cases.example import Example, Examples, example
from headloss.language import _

_size = partial(example, "size")

_OPENINGS: dict[str, Example] = {
    "us": {
        "kind": "size",
        "flow": "500 gpm",
        "series": "steel-sch40",
        "c": "120",
        "length": "400 ft",
        "head_loss": "10 psi",
    },
    "si": {
        "kind": "size",
        "flow": "20 L/s",
        "series": "pe100-sdr11",
        "c": "140",
        "length": "500 m",
        "head_loss": "15 m",
    },
}

_WORKED = [
    _size(
        _("Fire main on which the methods disagree"),
        _("A fire flow in a dry-pipe steel main. Hazen-Williams passes a size that Darcy-Weisbach fails."),
        "us",
        flow="1500 gpm",
        series="steel-sch40",
        c="100",
        length="300 ft",
        head_loss="35 psi",
    ),
    _size(
        _("Plant supply"),
        _(
            "Process and fire demand with a 15 % margin. Dunn (2015), problem 1, needs 9.39 in and picks "
            "10 in."
        ),
        "us",
        flow="350+1500 gpm",
        safety_factor="1.15",
        series="ductile-iron-350",
        c="110",
        length="1000 ft",
        head_loss="20 psi",
    ),
    _size(
        _("Gravity line to a fountain"),
        _("Dunn (2015), problem 2, needs 100.7 mm and picks 4 in (DN100), which carries 2001 L/min."),
        "si",
        flow="1600 L/min",
        safety_factor="1.2",
        series="pvc-sch40",
        c="140",
        length="505 m",
        head_loss="90-15-5 m",
    ),
    _size(
        _("Stormwater force main"),
        _("Dunn (2015), problem 3, needs 62.12 in and picks 66 in, which carries 211 cfs."),
        "us",
        flow="90+90 cfs",
        series="concrete",
        material="concrete",
        c_source="mcghee",
        length="6000 ft",
        head_loss="=28-8 ft",
    ),
    _size(
        _("Transmission main"),
        _(
            "Dunn (2015), problem 7, needs 15.93 in and picks 16 in. But the bore of 16 in Schedule 40 is"
            " only 15 in."
        ),
        "us",
        flow="4 MGD",
        series="pvc-sch40",
        c="130",
        length="24500 ft",
        head_loss="=65-20 psi",
    ),
    _size(
        _("House service in PEX"),
        _("A velocity limit, fittings, and a bore well under its nominal size."),
        "us",
        flow="12 gpm",
        series="pex-sdr9",
        material="polyethylene",
        c_source="nfpa13",
        length="80 ft",
        head_loss="15 psi",
        max_velocity="8 ft/s",
        fittings=[{"type": "elbow-90", "count": "4"}, {"type": "ball-valve"}],
    ),
]

_COMMANDS = """\
    headloss size --flow "1920 L/min" --series pvc-sch40 --c 140 --length "505 m" --head-loss "70 m"
    headloss size --flow "500 gpm" --series steel-sch40 --material steel-wet --length "200 ft" \\
      --head-loss "10 psi" --max-velocity "15 ft/s" --fittings type=nfpa13-elbow-90,count=4"""

EXAMPLES = Examples(
    _("choose the smallest standard pipe within a limit on loss or velocity"), _COMMANDS, _OPENINGS, _WORKED
)
