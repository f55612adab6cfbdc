"""Where solved rows do not bear out the design that is stated for them."""

from collections.abc import Iterator

from headloss.cases.result import Notice
from headloss.errors import first_few
from headloss.kinds.piping.state import State
from headloss.kinds.system.sprinklers import fields
from headloss.kinds.system.sprinklers.basis import Basis
from headloss.kinds.system.sprinklers.delivery import Delivery, delivery_of
from headloss.kinds.system.sprinklers.names import head_called, is_line_name
from headloss.language import _, ngettext

NOT_MET = "design-not-met"
_ENOUGH = 0.9995
"""What would print as the stated figure meets it."""
_SAME_SPACING = 0.01


def design_failures(basis: Basis, state: State) -> list[Notice]:
    delivery = delivery_of(state, basis) if basis.is_stated else None
    return [Notice(NOT_MET, each, role="failure") for each in _failures(delivery)] if delivery else []


def design_doubts(basis: Basis, state: State) -> list[Notice]:
    delivery = delivery_of(state, basis) if basis.is_stated else None
    if not (delivery and delivery.discharges):
        return []
    sentences = [*_on_density(delivery), *_on_spacing(delivery), *_on_hose(delivery)]
    return [Notice(NOT_MET, each, role="doubt") for each in sentences]


def _failures(delivery: Delivery) -> Iterator[str]:
    basis, display = delivery.basis, delivery.state.model.setting.display
    if not delivery.discharges:
        yield _(
            "There is a sprinkler design, but no node has a sprinkler. Add the sprinklers, or remove "
            "the design."
        )
        return
    if basis.area and basis.coverage and delivery.flowing * basis.coverage < basis.area * _ENOUGH:
        yield ngettext(
            "{count} sprinkler flows and covers {covered}, which is less than the design area of {area}.",
            "{count} sprinklers flow and cover {covered}, which is less than the design area of {area}.",
            delivery.flowing,
            covered=fields.AREA.text(delivery.flowing * basis.coverage, display),
            area=fields.AREA.text(basis.area, display),
        )
    if basis.coverage and _is_thin(delivery):
        yield _thinnest(delivery)
    elif not basis.coverage and _is_short_in_all(delivery):
        assert basis.density
        assert basis.area
        yield _(
            "The sprinklers deliver {flow} in all, but {density} over {area} requires {needed}.",
            flow=fields.HOSE.text(delivery.flow, display),
            density=fields.DENSITY.text(basis.density, display),
            area=fields.AREA.text(basis.area, display),
            needed=fields.HOSE.text(basis.density * basis.area, display),
        )


def _is_thin(delivery: Delivery) -> bool:
    lowest, density = delivery.lowest_density, delivery.basis.density
    return bool(density and lowest is not None and lowest < density * _ENOUGH)


def _is_short_in_all(delivery: Delivery) -> bool:
    return delivery.flow < (delivery.basis.density or 0.0) * (delivery.basis.area or 0.0) * _ENOUGH


def _thinnest(delivery: Delivery) -> str:
    model, density, coverage = delivery.state.model, delivery.basis.density or 0.0, delivery.coverage or 0.0
    display = model.setting.display
    return _(
        "Sprinkler {id} delivers {lowest} over {coverage}, which is below the design density of "
        "{density}. Each sprinkler needs a minimum flow of {flow}.",
        id=model.id_of(delivery.weakest),
        lowest=fields.DENSITY.text(delivery.lowest_density or 0.0, display),
        coverage=fields.COVERAGE.text(coverage, display),
        density=fields.DENSITY.text(density, display),
        flow=fields.HOSE.text(density * coverage, display),
    )


def _on_density(delivery: Delivery) -> Iterator[str]:
    """With no area per head the heads may cover unequal areas, so nothing is certain."""
    basis, coverage = delivery.basis, delivery.coverage
    display = delivery.state.model.setting.display
    if basis.coverage:
        return
    if not (coverage and basis.density):
        if basis.density or basis.area:
            yield _("The sprinkler design is not checked. Enter both its design density and its design area.")
    elif basis.hazard and coverage * _ENOUGH > basis.hazard.most_coverage:
        yield _(
            "To fill the design area, each flowing sprinkler would have to cover {coverage}, but a "
            "standard sprinkler covers at most {most} for this hazard. Add sprinklers, or enter the "
            "area per sprinkler.",
            coverage=fields.COVERAGE.text(coverage, display),
            most=fields.COVERAGE.text(basis.hazard.most_coverage, display),
        )
    elif _is_thin(delivery) and not _is_short_in_all(delivery):
        yield _(
            "If the sprinklers share the design area equally, sprinkler {id} delivers only {lowest}, "
            "which is below the design density of {density}. Check the area that it covers.",
            id=delivery.state.model.id_of(delivery.weakest),
            lowest=fields.DENSITY.text(delivery.lowest_density or 0.0, display),
            density=fields.DENSITY.text(basis.density, display),
        )


def _on_spacing(delivery: Delivery) -> Iterator[str]:
    """The area per head is the form's. Pipes of other lengths round the flowing heads belie it."""
    if not delivery.basis.spacings:
        return
    model, (along, across) = delivery.state.model, delivery.basis.spacings
    display = model.setting.display
    heads = {at: head_called(model.nodes[at].id) for at in delivery.discharges}
    if others := [model.id_of(at) for at, head in heads.items() if not head]:
        yield _(
            "The area per sprinkler is taken as {along} × {across} from the sprinkler design, which "
            "did not generate these sprinklers: {names}. Enter the area per sprinkler in the "
            "sprinkler design, under “My own rows”.",
            along=fields.HEAD_SPACING.text(along, display),
            across=fields.LINE_SPACING.text(across, display),
            names=first_few(others),
        )
    lines = {head.line for head in heads.values() if head}
    changed = []
    for at, pipe in model.pipework.items():
        link = model.links[at]
        ids = model.nodes[link.start].id, model.nodes[link.end].id
        is_by_flowing_head = link.start in delivery.discharges or link.end in delivery.discharges
        if is_by_flowing_head and all(map(head_called, ids)):
            spacing = along
        elif lines.intersection(ids) and all(map(is_line_name, ids)):
            spacing = across
        else:
            continue
        if abs(pipe.length / spacing - 1) > _SAME_SPACING:
            changed.append(model.ends(at))
    if changed:
        yield _(
            "The area per sprinkler is taken as {along} × {across}, but the lengths of these pipes "
            "differ from those spacings: {names}. The density and the area may not be as stated. "
            "Enter the area per sprinkler in the sprinkler design, under “My own rows”.",
            along=fields.HEAD_SPACING.text(along, display),
            across=fields.LINE_SPACING.text(across, display),
            names=first_few(changed),
        )


def _on_hose(delivery: Delivery) -> Iterator[str]:
    stated, drawn = delivery.basis.hose_allowance or 0.0, sum(delivery.demands.values())
    if drawn < stated * _ENOUGH:
        display = delivery.state.model.setting.display
        yield _(
            "The design has a hose allowance of {stated}, but the nodes' demands total only {drawn}. "
            "Add the difference as a demand at the source.",
            stated=fields.HOSE.text(stated, display),
            drawn=fields.HOSE.text(drawn, display),
        )
