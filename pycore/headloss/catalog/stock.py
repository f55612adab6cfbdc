"""A pipe of the catalogue, and finding one from a name such as `2" sch 40`."""

import re
from dataclasses import dataclass, replace

from headloss.catalog.files import ids_in
from headloss.catalog.materials import MATERIAL_NAMES
from headloss.catalog.names import words_of
from headloss.catalog.pipes import SERIES_NAMES, series_named
from headloss.catalog.pipes.series import Series, Size, read_nominal
from headloss.errors import MOST_CANDIDATES, Candidate, UnreadableError, quoted
from headloss.language import _, joined
from headloss.quantities.dimensions import DIAMETER
from headloss.quantities.display import Display
from headloss.quantities.numerals import normalise
from headloss.quantities.parsing import Amount, parse

_MOST_WORDS = 16
_TUBE = r"""(?i)(.*?)(?<![\w.,/])(?:d|ø ?)?([0-9][0-9.,/]*) ?(mm|in|")? ?[x*] ?([0-9.,/]+) ?(mm|in|"|)(?![\w.,/])(.*)"""
_RATINGS = {"sch", "sdr", "class", "pn"}
"""The number after one of these is no size: sch 40 is not a 40 in pipe."""
# Offered first, where a size could be of many series.
_COMMONEST = (
    "steel-sch40",
    "pvc-sch40",
    "pe100-sdr11",
    "pe100-sdr17",
    "pvc-u-pn10",
    "steel-en10255-medium",
    "copper-l",
)


@dataclass(frozen=True, slots=True)
class Stock:
    series: Series
    size: Size
    written: str
    """The size as it was typed."""

    @property
    def name(self) -> str:
        return joined([self.size.label, self.series.name])


@dataclass(frozen=True, slots=True, kw_only=True)
class NamedBore(Amount):
    stock: Stock


def named_pipe(text: str, decimal: str | None, series: object) -> Amount | None:
    """None unless the text has a size and more words, or is a size that cannot be a bore."""
    plain = normalise(text[:200])
    alone = read_nominal(plain)
    if alone and alone.mark:
        ids = SERIES_NAMES.meanings(series) if isinstance(series, str) else []
        if len(ids) == 1:
            return _bore(ids[0], plain)
        reason = (
            _("{text} is an outside diameter, and the bore depends on the series.", text=quoted(text))
            if alone.mark == "outside"
            else _("{text} is a nominal size, and the bore depends on the series.", text=quoted(text))
        )
        raise UnreadableError(
            joined(
                [reason, _("Add that, as in DN100 sch 40 or d110 PE100 SDR 17, or type the inside diameter.")]
            ),
            _candidates(_made([(plain, id) for id in ids_in("pipes")]), decimal),
        )
    words = re.split(r'[ ;()]+|,(?![0-9])|(?<=")|(?<=[^\W\d]{3})-(?=[0-9])| - ', plain)
    splits = [
        (size, " ".join(words[:start] + words[end:]).strip())
        for start in range(len(words) * (len(words) <= _MOST_WORDS))
        for end in range(start + 1, len(words) + 1)
        if read_nominal(size := " ".join(words[start:end]).strip())
        and (_is_marked(size) or not (start and words_of(words[start - 1], "series") & _RATINGS))
    ]
    # The wrong splits of an English name are no reason to read the translations.
    is_english = any(SERIES_NAMES.exactly(name) for _size, name in splits)
    named = [(size, id) for size, name in splits for id in SERIES_NAMES.meanings(name, is_english)]
    found = _made(named)
    if len(set(found.values())) > 1:
        # In 2" class 315 PVC, either number could be the size. The one that says so is, or else the commoner pipe's.
        found = (
            {id: size for id, size in found.items() if _is_marked(size)}
            or {id: size for id, size in found.items() if id in ids_in("pipes")}
            or found
        )
    if len(found) == 1:
        return _bore(*found.popitem())
    if tube := _tube(plain, decimal):
        return tube
    partly = [(size, id) for size, name in splits for id in SERIES_NAMES.related(name)]
    # A name that is whole, in a size that is not made, is told the sizes that are.
    if not (found := found or ({} if named else _made(partly))) and named:
        return _bore(named[0][1], named[0][0])
    if len(found) == 1:
        bore = _bore(*found.popitem())
        return replace(
            bore, doubt=_("That is {pipe}, the only such pipe in the catalogue.", pipe=bore.stock.name)
        )
    if found:
        raise UnreadableError(
            _(
                "{text} could be {names}. Give its full name.",
                text=quoted(text),
                names=SERIES_NAMES.either(list(found)),
            ),
            _candidates(found, decimal),
            _("Which is {text}? For another, add its class.", text=quoted(text)),
        )
    if sized := [(size, name) for size, name in splits if _is_marked(size) and _has_words(name)]:
        raise UnreadableError(
            _(
                "The catalogue has no pipe {text}. Type its inside diameter, or outside × wall, as in 32x2.9 mm.",
                text=quoted(text),
            ),
            _candidates(
                _made([(size, id) for size, name in sized for id in SERIES_NAMES.nearest(name)]), decimal
            ),
        )
    return None


def _is_marked(size: str) -> bool:
    nominal = read_nominal(size)
    return bool(nominal and nominal.unit)


def _has_words(name: str) -> bool:
    """And so is not the rest of some arithmetic."""
    return re.search(r"[^\W\d]{2}", name) is not None and not re.search(
        r"[-+*/^=] ?[0-9(]|^[-+*/^]", name[:3]
    )


def _tube(plain: str, decimal: str | None) -> Amount | None:
    """Outside × wall, with a material or a series before it or after. With no unit, a tube is in millimetres."""
    if not (tube := re.fullmatch(_TUBE, plain)):
        return None
    before, outside, first_unit, wall, unit, after = tube.groups()
    name = f"{before} {after}".strip(" ,")
    if not (SERIES_NAMES.exactly(name) or MATERIAL_NAMES.related(name) or SERIES_NAMES.related(name)):
        return None
    if not (unit or first_unit) and not re.match(r"[6-9]\b|[1-9][0-9]", outside):
        return None
    bore = parse(f"{outside} {first_unit or ''} x {wall} {unit or first_unit or 'mm'}", DIAMETER, decimal)
    return bore if bore.doubt else None


def _made(pairs: list[tuple[str, str]]) -> dict[str, str]:
    """The size, by each series that has it. 110 mm HDPE SDR 17 is the metric series, and 4 in the other."""
    fitting = [(size, id) for size, id in pairs if series_named(id).find(size)]
    native = [(size, id) for size, id in fitting if series_named(id).is_own_system(size)]
    return {id: size for size, id in native or fitting}


def _candidates(found: dict[str, str], decimal: str | None) -> list[Candidate]:
    ids = sorted(found, key=lambda id: (id not in _COMMONEST, id not in ids_in("pipes")))[:MOST_CANDIDATES]
    display = Display(decimal=decimal or ".")
    stocks = (Stock(series_named(id), size, "") for id in ids if (size := series_named(id).find(found[id])))
    return [
        Candidate(
            _(
                "{series}: {diameter} bore",
                series=each.series.name,
                diameter=display.text(each.size.bore, each.series.unit, DIAMETER),
            ),
            each.name,
        )
        for each in stocks
    ]


def _bore(id: str, written: str) -> NamedBore:
    series = series_named(id)
    size = series.size(written)
    return NamedBore(size.bore, unit=series.unit, needs_echo=True, stock=Stock(series, size, written))
