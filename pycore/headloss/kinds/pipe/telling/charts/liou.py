"""The figures and table of Liou (1998), from the paper's own equations and viscosity."""

from math import log

from headloss.cases.chart import Axis, Band, Chart, Ink, Line, Options, Point, choose, log_steps, padded
from headloss.cases.table import Row, Table, number_cell, percent_cell, text_cell
from headloss.errors import InputError, quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.solving.solution import PipeSolution
from headloss.kinds.pipe.telling.charts.study import study_of
from headloss.language import _, joined, pgettext
from headloss.physics import liou
from headloss.physics.comparison import ComparedPipe
from headloss.physics.darcy import DarcyWeisbach
from headloss.physics.hazen_williams import FORMS
from headloss.quantities.display import Display

_CREDIT = _("Data: Williams and Hazen (1933), by way of Liou (1998), Table 1.")
_DIAMETERS = {"2": 0.08255, "3": 0.3048, "4": 1.2192}
_RELATIVE = (0.00001, 0.0001, 0.0003, 0.001, 0.003, 0.01)
_RELATIVE_OF_FIGURE_1 = (0.0001, 0.0002, 0.0005, 0.001, 0.002, 0.005, 0.01)
_REYNOLDS = Axis(_("Reynolds number"), "", 4e3, 1e8, "log")
_INKS: tuple[Ink, ...] = ("first", "second", "third", "strong")


def c_against_reynolds(solution: PipeSolution, options: Options) -> Chart | None:
    """Option `figure`: `pipe` (the case's diameter), `all` (the same with every data set), or `1` to `4`."""
    display, figure, study = (
        solution.setting.display,
        choose(options, "figure", "pipe", "all", "1", *_DIAMETERS),
        None,
    )
    if figure == "1":
        return _figure_1(display)
    if figure in _DIAMETERS:
        diameter, nearness = _DIAMETERS[figure], 0.02
    elif study := study_of(solution):
        diameter, nearness = study.pipe.diameter, 0.5 if figure == "pipe" else 99
    else:
        return None
    data = [each for each in liou.TABLE_1 if abs(log(each.diameter / diameter)) < nearness]
    lines = _curves(dict.fromkeys(_RELATIVE, diameter), display, at_one_size=diameter)
    points = []
    if study:
        reynolds = study.motion.velocity * diameter / study.pipe.darcy.viscosity
        points += (
            [Point(_("This pipe"), reynolds, study.pipe.c)]
            if _REYNOLDS.low < reynolds < _REYNOLDS.high
            else []
        )
    for each in data:
        lines.append(
            Line(
                _set_name(each.number), each.reynolds_range, [each.mean_c] * 2, "second", tag=f"{each.number}"
            )
        )
        ends = zip(each.reynolds_range, each.c_range, strict=True)
        points += [Point("", reynolds, c, "second", hollow=True, small=True) for reynolds, c in ends]
    size = pipe_fields.DIAMETER.text(diameter, display, 3)
    measured = (
        joined(
            [
                _(
                    "Each orange bar is a data set's mean C over its measured range, and the hollow "
                    "points are C at the ends of that range."
                ),
                _CREDIT,
            ]
        )
        if data
        else _("None of the paper's data sets is near this size.")
    )
    return Chart(
        "c-reynolds",
        _("Figure {number}: C at a diameter of {diameter}", number=figure, diameter=size)
        if figure in _DIAMETERS
        else _("C at a diameter of {diameter}", diameter=size),
        joined(
            [
                _(
                    "Each curve is one pipe, labelled with its ε/D. If C were a constant, the curves "
                    "would be flat."
                ),
                measured,
            ]
        ),
        _REYNOLDS,
        Axis(
            "C",
            "",
            min([60, *(point.y - 10 for point in points)]),
            max([170, *(point.y + 8 for point in points)]),
        ),
        lines,
        points,
        tall=True,
    )


def _set_name(number: int) -> str:
    # Translators: a data set.
    return _("Set {number}", number=str(number))


def _figure_1(display: Display) -> Chart:
    lines = _curves({relative: liou.NEW_CAST_IRON / relative for relative in _RELATIVE_OF_FIGURE_1}, display)
    points = []
    for each in liou.NEW_PIPES:
        relative = liou.NEW_CAST_IRON / each.diameter
        cs = [liou.c_of_pipe(relative, reynolds, each.diameter) for reynolds in each.reynolds_range]
        lines.append(Line(_set_name(each.number), each.reynolds_range, cs, "second", tag=""))
        points += [
            Point("", x, c, "second", hollow=True, small=True)
            for x, c in zip(each.reynolds_range, cs, strict=True)
        ]
    caption = _(
        "Each curve is a different size of new cast iron pipe, labelled with its ε/D. Orange is the "
        "C computed over the range of each of the first 14 data sets: none reaches fully rough flow."
    )
    return Chart(
        "c-reynolds",
        _(
            "Figure 1: C at a roughness of {roughness}",
            roughness=pipe_fields.ROUGHNESS.text(liou.NEW_CAST_IRON, display, 2),
        ),
        joined([caption, _CREDIT]),
        _REYNOLDS,
        Axis("C", "", 60, 150),
        lines,
        points,
        tall=True,
    )


