"""Ids that EPANET takes, as near as can be to the names that the user gave."""

import re
from collections.abc import Sequence
from unicodedata import normalize

from headloss.errors import printable

_MOST_BYTES = 31
_BYTES_OF_ENDING = 10


class Ids:
    """The ids of one file's nodes. No two are alike."""

    def __init__(self) -> None:
        self.taken: set[str] = set()

    def of_names(self, names: Sequence[str]) -> list[str]:
        """A name that EPANET takes as it is keeps it, whatever the others are mended to.

        >>> Ids().of_names(["Tank A", "Tank_A", "Depósito; alto"])
        ['Tank_A~2', 'Tank_A', 'Deposito_alto']
        """
        kept = {name for name in names if name == _shortened(_mended(name), _MOST_BYTES)}
        self.taken |= kept
        return [name if name in kept else self.new(name) for name in names]

    def new(self, name: str) -> str:
        mended = _mended(name)
        id, number = _shortened(mended, _MOST_BYTES), 1
        while id in self.taken:
            number += 1
            suffix = f"~{number}"
            id = _shortened(mended, _MOST_BYTES - len(suffix)) + suffix
        self.taken.add(id)
        return id


def _mended(name: str) -> str:
    """EPANET's own window does not read UTF-8, so Latin letters lose their accents. Other scripts must stay."""
    letters = re.sub(r"(?<=[A-Za-z])[\u0300-\u036f]+", "", normalize("NFKD", printable(name)))
    letters = re.sub(r"[\u2010-\u2015\u2212]", "-", normalize("NFC", letters)).replace("’", "'")
    # A space ends an id, a semicolon starts a comment, a quote a phrase, and a bracket a section.
    words = re.findall(r'[^\s;"\[\]]+', letters)
    return "_".join(words) or "_"


def _shortened(id: str, most_bytes: int) -> str:
    """The middle goes, since long names tend to differ at their ends."""
    data = id.encode()
    if len(data) <= most_bytes:
        return id
    start, ending = data[: most_bytes - _BYTES_OF_ENDING - 1], data[-_BYTES_OF_ENDING:]
    return f"{start.decode(errors='ignore')}~{ending.decode(errors='ignore')}"
