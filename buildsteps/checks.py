"""Every check: linters, type checkers, and the tests of the core and the page."""

import os

from buildsteps import browsers, environment, site
from buildsteps.shell import BIN, PYTHON, WEB, run

_NODE_TOOLS = WEB / "node_modules"


def run_lint() -> None:
    environment.install("test")
    _lint()


def run_quick(pytest_arguments: list[str]) -> None:
    """The checks that need no site and no browser. tests/core/quick.py says what is left to the full run."""
    environment.install("test")
    # Containers often set this, and then each of the tests' many child processes compiles headloss anew.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ["HEADLOSS_QUICK"] = "1"
    if not pytest_arguments:
        _lint()
    core_only = ("--override-ini", "testpaths=pycore tests/core")
    in_parallel = ["-q", "--numprocesses", "2", "--dist", "worksteal"]
    run(PYTHON, "-m", "pytest", *core_only, *(pytest_arguments or in_parallel))
    print(
        "NOT TESTED: the page in a browser, any test skipped above, and most examples of the long random tests.\n"
        "`python3 build.py test` runs them all."
    )


def run_all(pytest_arguments: list[str]) -> None:
    environment.install("test")
    if not pytest_arguments:
        _lint()
    browsers.ensure_chromium()
    site.build()
    run(PYTHON, "-m", "pytest", *(pytest_arguments or ["-q", "--numprocesses", "2", "--dist", "loadfile"]))
    if missing := browsers.missing_other_browsers():
        print(f"NOT TESTED: {' and '.join(missing)}, for want of the programs that CONTRIBUTING.md lists.")


def run_benchmarks(names: list[str]) -> None:
    environment.install("test")
    browsers.ensure_chromium()
    site.build()
    run(PYTHON, "-m", "tests.benchmarks", *names)


def write_validation() -> None:
    environment.install("test")
    run(PYTHON, "-m", "tests.validation")


def update_translations(new_languages: list[str]) -> None:
    environment.install("site")
    run(PYTHON, "-m", "buildsteps.messages", *new_languages)


def _lint() -> None:
    run(BIN / "ruff", "check", ".")
    run(BIN / "ruff", "format", "--check", ".")
    run(BIN / "mypy", "--strict")
    run(BIN / "lint-imports", "--no-logo")
    site.write_reply_types()
    run(
        BIN / "node",
        _NODE_TOOLS / "@biomejs" / "biome" / "bin" / "biome",
        "ci",
        "--error-on-warnings",
        ".",
        cwd=WEB,
    )
    for project in (".", "src/engine/worker", "build"):
        run(BIN / "node", _NODE_TOOLS / "typescript" / "bin" / "tsc", "--project", project, cwd=WEB)
