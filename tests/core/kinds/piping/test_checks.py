"""Whether a design works, against hand calculations. A rated loss makes the pressures easy to work out."""

import pytest

import headloss
from headloss import bridge

WEIGHT = 998.21 * 9.80665
CURVE = {"curve": [["0 L/s", "40 m"], ["10 L/s", "30 m"], ["16 L/s", "15 m"]]}


def pipe(start, end, length="200 m", diameter="100 mm", **more):
    return {"from": start, "to": end, "length": length, "diameter": diameter, "c": 120, **more}


def rated(start, end, loss="1 m", **more):
    """It loses `loss` at 1 L/s."""
    return {"from": start, "to": end, "fittings": [{"loss": loss, "at": "1 L/s"}], **more}


def fixed(start, end, loss, **more):
    return {"from": start, "to": end, "fittings": [{"loss": loss}], **more}


def pump(start, end, **fields):
    return {"from": start, "to": end, "pump": fields or CURVE}


def at(level, **more):
    return {"elevation": f"{level} m", **more}


def tank(level, **more):
    return at(level, pressure="0 m", **more)


def tap(level, minimum=None, **more):
    return at(level, draw="1 L/s", **more) | ({"minimum_pressure": f"{minimum} m"} if minimum else {})


def system(nodes, *links, **settings):
    rows = [{"id": id, **fields} for id, fields in nodes.items()]
    return {"kind": "system", "nodes": rows, "links": list(links), **settings}


def line(flow, inlet, outlet, *sections, **settings):
    ends = {"inlet": inlet, "outlet": {"pressure": outlet}}
    return {"kind": "pipeline", "flow": flow, **ends, "sections": list(sections), **settings}


def section(length="200 m", diameter="100 mm", **more):
    return {"length": length, "diameter": diameter, "c": 120, **more}


def report(case):
    return bridge.answer(case, {})["report"]


def said(case, role):
    return {each.code: each.message for each in bridge.answer(case, {})["warnings"] if each.role == role}


def heads(rows, key="static_pressure"):
    values = [getattr(row, key) for row in rows]
    return pytest.approx([None if value is None else value / WEIGHT for value in values], abs=2e-3)


def test_static_pressure_has_pumps_at_shut_off_and_no_fixed_losses():
    nodes = {"W": tank(10), "S": at(8), "D": at(8), "E": tap(20), "Shut": at(0)}
    links = (pipe("W", "S"), pump("S", "D"), fixed("D", "E", "5 m"), pipe("E", "Shut", closed=True))
    assert heads(headloss.solve(system(nodes, *links)).nodes) == [0, 2, 42, 30, None]


def test_a_flow_test_stands_at_its_static_pressure_whatever_is_needed():
    main = at(0, pressure="?", supply={"static": "50 m", "residual": "30 m", "flow": "20 L/s"})
    result = headloss.solve(system({"M": main, "T": tap(4, 7)}, rated("M", "T")))
    assert heads(result.nodes, "pressure") == [12, 7]
    assert heads(result.nodes) == [50, 46]


def test_a_tank_breaks_the_static_pressure_but_its_inlet_pipe_has_to_hold_it():
    nodes = {"High": tank(100), "Low": tank(50), "T": tap(20)}
    case = system(nodes, pipe("Low", "High", rating="45 m"), pipe("Low", "T", rating="45 m"))
    assert heads(headloss.solve(case).nodes) == [0, 0, 30]
    assert said(case, "failure") == {
        "over-rating": "Link Low–High: the static pressure is 50 m, which is 5 m over the pipe's rating of 45 m."
    }


def test_a_check_valve_keeps_a_higher_static_pressure_out():
    nodes = {"Low": tank(30), "A": tap(0), "B": tap(0), "High": tank(60)}
    links = (pipe("Low", "A"), pipe("A", "B", one_way=True), pipe("B", "High"))
    assert heads(headloss.solve(system(nodes, *links)).nodes) == [0, 30, 60, 0]


def test_a_pump_in_a_closed_circuit_adds_its_head_once_and_the_circuit_is_not_its_suction():
    nodes = {"Vessel": tank(5), "S": at(0), "D": at(0), "Top": at(9)}
    links = (pipe("Vessel", "S"), pump("S", "D"), pipe("D", "Top", "900 m"), pipe("Top", "S", "5 m"))
    assert heads(headloss.solve(system(nodes, *links)).nodes) == [0, 5, 45, 36]
    assert list(said(system(nodes, *links), "failure")) == ["negative-pressure"]


