"""An .inp file's text, split as EPANET splits it, so that every byte we do not mean to change stays."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from unicodedata import normalize

from headloss.errors import InputError, UnreadableError, quoted
from headloss.language import _, say

LARGEST_MODEL = 30 * 10**6
MOST_LINKS = 100_000
# EPANET reads 1,023 bytes at a time, and takes what follows for a new line.
_LONGEST_LINE = 1020
_TOKEN = re.compile(rb'"[^"\r\n]*"?|[^ \t\r\n]+')
_NAMES_A_FILE = {b"OPTI": (b"HYDR", b"MAP", b"VERI"), b"REPO": (b"FILE",)}
_LINKS = (b"PIPE", b"PUMP", b"VALV")


@dataclass(slots=True)
class Model:
    """Nodes and links are in EPANET's own order."""

    lines: list[bytes]
    safe: bytes = b""
    """What the engine is given: the same lines, without comments and without any that names a file."""
    sections: dict[bytes, list[int]] = field(default_factory=dict)
    """The lines of each, by the first four letters of its name. Those of all links are under LINK."""
    headers: dict[bytes, int] = field(default_factory=dict)
    encoding: str = "utf-8"
    is_encoding_guessed: bool = False
    replays: list[int] = field(default_factory=list)
    """The lines that have EPANET read its heads from a file, and solve nothing."""

    def words(self, line: int) -> list[bytes]:
        content = _content(self.lines[line])
        return [each.strip(b'"') for each in _TOKEN.findall(content)] if b'"' in content else content.split()

    def rows(self, section: bytes) -> Iterator[list[bytes]]:
        return map(self.words, self.sections.get(section, ()))

    def name(self, word: bytes) -> str:
        return word.decode(self.encoding, "replace")

    def nodes(self) -> list[bytes]:
        return [words[0] for section in (b"JUNC", b"STORE") for words in self.rows(section)]

    def link_name(self, index: int) -> str:
        return self.name(self.words(self.sections[b"LINK"][index])[0])

    def converted(self, pipes: dict[int, tuple[float, float, float]], formula: bytes, comment: str) -> bytes:
        """`pipes` has each line's length, diameter and new coefficient. The first two fill in where a line has none."""
        lines = self.lines.copy()
        end = b"\r\n" if lines[0].endswith(b"\r\n") else b"\n"
        for at in self.replays:
            lines[at] = b";" + lines[at]
        for at, (*defaults, coefficient) in pipes.items():
            lines[at] = _with_word(lines[at], 5, b"%.6g" % coefficient, [b"%.9g" % each for each in defaults])
        # Only ASCII reads the same in every code page, so accents are dropped.
        note = b"; " + normalize("NFKD", say(comment).replace("’", "'")).encode("ascii", "ignore") + end
        options = [
            at for at in self.sections.get(b"OPTI", ()) if self.words(at)[0].upper().startswith(b"HEADL")
        ]
        for at in options:
            lines[at] = _with_word(lines[at], 1, formula, [])
        lines = [_folded(line, end) if len(line) > _LONGEST_LINE else line for line in lines]
        if options:
            lines[options[-1]] = note + lines[options[-1]]
            return b"".join(lines)
        added = note + b" Headloss " + formula + end
        if b"OPTI" in self.headers:
            at = self.headers[b"OPTI"] + 1
        else:
            at, added = self.headers.get(b"END]", len(lines)), b"[OPTIONS]" + end + added
        lines.insert(at, (b"" if lines[at - 1].endswith(b"\n") else end) + added)
        return b"".join(lines)


def _content(line: bytes) -> bytes:
    return line.partition(b";")[0].partition(b"\0")[0]


def _folded(line: bytes, end: bytes) -> bytes:
    """An overlong comment as several, since EPANET would take its rest for data."""
    content, mark, comment = line.partition(b";")
    if not mark:
        return line
    parts = re.findall(rb"[^\r\n]{1,200}(?![\x80-\xbf])|[^\r\n]{1,200}", comment)
    return content.rstrip() + end + b"".join(b";" + part + end for part in parts)


def _with_word(line: bytes, place: int, word: bytes, before: list[bytes]) -> bytes:
    spans = [found.span() for found in _TOKEN.finditer(_content(line))]
    if place < len(spans):
        return line[: spans[place][0]] + word + line[spans[place][1] :]
    missing = before[len(before) - (place - len(spans)) :]
    return line[: spans[-1][1]] + b" ".join([b"", *missing, word]) + line[spans[-1][1] :]


def _reads_as_ascii(encoding: str) -> bool:
    with suppress(LookupError, ValueError):
        return b"[END]".decode(encoding) == "[END]"
    return False


def read_model(data: bytes, encoding: str = "") -> Model:
    if encoding and not _reads_as_ascii(encoding):
        raise InputError(
            "encoding", _("{text} is not a code page. Use a name such as cp1251.", text=quoted(encoding))
        )
    if len(data) > LARGEST_MODEL:
        raise UnreadableError(_("The file is larger than 30 MB, which is the limit for a model."))
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        raise UnreadableError(_("The file is UTF-16 text, which EPANET cannot read. Save it again as UTF-8."))
    # EPANET can read neither the mark nor an old Mac's line ends, so the converted file must lose them too.
    data = data.removeprefix(codecs.BOM_UTF8)
    if len(re.findall(rb"\r[^\r\n]", data)) > data.count(b"\n"):
        data = re.sub(rb"\r\n?", b"\r\n", data)
    model, safe, section = Model(re.findall(rb"[^\n]*\n|[^\n]+", data)), [], b""
    for at, line in enumerate(model.lines):
        content = _content(line).strip()
        start = content.lstrip(b'" \t\r').upper()
        if start.startswith(b"["):
            section = start[1:5]
            model.headers.setdefault(section, at)
            if section == b"END]":
                break
        elif section in (b"", b"TITL") or start.startswith(_NAMES_A_FILE.get(section, ())):
            if section == b"OPTI" and re.match(rb'HYDR\S*\s+"?USE', start):
                model.replays.append(at)
            content = b""
        elif content:
            group = b"LINK" if section in _LINKS else b"STORE" if section in (b"RESE", b"TANK") else None
            for name in (section, group) if group else (section,):
                model.sections.setdefault(name, []).append(at)
        if len(content) > _LONGEST_LINE:
            raise UnreadableError(
                _("Line {line} is longer than EPANET can read. Split it.", line=str(at + 1))
            )
        safe.append(content)
    if b"PIPE" not in model.sections:
        raise UnreadableError(
            _("The file has no [PIPES] section. In EPANET, use File > Export > Network to get an .inp file.")
        )
    if len(model.sections[b"LINK"]) > MOST_LINKS:
        raise UnreadableError(_("The model has more than 100 000 links, which is the limit."))
    model.safe = b"\n".join([*safe, b"[END]", b""])
    try:
        model.safe.decode()
    except UnicodeDecodeError:
        model.encoding, model.is_encoding_guessed = "cp1252", not encoding
    model.encoding = encoding or model.encoding
    return model
