"""The table of scenarios, and that of a fire's hydrants. A tap on a row puts it on screen."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from math import inf
from typing import NamedTuple

from headloss.cases.chart import Options
from headloss.cases.columns import number_column
from headloss.cases.fields import Quantity
from headloss.cases.table import Cell, Row, Table, heading, text_cell
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.fields import PRESSURE
from headloss.kinds.piping.outcome import Judgement
from headloss.kinds.system.scenarios.findings import judged_together
from headloss.kinds.system.scenarios.run import Run
from headloss.kinds.system.scenarios.scenario import Scenario
from headloss.kinds.system.scenarios.study import Study
from headloss.language import _, joined
from headloss.quantities.display import Display


class _Amount(NamedTuple):
    """A number that waits for the rest of its column."""

    value: float
    field: Quantity | None
    suffix: str = ""


_Cells = dict[str, Cell | _Amount]
"""Of one row, by heading. A row leaves out what it does not have."""


def scenarios_table(study: Study, options: Options) -> Table | None:
    study = study.showing(options)
    if not study.has_scenarios:
        return None
    solved, rows = study.solved, []
    for scenario in study.scenarios:
        cells: _Cells = {_("Scenario"): text_cell(scenario.case.name), _("Result"): _result_of(scenario)}
        rows.append(cells | _worst_figures(scenario) if scenario in solved else cells)
    caption = _(
        "Each value is the worst in its scenario. The diagram and tables show the highlighted scenario."
    )
    if study.seeking:
        caption = joined(
            [
                caption,
                _(
                    "Each scenario is calculated at the pressure or pump head that it needs (“?”), and not "
                    "at the highest that any scenario needs."
                ),
            ]
        )
    table = _table(
        "scenarios",
        _("Scenarios"),
        caption,
        rows,
        study.scenarios.index(study.shown[0]),
        study.typed.setting.display,
    )
    return replace(table, word_columns=2, picks=[study.pick(each) for each in study.scenarios])


def _result_of(scenario: Scenario) -> Cell:
    if scenario.runs and not scenario.runs[scenario.worst].is_solved:
        return Cell(_("No solution"), tone="bad")
    judgement = judged_together([scenario])
    if len(scenario.runs) < scenario.run_count and judgement.passes:
        return Cell(_("Checking…"))
    if judgement.passes and scenario.at_largest:
        return Cell(_("In doubt"))
    return _verdict(judgement, scenario.runs)


def _verdict(judgement: Judgement, runs: list[Run]) -> Cell:
    if not judgement.passes:
        return Cell(_("Fails"), tone="bad")
    if judgement.darcy_passes is False:
        return Cell(_("Fails by Darcy-Weisbach"))
    if any(notice.role == "doubt" for run in runs for notice in run.notices):
        return Cell(_("In doubt"))
    return Cell(_("Passes"), tone="good") if judgement.limits else Cell(_("No limit set"))


def _worst_figures(scenario: Scenario) -> _Cells:
    runs, display = scenario.runs, scenario.case.setting.display

    def worst(pick: Callable[[list[float]], float], values: Iterable[float | None]) -> float | None:
        known = [value for value in values if value is not None and abs(value) < inf]
        return pick(known) if known else None

    cells = _needed(scenario, worst(max, (run.value for run in runs)))
    cells |= _figure(_("Total flow"), worst(max, (run.total_flow for run in runs)), pipe_fields.FLOW, display)
    cells |= _lowest(min((run.lowest for run in runs if run.lowest), default=None), display)
    if not scenario.case.unknown:
        cells |= _figure(_("Margin"), worst(min, (run.margin for run in runs)), PRESSURE, display)
    velocity = worst(max, (run.velocity for run in runs))
    cells |= _figure(_("Highest velocity"), velocity, pipe_fields.VELOCITY, display)
    if (variation := worst(max, (run.variation for run in runs))) is not None:
        cells[_("Flow variation")] = _Amount(round(100 * variation, 1), None, "%")
    return cells


def hydrants_table(study: Study, options: Options) -> Table | None:
    study = study.showing(options)
    fires = [each for each in study.solved if each.hydrants]
    if not fires:
        return None
    places = [(fire, run) for fire in fires for run in range(len(fire.runs))]
    rows = [_hydrant_row(fire, run, is_named=len(fires) > 1) for fire, run in places]
    caption = [
        _(
            "Each hydrant flows in turn. Its available flow is the highest flow that meets every "
            "minimum and causes no negative pressure. The node in brackets limits that flow."
        )
    ]
    if any(fire.case.unknown for fire in fires):
        caption.append(
            _(
                "Available flows are calculated at the highest pressure or pump head (“?”) that any "
                "hydrant in the same scenario needs."
            )
        )
    marked = places.index(study.shown) if study.shown in places else None
    table = _table("hydrants", _("Hydrants"), joined(caption), rows, marked, study.typed.setting.display)
    return replace(table, word_columns=2, picks=[study.pick(*each) for each in places])


def _hydrant_row(fire: Scenario, index: int, *, is_named: bool) -> _Cells:
    run, model, display = fire.runs[index], fire.case.model, fire.case.setting.display
    assert model
    assert fire.case.fire
    cells: _Cells = {
        _("Hydrant"): text_cell(run.name if is_named else model.nodes[fire.hydrants[index]].id),
        _("Result"): _verdict(run.judgement, [run]) if run.is_solved else Cell(_("No solution"), tone="bad"),
    }
    cells |= _needed(fire, run.value)
    cells |= _figure(_("Pressure"), run.hydrant_head, PRESSURE, display)
    if index < len(fire.available):
        flow, place = fire.available[index]
        available = _figure(_("Available flow"), flow, pipe_fields.FLOW, display)
        cells |= _with_place(available, "" if place is None else model.id_of(place))
    cells |= _figure(_("Fire flow"), fire.case.fire.flow, pipe_fields.FLOW, display)
    return cells | _lowest(run.lowest, display)


def _needed(scenario: Scenario, value: float | None) -> _Cells:
    unknown = scenario.case.unknown
    if unknown is None:
        return {}
    label = _("Pump head needed") if unknown.is_pump_head else _("Pressure needed")
    return _figure(label, value, unknown.field, scenario.case.setting.display)


def _lowest(lowest: tuple[float, str] | None, display: Display) -> _Cells:
    return (
        _with_place(_figure(_("Lowest pressure"), lowest[0], PRESSURE, display), lowest[1]) if lowest else {}
    )


def _figure(label: str, value: float | None, field: Quantity, display: Display) -> _Cells:
    return {} if value is None else {heading(label, field, display): _Amount(value, field)}


def _with_place(cells: _Cells, place: str) -> _Cells:
    bracketed = f"({place})" if place else ""
    return {key: each._replace(suffix=bracketed) for key, each in cells.items() if isinstance(each, _Amount)}


def _table(
    id: str, title: str, caption: str, rows: list[_Cells], marked: int | None, display: Display
) -> Table:
    """The row with the most figures gives the columns their order."""
    columns = list(dict.fromkeys(key for cells in sorted(rows, key=len, reverse=True) for key in cells))
    down = [_column([cells.get(key, Cell("–")) for cells in rows], display) for key in columns]
    filled = [Row(list(cells), at == marked) for at, cells in enumerate(zip(*down, strict=True))]
    return Table(id, title, caption, columns, filled)


def _column(entries: list[Cell | _Amount], display: Display) -> list[Cell]:
    amounts = [each for each in entries if isinstance(each, _Amount)]
    if not amounts:
        return [each for each in entries if isinstance(each, Cell)]
    numbers = iter(number_column([each.value for each in amounts], display, amounts[0].field))

    def cell(entry: Cell | _Amount) -> Cell:
        if isinstance(entry, Cell):
            return entry
        number = next(numbers)
        return replace(number, text=joined([number.text, entry.suffix]))

    return [cell(entry) for entry in entries]
