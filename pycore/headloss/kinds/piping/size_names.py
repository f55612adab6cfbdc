"""What a pipe's size is called, so that it could be ordered."""

from headloss.catalog.stock import Stock
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.pipe import PipeSpec
from headloss.language import _
from headloss.quantities.display import Display
from headloss.quantities.parsing import Tube


def size_name(bore: float, stock: Stock | None, typed: object, display: Display) -> str:
    """`typed` is its diameter as it was read."""
    diameter = pipe_fields.DIAMETER
    if stock:
        return stock.name
    if isinstance(typed, Tube):
        outside = display.number(diameter.convert(typed.value + 2 * typed.wall, display))
        return f"{outside} × {diameter.text(typed.wall, display)}"
    return _("{diameter} bore", diameter=diameter.text(bore, display))


def size_of(spec: PipeSpec) -> str | None:
    if spec.conduit is None:
        return None
    return size_name(
        spec.conduit.diameter, spec.stock, spec.given.get(pipe_fields.DIAMETER.name), spec.setting.display
    )
