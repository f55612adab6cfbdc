"""A scenario: the typed system, with the changes that the scenario makes."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from types import MappingProxyType
from typing import NamedTuple

from headloss.cases.inputs import Inputs
from headloss.errors import InputError, did_you_mean, quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.piping.elements.lateral.fields import OUTLETS
from headloss.kinds.piping.fields import LABEL
from headloss.kinds.piping.model import Link, Model, Node
from headloss.kinds.piping.rows import IncompleteError, needed
from headloss.kinds.system import fields as system_fields
from headloss.kinds.system.reading.changes import changed
from headloss.kinds.system.reading.links import read_link
from headloss.kinds.system.reading.nodes import (
    has_no_elevations,
    head_for_minimum_flow,
    name_in,
    node_row,
    read_node,
)
from headloss.language import _, joined
from headloss.physics.comparison import roughness_from_c, table_reference
from headloss.physics.darcy import ROUGHEST
from headloss.quantities.parsing import Amount

_FOR_EVERY_PIPE = (system_fields.SCENARIO_C.name, system_fields.SCENARIO_ROUGHNESS.name)


class Fire(NamedTuple):
    flow: float
    hydrants: Mapping[int, float | None]
    """Each node that it is drawn at in turn, with its minimum pressure while it flows."""


class Load(NamedTuple):
    """A system under one scenario, or as it was typed."""

    model: Model
    node_rows: Mapping[int, Inputs]
    link_rows: list[Inputs]
    fire: Fire | None = None
    link_changes: Mapping[int, list[Inputs]] = MappingProxyType({})
    """What the scenario did to each link's row, in order."""


def scenario_names(parts: list[Inputs]) -> list[str]:
    names: list[str] = []
    for number, part in enumerate(parts, 1):
        if not (name := name_in(part, system_fields.SCENARIO_NAME)):
            raise IncompleteError(_("Give scenario {number} a name.", number=str(number)))
        if name in names:
            raise part.error(
                system_fields.SCENARIO_NAME.name,
                _("Two scenarios are called {name}. Rename one, or remove it.", name=quoted(name)),
            )
        names.append(name)
    return names


