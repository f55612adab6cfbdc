"""The audit, against EPANET run on the same files."""

import errno
import json
import os
import platform
import sys
import tempfile
from importlib.util import find_spec
from math import pi
from types import SimpleNamespace

import openpyxl
import pytest

import headloss
from headloss.cli import main
from headloss.networks.running import processes
from headloss.networks.town import town
from tests.core.networks.models import LOOP, codes, converted, grid, heads_at, plain_fire_flows


@pytest.mark.parametrize("basis", ["reference", "model"])
@pytest.mark.parametrize(
    ("content", "unit", "peak"), [(LOOP, 1, 2), (town(is_us=True), 0.3048, 6)], ids=["si", "us"]
)
def test_epanet_gives_the_reported_heads_on_both_files(saved, content, unit, peak, basis):
    result = headloss.network(path := saved(content), basis=basis)
    assert result.time == peak * 3600
    own, darcy = (heads_at(each, result.time) for each in (path, converted(path, "--basis", basis)))
    for each in result.junctions:
        assert (each.head, each.darcy_head) == pytest.approx((unit * own[each.id], unit * darcy[each.id]))
    changes = [unit * abs(own[each.id] - darcy[each.id]) for each in result.junctions]
    assert result.largest_head_change == pytest.approx(max(changes))


def one_pipe(velocity, wall=90, options=""):
    flow = 1000 * velocity * pi * 0.1**2
    nodes = f"[JUNCTIONS]\nJ 0 {flow}\n[RESERVOIRS]\nR 200\n"
    return f"{nodes}[PIPES]\nP R J 1000 200 {wall}\n[OPTIONS]\nUnits LPS\n{options}"


@pytest.mark.parametrize("options", ["", "Viscosity 1.6", "Viscosity 1.6e-6"])
@pytest.mark.parametrize(("basis", "velocity"), [("reference", 1), ("model", 0.3), ("model", 2.5)])
def test_the_two_agree_at_the_basis(saved, basis, velocity, options):
    result = headloss.network(saved(one_pipe(velocity, 90, options)), basis=basis)
    assert result.largest_head_change < 2e-4 * (200 - result.junctions[0].head)
    assert result.pipes[0].error == pytest.approx(0, abs=1e-5)


def test_a_pipes_error_is_that_of_epanets_two_losses(saved):
    result = headloss.network(saved(one_pipe(3.5)))
    (junction,) = result.junctions
    assert result.pipes[0].error == pytest.approx(
        (200 - junction.head) / (200 - junction.darcy_head) - 1, abs=1e-4
    )
    assert result.quantity("junctions.0.pressure").to("kPa").m == pytest.approx(9.80665 * junction.head)
    assert "1 over 3 m/s" in " ".join(str(result).split())


def test_a_darcy_model_converts_the_other_way(saved):
    result = headloss.network(path := saved(one_pipe(1, 0.5, "Headloss D-W")))
    assert result.pipes[0].roughness == pytest.approx(0.0005)
    assert heads_at(other := converted(path))["J"] == pytest.approx(heads_at(path)["J"], abs=0.002)
    assert b"Headloss H-W" in other.read_bytes()


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_only_the_walls_the_option_and_one_comment_change(saved, end):
    content = LOOP.replace("school", "école").replace("\n", end).encode("cp1252") + b"\0\0"
    result = headloss.network(path := saved(content))
    assert (result.pipes[2].roughness < 1e-12, "smoother-than-smooth" in codes(result)) == (True, True)
    lines = converted(path).read_bytes().splitlines(keepends=True)
    assert lines.pop(-4).startswith(b"; Converted from Hazen-Williams")
    changed = [
        (old, new) for old, new in zip(content.splitlines(keepends=True), lines, strict=True) if old != new
    ]
    assert len(changed) == 6
    for old, new in changed:
        place = min(5, len(old.split()) - 1)
        assert new.replace(new.split()[place], old.split()[place]) == old
    assert path.read_bytes() == content


