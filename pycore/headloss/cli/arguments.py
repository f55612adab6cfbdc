"""The commands and their flags. A kind's flags come from its fields."""

import argparse
import re
from collections.abc import Callable, Sequence
from typing import Any, NoReturn

from headloss.cases.case import COMMON_FIELDS
from headloss.cli import batch, commands, network, system
from headloss.cli.flags import Once, add_field_flag, add_output_flags
from headloss.errors import did_you_mean, listed, quoted
from headloss.kinds import KIND_NAMES, kind_named
from headloss.language import _, joined, say
from headloss.language.catalogs import languages
from headloss.text import harmless
from headloss.version import __version__

_CATALOG_EXAMPLES = """\
    headloss catalog
    headloss catalog materials
    headloss catalog pex-sdr9"""

_RUN_EXAMPLES = """\
    headloss run main.json
    headloss run main.toml --json

  main.toml:
    kind = "pipe"
    flow = "200 gpm"
    diameter = "3.048 in"
    c = 140"""

_MAIN_EXAMPLES = """\
    headloss pipe --flow "200 gpm" --diameter "3.048 in" --c 140 --length "30 ft"
    headloss run main.json --json
    headloss pipe --help"""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """It may repeat what was typed."""
        super().error(harmless(message))


def parse_arguments(arguments: Sequence[str]) -> argparse.Namespace:
    parser = _Parser(
        prog="headloss",
        **_style(_("Pipe friction, with Hazen-Williams checked against Darcy-Weisbach."), _MAIN_EXAMPLES),
    )
    parser.add_argument("--version", action="version", version=f"headloss {__version__}")
    _add_language_flag(parser)
    subparsers = parser.add_subparsers(title=say(_("commands")), metavar="COMMAND")

    def command(name: str, summary: str, examples: str, run: Callable[[Any], int]) -> argparse.ArgumentParser:
        added = subparsers.add_parser(name, help=say(summary), **_style(summary, examples))
        _add_language_flag(added)
        added.set_defaults(run=run)
        return added

    for name in KIND_NAMES:
        if (shown := kind_named(name).examples()).commands:
            _add_kind(command(name, shown.purpose, shown.commands, commands.solve_flags), name)
    catalog = command(
        "catalog", _("list pipe series, materials and fittings"), _CATALOG_EXAMPLES, commands.list_catalog
    )
    catalog.add_argument(
        "topic",
        nargs="?",
        help=say(_("{topics}, or the id of a pipe series", topics="series, materials, fittings")),
    )
    catalog.add_argument("--json", action="store_true", help=say(_("print the rows as JSON")))

    example = "    headloss export line.json -o line.inp"
    export = command(
        "export", _("write a pipeline or a system as an EPANET .inp"), example, commands.export_file
    )
    export.add_argument("file", metavar="CASE_FILE", help=say(_("the file, or - for standard input")))
    export.add_argument(
        "-o", "--output", metavar="OUT.inp", help=say(_("where to write it (default: standard output)"))
    )
    export.add_argument(
        "--scenario",
        action=Once,
        metavar="NAME",
        help=say(_("the scenario to write (default: the one that governs)")),
    )
    export.add_argument(
        "--hydrant",
        action=Once,
        metavar="NODE",
        help=say(_("the hydrant that flows (default: the one that governs)")),
    )

    run = command(
        "run", _("solve a case file, such as a pipeline, in JSON or TOML"), _RUN_EXAMPLES, commands.run_file
    )
    run.add_argument("file", metavar="CASE_FILE", help=say(_("the file, or - for standard input")))
    add_output_flags(run)

    system.add_flags(command("system", system.SUMMARY, system.EXAMPLES, system.run))
    batch.add_flags(command("batch", batch.SUMMARY, batch.EXAMPLES, batch.run))
    network.add_flags(command("network", network.SUMMARY, network.EXAMPLES, network.run))

    options, strays = parser.parse_known_args(_join_negative_values(arguments))
    if strays:
        parser.error(say(_explain_stray(strays[0], getattr(options, "flags", ()))))
    if "run" not in options:
        parser.print_help()
        parser.exit(2)
    return options


def language_asked(arguments: Sequence[str]) -> str | None:
    """Read ahead of the rest, whose help and errors are in it."""
    parser = _Parser(prog="headloss", add_help=False, allow_abbrev=False)
    parser.add_argument("--language", action=Once)
    language: str | None = parser.parse_known_args(arguments)[0].language
    return language


def _add_language_flag(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--language", metavar="CODE", help=say(_("Use {names}.", names=listed(languages()))))


def _style(description: str, examples: str) -> dict[str, Any]:
    return {
        "description": say(description),
        "epilog": say(_("examples:")) + f"\n{say(examples)}",
        "formatter_class": argparse.RawDescriptionHelpFormatter,
        "allow_abbrev": False,
    }


def _add_kind(parser: argparse.ArgumentParser, kind: str) -> None:
    fields = (*kind_named(kind).fields, *COMMON_FIELDS)
    parser.usage = "%(prog)s [--FIELD VALUE ...] [--working] [--json]"
    parser.set_defaults(kind=kind, flags=[field.name for field in fields])
    for field in fields:
        add_field_flag(parser, field)
    add_output_flags(parser)


def _join_negative_values(arguments: Sequence[str]) -> list[str]:
    """argparse takes the `-5m` of `--elevation -5m` for a flag."""
    kept: list[str] = []
    for argument in arguments:
        if kept and re.fullmatch("--[a-z-]+", kept[-1]) and re.match("-[0-9.(]", argument):
            kept[-1] += f"={argument}"
        else:
            kept.append(argument)
    return kept


def _explain_stray(stray: str, names: Sequence[str]) -> str:
    if not stray.startswith("-"):
        return _(
            "{text} does not belong to any flag. Put a value and its unit together in quotes: {example}",
            text=quoted(stray),
            example='--flow "200 gpm"',
        )
    flags = [f"--{name.replace('_', '-')}" for name in (*names, "json", "working")]
    return joined([_("there is no flag {flag}.", flag=stray.partition("=")[0]), did_you_mean(stray, flags)])
