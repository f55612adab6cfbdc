"""The pressures along a model's links, from the grades that a solver found."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from headloss.kinds.piping.along import Along, Point, interpolated
from headloss.kinds.piping.model import Model


@dataclass(frozen=True, kw_only=True)
class Pressures:
    """All that a check of pressure needs. A search makes one at each trial."""

    model: Model
    grades: list[float | None]
    """Of the nodes. None where no source reaches."""
    outlet_grades: Mapping[int, Sequence[float]] = field(default_factory=dict)
    """Of each open lateral that a source reaches."""

    @cached_property
    def along(self) -> dict[int, Along]:
        """Of each open link that has a profile or outlets, and whose grades are known."""
        found = {}
        for at, link in enumerate(self.model.links):
            if not (link.ground or at in self.outlet_grades) or link.is_closed:
                continue
            start, end = self.grades[link.start], self.grades[link.end]
            # Beyond a check valve, a pipe has its end's grade even if nothing reaches its start.
            if start is None and not link.is_one_way:
                continue
            if end is not None:
                found[at] = self._along(at, end if start is None else start, end)
        return found

    def _along(self, at: int, start: float, end: float) -> Along:
        """The grade falls evenly from outlet to outlet, or from end to end. So fittings count as spread out."""
        model, link = self.model, self.model.links[at]
        outlets, distances, grades = [], [model.pipework[at].length], [end]
        if at in self.outlet_grades:
            ground, grades = model.outlet_grounds[at], list(self.outlet_grades[at])
            outlets = [Point(x, z, grade - z) for x, z, grade in zip(*ground, grades, strict=True)]
            distances = list(ground.distances)
        if link.is_one_way:
            # A check valve is at the start, and the pipe has the grade that it is holding back.
            start = max(start, grades[0])
        xs, ys = [0.0, *distances], [start, *grades]
        surveyed = zip(*link.ground, strict=True) if link.ground else ()
        # Where it meets a tank the pipe is under the water, whose level a scenario may lower.
        ends = {0.0: model.nodes[link.start], model.pipework[at].length: model.nodes[link.end]}
        surfaces = {x: node.level for x, node in ends.items() if node.fixed_pressure == 0}
        levels = ((x, min(z, surfaces.get(x, z))) for x, z in surveyed)
        return Along([Point(x, z, interpolated(xs, ys, x) - z) for x, z in levels], outlets)
