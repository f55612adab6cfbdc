"""Pasted flows and heads, written into one pump of a pipeline or a system."""

from itertools import pairwise

from headloss.errors import UnreadableError
from headloss.kinds.piping.elements.pump import CURVE, POINT_FLOW, POINT_HEAD
from headloss.language import _, ngettext
from headloss.tables.profiles import Part, Path, Written, copy_of, part_at
from headloss.tables.reading.entries import cases_of, entries_of
from headloss.tables.reading.table import Table


def with_curve(case: Part, at: Path, table: Table, mark: str) -> Written:
    """`at` is the curve's place in the case, which is left as it was."""
    entries = entries_of(cases_of(table, {}), mark)
    points = [[row.get(POINT_FLOW.name, ""), row.get(POINT_HEAD.name, "")] for row in entries.rows]
    notes = entries.messages()
    if _flows_fall(points, mark):
        # Heads fall as flows rise, so the columns the wrong way round would make as likely a curve.
        if table.layout.header < 0:
            raise UnreadableError(
                _(
                    "The values in the first column decrease, so they may be heads rather than "
                    "flows. Paste the table with the headings Flow and Head, or put the flows in the "
                    "first column, in increasing order."
                )
            )
        points.reverse()
        notes.insert(0, _("The points were sorted by increasing flow."))
    case = copy_of(case)
    part_at(case, at[:-1], _("That pump is no longer in the case."))[CURVE.name] = points
    summary = ngettext("The curve now has {count} point.", "The curve now has {count} points.", len(points))
    return Written(case, summary, notes)


def _flows_fall(points: list[list[str]], mark: str) -> bool:
    """A flow that cannot be read is left for the form to mark."""
    try:
        flows = [POINT_FLOW.read(flow, mark).value for flow, _head in points]
    except UnreadableError:
        return False
    return len(flows) > 1 and all(after < before for before, after in pairwise(flows))
