"""One reason for all of a table's disagreements: the first other reading under which its rows agree."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from headloss.cases.fields import Field
from headloss.cases.inputs import read_case
from headloss.catalog.files import ids_in
from headloss.catalog.pipes import series_named
from headloss.errors import listed, quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _, joined
from headloss.physics.hazen_williams import FORMS
from headloss.physics.methods import DARCY_WEISBACH
from headloss.tables.fields import STATED_FIELDS, TABLE_FIELDS
from headloss.tables.reading.cases import Cases
from headloss.tables.reading.cells import unit_scale
from headloss.tables.reading.layout import Column
from headloss.tables.solving.audit import Audit
from headloss.tables.solving.solver import solve_row

_OTHER_UNITS = {
    pipe_fields.FLOW.name: ("imgd",),
    pipe_fields.HEAD_LOSS.name: ("psi", "ft", "m", "kPa", "bar", "mbar"),
}
_IMPERIAL = {"igpm": _("imperial gallons a minute"), "imgd": _("million imperial gallons a day")}


def common_cause(cases: Cases, rows: Sequence[int]) -> str:
    """`rows` are a sample of those checked, the ones that disagree first."""
    for readings in (_other_units(cases), _other_methods(cases), _other_sizes(cases)):
        fits = {words: misfit for words, other in readings if (misfit := _misfit(other, rows)) is not None}
        # Feet for metres in a length and metres for feet in a loss cannot be told apart.
        best = [words for words, misfit in fits.items() if misfit < min(fits.values()) + 1e-6]
        if best:
            return joined(best[:2])
    return ""


def matching_form(cases: Cases, rows: Sequence[int]) -> str:
    """Which other form gives the stated losses to their last figure, if ours does not."""
    if (
        len(rows) < 3
        or cases.table.layout.column_of(pipe_fields.FORM)
        or _misfit(cases, rows, exactly=True) is not None
    ):
        return ""
    fits = [
        form.name
        for id, form in FORMS.items()
        if _misfit(_variant(cases, form=id), rows, exactly=True) is not None
    ]
    return _("The stated losses match the {name} form of Hazen-Williams.", name=listed(fits)) if fits else ""


def _misfit(cases: Cases, rows: Sequence[int], *, exactly: bool = False) -> float | None:
    """None unless every row agrees."""
    audit, total = Audit(cases, allows_spread=not exactly), 0.0
    for at in rows:
        outcome, solution = solve_row(cases, at)
        outcome = audit.check(outcome)
        # A reading that solves for the coefficient agrees by construction.
        if outcome.stated != "agree" or (
            solution and solution.case.pipe.coefficient.value is None and solution.friction
        ):
            return None
        total += sum(abs(getattr(outcome, f"{name}_difference") or 0) for name in outcome.checked)
    return total / len(rows)


def _variant(cases: Cases, *changes: tuple[Column, Field | None, str], **options: str) -> Cases:
    changed = {column.index: replace(column, field=field, unit=unit) for column, field, unit in changes}
    layout = cases.table.layout
    layout = replace(layout, columns=[changed.get(column.index, column) for column in layout.columns])
    return Cases(
        replace(cases.table, layout=layout), read_case({**cases.options.typed, **options}, TABLE_FIELDS)
    )


def _other_units(cases: Cases) -> Iterator[tuple[str, Cases]]:
    for column, field in cases.table.layout.quantities():
        if (
            field in (pipe_fields.FLOW, pipe_fields.DIAMETER, pipe_fields.LENGTH, *STATED_FIELDS)
            and column.unit
        ):
            units = (*field.dimension.units, *_OTHER_UNITS.get(field.name, ()))
            for unit in {unit_scale(each, field.dimension): each for each in reversed(units)}.values():
                words = _(
                    "The values would agree if {column} were in {unit}.",
                    column=quoted(column.label),
                    unit=_IMPERIAL.get(unit, unit),
                )
                yield words, _variant(cases, (column, field, unit))


def _other_methods(cases: Cases) -> Iterator[tuple[str, Cases]]:
    if not cases.gives(pipe_fields.METHOD) and (
        cases.gives(pipe_fields.ROUGHNESS) or cases.gives(pipe_fields.MATERIAL)
    ):
        yield (
            _("The values would agree if the method were Darcy-Weisbach."),
            _variant(cases, method=DARCY_WEISBACH.id),
        )


def _other_sizes(cases: Cases) -> Iterator[tuple[str, Cases]]:
    bores, nominal = (
        cases.table.layout.column_of(field) for field in (pipe_fields.DIAMETER, pipe_fields.NOMINAL)
    )
    if nominal:
        unit = nominal.unit or cases.units[pipe_fields.DIAMETER.name]
        changes = [(nominal, pipe_fields.DIAMETER, unit), *([(bores, None, "")] if bores else [])]
        words = _(
            "The values would agree if the nominal sizes in {column} were bores.",
            column=quoted(nominal.label),
        )
        yield words, _variant(cases, *changes)
    elif bores and any(note.code == "nominal-sizes" for note in cases.table.notes):
        for id in ids_in("pipes"):
            words = _(
                "The values would agree if {column} held nominal sizes of {series}.",
                column=quoted(bores.label),
                series=series_named(id).name,
            )
            yield words, _variant(cases, (bores, pipe_fields.NOMINAL, bores.unit), series=id)
