"""The pressures at a pipe's ends, as warnings, figures and working."""

from collections.abc import Iterator

from headloss.cases.report import Figure, pressure_figure
from headloss.cases.result import Notice
from headloss.cases.worksheet import Worksheet
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.ends import PRESSURES, Ends
from headloss.kinds.pipe.reading.setting import Setting
from headloss.language import _
from headloss.physics.constants import ATMOSPHERE, GRAVITY


def end_notices(ends: Ends | None, loss: float | None, setting: Setting) -> Iterator[Notice]:
    if ends and loss is None:
        yield Notice(
            "unused-input",
            _("The pressure at the other end cannot be found without the pipe's length. Give the length."),
        )
    boiling = (setting.liquid.vapour_pressure - ATMOSPHERE) / ((setting.liquid.density or 1000) * GRAVITY)
    for field, head in zip(PRESSURES, ends.heads(loss), strict=True) if ends else ():
        if head is not None and head < (boiling if setting.liquid.id != "water" else min(0, boiling)) - 1e-9:
            limit = field.text(boiling, setting.display, 3)
            message = _(
                "{label}: below the liquid's vapour pressure ({limit} gauge), so the pipe cannot "
                "carry this flow. Use a larger pipe, or more pressure.",
                label=field.label,
                limit=limit,
            )
            yield Notice("negative-pressure", message)
        elif head is not None and head < -1e-9:
            message = _(
                "{label}: below atmospheric, so an open outlet there would not give this flow.",
                label=field.label,
            )
            yield Notice("negative-pressure", message)


def end_figures(ends: Ends | None, loss: float | None, setting: Setting) -> dict[str, Figure]:
    return {
        field.name: pressure_figure(field.name, field.label, head, setting.display, field)
        for field, head in zip(PRESSURES, ends.heads(loss) if ends else (None, None), strict=True)
        if head is not None
    }


def write_ends(sheet: Worksheet, ends: Ends, loss: float) -> None:
    """The loss must be known as h."""
    sheet.let("z", ends.rise, pipe_fields.RISE)
    sheet.given(_("Elevation gain"), "z")
    typed = (ends.inlet, ends.outlet)
    for field, symbol, head, given in zip(PRESSURES, ("p₁", "p₂"), ends.heads(loss), typed, strict=True):
        sheet.let(symbol, head or 0, field)
        if given is not None:
            sheet.given(field.label, symbol)
    if ends.loss is not None:
        sheet.step(_("Head loss"), "h", "{p₁} - {p₂} - {z}")
    elif ends.inlet is None:
        sheet.step(_("Inlet pressure"), "p₁", "{p₂} + {z} + {h}")
    else:
        sheet.step(_("Outlet pressure"), "p₂", "{p₁} - {z} - {h}")
