"""The equations against independent implementations."""

from itertools import pairwise

import fluids
import numpy as np
import pytest
from iapws import IAPWS95

from headloss.physics.darcy import DarcyWeisbach, colebrook, friction_factor, roughness_for
from headloss.physics.liquid import water
from headloss.physics.roots import find_root

REYNOLDS = np.geomspace(4000, 1e9, 40).tolist()
ROUGHNESS = [0.0, *np.geomspace(1e-8, 0.5, 25).tolist()]


def test_colebrook_is_within_1e_12_of_fluids():
    worst = max(
        abs(colebrook(reynolds, rough) / fluids.friction.Colebrook(reynolds, rough, tol=1e-15) - 1)
        for reynolds in REYNOLDS
        for rough in ROUGHNESS
    )
    assert worst < 1e-12


def test_colebrook_satisfies_its_own_equation_far_outside_the_moody_diagram():
    for reynolds in (4000, 1e5, 1e14, 1e25):
        for rough in (0, 1e-3, 1, 3):
            root = colebrook(reynolds, rough) ** -0.5
            assert root == pytest.approx(-2 * np.log10(rough / 3.7 + 2.51 * root / reynolds), rel=1e-11)


def test_roughness_inverts_the_factor_of_fluids():
    assert roughness_for(fluids.friction.Colebrook(2e5, 0.002), 2e5) == pytest.approx(0.002, rel=1e-9)


@pytest.mark.parametrize("rough", [0, 0.01, 0.5])
def test_loss_is_continuous_and_rises_through_the_transition(rough):
    for edge in (2000, 4000):
        assert friction_factor(edge - 1e-6, rough) == pytest.approx(
            friction_factor(edge + 1e-6, rough), rel=1e-7
        )
    slopes = [DarcyWeisbach(1e-6).slope(reynolds * 1e-5, 0.1, 0.1 * rough) for reynolds in range(0, 6000, 10)]
    assert all(before < after for before, after in pairwise(slopes))


@pytest.mark.parametrize("celsius", [0.01, 2, 4, 10, 15.56, 20, 27, 37, 45, 55, 63, 71, 80, 92, 99, 100])
def test_water_is_within_a_hundredth_of_a_percent_of_iapws(celsius):
    kelvin = celsius + 273.15
    expected = IAPWS95(T=kelvin, P=0.101325) if celsius < 99.9 else IAPWS95(T=kelvin, x=0)
    assert water(celsius).density == pytest.approx(expected.rho, rel=1e-4)
    assert water(celsius).viscosity == pytest.approx(expected.nu, rel=1e-4)


def test_root_finder_copes_with_flat_and_steep_functions_and_admits_when_there_is_no_root():
    assert find_root(lambda x: (x - 1) ** 9, -3, 40) == pytest.approx(1, abs=1e-12)
    assert find_root(lambda x: np.cbrt(x - 0.3), 0, 1) == pytest.approx(0.3, abs=1e-14)
    assert find_root(lambda x: x * x + 1, -1, 1) is None
