"""Hazen-Williams' error over diameter and velocity, for the case's C and liquid."""

from dataclasses import replace

from headloss.cases.chart import Axis, Band, Chart, Grid, Options, Pick, Point, Region, log_steps
from headloss.kinds.pipe import fields as f
from headloss.kinds.pipe.telling.charts.study import Study, of_a_study
from headloss.language import _, joined
from headloss.physics.comparison import ComparedPipe, roughness_from_c
from headloss.physics.darcy import ROUGHEST, TURBULENT_START
from headloss.physics.hazen_williams import HIGH_VELOCITY, SMALL_PIPE

_STEPS = 56
_CONTOURS = (10, 20, 30, 50)


@of_a_study
def error_map(study: Study, options: Options) -> Chart:
    display, pipe, velocity = study.display, study.pipe, study.motion.velocity
    diameters = log_steps(min(0.012, pipe.diameter / 1.5), max(3.0, pipe.diameter * 1.5), _STEPS)
    velocities = log_steps(min(0.08, velocity / 1.5), max(10.0, velocity * 1.5), _STEPS)
    pipes = [_resized(study, diameter) for diameter in diameters]
    # Held level below turbulence, where it is hidden, so that no contour crowds the edge.
    errors = [
        100 * each.error(max(speed, each.velocity_at(TURBULENT_START)))
        for speed in velocities
        for each in pipes
    ]

    per_metre, per_speed = f.DIAMETER.convert(1, display), f.VELOCITY.convert(1, display)
    x = Axis(
        f.DIAMETER.label, f.DIAMETER.unit(display), diameters[0] * per_metre, diameters[-1] * per_metre, "log"
    )
    y = Axis(
        f.VELOCITY.label,
        f.VELOCITY.unit(display),
        velocities[0] * per_speed,
        velocities[-1] * per_speed,
        "log",
    )
    edge = TURBULENT_START * pipe.darcy.viscosity * per_metre * per_speed
    tolerance = round(100 * study.check.tolerance, 9)
    levels = [tolerance, *(level for level in _CONTOURS if level > 1.4 * tolerance)]
    caption = [
        _(
            "Red is where Hazen-Williams gives too little loss, and blue too much. The dashed lines are "
            "its textbook limits."
        ),
        _("Each size keeps the roughness in use.")
        if study.check.reference is None
        else _("Each size has the roughness that its C implies."),
        _("Tap a point to load it."),
    ]
    return Chart(
        "error-map",
        _("Error for C = {c}, by size and velocity", c=display.number(pipe.c)),
        study.caption(joined(caption)),
        x,
        y,
        points=[
            Point(
                _("This pipe: {value}", value=display.percent(pipe.error(velocity), signed=True)),
                pipe.diameter * per_metre,
                velocity * per_speed,
            )
        ],
        bands=[
            Band(
                f.DIAMETER.text(SMALL_PIPE, display, 2),
                "x",
                SMALL_PIPE * per_metre,
                SMALL_PIPE * per_metre,
                "rule",
            ),
            Band(
                f.VELOCITY.text(HIGH_VELOCITY, display, 2),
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
        pick=Pick(f.DIAMETER.name, f.VELOCITY.name, study.release()),
    )


def _resized(study: Study, diameter: float) -> ComparedPipe:
    reference, roughness = study.check.reference, min(study.pipe.roughness, ROUGHEST * diameter)
    if reference:
        turbulent = max(reference.velocity, TURBULENT_START * reference.liquid.viscosity / diameter)
        reference = replace(reference, velocity=turbulent)
        roughness = max(0, roughness_from_c(study.setting.form, study.pipe.c, diameter, reference))
    return study.pipe._replace(diameter=diameter, roughness=roughness)
