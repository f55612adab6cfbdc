"""Repacks archives with bytecode, so that a visitor's device compiles nothing.

To shorten the download, the standard library is cut to the modules in stdlib.txt, and the bytecode has no
docstrings, column tables or others' line numbers. Installing costs by the file and by the requirement, so each wheel
holds its code as one archive, and lists no extras.

Bytecode belongs to one Python version, so web/build/precompile.ts runs this inside Pyodide.
The output is the same on every run, which lets an update skip the files that did not change.
"""

import ast
import hashlib
import marshal
import re
import zipfile
from base64 import urlsafe_b64encode
from importlib.util import MAGIC_NUMBER
from io import BytesIO
from pathlib import Path

from buildsteps.page_modules import LATER, LEFT_OUT, OTHERS_LEFT_OUT, is_listed

_UNCHECKED_HASH = (1).to_bytes(4, "little") + bytes(8)
# micropip tries every requirement against every extra, even when it installs neither.
_EXTRAS = re.compile(rb"^(Provides-Extra: .*|Requires-Dist: .*\bextra == .*)\n", re.MULTILINE)
# micropip imports this table of 2,000 names in order to read a package index, which the page never does.
_EMPTIED = {"html/entities.py": b"html5 = {}"}


def repack(source: Path, target: Path, kept_modules: str, sitecustomize: str) -> None:
    with zipfile.ZipFile(source) as archive:
        files = {
            name: _EMPTIED.get(name) or archive.read(name)
            for name in archive.namelist()
            if not name.endswith("/") and not is_listed(name, LEFT_OUT + OTHERS_LEFT_OUT)
        }
    if source.name.startswith("headloss-"):
        files |= {name: _names_alone(po) for name, po in files.items() if name.endswith(".po")}
        later = {name: files.pop(name) for name in list(files) if is_listed(name, LATER)}
        Path("/tmp/later.zip").write_bytes(_archive(_with_bytecode(later)))
    if source.suffix == ".whl":
        packed = _wheel(files, source.name.partition("-")[0])
    else:
        packed = _standard_library(files | {"sitecustomize.py": sitecustomize.encode()}, kept_modules)
    target.write_bytes(_archive(packed))


def _names_alone(po: bytes) -> bytes:
    """Those are read in every language. The rest of a language is fetched only when it is chosen.

    Entries are told apart as in headloss/language/catalogs.py, which cannot be imported here.
    """
    lines = map(str.strip, po.decode("utf-8-sig").split("\n"))
    text = "".join(f"{line}\n" for line in lines if line and not line.startswith(("#:", "#.")))
    entries = re.findall(r"(?m)^(?:#.*\n)*(?:msg(?:ctxt|id).*\n)+(?:msgstr.*\n)+", text.replace('"\n"', ""))
    names = (entry for entry in entries if re.search(r'(?m)^msgctxt\s*"name that can be typed"', entry))
    return "".join(names).encode()


def _archive(files: dict[str, bytes]) -> bytes:
    """Not deflated: the build packs each archive whole, which is far smaller than file by file."""
    content = BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name in sorted(files):
            archive.writestr(zipfile.ZipInfo(name), files[name])
    return content.getvalue()


def _compiled(name: str, source: bytes) -> bytes:
    tree = ast.parse(source, name)
    # Pyodide reads its own docstrings as it starts.
    if "pyodide/" not in name:
        _shorten_docstrings(tree)
    if not name.startswith("headloss/"):
        _forget_lines(tree)
    code = compile(ast.fix_missing_locations(tree), name, "exec", dont_inherit=True, optimize=0)
    return MAGIC_NUMBER + _UNCHECKED_HASH + marshal.dumps(code)


def _forget_lines(tree: ast.Module) -> None:
    """Line numbers pack badly, and only those of our own code help with a fault."""
    for node in ast.walk(tree):
        if "lineno" in node._attributes:
            vars(node).update(lineno=1, end_lineno=1, col_offset=0, end_col_offset=0)


def _shorten_docstrings(tree: ast.Module) -> None:
    """To one character. A dataclass with none at all would spend a millisecond writing its own."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef | ast.AsyncFunctionDef):
            has_one = ast.get_docstring(node) is not None
            if has_one or (isinstance(node, ast.ClassDef) and node.decorator_list):
                node.body[: int(has_one)] = [ast.Expr(ast.Constant("."))]


def _standard_library(files: dict[str, bytes], kept_modules: str) -> dict[str, bytes]:
    kept = [word for line in kept_modules.splitlines() for word in line.partition("#")[0].split()]
    prefixes = tuple(module.replace(".", "/") + end for module in kept for end in (".py", "/"))
    return {
        f"{name}c": _compiled(name, source)
        for name, source in files.items()
        if name.startswith(prefixes) and name.endswith(".py")
    }


def _with_bytecode(files: dict[str, bytes]) -> dict[str, bytes]:
    """Bytecode in place of each source file. Data stays as it is."""
    packed = {name: content for name, content in files.items() if not name.endswith(".py")}
    for name in sorted(files.keys() - packed.keys()):
        packed[f"{name}c"] = _compiled(name, files[name])
    return packed


def _wheel(files: dict[str, bytes], project: str) -> dict[str, bytes]:
    # Nothing in the page reads a wheel's bill of materials.
    packed = _with_bytecode({name: files[name] for name in files if ".dist-info/sboms/" not in name})
    # Installing costs by the file, so a project's code goes in as one archive. micropip is never installed.
    if project != "micropip":
        code = {name: packed.pop(name) for name in list(packed) if ".dist-info/" not in name}
        packed |= {f"{project}.zip": _archive(code), f"{project}.pth": f"{project}.zip\n".encode()}
    metadata = next(name for name in packed if name.endswith(".dist-info/METADATA"))
    packed[metadata] = _EXTRAS.sub(b"", packed[metadata].partition(b"\n\n")[0] + b"\n")
    record = next(name for name in packed if name.endswith(".dist-info/RECORD"))
    rows = [
        f"{name},sha256={_hash(content)},{len(content)}" for name, content in packed.items() if name != record
    ]
    return packed | {record: "\n".join([*sorted(rows), f"{record},,", ""]).encode()}


def _hash(content: bytes) -> str:
    return urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
