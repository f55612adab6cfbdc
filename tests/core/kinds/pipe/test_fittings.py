import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import headloss
from headloss.cli import main
from tests.core.kinds.pipe.strategies import EQUATIONS, between, wall_of
from tests.core.kinds.pocket import check_working
from tests.core.quick import examples

FITTINGS = st.lists(
    st.fixed_dictionaries({"k": between(0.1, 10), "count": st.integers(1, 5)})
    | st.fixed_dictionaries({"equivalent_length": between(0.1, 20)})
    | st.just({"type": "nfpa13-tee"})
    | st.just({"type": "globe-valve"})
    | st.sampled_from(
        [
            {"loss": "3 psi"},
            {"loss": 2, "at": 0.01},
            {"kv": 60},
            {"cv": 80},
            {"equivalent_length": "30 D"},
            {"equivalent_length": "10 %"},
            {"type": "crane-globe-valve"},
            {"type": "reducer", "larger_diameter": 0.2},
        ]
    ),
    min_size=1,
    max_size=3,
)


@pytest.mark.parametrize("equation", EQUATIONS[::4] + EQUATIONS[-2:], ids=str)
@settings(max_examples=examples(40))
@given(
    fittings=FITTINGS,
    inches=st.sampled_from([1.049, 2.067, 6.065]),
    velocity=between(0.5, 6),
    length=between(1, 500),
)
def test_fittings_count_when_solving_for_any_unknown(equation, fittings, inches, velocity, length):
    wall = wall_of(equation)
    known = {
        "diameter": inches * 0.0254,
        "length": length,
        wall: {"c": 130, "cr": 0.9, "roughness": 1e-4}[wall],
    }
    start = headloss.pipe(**equation, **known, velocity=velocity, fittings=fittings)
    assert start.head_loss == pytest.approx(start.friction_loss + start.fittings_loss)
    known |= {"flow": start.flow, "head_loss": start.head_loss}
    for unknown, value in known.items():
        result = headloss.pipe(**equation, **known | {unknown: None}, fittings=fittings)
        assert getattr(result, unknown) == pytest.approx(value, rel=1e-6), unknown
        if unknown != "length":
            assert check_working(result.working) >= 6


def test_nfpa_13s_length_is_scaled_for_c_and_bore():
    pipe = {
        "flow": "100 gpm",
        "c": 150,
        "length": "10 ft",
        "fittings": [{"type": "nfpa13-elbow-90", "count": 2}],
    }
    result = headloss.pipe(**pipe, series="copper-l", nominal="2")
    feet = 2 * 5 * (150 / 120) ** 1.85 * (1.985 / 2.067) ** 4.87
    assert result.fittings_loss == pytest.approx(result.slope * feet * 0.3048)
    by_bore = headloss.pipe(**pipe, diameter="1.985 in")
    assert by_bore.head_loss == pytest.approx(result.head_loss)
    assert "2 in Schedule 40" in next(
        each.message for each in by_bore.warnings if each.code == "nearest-size"
    )


def test_fittings_that_alone_exceed_the_loss_have_no_solution():
    result = headloss.pipe(velocity=5, diameter=0.1, length=10, head_loss=1, fittings=[{"k": 1}])
    assert (result.status, "fittings alone" in result.message) == ("no-solution", True)


@pytest.mark.parametrize(
    ("fittings", "field"),
    [
        ({"k": 1}, "fittings"),
        ([0.9], "fittings[0]"),
        ([{}], "fittings[0].type"),
        ([{"k": 1}, {"k": -1}], "fittings[1].k"),
        ([{"k": 1, "type": "exit"}], "fittings[0].k"),
        ([{"k": 1, "count": 1.5}], "fittings[0].count"),
        ([{"equivalent_length": 3}], "fittings[0].equivalent_length"),
        ([{"k": 1, "cuont": 2}], "fittings[0].cuont"),
        ([{"type": "nfpa13-gate-valve"}], "fittings[0].type"),
        ([{"k": 1}] * 101, "fittings"),
    ],
)
def test_a_bad_fitting_is_named(fittings, field):
    with pytest.raises(headloss.InputError) as refusal:
        headloss.solve({"kind": "pipe", "flow": "1 L/s", "diameter": "1 in", "c": 120, "fittings": fittings})
    assert refusal.value.field == field


@pytest.mark.parametrize(
    "flags", [["k=0,9, count=3", "--fittings", "type=elbow-90"], ['[{"k": 0.9, "count": 4}]']]
)
def test_the_command_line_takes_fittings(flags, capsys):
    pipe = ["--flow", "20 L/s", "--diameter", "100 mm", "--c", "130", "--length", "100 m"]
    assert main(["pipe", *pipe, "--json", "--fittings", *flags]) == 0
    assert json.loads(capsys.readouterr().out)["head_loss"] == pytest.approx(8.072848, rel=1e-5)


def test_fittings_are_said_to_be_unused_only_where_there_is_no_head_loss():
    pipe = {"diameter": "100 mm", "c": 120, "slope": 0.01, "fittings": [{"loss": "2 m"}]}
    assert [each.code for each in headloss.pipe(**pipe).warnings] == ["unused-input"]
    between_pressures = headloss.pipe(**pipe, inlet_pressure="30 m", outlet_pressure="20 m")
    assert between_pressures.length == pytest.approx((30 - 20 - 2) / 0.01)
    assert between_pressures.warnings == []
