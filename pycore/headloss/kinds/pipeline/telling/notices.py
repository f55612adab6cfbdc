"""The warnings of a `pipeline` case. Each names its sections."""

from collections.abc import Callable, Iterable, Iterator, Mapping

from headloss.cases.result import Notice, remedies_of
from headloss.catalog.pipes.series import Size
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.solving.check import Check
from headloss.kinds.pipe.solving.friction import Friction
from headloss.kinds.pipe.telling.notices import running_notices
from headloss.kinds.pipeline import fields as pipeline_fields
from headloss.kinds.pipeline.reading.plan import PipePlan, SectionPlan, index_in, sections_named
from headloss.kinds.pipeline.solving.check import LineCheck, motion_in
from headloss.kinds.pipeline.solving.solver import SolvedLine
from headloss.language import _, joined, ngettext
from headloss.physics.line import Pipe
from headloss.physics.minor_losses import velocity_head
from headloss.physics.pump import PumpCurve
from headloss.quantities.display import Display

_SAID_FOR_EACH = ("unused-input", "nearest-size", "check-reading", "wall-assumed")
_NOTABLE_VELOCITY_HEAD = 0.05


def line_notices(setting: Setting, solved: SolvedLine, check: LineCheck | None) -> Iterator[Notice]:
    yield from _pressure_notices(solved, setting)
    for index, (plan, section) in enumerate(zip(solved.plan.sections, solved.line.sections, strict=True)):
        if section.pump:
            available = solved.npsh_available(index, setting.liquid)
            yield from pump_notices(plan, section.pump, solved.flows[index], available, setting.display)
    yield from _velocity_head_notices(solved, setting)
    pipes = (each for section in solved.pipes for each in section)
    yield from notices_of_pipes(pipes, check.checks if check else {}, _sections_named, solved.charted_size)
    yield from (*setting.notices, *setting.unused)
    has_pump = any(each.pump for each in solved.line.sections)
    if pipeline_fields.ALTITUDE.name in setting.given and min(solved.heads) >= 0 and not has_pump:
        yield Notice(
            "unused-input",
            joined(
                [
                    _(
                        "“{label}” ({name}) has no effect.",
                        label=pipeline_fields.ALTITUDE.label,
                        name=pipeline_fields.ALTITUDE.name,
                    ),
                    _("There is no pump, and no suction."),
                ]
            ),
        )


def notices_of_pipes(
    pipes: Iterable[tuple[PipePlan, Pipe, float]],
    checks: Mapping[str, Check],
    name: Callable[[list[PipePlan]], str],
    charted_size: Size | None = None,
) -> Iterator[Notice]:
    """Each warning once, with the pipes that it is about."""
    grouped: dict[str, dict[str, tuple[PipePlan, Notice]]] = {}
    for planned, pipe, flow in pipes:
        spec, motion = planned.spec, motion_in(pipe, flow)
        size = (planned.charted_size or charted_size) if spec.fittings and spec.fittings.charted else None
        friction = Friction(pipe.wall, 0, None, pipe.loss(flow), charted_size=size)
        found = running_notices(spec, motion, friction, checks.get(spec.place))
        for notice in (*spec.notices, *(each for each in found if flow or each.code in _SAID_FOR_EACH)):
            key = notice.message if notice.code in _SAID_FOR_EACH else notice.code
            grouped.setdefault(key, {})[spec.place] = planned, notice
    for by_place in grouped.values():
        plans, (first, *others) = zip(*by_place.values(), strict=True)
        message = (
            _("In the first: {warning}", warning=first.message) if set(others) - {first} else first.message
        )
        named = name(list(plans)) if others else plans[0].name
        yield Notice(first.code, joined([named, message], ". "), remedies_of((first, *others)))


def _sections_named(plans: list[PipePlan]) -> str:
    return sections_named(*dict.fromkeys(index_in(each.spec.place) + 1 for each in plans))


def _pressure_notices(solved: SolvedLine, setting: Setting) -> Iterator[Notice]:
    for plan, section, head in zip(solved.plan.sections, solved.line.sections, solved.heads[1:], strict=True):
        if section.emitter and not head:
            yield Notice(
                "unused-input",
                _("{part}: the sprinkler has no pressure, so it gives nothing.", part=plan.name),
            )
    low = [index for index, head in enumerate(solved.heads) if head < -1e-9]
    if low:
        worst = min(low, key=solved.heads.__getitem__)
        depth, more = pipeline_fields.PRESSURE.text(-solved.heads[worst], setting.display, 3), len(low) - 1
        is_dry = any(index and solved.line.sections[index - 1].emitter for index in low)
        sentences = [
            _(
                "{part}: the pressure is {pressure} below atmospheric.",
                part=solved.point_name(worst),
                pressure=depth,
            ),
            ngettext("It is below at {count} more point.", "It is below at {count} more points.", more)
            if more
            else "",
            _("Air can collect or leak in; check the priming."),
            _("Sprinklers there give nothing.") if is_dry else "",
        ]
        yield Notice("negative-pressure", joined(sentences))


def pump_notices(
    plan: SectionPlan, pump: PumpCurve, flow: float, available: float | None, display: Display
) -> Iterator[Notice]:
    """`available` is its NPSH."""
    if not flow:
        message = _(
            "{part}: nothing flows through the pump, so it will overheat. Open the line, or stop it.",
            part=plan.name,
        )
        yield Notice("no-flow", message)
    elif not pump.flows[0] <= flow <= pump.flows[1]:
        low, high = (pipe_fields.FLOW.text(end / plan.count, display, 3) for end in pump.flows)
        yield Notice(
            "pump-off-curve",
            _(
                "{part}: the pump runs at {flow}, off its curve ({low} to {high}), so its head is extrapolated. "
                "Check it with the maker, or choose another pump.",
                part=plan.name,
                flow=pipe_fields.FLOW.text(flow / plan.count, display, 3),
                low=low,
                high=high,
            ),
        )
    if (required := plan.npsh_required) and available is None:
        yield Notice(
            "unused-input", _("NPSH needs the pressure at the pump, and a named liquid's vapour pressure.")
        )
    elif required and available is not None and available < max(required + 1, 1.1 * required):
        has, needs = (pipeline_fields.ELEVATION.text(head, display, 3) for head in (available, required))
        npsh = _(
            "{part}: the pump has an NPSH of {available}, and needs {required}.",
            part=plan.name,
            available=has,
            required=needs,
        )
        risk = _("It will cavitate.") if available < required else _("The margin is thin.")
        yield Notice("low-npsh", joined([npsh, risk, _("Lower the pump, or enlarge the suction.")]))


def _velocity_head_notices(solved: SolvedLine, setting: Setting) -> Iterator[Notice]:
    last = next((section for section in reversed(solved.pipes) if section), [])
    head = max((velocity_head(flow / pipe.conduit.area) for _plan, pipe, flow in last), default=0)
    if head > _NOTABLE_VELOCITY_HEAD * solved.head_loss and not any(
        pipe.spec.fittings for pipe in solved.plan.pipes()
    ):
        yield Notice(
            "velocity-head",
            _(
                "The velocity head at the outlet, {head}, is not counted, and is {percent} of the loss."
                " Add entrance and exit fittings.",
                head=pipeline_fields.ELEVATION.text(head, setting.display, 3),
                percent=setting.display.percent(head / solved.head_loss),
            ),
        )
