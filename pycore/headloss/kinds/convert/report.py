"""The report of a `convert` case."""

from headloss.cases.report import Report, figure
from headloss.kinds.convert.result import ConvertResult
from headloss.kinds.convert.solution import ROUGHNESS, TEMPERATURE, VELOCITY, Conversion
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _, joined
from headloss.quantities.dimensions import NUMBER


def conversion_report(conversion: Conversion, result: ConvertResult) -> Report:
    display = conversion.display
    if result.status != "ok":
        return Report(remedies=conversion.remedies)
    found = ROUGHNESS if result.liou_c is None else pipe_fields.C
    rows = (
        (found.name, found.label, found),
        (f"liou_{found.name}", _("By Liou (1998), eq. 9"), found),
        ("relative_roughness", _("Relative roughness"), NUMBER),
        ("highest_c", _("C of a smooth pipe"), NUMBER),
        ("reynolds", _("Reynolds number"), NUMBER),
        ("friction_factor", _("Friction factor"), NUMBER),
    )
    exact, *others = (figure(key, label, getattr(result, key), display, kind) for key, label, kind in rows)
    at = [
        field.text(getattr(result, field.name), display)
        for field in (pipe_fields.DIAMETER, VELOCITY, TEMPERATURE)
    ]
    return Report(
        _("Exact, at {conditions}", conditions=joined(at, " · ")),
        [exact],
        others,
        computed={found.name: exact.number},
    )