def test_a_lines_static_pressure_is_with_its_outlet_shut():
    case = line("?", tank(10), "0 m", {"pump": CURVE}, section(elevation="0 m"), section(elevation="25 m"))
    assert heads(headloss.solve(case).sections) == [40, 50, 25]


def test_a_summit_that_also_feeds_a_tap_is_not_a_pumps_suction():
    nodes = {"R": tank(20), "Hill": at(23), "Fork": at(0), "S": at(22), "D": at(22), "Far": tap(30)}
    links = [pipe("R", "Hill"), pipe("Hill", "Fork"), pipe("Fork", "S"), pump("S", "D"), pipe("D", "Far")]
    assert headloss.solve(system(nodes, *links)).passes
    failure = said(system(nodes | {"Fork": tap(0)}, *links), "failure")["negative-pressure"]
    assert failure.startswith("Hill:")
    assert "Also" not in failure


@pytest.mark.parametrize(
    ("minimum", "codes"), [("-5 m", set()), ("-2 m", {"below-minimum", "negative-pressure"})]
)
def test_a_line_may_allow_a_siphon(minimum, codes):
    """Half of the 10 m fall is lost by the summit, so the grade there is 3 m under it."""
    case = line("?", tank(10), "0 m", section(**at(8), minimum_pressure=minimum), section(**at(0)))
    assert set(said(case, "failure")) == codes


def test_a_line_whose_column_breaks_has_no_solution_and_says_that_its_pump_cannot_fill_it():
    case = line("?", tank(0), "0 m", {"pump": CURVE}, section(**at(55)), section(**at(10)))
    result = headloss.solve(case)
    assert (result.status, result.passes, result.darcy_passes) == ("no-solution", False, None)
    assert report(case).outcome.passes == "no"
    assert "15 m under the summit (Section 2, at its end)" in said(case, "doubt")["cannot-fill"]


def test_an_incomplete_case_is_not_judged():
    case = line("?", tank(0), "?", section())
    assert (headloss.solve(case).passes, report(case).outcome) == (None, None)


def test_a_pump_fails_at_no_head_but_is_only_warned_of_past_its_last_point():
    def lifting(level):
        return line("?", tank(0), "0 m", {"pump": CURVE}, section("10 m", **at(level)))

    assert "gives no head" in said(lifting(-5), "failure")["pump-off-curve"]
    assert "pump-off-curve" in said(lifting(8), "warning")
    assert headloss.solve(lifting(8)).passes
    assert "pump-off-curve" not in said(lifting(20), "warning")


def test_a_pump_that_cannot_lift_fails_in_both_kinds():
    as_system = system({"W": tank(0), "D": at(0), "T": tank(45)}, pump("W", "D"), pipe("D", "T"))
    assert "5 m too low" in said(as_system, "failure")["no-flow"]
    assert headloss.solve(line("?", tank(0), "0 m", {"pump": CURVE}, section(**at(45)))).passes is False


def test_a_pump_is_sought_that_clears_the_summit_but_not_a_suction_that_it_cannot_help():
    nodes = {"W": tank(0), "S": at(12), "D": at(12), "Hill": at(60), "T": tap(20, 10)}
    links = (rated("W", "S"), pump("S", "D", head="?"), rated("D", "Hill"), rated("Hill", "T"))
    result = headloss.solve(system(nodes, *links))
    assert (result.unknown, result.governing) == (pytest.approx(62, abs=1e-3), "Hill")
    assert list(said(system(nodes, *links), "failure")) == ["column-breaks"]


def test_a_sought_pressure_goes_only_as_low_as_a_siphon_allows():
    nodes = {"A": at(0, pressure="?"), "Hill": at(30, minimum_pressure="-4 m"), "T": tap(0, 7)}
    result = headloss.solve(system(nodes, rated("A", "Hill"), rated("Hill", "T")))
    assert (result.unknown / WEIGHT, result.governing, result.passes) == (
        pytest.approx(27, abs=1e-3),
        "Hill",
        True,
    )


def test_a_sought_pressure_is_not_itself_a_vacuum():
    result = headloss.solve(system({"A": at(50, pressure="?"), "T": tap(0, 7)}, rated("A", "T")))
    assert (result.unknown, result.governing) == (pytest.approx(0, abs=0.1), "A")


