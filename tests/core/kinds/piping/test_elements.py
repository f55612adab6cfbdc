"""A new element is one file and its name in the registry, and no other code asks which element it has."""

import ast
import json
import shutil
import subprocess
import sys
from dataclasses import dataclass, replace
from math import pi
from pathlib import Path
from types import SimpleNamespace

import pytest

import headloss
from headloss.cases.inputs import read_case
from headloss.kinds.pipeline.reading.unknown import find_unknowns
from headloss.kinds.piping import elements
from headloss.kinds.piping.fields import askable
from headloss.kinds.piping.rows import marked_unknown
from headloss.physics.laws import LinkLaw
from headloss.physics.parallel import Branch
from tests.core.kinds.piping import orifice
from tests.core.kinds.pocket import check_working
from tests.core.kinds.system.test_epanet_balance import balanced

PACKAGE = Path(headloss.__file__).parent
ELEMENTS = Path(elements.__file__).parent

PIPE = {"length": "100 m", "diameter": "100 mm", "c": 120}
ORIFICE = {"orifice": {"bore": "50 mm"}}
# By hand, at 10 L/s.
ORIFICE_LOSS = 2.5 * (0.01 / (pi * 0.05**2 / 4)) ** 2 / (2 * 9.80665)
PIPE_LOSS = 10.667 * 100 * (0.01 / 120) ** 1.852 / 0.1**4.871


def system(link):
    nodes = [{"id": "A", "pressure": "30 m"}, {"id": "C", "draw": "10 L/s"}]
    links = [{"from": "A", "to": "B", **PIPE}, {"from": "C", "to": "B", **link}]
    return {"kind": "system", "form": "epanet", "nodes": nodes, "links": links}


def line(section):
    ends = {"inlet": {"pressure": "30 m"}, "outlet": {"pressure": f"{30 - PIPE_LOSS - ORIFICE_LOSS} m"}}
    return {"kind": "pipeline", "form": "epanet", "flow": "?", **ends, "sections": [PIPE, section]}


REQUESTS = {
    "system": {
        "op": "answer",
        "case": system(ORIFICE),
        "charts": {"links": {}, "diagram": {}},
        "whole": True,
    },
    "line": {
        "op": "answer",
        "case": line(ORIFICE),
        "charts": {name: {} for name in ("sections", "balance", "profile", "system-curve")},
        "whole": True,
    },
    "system file": {"op": "export", "case": system(ORIFICE)},
    "line file": {"op": "export", "case": line(ORIFICE)},
    "line as system": {"op": "system", "case": line(ORIFICE)},
    "no bore": {"op": "answer", "case": system({"orifice": {}}), "charts": {}},
    "link with a pipe too": {"op": "export", "case": system(ORIFICE | PIPE)},
    "section with a pump too": {"op": "export", "case": line(ORIFICE | {"pump": {"head": "1 m"}})},
}
ANSWER_ALL = """
import json, sys
from headloss.bridge import handle
print(json.dumps({name: json.loads(handle(json.dumps(each))) for name, each in json.load(sys.stdin).items()}))
"""


