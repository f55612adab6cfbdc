"""An input added to a case changes its result, is refused, or is named in a warning."""

import re
from copy import deepcopy

import pytest

import headloss
from headloss.cases.fields import Choice, Flag, Group, Quantity, Repeated
from headloss.kinds import KIND_NAMES, kind_named, worked_examples

BY_NAME = {
    "c": "97",
    "liquid": "seawater",
    **dict.fromkeys(("cr", "coefficient"), "0.83"),
    **dict.fromkeys(("tolerance", "concentration", "efficiency"), "53 %"),
    **{"friction_factor": "0.031", "safety_factor": "1.3", "age": "30", "count": "3", "angle": "40"},
    **{"kv": "300", "cv": "300", "k": "2.5", "nominal": "4", "label": "Riser", "location": "Depot"},
    **{"series": "pvc-sch80", "material": "cast-iron", "perimeter": "7 m", "altitude": "900 m"},
    **{"fittings": [{"k": "7"}], "outlets": [{"pitot": "9 psi", "diameter": "2 in", "coefficient": "0.9"}]},
    **{"readings": [{"flow": "33 L/s", "head_loss": "9 m"}], "curve": [["40 L/s", "30 m"]]},
    "emitter": {"k": "80 L/min/bar^0.5"},
    **{"exponent": "0.4", "demand_factor": "1.7", "profile": [["0.1 m", "-333 m"]]},
    "valve": {"type": "flow-control", "setting": "0.3 L/s"},
    **{"pump": {"head": "9 m"}, "parallel": [[{"length": "9 m", "diameter": "90 mm", "c": "90"}]]},
}
BY_DIMENSION = {
    **{"flow": "3.3 L/s", "velocity": "1.7 m/s", "diameter": "83 mm", "bore": "830 mm", "length": "3.3 m"},
    **{"area": "1.3 m2", "roughness": "0.33 mm", "loss": "2.3 m", "slope": "1.3 m/km", "temperature": "9 C"},
    **{"viscosity": "3.3 cSt", "density": "930 kg/m3", "k-factor": "80 L/min/bar^0.5"},
}
PIPE = {"kind": "pipe", "flow": "9 L/s"}
SPARSE = [
    PIPE | {"diameter": "99 mm"},
    PIPE | {"velocity": "2 m/s"},
    PIPE | {"diameter": "99 mm", "c": "120"},
    PIPE | {"slope": "9 m/km", "c": "120"},
    PIPE | {"slope": "9 m/km", "diameter": "99 mm"},
    PIPE | {"diameter": "4 in sch 40", "length": "9 m"},
    PIPE | {"diameter": "99 mm", "friction_factor": "0.02", "length": "9 m", "fittings": [{"type": "exit"}]},
    PIPE | {"diameter": "99 mm", "cr": "0.9", "method": "modified-hazen-williams"},
    PIPE | {"diameter": "99 mm", "c": "120", "roughness": "1 mm", "material": "steel"},
    PIPE | {"kind": "size", "c": "120", "max_velocity": "2 m/s"},
    PIPE | {"kind": "size", "series": "pe100-sdr11", "slope": "9 m/km"},
    {
        **PIPE,
        "kind": "pipeline",
        "inlet": {"pressure": "?"},
        "outlet": {"pressure": "9 m"},
        "sections": [{"length": "90 m", "diameter": "99 mm", "c": "120", "roughness": "1 mm"}],
    },
    {"kind": "convert", "c": "120", "diameter": "99 mm"},
]


def additions(fields, given, path=()):
    """Each field that is blank, at any depth. The first item of a list stands for those of its shape."""
    for field in fields:
        if given.get("closed") and "scenarios" in path:
            return  # Nothing flows in it, whatever it is like.
        inner, value, place = field, given.get(field.name), (*path, field.name)
        if value is None:
            if field.name in ("x", "y"):
                continue  # They only place a node in the diagram.
            if field.name in BY_NAME and not (field.name == "k" and "emitter" in path):
                yield place, field, BY_NAME[field.name]
            elif isinstance(field, Choice):
                yield place, field, [id for id in field.options if id != field.default][-1]
            elif field.name == "one_way" and ("pump" in given or "valve" in given):
                continue  # It is one-way already.
            elif isinstance(field, Flag):
                yield place, field, True
            elif isinstance(field, Quantity):
                yield place, field, BY_DIMENSION[field.dimension.id]
            continue
        if field.name == "sprinklers" or isinstance(value, str):
            continue  # The sprinkler form acts when it writes the rows, and shorthand has no blank fields.
        parts = [(place, value)]
        while isinstance(inner, Repeated):
            inner, parts = (
                inner.item,
                [((*at, n), item) for at, items in parts for n, item in enumerate(items)],
            )
        if isinstance(inner, Group) and not inner.is_positional:
            for at, part in {frozenset(part): (at, part) for at, part in reversed(parts)}.values():
                yield from additions(inner.fields, part, at)


def substance(case, result, name):
    """Without the input's own echo, and the working, which may only repeat it."""
    data = {key: value for key, value in result.to_dict().items() if key not in (name, "working", "warnings")}
    report = result._summary.report
    # An open check valve changes no number, and shows in its row.
    rows = [row.cells[0] for table in result._summary.tables for row in table.rows if name == "one_way"]
    if name == "one_way" and (names := [each.name for each in getattr(result, "scenarios", ())]):
        rows = [headloss.chart("links", case, scenario=each)["rows"] for each in names]
    return data, rows, report.verdict, report.outcome, [each for each in report.figures if each.key != name]


CASES = [case for case in (*worked_examples(), *SPARSE) if headloss.solve(case).status in ("ok", "partial")]


def test_every_kind_is_tried():
    assert {case["kind"] for case in CASES} == set(KIND_NAMES)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.get("title") or " ".join(case))
def test_an_added_input_is_never_dropped_in_silence(case):
    before, dropped = headloss.solve(case), []
    for path, field, value in additions(kind_named(case["kind"]).fields, case):
        holder = changed = deepcopy(case)
        for step in path[:-1]:
            holder = holder[step]
        holder[path[-1]] = value
        try:
            after = headloss.solve(changed)
        except headloss.InputError:
            continue
        said = " ".join(each.message for each in after.warnings if each not in before.warnings)
        is_named = re.search(rf"(?i)\b({field.name}|{field.label.split()[-1]})\b", said)
        if field.name == "series":
            # A diameter that looks like one of its sizes is queried, by the name of that pipe.
            is_named = is_named or re.search(r"If you meant [^,]* PVC Schedule 80,", said)
        is_only_a_name = field.name in ("label", "location") and value in str(after.to_dict())
        if not (is_named or is_only_a_name) and substance(changed, after, field.name) == substance(
            case, before, field.name
        ):
            dropped.append(path)
    assert not dropped, dropped