def test_a_sought_source_that_fills_a_tank_is_not_one_of_two():
    nodes = {"A": at(0, pressure="?"), "T": tap(0, 30), "Tank": tank(20)}
    assert not said(system(nodes, rated("A", "T"), rated("T", "Tank")), "doubt")


@pytest.mark.parametrize("ends", ["AB", "BA"])
def test_an_idle_fixed_loss_holds_and_its_row_shows_it(ends):
    case = system({"R": {"pressure": "26 m"}, "A": {"draw": "1 L/s"}}, rated("R", "A"), fixed(*ends, "7 m"))
    result = headloss.solve(case)
    assert heads(result.nodes, "pressure") == [26, 25, 18]
    assert result.links[1].head_loss == pytest.approx(7)
    table = bridge.chart(case, "links", {})["drawn"]
    cell = table.rows[1].cells[table.columns.index("Other loss (m)")]
    assert cell.value == pytest.approx(7 if ends == "AB" else -7)


def test_an_idle_fixed_loss_holds_in_a_line_too():
    result = headloss.solve(line("0 L/s", tank(26), "?", section(**at(0), fittings=[{"loss": "7 m"}])))
    assert (result.outlet_pressure / WEIGHT, result.sections[0].head_loss) == pytest.approx((19, 7), abs=1e-3)
    assert result.sections[0].static_pressure / WEIGHT == pytest.approx(26, abs=1e-3)


def test_the_slope_limit_is_of_friction_alone():
    """10 L/s in 100 mm at C 120 loses 10.67 × 0.01^1.852 / (120^1.852 × 0.1^4.87) = 22.1 m/km."""

    def limited(limit):
        return line("10 L/s", tank(90), "?", section(**at(0), fittings=[{"k": 50}]), max_slope=limit)

    assert headloss.solve(limited("23 m/km")).passes
    assert "over the limit of 21 m/km" in said(limited("21 m/km"), "failure")["over-limit"]


def test_a_maximum_under_the_minimum_is_refused():
    with pytest.raises(headloss.InputError, match="maximum pressure is below the minimum") as refusal:
        headloss.solve(system({"R": tank(30), "T": tap(0, 20, maximum_pressure="6 m")}, rated("R", "T")))
    assert refusal.value.field == "nodes[1].maximum_pressure"


def test_a_pass_says_what_was_checked_and_what_was_not():
    nodes = {"R": tank(30), "A": tap(0, 7), "B": tap(0)}
    outcome = report(system(nodes, rated("R", "A", rating="40 m"), pipe("A", "B"))).outcome
    assert outcome.findings == [
        "Every minimum is met. The smallest margin is 19 m (A).",
        "Flowing and static pressures are within the pipe ratings. The smallest margin is 10 m (Link R–A).",
        "No pressure is below atmospheric.",
    ]
    assert outcome.unchecked == (
        "No minimum pressure is set for B. The pressure rating is not known, and was not checked, for Link A–B."
    )


def test_with_no_limit_none_is_said_to_be_met():
    outcome = report(system({"R": tank(30), "A": tap(0)}, pipe("R", "A"))).outcome
    assert (outcome.passes, outcome.sentence) == (
        "yes",
        "Nothing fails, but no pressure, velocity or friction slope limit is set.",
    )


def test_pipe_too_hot_to_rate_is_not_shown_as_a_pass():
    case = system(
        {"R": tank(30), "A": tap(0, 7)}, pipe("R", "A", diameter="2 in sch 40 PVC"), temperature="80 C"
    )
    assert list(said(case, "doubt")) == ["no-rating"]
    assert report(case).outcome.is_in_doubt


def test_head_left_over_by_darcy_weisbach_is_no_failure():
    """At 0.25 m/s and C 80, Hazen-Williams loses about a third more than Darcy-Weisbach."""
    main = section("10000 m", **at(0), c=80)
    result = headloss.solve(line("2 L/s", tank(22), "0 m", {"pump": {"head": "?"}}, main))
    assert "No pump is needed" in result.comparison.message
    assert (result.passes, result.darcy_passes) == (True, True)


def test_a_branch_whose_flow_moves_is_marked_though_the_whole_agrees():
    nodes = {"R": tank(60), "Town": at(0, draw="700 L/s"), "Farm": tank(0)}
    farm = pipe("R", "Farm", "50 m", "25 mm", c=90)
    verdict = report(system(nodes, pipe("R", "Town", "9000 m", "900 mm"), farm)).verdict
    assert abs(verdict.figures[0].si) < 0.05
    assert verdict.tone == "unsafe"
    assert "Link R–Farm: by Darcy-Weisbach the flow is" in verdict.consequence
    assert "within" not in verdict.consequence


