"""A price list's rows as a system's `sizes`. What is left out, and what is assumed, is said."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from headloss.cases.case import UNKNOWN
from headloss.cases.fields import Field
from headloss.cases.result import Notice
from headloss.catalog.stock import NamedBore
from headloss.errors import UnreadableError, first_few, quoted
from headloss.kinds.system.fields import OFFERED_DIAMETER, OFFERED_RATING, PRICE
from headloss.language import _, joined
from headloss.quantities.prices import Price
from headloss.spreadsheets.sheet import as_text, cell_at
from headloss.tables.reading.cases import Cases, in_row
from headloss.tables.reading.cells import is_blank
from headloss.tables.reading.entries import Entries, Entry, notes_on_reading, rewrite_numbers, slipped
from headloss.tables.reading.layout import Column, Layout
from headloss.tables.reading.offer_notes import notes_on_ratings
from headloss.tables.reading.offered_pipes import Offered, Part, pipe_offered, titles_over
from headloss.tables.reading.offered_prices import Bought, has_amount, length_bought, price_text
from headloss.tables.reading.price_columns import CURRENCY, INSIDE, OUTSIDE, SOLD_BY
from headloss.tables.reading.price_grid import by_price, class_over, heading_of
from headloss.tables.reading.table import MOST_NAMED, Table, row_and_start

_MOST_EXPLAINED = 3


@dataclass(slots=True)
class PriceList(Entries):
    places: list[int] = field(default_factory=list)
    """The index in the sheet of each of `rows`."""


@dataclass(frozen=True, slots=True)
class _Offer:
    at: int
    pipe: Offered
    price: str = ""
    bought: Bought = field(default_factory=Bought)
    fault: str = ""
    amount: Price | None = None


class _LeftOutError(Exception):
    """A supplier lists more than priced pipes."""

    def __init__(self, reason: str, explanation: str = "") -> None:
        super().__init__(reason)
        self.reason, self.explanation = reason, explanation


def price_list_of(cases: Cases, mark: str, series: str = "") -> PriceList:
    """The numbers are written with `mark`. `series` is for the sizes that have none."""
    table = cases.table
    prices = [each for each in table.layout.columns if each.field is PRICE]
    has_prices = any(has_amount(cell) for each in prices for cell in table.filled_cells(each))
    views = list(by_price(table.layout))
    titles = titles_over(table.sheet.rows, table.pipes, table.layout)
    offers, left_out, explained = list[_Offer](), defaultdict[str, list[int]](list), list[str]()
    for at in table.pipes:
        if cases.has_slipped(table.sheet.rows[at]):
            raise slipped(at)
        over = [Part(series), *titles[at]] if series else titles[at]
        found_in_row, errors = _offers_in(table, views, at, over, has_prices=has_prices)
        offers += found_in_row
        for error in errors:
            left_out[error.reason].append(at)
            explained += [in_row(at, error.explanation)] if error.explanation else []
    if not offers:
        raise UnreadableError(joined([_("No row gives a pipe and its price."), *explained[:1]]))
    left_out[_("no values")] = _unused_titles(table, offers)
    idle = _idle_columns(table, offers)
    offers, repeats = _cheapest(offers)
    left_out[_("the same pipe is in another row, at the same or a lower unit price")] = repeats
    found = PriceList([_entry(each, table, mark) for each in offers], places=[each.at for each in offers])
    found.faults = [in_row(each.at, each.fault) for each in offers if each.fault]
    found.notes = list(_assumptions(table, offers))
    found.notes += notes_on_ratings([(each.at, each.pipe) for each in offers], table.decimal.mark or ".")
    found.notes += _on_left_out(table, left_out)
    found.notes += [Notice("remark-rows", each) for each in explained[:_MOST_EXPLAINED]]
    if series and not any(series in each.pipe.name.text for each in offers):
        found.notes.append(
            Notice("unused-input", _("The pipe series is not used: no column holds nominal sizes."))
        )
    if not has_prices:
        message = _("There are no prices, so the sizes that use the least material are chosen.")
        found.notes.append(Notice("check-reading", message))
    found.notes += notes_on_reading(cases, idle)
    return found


def _offers_in(
    table: Table, views: list[Layout], at: int, titles: list[Part], *, has_prices: bool
) -> tuple[list[_Offer], list[_LeftOutError]]:
    """One for each column of prices, and the reasons why any is left out."""
    offers, errors = list[_Offer](), dict[str, _LeftOutError]()
    row = table.sheet.rows[at]
    # Not every size is made in every class.
    filled = [
        each for each in views if (price := each.column_of(PRICE)) and not is_blank(cell_at(row, price.index))
    ]
    for view in filled or views:
        try:
            offers.append(_offer(table, view, at, titles, has_prices=has_prices))
        except _LeftOutError as error:
            errors.setdefault(error.reason, error)
    return offers, list(errors.values())


def _offer(table: Table, layout: Layout, at: int, titles: list[Part], *, has_prices: bool) -> _Offer:
    rows, mark = table.sheet.rows, table.decimal.mark or "."
    row = rows[at]
    column = layout.column_of(PRICE) if has_prices else None
    if column and not has_amount(cell_at(row, column.index)):
        raise _LeftOutError(_("no price"))
    bought = length_bought(row, layout, mark) if column else Bought()
    if column and not bought.text:
        raise _LeftOutError(_("the price is not for a length of pipe"))
    try:
        pipe = pipe_offered(row, layout, titles, mark, class_over(rows, layout, column) if column else "")
    except UnreadableError as error:
        raise UnreadableError(in_row(at, error.args[0])) from None
    if pipe.error and not pipe.is_ambiguous:
        raise _LeftOutError(_("pipe not recognised"), pipe.error.args[0])
    fault = pipe.error.args[0] if pipe.error else ""
    if column is None:
        return _Offer(at, pipe, fault=fault)
    try:
        price = price_text(row, layout, bought.text, heading_of(rows, layout, column), mark)
        amount = PRICE.read(price, mark)
    except UnreadableError as error:
        # The mark keeps a date from being taken for a division.
        typed = f"{UNKNOWN} {as_text(cell_at(row, column.index)).strip()}"
        return _Offer(at, pipe, typed, bought, fault or error.args[0])
    # A list writes 0 for a price that it lacks, and a free pipe would always be chosen.
    if amount.value == 0:
        raise _LeftOutError(_("no price"))
    assert isinstance(amount, Price)
    return _Offer(at, pipe, price, bought, fault, amount)


def _cheapest(offers: list[_Offer]) -> tuple[list[_Offer], list[int]]:
    """Each pipe once, as where it comes in coils and in sticks; and the rows that are dropped."""
    kept, dropped = dict[object, _Offer](), list[int]()
    for number, offer in enumerate(offers):
        key = number if offer.fault else _identity(offer.pipe)
        rival = kept.setdefault(key, offer)
        if rival is offer:
            continue
        ours, theirs = offer.amount, rival.amount
        if ours and theirs and not ours.is_in(theirs.currency):
            # The case will refuse the two currencies.
            kept[number] = offer
        elif ours and theirs and ours.value < theirs.value:
            kept[key] = offer
            dropped.append(rival.at)
        else:
            dropped.append(offer.at)
    return list(kept.values()), sorted(set(dropped))


def _identity(pipe: Offered) -> object:
    assert pipe.bore
    name = pipe.bore.stock.name if isinstance(pipe.bore, NamedBore) else ""
    return name, round(pipe.bore.value, 7), round(pipe.rating.pascals) if pipe.rating else None


def _entry(offer: _Offer, table: Table, mark: str) -> Entry:
    rating = offer.pipe.rating.text if offer.pipe.rating else ""
    texts = {
        OFFERED_DIAMETER.name: offer.pipe.name.text,
        OFFERED_RATING.name: rating,
        PRICE.name: offer.price,
    }
    return {name: rewrite_numbers(text, table.decimal.mark, mark) for name, text in texts.items() if text}


def _idle_columns(table: Table, offers: list[_Offer]) -> list[Column]:
    """Those that were recognised, but that no row needed."""
    used = {index for each in offers for index in (*each.pipe.name.columns, *each.pipe.columns)}
    used |= {index for each in offers if each.pipe.other for index in each.pipe.other.name.columns}
    used |= {each.bought.column.index for each in offers if each.bought.column}
    needed: list[Field | None] = [None, PRICE, CURRENCY]
    if any(each.bought.is_piece for each in offers):
        needed.append(SOLD_BY)
    idle = (each for each in table.layout.columns if each.field not in needed and each.index not in used)
    return [each for each in idle if any(True for _cell in table.filled_cells(each))]


def _unused_titles(table: Table, offers: list[_Offer]) -> list[int]:
    rows, known = table.sheet.rows, {*table.pipes, *(at for each in offers for at in each.pipe.name.titles)}
    lone = (at for at, row in enumerate(rows) if sum(not is_blank(cell) for cell in row) == 1)
    return [at for at in lone if at not in known and not table.layout.top <= at < table.layout.start]


def _on_left_out(table: Table, left_out: dict[str, list[int]]) -> Iterator[Notice]:
    for reason, indexes in left_out.items():
        if indexes:
            rows = first_few([row_and_start(table.sheet, at) for at in indexes], MOST_NAMED)
            yield Notice("remark-rows", _("Not used ({reason}): {rows}.", reason=reason, rows=rows))


def _assumptions(table: Table, offers: list[_Offer]) -> Iterator[Notice]:
    """Each is said once, of the first row that needs it."""
    said: dict[object, Notice] = {}
    for offer in offers:
        pipe, bore = offer.pipe, offer.pipe.bore
        name = quoted(pipe.name.text)
        if pipe.taken_for is INSIDE:
            message = _(
                "Sizes such as {text} are read as bores. If they are nominal or outside sizes, the "
                "losses will be wrong: add a column for the pipe series or the wall thickness.",
                text=name,
            )
            said.setdefault(INSIDE, Notice("bare-sizes", message))
        if pipe.taken_for is OUTSIDE:
            message = _("The sizes are read as outside diameters, as in {text}.", text=name)
            said.setdefault(OUTSIDE, Notice("check-reading", message))
        if pipe.name.titles:
            title = row_and_start(table.sheet, pipe.name.titles[-1])
            message = _("The title in {row} is used as the pipe series for the sizes below it.", row=title)
            said.setdefault(pipe.name.titles, Notice("check-reading", message))
        if isinstance(bore, NamedBore) and bore.doubt:
            message = _("{label}: {value}", label=name, value=bore.doubt)
            said.setdefault(bore.stock.series.id, Notice("check-reading", message))
        if offer.bought.is_piece and not offer.fault:
            message = _(
                "Each price is taken to be for one whole length of pipe, as in {text}.",
                text=quoted(offer.price),
            )
            said.setdefault(PRICE, Notice("check-reading", message))
    return iter(said.values())
