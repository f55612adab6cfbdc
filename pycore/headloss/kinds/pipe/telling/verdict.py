"""How far Hazen-Williams is off, in plain sentences."""

from collections.abc import Iterable

from headloss.cases.case import UNKNOWN
from headloss.cases.report import Figure, Tone, Verdict, figure, percent_figure
from headloss.cases.result import Remedy
from headloss.errors import HeadlossError
from headloss.kinds.pipe import fields as pipe_fields
from headloss.kinds.pipe.reading.pipe import PipeSpec
from headloss.kinds.pipe.reading.setting import Setting
from headloss.kinds.pipe.solving.check import Check
from headloss.kinds.pipe.solving.friction import Motion, solve_friction
from headloss.kinds.pipe.solving.solution import PipeSolution
from headloss.kinds.pipe.telling.basis import roughness_basis, sentence
from headloss.kinds.pipe.telling.ends import end_figures
from headloss.kinds.pipe.telling.result import PipeResult, TrustRange, trust_range
from headloss.language import _, joined
from headloss.physics.methods import DARCY_WEISBACH
from headloss.quantities.display import Display

_INVISIBLE = 0.0005
_WELL_PAST = 1.5
"""Times the tolerance."""

Band = tuple[float, float]


def tone_of(error: float, tolerance: float, band: Band) -> Tone:
    if error < -tolerance:
        return "unsafe"
    if band[0] < -_WELL_PAST * tolerance:
        return "uncertain"
    if error > tolerance:
        return "conservative"
    return "uncertain" if band[1] > _WELL_PAST * tolerance else "agrees"


def band_text(band: Band, display: Display) -> str:
    """Empty if there is none to be seen."""
    low, high = (display.percent(end, signed=True) for end in band)
    return "" if low == high else _("{low} to {high}", low=low.removesuffix(" %"), high=high)


def error_sentences(error: float, band: Band, display: Display) -> tuple[str, str]:
    """The error, and its range."""
    size = display.percent(abs(error))
    if abs(error) < _INVISIBLE:
        # Translators: no full stop, as a range in brackets may follow.
        said = _("Hazen-Williams and Darcy-Weisbach give the same loss here")
    elif error < 0:
        # Translators: the unsafe side. No full stop, as a range in brackets may follow.
        said = _("Hazen-Williams gives {percent} less loss than Darcy-Weisbach here", percent=size)
    else:
        # Translators: the safe side. No full stop, as a range in brackets may follow.
        said = _("Hazen-Williams gives {percent} more loss than Darcy-Weisbach here", percent=size)
    if not band_text(band, display):
        return sentence(said), ""
    low, high = (display.percent(abs(end)) for end in band)
    if band[1] < 0:
        # Translators: less loss by Hazen-Williams, as in “(range 18 to 28 % less).”
        return said, _("(range {least} to {most} less).", least=high.removesuffix(" %"), most=low)
    if band[0] > 0:
        # Translators: more loss by Hazen-Williams, as in “(range 18 to 28 % more).”
        return said, _("(range {least} to {most} more).", least=low.removesuffix(" %"), most=high)
    # Translators: from less loss by Hazen-Williams to more, as in “(range 3 % less to 5 % more).”
    return said, _("(range {percent_less} less to {percent_more} more).", percent_less=low, percent_more=high)


def error_in_brief(error: float, display: Display) -> str:
    size = display.percent(abs(error))
    if abs(error) < _INVISIBLE:
        return _("Both agree")
    if error < 0:
        # Translators: too low by that much. It must fit a phone's bar.
        return _("Hazen-Williams loss {percent} low", percent=size)
    # Translators: too high by that much. It must fit a phone's bar.
    return _("Hazen-Williams loss {percent} high", percent=size)


def consequence(tone: Tone, tolerance: float, theirs: str, display: Display) -> str:
    """`theirs` is a sentence that gives the answer by Darcy-Weisbach."""
    if tone == "uncertain":
        return joined([theirs, _("But that depends on the actual roughness.")])
    side = {
        "unsafe": _("Unsafe side."),
        "conservative": _("Safe side for sizing."),
        "agrees": _("That is within {tolerance}.", tolerance=display.percent(tolerance)),
    }[tone]
    return joined([side, theirs])


