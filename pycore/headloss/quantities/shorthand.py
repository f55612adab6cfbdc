"""The trade's ways of writing a quantity, rewritten for the grammar, which knows only arithmetic."""

import re

from headloss.errors import UnreadableError, quoted
from headloss.language import _, joined
from headloss.quantities.dimensions import (
    BORE,
    DENSITY,
    DIAMETER,
    FLOW,
    LOSS,
    ROUGHNESS,
    SLOPE,
    VISCOSITY,
    Dimension,
)

_BORE_WORDS = r"i\.? ?d|dia|diam|diameter|bore|inside|inner|internal|int[eé]rieur|interior|interno"
BORE_MARK = rf"[øØ⌀∅φΦϕ]|(?<![^\W\d])(?:{_BORE_WORDS})(?![^\W\d])\.?"
"""Words and signs that only say that a length is a bore."""

FOR_ARITHMETIC = _("For arithmetic, start with =.")
ROUGHLY = r"^(?:[~≈]|about|approx\.?|ca\.) ?"
_NUMBER = r"[0-9][0-9.,]*|[.,][0-9]+"
_SIXTEENTHS = r"(?:1/2|[13]/4|[1357]/8|(?:[13579]|1[135])/16)(?![0-9.,])"
_UNIT_ALONE = r" ?(?P<unit>(?:(?:[^\W\d]|[\"'°%]).*)?)"

# Other spellings of the same thing, for every field and then by dimension.
_ALWAYS = (
    (ROUGHLY, ""),
    # A unit in brackets, as a table's heading has it.
    (r"(?<=[0-9)]) ?\[((?:[^\W\d]|[\"'°%‰])[^][]*)\]", r" \1"),
    (r"(?<=[0-9)]) ?\((?!pi\b|π)((?:[^\W\d]|[\"'°%‰])[^()]*)\)$", r" \1"),
    (r"(?<=[0-9]) ?\[-\]$", ""),
    (r"(?<=[0-9])-(?=(?!pi)[^\W\d]{2}|m$)", " "),
    (r"(?<=[0-9]) ?e ?([+-]) ?(?=[0-9])", r"e\1"),
    (r"(?<=[0-9])(?: and | ?[&_] ?)(?=[0-9]+/)", " "),
    (r'^([0-9]+) ?" ?([0-9]+/[0-9]+)$', r'\1 \2"'),
    (r"\b(?:an?|each|every) (?=sec|min|hour|day)", "per "),
    (r"(?<![^\W\d])([ml])s\^?-1$", r"\1/s"),
    (r"(?<=[\w^])[ .·*](s|min|h|d|j)\^?-1$", r"/\1"),
    (r"(?<=\w) (?:por|par|pro|al|à la) (?=\w)", " per "),
    (r"\b(m|m[eè]tr[oe]s?|pies?|p[eé]s?|pieds?) (?:c[uú]bicos?|cubes?)\b", r"\1^3"),
)
_BORES = ((BORE_MARK, " "), (r"\( *\)|^ *:|,$", ""))
_SPELLINGS: dict[str, tuple[tuple[str, str], ...]] = {
    BORE.id: _BORES,
    DIAMETER.id: _BORES,
    FLOW.id: ((r"(?<=[^\W\d]) in (?=[0-9])", " / "),),
    SLOPE.id: ((r"^([0-9.,]+) in (?=[0-9][0-9., ]*$)", r"\1:"), (r"[o0]/(?:oo|00)$|%o$", "‰")),
    ROUGHNESS.id: ((r"^(?:hydraulically )?smooth(?: pipe)?$", "0 mm"),),
    VISCOSITY.id: ((r"\blbs?[ .·*-]+s(?:ec)?\.? ?/", "lbf s/"),),
    DENSITY.id: ((r"^(s\.? ?g\.?|specific gravity|relative density) ?[=:]? ?(.+)", r"\2 SG"),),
}

# A point or a space may stand for the times sign, as in 1,5.10-6.
_TEN_TO_THE = r"(?:(?P<times> ?[*·x] ?| |\.)|^)10 ?(?:- ?(?P<power>[0-9]{1,2})(?![0-9.,/])|(?=\^))"


def respell(text: str, dimension: Dimension) -> str:
    for pattern, plain in (*_ALWAYS, *_SPELLINGS.get(dimension.id, ())):
        text = re.sub(pattern, plain, text, flags=re.IGNORECASE)
    return " ".join(text.split())