def test_a_drip_line_has_one_line_of_advice_and_keeps_its_codes():
    dripper = section("0.5 m", "13.6 mm", c=130, emitter={"flow": "4 L/h", "pressure": "100 kPa"})
    case = line("0 L/h", at(0, pressure="100 kPa"), "?", *[dripper] * 30)
    assert not said(case, "warning")
    assert {each.code for each in headloss.solve(case).warnings} >= {"small-pipe", "laminar", "transitional"}
    assert (
        report(case).advice
        == "Notes that need no action: small pipes and low velocity in pipes that only serve demands."
    )
    assert "Warning" not in str(headloss.solve(case))


def test_slow_flow_in_a_main_is_still_a_warning():
    assert "low-velocity" in said(line("1 L/s", tank(30), "?", section(**at(0))), "warning")


def test_the_summary_leads_with_the_state():
    text = str(headloss.solve(system({"R": tank(5), "A": tap(0, 7)}, rated("R", "A"))))
    assert text.split("\n\n")[1].splitlines()[:2] == [
        "The design fails.",
        "  - A: the pressure is 4 m, which is 3 m under the minimum of 7 m.",
    ]


def test_a_pump_may_not_draw_a_main_below_atmospheric():
    """The test's curve is at 80 − 60 × (620 / 500)^(1 / 0.54) = −9.36 psi."""
    main = at(0, supply={"static": "80 psi", "residual": "20 psi", "flow": "500 gpm"})
    nodes = {"Main": main, "B": at(0, draw="620 gpm", minimum_pressure="50 psi")}
    case = system(nodes, pump("Main", "B", head="200 ft"), units="us")
    assert "9.36 psi below atmospheric" in said(case, "failure")["supply-short"]
    assert not headloss.solve(case).passes
    nodes["B"]["draw"] = "560 gpm"
    assert headloss.solve(system(nodes, pump("Main", "B", head="200 ft"))).passes


def test_a_rated_pipe_with_an_end_of_unknown_elevation_is_not_shown_as_a_pass():
    strong, weak = ({"diameter": f"110 PE100 {pn}"} for pn in ("PN16", "PN6"))
    links = pipe("R", "J", **strong), pipe("J", "K", **weak), pipe("K", "A", **strong)
    case = system({"R": tank(136), "A": tap(0, 7)}, *links)
    assert "J–K" in said(case, "doubt")["no-rating"]
    assert report(case).outcome.is_in_doubt


@pytest.mark.parametrize("diameter", ["58 mm", "63 PE100 SDR 11"])
def test_a_pn_in_the_materials_name_rates_the_pipe(diameter):
    link = pipe("R", "A", diameter=diameter, material="HDPE PN6")
    result = headloss.solve(system({"R": tank(136), "A": tap(0, 7)}, link))
    assert (result.links[0].rating, result.passes) == (pytest.approx(6e5), False)


@pytest.mark.parametrize(
    ("rating", "temperature", "is_in_doubt"),
    [("PN10", "20 C", True), ("PN6", "35 C", True), ("6.3 bar", "20 C", False), ("PN5", "20 C", False)],
)
def test_a_typed_rating_above_the_catalogues_is_doubted(rating, temperature, is_in_doubt):
    link = pipe("R", "A", diameter="110 PE100 PN6", rating=rating)
    case = system({"R": tank(40), "A": tap(0, 7)}, link, temperature=temperature)
    assert list(said(case, "doubt")) == ["check-reading"] * is_in_doubt
    assert report(case).outcome.is_in_doubt == is_in_doubt


def test_a_pump_that_a_tank_holds_shut_is_not_shown_as_a_pass():
    case = system({"Sump": tank(0), "A": tap(0, 7), "T": tank(60)}, pump("Sump", "A"), pipe("T", "A"))
    assert list(said(case, "doubt")) == ["no-flow"]
    assert report(case).outcome.is_in_doubt


def test_a_siphon_is_suggested_at_a_summit_but_not_at_a_tap():
    at_summit = system({"R": tank(20), "S": at(23), "A": tap(0)}, pipe("R", "S"), pipe("S", "A"))
    at_tap = system({"R": tank(20), "A": tap(23)}, pipe("R", "A"))
    assert "siphon" in said(at_summit, "failure")["negative-pressure"]
    assert "siphon" not in said(at_tap, "failure")["negative-pressure"]
