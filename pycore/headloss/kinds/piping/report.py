"""The parts of a result and of a report that pipelines and systems share."""

from dataclasses import replace
from typing import TYPE_CHECKING, TypeVar

from headloss.cases.fields import Quantity
from headloss.cases.report import Figure, Report, figure, pressure_figure
from headloss.cases.result import Diagnosis
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.telling.report import opening_report
from headloss.kinds.piping.fields import PRESSURE
from headloss.kinds.piping.model import Model
from headloss.kinds.piping.outcome import unsolved_outcome
from headloss.kinds.piping.state import State
from headloss.quantities.display import Display

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

R = TypeVar("R", bound="DataclassInstance")

MOST_LINKS_LISTED = 4
"""With figures of their own in a report."""


def opening(setting: Setting, diagnosis: Diagnosis, model: Model | None) -> Report:
    """What can be said whether or not there is an answer."""
    pipes = model.pipework.values() if model else ()
    report = opening_report(setting, diagnosis, [(pipe.spec, pipe.coefficient) for pipe in pipes])
    return replace(report, outcome=unsolved_outcome(diagnosis))


def unknown_figure(key: str, label: str, value: float, field: Quantity, display: Display) -> Figure:
    if field is PRESSURE:
        return pressure_figure(key, label, value, display, field)
    return figure(key, label, value, display, field)


def with_own_results(result: R, state: State, link: int) -> R:
    """With those of the element's own results that this type of result has a key for."""
    own = state.model.links[link].element.results(state.links[link])
    if not own:
        return result
    return replace(result, **{key: value for key, value in own.items() if hasattr(result, key)})


def links_with_results(state: State) -> list[int]:
    return [at for at, link in enumerate(state.model.links) if link.element.results(state.links[at])]