@dataclass
class ScenarioReader:
    """Only the rows that a scenario changes are read again."""

    case: Inputs
    typed: Load
    _aged: dict[tuple[object, ...], dict[int, tuple[Inputs, Inputs, Link]]] = field(default_factory=dict)
    """The pipes with each C and roughness that a scenario has given them all."""

    @cached_property
    def numbers(self) -> dict[str, int]:
        return {node.id: at for at, node in enumerate(self.typed.model.nodes)}

    def read(self, part: Inputs) -> Load:
        model = self.typed.model
        node_changes = self._node_changes(part)
        node_rows = {**self.typed.node_rows}
        nodes = list(model.nodes)
        for at, changes in node_changes.items():
            node_rows[at] = changed(node_rows[at], changes) if at in node_rows else changes
            row = node_row(node_rows[at], nodes[at].id, self.case, model.setting)
            nodes[at] = read_node(row, has_no_elevations(self.case))
        link_rows, links, link_changes = self._links(part)

        minimum = part.value(system_fields.SCENARIO_MINIMUM, model.setting.liquid.density)
        own = {at for at, each in node_changes.items() if system_fields.MINIMUM_PRESSURE.name in each}
        if minimum is not None:
            for at, row_inputs in node_rows.items():
                if at not in own and _takes_minimum(nodes[at], row_inputs):
                    nodes[at] = self._with_minimum(nodes[at], row_inputs, minimum)
            links = [
                self._lateral_with(link, row, part, minimum)
                for link, row in zip(links, link_rows, strict=True)
            ]
        nodes = _factored(nodes, part.value(system_fields.DEMAND_FACTOR) or 0.0)
        fire = self._fire(part, nodes, minimum, own)
        model = replace(model, nodes=tuple(nodes), links=tuple(links))
        return Load(model, node_rows, link_rows, fire, link_changes)

    def _node_changes(self, scenario: Inputs) -> dict[int, Inputs]:
        found: dict[int, Inputs] = {}
        for part in scenario.parts(system_fields.NODE_CHANGES):
            if not (id := name_in(part, system_fields.ID)):
                raise IncompleteError(_("Enter the name of each node that this scenario changes."))
            at = self._node_named(id, part.place(system_fields.ID.name))
            if found.setdefault(at, part) is not part:
                raise part.error(
                    system_fields.ID.name, _("This is entered twice. Remove one of the entries.")
                )
            for axis in (system_fields.X, system_fields.Y):
                if axis.name in part:
                    raise part.error(
                        axis.name, _("A scenario cannot move a node. Set x and y on the node itself.")
                    )
        return found

    def _node_named(self, id: str, place: str) -> int:
        if id not in self.numbers:
            hint = did_you_mean(id, self.numbers) or _("Check the spelling.")
            raise InputError(place, joined([_("No node is called {id}.", id=quoted(id)), hint]))
        return self.numbers[id]

    def _links(self, scenario: Inputs) -> tuple[list[Inputs], list[Link], dict[int, list[Inputs]]]:
        rows, links = list(self.typed.link_rows), list(self.typed.model.links)
        made: dict[int, list[Inputs]] = {}
        for at, (changes, row, link) in self._every_pipe(scenario).items():
            rows[at], links[at], made[at] = row, link, [changes]
        seen: set[str] = set()
        for part in scenario.parts(system_fields.LINK_CHANGES):
            if (label := name_in(part, LABEL)) in seen:
                raise part.error(LABEL.name, _("This is entered twice. Remove one of the entries."))
            seen.add(label)
            for flag in (system_fields.OPTIONAL, system_fields.EXISTING):
                if flag.name in part:
                    raise part.error(
                        flag.name, _("A scenario cannot change this field. Set it on the link itself.")
                    )
            for end in (system_fields.FROM, system_fields.TO):
                if end.name in part:
                    self._node_named(name_in(part, end), part.place(end.name))
            for at in self._labelled(label, part):
                rows[at], links[at] = self._changed_link(at, rows[at], part)
                made.setdefault(at, []).append(part)
        return rows, links, made

    def _labelled(self, label: str, part: Inputs) -> list[int]:
        if not label:
            raise IncompleteError(_("Enter the label of each link that this scenario changes."))
        labels = [name_in(row, LABEL) for row in self.typed.link_rows]
        if label not in labels:
            hint = did_you_mean(label, filter(None, labels)) or _("Give the link that label first.")
            raise part.error(
                LABEL.name, joined([_("No link has the label {label}.", label=quoted(label)), hint])
            )
        return [at for at, each in enumerate(labels) if each == label]

    def _every_pipe(self, scenario: Inputs) -> dict[int, tuple[Inputs, Inputs, Link]]:
        coefficients = {name: scenario.values[name] for name in _FOR_EVERY_PIPE if name in scenario}
        key = tuple(coefficients.items())
        if coefficients and key not in self._aged:
            try:
                self._aged[key] = {
                    at: self._aged_link(at, scenario, coefficients) for at in self.typed.model.pipework
                }
            except InputError as error:
                raise scenario.error(list(coefficients)[-1], error.reason) from None
        return self._aged.get(key, {})

    def _aged_link(
        self, at: int, scenario: Inputs, coefficients: dict[str, object]
    ) -> tuple[Inputs, Inputs, Link]:
        """Its changes, its row and its link. It keeps its own place, which is where a warning's remedy must go."""
        row = self.typed.link_rows[at]
        changes = replace(scenario, values=coefficients, prefix=row.prefix)
        return changes, *self._changed_link(at, row, changes)

    def _changed_link(self, at: int, row: Inputs, changes: Inputs) -> tuple[Inputs, Link]:
        model = self.typed.model
        if at in model.pipework:
            changes = with_c_as_roughness(changes, model.setting, model.pipework[at].conduit.diameter)
        row = changed(row, changes)
        return row, read_link(row, self.case, model.setting, self.numbers)

    def _with_minimum(self, node: Node, row: Inputs, minimum: float) -> Node:
        """A sprinkler still needs its minimum flow."""
        if node.elevation is None:
            raise IncompleteError(
                _(
                    "This scenario's minimum pressure cannot be checked without the elevation of "
                    "node {id}. Enter that elevation.",
                    id=node.id,
                )
            )
        if node.offtake:
            named = node_row(row, node.id, self.case, self.typed.model.setting)
            minimum = max(minimum, head_for_minimum_flow(named, node.offtake))
        return node._replace(minimum_pressure=minimum)

    def _lateral_with(self, link: Link, row: Inputs, scenario: Inputs, minimum: float) -> Link:
        if not link.element.outlets:
            return link
        own = (each for each in scenario.parts(system_fields.LINK_CHANGES) if each.prefix == row.prefix)
        has_own = any(system_fields.MINIMUM_PRESSURE.name in each.part(OUTLETS) for each in own)
        return link if has_own else link._replace(minimum_pressure=minimum)

    def _fire(self, scenario: Inputs, nodes: list[Node], minimum: float | None, own: set[int]) -> Fire | None:
        """`own` has the nodes that the scenario gives minimums of their own."""
        part = scenario.part(system_fields.FIRE)
        ids = [" ".join(id.split()) for id in part.parts(system_fields.HYDRANTS)]
        if not (ids or system_fields.FIRE_FLOW.name in part):
            return None
        density = self.typed.model.setting.liquid.density
        flow = needed(part, system_fields.FIRE_FLOW, system_fields.FIRE.label, density)
        if not (ids and all(ids)):
            raise IncompleteError(_("Choose the hydrants: the nodes where the fire flow is applied."))
        hydrants: dict[int, float | None] = {}
        for index, id in enumerate(ids):
            place = f"{part.place(system_fields.HYDRANTS.name)}[{index}]"
            at = self._node_named(id, place)
            if at in hydrants:
                raise InputError(place, _("This is entered twice. Remove one of the entries."))
            if nodes[at].elevation is None:
                raise IncompleteError(
                    _("Node {id} is a hydrant, so it needs an elevation. Enter its elevation.", id=id)
                )
            has_its_own = minimum is None or at in own or nodes[at].offtake
            hydrants[at] = nodes[at].minimum_pressure if has_its_own else minimum
        return Fire(flow, hydrants)


