"""A pipe as EPANET takes it, with a note wherever that is not exact."""

from collections.abc import Sequence
from math import copysign
from typing import NamedTuple

from headloss.kinds.piping.along import Point
from headloss.kinds.piping.element import LinkState
from headloss.kinds.piping.elements.pipe.law import PipeLaw
from headloss.kinds.piping.inp.file import InpFile, InpLink
from headloss.language import _
from headloss.physics.conduit import round_area
from headloss.physics.constants import GRAVITY
from headloss.physics.darcy import TURBULENT_START, GivenFactor
from headloss.physics.hazen_williams import FORMS
from headloss.physics.minor_losses import NO_FITTINGS

# In diameters. Fittings alone need a pipe, and with no flow only its length keeps EPANET's solution steady.
_TOKEN_LENGTH, _IDLE_TOKEN_LENGTH = 0.001, 1.0
_TOKEN_C = 150


class _Figures(NamedTuple):
    """In SI, but for the roughness, which is as the file has it."""

    length: float
    roughness: float
    k: float


def write_stretches(
    inp: InpFile,
    law: PipeLaw,
    link: LinkState,
    where: InpLink,
    points: Sequence[Point],
    flows: Sequence[float],
) -> list[str]:
    """A pipe with a junction at each of these points, whose ids it gives. `flows` has one more than those."""
    if not points:
        write_pipe(inp, law, link, where)
        return []
    (x0, y0), (x1, y1), length = inp.places[where.start], inp.places[where.end], law.run.length
    joints = []
    for number, point in enumerate(points, 1):
        joint, share = inp.node_ids.new(f"J{where.serial}.{number}"), point.distance / length
        inp.junction(joint, point.elevation, 0)
        inp.place(joint, x0 + share * (x1 - x0), y0 + share * (y1 - y0))
        joints.append(joint)
    ends = [*joints, where.end]
    distances = [*(point.distance for point in points), length]
    first = law.stretch(distances[0], is_first=True)
    write_pipe(inp, first, link._replace(flow=flows[0]), where._replace(end=ends[0]))
    for at in range(1, len(ends)):
        stretch = law.stretch(distances[at] - distances[at - 1], is_first=False)
        plain = link._replace(flow=flows[at], has_check_valve=False, label="")
        write_pipe(inp, stretch, plain, InpLink(f"{where.serial}.{at + 1}", ends[at - 1], ends[at]))
    if law.run.fittings is not NO_FITTINGS:
        inp.note(
            _(
                "A pipe with a ground profile or outlets is exported as several pipes, with its loss "
                "coefficient and fixed loss in the first."
            )
        )
    return joints


def write_pipe(inp: InpFile, law: PipeLaw, link: LinkState, where: InpLink) -> None:
    flow, diameter, fixed_loss = link.flow, law.conduit.diameter, law.run.fittings.fixed
    status = _status(inp, link, is_stalled=where.is_stalled and bool(fixed_loss))
    length, roughness, k = _figures(inp, law, link.name, abs(flow))

    end = where.end
    drop = copysign(fixed_loss, flow) if flow else where.held_head
    if drop and (flow or not inp.has_idle_check_valve) and inp.tolerances.admit_breaker():
        end = _write_breaker(inp, where, diameter, drop)
    elif drop and flow:
        k += fixed_loss * 2 * GRAVITY / (flow / round_area(diameter)) ** 2
        inp.note(
            _(
                "{part}: its fixed loss is exported as a loss coefficient, which is correct only at this "
                "flow.",
                part=link.name,
            )
        )
    elif drop:
        inp.note(_("{part}: its fixed loss is left out, as nothing flows there.", part=link.name))

    is_steadied = flow and (k or law.run.length)
    if status != "Closed" and not is_steadied:
        inp.tolerances.count_pipe(length, diameter, inp.setting.liquid.viscosity)
    inp.pipe(where._replace(end=end), length, diameter, roughness, k, status, link.label)


