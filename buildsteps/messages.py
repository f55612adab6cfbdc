"""Finds every message, and keeps the .po files in step with them. Usage: [NEW_LANGUAGE]"""

import ast
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from string import Formatter
from typing import Any

from babel.messages import Catalog, Message
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po, write_po

from buildsteps.shell import ROOT, WEB
from headloss.catalog.files import data_messages
from headloss.language.catalogs import NAME

PACKAGE = ROOT / "pycore" / "headloss"
FOLDER = PACKAGE / "language"
_TEXT = r"""("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')"""
_CALL = re.compile(rf"(?<![\w.])(_|ngettext|pgettext)\(\s*{_TEXT}(?:\s*,\s*{_TEXT})?")

Found = Iterator[tuple[int, str, tuple[str, ...], list[str]]]


# Babel's own readers miss a message that is a value in another.
def _in_python(file: Any, *_keywords: object, **_options: object) -> Found:
    lines = (source := file.read().decode()).splitlines()
    calls = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda each: (each.lineno, each.col_offset)):
        name = getattr(call.func, "id", "")
        texts = tuple(str(each.value) for each in call.args if isinstance(each, ast.Constant))
        if name not in ("_", "ngettext", "pgettext", "named") or not texts:
            continue
        given = {each.arg for each in call.keywords} | ({"count"} if name == "ngettext" else set())
        if given != placeholders(*texts) | ({"count"} & given):
            raise ValueError(f"{file.name}:{call.lineno}: the values do not match the placeholders")
        notes = re.findall(r"# Translators: (.*)", lines[call.lineno - 2])
        yield (
            (call.lineno, "pgettext", (NAME, *texts), notes)
            if name == "named"
            else (call.lineno, name, texts, notes)
        )


def _in_typescript(file: Any, *_keywords: object, **_options: object) -> Found:
    for name, *texts in _CALL.findall(file.read().decode()):
        yield 1, name, tuple(ast.literal_eval(text) for text in texts if text), []


def placeholders(*texts: str) -> set[str]:
    return {part[1] for text in texts for part in Formatter().parse(text) if part[1] is not None}


def template() -> Catalog:
    found = Catalog(project="headloss", fuzzy=False)

    def add(file: Path, text: Any, notes: list[str], context: str | None) -> None:
        found.add(text, None, [(file.relative_to(ROOT).as_posix(), 0)], auto_comments=notes, context=context)

    for file in [*sorted((WEB / "src").rglob("*.ts*")), *sorted(PACKAGE.rglob("*.py"))]:
        method: Any = _in_python if file.suffix == ".py" else _in_typescript
        for _line, text, notes, context in extract_from_file(method, file):
            add(file, text, notes, context)
    for name, message in data_messages():
        context, _mark, text = getattr(message, "key", message).rpartition("\x04")
        add(PACKAGE / "catalog" / name, text, [], context or None)
    return found


def key_of(message: Message) -> str:
    return "\x04".join(filter(None, (message.context, _texts(message.id)[0])))


def _texts(text: Any) -> tuple[str, ...]:
    return (text or "",) if isinstance(text, str | None) else tuple(text)


def read(file: Path) -> Catalog:
    with file.open("rb") as content:
        return read_po(content, abort_invalid=True)


def faults(catalog: Catalog, wanted: Catalog) -> Iterator[str]:
    """Entries that are missing, stale or fuzzy, or whose placeholders differ."""
    ours, theirs = ({(each.context, each.id): each for each in some if each.id} for some in (wanted, catalog))
    yield from (
        f"stale: {key[1]}" for key in [*theirs, *((None, id) for id in catalog.obsolete)] if key not in ours
    )
    for key in ours:
        forms = _texts(theirs[key].string) if key in theirs else ("",)
        if not all(forms) or len(forms) != (catalog.num_plurals if ours[key].pluralizable else 1):
            yield f"missing: {key[1]}"
        elif theirs[key].fuzzy:
            yield f"fuzzy: {key[1]}"
        elif not all(_fits(form, _texts(key[1])) for form in forms):
            yield f"placeholders differ: {key[1]}"


def _fits(form: str, english: tuple[str, ...]) -> bool:
    """A plural form may leave out a placeholder that one of the English forms does."""
    least = set.intersection(*map(placeholders, english))
    is_plain = not re.search("[{}]", re.sub(r"\{\w+\}", "", form))
    return is_plain and least <= placeholders(form) <= placeholders(*english)


def write(file: Path, catalog: Catalog) -> None:
    with file.open("wb") as content:
        write_po(content, catalog, width=110, include_lineno=False, ignore_obsolete=True)


def update(*new_languages: str) -> None:
    wanted = template()
    for file in {*FOLDER.glob("*.po"), *(FOLDER / f"{code.replace('-', '_')}.po" for code in new_languages)}:
        catalog = read(file) if file.exists() else Catalog(file.stem, project="headloss", fuzzy=False)
        catalog.update(wanted, update_creation_date=False, keep_user_comments=True)
        write(file, catalog)
        print(f"{file.relative_to(ROOT)}: {len(list(faults(read(file), wanted)))} to translate")


if __name__ == "__main__":
    update(*sys.argv[1:])
