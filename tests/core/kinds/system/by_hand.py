"""What must hold of any random system, worked from the case as typed. It shares no code with headloss."""

from math import copysign, log, pi, sqrt

import numpy as np
import pytest
from scipy.interpolate import interp1d
from scipy.optimize import linprog

FOOT = 0.3048
SIZES = {"m": 1, "mm": 1e-3, "L/s": 1e-3}


def si(text):
    number, unit = text.split()
    return float(number) * SIZES[unit]


def demand(node):
    return si(node.get("draw", "0 L/s"))


def is_one_way(link):
    return "pump" in link or "valve" in link or link.get("one_way", False)


def can_balance(case):
    """Whether any flows at all meet the demands, with none backwards through a pump, check valve or sprinkler."""
    nodes = [node for node in case["nodes"] if not ("pressure" in node or "supply" in node)]
    links = [link for link in case["links"] if not link.get("closed")]
    sprinklers = [{"from": node["id"], "to": None, "one_way": True} for node in nodes if "emitter" in node]
    ways = [*links, *sprinklers]
    into = np.array([[way["to"] == node["id"] for way in ways] for node in nodes], float)
    out_of = np.array([[way["from"] == node["id"] for way in ways] for node in nodes], float)
    bounds = [(0 if is_one_way(way) else None, None) for way in ways]
    litres = [1000 * demand(node) for node in nodes]
    found = linprog(np.zeros(len(ways)), A_eq=into - out_of, b_eq=litres, bounds=bounds)
    assert found.status in (0, 2), found.message  # feasible, or shown not to be
    return found.status == 0


def pump_head(pump, flow):
    """Curves are read as in the EPANET 2.2 User Manual, section 3.1."""
    if "head" in pump:
        return si(pump["head"])
    flow /= pump.get("count", 1)
    flows, heads = ([si(point[at]) for point in pump["curve"]] for at in (0, 1))
    if len(flows) == 1:
        return heads[0] * (4 - (flow / flows[0]) ** 2) / 3
    if len(flows) == 3:
        exponent = log((heads[0] - heads[2]) / (heads[0] - heads[1])) / log(flows[2] / flows[1])
        return heads[0] - (heads[0] - heads[1]) * (flow / flows[1]) ** exponent
    return float(interp1d(flows, heads, fill_value="extrapolate")(flow))


def loss(link, flow):
    """For a flow of zero or more, with EPANET's form of Hazen-Williams."""
    if "pump" in link:
        return -pump_head(link["pump"], flow)
    bore, fittings = si(link.get("diameter", "1 m")), link.get("fittings", [])
    slope = 4.727 * (flow / FOOT**3 / link.get("c", 1)) ** 1.852 / (bore / FOOT) ** 4.871
    velocity_head = (flow / (pi * bore**2 / 4)) ** 2 / (2 * 9.80665)
    minor = sum(each["k"] * velocity_head if "k" in each else si(each["loss"]) for each in fittings)
    return slope * si(link.get("length", "0 m")) + minor


def assert_obeys_every_law(case, result):
    grades = {node.id: node.grade for node in result.nodes}
    surplus = dict.fromkeys(grades, 0.0)
    for link, found in zip(case["links"], result.links, strict=True):
        surplus[link["from"]] -= found.flow
        surplus[link["to"]] += found.flow
        start, end = grades[link["from"]], grades[link["to"]]
        if "valve" in link and start is not None:
            assert found.state in valve_states(case, link, found.flow, start, end), (link, found)
        else:
            _check_link(link, found.flow, start, end)
    for node in case["nodes"]:
        _check_node(node, grades[node["id"]], surplus[node["id"]])


def valve_states(case, link, flow, start, end, slack=2e-4, trickle=0.0):
    """Those whose rules it keeps, after the EPANET 2.2 User Manual, section 3.1. It has none if it is wrong."""
    levels = {node["id"]: si(node["elevation"]) for node in case["nodes"]}
    type, setting = link["valve"]["type"], si(link["valve"].get("setting", "0 m"))
    if flow < -trickle:
        return set()
    if end is None:
        return {"closed"} if not flow else set()
    spare = start - end - loss(link, max(flow, 0))
    if type == "flow-control":
        inside = (1 - flow / setting) * 100
    elif type == "pressure-sustaining":
        inside = start - levels[link["from"]] - setting
    else:
        inside = levels[link["to"]] + setting - end
    rules = {
        "active": abs(inside) <= slack and spare >= -slack,
        "open": abs(spare) <= slack and inside >= -slack,
        "closed": flow <= trickle and min(spare, inside) <= slack,
    }
    return {state for state, holds in rules.items() if holds}


def _check_link(link, flow, start, end):
    if link.get("closed"):
        assert flow == 0
    elif flow:
        assert flow > 0 or not is_one_way(link)
        assert start - end == pytest.approx(copysign(1, flow) * loss(link, abs(flow)), abs=1e-4), link
    elif start is not None and end is not None:
        # It is idle only if the heads would not open it.
        push = start - end if is_one_way(link) else abs(start - end)
        assert push <= loss(link, 0) + 1e-4, link


def _check_node(node, grade, surplus):
    head = None if grade is None else grade - si(node["elevation"])
    if node.get("pressure") == "?":
        return
    if "pressure" in node:
        assert head == pytest.approx(si(node["pressure"]), abs=1e-9)
    elif test := node.get("supply"):
        drop = (si(test["static"]) - si(test["residual"])) * (-surplus / si(test["flow"])) ** (1 / 0.54)
        assert head == pytest.approx(si(test["static"]) - drop, abs=1e-4)
    else:
        rating, sprayed = node.get("emitter"), 0
        if rating and head and head > 0:
            sprayed = si(rating["flow"]) * sqrt(head / si(rating["pressure"]))
        assert surplus == pytest.approx(demand(node) + sprayed, abs=1e-7), node


def assert_is_rightly_refused(case, result):
    """Water enters at the nodes that it names and has no way out. With those inflows gone, it could balance."""
    assert not can_balance(case)
    named = result.message.removeprefix("The demands at ").partition(" do not balance")[0]
    blamed = named.replace(" and ", ", ").split(", ")
    assert result.status == "no-solution"
    assert set(blamed) <= {node["id"] for node in case["nodes"] if demand(node)}, result.message
    nodes = [node | {"draw": "0 L/s"} if node["id"] in blamed else node for node in case["nodes"]]
    assert can_balance(case | {"nodes": nodes})
