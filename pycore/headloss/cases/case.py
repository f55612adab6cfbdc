"""What every case has, whatever its kind."""

from collections.abc import Mapping
from typing import Any

from headloss.cases.fields import Choice, Field, Text
from headloss.errors import InputError, quoted
from headloss.language import _

FORMAT = 1

TITLE = Text("title", _("Title"), _("A name for the case."), 200)
NOTES = Text("notes", _("Notes"), _("Anything that a reviewer should know."), 10_000)
PROJECT = Text("project", _("Project"), _("The project's name, for the calculation sheet."), 200)
AUTHOR = Text("author", _("Author"), _("Who made the calculation."), 200)
DATE = Text("date", _("Date"), _("The date of the calculation or the test."), 40)
UNITS = Choice(
    "units",
    _("Units"),
    _("The units for results. By default, results are in the same unit system as the inputs."),
    {"us": "US", "si": "SI"},
)
DECIMAL = Choice(
    "decimal",
    _("Decimal mark"),
    _("Whether a point or a comma marks decimals, in numbers such as 1,500 and 1.500."),
    {".": _("Point: 1,234.5"), ",": _("Comma: 1.234,5")},
)
COMMON_FIELDS: tuple[Field, ...] = (TITLE, PROJECT, AUTHOR, DATE, NOTES, UNITS, DECIMAL)
UNKNOWN = "?"

Case = Mapping[str, object]
Given = Mapping[str, Any]
"""The single fields that were filled in, as amounts and ids."""


def is_blank(given: object) -> bool:
    return given is None or (isinstance(given, str) and not given.strip())


def check_format(case: Case) -> None:
    version = case.get("format")
    if is_blank(version):
        return
    if isinstance(version, str) and version.isascii() and version.isdigit() and len(version) < 10:
        version = int(version)
    if isinstance(version, bool) or not isinstance(version, int | float) or version % 1 or not version >= 1:
        raise InputError(
            "format",
            _("The format version must be a whole number. Remove it, or set it to {format}.", format=FORMAT),
        )
    if version > FORMAT:
        raise InputError(
            "format",
            _(
                "This case is in format {theirs}, from a newer version of headloss; this version "
                "reads format {ours}. Update headloss to open it.",
                theirs=quoted(version),
                ours=FORMAT,
            ),
        )


def not_a_case() -> str:
    return _(
        "A case must be a single set of named fields, such as {example}.",
        example='{"kind": "pipe", "flow": "200 gpm"}',
    )
