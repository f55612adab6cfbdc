"""Examples of a `hydrant` case."""

from headloss.cases.example import Example, Examples, example
from headloss.language import _

_OUTLET = {"pitot": "28 psi", "diameter": "2.5 in", "coefficient": "0.9"}

_OPENINGS: dict[str, Example] = {
    "us": {"kind": "hydrant", "static": "90 psi", "residual": "65 psi", "outlets": [_OUTLET]},
    "si": {
        "kind": "hydrant",
        "static": "600 kPa",
        "residual": "450 kPa",
        "outlets": [_OUTLET | {"pitot": "190 kPa", "diameter": "63.5 mm"}],
    },
}

_WORKED = [
    example(
        "hydrant",
        _("Sprinkler demand against a test"),
        _("Two outlets flowing, and the demand of a sprinkler system with its hose allowance."),
        "us",
        static="72 psi",
        residual="48 psi",
        outlets=[_OUTLET | {"pitot": "16 psi"}, _OUTLET | {"pitot": "14 psi"}],
        demand_flow="750 gpm",
        demand_pressure="55 psi",
    ),
    example(
        "hydrant",
        _("Pumper outlet"),
        _("A large outlet does not flow full, so a further correction factor is applied."),
        "us",
        static="90 psi",
        residual="65 psi",
        outlets=[{"pitot": "16 psi", "diameter": "4.5 in", "coefficient": "0.9", "pumper": True}],
    ),
    example(
        "hydrant",
        _("Test with a flow meter"),
        _("The flow is measured directly."),
        "si",
        static="5 bar",
        residual="3.2 bar",
        flow="1800 L/min",
        target="1.5 bar",
    ),
]

_COMMANDS = """\
    headloss hydrant --static "90 psi" --residual "65 psi" --flow "1000 gpm"
    headloss hydrant --static "90 psi" --residual "65 psi" \\
      --outlets "pitot=28 psi, diameter=2.5 in, coefficient=0.8\""""

EXAMPLES = Examples(
    _("find the flow available at a hydrant, and its class, from a flow test"), _COMMANDS, _OPENINGS, _WORKED
)
