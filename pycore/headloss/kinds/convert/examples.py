"""Examples of a `convert` case."""

from headloss.cases.example import Examples

_COMMANDS = """\
    headloss convert --c 120 --diameter "300 mm"
    headloss convert --roughness "0.26 mm" --diameter "8 in" --velocity "5 ft/s" --temperature "50 F\""""

EXAMPLES = Examples("convert C to roughness, or roughness to C", _COMMANDS)
