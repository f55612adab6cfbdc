"""Reading one row of a case: a section, a link or a node."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from headloss.cases.case import UNKNOWN
from headloss.cases.fields import Quantity
from headloss.cases.inputs import Inputs
from headloss.errors import HeadlossError, printable
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.piping.fields import LABEL, MAXIMUM_PRESSURE
from headloss.language import _, joined

STAND_IN = 1.0
"""In place of a “?”, until its value is found."""


class IncompleteError(HeadlossError):
    """Something is not given yet. It becomes the status `need-more`."""


class Row(NamedTuple):
    inputs: Inputs
    name: str
    """What messages call it, set off from any sentence: `Section 2 (Riser)`."""
    case: Inputs
    setting: Setting
    id: str = ""
    """Of a system's node."""

    @property
    def density(self) -> float | None:
        return self.setting.liquid.density


def needed(part: Inputs, field: Quantity, owner: str, density: float | None = None) -> float:
    value = STAND_IN if part.is_unknown(field) else part.value(field, density)
    if value is None:
        raise missing(part, field, owner)
    return value


def missing(part: Inputs, field: Quantity, owner: str) -> IncompleteError:
    own = part.fields[field.name]
    if isinstance(own, Quantity) and own.may_be_unknown:
        return IncompleteError(
            _("{part}: fill in “{label}”, or enter “?” to solve for it.", part=owner, label=field.label)
        )
    return IncompleteError(_("{part}: fill in “{label}”.", part=owner, label=field.label))


def read_maximum(row: Row, minimum: float | None) -> float | None:
    maximum = row.inputs.value(MAXIMUM_PRESSURE, row.density)
    if maximum is not None and minimum is not None and maximum < minimum:
        raise row.inputs.error(
            MAXIMUM_PRESSURE.name,
            _("The maximum pressure is below the minimum pressure. Check both, and their units."),
        )
    return maximum


def marked_unknown(case: Inputs, solvable: Sequence[Quantity]) -> Iterator[tuple[Inputs, Quantity]]:
    """Each “?”, with the part that holds it. One that the kind cannot solve for would keep its stand-in."""
    for part in (case, *case.nested):
        for name, value in part.values.items():
            if value is UNKNOWN and isinstance(field := part.fields[name], Quantity):
                if field not in solvable:
                    raise part.error(
                        name, _("This field cannot be solved for with “?”. Type a value, or leave it blank.")
                    )
                yield part, field


def labelled(name: str, part: Inputs) -> str:
    label = " ".join(printable(part.text(LABEL)).split())
    return joined([name, f"({label})"]) if label else name
