"""A `pipe` case, read, with whether it gives enough to solve it or too much."""

from collections.abc import Container
from itertools import combinations

from headloss.cases.fields import Field
from headloss.cases.inputs import Inputs
from headloss.cases.result import Diagnosis, Remedy
from headloss.errors import listed
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.case import PipeCase, read_givens, waiting_for_friction
from headloss.kinds.pipe.reading.ends import PRESSURE_NAMES, PRESSURES, diagnose_ends
from headloss.kinds.pipe.reading.pipe import SIZE_NAMES
from headloss.kinds.pipe.reading.setting import Setting
from headloss.language import _, joined, pgettext

_MOTION = frozenset(("flow", "velocity", "size"))
_NAMES = {
    "flow": pgettext("in a list", "flow"),
    "velocity": pgettext("in a list", "velocity"),
    "size": pgettext("in a list", "diameter"),
    pipe_fields.ROUGHNESS.name: pgettext("in a list", "roughness"),
    pipe_fields.FRICTION_FACTOR.name: pgettext("in a list", "friction factor"),
    "length": pgettext("in a list", "length"),
    "loss": pgettext("in a list", "loss"),
}


def seeks_coefficient(inputs: Container[str]) -> bool:
    """Whether it gives enough to solve for its coefficient."""
    has_head = pipe_fields.HEAD_LOSS.name in inputs or all(name in inputs for name in PRESSURE_NAMES)
    has_loss = pipe_fields.SLOPE.name in inputs or (has_head and pipe_fields.LENGTH.name in inputs)
    has_size = any(name in inputs for name in SIZE_NAMES)
    return (pipe_fields.FLOW.name in inputs) + (
        pipe_fields.VELOCITY.name in inputs
    ) + has_size + has_loss >= 3


def read_pipe_case(inputs: Inputs) -> PipeCase:
    case = read_givens(
        inputs, seeks_coefficient=seeks_coefficient(inputs) and pipe_fields.FRICTION_FACTOR.name not in inputs
    )
    diagnosis, notices = _diagnose(inputs, case), list(case.notices)
    if diagnosis.status == "partial":
        # The liquid gives the Reynolds number.
        used: tuple[Field, ...] = (
            pipe_fields.FLOW,
            pipe_fields.VELOCITY,
            *pipe_fields.SIZE_FIELDS,
            pipe_fields.SAFETY_FACTOR,
            pipe_fields.METHOD,
            *pipe_fields.LIQUID_FIELDS,
            pipe_fields.RATING,
            *(PRESSURES if case.pipe.rating else ()),
        )
        notices += waiting_for_friction(inputs, used)
        notices += case.pipe.setting.notices if pipe_fields.DENSITY.name in inputs else ()
    return case._replace(diagnosis=diagnosis, notices=tuple(notices))


def _diagnose(inputs: Inputs, case: PipeCase) -> Diagnosis:
    """Any three of flow, velocity, size, coefficient and loss give the rest, unless they are the first three."""
    setting = case.pipe.setting
    names = {group: _name(group, setting) for group in ("flow", "velocity", "size", "coefficient", "loss")}
    groups = _groups(inputs, case)
    sizes = [name for name in SIZE_NAMES if name in inputs]
    if len(sizes) > 1 and case.pipe.stock and pipe_fields.NOMINAL.name in inputs:
        ways = (
            Remedy(_("Use the typed size"), (pipe_fields.SERIES.name, pipe_fields.NOMINAL.name)),
            Remedy(_("Use {pipe}", pipe=case.pipe.stock.name), tuple(sizes[:-1])),
        )
        return Diagnosis(
            "too-much", _("The size is both typed and picked from the catalogue. Clear one of them."), ways
        )
    if len(sizes) > 1 and case.pipe.conduit is None:
        return _one_too_many(inputs, sizes, _("The size is given more than once."))
    if found := diagnose_ends(inputs, setting, case.ends):
        return found
    if None not in (case.slope, case.pipe.length, case.head_loss):
        losses = [pipe_fields.SLOPE.name, _head_name(inputs), pipe_fields.LENGTH.name]
        return _one_too_many(
            inputs,
            losses,
            _("Friction slope, head loss and length are all given, but any two determine the third."),
        )
    if len(groups) > 3 or groups.keys() >= _MOTION:
        return _over_determined(groups, names)
    if len(groups) == 3:
        return Diagnosis("ok", _solved_for(case))

    unknown = [names[group] for group in names if group not in groups]
    hint = ""
    if case.head_loss is not None and "loss" not in groups:
        hint = _("The head loss can be used only with a length.")
    elif pipe_fields.SERIES.name in inputs and not sizes:
        hint = _("The pipe series needs a nominal size to give a diameter.")
    elif sizes and case.pipe.conduit is None:
        hint = _("An area and a wetted perimeter can be used only together.")
    if len(groups.keys() & _MOTION) == 2:
        # Translators: {names} is a list of bare nouns, such as “roughness or loss”. It may follow a colon.
        advice = _("To solve for friction, add {names}.", names=listed([names["coefficient"], names["loss"]]))
        return Diagnosis("partial", joined([advice, hint]))
    missing = listed(unknown, "and")
    if len(groups) == 2:
        advice = _("Give one more of {names}.", names=missing)
    elif groups:
        advice = _("Give two more of {names}.", names=missing)
    else:
        advice = _(
            "Give any three of {names}. Flow, velocity and diameter together count as only two.",
            names=missing,
        )
    is_empty = not groups and not sizes and case.pipe.length is None and case.head_loss is None
    return Diagnosis("empty", advice) if is_empty else Diagnosis("need-more", joined([advice, hint]))


