"""Scenarios, laterals and idle fixed losses in CPython, each beside EPANET on the same system, exported."""

from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

import headloss
from tests.core.kinds.system.random_systems import random_system, with_fixed_losses
from tests.core.kinds.system.test_epanet_balance import balanced, exported


def subdivision(links):
    """A grid, less a few of its cross mains, with three scenarios and 12 hydrants."""
    side = next(side for side in range(2, 40) if 2 * side * (side - 1) + 1 >= links)
    case = random_system(1, side, is_plain=True)
    cross = [
        each for each in case["links"][:-1] if not any(each[end].startswith("J0-") for end in ("from", "to"))
    ]
    cross = [each for each in cross if each["from"].partition("-")[0] == each["to"].partition("-")[0]]
    for link in cross[: len(case["links"]) - links]:
        case["links"].remove(link)
    for node in case["nodes"]:
        node.pop("emitter", None)
    case["nodes"][-1]["elevation"] = "70 m"
    case["links"][-1]["diameter"] = "400 mm"
    hydrants = [node["id"] for node in case["nodes"][: -1 : side * side // 12]][:12]
    fire = {"flow": "15 L/s", "at": hydrants}
    return case | {
        "scenarios": [
            {"name": "Day", "minimum_pressure": "28 m"},
            {"name": "Peak", "demand_factor": 3, "minimum_pressure": "24 m"},
            {"name": "Fire", "demand_factor": 2, "minimum_pressure": "14 m", "fire": fire},
        ]
    }


def drip_block(laterals):
    """By Hazen-Williams and with a “?”, so that it is sought by both methods."""
    emitter = {"flow": "2 L/h", "pressure": "100 kPa", "exponent": 0.46}
    outlets = {"count": 100, "emitter": emitter, "minimum_pressure": "100 kPa"}
    nodes, links = [{"id": "M0", "elevation": "0 m", "pressure": "?"}], []
    for number in range(1, laterals + 1):
        start, end = f"M{number}", f"E{number}"
        nodes += [{"id": start, "elevation": "0 m"}, {"id": end, "elevation": "-1 m"}]
        bore = f"{10 * laterals**0.4:.0f} mm"
        links.append({"from": f"M{number - 1}", "to": start, "length": "1.5 m", "diameter": bore, "c": 150})
        links.append(
            {"from": start, "to": end, "length": "50 m", "diameter": "13.8 mm", "c": 150, "outlets": outlets}
        )
    return {"kind": "system", "form": "epanet", "nodes": nodes, "links": links}


def fastest(work, times):
    def timed():
        start = perf_counter()
        work()
        return perf_counter() - start

    return min(timed() for _ in range(times))


def seconds(case, times=2):
    def solve():
        assert headloss.solve(case).comparison.darcy_total_flow

    return fastest(solve, times)


def beside_epanet(case):
    with TemporaryDirectory() as folder:
        path = exported(case, Path(folder))
        return f"EPANET, one load by one method: {1000 * fastest(lambda: balanced(path), 2):.0f} ms"


def run(playwright):
    for what, make, size in (
        ("{} pipes, with three scenarios and 12 hydrants", subdivision, 50),
        ("{} laterals of 100 drippers, with a “?”", drip_block, 20),
    ):
        small, large = make(size), make(10 * size)
        short, long = seconds(small), seconds(large)
        yield what.format(size), f"{short:.2f} s ({beside_epanet(small)})", "2 s", short <= 2
        figure = f"{long:.1f} s, {long / short:.0f} × ({beside_epanet(large)})"
        yield what.format(10 * size), figure, "25 ×", long <= 25 * short
    grid = with_fixed_losses(3, 31, 1 / 3)
    yield (
        f"{len(grid['links'])} links, a third with a fixed loss, and a “?”",
        f"{seconds(grid, 1):.1f} s",
        "solves",
        True,
    )
