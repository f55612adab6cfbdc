"""The array functions agree with the scalar ones and with fluids, and treat bad elements as promised."""

import astropy.units
import fluids
import numpy as np
import pandas as pd
import pint
import pytest
import unyt
import xarray

import headloss
from headloss import InputError, arrays
from headloss.physics import darcy
from headloss.physics.hazen_williams import FORMS

COUNT = 120


def spread(seed, low, high, count=COUNT):
    return np.exp(np.random.default_rng(seed).uniform(np.log(low), np.log(high), count))


BORES = spread(1, 0.005, 5)
FLOWS = spread(2, 0.002, 20) * np.pi * BORES**2 / 4
LENGTHS = spread(3, 1, 5000)
WARMTH = spread(4, 1, 99)
C = spread(5, 40, 160)
ROUGHNESS = BORES * spread(6, 1e-7, 0.4)
PIPES = [
    *(("hazen-williams", {"c": C, "temperature": WARMTH}, form) for form in FORMS),
    ("darcy-weisbach", {"roughness": ROUGHNESS, "temperature": WARMTH}, "original"),
    ("darcy-weisbach", {"roughness": 0 * ROUGHNESS, "viscosity": spread(7, 3e-7, 1e-3)}, "original"),
    ("modified-hazen-williams", {"cr": spread(8, 0.5, 1), "temperature": WARMTH}, "original"),
]


def one_by_one(solve, columns, **shared):
    return [
        solve(**{name: float(each[at]) for name, each in columns.items()}, **shared) for at in range(COUNT)
    ]


def assert_same(ours, theirs, floor=0):
    np.testing.assert_allclose(ours, theirs, rtol=1e-12, atol=floor)


def test_friction_factor_is_colebrook_across_several_blocks():
    reynolds, roughness = spread(1, 4000, 1e9, 20_000), spread(2, 1e-8, 0.1, 20_000)
    expected = [fluids.Clamond(*pair) for pair in zip(reynolds.tolist(), roughness.tolist(), strict=True)]
    assert_same(arrays.friction_factor(reynolds, roughness), expected)


def test_friction_factor_follows_the_scalar_through_every_regime():
    reynolds = np.array([1, 1999, 2000, 2001, 3000, 3999, 4000, 1e5])
    assert_same(
        arrays.friction_factor(reynolds, 0.01), [darcy.friction_factor(each, 0.01) for each in reynolds]
    )
    assert arrays.friction_factor(1600, 0) == 0.04


@pytest.mark.parametrize(("method", "pipe", "form"), PIPES)
def test_loss_flow_and_diameter_agree_with_the_solver(method, pipe, form):
    def solved(name, **known):
        results = one_by_one(headloss.pipe, known | pipe | {"length": LENGTHS}, method=method, form=form)
        return np.array([getattr(result, name) for result in results])

    losses = solved("head_loss", flow=FLOWS, diameter=BORES)
    assert_same(arrays.head_loss(FLOWS, BORES, LENGTHS, form=form, **pipe), losses)
    found = arrays.flow(BORES, losses, LENGTHS, form=form, **pipe)
    assert_same(found, solved("flow", diameter=BORES, head_loss=losses))
    found = arrays.diameter(FLOWS, losses, LENGTHS, form=form, **pipe)
    assert_same(found, solved("diameter", flow=FLOWS, head_loss=losses))


def test_darcy_inverts_in_every_regime_and_roughness():
    bores = spread(1, 1e-3, 2, 50_000)
    flows = spread(2, 0.01, 1e8, bores.size) * 1e-6 * np.pi * bores / 4
    pipe = {"roughness": bores * spread(3, 1e-6, 0.49, bores.size), "viscosity": 1e-6}
    losses = arrays.head_loss(flows, bores, 1, **pipe)
    usual = (losses > 1e-15) & (losses < 1e12)
    bores, flows, losses, pipe["roughness"] = (
        each[usual] for each in (bores, flows, losses, pipe["roughness"])
    )
    assert_same(arrays.flow(bores, losses, 1, **pipe), flows)
    assert_same(arrays.diameter(flows, losses, 1, **pipe), bores)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("extra", [{}, {"roughness": ROUGHNESS}, {"reference_velocity": spread(9, 0.05, 3)}])
