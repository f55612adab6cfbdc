"""What the checks found, in sentences: each failure, each margin, and what could not be checked."""

from collections.abc import Hashable, Iterator
from math import inf
from typing import NamedTuple

from headloss.cases.fields import Quantity
from headloss.cases.result import Notice
from headloss.kinds.piping import checks as rules
from headloss.kinds.piping.checks import Checks, Margin, Rule
from headloss.kinds.piping.element import Passed
from headloss.kinds.piping.fields import MAX_SLOPE, MAX_VELOCITY, PRESSURE
from headloss.kinds.piping.model import Model, Names
from headloss.kinds.piping.vacuum import TOLERANCE, boiling_sentence
from headloss.language import _, joined
from headloss.quantities.display import Display

CANNOT_OCCUR = _("The pressure falls below the liquid's vapour pressure, so these flows cannot occur.")
_FIELDS = {rules.VELOCITY: MAX_VELOCITY, rules.SLOPE: MAX_SLOPE}
"""Of the rules that are not on pressure."""
_JUST_MET = 1e-3


def failure_notices(checks: Checks, names: Names) -> Iterator[Notice]:
    """One for each rule that fails: the worst place in full, and the others by name."""
    model = checks.state.model
    for rule, margins in checks.failures.items():
        if cut_off := [margin.at for margin in margins if margin.amount == -inf]:
            yield Notice(rule.code, _cut_off(names.nodes(cut_off)), role="failure")
        if not (margins := margins[len(cut_off) :]):
            continue
        worst, *others = margins
        sentences = [_failure(checks, rule, worst)]
        if others:
            name = names.links if rule.is_of_links else names.nodes
            sentences.append(_("Also failing: {names}.", names=name([margin.at for margin in others])))
        if rule is rules.ATMOSPHERIC:
            sentences += _on_vacuum(model, margins)
        yield Notice(rule.code, joined(sentences), role="failure")


class Faults(NamedTuple):
    """Why each node and each link fails, by its index."""

    nodes: dict[int, str]
    links: dict[int, str]


def faults(checks: Checks) -> Faults:
    """What fails at a point along a link is the link's."""
    state, found = checks.state, Faults({}, {})
    for rule, margins in checks.failures.items():
        for margin in margins:
            link = margin.at if rule.is_of_links else state.model.link_at(margin.at)
            rows, at = (found.nodes, margin.at) if link is None else (found.links, link)
            is_cut_off = margin.amount == -inf
            sentence = _cut_off(checks.where(rule, margin)) if is_cut_off else _failure(checks, rule, margin)
            rows[at] = joined([rows.get(at, ""), sentence])
    if failed := {notice for notice in checks.link_notices if notice.role == "failure"}:
        for at, (each, solved) in enumerate(zip(state.model.links, state.links, strict=True)):
            if own := [notice.message for notice in each.element.notices(solved) if notice in failed]:
                found.links[at] = joined([found.links.get(at, ""), *own])
    return found


def _cut_off(names: str) -> str:
    return _(
        "{names}: no open path from a reservoir, tank, fixed-pressure node or flow-test supply, so "
        "the minimum cannot be met.",
        names=names,
    )


def _on_vacuum(model: Model, margins: list[Margin]) -> Iterator[str]:
    nodes = [model.nodes[margin.at] for margin in margins if margin.distance is None]
    yield from dict.fromkeys(node.offtake.under_vacuum for node in nodes if node.offtake)
    has_outlets = any(model.link_at(margin.at) in model.laterals for margin in margins)
    if has_outlets or any(node.is_source or node.uses_water for node in nodes):
        return
    link = model.link_at(margins[0].at)
    if link is not None and margins[0].distance in (0, model.pipework[link].length):
        yield _(
            "That profile point is at one end of the pipe, so check it against the elevation entered "
            "for that end."
        )
    elif len(nodes) == len(margins):
        yield _("If a siphon is intended, enter a negative minimum pressure at its summit.")
    else:
        yield _(
            "If a siphon is intended, split the pipe at its summit, and enter a negative minimum "
            "pressure there."
        )


