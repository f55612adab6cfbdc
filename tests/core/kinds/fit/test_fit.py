from math import pi

import pytest
from fluids.friction import Colebrook

import headloss
from headloss import bridge
from tests import validation

FLOWS = (0.00942478, 0.0188496, 0.0314159, 0.0502655, 0.0753982)


def fit(flows, losses, **more):
    readings = [{"flow": flow, "head_loss": loss} for flow, loss in zip(flows, losses, strict=True)]
    return headloss.fit(**{"diameter": 0.2, "length": 500, "readings": readings} | more)


def pasted(text):
    case = {"kind": "fit", "diameter": "0,2 m", "length": "500 m", "decimal": ","}
    return bridge.readings(case, {"text": text, "units": {"flow": "L/s", "head_loss": "m"}})


def darcy(flow, roughness):
    velocity = flow / (pi * 0.01)
    return Colebrook(velocity * 0.2 / 1.0034e-6, roughness / 0.2) * 2500 * velocity**2 / 19.6133


def hazen_williams(flow, c):
    return 500 * (flow / (pi * 0.01) / (0.8492 * c * 0.05**0.63)) ** (1 / 0.54)


def codes(result):
    return [each.code for each in result.warnings]


def test_noisy_readings_of_a_rough_main():
    result = fit(FLOWS, (0.45511, 1.7448, 4.9188, 12.182, 27.922))
    assert (result.c, result.roughness) == pytest.approx((95.23137, 0.00199814), rel=1e-3)
    assert (result.best, round(result.exponent, 2)) == ("darcy-weisbach", 1.98)
    assert result.roughness_scatter < 0.02 < result.c_scatter


@pytest.mark.parametrize("roughness", [1e-6, 1e-4, 0.02])
def test_exact_readings_give_back_their_roughness(roughness):
    assert fit(FLOWS, [darcy(flow, roughness) for flow in FLOWS]).roughness == pytest.approx(
        roughness, rel=1e-3
    )


def test_exact_readings_give_back_their_c():
    result = fit(FLOWS, [hazen_williams(flow, 90) for flow in FLOWS])
    assert (result.c, result.exponent) == pytest.approx((90, 1 / 0.54), rel=1e-3)
    assert result.best == "hazen-williams"


@pytest.mark.parametrize("flows", [(0.03,), (0.01, 0.07), (0.030, 0.031, 0.032, 0.0325)])
def test_few_or_close_readings_cannot_tell(flows):
    result = fit(flows, [darcy(flow, 0.002) for flow in flows])
    assert (result.status, result.best) == ("ok", None)
    assert "do not show which equation fits" in str(result)


def test_readings_that_are_not_turbulent_are_named_and_left_out():
    result = fit((0, 0.0005, *FLOWS), (0, 9, *(darcy(flow, 0.002) for flow in FLOWS)))
    assert (result.left_out, result.roughness) == ([1, 2], pytest.approx(0.002, rel=1e-3))
    assert "readings 1 and 2" in result.warnings[0].message
    assert fit([0.0001], [0.1]).status == "no-solution"


def test_impossible_readings_are_not_passed_in_silence():
    assert "smoother-than-smooth" in codes(fit(FLOWS, [0.8 * darcy(flow, 0) for flow in FLOWS]))
    assert "poor-fit" in codes(fit(FLOWS, (0.46, 1.7, 49, 12, 28)))
    assert fit([0.01], [5000]).status == "no-solution"
    assert fit([0.01], [None]).message == "Give both the flow and the loss of reading 1."
    with pytest.raises(headloss.InputError, match=r"readings\[0\].head_loss"):
        fit([0.01], [0])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("19\t1,8\n32\t5", [(0.019, 1.8), (0.032, 5)]),
        ("Head loss (ft);Flow (m3/h)\n10;36\n20;72", [(0.01, 3.048), (0.02, 6.096)]),
        ("Flow\tHead loss\n19\t2\n", [(0.019, 2)]),
    ],
)
def test_pasted_readings(text, expected):
    case = pasted(text)["case"]
    assert headloss.solve(case).c == pytest.approx(fit(*zip(*expected, strict=True)).c)


@pytest.mark.parametrize("text", ["1\t2\t3\n4\t5\t6", "19\n32", "a\tb\nc\td", "1\t2\n" * 201])
def test_a_paste_that_is_not_two_columns_is_refused(text):
    assert "case" not in pasted(text)


def test_the_classic_measurements_give_the_figures_computed_apart():
    brass, *sand = validation.measured().values()
    assert brass == pytest.approx((168, 16.4, 1.9), abs=0.05)
    assert validation.verdict_miss() == pytest.approx(2.5, abs=0.05)
    assert [round(pick(each[which] for each in sand)) for which in (1, 2) for pick in (min, max)] == [
        13,
        38,
        8,
        16,
    ]
    assert len(headloss.chart("measured", {"kind": "fit"}, pipes="rough")["points"]) == 362