def test_error_agrees_with_the_solver(form, extra):
    columns = {"flow": FLOWS, "diameter": BORES, "c": C, "temperature": WARMTH} | extra
    expected = [result.comparison.error for result in one_by_one(headloss.pipe, columns, form=form)]
    assert_same(arrays.error(**columns, form=form), expected, floor=1e-13)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("condition", [{}, {"velocity": spread(9, 1.5, 5), "temperature": WARMTH}])
def test_conversions_agree_with_the_converter(form, condition):
    for function, given, name in (
        (arrays.roughness_from_c, {"c": C}, "roughness"),
        (arrays.c_from_roughness, {"roughness": ROUGHNESS}, "c"),
    ):
        columns = given | {"diameter": BORES} | condition
        expected = [getattr(result, name) for result in one_by_one(headloss.convert, columns, form=form)]
        assert_same(function(**columns, form=form), expected, floor=1e-17)


def test_a_hand_calculation():
    # V = 0.849 × 130 × 0.125^0.63 × 0.002916^0.54 = 1.273 m/s, which is 0.25 m³/s in 500 mm.
    assert arrays.flow(0.5, 2.916, 1000, c=130) == pytest.approx(0.25, rel=2e-4)


def test_arguments_broadcast():
    found = arrays.head_loss([[0.1], [0.2]], [0.3, 0.4, 0.5], 100, c=120)
    assert found.shape == (2, 3)
    assert found[1, 2] == pytest.approx(headloss.pipe(flow=0.2, diameter=0.5, length=100, c=120).head_loss)
    assert isinstance(arrays.friction_factor(1e5, 0), float)
    assert arrays.friction_factor([], 0).shape == (0,)


def test_no_flow_is_no_loss():
    for wall in ({"c": 120}, {"roughness": 1e-4}, {"cr": 1}):
        assert arrays.head_loss([0, 0.1], 0.3, 100, **wall)[0] == 0
        assert arrays.flow(0.3, [0, 1], 100, **wall)[0] == 0


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (arrays.friction_factor, {"reynolds": 500, "relative_roughness": 1e-3}),
        (arrays.head_loss, {"flow": 0.1, "diameter": 0.3, "length": 9, "c": 120, "temperature": 10}),
        (arrays.head_loss, {"flow": 0, "diameter": 0.3, "length": 9, "roughness": 0, "viscosity": 1e-6}),
        (arrays.flow, {"diameter": 0.3, "head_loss": 1, "length": 90, "roughness": 1e-4}),
        (arrays.diameter, {"flow": 0.1, "head_loss": 1, "length": 90, "roughness": 1e-4}),
        (arrays.roughness_from_c, {"c": 150, "diameter": 0.1}),
        (arrays.c_from_roughness, {"roughness": 1e-4, "diameter": 0.1}),
        (arrays.error, {"flow": 0.1, "diameter": 0.3, "c": 120, "reference_velocity": 1}),
    ],
)
def test_a_nan_passes_through_and_leaves_the_rest(function, arguments):
    for name, value in arguments.items():
        found = function(**arguments | {name: [np.nan, value]})
        assert np.isnan(found[0]), name
        assert found[1] == pytest.approx(function(**arguments), rel=1e-13)


