import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import headloss
from tests.core.kinds.pipe.strategies import EQUATIONS, pipes, wall_of
from tests.core.kinds.pipe.test_round_trips import GIVENS
from tests.core.kinds.pocket import check_working
from tests.core.quick import examples


@pytest.mark.parametrize("equation", EQUATIONS, ids=str)
@settings(max_examples=examples(40))
@given(data=st.data(), units=st.sampled_from(["us", "si"]), decimal=st.sampled_from(".,"))
def test_a_pocket_calculator_reaches_every_result(equation, data, units, decimal):
    pipe = data.draw(pipes(equation))
    start = headloss.pipe(**pipe)
    options = {**equation, "length": pipe["length"], "temperature": pipe["temperature"]}
    for givens in GIVENS:
        names = [wall_of(equation) if name == "wall" else name for name in givens]
        result = headloss.pipe(
            **options, **{n: getattr(start, n) for n in names}, units=units, decimal=decimal
        )
        assert result.status != "ok" or check_working(result.working) >= 5


@pytest.mark.parametrize("equation", EQUATIONS, ids=str)
@pytest.mark.parametrize("known", [{"flow": "2 m3/s"}, {"slope": "1 m/km"}])
def test_a_pocket_calculator_follows_a_box_culvert(equation, known):
    wall = {"c": 120, "cr": 0.9, "roughness": "1 mm"}[wall_of(equation)]
    result = headloss.pipe(**equation, **known, area="2 m2", perimeter="6 m", **{wall_of(equation): wall})
    assert check_working(result.working) >= 5


def test_the_working_names_the_form_and_uses_its_units():
    steps = headloss.pipe(form="nfpa13", flow="400 gpm", diameter="6 in", c=130).working
    assert "Hazen-Williams: NFPA 13 (4.52)" in [step.title for step in steps]
    slope = next(step for step in steps if step.title == "Friction slope")
    assert slope.numbers == "4.52 × (400 / 130)^1.85 / 6^4.87"
    assert slope.result.startswith("0.0058689 psi/ft")
