"""The speed of a pressure wave in a pipe of the catalogue, and what it follows from."""

from typing import NamedTuple

from headloss.catalog.materials import Material, plain_material
from headloss.catalog.moduli import elastic_modulus
from headloss.catalog.stock import Stock
from headloss.physics.liquid import Liquid
from headloss.physics.surge import water_bulk_modulus, wave_speed

# In a wall this soft, in Pa, the liquid's own bulk modulus hardly matters, so water's serves for any.
_PLASTIC = 1e10
_ROOM_TEMPERATURE = 20.0
_STEELS = ("steel", "galvanized", "stainless")


class Wave(NamedTuple):
    bulk_modulus: float
    density: float
    bore: float
    wall: float
    elastic_modulus: float

    @property
    def speed(self) -> float:
        return wave_speed(*self)


def wave_in(stock: Stock, material: Material | None, liquid: Liquid) -> Wave | None:
    modulus, size = elastic_modulus(stock.series), stock.size
    if not (modulus and size.wall and liquid.density):
        return None
    if modulus > _PLASTIC and not liquid.is_water:
        return None
    # A bare schedule is taken for steel, but the material beside it may say that it is not.
    if stock.series.material == "steel" and material and plain_material(material.id) not in _STEELS:
        return None
    celsius = liquid.temperature if liquid.is_water else None
    bulk_modulus = water_bulk_modulus(_ROOM_TEMPERATURE if celsius is None else celsius)
    return Wave(bulk_modulus, liquid.density, size.bore, size.wall, modulus)
