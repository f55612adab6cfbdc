"""Writing the rows of a sprinkler tree or grid. What was typed goes into them as it was typed.

The cross main is drawn upward from the origin, with the lines to its right and the way to the source beneath.
"""

import re
from collections.abc import Collection, Iterator
from math import ceil
from typing import NamedTuple

from headloss.cases.example import Example
from headloss.cases.fields import Group, Quantity
from headloss.cases.inputs import Inputs
from headloss.errors import InputError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.elements.emitter import K_FACTOR
from headloss.kinds.piping.elements.supply import SUPPLY
from headloss.kinds.system.sprinklers import fields
from headloss.kinds.system.sprinklers.form import Form, require
from headloss.kinds.system.sprinklers.names import Head, far_end, line_name
from headloss.language import _, pgettext

_SOURCE = pgettext("name of the node that feeds the sprinklers", "Source")
# Translators: the names of nodes, before a backflow preventer and at each end of a riser.
_INLET, _BASE, _TOP = _("Inlet"), _("Riser base"), _("Riser top")
# Translators: the name of the node at the start of a sprinkler system's feed main.
_FEED = _("Feed")
_TEE = "T"
_LEAST_PRESSURE = "7 psi"
_SLACK = 0.01
"""By how many metres a pipe may be shorter than its rise, for rounding."""


class _Stage(NamedTuple):
    """One link on the way from the source to the cross main."""

    start: str
    level: str
    """Of its start."""
    link: Example
    place: str
    """In the form."""


