"""Seeded systems and pipelines in which some pipes, or all, carry nothing: from a drip line to a trunk main."""

from math import pi
from random import Random


class _Maker:
    def __init__(self, seed):
        self.random = random = Random(seed)
        self.flow = 10 ** random.uniform(-5.5, -0.5)
        self.is_still = random.random() < 0.25
        self.ground = random.choice([0, 0, 100, 3000])
        self.is_darcy = random.random() < 0.5
        self.setting = {"units": random.choice(["si", "us"])}
        self.setting |= {"method": "darcy-weisbach"} if self.is_darcy else {"form": "epanet"}

    def level(self):
        return f"{self.ground + self.random.uniform(0, 15):.2f} m"

    def demand(self):
        is_idle = self.is_still or self.random.random() < 0.5
        return {} if is_idle else {"draw": f"{1000 * self.flow * self.random.uniform(0.1, 1):.4g} L/s"}

    def pipe(self):
        random = self.random
        bore = max(0.012, (4 * self.flow / pi) ** 0.5) * random.choice([1, 1.5, 2, 4])
        pipe = {"diameter": f"{1000 * bore:.1f} mm", "length": f"{10 ** random.uniform(0, 2.7):.2f} m"}
        pipe |= {"roughness": "0.1 mm"} if self.is_darcy else {"c": random.randint(90, 150)}
        return pipe | random.choice([{}] * 5 + [{"fittings": [{"k": 3}]}])

    def part(self):
        """A pipe, or now and then a valve, a meter or a pump."""
        pipe, duty = self.pipe(), f"{4000 * self.flow:.4g} L/s"
        others = [
            {"diameter": pipe["diameter"], "fittings": [{"k": 8}]},
            pipe | {"fittings": [{"loss": "2 m"}]},
            {"pump": {"curve": [[duty, "20 m"]]}},
            {"pump": {"head": "10 m"}},
        ]
        return self.random.choice(others) if self.random.random() < 0.2 else pipe


def idle_system(seed, is_plain=False):
    """A tree with an idle branch. Unless it is plain, it may have loops, devices, check valves and shut links."""
    maker = _Maker(seed)
    random, count = maker.random, maker.random.choice([2, 4, 8, 16, 40])
    nodes = [{"id": "N0", "elevation": maker.level(), "pressure": "60 m"}]
    links = []
    for at in range(1, count + 1):
        demand = maker.demand() if at < count else {}
        nodes.append({"id": f"N{at}", "elevation": maker.level(), **demand})
        link = {"from": f"N{random.randrange(at)}", "to": f"N{at}"}
        link |= maker.pipe() if is_plain else maker.part()
        if not is_plain and "pump" not in link and random.random() < 0.1:
            link["one_way"] = True
        if not is_plain and (at == count or maker.is_still) and random.random() < 0.15:
            link["closed"] = True
        links.append(link)
    if not is_plain and not any("pump" in link for link in links):
        for _loop in range(random.choice([0, 1, 3])):
            start, end = random.sample(range(count + 1), 2)
            links.append({"from": f"N{start}", "to": f"N{end}", **maker.pipe()})
    return {"kind": "system", **maker.setting, "nodes": nodes, "links": links}


def idle_line(seed):
    """Nothing leaves its outlet, so what lies past the last demand is idle."""
    maker = _Maker(seed)
    sections = []
    for _section in range(maker.random.randint(1, 8)):
        is_parallel = maker.random.random() < 0.2
        section = {"parallel": [[maker.pipe()], [maker.pipe()]]} if is_parallel else maker.part()
        if "fittings" in section and "length" not in section:
            # A pipeline has no fittings without a pipe.
            section |= {"length": "1 m"} | ({"roughness": "0.1 mm"} if maker.is_darcy else {"c": 120})
        sections.append(section | {"elevation": maker.level()} | maker.demand())
    sections.append(maker.pipe())
    ends = {"inlet": {"elevation": maker.level(), "pressure": "60 m"}, "outlet": {"pressure": "?"}}
    return {"kind": "pipeline", **maker.setting, "flow": "0 L/s", **ends, "sections": sections}
