"""What a system costs: its pipes, and the energy for its pumps over its life."""

from collections.abc import Iterator

from headloss.cases.report import Figure
from headloss.cases.result import Step
from headloss.cases.worksheet import Worksheet
from headloss.kinds.system.reading.terms import energy_shares
from headloss.kinds.system.scenarios.study import Study
from headloss.kinds.system.telling.money import cost_figure
from headloss.kinds.system.telling.result import SystemResult
from headloss.language import _


def mean_power(study: Study) -> float | None:
    """While the pumps run. None unless the case has the terms for energy, and every run has been solved."""
    if not (study.typed.terms.energy and study.typed.model and study.is_whole):
        return None
    power = 0.0
    shares = energy_shares([each.case.fire is not None for each in study.scenarios])
    for scenario, share in zip(study.scenarios, shares, strict=True):
        if share and not all(run.is_solved for run in scenario.runs):
            return None
        power += share * sum(run.shaft_power for run in scenario.runs) / len(scenario.runs)
    return power


def energy_cost(study: Study) -> float | None:
    power, energy = mean_power(study), study.typed.terms.energy
    return None if power is None or energy is None else power * energy.worth_of_a_watt


def cost_figures(study: Study, result: SystemResult) -> Iterator[Figure]:
    if result.life_cost is not None:
        yield cost_figure("life_cost", _("Cost of pipes and energy"), result.life_cost, study.typed)
    if result.pipe_list and result.pipe_list.cost is not None:
        yield cost_figure("pipe_list.cost", _("Cost of the pipe list"), result.pipe_list.cost, study.typed)
    if (energy := energy_cost(study)) is not None:
        yield cost_figure("", _("Present worth of the energy"), energy, study.typed)


def energy_working(study: Study) -> list[Step]:
    power, energy = mean_power(study), study.typed.terms.energy
    if power is None or energy is None:
        return []
    sheet = Worksheet(study.typed.setting.display, study.typed.setting.display.system)
    note = _(
        "P is the shaft power in kW, t the hours per year and e the price per kWh. Motor losses are "
        "not included."
    )
    shared = (
        _(
            "The pumping hours are shared equally among the scenarios. Fire scenarios get no share, "
            "unless every scenario has a fire."
        )
        if study.has_scenarios
        else ""
    )
    sheet.remark(_("Energy"), note=shared)
    figures = {
        "P": power / 1000,
        "t": energy.hours,
        "e": energy.price,
        "i": energy.discount_rate,
        "n": energy.years,
    }
    for symbol, value in figures.items():
        sheet.let(symbol, value)
    sheet.let("F", energy.present_worth_factor)
    sheet.let("E", power * energy.worth_of_a_watt)
    factor = "(1 - (1 + {i})^(-{n})) / {i}" if energy.discount_rate else "{n}"
    sheet.step(_("Present worth factor"), "F", factor, note=_("For n years at the discount rate i."))
    sheet.step(_("Present worth of the energy"), "E", "{P} × {t} × {e} × {F}", note=note)
    return sheet.steps