class Rows:
    def __init__(self, form: Form, flowing: Collection[Head]) -> None:
        require(form.inputs, fields.HEIGHT, pipe_fields.C)
        self.nodes: list[Example] = []
        self.links: list[Example] = []
        self._places: list[str] = []
        """Of each link: the group of the form, or the field of sizes, that it comes from."""
        self._form, self._typed, self._flowing = form, form.inputs.typed, set(flowing)
        self._level = str(self._typed[fields.HEIGHT.name])
        self._first = fields.END_LENGTH if fields.END_LENGTH.name in form.inputs else fields.HEAD_SPACING
        area = form.area
        # A grid's lines run on past their last head, to the far main.
        self._line_sizes = form.sizes(fields.LINE_SIZES, area.heads + 1 if form.is_grid else area.heads)
        has_feed = fields.FEED_LENGTH.name in form.inputs
        sizes = form.sizes(fields.MAIN_SIZES, area.lines if has_feed else max(1, area.lines - 1))
        self._main_sizes = sizes if has_feed else [sizes[0], *sizes]
        """Of the pipe that reaches each line."""
        self._add_supply()
        for index in range(area.lines):
            self._add_line(index)

    def blamed(self, error: InputError) -> InputError:
        """An error in these rows, as one in the form."""
        found = re.match(r"(nodes|links)\[(\d+)\]\.(supply\.\w+|emitter\.k|\w+)", error.field)
        if not found:
            return error
        rows, index, name = found.groups()
        if rows == "nodes":
            place = {"draw": fields.HOSE.name, "emitter.k": K_FACTOR.name}.get(name, name)
        else:
            place = self._place_of(self._places[int(index)], name)
        return InputError(place, error.reason)

    def _place_of(self, origin: str, name: str) -> str:
        if origin == fields.BACKFLOW.name:
            return f"{origin}.{pipe_fields.LOSS.name}"
        if origin == fields.UNDERGROUND.name:
            return f"{origin}.{name}"
        if name == pipe_fields.C.name:
            return name
        if origin == fields.RISER.name:
            return f"{origin}.{name}"
        return fields.TEES.name if name == pipe_fields.FITTINGS.name else origin

    def _add_supply(self) -> None:
        stages = list(self._stages())
        width = self._form.area.heads * self._form.value(fields.HEAD_SPACING)
        step = max(width / max(1, len(stages) - 1), 2 * self._form.value(fields.HEAD_SPACING))
        below = -1.5 * self._form.value(fields.LINE_SPACING)
        ids = [_SOURCE, *(stage.start for stage in stages[1:]), line_name(0)]
        for at, stage in enumerate(stages):
            self._add_node(ids[at], stage.level, step * (len(stages) - 1 - at), below)
            self._add_link(ids[at], ids[at + 1], stage.link, stage.place)
        self.nodes[0] |= {"elevation": self._length(0), "pressure": "?", **self._at_source()}

    def _at_source(self) -> Example:
        inputs, written = self._form.inputs, Example()
        if hose := self._form.basis.hose_allowance:
            is_typed = fields.HOSE.name in inputs
            written["draw"] = self._typed[fields.HOSE.name] if is_typed else self._flow(hose)
        if (test := inputs.part(SUPPLY)).values:
            require(test, *SUPPLY.fields)
            written[SUPPLY.name] = _filled_in(test)
        return written

    def _stages(self) -> Iterator[_Stage]:
        inputs, groups = self._form.inputs, (fields.UNDERGROUND, fields.BACKFLOW, fields.RISER)
        underground, backflow, riser = map(inputs.part, groups)
        entry = self._length(self._entry_level(underground, riser))
        if underground.values:
            require(underground, pipe_fields.LENGTH, fields.SIZE, pipe_fields.C)
            yield _stage(_SOURCE, entry, fields.UNDERGROUND, _filled_in(underground))
        if backflow.values:
            require(backflow, pipe_fields.LOSS)
            yield _stage(_INLET, entry, fields.BACKFLOW, {"fittings": [_filled_in(backflow)]})
        if riser.values:
            require(riser, fields.SIZE)
            pipe = {"length": self._level, **_filled_in(riser), "c": self._typed[pipe_fields.C.name]}
            yield _stage(_BASE, entry, fields.RISER, pipe)
        if fields.FEED_LENGTH.name in inputs:
            if not riser.values:
                self._check_feed_rises()
            start, level = (_TOP, self._level) if riser.values else (_FEED, entry)
            pipe = self._pipe(fields.FEED_LENGTH, self._main_sizes[0])
            yield _Stage(start, level, pipe, fields.MAIN_SIZES.name)
        elif not riser.values:
            raise InputError(fields.FEED_LENGTH.name, _("Enter the feed main's length, or add a riser."))

    def _check_feed_rises(self) -> None:
        height = abs(self._form.value(fields.HEIGHT))
        if height > self._form.value(fields.FEED_LENGTH) + _SLACK:
            reason = _(
                "With no riser, the feed main must be at least as long as the sprinkler height, "
                "{height}. Lengthen the feed main, or add a riser.",
                height=fields.HEIGHT.text(height, self._form.display),
            )
            raise InputError(fields.FEED_LENGTH.name, reason)

    def _entry_level(self, underground: Inputs, riser: Inputs) -> float:
        """Of the riser's base. Its top is level with the heads, and the underground pipe takes up the rest."""
        if not riser.values:
            return 0.0
        height, display = self._form.value(fields.HEIGHT), self._form.display
        if height <= 0:
            require(riser, fields.RISER_HEIGHT)
        rise = riser.value(fields.RISER_HEIGHT) or height
        length = underground.value(pipe_fields.LENGTH) or 0.0
        # With no underground pipe the riser starts at the source, and may be longer than its rise.
        rest = abs(height - rise) if length else abs(height) - rise
        if rest > length + _SLACK:
            reason = _(
                "This riser height leaves an elevation difference of {rise} between the source and "
                "the riser's base, and there is no underground pipe that long. Check the riser "
                "height against the sprinkler height.",
                rise=fields.HEIGHT.text(rest, display),
            )
            raise riser.error(fields.RISER_HEIGHT.name, reason)
        return height - rise if length else 0.0

    def _add_line(self, index: int) -> None:
        form, line, before = self._form, line_name(index), line_name(index - 1) if index else ""
        y, first = index * form.value(fields.LINE_SPACING), form.value(self._first)
        self._add_node(line, self._level, 0, y)
        if before:
            main = self._pipe(fields.LINE_SPACING, self._main_sizes[index])
            self._add_link(before, line, main, fields.MAIN_SIZES.name)
        last, x = line, 0.0
        for at in range(form.area.heads):
            head, x = Head(line, at + 1), first + at * form.value(fields.HEAD_SPACING)
            self._add_node(head.id, self._level, x, y)
            if head in self._flowing:
                self.nodes[-1] |= self._sprinkler()
            self._add_branch(last, head.id, self._line_sizes[at], meets_main=not at)
            last = head.id
        if not form.is_grid:
            return
        self._add_node(far_end(line), self._level, x + first, y)
        self._add_branch(last, far_end(line), self._line_sizes[-1], meets_main=True)
        if before:
            has_own = fields.FAR_MAIN_SIZE.name in form.inputs
            size = str(self._typed[fields.FAR_MAIN_SIZE.name]) if has_own else self._main_sizes[-1]
            far_main = self._pipe(fields.LINE_SPACING, size)
            self._add_link(far_end(before), far_end(line), far_main, fields.FAR_MAIN_SIZE.name)

    def _add_branch(self, start: str, end: str, size: str, *, meets_main: bool) -> None:
        """NFPA 13 counts the tee that turns the flow in the branch line, and none that the flow runs through."""
        pipe = self._pipe(self._first if meets_main else fields.HEAD_SPACING, size)
        if meets_main and self._form.inputs.flag(fields.TEES):
            pipe[pipe_fields.FITTINGS.name] = _TEE
        self._add_link(start, end, pipe, fields.LINE_SIZES.name)

    def _sprinkler(self) -> Example:
        form, minimums = self._form, (fields.MINIMUM_FLOW, fields.MINIMUM_PRESSURE)
        written = {each.name: self._typed[each.name] for each in minimums if each.name in form.inputs}
        if form.density_flow > form.value(fields.MINIMUM_FLOW):
            written[fields.MINIMUM_FLOW.name] = self._flow(form.density_flow)
        if form.minimum_head:
            written.setdefault(fields.MINIMUM_PRESSURE.name, _LEAST_PRESSURE)
        return {"emitter": {K_FACTOR.name: self._typed[K_FACTOR.name]}, **written}

    def _pipe(self, length: Quantity, size: str) -> Example:
        return {"length": self._typed[length.name], "diameter": size, "c": self._typed[pipe_fields.C.name]}

    def _add_node(self, id: str, level: str, x: float, y: float) -> None:
        self.nodes.append({"id": id, "elevation": level, "x": self._length(x), "y": self._length(y)})

    def _add_link(self, start: str, end: str, link: Example, place: str) -> None:
        self.links.append({"from": start, "to": end, **link})
        self._places.append(place)

    # These two keep two decimals, since a number with three could be read as thousands.

    def _length(self, metres: float) -> str:
        display = self._form.display
        unit = display.default_unit(fields.HEIGHT.dimension)
        return (
            f"{display.exact(round(display.convert(metres, unit, fields.HEIGHT.dimension), 2) + 0.0)} {unit}"
        )

    def _flow(self, flow: float) -> str:
        """Rounded up, as it is a minimum."""
        display = self._form.display
        unit = display.default_unit(fields.HOSE.dimension)
        hundredths = ceil(round(100 * display.convert(flow, unit, fields.HOSE.dimension), 4))
        return f"{display.exact(hundredths / 100)} {unit}"


def _stage(start: str, level: str, group: Group, link: Example) -> _Stage:
    return _Stage(start, level, {"label": group.label, **link}, group.name)


def _filled_in(part: Inputs) -> Example:
    return {name: part.typed[name] for name in part.fields if name in part}
