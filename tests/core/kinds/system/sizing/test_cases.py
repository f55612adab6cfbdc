"""What may be typed for sizing, and what comes back."""

from math import pi

import pytest

import headloss
from headloss.catalog.pipes import all_series
from headloss.kinds.system.reading.offers import offers_in
from tests.core.kinds.pocket import check_working
from tests.core.kinds.system.sizing.mains import SIZES, codes, loss, main, pumped


def test_the_cheapest_size_that_passes_is_chosen():
    result = headloss.solve(main())
    (link,) = result.links
    assert (link.diameter, link.pipe, link.segments) == (0.063, None, None)
    assert (result.cost, result.life_cost, result.is_optimum, result.passes) == (5000, None, True, True)
    assert link.head_loss == pytest.approx(loss(63))
    assert "optimum" in result.message


def test_a_larger_pipe_that_is_cheaper_is_taken():
    sizes = [*SIZES[:3], {"diameter": "80 mm", "price": "4 /m"}]
    assert headloss.solve(main(sizes=sizes)).links[0].diameter == 0.08


def test_the_keyword_function_takes_si():
    case = main(
        {"length": 1000}, sizes=[{"diameter": 0.05, "price": 3}, {"diameter": 0.063, "price": 5}], split=True
    )
    del case["kind"]
    result = headloss.system(**case)
    assert result.quantity("links.0.segments.0.diameter").m_as("mm") == pytest.approx(63)
    assert result.quantity("pipe_list.pipes.0.price").m_as("1/ft") == pytest.approx(5 * 0.3048)


@pytest.mark.parametrize("is_backwards", [False, True])
def test_a_split_pipe_has_the_larger_size_upstream_and_loses_all_that_it_may(is_backwards):
    result = headloss.solve(main({"from": "Tap", "to": "Tank"} if is_backwards else {}, split=True))
    of_larger = 1000 * (loss(50) - 20) / (loss(50) - loss(63))
    (link,) = result.links
    upstream, downstream = link.segments[::-1] if is_backwards else link.segments
    assert (upstream.diameter, downstream.diameter, link.diameter) == (0.063, 0.05, 0.063)
    assert 0 <= upstream.length - of_larger < 0.1
    assert upstream.length + downstream.length == pytest.approx(1000)
    assert result.cost == pytest.approx(3000 + 2 * upstream.length)
    assert link.head_loss == pytest.approx(20, abs=0.002)
    assert {link.from_, link.to} == {node.id for node in result.nodes} == {"Tank", "Tap"}


@pytest.mark.parametrize(
    "more", [{"decimal": ","}, {"units": "us"}, {"scenarios": [{"name": "Old", "c": 135}]}]
)
def test_a_split_pipe_shares_its_profile_and_its_fittings(more):
    fittings = [{"type": "elbow-90", "count": 4}, {"equivalent_length": "10 %"}]
    profile = [["100 m", "30 m"], ["700 m", "15 m"]]
    result = headloss.solve(main({"fittings": fittings, "profile": profile}, split=True, **more))
    c = 135 if "scenarios" in more else 140
    friction = sum(
        1.1 * loss(1000 * each.diameter, length=each.length, c=c) for each in result.links[0].segments
    )
    assert 0 < result.links[0].head_loss - friction < 0.2
    assert 19.8 < result.links[0].head_loss <= 20
    larger, _smaller = result.pipe_list.pipes
    assert [(each.size, each.count) for each in result.pipe_list.fittings] == [(larger.name, 4)]


def test_a_summit_sets_the_size():
    # Halfway, the 63 mm has lost 4.0 m and the 80 mm 1.2 m.
    assert headloss.solve(main({"profile": [["500 m", "37 m"]]})).links[0].diameter == 0.08


@pytest.mark.parametrize(("old", "new", "cost"), [("63 mm", None, 0), ("50 mm", 0.04, 2000)])
def test_an_optional_main_is_laid_only_if_the_old_one_will_not_do(old, new, cost):
    result = headloss.solve(main({"diameter": old, "existing": True}, {"optional": True}))
    assert (result.links[1].diameter, result.cost, result.passes, result.is_optimum) == (
        new,
        cost,
        True,
        True,
    )
    assert result.links[0].flow + result.links[1].flow == pytest.approx(0.002)
    assert result.pipe_list.cost == cost


