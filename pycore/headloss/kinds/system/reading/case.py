"""A `system` case, read: its model and its one “?”, as typed and under each scenario."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from headloss.cases.fields import Quantity
from headloss.cases.inputs import Inputs
from headloss.cases.result import Diagnosis, Notice, Status
from headloss.errors import HeadlossError, InputError, did_you_mean, first_few, printable
from headloss.kinds.hydrant import fields as hydrant_fields
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.setting import Setting, read_setting
from headloss.kinds.piping.elements.pipe.fields import DIAMETER
from headloss.kinds.piping.elements.pump import HEAD, PUMP
from headloss.kinds.piping.fields import ALTITUDE, MAXIMUM_PRESSURE, PRESSURE
from headloss.kinds.piping.model import Limits, Link, Model
from headloss.kinds.piping.rows import IncompleteError, marked_unknown
from headloss.kinds.system import fields as system_fields
from headloss.kinds.system.reading.arrangement import check_arrangement
from headloss.kinds.system.reading.earlier import EarlierLinks
from headloss.kinds.system.reading.idle import with_idle
from headloss.kinds.system.reading.links import is_pipe, read_link
from headloss.kinds.system.reading.nodes import has_no_elevations, number_nodes, read_nodes
from headloss.kinds.system.reading.offers import Offer
from headloss.kinds.system.reading.plan import Plan, plan_notices, read_plan
from headloss.kinds.system.reading.scenarios import Fire, Load, ScenarioReader, scenario_names
from headloss.kinds.system.reading.similar_names import similar_names
from headloss.kinds.system.reading.terms import Terms, read_terms, terms_notices
from headloss.kinds.system.reading.unused import replaced_minimums, scenario_notices
from headloss.kinds.system.sprinklers.basis import Basis, read_basis
from headloss.kinds.system.sprinklers.fields import LINES, SPRINKLERS
from headloss.language import _, joined, ngettext
from headloss.physics.pump import air_pressure

# A result shows in the unit of the first of these that is typed.
_UNITS_FROM = {
    pipe_fields.FLOW: (system_fields.MINIMUM_FLOW, system_fields.DEMAND),
    PRESSURE: (system_fields.MINIMUM_PRESSURE, hydrant_fields.STATIC, MAXIMUM_PRESSURE),
}


@dataclass(frozen=True, slots=True)
class Unknown:
    field: Quantity
    """A node's pressure, or a pump's head."""
    at: int
    """That node or link."""
    place: str

    @property
    def is_pump_head(self) -> bool:
        return self.field is HEAD

    def is_same_as(self, other: "Unknown | None") -> bool:
        """Two scenarios may each mark it in a place of their own."""
        return other is not None and (other.field, other.at) == (self.field, self.at)

    def put(self, model: Model, value: float) -> Model:
        if self.is_pump_head:
            return model.with_elements({self.at: model.links[self.at].element.with_value(self.field, value)})
        return model.with_pressure(self.at, value)


@dataclass(frozen=True, slots=True)
class SystemCase:
    """The system as it was typed, or under one scenario."""

    setting: Setting
    diagnosis: Diagnosis
    notices: list[Notice]
    model: Model | None = None
    unknown: Unknown | None = None
    name: str = ""
    """Of the scenario."""
    fire: Fire | None = None
    terms: Terms = field(default_factory=Terms)
    basis: Basis = field(default_factory=Basis)
    """Of a sprinkler design."""
    plan: Plan = field(default_factory=Plan)

    def name_at(self, hydrant: int) -> str:
        assert self.model
        # Translators: a scenario's name, and the hydrant at which its fire flow is drawn.
        return _(
            "{scenario} at {hydrant}", scenario=printable(self.name), hydrant=self.model.nodes[hydrant].id
        )

    def with_fire(self, hydrant: int, flow: float) -> Model:
        assert self.model
        assert self.fire
        node = self.model.nodes[hydrant]
        minimum = self.fire.hydrants[hydrant]
        node = node._replace(demand=node.demand + flow, minimum_pressure=minimum, is_idle=False)
        return self.model.with_nodes({hydrant: node})


class SystemCases(NamedTuple):
    """A pipe whose size is to be chosen has the largest on offer for now."""

    typed: SystemCase
    scenarios: list[SystemCase]
    link_changes: Sequence[Mapping[int, list[Inputs]]] = ()
    """Those of each scenario."""


def read_system(inputs: Inputs, earlier: EarlierLinks | None = None) -> SystemCases:
    node_parts, link_parts = inputs.parts(system_fields.NODES), inputs.parts(system_fields.LINKS)
    setting = _read_setting(inputs)
    try:
        return _read_whole(inputs, setting, read_terms(inputs), earlier)
    except IncompleteError as error:
        status: Status = "need-more" if node_parts or link_parts else "empty"
        return SystemCases(SystemCase(setting, Diagnosis(status, str(error)), inputs.notices()), [])


def read_typed(
    inputs: Inputs,
    setting: Setting | None = None,
    terms: Terms | None = None,
    earlier: EarlierLinks | None = None,
) -> Load:
    """Its rows alone, with no scenario and no check of the whole."""
    setting, terms = setting or _read_setting(inputs), terms or read_terms(inputs)
    node_parts, link_parts = inputs.parts(system_fields.NODES), list(inputs.parts(system_fields.LINKS))
    numbers = number_nodes(node_parts, link_parts)
    nodes = read_nodes(inputs, setting, list(numbers))
    read = partial(read_link, case=inputs, setting=setting, numbers=numbers)
    read_as_typed = earlier.before(read, inputs, setting, numbers) if earlier else read
    links = []
    for at, part in enumerate(link_parts):
        if at in terms.to_size:
            link_parts[at], link = _in_largest_size(part, terms.to_size[at], read)
        else:
            link = read_as_typed(part)
        links.append(link)
    atmosphere = air_pressure(inputs.value(ALTITUDE) or 0)
    model = Model(setting, tuple(nodes), tuple(links), atmosphere, Limits.read(inputs, setting))
    return Load(model, dict(enumerate(node_parts)), link_parts)


def _in_largest_size(
    row: Inputs, offers: Sequence[Offer], read: Callable[[Inputs], Link]
) -> tuple[Inputs, Link]:
    """The largest that it can have. NFPA 13's chart, for one, lacks some fittings in some sizes."""
    if not is_pipe(row):
        raise row.error(
            DIAMETER.name,
            _("Only a pipe with a length can have its size chosen. Enter this link's size in place of “?”."),
        )
    for offer in reversed(offers[1:]):
        with suppress(InputError):
            sized = offer.put_in(row)
            return sized, read(sized)
    sized = offers[0].put_in(row)
    return sized, read(sized)


