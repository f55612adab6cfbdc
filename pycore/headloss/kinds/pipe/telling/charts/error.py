"""The Pipe view's charts: Hazen-Williams' error in this pipe, and the head-loss curves."""

from bisect import bisect_left
from dataclasses import dataclass, replace
from math import inf

from headloss.cases.chart import (
    Axis,
    Band,
    Chart,
    Line,
    Options,
    Point,
    Region,
    choose,
    linear_steps,
    log_steps,
    padded,
    tolerance_bands,
)
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.solving.check import Check
from headloss.kinds.pipe.solving.friction import Friction, Motion
from headloss.kinds.pipe.solving.solution import PipeSolution
from headloss.kinds.pipe.telling.charts.study import Study, of_a_study
from headloss.kinds.pipe.telling.result import trust_range
from headloss.kinds.pipe.telling.verdict import trust_sentences
from headloss.language import _, joined
from headloss.physics.darcy import LAMINAR_LIMIT, TURBULENT_START

_SLOW, _FAST = 0.2, 5.0


@dataclass(frozen=True, slots=True)
class _Abscissa:
    """Velocity, flow and Reynolds number are all proportional in one pipe."""

    label: str
    unit: str
    per_velocity: float

    def of(self, velocities: list[float]) -> list[float]:
        return [velocity * self.per_velocity for velocity in velocities]


def pipe_chart(solution: PipeSolution, options: Options) -> Chart | None:
    """Options: `mode` is `error` or `loss`; `against` is `velocity`, `flow` or `reynolds`."""
    motion, friction = solution.motion, solution.friction
    if motion is None or friction is None:
        return None
    abscissa = _abscissa(solution, motion, options)
    if choose(options, "mode", "error", "loss") == "error" and solution.check:
        return _error_chart(solution, solution.check, motion, abscissa)
    return _loss_chart(solution, motion, friction, abscissa)


@of_a_study
def trust_chart(study: Study, options: Options) -> Chart:
    """The error chart over turbulent flow, with the trust range marked."""
    abscissa = _abscissa(study.solution, study.motion, options)
    chart = _error_chart(study.solution, study.check, study.motion, abscissa)
    low = min(chart.lines[1].x[0], chart.points[0].x / 1.5)
    bands = [band for band in chart.bands if band.axis == "y"]
    if trust := trust_range(study.check, study.motion):
        ends = [end and end * abscissa.per_velocity for end in (trust.low_velocity, trust.high_velocity)]
        bands.append(
            Band(
                _("Within tolerance"),
                "x",
                ends[0] or chart.lines[1].x[0],
                min(ends[1] or inf, chart.x.high),
                "shaded",
            )
        )
    caption = study.caption(
        joined(
            [
                _("Hazen-Williams is within tolerance where the curve lies inside the green band."),
                *trust_sentences(study.check, study.motion, study.display),
            ]
        )
    )
    title = _("Where Hazen-Williams holds in this pipe")
    return replace(
        chart, id="trust-range", title=title, caption=caption, x=replace(chart.x, low=low), bands=bands
    )


def _abscissa(solution: PipeSolution, motion: Motion, options: Options) -> _Abscissa:
    display, against = solution.setting.display, choose(options, "against", "velocity", "flow", "reynolds")
    if against == "reynolds":
        return _Abscissa(
            _("Reynolds number"), "", motion.conduit.diameter / solution.setting.liquid.viscosity
        )
    field, per_velocity = (
        (pipe_fields.FLOW, motion.conduit.area) if against == "flow" else (pipe_fields.VELOCITY, 1.0)
    )
    return _Abscissa(field.label, field.unit(display), field.convert(per_velocity, display))


