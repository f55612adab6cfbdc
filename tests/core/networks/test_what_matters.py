"""An audit leads with the junctions that serve someone, and blames the right thing."""

import _ctypes
import sys

import pytest

import headloss
from headloss.cli import main
from headloss.networks.running import native, processes
from tests.core.networks.models import codes
from tests.core.networks.test_findings import MAIN, verdict, words

# Four idle hilltops have no fire flow at all, and the farm at the end of a thin pipe has little.
HILLS = "\n".join(
    [
        "[JUNCTIONS]",
        *(f"Hill{at} 50 0" for at in range(4)),
        *(f"House{at} 0 0.1" for at in range(30)),
        "Farm 0 0.1\n[RESERVOIRS]\nSource 60\n[PIPES]\nLane Source Farm 900 50 120",
        *(f"Up{at} Source Hill{at} 100 100 120" for at in range(4)),
        *(f"To{at} Source House{at} 100 200 70" for at in range(30)),
        "[OPTIONS]\nUnits LPS\n[END]",
    ]
)
VALVED = """[JUNCTIONS]
Inlet 0 2
Outlet 0 0
Works 0 30
[RESERVOIRS]
Source 60
[PIPES]
Main Source Inlet 1000 250 100
Spur Outlet Works 300 200 100
[VALVES]
Gate Inlet Outlet 200 PSV 65
[OPTIONS]
Units LPS
[END]
"""


def test_a_junction_with_a_demand_leads_the_findings_and_the_table(saved, tmp_path, capsys):
    table = tmp_path / "table.csv"
    assert main(["network", str(saved(HILLS)), "--required", "20 L/s", "--table", str(table)]) == 0
    assert "at 5 of 35 junctions (“Farm”, “Hill0”, " in " ".join(capsys.readouterr().out.split())
    names = [line.partition(",")[0] for line in table.read_text(encoding="utf-8").splitlines()]
    assert (names[1], names[32:36]) == ("Farm", ["Hill0", "Hill1", "Hill2", "Hill3"])


@pytest.mark.parametrize("valve", ["PSV 65", "PSV 59.9", "FCV 0", "FCV 29", "TCV 1e9"])
def test_a_junction_that_a_valve_starves_is_cut_off(saved, valve):
    result = headloss.network(saved(VALVED, "PSV 65", valve))
    assert (result.cut_off, verdict(result).tone) == (["Outlet", "Works"], "unsafe")
    assert result.largest_head_change < 1
    assert result.junctions[2].lowest_pressure is None
    assert "cut them off: “Works” and “Outlet”" in words(result)


@pytest.mark.parametrize(
    "changes",
    [
        ("PSV 65", "PSV 20"),
        ("PSV 65", "TCV 2000"),
        ("PSV 65", "PRV 30", "Source 60", "Source 1500"),
        ("PSV 65", "FCV 10", "[PIPES]", "Tower 40\n[PIPES]\nBack Tower Works 300 200 100"),
    ],
    ids=["open", "throttled", "down a mine", "second supply"],
)
def test_a_valve_that_only_throttles_cuts_nothing_off(saved, changes):
    assert headloss.network(saved(VALVED, *changes)).cut_off == []


def test_a_valve_that_starves_at_another_hour_is_named_with_it(saved):
    times = "[PATTERNS]\nUse 0.5 1\n[TIMES]\nDuration 1\n[END]"
    result = headloss.network(saved(VALVED, "PSV 65", "FCV 20", "0 30", "0 30 Use", "[END]", times), time=0)
    assert result.cut_off == []
    assert result.junctions[2].lowest_pressure > 0
    assert "demand downstream: “Gate” at 1:00" in words(result)


def test_fire_flow_is_off_when_it_is_said_to_be(saved):
    assert headloss.network(saved(MAIN), required="20 L/s").junctions[0].fire_flow > 0
    result = headloss.network(saved(MAIN), fire_flow=False, required="900 L/s", residual="10 m")
    assert (result.junctions[0].fire_flow, codes(result)) == (None, {"unused-input"})
    assert verdict(result).tone == "agrees"
    assert "“Flow required” has no effect. “Fire flow at every junction” is not selected." in words(result)


@pytest.mark.parametrize("fault", ["no library", "another library", "dies"])
def test_a_library_that_does_not_load_is_not_the_models_fault(saved, monkeypatch, tmp_path, fault):
    (library := tmp_path / "libepanet2.so").write_text("Not a library.")
    if fault == "another library":
        library = type(library)(getattr(_ctypes, "__file__", sys.executable))
    if fault == "dies":
        script = f"import os, {native.__name__} as n; n.CDLL = lambda _: os._exit(9); n._serve()"
        monkeypatch.setattr(processes, "_COMMAND", (sys.executable, "-c", script))
    monkeypatch.setattr(processes, "find_library", lambda: library)
    with pytest.raises(headloss.InputError, match=r'could not be loaded.*--force-reinstall "\.\[network\]"'):
        headloss.network(saved(MAIN))
