"""The sizes next to the one selected, and a series' friction-loss table."""

from math import floor, log10

from headloss.cases.chart import Axis, Band, Chart, Line, Options, Point, choose
from headloss.cases.columns import number_column
from headloss.cases.table import Cell, Row, Table, heading, number_cell, text_cell
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.telling.report import method_summary
from headloss.kinds.size.solution import SizeSolution, Trial
from headloss.language import _, joined, pgettext
from headloss.physics.conduit import round_area
from headloss.physics.darcy import ROUGHEST

_ROUND_FLOWS = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
_TABLED_VELOCITIES = (0.3, 5.0)


def _neighbours(solution: SizeSolution, each_side: int) -> list[Trial]:
    trials = solution.trials
    at = next((index for index, trial in enumerate(trials) if trial.candidate.passes), len(trials) - 1)
    start = max(0, min(at - each_side, len(trials) - 2 * each_side - 1))
    return trials[start : start + 2 * each_side + 1]


def _verdict_cell(passes: bool | None) -> Cell:
    # Translators: whether a size meets the limits.
    return Cell(_("Pass"), tone="good") if passes else Cell(_("Fail"), tone="bad")


def sizes_table(solution: SizeSolution, options: Options) -> Table | None:
    display, trials = solution.setting.display, _neighbours(solution, 3)
    if not trials:
        return None
    has_length = solution.case.pipe.length is not None
    columns = [
        ("diameter", _("Bore"), pipe_fields.DIAMETER),
        ("velocity", _("Velocity"), pipe_fields.VELOCITY),
        ("slope", _("Friction slope"), pipe_fields.SLOPE),
    ]
    columns += [("head_loss", _("Loss"), pipe_fields.HEAD_LOSS)] if has_length else []
    columns.append(("capacity", _("Capacity"), pipe_fields.FLOW))
    key, _label, field = columns[-2]
    if choose(options, "first", "bore", "governing") == "governing":
        limits = solution.limits
        is_by_velocity = max(solution.bores, key=solution.bores.__getitem__, default="") == "velocity"
        governing = (
            pipe_fields.VELOCITY
            if is_by_velocity
            else pipe_fields.SLOPE
            if limits.slope or not has_length
            else pipe_fields.HEAD_LOSS
        )
        columns.sort(key=lambda column: column[2] is not governing)
    is_compared = solution.setting.is_hazen_williams
    shown = [(name, quantity) for name, _label, quantity in columns]
    if is_compared:
        shown.append((f"darcy_{key}", field))
    numbers = [
        number_column([getattr(trial.candidate, name) for trial in trials], display, quantity)
        for name, quantity in shown
    ]
    rows = []
    for trial, *figures in zip(trials, *numbers, strict=True):
        cells = [text_cell(trial.size.label), _verdict_cell(trial.candidate.passes), *figures]
        if is_compared:
            cells.append(_verdict_cell(trial.candidate.darcy_passes))
        rows.append(Row(cells, is_marked=trial is solution.selected))
    headings = [
        _("Size"),
        pgettext("noun", "Check"),
        *(heading(label, field, display) for _key, label, field in columns),
    ]
    return Table(
        "sizes-table",
        _("Neighbouring sizes"),
        joined(
            [
                _("Capacity is the highest flow that stays within every limit."),
                _("The last two columns are by Darcy-Weisbach (D-W).") if is_compared else "",
            ]
        ),
        headings + ([heading("D-W", field, display), _("D-W check")] if is_compared else []),
        rows,
        word_columns=2,
    )


