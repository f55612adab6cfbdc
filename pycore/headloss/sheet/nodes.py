"""A sheet's table of nodes: what was given for each, and then what was found."""

from headloss.cases.table import Table
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping import checks as rules
from headloss.kinds.piping.checks import Checks
from headloss.kinds.piping.element import Cells, Columns
from headloss.kinds.piping.elements import FEED_ELEMENTS, OFFTAKE_ELEMENTS
from headloss.kinds.piping.fields import ELEVATION, PRESSURE
from headloss.kinds.piping.findings import faults
from headloss.language import _, joined
from headloss.sheet.columns import Entry, failing_at, table_of
from headloss.sheet.order import Listing


def nodes_table(checks: Checks, listing: Listing, noun: str) -> Table:
    state = checks.state
    display, reasons = state.model.setting.display, faults(checks).nodes
    failing = {
        "pressure": checks.failing(rules.VAPOUR, rules.MINIMUM, rules.ATMOSPHERIC, rules.SUPPLY, rules.MAIN),
        "maximum": checks.failing(rules.MAXIMUM),
    }
    entries = [
        Entry(
            {"name": state.model.nodes[at].id},
            _numbers(checks, at),
            failing_at(at, failing),
            at in reasons,
            at == listing.governing,
        )
        for at in listing.nodes
    ]
    columns: Columns = {"elevation": (_("Elevation"), ELEVATION)}
    for kind in (*OFFTAKE_ELEMENTS, *FEED_ELEMENTS):
        columns |= kind.columns(display)
    columns |= {
        "demand": (_("Demand"), pipe_fields.FLOW),
        "discharge": (_("Discharge"), pipe_fields.FLOW),
        # Translators: the flow that the node supplies.
        "inflow": (_("Supplied"), pipe_fields.FLOW),
        # Translators: the flow into a tank, or out of a pipeline's outlet.
        "intake": (_("Received"), pipe_fields.FLOW),
        "pressure": (_("Pressure"), PRESSURE),
        "minimum": (_("Minimum"), PRESSURE),
        # Translators: the pressure with nothing flowing.
        "static": (_("Static"), PRESSURE),
        "maximum": (_("Maximum"), PRESSURE),
        "grade": (_("Hydraulic grade"), ELEVATION),
    }
    caption = []
    if listing.governing in listing.nodes:
        caption.append(_("The highlighted node governs."))
    if any(each.numbers["discharge"] and each.numbers["minimum"] for each in entries):
        caption.append(_("A minimum flow is shown as the pressure needed to deliver it."))
    return table_of("nodes", _("Nodes"), joined(caption), {"name": noun}, columns, entries, display)


def _numbers(checks: Checks, at: int) -> Cells:
    state = checks.state
    node = state.model.nodes[at]
    cells: Cells = {
        "elevation": node.elevation,
        "demand": node.demand or None,
        "discharge": node.discharge(state.grades[at]) if node.offtake else None,
        "inflow": max(0.0, state.inflows[at]) or None,
        "intake": max(0.0, -state.inflows[at]) or None,
        "pressure": state.heads[at],
        "minimum": node.minimum_pressure,
        "static": checks.static.head(at),
        "maximum": node.maximum_pressure,
        "grade": state.grades[at],
    }
    for element in node.elements:
        cells |= element.cells(state.node(at))
    return cells
