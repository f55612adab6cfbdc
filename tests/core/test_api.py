"""The library in an editor and a notebook."""

import inspect
import pickle
import subprocess
import sys
from typing import get_args

import pint
import pytest

import headloss
from buildsteps.shell import ROOT
from headloss.cases.case import COMMON_FIELDS
from headloss.cli import main
from headloss.kinds import KIND_NAMES, kind_named, worked_examples

PIPE = {"flow": "200 gpm", "diameter": "3.048 in", "c": "140", "length": "30 ft"}


@pytest.mark.parametrize("name", KIND_NAMES)
def test_keywords_signature_and_help_follow_the_fields(name):
    function = getattr(headloss, name)
    declared = {field.name for field in (*kind_named(name).fields, *COMMON_FIELDS)}
    (keywords,) = get_args(function.__annotations__["fields"])
    assert (
        set(keywords.__annotations__)
        == set(inspect.signature(function).parameters)
        == declared | {"show", "language"}
    )
    assert [field for field in declared if f"\n  {field}" not in function.__doc__] == []


def test_help_gives_the_unit_of_a_bare_number():
    for line in ("flow (m³/s)", "temperature (°C)", "head_loss (m)", "c (no unit)"):
        assert line in headloss.pipe.__doc__
    assert "static (Pa)" in headloss.hydrant.__doc__


def test_mypy_rejects_a_misspelt_keyword(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import headloss, pint\n"
        "headloss.pipe(flow=pint.Quantity(2, 'L/s'), c=140, diameter='2 in', fittings=[{'k': 1}]).head_loss\n"
        "headloss.pipe(flwo=1)\n"
    )
    checked = subprocess.run([sys.executable, "-m", "mypy", script], cwd=ROOT, capture_output=True, text=True)
    (error,) = [line for line in checked.stdout.splitlines() if ": error:" in line]
    assert ':3: error: Unexpected keyword argument "flwo"' in error


def test_a_result_prints_as_the_command_does_and_survives_pickling(capsys):
    main(["pipe", *(part for name, value in PIPE.items() for part in (f"--{name}", value))])
    result = headloss.pipe(**PIPE)
    copy = pickle.loads(pickle.dumps(result))
    assert f"{result}\n" == f"{copy}\n" == capsys.readouterr().out
    assert copy == result
    assert headloss.pipe(flow=1).message.split()[0] in str(headloss.pipe(flow=1))


def test_a_notebook_gets_the_answer_with_text_escaped():
    html = headloss.pipe(**PIPE | {"diameter": "1 in"}, title="<script>$x$</script>")._repr_html_()
    assert "<script>" not in html
    for part in ("&lt;script&gt;<span>$</span>", "<h3>Head loss: ", "than Darcy-Weisbach", "Warning: "):
        assert part in html


def numbers(data, key=""):
    if type(data) is float:
        yield key, data
    elif isinstance(data, dict | list):
        for name, item in data.items() if isinstance(data, dict) else enumerate(data):
            yield from numbers(item, f"{key}.{name}".lstrip("."))


@pytest.mark.parametrize("case", [*worked_examples(), {"kind": "convert", "c": 120, "diameter": "1 ft"}])
def test_every_number_is_a_quantity(case):
    result = headloss.solve(case)
    for key, value in dict(list(numbers(result.to_dict()))[::-1][:150]).items():
        assert result.quantity(key).magnitude == value


def test_quantities_have_the_right_units():
    result = headloss.pipe(**PIPE, temperature="50 F")
    assert (result.quantity("length") + pint.Quantity(1, "yd")).m_as("ft") == pytest.approx(33)
    assert result.quantity("flow").m_as("gallon/minute") == pytest.approx(200)
    assert result.quantity("temperature").m_as("degF") == pytest.approx(50)
    assert result.quantity("comparison.trust_range.low_velocity").check("[speed]")
    ends = {"flow": 0.04, "inlet": {"pressure": 450e3}, "outlet": {"pressure": 300e3}}
    main = {"length": 800, "diameter": 0.2, "c": 100}
    line = headloss.pipeline(**ends, sections=[main | {"c": "?"}])
    assert line.quantity("sections[0].pressure").m_as("bar") == pytest.approx(3)
    assert line.quantity("unknown").dimensionless
    assert line.quantity("comparison.darcy_unknown").check("[length]")
    assert (
        headloss.pipeline(**ends | {"flow": "?"}, sections=[main])
        .quantity("unknown")
        .check("[volume]/[time]")
    )


@pytest.mark.parametrize("key", ["flwo", "status", "cr", "comparison", "flow.x", "warnings.9", ""])
def test_any_other_key_is_refused(key):
    with pytest.raises(headloss.InputError, match="key: "):
        headloss.pipe(**PIPE).quantity(key)


def test_a_first_answer_loads_no_other_kind_study_or_example():
    script = (
        "import sys, headloss.bridge as b; "
        f"b.answer({PIPE | {'kind': 'pipe'}}, {{'error': {{}}}}); print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.split()
    assert "headloss.kinds.pipe.telling.charts.error" in loaded
    lazy = ("moody", "examples", "kinds.size", "kinds.pipeline", "headloss.tables", "headloss.api", "replies")
    assert [name for name in loaded if any(part in name for part in lazy)] == []
