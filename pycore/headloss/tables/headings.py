"""What a column's heading says: which field it holds, and in which unit."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from headloss.cases.fields import Field, Quantity
from headloss.kinds.pipe import fields as f
from headloss.quantities.dimensions import BORE, NUMBER, Dimension
from headloss.quantities.parsing import Scale
from headloss.tables.cells import unit_scale
from headloss.tables.fields import COLUMN_FIELDS

# Spaces, punctuation, accents and letter case are ignored.
_NAMES = {
    "name": "name, pipe, label, tag, id, link, link id, segment, section, reach, line, asset id, facility id, "
    "description, no, number, ref, leitung, rohr, conduite, troncon, tramo, tuberia, trecho",
    "flow": "flow, q, flow rate, discharge, volume flow, volumetric flow, volumetric flow rate, volume flow rate, "
    "durchfluss, volumenstrom, debit, caudal, vazao, portata",
    "velocity": "velocity, v, vel, speed, flow velocity, geschwindigkeit, vitesse, velocidad, velocidade",
    "diameter": "diameter, d, dia, diam, bore, di, ø, size, durchmesser, innendurchmesser, diametre, diametro",
    "c": "c, chw, hwc, c factor, c value, c coefficient, coefficient, coeff, hazen williams, hw, hazen williams c, "
    "hazen williams coefficient, hw coefficient, hazen williams c factor, hw c factor, roughness c, "
    "roughness coefficient c, hazen williams roughness, hazen williams roughness coefficient",
    "roughness": "roughness, absolute roughness, roughness height, epsilon, eps, ε, ks, rauheit, rauigkeit, "
    "rugosite, rugosidad, rugosidade",
    "cr": "cr, cr value",
    "length": "length, l, len, lange, laenge, longueur, longitud, comprimento, lunghezza",
    "head_loss": "head loss, loss, hf, hl, dh, δh, dp, δp, delta p, delta h, friction loss, friction head, "
    "friction head loss, pressure drop, pressure loss, druckverlust, perte de charge, perdida de carga, "
    "perda de carga",
    "slope": "slope, s, sf, friction slope, gradient, hydraulic gradient, hydraulic slope, head loss gradient, "
    "unit head loss, unit loss, friction gradient, pressure gradient",
    "nominal": "nominal, nominal size, nominal diameter, nominal dia, nominal bore, nominal pipe size, nom size, "
    "nom dia, trade size, nb, dn, nps, nennweite",
    "series": "series",
    "material": "material",
    "age": "age",
    "k": "minor loss k, minor loss coefficient, sum k, sum of k, σk, k total, k sum, fittings k",
    "equivalent_length": "fittings length, fitting length, fittings equivalent length, equivalent length of fittings",
    "temperature": "temperature, temp, temperatur, temperatura",
    "viscosity": "viscosity, kinematic viscosity, dynamic viscosity, nu, ν",
    "density": "density, rho, ρ",
    "area": "flow area, cross section area, cross sectional area",
    "perimeter": "perimeter, wetted perimeter",
    "hydraulic_radius": "hydraulic radius, rh",
    "method": "method, friction method",
    "form": "form",
    "reference_velocity": "reference velocity",
    "safety_factor": "safety factor",
}
# These mean something else, or nothing, unless a unit of the field's kind follows.
_NAMES_WITH_UNIT = {"diameter": "id", "roughness": "k, e", "temperature": "t", "area": "area, a"}
_VAGUE = ("size", "pipesize")
_QUALIFIERS = re.compile(
    r"^(?:(?:pipe|design|peak|mean|average|avg|total|actual|measured|allowable|water|inside|inner|internal|int)"
    r"(?:[\W_]+|(?=\w{3})))+|[\W_]+(?:inside|inner|internal|int|interieur|interior|interno)$"
)
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*(?:\([^()]*\)[^()\[\]{}]*)?)[)\]}][\s*:]*$")
_BREAK = re.compile(r"""[\s_,;:/(\[{-]+|(?<=[a-z])(?=[A-Z])|(?=[%°"'″])|$""")
_PER_LENGTH = re.compile(r"(?:per|/)\s*(.+?)\s*[(\[](.+)[)\]]", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Heading:
    field: Field
    unit: str = ""
    unknown_unit: str = ""
    """What stands where a unit would, but is not one of this field's."""
    is_vague: bool = False
    """Whether it gives way to a better name for the same field."""

    @property
    def scale(self) -> Scale | None:
        dimension = dimension_of(self.field)
        return unit_scale(self.unit, dimension) if dimension else None


def dimension_of(field: Field | None) -> Dimension | None:
    """Of a column that may have a unit."""
    if field is f.NOMINAL:
        return BORE
    return field.dimension if isinstance(field, Quantity) and field.dimension is not NUMBER else None


def _key(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name.replace("∆", "δ")).casefold()
    return "".join(letter for letter in letters if letter.isalnum())


def _by_key(names: dict[str, str]) -> dict[str, Field]:
    return {_key(name): COLUMN_FIELDS[field] for field, text in names.items() for name in text.split(", ")}


_FIELDS, _FIELDS_WITH_UNIT = _by_key(_NAMES), _by_key(_NAMES_WITH_UNIT)


def _named(name: str, known: dict[str, Field]) -> Field | None:
    if found := known.get(_key(name)) or known.get(_key(_QUALIFIERS.sub("", name.casefold()))):
        return found
    # A name and its symbol, as in `Flow, Q` and `D (diameter)`.
    parts = re.findall(r"\w+", _QUALIFIERS.sub("", name.casefold()))
    for at in range(1, min(len(parts), 5)):
        first, second = _FIELDS.get(_key("".join(parts[:at]))), known.get(_key("".join(parts[at:])))
        if first is not None and first is second:
            return first
    return None


def with_unit(field: Field, written: str) -> Heading | None:
    """The field in this unit, if it has such a unit. The unit tells a loss from a loss per length."""
    twins = {f.HEAD_LOSS.name: (f.HEAD_LOSS, f.SLOPE)}.get(field.name, (field,))
    text = written.strip(" _,;:-")
    if per := _PER_LENGTH.fullmatch(text):
        text = f"{per[2]}/{per[1]}"
    elif bracketed := _BRACKETED.match(text):
        text = bracketed[1].strip()
    text = text.lstrip("/ ")
    # Programs write l_s and m3_per_h, and people `in mm`.
    without_in = re.sub("^(?:in|en|em)[ _](?!.*(?:h2o|wc|water|hg))", "", text, flags=re.IGNORECASE)
    for unit in dict.fromkeys((text, without_in, text.replace("_", "/"), text.replace("_", " "))):
        for twin in twins:
            if Heading(twin, unit).scale:
                return Heading(twin, unit)
    return None


@lru_cache(maxsize=4096)
def read_heading(written: str) -> Heading | None:
    """
    >>> [(each.field.name, each.unit) for each in map(read_heading, ("Q [l/s]", "Diameter, mm", "ID (in)"))]
    [('flow', 'l/s'), ('diameter', 'mm'), ('diameter', 'in')]
    """
    if len(written) > 100:
        return None
    text = " ".join(unicodedata.normalize("NFKC", written.replace("″", '"').replace("º", "°")).split())
    splits = [(text[: gap.start()], text[gap.start() :]) for gap in _BREAK.finditer(text) if gap.start()]
    # A unit comes first, or `Length, L` and `Flow, l/s` could not both be read.
    for name, rest in reversed(splits):
        for field in (_named(name, _FIELDS), _named(name, _FIELDS_WITH_UNIT)):
            if field and (found := with_unit(field, rest)):
                return Heading(found.field, found.unit, is_vague=_key(name) in _VAGUE)
    if field := _named(text, _FIELDS):
        implied = {"dn": "mm", "nps": "in"}.get(_key(text), "")
        return Heading(field, implied, is_vague=_key(text) in _VAGUE)
    bracketed = _BRACKETED.search(text)
    field = _named(text[: bracketed.start()], _FIELDS) if bracketed else None
    if not bracketed or not field:
        return None
    if isinstance(field, Quantity) and field.dimension is NUMBER:
        allowed = ("years", "year", "yrs", "yr") if field is f.AGE else ("", "dimensionless", "unitless", "1")
        return Heading(field) if _key(bracketed[1]) in allowed else None
    return Heading(field, unknown_unit=bracketed[1].strip("-– ") if dimension_of(field) else "")
