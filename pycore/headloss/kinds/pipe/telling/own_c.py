"""The offer of a catalogue pipe's own C, where the typed one is far from it."""

from collections.abc import Iterator, Sequence

from headloss.cases.result import Notice, PageNotice, Remedy, for_page, said_once
from headloss.catalog.materials import material_named
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.pipe import PipeSpec
from headloss.language import _

# Any low C may be right for these, as they corrode or scale.
_AGEING = ("steel", "galvanized", "cement-lined", "concrete")
# Of the lowest and the highest C that any source gives. Some books have 140 for new steel, where ours have 120.
_FAR_BELOW, _FAR_ABOVE = 0.9, 1.2


def own_c_offers(pipes: Sequence[PipeSpec]) -> list[PageNotice]:
    # With no C left, a roughness that was only for the check would change the method.
    has_roughness = any(pipe.coefficient.roughness is not None for pipe in pipes)
    return for_page(said_once(offer for pipe in pipes for offer in _offer(pipe, pins_method=has_roughness)))


def _offer(pipe: PipeSpec, *, pins_method: bool) -> Iterator[Notice]:
    coefficient, series, setting = pipe.coefficient, pipe.series, pipe.setting
    if not (series and coefficient.c and setting.is_hazen_williams) or series.material == "rubber-hose":
        return
    material = coefficient.material or material_named(series.material)
    published = [c for row in material.rows for c in row.c]
    is_low = coefficient.c < _FAR_BELOW * min(published) and series.material not in _AGEING
    source = pipe.given.get(pipe_fields.C_SOURCE.name)
    own = next((each for each in material.opinions(coefficient.age) if source in (None, each.source)), None)
    if own is None or not (is_low or coefficient.c > _FAR_ABOVE * max(published)):
        return
    message = _(
        "C = {c} is far from the usual {usual} for this pipe's material ({material}).",
        c=setting.display.number(coefficient.c),
        usual=own.span,
        material=material.name,
    )
    method = {pipe_fields.METHOD.name: setting.method.id} if pins_method else {}
    label = _("Use the pipe's own C, {c}", c=setting.display.number(own.c[0]))
    yield Notice("own-c", message, (Remedy(label, (pipe.place + pipe_fields.C.name,), method),))
