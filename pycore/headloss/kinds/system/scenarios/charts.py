"""A study's charts: those of the scenario on screen, and a pump's curve against every scenario's system curve."""

from collections.abc import Callable
from dataclasses import replace
from itertools import cycle

from headloss.cases.chart import Axis, Chart, Drawn, Ink, Line, Options, Point, padded
from headloss.cases.kind import Charts
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.element import HeadCurve
from headloss.kinds.piping.elements.pump import HEAD
from headloss.kinds.piping.pump_chart import duty_point, pump_line
from headloss.kinds.system.scenarios.study import Study
from headloss.kinds.system.scenarios.tables import hydrants_table, scenarios_table
from headloss.kinds.system.solving.solution import SystemSolution
from headloss.kinds.system.telling import charts, profile, tables
from headloss.kinds.system.telling.diagram import diagram
from headloss.kinds.system.telling.pipe_list import pipe_list_table
from headloss.kinds.system.telling.positions import positions_table
from headloss.language import _, joined, pgettext

SYSTEM_CURVE = "system-curve"
_SHOWN_STYLE: tuple[Ink, bool] = "first", False
_OTHER_STYLES: list[tuple[Ink, bool]] = [
    (ink, is_dashed) for is_dashed in (False, True) for ink in ("third", "strong", "muted")
]
"""For the scenarios that are not on screen."""


def all_charts() -> Charts[Study]:
    return {
        "diagram": _on_screen(diagram),
        "supply": _on_screen(charts.supply_and_demand),
        "positions": _on_screen(positions_table),
        "nodes": _on_screen(tables.nodes_table),
        "links": _on_screen(tables.links_table),
        "laterals": _on_screen(tables.laterals_table),
        "profile": _on_screen(profile.profile),
        "scenarios": scenarios_table,
        "hydrants": hydrants_table,
        "pipe-list": lambda study, _options: pipe_list_table(study.typed),
        "sizes": lambda study, _options: study.sizing.table() if study.sizing else None,
        SYSTEM_CURVE: pump_and_system_curves,
    }


def _on_screen(
    draw: Callable[[SystemSolution, Options], Drawn | None],
) -> Callable[[Study, Options], Drawn | None]:
    """The options `scenario` and `hydrant` choose which. By default it is the one that governs."""

    def draw_shown(study: Study, options: Options) -> Drawn | None:
        solution = study.showing(options).on_screen
        drawn = draw(solution, options)
        if drawn is None or not solution.case.name:
            return drawn
        return replace(drawn, title=joined([drawn.title, solution.case.name], " · "))

    return draw_shown


def pump_chosen(study: Study, options: Options) -> int | None:
    """The option `link` is its index among the links. One that is no pump's stands for the first."""
    pumps = study.typed.model.pumps if study.typed.model else []
    return next((at for at in pumps if str(at) == options.get("link")), pumps[0] if pumps else None)


def pump_and_system_curves(study: Study, options: Options) -> Chart | None:
    study, display = study.showing(options), study.typed.setting.display
    pump = pump_chosen(study, options)
    if pump is None or study.headway or not study.typed.model:
        return None
    per_flow, per_head = pipe_fields.FLOW.convert(1, display), HEAD.convert(1, display)
    lines: list[Line] = []
    points: list[Point] = []
    head_curves: dict[HeadCurve, str] = {}
    furthest, styles = 0.0, cycle(_OTHER_STYLES)
    for scenario in study.solved:
        state, curve, is_shown = scenario.solution().state, scenario.curve(pump), scenario is study.shown[0]
        head_curve = state.model.links[pump].element.head_curve if state else None
        if not (state and curve and head_curve):
            continue
        name, flow = scenario.solution().case.name, state.flows[pump]
        head_curves.setdefault(head_curve, name)
        furthest = max(furthest, curve[-1][0])
        if curve[1:]:
            x, y = [per_flow * each for each, _head in curve], [per_head * each for _flow, each in curve]
            ink, is_dashed = _SHOWN_STYLE if is_shown else next(styles)
            lines.append(Line(name or _("System"), x, y, ink, dashed=is_dashed, thin=not is_shown))
        if flow:
            duty = duty_point(flow, head_curve.curve.head(flow), HEAD, display)
            # A point with no curve has nothing else to name its scenario.
            points.append(duty if curve[1:] else replace(duty, label=joined([name, duty.label], ": ")))
    if not furthest:
        return None
    for head_curve, name in head_curves.items():
        line = pump_line(head_curve, furthest, HEAD, display)
        lines.append(replace(line, label=joined([line.label, name], ", ")) if len(head_curves) > 1 else line)
    heights = [0.0, *(y for line in lines for y in line.y)]
    low, high = padded(heights, 0.08)
    return Chart(
        SYSTEM_CURVE,
        _("System and pump curves"),
        _(
            "{part}: the head that the system needs from the pump. The pump operates where the "
            "curves cross. If fixed demands determine the pump's flow, only the duty point is shown.",
            part=study.typed.model.links[pump].name,
        ),
        Axis(pipe_fields.FLOW.label, pipe_fields.FLOW.unit(display), 0, max(line.x[-1] for line in lines)),
        Axis(pgettext("of a pump", "Head"), HEAD.unit(display), low if min(heights) < 0 else 0, high),
        lines,
        points,
    )
