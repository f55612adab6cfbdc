"""Builds the static site: Python's runtime, our wheel, the page and the manual."""

import json
import shutil
import zipfile
from pathlib import Path

from buildsteps import environment, licences, packing, page_modules
from buildsteps.environment import PIP, REQUIREMENTS
from buildsteps.shell import BIN, CACHE, PYTHON, ROOT, SITE, WEB, StepError, run, when_changed

_STEPS = ROOT / "buildsteps"
_PYODIDE = WEB / "node_modules" / "pyodide"
_EPANET = WEB / "node_modules" / "epanet-js" / "dist" / "engines" / "v2.3.5" / "EpanetEngine.wasm"
_PACKING = [
    _STEPS / "bytecode.py",
    _STEPS / "packing.py",
    _STEPS / "page_modules.py",
    _EPANET,
    WEB / "build" / "precompile.ts",
    _PYODIDE / "package.json",
]
# The opening answers and the translations come from the wheel itself, not from the checkout.
_FROM_WHEEL = "import sys; sys.path.insert(0, sys.argv[1]); "
_LANGUAGES = "import buildsteps.languages as languages; languages.write(sys.argv[2])"
_PAGE_DATA = (
    "import json, headloss.schema as schema, headloss.cases.result as result; "
    "print(json.dumps(result.as_data(schema.page_data())))"
)

RUNTIME = CACHE / "runtime"
CORE = CACHE / "core"
_MANUAL = CACHE / "manual"


def build() -> None:
    environment.install("site")
    inputs = [*_PACKING, _STEPS / "stdlib.txt", _STEPS / "sitecustomize.py", REQUIREMENTS / "browser.txt"]
    when_changed(RUNTIME / "stamp", inputs, "Packing Python for the browser…", _pack_runtime)
    inputs = [
        RUNTIME / "stamp",
        _STEPS / "rehearsal.py",
        WEB / "build",
        ROOT / "pycore",
        ROOT / "pyproject.toml",
    ]
    when_changed(CORE / "stamp", inputs, "Building the wheel…", _pack_core)
    inputs = [ROOT / "docs", ROOT / "mkdocs.yml", WEB / "manual", _STEPS / "manual.py"]
    when_changed(CACHE / "manual.stamp", inputs, "Building the manual…", _build_manual)
    write_reply_types()
    bundle(SITE)
    (SITE / "licences.txt").write_text(licences.gather(RUNTIME / "original"), encoding="utf-8")
    print(f"The site is in {SITE.relative_to(ROOT)}/", flush=True)


def write_reply_types() -> None:
    run(PYTHON, "-m", "buildsteps.reply_types", WEB / "src" / "replies.ts")


def bundle(target: Path, core: Path = CORE) -> None:
    run(PYTHON, "-c", _FROM_WHEEL + _LANGUAGES, next((core / "original").glob("*.whl")), core)
    run(BIN / "node", WEB / "build" / "bundle.ts", target, RUNTIME, core, _MANUAL, cwd=WEB)


def build_wheel(target: Path, project: Path = ROOT) -> Path:
    run(*PIP, "wheel", "--no-deps", "--no-build-isolation", "--wheel-dir", target, project)
    return next(target.glob("headloss-*.whl"))


def _build_manual() -> None:
    run(PYTHON, "-m", "mkdocs", "build", "--site-dir", _MANUAL, "--quiet")


def _pack_runtime() -> None:
    shutil.rmtree(RUNTIME, ignore_errors=True)
    original = RUNTIME / "original"
    for_pyodide = ("--no-deps", "--python-version", "3.14", "--only-binary", ":all:")
    run(*PIP, "download", *for_pyodide, "-r", REQUIREMENTS / "browser.txt", "--dest", original)
    # pint and its helpers import typing_extensions only on older Pythons than Pyodide's.
    wheels = [wheel for wheel in sorted(original.glob("*.whl")) if "typing_extensions" not in wheel.name]
    _check_listed(page_modules.OTHERS_LEFT_OUT, _PYODIDE / "python_stdlib.zip", *wheels)
    _precompile(RUNTIME, _PYODIDE / "python_stdlib.zip", *wheels)
    for file in (
        *RUNTIME.glob("*.whl"),
        RUNTIME / "python_stdlib.zip",
        *_PYODIDE.glob("pyodide.asm.*"),
        _EPANET,
    ):
        packing.pack(file, RUNTIME)


def _pack_core() -> None:
    pack_core(CORE, ROOT)


def pack_core(target: Path, project: Path) -> None:
    shutil.rmtree(target, ignore_errors=True)
    wheel = build_wheel(target / "original", project)
    _check_listed(page_modules.LEFT_OUT + page_modules.LATER, wheel)
    _precompile(target, wheel)
    (target / "later.json").write_text(json.dumps(page_modules.LATER), encoding="utf-8")
    script = _FROM_WHEEL + _PAGE_DATA
    (target / "page-data.json").write_text(run(PYTHON, "-c", script, wheel, capture=True), encoding="utf-8")
    wheels = sorted([*RUNTIME.glob("*.whl"), *target.glob("*.whl")])
    run(BIN / "node", WEB / "build" / "rehearse.ts", target, *wheels, cwd=WEB)
    run(BIN / "node", WEB / "build" / "check-snapshot.ts", RUNTIME / "python_stdlib.zip", *wheels, cwd=WEB)
    for file in (*target.glob("*.whl"), target / "later.zip", target / "rehearsed.marshal"):
        packing.pack(file, target)


def _check_listed(entries: tuple[str, ...], *archives: Path) -> None:
    """Or a module that was renamed would join the first download unnoticed."""
    paths = []
    for archive in archives:
        with zipfile.ZipFile(archive) as opened:
            paths += opened.namelist()
    if stale := page_modules.naming_nothing(entries, paths):
        raise StepError(f"buildsteps/page_modules.py lists what does not exist: {', '.join(stale)}")


def _precompile(target: Path, *archives: Path) -> None:
    run(BIN / "node", WEB / "build" / "precompile.ts", target, *archives, cwd=WEB)
