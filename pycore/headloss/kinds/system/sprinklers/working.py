"""The form's own working, which it shows before anything is written."""

from collections.abc import Iterator
from math import sqrt

from headloss.cases.report import Fact
from headloss.kinds.system.sprinklers import fields
from headloss.kinds.system.sprinklers.area import SHAPE, heads_along, rounded_up
from headloss.kinds.system.sprinklers.form import Form
from headloss.language import _, joined, ngettext


def form_working(form: Form) -> list[Fact]:
    return [*_of_one_head(form), *_of_the_area(form)]


def _of_one_head(form: Form) -> Iterator[Fact]:
    basis, display = form.basis, form.display
    assert basis.coverage
    assert basis.spacings
    along, across = (fields.HEAD_SPACING.text(each, display) for each in basis.spacings)
    coverage = fields.COVERAGE.text(basis.coverage, display)
    yield Fact(fields.COVERAGE.label, f"{along} × {across} = {coverage}")

    def flow_text(flow: float) -> str:
        return fields.HOSE.text(flow, display)

    def pressure_text(head: float) -> str:
        return fields.MINIMUM_PRESSURE.text(head, display)

    if basis.density:
        density = fields.DENSITY.text(basis.density, display)
        yield Fact(
            _("Flow for the design density"), f"{density} × {coverage} = {flow_text(form.density_flow)}"
        )
    flow = max(form.density_flow, form.value(fields.MINIMUM_FLOW))
    head, minimum = form.head_for(flow), form.minimum_head
    if minimum > head:
        flow, head, reason = form.flow_at(minimum), minimum, _("The minimum pressure governs.")
    else:
        reason = _("The minimum flow governs.") if flow > form.density_flow > 0 else ""
    needs = _("{flow} at {pressure}", flow=flow_text(flow), pressure=pressure_text(head))
    yield Fact(_("Each sprinkler needs"), joined([needs, reason], ". "))


def _of_the_area(form: Form) -> Iterator[Fact]:
    basis, area, display = form.basis, form.area, form.display
    assert basis.coverage
    assert basis.spacings
    if not basis.area:
        yield Fact(_("Sprinklers flowing"), f"{area.whole_lines} × {area.width} = {area.flowing}")
        return

    def rounded(sum: str, exact: float) -> str:
        whole, shown = rounded_up(exact), display.number(exact)
        if shown == str(whole):
            return f"{sum} = {whole}"
        return _("{sum} = {exact}, rounded up to {whole}", sum=sum, exact=shown, whole=whole)

    design_area, coverage = (
        fields.AREA.text(basis.area, display),
        fields.COVERAGE.text(basis.coverage, display),
    )
    yield Fact(_("Sprinklers flowing"), rounded(f"{design_area} ÷ {coverage}", basis.area / basis.coverage))
    length = fields.HEAD_SPACING.text(SHAPE * sqrt(basis.area), display)
    yield Fact(
        _("Design area length along the lines"), f"{display.number(SHAPE)} × √({design_area}) = {length}"
    )
    spacing, wanted = (
        fields.HEAD_SPACING.text(basis.spacings[0], display),
        heads_along(basis.area, basis.spacings[0]),
    )
    yield Fact(fields.OPEN_HEADS.label, rounded(f"{length} ÷ {spacing}", wanted))
    yield Fact(_("Shape of the design area"), joined(_shape(form, rounded_up(wanted))))


def _shape(form: Form, wanted_width: int) -> Iterator[str]:
    area = form.area
    yield ngettext(
        "The last branch line has {width} of its sprinklers flowing.",
        "Each of the last {count} branch lines has {width} of its sprinklers flowing.",
        area.whole_lines,
        width=area.width,
    )
    if area.left_over and form.is_grid:
        yield _("The next line has {number} of its sprinklers flowing.", number=area.left_over)
    elif area.left_over:
        yield _(
            "The next line has {number} of its sprinklers flowing, on the side of the design area "
            "nearest the cross main.",
            number=area.left_over,
        )
    if area.width > wanted_width:
        yield _("There are too few branch lines, so the design area is longer than usual.")
    elif area.heads < min(wanted_width, area.flowing):
        yield _(
            "The branch lines are shorter than the design area's length, so the area includes more lines."
        )
