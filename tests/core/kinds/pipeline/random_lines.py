"""Seeded random pipelines, as keywords in SI, with the inlet's pressure unknown."""

from math import pi
from random import Random


def random_pipe(random, flow, wall):
    diameter = (4 * flow / (pi * random.uniform(0.8, 2.2))) ** 0.5
    walls = {
        "c": random.uniform(80, 150),
        "roughness": random.uniform(1e-5, 1e-3),
        "cr": random.uniform(0.6, 1),
    }
    fittings = [
        None,
        None,
        [{"k": random.uniform(0.2, 6)}],
        [{"equivalent_length": 8, "count": 2}, {"type": "exit"}],
        [{"loss": random.uniform(0.2, 3)}, {"equivalent_length": "10 %"}],
        [{"loss": 1.5, "at": flow}, {"type": "crane-elbow-90", "count": 6}],
        [{"kv": 12000 * flow}, {"equivalent_length": "30 D"}],
    ]
    return {
        "length": random.uniform(20, 400),
        "diameter": diameter,
        wall: walls[wall],
        "fittings": random.choice(fittings),
    }


def random_pump(random, flow):
    head = random.uniform(3, 12)
    curves = [
        [[2 * flow, head]],
        [[0, 1.4 * head], [2 * flow, head], [4 * flow, 0.3 * head]],
        [[0.1 * flow, 1.3 * head], [flow, 1.2 * head], [2 * flow, head], [5 * flow, 0.1 * head]],
        # These run left of their first point, and right of their last.
        [[4 * flow, head], [6 * flow, 0.7 * head], [7 * flow, 0.3 * head]][: random.randint(2, 3)],
        [[0.2 * flow, head], [0.6 * flow, 0.97 * head]],
    ]
    return {"pump": random.choice([{"head": head}, *({"curve": curve} for curve in curves)])}


def random_line(seed, wall="c"):
    """Its first section is always one pipe, and its second a pump of fixed head."""
    random = Random(seed)
    flow = 10 ** random.uniform(-2.3, -0.7)
    sections = [random_pipe(random, flow, wall), {"pump": {"head": random.uniform(3, 12)}}]
    for _ in range(random.randint(1, 6)):
        kind = random.choice(["pipe", "pipe", "pipe", "parallel", "parallel", "pump"])
        if kind == "parallel":
            branches = [
                [random_pipe(random, flow / 2, wall) for _ in range(random.randint(1, 2))]
                for _ in range(random.randint(2, 3))
            ]
            branches[-1][0]["closed"] = random.random() < 0.3
            sections.append({"parallel": branches})
        else:
            sections.append(random_pipe(random, flow, wall) if kind == "pipe" else random_pump(random, flow))
    for section in sections:
        section["elevation"] = random.choice([None, random.uniform(-5, 15)])
        section |= random.choice(
            [{}, {}, {"draw": flow / 8}, {"emitter": {"flow": flow / 10, "pressure": 5e5}}]
        )
    return {
        "method": {"c": "hazen-williams", "roughness": "darcy-weisbach", "cr": "modified-hazen-williams"}[
            wall
        ],
        "units": random.choice(["us", "si"]),
        "flow": flow,
        "inlet": {"elevation": random.uniform(0, 10), "pressure": "?"},
        "outlet": {"pressure": random.uniform(7e5, 9e5)},
        "sections": sections,
    }


UNITS = {"flow": "m3/s", "draw": "m3/s", "at": "m3/s", "pressure": "Pa"}
UNITS |= dict.fromkeys(
    ("length", "diameter", "roughness", "elevation", "head", "equivalent_length", "loss"), "m"
)


def as_case(value, name=""):
    """The same line as typed text."""
    if name == "curve":
        return [[f"{flow!r} m3/s", f"{head!r} m"] for flow, head in value]
    if isinstance(value, dict):
        return {key: as_case(item, key) for key, item in value.items()}
    if isinstance(value, list):
        return [as_case(item) for item in value]
    return f"{value!r} {UNITS[name]}" if name in UNITS and isinstance(value, int | float) else value