def _failure(checks: Checks, rule: Rule, margin: Margin) -> str:
    field, display = _FIELDS.get(rule, PRESSURE), checks.state.model.setting.display
    part, gap = checks.where(rule, margin), field.text(-margin.amount, display, 3)
    value, limit = _told_apart(margin, field, display)
    match rule:
        case rules.VAPOUR:
            return joined([CANNOT_OCCUR, boiling_sentence(checks.state.model, part, margin.value)])
        case rules.MINIMUM:
            return _(
                "{part}: the pressure is {value}, which is {gap} under the minimum of {limit}.",
                part=part,
                value=value,
                gap=gap,
                limit=limit,
            )
        case rules.SUPPLY:
            return _(
                "The supply at {id} falls short by {pressure}: {value} is available at this flow, "
                "and {limit} is required.",
                id=part,
                pressure=gap,
                value=value,
                limit=limit,
            )
        case rules.MAIN:
            return _(
                "The supply at {id} cannot give this flow: its pressure would be {pressure} below atmospheric.",
                id=part,
                pressure=gap,
            )
        case rules.ATMOSPHERIC:
            return _(
                "{part}: the pressure is {pressure} below atmospheric, so air can collect or leak in.",
                part=part,
                pressure=gap,
            )
        case rules.LIFT:
            return _(
                "{part}: the pump's shut-off head is {value}, which is {gap} too low for anything to flow.",
                part=part,
                value=value,
                gap=gap,
            )
        case rules.RATING if margin.is_static:
            return _(
                "{part}: the static pressure is {value}, which is {gap} over the pipe's rating of {limit}.",
                part=part,
                value=value,
                gap=gap,
                limit=limit,
            )
        case rules.RATING:
            return _(
                "{part}: the pressure is {value}, which is {gap} over the pipe's rating of {limit}.",
                part=part,
                value=value,
                gap=gap,
                limit=limit,
            )
        case rules.MAXIMUM if margin.is_static:
            return _(
                "{part}: the static pressure is {value}, which is {gap} over the maximum of {limit}.",
                part=part,
                value=value,
                gap=gap,
                limit=limit,
            )
        case rules.MAXIMUM:
            return _(
                "{part}: the pressure is {value}, which is {gap} over the maximum of {limit}.",
                part=part,
                value=value,
                gap=gap,
                limit=limit,
            )
        case rules.VELOCITY:
            return _(
                "{part}: the velocity is {value}, which is {gap} over the limit of {limit}.",
                part=part,
                value=value,
                gap=gap,
                limit=limit,
            )
    assert rule is rules.SLOPE
    return _(
        "{part}: the friction slope is {value}, which is {gap} over the limit of {limit}.",
        part=part,
        value=value,
        gap=gap,
        limit=limit,
    )


def _told_apart(margin: Margin, field: Quantity, display: Display) -> tuple[str, str]:
    """The value and the limit, with enough figures to differ."""
    for figures in range(3, 8):
        value, limit = field.text(margin.value, display, figures), field.text(margin.limit, display, figures)
        if value != limit:
            break
    return value, limit


def limits_passed(checks: Checks) -> dict[Hashable, Passed]:
    """For a state that passes: each rule that applied, with its smallest margin, and then the elements' checks."""
    state = checks.state
    passed: dict[Hashable, Passed] = {}
    for rule in (rules.MINIMUM, rules.SUPPLY, rules.RATING, rules.MAXIMUM, rules.VELOCITY, rules.SLOPE):
        if margin := checks.smallest(rule):
            passed[rule] = Passed(margin.amount, _met(checks, rule, margin))
    for at, (link, solved) in enumerate(zip(state.model.links, state.links, strict=True)):
        for number, check in enumerate(link.element.passed(solved)):
            passed[at, number] = check
    return passed


