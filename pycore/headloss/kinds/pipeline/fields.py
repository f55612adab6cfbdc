"""The fields of a `pipeline` case."""

from dataclasses import replace

from headloss.cases.fields import Field, Group, Repeated
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.elements import OFFTAKE_ELEMENTS, SECTION_ELEMENTS, groups_of
from headloss.kinds.piping.elements.pipe.fields import IN_A_PIPELINE
from headloss.kinds.piping.fields import (
    ALTITUDE,
    CLOSED,
    ELEVATION,
    LABEL,
    LIMIT_FIELDS,
    MAXIMUM_PRESSURE,
    MINIMUM_PRESSURE,
    PRESSURE,
    askable,
)
from headloss.language import _

MOST_PIPES = 1000

FLOW = askable(
    replace(
        pipe_fields.FLOW, label=_("Outlet flow"), help=_("The flow leaving the outlet: 0 for a dead end.")
    )
)
INLET_ELEVATION = replace(ELEVATION, help=_("Above any datum."), default=0.0)
INLET = Group("inlet", _("Inlet"), "", (INLET_ELEVATION, PRESSURE))
OUTLET = Group("outlet", _("Outlet"), "", (PRESSURE,))

PIPE_FIELDS: tuple[Field, ...] = (*IN_A_PIPELINE, CLOSED)
_BRANCH = Repeated("branch", _("Branch"), "", Group("pipe", _("Pipe"), "", (LABEL, *PIPE_FIELDS)), MOST_PIPES)
PARALLEL = Repeated(
    "parallel", _("Parallel"), _("Branches between the same two points."), _BRANCH, MOST_PIPES
)
DEMAND = replace(
    pipe_fields.FLOW, name="draw", label=_("Fixed demand"), help=_("A flow taken off at the section's end.")
)

ELEMENT_GROUPS = groups_of(SECTION_ELEMENTS)
_SECTION_FIELDS = (
    LABEL,
    *PIPE_FIELDS,
    PARALLEL,
    *ELEMENT_GROUPS,
    *(field for element in SECTION_ELEMENTS for field in element.section_fields),
    ELEVATION,
    DEMAND,
    *groups_of(OFFTAKE_ELEMENTS),
    MINIMUM_PRESSURE,
    MAXIMUM_PRESSURE,
)
SECTIONS = Repeated(
    "sections", _("Sections"), "", Group("section", _("Section"), "", _SECTION_FIELDS), MOST_PIPES
)

PIPELINE_FIELDS: tuple[Field, ...] = (
    FLOW,
    INLET,
    OUTLET,
    SECTIONS,
    *LIMIT_FIELDS,
    ALTITUDE,
    *pipe_fields.SETTING_FIELDS,
)
