"""The manual's reference pages name everything that is public, and their example tables are read as they say."""

import csv
import json
import re
import shlex

import pytest

from buildsteps.shell import ROOT
from headloss.cli import main
from tests.core.test_surface import recorded

IN_EVERY_RESULT = {"kind", "status", "message", "warnings", "working"}
# These name one item of a list in a message, and are no keys of a case.
ITEMS = {"branch", "fitting", "hydrant", "link", "node", "outlet", "point", "reading", "scenario", "section"}
EXAMPLE_FILES = ("pipes.csv", "nodes.csv", "links.csv", "prices.csv", "scenarios.csv", "survey.csv")


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def names_in(text):
    return set(re.findall(r"`([\w-]+)`", text))


def groups(*starts):
    found = {}
    for group, name in recorded():
        if group.startswith(starts):
            found.setdefault(group, set()).add(name)
    return found


def test_the_keys_of_each_part_of_a_result_are_listed_together():
    """Parts share many keys, so a key that is only somewhere on the page proves little."""
    items = [names_in(item) for item in re.split(r"\n(?:- |\n)", page("library.md"))]
    missing = {
        group: min((keys - IN_EVERY_RESULT - item for item in items), key=len)
        for group, keys in groups("keys of", "attributes of Network").items()
    }
    assert "keys of pipeline.lateral" in missing
    assert {group: keys for group, keys in missing.items() if keys} == {}


@pytest.mark.parametrize(
    ("start", "name"),
    [("fields of", "formats.md"), ("charts of", "library.md"), ("names in arrays", "library.md")],
)
def test_every_public_name_is_in_the_manual(start, name):
    public = set().union(*groups(start).values())
    assert public
    assert public - ITEMS - names_in(page(name)) == set()


@pytest.fixture
def commands(tmp_path, monkeypatch):
    """The two commands in tables.md, run where its example tables are saved."""
    text = page("tables.md")
    for name, table in zip(EXAMPLE_FILES, re.findall("```csv\n(.*?)```", text, re.DOTALL), strict=True):
        (tmp_path / name).write_text(table, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    lines = re.findall("^headloss (.*)", text.replace("\\\n", ""), re.MULTILINE)
    return {words[0]: words for words in map(shlex.split, lines)}


def test_the_table_of_pipes_gives_the_figures_quoted(commands, capsys):
    assert main(commands["batch"]) == 0
    assert main(["batch", "pipes.csv"]) == 0
    street, fill = csv.DictReader(capsys.readouterr().out.splitlines())
    loss, bore = float(street["Result head loss (psi)"]), float(fill["Result diameter (in)"])
    assert f"loses {loss:.1f} psi, and Tank fill needs a bore of {bore:.2f} in" in page("tables.md")


def test_the_tables_of_a_system_make_one_design_that_passes(commands, capsys):
    assert main([*commands["system"], "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert result["passes"]
    assert [scenario["name"] for scenario in result["scenarios"]] == ["Peak", "Fire"]
    assert result["links"][1]["pipe"].startswith("63 mm")
    assert result["cost"] == pytest.approx(250 * 3.20)
