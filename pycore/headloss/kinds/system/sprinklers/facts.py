"""A sprinkler design in the lines that a reviewer looks for first."""

from collections.abc import Iterator
from math import isclose

from headloss.cases.fields import Quantity
from headloss.cases.report import Fact, figure, pressure_figure
from headloss.errors import first_few
from headloss.kinds.pipe.fields import FLOW
from headloss.kinds.piping.advice import is_by_nfpa
from headloss.kinds.piping.fields import PRESSURE
from headloss.kinds.system.sprinklers import fields
from headloss.kinds.system.sprinklers.basis import WATER, Basis
from headloss.kinds.system.sprinklers.delivery import Delivery
from headloss.language import _
from headloss.physics.constants import GRAVITY
from headloss.physics.hydrant import RATING_PRESSURE
from headloss.quantities.display import Display


def design_facts(delivery: Delivery | None) -> list[Fact]:
    if delivery is None:
        return []
    display = delivery.state.model.setting.display
    return [*_stated(delivery.basis, display), *_of_heads(delivery, display), *_of_supply(delivery, display)]


def demand_facts(delivery: Delivery | None) -> list[Fact]:
    """The last of those, from the sprinklers' demand to the margin."""
    return list(_of_supply(delivery, delivery.state.model.setting.display)) if delivery else []


def _stated(basis: Basis, display: Display) -> Iterator[Fact]:
    hazard = basis.hazard
    if hazard:
        yield Fact(fields.HAZARD.label, hazard.name)
    for field, value, usual in (
        (fields.DENSITY, basis.density, hazard.density if hazard else 0.0),
        (fields.AREA, basis.area, hazard.area if hazard else 0.0),
    ):
        if value:
            text = _against_usual(field.text(value, display), field, value, usual, display)
            yield Fact.of(field.label, text, value, field, display)


def _against_usual(text: str, field: Quantity, value: float, usual: float, display: Display) -> str:
    """A rounded metric figure is not remarked on."""
    if value < usual and not isclose(value, usual, rel_tol=0.01):
        return _("{value} ({usual} is usual for this hazard)", value=text, usual=field.text(usual, display))
    return text


def _of_heads(delivery: Delivery, display: Display) -> Iterator[Fact]:
    basis, coverage, lowest = delivery.basis, delivery.coverage, delivery.lowest_density
    flowing = str(delivery.flowing)
    if basis.coverage:
        covered = fields.AREA.text(delivery.flowing * basis.coverage, display)
        flowing = _("{number}, covering {area}", number=flowing, area=covered)
    label = _("Sprinklers flowing")
    yield Fact(label, flowing, figure("", label, delivery.flowing, display))
    if not coverage or lowest is None:
        return
    text = fields.COVERAGE.text(coverage, display)
    if not basis.coverage:
        text = _("{area} (the design area, shared equally)", area=text)
    elif basis.coverage_exceeded:
        maximum = fields.COVERAGE.text(basis.coverage_exceeded, display)
        text = _("{area} (a standard sprinkler covers at most {most})", area=text, most=maximum)
    elif basis.spacing_exceeded:
        maximum = fields.HEAD_SPACING.text(basis.spacing_exceeded, display)
        text = _(
            "{area} (spacing exceeds the {most} allowed for standard sprinklers)", area=text, most=maximum
        )
    yield Fact.of(fields.COVERAGE.label, text, coverage, fields.COVERAGE, display)
    weakest = delivery.state.model.id_of(delivery.weakest)
    text = _at_node(fields.DENSITY.text(lowest, display), weakest)
    yield Fact.of(_("Lowest density"), text, lowest, fields.DENSITY, display)


def _of_supply(delivery: Delivery, display: Display) -> Iterator[Fact]:
    state, source, pressure = delivery.state, delivery.source, delivery.pressure

    def at_pressure(flow: float) -> str:
        text = FLOW.text(flow, display)
        if pressure is None or source is None:
            return text
        both = _("{flow} at {pressure}", flow=text, pressure=PRESSURE.text(pressure, display))
        return _at_node(both, state.model.id_of(source))

    yield Fact.of(_("Sprinkler demand"), at_pressure(delivery.flow), delivery.flow, FLOW, display)
    # A K-factor alone is too slight a sign of a fire system to miss its hoses.
    if delivery.demands or delivery.basis.is_stated or is_by_nfpa(state.model.setting):
        yield _hose(delivery, display)
    yield Fact.of(_("Total demand"), at_pressure(state.total_flow), state.total_flow, FLOW, display)
    if source is None or pressure is None or not (feed := state.model.nodes[source].feed):
        yield Fact(_("Supply margin"), _no_margin(delivery))
        return
    flow = max(0.0, state.inflows[source])
    available = feed.law.pressure_head(flow)
    supply = _(
        "{pressure} at {flow}", pressure=PRESSURE.text(available, display), flow=FLOW.text(flow, display)
    )
    minimum = RATING_PRESSURE / (WATER * GRAVITY)
    if available < minimum:
        usual = PRESSURE.text(minimum, display, 2)
        supply = _(
            "{supply} (water suppliers usually require at least {least} in the main)",
            supply=supply,
            least=usual,
        )
    yield Fact.of(_("Available supply"), supply, available, PRESSURE, display)
    if state.model.nodes[source].fixed_pressure is None:
        how = _("Enter “?” as the pressure at {id} to find the margin.", id=state.model.id_of(source))
        yield Fact(_("Supply margin"), how)
    else:
        margin = pressure_figure("supply_margin", _("Supply margin"), available - pressure, display, PRESSURE)
        yield Fact(margin.label, PRESSURE.text(available - pressure, display), margin)


def _no_margin(delivery: Delivery) -> str:
    if any(node.feed for node in delivery.state.model.nodes):
        return _("Not calculated here, as there are several sources.")
    return _("Not checked: there is no flow test.")


def _hose(delivery: Delivery, display: Display) -> Fact:
    demands, model = delivery.demands, delivery.state.model
    drawn, hazard = sum(demands.values()), delivery.basis.hazard
    names = first_few([model.id_of(at) for at in demands])
    text = _at_node(FLOW.text(drawn, display), names) if demands else _("None included")
    # A demand anywhere but at the source may be an inside hose, or may be no hose at all.
    label = fields.HOSE.label if set(demands) <= {delivery.source} else _("Hose and other demands")
    text = _against_usual(text, FLOW, drawn, hazard.hose_allowance if hazard else 0.0, display)
    return Fact.of(label, text, drawn, FLOW, display)


def _at_node(value: str, id: str) -> str:
    # Translators: a figure, and the node or nodes where it is.
    return _("{value}, at {id}", value=value, id=id)
