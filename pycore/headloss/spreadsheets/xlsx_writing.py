"""Rows as a workbook. Text is written as text, so none of it can become a formula."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import count, islice
from string import digits
from typing import NamedTuple

from headloss.spreadsheets.sheet import ROWS_A_STEP, Cell, Formatted, column_letters

_XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_LINKS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_SPECIAL = re.compile('[&<>"\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)')
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
_LONGEST_TEXT = 32_767
_FIRST_OWN_FORMAT = 164
_NOT_IN_NAMES = re.compile(r"[:\\/?*\[\]\0-\x1f]")
_LONGEST_NAME = 31
_NARROWEST, _WIDEST = 10, 40
_WRAPPED = '<alignment horizontal="left" vertical="top" wrapText="1"/>'


class Heading(str):
    """Text in bold."""

    __slots__ = ()


class Worksheet(NamedTuple):
    name: str
    rows: Iterable[Sequence[Cell]]
    header: int
    """The index of the row to embolden and keep in sight, or −1."""
    widths: Sequence[int]
    """Of every column, in characters."""
    is_prose: bool = False
    """Whether its cells start at the top left, and wrap."""


class _Style(NamedTuple):
    code: str = ""
    is_bold: bool = False
    is_prose: bool = False


def write_workbook(
    sheets: Mapping[str, Iterable[Sequence[Cell]]], header: int, widths: Sequence[int]
) -> Iterator[bytes]:
    """Of sheets that are all laid out alike."""
    return write_worksheets([Worksheet(name, rows, header, widths) for name, rows in sheets.items()])


def write_worksheets(sheets: Sequence[Worksheet]) -> Iterator[bytes]:
    """Only the last part has any bytes."""
    file = io.BytesIO()
    styles = {_Style(): 0, _Style(is_bold=True): 1}
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=2) as archive:
        for path, content in _parts(_legal_names(each.name for each in sheets)).items():
            archive.writestr(path, _XML + content)
        for number, sheet in enumerate(sheets, 1):
            letters = [column_letters(index) for index in range(len(sheet.widths))]
            with archive.open(f"xl/worksheets/sheet{number}.xml", "w") as part:
                part.write(f"{_XML}<worksheet {_MAIN}>{_layout(sheet)}<sheetData>".encode())
                numbered = enumerate(sheet.rows, 1)
                while batch := list(islice(numbered, ROWS_A_STEP)):
                    part.write("".join(_row(*each, letters, styles, sheet) for each in batch).encode())
                    yield b""
                part.write(b"</sheetData></worksheet>")
        archive.writestr("xl/styles.xml", _XML + _styles(list(styles)))
    yield file.getvalue()


def fitted_widths(rows: Sequence[Sequence[Cell]]) -> list[int]:
    """A row of one cell is a title or a caption, which may run on over the others."""
    widths = [_NARROWEST] * max(map(len, rows), default=1)
    for row in (row for row in rows if row[1:]):
        for at, cell in enumerate(row):
            length = len(cell) if isinstance(cell, str) else 0
            widths[at] = min(_WIDEST, max(widths[at], length + 2))
    return widths


def _legal_names(titles: Iterable[str]) -> list[str]:
    """A spreadsheet refuses a name that is long, has some marks in it, or is another's but for its capitals."""
    names: dict[str, str] = {}
    for title in titles:
        whole = _NOT_IN_NAMES.sub(" ", title)
        name = _shortened(whole, _LONGEST_NAME)
        for number in count(2):
            if name and name.lower() not in names:
                break
            suffix = f" ({number})"
            name = _shortened(whole, _LONGEST_NAME - len(suffix)) + suffix
        names[name.lower()] = name
    return list(names.values())


def _shortened(name: str, maximum: int) -> str:
    """Its length is counted in UTF-16, and it may not start or end with an apostrophe."""
    return name.encode("utf-16-le", "replace")[: 2 * maximum].decode("utf-16-le", "ignore").strip("'")


def _layout(sheet: Worksheet) -> str:
    header, pane = sheet.header, ""
    if 0 <= header < 10:
        pane = f'<pane ySplit="{header + 1}" topLeftCell="A{header + 2}" activePane="bottomLeft" state="frozen"/>'
    columns = "".join(
        f'<col min="{at}" max="{at}" width="{width}" customWidth="1"/>'
        for at, width in enumerate(sheet.widths, 1)
    )
    return f'<sheetViews><sheetView workbookViewId="0">{pane}</sheetView></sheetViews><cols>{columns}</cols>'


