"""Pressures, devices, liquids and suction, against fluids, CoolProp, iapws and hand calculation."""

from math import pi

import pytest
from fluids import atmosphere, fittings
from fluids.friction import Colebrook
from iapws import IAPWS97

import headloss
from tests.core.kinds.pocket import check_working

G, WEIGHT = 9.80665, 998.207 * 9.80665
PIPE = {"flow": 0.01, "diameter": 0.1, "c": 130, "length": 20}
# By V = 0.849 C R^0.63 S^0.54.
VELOCITY = 0.01 / (pi * 0.05**2)
SLOPE = (VELOCITY / (0.849 * 130 * 0.025**0.63)) ** (1 / 0.54)


def codes(result):
    return {each.code for each in result.warnings}


def k_of(fitting, bore):
    return headloss.pipe(velocity=1, diameter=bore, c=130, length=1, fittings=[fitting]).fittings_loss * 2 * G


@pytest.mark.parametrize("bore", [0.0266, 0.1023, 0.2545, 0.4287])
@pytest.mark.parametrize(
    ("type", "k"),
    [
        ("gate-valve", lambda d: fittings.K_gate_valve_Crane(d, d, 0)),
        ("globe-valve", lambda d: fittings.K_globe_valve_Crane(d, d)),
        ("angle-valve", lambda d: fittings.K_angle_valve_Crane(d, d, style=1)),
        ("ball-valve", lambda d: fittings.K_ball_valve_Crane(d, d, 0)),
        ("plug-valve", lambda d: fittings.K_plug_valve_Crane(d, d, 0)),
        ("butterfly-valve", fittings.K_butterfly_valve_Crane),
        ("swing-check", fittings.K_swing_check_valve_Crane),
        ("lift-check", lambda d: fittings.K_lift_check_valve_Crane(d, d, angled=False)),
        ("foot-valve-poppet", fittings.K_foot_valve_Crane),
        ("foot-valve-hinged", lambda d: fittings.K_foot_valve_Crane(d, style=1)),
        ("elbow-90-long", lambda d: fittings.bend_rounded_Crane(d, 90, bend_diameters=1.5)),
    ],
)
def test_cranes_fittings(type, k, bore):
    assert k_of({"type": f"crane-{type}"}, bore) == pytest.approx(k(bore), rel=0.02)


@pytest.mark.parametrize("angle", [20, 44, 90, 180])
def test_changes_of_size(angle):
    step = {"larger_diameter": 0.15, "angle": angle}
    reducer = fittings.contraction_conical_Crane(0.15, 0.1, angle=angle)
    enlargement = fittings.diffuser_conical(0.1, 0.15, angle=angle, method="Crane")
    assert k_of({"type": "reducer", **step}, 0.1) == pytest.approx(reducer)
    assert k_of({"type": "enlargement", **step}, 0.1) == pytest.approx(enlargement)


@pytest.mark.parametrize(
    ("fitting", "loss"),
    [
        ({"loss": "10 psi", "count": 2}, 2 * 68947.57 / WEIGHT),
        ({"loss": "2 m", "at": "5 L/s"}, 8),
        ({"kv": "Kvs 40"}, fittings.Kv_to_K(40, 0.1) * VELOCITY**2 / (2 * G)),
        ({"cv": 50}, fittings.Cv_to_K(50, 0.1) * VELOCITY**2 / (2 * G)),
        *(
            ({"equivalent_length": text}, 3 * SLOPE)
            for text in ("30 D", "30D", "L/D = 30", "30 diameters", "15%")
        ),
        ({"equivalent_length": "1 yd"}, 0.9144 * SLOPE),
    ],
)
def test_devices(fitting, loss):
    result = headloss.pipe(**PIPE, fittings=[fitting])
    assert result.fittings_loss == pytest.approx(loss, rel=0.002)
    assert check_working(result.working) > 6


def test_a_rated_device_in_a_duct_loses_by_the_true_flow():
    duct = {"flow": 0.5, "area": 0.5, "perimeter": 3, "c": 120, "length": 5}
    assert headloss.pipe(**duct, fittings=[{"loss": 1, "at": 0.25}]).fittings_loss == pytest.approx(4)


def test_a_size_from_a_velocity_with_fittings_that_follow_size():
    known = {"velocity": 2, "c": 130, "length": 20, "fittings": [{"type": "crane-globe-valve"}, {"loss": 1}]}
    loss = headloss.pipe(**known, diameter=0.08).head_loss
    assert headloss.pipe(**known, head_loss=loss).diameter == pytest.approx(0.08)


def line(*sections, **rest):
    ends = {"flow": "?", "inlet": {"pressure": "4 m"}, "outlet": {"pressure": "0 m"}}
    return headloss.pipeline(**ends | rest, sections=list(sections))


