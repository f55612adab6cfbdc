"""Modified Hazen-Williams, of India's CPHEEO manual: S = (Q/Cr)^1.81 / (994.62 D^4.81) at 20 °C.

It comes from V = 3.83 Cr D^0.6575 (g S)^0.5525 / ν^0.105, so at another viscosity the slope
scales by (ν/ν₂₀)^0.19. Source: Bentley's note on the formula in WaterGEMS.
"""

from math import pow

from headloss.physics.liquid import water
from headloss.physics.power_law import PowerLaw

DIVISOR = 994.62
FLOW_POWER = 1.81
DIAMETER_POWER = 4.81
VISCOSITY_POWER = 0.19
BASE_VISCOSITY = water(20).viscosity


def law(viscosity: float) -> PowerLaw:
    """The formula for a liquid of this kinematic viscosity. The coefficient is Cr, 1 for smooth pipe.

    >>> round(law(BASE_VISCOSITY).slope(1.0, 0.2, 0.75), 5)
    0.00742
    """
    k = pow(viscosity / BASE_VISCOSITY, VISCOSITY_POWER) / DIVISOR
    return PowerLaw.from_flow_form(k, FLOW_POWER, DIAMETER_POWER)
