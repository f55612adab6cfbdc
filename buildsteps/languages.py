"""Writes each language as the site's files: for the page, for its first Python, and for its later."""

import json
from pathlib import Path
from typing import Any

from buildsteps import messages, packing
from buildsteps.page_modules import LATER, is_listed
from headloss.cases.result import as_data
from headloss.cases.speaking import speaking
from headloss.language.catalogs import NAME, catalog_of, languages, short_key
from headloss.schema import page_data

_BEFORE_THE_PAGE = ("web/src/obstacles.ts", "web/src/embed/element.ts")
"""Scripts that cannot wait for a download, and so hold their few words in every language."""


def _changes(english: Any, translated: Any) -> Any:
    if not isinstance(english, dict | list):
        return translated
    places = english if isinstance(english, dict) else range(len(english))
    return {at: _changes(english[at], translated[at]) for at in places if english[at] != translated[at]}


def _is_asked_for(file: str) -> bool:
    """Whether the page's Python may say what this file has. Examples come with the page's data."""
    return file.startswith("pycore/") and "/cli/" not in file and not file.endswith("/examples.py")


def _part_with(files: list[str]) -> str:
    """Which of Python's two files has a message that is in these, if either does."""
    asked_for = [file.removeprefix("pycore/") for file in files if _is_asked_for(file)]
    if not asked_for:
        return ""
    return "later" if all(is_listed(file, LATER) for file in asked_for) else "python"


def write(core: str) -> None:
    folder = Path(core)
    places = {messages.key_of(each): [file for file, _line in each.locations] for each in messages.template()}
    data, index = page_data(), {}
    english = as_data(data)
    for code in languages()[1:]:
        catalog = catalog_of(code)
        forms = {key: catalog.forms[short_key(key)] for key in places if short_key(key) in catalog.forms}
        with speaking(code):
            translated = as_data(data)
        page = {
            key: each
            for key, each in forms.items()
            if any(file.startswith("web/") and file not in _BEFORE_THE_PAGE for file in places[key])
        }
        for part in ("python", "later"):
            words = {
                short_key(key): each
                for key, each in forms.items()
                if _part_with(places[key]) == part and not key.startswith(NAME)
            }
            learn = {"op": "learn", "code": code, "plurals": catalog.plurals, "forms": words}
            packing.pack(_dump(folder / f"{code}.{part}.json", learn), folder)
        changes = _changes(english, translated)
        _dump(folder / f"{code}.page.json", {"plurals": catalog.plurals, "forms": page, "data": changes})
        index[code] = {
            "name": next((each[0] for key, each in page.items() if key.endswith("\x04English")), code),
            "early": {
                file: {key: each[0] for key, each in forms.items() if file in places[key]}
                for file in _BEFORE_THE_PAGE
            },
        }
    _dump(folder / "languages.json", index)


def _dump(file: Path, content: object) -> Path:
    file.write_text(json.dumps(content, ensure_ascii=False, separators=(",", ":")), encoding="utf-8")
    return file
