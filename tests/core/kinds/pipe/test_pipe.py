"""Statuses, warnings, the comparison's traps, and the library's conventions."""

import pickle

import fluids
import pint
import pytest

import headloss

MAIN = {"flow": "20 L/s", "diameter": "150 mm", "c": 130, "length": "100 m"}
DARCY = {"method": "darcy-weisbach", "c": None, "roughness": "0.1 mm"}


def codes(result):
    return [warning.code for warning in result.warnings]


@pytest.mark.parametrize(
    ("change", "status", "advice"),
    [
        ({"c": None}, "partial", "add C or loss"),
        ({"c": None, "length": None, "head_loss": "1 m"}, "partial", "only with a length"),
        ({"diameter": None}, "need-more", "one more of velocity, diameter and loss"),
        ({"diameter": None, "area": "1 m2"}, "need-more", "only together"),
        ({"velocity": "1 m/s"}, "dependent", "Clear flow, velocity or diameter"),
        ({"head_loss": "1 m"}, "too-much", "Clear flow, diameter, C or loss"),
        ({"hydraulic_radius": "1 m"}, "too-much", "size is given more than once"),
        ({"c": None, "head_loss": "1 m", "slope": 0.01}, "too-much", "any two determine the third"),
        ({"diameter": None, "head_loss": "0 m"}, "no-solution", "above zero"),
        ({"flow": "0 L/s", "c": None, "head_loss": "1 m"}, "no-solution", "no flow"),
        ({"diameter": None, "flow": "900 m3/s", "head_loss": "1 mm"}, "no-solution", "over 20 m"),
        (DARCY | {"roughness": None, "flow": "0.1 L/s", "slope": 1e-6}, "no-solution", "laminar"),
        (DARCY | {"roughness": None, "slope": 5}, "no-solution", "blockage"),
    ],
)
def test_status_says_what_would_do(change, status, advice):
    result = headloss.pipe(**MAIN | change)
    assert result.status == status
    assert advice in result.message


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"diameter": "50 mm", "flow": "2 L/s"}, []),
        ({"diameter": "49 mm", "flow": "2 L/s"}, ["small-pipe"]),
        ({"flow": "60 L/s"}, ["high-velocity"]),
        ({"flow": "0.35 L/s"}, ["low-velocity", "transitional"]),
        ({"flow": "0.1 L/s"}, ["low-velocity", "laminar"]),
        ({"temperature": "77 F"}, []),
        ({"temperature": "3 C"}, ["temperature"]),
        (DARCY | {"temperature": "80 C"}, []),
        (DARCY | {"roughness": "10 mm"}, ["very-rough"]),
        (DARCY | {"density": "880 kg/m3"}, ["not-water"]),
        ({"viscosity": "4 cSt"}, ["not-water"]),
        ({"c": 30}, ["unusual-c"]),
        ({"diameter": None, "hydraulic_radius": "40 mm"}, ["round-assumed"]),
        ({"cr": 1}, ["unused-input"]),
        (DARCY | {"c": 130, "form": "si"}, ["unused-input", "unused-input"]),
        (DARCY | {"viscosity": "1 cSt", "temperature": "10 C"}, ["unused-input"]),
        ({"roughness": "1 mm", "reference_velocity": "2 m/s"}, ["unused-input"]),
        ({"flow": None, "velocity": "1 m/s", "safety_factor": 1.2}, ["unused-input"]),
    ],
)
def test_warnings(change, expected):
    assert codes(headloss.pipe(**MAIN | change)) == expected


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"viscosity": "4 cSt", "c": None, "head_loss": "1 bar"}, "head_loss"),
        ({"viscosity": "4 cP"}, "viscosity"),
        ({"viscosity": "4 cSt", "form": "nfpa13"}, "density"),
        ({"roughness": "0.26 m"}, "roughness"),
        ({"diameter": None, "area": "2 m2", "perimeter": "2 m"}, "perimeter"),
        ({"c": None, "length": "0 m", "head_loss": "1 m"}, "length"),
        ({"safety_factor": 0.15}, "safety_factor"),
        ({"c": True}, "c"),
        ({"c": float("nan")}, "c"),
        ({"c": 10**400}, "c"),
        ({"c": [130]}, "c"),
        ({"decimal": ";"}, "decimal"),
        ({"show": {"flow": "psi"}}, "show"),
        ({"title": 5}, "title"),
        ({"format": "x"}, "format"),
    ],
)
def test_bad_input_names_its_field(change, field):
    with pytest.raises(headloss.InputError) as refusal:
        headloss.pipe(**MAIN | change)
    assert pickle.loads(pickle.dumps(refusal.value)).field == field


