"""A field as a flag."""

import argparse
from typing import Any

from headloss.cases.fields import Choice, Field, Quantity, Repeated
from headloss.physics.liquid import water
from headloss.quantities.display import Display


class Once(argparse.Action):
    """argparse would keep the last of two values in silence."""

    def __call__(
        self, parser: argparse.ArgumentParser, namespace: Any, values: Any, flag: str | None = None
    ) -> None:
        if getattr(namespace, self.dest) is not None:
            parser.error(f"{flag} is given twice. Remove one.")
        setattr(namespace, self.dest, values)


def add_field_flag(parser: "argparse._ActionsContainer", field: Field) -> None:
    action: Any = "append" if isinstance(field, Repeated) else Once
    flag = f"--{field.name.replace('_', '-')}"
    parser.add_argument(flag, action=action, metavar="VALUE", help=_help(field).replace("%", "%%"))


def _help(field: Field) -> str:
    if isinstance(field, Repeated):
        return f"{field.help} (repeat the flag for each)"
    if isinstance(field, Choice) and len(field.options) > 8:
        return f"{field.help} See headloss catalog."
    if isinstance(field, Choice):
        default = f" (default {field.default})" if field.default else ""
        return f"{field.help} One of: {' '.join(field.options)}{default}"
    if isinstance(field, Quantity) and field.default is not None:
        return f"{field.help} Default: {field.text(field.default, Display(density=water(20).density))}"
    if isinstance(field, Quantity) and field.dimension.example:
        return f"{field.help} Such as {field.dimension.example}"
    return field.help
