"""The usual sets of scenarios, written for the case in hand. Their figures are only a start."""

from typing import Any

from headloss.cases.inputs import Inputs
from headloss.errors import InputError
from headloss.kinds.pipe.fields import ROUGHNESS
from headloss.kinds.piping.model import Link, Model
from headloss.kinds.piping.rows import IncompleteError
from headloss.kinds.system import fields as system_fields
from headloss.kinds.system.editing.names import unused
from headloss.kinds.system.reading.case import read_typed
from headloss.kinds.system.reading.idle import places_shut_off
from headloss.kinds.system.reading.nodes import name_in
from headloss.language import _, joined, say
from headloss.physics.darcy import GivenFactor

_Rows = list[dict[str, Any]]
# The minimums for an average day, the peak hour and a fire, and then the fire's flow.
_FIGURES = {
    "us": ("40 psi", "35 psi", "20 psi", "1000 gpm"),
    "si": ("280 kPa", "240 kPa", "140 kPa", "30 L/s"),
}
_MOST_HYDRANTS_CHOSEN = 30
_OLD_SHARE = 0.8
_OLD_ROUGHNESS = 1e-4
_ROUGHER_BY = 3


def add_scenarios(case: dict[str, Any], inputs: Inputs, which: str) -> tuple[str, str]:
    """It gives a sentence on what is left to do, and any field that must be filled in."""
    model = _typed_model(inputs)
    rows, note = {"day-peak-fire": _day_peak_fire, "new-old": _new_and_old, "zones": _zones}[which](model)
    taken = [name_in(row, system_fields.SCENARIO_NAME) for row in inputs.parts(system_fields.SCENARIOS)]
    if len(taken) + len(rows) > system_fields.MOST_SCENARIOS:
        reason = _(
            "A case can have at most {limit} scenarios, and this set would exceed that. Remove some "
            "scenarios first.",
            limit=system_fields.MOST_SCENARIOS,
        )
        raise InputError(system_fields.SCENARIOS.name, reason)
    for row in rows:
        row["name"] = unused(say(row["name"]), taken)
        taken.append(row["name"])
    case["scenarios"] = [*(case.get("scenarios") or []), *rows]
    lacks_hydrants = "fire" in rows[-1] and not rows[-1]["fire"]["at"]
    return note, f"scenarios[{len(taken) - 1}].fire.at" if lacks_hydrants else ""


def _typed_model(inputs: Inputs) -> Model:
    """A “?” needs no minimum yet, since the scenarios may bring that."""
    try:
        return read_typed(inputs).model
    except IncompleteError as error:
        raise InputError("case", joined([_("Finish the links and nodes first."), str(error)])) from None


def _day_peak_fire(model: Model) -> tuple[_Rows, str]:
    day, peak, in_fire, flow = _FIGURES[model.setting.display.system]
    surfaces = {model.links[at].end for at, control in model.valves.items() if not control.setting}
    junctions = [
        node.id
        for at, node in enumerate(model.nodes)
        if not (node.is_source or at in surfaces or node.elevation is None)
    ]
    note = _(
        "Replace the demand factors, minimum pressures and fire flow with the values that your "
        "authority requires."
    )
    if 0 < len(junctions) <= _MOST_HYDRANTS_CHOSEN:
        note = joined(
            [note, _("Every junction is selected as a hydrant. Clear the junctions that have no hydrant.")]
        )
    else:
        junctions, note = [], joined([note, _("Then choose the hydrants.")])
    fire = {"flow": flow, "at": junctions}
    rows: _Rows = [
        {"name": _("Average day"), "minimum_pressure": day},
        {"name": _("Peak hour"), "demand_factor": "4", "minimum_pressure": peak},
        {"name": _("Fire"), "demand_factor": "2", "minimum_pressure": in_fire, "fire": fire},
    ]
    return rows, note


def _new_and_old(model: Model) -> tuple[_Rows, str]:
    coefficients = [
        pipe.coefficient for pipe in model.pipework.values() if not isinstance(pipe.friction, GivenFactor)
    ]
    if model.setting.is_darcy:
        roughness = max([_OLD_ROUGHNESS, *(_ROUGHER_BY * each for each in coefficients)])
        old = {"roughness": ROUGHNESS.text(roughness, model.setting.display, 2)}
    elif model.setting.is_hazen_williams and coefficients:
        old = {"c": str(max(5, 5 * int(_OLD_SHARE * min(coefficients) / 5)))}
    else:
        raise InputError("method", _("These scenarios need pipes that have a C or a roughness."))
    note = _(
        "The old pipe's C or roughness is only a first estimate. Replace it with a value for your "
        "pipe and water."
    )
    return [{"name": _("New pipe")}, {"name": _("Old pipe"), **old}], note


def _zones(model: Model) -> tuple[_Rows, str]:
    zones = _zone_labels(model)
    if len(zones) < 2:
        raise InputError(
            system_fields.LINKS.name,
            _(
                "No zones were found. Give a label to the valve or the first pipe of each zone, and "
                "try again."
            ),
        )
    typed_shut = {_label_of(link) for link in model.links if link.is_closed}
    rows: _Rows = []
    for zone in zones:
        links = [
            {"label": other, "closed": other != zone}
            for other in zones
            if other != zone or zone in typed_shut
        ]
        rows.append({"name": zone[: system_fields.SCENARIO_NAME.longest - 4], "links": links})
    return rows, _("Each scenario runs one zone, and closes the other zones.")


def _zone_labels(model: Model) -> list[str]:
    """Those that shut off some of the water's users but not all, and that are inside no other such zone."""
    all_open = model.with_links({at: link._replace(is_closed=False) for at, link in enumerate(model.links)})
    users = {at for at, node in enumerate(model.nodes) if node.uses_water}
    users |= {model.place_along(at) for at in model.laterals}
    labelled: dict[str, list[int]] = {}
    for at, link in enumerate(model.links):
        if label := _label_of(link):
            labelled.setdefault(label, []).append(at)
    served: dict[str, set[int]] = {}
    for label, links in labelled.items():
        idle = places_shut_off(
            all_open.with_links({at: model.links[at]._replace(is_closed=True) for at in links})
        )
        if set() < idle & users < users:
            served[label] = idle & users
    zones: list[str] = []
    for label in sorted(served, key=lambda each: -len(served[each])):
        if not any(served[label] <= served[zone] for zone in zones):
            zones.append(label)
    return [label for label in served if label in zones]


def _label_of(link: Link) -> str:
    return " ".join(link.label.split())