def test_a_pipe_whose_size_is_typed_is_no_part_of_the_cost_but_is_still_to_be_bought():
    result = headloss.solve(main({"diameter": "50 mm"}, {"optional": True}))
    assert (result.cost, result.pipe_list.cost) == (2000, 5000)


def test_an_optional_pipe_with_no_size_is_left_out_in_every_scenario():
    scenarios = [{"name": "Opened", "links": [{"label": "New", "closed": False}]}]
    case = main(
        {"diameter": "63 mm"}, {"optional": True, "diameter": "", "label": "New"}, scenarios=scenarios
    )
    result = headloss.solve(case)
    assert (result.links[1].flow, result.links[1].diameter, result.pipe_list.cost) == (0, None, 5000)
    assert "(left out)" in headloss.chart("links", case)["rows"][1]["cells"][0]["text"]


def test_the_class_follows_the_static_pressure():
    prices = {"63 mm PE100 SDR 17": 3, "63 mm PE100 SDR 11": 4}
    case = main(sizes=[{"diameter": name, "price": f"{price} /m"} for name, price in prices.items()])
    assert headloss.solve(case).links[0].pipe == "63 mm PE100 SDR 17"
    # 104 m is over 10 bar, though the pressure while it flows is not.
    case["nodes"][0]["elevation"] = "114 m"
    assert headloss.solve(case).links[0].pipe == "63 mm PE100 SDR 11"


@pytest.mark.parametrize("series", ["PE100 SDR 17", ["pe100-sdr11", "PE100 SDR 17"]])
def test_a_series_gives_the_least_material_and_its_own_c(series):
    result = headloss.solve(main({"c": None}, sizes=None, series=series))
    assert (result.links[0].pipe, result.cost, result.pipe_list.cost) == ("63 mm PE100 SDR 17", None, None)
    assert {"least-material", "wall-assumed"} <= set(codes(result))
    assert f"Volume of pipe material: {pi * 3.8 * (63 - 3.8) / 1000:.4g} m³" in str(result)


def test_a_pipes_own_series_limits_it_to_that():
    assert headloss.solve(main({"series": "PE100 SDR 11"}, sizes=None)).links[0].pipe == "75 mm PE100 SDR 11"


def test_every_size_of_every_series_is_written_so_that_it_reads_back():
    for series in all_series():
        for offer in offers_in(series):
            assert headloss.pipe(**offer.typed, flow=0.001, c=120).diameter == offer.bore


def test_with_no_size_large_enough_it_names_what_fails_and_in_which_scenario():
    scenarios = [{"name": "Day"}, {"name": "Peak", "demand_factor": 4}]
    result = headloss.solve(main(scenarios=scenarios))
    assert (result.status, result.passes, result.cost, result.links) == ("no-solution", False, None, [])
    assert result.message.startswith("No choice of sizes passes.")
    assert f"Peak — Tap: the pressure is {30 - loss(80, 0.008):.3g} m" in result.message


def test_by_both_it_must_pass_by_darcy_weisbach_too():
    # With 3 mm of roughness the 63 mm has f = 0.071, and loses 23.6 m.
    case = main({"roughness": "3 mm"})
    by_method, by_both = headloss.solve(case), headloss.solve(case | {"size_by": "both"})
    assert (by_method.cost, by_method.darcy_passes, by_both.cost, by_both.darcy_passes) == (
        5000,
        False,
        8000,
        True,
    )


def life_cost(bore, price, factor=1):
    kilowatts = 998.2 * 9.80665 * 0.002 * factor * (20 + loss(bore, 0.002 * factor)) / 0.5 / 1000
    return 1000 * price + sum(kilowatts * 3000 * 0.2 / 1.05**year for year in range(1, 11))


def test_the_economic_diameter_makes_pipe_and_energy_least_together():
    result = headloss.solve(pumped())
    least, bore = min((life_cost(bore, price), bore) for bore, price in ((40, 2), (50, 3), (63, 5), (80, 8)))
    assert (result.links[0].diameter, result.is_optimum) == (bore / 1000, True)
    assert result.life_cost == pytest.approx(least, rel=1e-4)
    assert result.unknown == pytest.approx(20 + loss(bore))
    check_working(result.working)