def _status(inp: InpFile, link: LinkState, *, is_stalled: bool) -> str:
    if link.is_closed:
        return "Closed"
    if is_stalled:
        inp.note(
            _(
                "{part}: exported as closed, because there is too little head to overcome its fixed loss.",
                part=link.name,
            )
        )
        return "Closed"
    return "CV" if link.has_check_valve else "Open"


def _write_breaker(inp: InpFile, where: InpLink, diameter: float, drop: float) -> str:
    """A valve at a pipe's end, across which the head falls by `drop`. It gives the junction between the two."""
    joint = inp.node_ids.new(f"JV{where.serial}")
    (x0, y0), (x1, y1) = inp.places[where.start], inp.places[where.end]
    inp.junction(joint, inp.levels[where.end], 0)
    # The last term keeps the joints of parallel pipes apart.
    inp.place(joint, x1 + (x0 - x1) / 10, y1 + (y0 - y1) / 10 + len(inp.places) / 1000)
    inlet, outlet = (joint, where.end) if drop > 0 else (where.end, joint)
    bore, setting = diameter / inp.units.diameter, abs(drop) / inp.units.pressure_head
    inp.add("VALVES", f"V{where.serial}", inlet, outlet, bore, "PBV", setting)
    inp.note(
        _(
            "A fixed loss is exported as a pressure breaker valve, which in EPANET keeps its head loss "
            "even with no flow."
        )
    )
    return joint


def _figures(inp: InpFile, law: PipeLaw, name: str, flow: float) -> _Figures:
    """Of a round pipe that loses as much, by the one formula that the file has."""
    setting, friction, diameter, coefficient = (
        inp.setting,
        law.friction,
        law.conduit.diameter,
        law.coefficient,
    )
    velocity = flow / law.conduit.area or 1.0
    round_velocity = flow / round_area(diameter) or 1.0
    slope = friction.slope(velocity, diameter, coefficient)
    k = law.run.fittings.k_in(diameter)
    added_length = law.run.added_length(velocity, diameter, slope)
    length = law.run.length + added_length
    if added_length:
        inp.note(_("Fittings' equivalent lengths are added to the lengths of their pipes."))
    if not law.conduit.is_round:
        ratio = law.conduit.area / round_area(diameter)
        # A device has no friction to match.
        if slope:
            length = length * slope / friction.slope(velocity * ratio, diameter, coefficient)
        k /= ratio**2
        inp.note(
            _(
                "{part}: this conduit is not round. It is exported with its hydraulic diameter, and "
                "a length that gives the same loss at this flow.",
                part=name,
            )
        )

    has_given_factor = isinstance(friction, GivenFactor)
    if not length or (has_given_factor and not coefficient):
        inp.note(
            _(
                "Fittings with no pipe are exported as a pipe of negligible length, with their loss "
                "coefficient."
            )
        )
        length = diameter * (_TOKEN_LENGTH if flow and k else _IDLE_TOKEN_LENGTH)
        if not setting.is_darcy:
            return _Figures(length, _TOKEN_C, k)
        coefficient = 0
    elif has_given_factor:
        velocity = round_velocity
        length *= friction.slope(velocity, diameter, coefficient) / setting.law.slope(velocity, diameter, 0)
        coefficient = 0
        inp.note(
            _(
                "A pipe with a given friction factor is exported as a smooth pipe, with a length "
                "that gives the same loss at this flow."
            )
        )

    if setting.is_hazen_williams:
        return _Figures(length, coefficient, k)
    if not setting.is_darcy:
        round_slope = friction.slope(round_velocity, diameter, coefficient)
        return _Figures(
            length, FORMS["epanet"].law(None).coefficient(round_velocity, diameter, round_slope), k
        )
    if flow and velocity * diameter / setting.liquid.viscosity < TURBULENT_START:
        inp.note(
            _(
                "Some flow is not turbulent. EPANET interpolates differently between laminar and "
                "turbulent flow, so those losses may differ."
            )
        )
    return _Figures(length, max(coefficient, 1e-12) / (inp.units.length / 1000), k)
