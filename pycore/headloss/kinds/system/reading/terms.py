"""The terms on which pipes are bought: which are to be sized, from what, and what their pumping costs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from headloss.cases.inputs import Inputs
from headloss.cases.result import Notice
from headloss.errors import listed, quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.pipe import SIZE_NAMES
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.reading.stock import read_series
from headloss.kinds.piping.elements.pump import EFFICIENCY, PUMP
from headloss.kinds.piping.rows import IncompleteError, needed
from headloss.kinds.system import fields as system_fields
from headloss.kinds.system.reading.links import is_left_out
from headloss.kinds.system.reading.offers import Offer, offers_in, read_currency, read_offers
from headloss.language import _

SIZING_IDLE = "nothing-to-size"


@dataclass(frozen=True, slots=True)
class Energy:
    price: float
    """Of a kWh."""
    hours: float
    years: float
    discount_rate: float

    @property
    def present_worth_factor(self) -> float:
        """What 1 at the end of each year is worth today: (1 − (1 + i)^−n) / i.

        >>> round(Energy(0.15, 4000, 20, 0.06).present_worth_factor, 3)
        11.47
        """
        if self.discount_rate < 1e-9:
            return self.years
        discount: float = (1 + self.discount_rate) ** -self.years
        return (1 - discount) / self.discount_rate

    @property
    def worth_of_a_watt(self) -> float:
        return self.price / 1000 * self.hours * self.present_worth_factor


@dataclass(frozen=True, slots=True)
class Terms:
    offers: Sequence[Offer] = ()
    currency: str = ""
    to_size: Mapping[int, Sequence[Offer]] = field(default_factory=dict)
    """Each link that is marked “?”, with what is on offer for it, by rising bore."""
    optional: frozenset[int] = frozenset()
    existing: frozenset[int] = frozenset()
    split: bool = False
    by_both: bool = False
    energy: Energy | None = None

    @property
    def has_prices(self) -> bool:
        return bool(self.offers) and self.offers[0].price is not None


def read_terms(case: Inputs) -> Terms:
    rows, offers = case.parts(system_fields.LINKS), read_offers(case)
    by_bore = sorted(offers, key=lambda offer: offer.bore)
    terms = Terms(
        offers,
        read_currency(case),
        {
            at: _offers_for(row, by_bore)
            for at, row in enumerate(rows)
            if row.is_unknown(pipe_fields.DIAMETER)
        },
        frozenset(at for at, row in enumerate(rows) if row.flag(system_fields.OPTIONAL)),
        frozenset(at for at, row in enumerate(rows) if row.flag(system_fields.EXISTING)),
        case.flag(system_fields.SPLIT),
        case.text(system_fields.SIZE_BY) == "both",
        _read_energy(case),
    )
    if terms.energy and not terms.has_prices:
        raise case.error(
            system_fields.ENERGY.name,
            _(
                "The cost of energy is weighed against the cost of the pipes, so pipe prices are "
                "needed. Enter a price list, or clear the “Energy” fields."
            ),
        )
    return terms


def energy_shares(have_fires: Sequence[bool]) -> list[float]:
    """Each scenario's share of the pumps' hours. A fire has none, unless every scenario is one.

    >>> energy_shares([False, False, True])
    [0.5, 0.5, 0.0]
    """
    running = [not has_fire or all(have_fires) for has_fire in have_fires]
    return [1 / sum(running) if is_running else 0.0 for is_running in running]


def terms_notices(case: Inputs, terms: Terms, setting: Setting) -> Iterator[Notice]:
    if terms.to_size and terms.by_both and not setting.is_hazen_williams:
        yield from case.unused({system_fields.SIZE_BY.name: _("It applies only to Hazen-Williams.")})
    rows = case.parts(system_fields.LINKS)
    idle = [
        field
        for field in (system_fields.SERIES, system_fields.SPLIT, system_fields.SIZE_BY)
        if case.values.get(field.name) and not terms.to_size
    ]
    if any(not is_left_out(rows[at]) for at in terms.optional - terms.to_size.keys()):
        idle.append(system_fields.OPTIONAL)
    if idle:
        # They are kept for the next time that sizes are chosen, so this needs no action.
        names = listed([quoted(field.label) for field in idle], "and")
        message = _("These settings apply only when a diameter is entered as “?”: {names}.", names=names)
        yield Notice(SIZING_IDLE, message, role="advice")


def _offers_for(row: Inputs, offers: Sequence[Offer]) -> Sequence[Offer]:
    if row.flag(system_fields.EXISTING):
        raise row.error(
            pipe_fields.DIAMETER.name,
            _(
                "An existing pipe cannot have its size chosen. Enter its size in place of “?”, or "
                "clear “Existing”."
            ),
        )
    if other := next((name for name in SIZE_NAMES[1:] if name in row), None):
        raise row.error(other, _("The pipe size is entered in more than one field. Clear all but one."))
    own = read_series(row)
    if own is None and not offers:
        raise IncompleteError(_("To choose the sizes entered as “?”, give a pipe series or a price list."))
    if own is None:
        return offers
    if not offers:
        return sorted(offers_in(own), key=lambda offer: offer.bore)
    if in_series := [each for each in offers if each.stock is None or each.stock.series.id == own.id]:
        return in_series
    reason = _(
        "None of the available pipes is in this pipe series. Add some to the available pipes, or "
        "clear this pipe's series."
    )
    raise row.error(pipe_fields.SERIES.name, reason)


def _read_energy(case: Inputs) -> Energy | None:
    part = case.part(system_fields.ENERGY)
    if not part.values:
        return None
    pumps = [row.part(PUMP) for row in case.parts(system_fields.LINKS) if PUMP.name in row]
    if not pumps:
        raise case.error(
            system_fields.ENERGY.name,
            _("There is no pump, so there is no energy cost. Add a pump, or clear the “Energy” fields."),
        )
    for pump in pumps:
        if EFFICIENCY.name not in pump:
            raise pump.error(
                EFFICIENCY.name,
                _("The cost of energy needs each pump's efficiency. Enter this pump's efficiency."),
            )
    fields = system_fields.ENERGY_PRICE, system_fields.HOURS, system_fields.YEARS, system_fields.DISCOUNT_RATE
    return Energy(*(needed(part, each, system_fields.ENERGY.label) for each in fields))
