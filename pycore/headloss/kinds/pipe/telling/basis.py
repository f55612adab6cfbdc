"""Where a bore, a coefficient and the comparison's roughness come from, in words."""

from collections.abc import Sequence
from functools import lru_cache

from headloss.catalog.materials import SOURCE_NAMES, Material, source_title
from headloss.catalog.stock import Stock
from headloss.errors import listed
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.pipe import PipeSpec
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.solving.check import Check
from headloss.language import _, joined, ngettext
from headloss.physics.comparison import CREDIBLE_VELOCITIES, Reference
from headloss.physics.liquid import Liquid
from headloss.quantities.display import Display


def sentence(phrase: str) -> str:
    """Names or figures, with a full stop."""
    return joined([phrase, "."], "")


def form_title(id: str) -> str:
    worded = {"original": _("Original form"), "us": _("US form"), "per-100ft": _("Per 100 ft form")}
    # Translators: a form of the equation. {name} is SI, EPANET or NFPA 13.
    return worded.get(id) or _("{name} form", name="NFPA 13" if id == "nfpa13" else id.upper())


def liquid_text(liquid: Liquid, display: Display, figures: int = 4) -> str:
    temperature = pipe_fields.TEMPERATURE.text(liquid.temperature or 0, display, figures)
    return _("{liquid} at {temperature}", liquid=liquid.name, temperature=temperature)


def stock_basis(stock: Stock, display: Display) -> str:
    """Where the bore comes from."""
    return _stock_basis(stock, display.decimal)


@lru_cache(maxsize=256)
def _stock_basis(stock: Stock, decimal: str) -> str:
    series, size, display = stock.series, stock.size, Display(decimal=decimal)
    pipe = joined([stock.name, series.standard], ", ")
    if size.friction_factor:
        return joined([sentence(pipe), series.source])
    if not (size.outside and size.wall):
        return joined([_("{pipe}, which is sold by its bore.", pipe=pipe), series.note])
    outside, wall = (
        display.text(each, series.unit, pipe_fields.DIAMETER.dimension, 5)
        for each in (size.outside, size.wall)
    )
    # Translators: {basis} is “nominal wall”, “minimum wall” or “average wall”, and {thickness} is that wall's.
    sizes = _(
        "{pipe}: {diameter} outside, {thickness} {basis}.",
        pipe=pipe,
        diameter=outside,
        thickness=wall,
        basis=series.basis_name,
    )
    note = _("Makers' average bores are a little smaller.") if series.basis == "minimum" else ""
    return joined([sizes, note, "" if series.complete_to else series.note])


def wall_basis(pipe: PipeSpec, *, brief: bool = False) -> str:
    coefficient, display = pipe.coefficient, pipe.setting.display
    if coefficient.source == "c":
        return _(
            "This roughness is equivalent to C = {c} for water at {velocity} in this bore.",
            velocity=pipe_fields.VELOCITY.text(1, display, 2),
            c=display.number(coefficient.c or 0),
        )
    if coefficient.material is None:
        return ""
    described = coefficient.material.name
    if coefficient.age:
        described = ngettext(
            "{material}, {age} year old",
            "{material}, {age} years old",
            1 if coefficient.age == 1 else max(2, round(coefficient.age)),
            material=described,
            age=display.number(coefficient.age),
        )
    if not coefficient.is_ours:
        return "" if brief else _("As typed, for {material}.", material=described)
    if (used := coefficient.opinion) is None:
        return roughness_origin(coefficient.material, display)
    source = SOURCE_NAMES[used.source] if brief else source_title(used.source)
    if len(used.c) > 1:
        entry = _(
            "{source}: {range} ({pipe}), of which this is the low end.",
            source=source,
            range=used.span,
            pipe=used.pipe,
        )
    else:
        entry = _("{source}: {c} ({pipe}).", source=source, c=used.span, pipe=used.pipe)
    others = [
        joined([SOURCE_NAMES[each.source], each.span])
        for each in coefficient.material.opinions(coefficient.age)
        if each != used
    ]
    rest = _("Other sources give: {values}.", values=joined(others, "; ")) if others and not brief else ""
    return joined([sentence(described), entry, rest])


def roughness_span(material: Material, display: Display) -> str:
    ends = [pipe_fields.ROUGHNESS.text(end / 1000, display, 2) for end in material.roughness or []]
    return _("{low} to {high}", low=ends[0], high=ends[1]) if len(ends) > 1 else joined(ends)


def roughness_origin(material: Material, display: Display) -> str:
    origin = _(
        "This is the handbook value for new pipe: {material} ({source}).",
        material=material.name,
        source=material.roughness_source,
    )
    if len(material.roughness or []) < 2:
        return origin
    return joined(
        [origin, _("It is the geometric mean of the range {range}.", range=roughness_span(material, display))]
    )


def reference_text(reference: Reference, setting: Setting) -> str:
    values = [pipe_fields.VELOCITY.text(reference.velocity, setting.display, 3)]
    if reference.liquid.temperature is not None:
        values.append(pipe_fields.TEMPERATURE.text(reference.liquid.temperature, setting.display, 3))
    return listed(values, "and")


def roughness_basis(check: Check, setting: Setting) -> str:
    """Which roughness was used, in words. It goes wherever the error is shown."""
    display = setting.display
    roughness, c = pipe_fields.ROUGHNESS.text(check.pipe.roughness, display, 3), display.number(check.pipe.c)
    if check.material:
        used = _("Darcy-Weisbach uses a roughness of {roughness}.", roughness=roughness)
        basis = joined([used, roughness_origin(check.material, display)])
    elif check.reference is None:
        basis = _("Darcy-Weisbach uses a roughness of {roughness}, as typed.", roughness=roughness)
    elif check.source == "smooth-limit":
        basis = _(
            "Darcy-Weisbach uses zero roughness, since C = {c} is too high even for a perfectly "
            "smooth pipe of this size.",
            c=c,
        )
    elif check.is_measured:
        basis = _(
            "Darcy-Weisbach uses a roughness of {roughness}, found from this flow and loss, so the "
            "two equations agree at this flow.",
            roughness=roughness,
        )
    else:
        # Translators: {conditions} is a velocity and a temperature.
        basis = _(
            "Darcy-Weisbach uses a roughness of {roughness}, at which it agrees with C = {c} at {conditions}.",
            roughness=roughness,
            c=c,
            conditions=reference_text(check.reference, setting),
        )
    return joined([basis, check.aside, band_basis([check], setting)])


def band_basis(checks: Sequence[Check], setting: Setting) -> str:
    slow, fast = (pipe_fields.VELOCITY.text(end, setting.display, 2) for end in CREDIBLE_VELOCITIES)
    if not any(each.credible and each.credible[1] for each in checks):
        covered = _("The error depends on the roughness.")
    elif any(each.when_new for each in checks):
        covered = _(
            "The error range covers only the roughness implied by a C measured at {slow} to {fast}, "
            "and the handbook roughness of new pipe.",
            slow=slow,
            fast=fast,
        )
    else:
        covered = _(
            "The error range covers only the roughness implied by a C measured at {slow} to {fast}.",
            slow=slow,
            fast=fast,
        )
    return joined([covered, _("Darcy-Weisbach itself is accurate to about 15 % (White, Fluid Mechanics).")])