def _error_chart(solution: PipeSolution, check: Check, motion: Motion, abscissa: _Abscissa) -> Chart:
    pipe, scale, display = check.pipe, abscissa.per_velocity, solution.setting.display
    laminar, turbulent = pipe.velocity_at(LAMINAR_LIMIT), pipe.velocity_at(TURBULENT_START)
    marked = [motion.velocity] if motion.velocity else []
    marked += [check.reference.velocity] if check.reference else []
    low = min([_SLOW, *(velocity / 2 for velocity in marked)])
    high = max(_FAST, 2 * turbulent, *(velocity * 1.5 for velocity in marked))
    velocities = log_steps(low, high, 48, [laminar, turbulent, *marked])
    errors = [100 * pipe.error(velocity) for velocity in velocities]

    points = []
    if motion.velocity:
        error = pipe.error(motion.velocity)
        points.append(
            Point(
                _("This flow: {value}", value=display.percent(error, signed=True)),
                motion.velocity * scale,
                100 * error,
            )
        )
    if check.reference:
        at = check.reference.velocity
        points.append(Point(_("Reference"), at * scale, 100 * pipe.error(at), "muted", hollow=True))

    # The spike at the end of laminar flow may leave the frame, or it would flatten the part that matters.
    band = 100 * check.tolerance
    split = bisect_left(velocities, turbulent)
    in_frame, spread = errors[split:], None
    caption = [_("Below zero, Hazen-Williams gives too little loss.")]
    if check.credible and check.credible[0] < check.credible[1]:
        lows, highs = zip(*map(check.band, velocities[split:]), strict=True)
        in_frame, x = [100 * error for error in (*lows, *reversed(highs))], abscissa.of(velocities[split:])
        spread = Region(_("Range"), x + x[::-1], in_frame)
        caption.append(_("The blue shading is the error over the plausible range of roughness."))
    if split > 0:
        caption.append(_("Where the curve is dashed, the flow is not turbulent."))
    return Chart(
        "error",
        _("Hazen-Williams error in this pipe"),
        joined(caption),
        Axis(abscissa.label, abscissa.unit, low * scale, high * scale, "log"),
        Axis(
            _("Error"), "%", *padded([*in_frame, *(point.y for point in points), -2 * band, 2 * band], 0.14)
        ),
        [
            Line(_("Error"), abscissa.of(velocities[: split + 1]), errors[: split + 1], "muted", dashed=True),
            Line(_("Error"), abscissa.of(velocities[split:]), errors[split:]),
        ],
        points,
        [
            *[Band(_("Laminar"), "x", low * scale, laminar * scale, "shaded")] * (laminar > low),
            *tolerance_bands(check.tolerance, display),
        ],
        spread=spread,
    )


def _loss_chart(solution: PipeSolution, motion: Motion, friction: Friction, abscissa: _Abscissa) -> Chart:
    setting, check, diameter = solution.setting, solution.check, motion.conduit.diameter
    field, length = (pipe_fields.HEAD_LOSS, friction.length) if friction.length else (pipe_fields.SLOPE, 1.0)
    per_slope = field.convert(length, setting.display)
    label = _("Pipe friction") if solution.case.pipe.fittings and friction.length else field.label
    high = 1.5 * motion.velocity or 3.0
    laminar = LAMINAR_LIMIT * setting.liquid.viscosity / diameter
    velocities = linear_steps(0, high, 61, [laminar, 2 * laminar, motion.velocity])
    x = abscissa.of(velocities)
    lines = [
        Line(
            setting.method.name,
            x,
            [per_slope * setting.law.slope(v, diameter, friction.coefficient) for v in velocities],
        )
    ]
    if check:
        darcy = [per_slope * check.pipe.slopes(velocity)[1] for velocity in velocities]
        lines.append(Line("Darcy-Weisbach", x, darcy, "second", dashed=True))
    return Chart(
        "error" if check else "loss",
        _("Loss by both equations") if check else _("Loss in this pipe"),
        _("The gap between the curves is the error.") if check else _("How the loss changes with the flow."),
        Axis(abscissa.label, abscissa.unit, 0, x[-1]),
        Axis(label, field.unit(setting.display), 0, 1.05 * max(line.y[-1] for line in lines)),
        lines,
        [Point(_("This flow"), motion.velocity * abscissa.per_velocity, per_slope * friction.slope)],
        [Band(_("Laminar"), "x", 0, min(laminar, high) * abscissa.per_velocity, "shaded")]
        if laminar > high / 50
        else [],
    )
