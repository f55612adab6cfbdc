"""A design written into its case, as the text that could have been typed. That case is what is checked and shown."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from math import ceil, floor
from typing import Any, NamedTuple

from headloss.cases.inputs import Inputs
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.along import interpolated
from headloss.kinds.piping.fields import PROFILE
from headloss.kinds.piping.model import Model
from headloss.kinds.system import fields as system_fields
from headloss.kinds.system.reading.nodes import has_no_elevations
from headloss.kinds.system.reading.offers import Offer
from headloss.kinds.system.sizing.problem import Found, Problem, Split
from headloss.language import _, say
from headloss.quantities.dimensions import LENGTH
from headloss.quantities.parsing import scale_of

_STEP = 0.1
"""Of a metre or a foot. The length of the larger size is rounded up to it."""
_SHORTEST = 1.0
"""In metres. No shorter piece is made."""

Row = dict[str, Any]


class Part(NamedTuple):
    offer: Offer
    length: float
    link: int
    """In the written case."""


@dataclass
class Written:
    case: Row
    parts: dict[int, list[Part]] = field(default_factory=dict)
    """Of each sized link, from its start. One that is left out has none."""
    joints: set[str] = field(default_factory=set)


def written(inputs: Inputs, model: Model, problem: Problem, found: Found) -> Written:
    """The second part of a split pipe comes after all the typed links, so that those keep their places."""
    writer = _Writer(inputs, model)
    for at, option in found.design.items():
        offer = problem.options[at][option].offer
        if offer and (split := found.splits.get(at)):
            writer.split(at, offer, problem.options[at][split.smaller].offer or offer, split)
        else:
            writer.whole(at, offer)
    return writer.written


class _Writer:
    def __init__(self, inputs: Inputs, model: Model) -> None:
        self._inputs, self._model = inputs, model
        self._links: list[Row] = [dict(row.typed) for row in inputs.parts(system_fields.LINKS)]
        self.written = Written({**inputs.typed, system_fields.LINKS.name: self._links})
        self._unit = "ft" if pipe_fields.LENGTH.unit(model.setting.display) in LENGTH.us else "m"
        self._metres = scale_of(self._unit, LENGTH).size

    def whole(self, at: int, offer: Offer | None) -> None:
        self._links[at] = _in_size(self._links[at], offer)
        self.written.parts[at] = [Part(offer, self._model.pipework[at].length, at)] if offer else []

    def split(self, at: int, larger: Offer, smaller: Offer, split: Split) -> None:
        length, step = self._model.pipework[at].length, _STEP * self._metres
        of_larger = step * ceil(split.share * length / step - 1e-6)
        of_larger = of_larger and max(of_larger, _SHORTEST)
        if not 0 < of_larger <= length - _SHORTEST:
            self.whole(at, larger if of_larger else smaller)
            return
        is_larger_first = self._model.links[at].start == split.inlet
        offers = (larger, smaller) if is_larger_first else (smaller, larger)
        cut = of_larger if is_larger_first else length - of_larger
        row, joint = _without(self._links[at], system_fields.OPTIONAL.name), self._joint(at, cut)
        first = _in_size(row, offers[0]) | {"to": joint, "length": self._text(cut)}
        second = _in_size(row, offers[1]) | {"from": joint, "length": self._text(length - cut)}
        second.pop(system_fields.ONE_WAY.name, None)
        self._share_fittings(at, second if is_larger_first else first)
        self._share_profile(at, cut, first, second)
        self.written.parts[at] = [Part(offers[0], cut, at), Part(offers[1], length - cut, len(self._links))]
        self._links[at] = first
        self._links.append(second)

    def _joint(self, at: int, cut: float) -> str:
        model, link, joints = self._model, self._model.links[at], self.written.joints
        taken = joints.union(node.id for node in model.nodes)
        # Translators: the name of the node at which a pipe changes size.
        names = (say(_("Joint {number}", number=str(number))) for number in count(len(joints) + 1))
        id = next(name for name in names if name not in taken)
        joints.add(id)
        start, end = model.nodes[link.start].elevation, model.nodes[link.end].elevation
        if start is not None and end is not None and not has_no_elevations(self._inputs):
            distances, elevations = link.ground or ((), ())
            level = interpolated([0.0, *distances, model.pipework[at].length], [start, *elevations, end], cut)
            nodes = self.written.case.get(system_fields.NODES.name) or []
            self.written.case[system_fields.NODES.name] = [
                *nodes,
                {"id": id, "elevation": self._text(self._metres * floor(100 * level / self._metres) / 100)},
            ]
        return id

    def _share_fittings(self, at: int, smaller: Row) -> None:
        """They go in the larger size. One that is a share of the length holds for both."""
        fittings = self._inputs.parts(system_fields.LINKS)[at].parts(pipe_fields.FITTINGS)
        lengths = [(each.typed, each.amount(pipe_fields.EQUIVALENT_LENGTH)) for each in fittings]
        _put(
            smaller,
            pipe_fields.FITTINGS.name,
            [typed for typed, length in lengths if length and length.unit == "%"],
        )

    def _share_profile(self, at: int, cut: float, first: Row, second: Row) -> None:
        if ground := self._model.links[at].ground:
            points = list(zip(ground.distances, first[PROFILE.name], strict=True))
            _put(first, PROFILE.name, [point for distance, point in points if distance <= cut])
            _put(
                second,
                PROFILE.name,
                [[self._text(distance - cut), point[1]] for distance, point in points if distance > cut],
            )

    def _text(self, length: float) -> str:
        """Never with three decimals, which could be taken for thousands."""
        number = f"{length / self._metres:.4f}".rstrip("0").rstrip(".")
        if len(number.partition(".")[2]) == 3:
            number += "0"
        return f"{number.replace('.', self._inputs.decimal or '.')} {self._unit}"


def _in_size(row: Row, offer: Offer | None) -> Row:
    sized = {**row, **(offer.typed if offer else {})}
    has_diameter = offer is not None and pipe_fields.DIAMETER.name in offer.typed
    return sized if has_diameter else _without(sized, pipe_fields.DIAMETER.name)


def _without(row: Mapping[str, Any], name: str) -> Row:
    return {key: value for key, value in row.items() if key != name}


def _put(row: Row, name: str, items: Sequence[object]) -> None:
    row.pop(name, None)
    if items:
        row[name] = list(items)
