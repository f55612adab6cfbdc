"""The pipe that the Accuracy view studies: the calculator's own, as Hazen-Williams sees it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import TypeVar

from headloss.cases.chart import Options
from headloss.cases.fields import Quantity
from headloss.cases.result import Remedy
from headloss.catalog.pipes.readings import text_for
from headloss.errors import InputError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.pipe import SIZE_NAMES
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.solving.check import Check, check_against_darcy
from headloss.kinds.pipe.solving.friction import Motion
from headloss.kinds.pipe.solving.solution import PipeSolution
from headloss.language import _, joined
from headloss.physics.comparison import REFERENCE_VELOCITY, ComparedPipe, roughness_from_c, table_reference
from headloss.physics.darcy import ROUGHEST
from headloss.physics.methods import DARCY_WEISBACH, HAZEN_WILLIAMS
from headloss.quantities.display import Display

Drawn = TypeVar("Drawn")


@dataclass(frozen=True, slots=True)
class Study:
    solution: PipeSolution
    setting: Setting
    motion: Motion
    check: Check
    aside: str = ""
    """Where C came from, if the case uses another method."""

    @property
    def pipe(self) -> ComparedPipe:
        return self.check.pipe

    @property
    def display(self) -> Display:
        return self.setting.display

    def caption(self, text: str) -> str:
        return joined([text, self.aside])

    def loss_field(self) -> tuple[Quantity, float]:
        """How a loss is shown, and what a slope is multiplied by for it."""
        length = self.solution.friction and self.solution.friction.length
        return (pipe_fields.HEAD_LOSS, length) if length else (pipe_fields.SLOPE, 1.0)

    def release(self) -> Remedy:
        """What frees the case's flow, size and loss for a chart to set, and keeps its C or roughness."""
        pipe, friction = self.solution.case.pipe, self.solution.friction
        assert friction
        clear = [
            each.name
            for each in (
                pipe_fields.FLOW,
                pipe_fields.SAFETY_FACTOR,
                pipe_fields.VELOCITY,
                pipe_fields.SLOPE,
                pipe_fields.HEAD_LOSS,
            )
        ]
        clear += SIZE_NAMES
        if pipe_fields.INLET_PRESSURE.name in pipe.given:
            # Together the two pressures would give the loss.
            clear.append(pipe_fields.OUTLET_PRESSURE.name)
        if pipe.coefficient.source == "series" and pipe.series:
            return Remedy("", tuple(clear), {pipe_fields.SERIES.name: text_for(pipe.series)})
        coefficient, kept = pipe.setting.coefficient_field, {}
        if pipe.coefficient.value is None or pipe.coefficient.source == "hose":
            kept[coefficient.name] = coefficient.text(friction.coefficient, self.display)
        return Remedy("", (*clear, pipe_fields.SERIES.name), kept)

    def resized(self, diameter: float) -> ComparedPipe:
        """The pipe that would be studied if the case were given this bore."""
        solution, c, roughness = self.solution, self.pipe.c, self.pipe.roughness
        if solution.check is None and solution.friction:
            coefficient = solution.case.pipe.coefficient_in(diameter) or solution.friction.coefficient
            if solution.setting.method is DARCY_WEISBACH:
                coefficient = roughness = min(coefficient, ROUGHEST * diameter)
            c = _equivalent_c(solution.setting, diameter, coefficient)
        if self.derives_roughness:
            reference = table_reference(diameter, self.setting.reference_velocity or REFERENCE_VELOCITY)
            roughness = max(0, roughness_from_c(self.setting.form, c, diameter, reference))
        return self.pipe._replace(diameter=diameter, c=c, roughness=min(roughness, ROUGHEST * diameter))

    @property
    def derives_roughness(self) -> bool:
        """Whether the roughness follows from C and the size. A measured one belongs to the pipe."""
        return self.check.reference is not None and not self.check.is_measured


def _equivalent_c(setting: Setting, diameter: float, coefficient: float) -> float:
    """The C that gives the same loss as another method, at the velocity that tables of C assume."""
    reference = table_reference(diameter)
    slope = setting.method.law(setting.form, reference.liquid).slope(
        reference.velocity, diameter, coefficient
    )
    return setting.form.law(reference.liquid.density).coefficient(reference.velocity, diameter, slope)


def study_of(solution: PipeSolution) -> Study | None:
    setting, motion, friction = solution.setting, solution.motion, solution.friction
    if motion is None or friction is None or not motion.velocity:
        return None
    if solution.check:
        return Study(solution, setting, motion, solution.check)
    diameter = motion.conduit.diameter
    if setting.form.gives_pressure and setting.liquid.density is None:
        raise InputError(
            pipe_fields.DENSITY.name,
            _("This form of Hazen-Williams needs the liquid's density. Give the density."),
        )
    as_hazen_williams = setting.by(HAZEN_WILLIAMS)
    c = _equivalent_c(setting, diameter, friction.coefficient)
    spec = solution.case.pipe
    coefficient = spec.coefficient._replace(
        value=c,
        roughness=friction.coefficient if setting.method is DARCY_WEISBACH else spec.coefficient.roughness,
    )
    check = check_against_darcy(spec._replace(setting=as_hazen_williams, coefficient=coefficient), motion, c)
    aside = _(
        "This case uses {method}, so C is taken as {c}, which gives the same loss at {velocity}.",
        method=setting.method.name,
        c=setting.display.number(c),
        velocity=pipe_fields.VELOCITY.text(table_reference(diameter).velocity, setting.display, 3),
    )
    return Study(solution, as_hazen_williams, motion, check, aside)


def of_a_study(draw: Callable[[Study, Options], Drawn]) -> Callable[[PipeSolution, Options], Drawn | None]:
    """Makes a chart of a study into a chart of a case, which is None until the case is solved and flows."""

    @wraps(draw)
    def drawn(solution: PipeSolution, options: Options) -> Drawn | None:
        study = study_of(solution)
        return draw(study, options) if study else None

    return drawn
