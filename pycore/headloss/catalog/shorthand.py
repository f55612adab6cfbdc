"""Fittings as one line of text, such as `2E T` or `2 elbow-90, K 1.5, 5 psi @ 100 gpm`."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache

from headloss.catalog.fittings import FITTING_NAMES, fitting_types
from headloss.errors import UnreadableError, quoted
from headloss.language import _, joined
from headloss.quantities import dimensions
from headloss.quantities.parsing import parse

Item = dict[str, str]
"""One fitting, as a case's list would hold it."""

# The abbreviations of NFPA 13's work sheets.
CODES = {
    "E": "nfpa13-elbow-90",
    "EE": "nfpa13-elbow-45",
    "LtE": "nfpa13-elbow-90-long",
    "T": "nfpa13-tee",
    "GV": "nfpa13-gate-valve",
    "BV": "nfpa13-butterfly-valve",
    "CV": "nfpa13-swing-check",
}
_ALSO = {"Cr": "T", "Lt.E": "LtE", "L": "LtE", "G": "GV", "B": "BV"}
_TYPE_OF = {code.lower(): CODES[_ALSO.get(code, code)] for code in (*CODES, *_ALSO)}
_CODE_OF = {id: code for code, id in CODES.items()}
_LONGEST = 1000

# A comma between digits is a decimal mark, and a sign after “e” is an exponent's.
_SEPARATOR = r"[;\n]|(?<!\d),|,(?!\d)|\+(?!(?<=\d[eE]\+)\d+(?![\dA-Za-z]))"
_CODE = re.compile(r"(?:(\d{1,6}) ?([x×*-])? ?)?(lt\.e|[a-z]+?)(?![a-z]|\.[a-z])[ /]*", re.IGNORECASE)
_COUNTED = re.compile(r"(\d{1,6}) ?(?:[×*]|x(?![a-z])) ?(.+)|(\d{1,6}) (.+)", re.IGNORECASE)
_COEFFICIENT = re.compile(r"(k|kv|cv) ?=? ?([\d.,]+(?:e[-+]?\d+)?)", re.IGNORECASE)
_MARKED_LOSS = re.compile(r"(?:loss|dp|Δp|h) ?=? ?(?=[\d.,(])", re.IGNORECASE)
_OF_HEAD = re.compile(r"(?:head|hd)$", re.IGNORECASE)
_STEP = re.compile(r"(\D+?) (?:from |to )?(\d.*)")
_AT = re.compile(r" ?@ ?| at ", re.IGNORECASE)
_BY_MAKE = re.compile(r"\d* ?(?:alv|dpv|del ?v|wcv|st)", re.IGNORECASE)
_ANGLES = ("45", "90")


@lru_cache(maxsize=256)
def expanded(text: str, decimal: str | None) -> tuple[tuple[int, Item], ...]:
    """Each fitting, and where its part of the text starts."""
    if len(text) > _LONGEST:
        raise UnreadableError(_("This list of fittings is too long. Give each kind once, with its count."))
    found, start = [], 0
    for piece in re.split(_SEPARATOR, text):
        found += [(start, item) for item in _items(" ".join(piece.split()), decimal)]
        start += len(piece) + 1
    return tuple(found)


def is_shorthand(text: str) -> bool:
    """A name that could be more than one fitting counts, as the user can then say which."""
    try:
        return all(
            "type" not in item or FITTING_NAMES.related(item["type"]) for _start, item in expanded(text, None)
        )
    except UnreadableError:
        return False


def _items(piece: str, decimal: str | None) -> list[Item]:
    if not piece:
        return []
    if item := _valued(piece, decimal):
        return [item]
    coded, rest = _leading_codes(piece)
    if not rest:
        return coded
    # Only a value may follow letters: “T branch” and “E 90” are not two fittings each.
    if coded and (item := _valued(rest, decimal)):
        return [*coded, item]
    return _value_then_codes(piece, decimal) or [_counted(piece, decimal)]


def _value_then_codes(piece: str, decimal: str | None) -> list[Item]:
    """As in `5 psi 2E` and `E 12 ft T`."""
    before, rest = _leading_codes(piece)
    for space in re.finditer(" ", rest):
        after, left = _leading_codes(rest[space.end() :])
        if not left and (item := _valued(rest[: space.start()], decimal)):
            return [*before, item, *after]
    return []


def _leading_codes(piece: str) -> tuple[list[Item], str]:
    items: list[Item] = []
    while (found := _CODE.match(piece)) and found[3].lower() in _TYPE_OF:
        count, sign, code = found.groups()
        if items and _COEFFICIENT.fullmatch(piece):
            break
        if count in _ANGLES and sign in (None, "-"):
            raise UnreadableError(
                _(
                    "The number in {text} could be an angle or a count. Write E for a 90° elbow, EE "
                    "for a 45° elbow, or {counted} for that many fittings.",
                    text=quoted(found[0].strip(" /")),
                    counted=f"{count}×{code}",
                )
            )
        items.append({"type": _TYPE_OF[code.lower()], "count": count or "1"})
        piece = piece[found.end() :]
    return items, piece


