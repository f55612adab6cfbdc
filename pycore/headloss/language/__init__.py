"""Words for users.

All code works in English. A message is English text that remembers how it was made, and `say` puts it into the
language asked for as it leaves. So caches and constants hold for every language, and a string operation on a
message (an f-string, `+`, `join`, `lower`) gives text that stays English.
"""

from collections.abc import Iterable, Mapping
from contextvars import ContextVar

from headloss.language.catalogs import ENGLISH, NAME, catalog_of, languages
from headloss.language.former_names import FORMER_NAMES

spoken_language = ContextVar("language", default=ENGLISH)

Values = Mapping[str, str | int]


class Message(str):
    __slots__ = ("key", "values")
    key: str
    """Its English template, after any context."""
    values: Values

    def __str__(self) -> str:
        """So that `str(error)` is still a message."""
        return self

    def in_language(self, language: str) -> str:
        template = catalog_of(language).template(self.key, self.values.get("count"))
        return str.__str__(self) if template is None else _filled(template, self.values, language)


class _Joined(Message):
    """Its key is what stands between its parts."""

    __slots__ = ("parts",)
    parts: list[str]

    def in_language(self, language: str) -> str:
        return self.key.join(say(part, language) for part in self.parts)


def _filled(template: str, values: Values, language: str) -> str:
    def text(value: str | int) -> str:
        if isinstance(value, str):
            return say(value, language)
        return f"{value:,}".replace(",", "," if language == ENGLISH else "\u202f")

    return template.format_map({name: text(value) for name, value in values.items()})


def _message(key: str, english: str, values: Values) -> str:
    message = Message(_filled(english, values, ENGLISH) if values else english)
    message.key, message.values = key, values
    return message


def _(text: str, /, **values: str | int) -> str:
    """A whole sentence or label. An `int` is a count, and has its thousands set off.

    >>> _("{name} has no flow.", name="P1")
    'P1 has no flow.'
    """
    return _message(text, text, values)


def ngettext(one: str, many: str, count: int, /, **values: str | int) -> str:
    return _message(one, one if count == 1 else many, {"count": count, **values})


def pgettext(context: str, text: str, /, **values: str | int) -> str:
    """For English that has two meanings."""
    return _message(f"{context}\x04{text}", text, values)


def named(text: str, /, **values: str | int) -> str:
    """A name that is also read as input, in every language: see `in_every_language`."""
    return _message(f"{NAME}\x04{text}", text, values)


def joined(parts: Iterable[str], between: str = " ") -> str:
    """Whole sentences in a row, or items with punctuation between them. Those that are empty are left out.

    >>> joined([_("It flows."), "", _("It is turbulent.")])
    'It flows. It is turbulent.'
    """
    kept = [part for part in parts if part]
    if len(kept) < 2:
        return kept[0] if kept else ""
    message = _Joined(between.join(kept))
    message.key, message.parts = between, kept
    return message


def say(text: str, language: str = "") -> str:
    """As plain text, in this language or else the one being spoken. Text that is no message is left as it is."""
    if not isinstance(text, Message):
        return text
    language = language or spoken_language.get()
    return str.__str__(text) if language == ENGLISH else text.in_language(language)


def in_every_language(name: str) -> list[str]:
    """The ways that a `named` message is shown, and those in which earlier releases showed it."""
    spellings = [say(name, language) for language in languages()]
    if isinstance(name, Message):
        former = FORMER_NAMES.get(name.key.removeprefix(f"{NAME}\x04"), ())
        spellings += [_filled(template, name.values, ENGLISH) for template in former]
    return list(dict.fromkeys(spellings))
