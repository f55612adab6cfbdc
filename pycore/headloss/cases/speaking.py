"""Where words leave the library and the command: in English, unless another language is asked for."""

from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from dataclasses import fields, is_dataclass
from typing import Any, TypeVar

from headloss.errors import Candidate, InputError, listed, quoted
from headloss.language import _, say, spoken_language
from headloss.language.catalogs import ENGLISH, languages

T = TypeVar("T")


@contextmanager
def speaking(language: object) -> Iterator[None]:
    token = spoken_language.set(ENGLISH if language is None else _language_for(language))
    try:
        yield
    except InputError as error:
        error.args = error.field, error.reason = say(error.field), say(error.reason)
        error.candidates = [Candidate(*map(say, each)) for each in error.candidates]
        raise
    finally:
        spoken_language.reset(token)


def _language_for(tag: object) -> str:
    """
    >>> _language_for("en_GB")
    'en'
    """
    wanted = tag.strip().lower().replace("_", "-") if isinstance(tag, str) else ""
    alike = [each for each in languages() if each.partition("-")[0] == wanted.partition("-")[0]]
    if not alike:
        raise InputError(
            "language",
            say(_("{text} is not known. Use {names}.", text=quoted(tag), names=listed(languages()))),
        )
    return max(alike, key=lambda each: each.lower() == wanted)


def spoken(original: T) -> T:
    """A copy whose messages are plain text in the language being spoken."""
    value: Any = original
    said = value
    if isinstance(value, str):
        said = say(value)
    elif isinstance(value, list):
        said = [item if type(item) is float else spoken(item) for item in value]
    elif type(value) is tuple:
        said = tuple(map(spoken, value))
    elif isinstance(value, dict):
        said = {key: spoken(item) for key, item in value.items()}
    elif is_dataclass(value):
        said = copy(value)
        for part in fields(value):
            if (item := getattr(value, part.name)) and type(item) not in (float, str):
                object.__setattr__(said, part.name, spoken(item))
    result: T = said
    return result
