"""One main, whose losses are worked by hand: h = 10.67 L (Q / C)^1.852 / D^4.87."""

import json

from headloss import bridge

PRICES = {"40 mm": 2, "50 mm": 3, "63 mm": 5, "80 mm": 8}
SIZES = [{"diameter": bore, "price": f"{price} /m"} for bore, price in PRICES.items()]
PIPE = {"from": "Tank", "to": "Tap", "length": "1000 m", "c": 140, "diameter": "?"}


def loss(bore, flow=0.002, length=1000, c=140):
    """By default 73.0 m in the 40 mm, 24.6 m in the 50 mm, 8.0 m in the 63 mm and 2.5 m in the 80 mm."""
    return 10.67 * length * (flow / c) ** 1.852 / (bore / 1000) ** 4.87


def main(*links, **more):
    """There is 20 m to lose."""
    nodes = [
        {"id": "Tank", "elevation": "40 m", "pressure": "0 m"},
        {"id": "Tap", "elevation": "10 m", "draw": "2 L/s", "minimum_pressure": "10 m"},
    ]
    case = {"kind": "system", "form": "si", "nodes": nodes, "sizes": SIZES}
    return case | {"links": [PIPE | link for link in links or [{}]]} | more


def pumped(**more):
    case = main(
        {"from": "Out"}, energy={"price": "0.2 /kWh", "hours": 3000, "years": 10, "discount_rate": "5 %"}
    )
    case["nodes"][0]["elevation"] = "0 m"
    case["nodes"].append({"id": "Out", "elevation": "0 m"})
    case["links"].append({"from": "Tank", "to": "Out", "pump": {"head": "?", "efficiency": "50 %"}})
    return case | more


def ask(op, **arguments):
    return json.loads(bridge.handle(json.dumps({"op": op, **arguments})))


def codes(result):
    return [each.code for each in result.warnings]
