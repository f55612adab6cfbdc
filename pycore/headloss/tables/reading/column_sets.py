"""The columns of a system's links, nodes and scenarios, of a profile, a pump's curve and a fit's readings."""

import re
from dataclasses import replace

from headloss.cases.fields import Field, Instead, Text
from headloss.kinds.hydrant import fields as hydrant_fields
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.piping import fields as piping_fields
from headloss.kinds.piping.elements import emitter, pump, supply
from headloss.kinds.piping.elements.lateral import fields as lateral
from headloss.kinds.piping.elements.valve import fields as valve
from headloss.kinds.system import fields as system_fields
from headloss.language import named
from headloss.tables.fields import COLUMN_FIELDS, COLUMN_NAMES, FITTING_FIELDS, NAME, OTHER_NAMES
from headloss.tables.reading.headings import WORDS, ColumnSet, spellings_of, words_for

# Translators: the headings of the columns that name the nodes at a pipe's start and end.
END_NAMES = named("From"), named("To")
_NODE = rf"(?:{words_for('node', WORDS['links'])})"
END_HEADINGS = [
    re.compile(
        rf"(?:{_NODE}[ _.-]*)?(?:{words_for(end, WORDS['links'])}|{spellings_of(name)})"
        rf"[ _.-]*{_NODE}?(?:[ _.-]*(?:id|no|name)\.?)?|{_NODE}[ _]?{number}",
        re.IGNORECASE,
    )
    for number, end, name in zip((1, 2), ("from", "to"), END_NAMES, strict=True)
]

PUMP_HEAD = replace(pump.HEAD, name="pump_head")
PUMP_EFFICIENCY = replace(pump.EFFICIENCY, name="pump_efficiency")
K_FACTOR = replace(emitter.K_FACTOR, name="k_factor")
_TEST_FLOW = replace(supply.TEST_FLOW, name="test_flow")

SHORTHAND = Text(pipe_fields.FITTINGS.name, pipe_fields.FITTINGS.label, "", 1000)
VALVE_TYPE = Text("valve_type", valve.TYPE.label, "", 100)
"""Text, since its cells may say what else a link is."""
FLOW_SETTING = replace(valve.FLOW_SETTING, name="flow_setting")
VALVE_SETTING = replace(
    valve.SETTING, name="valve_setting", instead=Instead(VALVE_TYPE.name, valve.FLOW_CONTROL, FLOW_SETTING)
)
VALVE_COLUMNS = (VALVE_TYPE, VALVE_SETTING, FLOW_SETTING)

EMITTER_FLOW = replace(emitter.RATED_FLOW, name="emitter_flow")
EMITTER_PRESSURE = replace(emitter.RATED_PRESSURE, name="emitter_pressure")
EMITTER_K = replace(emitter.K_FACTOR, name="emitter_k")
OUTLETS = replace(lateral.COUNT, name="outlets")
OUTLET_MINIMUM = replace(lateral.MINIMUM_PRESSURE, name="outlet_minimum_pressure")
LATERAL_COLUMNS = (OUTLETS, EMITTER_FLOW, EMITTER_PRESSURE, EMITTER_K, emitter.EXPONENT, OUTLET_MINIMUM)

_EMITTER_NAMES: list[tuple[Field, str]] = [
    (EMITTER_FLOW, named("Emitter flow")),
    (EMITTER_PRESSURE, named("Emitter pressure")),
    (emitter.EXPONENT, named("Emitter exponent")),
]


def _emitter_places(k_factor: Field, *within: str) -> list[tuple[Field, tuple[str, ...]]]:
    pairs = (
        (k_factor, emitter.K_FACTOR),
        (EMITTER_FLOW, emitter.RATED_FLOW),
        (EMITTER_PRESSURE, emitter.RATED_PRESSURE),
        (emitter.EXPONENT, emitter.EXPONENT),
    )
    return [(column, (*within, emitter.EMITTER.name, field.name)) for column, field in pairs]


_OF_PIPES = {each.name for each in (NAME, *system_fields.PIPE_FIELDS, *FITTING_FIELDS)}
_LINK_NAMES: list[tuple[Field, str]] = [
    (system_fields.FROM, END_NAMES[0]),
    (system_fields.TO, END_NAMES[1]),
    *((field, COLUMN_NAMES[name]) for name, field in COLUMN_FIELDS.items() if name in _OF_PIPES),
    (SHORTHAND, named("Fittings")),
    (pipe_fields.C_SOURCE, pipe_fields.C_SOURCE.label),
    (pipe_fields.RATING, named("Pressure rating")),
    (piping_fields.CLOSED, named("Closed")),
    (system_fields.ONE_WAY, named("Check valve")),
    (system_fields.OPTIONAL, named("Optional")),
    (system_fields.EXISTING, named("Already installed")),
    (PUMP_HEAD, named("Pump head")),
    (PUMP_EFFICIENCY, named("Pump efficiency")),
    (VALVE_TYPE, named("Valve type")),
    (VALVE_SETTING, named("Valve setting")),
    (FLOW_SETTING, named("Flow setting")),
    (OUTLETS, named("Number of outlets")),
    *_EMITTER_NAMES,
    (EMITTER_K, named("Emitter K-factor")),
    (OUTLET_MINIMUM, named("Outlets' minimum pressure")),
]
LINKS = ColumnSet(
    {field.name: field for field, _name in _LINK_NAMES},
    {field.name: name for field, name in _LINK_NAMES},
    [WORDS, WORDS["links"]],
    other_names=[(field, name) for field, name in OTHER_NAMES.items() if field in _OF_PIPES],
    patterns=list(zip((system_fields.FROM, system_fields.TO), END_HEADINGS, strict=True)),
    needed=(system_fields.FROM, system_fields.TO),
    order=(system_fields.FROM, system_fields.TO, pipe_fields.LENGTH, pipe_fields.DIAMETER, pipe_fields.C),
    places=[
        (NAME, (piping_fields.LABEL.name,)),
        (PUMP_HEAD, (pump.PUMP.name, pump.HEAD.name)),
        (PUMP_EFFICIENCY, (pump.PUMP.name, pump.EFFICIENCY.name)),
        (VALVE_TYPE, (valve.VALVE.name, valve.TYPE.name)),
        (VALVE_SETTING, (valve.VALVE.name, valve.SETTING.name)),
        (FLOW_SETTING, (valve.VALVE.name, valve.SETTING.name)),
        (OUTLETS, (lateral.OUTLETS.name, lateral.COUNT.name)),
        *_emitter_places(EMITTER_K, lateral.OUTLETS.name),
        (OUTLET_MINIMUM, (lateral.OUTLETS.name, lateral.MINIMUM_PRESSURE.name)),
    ],
    families=(VALVE_COLUMNS, LATERAL_COLUMNS),
)

