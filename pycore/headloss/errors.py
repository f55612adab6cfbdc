"""The exceptions that headloss raises, and the wording that they share."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from functools import lru_cache
from typing import Literal, NamedTuple

from headloss.language import _, joined, ngettext

MOST_CANDIDATES = 8


class Candidate(NamedTuple):
    """One thing that refused text could mean, and the text that says so."""

    label: str
    text: str


class HeadlossError(Exception):
    """Base of every error that headloss raises on purpose."""


class InputError(HeadlossError, ValueError):
    """Bad input. `field` names where it is, and `reason` says what to do. `candidates` are what it could mean."""

    def __init__(self, field: str, reason: str, candidates: Sequence[Candidate] = ()) -> None:
        super().__init__(field, reason)
        self.candidates = list(candidates)
        self.field = field
        self.reason = reason

    @property
    def message(self) -> str:
        return joined([self.field, self.reason], ": ")

    def __str__(self) -> str:
        return self.message


class UnreadableError(HeadlossError, ValueError):
    """Text that is no quantity. Whoever knows the field turns it into an InputError."""

    def __init__(self, reason: str, candidates: Sequence[Candidate] = (), brief: str = "") -> None:
        """`brief` is for where the candidates are shown, and so need not be told."""
        super().__init__(reason)
        self.brief = brief
        self.candidates = candidates


class NoSolutionError(HeadlossError):
    """Physics leaves the unknown impossible or undetermined. It becomes the status `no-solution`."""


def first_few(names: Sequence[str], maximum: int = 4) -> str:
    if len(names) <= maximum + 1:
        return listed(names, "and")
    return ngettext(
        "{names} and {count} more",
        "{names} and {count} more",
        len(names) - maximum,
        names=joined(names[:maximum], ", "),
    )


def node_names(ids: Sequence[str]) -> str:
    """As a warning lists them. They are short, so it has room for more than of other things."""
    return first_few(ids, 8)


def listed(names: Sequence[str], last: Literal["and", "or"] = "or") -> str:
    """Names, ids or values as a sentence lists them. Not for words that would need an article.

    >>> listed(["A", "B", "C"])
    'A, B or C'
    """
    if len(names) < 2:
        return joined(names)
    others = joined(names[:-1], ", ")
    if last == "and":
        return _("{others} and {last}", others=others, last=names[-1])
    return _("{others} or {last}", others=others, last=names[-1])


def printable(text: str) -> str:
    """Users' text without the control characters that a terminal or another program would obey."""
    return "".join(letter if letter.isprintable() or letter in "\xa0\u202f" else " " for letter in text)


def quoted(value: object) -> str:
    """The user's text for a message: short, and free of control characters."""
    text = value if isinstance(value, str) else type(value).__name__
    if isinstance(value, float) or (isinstance(value, int) and abs(value) < 10**40):
        text = str(value)
    shown = printable(text[:40])
    return _("“{text}”", text=f"{shown}…" if len(text) > 40 else shown)


def did_you_mean(word: str, known: Iterable[str], likeness: float = 0.6) -> str:
    """A sentence that offers the nearest known word, or nothing if none is near."""
    return _suggestion(word[:60].lower(), tuple(known), likeness)


@lru_cache(maxsize=64)
def _suggestion(word: str, known: tuple[str, ...], likeness: float) -> str:
    """A table may repeat one mistake in every row."""
    nearest = get_close_matches(word, known, n=1, cutoff=likeness)
    return _("Did you mean “{name}”?", name=nearest[0]) if nearest else ""


def unopened(error: OSError) -> str:
    return _("{reason}. Check the file's name and folder.", reason=str(error.strerror))
