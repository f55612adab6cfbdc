"""What is typed in or beside a case's scenarios, and has no effect."""

from collections.abc import Iterator, Sequence

from headloss.cases.inputs import Inputs
from headloss.cases.result import Notice
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.model import Model
from headloss.kinds.system import fields as system_fields
from headloss.kinds.system.reading.scenarios import Load
from headloss.language import _


def scenario_notices(scenario: Inputs, load: Load) -> Iterator[Notice]:
    model, reasons = load.model, {}
    if not any(node.demand for node in model.nodes) and scenario.value(system_fields.DEMAND_FACTOR):
        reasons[system_fields.DEMAND_FACTOR.name] = _("No node has a fixed demand.")
    if not (model.has_minimums or load.fire):
        reasons[system_fields.SCENARIO_MINIMUM.name] = _(
            "No node has a demand, a minimum pressure or a minimum flow."
        )
    if not model.pipework:
        reasons |= dict.fromkeys((pipe_fields.C.name, pipe_fields.ROUGHNESS.name), _("There is no pipe."))
    yield from scenario.unused(reasons)
    parts = (scenario, *scenario.parts(system_fields.LINK_CHANGES))
    has_c = any(pipe_fields.C.name in each and pipe_fields.ROUGHNESS.name not in each for each in parts)
    has_roughness = any(
        pipe_fields.ROUGHNESS.name in each and pipe_fields.C.name not in each for each in parts
    )
    if has_roughness and model.setting.is_hazen_williams:
        message = _(
            "The scenario's roughness affects only the Darcy-Weisbach check, and not the "
            "Hazen-Williams results. Give the scenario a C too."
        )
        yield Notice("unused-input", message, role="doubt")
    if has_c and model.setting.is_darcy:
        yield Notice(
            "wall-assumed",
            _("The scenario gives a C, so Darcy-Weisbach uses the roughness equivalent to that C."),
        )


def replaced_minimums(typed: Model, scenarios: Sequence[Model]) -> Iterator[Notice]:
    def is_lost(minimum: float | None, others: Iterator[float | None]) -> bool:
        known = [each for each in others if each is not None]
        return minimum is not None and bool(known) and minimum not in known

    places = [
        at
        for at, node in enumerate(typed.nodes)
        if is_lost(node.minimum_pressure, (each.nodes[at].minimum_pressure for each in scenarios))
    ]
    places += [
        typed.place_along(at)
        for at in typed.laterals
        if is_lost(typed.links[at].minimum_pressure, (each.links[at].minimum_pressure for each in scenarios))
    ]
    if places:
        message = _(
            "The minimum pressure typed for {names} has no effect, as every scenario replaces it.",
            names=typed.names(places),
        )
        yield Notice("unused-input", message)
