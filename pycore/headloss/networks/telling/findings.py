"""What an audit comes to, in plain sentences: one finding to a line, the gravest first."""

from collections import Counter
from collections.abc import Callable, Iterator
from heapq import nlargest
from itertools import compress
from math import inf

from headloss.cases.report import Figure, Report, Tone, Verdict, figure
from headloss.errors import listed, quoted
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _, joined, ngettext
from headloss.networks import fields as network_fields
from headloss.networks.audit import Audit, fire_flow_change, least_fire_flow, lost, pressure_change, under
from headloss.networks.result import NetworkJunction
from headloss.networks.running.study import EQUATIONS
from headloss.networks.telling.notices import HARMLESS
from headloss.physics import hazen_williams as limits
from headloss.physics.conduit import round_area
from headloss.physics.darcy import TURBULENT_START

Finding = tuple[Tone, str]
Change = tuple[float, str]
"""And the id of what changes."""

_GRAVEST_FIRST: tuple[Tone, ...] = ("unsafe", "uncertain", "conservative", "agrees")
# In metres, and then as a share.
_LEAST_CHANGE = 0.005
_LEAST_LEVEL_CHANGE = 0.05
_NOTABLE_HEAD = 1.0
_NOTABLE_FLOW = 0.05
_LEAST_SHARE = 0.01
_BRISK = 0.3


def network_report(audit: Audit) -> Report:
    result, study, display = audit.result, audit.study, audit.display
    if result.largest_head_change is None:
        return Report()
    pressures, fires = pressure_changes(audit), _changes(audit, fire_flow_change)
    findings = [
        *_already_failing(audit),
        *_crossings(audit),
        *_required(audit),
        *_all_clear(audit),
        *(_pressures_in_a_line(audit, pressures) if fires else ()),
        *_limits(audit),
        *_losses(audit),
        *_flows(audit, _NOTABLE_FLOW if pressures else 0),
        *_operation(audit),
    ]
    findings.sort(key=lambda each: _GRAVEST_FIRST.index(each[0]))
    if findings[0][0] not in _GRAVEST_FIRST[:2] and any(
        each.code not in HARMLESS for each in result.warnings
    ):
        findings.insert(0, ("uncertain", _("Read the warnings before you rely on this comparison.")))
    (tone, lead), *rest = findings
    moves = [
        *(abs(change) > _NOTABLE_HEAD for change, _id in pressures),
        *(abs(change) > _NOTABLE_FLOW for change, _id in fires),
        *_flows(audit, _NOTABLE_FLOW),
    ]
    if tone == "agrees" and any(moves):
        tone = "conservative"
    headline, finding = (
        _fire_headline(audit, fires)
        if fires
        else _pressure_headline(audit, pressures)
        if pressures
        else ([], "")
    )
    anywhere = figure(
        "largest_head_change",
        _("Largest change in head"),
        result.largest_head_change,
        display,
        pipe_fields.HEAD_LOSS,
        figures=3,
    )
    return Report(
        joined(
            (
                _("{method} model", method=EQUATIONS[study.was_darcy]),
                _when(audit),
                _("C and roughness matched at {velocity}", velocity=pipe_fields.VELOCITY.text(1, display, 2))
                if result.basis == "reference"
                else _("C and roughness matched at each pipe's velocity"),
                _("viscosity {viscosity}", viscosity=pipe_fields.VISCOSITY.text(study.viscosity, display, 3)),
            ),
            " · ",
        ),
        headline,
        finding=finding,
        verdict=Verdict(tone, "", lead, [], figures=[anywhere], findings=[text for _tone, text in rest]),
        is_one_answer=False,
    )


def _when(audit: Audit) -> str:
    study = audit.study
    if not study.duration:
        return _("steady state")
    if audit.wishes.is_time_chosen:
        return _("at {time}", time=study.moment(study.time))
    if study.end <= study.duration:
        return _(
            "at {time}, the greatest demand before the model becomes unbalanced",
            time=study.moment(study.time),
        )
    return _("at {time}, the greatest demand", time=study.moment(study.time))


def _changes(audit: Audit, change_of: Callable[[NetworkJunction], float | None]) -> list[Change]:
    """Of the junctions that serve someone, if any do."""
    found = {
        at: (change, each.id)
        for at, each in enumerate(audit.result.junctions)
        if (change := change_of(each)) is not None
    }
    return [each for at, each in found.items() if at in audit.served] or list(found.values())


def pressure_changes(audit: Audit) -> list[Change]:
    return _changes(audit, pressure_change)


def _largest(changes: list[Change]) -> Change:
    return max(changes, key=lambda each: abs(each[0]))


