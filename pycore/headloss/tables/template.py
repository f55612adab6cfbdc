"""A small table to start from, with a different unknown in each of its last rows."""

import csv
import io

from headloss.language import _, say
from headloss.tables.fields import COLUMN_NAMES, OTHER_NAMES, heading_of

_FIELDS = ("name", "flow", "diameter", "c", "length", "head_loss")
_UNITS = {"us": ("", "gpm", "in", "", "ft", "ft"), "si": ("", "L/s", "mm", "", "m", "m")}
_ROWS = {
    _("High Street"): {"us": "900;7.98;120;1500;", "si": "57;202.7;120;450;"},
    _("Old Town fire flow"): {"us": "2400;8.39;80;600;", "si": "150;213.1;80;180;"},
    _("Trunk main"): {"us": "5200;24.95;130;8000;", "si": "330;633.7;130;2400;"},
    _("Church Lane"): {"us": "60;6.28;95;900;", "si": "3.8;159.5;95;270;"},
    _("Works outlet"): {"us": "3100;12.46;110;1200;", "si": "195;316.5;110;360;"},
    _("Tank fill"): {"us": "450;;140;2200;28", "si": "28;;140;670;8.5"},
    _("Field test"): {"us": "1100;10.4;;1800;19", "si": "70;264.2;;550;5.8"},
    _("Farm supply"): {"us": ";2.07;145;1300;40", "si": ";52.5;145;400;12"},
}


def template(system: str, decimal: str) -> str:
    """As CSV that a spreadsheet with this decimal mark opens, in the language being spoken."""
    names, file = COLUMN_NAMES | OTHER_NAMES, io.StringIO()
    writer = csv.writer(file, delimiter=";" if decimal == "," else ",", lineterminator="\n")
    writer.writerow(
        heading_of(names[field], unit) for field, unit in zip(_FIELDS, _UNITS[system], strict=True)
    )
    writer.writerows(
        [say(name), *row[system].replace(".", decimal).split(";")] for name, row in _ROWS.items()
    )
    text = file.getvalue()
    # Excel needs the mark in order to know UTF-8.
    return text if text.isascii() else f"\ufeff{text}"
