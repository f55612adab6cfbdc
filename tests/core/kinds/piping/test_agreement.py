"""The checks are of the design, and not of how it was typed: as a line or a system, in any order or direction."""

from collections import Counter
from copy import deepcopy
from functools import cache
from random import Random

import pytest

import headloss
from headloss import bridge
from tests.core.kinds.system.random_systems import random_system
from tests.core.quick import examples

PIPES = ("110 mm PE100 PN6", "110 mm PE100 PN10", "90 mm PVC PN10", "100 mm", "4 in sch 40")
AT_THE_END = ("elevation", "draw", "emitter", "minimum_pressure", "maximum_pressure")
LINES = 300


def random_design(seed):
    """A line near its limits, which asks what a system can ask too: the flow, or the outlet's pressure."""
    chance = Random(seed)

    def pipe():
        found = {"length": f"{chance.uniform(30, 400):.1f} m", "diameter": chance.choice(PIPES)}
        extras = [{}, {}, {}, {"fittings": [{"loss": "2 m"}]}, {"rating": f"{chance.uniform(50, 110):.1f} m"}]
        return found | {"c": chance.choice([70, 80, 90, 140]), **chance.choice(extras)}

    sections = []
    for _ in range(chance.randint(1, 4)):
        section = {"parallel": [[pipe()], [pipe()]]} if chance.random() < 0.2 else pipe()
        if chance.random() < 0.15:
            curve = [["0 L/s", "26 m"], ["12 L/s", "20 m"], ["22 L/s", "8 m"]]
            section = {"pump": {"curve": curve, "npsh_required": f"{chance.uniform(2, 25):.1f} m"}}
        section["elevation"] = f"{chance.uniform(0, 42):.2f} m"
        limits = [
            {"minimum_pressure": f"{chance.uniform(0, 25):.1f} m"},
            {"minimum_pressure": "-6 m"},
            {"maximum_pressure": f"{chance.uniform(30, 80):.1f} m"},
        ]
        outflows = [{}, {}, {"draw": "1 L/s"}, {"emitter": {"flow": "1 L/s", "pressure": "30 m"}}]
        sections.append(section | chance.choice([{}, *limits]) | chance.choice(outflows))
    seeks_flow = chance.random() < 0.4
    if seeks_flow:
        sections[-1] = {name: value for name, value in sections[-1].items() if name != "minimum_pressure"}
    line = {
        "kind": "pipeline",
        "flow": "?" if seeks_flow else chance.choice(["0 L/s", "8 L/s", "12 L/s", "16 L/s"]),
        "inlet": {"elevation": f"{chance.uniform(50, 75):.2f} m", "pressure": "0 m"},
        "outlet": {"pressure": "3 m" if seeks_flow else "?"},
        "sections": sections,
        **chance.choice([{}, {}, {"max_velocity": "2.4 m/s"}, {"max_slope": "70 m/km"}]),
    }
    # Some have a minimum a little under what Hazen-Williams gives, which is where the two equations part.
    if not seeks_flow and chance.random() < 0.3 and (pressure := headloss.solve(line).outlet_pressure):
        sections[-1].pop("maximum_pressure", None)
        sections[-1]["minimum_pressure"] = f"{pressure - chance.uniform(100, 9000):.0f} Pa"
    return line


def as_system(line):
    """Written here, so as not to lean on the product's own conversion."""
    nodes, links = [{"id": "N0", **line["inlet"]}], []
    for number, section in enumerate(deepcopy(line["sections"]), 1):
        nodes.append({"id": f"N{number}"} | {key: section.pop(key) for key in AT_THE_END if key in section})
        ends = {"from": f"N{number - 1}", "to": f"N{number}"}
        links += [ends | pipe for (pipe,) in section.get("parallel", [[section]])]
    if line["flow"] == "?":
        nodes[-1]["pressure"] = line["outlet"]["pressure"]
    else:
        nodes[-1]["draw"] = f"{line['flow']} + {nodes[-1].get('draw', '0 L/s')}"
    limits = {name: line[name] for name in ("max_velocity", "max_slope") if name in line}
    return {"kind": "system", "nodes": nodes, "links": links, **limits}


def judged(case):
    answer = bridge.answer(case, {}, whole=True)
    failures = {each.code for each in answer["warnings"] if each.role == "failure"}
    return answer["result"], answer["report"].outcome.passes, failures


@cache
def line_of(seed):
    return judged(random_design(seed))


