"""The warnings of an audit: about the model, about EPANET's runs, and about what was left out."""

from collections.abc import Iterator
from dataclasses import replace

from headloss.cases.result import Notice
from headloss.kinds.pipe import fields as pipe_fields
from headloss.language import _, joined, ngettext
from headloss.networks.audit import Audit
from headloss.networks.running import engine as en
from headloss.networks.running.conversion import LEAST_ROUGHNESS
from headloss.networks.running.study import EQUATIONS, TO_BALANCE
from headloss.physics.darcy import MOODY_ROUGHEST
from headloss.physics.hazen_williams import USUAL_C

HARMLESS = (
    "between-steps",
    "encoding",
    "placeholder",
    "roughness-correlation",
    "smoother-than-smooth",
    "unused-input",
)
"""Any other warning of an audit puts its verdict in doubt."""

# In m²/s: liquid water's, with some room.
_USUAL_VISCOSITIES = (0.25e-6, 2e-6)
_USUAL_GRAVITIES = (0.5, 2)
_LARGEST_MANNING_N = 0.1
# In metres, at a junction that is level with its reservoir.
_ROUNDING = 1e-3
_TROUBLES = {
    en.TOO_LITTLE_HEAD: ("cannot-deliver", _("Pumps stop, because they cannot deliver the required head.")),
    en.TOO_MUCH_FLOW: ("pump-off-curve", _("Pumps run past the end of their curves.")),
    en.FLOW_NOT_MET: ("cannot-deliver", _("Valves cannot pass the flow that they are set to.")),
    en.PRESSURE_NOT_MET: ("cannot-deliver", _("Valves cannot hold the pressure that they are set to.")),
}


def with_notices(audit: Audit) -> Audit:
    found = [*audit.result.warnings, *_of_the_model(audit)]
    if audit.result.status == "ok":
        found += [*_of_the_runs(audit), *_left_out(audit), *_of_the_conversion(audit)]
    return replace(audit, result=replace(audit.result, warnings=found))


def _of_the_model(audit: Audit) -> Iterator[Notice]:
    model, study, display = audit.model, audit.study, audit.display
    real = [
        (model.link_name(index), coefficient, bore)
        for index, coefficient, bore in zip(study.pipes, study.coefficients, study.diameters, strict=True)
        if index not in study.placeholders
    ]
    minimum, maximum = USUAL_C
    if study.was_darcy:
        # In a large bore, a C is still under the Moody diagram's limit.
        if odd := [
            id
            for id, coefficient, bore in real
            if coefficient >= min(minimum, MOODY_ROUGHEST * bore / study.roughness_unit)
        ]:
            message = _(
                "The roughness of these pipes is implausibly large, and may be a C value left in a "
                "Darcy-Weisbach model: {pipes}.",
                pipes=audit.some(odd),
            )
            yield Notice("very-rough", message)
    elif unusual := sorted(
        (coefficient, id) for id, coefficient, _bore in real if not minimum <= coefficient <= maximum
    ):
        c, ids = display.number(unusual[0][0]), audit.some([id for _c, id in unusual])
        message = _(
            "C is outside the usual range of {low} to {high} in {pipes}. The lowest of these values is {c}.",
            low=f"{minimum:g}",
            high=f"{maximum:g}",
            pipes=ids,
            c=c,
        )
        if unusual[0][0] < _LARGEST_MANNING_N:
            message = joined(
                [message, _("That value may be Manning's n, or a roughness. Check Headloss under [OPTIONS].")]
            )
        yield Notice("unusual-c", message)
    if not _USUAL_VISCOSITIES[0] < study.viscosity < _USUAL_VISCOSITIES[1]:
        yield Notice(
            "unusual-viscosity",
            _(
                "The viscosity, {viscosity}, is outside the range for water. EPANET's Viscosity "
                "option is relative, and is 1 for water. A value of 0.001 or less is read as m²/s or "
                "ft²/s.",
                viscosity=pipe_fields.VISCOSITY.text(study.viscosity, display, 3),
            ),
        )
    if not _USUAL_GRAVITIES[0] < study.gravity < _USUAL_GRAVITIES[1]:
        yield Notice(
            "not-water",
            _("Specific Gravity is {value}. For water it is 1.", value=display.number(study.gravity)),
        )
    if model.is_encoding_guessed:
        yield Notice(
            "encoding",
            _(
                "The model's IDs are not UTF-8, so they are read as Windows-1252. If they look "
                "wrong, set the encoding."
            ),
        )


