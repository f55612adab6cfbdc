"""The Darcy-Weisbach check of a Hazen-Williams answer: which roughness it uses, and why."""

from functools import lru_cache
from typing import Literal, NamedTuple

from headloss.catalog.materials import Material
from headloss.kinds.pipe.reading.coefficient import check_roughness, handbook_roughness
from headloss.kinds.pipe.reading.pipe import PipeSpec
from headloss.kinds.pipe.solving.friction import Motion
from headloss.language import _
from headloss.physics.comparison import (
    CREDIBLE_VELOCITIES,
    REFERENCE_VELOCITY,
    ComparedPipe,
    Reference,
    c_from_roughness,
    roughness_from_c,
    table_reference,
)
from headloss.physics.darcy import ROUGHEST, TURBULENT_START, DarcyWeisbach
from headloss.physics.hazen_williams import Form
from headloss.physics.power_law import PowerLaw

RoughnessSource = Literal["given", "from-c", "smooth-limit", "material"]


class Check(NamedTuple):
    pipe: ComparedPipe
    tolerance: float
    source: RoughnessSource
    reference: Reference | None = None
    """Where the roughness was derived from C."""
    is_measured: bool = False
    """Whether the reference is the case's own flow and loss."""
    aside: str = ""
    """Why the reference is not the one that would be expected."""
    highest_c: float | None = None
    """A smooth pipe's C at the reference, where the case's own is above it."""
    material: Material | None = None
    """Whose handbook roughness it is."""
    credible: tuple[float, float] | None = None
    """The least and most that the roughness may be, unless it is known."""
    when_new: Material | None = None
    """Whose handbook roughness is among those."""

    @property
    def extremes(self) -> tuple[float, float]:
        """The smoothest and the roughest that it may be. They are the same where the roughness is known."""
        return self.credible or (self.pipe.roughness, self.pipe.roughness)

    def band(self, velocity: float) -> tuple[float, float]:
        """The lowest and highest credible error."""
        smoothest, roughest = self.extremes
        return self.pipe.error_with(roughest, velocity), self.pipe.error_with(smoothest, velocity)


@lru_cache(maxsize=4096)
def _from_tables(
    form: Form, c: float, diameter: float, velocity: float
) -> tuple[Reference, float, list[float]]:
    """The roughness that C has at this velocity, and at the credible ones. A network has few kinds of pipe."""
    references = [table_reference(diameter, each) for each in (velocity, *CREDIBLE_VELOCITIES)]
    first, *ends = (roughness_from_c(form, c, diameter, each) for each in references)
    return references[0], first, ends


def check_against_darcy(spec: PipeSpec, motion: Motion, c: float) -> Check:
    setting, coefficient, diameter = spec.setting, spec.coefficient, motion.conduit.diameter
    liquid, form, tolerance, wanted = (
        setting.liquid,
        setting.form,
        setting.tolerance,
        setting.reference_velocity,
    )

    def pipe_with(roughness: float) -> ComparedPipe:
        assert isinstance(setting.law, PowerLaw)
        return ComparedPipe(setting.law, DarcyWeisbach(liquid.viscosity), diameter, c, roughness)

    def band(*used: float) -> tuple[tuple[float, float], Material | None]:
        if new := coefficient.when_new:
            used = (*used, min(new.usual_roughness or 0, ROUGHEST * diameter))
        return (max(0.0, min(used)), max(0.0, *used)), new

    if coefficient.roughness is not None:
        check_roughness(coefficient.roughness, diameter, spec.place)
        return Check(pipe_with(coefficient.roughness), tolerance, "given")
    if setting.uses_handbook:
        check_roughness(
            handbook := handbook_roughness(coefficient.material, spec.place), diameter, spec.place
        )
        usual, ends = _from_tables(form, c, diameter, REFERENCE_VELOCITY)[1:]
        return Check(
            pipe_with(handbook),
            tolerance,
            "material",
            None,
            False,
            "",
            None,
            coefficient.material,
            *band(handbook, usual, *ends),
        )

    doubt, aside, may_be_measured = None, "", coefficient.value is None and wanted is None
    if is_measured := may_be_measured and motion.velocity * diameter / liquid.viscosity >= TURBULENT_START:
        reference = Reference(motion.velocity, liquid)
        roughness = roughness_from_c(form, c, diameter, reference)
    else:
        reference, roughness, ends = _from_tables(form, c, diameter, wanted or REFERENCE_VELOCITY)
        doubt = None if wanted else band(roughness, *ends)
        if may_be_measured:
            aside = _("The measured flow is not turbulent, so it says nothing about roughness.")
        elif reference.velocity != (wanted or REFERENCE_VELOCITY):
            aside = _(
                "The reference velocity was raised, as a slower flow would not be turbulent in this pipe."
            )
    highest_c = c_from_roughness(form, 0, diameter, reference) if roughness < 0 else None
    source: RoughnessSource = "smooth-limit" if highest_c else "from-c"
    pipe = pipe_with(max(0.0, roughness))
    return Check(
        pipe, tolerance, source, reference, is_measured, aside, highest_c, None, *(doubt or (None, None))
    )
