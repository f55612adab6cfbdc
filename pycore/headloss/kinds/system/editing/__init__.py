"""Changes that the page makes to a typed system in one action. Each gives the whole case back, as text."""

from __future__ import annotations

from collections.abc import Mapping
from copy import deepcopy
from typing import TYPE_CHECKING, Any

from headloss.cases.inputs import read_case
from headloss.errors import InputError
from headloss.kinds.system.editing.ready_made import add_scenarios
from headloss.kinds.system.editing.valve_at_node import put_valve
from headloss.kinds.system.fields import SYSTEM_FIELDS

if TYPE_CHECKING:
    from headloss.cases.replies import Opened


def edited(case: dict[str, Any], action: str, choices: Mapping[str, str]) -> Opened:
    changed, inputs = deepcopy(case), read_case(case, SYSTEM_FIELDS)
    try:
        if inputs.errors:
            raise inputs.errors[0]
        if action == "valve":
            note, field = put_valve(changed, inputs, choices["node"], choices["type"])
        else:
            note, field = add_scenarios(changed, inputs, choices["set"])
    except InputError as error:
        return {"problem": error.reason, "field": error.field}
    opened: Opened = {"case": changed, "note": note}
    return {**opened, "field": field} if field else opened