def _met(checks: Checks, rule: Rule, smallest: Margin) -> str:
    field, display = _FIELDS.get(rule, PRESSURE), checks.state.model.setting.display
    place, margin = checks.where(rule, smallest), field.text(max(0.0, smallest.amount), display, 3)
    match rule:
        case rules.MINIMUM if smallest.amount < _JUST_MET:
            return _("Every minimum is met, and the governing minimum is met exactly ({place}).", place=place)
        case rules.MINIMUM:
            return _(
                "Every minimum is met. The smallest margin is {margin} ({place}).", margin=margin, place=place
            )
        case rules.SUPPLY:
            return _("The supply has a margin of {margin} ({place}).", margin=margin, place=place)
        case rules.RATING:
            return _(
                "Flowing and static pressures are within the pipe ratings. The smallest margin is "
                "{margin} ({place}).",
                margin=margin,
                place=place,
            )
        case rules.MAXIMUM:
            return _(
                "Flowing and static pressures are within the maximum pressures. The smallest margin "
                "is {margin} ({place}).",
                margin=margin,
                place=place,
            )
        case rules.VELOCITY:
            return _(
                "Velocities in pipes are within the limit. The smallest margin is {margin} ({place}).",
                margin=margin,
                place=place,
            )
    assert rule is rules.SLOPE
    return _(
        "Friction slopes are within the limit. The smallest margin is {margin} ({place}).",
        margin=margin,
        place=place,
    )


def vacuum_passed(checks: Checks) -> Passed | None:
    """For a state that passes. It is None if no pressure is known."""
    state, display = checks.state, checks.state.model.setting.display
    lowest = checks.smallest(rules.VAPOUR)
    if lowest is None:
        is_known = any(head is not None for head in state.heads)
        return Passed(inf, _("No pressure is below atmospheric.")) if is_known else None
    place, margin = checks.where(rules.VAPOUR, lowest), PRESSURE.text(max(0.0, lowest.amount), display, 3)
    if lowest.value < -TOLERANCE:
        sentence = _(
            "Pressure is below atmospheric only in a pump's suction or a siphon. The lowest is {pressure}, "
            "which is {margin} over the vapour pressure ({place}).",
            pressure=PRESSURE.text(lowest.value, display, 3),
            margin=margin,
            place=place,
        )
    else:
        sentence = _(
            "Pressures are above the vapour pressure. The smallest margin is {margin} ({place}).",
            margin=margin,
            place=place,
        )
    return Passed(lowest.amount, sentence)


def unchecked_sentences(checks: Checks, names: Names) -> Iterator[str]:
    """Besides those that are warnings."""
    state, model = checks.state, checks.state.model
    if all(grade is None for grade in state.grades):
        yield _(
            "There is no reservoir, tank, fixed-pressure node or flow-test supply, so flows are "
            "calculated but pressures are not."
        )
        return
    nodes = [(at, node) for at, node in enumerate(model.nodes) if state.grades[at] is not None]
    if unlevelled := [at for at, node in nodes if node.elevation is None and node.demand <= 0]:
        yield _(
            "Pressure was not checked where there is no elevation: {names}.", names=names.nodes(unlevelled)
        )
    users = [(at, node) for at, node in nodes if node.uses_water and not node.is_source]
    unlimited = [at for at, node in users if node.minimum_pressure is None]
    unlimited += [
        model.place_along(at) for at in state.outlet_grades if model.links[at].minimum_pressure is None
    ]
    if unlimited:
        yield _("No minimum pressure is set for {names}.", names=names.nodes(unlimited))
    unrated = [at for at in model.pipework if not model.links[at].element.rating]
    if unrated and checks.margins[rules.RATING]:
        yield _(
            "The pressure rating is not known, and was not checked, for {names}.", names=names.links(unrated)
        )
    elif unrated:
        yield _("No pipe has a known pressure rating, so none was checked.")
    if checks.margins[rules.RATING] or checks.margins[rules.MAXIMUM]:
        curves = (model.links[at].element.head_curve for at in model.pumps if not model.links[at].is_closed)
        if any(curve and not curve.points for curve in curves):
            yield _(
                "A pump with no curve is assumed to give the same head at shut-off as when running. "
                "A real pump gives more, so the static pressure may be higher."
            )
    links = zip(model.links, state.links, strict=True)
    yield from dict.fromkeys(said for link, solved in links for said in link.element.unchecked(solved))
