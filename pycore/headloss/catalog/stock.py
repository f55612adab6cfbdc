"""A pipe of the catalogue, and finding one from a name such as `2" sch 40`."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from headloss.catalog.files import ids_in
from headloss.catalog.materials import MATERIAL_NAMES
from headloss.catalog.names import words_of
from headloss.catalog.pipes import SERIES_NAMES, series_named
from headloss.catalog.pipes.readings import doubt_of_class, rivals, series_called
from headloss.catalog.pipes.series import Series, Size, read_nominal
from headloss.catalog.pipes.series_names import RATINGS
from headloss.errors import MOST_CANDIDATES, Candidate, UnreadableError, listed, quoted
from headloss.language import _, joined
from headloss.quantities.dimensions import DIAMETER
from headloss.quantities.display import Display
from headloss.quantities.numerals import normalise
from headloss.quantities.parsing import Amount, bore_of_two_lengths

_MOST_WORDS = 16
_TUBE = r"""(?i)(.*?)(?<![\w.,/])(?:d|ø ?)?([0-9][0-9.,/]*) ?(mm|in|")? ?[x*] ?([0-9.,/]+) ?(mm|in|"|)(?![\w.,/])(.*)"""
_SEVERAL = r"(?i)([2-9]|1[0-2]) ?[x*] ?(.+)"
# The French 10x12 mm is inside × outside, and those differ by no more than this, in millimetres.
_TWO_THIN_WALLS = 4
# The size of a hose's couplings is not its own.
_COUPLINGS = {"2[ -]1/2|2[.,]5": "small ", "3": "full "}
# Two bores this close lose within 1 % of each other.
_SAME_BORE = 0.002
_OF_COUPLINGS = _(
    "This is read as hose with full-size couplings. Smaller couplings lose more, so state their "
    "size, as in “3 in hose with 3 in couplings”."
)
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
    rivals: tuple[Stock, ...] = ()
    """The other pipes that go by its name."""
    name: str = ""
    """As it was typed, without the size."""
    doubt_of_name: str = ""
    """Its doubt, in words that hold for every size."""


class WhichPipeError(UnreadableError):
    """`pipes` are all that the text could mean. The first few are its candidates."""

    def __init__(self, reason: str, pipes: Iterable[Stock], decimal: str | None, brief: str = "") -> None:
        self.pipes = commonest_first(pipes)
        candidates = [Candidate(described(each, decimal), each.name) for each in self.pipes[:MOST_CANDIDATES]]
        super().__init__(reason, candidates, brief)


class Reading(NamedTuple):
    """One way to take a text: its size and name as they are written, and the series of that name."""

    size: str
    name: str
    id: str

    @property
    def stock(self) -> Stock:
        series = series_called(self.id, self.name)
        return Stock(series, series.size(self.size), self.size)


def named_pipe(text: str, decimal: str | None, series: object) -> Amount | None:
    """None unless the text has a size and more words, or is a size that cannot be a bore."""
    plain = normalise(text[:200])
    if (alone := read_nominal(plain)) and alone.mark:
        return _size_alone(text, decimal, series if isinstance(series, str) else "")
    if (several := re.fullmatch(_SEVERAL, plain)) and _is_whole_pipe(several[2]):
        outside = re.match(r"(?i)([0-9]+) ?mm", several[2])
        is_thin = outside and 0 < int(outside[1]) - int(several[1]) <= _TWO_THIN_WALLS
        if is_thin and (tube := _tube(plain, decimal)):
            return tube
        raise UnreadableError(
            _(
                "{text} looks like several pipes side by side. Give one of them with its share of the flow, or "
                "enter them as parallel pipes in a pipeline or a system.",
                text=quoted(text),
            )
        )
    splits = sizes_and_names(plain)
    named = _named(splits)
    found = made(named)
    if len({each.size for each in found}) > 1:
        # In 2" class 315 PVC, either number could be the size. The one that says so is, or else the commoner pipe's.
        found = (
            [each for each in found if is_marked(each.size)]
            or [each for each in found if each.id in ids_in("pipes")]
            or found
        )
    if len(found) == 1:
        return _bore(found[0], decimal)
    if tube := _tube(plain, decimal):
        return tube
    # A name that is whole, in a size that is not made, is told the sizes that are.
    if named and not found:
        return _bore(named[0], decimal)
    found = found or made(
        Reading(size, name, id) for size, name in splits for id in SERIES_NAMES.related(name)
    )
    if len(found) == 1:
        bore = _bore(found[0], decimal)
        return (
            bore
            if bore.doubt
            else replace(bore, doubt=_only(bore.stock.name), doubt_of_name=_only(bore.stock.series.name))
        )
    if found:
        raise WhichPipeError(
            _(
                "{text} could be {names}. Give its full name.",
                text=quoted(text),
                names=SERIES_NAMES.either([each.id for each in found], found[0].name),
            ),
            (each.stock for each in found),
            decimal,
            _("Which pipe is {text}? If it is none of these, add its class to the name.", text=quoted(text)),
        )
    if sized := [(size, name) for size, name in splits if is_marked(size) and _has_words(name)]:
        respelt = [(size, SERIES_NAMES.respelt(name)) for size, name in sized]
        near = made(Reading(size, name, id) for size, name in respelt for id in SERIES_NAMES.related(name))
        raise WhichPipeError(
            _(
                "The catalogue has no pipe {text}. Enter its inside diameter, or outside diameter × "
                "wall thickness, as in 32x2.9 mm.",
                text=quoted(text),
            ),
            (each.stock for each in near),
            decimal,
        )
    return None


def _only(taken: str) -> str:
    return _("This is read as {pipe}, the only match in the catalogue.", pipe=taken)


def _size_alone(text: str, decimal: str | None, series: str) -> NamedBore:
    """As DN100 or d110, which need the series that is typed beside them."""
    size = normalise(text)
    if len(ids := SERIES_NAMES.meanings(series)) == 1:
        stock = Reading(size, series, ids[0]).stock
        return NamedBore(stock.size.bore, unit=stock.series.unit, needs_echo=True, stock=stock)
    nominal = read_nominal(size)
    reason = (
        _("{text} is an outside diameter, and the bore depends on the pipe series.", text=quoted(text))
        if nominal and nominal.mark == "outside"
        else _("{text} is a nominal size, and the bore depends on the pipe series.", text=quoted(text))
    )
    advice = _("Add the pipe series, as in DN100 sch 40 or d110 PE100 SDR 17, or enter the inside diameter.")
    raise WhichPipeError(joined([reason, advice]), listed_in(size), decimal)


def listed_in(size: str) -> list[Stock]:
    """The pipe of this size in each listed series that has one."""
    return [each.stock for each in made(Reading(size, id, id) for id in ids_in("pipes"))]


def sizes_and_names(plain: str) -> list[tuple[str, str]]:
    """Each way to take some of its words for a size, and the rest for a name."""
    for couplings, in_words in _COUPLINGS.items():
        plain = re.sub(
            rf"""(?i)(?<![0-9])(?:{couplings})[ -]?(?:in(?:ch)?|")? (?=coupling)""", in_words, plain
        )
    words = re.split(r'[ ;()]+|,(?![0-9])|(?<=")|(?<=[^\W\d]{3})-(?=[0-9])| - ', plain)
    return [
        (size, " ".join(words[:start] + words[end:]).strip())
        for start in range(len(words) * (len(words) <= _MOST_WORDS))
        for end in range(start + 1, len(words) + 1)
        if read_nominal(size := " ".join(words[start:end]).strip())
        and (is_marked(size) or not (start and words_of(words[start - 1], "series") & RATINGS))
    ]


