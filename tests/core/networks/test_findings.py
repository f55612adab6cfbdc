"""An audit says what it found and what it left out."""

import pytest

import headloss
from headloss.cli import main
from headloss.networks.town import town
from tests.core.networks.models import LOOP, codes, converted, heads_at, lowest_pressures, plain_fire_flows

MAIN = """[JUNCTIONS]
Town 0 30
[RESERVOIRS]
Source 60
[PIPES]
Main Source Town 1000 200 100
[OPTIONS]
Units LPS
[END]
"""
PUMPED = (
    "Town 0 30",
    "Town 0 0\nHill 0 60",
    "[END]",
    "[PUMPS]\nBooster Town Hill HEAD 1\n[CURVES]\n1 60 30\n[END]",
)
VALVE = "Low 40\n[JUNCTIONS]\nB 0 0\n[VALVES]\nV Town B 200 FCV 900\n[PIPES]\nOn B Low 9 200 99"


def verdict(result):
    return result._summary.report.verdict


def words(result):
    return " ".join(str(result).split())


def test_a_sound_model_is_green_and_says_what_it_rests_on(saved):
    result = headloss.network(saved(MAIN))
    assert (verdict(result).tone, codes(result)) == ("agrees", set())
    assert "C and roughness matched at 1 m/s · viscosity 1.02 cSt" in words(result)


@pytest.mark.parametrize(
    ("changes", "tone"), [(("0 30", "0 55"), "conservative"), (("0 30", "0 35"), "agrees")]
)
def test_a_metre_of_head_turns_it_amber(saved, changes, tone):
    assert verdict(headloss.network(saved(MAIN, *changes))).tone == tone


def test_supply_lost_by_one_equation_is_the_worst_crossing(saved):
    control = "[CONTROLS]\nLINK Booster CLOSED IF NODE Town BELOW 29.5\n[END]"
    result = headloss.network(saved(MAIN, *PUMPED, "[END]", control))
    assert (result.crossing, result.crossing_any_time, verdict(result).tone) == (["Hill"], ["Hill"], "unsafe")
    assert verdict(result).sentence == "These junctions lose their supply by Darcy-Weisbach only: “Hill”."


def test_lowest_pressures_are_epanets(saved):
    result = headloss.network(path := saved(town()))
    for file, key in ((path, "lowest_pressure"), (converted(path), "darcy_lowest_pressure")):
        theirs = lowest_pressures(file)
        assert [getattr(each, key) / 9806.65 for each in result.junctions] == pytest.approx(
            [theirs[each.id] for each in result.junctions]
        )


def test_a_crossing_at_another_hour_is_told_by_the_models_clock_and_unit(saved):
    times = "[PATTERNS]\nUse 1.05 1\nLevel 1.6 1\n[TIMES]\nDuration 1\nStart ClockTime 11:30 pm\n[END]"
    changes = (
        "0 30",
        "0 60 Use",
        "Source 60",
        "Source 44.4 Level",
        "LPS",
        "LPS\nPressure kPa",
        "[END]",
        times,
    )
    result = headloss.network(saved(MAIN, *changes))
    assert (result.crossing, result.crossing_any_time, verdict(result).tone) == ([], ["Town"], "unsafe")
    assert verdict(result).sentence == (
        "At “Town” at 0:30 on day 2 (1:00 into the run), pressure is below 138 kPa by Darcy-Weisbach, "
        "but not by the other equation."
    )


def test_a_model_that_already_fails_is_told_so_first(saved):
    result = headloss.network(saved(MAIN, "1000 200", "1000 100"))
    assert (verdict(result).tone, codes(result)) == ("unsafe", {"negative-pressure"})
    assert verdict(result).sentence.startswith(
        "The model already fails the minimum pressure. By both equations, pressure is below 14.1 m at 1 of 1"
    )


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        (("200 100", "200 0.012"), "unusual-c"),
        (("200 100", "3000 120", "LPS", "LPS\nHeadloss D-W"), "very-rough"),
        (("LPS", "LPS\nViscosity 0.001", "0 30", "0 3"), "unusual-viscosity"),
        (("LPS", "LPS\nSpecific Gravity 998"), "not-water"),
        (("LPS", "LPS\nHydraulics USE old.hyd"), "saved-hydraulics"),
        ((*PUMPED, "Hill 0 60", "Hill 0 130", "1000 200", "10 400"), "pump-off-curve"),
        ((*PUMPED, "[PIPES]", "Top 200\n[PIPES]\nUp Hill Top 10 300 100"), "cannot-deliver"),
        (
            (
                "[PIPES]",
                VALVE,
            ),
            "cannot-deliver",
        ),
        (("LPS", "LPS\nTrials 1\nUnbalanced Continue 20"), "unstable"),
    ],
)
def test_a_doubtful_model_is_named_and_never_green(saved, changes, code):
    result = headloss.network(saved(MAIN, *changes))
    assert code in codes(result)
    assert verdict(result).tone in ("unsafe", "uncertain")