@lru_cache(maxsize=256)
def _escaped(text: str) -> str:
    return _SPECIAL.sub(lambda found: _ENTITIES.get(found[0]) or f"_x{ord(found[0]):04X}_", text)


def _row(
    number: int, row: Sequence[Cell], letters: list[str], styles: dict[_Style, int], sheet: Worksheet
) -> str:
    is_header, is_prose = number == sheet.header + 1, sheet.is_prose

    def styled(code: str, is_bold: bool) -> str:
        # A heading alone in its row runs on over the next cell.
        style = _Style(code, is_bold, is_prose and not is_bold)
        return f' s="{styles.setdefault(style, len(styles))}"'

    def content(cell: Cell) -> str:
        if isinstance(cell, str):
            is_bold = is_header or isinstance(cell, Heading)
            style = styled("", is_bold) if is_bold or is_prose else ""
            return (
                f'{style} t="inlineStr"><is><t xml:space="preserve">{_escaped(cell[:_LONGEST_TEXT])}</t></is>'
            )
        if isinstance(cell, Formatted):
            return f"{styled(cell.format.code, False)}><v>{cell.value}</v>"
        return f"><v>{cell}</v>"

    cells = [f'<c r="{letters[at]}{number}"{content(cell)}</c>' for at, cell in enumerate(row) if cell != ""]
    return f'<row r="{number}">{"".join(cells)}</row>'


def _links(targets: dict[str, str]) -> str:
    links = "".join(
        f'<Relationship Id="{kind}" Type="{_LINKS}/{kind.rstrip(digits)}" Target="{path}"/>'
        for kind, path in targets.items()
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'


def _parts(names: list[str]) -> dict[str, str]:
    paths = {f"worksheet{number}": f"worksheets/sheet{number}" for number in range(1, len(names) + 1)}
    kinds = {"workbook": "sheet.main", **dict.fromkeys(paths.values(), "worksheet"), "styles": "styles"}
    sheets = "".join(
        f'<sheet name="{_escaped(name)}" sheetId="{number}" r:id="worksheet{number}"/>'
        for number, name in enumerate(names, 1)
    )
    types = "".join(
        f'<Override PartName="/xl/{path}.xml" ContentType="{_TYPE}.{kind}+xml"/>'
        for path, kind in kinds.items()
    )
    return {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{types}</Types>',
        "_rels/.rels": _links({"officeDocument": "xl/workbook.xml"}),
        "xl/_rels/workbook.xml.rels": _links(
            {id: f"{path}.xml" for id, path in (paths | {"styles": "styles"}).items()}
        ),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_LINKS}"><bookViews><workbookView/></bookViews><sheets>'
        f"{sheets}</sheets></workbook>",
    }


def _styles(used: list[_Style]) -> str:
    codes = dict.fromkeys(each.code for each in used if each.code)
    ids = {code: id for id, code in enumerate(codes, _FIRST_OWN_FORMAT)}
    formats = "".join(f'<numFmt numFmtId="{id}" formatCode="{_escaped(code)}"/>' for code, id in ids.items())
    styles = "".join(
        f'<xf numFmtId="{ids.get(each.code, 0)}" fontId="{int(each.is_bold)}" fillId="0" borderId="0" xfId="0" '
        f'applyNumberFormat="1" applyFont="1" applyAlignment="1">{_WRAPPED if each.is_prose else ""}</xf>'
        for each in used
    )
    font, plain = '<sz val="11"/><name val="Calibri"/>', 'numFmtId="0" fillId="0" borderId="0"'
    return (
        f"<styleSheet {_MAIN}>{formats and f'<numFmts>{formats}</numFmts>'}"
        f'<fonts count="2"><font>{font}</font><font><b/>{font}</font></fonts>'
        '<fills count="2"><fill><patternFill patternType="none"/></fill>'
        '<fill><patternFill patternType="gray125"/></fill></fills>'
        '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
        f'<cellStyleXfs count="1"><xf {plain} fontId="0"/></cellStyleXfs>'
        f'<cellXfs count="{len(used)}">{styles}</cellXfs>'
        '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
    )