_NODE_NAMES: list[tuple[Field, str]] = [
    (system_fields.ID, named("Node")),
    (system_fields.ELEVATION, named("Elevation")),
    (system_fields.PRESSURE, named("Fixed pressure")),
    (system_fields.DEMAND, named("Demand")),
    (system_fields.MINIMUM_PRESSURE, named("Minimum pressure")),
    (system_fields.MINIMUM_FLOW, named("Minimum flow")),
    (piping_fields.MAXIMUM_PRESSURE, named("Maximum pressure")),
    (K_FACTOR, named("K-factor")),
    *_EMITTER_NAMES,
    (hydrant_fields.STATIC, named("Supply static pressure")),
    (hydrant_fields.RESIDUAL, named("Supply residual pressure")),
    (_TEST_FLOW, named("Supply test flow")),
    (system_fields.X, "x"),
    (system_fields.Y, "y"),
]
NODES = ColumnSet(
    {field.name: field for field, _name in _NODE_NAMES},
    {field.name: name for field, name in _NODE_NAMES},
    [WORDS["nodes"]],
    needed=(system_fields.ID,),
    order=(system_fields.ID, system_fields.ELEVATION, system_fields.PRESSURE, system_fields.DEMAND),
    easily_mistaken=(system_fields.PRESSURE,),
    places=[
        *_emitter_places(K_FACTOR),
        (hydrant_fields.STATIC, (supply.SUPPLY.name, hydrant_fields.STATIC.name)),
        (hydrant_fields.RESIDUAL, (supply.SUPPLY.name, hydrant_fields.RESIDUAL.name)),
        (_TEST_FLOW, (supply.SUPPLY.name, supply.TEST_FLOW.name)),
    ],
    families=[[field for field, _name in _EMITTER_NAMES]],
)

_MEASURED = (pipe_fields.FLOW, pipe_fields.HEAD_LOSS)
READINGS = ColumnSet(
    {field.name: field for field in _MEASURED},
    {field.name: COLUMN_NAMES[field.name] for field in _MEASURED},
    [WORDS],
    needed=_MEASURED,
    order=_MEASURED,
)

FIRE_FLOW = replace(system_fields.FIRE_FLOW, name="fire_flow")
HYDRANTS = Text("hydrants", system_fields.HYDRANTS.label, "", 10_000)
SHUT_LINKS = replace(HYDRANTS, name="shut_links")
_SCENARIO_NAMES: list[tuple[Field, str]] = [
    (system_fields.SCENARIO_NAME, named("Scenario")),
    (system_fields.DEMAND_FACTOR, named("Demand factor")),
    (system_fields.SCENARIO_MINIMUM, named("Minimum pressure")),
    (FIRE_FLOW, named("Fire flow")),
    (HYDRANTS, named("Hydrants")),
    (pipe_fields.C, COLUMN_NAMES[pipe_fields.C.name]),
    (pipe_fields.ROUGHNESS, COLUMN_NAMES[pipe_fields.ROUGHNESS.name]),
    (SHUT_LINKS, named("Closed links")),
]
SCENARIOS = ColumnSet(
    {field.name: field for field, _name in _SCENARIO_NAMES},
    {field.name: name for field, name in _SCENARIO_NAMES},
    [WORDS["scenarios"]],
    needed=(system_fields.SCENARIO_NAME,),
    order=[field for field, _name in _SCENARIO_NAMES[:5]],
    places=[
        (FIRE_FLOW, (system_fields.FIRE.name, system_fields.FIRE_FLOW.name)),
        (HYDRANTS, (system_fields.FIRE.name, system_fields.HYDRANTS.name)),
    ],
)

CHAINAGE = replace(piping_fields.DISTANCE, minimum=-piping_fields.DISTANCE.maximum)
"""A survey may start before its zero."""
_POINT = (CHAINAGE, piping_fields.POINT_ELEVATION)
PROFILE = ColumnSet(
    {field.name: field for field in _POINT},
    {CHAINAGE.name: named("Distance"), piping_fields.POINT_ELEVATION.name: named("Elevation")},
    [WORDS["profile"]],
    needed=_POINT,
    order=_POINT,
)

_ON_CURVE = (pump.POINT_FLOW, pump.POINT_HEAD)
CURVE = ColumnSet(
    {field.name: field for field in _ON_CURVE},
    {pump.POINT_FLOW.name: COLUMN_NAMES[pipe_fields.FLOW.name], pump.POINT_HEAD.name: named("Head")},
    [WORDS["curve"], WORDS],
    needed=_ON_CURVE,
    order=_ON_CURVE,
)

OF_POINTS = (PROFILE, CURVE)
"""Those whose rows are two numbers, in order."""
