"""Reading the catalogue's data files, from a folder or from inside a wheel. Their words become messages here."""

import re
import tomllib
from collections.abc import Iterator
from functools import cache
from typing import Any

from headloss.language import _, joined, named

_WORDED_FILES = ("materials.toml", "fittings.toml")
_WORDED_FOLDER = "pipes"
_WORDED_KEYS = ("name", "title", "pipe", "note", "source", "roughness_source")


def read_data(*path: str) -> dict[str, Any]:
    data = _parsed(*path)
    if path[0] in (*_WORDED_FILES, _WORDED_FOLDER):
        for table, key in _worded(data):
            table[key] = joined(_messages(key, table[key]))
    return data


def data_messages() -> Iterator[tuple[str, str]]:
    """Every message of the data files, after its file's path, for the translators' template."""
    for path in (*_WORDED_FILES, *(f"{_WORDED_FOLDER}/{id}.toml" for id in ids_in(_WORDED_FOLDER))):
        for table, key in _worded(_parsed(*path.split("/"))):
            yield from ((path, message) for message in _messages(key, table[key]))


def _parsed(*path: str) -> dict[str, Any]:
    from importlib.resources import files

    return tomllib.loads(files("headloss.catalog").joinpath(*path).read_text(encoding="utf-8"))


def _worded(table: dict[str, Any]) -> Iterator[tuple[dict[str, Any], str]]:
    """Where there are words. PVC SDR 21 has none, and a source of one word is an id."""
    for key, value in table.items():
        if not isinstance(value, str):
            for inner in value if isinstance(value, list) else [value]:
                if isinstance(inner, dict):
                    yield from _worded(inner)
        elif key in _WORDED_KEYS and re.search("[a-z]{2}|HDPE", value) and (key != "source" or " " in value):
            yield table, key


def _messages(key: str, text: str) -> list[str]:
    """Sentence by sentence, because the series share many."""
    return [named(text)] if key == "name" else [_(each) for each in re.split(r"(?<=\.) (?=[A-Z0-9])", text)]


@cache
def ids_in(folder: str) -> list[str]:
    from importlib.resources import files

    names = (file.name for file in files("headloss.catalog").joinpath(folder).iterdir())
    return sorted(name.removesuffix(".toml") for name in names if name.endswith(".toml"))
