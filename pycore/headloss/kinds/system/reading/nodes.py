"""A system's nodes: those that have a row, and those that only links name."""

from headloss.cases.fields import Text
from headloss.cases.inputs import Inputs
from headloss.errors import quoted
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.piping.element import OfftakeElement
from headloss.kinds.piping.elements import FEED_ELEMENTS, OFFTAKE_ELEMENTS, read_node_element
from headloss.kinds.piping.model import Node
from headloss.kinds.piping.rows import IncompleteError, Row, needed, read_maximum
from headloss.kinds.system import fields as system_fields
from headloss.language import _


def name_in(part: Inputs, field: Text) -> str:
    return " ".join(part.text(field).split())


def number_nodes(nodes: list[Inputs], links: list[Inputs]) -> dict[str, int]:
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
                raise IncompleteError(_("Enter the From and To nodes of link {number}.", number=str(at + 1)))
            numbers.setdefault(id, len(numbers))
    return numbers


def has_no_elevations(case: Inputs) -> bool:
    """Then all its nodes are level."""
    return not any(system_fields.ELEVATION.name in part for part in case.parts(system_fields.NODES))


def read_nodes(case: Inputs, setting: Setting, ids: list[str]) -> list[Node]:
    parts, is_level = case.parts(system_fields.NODES), has_no_elevations(case)
    nodes = [
        read_node(node_row(part, id, case, setting), is_level) for part, id in zip(parts, ids, strict=False)
    ]
    return nodes + [Node(id, 0.0 if is_level else None) for id in ids[len(nodes) :]]


def node_row(part: Inputs, id: str, case: Inputs, setting: Setting) -> Row:
    return Row(part, _("Node {id}", id=id), case, setting, id)


def read_node(row: Row, is_level: bool) -> Node:
    part = row.inputs
    demand = part.value(system_fields.DEMAND, row.density) or 0
    offtake = read_node_element(row, OFFTAKE_ELEMENTS)
    minimum = _minimum_pressure(row, demand, offtake)
    maximum = read_maximum(row, minimum)
    pressure = None
    if system_fields.PRESSURE.name in part:
        pressure = needed(part, system_fields.PRESSURE, row.name, row.density)
    feed = read_node_element(row, FEED_ELEMENTS)
    elevation: float | None
    if is_level:
        elevation = part.value(system_fields.ELEVATION) or 0.0
    elif offtake or feed or pressure is not None or minimum is not None or maximum is not None:
        elevation = needed(part, system_fields.ELEVATION, row.name)
    else:
        elevation = part.value(system_fields.ELEVATION)
    return Node(row.id, elevation, pressure, demand, minimum, offtake, feed, maximum)


def _minimum_pressure(row: Row, demand: float, offtake: OfftakeElement | None) -> float | None:
    """That meets both of its minimums."""
    pressure = row.inputs.value(system_fields.MINIMUM_PRESSURE, row.density)
    flow = row.inputs.value(system_fields.MINIMUM_FLOW, row.density)
    if flow and offtake:
        return max(pressure or 0, head_for_minimum_flow(row, offtake))
    if flow and flow > demand:
        raise row.inputs.error(
            system_fields.MINIMUM_FLOW.name,
            _("A minimum flow applies only to a sprinkler. Enter its K-factor, or enter a fixed demand."),
        )
    return pressure


def head_for_minimum_flow(row: Row, offtake: OfftakeElement) -> float:
    """It is zero if there is no minimum flow."""
    flow = row.inputs.value(system_fields.MINIMUM_FLOW, row.density)
    head = offtake.law.loss(flow) if flow else 0.0
    if head > system_fields.MINIMUM_PRESSURE.maximum:
        raise row.inputs.error(
            system_fields.MINIMUM_FLOW.name,
            _(
                "This sprinkler cannot deliver its minimum flow at any realistic pressure. Check the "
                "minimum flow, and the sprinkler's K-factor or rated flow."
            ),
        )
    return head
