"""What there is to buy: the length and cost of each kind of pipe, and the count of everything else."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from headloss.cases.columns import number_column
from headloss.cases.table import Cell, Row, Table, heading, text_cell
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.element import Pipework
from headloss.kinds.piping.model import Model
from headloss.kinds.piping.size_names import size_of
from headloss.kinds.system import fields as system_fields
from headloss.kinds.system.reading.case import SystemCase
from headloss.kinds.system.reading.terms import Terms
from headloss.kinds.system.telling.money import cost_cell, cost_heading
from headloss.kinds.system.telling.result import ListedFitting, ListedPipe, PipeList
from headloss.language import _, joined


def pipe_list(case: SystemCase) -> PipeList | None:
    model, terms = case.model, case.terms
    if model is None:
        return None
    lengths: dict[ListedPipe, float] = {}
    for at, pipe in model.pipework.items():
        if pipe.length:
            kind = _kind_of(pipe, terms, is_existing=at in terms.existing)
            lengths[kind] = lengths.get(kind, 0.0) + pipe.length
    pipes = [
        replace(kind, length=length, cost=None if kind.price is None else kind.price * length)
        for kind, length in sorted(lengths.items(), key=lambda each: (each[0].existing, -each[0].diameter))
    ]
    costs = [pipe.cost for pipe in pipes if pipe.cost is not None]
    is_whole = terms.has_prices and len(costs) == len(pipes)
    return PipeList(
        pipes=pipes, fittings=list(_fittings(model, terms)), cost=sum(costs) if is_whole else None
    )


def _kind_of(pipe: Pipework, terms: Terms, *, is_existing: bool) -> ListedPipe:
    spec, bore = pipe.spec, pipe.conduit.diameter
    rating = spec.given.get(pipe_fields.RATING.name)
    offers = [
        offer for offer in terms.offers if pipe.conduit.is_round and offer.is_for(bore, spec.stock, rating)
    ]
    # The price of its own name and class comes before that of its bore.
    offers.sort(key=lambda offer: (offer.stock is None, offer.rating is None))
    price = offers[0].price if offers else None
    if is_existing:
        price = 0.0 if terms.has_prices else None
    return ListedPipe(
        name=_described(pipe), diameter=bore, length=0.0, price=price, cost=None, existing=is_existing
    )


def _described(pipe: Pipework) -> str:
    spec, display = pipe.spec, pipe.spec.setting.display
    names = [size_of(spec) or ""]
    if spec.coefficient.material and not spec.stock:
        names.append(spec.coefficient.material.name)
    if rating := spec.given.get(pipe_fields.RATING.name):
        names.append(pipe_fields.RATING.echo(rating, display, 3))
    return joined(names, ", ")


def _fittings(model: Model, terms: Terms) -> Iterator[ListedFitting]:
    counts = Counter[tuple[str, str | None]]()
    for at, link in enumerate(model.links):
        if at not in terms.existing:
            for item in link.element.items():
                # A device's label says what it is, and a pipe's only where.
                is_labelled = item.figure and link.label and at not in model.pipework
                name = joined([link.label, item.figure]) if is_labelled else item.name
                counts[name, item.size] += item.number
            if link.has_check_valve:
                pipe = model.pipework.get(at)
                counts[system_fields.ONE_WAY.label, size_of(pipe.spec) if pipe else None] += 1
    for node in model.nodes:
        if node.offtake:
            counts[node.offtake.described(model.setting.display), None] += 1
    for (name, size), count in counts.items():
        yield ListedFitting(name=name, size=size, count=count)


def pipe_list_table(case: SystemCase) -> Table | None:
    listed, display = pipe_list(case), case.setting.display
    if listed is None or not (listed.pipes or listed.fittings):
        return None
    new = [pipe for pipe in listed.pipes if not pipe.existing]
    lengths = [*(pipe.length for pipe in listed.pipes), sum(pipe.length for pipe in new)]
    length_cells = dict(zip(lengths, number_column(lengths, display, pipe_fields.LENGTH), strict=True))
    per_unit = system_fields.PRICE.convert(1, display)

    def row(
        name: str, length: float | None, count: int | None, price: float | None, cost: float | None
    ) -> Row:
        cells = [text_cell(name), length_cells[length] if length else Cell("")]
        if listed.fittings:
            cells.append(Cell(str(count), count) if count else Cell(""))
        if case.terms.has_prices and length:
            cells += [Cell("") if price is None else cost_cell(price * per_unit, case), cost_cell(cost, case)]
        elif case.terms.has_prices:
            cells += [Cell(""), Cell("")]
        return Row(cells)

    rows = [row(pipe.name, pipe.length, None, pipe.price, pipe.cost) for pipe in new]
    if new[1:]:
        total = row(_("Total pipe to buy"), lengths[-1], None, None, listed.cost)
        rows.append(replace(total, is_marked=True))
    rows += [
        row(joined([each.name, each.size or ""], ", "), None, each.count, None, None)
        for each in listed.fittings
    ]
    # Translators: a pipe that is not to be bought.
    kept = [(_("Existing: {pipe}", pipe=pipe.name), pipe.length) for pipe in listed.pipes if pipe.existing]
    rows += [row(name, length, None, None, None) for name, length in kept]
    columns = [_("Item"), heading(_("Length"), pipe_fields.LENGTH, display)]
    if listed.fittings:
        columns.append(pipe_fields.COUNT.label)
    caption = [_("Lengths are as typed, with nothing added for waste.")]
    if case.basis.is_stated:
        caption.append(_("Only the sprinklers that flow are counted."))
    if case.terms.has_prices:
        columns += [
            joined([_("Price"), f"({case.terms.currency}{system_fields.PRICE.unit(display)})"]),
            cost_heading(case),
        ]
        caption.append(_("Only pipes are priced."))
    if case.terms.has_prices and listed.cost is None:
        caption.append(_("The price list lacks some of these pipes, so there is no total cost."))
    return Table("pipe-list", _("Pipe list"), joined(caption), columns, rows)
