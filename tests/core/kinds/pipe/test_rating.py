"""One pipe's rating, wave speed and surge."""

import pytest
from iapws import IAPWS95

import headloss
from headloss.physics.surge import water_bulk_modulus
from tests.core.kinds.pocket import check_working

PSI = 6894.757
OF_RATINGS = {"over-rating", "surge-over-rating", "no-rating"}
PE = {"diameter": "90 mm PE100 SDR 17", "velocity": "1 m/s", "c": 140, "length": "100 m"}


def codes(result):
    return {each.code for each in result.warnings} & OF_RATINGS


@pytest.mark.parametrize("celsius", [1, 20, 50, 95])
def test_waters_bulk_modulus_is_that_of_iapws(celsius):
    water = IAPWS95(T=celsius + 273.15, P=0.101325)
    assert water_bulk_modulus(celsius) == pytest.approx(water.rho * water.w**2, rel=0.005)


# The second is Performance Pipe's figure.
@pytest.mark.parametrize(("pipe", "psi"), [("8 in C900 DR 18", 88), ("8 in HDPE IPS DR 17", 56)])
def test_surge_at_5_feet_a_second_is_as_published(pipe, psi):
    assert headloss.pipe(diameter=pipe, velocity="5 ft/s", c=140).surge == pytest.approx(psi * PSI, rel=0.03)


def test_steel_has_a_wave_speed_and_no_rating():
    result = headloss.pipe(diameter="4 in sch 40", velocity="2 m/s", c=120)
    # 1482 / √(1 + 2.193 × 4.026 / (206 × 0.237))
    assert result.wave_speed == pytest.approx(1364, rel=0.002)
    assert result.surge == pytest.approx(998.2 * 1364 * 2, rel=0.002)
    assert result.rating is None


@pytest.mark.parametrize(
    "pipe",
    [
        {"diameter": "50 mm"},
        {"diameter": "24 in RCP"},
        {"diameter": "2 in sch 40", "material": "PVC"},
        {"diameter": "2 in sch 40", "liquid": "propylene glycol 50 %"},
    ],
)
def test_no_wave_speed_is_guessed(pipe):
    result = headloss.pipe(velocity="1 m/s", c=140, **pipe)
    assert (result.wave_speed, result.surge) == (None, None)


@pytest.mark.parametrize(
    ("typed", "pascals"),
    [
        ("PN10", 1e6),
        ("pn 16", 1.6e6),
        ("PN-6", 6e5),
        ("PN 12,5", 1.25e6),
        ("PN 10 bar", 1e6),
        ("10 bar", 1e6),
        ("200 psi", 200 * PSI),
        ("60 m", 60 * 983.2 * 9.80665),
    ],
)
def test_a_typed_rating_wins_and_is_not_derated(typed, pascals):
    result = headloss.pipe(**PE, rating=typed, temperature="60 °C")
    assert result.rating == pytest.approx(pascals, rel=1e-4)
    assert not codes(result)


@pytest.mark.parametrize("typed", ["PN", "PN 0", "PN 10 psi", "class 150", "-3 bar", "10"])
def test_what_is_no_rating_is_refused(typed):
    with pytest.raises(headloss.InputError, match="rating"):
        headloss.pipe(**PE, rating=typed)


@pytest.mark.parametrize("others", [{"c": 140, "length": "10 m"}, {"slope": "1 m/km"}, {}])
def test_a_typed_rating_changes_no_question(others):
    plain, rated = (
        headloss.pipe(flow="2 L/s", diameter="50 mm", **others, **more) for more in ({}, {"rating": "PN 6"})
    )
    assert (rated.status, rated.message) == (plain.status, plain.message)
    (added,) = [each for each in rated.warnings if each not in plain.warnings]
    assert added.message.endswith("It is used only when the inlet or outlet pressure is given.")


# At 1 m/s this pipe's surge is 2.7 bar, and it loses 0.14 bar.
@pytest.mark.parametrize(
    ("ends", "expected"),
    [
        ({}, set()),
        ({"inlet_pressure": "7 bar"}, set()),
        ({"inlet_pressure": "8 bar"}, {"surge-over-rating"}),
        ({"inlet_pressure": "1 MPa"}, {"surge-over-rating"}),
        ({"inlet_pressure": "10.1 bar"}, {"over-rating", "surge-over-rating"}),
        ({"outlet_pressure": "9.95 bar"}, {"over-rating", "surge-over-rating"}),
        ({"inlet_pressure": "5 bar", "rise": "-60 m"}, {"over-rating", "surge-over-rating"}),
        ({"velocity": "4 m/s"}, {"surge-over-rating"}),
        ({"velocity": "0 m/s", "inlet_pressure": "11 bar"}, {"over-rating"}),
    ],
)
def test_the_higher_end_is_held_against_the_rating(ends, expected):
    assert codes(headloss.pipe(**PE | ends)) == expected


