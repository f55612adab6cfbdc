"""A solved pipeline as a system with the same answer."""

from typing import Any

from headloss.cases.case import UNKNOWN, Case, is_blank
from headloss.cases.example import Example
from headloss.errors import InputError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.pipeline.kind import KIND as PIPELINE
from headloss.kinds.piping.checks import ATMOSPHERIC, MINIMUM
from headloss.kinds.piping.elements import OFFTAKE_ELEMENTS, SECTION_ELEMENTS, groups_of
from headloss.kinds.piping.fields import ELEVATION, MAXIMUM_PRESSURE, MINIMUM_PRESSURE
from headloss.language import _, joined

_OF_THE_LINE = (pipeline_fields.FLOW, pipeline_fields.INLET, pipeline_fields.OUTLET, pipeline_fields.SECTIONS)
_AT_THE_END = (
    ELEVATION.name,
    pipeline_fields.DEMAND.name,
    MINIMUM_PRESSURE.name,
    MAXIMUM_PRESSURE.name,
    *(group.name for group in groups_of(OFFTAKE_ELEMENTS)),
)


def from_pipeline(case: Case) -> Example:
    solution = PIPELINE.solution(case)
    state, unknown, display = solution.state, solution.case.unknown, solution.setting.display
    if not (state and unknown):
        raise InputError(
            "case",
            joined([_("Only a solved pipeline can be continued as a system."), solution.diagnosis.message]),
        )
    # A system can seek these two. Any other unknown goes in as it was found.
    is_kept = unknown.name in ("inlet.pressure", "head") and len(unknown.places) == 1
    # It would raise them to clear a vacuum or a minimum, and so give another answer.
    if solution.assessment and solution.assessment.checks.failing(ATMOSPHERIC, MINIMUM):
        is_kept = False
    found = UNKNOWN if is_kept else unknown.field.text(state.value, display, 7)

    def filled(value: Any, name: str = "") -> Any:
        if isinstance(value, dict):
            return {key: filled(item, key) for key, item in value.items() if not is_blank(item)}
        if isinstance(value, list):
            return list(map(filled, value))
        return found if name == unknown.field.name and str(value).strip() == UNKNOWN else value

    line = filled(dict(case))
    nodes = [{"id": _("Inlet"), "elevation": ELEVATION.text(0, display), **line["inlet"]}]
    links = []
    for number, section in enumerate(line["sections"], 1):
        start, id = nodes[-1], _("Outlet") if number == len(line["sections"]) else f"N{number}"
        nodes.append(
            {"id": id, "elevation": start["elevation"]}
            | {k: section.pop(k) for k in _AT_THE_END if k in section}
        )
        _gather_options(section)
        for index, branch in enumerate(section.get("parallel", [[section]]), 1):
            stops = [start["id"], *(f"N{number}-{index}-{at}" for at in range(1, len(branch))), id]
            label = {"label": section["label"]} if "label" in section else {}
            links += [
                {"from": stops[at], "to": stops[at + 1], **label, **pipe} for at, pipe in enumerate(branch)
            ]
    outlet, draw = nodes[-1], state.pipeline.line.sections[-1].demand
    if unknown.name == "flow":
        outlet["pressure"] = line["outlet"]["pressure"]
    else:
        outlet["draw"] = (
            pipe_fields.FLOW.text(draw + state.pipeline.line.flow, display, 7) if draw else line["flow"]
        )
    if is_kept:
        outlet["minimum_pressure"] = line["outlet"]["pressure"]
    rest = {name: value for name, value in line.items() if all(name != each.name for each in _OF_THE_LINE)}
    return rest | {"kind": "system", "nodes": nodes, "links": links}


def _gather_options(section: dict[str, Any]) -> None:
    """What a section has beside an element's group, a link has in it."""
    for element in SECTION_ELEMENTS:
        for field in element.section_fields:
            if element.group and field.name in section:
                section[element.group.name][field.name] = section.pop(field.name)
