"""A control valve's law: the loss of its fittings when it is wide open, and what it holds by losing more."""

from dataclasses import dataclass

from headloss.kinds.piping.elements.pipe.law import PipeLaw
from headloss.physics.laws import Control


@dataclass(frozen=True, slots=True)
class ValveLaw(PipeLaw):
    is_one_way = True

    held: Control

    @property
    def control(self) -> Control:
        return self.held
