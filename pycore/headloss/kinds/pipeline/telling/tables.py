"""A pipeline's sections, and its energy balance."""

from headloss.cases.chart import Options
from headloss.cases.table import Row, Table, heading, number_cell, text_cell
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.pipeline.solving.solution import PipelineSolution
from headloss.kinds.pipeline.telling.summary import energy_balance, section_results
from headloss.language import _, joined, say

_SHORT_LABEL = 18
_COLUMNS = {
    "flow": (_("Flow"), pipe_fields.FLOW),
    "velocity": (_("Velocity"), pipe_fields.VELOCITY),
    "loss": (_("Loss"), pipe_fields.HEAD_LOSS),
    "pressure": (_("Pressure"), pipeline_fields.PRESSURE),
    # Translators: the height of the hydraulic grade line, not a slope.
    "grade": (_("Grade"), pipeline_fields.ELEVATION),
    "discharge": (_("Discharge"), pipe_fields.FLOW),
    "darcy": (_("Darcy loss"), pipe_fields.HEAD_LOSS),
}


def sections_table(solution: PipelineSolution, options: Options) -> Table | None:
    solved, check, display = solution.solved, solution.check, solution.setting.display
    if solved is None:
        return None
    results = section_results(solved, solution.setting)
    columns = {key: each for key, each in _COLUMNS.items() if key != "darcy" or check}
    if not any(each.discharge for each in results):
        del columns["discharge"]

    def row(name: str, **values: float | None) -> Row:
        return Row(
            [
                text_cell(name),
                *(number_cell(values.get(key), display, field) for key, (_label, field) in columns.items()),
            ]
        )

    rows = [row(_("Inlet"), flow=solved.flows[0], pressure=solved.heads[0], grade=solved.grades[0])]
    for index, each in enumerate(results):
        label = " ".join(say(each.label or "").split())
        label = label if len(label) <= _SHORT_LABEL else f"{label[: _SHORT_LABEL - 1]}…"
        rows.append(
            row(
                joined(
                    [str(index + 1), label or ("" if each.pump_head is None else pipeline_fields.PUMP.label)]
                ),
                flow=each.flow,
                velocity=each.velocity,
                loss=each.head_loss if each.pump_head is None else None,
                pressure=solved.heads[index + 1],
                grade=each.grade,
                discharge=each.discharge or None,
                darcy=check.losses[index] if check and each.pump_head is None else None,
            )
        )
        rows += [
            row(_("– branch {number}", number=str(number)), flow=branch.flow, velocity=branch.velocity)
            for number, branch in enumerate(each.branches or [], 1)
        ]
    return Table(
        "sections",
        _("Sections"),
        joined(
            [
                _("Pressure and grade are at each section's end."),
                _("Darcy-Weisbach's loss is at the same flow.") if check else "",
            ]
        ),
        [_("Section"), *(heading(label, field, display) for label, field in columns.values())],
        rows,
    )


def balance_table(solution: PipelineSolution, options: Options) -> Table | None:
    solved, display = solution.solved, solution.setting.display
    if solved is None:
        return None
    terms = energy_balance(solved)
    rows = [
        Row([text_cell(name), number_cell(head + 0.0, display, pipeline_fields.ELEVATION, 5)])
        for name, head in terms.items()
    ]
    left = round(sum(terms.values()), 6) + 0.0
    rows.append(
        Row(
            [text_cell(_("Left over")), number_cell(left, display, pipeline_fields.ELEVATION)], is_marked=True
        )
    )
    caption = _(
        "Head put in is positive, and head used negative. Velocity head counts only through fittings."
    )
    return Table(
        "balance",
        _("Energy balance"),
        caption,
        [_("Term"), heading(_("Head"), pipeline_fields.ELEVATION, display)],
        rows,
    )
