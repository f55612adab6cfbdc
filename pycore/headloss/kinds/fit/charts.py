"""Measured points with both equations: the user's own, and the classic ones."""

from headloss.cases.chart import Axis, Chart, Line, Options, Point, choose, log_steps
from headloss.kinds.fit import evidence
from headloss.kinds.fit.fields import HEAD_LOSS
from headloss.kinds.fit.solution import Fit
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _, joined


def fit_chart(fit: Fit, options: Options) -> Chart | None:
    shown, display = [each for each in fit.readings if each.flow and each.loss], fit.display
    if not shown:
        return None
    per_velocity = pipe_fields.FLOW.convert(shown[0].flow / shown[0].velocity, display)
    velocities = log_steps(
        min(each.velocity for each in shown) / 1.3, max(each.velocity for each in shown) * 1.3, 30
    )
    x = [velocity * per_velocity for velocity in velocities]
    by_c, by_roughness = (
        [HEAD_LOSS.convert(loss, display) for loss in losses]
        for losses in zip(*map(fit.losses, velocities), strict=True)
    )
    points = [
        Point(
            "",
            each.velocity * per_velocity,
            HEAD_LOSS.convert(each.loss, display),
            hollow=not each.is_turbulent,
        )
        for each in shown
    ]
    every = [*by_c, *by_roughness, *(point.y for point in points)]
    return Chart(
        "fit",
        _("Your readings"),
        joined(
            [
                _("Each curve is that equation's best fit."),
                _("Hollow points are readings in which the flow is not turbulent.")
                if any(each.hollow for each in points)
                else "",
            ]
        ),
        Axis(_("Flow"), pipe_fields.FLOW.unit(display), x[0], x[-1], "log"),
        Axis(_("Head loss"), HEAD_LOSS.unit(display), min(every) / 1.2, max(every) * 1.2, "log"),
        [Line("Hazen-Williams", x, by_c), Line("Darcy-Weisbach", x, by_roughness, "second", dashed=True)],
        points,
    )


def measured_chart(fit: Fit, options: Options) -> Chart:
    """Option `pipes`: `smooth` or `rough`. The case plays no part."""
    if choose(options, "pipes", "smooth", "rough") == "smooth":
        sets, title = [evidence.smooth_runs()], _("Measured in smooth brass pipe")
        caption = _(
            "Hazen-Williams uses C = {c}, and Darcy-Weisbach (dashed) uses zero roughness. Data: "
            "Stanton and Pannell (1914), transcribed by Andrew Trettel (CC BY 4.0).",
            c=str(evidence.BRASS_C),
        )
    else:
        sets, title = list(evidence.rough_runs().values()), _("Measured in six sand-roughened pipes")
        caption = _(
            "Both equations are fitted to the middle measurement of each pipe. Darcy-Weisbach "
            "(dashed) misses the dip in friction factor that uniform sand causes, but levels off as "
            "the measurements do. Data: Nikuradse (1933)."
        )
    lines: list[Line] = []
    for runs in sets:
        x = log_steps(min(run.reynolds for run in runs), max(run.reynolds for run in runs), 20)
        by_c, by_roughness = zip(*map(runs[len(runs) // 2].pipe.friction_factors, x), strict=True)
        tag = "" if lines else None
        lines += [
            Line("Hazen-Williams", x, list(by_c), tag=tag),
            Line("Darcy-Weisbach", x, list(by_roughness), "second", dashed=True, tag=tag),
        ]
    points = [Point("", run.reynolds, run.factor, "muted", small=True) for runs in sets for run in runs]
    xs, ys = (
        [each.x for each in points],
        [*(each.y for each in points), *(y for line in lines for y in line.y)],
    )
    return Chart(
        "measured",
        title,
        caption,
        Axis(_("Reynolds number"), "", min(xs) / 1.2, max(xs) * 1.2, "log"),
        Axis(_("Friction factor"), "", min(ys) / 1.1, max(ys) * 1.1, "log"),
        lines,
        points,
        tall=True,
    )