def _of_the_runs(audit: Audit) -> Iterator[Notice]:
    study, histories = audit.study, [run.history for run in audit.study.runs]
    negative = [
        [
            (at not in audit.served, head - ground, each.lowest_at[at], at)
            for at, (head, ground) in enumerate(zip(each.lowest, study.elevations, strict=True))
            if head - ground < -_ROUNDING
        ]
        for each in histories
    ]
    if any(negative):
        is_idle, head, time, worst = min(negative[0] + negative[1])
        meaning = (
            _("None of these junctions has a demand.")
            if is_idle
            else _("The demand at that junction cannot actually be met.")
        )
        message = _(
            "Junctions with negative pressure: {junctions} by Hazen-Williams, and {darcy_junctions} "
            "by Darcy-Weisbach. The pressure falls to {pressure} at {junction}.",
            junctions=len(negative[0]),
            darcy_junctions=len(negative[1]),
            pressure=audit.pressure(head),
            junction=audit.some([audit.result.junctions[worst].id], time),
        )
        yield Notice("negative-pressure", joined([message, meaning]))
    if starving := histories[1].starving | histories[0].starving:
        valves = sorted(starving, key=starving.__getitem__)
        message = _(
            "These valves pass less flow than the demand downstream: {valves}. EPANET gives the "
            "downstream junctions a meaningless negative pressure, so they are treated as cut off.",
            valves=audit.some([audit.model.link_name(valve) for valve in valves], starving[valves[0]]),
        )
        yield Notice("negative-pressure", message)
    groups: dict[tuple[float, tuple[str, ...]], list[tuple[int, str]]] = {}
    for key in sorted(histories[0].troubles.keys() | histories[1].troubles.keys()):
        times = {
            name: each.troubles[key]
            for name, each in zip(EQUATIONS, histories, strict=True)
            if key in each.troubles
        }
        groups.setdefault((key[0], tuple(times)), []).append(
            (min(times.values()), audit.model.link_name(key[1]))
        )
    for (state, by), links in groups.items():
        code, sentence = _TROUBLES[int(state)]
        ids = audit.some([id for _time, id in sorted(links)], min(links)[0])
        which = (
            _("By both equations: {links}.", links=ids)
            if len(by) > 1
            else _("By {method} only: {links}.", method=by[0], links=ids)
        )
        yield Notice(code, joined([sentence, which]))
    for name, run in zip(EQUATIONS, study.runs, strict=True):
        if (at := run.history.unstable_at) is not None:
            message = _(
                "By {method}, EPANET's answer at {time} is unstable: links keep opening and closing.",
                method=name,
                time=study.moment(at),
            )
            yield Notice("unstable", message)
        if run.unbalanced_at is not None:
            yield Notice(
                "unbalanced",
                joined(
                    [
                        _(
                            "EPANET cannot balance the model by {method} at {time}, so the audit ends there.",
                            method=name,
                            time=study.moment(run.unbalanced_at),
                        ),
                        TO_BALANCE,
                    ]
                ),
            )


def _left_out(audit: Audit) -> Iterator[Notice]:
    result, study = audit.result, audit.study
    if result.cut_off:
        yield Notice(
            "cut-off",
            _(
                "These junctions are left out, because closed links cut them off: {junctions}.",
                junctions=audit.junctions(study.cut_off),
            ),
        )
    if (earliest := min(run.time for run in study.runs)) < study.time:
        yield Notice(
            "between-steps",
            _(
                "EPANET has no time step at {time}, so its results from {earlier} are used.",
                time=study.moment(study.time),
                earlier=study.moment(earliest),
            ),
        )
    if audit.wishes.residual is not None and (
        unanswered := [
            at
            for at, each in enumerate(result.junctions)
            if each.head is not None and None in (each.fire_flow, each.darcy_fire_flow)
        ]
    ):
        message = _(
            "No fire flow was found at {junctions}. Either nothing limits the flow, or EPANET cannot "
            "balance the model.",
            junctions=audit.junctions(unanswered),
        )
        yield Notice("no-fire-flow", message)


def _of_the_conversion(audit: Audit) -> Iterator[Notice]:
    model, study = audit.model, audit.study
    if model.replays:
        yield Notice(
            "saved-hydraulics",
            _(
                "The option Hydraulics USE makes EPANET reuse heads saved in a file. The audit "
                "solves the model again instead, and that line is commented out in the converted "
                "file."
            ),
        )
    if study.placeholders:
        ids = audit.some([model.link_name(index) for index in study.placeholders])
        yield Notice(
            "placeholder",
            _(
                "These closed pipes have a placeholder size, so they are converted using the model's "
                "median diameter: {pipes}.",
                pipes=ids,
            ),
        )
    if not study.was_darcy and (smooth := study.roughness.count(LEAST_ROUGHNESS)):
        message = ngettext(
            "In {count} of {total} pipes, C is too high even for a perfectly smooth pipe. That pipe "
            "is taken as smooth.",
            "In {count} of {total} pipes, C is too high even for a perfectly smooth pipe. Those "
            "pipes are taken as smooth.",
            smooth,
            total=len(study.c),
        )
        yield Notice("smoother-than-smooth", message)
    if any(
        words[0].upper().startswith(b"ROUG") and words[-1].strip(b"0.+-") for words in model.rows(b"REAC")
    ):
        yield Notice(
            "roughness-correlation",
            _(
                "Roughness Correlation has a different meaning under each head loss equation. Set it "
                "again in the converted model before a water quality run."
            ),
        )
