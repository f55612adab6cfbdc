"""What the sprinkler form allows, but should not go unnoticed."""

from collections.abc import Iterator

from headloss.catalog.stock import NamedBore
from headloss.errors import first_few, quoted
from headloss.kinds.system.sprinklers import fields
from headloss.kinds.system.sprinklers.form import Form
from headloss.language import _
from headloss.quantities.parsing import Tube


def form_remarks(form: Form) -> Iterator[str]:
    yield from _on_spacing(form)
    yield from _on_sizes(form)


def _on_spacing(form: Form) -> Iterator[str]:
    basis, display = form.basis, form.display
    if basis.coverage_exceeded:
        yield _(
            "A standard sprinkler covers at most {most} for this hazard. Space the sprinklers "
            "closer, unless they are listed for a larger area.",
            most=fields.COVERAGE.text(basis.coverage_exceeded, display),
        )
    if basis.spacing_exceeded:
        yield _(
            "Standard sprinklers may be at most {most} apart for this hazard. Space the sprinklers "
            "and the branch lines closer, unless the sprinklers are listed for wider spacing.",
            most=fields.HEAD_SPACING.text(basis.spacing_exceeded, display),
        )


def _on_sizes(form: Form) -> Iterator[str]:
    lines, mains = form.bores(fields.LINE_SIZES), form.bores(fields.MAIN_SIZES)
    if bare := [quoted(size) for size, bore in (*lines, *mains) if not isinstance(bore, NamedBore | Tube)]:
        yield _(
            "These sizes are taken as inside diameters: {sizes}. For a nominal size, add its pipe "
            "series, as in 1-1/4 in sch 40.",
            sizes=first_few(bare),
        )
    if form.is_grid:
        return
    # A work sheet lists a line from its end head, which is the other way.
    if lines and lines[-1][1].value > lines[0][1].value:
        yield _(
            "The branch lines get larger away from the main. Check that their sizes are listed from "
            "the main outward."
        )
    if fields.FAR_MAIN_SIZE.name in form.inputs:
        yield _("A tree has no far main, so “Far main size” has no effect.")
