"""The system that docs/systems.md builds, read from that page's tables, gives the figures that the page quotes."""

import math

import pytest

import headloss
from buildsteps.shell import ROOT

PAGE = (ROOT / "docs" / "systems.md").read_text(encoding="utf-8")


def rows(heading, fields):
    section = PAGE.split(f"### {heading}\n")[1].split("\n#")[0]
    lines = [line for line in section.splitlines() if line.startswith("|")][2:]
    cells = [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]
    return [{field: cell for field, cell in zip(fields, row, strict=True) if cell} for row in cells]


def solved(school_bore="50 mm", tank_pressure="0 m"):
    links = rows("Links", ["from", "to", "length", "diameter", "c"])
    nodes = rows("Nodes", ["id", "elevation", "pressure", "draw", "minimum_pressure"])
    links[1]["diameter"] = school_bore
    nodes[0]["pressure"] = tank_pressure
    result = headloss.system(links=links, nodes=nodes)
    return result, {node.id: node.grade - node.elevation for node in result.nodes}


def loss_by_hand(flow, bore, length):
    velocity = flow / (math.pi * bore**2 / 4)
    return length * (velocity / (0.849 * 140 * (bore / 4) ** 0.63)) ** (1 / 0.54)


def school_by_hand(bore):
    return 50 - 25 - loss_by_hand(0.005, 0.1, 400) - loss_by_hand(0.003, bore, 300)


@pytest.mark.parametrize(("bore", "passes"), [(0.05, False), (0.065, True)])
def test_the_pressure_at_the_school(bore, passes):
    result, heads = solved(school_bore=f"{bore} m")
    assert heads["School"] == pytest.approx(school_by_hand(bore))
    assert result.passes is passes
    assert f"{school_by_hand(bore):.2f} m" in PAGE


def test_the_required_pressure_at_the_tank():
    required = 15 - school_by_hand(0.05)
    _result, heads = solved(tank_pressure="?")
    assert heads["Tank"] == pytest.approx(required, rel=1e-4)
    assert f"{required:.2f} m" in PAGE
