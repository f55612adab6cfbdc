"""Examples of a `pipe` case."""

from functools import partial

from headloss.cases.example import Example, Examples, example
from headloss.language import _, joined

_pipe = partial(example, "pipe")

_FIRE: Example = {"kind": "pipe", "flow": "3000 gpm", "diameter": "8 in", "c": "80", "length": "500 ft"}
_OPENINGS = {
    "us": _FIRE | {"temperature": "59 °F"},
    "si": _FIRE | {"flow": "180 L/s", "diameter": "200 mm", "length": "150 m", "temperature": "15 °C"},
}

_WORKED: list[Example] = [
    _pipe(
        _("Fire flow in an old main"),
        _("A rough pipe at high velocity is where Hazen-Williams errs most on the unsafe side."),
        "us",
        flow="3000 gpm",
        diameter="8 in",
        c="80",
        length="500 ft",
        temperature="59 °F",
    ),
    _pipe(
        _("Loss in a water main"),
        _("An ordinary main, where Hazen-Williams holds. Figures from Pitt and Clark's lecture notes."),
        "si",
        flow="0.25 m³/s",
        diameter="500 mm",
        c="130",
        length="1000 m",
    ),
    _pipe(
        _("House supply"),
        _("The pressure remaining upstairs, after a meter and a softener."),
        "us",
        flow="10 gpm",
        series="copper-l",
        nominal="1",
        c="140",
        length="120 ft",
        rise="22 ft",
        inlet_pressure="60 psi",
        fittings=[{"loss": "8 psi", "at": "15 gpm"}, {"cv": "3.5"}, {"type": "crane-elbow-90", "count": "8"}],
    ),
    _pipe(
        _("Glycol loop"),
        _("Cold glycol is five times as viscous as water, so Darcy-Weisbach is used."),
        "si",
        flow="1.5 L/s",
        diameter="40.8 mm",
        roughness="0.007 mm",
        length="180 m",
        liquid="propylene-glycol",
        concentration="30 %",
        temperature="5 °C",
        fittings=[{"kv": "16"}, {"equivalent_length": "15 %"}],
    )
    | {"show": {"head_loss": "kPa"}},
    _pipe(
        _("Size a plant supply"),
        _("Process and fire demand with a 15 % margin. Dunn (2015), problem 1, finds 9.39 in."),
        "us",
        flow="350+1500 gpm",
        safety_factor="1.15",
        c="110",
        length="1000 ft",
        head_loss="20 psi",
    ),
    _pipe(
        _("C from a field test"),
        _("A measured flow and pressure drop give C. Dunn (2015), problem 1, finds 103."),
        "us",
        flow="3800 gpm",
        diameter="12 in",
        length="1000 ft",
        head_loss="20 psi",
    ),
    _pipe(
        _("Capacity of a gravity line"),
        _(
            "A lake feeds a fountain 90 m below, which needs 15 m of head. Dunn (2015), problem 2, finds 2077 L/min."
        ),
        "si",
        diameter="102.26 mm",
        c="140",
        length="505 m",
        head_loss="90-15 m",
    )
    | {"show": {"flow": "L/min"}},
    _pipe(
        _("Sprinkler riser by NFPA 13"),
        _("4 in Schedule 40 steel, in the form of the equation that fire codes require."),
        "us",
        form="nfpa13",
        flow="500 gpm",
        diameter="4.026 in",
        c="120",
        length="100 ft",
    )
    | {"show": {"head_loss": "psi", "slope": "psi/ft"}},
    _pipe(
        _("Night flow in an old main"),
        _("At low velocity Hazen-Williams errs on the safe side, and gives too much loss."),
        "si",
        flow="7 L/s",
        diameter="300 mm",
        c="90",
        length="2 km",
        temperature="10 °C",
    ),
    _pipe(
        _("Oil in laminar flow"),
        _("Only Darcy-Weisbach applies to liquids other than water."),
        "si",
        method="darcy-weisbach",
        flow="1 L/s",
        diameter="50 mm",
        roughness="0.045 mm",
        length="10 m",
        viscosity="100 cSt",
        density="880 kg/m³",
    ),
    _pipe(
        _("Box culvert flowing full"),
        _("A 2 m by 1 m cross-section, entered as its area and wetted perimeter."),
        "si",
        area="2*1 m²",
        perimeter="2*(2+1) m",
        c="120",
        slope="0.1 %",
        length="40 m",
    )
    | {"show": {"flow": "m³/s"}},
]

_USES = {
    _("the loss:"): '--flow "200 gpm" --diameter "3.048 in" --c 140 --length "30 ft"',
    _("the size for a loss:"): '--flow "(350+1500)*1.15 gpm" --c 110 --slope "20 psi/1000 ft"',
    _("C from a field test:"): '--flow "40 L/s" --diameter "200 mm" --head-loss "100 kPa" --length "800 m"',
    _("another liquid, as JSON:"): '--method darcy-weisbach --flow "1 L/s" --diameter "50 mm" \\\n'
    '      --roughness "0.045 mm" --viscosity "100 cSt" --json',
}
_COMMANDS = joined(
    (joined(["  ", use, f"\n    headloss pipe {flags}"], "") for use, flags in _USES.items()), "\n"
)

EXAMPLES = Examples(
    _(
        "solve one pipe from any three of flow, velocity, size, C (or roughness) and loss, except "
        "the first three together"
    ),
    _COMMANDS,
    _OPENINGS,
    _WORKED,
)
