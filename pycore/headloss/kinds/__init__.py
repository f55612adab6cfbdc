"""The kinds of case. The library, the command line and the page all solve through these.

Each is imported on first use, so the page starts no slower for the views that it is not showing.
"""

from collections.abc import Mapping
from typing import Any

from headloss.cases.case import check_format, is_blank, not_a_case
from headloss.cases.example import Example
from headloss.cases.kind import Kind
from headloss.errors import InputError, did_you_mean, listed, quoted
from headloss.language import _, joined

KIND_NAMES = ("pipe", "size", "pipeline", "system", "hydrant", "convert", "fit")


def kind_named(name: str) -> Kind[Any, Any]:
    match name:
        case "pipe":
            from headloss.kinds.pipe import kind as pipe

            return pipe.KIND
        case "size":
            from headloss.kinds.size import kind as size

            return size.KIND
        case "pipeline":
            from headloss.kinds.pipeline import kind as pipeline

            return pipeline.KIND
        case "system":
            from headloss.kinds.system import kind as system

            return system.KIND
        case "hydrant":
            from headloss.kinds.hydrant import kind as hydrant

            return hydrant.KIND
        case "convert":
            from headloss.kinds.convert import kind as convert

            return convert.KIND
        case "fit":
            from headloss.kinds.fit import kind as fit

            return fit.KIND
    raise KeyError(name)


def kind_of(case: object) -> Kind[Any, Any]:
    """The format is checked first, because a newer one may have kinds that this release lacks."""
    if not isinstance(case, Mapping):
        raise InputError("case", not_a_case())
    check_format(case)
    name = case.get("kind")
    if isinstance(name, str) and name.strip().lower() in KIND_NAMES:
        return kind_named(name.strip().lower())
    choices = listed(list(map(quoted, KIND_NAMES)))
    if is_blank(name):
        raise InputError(
            "kind", _("The case does not say what kind it is. Set “kind” to {names}.", names=choices)
        )
    hint = did_you_mean(name, KIND_NAMES) if isinstance(name, str) else ""
    raise InputError(
        "kind",
        joined(
            [_("{text} is not a kind of case.", text=quoted(name)), hint, _("Use {names}.", names=choices)]
        ),
    )


def worked_examples() -> list[Example]:
    return [case for name in KIND_NAMES for case in kind_named(name).examples().worked]
