"""`headloss system`: its flags. The work is imported only when it is run."""

from argparse import ArgumentParser, Namespace

from headloss.cases.case import COMMON_FIELDS
from headloss.cli.flags import Once, add_field_flag, add_output_flags, add_reader_flags
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.fields import ALTITUDE
from headloss.language import _, joined, say
from headloss.tables.fields import TABLE_FIELDS

SUMMARY = _("solve a system from a table of nodes and a table of links, in CSV or .xlsx")

_COMMANDS = """\
    headloss system --nodes nodes.csv --links links.csv
    headloss system --nodes village.xlsx --links village.xlsx --temperature "10 C" --json
    headloss system --nodes nodes.csv --links links.csv --column "Residual=minimum_pressure m"
    headloss system --nodes nodes.csv --links links.csv --scenarios loads.csv --profile Tank-School=survey.csv
"""
_TABLES = """\
  Node,Elevation (m),Pressure (m),Demand (L/s),Minimum pressure (m)
    Tank,132,0,,
    School,110,,0.5,7

    From,To,Length (m),Diameter (mm),C
    Tank,School,600,35.2,140
"""
EXAMPLES = joined(
    [
        _COMMANDS,
        _("where nodes.csv and links.csv hold:"),
        _TABLES,
        _("To mean only one of the tables, start the value of --column or --sheet with nodes: or links:"),
    ],
    "\n  ",
)

CASE_FIELDS = (*pipe_fields.SETTING_FIELDS, ALTITUDE, *COMMON_FIELDS)
_OF_LINKS = {
    each.name for each in (pipe_fields.C, pipe_fields.ROUGHNESS, pipe_fields.SERIES, pipe_fields.C_SOURCE)
}
LINK_FIELDS = tuple(each for each in TABLE_FIELDS if each.name in _OF_LINKS)


def add_flags(parser: ArgumentParser) -> None:
    parser.usage = (
        "%(prog)s --nodes FILE --links FILE [--scenarios FILE] [--FIELD VALUE ...] [--working] [--json]"
    )
    names = [field.name for field in (*CASE_FIELDS, *LINK_FIELDS)]
    parser.set_defaults(
        flags=[*names, "nodes", "links", "scenarios", "profile", "column", "sheet", "encoding"]
    )
    for flag in ("--nodes", "--links"):
        parser.add_argument(
            flag, action=Once, required=True, metavar="FILE", help=say(_("the file, or - for standard input"))
        )
    parser.add_argument("--scenarios", action=Once, metavar="FILE", help=say(_("a table of scenarios")))
    parser.add_argument(
        "--profile",
        action="append",
        default=[],
        metavar="PIPE=FILE",
        help=say(
            _("a survey along the pipe with that label, or with those ends, as in Tank-School=survey.csv")
        ),
    )
    add_output_flags(parser)
    add_reader_flags(parser, "append")
    for field in CASE_FIELDS:
        add_field_flag(parser, field)
    shared = parser.add_argument_group(say(_("for every row that does not give its own")))
    for field in LINK_FIELDS:
        add_field_flag(shared, field)


def run(options: Namespace) -> int:
    from headloss.cli.system_run import run_system

    given = {field.name: getattr(options, field.name) for field in (*CASE_FIELDS, *LINK_FIELDS)}
    return run_system(options, given, (*CASE_FIELDS, *LINK_FIELDS))
