"""Each figure in the answers of the manual's worked jobs is the one that its case file gives, and is right."""

import json
import math
import re

import pytest
from fluids.friction import Colebrook
from scipy.optimize import brentq

import headloss
from buildsteps.shell import ROOT
from headloss.cli import main
from headloss.kinds.system.editing.sprinkler_writing import sprinkler_rows
from tests.core.kinds.pipeline.test_epanet import solve_in_epanet

DOCS = ROOT / "docs"
FILES = DOCS / "files"
GRAVITY, INCH, FOOT, PSI, GPM = 9.80665, 0.0254, 0.3048, 6894.757, 6.30902e-5
WATER = 998.2 * GRAVITY
"""Pascals in a metre of it, at 20 °C."""


def case_of(job):
    return json.loads((FILES / f"{job}.json").read_text(encoding="utf-8"))


def assert_answer_says(job, *phrases, names=()):
    """The page has each phrase, and no other figure in its answer. `names` have digits, but are no results."""
    page = (DOCS / f"job-{job}.md").read_text(encoding="utf-8")
    rest = " ".join(page.partition("## The answer")[2].partition("## Try it")[0].split())
    for phrase in (*phrases, *names):
        assert phrase in rest
        rest = rest.replace(phrase, "")
    assert re.findall(r"\S*\d\S*", rest) == []


def hazen_williams(flow, bore, c, length):
    return 10.67 * length * (flow / c) ** 1.852 / bore**4.8704


def nodes_of(result):
    return {node.id: node for node in result.nodes}


@pytest.mark.parametrize("file", sorted(FILES.glob("*.json")), ids=lambda file: file.name)
def test_the_command_runs_each_case_file(file):
    assert main(["run", str(file)]) == 0


def darcy_outlet_pressure(case):
    roughness = headloss.solve(case).comparison.roughness
    by_darcy = case | {"c": None, "method": "darcy-weisbach", "roughness": f"{roughness} m"}
    return headloss.solve(by_darcy).outlet_pressure


def test_the_pipe_job_quotes_its_case():
    case = case_of("pipe")
    old = headloss.solve(case)
    check, agreeing = old.comparison, old.comparison.trust_range
    new_main = case | {"diameter": "8 in DI class 52", "c": "130"}
    assert darcy_outlet_pressure(case) < 20 * PSI < old.outlet_pressure
    assert agreeing.low_flow < 300 * GPM < agreeing.high_flow
    assert_answer_says(
        "pipe",
        f"Hazen-Williams leaves {old.outlet_pressure / PSI:.1f} psi",
        f"leaves only {darcy_outlet_pressure(case) / PSI:.1f} psi",
        f"{-100 * check.error:.0f} % too little",
        f"about {check.reference_velocity / FOOT:.0f} ft/s",
        f"runs at {old.velocity / FOOT:.1f} ft/s",
        f"within {100 * check.tolerance:.0f} %",
        f"from {agreeing.low_flow / GPM:.0f} to {agreeing.high_flow / GPM:.0f} gpm",
        f"from {-100 * check.error_high:.0f} to {-100 * check.error_low:.0f} %",
        f"`{new_main['diameter']}` with a C of `{new_main['c']}`",
        f"leaves {darcy_outlet_pressure(new_main) / PSI:.1f} psi",
    )


def test_the_pipe_job_by_hand():
    flow, bore, length = 1000 * GPM, 6 * INCH, 500 * FOOT
    area = math.pi * bore**2 / 4

    def darcy(velocity, roughness, viscosity):
        factor = Colebrook(velocity * bore / viscosity, roughness / bore)
        return factor * length / bore * velocity**2 / (2 * GRAVITY)

    # The roughness that loses as much as C = 90 does, at 1 m/s and 60 °F.
    roughness = brentq(
        lambda each: darcy(1, each, 1.122e-6) - hazen_williams(area, bore, 90, length), 0, 0.01
    )
    losses = hazen_williams(flow, bore, 90, length), darcy(flow / area, roughness, 1.003e-6)
    case = case_of("pipe")
    ours = headloss.solve(case).outlet_pressure, darcy_outlet_pressure(case)
    by_hand = [60 * PSI - (12 * FOOT + loss) * WATER for loss in losses]
    assert ours == pytest.approx(by_hand, abs=0.1 * PSI)