@pytest.mark.parametrize(
    ("call", "field", "words"),
    [
        (lambda: arrays.friction_factor([1e5, np.nan, -1, 0], 0), "reynolds[2]", "more than zero"),
        (lambda: arrays.friction_factor(1e5, [[0, 0], [0.6, 0]]), "relative_roughness[1, 0]", "at most 0.5"),
        (lambda: arrays.friction_factor([1e5, np.inf], 0), "reynolds[1]", "at most"),
        (lambda: arrays.head_loss(0.1, [0.3, 300], 1, c=120), "diameter[1]", "20 m"),
        (lambda: arrays.head_loss(1, 0.3, 1, roughness=[0] * 9000 + [0.26]), "roughness[9000]", "radius"),
        (lambda: arrays.diameter(0.1, [1, 0], 1, c=120), "head_loss[1]", "zero loss"),
        (lambda: arrays.diameter([1, 1e5], 1e-3, 1, c=120), "head_loss[1]", "20 m"),
        (lambda: arrays.flow(0.3, 1, [1, 0], c=120), "length[1]", "above zero"),
        (lambda: arrays.roughness_from_c(120, [0.1, 0.001]), "velocity[1]", "turbulent"),
        (lambda: arrays.head_loss([0.1, "200 gpm"], 0.3, 1, c=120), "flow[1]", "not a number"),
        (lambda: arrays.head_loss([True], 0.3, 1, c=120), "flow[0]", "not a number"),
        (lambda: arrays.head_loss(None, 0.3, 1, c=120), "flow", "not a number"),
        (lambda: arrays.head_loss([1, 2], [1, 2, 3], 1, c=120), "diameter", "broadcast"),
        (lambda: arrays.head_loss(1, 1, 1), "c", "Give c"),
        (lambda: arrays.head_loss(1, 1, 1, c=120, roughness=0), "roughness", "only one"),
        (lambda: arrays.head_loss(1, 1, 1, c=120, form="nfpa14"), "form", "NFPA 13"),
        (lambda: arrays.head_loss(1, 1, 1, c=120, form="nfpa13", viscosity=1e-5), "form", "pressure"),
    ],
)
def test_bad_input_names_the_first_index(call, field, words):
    with pytest.raises(InputError, match=words) as caught:
        call()
    assert caught.value.field == field


def test_pandas_columns_keep_their_index():
    pipes = pd.DataFrame({"flow": pd.array([0.25, None], dtype="Float64"), "c": [130, 130]}, index=["a", "b"])
    found = arrays.head_loss(pipes["flow"], 0.5, 1000, c=pipes["c"])
    assert found["a"] == pytest.approx(2.916, rel=2e-4)
    assert np.isnan(found["b"])
    with pytest.raises(InputError, match="Align"):
        arrays.head_loss(pipes["flow"], 0.5, 1000, c=pipes["c"][::-1])


def test_quantities_in_a_list_keep_their_units():
    quantity = pint.UnitRegistry().Quantity
    litres, metres = quantity([250], "L/s"), quantity([0.25], "m^3/s")
    for flows in ([litres, metres], ((litres,), (metres,)), [litres[0], 0.25]):
        assert arrays.head_loss(flows, 0.5, 1000, c=130).ravel() == pytest.approx([2.916] * 2, rel=2e-4)


def test_other_libraries_quantities_keep_their_units():
    temperatures = (unyt.unyt_quantity(68, "degF"), 20 * astropy.units.deg_C, 293.15 * astropy.units.K)
    in_pint = xarray.DataArray(pint.UnitRegistry().Quantity([250], "L/s"))
    flows = (unyt.unyt_array([250], "L/s"), astropy.units.Quantity([250], "L/s"), in_pint)
    # Water at 20 °C: 1.0034 mm²/s (IAPWS).
    expected = fluids.friction_factor(1.27324 * 0.5 / 1.0034e-6, 0) * 2000 * 1.27324**2 / (2 * 9.80665)
    for flow, temperature in zip(flows, temperatures, strict=True):
        found = arrays.head_loss(flow, 0.5, 1000, roughness=0, temperature=temperature)
        assert found == pytest.approx([expected], rel=1e-4)
        with pytest.raises(InputError, match="does not convert to m"):
            arrays.head_loss(0.25, flow, 1000, c=130)


def test_units_and_masks_are_not_dropped():
    quantity = pint.UnitRegistry().Quantity
    found = arrays.head_loss(quantity([250], "L/s"), 0.5, 1000, c=130, temperature=quantity(68, "degF"))
    assert found == pytest.approx([2.916], rel=2e-4)
    with pytest.raises(InputError, match="does not convert"):
        arrays.flow(0.5, quantity([20], "psi"), 1000, c=130)
    assert np.isnan(arrays.friction_factor(np.ma.masked_equal([-9999, 1e5], -9999), 0)).tolist() == [
        True,
        False,
    ]


def test_friction_factors_satisfy_colebrook_over_the_whole_range():
    reynolds, rough = spread(20, 4000, 1e15, 20_000), spread(21, 1e-16, 0.5, 20_000)
    root = arrays.friction_factor(reynolds, rough) ** -0.5
    np.testing.assert_allclose(root, -2 * np.log10(rough / 3.7 + 2.51 * root / reynolds), rtol=1e-13)