def new_pipe_sentence(check: Check, velocity: float, display: Display) -> str:
    """Empty unless the handbook's new pipe differs much from the one compared."""
    if check.when_new is None or check.material:
        return ""
    error = check.pipe.error_with(check.when_new.usual_roughness or 0, velocity)
    if abs(error - check.pipe.error(velocity)) < 2 * check.tolerance:
        return ""
    size = display.percent(abs(error))
    if error < 0:
        return _(
            "If the pipe is new, Hazen-Williams with this C gives {percent} too little loss.", percent=size
        )
    return _("If the pipe is new, Hazen-Williams with this C gives {percent} too much loss.", percent=size)


def use_darcy(setting: Setting, pipes: Iterable[tuple[PipeSpec, Check]]) -> Remedy:
    clear = [field.name for field in pipe_fields.HAZEN_WILLIAMS_FIELDS if field.name in setting.given]
    fill = {pipe_fields.METHOD.name: DARCY_WEISBACH.id}
    for pipe, check in pipes:
        roughness, unused = (
            pipe.place + pipe_fields.ROUGHNESS.name,
            (pipe_fields.C, *pipe_fields.MATERIAL_FIELDS, pipe_fields.FRICTION_FACTOR),
        )
        clear += [pipe.place + each.name for each in unused if each.name in pipe.given]
        if pipe.is_unknown(pipe_fields.C):
            fill[roughness] = UNKNOWN
        elif pipe.coefficient.value is None:
            clear.append(roughness)
        elif check.source != "given":
            fill[roughness] = pipe_fields.ROUGHNESS.text(check.pipe.roughness, setting.display)
    return Remedy(_("Use Darcy-Weisbach"), tuple(clear), fill)


def pipe_verdict(solution: PipeSolution, result: PipeResult) -> Verdict | None:
    comparison, check, display = result.comparison, solution.check, solution.setting.display
    motion = solution.motion
    if comparison is None or comparison.error is None or not (check and motion and result.slope):
        return None
    field, key, ours, darcy = pipe_fields.SLOPE, "darcy_slope", result.slope, comparison.darcy_slope
    if result.head_loss and comparison.darcy_head_loss:
        field, key, ours, darcy = (
            pipe_fields.HEAD_LOSS,
            "darcy_head_loss",
            result.head_loss,
            comparison.darcy_head_loss,
        )
    band, when_new = check.band(motion.velocity), new_pipe_sentence(check, motion.velocity, display)
    tone = tone_of(comparison.error, check.tolerance, band)
    total, darcy_total = field.text(ours, display), field.text(darcy, display)
    if result.fittings_loss and result.friction_loss:
        losses = _(
            "Pipe friction is {friction} by Hazen-Williams and {darcy_friction} by Darcy-Weisbach. "
            "With fittings, the losses are {loss} and {darcy_loss}.",
            friction=field.text(result.friction_loss, display),
            darcy_friction=field.text(result.friction_loss / (1 + comparison.error), display),
            loss=total,
            darcy_loss=darcy_total,
        )
    else:
        losses = _(
            "The loss is {loss} by Hazen-Williams and {darcy_loss} by Darcy-Weisbach.",
            loss=total,
            darcy_loss=darcy_total,
        )
    theirs = _darcy_answer(solution, check, comparison.darcy_head_loss) or _(
        "By Darcy-Weisbach the loss is {value}.", value=darcy_total
    )
    meaning = consequence(tone, check.tolerance, theirs, display)
    if check.is_measured and abs(comparison.error) < _INVISIBLE:
        meaning = _(
            "Both equations are fitted to this flow and loss, so they must agree. The chart shows other flows."
        )
    trust = trust_sentences(check, motion, display)
    said, span = error_sentences(comparison.error, band, display)
    return Verdict(
        tone,
        error_in_brief(comparison.error, display),
        said,
        [losses, *[_("Expect more flow than Hazen-Williams predicts.")] * (tone == "conservative")],
        joined(trust[tone == "uncertain" or bool(when_new) :]),
        roughness_basis(check, solution.setting),
        [
            *error_figures(comparison.error, band, display),
            figure(f"comparison.{key}", _("Darcy-Weisbach loss"), darcy, display, field),
            figure(
                "comparison.roughness",
                _("Roughness used"),
                comparison.roughness,
                display,
                pipe_fields.ROUGHNESS,
                figures=3,
            ),
            figure(
                "comparison.matching_c",
                _("C to match Darcy-Weisbach"),
                check.pipe.matching_c(motion.velocity),
                display,
            ),
            *(
                figure(
                    f"comparison.trust_range.{end}_velocity",
                    label,
                    value,
                    display,
                    pipe_fields.VELOCITY,
                    figures=3,
                )
                for end, label in (("low", _("Within tolerance from")), ("high", _("Within tolerance up to")))
                if (value := getattr(comparison.trust_range, f"{end}_velocity", None))
            ),
        ],
        joined([meaning, when_new]),
        use_darcy(solution.setting, [(solution.case.pipe, check)]),
        span,
    )


