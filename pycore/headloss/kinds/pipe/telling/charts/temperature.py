"""Hazen-Williams' error against water temperature, at fixed roughness."""

from headloss.cases.chart import (
    Axis,
    Band,
    Chart,
    Line,
    Options,
    Point,
    linear_steps,
    padded,
    tolerance_bands,
)
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.telling.charts.study import Study, of_a_study
from headloss.language import _
from headloss.physics.darcy import DarcyWeisbach
from headloss.physics.hazen_williams import USUAL_TEMPERATURES
from headloss.physics.liquid import water


@of_a_study
def temperature_chart(study: Study, options: Options) -> Chart:
    display, velocity, own = study.display, study.motion.velocity, study.setting.liquid
    now = own.temperature if own.id == "water" else None

    def error_at(celsius: float) -> float:
        liquid = water(celsius)
        law = study.setting.form.law(liquid.density)
        return study.pipe._replace(hazen_williams=law, darcy=DarcyWeisbach(liquid.viscosity)).error(velocity)

    def shown(celsius: float) -> float:
        return pipe_fields.TEMPERATURE.convert(celsius, display)

    temperatures = linear_steps(0, 100, 51)
    errors = [100 * error_at(celsius) for celsius in temperatures]
    points = []
    if now is not None:
        points.append(
            Point(
                _("This water: {value}", value=display.percent(error_at(now), signed=True)),
                shown(now),
                100 * error_at(now),
            )
        )
    band = 100 * study.check.tolerance
    return Chart(
        "temperature",
        _("Error against water temperature"),
        study.caption(
            _(
                "The flow and roughness are held constant. Warm water is less viscous and loses less "
                "head, which Hazen-Williams ignores. A flat line means that the pipe is rough enough "
                "for viscosity not to matter."
            )
        ),
        Axis(
            pipe_fields.WATER_TEMPERATURE.label, pipe_fields.TEMPERATURE.unit(display), shown(0), shown(100)
        ),
        Axis(_("Error"), "%", *padded([*errors, -1.5 * band, 1.5 * band], 0.18)),
        [Line(_("Error"), [shown(celsius) for celsius in temperatures], errors)],
        points,
        [
            Band(_("Usual range"), "x", shown(USUAL_TEMPERATURES[0]), shown(USUAL_TEMPERATURES[1]), "shaded"),
            *tolerance_bands(study.check.tolerance, display),
        ],
    )
