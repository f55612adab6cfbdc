"""A pipe's rating and surge, as warnings, figures and working."""

from collections.abc import Iterator

from headloss.cases.report import Figure, figure, pressure_figure
from headloss.cases.result import Notice, Step
from headloss.cases.worksheet import Worksheet
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.ends import PRESSURES
from headloss.kinds.pipe.reading.rating import Rating
from headloss.kinds.pipe.solving.solution import PipeSolution
from headloss.language import _, joined
from headloss.physics.surge import surge_head
from headloss.quantities.dimensions import LENGTH, VELOCITY
from headloss.quantities.display import Display

SCREENING = _(
    "The surge is only a screening estimate: line packing, branches and column separation can make it higher."
)
SURGE_REMEDY = _("Close valves slowly, or use a larger or stronger pipe.")
_WAVE_SPEED = _("Wave speed")
_SURGE = _("Surge on a sudden stop")
# A pressure typed as the rating itself, in another unit, is not over it.
_ROUNDING = 1 + 1e-9


def surge_of(solution: PipeSolution) -> float | None:
    """As a head."""
    speed, motion = solution.case.pipe.wave_speed, solution.motion
    return surge_head(speed, motion.velocity) if speed and motion else None


def rating_notices(solution: PipeSolution) -> Iterator[Notice]:
    rating, ends, display = solution.case.pipe.rating, solution.case.ends, solution.setting.display
    if rating is None:
        return
    heads = ends.heads(solution.friction.head_loss if solution.friction else None) if ends else (None, None)
    known = [(head, field.label) for head, field in zip(heads, PRESSURES, strict=True) if head is not None]
    working, label = max(known, key=lambda each: each[0], default=(0.0, ""))
    if working > rating.head * _ROUNDING:
        message = _(
            "{label}: {pressure} is over the pipe's rating of {rating}. Use a stronger pipe, or less pressure.",
            label=label,
            pressure=_text(working, display),
            rating=_text(rating.head, display),
        )
        yield Notice("over-rating", message, role="failure")
    elif ends and heads[0] is not None and heads[0] - ends.rise > rating.head * _ROUNDING:
        message = _(
            "With the outlet closed, the pressure there would be {pressure}, which is over the "
            "pipe's rating of {rating}.",
            pressure=_text(heads[0] - ends.rise, display),
            rating=_text(rating.head, display),
        )
        yield Notice("over-rating", message, role="failure")
    surge = surge_of(solution)
    if surge and working + surge > rating.head_with_surge * _ROUNDING:
        yield _surge_notice(rating, working if known else None, surge, display)


def _surge_notice(rating: Rating, working: float | None, surge: float, display: Display) -> Notice:
    if working is None:
        rise = _(
            "Stopping the flow suddenly would add {surge} to the working pressure.",
            surge=_text(surge, display),
        )
    else:
        rise = _(
            "Stopping the flow suddenly would add {surge} to the working pressure, and take it to {peak}.",
            surge=_text(surge, display),
            peak=_text(working + surge, display),
        )
    limit = _text(rating.head_with_surge, display)
    if rating.head_with_surge > rating.head:
        over = _("That is over {limit}, the pipe's rating with its allowance for surge.", limit=limit)
    else:
        over = _("That is over the pipe's rating of {limit}.", limit=limit)
    return Notice("surge-over-rating", joined([rise, over, SURGE_REMEDY, SCREENING]))


def _text(head: float, display: Display) -> str:
    return pipe_fields.RATING.text(head, display)


def rating_figures(solution: PipeSolution) -> list[Figure]:
    pipe, display, field = solution.case.pipe, solution.setting.display, pipe_fields.RATING
    figures = []
    if pipe.rating:
        figures.append(pressure_figure(field.name, field.label, pipe.rating.head, display, field))
    if (speed := pipe.wave_speed) and (surge := surge_of(solution)) is not None:
        figures.append(figure("wave_speed", _WAVE_SPEED, speed, display, VELOCITY, figures=3))
        figures.append(pressure_figure("surge", _SURGE, surge, display, field))
    return figures


def rating_working(solution: PipeSolution) -> list[Step]:
    pipe, display, motion = solution.case.pipe, solution.setting.display, solution.motion
    sheet = Worksheet(display, display.system)
    if pipe.rating and motion:
        sheet.let("PR", pipe.rating.head, pipe_fields.RATING)
        sheet.given(pipe_fields.RATING.label, "PR", note=pipe.rating.basis)
    if (wave := pipe.wave) and motion:
        sheet.let("a₀", (wave.bulk_modulus / wave.density) ** 0.5, VELOCITY)
        sheet.let("B", wave.bulk_modulus / 1e9)
        sheet.let("Ep", wave.elastic_modulus / 1e9)
        sheet.let("D", wave.bore, LENGTH)
        sheet.let("t", wave.wall, LENGTH)
        sheet.let("a", wave.speed, VELOCITY)
        sheet.let("V", motion.velocity, VELOCITY)
        sheet.let("hs", surge_head(wave.speed, motion.velocity), pipe_fields.RATING)
        note = _(
            "Korteweg's equation. a₀ is the speed of sound in water. B is the bulk modulus of water "
            "and Ep the elastic modulus of the pipe wall, both in GPa."
        )
        sheet.step(_WAVE_SPEED, "a", "{a₀} / (1 + {B} × {D} / ({Ep} × {t}))^0.5", note=note)
        sheet.step(_SURGE, "hs", "{a} × {V} / {g}", note=SCREENING)
    return sheet.steps