def _named(splits: Sequence[tuple[str, str]]) -> list[Reading]:
    # The wrong splits of an English name are no reason to read the translations.
    is_english = any(SERIES_NAMES.exactly(name) for _size, name in splits)
    return [
        Reading(size, name, id) for size, name in splits for id in SERIES_NAMES.meanings(name, is_english)
    ]


def _is_whole_pipe(plain: str) -> bool:
    """As 2 in sch 40 and DN100 are, and the end of 12x1 mm copper is not."""
    if nominal := read_nominal(plain):
        return bool(nominal.mark)
    splits = [(size, name) for size, name in sizes_and_names(plain) if is_marked(size)]
    if made(_named(splits)):
        return True
    sizes = [(size, name) for size, name in splits if "/" not in size and not re.match("0?[.,]", size)]
    return bool(made(Reading(size, name, id) for size, name in sizes for id in SERIES_NAMES.related(name)))


def is_marked(size: str) -> bool:
    nominal = read_nominal(size)
    return bool(nominal and nominal.unit)


def _has_words(name: str) -> bool:
    """And so is not the rest of some arithmetic."""
    return re.search(r"[^\W\d]{2}", name) is not None and not re.search(
        r"[-+*/^=] ?[0-9(]|^[-+*/^]", name[:3]
    )


