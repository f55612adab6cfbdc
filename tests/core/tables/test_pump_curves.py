"""A maker's table as a pump's curve."""

import pytest

import headloss
from headloss import bridge

POINTS = [["0 L/s", "60 m"], ["20.5 L/s", "55 m"], ["40 L/s", "41.5 m"]]
CURVE = "Flow (L/s)\tHead (m)\n0\t60\n20.5\t55\n40\t41.5"
PUMP = {"curve": [["", ""]], "efficiency": "70 %"}
SYSTEM = {"kind": "system", "links": [{"from": "A", "to": "B", "pump": PUMP}]}


def pasted(text, case=SYSTEM, at=("links", 0, "pump", "curve"), **said):
    units = {"flow": "L/s", "head": "m"}
    return bridge.system(case, {"text": text, "at": list(at), "units": units, "answers": {"0": said}})


def pump(reply):
    assert "case" in reply, reply
    return reply["case"]["links"][0]["pump"]


@pytest.mark.parametrize(
    "text",
    [
        CURVE,
        "0\t60\n20.5\t55\n40\t41.5",
        "0 60\n20,5  55\n40 41,5\n",
        "H [m];Q [L/s]\n60;0\n55;20,5\n41,5;40",
        "Capacity\tTotal dynamic head\nL/s\tm\n0\t60\n20.5\t55\n40\t41.5",
        "Débit (L/s)\tHMT (m)\n0\t60\n20,5\t55\n40\t41,5",
        "TDH\tFlow\n41.5 m\t40 L/s\n55 m\t20.5 L/s\n60 m\t0 L/s",
    ],
)
def test_it_is_read_as_makers_write_it(text):
    assert pump(pasted(text)) == {"curve": POINTS, "efficiency": "70 %"}
    assert PUMP["curve"] == [["", ""]]


def test_what_is_left_out_is_said():
    rows = ["Model 4x3-10", "Q (L/s)\tNPSHr (m)\tH (m)\tEfficiency (%)", "0\t1\t60\t0", "10\t1\t\t30"]
    reply = pasted("\n".join([*rows, "20.5\t2\t55\t60", "40\t3\t41.5\t70", "At 2900 rpm"]))
    assert pump(reply)["curve"] == POINTS
    for left_out in ("Model 4x3-10", "NPSHr (m)", "Efficiency (%)", "row 4", "At 2900 rpm"):
        assert left_out in " ".join(reply["notes"])


@pytest.mark.parametrize(
    "headings",
    [
        "Flow\tHead",
        "Flow (L/s)\tStatic head (m)",
        "Flow (L/s)\tNPSH (m)",
        "Flow (L/s)\tDischarge pressure (kPa)",
        "Flow (L/s)\tHead loss (m)",
    ],
)
def test_a_doubtful_heading_is_asked_about(headings):
    reply = pasted(f"{headings}\n0\t60\n20\t55")
    assert reply.keys() == {"tables"}


def test_two_impellers_are_asked_about():
    text = "Flow (L/s)\tHead 200 mm (m)\tHead 220 mm (m)\n0\t50\t60\n20.5\t45\t55\n40\t30\t41.5"
    assert "case" not in pasted(text)
    chosen = {"Head 220 mm (m)": ["head", "m"], "Head 200 mm (m)": ["", ""]}
    assert pump(pasted(text, columns=chosen))["curve"] == POINTS


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("60\t0\n55\t20\n41\t40", "may be heads rather than flows"),
        ("\n".join(f"{flow}\t{200 - flow}" for flow in range(101)), "at most 100 points"),
        ("Flow (L/s)\tHead (m)", "no rows"),
    ],
)
def test_what_cannot_be_a_curve_is_refused(text, reason):
    assert reason in pasted(text)["problem"]


def test_a_pipeline_runs_on_the_pasted_curve():
    """With next to no pipe, a lift of 55 m is met at the curve's own point."""
    pipe = {"length": "1 mm", "diameter": "1 m", "c": 140, "elevation": "55 m"}
    ends = {"inlet": {"elevation": "0 m", "pressure": "0 m"}, "outlet": {"pressure": "0 m"}}
    line = {"kind": "pipeline", "flow": "?", **ends, "sections": [{"pump": PUMP}, pipe]}
    case = pasted(CURVE, line, ("sections", 0, "pump", "curve"))["case"]
    assert headloss.solve(case).unknown == pytest.approx(0.0205, rel=1e-3)


def test_a_pump_that_has_gone_is_not_written():
    assert "no longer" in pasted(CURVE, at=("links", 3, "pump", "curve"))["problem"]
