"""A case's sections as a pipeline, with a stand-in wherever the unknown is."""

from headloss.cases.inputs import Inputs
from headloss.errors import InputError
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipeline.fields import (
    DEMAND,
    ELEMENT_GROUPS,
    FLOW,
    INLET,
    MOST_PIPES,
    OUTLET,
    PARALLEL,
    PIPE_FIELDS,
    SECTIONS,
)
from headloss.kinds.pipeline.reading.layout import INLET_NODE, Pipeline, Section, sections_named
from headloss.kinds.piping.elements import (
    OFFTAKE_ELEMENTS,
    SECTION_ELEMENTS,
    read_link_element,
    read_node_element,
)
from headloss.kinds.piping.elements.pipe.ground import read_ground
from headloss.kinds.piping.fields import (
    ALTITUDE,
    CLOSED,
    ELEVATION,
    LABEL,
    MINIMUM_PRESSURE,
    PRESSURE,
    PROFILE,
)
from headloss.kinds.piping.model import Limits, Link, Model, Node
from headloss.kinds.piping.rows import IncompleteError, Row, labelled, missing, needed, read_maximum
from headloss.language import _, ngettext
from headloss.physics.pump import air_pressure


def read_pipeline(inputs: Inputs, setting: Setting) -> Pipeline:
    parts: list[Inputs] = inputs.parts(SECTIONS)
    _check_count(parts)
    inlet, density = inputs.part(INLET), setting.liquid.density
    nodes = [Node(INLET.label, inlet.value(ELEVATION) or 0.0)]
    links: list[Link] = []
    sections = [
        _add_section(Row(part, labelled(sections_named(number), part), inputs, setting), nodes, links)
        for number, part in enumerate(parts, 1)
    ]
    inlet_head = needed(inlet, PRESSURE, INLET.label, density)
    outlet_head = needed(inputs.part(OUTLET), PRESSURE, OUTLET.label, density)
    flow = needed(inputs, FLOW, _("Pipeline"), density)
    nodes[INLET_NODE] = nodes[INLET_NODE]._replace(fixed_pressure=inlet_head)
    nodes[-1] = nodes[-1]._replace(id=OUTLET.label, fixed_pressure=outlet_head)
    atmosphere = air_pressure(inputs.value(ALTITUDE) or 0)
    model = Model(setting, tuple(nodes), tuple(links), atmosphere, Limits.read(inputs, setting))
    return Pipeline.of(model, sections, flow)


def _check_count(parts: list[Inputs]) -> None:
    if not parts:
        raise IncompleteError(_("Add a section: a pipe, a parallel group or a pump."))
    count = 0
    for part in parts:
        if in_branches := sum(map(len, part.parts(PARALLEL))):
            count += in_branches
        elif not any(group.name in part for group in ELEMENT_GROUPS):
            count += 1
    if count > MOST_PIPES:
        raise InputError(
            SECTIONS.name,
            ngettext(
                "There is {count} pipe, and the limit is {limit}. Split the pipeline into separate cases.",
                "There are {count} pipes, and the limit is {limit}. Split the pipeline into separate cases.",
                count,
                limit=MOST_PIPES,
            ),
        )


def _add_section(row: Row, nodes: list[Node], links: list[Link]) -> Section:
    """It adds the section's links, then the joints inside its branches, and last the node at its end."""
    part = row.inputs
    _check_one_thing(part)
    is_parallel = PARALLEL.name in part
    branch_rows = _branch_rows(row) if is_parallel else [[row]]
    start = len(nodes) - 1
    end = len(nodes) + sum(len(rows) - 1 for rows in branch_rows)
    branches = tuple(_add_branch(rows, start, end, nodes, links) for rows in branch_rows)
    if not (branches and all(branches)):
        raise IncompleteError(_("{part}: give every branch a pipe.", part=row.name))

    elevation = part.value(ELEVATION)
    if elevation is None and part.parts(PROFILE):
        raise missing(part, ELEVATION, row.name)
    if elevation is None:
        elevation = nodes[start].elevation
    demand = part.value(DEMAND, row.density) or 0.0
    offtake = read_node_element(row, OFFTAKE_ELEMENTS)
    minimum = part.value(MINIMUM_PRESSURE, row.density)
    maximum = read_maximum(row, minimum)
    name = _("{part}, at its end", part=row.name)
    nodes.append(Node(name, elevation, None, demand, minimum, offtake, maximum_pressure=maximum))
    return Section(row.name, part.given(), branches, end, is_parallel)


def _add_branch(
    rows: list[Row], start: int, end: int, nodes: list[Node], links: list[Link]
) -> tuple[int, ...]:
    first_link, before = len(links), start
    for row in rows:
        after = end
        if row is not rows[-1]:
            after = len(nodes)
            nodes.append(Node(_("{part}, at its end", part=row.name)))
        element = read_link_element(row, SECTION_ELEMENTS)
        label, is_closed = row.inputs.text(LABEL), row.inputs.flag(CLOSED)
        ground = read_ground(row, element)
        links.append(Link(element, before, after, row.name, label, is_closed=is_closed, ground=ground))
        before = after
    return tuple(range(first_link, len(links)))


def _check_one_thing(part: Inputs) -> None:
    things = [group.name for group in ELEMENT_GROUPS if group.name in part]
    if PARALLEL.name in part:
        things.append(PARALLEL.name)
    things += [field.name for field in PIPE_FIELDS if part.values.get(field.name)][:1]
    if len(things) > 1:
        raise part.error(
            things[1],
            _("A section is one pipe, one parallel group or one pump. Move this to a section of its own."),
        )
    for element in SECTION_ELEMENTS:
        element.check_section(part)


def _branch_rows(section: Row) -> list[list[Row]]:
    branches = []
    for number, parts in enumerate(section.inputs.parts(PARALLEL), 1):
        branch = _("{part}, branch {number}", part=section.name, number=str(number))
        rows = []
        for at, part in enumerate(parts, 1):
            name = _("{part}, pipe {number}", part=branch, number=str(at)) if len(parts) > 1 else branch
            rows.append(section._replace(inputs=part, name=labelled(name, part)))
        branches.append(rows)
    return branches
