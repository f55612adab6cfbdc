"""The Moody diagram, with the case's point and the friction factor that Hazen-Williams implies."""

from headloss.cases.chart import Axis, Band, Chart, Line, Options, Point, log_steps
from headloss.kinds.pipe.telling.charts.study import Study, of_a_study
from headloss.language import _
from headloss.physics.darcy import LAMINAR_LIMIT, TURBULENT_START, colebrook, friction_factor

_RELATIVE = (0.05, 0.02, 0.005, 0.001, 0.0002, 0.00001, 0)


@of_a_study
def moody_diagram(study: Study, options: Options) -> Chart:
    pipe, display = study.pipe, study.display
    now, relative = (
        study.motion.velocity * pipe.diameter / pipe.darcy.viscosity,
        pipe.roughness / pipe.diameter,
    )
    low, high = min(600, now / 2), max(1e8, now * 2)
    whole = log_steps(low, high, 60, [LAMINAR_LIMIT, 2500, 3000, 3500, TURBULENT_START])
    turbulent = [reynolds for reynolds in whole if reynolds >= TURBULENT_START]

    def implied(reynolds: float) -> float:
        return pipe.friction_factors(reynolds)[0]

    lines = [
        Line("Hazen-Williams", whole, [implied(reynolds) for reynolds in whole], "second", dashed=True),
        Line(_("This pipe"), whole, [friction_factor(reynolds, relative) for reynolds in whole], tag=""),
    ]
    for each in _RELATIVE:
        factors = [colebrook(reynolds, each) for reynolds in turbulent]
        tag = display.number(each) if each else _("Smooth")
        lines.append(Line(f"ε/D = {tag}" if each else tag, turbulent, factors, "muted", thin=True, tag=tag))
    factor = friction_factor(now, relative)
    return Chart(
        "moody",
        _("Moody diagram"),
        study.caption(
            _(
                "Grey curves are labelled with ε/D; blue is this pipe, at {ratio}. Hazen-Williams is a"
                " straight line on these axes, so it can be right only near where it crosses the pipe's "
                "curve.",
                ratio=display.number(relative, 2),
            )
        ),
        Axis(_("Reynolds number"), "", low, high, "log"),
        Axis(
            _("Friction factor"),
            "",
            min(0.006, implied(now) / 1.4),
            max(0.12, 1.4 * factor, 1.4 * implied(now)),
            "log",
        ),
        lines,
        [
            Point("", now, implied(now), "second", hollow=True),
            Point(_("This flow: {value}", value=display.number(factor, 3)), now, factor, "first"),
        ],
        [Band("", "x", LAMINAR_LIMIT, TURBULENT_START, "shaded")],
        tall=True,
    )
