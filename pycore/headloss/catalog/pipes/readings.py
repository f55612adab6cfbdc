"""What a name says beyond the series that it is taken for, and the other series that it may mean.

A name has two readings if another series has all of its words in one of its own names, and another bore in that size.
For example, `8" C900 class 200` is taken as DR 14, whose class that once was, but is now DR 21's. And `3 in hose` is
taken to have 3 in couplings, but may have 2½ in ones. Such a name warns `check-reading`.
"""

from dataclasses import replace
from functools import cache, lru_cache

from headloss.catalog.names import written_words
from headloss.catalog.pipes import SERIES_NAMES, series_named
from headloss.catalog.pipes.series import Marks, Series
from headloss.catalog.pipes.series_names import is_galvanized
from headloss.language import _, say
from headloss.language.catalogs import ENGLISH


@lru_cache(maxsize=256)
def series_called(id: str, name: str) -> Series:
    """The series, with the coating, resin or class that this name gives it. Its sizes and id are the same."""
    called, marks = SERIES_NAMES.called(id, name), SERIES_NAMES.marks(id, name)
    return series_named(id) if (called, marks) == (SERIES_NAMES[id], Marks()) else _variant(id, called, marks)


@cache
def _variant(id: str, name: str, marks: Marks) -> Series:
    """One object for each, since series are compared by identity."""
    series = series_named(id)
    material = "galvanized" if is_galvanized(name) else series.material
    return replace(series, name=name, material=material, marks=marks)


def text_for(series: Series) -> str:
    """What to put in a case's `series` field for it, whatever the language."""
    if series.marks.stated and series.id.startswith("pvc-is4985"):
        # Its own name would settle the doubt, and so raise its rating.
        return f"PVC class {series.marks.stated:g}"
    return series.id if series is series_named(series.id) else say(series.name, ENGLISH)


@lru_cache(maxsize=256)
def rivals(id: str, name: str) -> list[Series]:
    """The other series that have every word of this name in one of theirs, as C900 DR 21 has of PVC DR 21.

    A series' id and its own name are never in doubt, and neither is a bare schedule, 40S or type L.
    """
    series = series_named(id)
    own_names = [sorted(written_words(each)) for each in (id, series.name, series_called(id, name).name)]
    # Nobody says which couplings a hose has, so its own name settles nothing.
    is_own = name == id if id == "fire-hose" else sorted(written_words(name)) in own_names
    if is_own or series.material in ("steel", "stainless", "copper"):
        return []
    others = {other: full for other, full in SERIES_NAMES.shortened_to(name).items() if other != id}
    # Inch HDPE's full name lists every resin, so only the typed one tells which is meant.
    return [
        series_called(other, name if other.startswith("hdpe") else full) for other, full in others.items()
    ]


def doubt_of_class(id: str, name: str, taken: str) -> str:
    """Brazil's classes are not in bar, as those of the same number are in South Africa, Australia and Peru."""
    if not id.startswith("pvc-pba") or "pba" in written_words(name):
        return ""
    return _(
        "This is read as {pipe}, a Brazilian pipe, but in other countries the class is a pressure in "
        "bar. If you mean the Brazilian pipe, add PBA to the name. If not, enter the inside diameter.",
        pipe=taken,
    )
