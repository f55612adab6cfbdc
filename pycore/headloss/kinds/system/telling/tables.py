"""A system's nodes and links, as a plan reviewer reads them. A column with nothing in it is left out."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from headloss.cases.chart import Options
from headloss.cases.columns import number_column
from headloss.cases.table import Row, Table, heading, mark_bad, text_cell
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping import checks as rules
from headloss.kinds.piping.element import Cells, Columns, LinkState, ValveState
from headloss.kinds.piping.elements import FEED_ELEMENTS, LINK_ELEMENTS, OFFTAKE_ELEMENTS
from headloss.kinds.piping.fields import ELEVATION, PRESSURE
from headloss.kinds.piping.findings import faults
from headloss.kinds.piping.model import Link
from headloss.kinds.system.solving.solution import SystemSolution
from headloss.kinds.system.telling.extremes import outlet_flow_unit, outlet_spread
from headloss.language import _, joined, pgettext
from headloss.quantities.dimensions import SLOPE
from headloss.quantities.display import Display
from headloss.quantities.parsing import scale_of

_VALVE_STATES: dict[ValveState, str] = {
    # Translators: of a control valve that is throttling to hold its setting.
    "active": _("(valve active)"),
    "open": _("(valve open)"),
    "closed": _("(valve closed)"),
}


def _table(
    id: str,
    title: str,
    caption: str,
    first: str,
    columns: Columns,
    rows: list[tuple[str, Cells]],
    display: Display,
    failing: Mapping[str, set[int]],
    row_keys: Sequence[str],
) -> Table:
    """`failing` has the rows to mark in each column. Places beyond the last row are left to another table."""
    used = {
        key: each
        for key, each in columns.items()
        if any(values.get(key) is not None for _name, values in rows)
    }
    headings = [
        heading(label, field, display) if field and field.unit(display) else label
        for label, field in used.values()
    ]
    names = [text_cell(name) for name, _values in rows]
    numbers = [
        number_column([values.get(key) for _name, values in rows], display, field)
        for key, (_label, field) in used.items()
    ]
    keyed = [Row(cells, key=key) for key, *cells in zip(row_keys, names, *numbers, strict=True)]
    table = Table(id, title, caption, [first, *headings], keyed, keys=["name", *used])
    for column, key in enumerate(used, 1):
        mark_bad(table, column, (at for at in failing.get(key, ()) if at < len(rows)))
    return table


def nodes_table(solution: SystemSolution, options: Options) -> Table | None:
    state, darcy, display = solution.state, solution.darcy, solution.case.setting.display
    if not (state and solution.assessment):
        return None
    checks, rows = solution.assessment.checks, []
    for at, node in enumerate(state.model.nodes):
        cells: Cells = {
            "pressure": state.heads[at],
            "demand": node.demand or None,
            "inflow": state.inflows[at] or None,
            "darcy": darcy.heads[at] if darcy else None,
            "minimum": node.minimum_pressure,
            "static": checks.static.head(at),
            "maximum": node.maximum_pressure,
            "elevation": node.elevation,
            "grade": state.grades[at],
        }
        if node.offtake:
            cells[node.offtake.group.name] = node.discharge(state.grades[at])
        for element in node.elements:
            cells |= element.cells(state.node(at))
        rows.append((joined([node.id, _("(no flow)") if node.is_idle else ""]), cells))

    columns: Columns = {
        "pressure": (_("Pressure"), PRESSURE),
        **{kind.group.name: (kind.group.label, pipe_fields.FLOW) for kind in OFFTAKE_ELEMENTS},
        "demand": (_("Demand"), pipe_fields.FLOW),
        # Translators: the flow that the node supplies.
        "inflow": (_("Supplied"), pipe_fields.FLOW),
        "darcy": (_("By D-W"), PRESSURE),
        "minimum": (_("Minimum"), PRESSURE),
        # Translators: the pressure with nothing flowing.
        "static": (_("Static"), PRESSURE),
        "maximum": (_("Maximum"), PRESSURE),
    }
    for kind in (*OFFTAKE_ELEMENTS, *FEED_ELEMENTS):
        columns |= kind.columns(display)
    columns |= {"elevation": (_("Elevation"), ELEVATION), "grade": (_("Hydraulic grade"), ELEVATION)}

    governing, caption = solution.governing, ""
    if governing is not None and state.model.link_at(governing) is not None:
        governing = None
    if governing is not None:
        caption = _(
            "The highlighted node governs. A minimum flow is shown as the pressure needed to deliver it."
        )
    failing = {
        "pressure": checks.failing(rules.VAPOUR, rules.MINIMUM, rules.ATMOSPHERIC, rules.SUPPLY, rules.MAIN),
        "maximum": checks.failing(rules.MAXIMUM),
    }
    ids = [node.id for node in state.model.nodes]
    table = _table("nodes", _("Nodes"), caption, _("Node"), columns, rows, display, failing, ids)
    if governing is not None:
        table.rows[governing] = replace(table.rows[governing], is_marked=True)
    return _with_faults(table, faults(checks).nodes)


def links_table(solution: SystemSolution, options: Options) -> Table | None:
    state, darcy, setting = solution.state, solution.darcy, solution.case.setting
    if not (state and solution.assessment):
        return None
    model, checks, rows = state.model, solution.assessment.checks, []
    for at, (link, flow) in enumerate(zip(model.links, state.flows, strict=True)):
        start, end = model.nodes[link.start].elevation, model.nodes[link.end].elevation
        cells: Cells = {
            "flow": flow,
            "darcy": darcy.flows[at] if darcy else None,
            "velocity": link.element.velocity(flow),
            "rise": None if start is None or end is None else end - start,
            "start": state.heads[link.start],
            "end": state.heads[link.end],
            **link.element.cells(state.links[at]),
        }
        if rating := link.element.rating:
            cells |= {"rating": rating.head, "surge": link.element.surge(flow)}
        if at in state.along:
            heads = state.heads_in(at)
            cells |= {"lowest": min(heads), "highest": max(heads)}
        rows.append((joined([model.ends(at), link.label, remark_on(link, state.links[at])]), cells))

    # Losses show as the pressures do, so that a row adds up.
    has_pressures = any(grade is not None for grade in state.grades)
    loss = PRESSURE if has_pressures else pipe_fields.HEAD_LOSS
    display = with_slope_like_pressure(setting.display) if has_pressures else setting.display
    columns: Columns = {
        "flow": (_("Flow"), pipe_fields.FLOW),
        "darcy": (_("By D-W"), pipe_fields.FLOW),
        "velocity": (_("Velocity"), pipe_fields.VELOCITY),
    }
    for kind in LINK_ELEMENTS:
        columns |= kind.columns(setting, loss)
    columns |= {
        "rise": (_("Elevation gain"), loss),
        "start": (pgettext("link", "Start pressure"), PRESSURE),
        "end": (pgettext("link", "End pressure"), PRESSURE),
        "lowest": (_("Lowest pressure"), PRESSURE),
        "highest": (_("Highest pressure"), PRESSURE),
        "rating": (_("Rating"), PRESSURE),
        "surge": (_("Surge"), PRESSURE),
    }
    adds_up = how_a_row_adds_up(has_pump=bool(model.pumps)) if has_pressures else ""
    caption = joined([_("A negative flow runs from the second node to the first."), adds_up])
    failing = {
        "velocity": checks.failing(rules.VELOCITY),
        "lowest": checks.failing_along(rules.VAPOUR, rules.MINIMUM, rules.ATMOSPHERIC),
        "slope": checks.failing(rules.SLOPE),
        "rating": checks.failing(rules.RATING),
    }
    indices = [str(at) for at in range(len(rows))]
    table = _table("links", _("Links"), caption, _("Link"), columns, rows, display, failing, indices)
    return _with_faults(table, faults(checks).links)


def how_a_row_adds_up(*, has_pump: bool) -> str:
    if has_pump:
        return _("End pressure = start pressure − losses − elevation gain + pump head.")
    return _("End pressure = start pressure − losses − elevation gain.")


def _with_faults(table: Table, reasons: Mapping[int, str]) -> Table:
    for at, reason in reasons.items():
        table.rows[at] = replace(table.rows[at], is_failing=True, fault=reason)
    return table


def laterals_table(solution: SystemSolution, options: Options) -> Table | None:
    state, display = solution.state, solution.case.setting.display
    if not (state and solution.assessment and state.discharges):
        return None
    model, served, rows = state.model, list(state.discharges), []
    names = [joined([model.ends(at), model.links[at].label]) for at in served]
    groups: list[list[int]] = [[at] for at in served]
    if served[1:]:
        names.append(_("All outlets"))
        groups.append(served)
    for name, laterals in zip(names, groups, strict=True):
        spread = outlet_spread(state, laterals)
        assert spread
        cells: Cells = {**spread._asdict(), "variation": 100 * spread.variation}
        cells["minimum"] = None if laterals[1:] else model.links[laterals[0]].minimum_pressure
        rows.append((name, cells))
    own_flow = replace(pipe_fields.FLOW, name="outlet_flow")
    display = replace(display, chosen={**display.chosen, own_flow.name: outlet_flow_unit(state)})
    columns: Columns = {
        "variation": (joined([_("Flow variation"), "(%)"]), None),
        "lowest_flow": (_("Lowest outlet flow"), own_flow),
        "highest_flow": (_("Highest outlet flow"), own_flow),
        "lowest_head": (_("Lowest pressure"), PRESSURE),
        "highest_head": (_("Highest pressure"), PRESSURE),
        "minimum": (_("Minimum"), PRESSURE),
        "total_flow": (_("Total flow"), pipe_fields.FLOW),
        "number": (_("Outlets"), None),
    }
    short = solution.assessment.checks.failing_along(rules.VAPOUR, rules.MINIMUM, rules.ATMOSPHERIC)
    failing = {"lowest_head": {row for row, at in enumerate(served) if at in short}}
    caption = _("Flow variation = (highest outlet flow − lowest outlet flow) / highest outlet flow.")
    indices = ["" if laterals[1:] else str(laterals[0]) for laterals in groups]
    return _table("laterals", _("Laterals"), caption, _("Link"), columns, rows, display, failing, indices)


def remark_on(link: Link, solved: LinkState) -> str:
    if not link.element.is_laid:
        # Translators: of an optional pipe that is not to be laid.
        return _("(left out)")
    if link.is_closed:
        return _("(closed)")
    if state := link.element.valve_state(solved):
        return _VALVE_STATES[state]
    return _("(check valve)") if link.has_check_valve else ""


def with_slope_like_pressure(display: Display) -> Display:
    """Beside pressures in psi or kPa a slope is in psi/ft or kPa/m, unless its unit was chosen."""
    is_head = not scale_of(PRESSURE.unit(display), PRESSURE.dimension).weighed
    if is_head or pipe_fields.SLOPE.name in display.chosen:
        return display
    unit = next(each for each in SLOPE.units_in(display.system) if scale_of(each, SLOPE).weighed)
    return replace(display, chosen={**display.chosen, pipe_fields.SLOPE.name: unit})
