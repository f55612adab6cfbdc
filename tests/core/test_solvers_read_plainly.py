"""The solvers are the densest code, so they keep to rules of style that ruff has none for."""

import ast
from pathlib import Path

import headloss

PACKAGE = Path(headloss.__file__).parent
SOLVERS = (
    "physics/**/*.py",
    "**/solving/*.py",
    "kinds/*/solution.py",
    "kinds/piping/**/*.py",
    "kinds/system/sizing/**/*.py",
)


def is_boolean(node):
    """As far as its form or its name tells."""
    if isinstance(node, ast.BoolOp):
        return any(map(is_boolean, node.values))
    if isinstance(node, ast.UnaryOp):
        return isinstance(node.op, ast.Not)
    name = getattr(node, "id", getattr(node, "attr", ""))
    return isinstance(node, ast.Compare) or name.startswith(("is_", "has_"))


def faults(source):
    for node in ast.walk(ast.parse(source)):
        inner = (each for child in ast.iter_child_nodes(node) for each in ast.walk(child))
        if isinstance(node, ast.IfExp) and any(isinstance(each, ast.IfExp) for each in inner):
            yield node.lineno, "a nested conditional expression"
        if isinstance(node, ast.BinOp) and (is_boolean(node.left) or is_boolean(node.right)):
            yield node.lineno, "arithmetic on a boolean"


def test_the_rules_find_what_they_forbid():
    source = "a = b if c else d if e else f\ng = h * (way or is_one_way)\ni = (j > 0) - k\nl = m if n else o"
    assert sorted(line for line, _fault in faults(source)) == [1, 2, 3]


def test_the_solvers_keep_them():
    files = [file for pattern in SOLVERS for file in PACKAGE.glob(pattern)]
    assert PACKAGE / "physics" / "network" / "gradient.py" in files
    assert [(file.name, *fault) for file in files for fault in faults(file.read_text(encoding="utf-8"))] == []