def test_the_sprinkler_job_quotes_its_case():
    case = case_of("sprinklers")
    design = headloss.solve(case)
    smaller = headloss.solve(case | sprinkler_rows(case["sprinklers"] | {"line_sizes": "1-1/4 in sch 40"}))
    flowing = [node.discharge for node in design.nodes if node.discharge]
    last, source = nodes_of(design)[design.governing], design.nodes[0]
    assert (design.passes, design.darcy_passes, smaller.passes) == (True, True, False)
    assert_answer_says(
        "sprinklers",
        f"{-smaller.supply_margin / PSI:.1f} psi short",
        f"{len(flowing)} sprinklers",
        f"covers {12 * 10} ft²",
        f"give {last.discharge / GPM:.0f} gpm, which needs {last.pressure / PSI:.1f} psi",
        f"governs is {design.governing}",
        f"take {sum(flowing) / GPM:.0f} gpm, and need {design.unknown / PSI:.1f} psi",
        f"{source.draw / GPM:.0f} gpm hose",
        f"must give {design.total_flow / GPM:.0f} gpm",
        f"holds {(design.unknown + design.supply_margin) / PSI:.1f} psi",
        f"margin is {design.supply_margin / PSI:.1f} psi",
        f"Darcy-Weisbach needs {design.comparison.darcy_unknown / PSI:.1f} psi",
        names=["NFPA 13"],
    )


def test_the_sprinkler_job_by_hand():
    """From the last sprinkler back to the source, in gpm, psi, feet and inches."""

    def friction(flow, bore, length, c=120):
        return 4.52 * length * (flow / c) ** 1.85 / bore**4.87

    def fittings(length, bore, schedule_40, c=120):
        return length * (bore / schedule_40) ** 4.87 * (c / 120) ** 1.85

    def line(end_pressure, open_places):
        """Its flow, and its pressure at the cross main. The tee there counts as 8 ft."""
        flow, pressure = 0, end_pressure
        for place in (5, 4, 3, 2, 1):
            flow += 5.6 * math.sqrt(pressure) if place in open_places else 0
            pressure += friction(flow, 1.61, 12)
        return flow, pressure + friction(flow, 1.61, 8)

    def flow_into_line(pressure, open_places):
        return line(brentq(lambda end: line(end, open_places)[1] - pressure, 1, 100), open_places)[0]

    flow, pressure = line((0.2 * 120 / 5.6) ** 2, {2, 3, 4, 5})
    for open_places in ({2, 3, 4, 5}, {2, 3, 4, 5}, {2}):
        pressure += friction(flow, 3.26, 10)
        flow += flow_into_line(pressure, open_places)
    pressure += friction(flow, 3.26, 2 * 10 + 60)
    pressure += friction(flow, 4.26, 20 + fittings(10 + 12 + 22, 4.26, 4.026)) + 0.433 * 20 + 6
    pressure += friction(flow, 6.155, 100 + fittings(14 + 30 + 3, 6.155, 6.065, 140), 140)
    available = 78 - (78 - 55) * ((flow + 250) / 1100) ** 1.85

    design = headloss.solve(case_of("sprinklers"))
    ours = design.total_flow / GPM, design.unknown / PSI, design.supply_margin / PSI
    assert ours == pytest.approx((flow + 250, pressure, available - pressure), abs=0.05)


def test_the_village_job_quotes_its_case():
    design = headloss.solve(case_of("village"))
    ford, bought = nodes_of(design)["Ford"], design.pipe_list.pipes
    weaker, stronger = design.links[-2:]
    assert (design.passes, design.is_optimum, design.governing) == (True, True, "Ford")
    assert "small-pipe" in [warning.code for warning in design.warnings]
    assert_answer_says(
        "village",
        f"{sum(pipe.length for pipe in bought):.0f} m of pipe that costs {design.cost:.2f}",
        f"from {bought[0].name[:5]} at the tank down to {bought[-1].name[:5]}",
        f"only {(ford.pressure - ford.minimum_pressure) / WATER:.2f} m above",
        f"static pressure of {ford.static_pressure / WATER:.0f} m",
        f"PN {weaker.rating / 1e5:.0f} pipe is rated for {weaker.rating / WATER:.0f} m",
        f"therefore PN {stronger.rating / 1e5:.0f}",
        f"PN 10 is {weaker.pipe[-6:]}, and PN 16 is {stronger.pipe[-6:]}",
        f"leaves {ford.darcy_pressure / WATER:.1f} m at Ford, against {ford.pressure / WATER:.1f} m",
    )


