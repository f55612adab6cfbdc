"""A pipeline's sections, and its energy balance."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from headloss.cases.chart import Options
from headloss.cases.columns import number_column
from headloss.cases.table import Row, Table, heading, text_cell
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipeline.reading.layout import INLET_NODE
from headloss.kinds.pipeline.solving.solution import PipelineSolution
from headloss.kinds.pipeline.solving.state import LineState
from headloss.kinds.pipeline.telling.summary import rating_and_surge, section_results
from headloss.kinds.piping import checks as rules
from headloss.kinds.piping.fields import ELEVATION, PRESSURE
from headloss.kinds.piping.findings import faults
from headloss.language import _, joined, say

_SHORT_LABEL = 18
_COLUMNS = {
    "flow": (_("Flow"), pipe_fields.FLOW),
    "velocity": (_("Velocity"), pipe_fields.VELOCITY),
    "loss": (_("Loss"), pipe_fields.HEAD_LOSS),
    "pressure": (_("Pressure"), PRESSURE),
    "lowest": (_("Lowest pressure"), PRESSURE),
    "highest": (_("Highest pressure"), PRESSURE),
    "grade": (_("Hydraulic grade"), ELEVATION),
    "discharge": (_("Discharge"), pipe_fields.FLOW),
    "darcy": (_("D-W loss"), pipe_fields.HEAD_LOSS),
    # Translators: the pressure with nothing flowing.
    "static": (_("Static"), PRESSURE),
    "rating": (_("Rating"), PRESSURE),
    "surge": (_("Surge"), PRESSURE),
}


class _Line(NamedTuple):
    """A row, until its columns are known."""

    row: Row
    values: dict[str, float | None]
    bad: list[str]


def sections_table(solution: PipelineSolution, options: Options) -> Table | None:
    state, comparison, display = solution.state, solution.comparison, solution.setting.display
    if not (state and solution.assessment):
        return None
    checks = solution.assessment.checks
    results = section_results(state, checks.static)
    columns = dict(_COLUMNS)
    if not any(link.element.rating for link in state.model.links):
        del columns["rating"], columns["surge"]
    if not state.along:
        del columns["lowest"], columns["highest"]
    if not comparison:
        del columns["darcy"]
    if not any(each.discharge for each in results):
        del columns["discharge"]

    failing_nodes = {
        "pressure": checks.failing(rules.VAPOUR, rules.MINIMUM, rules.ATMOSPHERIC),
        "static": checks.failing(rules.MAXIMUM),
    }
    failing_links = {
        "lowest": checks.failing_along(rules.VAPOUR, rules.ATMOSPHERIC),
        "velocity": checks.failing(rules.VELOCITY),
        "loss": checks.failing(rules.SLOPE),
        "rating": checks.failing(rules.RATING),
    }

    reasons = faults(checks)

    def row(
        name: str, key: str = "", node: int | None = None, links: Sequence[int] = (), **values: float | None
    ) -> _Line:
        bad = [column for column, failing in failing_nodes.items() if node in failing]
        bad += [column for column, failing in failing_links.items() if failing.intersection(links)]
        at_end = "" if node is None else reasons.nodes.get(node, "")
        fault = joined([*(reasons.links.get(at, "") for at in links), at_end])
        return _Line(Row([text_cell(name)], key=key, is_failing=bool(fault), fault=fault), values, bad)

    heads, grades = state.point_heads, state.point_grades
    inlet = {"flow": state.section_flows[0], "pressure": heads[0], "grade": grades[0]}
    rows = [row(_("Inlet"), "", INLET_NODE, (), static=checks.static.head(INLET_NODE), **inlet)]
    for index, (section, result) in enumerate(zip(state.pipeline.sections, results, strict=True)):
        element = state.model.links[section.links[0]].element
        label = _shortened(result.label or "")
        if not label and element.group:
            label = element.group.label
        rating, surge = rating_and_surge(state, section)
        along = [head for at in section.links if at in state.along for head in state.heads_in(at)]
        darcy = None
        if comparison and not element.adds_head:
            darcy = comparison.darcy_losses[index] + abs(state.idle_loss(index))
        rows.append(
            row(
                joined([str(index + 1), label]),
                str(index),
                section.end,
                section.links,
                flow=result.flow,
                velocity=result.velocity,
                loss=None if element.adds_head else result.head_loss,
                pressure=heads[index + 1],
                lowest=min(along, default=None),
                highest=max(along, default=None),
                grade=result.grade,
                discharge=result.discharge or None,
                darcy=darcy,
                static=checks.static.head_against(section.end),
                rating=rating,
                surge=surge,
            )
        )
        rows += [
            row(_("– branch {number}", number=str(number)), flow=branch.flow, velocity=branch.velocity)
            for number, branch in enumerate(result.branches or [], 1)
        ]
    caption = [
        _("Pressure and hydraulic grade are at each section's end."),
        _("The Darcy-Weisbach (D-W) loss is calculated at the same flow.") if comparison else "",
    ]
    headings = (heading(label, field, display) for label, field in columns.values())
    for key, (_label, field) in columns.items():
        cells = number_column([line.values.get(key) for line in rows], display, field)
        for line, cell in zip(rows, cells, strict=True):
            line.row.cells.append(replace(cell, tone="bad") if key in line.bad else cell)
    filled = [line.row for line in rows]
    return Table(
        "sections", _("Sections"), joined(caption), [_("Section"), *headings], filled, keys=["name", *columns]
    )


def _shortened(label: str) -> str:
    label = " ".join(say(label).split())
    return label if len(label) <= _SHORT_LABEL else f"{label[: _SHORT_LABEL - 1]}…"


def balance_table(solution: PipelineSolution, options: Options) -> Table | None:
    state, display = solution.state, solution.setting.display
    if state is None:
        return None
    terms = _energy_balance(state)
    left = round(sum(terms.values()), 6)
    *cells, last = number_column([*terms.values(), left], display, ELEVATION)
    rows = [Row([text_cell(name), cell]) for name, cell in zip(terms, cells, strict=True)]
    rows.append(Row([text_cell(_("Imbalance")), last], is_marked=True))
    caption = _(
        "Head supplied is positive, and head used is negative. Velocity head is included only "
        "through fitting losses."
    )
    return Table(
        "balance", _("Energy balance"), caption, [_("Term"), heading(_("Head"), ELEVATION, display)], rows
    )


def _energy_balance(state: LineState) -> dict[str, float]:
    """Heads put in, and as negatives those used. Each is computed apart, so their sum is a real check."""
    line = state.pipeline.line
    added: dict[str, float] = {}
    used: dict[str, float] = {}
    for section, (_loss, flows) in zip(state.pipeline.sections, state.splits, strict=True):
        # Every branch that flows loses the same, so the fullest stands for all.
        flow = max(flows)
        for at in section.branches[flows.index(flow)]:
            element = state.model.links[at].element
            terms = added if element.adds_head else used
            for name, head in element.energy_terms(flow).items():
                terms[name] = terms.get(name, 0.0) + head
    used[_("Head across the closed section")] = -sum(section.held_head for section in line.sections)
    used[_("Head across fixed losses with no flow")] = -sum(map(state.idle_loss, range(len(line.sections))))
    return {
        _("Inlet elevation"): line.inlet_elevation,
        _("Inlet pressure head"): line.inlet_head,
        **{name: head for name, head in (added | used).items() if head},
        _("Outlet pressure head"): -line.outlet_head,
        _("Outlet elevation"): -line.sections[-1].elevation,
    }