def _name(group: str, setting: Setting) -> str:
    coefficient = setting.coefficient_field
    return _NAMES.get(coefficient.name, coefficient.label) if group == "coefficient" else _NAMES[group]


def _groups(inputs: Inputs, case: PipeCase) -> dict[str, tuple[str, ...]]:
    """The groups that are given, each with the fields to clear in order to solve for it."""
    has_loss = case.slope is not None or None not in (case.head_loss, case.pipe.length)
    groups = {
        "flow": (pipe_fields.FLOW.name,),
        "velocity": (pipe_fields.VELOCITY.name,),
        "size": (*SIZE_NAMES, pipe_fields.SERIES.name) if case.pipe.conduit else (),
        "coefficient": _coefficient_names(case.pipe.setting)
        if case.pipe.coefficient.value is not None
        else (),
        "loss": (pipe_fields.SLOPE.name, *[_head_name(inputs)] * (case.head_loss is not None))
        if has_loss
        else (),
    }
    known = {*inputs.values, *[pipe_fields.MATERIAL.name] * case.pipe.coefficient.is_ours}
    known |= {pipe_fields.FRICTION_FACTOR.name} if case.pipe.coefficient.source == "hose" else set()
    typed = {group: tuple(name for name in fields if name in known) for group, fields in groups.items()}
    return {group: fields for group, fields in typed.items() if fields}


def _head_name(inputs: Inputs) -> str:
    return (
        pipe_fields.HEAD_LOSS if pipe_fields.HEAD_LOSS.name in inputs else pipe_fields.OUTLET_PRESSURE
    ).name


def _coefficient_names(setting: Setting) -> tuple[str, ...]:
    stands_in = [pipe_fields.C.name] * (
        setting.liquid.id != "water" and setting.coefficient_field is pipe_fields.ROUGHNESS
    )
    return (
        setting.coefficient_field.name,
        *stands_in,
        *(field.name for field in pipe_fields.MATERIAL_FIELDS),
    )


def _one_too_many(inputs: Inputs, names: list[str], reason: str) -> Diagnosis:
    labels = {name: inputs.fields[name].label for name in names}
    remedies = tuple(Remedy(_("Solve for “{label}”", label=label), (name,)) for name, label in labels.items())
    advice = _("Clear {names}.", names=listed([_("“{text}”", text=label) for label in labels.values()]))
    return Diagnosis("too-much", joined([reason, advice]), remedies)


def _over_determined(groups: dict[str, tuple[str, ...]], names: dict[str, str]) -> Diagnosis:
    ways = [
        dropped
        for dropped in combinations(groups, max(1, len(groups) - 3))
        if not groups.keys() - set(dropped) >= _MOTION
    ]
    labels = [listed([names[group] for group in dropped], "and") for dropped in ways]
    remedies = [
        # Translators: {names} is one or two bare nouns, such as “flow and loss”. It may follow a colon.
        Remedy(
            _("Solve for {names}", names=label), tuple(name for group in dropped for name in groups[group])
        )
        for dropped, label in zip(ways, labels, strict=True)
    ]
    # Translators: to empty one of these fields. The list has no articles, and may follow a colon.
    advice = (
        _("Clear {names}.", names=listed(labels))
        if len(groups) < 5
        else _("Clear one of those three, and one other value.")
    )
    if groups.keys() >= _MOTION:
        reason = _("Flow, velocity and size are all given, but any two determine the third.")
        return Diagnosis("dependent", joined([reason, advice]), tuple(remedies))
    if groups["loss"] == (pipe_fields.HEAD_LOSS.name,):
        remedies.append(Remedy(_("Solve for {names}", names=_NAMES["length"]), (pipe_fields.LENGTH.name,)))
    reason = _("Four values are given, but three determine the rest.")
    return Diagnosis("too-much", joined([reason, advice]), tuple(remedies))


def _solved_for(case: PipeCase) -> str:
    found = {
        "flow": case.flow is None,
        "velocity": case.velocity is None,
        "size": case.pipe.conduit is None,
        "coefficient": case.pipe.coefficient.value is None,
        "length": case.pipe.length is None and case.head_loss is not None,
        "loss": case.slope is None and case.head_loss is None,
    }
    names = [_name(group, case.pipe.setting) for group, is_found in found.items() if is_found]
    # Translators: {names} is a list of bare nouns, such as “velocity and loss”. It may follow a colon.
    return _("Solved for {names}.", names=listed(names, "and"))
