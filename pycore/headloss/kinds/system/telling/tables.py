"""A system's nodes and links, as a plan reviewer reads them. A column with nothing in it is left out."""

from dataclasses import replace

from headloss.cases.chart import Options
from headloss.cases.fields import Quantity
from headloss.cases.table import Cell, Row, Table, heading, number_cell, text_cell
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.system.solving.solution import SystemSolution
from headloss.kinds.system.telling.working import k_factor
from headloss.language import _, joined, pgettext
from headloss.physics.roots import net
from headloss.quantities.dimensions import SLOPE
from headloss.quantities.display import Display
from headloss.quantities.parsing import scale_of

_Values = dict[str, float | None]
_Columns = dict[str, tuple[str, Quantity | None]]


def _table(
    id: str,
    title: str,
    caption: str,
    first: str,
    columns: _Columns,
    rows: list[tuple[str, _Values]],
    display: Display,
) -> Table:
    used = {
        key: each
        for key, each in columns.items()
        if any(values.get(key) is not None for _name, values in rows)
    }
    headings = [
        heading(label, field, display) if field and field.unit(display) else label
        for label, field in used.values()
    ]
    scales = {key: field.convert(1, display) if field else 1 for key, (_label, field) in used.items()}

    def cell(value: float | None, scale: float) -> Cell:
        return number_cell(value and value * scale, display)

    cells = (
        [text_cell(name), *(cell(values.get(key), scale) for key, scale in scales.items())]
        for name, values in rows
    )
    return Table(id, title, caption, [first, *headings], list(map(Row, cells)))


def nodes_table(solution: SystemSolution, options: Options) -> Table | None:
    solved, display, darcy = (
        solution.solved,
        solution.case.setting.display,
        solution.darcy,
    )
    if not solved:
        return None
    balance, rows, k = solved.balance, [], "K"
    for at, node in enumerate(solved.nodes):
        factor, units = k_factor(node, display) if node.emitter else (None, ())
        k = f"K ({'/√'.join(units)})" if units else k
        values = {
            "pressure": solved.head(at),
            "spray": node.spray(balance.grades[at]) if node.emitter else None,
            "draw": node.draw or None,
            "inflow": balance.inflows[at] or None,
            "darcy": darcy.head(at) if darcy else None,
            "least": node.least,
            "k": factor,
            "elevation": node.elevation,
            "grade": balance.grades[at],
        }
        rows.append((node.id, values))
    columns: _Columns = {
        "pressure": (_("Pressure"), pipeline_fields.PRESSURE),
        "spray": (_("Sprinkler"), pipe_fields.FLOW),
        "draw": (_("Draw"), pipe_fields.FLOW),
        # Translators: a verb. It is the flow that the node supplies.
        "inflow": (_("Supplies"), pipe_fields.FLOW),
        "darcy": (_("By Darcy"), pipeline_fields.PRESSURE),
        "least": (_("Minimum"), pipeline_fields.PRESSURE),
        "k": (k, None),
        "elevation": (_("Elevation"), pipeline_fields.ELEVATION),
        "grade": (_("Grade"), pipeline_fields.ELEVATION),
    }
    governing = solved.governing()
    caption = (
        ""
        if governing is None
        else _("The marked node governs. A minimum flow shows as the pressure that gives it.")
    )
    table = _table("nodes", _("Nodes"), caption, _("Node"), columns, rows, display)
    if governing is not None:
        table.rows[governing] = replace(table.rows[governing], is_marked=True)
    for at in (*solved.short(), *solved.under_vacuum()):
        table.rows[at].cells[1] = replace(table.rows[at].cells[1], tone="bad")
    return table


def links_table(solution: SystemSolution, options: Options) -> Table | None:
    case, solved, darcy = solution.case, solution.solved, solution.darcy
    if not solved:
        return None
    display, wall = case.setting.display, case.setting.wall_field
    # Losses show as the pressures do, so that a row adds up.
    loss = (
        pipeline_fields.PRESSURE
        if any(grade is not None for grade in solved.balance.grades)
        else pipe_fields.HEAD_LOSS
    )
    rows = []
    for at, (each, link, flow) in enumerate(zip(case.links, solved.links, solved.balance.flows, strict=True)):
        start, end = (case.nodes[node].elevation for node in (link.start, link.end))
        values: _Values = {
            "flow": flow,
            "darcy": darcy.balance.flows[at] if darcy else None,
            "velocity": each.velocity(flow),
            "pump" if each.pump else "other": (-1 if each.pump else 1) * link.drop(flow) if flow else None,
            "rise": None if start is None or end is None else end - start,
            "start": solved.head(link.start),
            "end": solved.head(link.end),
        }
        if each.pipe:
            pipe, sign = each.pipe.pipe, -1 if flow < 0 else 1
            slope = pipe.slope(abs(flow))
            added = pipe.run.added_length(abs(flow) / pipe.conduit.area, pipe.conduit.diameter, slope)
            friction = sign * slope * (pipe.run.length + added)
            values |= {
                "bore": pipe.conduit.diameter,
                each.pipe.spec.setting.wall_field.name: pipe.wall,
                "length": pipe.run.length,
                "fittings": added or None,
                "slope": slope,
                "friction": friction,
                "other": net(link.drop(flow), -friction) or None,
            }
        state = (
            _("(shut)") if link.is_closed else _("(check valve)") if link.is_one_way and not each.pump else ""
        )
        rows.append((joined([each.ends, each.label, state]), values))
    if (
        loss is pipeline_fields.PRESSURE
        and scale_of(loss.unit(display), loss.dimension).weighed
        and "slope" not in display.chosen
    ):
        unit = next(each for each in SLOPE.units_in(display.system) if scale_of(each, SLOPE).weighed)
        display = replace(display, chosen={**display.chosen, pipe_fields.SLOPE.name: unit})
    columns: _Columns = {
        "flow": (_("Flow"), pipe_fields.FLOW),
        "darcy": (_("By Darcy"), pipe_fields.FLOW),
        "velocity": (_("Velocity"), pipe_fields.VELOCITY),
        "bore": (_("Bore"), pipe_fields.DIAMETER),
        **{each.name: (each.label, each) for each in (wall, pipe_fields.FRICTION_FACTOR)},
        "length": (_("Length"), pipe_fields.LENGTH),
        "fittings": (_("Fittings"), pipe_fields.LENGTH),
        "slope": (_("Slope"), pipe_fields.SLOPE),
        "friction": (_("Friction"), loss),
        "other": (_("Other loss"), loss),
        "pump": (_("Pump head"), loss),
        "rise": (_("Rise"), loss),
        "start": (pgettext("link", "Start"), pipeline_fields.PRESSURE),
        "end": (pgettext("link", "End"), pipeline_fields.PRESSURE),
    }
    caption = _(
        "A negative flow runs from the second node to the first. Start, less the losses and the rise, is End."
    )
    return _table("links", _("Links"), caption, _("Link"), columns, rows, display)
