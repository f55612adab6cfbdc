"""MkDocs hooks for the manual's worked jobs, so that each job's case is written only in its file.

A line such as `<!-- calculator files/pipe.json flow length -->` becomes a live calculator of that case, which
shows the fields that follow the file's name. A code host hides the line.
"""

import html
import json
import re
from pathlib import Path

DOCS = Path(__file__).resolve().parent.parent / "docs"

_MARKER = re.compile(r"^<!-- calculator (?P<file>\S+) (?P<fields>.+) -->$", re.MULTILINE)
# The page around the calculator already says what the job is.
_NOT_SHOWN = ("format", "title", "notes")


def on_page_content(content: str, **_context: object) -> str:
    with_calculators = _MARKER.sub(_calculator, content)
    # Without this, a browser would show a case file instead of saving it.
    return with_calculators.replace('<a href="files/', '<a download href="files/')


def _calculator(marker: re.Match[str]) -> str:
    case = json.loads((DOCS / marker["file"]).read_text(encoding="utf-8"))
    wanted = {"view": case.pop("kind"), "fields": marker["fields"]}
    wanted |= {name: value for name, value in case.items() if name not in _NOT_SHOWN}
    attributes = " ".join(_attribute(name, value) for name, value in wanted.items())
    return f"<headloss-calculator {attributes}></headloss-calculator>"


def _attribute(name: str, value: object) -> str:
    text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False, separators=(",", ":"))
    # Single quotes, because JSON is full of double ones.
    quoted = html.escape(text, quote=False).replace("'", "&#39;")
    return f"{name.replace('_', '-')}='{quoted}'"
