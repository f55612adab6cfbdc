"""Seeded trees and grids, with pumps, check valves, shut links and sprinklers, and perhaps control valves."""

import random

import headloss


def random_system(seed, side=None, is_plain=False):
    chance = random.Random(seed)
    across, down = (side, side) if side else (chance.randint(2, 6), chance.randint(1, 5))
    looped = 1 if side else chance.choice([0, 0.5, 1])

    def pipe(start, end, **more):
        bore, length = chance.choice([80, 100, 150, 200, 300]), chance.uniform(20, 600)
        link = {"from": start, "to": end, "length": f"{length:.2f} m", "diameter": f"{bore} mm"}
        return link | {"c": chance.randint(80, 145), **more}

    def node(id):
        found = {"id": id, "elevation": f"{chance.uniform(0, 20):.2f} m"}
        if chance.random() < 0.6:
            found["draw"] = f"{chance.uniform(-0.5, 4) * 10 / max(10, across * down):.4f} L/s"
        if chance.random() < 0.25:
            found["emitter"] = {"flow": f"{chance.uniform(0.2, 3):.2f} L/s", "pressure": "30 m"}
        return found

    nodes = [node(f"J{x}-{y}") for y in range(down) for x in range(across)]
    links = []
    for y in range(down):
        for x in range(across):
            here = f"J{x}-{y}"
            if x:
                more = chance.choice([{}, {}, {}, {"one_way": True}, {"fittings": [{"k": 5}]}])
                links.append(pipe(f"J{x - 1}-{y}", here, **({} if is_plain else more)))
            if y and not x:
                links.append(pipe(*chance.sample([f"J0-{y - 1}", here], 2)))
            elif y and chance.random() < looped:
                more = chance.choice([{}, {}, {"one_way": True}, {"closed": True}])
                links.append(pipe(*chance.sample([f"J{x}-{y - 1}", here], 2), **({} if is_plain else more)))
    junctions = [each["id"] for each in nodes]
    nodes.append({"id": "Tower", "elevation": f"{chance.uniform(15, 70):.1f} m", "pressure": "3 m"})
    links.append(pipe("Tower", "J0-0"))
    for number in range(0 if is_plain else chance.randint(0, 3)):
        flow, head, end = chance.uniform(5, 40), chance.uniform(10, 70), chance.choice(junctions)
        curve = chance.choice(
            [[(1, 1)], [(0, 1.3), (1, 1), (1.8, 0.4)], [(0, 1.2), (0.6, 1.15), (1.2, 0.8), (3, 0.1)]]
        )
        points = [[f"{q * flow:.3f} L/s", f"{h * head:.3f} m"] for q, h in curve]
        well = {"id": f"Well{number}", "elevation": f"{chance.uniform(0, 20):.1f} m"}
        if chance.random() < 0.3:
            nodes.append(well | {"supply": {"static": "60 m", "residual": "40 m", "flow": f"{flow:.1f} L/s"}})
            links.append(pipe(well["id"], end, one_way=True))
        else:
            nodes.append(well | {"pressure": "0 m"})
            links.append(
                {"from": well["id"], "to": end, "pump": {"curve": points, "count": chance.randint(1, 2)}}
            )
    return {"kind": "system", "form": "epanet", "nodes": nodes, "links": links}


def with_valves(seed):
    """A random system with a control valve put into some of its pipes, set near what the pipe had without it."""
    chance, case = random.Random(f"valves {seed}"), random_system(seed)
    for node in case["nodes"]:
        if node.get("draw", "").startswith("-"):
            del node["draw"]
    plain = headloss.solve(case)
    grades = {node.id: node.grade for node in plain.nodes}
    pipes = [at for at, link in enumerate(case["links"]) if "length" in link and not link.get("closed")]
    for at in chance.sample(pipes, min(len(pipes), chance.randint(1, 5))):
        pipe, flow = case["links"][at], plain.links[at].flow
        level, inlet, outlet = round(chance.uniform(0, 10), 2), f"In{at}", f"Out{at}"
        case["nodes"] += [{"id": id, "elevation": f"{level} m"} for id in (inlet, outlet)]
        head = (grades[pipe["from"]] or 30) - level
        type = chance.choice(["pressure-reducing"] * 3 + ["pressure-sustaining", "flow-control"] * 2)
        setting = f"{max(0, head + chance.uniform(-12, 4)):.2f} m"
        if type == "flow-control":
            setting = f"{1000 * abs(flow) * chance.uniform(0.5, 2) + 0.05:.4f} L/s"
        valve = {"type": type, "setting": setting} if chance.random() < 0.93 else {"type": "break-pressure"}
        ends = (inlet, outlet) if (flow >= 0) == (chance.random() < 0.93) else (outlet, inlet)
        loss = (
            {"diameter": "100 mm", "fittings": [{"k": chance.randint(1, 30)}]}
            if chance.random() < 0.5
            else {}
        )
        case["links"] += [pipe | {"from": outlet}, {"from": ends[0], "to": ends[1], "valve": valve, **loss}]
        pipe["to"] = inlet
    return case


def with_fixed_losses(seed, side, share):
    """A grid with a “?”, and a fixed loss in a share of its links. Many of those are idle."""
    chance, case = random.Random(seed), random_system(seed, side, is_plain=True)
    least, most = [(0.5, 0.5), (0.1, 3), (2, 2), (1, 10)][seed % 4]
    for link in case["links"]:
        if chance.random() < share:
            link["fittings"] = [{"loss": f"{chance.uniform(least, most):.2f} m"}]
    case["links"][-1]["diameter"] = "400 mm"
    case["nodes"][-1] |= {"elevation": "0 m", "pressure": "?"}
    for node in case["nodes"][:-1]:
        if seed % 5 != 4:
            node.pop("emitter", None)
        if "draw" in node:
            node["minimum_pressure"] = "15 m"
    return case
