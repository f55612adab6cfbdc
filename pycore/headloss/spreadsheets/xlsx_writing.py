"""Rows as a workbook of one sheet. Text is written as text, so none of it can become a formula."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import islice
from string import digits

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
_HEADER_STYLE = 1


def write_workbook(
    sheets: Mapping[str, Iterable[Sequence[Cell]]], header: int, widths: Sequence[int]
) -> Iterator[bytes]:
    """`header` is the index of the row to embolden and keep in sight. Only the last part has any bytes."""
    file = io.BytesIO()
    styles: dict[str, int] = {}
    letters = [column_letters(index) for index in range(len(widths))]
    columns = "".join(
        f'<col min="{at}" max="{at}" width="{width}" customWidth="1"/>' for at, width in enumerate(widths, 1)
    )
    pane = f'<pane ySplit="{header + 1}" topLeftCell="A{header + 2}" activePane="bottomLeft" state="frozen"/>'
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=2) as archive:
        for path, content in _parts(list(sheets)).items():
            archive.writestr(path, _XML + content)
        for number, rows in enumerate(sheets.values(), 1):
            with archive.open(f"xl/worksheets/sheet{number}.xml", "w") as part:
                views = f'<sheetViews><sheetView workbookViewId="0">{pane if 0 <= header < 10 else ""}</sheetView>'
                part.write(
                    f"{_XML}<worksheet {_MAIN}>{views}</sheetViews><cols>{columns}</cols><sheetData>".encode()
                )
                numbered = enumerate(rows, 1)
                while batch := list(islice(numbered, ROWS_A_STEP)):
                    part.write("".join(_row(*each, letters, styles, header + 1) for each in batch).encode())
                    yield b""
                part.write(b"</sheetData></worksheet>")
        archive.writestr("xl/styles.xml", _XML + _styles(list(styles)))
    yield file.getvalue()


@lru_cache(maxsize=256)
def _escaped(text: str) -> str:
    return _SPECIAL.sub(lambda found: _ENTITIES.get(found[0]) or f"_x{ord(found[0]):04X}_", text)


def _row(number: int, row: Sequence[Cell], letters: list[str], styles: dict[str, int], header: int) -> str:
    def content(cell: Cell) -> str:
        if isinstance(cell, str):
            style = f' s="{_HEADER_STYLE}"' if number == header else ""
            return (
                f'{style} t="inlineStr"><is><t xml:space="preserve">{_escaped(cell[:_LONGEST_TEXT])}</t></is>'
            )
        if isinstance(cell, Formatted):
            return f' s="{styles.setdefault(cell.format.code, _HEADER_STYLE + 1 + len(styles))}"><v>{cell.value}</v>'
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
        f'<sheet name="{_escaped(name[:31])}" sheetId="{number}" r:id="worksheet{number}"/>'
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


def _styles(codes: list[str]) -> str:
    own = list(enumerate(codes, _FIRST_OWN_FORMAT))
    formats = "".join(f'<numFmt numFmtId="{id}" formatCode="{_escaped(code)}"/>' for id, code in own)
    styles = "".join(f'<xf numFmtId="{id}" fontId="0" xfId="0" applyNumberFormat="1"/>' for id, _ in own)
    font, plain = '<sz val="11"/><name val="Calibri"/>', 'numFmtId="0" fillId="0" borderId="0"'
    return (
        f"<styleSheet {_MAIN}>{formats and f'<numFmts>{formats}</numFmts>'}"
        f'<fonts count="2"><font>{font}</font><font><b/>{font}</font></fonts>'
        '<fills count="2"><fill><patternFill patternType="none"/></fill>'
        '<fill><patternFill patternType="gray125"/></fill></fills>'
        '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
        f'<cellStyleXfs count="1"><xf {plain} fontId="0"/></cellStyleXfs>'
        f'<cellXfs count="{len(own) + 2}"><xf {plain} fontId="0" xfId="0"/>'
        f'<xf {plain} fontId="1" xfId="0" applyFont="1"/>{styles}</cellXfs>'
        '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
    )
