"""The pipe's wall: typed, or taken from its material with the source on record."""

from collections.abc import Iterator

from headloss.cases.case import Inputs
from headloss.cases.result import Notice
from headloss.catalog.materials import SOURCE_NAMES, Material, Opinion, material_named, source_title
from headloss.errors import listed
from headloss.kinds.pipe import fields as f
from headloss.kinds.pipe.setting import Setting
from headloss.physics.comparison import roughness_from_c, table_reference
from headloss.physics.darcy import ROUGHEST
from headloss.quantities.display import Display


def read_material(inputs: Inputs) -> Material | None:
    return material_named(inputs.text(f.MATERIAL)) if f.MATERIAL.name in inputs else None


def new_material(inputs: Inputs) -> Material | None:
    """The pipe's material, if its handbook roughness may still hold."""
    material = read_material(inputs)
    return material if material and material.roughness and not inputs.value(f.AGE) else None


def c_gives_roughness(inputs: Inputs, setting: Setting) -> bool:
    """C is for water, so with another liquid it stands for the roughness that it has in water."""
    is_other = setting.liquid.name != "water" and setting.wall_field is f.ROUGHNESS
    return is_other and inputs.amount(f.C) is not None and f.ROUGHNESS.name not in inputs


def material_gives_wall(inputs: Inputs, setting: Setting) -> bool:
    wall = setting.wall_field
    is_blank = wall.name not in inputs and not c_gives_roughness(inputs, setting)
    return f.MATERIAL.name in inputs and is_blank and wall is not f.CR


def read_wall(inputs: Inputs, setting: Setting, bore: float | None = None) -> float | None:
    """What is typed always wins. A roughness from C depends on the bore, and until that is known is a stand-in."""
    if c_gives_roughness(inputs, setting):
        bore = bore or 0.1
        roughness = roughness_from_c(setting.form, inputs.value(f.C) or 0, bore, table_reference(bore))
        return min(max(0.0, roughness), ROUGHEST * bore)
    if not material_gives_wall(inputs, setting):
        return inputs.value(setting.wall_field)
    return float(_opinion(inputs).c[0]) if setting.is_hazen_williams else handbook_roughness(inputs)


def handbook_roughness(inputs: Inputs) -> float:
    material = read_material(inputs)
    if material is None:
        raise inputs.error(
            f.MATERIAL.name, "A handbook roughness needs a material. Choose one, or type the roughness."
        )
    if material.usual_roughness is None:
        raise inputs.error(
            f.ROUGHNESS.name, f"The catalogue has no handbook roughness for “{material.name}”. Type one."
        )
    return material.usual_roughness


def _opinion(inputs: Inputs) -> Opinion:
    material, wanted = material_named(inputs.text(f.MATERIAL)), inputs.text(f.C_SOURCE)
    opinions = material.opinions(inputs.value(f.AGE) or 0)
    for opinion in opinions:
        if wanted in ("", opinion.source):
            return opinion
    if not opinions:
        raise inputs.error(f.AGE.name, "No source gives C for this material at this age. Type C.")
    others = listed([f"{SOURCE_NAMES[each.source]} ({each.source})" for each in opinions])
    raise inputs.error(
        f.C_SOURCE.name,
        f"{SOURCE_NAMES[wanted]} gives no C for this material at this age. Use {others}, or type C.",
    )


def _described(inputs: Inputs, display: Display) -> str:
    age = inputs.value(f.AGE)
    return material_named(inputs.text(f.MATERIAL)).name + (
        f", {display.number(age)} years old" if age else ""
    )


def wall_basis(inputs: Inputs, setting: Setting, *, brief: bool = False) -> str:
    """Where the wall's value comes from, if the case names a material."""
    material, display = read_material(inputs), setting.display
    if c_gives_roughness(inputs, setting):
        c = display.number(inputs.value(f.C) or 0)
        return f"The roughness at which water at {f.VELOCITY.text(1, display, 2)} has C = {c} in this bore."
    if material is None:
        return ""
    if not material_gives_wall(inputs, setting):
        return "" if brief else f"As typed, for {_described(inputs, display)}."
    if not setting.is_hazen_williams:
        return f"The {roughness_origin(material, display)}."
    used = _opinion(inputs)
    low = ", of which this is the low end" if len(used.c) > 1 else ""
    source = SOURCE_NAMES[used.source] if brief else source_title(used.source)
    basis = f"{_described(inputs, display)}. {source}: {used.span} ({used.pipe}){low}."
    others = [
        f"{SOURCE_NAMES[each.source]} {each.span}"
        for each in material.opinions(inputs.value(f.AGE) or 0)
        if each != used
    ]
    return f"{basis} Others give: {'; '.join(others)}." if others and not brief else basis


def roughness_span(material: Material, display: Display) -> str:
    return " to ".join(f.ROUGHNESS.text(end / 1000, display, 2) for end in material.roughness or [])


def roughness_origin(material: Material, display: Display) -> str:
    middle = (
        f", the geometric middle of {roughness_span(material, display)}"
        if len(material.roughness or []) > 1
        else ""
    )
    return f"handbook value for new pipe: {material.name} ({material.roughness_source}){middle}"


def age_notices(inputs: Inputs, setting: Setting, *, uses_handbook: bool) -> Iterator[Notice]:
    if not inputs.value(f.AGE) or f.MATERIAL.name not in inputs:
        return
    if uses_handbook:
        yield Notice(
            "age-ignored", "The handbook roughness is for new pipe. Type a roughness for an old one."
        )
    if (
        setting.is_hazen_williams
        and material_gives_wall(inputs, setting)
        and _opinion(inputs).age > f.AGE.most
    ):
        yield Notice(
            "age-ignored",
            "This source does not tie its C to an age. Check that it suits the pipe, or type C.",
        )