def test_the_village_has_no_cheaper_sizes():
    """Every choice is tried, branch by branch. The bores are ISO 4427's, in mm, with their bar and price."""
    available = [
        (28, 10, 1.1),
        (35.2, 10, 1.6),
        (44, 10, 2.4),
        (55.4, 10, 3.7),
        (66, 10, 5.2),
        (79.2, 10, 7.4),
    ]
    available += [(26, 16, 1.55), (32.6, 16, 2.35), (40.8, 16, 3.6)]
    # For each node: the length and L/s of its pipe, the pipe's lowest level, the grade needed, and the nodes beyond.
    tree = {
        "Saddle": (420, 3.4, 399, 402, ["Fork"]),
        "Fork": (380, 3.4, 378, 378, ["School", "Market"]),
        "School": (290, 0.5, 378, 393, []),
        "Market": (510, 2.9, 361, 368, ["Clinic", "Bridge"]),
        "Clinic": (240, 0.4, 361, 375, []),
        "Bridge": (560, 1.3, 334, 341, ["Ford"]),
        "Ford": (450, 0.7, 303, 310, []),
    }

    def least_cost(node, grade_before):
        length, flow, lowest, needed, beyond = tree[node]
        costs = [math.inf]
        for bore, bar, price in available:
            grade = grade_before - hazen_williams(flow / 1000, bore / 1000, 140, length)
            if grade >= needed and (412 - lowest) * WATER <= bar * 1e5:
                costs.append(price * length + sum(least_cost(each, grade) for each in beyond))
        return min(costs)

    assert headloss.solve(case_of("village")).cost == pytest.approx(least_cost("Saddle", 412))


def test_the_village_job_shows_rows_of_its_own_tables():
    shown = re.findall(r"^ {8}(.+)$", (DOCS / "job-village.md").read_text(encoding="utf-8"), re.MULTILINE)
    rows = {row for file in FILES.glob("village-*.csv") for row in file.read_text("utf-8").splitlines()}
    assert shown
    assert set(shown) <= rows


def test_the_pumped_main_job_quotes_its_case():
    case = case_of("pumped-main")
    design = headloss.solve(case)
    case["links"][2]["diameter"] = "180 mm PE100 PN 10"
    first_try = headloss.solve(case)
    new, old = design.scenarios
    weaker, (_suction, pump, stronger) = first_try.links[2], new.links
    ridge = (new.nodes[2].grade + new.nodes[3].grade) / 2 - 134
    assert (design.passes, first_try.passes) == (True, True)
    assert [warning.code for warning in first_try.warnings] == ["surge-over-rating"]
    assert not design.warnings
    assert old.total_flow > 0.022
    assert [pump.darcy_flow, old.links[1].darcy_flow] == pytest.approx([pump.flow, old.total_flow], rel=0.01)
    assert_answer_says(
        "pumped-main",
        f"add {weaker.surge / WATER:.0f} m, making {(weaker.highest_pressure + weaker.surge) / WATER:.0f} m",
        f"its rating of {weaker.rating / WATER:.0f} m",
        f"{1000 * pump.flow:.1f} L/s at a head of {pump.pump_head:.1f} m, for {pump.shaft_power / 1000:.1f} kW",
        f"surge is {stronger.surge / WATER:.0f} m",
        f"making {(stronger.highest_pressure + stronger.surge) / WATER:.0f} m",
        f"a rating of {stronger.rating / WATER:.0f} m",
        f"least flow: {1000 * old.total_flow:.1f} L/s",
        f"NPSH margin, {old.links[1].npsh_available - 4:.1f} m",
        "less than 1 %",
        f"only {ridge:.0f} m",
    )


def test_the_pumped_main_job_by_epanet_and_joukowsky(tmp_path):
    case = case_of("pumped-main")
    new, old = headloss.solve(case).scenarios
    del case["scenarios"]
    flow = solve_in_epanet(case, tmp_path)[1]["Pump2"]
    case["nodes"][0]["elevation"] = "99 m"
    case["links"][0]["c"] = case["links"][2]["c"] = "110"
    old_flow = solve_in_epanet(case, tmp_path)[1]["Pump2"]
    assert (new.total_flow, old.total_flow) == pytest.approx((flow, old_flow), rel=0.002)

    # Korteweg's wave speed, for an 18.2 mm wall of polyethylene.
    wave_speed = math.sqrt(2.19e9 / 998.2 / (1 + 2.19e9 * 163.6 / (1.03e9 * 18.2)))
    velocity = flow / (math.pi * 0.1636**2 / 4)
    assert new.links[2].surge == pytest.approx(998.2 * wave_speed * velocity, rel=0.005)


def test_the_pumped_main_job_finds_the_head_required():
    case = case_of("pumped-main")
    case["links"][1]["pump"] = {"head": "?"}
    case["nodes"][3] = {"id": "Tank", "elevation": "148 m", "draw": "22 L/s", "minimum_pressure": "0 m"}

    def loss(bore, length, k):
        velocity = 0.022 / (math.pi * bore**2 / 4)
        return hazen_williams(0.022, bore, 110, length) + k * velocity**2 / (2 * GRAVITY)

    by_hand = 148 - 99 + loss(0.2, 10, 3) + loss(0.1636, 1800, 8)
    assert headloss.solve(case).unknown == pytest.approx(by_hand, abs=0.1)
