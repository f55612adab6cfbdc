"""The elements that there are. To add one, write its file here and name it in one of these three lists."""

from collections.abc import Sequence
from typing import TypeVar

from headloss.cases.fields import Group
from headloss.cases.inputs import Inputs
from headloss.kinds.piping.element import FeedElement, LinkElement, NodeElement, OfftakeElement
from headloss.kinds.piping.elements.device import Device
from headloss.kinds.piping.elements.emitter import Emitter
from headloss.kinds.piping.elements.lateral.element import Lateral
from headloss.kinds.piping.elements.left_out import LeftOut
from headloss.kinds.piping.elements.pipe.element import Pipe
from headloss.kinds.piping.elements.pump import Pump
from headloss.kinds.piping.elements.supply import Supply
from headloss.kinds.piping.elements.valve.element import Valve
from headloss.kinds.piping.rows import Row
from headloss.language import _

# Their fields and their columns follow this order.
LINK_ELEMENTS: tuple[type[LinkElement], ...] = (Pipe, Device, Lateral, Pump, Valve)
OFFTAKE_ELEMENTS: tuple[type[OfftakeElement], ...] = (Emitter,)
FEED_ELEMENTS: tuple[type[FeedElement], ...] = (Supply,)

SECTION_ELEMENTS = tuple(each for each in LINK_ELEMENTS if each.in_pipelines)
LEFT_OUT: LinkElement = LeftOut()

N = TypeVar("N", bound=NodeElement)


def groups_of(elements: Sequence[type[LinkElement] | type[NodeElement]]) -> tuple[Group, ...]:
    return tuple(each.group for each in elements if each.group)


def element_for(inputs: Inputs, elements: Sequence[type[LinkElement]]) -> type[LinkElement]:
    """The last is asked first, since a pipe claims any row."""
    return next(each for each in reversed(elements) if each.claims(inputs))


def read_link_element(row: Row, elements: Sequence[type[LinkElement]]) -> LinkElement:
    return element_for(row.inputs, elements).read(row)


def read_node_element(row: Row, elements: Sequence[type[N]]) -> N | None:
    """A node has one offtake at most, and one feed."""
    found = None
    for each in elements:
        if each.group.name in row.inputs and (element := each.read(row)):
            if found:
                raise row.inputs.error(
                    each.group.name, _("This is entered twice. Remove one of the entries.")
                )
            found = element
    return found
