"""From an everyday name to an id. Names are compared by their words, in any order, and never by likeness."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, cached_property, lru_cache
from itertools import count

from headloss.catalog.files import read_data
from headloss.errors import MOST_CANDIDATES, Candidate, UnreadableError, listed, quoted
from headloss.language import _, in_every_language, joined, say, spoken_language
from headloss.language.catalogs import ENGLISH

_LONGEST_NAME = 100
_MOST_LISTED = 6
_SHORTEST_SLIP = 4

_TOPICS = {
    "series": ("pipes", "series"),
    "materials": ("pipes",),
    "fittings": ("fittings",),
    "liquids": ("liquids",),
}
# What has one of these in its id is bare, unless its name says otherwise. Ductile iron is lined.
_BARE = frozenset(("steel", "stainless", "copper", "brass", "aluminium", "concrete"))
_COATINGS = frozenset(("lined", "galvanized", "gi"))
_FRACTIONS = {"1/2": ".5", "1/4": ".25"}

Words = frozenset[str]


@cache
def _synonyms(topic: str = "") -> dict[str, str]:
    data = read_data("names.toml")
    tables = (data["words"], *(data["words_of"][each] for each in _TOPICS.get(topic, ())))
    return {other: word for table in tables for word, others in table.items() for other in others}


def written_words(name: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", re.sub("[º°]", " ", name[:_LONGEST_NAME])).casefold()
    letters = re.sub(r"(?<=\d\d)[ -]?1[/⁄]([24])", lambda part: _FRACTIONS[f"1/{part[1]}"], letters)
    plain = re.sub(
        r"(?<=\d),(?=\d\b)", ".", "".join(each for each in letters if not unicodedata.combining(each))
    )
    return re.findall(r"\d+(?:\.\d+)?|[^\W\d_]+", plain)


def plain_words(name: str, topic: str = "") -> list[str]:
    """In their order, each as the catalogue spells it."""
    return " ".join(_synonyms(topic).get(word, word) for word in written_words(name)).split()


@lru_cache(maxsize=1024)
def words_of(name: str, topic: str = "") -> Words:
    """
    >>> sorted(words_of("Schedule 40 galvanised pipe"))
    ['40', 'galvanized', 'sch']
    """
    return frozenset(plain_words(name, topic))


def _is_slip(typed: str, word: str) -> bool:
    """Whether one letter is wrong, missing or extra, or two are swapped.

    Not the first letter, and not in a short word or an abbreviation: a pump is no sump, and PVCO is not PVCU.
    """
    same = next(at for at in count() if typed[at : at + 1] != word[at : at + 1] or at == len(word))
    is_abbreviation = len(word) == _SHORTEST_SLIP and len(re.findall("[aeiou]", word)) < 2
    if not same or min(len(typed), len(word)) < _SHORTEST_SLIP or is_abbreviation:
        return False
    typed, word = typed[same:], word[same:]
    is_swap = typed[:2] == word[1::-1] and typed[2:] == word[2:]
    return is_swap or typed[1:] in (word, word[1:]) or typed == word[1:]


class _Index:
    """The names of each id, by their words."""

    def __init__(self, written: Mapping[str, list[str]], topic: str) -> None:
        self._topic = topic
        self._phrases = {
            id: [words for name in names if (words := words_of(name, topic))] for id, names in written.items()
        }
        self._vocabulary = {id: Words().union(*phrases) for id, phrases in self._phrases.items()}
        self._run_together = {
            id: {"".join(written_words(name)) for name in names} - {""} for id, names in written.items()
        }

    def in_any_order(self, words: Words) -> list[str]:
        return [id for id, phrases in self._phrases.items() if words in phrases]

    def in_order(self, name: str) -> list[str]:
        letters = "".join(written_words(name))
        return [id for id, names in self._run_together.items() if letters in names]

    def by_part(self, words: Words) -> list[str]:
        """Those with the longest name that is all there."""
        found = {
            id: max((len(each) for each in self._phrases[id] if each <= words), default=0)
            for id in self.containing(words)
        }
        longest = max(found.values(), default=0)
        return [id for id, length in found.items() if length and length == longest]

    def containing(self, words: Words) -> list[str]:
        return [id for id, own in self._vocabulary.items() if words and words <= own]

    @cached_property
    def known(self) -> Words:
        return Words().union(*self._vocabulary.values())

    def begun_by(self, text: str) -> list[str]:
        synonyms = _synonyms(self._topic)
        starts = [word for word in written_words(text) if synonyms.get(word) != ""]
        found = self._vocabulary
        for start in starts:
            whole = {start}.union(
                *(word.split() for other, word in synonyms.items() if other.startswith(start))
            )
            found = {
                id: own
                for id, own in found.items()
                if own & whole or (start == starts[-1] and any(word.startswith(start) for word in own))
            }
        return list(found)


class Names(Mapping[str, str]):
    """A field's options, each with its name. The catalogue is not read before a case uses it.

    Nor are the translations, unless English fails. They come second, so that none can take over a name that works.
    """

    def __init__(
        self,
        ids: Callable[[], list[str]],
        name_of: Callable[[str], str],
        aliases_of: Callable[[str], Iterable[str]] = lambda _id: (),
        topic: str = "",
    ) -> None:
        self.topic = topic
        self._ids, self._name_of, self._aliases_of = ids, name_of, aliases_of
        # A table may repeat one name in every row.
        self.exactly = lru_cache(maxsize=1024)(self._exactly)
        self.meanings = lru_cache(maxsize=1024)(self._meanings)

    def __contains__(self, id: object) -> bool:
        return id in self._ids()

    def __getitem__(self, id: str) -> str:
        return self._name_of(id)

    def __iter__(self) -> Iterator[str]:
        return iter(self._ids())

    def __len__(self) -> int:
        return len(self._ids())

    def described(self, id: str) -> str:
        """With what tells it from its namesakes."""
        return self[id]

    def called(self, id: str, name: str) -> str:
        """Its own name, with what else `name` says of it, such as a coating."""
        return self[id]

    def candidate(self, id: str, name: str) -> Candidate:
        called = self.called(id, name)
        return (
            Candidate(self.described(id), id)
            if called == self[id]
            else Candidate(called, say(called, ENGLISH))
        )

    def shown(self, id: str) -> list[str]:
        return [self[id]]

    def written(self, id: str) -> list[str]:
        return [id, self[id], *self._aliases_of(id)]

    @cached_property
    def _english(self) -> _Index:
        return _Index({id: self.written(id) for id in self}, self.topic)

    @cached_property
    def _translated(self) -> _Index:
        return _Index(
            {id: [each for name in self.shown(id) for each in in_every_language(name)] for id in self},
            self.topic,
        )

    def _exactly(self, name: str) -> list[str]:
        """Those that have this as their id, their English name or one of their other names."""
        if (plain := "-".join(name.casefold().replace("_", " ").split())) in self:
            return [plain]
        if len(name) > _LONGEST_NAME:
            return []
        words = words_of(name, self.topic)
        same, in_order = self._english.in_any_order(words), self._english.in_order(name)
        # S40 is steel and 40S stainless.
        is_ordered = self.topic == "series" and len(words) < 3
        return [id for id in same if is_ordered and id in in_order] or same or in_order

    def _meanings(self, name: str, in_english: bool = False) -> list[str]:
        """Those that go by this name. Failing that, by part of it, if the rest is among their other names."""
        if (found := self.exactly(name)) or not name or len(name) > _LONGEST_NAME:
            return found
        return (
            ([] if in_english else self.shown_as(name))
            or self._english.by_part(words_of(name, self.topic))
            or self._bare(name, self.meanings)
        )

    def _bare(self, name: str, find: Callable[[str], list[str]]) -> list[str]:
        """What `find` has for the rest of a name that says “unlined”, if that is so anyway."""
        words = plain_words(name, self.topic)
        if "unlined" not in words or not _COATINGS.isdisjoint(words):
            return []
        rest = " ".join(word for word in words if word != "unlined")
        return [id for id in find(rest) if not _BARE.isdisjoint(id.split("-"))]

    def shown_as(self, name: str) -> list[str]:
        """Those whose own name this is, in some language."""
        return self._translated.in_order(name) or self._translated.in_any_order(words_of(name, self.topic))

    def related(self, name: str) -> list[str]:
        """What a name could mean, if it says too little."""
        found = self.meanings(name)
        if not found and len(name) <= _LONGEST_NAME and (words := words_of(name, self.topic)):
            found = self._english.containing(words) or self._translated.containing(words)
        return self._distinct(found or self._bare(name, self.related))

    def shortened_to(self, name: str) -> dict[str, str]:
        """Those with an English name that has all these words and perhaps more, each with that name."""
        words = words_of(name, self.topic)
        found = (
            (id, each)
            for id in self._english.containing(words)
            for each in reversed(self.written(id))
            if words <= words_of(each, self.topic)
        )
        return dict(found)

    def respelt(self, name: str) -> str:
        """With a known word for each that is one slip from it. The others stay, so that none is dropped."""
        known = sorted(self._english.known | _synonyms(self.topic).keys())
        return " ".join(
            next((each for each in known if _is_slip(word, each)), word) if self._is_unknown(word) else word
            for word in written_words(name)
        )

    def nearest(self, name: str) -> list[str]:
        """What a misspelt name could mean. They are only ever offered, never taken."""
        return self.related(self.respelt(name)) if len(name) <= _LONGEST_NAME else []

    def unknown_words(self, name: str) -> list[str]:
        return [word for word in written_words(name) if self._is_unknown(word)]

    def _is_unknown(self, word: str) -> bool:
        words = words_of(word, self.topic)
        return not (words <= self._english.known or words <= self._translated.known)

    def _distinct(self, ids: list[str]) -> list[str]:
        """The same fitting by another source is no other candidate."""
        return [id for id in ids if self.topic != "fittings" or id.partition("-")[2] not in ids]

    def search(self, text: str) -> list[str]:
        """For a picker: what the text names, and then all that it could be the start of."""
        begun = self._english.begun_by(text)
        if not begun or spoken_language.get() != ENGLISH:
            begun = self._translated.begun_by(text) + begun
        return list(dict.fromkeys([*self.related(text), *begun])) or self.nearest(text)

    def either(self, ids: list[str], name: str = "") -> str:
        """Each is quoted, since a name may have a comma in it."""
        names = [_("“{text}”", text=self.called(id, name)) for id in ids]
        if len(ids) <= _MOST_LISTED:
            return listed(names)
        return _("{names} or another", names=joined(names[: _MOST_LISTED - 1], ", "))


def with_aliases(topic: str, names: Mapping[str, str]) -> Names:
    """Options that are declared in code, with their other names from names.toml."""
    return Names(
        lambda: list(names), names.__getitem__, lambda id: read_data("names.toml")[topic].get(id, ()), topic
    )


def resolve(name: str, options: Mapping[str, str]) -> str:
    if name in options:
        return name
    names = options if isinstance(options, Names) else Names(lambda: list(options), options.__getitem__)
    related = names.related(name)
    # Old iron need not be iron in bad condition, and its C is the whole answer.
    if len(related) == 1 and (names.topic != "materials" or names.meanings(name)):
        return related[0]
    words, typed = words_of(name, names.topic), quoted(name)
    titled = [id for id in related if words_of(names[id], names.topic) == words]
    if len(titled) == 1 or (related and len(titled := names.shown_as(name)) == 1):
        return titled[0]
    if related:
        raise UnreadableError(
            _("{text} could be {names}. Give its full name.", text=typed, names=names.either(related, name)),
            [names.candidate(id, name) for id in related[:MOST_CANDIDATES]],
            _("Which is {text}?", text=typed),
        )
    if names.topic == "fittings" and words & {"strainer", "meter"}:
        raise UnreadableError(
            _(
                "A strainer's or meter's loss depends on its make and model. Enter its Cv or Kv, or "
                "its loss at a stated flow."
            )
        )
    if names.topic in ("materials", "fittings", "series") and (
        nearest := names.nearest(name)[:MOST_CANDIDATES]
    ):
        raise UnreadableError(
            _(
                "{text} is not in the catalogue. The closest match, which may not be equivalent, is {names}.",
                text=typed,
                names=names.either(nearest, names.respelt(name)),
            ),
            [names.candidate(id, names.respelt(name)) for id in nearest],
            _("{text} is not in the catalogue. The closest matches may not be equivalent:", text=typed),
        )
    if len(names) <= 8:
        known = listed([_("“{text}”", text=each) for each in names.values()])
        raise UnreadableError(_("{text} is not known. Use {names}.", text=typed, names=known))
    reason = _(
        "{text} is not known. Choose a name from the list, or run “headloss catalog” to see the names.",
        text=typed,
    )
    unknown = names.unknown_words(name)
    if unknown and len(unknown) < len(words):
        reason = joined([reason, _("No listed name contains the word {text}.", text=quoted(unknown[0]))])
    raise UnreadableError(reason)
