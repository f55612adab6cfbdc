"""The rise and the pressures at a pipe's ends: p₁ = p₂ + rise + loss, as heads."""

from dataclasses import dataclass

from headloss.cases.inputs import Inputs
from headloss.cases.result import Diagnosis, Remedy
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.setting import Setting
from headloss.language import _
from headloss.physics.roots import net

PRESSURES = (pipe_fields.INLET_PRESSURE, pipe_fields.OUTLET_PRESSURE)
PRESSURE_NAMES = tuple(field.name for field in PRESSURES)


@dataclass(frozen=True, slots=True)
class Ends:
    """At least one of the pressures is given."""

    rise: float
    inlet: float | None
    outlet: float | None

    @property
    def loss(self) -> float | None:
        return (
            None if self.inlet is None or self.outlet is None else net(self.inlet, -self.outlet, -self.rise)
        )

    def heads(self, loss: float | None) -> tuple[float | None, float | None]:
        if loss is None or self.loss is not None:
            return self.inlet, self.outlet
        if self.inlet is None:
            return net(self.outlet or 0, self.rise, loss), self.outlet
        return self.inlet, net(self.inlet, -self.rise, -loss)


def read_ends(inputs: Inputs, density: float | None) -> Ends | None:
    inlet, outlet = (inputs.value(field, density) for field in PRESSURES)
    return (
        None if inlet is None and outlet is None else Ends(inputs.value(pipe_fields.RISE) or 0, inlet, outlet)
    )


def diagnose_ends(inputs: Inputs, setting: Setting, ends: Ends | None) -> Diagnosis | None:
    if ends is None or ends.loss is None:
        return None
    if pipe_fields.HEAD_LOSS.name in inputs:
        ways = tuple(
            Remedy(_("Solve for “{label}”", label=each.label), (each.name,))
            for each in (pipe_fields.HEAD_LOSS, *PRESSURES)
        )
        return Diagnosis(
            "too-much",
            _(
                "The inlet and outlet pressures determine the head loss, which is also given. Clear one "
                "of the three."
            ),
            ways,
        )
    if ends.loss < -1e-9:
        short = pipe_fields.INLET_PRESSURE.text(-ends.loss, setting.display, 3)
        message = _(
            "Nothing can flow: the inlet pressure is {pressure} too low to overcome the elevation "
            "gain and the outlet pressure. Raise the inlet pressure.",
            pressure=short,
        )
        return Diagnosis("no-solution", message)
    return None