def test_too_little_head_for_a_fixed_loss():
    pipe = {"c": 130, "length": 100, "fittings": [{"loss": 5}]}
    for result in (
        headloss.pipe(**pipe, diameter=0.05, head_loss=4),
        headloss.size(**pipe, flow=0.01, series="pvc-sch40", head_loss=4),
        line(pipe | {"diameter": 0.05}),
    ):
        assert (result.status, "fixed loss" in result.message) == ("no-solution", True)


def test_a_branch_behind_a_fixed_loss_waits_for_enough_head():
    pipe = {"diameter": 0.1, "c": 130, "length": 100}
    for fixed, heads in ((5, (4, 0)), (3, (4, 1))):
        (group,) = line({"parallel": [[pipe], [pipe | {"fittings": [{"loss": fixed}]}]]}).sections
        flows = [0.01 * (head / 100 / SLOPE) ** 0.54 for head in heads]
        assert [each.flow for each in group.branches] == pytest.approx(flows)


def test_a_fixed_k_warns_where_crane_differs():
    elbows = {
        "flow": 0.06,
        "diameter": 0.2027,
        "c": 130,
        "fittings": [{"type": "elbow-90-long", "count": 10}],
    }
    assert "crane-differs" in codes(headloss.pipe(**elbows, length=20))
    assert "crane-differs" not in codes(headloss.pipe(**elbows, length=2000))


def test_either_pressure_gives_the_other_and_both_give_the_flow():
    ends = {"inlet_pressure": 4e5, "outlet_pressure": 4e5 - (9 + 20 * SLOPE) * WEIGHT}
    for unknown, value in (ends | {"flow": 0.01, "c": 130, "diameter": 0.1, "length": 20}).items():
        result = headloss.pipe(**PIPE | ends | {unknown: None}, rise=9)
        assert (getattr(result, unknown), result.head_loss) == pytest.approx((value, 20 * SLOPE), rel=1e-4)
        assert check_working(result.working) > 6
    assert headloss.pipe(**PIPE, **ends, head_loss=1).status == "too-much"
    assert headloss.pipe(**PIPE | ends | {"flow": None}, rise=10).status == "no-solution"
    assert "negative-pressure" in codes(headloss.pipe(**PIPE, inlet_pressure="1 m", rise=5))
    assert "unused-input" in codes(headloss.pipe(**PIPE, rise=5))


def test_sizing_between_two_pressures():
    job = {"flow": 0.01, "series": "steel-sch40", "c": 120, "length": 200}
    result = headloss.size(**job, rise=10, inlet_pressure="40 m", outlet_pressure="20 m")
    assert result.selected == headloss.size(**job, head_loss=10).selected
    assert result.outlet_pressure == pytest.approx((30 - result.selected.head_loss) * WEIGHT, rel=1e-4)


def coolprop(*arguments):
    # Importing it takes two seconds, which at the top of the file every run would pay while collecting.
    from CoolProp.CoolProp import PropsSI

    return PropsSI(*arguments)


def properties(liquid, celsius, **rest):
    result = headloss.pipe(flow=0.01, diameter=0.1, roughness=0, liquid=liquid, temperature=celsius, **rest)
    return result.density, result.viscosity * result.density


@pytest.mark.parametrize(("liquid", "fluid"), [("propylene-glycol", "MPG"), ("ethylene-glycol", "MEG")])
@pytest.mark.parametrize("share", [0.05, 0.25, 0.42, 0.6])
def test_glycols(liquid, fluid, share):
    fluid = f"INCOMP::{fluid}[{share}]"
    freezing = coolprop("T_freeze", "T", 300, "P", 2e5, fluid) - 273.15
    for celsius in (freezing + 0.2, 7, 55, 99):
        expected = [coolprop(key, "T", celsius + 273.15, "P", 2e5, fluid) for key in "DV"]
        assert properties(liquid, celsius, concentration=share) == pytest.approx(expected, rel=0.003)
    with pytest.raises(
        headloss.InputError, match=f"temperature: .*freezes at {freezing:.1f}".removesuffix(".0")
    ):
        properties(liquid, freezing - 0.2, concentration=share)


def test_a_concentration_by_volume():
    # 37.5 L of the glycol weigh 41.7 kg, and 62.5 L of water 62.4 kg.
    by_volume = properties("ethylene glycol", 0, concentration="37.5 %", concentration_by="volume")
    assert by_volume == pytest.approx(properties("MEG", 0, concentration="40 %"), rel=0.005)


@pytest.mark.parametrize("celsius", [1, 30, 95])
def test_seawater(celsius):
    expected = [coolprop(key, "T", celsius + 273.15, "P", 2e5, "INCOMP::MITSW[0.035]") for key in "DV"]
    assert properties("seawater", celsius) == pytest.approx(expected, rel=0.003)


