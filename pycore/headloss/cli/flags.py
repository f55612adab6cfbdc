"""A field as a flag."""

import argparse
from typing import Any

from headloss.cases.fields import Choice, Field, Flag, Group, Quantity, Repeated
from headloss.errors import listed, quoted
from headloss.language import _, joined, say
from headloss.physics.liquid import water
from headloss.quantities.display import Display


class Once(argparse.Action):
    """argparse would keep the last of two values in silence."""

    def __call__(
        self, parser: argparse.ArgumentParser, namespace: Any, values: Any, flag: str | None = None
    ) -> None:
        if getattr(namespace, self.dest) is not None:
            parser.error(say(_("{text} is given twice. Remove one.", text=str(flag))))
        setattr(namespace, self.dest, values)


def add_field_flag(parser: "argparse._ActionsContainer", field: Field) -> None:
    action: Any = "append" if isinstance(field, Repeated) else Once
    flag = f"--{field.name.replace('_', '-')}"
    described = say(joined([field.help, _hint(field)])).replace("%", "%%")
    # A flag that is true or false is true by itself.
    alone: dict[str, Any] = {"nargs": "?", "const": "true"} if isinstance(field, Flag) else {}
    parser.add_argument(flag, action=action, metavar="VALUE", help=described, **alone)


def add_output_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--working", action="store_true", help=say(_("show the working, to check by hand")))
    parser.add_argument("--json", action="store_true", help=say(_("print the whole result as JSON, in SI")))


def add_reader_flags(parser: argparse.ArgumentParser, sheet_action: Any) -> None:
    """Those that answer the table reader's questions."""
    parser.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="HEADING=FIELD",
        help=say(_('how to read a column: "Q=flow", "Q=flow L/s", or "Q=" to leave it unread')),
    )
    parser.add_argument(
        "--sheet", action=sheet_action, metavar="NAME", help=say(_("the sheet of a workbook to read"))
    )
    parser.add_argument(
        "--encoding", action=Once, metavar="NAME", help=say(_("a text file's code page, such as cp1251"))
    )


def _hint(field: Field) -> str:
    if isinstance(field, Repeated):
        return _("Repeat the flag for each item.")
    if isinstance(field, Group):
        pairs = ",".join(f"{each.name}=…" for each in field.fields)
        return joined([field.label, _("Such as {example}", example=pairs)], ". ")
    if isinstance(field, Choice) and len(field.options) > 8:
        return _("See {command}.", command="headloss catalog")
    if isinstance(field, Choice):
        default = _("Default: {value}", value=field.default) if field.default else ""
        return joined([_("Use {names}.", names=listed(list(map(quoted, field.options)))), default])
    if isinstance(field, Quantity) and field.default is not None:
        return _("Default: {value}", value=field.text(field.default, Display(density=water(20).density)))
    if isinstance(field, Quantity) and field.dimension.example:
        return _("Such as {example}", example=field.dimension.example)
    return ""
