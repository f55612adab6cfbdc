"""A typed row with a scenario's changes made to it. The result is read as any row is."""

from dataclasses import replace

from headloss.cases.inputs import Inputs
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping.elements import emitter, pump

# Ways of giving one thing. A change to one way sets the others aside.
_ALTERNATIVES = (
    (
        {pipe_fields.DIAMETER.name},
        {pipe_fields.NOMINAL.name},
        {pipe_fields.HYDRAULIC_RADIUS.name, pipe_fields.AREA.name, pipe_fields.PERIMETER.name},
    ),
    ({pipe_fields.ROUGHNESS.name}, {pipe_fields.FRICTION_FACTOR.name}),
    ({pump.HEAD.name}, {pump.CURVE.name}),
    ({emitter.K_FACTOR.name}, {emitter.RATED_FLOW.name, emitter.RATED_PRESSURE.name}),
)
# A typed roughness is that of the pipe at its typed C, and a typed C would hide a new material's.
_OUTDATED_BY = {
    pipe_fields.C.name: {pipe_fields.ROUGHNESS.name, pipe_fields.AGE.name, pipe_fields.C_SOURCE.name},
    pipe_fields.MATERIAL.name: {pipe_fields.C.name, pipe_fields.ROUGHNESS.name},
}


def changed(row: Inputs, changes: Inputs) -> Inputs:
    """A group changes field by field, and a list as a whole. Errors name the place of the changes."""
    outdated = _set_aside(set(changes.values))
    values = {name: value for name, value in row.values.items() if name not in outdated}
    typed = {name: text for name, text in row.typed.items() if name not in outdated}
    fields = dict(row.fields)
    for name, value in changes.values.items():
        old = values.get(name)
        values[name] = changed(old, value) if isinstance(old, Inputs) else value
        typed[name] = changes.typed.get(name)
        fields[name] = changes.fields[name]
    return replace(row, fields=fields, typed=typed, values=values, prefix=changes.prefix)


def _set_aside(given: set[str]) -> set[str]:
    names = {name for each in given for name in _OUTDATED_BY.get(each, ())}
    for ways in _ALTERNATIVES:
        if any(way & given for way in ways):
            names.update(name for way in ways if not way & given for name in way)
    return names