@pytest.fixture(scope="module")
def replies(tmp_path_factory):
    """From a copy of the package that has orifice.py too."""
    folder = tmp_path_factory.mktemp("with-orifice")
    copy = shutil.copytree(PACKAGE, folder / "headloss") / ELEMENTS.relative_to(PACKAGE)
    shutil.copy(Path(__file__).with_name("orifice.py"), copy)
    registry = (copy / "__init__.py").read_text(encoding="utf-8")
    registered = registry.replace("\nLINK_ELEMENTS:", "\nfrom .orifice import Orifice\nLINK_ELEMENTS:")
    (copy / "__init__.py").write_text(registered.replace(", Pump", ", Pump, Orifice"), encoding="utf-8")
    done = subprocess.run(
        [sys.executable, "-c", ANSWER_ALL],
        input=json.dumps(REQUESTS),
        cwd=folder,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def cells(table, row):
    names = (heading.partition(" (")[0] for heading in table["columns"])
    return dict(zip(names, table["rows"][row]["cells"], strict=True))


def test_it_is_read(replies):
    assert replies["no bore"]["message"] == "Link C–B: fill in “Orifice bore”."
    assert "a link of its own" in replies["link with a pipe too"]["problem"]
    assert "a section of its own" in replies["section with a pump too"]["problem"]
    assert replies["line as system"]["case"]["links"][1] == {"from": "N1", "to": "Outlet", **ORIFICE}


def test_it_is_solved_in_a_system_and_kept_in_the_comparison(replies):
    result = replies["system"]["result"]
    link, nodes = result["links"][1], {node["id"]: node for node in result["nodes"]}
    assert (link["flow"], link["head_loss"]) == pytest.approx((-0.01, ORIFICE_LOSS))
    assert nodes["C"]["grade"] == pytest.approx(30 - PIPE_LOSS - ORIFICE_LOSS, abs=1e-3)
    by_darcy = nodes["B"]["darcy_pressure"] - nodes["C"]["darcy_pressure"]
    assert by_darcy == pytest.approx(ORIFICE_LOSS * 998.2 * 9.80665, rel=1e-4)


def test_it_is_solved_in_a_line(replies):
    result = replies["line"]["result"]
    assert (result["unknown"], result["sections"][1]["head_loss"]) == pytest.approx(
        (0.01, ORIFICE_LOSS), rel=1e-4
    )


def test_it_is_tabled(replies):
    in_system = cells(replies["system"]["charts"]["links"], 1)
    assert in_system["Orifice loss"]["value"] == pytest.approx(-ORIFICE_LOSS)
    in_line = cells(replies["line"]["charts"]["sections"], 2)
    assert (in_line["Section"]["text"], in_line["Loss"]["value"]) == (
        "2 Orifice",
        pytest.approx(ORIFICE_LOSS, rel=1e-4),
    )
    assert cells(replies["line"]["charts"]["balance"], -1)["Head"]["value"] == 0


@pytest.mark.parametrize("kind", ["system", "line"])
def test_it_shows_its_working(replies, kind):
    steps = [SimpleNamespace(**step) for step in replies[kind]["working"] if step["title"] == "Orifice loss"]
    assert check_working(steps) == 1


@pytest.mark.parametrize(("kind", "flow"), [("system", -0.01), ("line", 0.01)])
def test_it_is_exported(replies, kind, flow, tmp_path):
    (path := tmp_path / "case.inp").write_text(replies[f"{kind} file"]["text"], encoding="utf-8")
    heads, flows = balanced(path)
    assert flows["Orifice2"] == pytest.approx(flow, rel=0.002)
    assert min(heads.values()) == pytest.approx(30 - PIPE_LOSS - ORIFICE_LOSS, abs=0.01)


@dataclass(frozen=True)
class SpringLaw(LinkLaw):
    """h = h₀ + 1 m at 1 L/s."""

    opening_head: float = 0.0
    usual_flow: float = 0.001

    def loss(self, flow):
        return self.opening_head + (1000 * flow) ** 2


@pytest.mark.parametrize(("opening_head", "when_idle"), [(3, 0), (-3, -3)])
def test_a_law_need_not_say_that_a_fixed_loss_stops_with_the_flow(opening_head, when_idle):
    law = SpringLaw(opening_head)
    assert (law.drop(0), Branch((law,)).loss(0)) == (when_idle, when_idle)
    assert (law.drop(0.001), law.loss_once_open()(0.001)) == (opening_head + 1, 1)


def test_an_unknown_that_the_kind_cannot_seek_is_refused():
    bore = askable(orifice.BORE)
    inputs = read_case({"orifice": {"bore": "?"}}, [replace(orifice.ORIFICE, fields=(bore,))])
    assert [field for _part, field in marked_unknown(inputs, [bore])] == [bore]
    with pytest.raises(headloss.InputError, match=r"orifice\.bore: This field cannot be solved for"):
        find_unknowns(inputs)


def test_no_code_outside_the_elements_names_one_of_their_classes():
    trees = {file: ast.parse(file.read_text(encoding="utf-8")) for file in PACKAGE.rglob("*.py")}
    inside = {file for file in trees if ELEMENTS in file.parents}
    classes = {node.name for file in inside for node in trees[file].body if isinstance(node, ast.ClassDef)}
    assert {"Pipe", "Pump", "PumpLaw", "Supply"} <= classes
    modules = {file.stem for file in inside}
    named = []
    for file in trees.keys() - inside:
        for node in ast.walk(trees[file]):
            if isinstance(node, ast.ImportFrom) and (node.module or "").startswith(elements.__name__):
                named += [(file.name, each.name) for each in node.names if each.name in classes]
            elif (
                isinstance(node, ast.Attribute)
                and node.attr in classes
                and ast.unparse(node.value) in modules
            ):
                named.append((file.name, node.attr))
    assert named == []