def trade_reading(text: str, dimension: Dimension) -> tuple[str, str]:
    """The text as the trade means it and, if arithmetic would read it otherwise, how to type that.

    >>> trade_reading("4.5 * 10-2 mm", ROUGHNESS)[0], trade_reading('1.1/2"', DIAMETER)[0]
    ('4.5*10^-2 mm', '1 1/2"')
    """
    if (
        dimension.base == LOSS.base
        and dimension.weighed
        and (pounds := re.fullmatch(r"(?i)([0-9.,]+) ?(?:lbs?|pounds|#)", text))
    ):
        return f"{pounds[1]} psi", _("Pounds were taken to mean pounds per square inch.")
    # Without its accent, the Portuguese foot is polyethylene.
    if dimension is DIAMETER and re.search(r"(?i)[0-9] ?pe\.?$", text):
        raise UnreadableError(
            _(
                "PE could be polyethylene or feet. Name the pipe, as in 32 mm PE100 SDR 11, or write ft for feet."
            )
        )
    is_inches = dimension in (BORE, DIAMETER) or re.search(r'(?:"|in(?:ch|ches)?\.?)$', text, re.IGNORECASE)
    joint = r"[.,]| - ?|- " if dimension is DIAMETER else "[.,]"
    if is_inches and (mixed := re.fullmatch(rf"([0-9]+)(?:{joint})({_SIXTEENTHS}\D*)", text)):
        return (
            f"{mixed[1]} {mixed[2]}",
            joined([_("It was taken as a whole number and a fraction."), FOR_ARITHMETIC]),
        )
    raised = re.sub(_TEN_TO_THE, lambda ten: _raised(ten, dimension), text, flags=re.IGNORECASE)
    if raised != text:
        return raised, joined([_("It was taken as a power of ten."), FOR_ARITHMETIC])
    return text, ""


def _raised(ten: re.Match[str], dimension: Dimension) -> str:
    times, power, before = ten["times"], ten["power"], ten.string[: ten.start()]
    if times in (" ", ".") and not before[-1:].isdigit():
        return ten[0]
    if not power:
        return "*10" if times in (" ", ".") else ten[0]
    if not times and dimension not in (ROUGHNESS, VISCOSITY):
        if "- " in ten[0]:
            return ten[0]
        if len(power) > 1:
            raise UnreadableError(_("{text} looks like a range. Give one value.", text=quoted(ten[0])))
    return f"{'*' if times else ''}10^-{power}"


def doubt_in_arithmetic(written: str, text: str, dimension: Dimension) -> str:
    """What else its writer may have meant, if anything. `text` is `written` normalised."""
    if re.search(r"[*·x] ?10[2-9](?![0-9.,])", text, re.IGNORECASE):
        return _("For a power of ten, write it as in 2*10^5. If the product is meant, start with =.")
    if re.search(r"(?<![0-9.,])10e[+-]?[0-9]", text, re.IGNORECASE):
        return _("10e-6 is ten times 1e-6. If that is meant, start with =.")
    if dimension is not ROUGHNESS and re.search(r"(?<![^\W\d])mils?$", text, re.IGNORECASE):
        return _("A mil is 0.001 in. For millimetres, write mm.")
    if re.search(r"(?<![^\W\d])Mm\^?3", text):
        return _("Mm³ was taken to mean a million cubic metres. If you mean a thousand, type the flow in m³.")
    is_product = dimension is DIAMETER and re.search(r"[*·](?! ?10\^)", text)
    if is_product or re.search(r"[×✕]|(?<![^\W\d])[xх](?![^\W\d])", written, re.IGNORECASE):
        return _("The numbers were multiplied. If that is meant, start with =.")
    if lost_space := re.fullmatch(rf"([1-9][0-9]?)(?<!1(?=[135]/16))({_SIXTEENTHS})\D*", text):
        return _(
            "If you mean {whole} and {fraction}, put a space between them. To divide, start with =.",
            whole=lost_space[1],
            fraction=lost_space[2],
        )
    pair = re.fullmatch(rf"(?:{_NUMBER}) ?(?P<sign>[-/]|\+(?=[0-9]{{2}})) ?(?:{_NUMBER}){_UNIT_ALONE}", text)
    if pair and pair["sign"] == "+":
        is_station = dimension.id == "length" and re.match(r"[0-9]+\+[0-9]{2,3}(?![0-9])", text)
        return (
            _("For a station (chainage), type the distance as one number. To add, start with =.")
            if is_station
            else ""
        )
    is_fraction = re.match(r"[0-9]{1,2}/(?:[2348]|16|32|64)(?![0-9.,])", text) and not (
        pair and pair["unit"].lower().startswith("mm")
    )
    if pair and pair["sign"] == "/" and dimension is not SLOPE and not is_fraction:
        return _("The first number was divided by the second. Give one value, or start with = to divide.")
    if (pair and pair["sign"] == "-") or re.search(r"10 ?- ?[0-9]+(?![0-9/])", text):
        return _("The second number was subtracted. Give one value, or start with = to subtract.")
    return ""
