"""Reading a pipe's ground profile."""

from headloss.cases.fields import Quantity
from headloss.cases.inputs import Inputs
from headloss.kinds.piping.along import Ground
from headloss.kinds.piping.element import LinkElement
from headloss.kinds.piping.elements.pipe.fields import LENGTH
from headloss.kinds.piping.fields import DISTANCE, POINT_ELEVATION, PROFILE
from headloss.kinds.piping.rows import Row, missing
from headloss.language import _

_ROUNDING = 1e-4
"""A survey's last distance may be this share over a length that was typed in another unit."""


def read_ground(row: Row, element: LinkElement) -> Ground | None:
    parts: list[Inputs] = row.inputs.parts(PROFILE)
    if not parts:
        return None
    if row.inputs.is_unknown(LENGTH):
        raise row.inputs.error(
            LENGTH.name, _("A pipe with a ground profile needs its length. Type it, or remove the profile.")
        )
    length = element.pipework.length if element.pipework else 0.0
    if not length:
        raise missing(row.inputs, LENGTH, row.name)

    def read(at: int, field: Quantity) -> float:
        if (value := parts[at].value(field)) is None:
            owner = _("{part}, point {number} of the ground profile", part=row.name, number=str(at + 1))
            raise missing(parts[at], field, owner)
        return value

    distances: list[float] = []
    for at, part in enumerate(parts):
        distance = read(at, DISTANCE)
        if distance > length * (1 + _ROUNDING):
            raise part.error(
                DISTANCE.name,
                _(
                    "This point is beyond the pipe's length of {length}. Measure from the pipe's start, or correct "
                    "its length.",
                    length=LENGTH.text(length, row.setting.display, 6),
                ),
            )
        if distances and distance < distances[-1]:
            raise part.error(
                DISTANCE.name, _("Distances must increase from point to point. Put the points in order.")
            )
        distances.append(min(distance, length))
    return Ground(distances, [read(at, POINT_ELEVATION) for at in range(len(parts))])
