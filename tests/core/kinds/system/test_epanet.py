"""Exported systems, solved by the EPANET engine itself."""

from copy import deepcopy

import pytest

import headloss
from headloss.kinds import kind_named
from tests.core.kinds.pipeline.test_epanet import solve_in_epanet
from tests.core.kinds.system.by_hand import assert_is_rightly_refused, assert_obeys_every_law, si
from tests.core.kinds.system.random_systems import random_system
from tests.core.kinds.system.test_epanet_balance import balanced, exported


def differences(ours, heads, flows):
    """The links, by number, and the nodes at which EPANET is over 0.2 % from us."""
    found, largest = [], max(abs(link.flow) for link in ours.links)
    for number, link in enumerate(ours.links, 1):
        names = (
            f"P{number}",
            f"V{number}" if link.state else "",
            f"Pump{number}",
            f"Pump{number}-1",
            f"Pump{number}-2",
        )
        theirs = sum(flows.get(name, 0) for name in names)
        if theirs != pytest.approx(link.flow, rel=0.002, abs=2e-4 * largest + 1e-7):
            found.append(number)
    # Behind a shut valve, with nothing flowing, any of a range of heads is right.
    flowing = {end for link in ours.links if link.flow for end in (link.from_, link.to)}
    for node in ours.nodes:
        is_fixed = node.grade is not None and node.id in flowing
        if is_fixed and heads[node.id.replace(" ", "_")] != pytest.approx(node.grade, rel=0.002, abs=0.02):
            found.append(node.id)
    return found


def assert_agrees(case, folder):
    ours = headloss.solve(case)
    assert ours.status == "ok", ours.message
    assert differences(ours, *solve_in_epanet(case, folder)) == []


def rounds_the_shut_off_head(case, ours, path):
    """EPANET takes 4/3 of a one-point curve's head as 1.33334, which tells on a pump that is near shut-off."""
    as_epanet_has_it = deepcopy(case)
    for pump in (link["pump"] for link in as_epanet_has_it["links"] if "pump" in link):
        if len(pump["curve"]) == 1:
            flow, head = map(si, pump["curve"][0])
            points = [(0, 1.33334 * head), (flow, head), (2 * flow, 0)]
            pump["curve"] = [[f"{flow!r} m3/s", f"{head!r} m"] for flow, head in points]
    assert differences(headloss.solve(as_epanet_has_it), *balanced(path)) == []


def stops_too_soon(case, ours, path):
    """Its usual accuracy leaves a trickle going round a loop."""
    path.write_text(path.read_text().replace("Accuracy      0.001", "Accuracy      0.00001"))
    assert differences(ours, *balanced(path)) == []


def runs_a_pump_backwards(case, ours, path):
    """It has flow the wrong way through a pump that faces more than its shut-off head. Shut, it agrees."""
    backward = [id for id, flow in balanced(path)[1].items() if id.startswith("Pump") and flow < -1e-6]
    assert backward
    statuses = "".join(f" {id} Closed\n" for id in backward)
    path.write_text(path.read_text().replace("[STATUS]\n", f"[STATUS]\n{statuses}"))
    assert differences(ours, *balanced(path)) == []


TRAPPED_INFLOW = {2, 130, 158}
# No other seed under 700 differs.
EPANET_DIFFERS = {28: rounds_the_shut_off_head, 441: stops_too_soon, 511: runs_a_pump_backwards}


@pytest.mark.parametrize("seed", sorted({*range(160), *EPANET_DIFFERS}))
def test_a_random_system_obeys_every_law_and_agrees(seed, tmp_path):
    ours = headloss.solve(case := random_system(seed))
    if seed in TRAPPED_INFLOW:
        assert_is_rightly_refused(case, ours)
        return
    assert ours.status == "ok", ours.message
    assert_obeys_every_law(case, ours)
    differing = differences(ours, *solve_in_epanet(case, tmp_path))
    if seed in EPANET_DIFFERS:
        assert differing
        EPANET_DIFFERS[seed](case, ours, exported(case, tmp_path))
    else:
        assert differing == []


@pytest.mark.parametrize("case", kind_named("system").examples().worked, ids=lambda case: case["title"])
def test_the_examples_agree(case, tmp_path):
    assert_agrees(case if "roughness" in case["links"][0] else case | {"form": "epanet"}, tmp_path)


def test_devices_a_fixed_loss_run_backwards_and_a_shut_pump_agree(tmp_path):
    pipe = {"length": "200 m", "diameter": "100 mm", "c": 120}
    nodes = [{"id": "A", "pressure": "40 m"}, {"id": "D", "pressure": "5 m"}]
    links = [
        {"from": "A", "to": "B", "fittings": [{"loss": "3 m", "at": "10 L/s"}]},
        {"from": "C", "to": "B", **pipe, "fittings": [{"loss": "4 m"}]},
        {"from": "C", "to": "D", "diameter": "80 mm", "fittings": [{"k": 12}]},
        {"from": "A", "to": "C", "pump": {"curve": [["10 L/s", "20 m"]]}, "closed": True},
    ]
    assert_agrees({"kind": "system", "form": "epanet", "nodes": nodes, "links": links}, tmp_path)


def test_a_device_that_is_not_round_agrees(tmp_path):
    gate = {"area": "0.02 m2", "perimeter": "0.6 m", "fittings": [{"k": 6}, {"loss": "1 m", "at": "20 L/s"}]}
    nodes = [{"id": "A", "pressure": "20 m"}, {"id": "C", "pressure": "5 m"}]
    links = [
        {"from": "A", "to": "B", **gate},
        {"from": "B", "to": "C", "length": "50 m", "diameter": "150 mm", "c": 120},
    ]
    assert_agrees({"kind": "system", "form": "epanet", "nodes": nodes, "links": links}, tmp_path)


def test_names_that_epanet_cannot_take_do_not_break_the_file(tmp_path):
    nodes = [{"id": "[END] a;b", "pressure": "40 m"}, {"id": '"é"', "pressure": "5 m"}]
    links = [
        {"from": nodes[0]["id"], "to": nodes[1]["id"], "length": "200 m", "diameter": "100 mm", "c": 120}
    ]
    case = {"kind": "system", "form": "epanet", "nodes": nodes, "links": links}
    assert solve_in_epanet(case, tmp_path)[1]["P1"] == pytest.approx(
        headloss.solve(case).total_flow, rel=0.002
    )
