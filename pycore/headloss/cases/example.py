"""What a kind shows a newcomer."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

Example = dict[str, Any]


class Examples(NamedTuple):
    purpose: str = ""
    commands: str = ""
    """These two are its command's help. Without them it has no command."""
    openings: Mapping[str, Example] = {}
    """What its view opens on, in each system of units."""
    worked: Sequence[Example] = ()
    """Each says where its figures come from."""


def example(kind: str, title: str, notes: str, units: str, **fields: object) -> Example:
    return {"kind": kind, "title": title, "notes": notes, "units": units, **fields}
