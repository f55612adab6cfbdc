"""Case files, in JSON or TOML."""

import json
import re
import tomllib
from typing import Any

from headloss.cases.case import not_a_case
from headloss.errors import InputError, UnreadableError, quoted
from headloss.language import _, joined
from headloss.text import decode, decode_as_saved

LARGEST_CASE_FILE = 2_000_000


def read_case_file(data: bytes, name: str) -> dict[str, Any]:
    """The case in a file. Its content, not its name, tells JSON from TOML."""
    try:
        if len(data) > LARGEST_CASE_FILE:
            raise UnreadableError(
                _("This file is larger than 2 MB, the limit for a case file. Check that it is a case file.")
            )
        case = _parse(decode(data), name)
        if not isinstance(case, dict):
            raise UnreadableError(not_a_case())
    except UnreadableError as error:
        raise InputError(name, str(error)) from None
    return case


def encoding_note(data: bytes, name: str) -> str:
    """For a file that was read, if its encoding had to be guessed."""
    if not decode_as_saved(data)[1].is_guess:
        return ""
    return _("{file} was read as Windows-1252. If its text looks wrong, save it as UTF-8.", file=name)


def _parse(text: str, name: str) -> object:
    start = text.lstrip()[:1]
    if not start:
        raise UnreadableError(_("The file is empty. Check that it was saved."))
    is_json = start == "{" or (start == "[" and not name.lower().endswith(".toml"))
    hint = _('Use straight quotes ("), not curly ones.') if re.search("[:={,] *[“”]", text) else ""
    try:
        return json.loads(text, object_pairs_hook=_without_repeats) if is_json else tomllib.loads(text)
    except UnreadableError:
        raise
    except json.JSONDecodeError as error:
        where = _(
            "This is not valid JSON at line {line}, column {column}.",
            line=str(error.lineno),
            column=str(error.colno),
        )
        hint = hint or _("Look there for a missing or extra comma, quote or bracket.")
        raise UnreadableError(joined([where, hint])) from None
    except tomllib.TOMLDecodeError as error:
        reason = str(error).replace("end of document", f"line {len(text.splitlines())}")
        hint = hint or _("Text needs quotes, as in {example}.", example='flow = "200 gpm"')
        raise UnreadableError(
            joined([_("This is not valid TOML or JSON: {reason}.", reason=reason), hint])
        ) from None
    except (RecursionError, ValueError):
        raise UnreadableError(
            _(
                "This file cannot be a case: its brackets are nested too deeply, or a number in it is "
                "too long."
            )
        ) from None


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    """JSON would keep the last of two values in silence."""
    found: dict[str, object] = {}
    for key, value in pairs:
        if key in found:
            raise UnreadableError(_("{text} is given twice. Remove one.", text=quoted(key)))
        found[key] = value
    return found
