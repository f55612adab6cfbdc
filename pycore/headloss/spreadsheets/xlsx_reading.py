"""The values in an .xlsx workbook, streamed through expat.

No library reads or writes workbooks for us: openpyxl would add 320 kB to the page, and python-calamine is compiled.
The tests compare our reader and writer with openpyxl and XlsxWriter.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from math import isfinite
from xml.parsers import expat

from headloss.errors import UnreadableError, did_you_mean, listed, quoted
from headloss.jobs.work import READING, T, Work, finish
from headloss.language import _, joined
from headloss.spreadsheets.delimited import Judge
from headloss.spreadsheets.number_formats import BUILT_IN, Section, read_format
from headloss.spreadsheets.sheet import NOT_CALCULATED, Cell, Formatted, Limits, Row, Sheet, cell_at

Attributes = dict[str, str]

_CHUNK = 1 << 17
_DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, LookupError, ValueError, RuntimeError)
_DAYS_FROM_1900_TO_1904 = 1462
_ESCAPE = re.compile("_x((?!D[89A-F])[0-9A-F]{4})_", re.IGNORECASE)


def read_workbook(data: bytes, wanted: str | None, judge: Judge, limits: Limits) -> Work[Sheet]:
    """The sheet wanted, or else the first visible one that has a header."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return (yield from _choose_sheet(_Workbook(archive, limits), wanted, judge))
    except UnreadableError:
        raise
    except _DAMAGE:
        raise UnreadableError(
            _("This is not an .xlsx workbook, or it is damaged. Save it as .xlsx or CSV.")
        ) from None


def _choose_sheet(book: "_Workbook", wanted: str | None, judge: Judge) -> Work[Sheet]:
    names = tuple(book.sheets)
    candidates = sorted(names, key=lambda name: name in book.hidden)
    if wanted is not None:
        candidates = [name for name in names if name.casefold() == wanted.casefold()]
        if not candidates:
            missing = _("There is no sheet {name}.", name=quoted(wanted))
            known = _("Use {names}.", names=listed([quoted(name) for name in names]))
            raise UnreadableError(joined([missing, did_you_mean(wanted, names), known]))
    yield from book.read_strings()
    best: tuple[int, Sheet] | None = None
    for name in candidates:
        rows = yield from book.read_rows(name)
        merit = judge(rows) + any(rows)
        if best is None or merit > best[0]:
            best = merit, Sheet(rows, None, name, names)
        if merit > 3:
            break
    if best is None:
        raise UnreadableError(_("This workbook has no worksheet. Check that it was saved."))
    return best[1]


@cache
def _local(name: str) -> str:
    return name.rpartition(":")[2]