def error_figures(error: float, band: Band, display: Display) -> list[Figure]:
    rows = [("error", _("Hazen-Williams error"), error)]
    if band_text(band, display):
        rows += [
            ("error_low", _("Error range, from"), band[0]),
            ("error_high", _("Error range, to"), band[1]),
        ]
    return [percent_figure(f"comparison.{key}", label, value, display) for key, label, value in rows]


def trust_sentences(check: Check, motion: Motion, display: Display) -> list[str]:
    c = display.number(check.pipe.matching_c(motion.velocity), 3)
    return [
        _trust_sentence(trust_range(check, motion), display.percent(check.tolerance), display),
        _("At this flow, C = {c} would match Darcy-Weisbach.", c=c),
    ]


def _trust_sentence(trust: TrustRange | None, tolerance: str, display: Display) -> str:
    if trust is None:
        return _(
            "With the roughness used, Hazen-Williams is not within {tolerance} of Darcy-Weisbach at "
            "any turbulent flow.",
            tolerance=tolerance,
        )
    if not (trust.low_velocity or trust.high_velocity):
        return _(
            "With the roughness used, Hazen-Williams stays within {tolerance} of Darcy-Weisbach in "
            "all turbulent flow.",
            tolerance=tolerance,
        )
    velocity = pipe_fields.VELOCITY.text(trust.high_velocity or trust.low_velocity or 0, display, 3)
    flow = pipe_fields.FLOW.text(trust.high_flow or trust.low_flow or 0, display, 3)
    if not trust.low_velocity:
        return _(
            "With the roughness used, Hazen-Williams stays within {tolerance} of Darcy-Weisbach in "
            "turbulent flow up to {velocity} ({flow}).",
            tolerance=tolerance,
            velocity=velocity,
            flow=flow,
        )
    if not trust.high_velocity:
        return _(
            "With the roughness used, Hazen-Williams stays within {tolerance} of Darcy-Weisbach from "
            "{velocity} ({flow}) upward.",
            tolerance=tolerance,
            velocity=velocity,
            flow=flow,
        )
    return _(
        "With the roughness used, Hazen-Williams stays within {tolerance} of Darcy-Weisbach from "
        "{low_velocity} to {high_velocity} ({low_flow} to {high_flow}).",
        tolerance=tolerance,
        low_velocity=display.number(pipe_fields.VELOCITY.convert(trust.low_velocity, display), 3),
        high_velocity=velocity,
        low_flow=display.number(pipe_fields.FLOW.convert(trust.low_flow or 0, display), 3),
        high_flow=flow,
    )


def _darcy_answer(solution: PipeSolution, check: Check, loss: float | None) -> str:
    """What was asked for, by Darcy-Weisbach. Empty if that is the loss."""
    unknown, display = solution.unknown, solution.setting.display
    if unknown is pipe_fields.HEAD_LOSS:
        for name, each in end_figures(solution.case.ends, loss, solution.setting).items():
            if name not in solution.setting.given:
                return _("By Darcy-Weisbach, “{label}” is {value}.", label=each.label, value=each.text)
    if unknown not in (pipe_fields.FLOW, pipe_fields.DIAMETER, pipe_fields.LENGTH):
        return ""
    try:
        motion, friction = solve_friction(solution.case, check.pipe.darcy, check.pipe.roughness)
    except HeadlossError:
        return ""
    if unknown is pipe_fields.LENGTH:
        return _(
            "By Darcy-Weisbach the length is {value}.", value=unknown.text(friction.length or 0, display)
        )
    if unknown is pipe_fields.FLOW:
        return _("By Darcy-Weisbach the flow is {value}.", value=unknown.text(motion.flow, display))
    return _("By Darcy-Weisbach the bore is {value}.", value=unknown.text(motion.conduit.diameter, display))