def _read_whole(inputs: Inputs, setting: Setting, terms: Terms, earlier: EarlierLinks | None) -> SystemCases:
    if LINES.name in inputs.part(SPRINKLERS) and not inputs.parts(system_fields.LINKS):
        raise IncompleteError(
            _(
                "The sprinkler design has no nodes or links to solve yet. Open it in the headloss web "
                "page, and choose “Generate system”."
            )
        )
    typed = read_typed(inputs, setting, terms, earlier)
    model = typed.model
    solvable = system_fields.PRESSURE, HEAD, DIAMETER
    marked = {part.place(each.name) for part, each in marked_unknown(inputs, solvable)}
    node_parts = inputs.parts(system_fields.NODES)
    notices = [*inputs.notices(), *_doubts(node_parts, model), *plan_notices(node_parts)]
    notices += terms_notices(inputs, terms, setting)
    case = SystemCase(
        setting,
        Diagnosis("ok", _("Solved for the flows.")),
        notices,
        model,
        terms=terms,
        basis=read_basis(inputs.part(SPRINKLERS), setting.liquid.density),
        plan=read_plan(node_parts),
    )

    def case_of(load: Load) -> SystemCase:
        check_arrangement(load.model, load.link_rows, is_level=has_no_elevations(inputs))
        if not any(node.is_source or node.demand for node in load.model.nodes):
            raise IncompleteError(
                _("Nothing drives a flow yet. Give a node a fixed pressure, a flow-test supply or a demand.")
            )
        return replace(case, model=load.model, unknown=_read_unknown(load, marked), fire=load.fire)

    parts = inputs.parts(system_fields.SCENARIOS)
    if not parts:
        return SystemCases(case_of(typed), [])

    @contextmanager
    def naming(scenario: str) -> Iterator[None]:
        """What the typed case lacks too is no fault of the scenario's."""
        try:
            yield
        except IncompleteError as error:
            if str(error) == _what_it_lacks(lambda: case_of(typed)):
                raise
            raise IncompleteError(in_scenario(scenario, str(error))) from None

    reader, names, loads, scenarios = ScenarioReader(inputs, typed), scenario_names(parts), [], []
    for name, part in zip(names, parts, strict=True):
        with naming(name):
            loads.append(reader.read(part))
    idled = with_idle(model, [load.model for load in loads])
    for name, part, load, served in zip(names, parts, loads, idled, strict=True):
        with naming(name):
            scenario = case_of(load._replace(model=served))
        scenarios.append(replace(scenario, name=name, notices=list(scenario_notices(part, load))))
    notices += replaced_minimums(model, [each.model for each in scenarios if each.model])
    scenarios = [replace(each, notices=[*notices, *each.notices]) for each in scenarios]
    return SystemCases(case, scenarios, [load.link_changes for load in loads])


