"""What a link said about its friction before a table updated it. The table wins, or the user is told why not."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any

from headloss.cases.fields import Field
from headloss.cases.inputs import read_case
from headloss.catalog.materials import plain_material
from headloss.errors import InputError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.setting import implies_darcy
from headloss.kinds.pipe.reading.stock import read_series
from headloss.kinds.piping.fields import PROFILE
from headloss.kinds.system import fields as system_fields
from headloss.physics.methods import DARCY_WEISBACH, METHODS, Method
from headloss.tables.reading.entries import Entry

_OF_THE_MATERIAL = [each.name for each in pipe_fields.MATERIAL_FIELDS]
_SHOW_THE_MATERIAL: tuple[Field, ...] = (pipe_fields.MATERIAL, pipe_fields.DIAMETER, pipe_fields.SERIES)


def method_of(settings: Mapping[str, Any], links: Sequence[Mapping[str, Any]]) -> Method:
    """That of a case with these links."""
    # Profiles have no bearing on it, and may be long.
    pipes = [{**link, PROFILE.name: None} for link in links]
    inputs = read_case(
        {**settings, system_fields.NODES.name: [], system_fields.LINKS.name: pipes},
        system_fields.SYSTEM_FIELDS,
    )
    return (
        DARCY_WEISBACH
        if implies_darcy(inputs, inputs.parts(system_fields.LINKS))
        else METHODS[inputs.text(pipe_fields.METHOD)]
    )


def outdated(before: Entry, entry: Entry, mark: str) -> list[str]:
    """The link's fields that described the pipe as it was, and for which the table has no value."""
    old, new = _made_of(before, mark), _made_of(entry, mark)
    has_new = {name for name, text in entry.items() if text and text != before[name]}
    names = []
    if old and new and old != new:
        names += [*pipe_fields.COEFFICIENTS, *_OF_THE_MATERIAL]
    if pipe_fields.MATERIAL.name in has_new:
        names += pipe_fields.COEFFICIENTS
    if pipe_fields.C.name in has_new:
        names += [pipe_fields.CR.name, pipe_fields.FRICTION_FACTOR.name]
    if entry.get(pipe_fields.ROUGHNESS.name):
        names.append(pipe_fields.FRICTION_FACTOR.name)
    return [name for name in dict.fromkeys(names) if not entry.get(name)]


def asks_for_darcy(entry: Entry) -> bool:
    return not entry.get(pipe_fields.C.name) and any(
        entry.get(each.name) for each in (pipe_fields.ROUGHNESS, pipe_fields.FRICTION_FACTOR)
    )


def overruling(link: Mapping[str, Any], entry: Entry, method: Method, mark: str) -> Iterator[str]:
    """The link's old fields that set its friction, though the table says something of it too."""
    if not (
        any(map(entry.get, (*pipe_fields.COEFFICIENTS, pipe_fields.MATERIAL.name))) or _made_of(entry, mark)
    ):
        return
    is_darcy = method is DARCY_WEISBACH
    coefficients = (
        [pipe_fields.FRICTION_FACTOR.name, method.coefficient] if is_darcy else [method.coefficient]
    )
    typed = [name for name in coefficients if link.get(name)]
    used = typed[:1] or (
        [pipe_fields.MATERIAL.name] if is_darcy else [pipe_fields.MATERIAL.name, pipe_fields.AGE.name]
    )
    yield from (name for name in used if link.get(name) and not entry.get(name))


def _made_of(link: Entry, mark: str) -> str:
    """The plain material, or nothing if the link does not show it."""
    return _material_in(tuple(link.get(each.name, "") for each in _SHOW_THE_MATERIAL), mark)


@lru_cache(maxsize=256)
def _material_in(texts: tuple[str, ...], mark: str) -> str:
    typed = {each.name: text for each, text in zip(_SHOW_THE_MATERIAL, texts, strict=True) if text}
    pipe = read_case({**typed, "decimal": mark}, pipe_fields.PIPE_FIELDS)
    id = pipe.text(pipe_fields.MATERIAL) if pipe_fields.MATERIAL.name in pipe else ""
    with suppress(InputError):
        if not id and (series := read_series(pipe)):
            id = series.material
    return id and plain_material(id)
