"""Materials: what each source says of C, and the handbook roughness."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from math import inf, sqrt
from typing import Any

from headloss.catalog.files import read_data
from headloss.catalog.names import Names
from headloss.language import _, joined


@dataclass(frozen=True, slots=True)
class Opinion:
    """One row of one source's table."""

    source: str
    c: list[float]
    """One value, or the ends of a range."""
    pipe: str
    """The pipe as the source describes it."""
    age: float = inf
    old: bool = False

    @property
    def span(self) -> str:
        low, high = f"{self.c[0]:g}", f"{self.c[-1]:g}"
        return low if low == high else _("{low} to {high}", low=low, high=high)


@dataclass(frozen=True, slots=True)
class Material:
    id: str
    name: str
    rows: tuple[Opinion, ...]
    also: Sequence[str] = ()
    roughness: list[float] | None = None
    """Of new pipe in mm: one value, or the ends of a range."""
    roughness_source: str = ""
    made_of: str = ""
    """The plain material, if this is a coating or a use of one. Its pipes come in that one's series."""

    def opinions(self, age: float) -> list[Opinion]:
        """One from each source that covers this age. Between two ages of a table, the older applies."""
        found: dict[str, Opinion] = {}
        for row in self.rows:
            if age <= row.age and (age > 0 or not row.old):
                found.setdefault(row.source, row)
        return list(found.values())

    @property
    def usual_roughness(self) -> float | None:
        """In metres. Ranges span up to a decade, so their middle is the geometric one."""
        return sqrt(self.roughness[0] * self.roughness[-1]) / 1000 if self.roughness else None


@cache
def _data() -> dict[str, Any]:
    return read_data("materials.toml")


@cache
def material_named(id: str) -> Material:
    data = _data()["materials"][id]
    return Material(id=id, **data | {"rows": tuple(Opinion(**row) for row in data["rows"])})


def source_title(id: str) -> str:
    return joined([SOURCE_NAMES[id], _data()["sources"][id]["title"]], ", ")


MATERIAL_NAMES = Names(
    lambda: list(_data()["materials"]),
    lambda id: material_named(id).name,
    lambda id: material_named(id).also,
    "materials",
)
SOURCE_NAMES = Names(
    lambda: list(_data()["sources"]),
    lambda id: _data()["sources"][id]["name"],
    lambda id: _data()["sources"][id].get("also", ()),
)


def plain_material(id: str) -> str:
    """What it is made of, whatever its lining or its use."""
    return material_named(id).made_of or id