def sizes_chart(solution: SizeSolution, options: Options) -> Chart | None:
    display, limits, trials = solution.setting.display, solution.limits, _neighbours(solution, 2)
    if not trials:
        return None
    by_slope = limits.slope or solution.case.pipe.length is None
    field, allowed = (
        (pipe_fields.SLOPE, limits.slope) if by_slope else (pipe_fields.HEAD_LOSS, limits.head_loss)
    )
    bores = [pipe_fields.DIAMETER.convert(trial.size.bore, display) for trial in trials]

    def losses(key: str) -> list[float]:
        return [field.convert(getattr(trial.candidate, key), display) for trial in trials]

    lines = [Line(solution.setting.method.name, bores, losses(field.name))]
    if solution.setting.is_hazen_williams:
        lines.append(Line("Darcy-Weisbach", bores, losses(f"darcy_{field.name}"), "second", dashed=True))
    bands, heights, low = [], [loss for line in lines for loss in line.y], bores[0] / 1.15
    if allowed:
        heights.append(field.convert(allowed, display))
        bands.append(Band(_("Allowable"), "y", heights[-1], heights[-1], "rule"))
    if too_fast := solution.bores.get("velocity"):
        bands.append(
            Band(
                _("Velocity too high"),
                "x",
                low,
                max(low, pipe_fields.DIAMETER.convert(too_fast, display)),
                "shaded",
            )
        )
    return Chart(
        "sizes",
        _("Loss by size"),
        _("Filled points meet the limits, and hollow ones do not."),
        Axis(pipe_fields.DIAMETER.label, pipe_fields.DIAMETER.unit(display), low, bores[-1] * 1.15, "log"),
        Axis(field.label, field.unit(display), min(heights) / 2, max(heights) * 2, "log"),
        lines,
        [
            Point(
                trial.size.label,
                bore,
                loss,
                "strong" if trial is solution.selected else "first",
                not trial.candidate.passes,
            )
            for trial, bore, loss in zip(trials, bores, lines[0].y, strict=True)
        ],
        [band for band in bands if band.axis == "y" or band.high > low],
    )


def friction_table(solution: SizeSolution, options: Options) -> Table | None:
    """Option `sizes`: `near` the one selected, or `all`. It needs only a series and a coefficient."""
    setting, display, series, coefficient = (
        solution.setting,
        solution.setting.display,
        solution.series,
        solution.case.pipe.coefficient_in(),
    )
    if series is None or coefficient is None:
        return None
    sizes = [trial.size for trial in _neighbours(solution, 2)]
    if choose(options, "sizes", "near", "all") == "all" or not sizes:
        sizes = [
            size
            for size in series.sizes
            if setting.coefficient_field is not pipe_fields.ROUGHNESS or coefficient <= ROUGHEST * size.bore
        ]
    if not sizes:
        return None
    slowest, fastest = _TABLED_VELOCITIES
    per_flow = pipe_fields.FLOW.convert(1, display)
    low, high = (
        slowest * round_area(sizes[0].bore) * per_flow,
        fastest * round_area(sizes[-1].bore) * per_flow,
    )
    flows = [
        step * 10.0**power
        for power in range(floor(log10(low)), floor(log10(high)) + 1)
        for step in _ROUND_FLOWS
    ]
    rows = []
    for flow in (flow for flow in flows if low <= flow <= high):
        cells = [number_cell(flow, display)]
        for size in sizes:
            velocity = flow / per_flow / round_area(size.bore)
            if slowest <= velocity <= fastest:
                slope = setting.law.slope(
                    velocity, size.bore, solution.case.pipe.coefficient_in(size.bore) or 0
                )
                cells += [
                    number_cell(velocity, display, pipe_fields.VELOCITY, 3),
                    number_cell(slope, display, pipe_fields.SLOPE, 3),
                ]
            else:
                cells += [text_cell("")] * 2
        rows.append(Row(cells))
    low_end, high_end = (pipe_fields.VELOCITY.text(end, display, 2) for end in _TABLED_VELOCITIES)
    field, coefficient = (
        (pipe_fields.C, solution.case.pipe.coefficient.c or 0)
        if solution.case.pipe.coefficient.source == "c"
        else (setting.coefficient_field, coefficient)
    )
    caption = _(
        "{method}. V is velocity in {velocity_unit}, from {low} to {high}. Loss is in {loss_unit} of pipe, "
        "without fittings. Bores follow {standard} ({basis}).",
        method=method_summary(setting),
        velocity_unit=pipe_fields.VELOCITY.unit(display),
        low=low_end,
        high=high_end,
        loss_unit=pipe_fields.SLOPE.unit(display),
        standard=series.standard,
        basis=series.basis_name,
    )
    return Table(
        "friction-table",
        _(
            "Friction loss in {series}, {label} = {value}",
            series=series.name,
            label=field.label,
            value=field.text(coefficient, display),
        ),
        caption,
        [heading(_("Flow"), pipe_fields.FLOW, display), *["V", _("Loss")] * len(sizes)],
        rows,
        word_columns=0,
        pairs=[
            _("{size} (bore {bore})", size=size.label, bore=pipe_fields.DIAMETER.text(size.bore, display))
            for size in sizes
        ],
    )
