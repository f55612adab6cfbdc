"""What an audit comes to, in plain sentences."""

from collections.abc import Iterator, Sequence

from headloss.cases.report import Report, Verdict, figure
from headloss.cases.result import Notice
from headloss.errors import listed, quoted
from headloss.kinds.pipe import fields as f
from headloss.networks import fields as n
from headloss.networks.audit import Audit
from headloss.networks.conversion import LEAST_ROUGHNESS
from headloss.networks.result import NetworkJunction
from headloss.networks.study import EQUATIONS, clock
from headloss.physics import hazen_williams as limits
from headloss.physics.darcy import TURBULENT_START

_MOST_NAMED = 5
_LEAST_LEVEL_CHANGE = 0.05
_NOTABLE_HEAD = 1.0
_NOTABLE_FIRE_FLOW = 0.05


def _some(ids: Sequence[str]) -> str:
    more = [f"{len(ids) - _MOST_NAMED} more"] * (len(ids) > _MOST_NAMED)
    return listed([*map(quoted, ids[:_MOST_NAMED]), *more], "and")


def pressure_change(junction: NetworkJunction) -> float | None:
    """As a head, from Hazen-Williams to Darcy-Weisbach."""
    return None if junction.head is None else (junction.darcy_head or 0) - junction.head


def fire_flow_change(junction: NetworkJunction) -> float | None:
    has_both = junction.fire_flow and junction.darcy_fire_flow is not None
    return (junction.darcy_fire_flow or 0) / (junction.fire_flow or 1) - 1 if has_both else None


def network_report(audit: Audit) -> Report:
    result, study, display = audit.result, audit.study, audit.display
    if result.largest_head_change is None:
        return Report()
    when = f"at {clock(study.time)}" if study.duration else "steady state"
    if study.duration and n.TIME.name not in audit.inputs:
        when += ", the greatest demand" + " before it fails" * (
            study.runs[study.was_darcy].unbalanced_at is not None
        )
    least = n.MINIMUM_PRESSURE.text(
        n.read_head(audit.inputs, n.MINIMUM_PRESSURE, 1000 * study.gravity), display, 3
    )
    crossing = set(result.crossing)
    falls = [each.id for each in result.junctions if each.id in crossing and (pressure_change(each) or 0) < 0]
    rises = sorted(crossing - set(falls))
    details = [
        f"Under {least} only by {name}: {_some(ids)}."
        for name, ids in zip(EQUATIONS, (rises, falls), strict=True)
        if ids
    ]
    details = details[::-1] or [f"No junction crosses {least}."]
    return Report(
        method=f"{EQUATIONS[study.was_darcy]} model · {len(result.pipes)} pipes · {when}",
        headline=[
            figure(
                "largest_head_change",
                "Largest change in head",
                result.largest_head_change,
                display,
                f.HEAD_LOSS,
                figures=3,
            )
        ],
        verdict=Verdict(
            "unsafe" if falls or result.failing else "conservative" if rises or _moves(audit) else "agrees",
            "",
            _pressures(audit),
            [*details, *_fire_flows(audit), _range(audit), *_operation(audit)],
        ),
    )


def _moves(audit: Audit) -> bool:
    result = audit.result
    return (result.largest_head_change or 0) > _NOTABLE_HEAD or any(
        abs(fire_flow_change(each) or 0) > _NOTABLE_FIRE_FLOW for each in result.junctions
    )


def _pressures(audit: Audit) -> str:
    changes = [(change, each.id) for each in audit.result.junctions if (change := pressure_change(each))]
    ends = [(min(changes), "lower"), (max(changes), "higher")] if changes else []
    parts = [
        f"{n.MINIMUM_PRESSURE.text(abs(change), audit.display, 2)} {word} (at {quoted(id)})"
        for (change, id), word in ends
        if abs(change) > 0.005 and (change < 0) == (word == "lower")
    ]
    return (
        f"By Darcy-Weisbach, pressures are up to {listed(parts, 'and')}."
        if parts
        else "Both equations give the same pressures."
    )


