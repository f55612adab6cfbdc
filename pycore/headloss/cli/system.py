"""`headloss system`: its flags. The work is imported only when it is run."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from headloss.cases.case import COMMON_FIELDS
from headloss.cases.fields import Field
from headloss.cli.flags import Once, add_field_flag, add_output_flags, add_reader_flags
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.fields import ALTITUDE, LIMIT_FIELDS
from headloss.kinds.system import fields as system_fields
from headloss.language import _, joined, say
from headloss.tables.fields import TABLE_FIELDS

SUMMARY = _("solve a system from a table of nodes and a table of links, in CSV or .xlsx")

_COMMANDS = """\
    headloss system --nodes nodes.csv --links links.csv
    headloss system --nodes village.xlsx --links village.xlsx --temperature "10 C" --json
    headloss system --nodes nodes.csv --links links.csv --column "Residual=minimum_pressure m"
    headloss system --nodes nodes.csv --links links.csv --scenarios loads.csv --profile Tank-School=survey.csv
    headloss system --nodes nodes.csv --links links.csv --sizes prices.csv --max-velocity "2 m/s" -o design.xlsx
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
        _("To apply --column or --sheet to only one table, start its value with nodes: or links:"),
    ],
    "\n  ",
)

CASE_FIELDS = (*pipe_fields.SETTING_FIELDS, *LIMIT_FIELDS, ALTITUDE, *COMMON_FIELDS)
_OF_LINKS = {each.name for each in (pipe_fields.C, pipe_fields.ROUGHNESS, pipe_fields.C_SOURCE)}
LINK_FIELDS = tuple(each for each in TABLE_FIELDS if each.name in _OF_LINKS)
_SERIES = replace(
    system_fields.SERIES,
    help=_(
        "The pipe series for nominal sizes that have no series of their own. With no price list, "
        "sizes are chosen from this series."
    ),
)
SIZING_FIELDS = (_SERIES, system_fields.SPLIT, system_fields.SIZE_BY, system_fields.ENERGY)
_FIELDS: tuple[Field, ...] = (*CASE_FIELDS, *LINK_FIELDS, *SIZING_FIELDS)


def add_flags(parser: ArgumentParser) -> None:
    parser.usage = (
        "%(prog)s --nodes FILE --links FILE [--scenarios FILE] [--FIELD VALUE ...] [--working] [--json]"
    )
    files = ("nodes", "links", "scenarios", "sizes", "profile", "output")
    parser.set_defaults(flags=[*(field.name for field in _FIELDS), *files, "column", "sheet", "encoding"])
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
            _(
                "a ground survey for one pipe, identified by its label or its end nodes, as in "
                "Tank-School=survey.csv"
            )
        ),
    )
    add_output_flags(parser)
    parser.add_argument(
        "-o",
        "--output",
        action=Once,
        metavar="OUT",
        help=say(_("write the result's tables, with the pipe list, to a .csv or .xlsx")),
    )
    add_reader_flags(parser, "append")
    for field in CASE_FIELDS:
        add_field_flag(parser, field)
    shared = parser.add_argument_group(say(_("for every row that has no value of its own")))
    for field in LINK_FIELDS:
        add_field_flag(shared, field)
    sizing = parser.add_argument_group(say(_("to choose the size of each link whose diameter is ?")))
    sizing.add_argument("--sizes", action=Once, metavar="FILE", help=say(_("a price list")))
    for field in SIZING_FIELDS:
        add_field_flag(sizing, field)


def run(options: Namespace) -> int:
    from headloss.cli.system_run import run_system

    return run_system(options, _FIELDS)
