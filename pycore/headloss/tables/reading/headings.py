"""What a column's heading says: which field it holds, and in which unit."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from headloss.cases.fields import Field, Quantity
from headloss.catalog.files import read_data
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import in_every_language
from headloss.quantities.dimensions import BORE, LENGTH, NUMBER, Dimension
from headloss.quantities.parsing import Scale
from headloss.quantities.prices import PER_LENGTH
from headloss.tables.fields import COLUMN_FIELDS, COLUMN_NAMES, OTHER_NAMES, RESULT_HEADINGS
from headloss.tables.reading.cells import unit_scale
from headloss.tables.reading.price_words import price_unit

WORDS = read_data("headings.toml")


def words_for(purpose: str, words: Mapping[str, Any] = WORDS) -> str:
    """As a pattern, the longest first."""
    return "|".join(sorted(re.split(r",\s+", words[purpose]), key=len, reverse=True))


_WITHIN = re.compile(rf"(?<=\w\w)[ _](?:(?:{words_for('within')})[ _]|d['’])+(?=\w)")
_OTHER = re.compile(rf"(?<![a-z])(?:{words_for('others')})(?![a-z])")
_ABOVE_DATUM = re.compile(rf"(m|ft)(?:{words_for('datums')})")
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*(?:\([^()]*\)[^()\[\]{}]*)?)[)\]}][\s*:]*$")
_BREAK = re.compile(r"""[\s_,;:/(\[{-]+|(?<=[a-z])(?=[A-Z])|(?=[%°"'″])|$""")
_PER_LENGTH = re.compile(r"(?:per|/)\s*(.+?)\s*[(\[](.+)[)\]]", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Heading:
    field: Field
    unit: str = ""
    unknown_unit: str = ""
    """What stands where a unit would, but is not one of this field's."""
    is_vague: bool = False
    """Whether it gives way to a better name for the same field."""

    @property
    def scale(self) -> Scale | None:
        dimension = dimension_of(self.field)
        return unit_scale(self.unit, dimension) if dimension else None


def dimension_of(field: Field | None) -> Dimension | None:
    """Of a column that may have a unit."""
    if field is pipe_fields.NOMINAL:
        return BORE
    return field.dimension if isinstance(field, Quantity) and field.dimension is not NUMBER else None


def plain(name: str) -> str:
    """In lower case, without its accents and the likes of `of`."""
    letters = unicodedata.normalize("NFKD", name.replace("∆", "δ")).casefold().replace("œ", "oe")
    return _WITHIN.sub(" ", "".join(letter for letter in letters if not unicodedata.combining(letter)))


def key_of(name: str) -> str:
    return "".join(filter(str.isalnum, plain(name)))


@dataclass(frozen=True, eq=False)
class ColumnSet:
    """The columns that one sort of table may have, and what their headings call them."""

    fields: Mapping[str, Field]
    names: Mapping[str, str]
    """What we call each. These are read in every language."""
    words: Sequence[Mapping[str, Any]]
    """The parts of headings.toml that hold their other names. The first has the words that change nothing."""
    other_names: Sequence[tuple[str, str]] = ()
    patterns: Sequence[tuple[Field, re.Pattern[str]]] = ()
    """For names that are too many to list."""
    needed: Sequence[Field] = ()
    order: Sequence[Field] = ()
    """The columns of a table with no headings, if it may have none."""
    easily_mistaken: Sequence[Field] = ()
    """Any further word may make one of these something else, so the user is asked."""
    places: Sequence[tuple[Field, tuple[str, ...]]] = ()
    """Where a column's value goes in its part of a case, if not under its own name."""
    families: Sequence[Sequence[Field]] = ()
    """Columns that few tables have. One is looked for under a loose heading only if another is there."""

    def place_of(self, name: str) -> tuple[str, ...]:
        return self._places.get(name, (name,))

    @cached_property
    def _places(self) -> dict[str, tuple[str, ...]]:
        return {field.name: place for field, place in self.places}

    @cached_property
    def beside(self) -> "ColumnSet":
        """The same columns, by the loose headings that count only within a family."""
        loose = {name: text for words in self.words for name, text in words.get("beside", {}).items()}
        words = {"before": self.words[0]["before"], "after": self.words[0]["after"], "names": loose}
        return replace(self, names={}, words=[words], other_names=(), patterns=())

    def _listed(self, part: str) -> dict[str, Field]:
        return {
            key_of(name): self.fields[field]
            for words in self.words
            for field, text in words.get(part, {}).items()
            for name in text.split(",")
            if field in self.fields
        }

    @cached_property
    def _shown(self) -> dict[str, Field]:
        return {
            key_of(spelling): self.fields[field]
            for field, name in (*self.names.items(), *self.other_names)
            for spelling in in_every_language(name)
        }

    @cached_property
    def vague(self) -> dict[str, Field]:
        return self._listed("vague")

    @cached_property
    def alone(self) -> dict[str, Field]:
        # With no unit, an area may be a district.
        shown = {key: field for key, field in self._shown.items() if field is not pipe_fields.AREA}
        return shown | self._listed("names") | self.vague

    @cached_property
    def before_unit(self) -> dict[str, Field]:
        return {key: field for key, field in self._shown.items() if field is pipe_fields.AREA} | self._listed(
            "with_unit"
        )

    @cached_property
    def _qualifiers(self) -> re.Pattern[str]:
        before, after = (words_for(place, self.words[0]) for place in ("before", "after"))
        return re.compile(rf"^(?:(?:{before})(?:[\W_]+|(?=\w{{3}})))+|(?:[\W_]+(?:{after})\W*)+$")

    def bare(self, name: str) -> str:
        """Without the words that change nothing."""
        return self._qualifiers.sub("", plain(name))

    def is_vague(self, name: str) -> bool:
        return key_of(name) in self.vague or key_of(self.bare(name)) in self.vague


PIPES = ColumnSet(COLUMN_FIELDS, COLUMN_NAMES, [WORDS], tuple(OTHER_NAMES.items()))

_RESULTS = {key_of(spelling) for name in RESULT_HEADINGS.values() for spelling in in_every_language(name)}


def spellings_of(name: str) -> str:
    """A pattern for a name that we show: in every language, with its accents or without."""
    shown = in_every_language(name)
    bare = [re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", each)) for each in shown]
    return "|".join(map(re.escape, sorted({*shown, *bare}, key=len, reverse=True)))


def is_result_heading(written: str) -> bool:
    """In any language, and even if the file's encoding has lost its accents."""
    return any(key_of(written[: end.start()]) in _RESULTS for end in re.finditer(r" \(|$", written[:100]))


def names_other_thing(written: str) -> bool:
    return _OTHER.search(plain(written[:100])) is not None


@lru_cache(maxsize=4096)
def _named(name: str, has_unit: bool = False, holds: ColumnSet = PIPES) -> Field | None:
    known, bare = holds.before_unit if has_unit else holds.alone, holds.bare(name)
    if found := known.get(key_of(name)) or known.get(key_of(bare)):
        return found
    # A name and its symbol, as in `Flow, Q` and `D (diameter)`.
    parts = re.findall(r"[^\W_]+", bare)
    for at in range(1, min(len(parts), 5)):
        first, second = holds.alone.get("".join(parts[:at])), known.get("".join(parts[at:]))
        if first is not None and first is second:
            return first
    return None


def _twins_of(field: Field) -> tuple[Field, ...]:
    """The unit tells a loss from a loss per length, and a valve's pressure from its flow."""
    if field.name == pipe_fields.HEAD_LOSS.name:
        return pipe_fields.HEAD_LOSS, pipe_fields.SLOPE
    return (field, field.instead.field) if isinstance(field, Quantity) and field.instead else (field,)


def with_unit(field: Field, written: str) -> Heading | None:
    """The field or its twin in this unit, if it has such a unit."""
    if dimension_of(field) is PER_LENGTH:
        return Heading(field, per_length) if (per_length := price_unit(written)) else None
    twins = _twins_of(field)
    text = written.strip(" _,;:-")
    if per := _PER_LENGTH.fullmatch(text):
        text = f"{per[2]}/{per[1]}"
    elif bracketed := _BRACKETED.match(text):
        text = bracketed[1].strip()
    text = text.lstrip("/ ")
    if dimension_of(field) is LENGTH and (level := _ABOVE_DATUM.fullmatch(key_of(text))):
        text = level[1]
    # Programs write l_s, m3h and m3_per_h, and people `in mm`.
    without_in = re.sub("^(?:in|en|em)[ _](?!.*(?:h2o|wc|water|hg))", "", text, flags=re.IGNORECASE)
    unslashed = re.sub(r"^(m3|m|ft|l)(s|h|d|km|kft)$", r"\1/\2", text.lower())
    for unit in dict.fromkeys((text, without_in, text.replace("_", "/"), text.replace("_", " "), unslashed)):
        for twin in twins:
            if Heading(twin, unit).scale:
                return Heading(twin, unit)
    return None


def unit_at_end(field: Field, written: str) -> Heading | None:
    ends = (written[gap.start() :] for gap in re.finditer(r"[(\[,]", written[:100]))
    return next(filter(None, (with_unit(field, end) for end in ends)), None)


@lru_cache(maxsize=4096)
def read_heading(written: str, holds: ColumnSet = PIPES) -> Heading | None:
    """
    >>> [(each.field.name, each.unit) for each in map(read_heading, ("Q [l/s]", "Diameter, mm", "ID (in)"))]
    [('flow', 'l/s'), ('diameter', 'mm'), ('diameter', 'in')]
    """
    if len(written) > 100 or is_result_heading(written):
        return None
    text = " ".join(unicodedata.normalize("NFKC", written.replace("″", '"').replace("º", "°")).split())
    if text.casefold() in holds.words[0].get("never", ()):
        return None
    for patterned, pattern in holds.patterns:
        if pattern.fullmatch(plain(text)):
            # A price for a stated length comes before one for a piece.
            is_price = dimension_of(patterned) is PER_LENGTH
            return with_unit(patterned, text) or Heading(patterned, is_vague=is_price)
    splits = [(text[: gap.start()], text[gap.start() :]) for gap in _BREAK.finditer(text) if gap.start()]
    # A unit comes first, or `Length, L` and `Flow, l/s` could not both be read.
    for name, rest in reversed(splits):
        for field in (_named(name, False, holds), _named(name, True, holds)):
            if field and (found := with_unit(field, rest)) and found.field.name in holds.fields:
                return Heading(found.field, found.unit, is_vague=holds.is_vague(name))
    if field := _named(text, False, holds):
        implied = {"dn": "mm", "nps": "in"}.get(key_of(text), "")
        return Heading(field, implied, is_vague=holds.is_vague(text))
    bracketed = _BRACKETED.search(text)
    field = _named(text[: bracketed.start()], False, holds) if bracketed else None
    if not bracketed or not field:
        return None
    if isinstance(field, Quantity) and field.dimension is NUMBER:
        years = ("years", "year", "yrs", "yr", "anos", "ans", "annees")
        allowed = years if field is pipe_fields.AGE else ("", "dimensionless", "unitless", "1")
        return Heading(field) if key_of(bracketed[1]) in allowed else None
    return Heading(field, unknown_unit=bracketed[1].strip("-– ") if dimension_of(field) else "")