@pytest.mark.parametrize(
    ("case", "field"), [([], "case"), ({}, "kind"), ({"kind": "pipes"}, "kind"), ({"kind": 1}, "kind")]
)
def test_a_case_must_have_a_kind(case, field):
    with pytest.raises(headloss.InputError, match=f"^{field}: "):
        headloss.solve(case)


def test_an_unknown_key_suggests_the_nearest():
    with pytest.raises(headloss.InputError, match="Did you mean “length”"):
        headloss.pipe(lenght="3 m")


def test_keywords_take_si_floats_and_quantities_from_any_registry():
    units = pint.UnitRegistry()
    typed = headloss.pipe(
        flow="20 L/s", diameter="6 in", head_loss="2 psi", length="100 m", temperature="50 F"
    )
    mixed = headloss.pipe(
        flow=0.02,
        diameter=6 * units.inch,
        head_loss=2 * units.psi,
        length=100,
        temperature=units.Quantity(50, "degF"),
    )
    assert mixed.c == pytest.approx(typed.c, rel=1e-12)
    with pytest.raises(headloss.InputError, match=r"flow: .* has the wrong kind of unit"):
        headloss.pipe(flow=3 * units.psi)


def test_head_loss_without_a_length_gives_the_length():
    assert headloss.pipe(
        flow="0.25 m3/s", diameter="500 mm", c=130, head_loss="2.916255 m"
    ).length == pytest.approx(1000)


def test_viscosity_without_density_gives_no_pressure():
    result = headloss.pipe(**MAIN | DARCY, viscosity="4 cSt")
    factor = fluids.friction_factor(result.velocity * 0.15 / 4e-6, 0.1 / 150)
    assert result.head_loss == pytest.approx(factor * 100 / 0.15 * result.velocity**2 / (2 * 9.80665))
    assert result.pressure_drop is None


def test_modified_hazen_williams_scales_with_viscosity():
    options = MAIN | {"method": "modified-hazen-williams", "c": None, "cr": 1}
    ratio = headloss.pipe(**options, temperature=80).slope / headloss.pipe(**options).slope
    assert ratio == pytest.approx((0.3643 / 1.0034) ** 0.19, rel=1e-4)


def test_roughness_from_c_does_not_follow_the_operating_point():
    roughness = headloss.pipe(**MAIN).comparison.roughness
    assert headloss.pipe(**MAIN | {"flow": "90 L/s"}, temperature="70 C").comparison.roughness == roughness


def test_a_measurement_is_its_own_reference_unless_one_is_given():
    test = {"flow": "3800 gpm", "diameter": "12 in", "slope": "20 psi/1000 ft", "temperature": "5 C"}
    measured = headloss.pipe(**test)
    assert measured.comparison.error == pytest.approx(0, abs=1e-12)
    assert any("found from this flow and loss" in step.note for step in measured.working)
    assert headloss.pipe(**test, reference_velocity="1 m/s").comparison.error < -0.1


def test_a_laminar_measurement_is_no_reference():
    result = headloss.pipe(velocity="0.05 m/s", diameter="25 mm", slope=3e-4)
    assert result.comparison.reference_velocity == 1
    assert result.comparison.darcy_slope == pytest.approx(
        32 * 1.0034e-6 * 0.05 / (9.80665 * 0.025**2), rel=1e-4
    )


def test_too_high_a_c_gives_the_highest_possible():
    smooth = fluids.friction_factor(0.025 / 1.1220e-6, 0) / (2 * 9.80665 * 0.025)
    highest = 1 / (0.849 * 0.00625**0.63 * smooth**0.54)
    warning = headloss.pipe(velocity="1 m/s", diameter="25 mm", c=150).warnings[-1]
    assert f" is {int(highest * 10) / 10};" in warning.message


def test_with_no_flow_there_is_no_error_and_no_warning():
    result = headloss.pipe(**MAIN | {"flow": "0 L/s"})
    assert (result.comparison.darcy_slope, result.comparison.error, result.warnings) == (0, None, [])
