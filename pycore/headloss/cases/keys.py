"""A result's number by its dotted key, with the unit that its type gives it."""

import re
from dataclasses import fields, is_dataclass
from typing import Annotated, Any, get_args, get_origin, get_type_hints

from headloss.errors import InputError, did_you_mean, quoted
from headloss.language import joined, say


def look_up(result: Any, key: str) -> tuple[float | list[float], str | None]:
    value, hint = result, None
    for part in re.split(r"[.\[]", str(key).replace("]", "")):
        if is_dataclass(value):
            names = {each.name.rstrip("_"): each.name for each in fields(value)}
            if part not in names:
                raise InputError(
                    "key",
                    say(
                        joined(
                            [f"There is no {say(quoted(part))}.", did_you_mean(part, names), "See to_dict()."]
                        )
                    ),
                )
            hint = get_type_hints(type(value), include_extras=True)[names[part]]
            value = getattr(value, names[part])
        elif (
            isinstance(value, list)
            and re.fullmatch("-?[0-9]{1,9}", part)
            and -len(value) <= int(part) < len(value)
        ):
            value = value[int(part)]
        elif value is not None:
            raise InputError("key", f"There is no {say(quoted(part))} in {say(quoted(key))}. See to_dict().")
    if value is None:
        raise InputError("key", f"{say(quoted(key))} has no value in this result. {result.message}")
    if not all(
        type(each) in (int, float) for each in (value if value and isinstance(value, list) else [value])
    ):
        raise InputError("key", f"{say(quoted(key))} is not a number. See to_dict().")
    return value, _unit_in(hint)


def _unit_in(hint: Any) -> str | None:
    if get_origin(hint) is Annotated:
        return str(get_args(hint)[1])
    return next((unit for part in get_args(hint) if (unit := _unit_in(part)) is not None), None)
