"""A system's links. Each is one element between two nodes."""

from headloss.cases.inputs import Inputs
from headloss.errors import first_few, printable
from headloss.kinds.pipe.reading.pipe import SIZE_NAMES
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.piping.elements import LEFT_OUT, LINK_ELEMENTS, element_for, read_link_element
from headloss.kinds.piping.elements.lateral.fields import MINIMUM_PRESSURE, OUTLETS
from headloss.kinds.piping.elements.pipe.fields import DIAMETER, IN_A_SYSTEM
from headloss.kinds.piping.elements.pipe.ground import read_ground
from headloss.kinds.piping.fields import CLOSED, LABEL
from headloss.kinds.piping.model import Link, Model, Names
from headloss.kinds.piping.rows import Row, labelled
from headloss.kinds.system.fields import FROM, ONE_WAY, OPTIONAL, TO
from headloss.kinds.system.reading.nodes import name_in
from headloss.language import _, ngettext


def links_named(*ends: str) -> str:
    names = first_few(list(map(printable, ends)), 3)
    return ngettext("Link {ends}", "Links {ends}", len(ends), ends=names)


def names_in(model: Model) -> Names:
    return Names(model.names, lambda links: links_named(*map(model.ends, links)))


def read_link(part: Inputs, case: Inputs, setting: Setting, numbers: dict[str, int]) -> Link:
    start, end = name_in(part, FROM), name_in(part, TO)
    if start == end:
        raise part.error(TO.name, _("A link must join two different nodes. Change one of its ends."))
    _check_one_element(part)
    name = labelled(links_named(f"{start}–{end}"), part)
    row = Row(part, name, case, setting)
    _check_only_a_pipe(part)
    if is_left_out(part):
        return Link(LEFT_OUT, numbers[start], numbers[end], name, part.text(LABEL), is_closed=True)
    element = read_link_element(row, LINK_ELEMENTS)
    # A check valve adds nothing to what passes only one way.
    has_check_valve = part.flag(ONE_WAY) and not element.law.is_one_way
    return Link(
        element,
        numbers[start],
        numbers[end],
        name,
        part.text(LABEL),
        has_check_valve,
        part.flag(CLOSED),
        read_ground(row, element),
        part.part(OUTLETS).value(MINIMUM_PRESSURE, row.density) if element.outlets else None,
    )


def is_left_out(part: Inputs) -> bool:
    return part.flag(OPTIONAL) and not any(name in part for name in SIZE_NAMES)


def left_out(link: Link) -> Link:
    return link._replace(element=LEFT_OUT, is_closed=True, ground=None)


def is_pipe(part: Inputs) -> bool:
    """A lateral is one too."""
    return element_for(part, LINK_ELEMENTS).can_be_sized


def _check_only_a_pipe(part: Inputs) -> None:
    if part.flag(OPTIONAL) and (not is_pipe(part) or part.part(OUTLETS).values):
        raise part.error(OPTIONAL.name, _("Only a pipe with no outlets can be optional. Clear “Optional”."))
    if part.is_unknown(DIAMETER):
        raise part.error(
            DIAMETER.name, _("This field cannot be solved for with “?”. Type a value, or leave it blank.")
        )


def _check_one_element(part: Inputs) -> None:
    claimed = {each.group.name: each for each in LINK_ELEMENTS if each.group and each.claims(part)}
    typed = list(claimed)
    if typed:
        allowed = {field.name for field in claimed[typed[0]].beside_group}
        typed += [
            each.name for each in IN_A_SYSTEM if part.values.get(each.name) and each.name not in allowed
        ]
    if len(typed) > 1:
        raise part.error(
            typed[1],
            _("A link can be only one pipe, one pump or one valve. Move this entry to a link of its own."),
        )
