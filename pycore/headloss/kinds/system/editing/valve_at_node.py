"""Putting a valve or a break-pressure tank at a node, which splits the node in two."""

from contextlib import suppress
from typing import Any

from headloss.cases.inputs import Inputs
from headloss.errors import InputError, NoSolutionError, quoted
from headloss.kinds.piping.elements.valve.fields import BREAK_PRESSURE, TYPE
from headloss.kinds.piping.fields import LABEL
from headloss.kinds.system import fields as system_fields
from headloss.kinds.system.editing.names import unused
from headloss.kinds.system.reading.case import read_system
from headloss.kinds.system.reading.nodes import name_in
from headloss.kinds.system.solving.solver import solve_model
from headloss.language import _, say
from headloss.physics.network.graph import neighbours, reach


def put_valve(case: dict[str, Any], inputs: Inputs, id: str, type: str) -> tuple[str, str]:
    """It gives a sentence on what was done, and the field to fill in next.

    The node stays before the valve, with all that is typed for it. At a dead end it goes after the valve.
    """
    rows = inputs.parts(system_fields.LINKS)
    ends = [(name_in(row, system_fields.FROM), name_in(row, system_fields.TO)) for row in rows]
    own = [at for at, pair in enumerate(ends) if id in pair]
    if not own:
        raise InputError(
            "node", _("No link starts or ends at {names}. Check the spelling.", names=quoted(id))
        )
    backward = _running_backward(inputs)
    leaving = [at for at in own if (ends[at][0] == id) != (at in backward)]

    listed = [name_in(row, system_fields.ID) for row in inputs.parts(system_fields.NODES)]
    taken = {*listed, *(end for pair in ends for end in pair)}
    stem = id[: system_fields.ID.longest // 2]
    # Translators: the name of the node just after a valve that is put at the node {id}.
    outlet = _("{id} out", id=stem)
    # Translators: the name of the node just before it.
    inlet = _("{id} in", id=stem)
    new = unused(say(outlet if leaving else inlet), taken)
    for at in leaving or own:
        case["links"][at]["from" if ends[at][0] == id else "to"] = new

    nodes = case["nodes"] = case.get("nodes") or []
    if id not in listed:
        nodes.append({"id": id})
        listed.append(id)
    typed = nodes[listed.index(id)]
    nodes.append({"id": new} | {name: typed[name] for name in ("elevation",) if name in typed})

    label = _("Tank at {id}", id=id) if type == BREAK_PRESSURE else _("Valve at {id}", id=id)
    label = unused(say(label), {name_in(row, LABEL) for row in rows})
    start, end = (id, new) if leaving else (new, id)
    case["links"].append({"from": start, "to": end, "label": label, "valve": {"type": type}})
    note = _("{valve}: added between {start} and {end}.", valve=TYPE.options[type], start=start, end=end)
    return note, f"links[{len(rows)}].{'label' if type == BREAK_PRESSURE else 'valve.setting'}"


def _running_backward(inputs: Inputs) -> set[int]:
    """By their flows. A link with none is taken to lead away from the sources, or failing that as it is typed."""
    cases = read_system(inputs)
    model = cases.typed.model
    if model is None:
        return set()
    flows, first = [0.0] * len(model.links), (cases.scenarios or [cases.typed])[0]
    with suppress(NoSolutionError):
        flows = solve_model(first.model or model, first.unknown).flows
    steps = reach((at for at, node in enumerate(model.nodes) if node.is_source), neighbours(model.links))
    return {
        at
        for at, (link, flow) in enumerate(zip(model.links, flows, strict=True))
        if flow < 0 or not (flow or link.is_one_way or steps.get(link.start, 0) <= steps.get(link.end, 0))
    }
