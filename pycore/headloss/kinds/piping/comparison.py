"""A model that was solved by Hazen-Williams, again by Darcy-Weisbach."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from headloss.errors import NoSolutionError
from headloss.kinds.pipe.solving.check import Check, check_against_darcy
from headloss.kinds.pipe.solving.friction import motion_in
from headloss.kinds.piping.element import LinkElement
from headloss.kinds.piping.model import Model
from headloss.kinds.piping.state import State
from headloss.physics.methods import DARCY_WEISBACH

S_co = TypeVar("S_co", bound=State, covariant=True)


class ExcessHeadError(NoSolutionError):
    """There is no answer only because head would be left over."""


@dataclass(frozen=True)
class Comparison(Generic[S_co]):
    checks: dict[int, Check]
    """Of each link that has pipework."""
    darcy_losses: list[float]
    """At Hazen-Williams' flows."""
    error: float | None
    """Of Hazen-Williams' losses, as a share of those. None, like the next two, if nothing is lost."""
    error_low: float | None
    error_high: float | None
    """With every pipe at the roughest, and at the smoothest, that is credible."""
    darcy: S_co | None
    """The whole model solved again."""
    message: str = ""
    """Why it could not be."""
    has_excess_head: bool = False
    """Whether that is only because it loses too little."""

    @property
    def band(self) -> tuple[float, float]:
        return self.error_low or 0, self.error_high or 0


def compare(
    state: State, losses_in: Callable[[Model], list[float]], solve: Callable[[Model], S_co]
) -> Comparison[S_co] | None:
    """None unless the method is Hazen-Williams.

    `losses_in` gives the terms whose sums are compared, for any copy of the model, at the state's flows.
    """
    model = state.model
    if not model.setting.is_hazen_williams:
        return None
    checks = checks_of(model, state.flows)
    by_darcy = _by_darcy(model, checks, lambda check: check.pipe.roughness)
    darcy_losses = losses_in(by_darcy)
    error = error_low = error_high = None
    if our_loss := sum(losses_in(model)):
        smoothest = _by_darcy(model, checks, lambda check: check.extremes[0])
        roughest = _by_darcy(model, checks, lambda check: check.extremes[1])
        error = our_loss / sum(darcy_losses) - 1
        error_low = our_loss / sum(losses_in(roughest)) - 1
        error_high = our_loss / sum(losses_in(smoothest)) - 1

    darcy, message, has_excess_head = None, "", False
    try:
        darcy = solve(by_darcy)
    except NoSolutionError as refusal:
        message = str(refusal)
        has_excess_head = isinstance(refusal, ExcessHeadError)
    return Comparison(checks, darcy_losses, error, error_low, error_high, darcy, message, has_excess_head)


def checks_of(model: Model, flows: Sequence[float] = ()) -> dict[int, Check]:
    """The roughness that each pipe is compared at. The flows bear on it only where C is what was solved for."""
    checks = {}
    for at, pipe in model.pipework.items():
        motion = motion_in(pipe.conduit, abs(flows[at]) if flows else 0.0)
        checks[at] = check_against_darcy(pipe.spec, motion, pipe.coefficient)
    return checks


def under_darcy(element: LinkElement) -> LinkElement:
    """As the comparison has it, given that its C is known."""
    if (pipe := element.pipework) is None:
        return element
    check = check_against_darcy(pipe.spec, motion_in(pipe.conduit, 0.0), pipe.coefficient)
    return element.with_friction(check.pipe.darcy, check.pipe.roughness)


def _by_darcy(model: Model, checks: dict[int, Check], roughness: Callable[[Check], float]) -> Model:
    elements = {
        at: model.links[at].element.with_friction(check.pipe.darcy, roughness(check))
        for at, check in checks.items()
    }
    return replace(model.with_elements(elements), setting=model.setting.by(DARCY_WEISBACH))