@pytest.mark.parametrize(
    "changes",
    [
        (" Headloss H-W\n", ""),
        ("[OPTIONS]\n Units LPS\n Headloss H-W\n", "", "250", "25", " 150 ", " 15 "),
        ("400  100 120", "400"),
    ],
)
def test_what_a_model_leaves_out_is_added(saved, changes):
    result = headloss.network(path := saved(LOOP, *changes), time=0)
    unit = 1 if b"LPS" in path.read_bytes() else 0.3048
    assert result.junctions[1].darcy_head == pytest.approx(unit * heads_at(converted(path))["B"])
    assert result.largest_head_change < 3


@pytest.mark.parametrize("changes", [(), ("Units LPS", "Units LPS\n Demand Multiplier 0.6\n Pattern day")])
def test_fire_flows_are_a_plain_searchs(saved, changes):
    result = headloss.network(path := saved(LOOP, *changes), time=0, fire_flow=True, residual="14 m")
    for file, key in ((path, "fire_flow"), (converted(path), "darcy_fire_flow")):
        ours = [1000 * getattr(each, key) for each in result.junctions]
        assert ours == pytest.approx(plain_fire_flows(file, "ABC", 14), rel=0.003)
    assert headloss.network(path, fire_flow=True, residual="70 m").junctions[0].fire_flow == 0


def test_a_control_that_one_fire_trips_is_reset_for_the_next(saved):
    path = saved(LOOP, "[TIMES]", "[CONTROLS]\n LINK 4 CLOSED IF NODE A BELOW 20\n[TIMES]")
    ours = [
        1000 * each.fire_flow
        for each in headloss.network(path, time=0, fire_flow=True, residual="14 m").junctions
    ]
    assert ours == pytest.approx(plain_fire_flows(path, "ABC", 14), rel=0.01)


def test_fire_flows_shared_among_processes_and_those_that_fail_only_by_darcy(saved):
    path = saved(grid(11), "Duration 96", "Duration 0")
    last = headloss.network(path, fire_flow=True).junctions[-1]
    assert 1000 * last.fire_flow == pytest.approx(plain_fire_flows(path, [last.id], 14.06)[0], rel=0.003)
    assert last.id in headloss.network(path, required=(last.fire_flow + last.darcy_fire_flow) / 2).failing


def test_a_junction_that_crosses_the_minimum_is_named(saved):
    (junction,) = headloss.network(path := saved(one_pipe(3))).junctions
    result = headloss.network(path, minimum_pressure=(junction.pressure + junction.darcy_pressure) / 2)
    assert (result.crossing, headloss.network(path).crossing) == (["J"], [])


