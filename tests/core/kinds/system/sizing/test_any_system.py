"""Loops, pumps, valves and emitters. The least cost is found by typing in every choice of sizes, or is published."""

import random
from itertools import product

import pytest

import headloss
from headloss.catalog.pipes import series_named
from headloss.kinds.system.examples import EXAMPLES
from tests.core.kinds.system.by_hand import si
from tests.core.kinds.system.random_systems import random_system, with_valves
from tests.core.quick import examples

PRICES = {f"{bore} mm": round(0.011 * bore**1.62, 2) for bore in (50, 100, 200, 300)}
SIZES = [{"diameter": bore, "price": f"{price} /m"} for bore, price in PRICES.items()]


def passes(case):
    result = headloss.solve(case)
    return result.passes and not (case.get("size_by") and result.darcy_passes is False)


def with_bores(case, bores):
    return case | {
        "links": [
            link | {"diameter": bores[at]} if at in bores else link for at, link in enumerate(case["links"])
        ]
    }


def to_size(seed, most):
    """A random system, with minimums under the pressures that it has, and some of its pipes marked “?”."""
    chance, case = random.Random(seed), with_valves(seed) if seed % 2 else random_system(seed)
    for node, solved in zip(case["nodes"], headloss.solve(case).nodes, strict=False):
        if node.keys() & {"draw", "emitter"} and (solved.pressure or 0) > 3e4:
            node["minimum_pressure"] = f"{solved.pressure / 9790 * chance.uniform(0.4, 0.95):.2f} m"
    pipes = [link for link in case["links"] if "length" in link]
    for link in chance.sample(pipes, min(most, len(pipes))):
        link |= {"diameter": "?", "optional": chance.random() < 0.15}
    extras = [
        {"max_velocity": "3 m/s"},
        {"size_by": "both"},
        {"scenarios": [{"name": "New"}, {"name": "Old", "c": 90}]},
    ]
    return case | {"sizes": SIZES, "decimal": "."} | chance.choice([{}, {}, *extras])


def least_by_trying(case):
    links = {at: link for at, link in enumerate(case["links"]) if link.get("diameter") == "?"}
    choices = [[*PRICES, ""] if link["optional"] else list(PRICES) for link in links.values()]

    def cost(bores):
        return sum(
            PRICES.get(bore, 0) * si(link["length"]) for bore, link in zip(bores, links.values(), strict=True)
        )

    designs = sorted(product(*choices), key=cost)
    return next(
        (cost(each) for each in designs if passes(with_bores(case, dict(zip(links, each, strict=True))))),
        None,
    )


@pytest.mark.parametrize("seed", range(examples(40)))
def test_a_few_pipes_in_any_system_get_the_cheapest_of_all_their_choices(seed):
    case = to_size(seed, 3)
    result, least = headloss.solve(case), least_by_trying(case)
    if least is None:
        assert result.status == "no-solution"
    else:
        assert (result.cost, result.passes, result.is_optimum) == (pytest.approx(least), True, True)


@pytest.mark.parametrize("seed", range(examples(20)))
def test_with_every_pipe_to_size_the_design_passes_when_it_is_typed_in(seed):
    case = to_size(seed, 100)
    result = headloss.solve(case)
    asked = [at for at, link in enumerate(case["links"]) if link.get("diameter") == "?"]
    if result.status == "no-solution":
        assert not passes(with_bores(case, dict.fromkeys(asked, "300 mm")))
        return
    bores = {at: f"{1000 * bore:.0f} mm" if (bore := result.links[at].diameter) else "" for at in asked}
    assert passes(with_bores(case, bores))
    assert result.cost == pytest.approx(
        sum(PRICES.get(bores[at], 0) * si(case["links"][at]["length"]) for at in asked)
    )


def two_loops():
    """Alperovits and Shamir (1977). The least cost that is known is 419,000."""
    inches = {
        1: 2,
        2: 5,
        3: 8,
        4: 11,
        6: 16,
        8: 23,
        10: 32,
        12: 50,
        14: 60,
        16: 90,
        18: 130,
        20: 170,
        22: 300,
        24: 550,
    }
    rows = {2: (150, 100), 3: (160, 100), 4: (155, 120), 5: (150, 270), 6: (165, 330), 7: (160, 200)}
    nodes = [
        {"id": str(id), "elevation": f"{level} m", "draw": f"{demand} m3/h", "minimum_pressure": "30 m"}
        for id, (level, demand) in rows.items()
    ]
    ends = ["12", "23", "24", "45", "46", "67", "35", "57"]
    return {
        "kind": "system",
        "form": "epanet",
        "nodes": [{"id": "1", "elevation": "210 m", "pressure": "0 m"}, *nodes],
        "links": [
            {"from": start, "to": end, "length": "1000 m", "c": 130, "diameter": "?"} for start, end in ends
        ],
        "sizes": [{"diameter": f"{bore} in", "price": f"{price} /m"} for bore, price in inches.items()],
    }


