"""The one “?” of a pipeline: where it is, and the pipeline with a value put in its place."""

from collections.abc import Callable
from dataclasses import dataclass

from headloss.cases.case import UNKNOWN
from headloss.cases.fields import Quantity
from headloss.cases.inputs import Inputs
from headloss.catalog.pipes.series import Size
from headloss.kinds.pipeline.fields import FLOW, INLET_ELEVATION
from headloss.kinds.pipeline.reading.layout import INLET_NODE, Pipeline
from headloss.kinds.piping.element import Pipework
from headloss.kinds.piping.elements.pipe.fields import DIAMETER, LENGTH, ROUGHNESS, C
from headloss.kinds.piping.elements.pump import HEAD
from headloss.kinds.piping.fields import ELEVATION, PRESSURE
from headloss.kinds.piping.model import Model
from headloss.kinds.piping.rows import marked_unknown
from headloss.language import _

# By name: the field that shows it, and its label.
_KINDS: dict[str, tuple[Quantity, str]] = {
    "flow": (FLOW, _("Flow")),
    "inlet.pressure": (PRESSURE, _("Inlet pressure")),
    "outlet.pressure": (PRESSURE, _("Outlet pressure")),
    "inlet.elevation": (ELEVATION, _("Inlet elevation")),
    "elevation": (ELEVATION, _("Outlet elevation")),
    **{field.name: (field, field.label) for field in (HEAD, DIAMETER, LENGTH, C, ROUGHNESS)},
}
_SOLVABLE = (INLET_ELEVATION, *(field for field, _label in _KINDS.values()))


@dataclass(frozen=True, slots=True)
class Unknown:
    name: str
    places: list[str]
    """Several pipes or pumps share one value."""
    marked: Quantity | None = None
    """The field that has the “?”, if it is another."""

    @property
    def field(self) -> Quantity:
        return _KINDS[self.name][0]

    @property
    def label(self) -> str:
        return _KINDS[self.name][1]

    def by_darcy(self) -> "Unknown":
        """Darcy-Weisbach finds a roughness in place of C."""
        return Unknown(ROUGHNESS.name, self.places, marked=C) if self.field is C else self

    def links(self, model: Model) -> list[int]:
        """Those that have the “?”."""
        marked = self.marked or self.field
        return [at for at, link in enumerate(model.links) if link.element.is_unknown(marked)]

    def pipework(self, model: Model) -> list[Pipework]:
        return [model.pipework[at] for at in self.links(model) if at in model.pipework]

    def putter(self, pipeline: Pipeline, charted_size: Size | None = None) -> Callable[[float], Pipeline]:
        """`charted_size` is the one to read NFPA 13's lengths for, where the diameter is unknown."""
        model, field = pipeline.model, self.field
        if field is FLOW:
            return pipeline.with_flow
        if field is PRESSURE:
            node = INLET_NODE if self.name == "inlet.pressure" else pipeline.outlet_node
            return lambda value: pipeline.with_model(model.with_pressure(node, value), ())
        if field is ELEVATION:
            nodes = self._levelled_nodes(pipeline)
            return lambda value: pipeline.with_model(
                model.with_nodes({at: model.nodes[at]._replace(elevation=value) for at in nodes})
            )
        links = self.links(model)
        sections = pipeline.sections_with(links)

        def put_in_links(value: float) -> Pipeline:
            elements = {at: model.links[at].element.with_value(field, value, charted_size) for at in links}
            return pipeline.with_model(model.with_elements(elements), sections)

        return put_in_links

    def _levelled_nodes(self, pipeline: Pipeline) -> list[int]:
        """Those at the unknown elevation. A section with none of its own follows the one before."""
        follows = self.name == "inlet.elevation"
        nodes = [INLET_NODE] if follows else []
        for section in pipeline.sections:
            if ELEVATION.name in section.given:
                follows = section.given[ELEVATION.name] == UNKNOWN
            if follows:
                nodes.append(section.end)
        return nodes


def find_unknowns(inputs: Inputs) -> list[Unknown]:
    places: dict[str, list[str]] = {}
    for part, field in marked_unknown(inputs, _SOLVABLE):
        place = part.place(field.name)
        places.setdefault(place if place in _KINDS else field.name, []).append(place)
    return [Unknown(name, found) for name, found in places.items()]
