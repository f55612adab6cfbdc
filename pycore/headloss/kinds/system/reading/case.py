"""A `system` case, read: its nodes, its links and its one “?”."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from headloss.cases.fields import Quantity
from headloss.cases.inputs import Inputs
from headloss.cases.result import Diagnosis, Notice, Status
from headloss.errors import did_you_mean, first_few, quoted
from headloss.kinds.hydrant import fields as hydrant_fields
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.setting import Setting, read_setting
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.pipeline.reading.plan import IncompleteError, index_in, needed, read_emitter
from headloss.kinds.system import fields as system_fields
from headloss.kinds.system.reading.links import LinkPlan, name_in, read_link
from headloss.kinds.system.reading.similar_names import similar_names
from headloss.language import _, joined, ngettext
from headloss.physics.hydrant import Supply
from headloss.physics.pump import air_pressure
from headloss.physics.system import Node

# A result shows in the unit of the first of these that is typed.
_UNITS_FROM = {
    pipe_fields.FLOW: (system_fields.MINIMUM_FLOW, system_fields.DRAW),
    pipeline_fields.PRESSURE: (system_fields.MINIMUM_PRESSURE, hydrant_fields.STATIC),
}


@dataclass(frozen=True, slots=True)
class Sought:
    field: Quantity
    """A node's pressure, or a pump's head."""
    at: int
    place: str


@dataclass(frozen=True, slots=True)
class SystemCase:
    setting: Setting
    diagnosis: Diagnosis
    notices: list[Notice]
    nodes: list[Node] = field(default_factory=list)
    links: list[LinkPlan] = field(default_factory=list)
    sought: Sought | None = None
    atmosphere: float = 0.0


def read_system(inputs: Inputs) -> SystemCase:
    node_parts, link_parts = inputs.parts(system_fields.NODES), inputs.parts(system_fields.LINKS)
    setting = _with_units(read_setting(inputs, link_parts))
    try:
        numbers = _number_nodes(node_parts, link_parts)
        is_level = not any(system_fields.ELEVATION.name in part for part in node_parts)
        nodes = [_read_node(part, is_level, setting.liquid.density) for part in node_parts]
        nodes += [Node(id, 0.0 if is_level else None) for id in list(numbers)[len(nodes) :]]
        links = [read_link(part, inputs, setting, numbers) for part in link_parts]
        if not any(node.is_source or node.draw for node in nodes):
            raise IncompleteError(_("Nothing drives a flow yet. Give a node a pressure, a supply or a draw."))
        sought = _read_sought(inputs, nodes)
    except IncompleteError as error:
        status: Status = "need-more" if node_parts or link_parts else "empty"
        return SystemCase(setting, Diagnosis(status, str(error)), inputs.notices())
    notices = [*inputs.notices(), *_doubts(node_parts, nodes, links)]
    if pipeline_fields.ALTITUDE.name in inputs and not any(each.pump for each in links):
        notices += inputs.unused({pipeline_fields.ALTITUDE.name: _("There is no pump.")})
    atmosphere = air_pressure(inputs.value(pipeline_fields.ALTITUDE) or 0)
    return SystemCase(
        setting, Diagnosis("ok", _("Solved for the flows.")), notices, nodes, links, sought, atmosphere
    )


def _with_units(setting: Setting) -> Setting:
    chosen = dict(setting.display.chosen)
    for shown, typed in _UNITS_FROM.items():
        if unit := next((chosen[each.name] for each in (shown, *typed) if each.name in chosen), None):
            chosen[shown.name] = unit
    return replace(setting, display=replace(setting.display, chosen=chosen))


def _number_nodes(nodes: list[Inputs], links: list[Inputs]) -> dict[str, int]:
    numbers: dict[str, int] = {}
    for at, part in enumerate(nodes):
        if not (id := name_in(part, system_fields.ID)):
            raise IncompleteError(_("Give node {number} a name.", number=str(at + 1)))
        if numbers.setdefault(id, at) != at:
            raise part.error(
                system_fields.ID.name,
                _("Two nodes are called {id}. Rename one, or remove it.", id=quoted(id)),
            )
    if not links:
        raise IncompleteError(_("Add a link: a pipe or a pump between two nodes."))
    for at, part in enumerate(links):
        for end in (system_fields.FROM, system_fields.TO):
            if not (id := name_in(part, end)):
                raise IncompleteError(_("Name both ends of link {number}.", number=str(at + 1)))
            numbers.setdefault(id, len(numbers))
    return numbers


def _read_node(part: Inputs, is_level: bool, density: float | None) -> Node:
    id = name_in(part, system_fields.ID)
    name, draw = _("Node {id}", id=id), part.value(system_fields.DRAW, density) or 0
    emitter, least = read_emitter(part, name, density), part.value(system_fields.MINIMUM_PRESSURE, density)
    if (flow := part.value(system_fields.MINIMUM_FLOW, density)) and emitter:
        least = max(least or 0, (flow / emitter) ** 2)
    elif flow and flow > draw:
        raise part.error(
            system_fields.MINIMUM_FLOW.name,
            _("Only a sprinkler's flow can vary. Give its K-factor, or type a draw."),
        )
    head = (
        needed(part, system_fields.PRESSURE, name, density) if system_fields.PRESSURE.name in part else None
    )
    test, supply = part.part(system_fields.SUPPLY), None
    if test.values:
        owner = _("Supply at {id}", id=id)
        supply = Supply(
            *(
                needed(test, each, owner, density)
                for each in (hydrant_fields.STATIC, hydrant_fields.RESIDUAL, system_fields.TEST_FLOW)
            )
        )
        if supply.residual >= supply.static:
            raise test.error(hydrant_fields.RESIDUAL.name, hydrant_fields.SWAPPED)
    has_pressure = emitter or supply or head is not None or least is not None
    elevation = (
        0.0
        if is_level
        else needed(part, system_fields.ELEVATION, name)
        if has_pressure
        else part.value(system_fields.ELEVATION)
    )
    return Node(id, elevation, head, draw, emitter, supply, least)


def _read_sought(inputs: Inputs, nodes: list[Node]) -> Sought | None:
    marked = [
        Sought(field, index_in(part.prefix), part.place(field.name))
        for part in inputs.nested
        for field in (pipeline_fields.PRESSURE, pipeline_fields.HEAD)
        if part.is_unknown(field)
    ]
    if marked[1:]:
        raise IncompleteError(
            ngettext(
                "One unknown can be found, but {count} is marked “?”. Give all but one.",
                "One unknown can be found, but {count} are marked “?”. Give all but one.",
                len(marked),
            )
        )
    if marked and all(node.least is None for node in nodes):
        raise IncompleteError(
            _("Give a node a minimum pressure or flow: “?” is the least that meets the minimums.")
        )
    return marked[0] if marked else None


def _doubts(parts: list[Inputs], nodes: list[Node], links: list[LinkPlan]) -> Iterator[Notice]:
    yield from similar_names([node.id for node in nodes])
    uses = Counter(end for each in links for end in (each.link.start, each.link.end))
    if lone := [node.id for at, node in enumerate(nodes) if at >= len(parts) and uses[at] == 1]:
        hint = "" if lone[1:] else did_you_mean(lone[0], [node.id for node in nodes if node.id not in lone])
        doubt = _("Only one link names {names}, which may be a typo.", names=first_few(lone))
        yield Notice("lone-node", joined([doubt, hint]))
    if unlinked := [node.id for at, node in enumerate(nodes) if not uses[at]]:
        yield Notice("lone-node", _("No link names {names}. Check the spelling.", names=first_few(unlinked)))
    typed = zip(parts, nodes, strict=False)
    if fixed := [
        node.id for part, node in typed if system_fields.MINIMUM_FLOW.name in part and not node.emitter
    ]:
        yield Notice(
            "unused-input",
            _("The minimum flow at {names} has no effect: there is no sprinkler.", names=first_few(fixed)),
        )