@pytest.mark.parametrize("seed", range(examples(LINES)))
def test_a_line_and_the_same_system_are_judged_alike(seed):
    line, line_state, line_failures = line_of(seed)
    system, system_state, system_failures = judged(as_system(random_design(seed)))
    assert (line.passes, line_state) == (system.passes, system_state)
    if line.status == "no-solution":
        # The line has no numbers, and so no comparison. The system keeps both.
        assert line.darcy_passes is None
        assert line_failures == {"column-breaks"} <= system_failures
        return
    assert (line.darcy_passes, line_failures) == (system.darcy_passes, system_failures)
    for section, node in zip(line.sections[:-1], system.nodes[1:], strict=False):
        assert (section.pressure, section.static_pressure) == pytest.approx(
            (node.pressure, node.static_pressure), abs=1
        )


def test_those_lines_reach_every_state_and_every_way_to_fail():
    lines = [line_of(seed) for seed in range(LINES)]
    states = Counter(state for _result, state, _failures in lines)
    assert min(states[state] for state in ("yes", "hazen-williams-only", "no")) >= 5
    assert {code for _result, _state, failures in lines for code in failures} == {
        *("below-minimum", "negative-pressure", "column-breaks", "low-npsh", "pump-off-curve"),
        *("over-rating", "above-maximum", "over-limit"),
    }


def with_limits(seed):
    """A random system, with fixed losses, dead ends behind them, limits and perhaps a “?”."""
    case, chance = random_system(seed), Random(seed)
    junctions = [node for node in case["nodes"] if node["id"].startswith("J")]
    for link in case["links"]:
        if "pump" not in link:
            link |= chance.choice([{}, {}, {"fittings": [{"loss": "3 m"}]}, {"rating": "90 m"}])
    for node in junctions:
        node |= chance.choice([{}, {"minimum_pressure": "5 m"}, {"maximum_pressure": "90 m"}])
    for number in range(3):
        case["nodes"].append({"id": f"End{number}", "elevation": "0 m"})
        for other in chance.sample([*junctions, *case["nodes"][-1 - number : -1]], chance.randint(1, 2)):
            loss = f"{chance.uniform(1, 9):.2f} m"
            case["links"].append({"from": other["id"], "to": f"End{number}", "fittings": [{"loss": loss}]})
    if seed % 3 == 0:
        junctions[0]["minimum_pressure"] = "5 m"
        next(node for node in case["nodes"] if node["id"] == "Tower")["pressure"] = "?"
    return case


def facts(case, links_as_first_typed):
    result, state, _failures = judged(case)
    codes = {each.code for each in result.warnings}
    numbers = {"unknown": result.unknown}
    for node in result.nodes:
        numbers |= {(node.id, key): getattr(node, key) for key in ("pressure", "static_pressure")}
    for (at, sign), link in zip(links_as_first_typed, result.links, strict=False):
        # In units that one tolerance suits: mL/s, and tenths of a millimetre.
        numbers |= {(at, "flow"): 1e6 * sign * link.flow, (at, "loss"): 1e4 * link.head_loss}
    return (result.status, result.passes, result.darcy_passes, state, result.governing, codes), numbers


@pytest.mark.parametrize("seed", range(examples(100)))
def test_no_row_order_or_direction_changes_a_system(seed):
    case, chance = with_limits(seed), Random(seed)
    count = len(case["links"])
    expected, numbers = facts(case, [(at, 1) for at in range(count)])
    for _ in range(2):
        order, links = [], []
        for at in chance.sample(range(count), count):
            link = case["links"][at]
            is_turned = chance.random() < 0.5 and not ("pump" in link or link.get("one_way"))
            order.append((at, -1 if is_turned else 1))
            links.append(link | {"from": link["to"], "to": link["from"]} if is_turned else link)
        nodes = chance.sample(case["nodes"], len(case["nodes"]))
        found, found_numbers = facts(case | {"nodes": nodes, "links": links}, order)
        assert found == expected
        assert found_numbers == pytest.approx(numbers, abs=2)


@pytest.mark.parametrize("seed", range(examples(60)))
def test_continuing_as_a_system_keeps_the_limits(seed):
    line = headloss.solve(case := random_design(seed))
    if line.status != "ok":
        assert "Only a solved pipeline" in bridge.system(case)["problem"]
        return
    system = headloss.solve(bridge.system(case)["case"])
    assert (system.passes, system.darcy_passes) == (line.passes, line.darcy_passes)
