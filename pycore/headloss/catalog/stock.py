"""A pipe of the catalogue, and finding one from a name such as `2" sch 40`."""

import re
from dataclasses import dataclass

from headloss.catalog.materials import MATERIAL_NAMES
from headloss.catalog.pipes import SERIES_NAMES, Series, Size, read_nominal, series_named
from headloss.errors import UnreadableError, quoted
from headloss.quantities.dimensions import DIAMETER
from headloss.quantities.numerals import normalise
from headloss.quantities.parsing import Amount, parse

_MOST_WORDS = 12
_TUBE = r"""(?i)([^x*]{1,20}[x*] ?[0-9.,/]+ ?(?:mm|in|")?) ([^\W\d].*)"""


@dataclass(frozen=True, slots=True)
class Stock:
    series: Series
    size: Size
    written: str
    """The size as it was typed."""

    @property
    def name(self) -> str:
        return f"{self.size.label} {self.series.name}"


@dataclass(frozen=True, slots=True, kw_only=True)
class NamedBore(Amount):
    stock: Stock


def named_pipe(text: str, decimal: str | None, series: object) -> Amount | None:
    """None unless the text has a size and a series, or is a size that cannot be a bore."""
    plain = normalise(text[:200])
    alone = read_nominal(plain)
    if alone and alone.mark:
        ids = SERIES_NAMES.meanings(series) if isinstance(series, str) else []
        if len(ids) == 1:
            return _bore(ids[0], plain)
        kind = "an outside diameter" if alone.mark == "outside" else "a nominal size"
        raise UnreadableError(
            f"{quoted(text)} is {kind}, and the bore depends on the series. "
            "Add that, as in DN100 sch 40 or d110 PE100 SDR 17, or type the inside diameter."
        )
    if (tube := re.fullmatch(_TUBE, plain)) and MATERIAL_NAMES.related(tube[2]):
        return parse(tube[1], DIAMETER, decimal)
    words = re.split(r'[ ;]+|,(?![0-9])|(?<=")', plain)
    splits = [
        (size, name)
        for start in range(len(words) * (len(words) <= _MOST_WORDS))
        for end in range(start + 1, len(words) + 1)
        if read_nominal(size := " ".join(words[start:end]).strip())
        and SERIES_NAMES.related(name := " ".join(words[:start] + words[end:]))
    ]
    named = [(size, id) for size, name in splits for id in SERIES_NAMES.meanings(name)]
    fitting = [(size, id) for size, id in named if series_named(id).find(size)]
    # 110 mm HDPE SDR 17 is the metric series, and 4 in HDPE SDR 17 the other.
    native = [(size, id) for size, id in fitting if series_named(id).is_own_system(size)]
    found = {id: size for size, id in native or fitting or named}
    if len(found) == 1:
        return _bore(*found.popitem())
    related = [(size, series_named(id)) for size, name in splits[:1] for id in SERIES_NAMES.related(name)]
    made = [each.id for size, each in related if each.find(size) and each.is_own_system(size)]
    if ids := list(found) or made or [each.id for _, each in related]:
        raise UnreadableError(f"{quoted(text)} could be {SERIES_NAMES.either(ids)}. Give its full name.")
    return None


def _bore(id: str, written: str) -> NamedBore:
    series = series_named(id)
    size = series.size(written)
    return NamedBore(size.bore, unit=series.unit, needs_echo=True, stock=Stock(series, size, written))
