"""Examples of a `fit` case."""

from headloss.cases.example import Example, Examples, example
from headloss.language import _

_COMMANDS = """\
    headloss fit --diameter "200 mm" --length "500 m" --readings "flow=19 L/s,head_loss=1.8 m" \\
      --readings "flow=45 L/s,head_loss=9.9 m" --readings "flow=75 L/s,head_loss=27.4 m\""""


def _readings(flows: str, flow_unit: str, losses: str, loss_unit: str) -> list[Example]:
    pairs = zip(flows.split(), losses.split(), strict=True)
    return [{"flow": f"{flow} {flow_unit}", "head_loss": f"{loss} {loss_unit}"} for flow, loss in pairs]


_US = {
    "diameter": "8 in",
    "length": "1500 ft",
    "readings": _readings("300 550 850 1200", "gpm", "2.2 7.1 17 33.5", "psi"),
}
_SI = {
    "diameter": "200 mm",
    "length": "500 m",
    "readings": _readings("19 32 50 75", "L/s", "1.8 5 12.3 27.4", "m"),
}

EXAMPLES = Examples(
    _("fit C and roughness to measured flows and losses"),
    _COMMANDS,
    {"us": {"kind": "fit", **_US}, "si": {"kind": "fit", **_SI}},
    [
        example(
            "fit",
            _("Flow test of an old main"),
            _("Made-up readings, for a roughness of about 2 mm."),
            "si",
            **_SI,
        )
    ],
)