def _curves(diameters: dict[float, float], display: Display, at_one_size: float | None = None) -> list[Line]:
    """C for each relative roughness at its diameter, and the boundary of fully rough flow."""
    reynolds = log_steps(_REYNOLDS.low, _REYNOLDS.high, 50)
    lines = [
        Line(
            f"ε/D = {display.number(relative)}",
            reynolds,
            [liou.c_of_pipe(relative, each, diameter) for each in reynolds],
            thin=True,
            tag=display.number(relative),
        )
        for relative, diameter in diameters.items()
    ]
    relatives = log_steps(2e-5, 0.05, 30)[::-1]
    edge = [liou.fully_rough_reynolds(relative) for relative in relatives]
    cs = [
        liou.c_of_pipe(relative, at, at_one_size or liou.NEW_CAST_IRON / relative)
        for relative, at in zip(relatives, edge, strict=True)
    ]
    return [
        *lines,
        Line(
            _("Start of fully rough flow (eq. 6)"),
            edge,
            cs,
            "muted",
            dashed=True,
            thin=True,
            tag=_("Fully rough"),
        ),
    ]


def error_against_reynolds(solution: PipeSolution, options: Options) -> Chart:
    """Option `sets`: the numbers of Table 1's data sets, with commas between."""
    by_number = {str(each.number): each for each in liou.TABLE_1}
    chosen = [number.strip() for number in options.get("sets", "1,4,13,16").split(",") if number.strip()]
    if unknown := [number for number in chosen if number not in by_number]:
        raise InputError(
            "sets", _("There is no data set {text}. They are numbered 1 to 17.", text=quoted(unknown[0]))
        )
    lines, points = [], []
    for index, data in enumerate(by_number[number] for number in dict.fromkeys(chosen)):
        relative = liou.relative_roughness_by_equation_9(data.mean_c, data.mid_reynolds, data.diameter)
        law, ink = FORMS["original"].law(None), _INKS[index % len(_INKS)]
        pipe = ComparedPipe(
            law, DarcyWeisbach(liou.VISCOSITY), data.diameter, data.mean_c, relative * data.diameter
        )
        whole, measured = (
            log_steps(_REYNOLDS.low, _REYNOLDS.high, 50),
            log_steps(data.reynolds_range[0], data.reynolds_range[1], 10),
        )
        errors, inside = ([100 * pipe.error(pipe.velocity_at(x)) for x in xs] for xs in (whole, measured))
        lines.append(Line(_set_name(data.number), whole, errors, ink, thin=True))
        lines.append(
            Line(
                _("Set {number}, measured", number=str(data.number)),
                measured,
                inside,
                ink,
                heavy=True,
                tag="",
            )
        )
        if measured[0] == measured[-1]:
            points.append(Point("", measured[0], inside[0], ink))
    caption = _(
        "Each curve is the error of Hazen-Williams with a data set's mean C, against Darcy-Weisbach "
        "with the roughness from eq. 9. The thick part is the range in which that pipe was measured: "
        "the error is small there, and grows outside it."
    )
    return Chart(
        "liou-error",
        _("Figure 5: error outside the measured range"),
        joined([caption, _CREDIT]),
        _REYNOLDS,
        Axis(_("Error"), "%", *padded([-10, 10, *(error for line in lines for error in line.y)])),
        lines,
        points,
        [Band("", "y", 0, 0, "rule")],
        tall=True,
    )


def table_1(solution: PipeSolution, options: Options) -> Table:
    display, rows = solution.setting.display, []
    for each in liou.TABLE_1:
        ours = liou.relative_roughness_by_equation_9(each.mean_c, each.mid_reynolds, each.diameter)
        speeds = "–".join(dict.fromkeys(display.number(speed) for speed in each.feet_per_second))
        cells = [
            text_cell(f"{each.number}"),
            text_cell(each.pipe),
            number_cell(each.inches, display),
            text_cell(speeds),
        ]
        cells += [number_cell(value, display, figures=4) for value in (each.mean_c, each.relative_roughness)]
        rows.append(
            Row(
                [
                    *cells,
                    number_cell(ours, display, figures=3),
                    percent_cell(ours / each.relative_roughness - 1, display),
                ]
            )
        )
    return Table(
        "liou-table",
        _("The 17 data sets"),
        joined(
            [
                _(
                    "The computed ε/D is from the paper's eq. 9, at the middle of each data set's range of velocity."
                ),
                _CREDIT,
            ]
        ),
        [
            pgettext("of data", "Set"),
            _("Pipe"),
            "D (in)",
            "V (ft/s)",
            _("Mean C"),
            _("Liou's ε/D"),
            _("Computed ε/D"),
            _("Difference"),
        ],
        rows,
        word_columns=2,
    )
