"""A `pipeline` case, read, with whether it has exactly one unknown."""

from dataclasses import dataclass

from headloss.cases.inputs import Inputs
from headloss.cases.result import Diagnosis, Notice, Remedy
from headloss.errors import listed
from headloss.kinds.pipe.reading.setting import Setting, read_setting
from headloss.kinds.pipeline.fields import FLOW
from headloss.kinds.pipeline.reading.layout import Pipeline
from headloss.kinds.pipeline.reading.sections import read_pipeline
from headloss.kinds.pipeline.reading.unknown import Unknown, find_unknowns
from headloss.kinds.piping.rows import IncompleteError
from headloss.language import _


@dataclass(frozen=True, slots=True)
class LineCase:
    setting: Setting
    diagnosis: Diagnosis
    notices: list[Notice]
    pipeline: Pipeline | None = None
    unknown: Unknown | None = None


def read_line(inputs: Inputs) -> LineCase:
    setting, unknowns = read_setting(inputs, inputs.nested), find_unknowns(inputs)
    try:
        pipeline = read_pipeline(inputs, setting)
    except IncompleteError as error:
        is_begun = any(part.amounts() for part in inputs.nested) or FLOW.name in inputs or unknowns
        return LineCase(
            setting, Diagnosis("need-more" if is_begun else "empty", str(error)), inputs.notices()
        )
    if len(unknowns) != 1:
        return LineCase(setting, _not_one_unknown(unknowns), inputs.notices(), pipeline)
    diagnosis = Diagnosis("ok", _("Solved for “{label}”.", label=unknowns[0].label))
    return LineCase(setting, diagnosis, inputs.notices(), pipeline, unknowns[0])


def _not_one_unknown(unknowns: list[Unknown]) -> Diagnosis:
    if unknowns:
        marked = listed([each.label for each in unknowns], "and")
        return Diagnosis(
            "need-more",
            _(
                "Only one unknown can be solved for, but these are entered as “?”: {labels}. Enter "
                "values for all but one.",
                labels=marked,
            ),
        )
    ends = (Unknown(name, [name]) for name in ("flow", "inlet.pressure", "outlet.pressure"))
    remedies = tuple(
        Remedy(_("Solve for “{label}”", label=each.label), (), {each.name: "?"}) for each in ends
    )
    return Diagnosis(
        "too-much",
        _("There is nothing to solve for. Enter “?” for the one value that you want to find."),
        remedies,
    )
