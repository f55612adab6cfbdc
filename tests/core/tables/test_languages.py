"""Every heading that is written in one language is read in any other."""

import csv
import io
import json
import os
import subprocess
import sys
from codecs import BOM_UTF8

import pytest

from headloss import bridge
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import say, spoken_language
from headloss.language.catalogs import languages
from headloss.tables.fields import COLUMN_FIELDS, COLUMN_NAMES, OTHER_NAMES, RESULT_HEADINGS, heading_of
from headloss.tables.reading import headings
from headloss.tables.reading.column_sets import END_HEADINGS, END_NAMES, LINKS, NODES, PROFILE, SCENARIOS
from headloss.tables.solving.solver import solve_rows
from headloss.tables.telling.results import write_results
from headloss.tables.template import template
from tests.core.quick import slow
from tests.core.tables.schedules import answers, cases_of, solved, text

# With every kind of added column, and a row that fails.
FILLED_IN = """\
Pipe,Flow (L/s),Velocity (m/s),Diameter (mm),C,Length (m),Head loss (m),Slope (m/km),Inlet pressure (kPa)
A,20,1.13,150.1,120,300,3.3,11,400
B,35,9,201.5,100,500,9,3,350
C,oops,1,100.2,130,100,1,10,300
"""
UNITS = {"length": "m", "diameter": "mm", "elevation": "m", "pressure": "kPa", "draw": "L/s"}


@pytest.fixture(params=languages(), autouse=True)
def language(request):
    token = spoken_language.set(request.param)
    yield request.param
    spoken_language.reset(token)


def results(content, as_workbook=False):
    cases = cases_of(content)
    return b"".join(write_results(cases, solve_rows(cases), as_workbook=as_workbook))


def header(content):
    return [column.label for column in cases_of(content).table.layout.columns]


@pytest.mark.parametrize("as_workbook", [False, True])
@pytest.mark.parametrize(
    "source", [text(), FILLED_IN, f"sep=,\n{FILLED_IN}"], ids=["blanks", "filled", "ASCII"]
)
def test_results_are_solved_again_in_any_language(source, as_workbook):
    written = results(source, as_workbook)
    mark = BOM_UTF8 * written.startswith(BOM_UTF8)
    for other in languages():
        spoken_language.set(other)
        assert answers(solved(written)) == answers(solved(source))
        assert not cases_of(written).table.unread()
        assert header(results(written, True)) == header(results(source, True))
        assert as_workbook or results(written) == results(mark + source.encode())


def test_results_have_their_accents_and_untranslated_codes():
    rows = list(csv.DictReader(io.StringIO(results(FILLED_IN).decode("utf-8-sig"))))
    status, stated, warnings, message = (
        say(RESULT_HEADINGS[key]) for key in ("status", "stated", "warnings", "message")
    )
    assert [(row[status], row[stated]) for row in rows] == [
        ("ok", "agree"),
        ("ok", "disagree"),
        ("invalid", ""),
    ]
    assert "[stated-differs] " in rows[1][warnings]
    assert "oops" in rows[2][message]
    assert heading_of(RESULT_HEADINGS["head_loss"], "m") in rows[0]


@pytest.mark.parametrize("decimal", ".,")
@pytest.mark.parametrize("system", ["us", "si"])
def test_the_template_is_read(system, decimal):
    written = template(system, decimal)
    spoken_language.set("en")
    assert all(column.field for column in cases_of(written).table.layout.columns)
    assert [each.status for each in solved(written)] == ["ok"] * 8
    assert answers(solved(written)) == answers(solved(template(system, ".")))


def test_each_name_of_a_column_is_read_as_that_column():
    for field, name in (*COLUMN_NAMES.items(), *OTHER_NAMES.items()):
        dimension = headings.dimension_of(COLUMN_FIELDS[field])
        unit = dimension.units[0] if dimension else ""
        found = headings.read_heading(heading_of(name, unit))
        assert found, say(name)
        assert (found.field.name, bool(found.unit), found.is_vague) == (field, bool(unit), False), say(name)
        assert not any(end.fullmatch(say(name)) for end in END_HEADINGS), say(name)
    assert headings.read_heading(say(COLUMN_NAMES[pipe_fields.AREA.name])) is None


def test_no_added_heading_is_another_or_hides_a_name_for_input():
    shown = [say(name) for name in RESULT_HEADINGS.values()]
    assert len(set(map(headings.key_of, shown))) == len(shown)
    assert [each for each in shown if headings._named(each) or headings._named(each, has_unit=True)] == []


def test_a_systems_rows_are_read_by_their_headings():
    for holds in (LINKS, NODES, SCENARIOS, PROFILE):
        for field, name in holds.names.items():
            unit = "m2" if field == pipe_fields.AREA.name else ""
            assert headings.read_heading(heading_of(name, unit), holds).field.name == field, say(name)
    assert [[bool(end.fullmatch(say(name))) for end in END_HEADINGS] for name in END_NAMES] == [
        [True, False],
        [False, True],
    ]


@pytest.mark.parametrize(("of", "row"), [("links", "N1\tN2\t100\t150.5\t120"), ("nodes", "N1\t10\t300\t5")])
def test_rows_pasted_with_the_headings_that_we_show(of, row):
    def pasted(text, units):
        return bridge.system({}, {"text": text, "of": of, "units": units})["case"]

    holds = {"links": LINKS, "nodes": NODES}[of]
    shown = "\t".join(heading_of(holds.names[each.name], UNITS.get(each.name, "")) for each in holds.order)
    bare = pasted(row, UNITS)
    spoken_language.set("en")
    assert pasted(f"{shown}\n{row}", {}) == bare
    assert pasted(row, UNITS) == bare


@slow("it shares thousands of rows among processes")
def test_the_language_reaches_the_processes_that_share_a_long_table(language):
    script = (
        "import sys; from tests.core.tables.schedules import cases_of; from headloss.language import spoken_language;"
        "from headloss.cli.batch_json import print_json;"
        f"spoken_language.set({language!r}); list(print_json(cases_of(sys.stdin.read())))"
    )
    table = "Flow (L/s),Diameter (mm),C\n" + "oops,100,120\n" * 2501
    path = {"PYTHONPATH": os.pathsep.join(sys.path)}
    run = subprocess.run(
        [sys.executable, "-c", script],
        input=table,
        env=os.environ | path,
        capture_output=True,
        text=True,
        check=True,
    )
    assert json.loads(run.stdout)[0]["message"] == say(solved(table)[0].message)