def test_a_junction_behind_a_closed_link_has_no_values(saved):
    path = saved(LOOP, " C 12 15", " C 12 15\n =D 5 0", " 4  B", " 6 C =D 10 100 100 0 Closed\n 4  B")
    result = headloss.network(path, fire_flow=True)
    assert (result.cut_off, result.junctions[3].head, result.junctions[3].fire_flow) == (["=D"], None, None)
    for name in ("out.xlsx", "out.csv"):
        assert main(["network", str(path), "--table", str(path.with_name(name))]) == 0
    book = openpyxl.load_workbook(path.with_name("out.xlsx"))
    assert (book["Junctions"]["A5"].value, book["Junctions"]["A5"].data_type, book["Pipes"].max_row) == (
        "=D",
        "s",
        7,
    )
    assert "'=D,,," in path.with_name("out.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize("changes", [("400  100", "400  0.0001"), ("Units LPS", "Units LPS\n Trials 1")])
def test_a_void_comparison_has_no_numbers(saved, capsys, changes):
    assert (
        main(["network", str(path := saved(LOOP, *changes)), "--json", "-o", str(path.with_name("out.inp"))])
        == 2
    )
    result = json.loads(capsys.readouterr().out)
    assert (
        "comparison cannot be made" in result["message"],
        result["largest_head_change"],
        result["junctions"],
    ) == (
        True,
        None,
        [],
    )
    assert not path.with_name("out.inp").exists()


@pytest.mark.parametrize(
    "lines",
    [
        "[OPTIONS]\n Hydraulics Save {}",
        '"[options]"\n\t"hydr" SAVE {}',
        "[OPTIONS]\n;" + "x" * 1022 + "Hydraulics Save {}",
        "[OPTIONS]\n Hydraulics Use {}",
        "[REPORT]\n File {}",
    ],
    ids=range(5),
)
def test_a_model_cannot_name_a_file(saved, tmp_path, lines):
    assert headloss.network(saved(LOOP, "[END]", lines.format(tmp_path / "named"))).status == "ok"
    assert [each.name for each in tmp_path.iterdir()] == ["model.inp"]


@pytest.mark.parametrize(
    ("changes", "options", "words"),
    [
        ((" 4  B C", " 4  B Z"), {}, "undefined node Z.* line 19"),
        (("H-W", "C-M"), {}, "Chezy-Manning"),
        (("3:00", "900000"), {}, "50 000 time steps"),
        (("[PIPES]", "[TAGS]"), {}, "no .PIPES"),
        ((), {"time": "3:30"}, "time: .*only to 3:00"),
        ((), {"time": "noon"}, "time: "),
    ],
)
def test_refusals(saved, changes, options, words):
    with pytest.raises(headloss.InputError, match=words):
        headloss.network(saved(LOOP, *changes), **options)


def test_notes_on_the_time_and_on_water_quality(saved):
    result = headloss.network(saved(LOOP, "[END]", "[REACTIONS]\n Roughness Correlation -2"), time="1:20")
    assert codes(result) >= {"between-steps", "roughness-correlation"}
    assert result.junctions == headloss.network(saved(), time=1).junctions


def test_the_model_is_never_overwritten(saved):
    assert main(["network", str(path := saved()), "-o", str(path)]) == 2
    assert path.read_text(encoding="utf-8") == LOOP


@pytest.mark.parametrize(
    ("script", "words"), [("import os; os._exit(9)", "crashed"), ("import time; time.sleep(99)", "stopped")]
)
def test_an_engine_that_dies_or_hangs(saved, monkeypatch, script, words):
    monkeypatch.setattr(processes, "_COMMAND", (sys.executable, "-c", script))
    monkeypatch.setattr(processes, "LONGEST_SILENCE_S", 30 if words == "crashed" else 0.3)
    with pytest.raises(headloss.InputError, match=words):
        headloss.network(saved())


@pytest.mark.parametrize(
    ("machine", "words"), [("x86_64", "Install it with"), ("riscv64", "Network view.*SWIG")]
)
def test_without_the_extra_it_says_how_to_install_it(saved, monkeypatch, machine, words):
    monkeypatch.setattr(processes, "find_spec", lambda _: None)
    monkeypatch.setattr(processes, "sys", SimpleNamespace(platform="linux"))
    monkeypatch.setattr(processes.platform, "machine", lambda: machine)
    with pytest.raises(headloss.InputError, match=rf"{words}.*clone.*\.\[network\]"):
        headloss.network(saved())


def test_epyts_library_serves_as_well(saved, monkeypatch):
    if (sys.platform, platform.machine()) not in processes._IN_EPYT:
        pytest.skip("EPyT has no library for this machine")
    monkeypatch.setattr(processes, "find_spec", lambda name: find_spec(name) if name == "epyt" else None)
    result = headloss.network(path := saved(), time=0, fire_flow=True, residual="14 m")
    assert "epyt" in processes.find_library().parts
    assert result.junctions[1].head == pytest.approx(heads_at(path)["B"])
    assert 1000 * result.junctions[1].fire_flow == pytest.approx(
        plain_fire_flows(path, "B", 14)[0], rel=0.003
    )


def test_a_folder_that_cannot_be_deleted_yet_costs_no_audit(saved, monkeypatch, tmp_path):
    def busy(*_, **__):
        raise OSError(errno.EBUSY, "in use")

    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(os, "rmdir", busy)
    assert headloss.network(saved()).status == "ok"
