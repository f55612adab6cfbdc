"""Whatever was released stays. `python -m tests.core.test_surface` adds what is new to surface.txt."""

import io
import re
from contextlib import redirect_stdout, suppress
from dataclasses import fields
from pathlib import Path

import headloss
from headloss.cases.case import COMMON_FIELDS
from headloss.cases.fields import Choice, every_field
from headloss.cli import main
from headloss.kinds import KIND_NAMES, kind_named, worked_examples
from headloss.networks.result import NetworkJunction, NetworkPipe
from headloss.tables.fields import COLUMN_FIELDS, RESULT_HEADINGS

RECORD = Path(__file__).with_name("surface.txt")


def help_of(*command):
    with redirect_stdout(io.StringIO()) as text, suppress(SystemExit):
        main([*command, "--help"])
    return text.getvalue().partition("examples:")[0]


def keys(data, path):
    for key, value in data.items() if isinstance(data, dict) else ():
        yield f"keys of {path}", key
        for item in value if isinstance(value, list) else [value]:
            yield from keys(item, f"{path}.{key}")


def surface():
    yield from (("names", name) for name in headloss.__all__ if getattr(headloss, name))
    yield from (("names in arrays", name) for name in headloss.arrays.__all__)
    yield from (("table columns", name) for name in COLUMN_FIELDS)
    yield from (("added columns", name.replace(" ", "_")) for name in RESULT_HEADINGS.values())
    for command in re.findall(r"^    ([a-z]+) ", help_of(), re.MULTILINE):
        yield from (
            (f"flags of {command}", flag) for flag in re.findall(r"(?<= )--?[a-z][a-z-]*", help_of(command))
        )
    for part in (headloss.NetworkResult, NetworkPipe, NetworkJunction):
        yield from ((f"attributes of {part.__name__}", field.name) for field in fields(part))
    for kind in map(kind_named, KIND_NAMES):
        yield from ((f"charts of {kind.id}", name) for name in kind.chart_names())
        for field in every_field((*kind.fields, *COMMON_FIELDS)):
            yield f"fields of {kind.id}", field.name
            yield from (
                (f"ids of {field.name}", id) for id in (field.options if isinstance(field, Choice) else ())
            )
    for case in [*worked_examples(), *({"kind": name} for name in KIND_NAMES)]:
        result = headloss.solve(case)
        yield from keys(result.to_dict(), result.kind)
        yield from ((f"attributes of {result.kind}", field.name) for field in fields(result))


def recorded():
    lines = (line.partition(": ") for line in RECORD.read_text(encoding="utf-8").splitlines())
    return {(group, name) for group, _, names in lines for name in names.split()}


def test_nothing_public_has_gone_and_all_of_it_is_recorded():
    today = set(surface())
    assert sorted(recorded() - today) == []
    assert sorted(today - recorded()) == [], "python -m tests.core.test_surface"


if __name__ == "__main__":
    groups = {}
    for group, name in sorted(recorded() | set(surface())):
        groups.setdefault(group, []).append(name)
    RECORD.write_text(
        "".join(f"{group}: {' '.join(names)}\n" for group, names in groups.items()), encoding="utf-8"
    )
