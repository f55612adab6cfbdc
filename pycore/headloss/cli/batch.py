"""`headloss batch`: its flags. The work is imported only when it is run."""

from argparse import ArgumentParser, Namespace

from headloss.cases.case import DECIMAL, UNITS
from headloss.cli.flags import Once, add_field_flag, add_reader_flags
from headloss.language import _, joined, say
from headloss.tables.fields import TABLE_FIELDS

SUMMARY = _("solve every row of a table of pipes, in CSV, tab-separated text or .xlsx")

_COMMANDS = """\
    headloss batch pipes.csv
    headloss batch pipes.xlsx -o results.xlsx --temperature "10 C"
    headloss batch mains.csv --column "Qmax=flow L/s" --column "Roughness=c" --column "Velocity="
"""
_TABLE = """\
  Pipe,Flow (gpm),Diameter (in),C,Length (ft),Head loss (psi)
    High Street,900,7.981,120,1500,
    Tank fill,450,,140,2200,12
"""
EXAMPLES = joined(
    [
        _COMMANDS,
        _("where pipes.csv holds:"),
        _TABLE,
        _("The exit status is 1 if some rows failed, and 2 if the table cannot be read."),
    ],
    "\n  ",
)


def add_flags(parser: ArgumentParser) -> None:
    fields = (*TABLE_FIELDS, UNITS, DECIMAL)
    parser.usage = "%(prog)s TABLE [-o OUT] [--column HEADING=FIELD ...] [--FIELD VALUE ...] [--json]"
    parser.set_defaults(flags=[*(field.name for field in fields), "column", "sheet", "encoding", "output"])
    parser.add_argument("table", metavar="TABLE", help=say(_("the file, or - for standard input")))
    parser.add_argument(
        "-o", "--output", action=Once, metavar="OUT", help=say(_("a .csv or .xlsx file to write"))
    )
    parser.add_argument(
        "--json", action="store_true", help=say(_("print each row's whole result as JSON, in SI"))
    )
    add_reader_flags(parser, Once)
    shared = parser.add_argument_group(say(_("for every row that has no value of its own")))
    for field in fields:
        add_field_flag(shared, field)


def run(options: Namespace) -> int:
    from headloss.cli.batch_run import run_batch

    return run_batch(options)