def _what_it_lacks(read: Callable[[], object]) -> str:
    try:
        read()
    except HeadlossError as error:
        return str(error)
    return ""


def in_scenario(name: str, finding: str) -> str:
    # Translators: a scenario's name, and then a whole sentence that holds in it.
    return _("{scenario} — {finding}", scenario=name, finding=finding) if name else finding


def _read_setting(inputs: Inputs) -> Setting:
    setting = read_setting(inputs, inputs.parts(system_fields.LINKS))
    chosen = dict(setting.display.chosen)
    for shown, typed in _UNITS_FROM.items():
        if unit := next((chosen[each.name] for each in (shown, *typed) if each.name in chosen), None):
            chosen[shown.name] = unit
    return replace(setting, display=replace(setting.display, chosen=chosen))


def _read_unknown(load: Load, marked_places: set[str]) -> Unknown | None:
    """Its place is in the typed rows, unless only a scenario marks it."""
    marked = []
    for at, row in load.node_rows.items():
        if row.is_unknown(system_fields.PRESSURE):
            places = row.place(PRESSURE.name), f"{system_fields.NODES.name}[{at}].{PRESSURE.name}"
            marked.append(Unknown(PRESSURE, at, next(each for each in places if each in marked_places)))
    for at in load.model.pumps:
        if load.model.links[at].element.is_unknown(HEAD):
            own = load.link_rows[at].part(PUMP).place(HEAD.name)
            places = own, f"{system_fields.LINKS.name}[{at}].{PUMP.name}.{HEAD.name}"
            marked.append(Unknown(HEAD, at, next(each for each in places if each in marked_places)))
    if marked[1:]:
        raise IncompleteError(
            ngettext(
                "Only one unknown can be solved for, but {count} value is entered as “?”. Enter "
                "numbers for all but one.",
                "Only one unknown can be solved for, but {count} values are entered as “?”. Enter "
                "numbers for all but one.",
                len(marked),
            )
        )
    hydrants_have_minimums = load.fire is not None and None not in load.fire.hydrants.values()
    if marked and not (load.model.has_minimums or hydrants_have_minimums):
        if any(node.is_idle for node in load.model.nodes):
            raise IncompleteError(
                _(
                    "This scenario's closed links cut off every minimum pressure or flow, so “?” "
                    "cannot be solved for. Open a link, or give the scenario a value in place of “?”."
                )
            )
        raise IncompleteError(
            _(
                "To find the required pressure or pump head (“?”), give at least one node a minimum "
                "pressure or flow."
            )
        )
    return marked[0] if marked else None


def _doubts(parts: list[Inputs], model: Model) -> Iterator[Notice]:
    nodes = model.nodes
    yield from similar_names([node.id for node in nodes])
    uses = Counter(end for link in model.links for end in (link.start, link.end))
    unlisted = range(len(parts), len(nodes))
    # A lateral's far end needs no row.
    if lone := [nodes[at].id for at in unlisted if uses[at] == 1 and at not in model.users]:
        hint = "" if lone[1:] else did_you_mean(lone[0], [node.id for node in nodes if node.id not in lone])
        doubt = _("Only one link starts or ends at {names}. Check the spelling.", names=first_few(lone))
        yield Notice("lone-node", joined([doubt, hint]))
    if unlinked := [node.id for at, node in enumerate(nodes) if not uses[at]]:
        yield Notice(
            "lone-node",
            _("No link starts or ends at {names}. Check the spelling.", names=first_few(unlinked)),
        )
    typed = zip(parts, nodes, strict=False)
    if fixed := [
        node.id for part, node in typed if system_fields.MINIMUM_FLOW.name in part and not node.offtake
    ]:
        yield Notice(
            "unused-input",
            _("The minimum flow at {names} has no effect: there is no sprinkler.", names=first_few(fixed)),
        )
