"""A pipe taken from the catalogue: by its series and nominal size, or named in its diameter."""

from collections.abc import Iterator

from headloss.cases.inputs import Inputs
from headloss.cases.result import Notice, Remedy
from headloss.catalog.pipes.readings import rivals, series_called, text_for
from headloss.catalog.pipes.series import Series, read_nominal
from headloss.catalog.stock import NamedBore, Stock, offer_of, other_readings, rival_pipes
from headloss.errors import InputError, quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _, joined
from headloss.physics.constants import INCH

# In m³/s. It would run at over 20 m/s in DN 10, so with more than this a bare 6, 8 or 10 is inches.
_MOST_IN_DN_10 = 0.002


def _named_stock(inputs: Inputs) -> Stock | None:
    bore = inputs.amount(pipe_fields.DIAMETER)
    return bore.stock if isinstance(bore, NamedBore) else None


def read_series(inputs: Inputs) -> Series | None:
    if pipe_fields.NOMINAL.name not in inputs and (named := _named_stock(inputs)):
        return named.series
    return (
        series_called(inputs.text(pipe_fields.SERIES), _series_name(inputs))
        if inputs.text(pipe_fields.SERIES)
        else None
    )


def _series_name(inputs: Inputs) -> str:
    return str(inputs.typed[pipe_fields.SERIES.name]).strip()


def read_stock(inputs: Inputs) -> Stock | None:
    if pipe_fields.NOMINAL.name not in inputs:
        return _named_stock(inputs)
    series, written = read_series(inputs), inputs.text(pipe_fields.NOMINAL)
    if series is None:
        raise inputs.error(
            pipe_fields.SERIES.name,
            _(
                "A nominal size needs a pipe series to give a bore. Choose the series, or type the "
                "inside diameter."
            ),
        )
    with inputs.blaming(pipe_fields.NOMINAL.name):
        return Stock(series, series.size(written), written)


def hose_factor(pipe: Inputs) -> float | None:
    """The trade's friction factor for a fire hose, unless a coefficient is typed."""
    if any(name in pipe for name in (*pipe_fields.COEFFICIENTS, pipe_fields.MATERIAL.name)):
        return None
    try:
        stock = read_stock(pipe) if pipe_fields.NOMINAL.name in pipe.fields else None
    except InputError:
        return None
    return stock.size.friction_factor if stock else None


def read_lookalike(pipe: Inputs) -> Stock | None:
    """The size of the series that a diameter typed beside it could also mean."""
    bore = pipe.amount(pipe_fields.DIAMETER)
    if not bore or bore.doubt or read_stock(pipe) or not (series := read_series(pipe)):
        return None
    for written in (f"{1000 * bore.value:.9g} mm", f"{bore.value / INCH:.9g} in"):
        if (size := series.find(written)) and abs(size.bore / bore.value - 1) > 1e-3:
            return Stock(series, size, written)
    return None


def has_doubtful_size(stock: Stock | None, case: Inputs) -> bool:
    """Whether a bare number in a metric case is a size of this inch series as a DN too."""
    nominal = read_nominal(stock.written) if stock and stock.series.unit == "in" else None
    if not (stock and nominal) or nominal.unit or case.system() == "us":
        return False
    return stock.series.find(f"DN{nominal.number:g}") is not None


def series_notices(pipe: Inputs, stock: Stock | None, *, seeks_size: bool) -> Iterator[Notice]:
    """A name in the series' field that has two readings. One in the diameter's says so itself."""
    named = _named_stock(pipe)
    if pipe_fields.SERIES.name not in pipe or (
        named and not read_nominal(str(pipe.typed[pipe_fields.DIAMETER.name]))
    ):
        return
    name, series = _series_name(pipe), series_called(pipe.text(pipe_fields.SERIES), _series_name(pipe))
    # Among several pipes the size is left out, so that one warning serves for all of this name.
    if stock and not pipe.prefix:
        taken = stock.name
        others = [(each.series, each.name, offer_of(each, pipe.decimal)) for each in rival_pipes(stock, name)]
    else:
        taken = series.name
        of_any_size = rivals(series.id, name) if seeks_size else []
        alike = [each.series for each in rival_pipes(stock, name)] if stock else of_any_size
        others = [(each, each.name, _("Use {pipe}", pipe=each.name)) for each in alike]
    if doubt := other_readings(series.id, name, taken, [other for _series, other, _offer in others]):
        place = pipe.place(pipe_fields.SERIES.name)
        remedies = tuple(Remedy(offer, (), {place: text_for(other)}) for other, _name, offer in others)
        typed = _("{label}: {value}", label=pipe_fields.SERIES.label, value=quoted(name))
        yield Notice("check-reading", joined([typed, doubt], ". "), remedies)


def stock_notices(stock: Stock | None, case: Inputs) -> Iterator[Notice]:
    """A size that may belong to the other system."""
    if not stock or stock.series.unit != "in" or not (nominal := read_nominal(stock.written)):
        return
    series, typed = stock.series, quoted(stock.written)
    if nominal.unit == "mm" and nominal.mark != "outside" and series.material not in ("steel", "stainless"):
        if series.basis == "minimum" or nominal.mark != "dn":
            reading = _("{text} was read as {pipe}, an inch-sized pipe.", text=typed, pipe=stock.name)
            yield Notice("check-reading", joined([reading, series.metric_advice]))
    elif has_doubtful_size(stock, case):
        flow, dn = case.amount(pipe_fields.FLOW), f"DN{nominal.number:g}"
        if nominal.number > 10 or (flow and not flow.weighed and 0 < flow.value < _MOST_IN_DN_10):
            message = _(
                "{text} was read as {pipe}. If that is meant, write {inch_size}; for the metric size, "
                "write {metric_size}.",
                text=typed,
                pipe=stock.name,
                inch_size=stock.size.label,
                metric_size=dn,
            )
            yield Notice("check-reading", message)
