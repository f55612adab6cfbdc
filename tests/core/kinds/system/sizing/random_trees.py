"""Seeded trees to be sized, and their least costs by scipy's mixed-integer solver. It shares no code with headloss."""

import random
from math import pi

import numpy as np
from fluids.friction import Colebrook
from scipy.optimize import Bounds, LinearConstraint, milp

from tests.core.kinds.system.by_hand import si

G, DENSITY, VISCOSITY = 9.80665, 998.2, 1.0e-6
MOST_LIFT = 2000
BORES = (26, 35, 44, 55, 66, 79, 97, 110, 141, 176, 220, 277, 352, 440)
PLAIN = [(f"{bore} mm", bore / 1000, round(0.011 * bore**1.62, 2), np.inf) for bore in BORES]
# ISO 4427-2: the outside diameter, and the walls of SDR 17 (10 bar) and SDR 11 (16 bar).
WALLS = {
    40: (2.4, 3.7),
    63: (3.8, 5.8),
    90: (5.4, 8.2),
    110: (6.6, 10.0),
    160: (9.5, 14.6),
    200: (11.9, 18.2),
}
RATED = [
    (
        f"{outside} mm PE100 SDR {ratio}",
        (outside - 2 * wall) / 1000,
        round(wall * (outside - wall) / 110, 2),
        bar * 1e5 / (DENSITY * G),
    )
    for outside, walls in WALLS.items()
    for ratio, bar, wall in zip((17, 11), (10, 16), walls, strict=True)
]
OFFERS = {name: figures for name, *figures in PLAIN + RATED}
FEATURES = ("scenarios", "both", "velocity", "rated", "valves", "profile", "energy", "kept", "split")


def random_tree(seed, count=None, features=None, reach=None):
    """Node n hangs from one of the `reach` before it, by link n − 1, which may be typed either way round."""
    chance = random.Random(seed)
    count = count or chance.randint(3, 22)
    features = {each for each in FEATURES if chance.random() < 0.3} if features is None else set(features)
    reach = reach or chance.choice([2, 5, count])
    lowest = -50 if "rated" in features else 40
    nodes, links = [{"id": "N0", "elevation": "100 m", "pressure": "0 m"}], []
    for number in range(1, count + 1):
        demand = f"{chance.uniform(0.1, 2) * min(2, 30 / count):.4f} L/s"
        nodes.append(
            {
                "id": f"N{number}",
                "elevation": f"{chance.uniform(lowest, 78):.1f} m",
                "draw": demand,
                "minimum_pressure": "7 m",
            }
        )
        parent = chance.randrange(
            max(min(number - 1, 1 if "energy" in features else 0), number - reach), number
        )
        link = {"from": f"N{parent}", "to": f"N{number}"}
        pipe = {"length": f"{chance.randrange(30, 400)} m", "c": chance.choice([100, 140]), "diameter": "?"}
        if "both" in features:
            pipe["roughness"] = f"{chance.choice([0.02, 0.1, 1.5])} mm"
        if "energy" in features and number == 1:
            nodes[0]["elevation"] = nodes[1]["elevation"] = "30 m"
            links.append(link | {"pump": {"head": "?", "efficiency": "70 %"}})
        elif "valves" in features and number > 2 and chance.random() < 0.15:
            setting = f"{chance.uniform(88, 99) - si(nodes[-1]['elevation']):.1f} m"
            links.append(link | {"valve": {"type": "pressure-reducing", "setting": setting}})
        else:
            if "kept" in features and number > 2 and chance.random() < 0.2:
                pipe["diameter"] = "141 mm"
            if "profile" in features and chance.random() < 0.4:
                pipe["profile"] = [
                    [f"{distance} m", f"{chance.uniform(60, 86):.1f} m"] for distance in (10, 25)
                ]
            if chance.random() < 0.3:
                link = {"from": link["to"], "to": link["from"]}
            links.append(link | pipe)
    offers = RATED if "rated" in features else PLAIN
    case = {
        "kind": "system",
        "decimal": ".",
        "form": "si",
        "density": f"{DENSITY} kg/m3",
        "viscosity": f"{VISCOSITY} m2/s",
    }
    case |= {
        "nodes": nodes,
        "links": links,
        "sizes": [{"diameter": name, "price": f"{price} /m"} for name, _bore, price, _rating in offers],
    }
    if "scenarios" in features:
        fire = {
            "flow": "9 L/s",
            "at": [
                f"N{each}" for each in chance.sample(range(1, count + 1), min(count, chance.choice([2, 6])))
            ],
        }
        case["scenarios"] = [
            {"name": "Peak", "demand_factor": 1.6},
            {"name": "Fire", "minimum_pressure": "3 m", "fire": fire},
        ]
    extras = {"both": {"size_by": "both"}, "velocity": {"max_velocity": "1.9 m/s"}, "split": {"split": True}}
    extras["energy"] = {"energy": {"price": "0.05 /kWh", "hours": 1500, "years": 10, "discount_rate": "8 %"}}
    for feature in features & extras.keys():
        case |= extras[feature]
    return case


