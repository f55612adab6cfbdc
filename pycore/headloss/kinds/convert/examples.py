"""Examples of a `convert` case."""

from headloss.cases.example import Examples
from headloss.language import _

_COMMANDS = """\
    headloss convert --c 120 --diameter "300 mm"
    headloss convert --roughness "0.26 mm" --diameter "8 in" --velocity "5 ft/s" --temperature "50 F\""""

EXAMPLES = Examples(_("convert C to roughness, or roughness to C"), _COMMANDS)
