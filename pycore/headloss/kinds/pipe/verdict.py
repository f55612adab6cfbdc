"""How far Hazen-Williams is off, in plain sentences."""

from dataclasses import replace

from headloss.cases.fields import Quantity
from headloss.cases.report import Tone, Verdict, figure, percent_figure
from headloss.errors import HeadlossError
from headloss.kinds.pipe import fields as f
from headloss.kinds.pipe.check import Check, roughness_basis
from headloss.kinds.pipe.ends import end_figures
from headloss.kinds.pipe.result import PipeResult
from headloss.kinds.pipe.solution import PipeSolution
from headloss.kinds.pipe.solver import Motion, solve_friction
from headloss.quantities.display import Display

_INVISIBLE = 0.0005


def tone_of(error: float, tolerance: float) -> Tone:
    return "agrees" if abs(error) <= tolerance else "unsafe" if error < 0 else "conservative"


def error_sentence(error: float, display: Display) -> str:
    if abs(error) < _INVISIBLE:
        return "Hazen-Williams and Darcy-Weisbach give the same loss here."
    amount = f"{display.percent(abs(error))} {'less' if error < 0 else 'more'}"
    return f"Hazen-Williams gives {amount} loss than Darcy-Weisbach here."


def side_sentence(error: float, tolerance: float, display: Display) -> str:
    return {
        "unsafe": "That is the unsafe side: expect the larger loss.",
        "conservative": "That is the safe side for sizing, but expect more flow than it predicts.",
        "agrees": f"The error is within {display.percent(tolerance)}, on the {'unsafe' if error < 0 else 'safe'} side.",
    }[tone_of(error, tolerance)]


def pipe_verdict(solution: PipeSolution, result: PipeResult) -> Verdict | None:
    comparison, check, display = result.comparison, solution.check, solution.setting.display
    motion = solution.motion
    if comparison is None or comparison.error is None or not (check and motion and result.slope):
        return None
    field, key, ours, darcy = f.SLOPE, "darcy_slope", result.slope, comparison.darcy_slope
    if result.head_loss and comparison.darcy_head_loss:
        field, key, ours, darcy = f.HEAD_LOSS, "darcy_head_loss", result.head_loss, comparison.darcy_head_loss
    tone = tone_of(comparison.error, check.tolerance)
    meaning = side_sentence(comparison.error, check.tolerance, display)
    if abs(comparison.error) < _INVISIBLE:
        meaning = "They agree by construction; the chart shows other flows." if check.is_measured else ""
    losses = f"{field.text(ours, display)} against {field.text(darcy, display)}."
    if result.fittings_loss and result.friction_loss:
        friction = (field.text(result.friction_loss / share, display) for share in (1, 1 + comparison.error))
        losses = f"Pipe friction is {' against '.join(friction)}; with fittings, {losses}"
    details = [losses, meaning]
    details.append(_darcy_answer(solution, check))
    if solution.unknown is f.HEAD_LOSS:
        by_darcy = end_figures(solution.givens.ends, comparison.darcy_head_loss, solution.setting)
        found = [each for name, each in by_darcy.items() if name not in solution.inputs]
        details += [f"By Darcy-Weisbach the {each.label.lower()} is {each.text}." for each in found]
    return Verdict(
        tone,
        f"Error {display.percent(comparison.error, signed=True)}",
        error_sentence(comparison.error, display),
        [detail for detail in details if detail],
        " ".join(trust_sentences(check, motion, display)),
        roughness_basis(check, solution.setting),
        [
            percent_figure("comparison.error", "Hazen-Williams error", comparison.error, display),
            figure(f"comparison.{key}", "Darcy-Weisbach loss", darcy, display, field),
            figure(
                "comparison.roughness",
                "Roughness used",
                comparison.roughness,
                display,
                f.ROUGHNESS,
                figures=3,
            ),
            figure(
                "comparison.matching_c",
                "C that is right here",
                check.pipe.matching_c(motion.velocity),
                display,
            ),
            *(
                figure(
                    f"comparison.trust_range.{end}_velocity",
                    f"Trust range, {word}",
                    value,
                    display,
                    f.VELOCITY,
                    figures=3,
                )
                for end, word in (("low", "from"), ("high", "to"))
                if (value := getattr(comparison.trust_range, f"{end}_velocity", None))
            ),
        ],
    )


def trust_sentences(check: Check, motion: Motion, display: Display) -> list[str]:
    trust, within = check.trust_range(motion), f"within {display.percent(check.tolerance)}"
    right_c = (
        f"At this flow the right C would be {display.number(check.pipe.matching_c(motion.velocity), 3)}."
    )
    if trust is None:
        return [f"In this pipe it is not {within} at any turbulent flow.", right_c]

    def span(field: Quantity, low: float | None, high: float | None) -> str:
        start = f"{display.number(field.convert(low, display), 3)} to " if low and high else ""
        return start + field.text(high or low or 0, display, 3)

    flows = span(f.FLOW, trust.low_flow, trust.high_flow)
    ends = f"{span(f.VELOCITY, trust.low_velocity, trust.high_velocity)} ({flows})"
    if trust.high_velocity:
        where = f"from {ends}" if trust.low_velocity else f"in turbulent flow up to {ends}"
    else:
        where = f"from {ends} upward" if trust.low_velocity else "in all turbulent flow"
    return [f"In this pipe it stays {within} {where}.", right_c]


def _darcy_answer(solution: PipeSolution, check: Check) -> str:
    """Where the loss was given, what matters is the flow or size that Darcy-Weisbach would find."""
    unknown = solution.unknown
    if unknown is not f.FLOW and unknown is not f.DIAMETER:
        return ""
    try:
        motion, _ = solve_friction(replace(solution.givens, wall=check.pipe.roughness), check.pipe.darcy)
    except HeadlossError:
        return ""
    assert unknown
    noun, value = ("flow", motion.flow) if unknown is f.FLOW else ("bore", motion.conduit.diameter)
    return f"For the given loss, Darcy-Weisbach finds a {noun} of {unknown.text(value, solution.setting.display)}."
