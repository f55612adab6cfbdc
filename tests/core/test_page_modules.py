"""No module in the page imports, as it loads, one that is not there at that time."""

import ast
from importlib.util import resolve_name

import pytest

from buildsteps.page_modules import LATER, LEFT_OUT, is_listed, naming_nothing
from buildsteps.shell import ROOT

FIRST, FETCHED_LATER, NEVER = range(3)


def arrival(path):
    if is_listed(path, LEFT_OUT):
        return NEVER
    if is_listed(path, LATER):
        return FETCHED_LATER
    return FIRST


def imported_on_loading(node, package):
    """Names that may be modules. Functions' imports and the type checker's do not run as a module loads."""
    children = ast.iter_child_nodes(node)
    match node:
        case ast.Import():
            yield from (alias.name for alias in node.names)
        case ast.ImportFrom():
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield module
            yield from (f"{module}.{alias.name}" for alias in node.names)
        case ast.FunctionDef() | ast.AsyncFunctionDef():
            children = []
        case ast.If(test=ast.Name(id="TYPE_CHECKING")):
            children = node.orelse
    for child in children:
        yield from imported_on_loading(child, package)


def too_early(path, source):
    package = path.rpartition("/")[0].replace("/", ".")
    names = imported_on_loading(ast.parse(source), package)
    return [name for name in names if arrival(name.replace(".", "/") + ".py") > arrival(path)]


def test_no_module_imports_one_that_comes_after_it_or_never():
    found = {}
    for file in (ROOT / "pycore" / "headloss").rglob("*.py"):
        path = file.relative_to(ROOT / "pycore").as_posix()
        if names := too_early(path, file.read_text(encoding="utf-8")):
            found[path] = names
    assert found == {}, "Import these inside a function, or change buildsteps/page_modules.py."


@pytest.mark.parametrize(
    ("path", "source", "expected"),
    [
        ("headloss/new.py", "import headloss.tables.page", ["headloss.tables.page"]),
        ("headloss/new.py", "from . import tables", ["headloss.tables"]),
        ("headloss/tables/new.py", "class New:\n  from headloss import api", ["headloss.api"]),
        ("headloss/tables/new.py", "import headloss.jobs", []),
        ("headloss/new.py", "def new():\n  import headloss.tables", []),
        ("headloss/new.py", "if TYPE_CHECKING:\n  import headloss.api", []),
    ],
)
def test_an_import_that_is_too_early_is_found(path, source, expected):
    assert too_early(path, source) == expected


def test_an_entry_is_a_whole_name():
    paths = ["headloss/cases/keys.py", "headloss/tables/page.py"]
    entries = ["headloss.cases.keys", "headloss.tables", "headloss.cases.key", "headloss.table"]
    assert naming_nothing(entries, paths) == ["headloss.cases.key", "headloss.table"]


def test_no_function_in_the_page_imports_what_is_left_out_but_for_the_librarys_own():
    found = set()
    for file in (ROOT / "pycore" / "headloss").rglob("*.py"):
        path = file.relative_to(ROOT / "pycore").as_posix()
        if arrival(path) == NEVER:
            continue
        package = path.rpartition("/")[0].replace("/", ".")
        for function in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(function, ast.FunctionDef):
                names = (name for line in function.body for name in imported_on_loading(line, package))
                if any(arrival(name.replace(".", "/") + ".py") == NEVER for name in names):
                    found.add((path, function.name))
    assert found == {("headloss/cases/result.py", "quantity")}
