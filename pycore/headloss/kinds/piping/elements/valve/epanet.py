"""A control valve as EPANET takes it."""

from headloss.kinds.piping.element import LinkState
from headloss.kinds.piping.elements.valve.law import ValveLaw
from headloss.kinds.piping.inp.file import InpFile, InpLink
from headloss.language import _
from headloss.physics.conduit import round_area, round_diameter
from headloss.physics.laws import Holds
from headloss.physics.minor_losses import velocity_head

_TYPES = {Holds.END_PRESSURE: "PRV", Holds.START_PRESSURE: "PSV", Holds.FLOW: "FCV"}
_SPACER_VELOCITY = 0.3
"""In m/s. At no more than this, a pipe one diameter long loses a tenth of a millimetre."""


def write_valve(inp: InpFile, law: ValveLaw, link: LinkState, where: InpLink) -> None:
    (holds, setting), diameter, fittings = law.held, law.conduit.diameter, law.run.fittings
    start, end = where.start, where.end
    # EPANET's flow-control valve would pass flow backwards.
    if holds is Holds.FLOW or _is_taken(inp, start):
        start = _write_spacer(inp, link, where, is_before=True, has_check_valve=holds is Holds.FLOW)
    if _is_taken(inp, end):
        end = _write_spacer(inp, link, where, is_before=False, has_check_valve=False)
    inp.valve_ends.update((start, end))
    inp.tolerances.has_valves = True

    k = fittings.k_in(diameter) * (round_area(diameter) / law.conduit.area) ** 2
    if fittings.fixed and link.flow:
        k += fittings.fixed / velocity_head(link.flow / round_area(diameter))
        inp.note(
            _(
                "{part}: its fixed loss is exported as a loss coefficient, which is correct only at this "
                "flow.",
                part=link.name,
            )
        )
    elif fittings.fixed:
        inp.note(_("{part}: its fixed loss is left out, as nothing flows there.", part=link.name))
    unit = inp.units.flow if holds is Holds.FLOW else inp.units.pressure_head
    id, bore = f"V{where.serial}", diameter / inp.units.diameter
    inp.add("VALVES", id, start, end, bore, _TYPES[holds], setting / unit, k, label=link.label)
    if link.is_closed:
        inp.add("STATUS", id, "Closed")


def _is_taken(inp: InpFile, node: str) -> bool:
    """EPANET takes no valve at a reservoir, and few that share a node."""
    return node in inp.reservoirs or node in inp.valve_ends


def _write_spacer(
    inp: InpFile, link: LinkState, where: InpLink, *, is_before: bool, has_check_valve: bool
) -> str:
    """A short pipe between a valve and one of its nodes. It gives the junction between the pipe and the valve."""
    node, other = (where.start, where.end) if is_before else (where.end, where.start)
    serial = f"{where.serial}a" if is_before else f"{where.serial}b"
    joint = inp.node_ids.new(f"JV{serial}")
    (x0, y0), (x1, y1) = inp.places[node], inp.places[other]
    inp.junction(joint, inp.levels[node], 0)
    inp.place(joint, x0 + (x1 - x0) / 5, y0 + (y1 - y0) / 5 + len(inp.places) / 1000)
    diameter = max(0.1, round_diameter(link.flow / _SPACER_VELOCITY))
    pipe = InpLink(serial, node, joint) if is_before else InpLink(serial, joint, node)
    roughness = 1e-6 if inp.setting.is_darcy else 150
    inp.pipe(pipe, diameter, diameter, roughness, 0, "CV" if has_check_valve else "Open", "")
    inp.note(
        _(
            "Short pipes are added to separate a valve from a reservoir or another valve, as EPANET "
            "requires, and to act as a check valve for a flow-control valve."
        )
    )
    return joint
