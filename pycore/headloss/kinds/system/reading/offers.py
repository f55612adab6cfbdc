"""The pipes on offer: a price list, or every size of some series."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from math import pi

from headloss.cases.inputs import Inputs
from headloss.catalog.pipes.readings import series_called, text_for
from headloss.catalog.pipes.series import Series
from headloss.catalog.stock import NamedBore, Stock
from headloss.errors import InputError, UnreadableError, quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.rows import IncompleteError
from headloss.kinds.piping.size_names import size_name
from headloss.kinds.system import fields as system_fields
from headloss.language import _, joined
from headloss.quantities.display import Display
from headloss.quantities.parsing import Amount, Tube
from headloss.quantities.prices import Price

_SAME_BORE = 1e-6


@dataclass(frozen=True, slots=True, eq=False)
class Offer:
    bore: float
    stock: Stock | None
    price: float | None
    """Of a metre."""
    typed: Mapping[str, object]
    values: Mapping[str, object]
    """The fields that give a row this size: as they are written, and as they are read."""

    @property
    def rating(self) -> object:
        """As it was read, if one was typed."""
        return self.values.get(pipe_fields.RATING.name)

    @property
    def wall_area(self) -> float | None:
        tube = self.values.get(pipe_fields.DIAMETER.name)
        if isinstance(tube, Tube):
            return pi * tube.wall * (tube.value + tube.wall)
        size = self.stock.size if self.stock else None
        return pi * size.wall * (size.outside - size.wall) if size and size.wall and size.outside else None

    def name(self, display: Display) -> str:
        size = size_name(self.bore, self.stock, self.values.get(pipe_fields.DIAMETER.name), display)
        rating = pipe_fields.RATING.echo(self.rating, display, 3) if isinstance(self.rating, Amount) else ""
        return joined([size, rating], ", ")

    def is_for(self, bore: float, stock: Stock | None, rating: object) -> bool:
        """A bore's price is that of any pipe of that bore. One with a name or a rating is only for such a pipe."""
        is_same_series = self.stock is None or (stock is not None and stock.name == self.stock.name)
        is_same_class = self.rating is None or _figure(self.rating) == _figure(rating)
        return is_same_series and is_same_class and abs(bore / self.bore - 1) < _SAME_BORE

    def put_in(self, row: Inputs) -> Inputs:
        """A link's row, with this size in place of its “?”."""
        typed = {name: text for name, text in row.typed.items() if name != pipe_fields.DIAMETER.name}
        values = {name: value for name, value in row.values.items() if name != pipe_fields.DIAMETER.name}
        return replace(row, typed={**typed, **self.typed}, values={**values, **self.values})


def _figure(rating: object) -> tuple[float, bool] | None:
    return (rating.value, rating.weighed) if isinstance(rating, Amount) else None


def read_offers(case: Inputs) -> list[Offer]:
    rows = [row for row in case.parts(system_fields.SIZES) if row.values]
    names = [(at, name) for at, name in enumerate(case.parts(system_fields.SERIES)) if name.strip()]
    if rows and names:
        raise case.error(
            system_fields.SERIES.name, _("Both a price list and a pipe series are entered. Clear one.")
        )
    if rows:
        return _price_list(rows)
    series = dict.fromkeys(_series(name, f"{system_fields.SERIES.name}[{at}]") for at, name in names)
    return [offer for each in series for offer in offers_in(each)]


@lru_cache(maxsize=64)
def offers_in(series: Series) -> Sequence[Offer]:
    """The same objects each time, since offers are compared by identity."""
    offers = []
    for size in series.sizes:
        nominal = {pipe_fields.NOMINAL.name: series.unmistakable(size)}
        typed = {pipe_fields.SERIES.name: text_for(series), **nominal}
        values = {pipe_fields.SERIES.name: series.id, **nominal}
        offers.append(Offer(size.bore, Stock(series, size, size.label), None, typed, values))
    return offers


def read_currency(case: Inputs) -> str:
    """It is blank if no price names one."""
    currency = ""
    for part in (*case.parts(system_fields.SIZES), case.part(system_fields.ENERGY)):
        if isinstance(price := part.amount(system_fields.PRICE), Price):
            if not price.is_in(currency):
                reason = _(
                    "This price is in {currency}, and another price is in {other}. Enter all prices "
                    "in one currency.",
                    currency=quoted(price.currency),
                    other=quoted(currency),
                )
                raise part.error(system_fields.PRICE.name, reason)
            currency = currency or price.currency
    return currency


def _series(name: str, place: str) -> Series:
    try:
        return series_called(pipe_fields.SERIES.read(name, None), name.strip())
    except UnreadableError as error:
        raise InputError(place, str(error), error.candidates) from None


def _price_list(rows: Sequence[Inputs]) -> list[Offer]:
    diameter, price = system_fields.OFFERED_DIAMETER, system_fields.PRICE
    has_prices = any(price.name in row for row in rows)
    offers: list[Offer] = []
    for row in rows:
        if not (amount := row.amount(diameter)):
            raise IncompleteError(_("Enter a pipe or bore in each row of the price list."))
        if has_prices and price.name not in row:
            raise row.error(
                price.name, _("The other sizes have prices. Enter a price for this size, or remove the size.")
            )
        stock = amount.stock if isinstance(amount, NamedBore) else None
        names = [field.name for field in (diameter, system_fields.OFFERED_RATING) if field.name in row]
        typed, values = {name: row.typed[name] for name in names}, {name: row.values[name] for name in names}
        offer = Offer(amount.value, stock, row.value(price), typed, values)
        if any(_is_same(offer, other) and _is_same(other, offer) for other in offers):
            raise row.error(diameter.name, _("This is entered twice. Remove one of the entries."))
        offers.append(offer)
    return offers


def _is_same(offer: Offer, other: Offer) -> bool:
    return offer.is_for(other.bore, other.stock, other.rating)
