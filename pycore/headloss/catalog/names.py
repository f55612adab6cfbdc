"""From an everyday name to an id. Names are compared by their words, in any order, and never by likeness."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, cached_property, lru_cache

from headloss.catalog.files import read_data
from headloss.errors import UnreadableError, listed, quoted

_LONGEST_NAME = 100
_MOST_LISTED = 6

Words = frozenset[str]


@cache
def _synonyms() -> dict[str, str]:
    return {other: word for word, others in read_data("names.toml")["words"].items() for other in others}


def _written_words(name: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", re.sub("[º°]", " ", name[:_LONGEST_NAME])).casefold()
    plain = re.sub(
        r"(?<=\d),(?=\d\b)", ".", "".join(each for each in letters if not unicodedata.combining(each))
    )
    return re.findall(r"\d+(?:\.\d+)?|[^\W\d_]+", plain)


@lru_cache(maxsize=1024)
def words_of(name: str) -> Words:
    """
    >>> sorted(words_of("Schedule 40 galvanised pipe"))
    ['40', 'galvanized', 'sch']
    """
    return frozenset(_synonyms().get(word, word) for word in _written_words(name)) - {""}


class Names(Mapping[str, str]):
    """A field's options, each with its name. The catalogue is not read before a case uses it."""

    def __init__(
        self,
        ids: Callable[[], list[str]],
        name_of: Callable[[str], str],
        aliases_of: Callable[[str], Iterable[str]] = lambda _: (),
    ) -> None:
        self._ids, self._name_of, self._aliases_of = ids, name_of, aliases_of
        self._meanings: dict[str, list[str]] = {}

    def __contains__(self, id: object) -> bool:
        return id in self._ids()

    def __getitem__(self, id: str) -> str:
        return self._name_of(id)

    def __iter__(self) -> Iterator[str]:
        return iter(self._ids())

    def __len__(self) -> int:
        return len(self._ids())

    def written(self, id: str) -> list[str]:
        return [id, self[id], *self._aliases_of(id)]

    @cached_property
    def _phrases(self) -> dict[str, list[Words]]:
        return {id: [words for name in self.written(id) if (words := words_of(name))] for id in self}

    @cached_property
    def _vocabulary(self) -> dict[str, Words]:
        return {id: Words().union(*phrases) for id, phrases in self._phrases.items()}

    @cached_property
    def _run_together(self) -> dict[str, set[str]]:
        return {id: {"".join(_written_words(name)) for name in self.written(id)} - {""} for id in self}

    def meanings(self, name: str) -> list[str]:
        """Those that go by this name. Failing that, by part of it, if the rest is among their other names."""
        if (plain := "-".join(name.lower().replace("_", " ").split())) in self:
            return [plain]
        if len(name) > _LONGEST_NAME:
            return []
        if name not in self._meanings:
            if len(self._meanings) > 1000:
                self._meanings.clear()
            words, joined = words_of(name), "".join(_written_words(name))
            self._meanings[name] = (
                [id for id in self if words in self._phrases[id]]
                or [id for id in self if joined in self._run_together[id]]
                or [id for id in self._containing(words) if any(each <= words for each in self._phrases[id])]
            )
        return self._meanings[name]

    def _containing(self, words: Words) -> list[str]:
        return [id for id in self if words and words <= self._vocabulary[id]]

    def related(self, name: str) -> list[str]:
        """What a name could mean, if it says too little."""
        return self.meanings(name) or self._containing(words_of(name))

    def search(self, text: str) -> list[str]:
        """For a picker: what the text names, and then all that it could be the start of."""

        def has(id: str, start: str) -> bool:
            whole = {
                start,
                *(word for other, word in _synonyms().items() if other.startswith(start) and word),
            }
            own = self._vocabulary[id]
            return bool(own & whole) or (start == last and any(word.startswith(start) for word in own))

        starts = [word for word in _written_words(text) if _synonyms().get(word) != ""]
        last = starts[-1] if starts else ""
        begun = [id for id in self if all(has(id, start) for start in starts)]
        return list(dict.fromkeys([*self.related(text), *begun]))

    def either(self, ids: list[str]) -> str:
        named = [f"{self[id]} ({id})" for id in ids]
        return listed(named if len(ids) <= _MOST_LISTED else [*named[: _MOST_LISTED - 1], "another"])


def with_aliases(topic: str, names: Mapping[str, str]) -> Names:
    """Options that are declared in code, with their other names from names.toml."""
    return Names(
        lambda: list(names), names.__getitem__, lambda id: read_data("names.toml")[topic].get(id, ())
    )


def resolve(name: str, options: Mapping[str, str]) -> str:
    if name in options:
        return name
    names = options if isinstance(options, Names) else Names(lambda: list(options), options.__getitem__)
    if len(meanings := names.meanings(name)) == 1:
        return meanings[0]
    if related := names.related(name):
        raise UnreadableError(f"{quoted(name)} could be {names.either(related)}. Give its full name.")
    known = listed([f"“{id}”" for id in names]) if len(names) <= 8 else ""
    raise UnreadableError(
        f"{quoted(name)} is not known. Use {known or 'one from the list, or from the command headloss catalog'}."
    )