def test_the_system_fire_flow_is_a_plain_searchs(saved):
    path = saved(LOOP, " B 15 10", " B 32 10")
    result = headloss.network(path, time=0, residual="14 m", required="900 L/s")
    for file, key in ((path, "system_fire_flow"), (converted(path), "darcy_system_fire_flow")):
        ours = [1000 * getattr(each, key) for each in result.junctions]
        assert ours == pytest.approx(plain_fire_flows(file, "ABC", 14, watched="ABC"), rel=0.003)
    assert [each.limited_by for each in result.junctions] == ["B", "B", "B"]
    assert result.junctions[0].system_fire_flow < 0.9 * result.junctions[0].fire_flow
    assert "Worst change in system fire flow" in words(result)
    assert (
        "By both equations, system fire flow is below the required 900 L/s at 3 of 3 junctions (“B”, "
        in words(result)
    )


def test_the_headline_leaves_out_junctions_that_serve_nobody(saved):
    spill = "Drain 0\n[JUNCTIONS]\nJet 0 0\n[PIPES]\nThin Source Jet 500 100 60\nOut Jet Drain 500 100 150"
    result = headloss.network(saved(MAIN, "[PIPES]", spill))
    assert result.largest_head_change > 0.4
    assert "Largest change in pressure: +0.05 m" in words(result)
    assert "Junctions with no demand are left out" in words(result)


@pytest.mark.parametrize("changes", [("200 100", "200 100 0 Closed"), ("0 30", "0 0")])
def test_nothing_to_compare_is_not_agreement(saved, changes):
    assert headloss.network(saved(MAIN, *changes)).status == "no-solution"


def test_a_model_with_no_junctions_compares_its_flows(saved):
    result = headloss.network(saved(MAIN, "[JUNCTIONS]\nTown 0 30", "[RESERVOIRS]\nTown 0"))
    assert "The flow changes most in “Main”" in words(result)
    assert verdict(result).tone == "conservative"


def test_a_placeholder_matters_only_if_it_opens(saved):
    future = ("[OPTIONS]", "Future Source Town 1000 0.0001 100 0 Closed\n[OPTIONS]")
    assert headloss.network(saved(MAIN, *future)).status == "ok"
    opens = "[CONTROLS]\nLINK Future OPEN AT TIME 1\n[TIMES]\nDuration 2\n[END]"
    assert "“Future”" in headloss.network(saved(MAIN, *future, "[END]", opens)).message


@pytest.mark.parametrize(
    "content",
    [
        "\ufeff" + MAIN,
        MAIN.replace("\n", "\r"),
        MAIN.replace("0 30", "0 30 ;" + "rúa " * 600),
        MAIN.replace("LPS", "LPS\nHydraulics USE old.hyd"),
    ],
    ids=["mark", "returns", "comment", "replay"],
)
def test_the_converted_file_opens_in_epanet(saved, content):
    result = headloss.network(path := saved(content))
    assert heads_at(target := converted(path))["Town"] == pytest.approx(result.junctions[0].darcy_head)
    assert target.read_text(encoding="utf-8").count("ú") == content.count("ú")


@pytest.mark.parametrize(
    "changes",
    [
        (*PUMPED, "HEAD 1", "50 30"),
        (*PUMPED, "HEAD 1", "50"),
        ("200 100", "200 0", "LPS", "LPS\nHeadloss D-W"),
    ],
)
def test_what_only_the_older_epanet_opens_is_told_so(saved, changes):
    with pytest.raises(headloss.InputError, match=r"Line \d+ .* EPANET 2\.2 accepts"):
        headloss.network(saved(MAIN, *changes))


def test_an_unbalanced_model_is_told_of_damping(saved):
    assert "DAMPLIMIT" in headloss.network(saved(LOOP, "Units LPS", "Units LPS\n Trials 1")).message


def test_ids_in_another_code_page(saved, capsys):
    path = saved(MAIN.replace("Town", "Łódź").encode("cp1250"))
    assert "encoding" in codes(headloss.network(path))
    assert main(["network", str(path), "--encoding", "cp1250"]) == 0
    assert "“Łódź”" in capsys.readouterr().out
    with pytest.raises(headloss.InputError, match=r"encoding: .*not a code page"):
        headloss.network(path, encoding="utf-16")