def _takes_minimum(node: Node, row: Inputs) -> bool:
    """A negative minimum only allows a siphon, and what is drawn from a tank has the tank's pressure."""
    if node.minimum_pressure is not None and node.minimum_pressure >= 0:
        return True
    is_tank = node.fixed_pressure is not None and not row.is_unknown(system_fields.PRESSURE)
    return node.uses_water and not is_tank


def _factored(nodes: list[Node], factor: float) -> list[Node]:
    """A fixed inflow stays as it is, unless there is no source and it has to balance the demands."""
    has_source = any(node.is_source for node in nodes)
    return [
        node._replace(demand=factor * node.demand) if node.demand > 0 or not has_source else node
        for node in nodes
    ]


def with_c_as_roughness(changes: Inputs, setting: Setting, bore: float) -> Inputs:
    """So that a scenario of old pipe still holds once the case is solved by Darcy-Weisbach."""
    c = changes.value(pipe_fields.C)
    if c is None or not setting.is_darcy or pipe_fields.ROUGHNESS.name in changes:
        return changes
    roughness = roughness_from_c(setting.form, c, bore, table_reference(bore))
    values = {name: value for name, value in changes.values.items() if name != pipe_fields.C.name}
    values[pipe_fields.ROUGHNESS.name] = Amount(min(max(0.0, roughness), ROUGHEST * bore))
    return replace(changes, values=values)