def _typical(changes: list[Change], text: Callable[[float], str]) -> str:
    """The median size, with the sign that three in four share."""
    size = sorted(abs(change) for change, _id in changes)[len(changes) // 2]
    falling = sum(change < 0 for change, _id in changes) / len(changes)
    sign = "−" if falling >= 0.75 else "±" if falling > 0.25 else "+"
    return text(size) if text(size) == text(0) else sign + text(size)


def _head(audit: Audit, change: float) -> str:
    """With no sign."""
    return audit.pressure(abs(change) if abs(change) > _LEAST_CHANGE else 0, 2)


def _signed(audit: Audit, change: float) -> str:
    return ("" if abs(change) <= _LEAST_CHANGE else "−" if change < 0 else "+") + _head(audit, change)


def _pair(label: str, value: float, first: str, typical: str) -> list[Figure]:
    (number, unit), usual = first.rpartition(" ")[::2], typical.rpartition(" ")[0]
    return [
        Figure("", label, value, number, unit, number),
        # Translators: it follows a number, as in “−5 kPa typically”.
        Figure("", label, value, usual, _("{unit} typically", unit=unit), usual),
    ]


def _pressure_headline(audit: Audit, changes: list[Change]) -> tuple[list[Figure], str]:
    (change, id), (fall, fallen) = _largest(changes), min(changes)
    typical = _typical(changes, lambda size: _head(audit, size))
    said = []
    if abs(change) > _LEAST_CHANGE:
        said.append(
            _("This is the change from Hazen-Williams to Darcy-Weisbach, at {junction}.", junction=quoted(id))
        )
    if fall < -_LEAST_CHANGE < 0 < change:
        said.append(
            _(
                "The largest drop in pressure is {pressure}, at {junction}.",
                pressure=_head(audit, fall),
                junction=quoted(fallen),
            )
        )
    if (audit.result.largest_head_change or 0) > 1.5 * abs(change) + _LEAST_LEVEL_CHANGE:
        said.append(_("Junctions with no demand are left out, and some of them change more."))
    return _pair(_("Largest change in pressure"), change, _signed(audit, change), typical), joined(said)


def _fire_headline(audit: Audit, changes: list[Change]) -> tuple[list[Figure], str]:
    (change, id), percent = min(changes), audit.display.percent
    junction = next(each for each in audit.result.junctions if each.id == id)
    ours, darcy = (
        pipe_fields.FLOW.text(flow or 0, audit.display, 3)
        for flow in (junction.system_fire_flow, junction.darcy_system_fire_flow)
    )
    said = [
        _(
            "At {junction}, the system fire flow (which allows for the pressure at other junctions) "
            "is {flow} by Hazen-Williams, and {darcy_flow} by Darcy-Weisbach.",
            junction=quoted(id),
            flow=ours,
            darcy_flow=darcy,
        )
    ]
    if any((fire_flow_change(each) or 0) < min(change, 0) - _LEAST_SHARE for each in audit.result.junctions):
        said.append(_("Junctions with no demand are left out, and some of them change more."))
    return (
        _pair(
            _("Worst change in system fire flow"),
            change,
            percent(change, signed=True),
            _typical(changes, percent),
        ),
        joined(said),
    )


def _pressures_in_a_line(audit: Audit, changes: list[Change]) -> Iterator[Finding]:
    (change, id), typical = _largest(changes), _typical(changes, lambda size: _head(audit, size))
    if abs(change) > _LEAST_CHANGE:
        largest = _signed(audit, change)
        yield (
            "agrees",
            _(
                "With no fire flow, pressure changes by up to {most}, at {junction}. The typical "
                "change is {typical}.",
                most=largest,
                junction=quoted(id),
                typical=typical,
            ),
        )


def _worst_first(audit: Audit, junctions: set[int], side: int) -> str:
    """By lowest pressure, and a junction with no supply has none."""
    history, elevations = audit.study.runs[side].history, audit.study.elevations
    return audit.junctions(
        junctions,
        lambda at: -inf if at in history.dry else history.lowest[at] - elevations[at],
        lambda at: history.dry.get(at, history.lowest_at[at]),
    )


def _already_failing(audit: Audit) -> Iterator[Finding]:
    study, minimum = audit.study, audit.pressure(audit.wishes.minimum)
    dry = study.runs[0].history.dry.keys() & study.runs[1].history.dry.keys()
    if both := set.intersection(*under(study, audit.wishes.minimum)):
        total, ids = len(study.elevations), _worst_first(audit, both, study.was_darcy)
        if served := len(both & audit.served):
            fails = ngettext(
                "By both equations, pressure is below {pressure} at {some} of {count} junction, "
                "{served} with a demand ({junctions}).",
                "By both equations, pressure is below {pressure} at {some} of {count} junctions, "
                "{served} with a demand ({junctions}).",
                total,
                pressure=minimum,
                some=len(both),
                served=served,
                junctions=ids,
            )
            yield "unsafe", joined([_("The model already fails the minimum pressure."), fails])
        else:
            idle = ngettext(
                "By both equations, pressure is below {pressure} at {some} of {count} junction, none "
                "with a demand ({junctions}).",
                "By both equations, pressure is below {pressure} at {some} of {count} junctions, "
                "none with a demand ({junctions}).",
                total,
                pressure=minimum,
                some=len(both),
                junctions=ids,
            )
            yield "uncertain", idle
    if dry:
        ids = _worst_first(audit, dry, study.was_darcy)
        yield (
            "unsafe",
            _(
                "By both equations, closed links cut off junctions that have a demand: {junctions}.",
                junctions=ids,
            ),
        )


def _crossings(audit: Audit) -> Iterator[Finding]:
    minimum, (ours, darcy) = audit.pressure(audit.wishes.minimum), under(audit.study, audit.wishes.minimum)
    losses = lost(audit.study)
    for name, times in reversed([*zip(EQUATIONS, losses, strict=True)]):
        if times:
            ids = audit.junctions(times, times.__getitem__, times.__getitem__)
            yield (
                "unsafe",
                _(
                    "These junctions lose their supply by {method} only: {junctions}.",
                    method=name,
                    junctions=ids,
                ),
            )

    def only_by(side: int, junctions: set[int]) -> str:
        ids = _worst_first(audit, junctions, side)
        return _(
            "At {junctions}, pressure is below {pressure} by {method}, but not by the other equation.",
            pressure=minimum,
            method=EQUATIONS[side],
            junctions=ids,
        )

    if falls := darcy - ours - losses[1].keys():
        yield "unsafe", only_by(1, falls)
    if rises := ours - darcy - losses[0].keys():
        yield "conservative", only_by(0, rises)


def _required(audit: Audit) -> Iterator[Finding]:
    if not (required := audit.wishes.required):
        return
    flow, junctions = network_fields.REQUIRED.text(required, audit.display), audit.result.junctions
    groups: dict[tuple[bool, ...], list[int]] = {}
    for at, each in enumerate(junctions):
        if each.system_fire_flow is not None and each.darcy_system_fire_flow is not None:
            has = each.system_fire_flow >= required, each.darcy_system_fire_flow >= required
            groups.setdefault(has, []).append(at)

    def named(group: list[int]) -> str:
        return audit.junctions(group, lambda at: least_fire_flow(junctions[at]))

    def only(side: int, group: list[int]) -> str:
        return _(
            "At {junctions}, the system fire flow meets the required {flow} by {method}, but not by "
            "the other equation.",
            method=EQUATIONS[side],
            flow=flow,
            junctions=named(group),
        )

    if group := groups.get((False, False)):
        yield (
            "unsafe",
            ngettext(
                "By both equations, system fire flow is below the required {flow} at {some} of {count} "
                "junction ({junctions}).",
                "By both equations, system fire flow is below the required {flow} at {some} of {count} "
                "junctions ({junctions}).",
                len(junctions),
                flow=flow,
                some=len(group),
                junctions=named(group),
            ),
        )
    if group := groups.get((True, False)):
        yield "unsafe", only(0, group)
    if group := groups.get((False, True)):
        yield "conservative", only(1, group)
    if list(groups) == [(True, True)]:
        yield (
            "agrees",
            ngettext(
                "By both equations, system fire flow meets the required {flow} at {some} of {count} junction.",
                "By both equations, system fire flow meets the required {flow} at {some} of {count} junctions.",
                len(junctions),
                flow=flow,
                some=len(groups[True, True]),
            ),
        )


def _all_clear(audit: Audit) -> Iterator[Finding]:
    study, minimum = audit.study, audit.pressure(audit.wishes.minimum)
    if not study.elevations:
        yield "agrees", _("The model has no junctions, so only its pipes and tanks are compared.")
    elif any(under(study, audit.wishes.minimum)) or any(lost(study)):
        return
    elif study.cut_off or study.end <= study.duration:
        yield (
            "agrees",
            _(
                "For the junctions and times that could be compared, no pressure is below {pressure}.",
                pressure=minimum,
            ),
        )
    elif study.duration:
        yield (
            "agrees",
            _("No junction is under {pressure} at any time, by either equation.", pressure=minimum),
        )
    else:
        yield "agrees", _("No junction is under {pressure}, by either equation.", pressure=minimum)


def _limits(audit: Audit) -> Iterator[Finding]:
    junctions = audit.result.junctions
    others = Counter(
        each.darcy_limited_by for each in junctions if each.darcy_limited_by not in (None, each.id)
    )
    for id, _count in others.most_common(1):
        # Translators: the total is never 1.
        yield (
            "agrees",
            _(
                "At {some} of {total} junctions, fire flow is limited by the pressure at another "
                "junction, most often {junction}.",
                some=others.total(),
                total=len(junctions),
                junction=quoted(id),
            ),
        )


def _flows(audit: Audit, least_share: float) -> Iterator[Finding]:
    """Between two reservoirs the flow changes, and the pressures hardly do."""
    study, darcy = audit.study, audit.study.runs[1].velocities
    flows = [
        (pipe.velocity * round_area(bore), darcy[index] * round_area(bore), pipe.id)
        for index, pipe, bore in zip(study.pipes, audit.result.pipes, study.diameters, strict=True)
        if pipe.velocity > _BRISK or not least_share
    ]
    ours, theirs, id = max(flows, key=lambda each: abs(each[1] - each[0]), default=(0, 0, ""))
    if abs(theirs - ours) > least_share * ours:
        first, second = (pipe_fields.FLOW.text(round(flow, 6), audit.display, 3) for flow in (ours, theirs))
        yield (
            "agrees",
            _(
                "The flow changes most in {pipe}, from {flow} by Hazen-Williams to {darcy_flow} by "
                "Darcy-Weisbach.",
                pipe=quoted(id),
                flow=first,
                darcy_flow=second,
            ),
        )


def busy_pipes(audit: Audit) -> list[bool]:
    """In an idle pipe even a large error is of no account."""
    pairs = zip(audit.result.pipes, audit.loss_changes(), strict=True)
    return [abs(change) > _LEAST_CHANGE or pipe.velocity > _BRISK for pipe, change in pairs]


def _losses(audit: Audit) -> Iterator[Finding]:
    study, display, pipes, changes = audit.study, audit.display, audit.result.pipes, audit.loss_changes()
    largest = nlargest(
        3, zip(changes, (each.id for each in pipes), strict=True), key=lambda each: abs(each[0])
    )
    if changed := [
        joined(
            [
                quoted(id),
                f"({'−' if change < 0 else '+'}{pipe_fields.HEAD_LOSS.text(abs(change), display, 2)})",
            ]
        )
        for change, id in largest
        if abs(change) > _LEAST_CHANGE
    ]:
        yield (
            "agrees",
            _(
                "For the same flow, the two equations' head losses differ most in {pipes}.",
                pipes=listed(changed, "and"),
            ),
        )
    faults = [
        (
            pipe.velocity > limits.HIGH_VELOCITY,
            bore < limits.SMALL_PIPE,
            pipe.velocity * bore / study.viscosity < TURBULENT_START,
        )
        for pipe, bore in compress(zip(pipes, study.diameters, strict=True), busy_pipes(audit))
    ]
    fast, small, slow = (sum(each[at] for each in faults) for at in range(3))
    velocity, size = (
        pipe_fields.VELOCITY.text(limits.HIGH_VELOCITY, display, 2),
        pipe_fields.DIAMETER.text(limits.SMALL_PIPE, display, 2),
    )
    counts = (
        # Translators: this and the next two count pipes.
        (fast, ngettext("{count} over {velocity}", "{count} over {velocity}", fast, velocity=velocity)),
        (small, ngettext("{count} under {bore}", "{count} under {bore}", small, bore=size)),
        (slow, ngettext("{count} not turbulent", "{count} not turbulent", slow)),
    )
    if outside := [text for count, text in counts if count]:
        yield (
            "agrees",
            _(
                "Pipes outside the valid range of Hazen-Williams, out of {total}: {counts}.",
                total=len(pipes),
                counts=listed(outside, "and"),
            ),
        )


def _operation(audit: Audit) -> Iterator[Finding]:
    model, (own, other) = audit.model, audit.study.runs
    gaps = [
        (abs(second - first), time, tank)
        for time in own.levels.keys() & other.levels.keys()
        for tank, (first, second) in enumerate(zip(own.levels[time], other.levels[time], strict=True))
    ]
    gap, time, tank = max(gaps, default=(0, 0, 0))
    if gap > _LEAST_LEVEL_CHANGE:
        name = audit.some([model.name(model.words(model.sections[b"STORE"][tank])[0])], time)
        yield (
            "agrees",
            _(
                "Tank levels differ between the two equations by up to {height}, at {tank}.",
                height=pipe_fields.HEAD_LOSS.text(gap, audit.display, 2),
                tank=name,
            ),
        )
    states = enumerate(zip(own.statuses, other.statuses, strict=True))
    if changed := [model.link_name(index) for index, (first, second) in states if first != second]:
        yield (
            "agrees",
            _(
                "These pumps or valves have a different status by each equation, which also changes "
                "pressures: {links}.",
                links=audit.some(changed),
            ),
        )