def _tube(plain: str, decimal: str | None) -> Amount | None:
    """Two dimensions, with a material or a series before them or after. With no unit, a tube is in millimetres."""
    if not (tube := re.fullmatch(_TUBE, plain)):
        return None
    before, first, first_unit, second, unit, after = tube.groups()
    name = f"{before} {after}".strip(" ,")
    if not (SERIES_NAMES.exactly(name) or MATERIAL_NAMES.related(name) or SERIES_NAMES.related(name)):
        return None
    if not (unit or first_unit) and not re.match(r"[6-9]\b|[1-9][0-9]", first):
        return None
    return bore_of_two_lengths(f"{first} {first_unit or ''} x {second} {unit or first_unit or 'mm'}", decimal)


def made(readings: Iterable[Reading]) -> list[Reading]:
    """One for each series that has the size. 110 mm HDPE SDR 17 is the metric series, and 4 in the other."""
    fitting = [each for each in readings if series_named(each.id).find(each.size)]
    native = [each for each in fitting if series_named(each.id).is_own_system(each.size)]
    return list({each.id: each for each in native or fitting}.values())


def commonest_first(pipes: Iterable[Stock]) -> list[Stock]:
    return sorted(
        pipes, key=lambda each: (each.series.id not in _COMMONEST, each.series.id not in ids_in("pipes"))
    )


def described(pipe: Stock, decimal: str | None) -> str:
    bore = Display(decimal=decimal or ".").text(pipe.size.bore, pipe.series.unit, DIAMETER)
    return _("{series}: {diameter} bore", series=pipe.series.name, diameter=bore)


def rival_pipes(pipe: Stock, name: str) -> list[Stock]:
    """Those of the same size that the name could mean too, if they would lose more or less."""
    found = [
        Stock(series, size, pipe.written)
        for series in rivals(pipe.series.id, name)
        if series.is_own_system(pipe.written) and (size := series.find(pipe.written))
    ]
    return [
        each
        for each in found
        if abs(each.size.bore / pipe.size.bore - 1) > _SAME_BORE
        or each.size.friction_factor != pipe.size.friction_factor
    ]


def other_readings(id: str, name: str, taken: str, others: Sequence[str]) -> str:
    """The doubt, if there is any, when `name` is taken for a pipe of the series `id`."""
    if not others:
        return doubt_of_class(id, name, taken)
    return _(
        "This is read as {pipe}, but the name is also used for {others}. Enter the full name of the "
        "pipe that you mean.",
        pipe=taken,
        others=listed(others, "and"),
    )


def _bore(reading: Reading, decimal: str | None) -> NamedBore:
    pipe, name = reading.stock, reading.name
    series, others = pipe.series, rival_pipes(pipe, name)
    doubt = other_readings(series.id, name, pipe.name, [each.name for each in others])
    return NamedBore(
        pipe.size.bore,
        unit=series.unit,
        needs_echo=True,
        doubt=_OF_COUPLINGS if others and pipe.size.hose_coefficient else doubt,
        others=tuple(Candidate(offer_of(each, decimal), each.name) for each in others),
        stock=pipe,
        rivals=tuple(others),
        name=name,
        doubt_of_name=other_readings(series.id, name, series.name, [each.series.name for each in others]),
    )


def offer_of(pipe: Stock, decimal: str | None) -> str:
    if pipe.size.friction_factor:
        return _("Use {pipe}", pipe=pipe.name)
    bore = Display(decimal=decimal or ".").text(pipe.size.bore, pipe.series.unit, DIAMETER)
    return _("Use {pipe}: a bore of {bore}", pipe=pipe.name, bore=bore)
