"""Notes the regular expressions and dataclass methods that a first visit compiles, for sitecustomize.py.

web/build/rehearse.ts has Pyodide import this as it starts, and then answer one case from the site's wheels.
"""

import marshal
import sys
from importlib import import_module
from types import CodeType
from typing import Any

_compiler, _engine = import_module("re._compiler"), sys.modules["_sre"]
_compile, _assemble = _compiler.compile, _engine.compile
_patterns: dict[tuple[str | bytes, int], tuple[Any, ...]] = {}
_methods: dict[str, CodeType] = {}


def _note_pattern(pattern: str | bytes, flags: int = 0) -> object:
    def note(text: str | bytes, all_flags: int, program: list[int], *groups: object) -> object:
        _patterns[pattern, int(flags)] = (text, int(all_flags), [int(word) for word in program], *groups)
        return _assemble(*_patterns[pattern, flags])

    vars(_engine)["compile"] = note
    return _compile(pattern, flags)


def _note_methods(source: str, *scopes: dict[str, object]) -> None:
    _methods[source] = compile(source, "<string>", "exec", dont_inherit=True)
    exec(_methods[source], *scopes)  # noqa: S102


def rehearse(request: str) -> bytes:
    import_module("micropip")
    import_module("headloss.bridge").handle(request)
    return marshal.dumps((_patterns, _methods))


vars(_compiler)["compile"] = _note_pattern
vars(import_module("dataclasses"))["exec"] = _note_methods
