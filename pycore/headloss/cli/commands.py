"""What each command does."""

import json
import os
import re
import shutil
import sys
from argparse import Namespace
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from headloss.cases.case import Case
from headloss.cases.case_file import LARGEST_CASE_FILE, encoding_note, read_case_file
from headloss.cases.fields import Field, Group, Repeated, Text
from headloss.cases.summary import Summary, format_table, solved
from headloss.errors import InputError, printable, unopened
from headloss.kinds import kind_named, kind_of
from headloss.kinds.export import export_case
from headloss.kinds.pipe.telling.catalog import TOPICS, catalog_table
from headloss.language import _, joined, say
from headloss.quantities.parsing import tidy
from headloss.text import harmless


def complain(*parts: str) -> None:
    print(harmless(": ".join(["headloss", *map(say, parts)])), file=sys.stderr)


def print_bytes(parts: Iterable[bytes], encoding: str = "utf-8") -> None:
    """A file or a pipe gets them as they are. A terminal gets no control characters."""
    if sys.stdout.isatty():
        for part in parts:
            sys.stdout.write(harmless(part.decode(encoding, "replace")))
    else:
        sys.stdout.buffer.writelines(parts)


def solve_flags(options: Namespace) -> int:
    case = {name: getattr(options, name) for name in options.flags}
    case |= given_in_flags(options, kind_named(options.kind).fields)
    return print_solved({"kind": options.kind} | case, options)


def given_in_flags(options: Namespace, fields: Iterable[Field]) -> dict[str, Any]:
    """As a case holds them."""
    given = {}
    for field in fields:
        value = getattr(options, field.name)
        if (
            value
            and isinstance(field, Repeated)
            and field.takes_shorthand
            and not any(map(_has_fields, value))
        ):
            value = "; ".join(value)
        elif value and isinstance(field, Repeated) and not isinstance(field.item, Text):
            value = [item for text in value for item in _items(text, field.name)]
        elif value and isinstance(field, Group):
            items = _items(value, field.name)
            value = items[0] if len(items) == 1 else items
        given[field.name] = value
    return given


def _has_fields(text: str) -> bool:
    return text.lstrip().startswith(("[", "{")) or "=" in text


def _items(text: str, name: str) -> list[object]:
    """A list's flag holds one item as `k=0.9,count=4`, or any number as JSON."""
    if text.lstrip().startswith(("[", "{")):
        found = read_case_file(f'{{"items": {text}}}'.encode(errors="replace"), name)["items"]
        return found if isinstance(found, list) else [found]
    pairs = [part.partition("=") for part in re.split(r"[,;]\s*(?=[a-z_]+\s*=)", text)]
    item = {key.strip(): value for key, _sign, value in pairs}
    if len(item) < len(pairs) or not all(pair[1] for pair in pairs):
        raise InputError(
            name,
            _(
                "Write each item as name=value pairs separated by commas, and repeat the flag for "
                "the next item."
            ),
        )
    return [item]


def list_catalog(options: Namespace) -> int:
    tables = {topic: catalog_table(topic) for topic in ([options.topic] if options.topic else TOPICS)}
    if not options.json:
        print("\n\n".join(map(format_table, tables.values())))
        return 0
    data = {
        topic: [
            {
                name: say(cell.text) if cell.value is None else tidy(cell.value)
                for name, cell in zip(table.columns, row.cells, strict=True)
            }
            for row in table.rows
        ]
        for topic, table in tables.items()
    }
    print(json.dumps(data, indent=2))
    return 0


def run_file(options: Namespace) -> int:
    return print_solved(_case_in(options.file), options)


def _case_in(name: str) -> Case:
    data = read_bytes(name, LARGEST_CASE_FILE)
    case = read_case_file(data, name)
    if note := encoding_note(data, name):
        complain(_("Note: {message}", message=note))
    return case


def export_file(options: Namespace) -> int:
    case = _case_in(options.file)
    text, notes = export_case(
        case, {name: value for name in ("scenario", "hydrant") if (value := getattr(options, name))}
    )
    if options.output is None:
        print_bytes([text.encode()])
    else:
        target = Path(options.output)
        try:
            if target.exists() and options.file != "-" and target.samefile(options.file):
                raise InputError(
                    options.output, _("This is the case file itself. Give the output another name.")
                )
            target.write_bytes(text.encode())
        except OSError as error:
            raise InputError(options.output, unopened(error)) from None
    for note in notes:
        complain(_("Note: {message}", message=note))
    return 0


def read_bytes(name: str, limit: int) -> bytes:
    """At most one byte past the limit: enough for the reader to refuse the file."""
    try:
        if name == "-":
            return sys.stdin.buffer.read(limit + 1)
        with Path(name).open("rb") as file:
            return file.read(limit + 1)
    except OSError as error:
        raise InputError(name, unopened(error)) from None


def replace_file(target: Path, parts: Iterable[bytes], flag: str = "output") -> None:
    """The old file stays until the new one is whole."""
    draft = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        with draft.open("wb") as file:
            file.writelines(parts)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        advice = _("Check the folder, and close the file if another program has it open.")
        raise InputError(flag, joined([f"{error.strerror}: {target}.", advice])) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def print_solved(case: Case, options: Namespace) -> int:
    return print_summary(solved(kind_of(case), case)[1], options)


def print_summary(summary: Summary, options: Namespace) -> int:
    result = summary.result
    is_solved = result.status in ("ok", "partial")
    if options.json:
        print(json.dumps(result.to_dict(), indent=2, allow_nan=False))
    elif is_solved:
        print(summary.text(with_working=options.working))
    if not is_solved:
        complain(result.status, printable(result.message))
        # A misspelt name is often why.
        for each in result.warnings:
            complain(printable(say(_("Warning: {warning}", warning=each.message))))
    return 0 if is_solved else 2
