"""The sprinkler form, read and checked: its layout, its design area, and what each head must give."""

import re
from dataclasses import dataclass
from functools import cached_property
from math import pow

from headloss.cases.fields import Field, Quantity, Text
from headloss.cases.inputs import Inputs
from headloss.errors import InputError
from headloss.kinds.piping.elements.emitter import K_FACTOR, LEAST_FOR_FIRE
from headloss.kinds.system.sprinklers import fields
from headloss.kinds.system.sprinklers.area import DesignArea, heads_along, rounded_up
from headloss.kinds.system.sprinklers.basis import WATER, Basis, read_basis
from headloss.language import _, ngettext
from headloss.physics.constants import GRAVITY
from headloss.quantities.display import Display
from headloss.quantities.parsing import Amount

LEAST_HEAD = LEAST_FOR_FIRE / (WATER * GRAVITY)
_FOR_THE_AREA = (fields.LINES, fields.HEADS, fields.HEAD_SPACING, fields.LINE_SPACING, K_FACTOR)


@dataclass(frozen=True)
class Form:
    inputs: Inputs
    basis: Basis
    area: DesignArea

    @cached_property
    def display(self) -> Display:
        return display_of(self.inputs)

    @property
    def is_grid(self) -> bool:
        return self.inputs.text(fields.LAYOUT) == fields.GRID

    @property
    def is_searched(self) -> bool:
        """Whether the most demanding place for its area has to be found. In a tree that is the far end."""
        return self.is_grid and bool(self.basis.area)

    def value(self, field: Quantity) -> float:
        return self.inputs.value(field, WATER) or 0.0

    @property
    def density_flow(self) -> float:
        """q = density × area per head."""
        return (self.basis.density or 0.0) * (self.basis.coverage or 0.0)

    @property
    def minimum_head(self) -> float:
        """As typed, or else NFPA 13's 7 psi, which a low density would not reach."""
        if fields.MINIMUM_PRESSURE.name in self.inputs or not self.basis.density:
            return self.value(fields.MINIMUM_PRESSURE)
        return LEAST_HEAD

    def head_for(self, flow: float) -> float:
        """p = (q / K)², as a head."""
        return pow(flow / self.value(K_FACTOR), 2) / (WATER * GRAVITY)

    def flow_at(self, head: float) -> float:
        return self.value(K_FACTOR) * pow(max(0.0, head) * WATER * GRAVITY, 0.5)

    def sizes(self, field: Text, count: int) -> list[str]:
        """One for each of `count` pipes."""
        require(self.inputs, field)
        sizes = self._listed(field)
        if not 0 < len(sizes) <= count:
            raise InputError(
                field.name,
                ngettext(
                    "Enter {count} size.", "Enter from 1 to {count} sizes, separated by semicolons.", count
                ),
            )
        self.bores(field)
        return sizes + sizes[-1:] * (count - len(sizes))

    def bores(self, field: Text) -> list[tuple[str, Amount]]:
        """Each size that is typed, and how it reads."""
        with self.inputs.blaming(field.name):
            return [(size, fields.SIZE.read(size, self.inputs.decimal)) for size in self._listed(field)]

    def _listed(self, field: Text) -> list[str]:
        return [size.strip() for size in re.split("[;\n]", self.inputs.text(field)) if size.strip()]


def display_of(inputs: Inputs) -> Display:
    return inputs.display(WATER)


def basis_of(inputs: Inputs) -> Basis:
    return read_basis(inputs, WATER)


def require(inputs: Inputs, *needed: Field) -> None:
    for field in needed:
        if field.name not in inputs:
            raise inputs.error(field.name, _("Fill in this field."))


def read_form(inputs: Inputs) -> Form:
    require(inputs, *_FOR_THE_AREA)
    if fields.COVERAGE.name in inputs:
        raise InputError(
            fields.COVERAGE.name,
            _(
                "The sprinkler spacing and the line spacing determine the area per sprinkler. Clear this "
                "field."
            ),
        )
    basis = basis_of(inputs)
    if basis.area and not basis.density:
        raise InputError(
            fields.DENSITY.name, _("Enter the design density for this design area, or choose a hazard.")
        )
    if not (basis.density or fields.MINIMUM_FLOW.name in inputs or fields.MINIMUM_PRESSURE.name in inputs):
        raise InputError(
            fields.MINIMUM_FLOW.name,
            _("Choose a hazard, or give a design density, a minimum flow or a minimum pressure."),
        )
    lines, heads = int(inputs.count(fields.LINES) or 0), int(inputs.count(fields.HEADS) or 0)
    if basis.area:
        return Form(inputs, basis, _area_for(inputs, basis, lines, heads))
    return Form(inputs, basis, _area_as_counted(inputs, lines, heads))


def _area_as_counted(inputs: Inputs, lines: int, heads: int) -> DesignArea:
    open_lines = int(inputs.count(fields.OPEN_LINES) or lines)
    if open_lines > lines:
        reason = ngettext(
            "The layout has only {count} branch line. Enter {count}, or leave this blank.",
            "The layout has only {count} branch lines. Enter {count} or fewer.",
            lines,
        )
        raise InputError(fields.OPEN_LINES.name, reason)
    width = int(inputs.count(fields.OPEN_HEADS) or heads)
    if width > heads:
        reason = ngettext(
            "Each branch line has only {count} sprinkler. Enter {count}, or leave this blank.",
            "Each branch line has only {count} sprinklers. Enter {count} or fewer.",
            heads,
        )
        raise InputError(fields.OPEN_HEADS.name, reason)
    return DesignArea(lines, heads, open_lines * width, width)


def _area_for(inputs: Inputs, basis: Basis, lines: int, heads: int) -> DesignArea:
    assert basis.area
    assert basis.coverage
    assert basis.spacings
    for field in (fields.OPEN_LINES, fields.OPEN_HEADS):
        if field.name in inputs:
            raise InputError(
                field.name,
                _(
                    "The design area determines which sprinklers flow. Clear this field, or clear "
                    "the hazard and the design area."
                ),
            )
    flowing = rounded_up(basis.area / basis.coverage)
    if flowing > lines * heads:
        display = display_of(inputs)
        reason = _(
            "The design area of {area} needs {needed} sprinklers, but the layout has only {heads}, "
            "covering {covered}. Add branch lines or sprinklers, or enter a smaller area.",
            area=fields.AREA.text(basis.area, display),
            needed=flowing,
            heads=lines * heads,
            covered=fields.AREA.text(lines * heads * basis.coverage, display),
        )
        raise InputError(fields.AREA.name, reason)
    return DesignArea.fitted(lines, heads, flowing, rounded_up(heads_along(basis.area, basis.spacings[0])))