def _fire_flows(audit: Audit) -> Iterator[str]:
    result, percent = audit.result, audit.display.percent
    changes = [
        (change, each.id) for each in result.junctions if (change := fire_flow_change(each)) is not None
    ]
    if changes:
        usual, (worst, id) = sorted(changes)[len(changes) // 2][0], min(changes)
        typically, at_worst = percent(usual, signed=True), percent(worst, signed=True)
        yield f"Fire flow typically changes by {typically}, and at worst by {at_worst} (at {quoted(id)})."
    if required := audit.inputs.value(n.REQUIRED, 1000 * audit.study.gravity):
        flow = n.REQUIRED.text(required, audit.display)
        if result.failing:
            yield f"Only Hazen-Williams gives the {flow} required at {_some(result.failing)}."
        else:
            yield f"Every junction that has {flow} by Hazen-Williams has it by Darcy-Weisbach too."


def _range(audit: Audit) -> str:
    study, display = audit.study, audit.display
    flowing = [
        (pipe.velocity, bore)
        for pipe, bore in zip(audit.result.pipes, study.diameters, strict=True)
        if pipe.error is not None
    ]
    faults = [
        (v > limits.HIGH_VELOCITY, d < limits.SMALL_PIPE, v * d / study.viscosity < TURBULENT_START)
        for v, d in flowing
    ]
    names = (
        f"over {f.VELOCITY.text(limits.HIGH_VELOCITY, display, 2)}",
        f"under {f.DIAMETER.text(limits.SMALL_PIPE, display, 2)}",
        "not turbulent",
    )
    counts = [
        f"{count} {name}" for at, name in enumerate(names) if (count := sum(each[at] for each in faults))
    ]
    if not counts:
        return "Every flowing pipe is within Hazen-Williams' range."
    outside = sum(map(any, faults))
    return f"Outside Hazen-Williams' range: {outside} of {len(flowing)} flowing pipes ({', '.join(counts)})."


def _operation(audit: Audit) -> Iterator[str]:
    model, study, (own, other) = audit.model, audit.study, audit.study.runs
    end = min(
        (run.unbalanced_at for run in study.runs if run.unbalanced_at is not None), default=study.duration + 1
    )
    gaps = [
        (abs(second - first), time, tank)
        for time in own.levels.keys() & other.levels.keys()
        if time < end
        for tank, (first, second) in enumerate(zip(own.levels[time], other.levels[time], strict=True))
    ]
    gap, time, tank = max(gaps, default=(0, 0, 0))
    if gap > _LEAST_LEVEL_CHANGE:
        name = quoted(model.name(model.words(model.sections[b"STORE"][tank])[0]))
        yield f"Tank levels differ by up to {f.HEAD_LOSS.text(gap, audit.display, 2)} ({name} at {clock(time)})."
    states = zip(model.sections[b"LINK"], own.statuses, other.statuses, strict=True)
    if changed := [model.name(model.words(line)[0]) for line, first, second in states if first != second]:
        yield f"Pumps or valves in another state at {clock(study.time)}: {_some(changed)}."


def network_notices(audit: Audit) -> Iterator[Notice]:
    result, study = audit.result, audit.study
    yield from audit.inputs.notices()
    if study.void:
        return
    if result.cut_off:
        yield Notice("cut-off", f"Left out, since closed links cut them off: {_some(result.cut_off)}.")
    for name, run in zip(EQUATIONS, study.runs, strict=True):
        if run.unbalanced_at is not None:
            message = f"EPANET cannot balance the model by {name} at {clock(run.unbalanced_at)}"
            yield Notice("unbalanced", f"{message}, so the comparison is void from then on.")
    if (earliest := min(run.time for run in study.runs)) < study.time:
        yield Notice(
            "between-steps",
            f"EPANET has no step at {clock(study.time)}. Its state holds from {clock(earliest)}.",
        )
    if not study.was_darcy and (smooth := study.roughness.count(LEAST_ROUGHNESS)):
        message = f"C is smoother than a smooth pipe in {smooth} of {len(study.c)} pipes, which are taken as smooth."
        yield Notice("smoother-than-smooth", message)
    if any(
        words[0].upper().startswith(b"ROUG") and words[-1].strip(b"0.+-")
        for words in audit.model.rows(b"REAC")
    ):
        message = "Roughness Correlation means something else under the other equation."
        yield Notice("roughness-correlation", f"{message} Set it again before a run of water quality.")
    asked = audit.inputs.flag(n.FIRE_FLOW) or n.REQUIRED.name in audit.inputs
    if asked and (
        ids := [
            each.id
            for each in result.junctions
            if each.head is not None and None in (each.fire_flow, each.darcy_fire_flow)
        ]
    ):
        yield Notice(
            "no-fire-flow",
            f"No fire flow was found, as nothing limits it or EPANET cannot balance it, at {_some(ids)}.",
        )