def _valued(phrase: str, decimal: str | None) -> Item | None:
    """A coefficient, an equivalent length or a loss. A bare `3 m` is a length, and `3 m head` is a loss."""
    if found := _COEFFICIENT.fullmatch(phrase):
        return {found[1].lower(): found[2]}
    amount, *flow = _AT.split(phrase, maxsplit=1)
    if marked := _MARKED_LOSS.match(amount):
        amount = amount[marked.end() :]
    elif not re.match(r"[\d.,(]", amount):
        return None
    if not (marked or flow or _OF_HEAD.search(amount)):
        with suppress(UnreadableError):
            parse(amount, dimensions.EQUIVALENT, decimal)
            return {"equivalent_length": amount}
    with suppress(UnreadableError):
        parse(amount, dimensions.PRESSURE, decimal)
        return dict(zip(("loss", "at"), (amount, *flow), strict=False))
    return None


def _counted(piece: str, decimal: str | None) -> Item:
    """The 90 of `90 elbow` is a part of its name."""
    found = _COUNTED.fullmatch(piece)
    if not found or (found[3] and (FITTING_NAMES.meanings(piece) or found[3] in _ANGLES)):
        return _named(piece)
    count, phrase = found[1] or found[3], found[2] or found[4]
    return {**(_valued(phrase, decimal) or _named(phrase)), "count": count}


def _named(phrase: str) -> Item:
    if _BY_MAKE.fullmatch(phrase):
        raise UnreadableError(
            _(
                "The loss in {text} depends on its make and model. Enter its equivalent length or "
                "its loss, as in 20 ft or 5 psi.",
                text=quoted(phrase),
            )
        )
    name, *angle = _AT.split(phrase, maxsplit=1)
    if (step := _STEP.fullmatch(name)) and any(
        fitting_types()[id].is_step for id in FITTING_NAMES.meanings(step[1])
    ):
        return dict(zip(("type", "larger_diameter", "angle"), (*step.groups(), *angle), strict=False))
    is_word = re.search(r"[^\W\d_]{3}", phrase)
    if not (phrase in fitting_types() or is_word):
        raise UnreadableError(
            _(
                "{text} is not a fitting. Use {codes}, a fitting's name, a K, or a length or loss with its unit.",
                text=quoted(phrase),
                codes=joined(CODES, ", "),
            )
        )
    return {"type": phrase}


def as_item(typed: Mapping[str, object], type_id: str, decimal: str | None) -> Item:
    """A fitting of a list, with its numbers as text and its type as its id."""
    item = {
        name: " ".join(value.split()) if isinstance(value, str) else str(value).replace(".", decimal or ".")
        for name, value in typed.items()
        if value not in (None, "")
    }
    return item | {"type": type_id} if type_id else item


def written(items: Iterable[Item]) -> str:
    """Letters need only a space between them."""
    text, was_code = "", False
    for item in items:
        is_code = item.get("type") in _CODE_OF
        if text:
            text += " " if was_code and is_code else ", "
        text += _as_code(item) if is_code else _with_count(item, _phrase(item))
        was_code = is_code
    return text


def written_exactly(items: Sequence[Item], decimal: str | None) -> str | None:
    """None unless the text reads back as the same fittings."""
    text = written(items)
    with suppress(UnreadableError):
        again = [item for _start, item in expanded(text, decimal)]
        if [{"count": "1"} | each for each in again] == [{"count": "1"} | each for each in items]:
            return text
    return None


def in_words(items: Iterable[Item]) -> str:
    """How a text was read."""

    def described(item: Item) -> str:
        if "type" in item:
            return fitting_types()[item["type"]].name
        if "equivalent_length" in item:
            return _("{length} of pipe", length=item["equivalent_length"])
        return _("a loss of {loss}", loss=_with_flow(item)) if "loss" in item else _phrase(item)

    return joined((joined([item.get("count", "1"), described(item)], " × ") for item in items), " + ")


def legend(type_ids: Iterable[str]) -> str:
    """What `written` calls each of these, and what it is."""
    meanings = ([_CODE_OF.get(id, id), FITTING_NAMES.described(id)] for id in dict.fromkeys(type_ids))
    return joined((joined(meaning, " = ") for meaning in meanings), "; ")


def _as_code(item: Item) -> str:
    count, code = item.get("count", "1"), _CODE_OF[item["type"]]
    if count == "1":
        return code
    return f"{count}×{code}" if count in _ANGLES else count + code


def _with_count(item: Item, phrase: str) -> str:
    count = item.get("count", "1")
    return phrase if count == "1" else f"{count} × {phrase}"


def _with_flow(item: Item) -> str:
    return f"{item['loss']} @ {item['at']}" if "at" in item else item["loss"]


def _phrase(item: Item) -> str:
    if "type" in item:
        name = f"{item['type']} {item.get('larger_diameter', '')}".strip()
        return f"{name} @ {item['angle']}" if "angle" in item else name
    if "loss" in item:
        return _with_flow(item) if _is_plainly_a_loss(item) else f"loss {item['loss']}"
    coefficients = (f"{name.title()} {item[name]}" for name in ("k", "kv", "cv") if name in item)
    return next(coefficients, item.get("equivalent_length", ""))


def _is_plainly_a_loss(item: Item) -> bool:
    """A head with no flow beside it would be taken for a length."""
    with suppress(UnreadableError):
        return "at" in item or parse(item["loss"], dimensions.PRESSURE, ".").weighed
    return False