def test_a_pressure_is_checked_before_friction_is_solved():
    result = headloss.pipe(diameter="90 mm PE100 SDR 17", inlet_pressure="11 bar")
    assert codes(result) == {"over-rating"}


@pytest.mark.parametrize(
    ("pipe", "velocity", "within", "over"),
    [
        # 125 psi × 1.5, less 57 psi of surge; and 350 + 100 psi, less 275.
        ("8 in HDPE IPS DR 17", "5 ft/s", "125 psi", None),
        ("8 in HDPE IPS DR 17", "7 ft/s", "100 psi", "115 psi"),
        ("8 in DIP class 350", "5 ft/s", "165 psi", "185 psi"),
        ("8 in C900 DR 18", "5 ft/s", "140 psi", "155 psi"),
    ],
)
def test_only_a_sourced_allowance_for_surge_counts(pipe, velocity, within, over):
    case = {"diameter": pipe, "velocity": velocity, "c": 140, "length": "10 ft"}
    assert not codes(headloss.pipe(**case, inlet_pressure=within))
    assert not over or codes(headloss.pipe(**case, inlet_pressure=over)) == {"surge-over-rating"}


@pytest.mark.parametrize("pipe", ["2 in sch 40 PVC", "63 mm PE100 PN 16", "25 mm PPR PN 20", "8 in DIP 350"])
def test_past_its_table_a_pipe_has_no_rating_and_says_so(pipe):
    result = headloss.pipe(diameter=pipe, velocity="1 m/s", c=140, temperature="70 °C")
    assert (result.rating, codes(result)) == (None, {"no-rating"})


def test_a_liquid_known_only_by_its_viscosity():
    brine = {**PE, "viscosity": "2 cSt", "density": "1200 kg/m3"}
    cold, warm = headloss.pipe(**brine), headloss.pipe(**brine, temperature="35 °C")
    assert cold.rating == pytest.approx(10e5)
    assert "is not derated" in " ".join(str(cold).split())
    assert warm.rating == pytest.approx(8e5)
    assert "unused-input" not in [each.code for each in warm.warnings]
    weightless = headloss.pipe(**PE, viscosity="2 cSt")
    assert (weightless.rating, weightless.wave_speed, codes(weightless)) == (None, None, {"no-rating"})


def test_a_series_rates_a_typed_bore():
    result = headloss.pipe(**PE | {"diameter": "79 mm"}, series="PE100 SDR 17")
    assert (result.rating, result.wave_speed) == (pytest.approx(1e6), None)
    assert "unused-input" not in [each.code for each in result.warnings]


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("decimal", ".,")
@pytest.mark.parametrize("pipe", ["8 in DIP 350", "63 mm PE100 PN6", "1 in type L"])
def test_a_pocket_calculator_reaches_the_surge(pipe, units, decimal):
    result = headloss.pipe(diameter=pipe, flow="1 L/s", c=140, units=units, decimal=decimal)
    assert [step.title for step in result.working[-2:]] == ["Wave speed", "Surge on a sudden stop"]
    assert check_working(result.working[-2:]) == 2


def test_the_summary_gives_the_basis():
    said = " ".join(str(headloss.pipe(diameter="8 in HDPE IPS DR 11", flow="500 gpm", c=150)).split())
    assert "Pressure rating 200 psi" in said
    assert "The resin is taken to be PE4710." in said
    assert "not for its fittings" in said


def test_a_size_is_checked_at_its_own_rating():
    case = {"series": "pvc-sch40", "max_velocity": "1 ft/s", "length": "10 ft", "inlet_pressure": "200 psi"}
    # 2 in is rated 280 psi, and 6 in 180.
    assert not codes(headloss.size(flow="10 gpm", **case))
    large = headloss.size(flow="85 gpm", **case)
    assert large.selected.nominal == "6"
    assert "over-rating" in codes(large)


def test_a_falling_pipe_is_checked_with_its_outlet_shut():
    """It loses most of its fall while it flows, but holds all 80 m when shut. PN 6 is 61 m."""
    main = {"flow": "15 L/s", "diameter": "110 PE100 PN6", "length": "2000 m", "inlet_pressure": "0 m"}
    assert "over-rating" not in str(headloss.pipe(**main, rise="-60 m").warnings)
    result = headloss.pipe(**main, rise="-80 m")
    assert result.outlet_pressure < result.rating
    assert [each.code for each in result.warnings].count("over-rating") == 1
    assert "With the outlet closed, the pressure there would be 783.1 kPa" in str(result)