@pytest.mark.parametrize("celsius", [40, 101, 150, 200])
def test_pressurised_water(celsius):
    water = IAPWS97(T=celsius + 273.15, x=0)
    assert properties("pressurized water", celsius) == pytest.approx((water.rho, water.mu), rel=0.003)
    suction = line(
        {"pump": {"head": "?"}},
        {"length": 9, "diameter": 0.1, "c": 130},
        flow=0.01,
        liquid="pressurised-water",
        temperature=celsius,
        inlet={"pressure": 2e6},
        outlet={"pressure": 3e6},
    )
    expected = (2e6 + 101325 - water.P * 1e6) / (water.rho * G)
    assert suction.sections[0].npsh_available == pytest.approx(expected, rel=0.003)


def test_another_liquid_takes_its_roughness_from_c_for_every_unknown():
    glycol = {"liquid": "propylene-glycol", "concentration": "30 %", "temperature": 5}
    result = headloss.pipe(**PIPE, **glycol)
    roughness = headloss.convert(c=130, diameter=0.1).roughness
    factor = Colebrook(VELOCITY * 0.1 / result.viscosity, roughness / 0.1)
    assert (result.method, codes(result)) == ("darcy-weisbach", set())
    assert result.head_loss == pytest.approx(factor * 200 * VELOCITY**2 / (2 * G))
    unsized = PIPE | {"diameter": None, "head_loss": result.head_loss}
    assert headloss.pipe(**unsized, **glycol).diameter == pytest.approx(0.1)
    found = line(
        {"length": 20, "diameter": "?", "c": 130},
        flow=0.01,
        inlet={"pressure": result.pressure_drop},
        **glycol,
    )
    assert found.unknown == pytest.approx(0.1)
    assert "not-water" in codes(headloss.pipe(**PIPE, **glycol, method="hazen-williams"))


def test_a_given_friction_factor():
    known = {"flow": 0.01, "diameter": 0.1, "length": 20, "head_loss": 0.03 * 200 * VELOCITY**2 / (2 * G)}
    for unknown, value in known.items():
        result = headloss.pipe(**known | {unknown: None}, friction_factor=0.03)
        assert getattr(result, unknown) == pytest.approx(value)
        assert check_working(result.working) > 3
    pipes = [{"length": 20, "diameter": 0.1, "friction_factor": each} for each in (0.03, 0.06)]
    assert line(*pipes).flow == pytest.approx(0.01 * (4 / 3 / known["head_loss"]) ** 0.5)


@pytest.mark.parametrize(
    "k",
    [
        "5.6 gpm/psi^0.5",
        "K5.6 gpm/√psi",
        "80.73 L/min/bar^0.5",
        "80.73 lpm/sqrt(bar)",
        "8.073 L/min/(kPa)^(1/2)",
    ],
)
def test_a_sprinkler_by_its_k_factor(k):
    head = {"length": 4, "diameter": 0.03, "c": 120, "emitter": {"k": k}, "fittings": [{"k": 1}]}
    result = line(head, flow=0, inlet={"pressure": "?"}, outlet={"pressure": "16 psi"})
    assert result.inlet_flow == pytest.approx(22.4 * 6.30902e-5, rel=1e-4)
    assert check_working(result.working) > 5


def test_suction_at_altitude():
    def pump(required):
        suction = {"length": 20, "diameter": 0.1, "c": 130, "elevation": 3}
        return line(
            suction,
            {"pump": {"head": "?", "npsh_required": required}},
            flow=0.01,
            altitude=2000,
            inlet={"pressure": 0},
            outlet={"pressure": 2e5},
        )

    expected = (atmosphere.ATMOSPHERE_1976(2000).P - 2339) / WEIGHT - 3 - 20 * SLOPE
    assert pump(2).sections[1].npsh_available == pytest.approx(expected, rel=1e-3)
    assert ["low-npsh" in codes(pump(expected - margin)) for margin in (-1, 0.5, 2)] == [True, True, False]


@pytest.mark.parametrize(
    ("fields", "place"),
    [
        ({"liquid": "ethylene-glycol"}, "concentration"),
        ({"liquid": "ethylene-glycol", "concentration": "70 %"}, "concentration"),
        ({"liquid": "glycol"}, "liquid"),
        ({"temperature": 130}, "temperature"),
        ({"liquid": "seawater", "temperature": 130}, "temperature"),
        ({"fittings": [{"at": 0.01}]}, "fittings[0].loss"),
        ({"fittings": [{"type": "reducer"}]}, "fittings[0].larger_diameter"),
        ({"fittings": [{"kv": 3, "cv": 3}]}, "fittings[0].cv"),
    ],
)
def test_refusals(fields, place):
    with pytest.raises(headloss.InputError) as refusal:
        headloss.pipe(**PIPE, **fields)
    assert refusal.value.field == place
