"""`headloss network`."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from headloss.cases.case import DECIMAL, UNITS
from headloss.cli.commands import complain, replace_file
from headloss.cli.flags import Once, add_field_flag
from headloss.cli.progress import Progress
from headloss.errors import InputError, printable
from headloss.language import _, joined, say
from headloss.networks.fields import FIRE_FLOW, NETWORK_FIELDS
from headloss.text import harmless

SUMMARY = _("audit an EPANET model, and convert it to Darcy-Weisbach or back")

_COMMANDS = """\
    headloss network town.inp -o town-darcy.inp
    headloss network town.inp --time 7:30 --fire-flow --required "1000 gpm" --table town.xlsx"""

EXAMPLES = joined(
    [_COMMANDS, _("The exit status is 2 if the model is refused or the comparison cannot be made.")], "\n\n  "
)

_FIELDS = (*NETWORK_FIELDS, UNITS, DECIMAL)


def add_flags(parser: ArgumentParser) -> None:
    parser.usage = (
        "%(prog)s MODEL.inp [-o CONVERTED.inp] [--table OUT] [--fire-flow] [--FIELD VALUE ...] [--json]"
    )
    parser.set_defaults(flags=[*(field.name for field in _FIELDS), "output", "table"])
    parser.add_argument("model", metavar="MODEL.inp", help=say(_("the model, which is never changed")))
    parser.add_argument(
        "-o", "--output", action=Once, metavar="OUT.inp", help=say(_("write the converted model"))
    )
    parser.add_argument(
        "--table", action=Once, metavar="OUT", help=say(_("write the junctions and pipes, as .xlsx or .csv"))
    )
    parser.add_argument("--json", action="store_true", help=say(_("print the whole result as JSON, in SI")))
    parser.add_argument("--fire-flow", action="store_true", help=say(FIRE_FLOW.help))
    for field in _FIELDS:
        if field is not FIRE_FLOW:
            add_field_flag(parser, field)


def run(options: Namespace) -> int:
    from headloss.networks.keywords import audit_file
    from headloss.networks.telling.listings import as_csv, as_workbook, result_tables

    model, progress = Path(options.model), Progress(is_wanted=True)
    output, table = (_target(options, flag, model) for flag in ("output", "table"))
    if table and (table == output or table.suffix.lower() not in (".csv", ".xlsx")):
        raise InputError(
            "table",
            _(
                "Give the table a file name that ends in .xlsx or .csv, and differs from the converted "
                "model's."
            ),
        )
    try:
        audit = audit_file(
            model, {field.name: getattr(options, field.name) for field in _FIELDS}, progress.show
        )
    finally:
        progress.clear()
    result = audit.result
    if output and not audit.study.void:
        replace_file(output, [audit.study.converted])
    if table and result.status == "ok":
        tables = list(result_tables(audit).values())
        is_text = table.suffix.lower() == ".csv"
        replace_file(
            table, [as_csv(tables, audit.display.decimal) if is_text else as_workbook(tables)], "table"
        )
    if options.json:
        print(json.dumps(result.to_dict(), allow_nan=False))
    elif result.status == "ok":
        print(harmless(str(result)))
    if result.status != "ok":
        for message in (result.message, *(each.message for each in result.warnings)):
            complain(printable(say(message)))
    return 0 if result.status == "ok" else 2


def _target(options: Namespace, flag: str, model: Path) -> Path | None:
    if (name := getattr(options, flag)) is None:
        return None
    target = Path(name).resolve()
    if target.exists() and model.exists() and target.samefile(model):
        raise InputError(flag, _("This is the model itself. Give the output another name."))
    return target