def test_scenarios_share_the_hours_and_a_fire_has_none():
    fire = {"name": "Fire", "fire": {"flow": "1 L/s", "at": ["Tap"]}}
    case = pumped(scenarios=[{"name": "Day"}, {"name": "Night", "demand_factor": 0.5}, fire])
    case["links"][0]["diameter"] = "63 mm"
    assert headloss.solve(case).life_cost == pytest.approx(
        (life_cost(63, 5) + life_cost(63, 5, 0.5)) / 2, rel=1e-4
    )
    case["links"][0]["diameter"] = "?"
    assert "head-unpriced" in codes(headloss.solve(case))


def test_a_head_that_costs_nothing_puts_the_design_in_doubt():
    result = headloss.solve(pumped(energy=None, max_velocity="1.1 m/s"))
    assert result.links[0].diameter == 0.05
    assert "head-unpriced" in codes(result)


def test_a_suction_pipe_is_large_enough_for_the_pump():
    case = pumped(energy=None)
    case["nodes"] += [{"id": "In", "elevation": "3 m"}]
    case["links"][0]["diameter"] = "63 mm"
    case["links"][1] |= {"from": "In", "pump": {"head": "40 m", "npsh_required": "5 m"}}
    # The air gives 10.1 m over the vapour pressure, so 2.1 m may be lost. In 100 m the 50 mm loses 2.5 m.
    case["links"].append({"from": "Tank", "to": "In", "length": "100 m", "c": 140, "diameter": "?"})
    assert headloss.solve(case).links[2].diameter == 0.063


def test_a_tank_that_nothing_makes_fill_puts_the_design_in_doubt():
    case = main()
    case["nodes"][1] = {"id": "Tap", "elevation": "10 m", "pressure": "0 m"}
    assert {"filling-unset", "loop-weakened"} & set(codes(headloss.solve(case))) == {"filling-unset"}


CLASSES = [
    {"diameter": "63 mm PE100 SDR 17", "price": "3.2 /m"},
    {"diameter": "63 mm PE100 SDR 11", "price": "4.65 /m"},
]


def steep(*links, **more):
    """It falls 130 m, and 10 bar is 102.2 m."""
    case = main(*links, **{"sizes": CLASSES} | more)
    case["nodes"][0]["elevation"] = "140 m"
    return case


@pytest.mark.parametrize(
    ("link", "of_sdr_17"),
    [
        ({}, 786),
        ({"from": "Tap", "to": "Tank"}, 786),
        ({"profile": [["200 m", "20 m"], ["600 m", "90 m"]]}, 170.2),
    ],
)
def test_a_split_pipe_has_the_higher_class_only_from_where_it_first_needs_it(link, of_sdr_17):
    result = headloss.solve(steep(link, split=True))
    lengths = {each.pipe: each.length for each in result.links[0].segments}
    assert lengths["63 mm PE100 SDR 17"] == pytest.approx(of_sdr_17, abs=0.6)
    assert result.cost == pytest.approx(4650 - 1.45 * lengths["63 mm PE100 SDR 17"])
    assert (result.passes, result.is_optimum) == (True, False)


def test_a_price_list_may_give_the_ratings_and_its_tubes_keep_their_names():
    rows = [
        ("63x2.5 mm", "PN 6", 2),
        ("63x3.8 mm", "PN 10", 3),
        ("63x5.8 mm", "PN 16", 4),
        ("63x5.8 mm", "PN 20", 5),
    ]
    sizes = [{"diameter": tube, "rating": rating, "price": f"{price} /m"} for tube, rating, price in rows]
    result = headloss.solve(steep(sizes=sizes))
    (pipe,) = result.pipe_list.pipes
    assert (pipe.name, pipe.cost, result.cost) == ("63 × 5.8 mm, 16 bar", 4000, 4000)
    assert "check-reading" not in codes(result)