@cache
def _column_index(letters: str) -> int:
    return sum((int(letter, 36) - 9) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def _place(reference: str) -> tuple[int, int]:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]) - 1, _column_index(letters[:4])


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def _refuse_declarations(*_: object) -> None:
    """No spreadsheet writes one, and its entities could unpack without limit."""
    raise ValueError


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile, limits: Limits) -> None:
        self.archive, self.limits, self.unpacked = archive, limits, 0
        self.members = {info.filename.replace("\\", "/").lower(): info for info in archive.infolist()}
        main = dict(self._related("").values())["officeDocument"]
        self.parts = self._related(main)
        self.sheets: dict[str, str] = {}
        self.hidden: set[str] = set()
        self.days_added, self.is_uncalculated = 0, False
        for tag, attributes in self._elements(main):
            if tag == "workbookPr" and attributes.get("date1904") in ("1", "true"):
                self.days_added = _DAYS_FROM_1900_TO_1904
            elif tag == "calcPr":
                # A program that cannot calculate stores zeros, and asks the spreadsheet to work them out.
                self.is_uncalculated = attributes.get("fullCalcOnLoad") in ("1", "true")
            elif tag == "sheet":
                kind, path = self.parts[{_local(name): id for name, id in attributes.items()}["id"]]
                if kind == "worksheet":
                    self.sheets[attributes["name"]] = path
                if attributes.get("state", "visible") != "visible":
                    self.hidden.add(attributes["name"])
        self.formats = self._formats()
        self.strings: list[str] = []

    def _parse(
        self,
        path: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] | None = None,
        text: Callable[[str], None] | None = None,
    ) -> Work[None]:
        # zipfile never unpacks more than the size that is declared.
        info = self.members[path.lower()]
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError  # A workbook allows no other, and the page's Python has no other.
        self.unpacked += info.file_size
        self.limits.check("unpacked_megabytes", self.unpacked / 1e6)
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
        parser.StartDoctypeDeclHandler = _refuse_declarations
        with self.archive.open(info) as part:
            while chunk := part.read(_CHUNK):
                parser.Parse(chunk, False)
                yield READING, part.tell() / info.file_size
        parser.Parse(b"", True)

    def _elements(self, path: str) -> list[tuple[str, Attributes]]:
        found: list[tuple[str, Attributes]] = []
        finish(self._parse(path, lambda tag, attributes: found.append((_local(tag), attributes))))
        return found

    def _related(self, path: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that this one refers to, by its id."""
        folder, name = posixpath.split(path)
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),
            )
            for tag, link in self._elements(posixpath.join(folder, "_rels", f"{name}.rels"))
            if tag == "Relationship"
        }

    def _paths(self, wanted: str) -> list[str]:
        return [path for kind, path in self.parts.values() if kind == wanted and path.lower() in self.members]

    def _formats(self) -> dict[str, list[Section]]:
        codes, section = dict(BUILT_IN), ""
        formats: dict[str, list[Section]] = {}
        for path in self._paths("styles"):
            for tag, attributes in self._elements(path):
                if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
                    section = tag
                elif (section, tag) == ("numFmts", "numFmt"):
                    codes[int(attributes["numFmtId"])] = attributes["formatCode"][:255]
                elif (section, tag) == ("cellXfs", "xf"):
                    formats[str(len(formats))] = read_format(
                        codes.get(int(attributes.get("numFmtId", 0)), "")
                    )
        return formats

    def read_strings(self) -> Work[None]:
        text = _Text()

        def end(tag: str) -> None:
            if _local(tag) == "si":
                self.strings.append(_unescaped(text.take()))
            text.end(_local(tag))

        for path in self._paths("sharedStrings"):
            yield from self._parse(path, lambda tag, _: text.start(_local(tag)), end, text.add)

    def read_rows(self, name: str) -> Work[list[Row]]:
        grid = _Grid(self)
        yield from self._parse(self.sheets[name], grid.start, grid.end, grid.text.add)
        return grid.rows


@dataclass(slots=True)
class _Text:
    """Gathers a value, or a string's runs without the pronunciation that Japanese text carries."""

    found: str = ""
    is_open: bool = False
    is_phonetic: bool = False
    holder: str = "t"
    """The tag to gather. A cell may have both a value and a string, and its type says which counts."""

    def start(self, tag: str) -> None:
        self.is_phonetic |= tag == "rPh"
        self.is_open = tag == self.holder and not self.is_phonetic

    def add(self, text: str) -> None:
        if self.is_open:
            self.found += text

    def end(self, tag: str) -> None:
        self.is_open = False
        self.is_phonetic &= tag != "rPh"

    def take(self) -> str:
        found, self.found = self.found, ""
        return found


class _Grid:
    def __init__(self, book: _Workbook) -> None:
        self.book, self.limits, self.text = book, book.limits, _Text()
        self.rows: list[Row] = []
        self.row: list[Cell] = []
        self.row_number = self.column = self.cells = 0
        self.attributes: Attributes = {}
        self.has_formula = self.has_value = False
        self.arrays: list[tuple[tuple[int, int], tuple[int, int]]] = []
        """The corners of array formulas, whose other cells hold only a value."""

    def start(self, tag: str, attributes: Attributes) -> None:
        tag = _local(tag)
        if tag == "c":
            self.attributes, self.has_formula, self.has_value = attributes, False, False
            self.column = _place(attributes["r"])[1] if "r" in attributes else self.column + 1
        elif tag == "row":
            self.row_number, self.column = int(attributes.get("r", self.row_number + 1)), -1
        elif tag == "f":
            self.has_formula = True
            if attributes.get("t") == "array" and ":" in attributes.get("ref", ""):
                first, last = attributes["ref"].split(":")
                current = [each for each in self.arrays if each[1][0] >= self.row_number - 1]
                self.arrays = [*current[-self.limits.columns :], (_place(first), _place(last))]
        elif tag in ("v", "is"):
            # Only a cell that says it is an inline string is one, whichever of the two comes first.
            if not self.has_value or (tag == "is") == (self.attributes.get("t") == "inlineStr"):
                self.text.found, self.text.holder = "", "v" if tag == "v" else "t"
            else:
                self.text.holder = ""
            self.has_value = True
            self.text.start(tag)
        elif tag == "mergeCell":
            self._fill_down(*attributes["ref"].split(":"))
        else:
            self.text.start(tag)

    def end(self, tag: str) -> None:
        tag = _local(tag)
        if tag == "c":
            if (cell := self._cell(self.text.take())) != "":
                _put(self.row, self.column, cell, "")
        elif tag != "row":
            self.text.end(tag)
        elif self.row:
            self._store(self.row_number - 1, self.row)
            self.row = []

    def _store(self, at: int, row: list[Cell]) -> None:
        self.cells += len(row)
        self.limits.check("rows", at + 1)
        self.limits.check("columns", len(row))
        self.limits.check("cells", self.cells)
        _put(self.rows, at, tuple(row), ())

    def _cell(self, text: str) -> Cell:
        kind = self.attributes.get("t", "n")
        if self.book.is_uncalculated and text in ("", "0") and kind != "s" and self._is_formula():
            return NOT_CALCULATED
        if not text:
            return NOT_CALCULATED if self.has_formula and not (kind == "str" and self.has_value) else ""
        if kind == "s":
            return self.book.strings[int(text)]
        if kind == "b":
            return "TRUE" if text == "1" else "FALSE"
        if kind != "n":
            return _unescaped(text)
        value, sections = float(text), self.book.formats.get(self.attributes.get("s", "0"))
        if not isfinite(value):
            return "#NUM!"
        if not sections:
            return value
        format = next(each for applies, each in sections if applies(value))
        is_day = format.kind == "date" and not format.is_time
        return Formatted(value + self.book.days_added * is_day, format)

    def _is_formula(self) -> bool:
        row = self.row_number - 1
        return self.has_formula or any(
            top <= row <= bottom and left <= self.column <= right
            for (top, left), (bottom, right) in self.arrays
        )

    def _fill_down(self, first: str, last: str = "") -> None:
        """A value merged over several rows is meant for each of them."""
        (top, column), (bottom, _) = _place(first), _place(last or first)
        for at in range(top + 1, min(bottom + 1, len(self.rows))):
            if self.rows[at]:
                row = list(self.rows[at])
                _put(row, column, cell_at(self.rows[top], column), "")
                self.cells -= len(self.rows[at]) - 1
                self._store(at, row)


def _put(items: list[T], at: int, item: T, filler: T) -> None:
    if at == len(items):
        items.append(item)
    elif at < 0:
        raise ValueError
    else:
        items += [filler] * (at + 1 - len(items))
        items[at] = item
