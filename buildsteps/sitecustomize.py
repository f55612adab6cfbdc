"""Shortcuts for the page's Python, which imports this from the site's standard library as it starts.

Each gives what Python would have worked out itself. `/rehearsed` holds what rehearsal.py saw compiled at build
time, by this same Python. Whatever is not in it compiles as usual.

This relies on Python's private names, so check it with each new Pyodide, and keep it only while it saves a tenth of
a first visit. It saves about 16 % (95 % interval, 9 to 22 %): the median over 20 pairs of first visits, timed as in
tests/benchmarks/start_up.py, to sites built with and without it. It adds 51 kB, which on slow 4G takes 0.26 s and so
uses up much of the saving. Pausing the garbage collector, which needs no private name, saves nothing by itself.
"""

import gc
import marshal
import os
import sys
from importlib import import_module
from typing import Any
from zipimport import zipimporter


def _bytecode_name(self: zipimporter, fullname: str) -> str:
    """zipimport loads a whole module just to learn its file's name. Our archives hold only bytecode."""
    stem = f"{self.archive}/{self.prefix}{fullname.rpartition('.')[2]}"
    return f"{stem}/__init__.pyc" if self.is_package(fullname) else f"{stem}.pyc"


def _reuse_patterns(patterns: dict[tuple[str | bytes, int], tuple[Any, ...]]) -> None:
    compiler = import_module("re._compiler")
    assemble, usual = sys.modules["_sre"].compile, compiler.compile
    vars(compiler)["compile"] = lambda pattern, flags=0: (
        assemble(*patterns[pattern, flags]) if (pattern, flags) in patterns else usual(pattern, flags)
    )


def _reuse_dataclass_methods(methods: dict[str, Any]) -> None:
    def run(source: str, *scopes: dict[str, object]) -> None:
        exec(methods.get(source, source), *scopes)  # noqa: S102

    vars(import_module("dataclasses"))["exec"] = run


# Importing makes almost no garbage. The worker starts the collector again once headloss is imported.
gc.disable()
zipimporter.get_filename = _bytecode_name  # type: ignore[method-assign]
# Not pathlib: importing it compiles patterns, before they can be looked up.
if os.path.exists("/rehearsed"):  # noqa: PTH110
    with open("/rehearsed", "rb") as file:  # noqa: PTH123
        _patterns, _methods = marshal.loads(file.read())
    _reuse_patterns(_patterns)
    _reuse_dataclass_methods(_methods)
