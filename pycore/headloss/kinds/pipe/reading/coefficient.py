"""The pipe's friction coefficient (C, roughness, Cr or f): typed, or looked up, with its source on record."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from headloss.cases.inputs import Inputs
from headloss.cases.result import Notice
from headloss.catalog.materials import SOURCE_NAMES, Material, Opinion, material_named
from headloss.catalog.pipes.series import Series
from headloss.errors import InputError, listed
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.reading.stock import hose_factor
from headloss.language import _
from headloss.physics.comparison import roughness_from_c, table_reference
from headloss.physics.darcy import ROUGHEST
from headloss.physics.hazen_williams import Form


class Coefficient(NamedTuple):
    source: Literal["typed", "c", "material", "series", "hose"]
    value: float | None
    """In the method's own terms, unless it is from C: see `in_bore`. None if it is not given."""
    c: float | None
    roughness: float | None
    """These two as typed, whatever the method."""
    material: Material | None
    age: float
    opinion: Opinion | None
    """Whose C it is."""

    @property
    def is_ours(self) -> bool:
        return self.source in ("material", "series")

    @property
    def when_new(self) -> Material | None:
        """Its material, if the handbook's roughness may still hold."""
        return self.material if self.material and self.material.roughness and not self.age else None

    def in_bore(self, bore: float, form: Form) -> float | None:
        """C is for water, so with another liquid it stands for the roughness that it has in water."""
        if self.source != "c":
            return self.value
        return min(
            max(0.0, roughness_from_c(form, self.c or 0, bore, table_reference(bore))), ROUGHEST * bore
        )


def read_coefficient(part: Inputs, setting: Setting, series: Series | None) -> Coefficient:
    """What is typed always wins, then C, then the material, and then the series."""
    field, is_water = setting.coefficient_field, setting.liquid.id == "water"
    material = material_named(part.text(pipe_fields.MATERIAL)) if pipe_fields.MATERIAL.name in part else None
    c, age = part.value(pipe_fields.C), part.value(pipe_fields.AGE) or 0
    coefficient = Coefficient(
        "typed", part.value(field), c, part.value(pipe_fields.ROUGHNESS), material, age, None
    )
    if field.name in part or field is pipe_fields.CR:
        return coefficient
    if field is pipe_fields.FRICTION_FACTOR and (factor := hose_factor(part)):
        return coefficient._replace(source="hose", value=factor)
    if c is not None and not is_water and field is pipe_fields.ROUGHNESS:
        return coefficient._replace(source="c", value=c)
    if material:
        coefficient = coefficient._replace(source="material")
    elif (
        series
        and pipe_fields.FRICTION_FACTOR.name not in part
        and (is_water or pipe_fields.C.name not in part)
    ):
        coefficient = coefficient._replace(
            source="series", material=(material := material_named(series.material))
        )
    else:
        return coefficient
    if not setting.is_hazen_williams:
        return coefficient._replace(value=handbook_roughness(material, part.prefix))
    opinion = _opinion(part, material, age)
    return coefficient._replace(value=float(opinion.c[0]), opinion=opinion)


def handbook_roughness(material: Material | None, place: str) -> float:
    if material is None:
        raise InputError(
            place + pipe_fields.MATERIAL.name,
            _("A handbook roughness needs a material. Choose a material, or type the roughness."),
        )
    if material.usual_roughness is None:
        raise InputError(
            place + pipe_fields.ROUGHNESS.name,
            _(
                "The catalogue has no handbook roughness for “{material}”. Type a roughness.",
                material=material.name,
            ),
        )
    return material.usual_roughness


def check_roughness(roughness: float, bore: float, place: str = "") -> None:
    if roughness > ROUGHEST * bore:
        raise InputError(
            place + pipe_fields.ROUGHNESS.name,
            _("This roughness is more than the pipe's radius. Check its unit."),
        )


def _opinion(part: Inputs, material: Material, age: float) -> Opinion:
    wanted, opinions = part.text(pipe_fields.C_SOURCE), material.opinions(age)
    for opinion in opinions:
        if wanted in ("", opinion.source):
            return opinion
    if not opinions:
        raise part.error(pipe_fields.AGE.name, _("No source gives C for this material at this age. Type C."))
    others = listed([SOURCE_NAMES[each.source] for each in opinions])
    raise part.error(
        pipe_fields.C_SOURCE.name,
        _(
            "{source} gives no C for this material at this age. Use {sources}, or type C.",
            source=SOURCE_NAMES[wanted],
            sources=others,
        ),
    )


def coefficient_reading_notices(part: Inputs, setting: Setting, coefficient: Coefficient) -> Iterator[Notice]:
    """What was assumed, and what is left unused."""
    field, method = setting.coefficient_field, setting.method
    if coefficient.source == "hose":
        yield Notice(
            "wall-assumed",
            _(
                "The fire service's coefficient for this hose is a nominal value. Modern hose often "
                "has a lower loss."
            ),
        )
    elif hose_factor(part):
        yield Notice(
            "check-reading",
            _(
                "The fire service's coefficient for this hose is not used. To use it, set the method "
                "to Darcy-Weisbach."
            ),
        )
    if coefficient.source == "series" and coefficient.material:
        value = field.text(coefficient.value or 0, setting.display, 3)
        yield Notice(
            "wall-assumed",
            _(
                "{label} = {value} is assumed from the pipe series ({material}). Type your own "
                "value, or choose the material.",
                label=field.label,
                value=value,
                material=coefficient.material.name,
            ),
        )
    unused = dict.fromkeys(pipe_fields.COEFFICIENTS, _("{method} does not use it.", method=method.name))
    del unused[method.coefficient]
    if field is pipe_fields.FRICTION_FACTOR:
        unused[pipe_fields.ROUGHNESS.name] = _("The friction factor is given.")
    if coefficient.source == "c":
        del unused[pipe_fields.C.name]
    uses_handbook, sets_band = coefficient.is_ours, False
    if setting.is_hazen_williams:
        del unused[pipe_fields.ROUGHNESS.name]
        uses_handbook = setting.uses_handbook and coefficient.roughness is None
        sets_band = (
            coefficient.roughness is None
            and setting.reference_velocity is None
            and coefficient.when_new is not None
        )
    if not coefficient.opinion:
        unused[pipe_fields.C_SOURCE.name] = _("C does not come from a material.")
    if not (coefficient.is_ours or uses_handbook or sets_band):
        unused[pipe_fields.MATERIAL.name] = (
            _("The typed coefficient or roughness is used instead.")
            if field.name in part or field is not pipe_fields.CR
            else _("{method} needs a typed value of Cr.", method=method.name)
        )
        unused[pipe_fields.AGE.name] = _("It is used only to look up a material's C.")
    yield from part.unused(unused)
    if coefficient.age and coefficient.material and uses_handbook:
        yield Notice(
            "age-ignored", _("The handbook roughness is for new pipe. For an old pipe, type a roughness.")
        )
    if coefficient.age and coefficient.opinion and coefficient.opinion.age > pipe_fields.AGE.maximum:
        yield Notice(
            "age-ignored",
            _("This source's C does not depend on age. Check that it suits the pipe, or type C."),
        )
