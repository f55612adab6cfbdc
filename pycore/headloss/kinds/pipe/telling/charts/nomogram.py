"""The alignment chart of flow, diameter, slope and velocity.

Flow rises up the left scale and velocity down the right, both logarithmically. The logarithms of diameter
and slope are linear in those two, so each has a place between them where every straight line reads it.
"""

from dataclasses import replace
from math import floor, log10, pow

from headloss.cases.chart import Nomogram, Options, Scale
from headloss.cases.fields import Quantity
from headloss.cases.result import Remedy
from headloss.cases.table import Row, Table, number_cell, text_cell
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.pipe import SIZE_NAMES
from headloss.kinds.pipe.telling.charts.study import Study, of_a_study
from headloss.language import _, joined
from headloss.physics.conduit import round_area, round_diameter
from headloss.quantities.parsing import scale_of

_FLOW_DECADES, _VELOCITY_DECADES = 4, 2
_UNITS = {"us": ("gpm", "in", "ft/1000 ft", "ft/s"), "si": ("L/s", "mm", "m/km", "m/s")}
# The least flow and velocity on the usual chart, in those units.
_USUAL_START = {"us": (10, 0.3), "si": (1, 0.1)}


@of_a_study
def nomogram(study: Study, options: Options) -> Nomogram:
    pipe, display, law = study.pipe, study.display, study.pipe.hazen_williams
    fields, units = (
        (pipe_fields.FLOW, pipe_fields.DIAMETER, pipe_fields.SLOPE, pipe_fields.VELOCITY),
        _UNITS[display.system],
    )
    sizes = [scale_of(unit, field.dimension).size for field, unit in zip(fields, units, strict=True)]

    def readings(flow: float, velocity: float) -> list[float]:
        diameter = round_diameter(flow / velocity)
        in_si = (flow, diameter, law.slope(velocity, diameter, pipe.c), velocity)
        return [value / size for value, size in zip(in_si, sizes, strict=True)]

    velocity = study.motion.velocity
    flow = velocity * round_area(pipe.diameter)
    least_flow = _start(flow, _USUAL_START[display.system][0] * sizes[0], _FLOW_DECADES)
    least_velocity = _start(velocity, _USUAL_START[display.system][1] * sizes[3], _VELOCITY_DECADES)
    bottoms = readings(least_flow, least_velocity * 10**_VELOCITY_DECADES)
    tops = readings(least_flow * 10**_FLOW_DECADES, least_velocity)
    # D goes as (Q/V)^½, and S as V^(n + m/2) / Q^(m/2).
    positions = (0, _position(1, 1), _position(law.m / 2, law.n + law.m / 2), 1)
    labels = (_("Flow"), _("Diameter"), _("Friction slope"), _("Velocity"))
    columns = zip(
        [field.name for field in fields],
        labels,
        units,
        positions,
        bottoms,
        tops,
        readings(flow, velocity),
        [
            _turning_about(study, pipe_fields.FLOW if field is pipe_fields.DIAMETER else pipe_fields.DIAMETER)
            for field in fields
        ],
        strict=True,
    )
    caption = _("Any straight line crosses the scales at four values that satisfy Hazen-Williams.")
    if not study.motion.conduit.is_round:
        caption = joined([caption, _("The flow is that of a round pipe of the same hydraulic diameter.")])
    return Nomogram(
        "nomogram",
        _("Nomogram for C = {c}", c=display.number(pipe.c)),
        study.caption(caption),
        [Scale(*column) for column in columns],
        _corrections(study),
        hint=_(
            "Drag the line to change the case. It pivots on the diameter, or on the flow when you "
            "drag the diameter."
        ),
    )


def _turning_about(study: Study, pivot: Quantity) -> Remedy:
    """Keeps the pivot, as it was typed if it was."""
    release, motion, case = study.release(), study.motion, study.solution.case
    diameter = motion.conduit.diameter
    names, given, value = (
        (
            (pipe_fields.FLOW.name, pipe_fields.SAFETY_FACTOR.name),
            case.flow,
            motion.velocity * round_area(diameter),
        )
        if pivot is pipe_fields.FLOW
        else ((*SIZE_NAMES, pipe_fields.SERIES.name), case.pipe.conduit, diameter)
    )
    if given and motion.conduit.is_round:
        return replace(release, clear=tuple(name for name in release.clear if name not in names))
    return replace(release, fill=release.fill | {pivot.name: pivot.text(value, study.display)})


def _start(value: float, usual: float, decades: int) -> float:
    """The usual start of a scale, moved by whole decades only if the value would be off it."""
    along = log10(value / usual)
    return usual * pow(10, 0 if -1e-6 <= along <= decades + 1e-6 else floor(along - decades / 2 + 0.5))


def _position(flow_power: float, velocity_power: float) -> float:
    return (
        velocity_power * _VELOCITY_DECADES / (velocity_power * _VELOCITY_DECADES + flow_power * _FLOW_DECADES)
    )


def _corrections(study: Study) -> Table:
    law, ratio, display = study.pipe.hazen_williams, study.pipe.c / 100, study.display
    diameter_power = law.n / (law.m + 2 * law.n)
    factors = (
        (_("Flow or velocity"), "C/100", ratio),
        (_("Friction slope"), f"(100/C)^{display.number(law.n, 3)}", pow(ratio, -law.n)),
        (_("Diameter"), f"(100/C)^{display.number(diameter_power, 2)}", pow(ratio, -diameter_power)),
    )
    return Table(
        "corrections",
        _("Correcting a chart that was printed for C = 100"),
        "",
        [_("Reading"), _("Factor"), _("For C = {c}", c=display.number(study.pipe.c))],
        [
            Row([text_cell(name), text_cell(formula), number_cell(factor, display)])
            for name, formula, factor in factors
        ],
        word_columns=2,
    )
