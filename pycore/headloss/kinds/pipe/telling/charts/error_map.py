"""Hazen-Williams' error over diameter and velocity, for the case's C and liquid."""

from dataclasses import replace

from headloss.cases.chart import Axis, Band, Chart, Grid, Options, Pick, Point, Region, Stop, log_steps
from headloss.cases.result import Remedy
from headloss.catalog.pipes.readings import text_for
from headloss.catalog.stock import Stock
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.telling.charts.study import Study, of_a_study
from headloss.language import _, joined
from headloss.physics.darcy import TURBULENT_START
from headloss.physics.hazen_williams import HIGH_VELOCITY, SMALL_PIPE

_STEPS = 56
_CONTOURS = (10, 20, 30, 50)


@of_a_study
def error_map(study: Study, options: Options) -> Chart:
    display, pipe, velocity = study.display, study.pipe, study.motion.velocity
    diameters = log_steps(min(0.012, pipe.diameter / 1.5), max(3.0, pipe.diameter * 1.5), _STEPS)
    velocities = log_steps(min(0.08, velocity / 1.5), max(10.0, velocity * 1.5), _STEPS)
    pipes = [study.resized(diameter) for diameter in diameters]
    # Held level below turbulence, where it is hidden, so that no contour crowds the edge.
    errors = [
        100 * each.error(max(speed, each.velocity_at(TURBULENT_START)))
        for speed in velocities
        for each in pipes
    ]

    per_metre, per_speed = pipe_fields.DIAMETER.convert(1, display), pipe_fields.VELOCITY.convert(1, display)
    x = Axis(
        pipe_fields.DIAMETER.label,
        pipe_fields.DIAMETER.unit(display),
        diameters[0] * per_metre,
        diameters[-1] * per_metre,
        "log",
    )
    y = Axis(
        pipe_fields.VELOCITY.label,
        pipe_fields.VELOCITY.unit(display),
        velocities[0] * per_speed,
        velocities[-1] * per_speed,
        "log",
    )
    edge = TURBULENT_START * pipe.darcy.viscosity * per_metre * per_speed
    tolerance = round(100 * study.check.tolerance, 9)
    levels = [tolerance, *(level for level in _CONTOURS if level > 1.4 * tolerance)]
    caption = [
        _(
            "Red is where Hazen-Williams gives too little loss, and blue where it gives too much. "
            "The dashed lines are its textbook limits of size and velocity."
        ),
        _("Each size has the roughness that its C implies.")
        if study.derives_roughness
        else _("Every size has the same roughness as this pipe."),
    ]
    return Chart(
        "error-map",
        _("Error for C = {c}, by size and velocity", c=display.number(pipe.c))
        if study.solution.check
        else _("Error with each size's equivalent C, by size and velocity"),
        study.caption(joined(caption)),
        x,
        y,
        hint=_("Choose a point to use its size and velocity."),
        points=[
            Point(
                _("This pipe: {value}", value=display.percent(pipe.error(velocity), signed=True)),
                pipe.diameter * per_metre,
                velocity * per_speed,
            )
        ],
        bands=[
            Band(
                pipe_fields.DIAMETER.text(SMALL_PIPE, display, 2),
                "x",
                SMALL_PIPE * per_metre,
                SMALL_PIPE * per_metre,
                "rule",
            ),
            Band(
                pipe_fields.VELOCITY.text(HIGH_VELOCITY, display, 2),
                "y",
                HIGH_VELOCITY * per_speed,
                HIGH_VELOCITY * per_speed,
                "rule",
            ),
        ],
        grid=Grid(
            _("Error"),
            "%",
            [diameter * per_metre for diameter in diameters],
            [speed * per_speed for speed in velocities],
            errors,
            [*(-level for level in reversed(levels)), *levels],
            Region(_("Not turbulent"), [x.low, x.low, edge / y.low], [y.low, edge / x.low, y.low])
            if edge > x.low * y.low
            else None,
        ),
        pick=_pick(study),
    )


def _pick(study: Study) -> Pick:
    """A tap loads the very pipe that the map shows there. A catalogue pipe stays one, within its series' sizes."""
    release, pipe, display = study.release(), study.solution.case.pipe, study.display
    if study.check.is_measured:
        measured = {pipe_fields.ROUGHNESS.name: pipe_fields.ROUGHNESS.text(study.pipe.roughness, display)}
        release = replace(release, fill=release.fill | measured)
    if pipe.stock is None or pipe.coefficient.source == "hose":
        return Pick(pipe_fields.DIAMETER.name, pipe_fields.VELOCITY.name, release)
    series, stops = pipe.stock.series, []
    for size in series.sizes:
        nominal = series.unmistakable(size)
        fill = release.fill | {pipe_fields.SERIES.name: text_for(series), pipe_fields.NOMINAL.name: nominal}
        choice = Remedy(Stock(series, size, nominal).name, release.clear, fill)
        stops.append(Stop(pipe_fields.DIAMETER.convert(size.bore, display), choice))
    return Pick(pipe_fields.DIAMETER.name, pipe_fields.VELOCITY.name, release, stops)