def hazen_williams(link, flow, bore):
    return 10.67 * si(link["length"]) * (flow / link["c"]) ** 1.852 / bore**4.87


def darcy_weisbach(link, flow, bore):
    velocity = flow / (pi * bore**2 / 4)
    reynolds, roughness = velocity * bore / VISCOSITY, si(link["roughness"]) / bore
    factor = np.interp(reynolds, [2000, 4000], [0.032, Colebrook(max(reynolds, 4000), roughness)])
    return (64 / reynolds if reynolds < 2000 else factor) * si(link["length"]) / bore * velocity**2 / (2 * G)


def loads(case):
    """Each one's demands, minimum pressure, equation, and whether its energy is paid for."""
    typed, found = [si(node.get("draw", "0 L/s")) for node in case["nodes"]], []
    for scenario in case.get("scenarios", [{}]):
        demands, fire = [each * scenario.get("demand_factor", 1) for each in typed], scenario.get("fire")
        minimum = si(scenario.get("minimum_pressure", "7 m"))
        for hydrant in fire["at"] if fire else [None]:
            drawn = [
                each + (si(fire["flow"]) if f"N{at}" == hydrant else 0) for at, each in enumerate(demands)
            ]
            found.append((drawn, minimum, hazen_williams, not fire))
            if "size_by" in case:
                found.append((drawn, minimum, darcy_weisbach, False))
    return found


def least_cost(case):
    """With any energy. It is None if no sizes pass."""
    links, levels = case["links"], [si(node["elevation"]) for node in case["nodes"]]
    parents = [min(int(link["from"][1:]), int(link["to"][1:])) for link in links]
    names = [size["diameter"] for size in case["sizes"]]
    costs, tops, whole, rows = [], [], [], []

    def variable(cost=0.0, top=np.inf, is_whole=False):
        costs.append(cost), tops.append(top), whole.append(is_whole)
        return len(costs) - 1

    shares = {}
    for at, link in enumerate(links):
        if "length" in link:
            is_sized = link["diameter"] == "?"
            shares[at] = {
                name: variable(is_sized * OFFERS[name][1] * si(link["length"]), 1, "split" not in case)
                for name in (names if is_sized else [link["diameter"]])
            }
            rows.append((dict.fromkeys(shares[at].values(), 1), 1, 1))
    for demands, minimum, loss_of, is_paid_for in loads(case):
        flows = list(demands)
        for at in reversed(range(len(links))):
            flows[parents[at]] += flows[at + 1]
        # Each variable is a pressure head, and so is never under zero.
        heads, ceilings, lift = [variable(top=0)], [np.inf], None
        for at, link in enumerate(links):
            parent, flow, head = parents[at], flows[at + 1], variable()
            heads.append(head), ceilings.append(ceilings[parent])
            rows.append(({head: 1}, minimum, np.inf))
            fall = {head: 1, heads[parent]: -1}
            if "pump" in link:
                worth = 0.05 * 1500 * (1 - 1.08**-10) / 0.08 * DENSITY * G * flow / 0.7 / 1000
                lift = variable(is_paid_for * worth, MOST_LIFT)
                fall[lift] = -1
            if "valve" in link:
                tops[head] = si(link["valve"]["setting"])
                ceilings[-1] = min(ceilings[-1], levels[at + 1] + tops[head])
            losses = {
                share: loss_of(link, flow, OFFERS[name][0]) for name, share in shares.get(at, {}).items()
            }
            rows.append((fall | losses, -np.inf, levels[parent] - levels[at + 1]))
            for distance, level in link.get("profile", ()):
                part = si(distance) / si(link["length"])
                part = part if link["from"] == f"N{parent}" else 1 - part
                lost = {share: -part * loss for share, loss in losses.items()}
                rows.append(({heads[parent]: 1} | lost, si(level) - levels[parent], np.inf))
            deepest = min(
                levels[parent], levels[at + 1], *(si(level) for _distance, level in link.get("profile", ()))
            )
            for name, share in shares.get(at, {}).items():
                bore, _price, rating = OFFERS[name]
                if "max_velocity" in case and flow / (pi * bore**2 / 4) > 1.9:
                    tops[share] = 0
                if ceilings[-1] - deepest <= rating:
                    continue
                if lift is None and levels[0] - deepest > rating:
                    tops[share] = 0
                elif lift is not None:
                    used = variable(top=1, is_whole=True)
                    rows.append(({share: 1, used: -1}, -np.inf, 0))
                    rows.append(({lift: 1, used: 3000}, -np.inf, 3000 + rating + deepest - levels[0]))
    matrix = np.zeros((len(rows), len(costs)))
    for number, (weights, _low, _high) in enumerate(rows):
        matrix[number, list(weights)] = list(weights.values())
    limits = LinearConstraint(matrix, [row[1] for row in rows], [row[2] for row in rows])
    found = milp(
        costs, constraints=limits, integrality=whole, bounds=Bounds(0, tops), options={"mip_rel_gap": 1e-7}
    )
    assert found.status in (0, 2), found.message  # solved, or shown to have no solution
    return found.fun