def test_an_unrated_pipe_that_beats_rated_ones_puts_the_design_in_doubt():
    result = headloss.solve(steep(sizes=[*CLASSES, {"diameter": "55.4 mm", "price": "3.5 /m"}]))
    assert [each.role for each in result.warnings if each.code == "no-rating"] == ["doubt"]


def test_a_pipes_own_series_or_material_is_pointed_out():
    assert "held-to-series" in codes(headloss.solve(main({"series": "PE100 SDR 11"}, sizes=CLASSES)))
    of_copper = headloss.solve(main({"material": "copper", "c": None}, sizes=CLASSES))
    assert any("entered material" in each.message and each.role == "doubt" for each in of_copper.warnings)


def test_no_optimum_is_claimed_where_leaving_a_pipe_out_could_leave_a_part_idle():
    scenarios = [{"name": "Open"}, {"name": "Repair", "links": [{"label": "Old", "closed": True}]}]
    result = headloss.solve(
        main({"diameter": "63 mm", "label": "Old"}, {"optional": True}, scenarios=scenarios)
    )
    assert (result.links[1].diameter, result.is_optimum) == (0.063, False)


def priced(*prices):
    return [{"diameter": f"{50 + at} mm", "price": price} for at, price in enumerate(prices)]


ENERGY = pumped()["energy"]
VALVE = {"from": "Tank", "to": "Tap", "valve": {"type": "flow-control", "setting": "1 L/s"}}


@pytest.mark.parametrize(
    ("case", "field"),
    [
        (main(series="PE100 SDR 17"), "series"),
        (main(sizes=None, series=["PE100 SDR 17", "bamboo"]), "series[1]"),
        (main(sizes=priced("3 /m", None)), "sizes[1].price"),
        (main(sizes=priced("3")), "sizes[0].price"),
        (main(sizes=priced("-3 /m")), "sizes[0].price"),
        (main(sizes=priced("$3 /m", "4 €/m")), "sizes[1].price"),
        (main(sizes=[*SIZES, SIZES[0]]), "sizes[4].diameter"),
        (main(sizes=[{"diameter": "?"}]), "sizes[0].diameter"),
        (main(sizes=priced(*["3 /m"] * 201)), "sizes"),
        (main({"existing": True}), "links[0].diameter"),
        (main({"series": "steel sch 40", "nominal": "2"}), "links[0].nominal"),
        (main({"series": "steel sch 40"}, sizes=[{"diameter": "63 mm PE100 SDR 17"}]), "links[0].series"),
        (main({"length": None, "fittings": [{"k": 2}]}), "links[0].diameter"),
        (main(links=[VALVE | {"diameter": "?"}]), "links[0].diameter"),
        (main(links=[VALVE | {"optional": True}]), "links[0].optional"),
        (
            main({"label": "A"}, scenarios=[{"name": "B", "links": [{"label": "A", "diameter": "?"}]}]),
            "scenarios[0].links[0].diameter",
        ),
        (
            main({"label": "A"}, scenarios=[{"name": "B", "links": [{"label": "A", "optional": True}]}]),
            "scenarios[0].links[0].optional",
        ),
        (main(energy=ENERGY), "energy"),
        (pumped(sizes=None, series="PE100 SDR 17"), "energy"),
        (pumped(energy=ENERGY | {"discount_rate": 6}), "energy.discount_rate"),
        (
            pumped(links=[*pumped()["links"][:1], {"from": "Tank", "to": "Out", "pump": {"head": "?"}}]),
            "links[1].pump.efficiency",
        ),
        (
            pumped(
                links=[
                    *pumped()["links"][:1],
                    {"from": "Tank", "to": "Out", "pump": {"head": "50 m", "efficiency": "50 %"}},
                ]
            ),
            "energy",
        ),
    ],
)
def test_bad_terms_name_their_field(case, field):
    with pytest.raises(headloss.InputError) as error:
        headloss.solve(case)
    assert error.value.field == field


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (main(sizes=None), "a pipe series or a price list"),
        (pumped(energy={"price": "0.2"}), "Hours per year"),
        (main({"c": None}), "“C”"),
    ],
)
def test_what_is_missing_is_asked_for(case, words):
    result = headloss.solve(case)
    assert result.status == "need-more"
    assert words in result.message