def test_the_two_loop_network_comes_to_its_published_cost_and_says_what_that_gives_up():
    result = headloss.solve(two_loops())
    assert 419_000 <= round(result.cost) <= 1.01 * 419_000
    assert (result.passes, result.is_optimum) == (True, False)
    (weakened,) = (each.message for each in result.warnings if each.code == "loop-weakened")
    smallest = [f"{link.from_}–{link.to}" for link in result.links if link.diameter == pytest.approx(0.0254)]
    assert smallest
    assert all(name in weakened for name in smallest)


def test_the_answer_is_the_same_every_time():
    first, second = (headloss.solve(two_loops()).to_dict() for _time in range(2))
    assert first == second


def test_a_scenario_with_a_pipe_shut_keeps_the_loop_strong():
    case = two_loops()
    case["links"][2]["label"] = "Main"
    case["scenarios"] = [
        {"name": "All open"},
        {"name": "Repair", "links": [{"label": "Main", "closed": True}]},
    ]
    result = headloss.solve(case)
    assert [each.passes for each in result.scenarios] == [True, True]
    # All that nodes 4 to 7 take, 920 m³/h, must then come by way of node 3.
    assert result.scenarios[1].links[6].flow == pytest.approx(920 / 3600)
    assert result.cost > 500_000


def test_split_pipes_are_refused_in_a_loop_with_a_warning():
    result = headloss.solve(two_loops() | {"split": True})
    assert not any(link.segments for link in result.links)
    assert any("no loops" in each.message for each in result.warnings if each.code == "unused-input")


def test_a_sprinkler_tree_is_sized_to_its_flow_test_and_no_pipe_could_be_a_size_smaller():
    case = EXAMPLES.openings["us"] | {"series": "steel sch 40"}
    result = headloss.solve(with_bores(case, dict.fromkeys(range(len(case["links"])), "?")))
    assert result.passes
    assert 0 <= result.supply_margin < 5 * 6895
    assert "head-unpriced" not in [each.code for each in result.warnings]
    nominals = [size.nominal for size in series_named("steel-sch40").sizes]
    chosen = {at: link.pipe for at, link in enumerate(result.links)}
    assert passes(with_bores(case, chosen))
    steps = {at: nominals.index(name.split()[0]) for at, name in chosen.items()}
    smaller = [{at: f"{nominals[step - 1]} in sch 40"} for at, step in steps.items() if step]
    assert len(smaller) > 5
    assert not any(passes(with_bores(case, chosen | change)) for change in smaller)


def test_a_manifold_and_its_laterals_are_sized_for_the_worst_dripper():
    outlets = {"count": 60, "emitter": {"flow": "8 L/h", "pressure": "10 m"}, "minimum_pressure": "10 m"}
    prices = {"10 mm": 0.2, "13 mm": 0.3, "17 mm": 0.5, "22 mm": 0.8}
    pipe = {"diameter": "?", "c": 150}
    case = {
        "kind": "system",
        "nodes": [
            {"id": "S", "elevation": "0 m", "pressure": "13 m"},
            *({"id": id, "elevation": "0 m"} for id in "MAB"),
        ],
        "links": [
            pipe | {"from": "S", "to": "M", "length": "30 m"},
            *(
                pipe | {"from": "M", "to": end, "length": length, "outlets": outlets}
                for end, length in (("A", "30 m"), ("B", "90 m"))
            ),
        ],
        "sizes": [{"diameter": bore, "price": f"{price} /m"} for bore, price in prices.items()],
    }
    costs = [
        30 * prices[bores[0]] + 30 * prices[bores[1]] + 90 * prices[bores[2]]
        for bores in product(prices, repeat=3)
        if passes(with_bores(case, dict(enumerate(bores))))
    ]
    result = headloss.solve(case)
    assert result.cost == pytest.approx(min(costs))
    assert [(each.name, each.count) for each in result.pipe_list.fittings] == [
        ("Emitter of 8 L/h at 10 m", 120)
    ]
